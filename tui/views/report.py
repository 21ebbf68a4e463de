"""A calculation sheet, in brief. The sheet itself is for a browser or a file."""

from rich.console import Group, RenderableType
from rich.text import Text

from ...tools.report.tool import Report
from .page import Page, status


def report_view(report: Report, page: Page) -> RenderableType:
    return Group(
        Text.assemble(status(report.verdict), "  ", page.prose(report.summary)),
        Text("To write the sheet, run `shaftmate report` with -o sheet.html.", "dim"),
    )
