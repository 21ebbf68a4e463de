"""Try a vague or unknown machine name as each machine that it may be.

The drive itself has the heaviest class, so it gives the safe size.
"""

from typing import Any

from ...catalog_db.queries import Library
from ...catalog_db.records import Size
from ...catalog_db.terms import Verdict
from ..drives.build_drive import with_machine
from ..drives.drive import Drive
from ..parts.model_names import shown_name
from .candidates import rules_for, write_up
from .check_context import Trial, start_trial
from .results import OURS, STATUS_ORDER, Candidate, Check, verdict_of
from .series_checks import shared_checks
from .top_candidates import recommended_size


def _doubt(drive: Drive) -> str:
    known = drive.machine and drive.machine.known
    name = drive.given.get("machine")
    return f'"{name}" can be several machines' if known else f'"{name}" is in no maker\'s list'


def _options(catalogs: Library, drive: Drive) -> list[tuple[str, Drive]]:
    return [(each.label, with_machine(drive, each, catalogs)) for each in drive.machine_options]


def _other_review(drive: Drive, options: list[tuple[str, Drive]]) -> str:
    """Return a sentence on a machine that would get a review which the vague name does not."""
    for label, other in reversed(options):
        if other.periodic_torque > drive.periodic_torque:
            return f"If it is {label}, it needs a torsional analysis."
        if other.expected.lifting > drive.expected.lifting:
            return f"If it is {label}, it holds a load and needs a review."
    return ""


def machine_words(catalogs: Library, drive: Drive, recommended: str | None) -> dict[str, Any]:
    """Return a selection's `machine_note` or `warnings`, which name the other machines' size."""
    if not drive.machine_options:
        return {}
    options, other_size = _options(catalogs, drive), ""
    label, commonest = options[0]  # the best-known machine of the lightest class
    if (size := recommended_size(catalogs, commonest)) and size.ref != recommended:
        other_size = f"If it is {label}, the answer is {shown_name(size.ref)}."
    if not (words := f"{other_size} {_other_review(drive, options)}".strip()):
        return {}
    if drive.machine and drive.machine.known:
        return {"machine_note": f"{_doubt(drive)}, so the worst case is assumed. {words}"}
    return {"warnings": [f"{_doubt(drive)}, so it is sized as a large load. {words}"]}


def ask_which_machine(trial: Trial, size: Size, candidate: Candidate) -> str:
    """Make the verdict consult, with a question, if it depends on which machine is meant.

    Returns the result's `machine_note`.
    """
    drive, catalogs = trial.drive, trial.catalogs
    options, verdicts = _options(catalogs, drive), {}
    for label, other in options:
        tried = start_trial(catalogs, trial.series, other, trial.order)
        verdicts[label] = _size_verdict(
            write_up(tried, size, rules_for(tried), shared_checks(tried))
        )
    outcomes = {_size_verdict(candidate), *verdicts.values()}
    if len(outcomes) > 1 and not candidate.check_named("kind"):
        best = min(outcomes, key=STATUS_ORDER.__getitem__)
        good = next((label for label, verdict in verdicts.items() if verdict == best), "some")
        bad = [label for label, verdict in verdicts.items() if verdict != best] or ["them all"]
        detail = (
            f"{_doubt(drive)}. This size may do for {good}, but not for {bad[0]}."
            " Say which it is, or give the load"
        )
        for check in candidate.checks:
            if check.status == "fail":
                check.status, check.typical = "consult", True
        question = Check("machine_class", "machine", "consult", detail=detail, typical=True)
        question.whose = OURS
        candidate.checks.append(question)
        candidate.verdict = "consult"
    if drive.machine and not drive.machine.known:
        unknown = f"{_doubt(drive)}, so it is checked as a {drive.duty.load} load."
        if "lifting" in drive.given or drive.expected.lifting:
            return unknown
        return f"{unknown} If it holds a load that could fall, it needs a review."
    return _other_review(drive, options)


def _size_verdict(candidate: Candidate) -> Verdict:
    """Return the verdict without the checks that are the same for every size of the series."""
    return verdict_of(
        check
        for check in candidate.checks
        if check.status == "fail" or check.required is not None or check.name == "motor_table"
    )
