"""One candidate's working: factors, design torque, checks and notes."""

from rich.console import Group, RenderableType
from rich.text import Text

from ...tools.sizing.results import OURS, Candidate, Check
from ...tools.values.sentences import capital, fmt, listed
from .page import Page, bar, pairs, safe, status, table


def factors_view(candidate: Candidate, page: Page) -> RenderableType:
    rows = (
        (safe(f"{f.name} = {f.figure()}"), page.prose(fmt("{}: {}", f.title, f.band), "dim"))
        for f in candidate.factors
    )
    own = candidate.procedure in ("", f"{candidate.maker}'s procedure")
    whose = [] if own else [safe(f"By {candidate.procedure}.", "dim")]
    return Group(*whose, pairs(rows), page.prose(candidate.design_formula))


def checks_view(checks: list[Check], page: Page) -> RenderableType:
    made = [check for check in checks if check.status != "not_checked"]
    rows = table("", "Check", ">Required", ">Limit", ">Margin", "Used")
    for check in made:
        figures = (page.figure(text) if text else Text() for text in check.figures())
        rows.add_row(
            status(check.status),
            safe(check.label),
            *figures,
            check.margin_words(page.units),
            bar(check.used_pct, check.status),
        )
    details = [
        fmt("{}: {}.", capital(check.label), check.detail) for check in checks if check.detail
    ]
    if skipped := ", ".join(check.label for check in checks if check.status == "not_checked"):
        details.append(fmt("Not checked: {}.", skipped))
    return Group(rows, page.bullets(details, "dim"))


def whose_rules(candidate: Candidate) -> str:
    """Say in one line whose rule each check is."""
    by_owner: dict[str, list[str]] = {}
    for check in candidate.checks:
        if check.whose and check.status != "not_checked":
            by_owner.setdefault(check.whose, []).append(check.label)
    main = by_owner.pop(candidate.maker, None)
    clauses = [
        (owner if owner == OURS else f"{owner}'s") + f" for the {listed(labels)}"
        for owner, labels in by_owner.items()
    ]
    if main:
        clauses.append(f"{candidate.maker}'s for the rest" if clauses else f"{candidate.maker}'s")
    return f"Rules: {'; '.join(clauses)}." if clauses else ""


def why_this_size(candidate: Candidate, page: Page) -> Text:
    decision = candidate.decision or ""
    if (smaller := candidate.smaller) is None:
        return page.prose(decision)
    # The rest of the decision is a short form of the reason that follows.
    lead = decision.partition(". ")[0].removesuffix(".")
    return Text.assemble(
        safe(lead), ". Why not ", page.part(smaller.ref), ": ", page.prose(smaller.reason), "."
    )


def working_view(candidate: Candidate, page: Page) -> RenderableType:
    remarks: list[str | Text] = [why_this_size(candidate, page)] if candidate.decision else []
    remarks += [*candidate.notes, *candidate.caveats]
    if candidate.spare:
        remarks.append(Text.assemble("Spare element: ", page.part(candidate.spare)))
    return Group(
        factors_view(candidate, page),
        Text(),
        checks_view(candidate.checks, page),
        page.bullets(filter(None, [whose_rules(candidate)]), "dim"),
        page.bullets(remarks),
        safe(f"Source: {candidate.source}", "dim"),
    )
