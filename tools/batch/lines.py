"""An outcome in short: what the added columns and the printed table say of a row."""

from dataclasses import dataclass, field
from typing import Any

from ..drives.duty import Duty
from ..sizing.results import Candidate, Selection
from ..values.wording import exact, listed, rounded, sentence, with_unit
from .sizing import Outcome

NOTHING_FITS = "nothing fits"
ERROR = "error"
NOT_CHECKED = "not checked"


@dataclass(slots=True)
class Line:
    row: int
    tag: str | None
    verdict: str  # pass, consult, NOTHING_FITS or ERROR
    order_code: str | None = None
    model: str | None = None
    design_torque_nm: float | None = None
    margin_pct: int | None = None  # of the torque rating over the design torque
    deciding_check: str | None = None
    error: str | None = None
    alternatives: str | None = None
    doubt: str | None = None  # why the verdict is not a pass; also the first of the notes
    notes: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    working: list[str] = field(default_factory=list)
    installed_verdict: str | None = None  # pass, consult, fail or NOT_CHECKED
    installed_findings: str | None = None


def line_of(outcome: Outcome) -> Line:
    line = Line(outcome.row.number, outcome.tag, ERROR, error=outcome.error)
    if (selection := outcome.selection) is None:
        return line
    line.assumptions = [*_defaults_used(outcome.defaulted), *selection.assumptions]
    line.working = [sentence(selection.torque_formula)]
    line.notes = list(selection.notes)
    if best := selection.best():
        _recommend(line, selection, best)
    else:
        line.verdict, line.doubt = NOTHING_FITS, selection.recommendation
    if line.doubt:
        line.notes.insert(0, line.doubt)
    if checked := outcome.installed:
        line.installed_verdict, line.installed_findings = checked.verdict, checked.summary
    elif outcome.installed_error:
        line.installed_verdict, line.installed_findings = NOT_CHECKED, outcome.installed_error
    return line


def _recommend(line: Line, selection: Selection, best: Candidate) -> None:
    checks = {check.name: check for check in best.checks}
    margin_pct = checks["torque"].margin_pct
    line.verdict, line.model = best.verdict, best.ref
    line.order_code = best.order_name() if best.order_code else None
    line.design_torque_nm = float(rounded(best.design_torque_nm))
    line.margin_pct = None if margin_pct is None else round(margin_pct)
    deciding = [checks[name].label for name in best.decided_by if name in checks]
    line.deciding_check = ", ".join(deciding) or "smallest size"
    line.alternatives = "; ".join(
        other.order_name() + " (consult)" * (other.verdict != "pass")
        for other in selection.candidates
        if other is not best
    )
    if points := [check.words() for check in best.checks if check.status == "consult"]:
        line.doubt = sentence(f"ask the maker: {'; '.join(points)}")
    line.notes += [*best.notes, *best.caveats]
    if unchecked := [check.label for check in best.checks if check.status == "not_checked"]:
        line.assumptions.append(f"Not checked: {', '.join(unchecked)}.")
    line.working.append(sentence(best.design_formula))
    if best.smaller:
        line.working.append(sentence(f"why not {best.smaller.ref}: {best.smaller.reason}"))


def _defaults_used(defaulted: dict[str, Any]) -> list[str]:
    words = []
    for name, value in defaulted.items():
        spec = Duty.inputs()[name]
        if isinstance(value, tuple):
            value = ", ".join(value)
        elif isinstance(value, float):
            value = with_unit(exact(value), spec.unit)
        words.append(spec.label.lower() + ("" if value is True else f" {value or 'none'}"))
    return [f"From the command line: {listed(words)}."] if words else []
