"""Answers that put a part through its maker's procedure, or give the reasons for a choice."""

from typing import Any

from ...check import CheckResult
from ...registry import TOOLS
from ...sizing.results import Candidate, Selection
from ...values.wording import exact, rounded, sentence
from ..memory import SHAFTS
from ..questions import next_doubt, next_question
from ..reading.reading import Question
from ..turn import Turn
from . import advice, limits

OFFER = "Give me the power and speed, or the torque, and I will check whether it is big enough."


def rating(candidate: Candidate) -> str:
    rated = candidate.nominal_torque_nm
    return (
        f"design torque {rounded(candidate.design_torque_nm)} N·m with a service factor of"
        f" {rounded(candidate.service_factor)}"
        + (f", against {exact(rated)} N·m rated" if rated else "")
    )


def open_points(candidate: Candidate) -> str | None:
    points = [check.words() for check in candidate.checks if check.status == "consult"]
    return f"Ask the maker about: {'; '.join(points)}." if points else None


def unchecked(result: Selection | CheckResult) -> str | None:
    duty = result.duty
    missing = [name for name in SHAFTS if getattr(duty, name) is None]
    if duty.flange or not missing:
        return None
    return (
        "The bores are not checked."
        if len(missing) == 2
        else f"The {missing[0][:6]} bore is not checked."
    )


def for_check(duty: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in duty.items() if name != "series"}


def other_temperature(turn: Turn, parts: list[str], duty: dict[str, Any]) -> None:
    """A duty has one temperature, so the other end of a range is a check of its own.

    The parts are tried in turn, until one passes there too."""
    if (temp_c := turn.memory.said.get("other_temp_c")) is None:
        return
    for part in parts:
        checked = turn.call("check", for_check(duty) | {"part": part, "temp_c": temp_c}, brief=True)
        turn.say(f"At the other end, {exact(temp_c)} °C, {checked.summary}")
        if checked.verdict == "pass":
            turn.say(f"So take {part} instead." if part != parts[0] else None)
            return


def check(turn: Turn, parts: list[str]) -> None:
    """Parts against the drive; with too little for the procedure, against what there is."""
    memory = turn.memory
    turn.about_drive, memory.task, memory.parts = True, "check", parts
    if not turn.settled.sizable:
        for part in parts:
            limits.within_limits(turn, part)
        limits_only = turn.told and "power_kw" not in turn.settled.duty
        if limits_only:
            turn.say(
                "The torque is not checked: give the power and speed, or the torque, for that."
            )
        else:
            turn.ask(next_question(memory, turn.settled, with_shafts=False))
        return
    duty = for_check(turn.load_inputs())
    results: list[CheckResult] = [turn.call("check", duty | {"part": part}) for part in parts]
    for part, checked in zip(parts, results, strict=True):
        lead = {"pass": "Yes:", "consult": "Not certain:", "fail": "No:"}[checked.verdict]
        if turn.has("doubted") or (turn.has("why") and not turn.has("failure")):
            lead = ""
        turn.say(lead, checked.summary, f"{checked.torque_formula}; {rating(checked)}.")
        if checked.verdict != "fail":
            turn.say(
                f"Headroom: {checked.headroom.summary}",
                checked.order_code and f"Order code: {checked.order_code}.",
            )
            other_temperature(turn, [part], duty)
    if turn.has("why_not") and all(each.verdict == "pass" for each in results):
        chosen: Selection = turn.call("select", duty, brief=True)
        turn.say(f"It would do. {chosen.recommended} is put first.", chosen.recommendation)
    if all(each.verdict == "fail" for each in results):
        selection: Selection = turn.call("select", duty, brief=True)
        same = [
            c for c in selection.candidates if c.series == results[0].series and c.verdict == "pass"
        ]
        if best := (same[0] if same else selection.best()):
            turn.say(
                f"{best.order_code or best.ref}"
                f" {'passes' if best.verdict == 'pass' else 'may do, if the maker agrees'}."
            )
        else:
            turn.say(selection.recommendation)
    turn.say(*results[0].assumptions, None if results[0].order else unchecked(results[0]))
    turn.ask(next_doubt(memory, turn.settled))


def capacity(turn: Turn, part: str) -> None:
    """The most power that a part passes with: its headroom, which any trial load reveals."""
    turn.about_drive, turn.memory.task, turn.memory.parts = True, "capacity", [part]
    if not turn.settled.has_speed:
        limits.within_limits(turn, part)
        turn.ask(Question("speed_rpm", "The power depends on the speed: how many rpm?"))
        return
    duty = {
        k: v for k, v in for_check(turn.settled.duty).items() if k not in ("power_kw", "torque_nm")
    }
    trial: CheckResult = TOOLS["check"].call(duty | {"part": part, "torque_nm": 1e-3})
    if (power_kw := trial.headroom.max_power_kw) is None:
        limits.within_limits(turn, part)
        turn.say(f"Headroom: {trial.headroom.summary}")
        return
    checked: CheckResult = turn.call(
        "check", duty | {"part": part, "power_kw": power_kw}, brief=True
    )
    turn.say(f"At most {exact(power_kw)} kW: {checked.torque_formula}; {rating(checked)}.")
    turn.say(open_points(checked), *checked.assumptions)


def why(turn: Turn) -> None:
    """The working behind the last recommendation."""
    selection: Selection = turn.call("select", turn.load_inputs())
    if best := selection.best():
        turn.say(
            f"{best.ref}: {selection.recommendation}", best.decision and sentence(best.decision)
        )
        turn.say(f"{selection.torque_formula}. {best.design_formula}.")
        turn.say(*(f"{f.name} is {exact(f.value)} for {f.title}: {f.band}." for f in best.factors))
    else:
        turn.say(selection.recommendation)


def why_not(turn: Turn, names: list[str]) -> None:
    """What the procedure makes of the series or kinds that were not recommended."""
    duty = for_check(turn.load_inputs())
    selection: Selection = turn.call("select", duty, brief=True)
    for name in names:
        turn.say(advice.outcome(turn, selection, name))
    turn.say(
        selection.recommended and f"{selection.recommended} is put first.", selection.recommendation
    )


def report(turn: Turn, part: str | None) -> None:
    """The chat writes no files, so it gives the command that does."""
    duty = turn.load_inputs()
    if part:
        duty.pop("series", None)
    sheet = turn.call("report", duty | {"part": part, "format": "markdown"}, brief=True)
    command = TOOLS["report"].command(duty | {"part": part})
    turn.say(f"The calculation sheet's verdict is {sheet.verdict}. To write it to a file, run:")
    turn.say(f"{command} -o sheet.html")
