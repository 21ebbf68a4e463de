"""The few lines of text that a project asks for: its title block, a drive's tag, a row's cells."""

from collections.abc import Awaitable, Callable
from dataclasses import asdict
from typing import Any

from textual.app import App

from ....catalog_db.errors import UserError
from ....tools.projects import editing, overview
from ....tools.projects.editing import Change
from ....tools.projects.overview import Entry, Project
from ....tools.values.sentences import joined
from ...views.flags import without_flags
from ..session import session
from .steps import ask

_TITLE_BLOCK = {
    "name": "Project",
    "document_number": "Document number",
    "revision": "Revision",
    "author": "Author",
}
_HEADS_THE_REPORT = "The title block heads the report and each sheet. Only the name is needed."

Named = Callable[[str], Awaitable[Any] | None]
Done = Callable[[None], Awaitable[Any] | None]


def new_project(app: App[Any], then: Named, name: str = "") -> None:
    known = {"name": name, "author": session(app).title_block.get("author", "")}
    boxes = {key: (label, known.get(key, "")) for key, label in _TITLE_BLOCK.items()}
    ask(app, "New project", _HEADS_THE_REPORT, boxes, lambda v, _: editing.new(**v).name, then)


def title_block(
    app: App[Any], project: Project, renamed: Callable[[str], None], then: Done
) -> None:
    """`renamed` is told at once, so that nothing looks for the project under its old name."""
    boxes = {key: (_TITLE_BLOCK[key], text) for key, text in asdict(project.title).items()}

    def change(values: dict[str, str], _: bool) -> None:
        renamed(editing.retitle(project.title.name, values).name)

    ask(app, "Title block", _HEADS_THE_REPORT, boxes, change, then)


def tag_boxes(tag: str = "", quantity: int = 1, installed: str = "") -> dict[str, tuple[str, str]]:
    return {
        "tag": ("Tag", tag),
        "quantity": ("Quantity", str(quantity)),
        "installed": ("Installed part", installed),
    }


def tags_of(values: dict[str, str]) -> Change:
    return Change(tag=values["tag"], quantity=values["quantity"], installed=values["installed"])


TAG_WORDS = "The quantity goes into the bill. A part that is installed now is checked too."


def tag(app: App[Any], name: str, entry: Entry, then: Done) -> None:
    drive = entry.drive

    def change(values: dict[str, str], _: bool) -> None:
        editing.edit(name, entry.number, tags_of(values))

    boxes = tag_boxes(drive.tag, drive.quantity, drive.installed)
    ask(app, f"Drive {entry.number}", TAG_WORDS, boxes, change, then)


def cells(app: App[Any], name: str, entry: Entry, then: Done) -> None:
    """Those at fault; or all of them, where the row as a whole is."""
    source = entry.drive.source
    assert source
    bad = {place: cell for place, cell in enumerate(source.cells) if cell.error}
    shown = bad or dict(enumerate(source.cells))
    errors = joined(" ", [cell.error or "" for cell in bad.values()] or [entry.drive.unread or ""])

    def correct(values: dict[str, str], _: bool) -> None:
        editing.edit(name, entry.number, Change(cells={int(k): v for k, v in values.items()}))
        if unread := overview.load(name).find(entry.number).drive.unread:
            raise UserError(without_flags(unread))

    said = session(app).page.prose(without_flags(errors)).plain
    words = f"{said} Correct it here; the file is not changed."
    boxes = {str(place): (cell.header, cell.text) for place, cell in shown.items()}
    ask(app, f"{entry.label}: row {source.row} of {source.file}", words, boxes, correct, then)
