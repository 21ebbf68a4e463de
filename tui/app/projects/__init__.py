"""The Projects view: the list of projects, an open project, and the dialogs of both."""

from .view import ProjectsView

__all__ = ["ProjectsView"]
