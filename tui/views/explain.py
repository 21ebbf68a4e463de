"""A term, a type of coupling or a failure checklist."""

from rich.console import Group, RenderableType

from ...tools.explain.tool import Explanation
from .page import Page, safe, section


def explain_view(result: Explanation, page: Page) -> RenderableType:
    return Group(
        page.prose(result.summary),
        page.bullets(result.points),
        section("From the catalogs", page.bullets(result.facts)),
        section("Sources", *(safe(source, "dim") for source in result.sources)),
    )
