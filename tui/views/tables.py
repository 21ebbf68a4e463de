"""Several parts at once: the list, and search hits."""

from itertools import groupby

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from ...tools.parts.datasheet import Datasheet
from ...tools.search import Hit, SearchResult
from ...tools.show import Listing
from .page import Page, safe, section, table


def _ratings_table(page: Page, *more: str) -> Table:
    return table(
        "Model",
        f">{page.unit('N·m')}",
        ">rpm",
        f">Bores, {page.unit('mm')}",
        f">{page.unit('kg')}",
        *more,
    )


def rating_cells(size: Datasheet | Hit, page: Page) -> list[Text]:
    """Torque, speed, bores and mass."""
    bores = Text("–").join(
        page.number(mm, "mm") for mm in (size.min_bore_mm, size.max_bore_mm) if mm
    )
    return [
        page.number(size.nominal_torque_nm, "N·m"),
        page.number(size.max_speed_rpm, "rpm"),
        bores or page.number(None, "mm"),
        page.number(size.mass_kg, "kg"),
    ]


def list_view(listing: Listing, page: Page) -> RenderableType:
    parts: list[RenderableType] = [
        Text(f"{len(listing.sizes)} sizes, with nominal torque and maximum speed")
    ]
    for series, group in groupby(listing.sizes, key=lambda sheet: sheet.series):
        sheets = list(group)
        sizes = _ratings_table(page)
        for sheet in sheets:
            sizes.add_row(page.part(sheet.ref), *rating_cells(sheet, page))
        parts.append(section(f"{series} · {sheets[0].title} · {sheets[0].maker}", sizes))
    return Group(*parts)


def highlighted(hit: Hit, page: Page) -> Text:
    name = page.part(hit.ref)
    offset = len(hit.ref) - len(hit.model)
    for at in hit.matched:
        name.stylize("underline cyan", offset + at, offset + at + 1)
    return name


def search_view(result: SearchResult, page: Page) -> RenderableType:
    if not result.hits:
        return Text(
            'Nothing found. Try a model (al50), bores (14mm, 8x10) or a word (jaw, "brake disc").'
        )
    hits = _ratings_table(page, "Found by")
    others = []
    for hit in result.hits:
        if hit.entry == "series":
            where = f" (source: {hit.source})" if hit.source else ""
            others.append(
                Text.assemble(
                    highlighted(hit, page),
                    safe(f": {hit.title}. No size table here{where}"),
                )
            )
        else:
            why = hit.match if hit.entry == "size" else f"{hit.match}; {hit.title.lower()}"
            hits.add_row(highlighted(hit, page), *rating_cells(hit, page), safe(why, "dim"))
    count = (
        f"{len(result.hits)} of {result.total} shown"
        if result.total > len(result.hits)
        else f"{result.total} found"
    )
    return Group(hits if hits.row_count else Group(), page.bullets(others), Text(count, "dim"))
