"""Substitutes for a part."""

from rich.console import Group, RenderableType
from rich.text import Text

from ...tools.replace import Replacement, Substitute
from ...tools.values.wording import sentence
from .page import Page, safe, section, status, table

_IN_FULL = 3


def replace_view(result: Replacement, page: Page) -> RenderableType:
    title = Text.assemble(("Substitutes for ", "bold cyan"), page.part(result.model))
    parts: list[RenderableType] = [title, page.prose(result.basis)]
    if result.current:
        parts.append(
            Text.assemble(status(result.current.verdict), "  ", page.prose(result.current.summary))
        )
    parts.append(page.bullets(result.notes))
    if not result.substitutes:
        hint = "" if result.current else " With the real duty, a smaller rating may do."
        parts.append(Text(f"\nNo other size meets that.{hint}", "yellow"))
    in_full = result.substitutes if page.everything else result.substitutes[:_IN_FULL]
    parts += [_substitute(each, result.model, "", page) for each in in_full]
    rest = [_heading(each, "", page) for each in result.substitutes[len(in_full) :]]
    parts.append(
        section("Also" if page.links else "Also (--all shows how they differ)", page.bullets(rest))
    )
    if up := result.next_size_up:
        listed_above = any(each.ref == up.ref for each in in_full)
        parts.append(
            section("Next size up", page.part(up.ref))
            if listed_above
            else _substitute(up, result.model, "Next size up: ", page)
        )
    return Group(*parts)


def _heading(substitute: Substitute, lead: str, page: Page) -> Text:
    fit = "drop-in" if substitute.drop_in else "not a drop-in"
    return Text.assemble(
        (lead, "bold cyan"),
        page.part(substitute.ref, substitute.order_code),
        "  ",
        status(substitute.verdict),
        f"  {fit}",
    )


def _substitute(substitute: Substitute, original: str, lead: str, page: Page) -> RenderableType:
    differences = table("What differs", original, substitute.ref)
    for each in substitute.differences:
        differences.add_row(
            safe(each.label, "dim"), page.figure(each.original), page.figure(each.substitute)
        )
    notes = page.bullets(map(sentence, substitute.notes))
    return section(
        _heading(substitute, lead, page), safe(substitute.title, "dim"), notes, differences
    )
