"""What heads a sheet or a project's report."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class TitleBlock:
    """All of it is the user's own text. What is empty stays blank, to be filled in by hand."""

    project: str = ""
    document: str = ""  # its number
    revision: str = ""
    author: str = ""
    note: str = ""
