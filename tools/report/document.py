"""A sheet's content, apart from its format. All text here is plain; the templates escape it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from ...catalog_db.terms import Verdict
from ..sizing.results import Status
from ..values.unit_systems import UnitSystem
from ..values.units_in_text import annotate
from .drawing import Drawing


@dataclass(slots=True)
class Paragraph:
    text: str
    style: Literal["plain", "small", "formula", "warning", "heading"] = "plain"


@dataclass(slots=True)
class Bullets:
    items: list[str]


@dataclass(slots=True)
class Table:
    """A heading that starts with > is for numbers. `halves` asks for two columns on paper."""

    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    halves: bool = False


@dataclass(slots=True)
class CheckRow:
    status: Status
    label: str
    detail: str
    required: str
    limit: str
    margin: str
    used_pct: float | None


@dataclass(slots=True)
class Checks:
    rows: list[CheckRow]


@dataclass(slots=True)
class Figure:
    drawing: Drawing
    dimensions: Table


Block = Paragraph | Bullets | Table | Checks | Figure


@dataclass(slots=True)
class Section:
    title: str
    blocks: list[Block]


@dataclass(slots=True, kw_only=True)
class Document:
    title: str
    project: str
    author: str
    date: str
    particulars: list[tuple[str, str]]  # the title block's other rows
    name: str
    description: str
    verdict: Verdict
    findings: list[Block]
    sections: list[Section]
    statement: str


def section(title: str, *blocks: Block | None) -> Section:
    return Section(title, [block for block in blocks if block])


def prose(text: str | None, units: UnitSystem) -> Paragraph | None:
    """Our own sentence, with its figures in the other units beside them. Never a user's text."""
    return Paragraph(annotate(text, units)) if text else None


def bullets(items: Iterable[str], units: UnitSystem = "si") -> Bullets | None:
    texts = [annotate(item, units) for item in dict.fromkeys(items)]
    return Bullets(texts) if texts else None
