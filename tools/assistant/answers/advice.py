"""Answers in words of the trade: terms, types, failures, and what is outside the field."""

from ...explain.tool import Explanation, find_topics
from ...fitting import Fitting
from ...sizing.results import Selection
from ...values.wording import capital, listed
from ..turn import Turn
from .installing import alignment_words

HELP = (
    "I help with shaft couplings: choosing one from the power and speed or the torque, finding"
    " those that fit two shafts, checking, comparing or replacing a part, its figures, fitting and"
    " spares, resonance, what a term means, and what to check after a failure."
)
_TOO_WIDE = ("types", "bore", "design torque", "stepper frames", "servo drives")


def explain(turn: Turn, topic: str, in_full: bool = True) -> None:
    if any(call.tool == "explain" and call.arguments["topic"] == topic for call in turn.calls):
        return
    result: Explanation = turn.call("explain", {"topic": topic}, brief=True)
    turn.say(result.summary)
    for line in (*result.points, *result.facts) if in_full else ():
        turn.say(f"• {line}")


def held_kinds(turn: Turn) -> list[str]:
    """The kinds named in the message that have sizes here."""
    held = {each.kind for each in turn.catalogs.series.values() if each.size_count}
    return [kind for kind in turn.reading.kinds if kind in held]


def absent_kinds(turn: Turn) -> None:
    if absent := [kind for kind in turn.reading.kinds if kind not in held_kinds(turn)]:
        turn.say(
            f"The catalogs here have no sizes for {listed(absent, 'or')} couplings;"
            " I can offer only the types that they do have."
        )


def other_makers(turn: Turn) -> None:
    if names := turn.reading.foreign:
        turn.say(
            f"I have no data on {listed(dict.fromkeys(names))},"
            " and nothing shows that any part here"
            " interchanges with it, even where the names look alike."
            " I can size a whole new coupling"
            " from the drive."
        )


def terms_named(turn: Turn) -> set[str]:
    return set(find_topics(turn.reading.message.text, turn.catalogs)) - set(_TOO_WIDE)


def types(turn: Turn, kinds: list[str]) -> None:
    known = [topics[0] for kind in kinds if (topics := find_topics(kind, turn.catalogs))]
    alone = len(known) == 1 and not terms_named(turn) - set(known)
    for topic in known[:3] or ["types"]:
        explain(turn, topic, in_full=alone and not turn.settled.duty.keys() - {"series"})


def suitable_type(turn: Turn) -> None:
    """Which type suits the job, for someone who asks and has no load figures yet."""
    duty = turn.settled.duty
    kinds = turn.reading.kinds
    no_figures = not duty.keys() & {"driver_shaft_mm", "driven_shaft_mm", "power_kw", "speed_rpm"}
    if len(kinds) > 1 or (
        kinds and no_figures and not turn.lines[1:] and find_topics(kinds[0], turn.catalogs)
    ):
        types(turn, kinds)
    if not (turn.has("which_type") or (kinds and turn.has("check"))):
        return
    unlisted = turn.memory.said.get("unlisted", ("",))[0]
    jobs = {
        "brake": duty.get("brake") or turn.memory.said.get("some_brake"),
        "servo drives": duty.get("zero_backlash")
        or duty.get("driver") == "servo"
        or unlisted in ("encoder", "positioning axis"),
        "large misalignment": turn.has("misaligned"),
        "stainless": duty.get("stainless") or turn.has("wet"),
        "outdoors": duty.get("outdoor"),
        "ordinary drives": unlisted or duty.keys() & {"machine", "load", "driver", "power_kw"},
    }
    topic = next((name for name, applies in jobs.items() if applies), None)
    if topic == "ordinary drives" and "series" in duty:
        return
    has_shafts = duty.keys() & {"driver_shaft_mm", "driven_shaft_mm", "frame"}
    if topic or not (has_shafts or turn.lines or terms_named(turn)):
        explain(turn, topic or "types", in_full=bool(topic) and not has_shafts)


def nearest_topic(turn: Turn) -> None:
    """A question of the field with no figures in it gets what is written on its terms."""
    message = turn.reading.message
    if turn.reading.said.keys() - {"series", "driver"} or turn.reading.foreign:
        return
    topics = [each for each in find_topics(message.text, turn.catalogs) if each not in _TOO_WIDE]
    for topic in topics[:2]:
        explain(turn, topic)
    if not turn.lines and turn.has("how_to_choose"):
        explain(turn, "design torque")
    if not turn.lines and turn.has("may_i"):
        turn.say("I have nothing written on that, so ask the maker.", HELP)


def stepper_shaft(turn: Turn) -> None:
    stepper = turn.reading.said.get("stepper")
    if stepper and "driver_shaft_mm" not in turn.settled.duty:
        result: Explanation = turn.call("explain", {"topic": "stepper frames"}, brief=True)
        turn.say(result.summary, *(point for point in result.points if point.startswith(stepper)))


def outcome(turn: Turn, selection: Selection, name: str) -> str:
    """How a kind, family or series fared in a selection."""
    ids = [s.id for s in turn.catalogs.series.values() if name in (s.id, s.kind, s.family)]
    if offered := [each for each in selection.candidates if each.series in ids]:
        best = offered[0]
        points = "; ".join(check.words() for check in best.checks if check.status == "consult")
        verdict = f"needs the maker's word ({points})" if points else "passes"
        return f"{capital(name)}: {best.ref} {verdict}."
    rejected = [each for each in selection.rejected if each.series in ids]
    if not rejected:
        return f"{name} has no sizes here."
    nearest = min(rejected, key=lambda each: len(each.nearest.changes) if each.nearest else 99)
    return f"{capital(name)}: no size does; {nearest.reason}."


def kinds_in_selection(turn: Turn, selection: Selection) -> None:
    """For "this kind or that?": how each fared, and how they differ."""
    if len(turn.reading.kinds) > 1:
        turn.say(*(outcome(turn, selection, kind) for kind in held_kinds(turn)))
        types(turn, turn.reading.kinds)


def failure(turn: Turn, part: str | None) -> None:
    kinds = held_kinds(turn)
    fitting: Fitting | None = None
    if part:
        speed_rpm = turn.settled.duty.get("speed_rpm")
        fitting = turn.call("fitting", {"part": part, "speed_rpm": speed_rpm}, brief=True)
        size = turn.catalogs.find_size(fitting.model) if fitting else None
        kinds = [turn.catalogs.series[size.series].kind or ""] if size else kinds
    if turn.has("slipping"):
        topic = "slipping"
    elif len(turn.reading.kinds) > 1 and not part:  # they are choices, and not what failed
        topic = "failure"
    elif "jaw" in kinds or turn.has("spare"):
        topic = "spider failure"
    else:
        topic = "fatigue failure" if kinds else "failure"
    explain(turn, topic)
    if fitting:
        spare = (
            f"takes the spare element {fitting.spare}" if fitting.spare else "has no spare element"
        )
        turn.say(f"{fitting.model} {spare}.", alignment_words(fitting))
