"""Answers that put a part through its maker's procedure, or give the reasons for a choice."""

from typing import Any

from ...card import Card, build_card
from ...check import CheckResult
from ...drives.machines import read_machine
from ...parts.lookup import find_part
from ...parts.model_names import shown_name
from ...registry import TOOLS
from ...sizing.results import Candidate, Selection
from ...values.sentences import amount, exact, fmt, joined, listed, render, rounded, sentence
from ..memory import CHOICES, MISALIGNMENT, SHAFTS
from ..questions import next_question
from ..reading.parsed_message import Action, question
from ..reading.part_questions import read_question
from ..turn import Turn
from . import advice, limits
from .writing import carry_out

OFFER = "Give me the power and speed, or the torque, and I will check whether it is big enough."
_TRIAL_SHARES = (0.3, 0.15, 0.07, 0.02)  # of the nominal torque


def rating(candidate: Candidate, torque_nm: float | None = None) -> str:
    running = amount(torque_nm or 0, "N·m", rounded)
    design, factor = amount(candidate.design_torque_nm, "N·m", rounded), candidate.service_factor
    words = fmt("design torque {} with a service factor of {}", design, rounded(factor))
    if rated_nm := candidate.nominal_torque_nm:
        words += fmt(", against {} rated", amount(rated_nm, "N·m"))
    return fmt("running torque {}, {}", running, words) if torque_nm else words


def open_points(candidate: Candidate) -> str | None:
    points = [check.words() for check in candidate.checks if check.status == "consult"]
    return fmt("To be confirmed: {}.", joined("; ", points[:3])) if points else None


def unchecked(result: Selection | CheckResult) -> str | None:
    duty = result.duty
    missing = [name for name in SHAFTS if getattr(duty, name) is None and not duty.flange]
    names = ["bores"] if missing[1:] else [f"{name[:6]} bore" for name in missing]
    if not duty.speed_rpm:
        names.insert(0, "speed")
    return f"Not checked: the {listed(names)}." if names else None


def show_card(turn: Turn, result: Selection | CheckResult) -> Card:
    """Show the answer card. After an earlier one for this drive, it shows what changed."""
    earlier = turn.memory.shown
    alike = type(earlier) is type(result) and earlier.given != result.given
    if alike and isinstance(result, CheckResult):
        alike = earlier.ref == result.ref
    turn.lines.append(card := build_card(result, earlier if alike else None))
    turn.memory.shown = result
    return card


def for_check(duty: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in duty.items() if name not in CHOICES}


def check(turn: Turn, parts: list[str]) -> None:
    """Check parts against the drive; with too little for the procedure, against what there is."""
    memory = turn.memory
    turn.about_drive, memory.task, memory.parts = True, "check", parts
    if not turn.settled.sizable:
        for part in parts:
            limits.within_limits(turn, part)
        given = turn.settled.duty.keys() - {"machine", "load", "driver"}
        if not (turn.told and given) or "power_kw" in given:
            asked = next_question(memory, turn.settled, with_shafts=False)
            turn.ask(None if turn.explained else asked)
        elif not turn.gave(*MISALIGNMENT):
            turn.say("The torque is not checked: give the power and speed, or the torque.")
        return
    duty = for_check(turn.load_inputs())
    results: list[CheckResult] = [turn.call("check", duty | {"part": part}) for part in parts]
    if results[1:]:
        turn.is_sure()
        for each in sorted(results, key=lambda each: each.verdict != "pass"):
            turn.say(each.summary)
    else:
        _say_verdict(turn, results[0], duty)
    _offer_another(turn, results, duty)
    if turn.gave(*MISALIGNMENT) and "ratio" not in duty:
        turn.say(limits.against_tolerance(turn))
    turn.add(None if results[0].order or turn.settled.has_speed else unchecked(results[0]))
    turn.working += results[0].assumptions


def _say_verdict(turn: Turn, checked: CheckResult, duty: dict[str, Any]) -> None:
    """Answer in one line that names the part, and then show the card."""
    by_machine = _verdict_by_machine(turn, checked, duty)
    sure, asked, name = turn.is_sure(), read_question(turn.reading), shown_name(checked.ref)
    card = show_card(turn, checked)
    card.alerts = [each for each in card.alerts if not (by_machine and "several" in each)]
    if by_machine:
        lead = by_machine
    elif checked.verdict == "fail":
        card.rows = [row for row in card.rows if row[0] != "Next"]  # another size is named below
        lead = joined(" ", filter(None, [limits.yes_or_no(turn, "fail"), card.alerts.pop(0)]))
    elif checked.verdict == "consult":
        carries = checked.checks[0].status == "pass"
        lead = f"Not certain. {name} carries the design torque, but" if carries else "Not certain:"
        lead += " the point below is open."
    elif sure:
        lead = f"{limits.yes_or_no(turn, 'pass')} {name} is suitable.".strip()
    else:
        lead = f"{name} passes on what I know so far."
    margin = fmt("Headroom: {}", checked.headroom.summary) if asked.margin else None
    limit = limits.asked_limit(turn, checked.checks)
    turn.lines.insert(-1, joined(" ", filter(None, [lead, limit, margin])))


def _verdict_by_machine(turn: Turn, checked: CheckResult, duty: dict[str, Any]) -> str | None:
    """If the verdict depends on which machine a vague name means, say for which, and ask."""
    if checked.verdict == "pass" or "machine" not in duty or "load" in duty:
        return None
    options = read_machine(duty["machine"], turn.catalogs).options
    part = {"part": turn.memory.parts[0]}
    verdicts = {o.label: TOOLS["check"].call(duty | o.inputs | part).verdict for o in options}
    best = "pass" if "pass" in verdicts.values() else "consult"
    suited = [label for label, verdict in verdicts.items() if verdict == best]
    if not suited or (best == "consult" and "fail" not in verdicts.values()):
        return None
    if "load" not in turn.memory.unknown:
        turn.ask(question("which_machine", duty["machine"]))
    passes = "Yes" if limits.yes_or_no(turn, "pass") else "It is suitable"
    lead = passes if best == "pass" else "It may do, if the maker agrees,"
    rest = f"but not for every kind of {duty['machine']}. What follows is for the hardest kind."
    return f"{lead} for {listed(suited, 'or')}, {rest}"


def _offer_another(turn: Turn, results: list[CheckResult], duty: dict[str, Any]) -> None:
    verdicts = {each.verdict for each in results}
    if verdicts == {"pass"} and turn.has("why_not"):
        chosen: Selection = turn.call("select", duty, brief=True)
        turn.say(f"It would do. {chosen.recommended} is put first.", chosen.recommendation)
    elif verdicts == {"fail"}:
        selection: Selection = turn.call("select", duty, brief=True)
        passing = (each for each in selection.candidates if each.verdict == "pass")
        best = next((e for e in passing if e.series == results[0].series), selection.best())
        verdict = "passes" if best and best.verdict == "pass" else "may do, if the maker agrees"
        turn.say(f"{best.order_code or best.ref} {verdict}." if best else selection.recommendation)


def capacity(turn: Turn, part: str) -> None:
    """Give the most power that a part passes with: its headroom above a load that it takes."""
    turn.about_drive, turn.memory.task, turn.memory.parts = True, "capacity", [part]
    if not turn.settled.has_speed:
        limits.within_limits(turn, part)
        turn.ask(question("capacity"))
        return
    duty: dict[str, Any] = for_check(turn.settled.duty)
    duty |= {"part": part, "power_kw": None, "torque_nm": None}
    # Too small a load would not do: the shaft of such a motor is under the smallest bore.
    rated_nm = find_part(part, turn.catalogs).size.nominal_torque_nm or 1
    for share in _TRIAL_SHARES:
        torque_nm = rated_nm * share / duty.get("ratio", 1)
        trial: CheckResult = TOOLS["check"].call(duty | {"torque_nm": torque_nm})
        if trial.meets_tables() and trial.headroom.max_power_kw:
            break
    if (power_kw := trial.headroom.max_power_kw) is None:
        limits.within_limits(turn, part)
        turn.say(fmt("Headroom: {}", trial.headroom.summary))
        return
    checked: CheckResult = turn.call("check", duty | {"power_kw": power_kw}, brief=True)
    turn.is_sure()
    most, speed = amount(power_kw, "kW"), amount(checked.duty.speed_rpm or 0, "rpm")
    power = f"{render(most, 'inch')} ({most})" if turn.has("inch_units") else most
    at_speed = fmt(" at {}", speed) if checked.duty.speed_rpm else ""
    figures = rating(checked, checked.torque_nm)
    turn.say(fmt("{} takes at most {}{}: {}.", checked.ref, power, at_speed, figures))
    if checked.design_torque_nm < 0.9 * (checked.nominal_torque_nm or 0):
        turn.say("The shaft or the peak torque of a usual larger motor sets this limit.")
    turn.say(open_points(checked), *checked.assumptions[:1])


def why(turn: Turn) -> None:
    """Give the working behind the last recommendation."""
    selection: Selection = turn.call("select", turn.load_inputs())
    turn.is_sure()
    turn.expanded = True
    if best := selection.best():
        decision = best.decision and sentence(best.decision)
        turn.say(f"{best.ref}:", selection.recommendation, decision)
        turn.say(fmt("{}. {}.", selection.torque_formula, best.design_formula))
        form = "{} is {} for {}: {}."
        turn.say(*(fmt(form, f.name, exact(f.value), f.title, f.band) for f in best.factors))
    else:
        turn.say(selection.recommendation)


def why_not(turn: Turn, names: list[str]) -> None:
    """Say how the series or kinds that were not recommended fared."""
    selection: Selection = turn.call("select", for_check(turn.load_inputs()), brief=True)
    turn.say(*(advice.outcome(turn, selection, name) for name in names))
    first = selection.recommended and f"{selection.recommended} is put first."
    turn.say(first, selection.recommendation)


def report(turn: Turn, part: str | None) -> None:
    for deed in turn.reading.deeds or [Action("report", None)]:
        carry_out(turn, deed, part)
