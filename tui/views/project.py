"""Projects: the list of them, one project's couplings, and one drive."""

from collections.abc import Callable, Mapping, Sequence

from rich.console import Group, RenderableType
from rich.text import Text

from ...tools.parts.model_names import shown_name
from ...tools.projects.export_import import Imported
from ...tools.projects.overview import NOT_SIZED, Entry, Row, Summary
from ...tools.projects.sizing import Coupling
from ...tools.projects.standardise import Proposal
from ...tools.values.sentences import counted, fmt, rounded, sentence
from .page import STATUS, Page, pairs, safe, section, table, without_flags
from .selection import select_view

VERDICTS = {
    "error": ("! error", "bold red"),
    "fail": STATUS["fail"],
    "nothing fits": ("✗ no fit", "red"),
    NOT_SIZED: ("– not sized", "dim"),
    "consult": STATUS["consult"],
    "pass": STATUS["pass"],
}
SIDES = {"input": " (in)", "output": " (out)", None: ""}
_CHANGES_SHOWN = 20
_SWAPS_SHOWN = 200


def verdict(name: str) -> Text:
    return Text(*VERDICTS[name])


def tally(verdicts: Mapping[str, int]) -> Text:
    """Return the count of each verdict, such as "! 2 error  ✓ 18 pass"."""
    parts = (
        Text(VERDICTS[name][0].replace(" ", f" {number:,} ", 1), VERDICTS[name][1])
        for name, number in verdicts.items()
    )
    return Text("  ").join(parts)


def projects_view(projects: Sequence[Summary], page: Page) -> RenderableType:
    if not projects:
        return Text("There is no project yet. Try: shaftmate project new 'Line 3'")
    rows = table("Name", "Document", "Rev.", "Changed", ">Drives", "Couplings")
    for each in projects:
        if each.updated:
            rows.add_row(
                safe(each.name, "bold"), safe(each.document_number), safe(each.revision),
                f"{each.updated:%Y-%m-%d}", f"{each.drives:,}", tally(each.verdicts),
            )  # fmt: skip
    return Group(rows, page.bullets(safe(p.problem, "red") for p in projects if p.problem))


def title_line(project: Summary) -> Text:
    revision = project.revision and f"rev. {project.revision}"
    rest = filter(None, (project.document_number, revision, project.author))
    return Text(" · ").join([safe(project.name, "bold"), *map(safe, rest)])


def project_view(project: Summary, rows: Sequence[Row], page: Page) -> RenderableType:
    head = Group(title_line(project), totals_line(project))
    if not rows:
        hint = (
            "No coupling has that verdict." if project.drives else "Add drives with `project add`."
        )
        return Group(head, Text(hint, "dim"))
    return Group(head, Text(), rows_view(rows, page))


def totals_line(project: Summary) -> Text:
    couplings = sum(project.verdicts.values())
    words = counted(project.drives, "drive")
    if couplings != project.drives:
        words += f", {counted(couplings, 'coupling')}"
    return Text.assemble(words, ":  " if couplings else "", tally(project.verdicts))


def rows_view(rows: Sequence[Row], page: Page) -> RenderableType:
    grid = table(">No.", "Tag", ">Qty", "", "Order", f">{page.unit('N·m')}", ">Margin")
    for column in (grid.columns[0], grid.columns[3]):
        column.no_wrap = True
    for row in rows:
        name = shown_name(row.order_code or row.model or "")
        grid.add_row(
            str(row.number),
            safe(row.tag + SIDES[row.side]) + safe(f" {row.description[:40]}".rstrip(), "dim"),
            f"{row.quantity:,}",
            verdict(row.verdict),
            safe(f"{name} *" if name and row.chosen else name, "bold"),
            torque(row, page),
            margin(row),
        )

    def remarks(title: str | Text, words: Callable[[Row], str | None]) -> RenderableType:
        texts = ((row, words(row)) for row in rows)
        lines = (fmt("{} {}. {}", row.number, row.label, text) for row, text in texts if text)
        return section(title, page.bullets(lines))

    return Group(
        grid,
        remarks("To fix or confirm", lambda row: row.remark),
        remarks("* Chosen parts", _why_chosen),
        remarks(
            "Installed parts",
            lambda r: r.installed_verdict and f"{r.installed}: {r.installed_verdict}",
        ),
        remarks(
            safe("! Changed by today's rules (`project size --accept` clears this)", "bold yellow"),
            lambda row: row.previous and f"It was {row.previous}.",
        ),
    )


def _why_chosen(row: Row) -> str | None:
    if not row.chosen:
        return None
    instead = f" The recommended part is {row.recommended}." if row.recommended else ""
    return sentence(row.reason or "no reason was given") + instead


def proposal_view(proposal: Proposal, page: Page) -> RenderableType:
    """The parts of a project before and after standardising."""
    counts = table("", ">Before", ">After")
    counts.add_row("Different sizes", str(proposal.before), str(proposal.after), style="bold")
    counts.add_row("Spare elements", str(proposal.spares_before), str(proposal.spares_after))
    counts.add_row("Makers", str(proposal.makers_before), str(proposal.makers_after))
    kind = "of the recommended kind" if proposal.same_kind else "of a kind that suits its drive"
    lines = [
        f"Each part is {kind}, and is rated at most {proposal.oversize_pct:g}% above the"
        " recommended size. No verdict gets worse."
    ]
    if not proposal.changes:
        lines.insert(0, "No change gives fewer parts.")
    if not proposal.proven:
        lines.append("The search stopped early, so even fewer sizes may be possible.")
    if proposal.kept:
        lines.append(f"Your chosen parts stay: {_some(proposal.kept, page)}.")
    if proposal.left_out:
        lines.append(f"Left out, with no part to order: {_some(proposal.left_out, page)}.")
    changes = table("Drive", "Before", "After", "Maker, kind", "", ">Oversize")
    for swap in proposal.changes if page.everything else proposal.changes[:_SWAPS_SHOWN]:
        before = page.part(swap.before) if swap.before else Text("–")
        changes.add_row(
            safe(swap.label), before, page.part(swap.after),
            safe(f"{swap.maker.split()[0]} {swap.kind}"), verdict(swap.verdict),
            f"{swap.oversize_pct:+}%",
        )  # fmt: skip
    hidden = len(proposal.changes) - changes.row_count
    sizes = table("Size", "Maker", ">Before", ">After")
    for each in proposal.sizes:
        figures = (f"{each.before:,}", f"{each.after:,}")
        sizes.add_row(
            page.part(each.model), safe(each.maker), *figures, style="" if each.after else "dim"
        )
    return Group(
        counts,
        Text(),
        safe(" ".join(lines)),
        section(
            "Changes",
            changes if proposal.changes else None,
            Text(f"And {hidden:,} more.", "dim") if hidden else None,
        ),
        section("Couplings of each size", sizes if proposal.sizes else None),
    )


def _some(labels: Sequence[str], page: Page) -> str:
    shown = labels if page.everything else labels[:_CHANGES_SHOWN]
    more = len(labels) - len(shown)
    return "; ".join(shown) + (f" and {more:,} more" if more else "")


def torque(row: Row, page: Page) -> Text:
    """The running torque at the coupling."""
    if not row.torque_nm:
        return Text()
    return (
        Text(rounded(row.torque_nm))
        if page.unit("N·m") == "N·m"
        else page.number(row.torque_nm, "N·m")
    )


def margin(row: Row) -> str:
    if row.margin_pct is None:
        return ""
    return ">+999%" if row.margin_pct > 999 else f"{row.margin_pct:+}%"


def coupling_view(coupling: Coupling, page: Page) -> RenderableType:
    """Show the answer for one coupling, and the check of its installed part."""
    outcome = coupling.outcome
    parts: list[RenderableType] = []
    if previous := coupling.entry.previous(coupling.side):
        words = f"! Today's rules change this answer. It was {previous.words()}."
        parts.append(safe(words, "bold yellow"))
    if outcome.selection:
        parts.append(select_view(outcome.selection, page))
    else:
        error = fmt("! {}", outcome.error or "")
        parts.append(page.prose(without_flags(error) if page.links else error, "bold red"))
    if findings := coupling.line.installed_findings:
        parts.append(section("Installed part", page.prose(findings)))
    return Group(*parts)


def cells_view(entry: Entry) -> RenderableType:
    if (source := entry.drive.source) is None:
        return Group()
    cells = (
        (cell.header, safe(f"✗ {cell.text}", "bold red") if cell.error else safe(cell.text))
        for cell in source.cells
        if cell.text or cell.error
    )
    edited = ", before it was edited" if entry.drive.edited else ""
    return section(f"Row {source.row} of {source.file}{edited}", pairs(cells))


def drive_view(
    couplings: Sequence[Coupling], page: Page, with_cells: bool = True
) -> RenderableType:
    parts: list[RenderableType] = []
    for each in couplings:
        name = ", ".join(filter(None, (each.label, each.entry.drive.description())))
        heading = f"{each.entry.number} {name}, quantity {each.entry.drive.quantity:,}"
        parts += [Text(), safe(heading, "bold reverse"), coupling_view(each, page)]
    if with_cells:
        parts.append(cells_view(couplings[0].entry))
    return Group(*parts[1:])


def changes_view(changes: Sequence[str], page: Page) -> RenderableType:
    shown = list(changes if page.everything else changes[:_CHANGES_SHOWN])
    if more := len(changes) - len(shown):
        shown.append(f"And {more:,} more.")
    return section(safe("! Answers that have changed", "bold yellow"), page.bullets(shown))


def imported_words(imported: Imported) -> str:
    lines = [f"Imported {imported.name}, with {counted(imported.drives, 'drive')}."]
    lines += [f"Catalog {name}: {outcome}." for name, outcome in imported.catalogs.items()]
    if {"added", "replaced yours"} & set(imported.catalogs.values()):
        lines.append("All your selections now use the imported catalogs too.")
    return " ".join(lines)
