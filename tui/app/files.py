"""Asking where to write a file, without ever replacing one unasked."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from textual.app import App

from ...catalog_db.atomic import check_target, write_atomically
from ...catalog_db.errors import UserError
from ...catalog_db.store.errors import NameTakenError
from ...tools.registry import TOOLS
from .dialogs import Prompt
from .session import session

_REPORT_FORMATS = {".html": "html", ".htm": "html", ".md": "markdown", ".markdown": "markdown"}


def file_name(words: str, suffix: str) -> str:
    return (re.sub(r"[^\w-]+", "-", words).strip("-")[:60] or "shaftmate") + suffix


def typed_path(text: str) -> Path:
    """Quotes come with a path that was dragged into the terminal."""
    if not (text := text.strip("'\"")) or "\0" in text:
        raise UserError("Give a file name.")
    return Path(os.path.expanduser(text))  # noqa: PTH111 - Path's raises for an unknown user


def free_path(text: str, replace: bool) -> Path:
    path = typed_path(text)
    check_target(path)
    if path.exists() and not replace:
        raise NameTakenError(f"There is already a file {path}.")
    return path


def offer_report(app: App[Any], arguments: Mapping[str, Any], about: str) -> None:
    def write(text: str, replace: bool) -> str:
        if not (kind := _REPORT_FORMATS.get(typed_path(text).suffix.lower())):
            raise UserError("End the name with .html or .md, to say which kind to write.")
        path = free_path(text, replace)
        report = TOOLS["report"].call({"units": session(app).units, **arguments, "format": kind})
        write_atomically(path, report.text)
        return f"Wrote {path.absolute()}"

    markdown = arguments.get("format") == "markdown"
    name = file_name(about, ".md" if markdown else ".html")
    words = "The file to write, in the current folder: .html prints on A4, .md is Markdown."
    app.push_screen(Prompt("Calculation sheet", words, name, write, may_replace=True))
