"""The names that the first step's questions take: machines, kinds, makers and series."""

from collections.abc import Callable, Iterable

from rich.console import RenderableType
from rich.text import Text

from ...catalog_db.queries import library
from ...catalog_db.records import Element, Series
from ...tools.guide.progress import Progress
from ...tools.guide.suggestions import machines_like
from ...tools.parts.kinds import kind_of, trade
from ..views.page import Page, safe

# The pane's title, by the question in hand.
NAMED = {
    "machine": "Machines",
    "kind": "Kinds",
    "maker": "Makers",
    "series": "Series",
    "element": "Elements",
}


def cut_to_fit(lines: Iterable[Text]) -> Text:
    """Each on one line. These are drawn at each key, and a table costs several times as much."""
    return Text("\n", no_wrap=True, overflow="ellipsis").join(lines)


def one_line_each(pairs: Iterable[tuple[Text, Text]]) -> Text:
    rows = list(pairs)
    width = max((name.cell_len for name, _ in rows), default=0) + 1
    return cut_to_fit(
        Text.assemble(name, " " * (width - name.cell_len), words) for name, words in rows
    )


def grouped(series: Iterable[Series], by: Callable[[Series], str]) -> dict[str, list[Series]]:
    groups: dict[str, list[Series]] = {}
    for each in series:
        groups.setdefault(by(each), []).append(each)
    return groups


def machines_by_load(now: Progress) -> Text:
    examples = ((load, sorted(names[:8], key=len)) for load, names in now.machines.items() if names)
    return one_line_each((safe(load, "dim"), safe(", ".join(names))) for load, names in examples)


def names_view(
    now: Progress, question: str | None, typed: str, page: Page, rows: int
) -> RenderableType:
    if question == "machine":
        if not (found := list(machines_like(typed).items())):
            unlisted = [Text("None of that name: press Enter.", "yellow")] * bool(typed)
            return cut_to_fit([*unlisted, machines_by_load(now)])
        shown = found if len(found) <= rows else found[: max(rows - 1, 1)]
        lines = [(safe(f"{load} load", "dim"), safe(name)) for name, load in shown]
        if more := len(found) - len(shown):
            lines.append((Text(), Text(f"and {more} more: type on, or press Enter", "dim")))
        return one_line_each(lines)
    if not now.survivors:
        return Text("No series offers all of that.", "red")
    catalogs = library()
    if question == "element":
        elements = {
            each.id: dict.fromkeys(row.element for row in catalogs.all(Element, series=each.id))
            for each in now.in_play
            if "elements" in each.options
        }
        lines = [(safe(id, "bold"), safe(", ".join(names))) for id, names in elements.items()]
        return one_line_each(lines) if lines else Text("These series have one element each.", "dim")
    if question == "maker":
        makers = grouped(now.in_play, lambda series: catalogs.catalogs[series.catalog].maker)
        words = {
            maker: ", ".join(dict.fromkeys(map(kind_of, its))) for maker, its in makers.items()
        }
    elif question == "series":
        words = {
            k: ", ".join(s.id for s in its) for k, its in grouped(now.in_play, kind_of).items()
        }
    else:
        words = {kind: trade(its[0]) for kind, its in grouped(now.in_play, kind_of).items()}
    return one_line_each((safe(name, "bold"), page.prose(text)) for name, text in words.items())
