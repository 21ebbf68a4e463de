"""Answers in words of the trade: terms, types, failures, and what is outside the field."""

from ...parts.foreign import read_foreign
from ...sizing.results import Selection
from ...values.sentences import joined, say
from ...values.wording import capital, listed
from ..memory import SHAFTS
from ..reading.reading import Option, Question, note
from ..reading.text import words
from ..turn import Turn
from .installing import alignment_words

HELP = note("help")
TOO_WIDE = ("types", "bore", "design torque", "stepper frames", "servo drives", "ordinary drives")
_FLEXING = {"slit", "coil spring", "bellows", "disc"}


def explain(turn: Turn, topic: str, in_full: bool = True) -> None:
    """Its summary, once; and then as many of its points as there is room for."""
    told = (c.result for c in turn.calls if c.tool == "explain" and c.arguments["topic"] == topic)
    if (result := next(told, None)) is None:
        result = turn.call("explain", {"topic": topic}, brief=True)
        (turn.add if turn.verdict else turn.say)(result.summary)
    for line in (*result.points, *result.facts) if in_full else ():
        turn.add(None if "• " + line in turn.lines else "• " + line)


def topics_named(turn: Turn, text: str | None = None) -> list[str]:
    """Terms and bore codes that the message, or a text, holds by name."""
    from ...explain.tool import find_topics

    return find_topics(text or turn.reading.message.cased, turn.catalogs)


def held_kinds(turn: Turn) -> list[str]:
    """The kinds named in the message that have sizes here."""
    held = {each.kind for each in turn.catalogs.series.values() if each.size_count}
    return [kind for kind in turn.reading.kinds if kind in held]


def absent_kinds(turn: Turn) -> None:
    if absent := [kind for kind in turn.reading.kinds if kind not in held_kinds(turn)]:
        turn.say(note("absent_kinds", listed(absent, "or")))


def other_makers(turn: Turn) -> None:
    """The like size here of another maker's part, and who says that it is alike."""
    for name in list(dict.fromkeys(turn.reading.foreign))[:3]:
        if read_foreign(name, turn.catalogs):
            sheet = turn.call("show", {"part": name}, brief=True)
            (turn.add if turn.has("failure") else turn.say)(sheet.description)
            turn.memory.parts = [each.ref for each in sheet.like] or turn.memory.parts
        else:
            turn.say(note("no_data", name))


def terms_named(turn: Turn) -> set[str]:
    return set(topics_named(turn)) - set(TOO_WIDE)


def types(turn: Turn, kinds: list[str]) -> None:
    known = [topics[0] for kind in kinds if (topics := topics_named(turn, kind))]
    for topic in known[:3] or ["types"]:
        explain(turn, topic, in_full=len(known) == 1 and not turn.settled.duty.keys() - {"kind"})


def suitable_type(turn: Turn) -> None:
    """Which type suits the job, for someone who asks and has no load figures yet."""
    duty, kinds = turn.settled.duty, turn.reading.kinds
    if len(kinds) > 1 or (kinds and not turn.lines and not duty.keys() & {"power_kw", "speed_rpm"}):
        types(turn, kinds)
    if not (turn.has("which_type") or (kinds and turn.has("check"))):
        return
    said, unlisted = turn.memory.said, turn.memory.said.get("unlisted", ("",))[0]
    precise = said.get("driver") == "servo" or unlisted in ("encoder", "positioning axis")
    jobs = {
        "brake": said.keys() & {"brake", "some_brake"},
        "servo drives": precise or said.get("zero_backlash"),
        "large misalignment": turn.has("misaligned"),
        "stainless": said.get("stainless") or turn.has("wet"),
        "outdoors": said.get("outdoor"),
        "ordinary drives": duty.keys() & {"machine", "load", "driver", "power_kw"},
    }
    topic = next((name for name, applies in jobs.items() if applies), None)
    has_shafts = duty.keys() & {*SHAFTS, "frame"}
    if topic == "ordinary drives" and duty.keys() & {"series", "kind"}:
        return
    if topic or not (has_shafts or turn.lines):
        explain(turn, topic or "types", in_full=bool(topic) and not has_shafts)


def nearest_topic(turn: Turn) -> None:
    """What the ranked search finds: one topic if it is sure, else the best two or three."""
    certainty, topics = turn.topics
    turn.explained, offer = bool(topics), certainty != "sure" and topics[1:] and not turn.verdict
    turn.say(f"This may be about {listed(topics, 'or')}." if offer else None)
    for topic in topics:
        explain(turn, topic, in_full=topic == topics[0])
    if offer and not turn.settled.sizable:
        options = tuple(Option({"topic": each}) for each in topics)
        turn.ask(Question("topic", f"Which is nearest: {listed(topics, 'or')}?", options))


def stepper_shaft(turn: Turn) -> None:
    stepper = turn.reading.said.get("stepper")
    if stepper and "driver_shaft_mm" not in turn.settled.duty:
        result = turn.call("explain", {"topic": "stepper frames"}, brief=True)
        turn.say(result.summary, *(point for point in result.points if point.startswith(stepper)))


def outcome(turn: Turn, selection: Selection, name: str) -> str:
    """How a kind, family or series fared in a selection."""
    ids = [s.id for s in turn.catalogs.series.values() if name in (s.id, s.kind, s.family)]
    if offered := [each for each in selection.candidates if each.series in ids]:
        best = offered[0]
        points = joined("; ", (check.words() for check in best.checks if check.status == "consult"))
        verdict = say("needs the maker's word ({})", points) if points else "passes"
        return say("{}: {} {}.", capital(name), best.ref, verdict)
    rejected = [each for each in selection.rejected if each.series in ids]
    if not rejected:
        return f"{name} has no sizes here."
    nearest = min(rejected, key=lambda each: len(each.nearest.changes) if each.nearest else 99)
    return say("{}: no size does; {}.", capital(name), nearest.reason)


def kinds_in_selection(turn: Turn, selection: Selection) -> None:
    """For "this kind or that?": how each fared, and how they differ."""
    if len(turn.reading.kinds) > 1:
        turn.say(*(outcome(turn, selection, kind) for kind in held_kinds(turn)))
        types(turn, turn.reading.kinds)


def failure(turn: Turn, part: str | None) -> None:
    size = part and turn.catalogs.find_size(part.partition(" ")[0])
    kinds = [turn.catalogs.series[size.series].kind or ""] if size else turn.reading.kinds
    spider = any("jaw" in kind for kind in kinds) or turn.has("spare")
    # What a kind of coupling is does not say why one failed.
    described = {*TOO_WIDE, *words("machines")["kinds"], "spider", "failure", "other makers"}
    usual = (
        "spider failure" if spider else "fatigue failure" if _FLEXING & set(kinds) else "failure"
    )
    topics = [each for each in turn.topics[1] if each not in described] or [usual]
    if turn.reading.superseded and spider:  # a larger size did not help
        turn.topics, topics = ("sure", []), [usual, "hardness"]
    turn.topics = turn.topics[0], topics
    nearest_topic(turn)
    if part:
        speed_rpm = turn.settled.duty.get("speed_rpm")
        fitting = turn.call("fitting", {"part": part, "speed_rpm": speed_rpm}, brief=True)
        spare = (
            f"takes the spare element {fitting.spare}" if fitting.spare else "has no spare listed"
        )
        turn.say(f"{fitting.model} {spare}.")
        turn.add(alignment_words(fitting))
