"""A calculation sheet for the design file. The text is returned; nothing is written."""

from dataclasses import dataclass
from typing import Annotated, Literal, get_args

from ...catalog_db.terms import Verdict
from ..drives.duty import Duty
from ..values.inputs import Choice, Input
from ..values.unit_systems import UnitSystem

Format = Literal["html", "markdown"]


# fmt: off
class ReportRequest(Duty):
    part: Annotated[str | None, Input(
        "part", "Part",
        "A model or order code to check, or a saved selection. Without it, a size is selected.",
        positional=True,
    )] = None
    saved: Annotated[str | None, Input(
        "saved", "Saved selection", "The name of a saved selection, in place of a duty.",
    )] = None
    project: Annotated[str | None, Input("project", "Project", "For the title block.")] = None
    author: Annotated[str | None, Input("author", "Author", "Who prepared the sheet.")] = None
    note: Annotated[str | None, Input("note", "Note", "A remark for the title block.")] = None
    format: Annotated[Format, Choice(
        "format", "Format", "HTML is one file that prints on A4.", get_args(Format),
        {"md": "markdown", "htm": "html"},
    )] = "html"
    units: Annotated[UnitSystem, Choice(
        "units", "Units", "The units that the sheet shows.", get_args(UnitSystem),
    )] = "si"
# fmt: on


@dataclass(slots=True)
class Report:
    """Where nothing fits, the verdict is "fail" and there is no model."""

    verdict: Verdict
    summary: str
    model: str | None
    order_code: str | None
    catalog_version: str  # of the data that gave the result
    changed: bool  # a saved selection to which today's data gives another answer
    format: Format
    text: str


def report(request: ReportRequest) -> Report:
    # Help and tool schemas load this module too, and only a sheet needs Jinja2.
    from .render import render
    from .sheet import compose
    from .subject import subject_of

    duty = {name: value for name, value in request.given().items() if name in Duty.model_fields}
    subject = subject_of(duty, request.part, request.saved)
    document = compose(subject, request.units, request.project, request.author, request.note)
    chosen = subject.chosen
    return Report(
        verdict=subject.verdict,
        summary=subject.summary,
        model=chosen.ref if chosen else None,
        order_code=chosen.order_code if chosen else None,
        catalog_version=subject.result.catalog_version,
        changed=bool(subject.saved and subject.saved.changed),
        format=request.format,
        text=render(document, request.format),
    )
