"""Answers in words of the trade: terms, types, failures, and other makers' parts."""

import re

from ...drives.kind_names import kinds as kinds_here
from ...drives.machines import read_machine
from ...explain.topics import topics as written
from ...parts.lookup import read_part
from ...parts.other_makers import read_foreign
from ...registry import TOOLS
from ...sizing.results import Selection
from ...values.sentences import capital, fmt, joined, listed
from ..memory import SHAFTS
from ..reading.parsed_message import note
from ..turn import Turn
from .installing import alignment_words

HELP = note("help")
# These go with a selection, and are no answer to a message that describes a drive.
TOO_WIDE = (
    "types", "bore", "design torque", "stepper frames", "servo drives", "ordinary drives",
    "engines", "disc, jaw or bellows",
)  # fmt: skip
_DOUBTS = {
    "close": "This is the nearest question that I can answer, and it may not be yours.",
    "unsure": "I hold no direct answer to that. The nearest that I have is this.",
}


def explain(turn: Turn, topic: str, in_full: bool = True, aside: bool = False) -> None:
    """Give a topic's question and its answer, and then as many points as there is room for."""
    if any(call.arguments.get("topic") == topic for call in turn.calls):
        return
    result, entry = turn.call("explain", {"topic": topic}, brief=True), written().get(topic, {})
    if aside:
        turn.working.append(result.summary)
        return
    for_kinds = [
        answer.format(kind)
        for names, answer in entry.get("by_kind", {}).items()
        for kind in turn.reading.kinds or topics_named(turn)
        if kind in names.split(", ")
    ]
    if result.question.startswith("How do I"):  # steps to follow come after the warning
        turn.keep_safe(result)
    turn.say(result.question, *(for_kinds or [result.summary]))
    turn.keep_safe(result)
    # A list of series is part of the answer only where the question asks for one.
    is_list_wanted = "series" not in entry or re.search("(?i)which|how", result.question)
    shown = (*result.points, *(result.facts if is_list_wanted else ())) if in_full else ()
    for line in (*result.points, *result.facts):
        (turn.add if line in shown else turn.working.append)("• " + line)


def nearest_topic(turn: Turn) -> None:
    """Answer with the chosen topics. Unless the match is strong, say so first."""
    (certainty, topics), kinds = turn.topics, turn.reading.kinds
    turn.explained = bool(topics)
    compared = kinds if kinds[1:] else topics_named(turn) if turn.has("compare") else []
    is_answered = certainty == "sure" and is_direct(topics[0])
    if compared[1:] and turn.asks("advice") and not is_answered:
        types(turn, compared)
        if turn.told and topics:  # it names the job too
            explain(turn, topics[0], in_full=False)
        return
    turn.say(_DOUBTS.get(certainty))
    for topic in topics:
        is_first = topic == topics[0]
        turn.say(None if is_first or certainty == "sure" else "The next nearest is this.")
        explain(turn, topic, in_full=is_first and certainty != "unsure")


def failure(turn: Turn, part: str | None) -> None:
    """Explain a failure, and give the spare and the limits of the part if it is known."""
    similar = (call.result.like[0].ref for call in turn.calls if getattr(call.result, "like", 0))
    known = read_part(name, turn.catalogs) if (name := part or next(similar, "")) else None
    kinds = [known.series.kind or ""] if known else turn.reading.kinds
    # A nylon sleeve runs dry, so a gear coupling's advice on grease is wrong for it.
    turn.topics = _failure_topics(turn, ["nylon sleeve"] if turn.has("nylon_sleeve") else kinds)
    nearest_topic(turn)
    if part:
        speed_rpm = turn.settled.duty.get("speed_rpm")
        fitting = turn.call("fitting", {"part": part, "speed_rpm": speed_rpm}, brief=True)
        turn.say(TOOLS["spares"].call({"part": part}).answer)
        turn.add(alignment_words(fitting))


def _failure_topics(turn: Turn, kinds: list[str]) -> tuple[str, list[str]]:
    """Choose the topics. Where none is sure, add the one on how that kind of coupling fails."""
    from ..topic_choice import choose_topics, covers

    certainty, found = choose_topics(text := turn.reading.message.cased, kinds)
    # What a kind of coupling is does not say why one failed.
    found = [each for each in found if each == "failure" or not written()[each].get("wide")]
    if certainty == "sure" and found:
        return certainty, found
    if turn.memory.fault and turn.reading.parts and not turn.has("failure"):
        found = []  # "it's a TY80" only names the part
    own = [name for name, each in written().items() if {*kinds} & {*each.get("failure_of", ())}]
    general = own[:1] or (["spider failure"] if turn.has("spare") else [])
    found = list(dict.fromkeys(found[:1] + general + found))[:2] or ["failure"]
    return "sure" if found == own[:1] and covers(own[0], text) else "close", found


def topics_named(turn: Turn, text: str | None = None) -> list[str]:
    """Return the terms and bore codes that the message, or a text, holds by name."""
    from ...explain.tool import find_topics

    return find_topics(text or turn.reading.message.cased, turn.catalogs)


def kinds_named(turn: Turn) -> list[str]:
    """Return the kinds whose bare names the message holds: "why not a tyre?"."""
    return [each for each in topics_named(turn) if each in kinds_here(turn.catalogs)]


def is_direct(topic: str) -> bool:
    """Whether the topic answers in full, and does not only go with a selection."""
    return not (written()[topic].get("wide") or topic in TOO_WIDE)


def held_kinds(turn: Turn) -> list[str]:
    """Return the kinds named in the message that have sizes here."""
    return [kind for kind in turn.reading.kinds if kind in kinds_here(turn.catalogs)]


def absent_kinds(turn: Turn) -> None:
    if absent := [kind for kind in turn.reading.kinds if kind not in held_kinds(turn)]:
        turn.say(note("absent_kinds", listed(absent, "or")))


def other_makers(turn: Turn) -> None:
    """Give the similar size here of another maker's part, and who says that it is similar."""
    for name in list(dict.fromkeys(turn.reading.foreign))[:3]:
        foreign, sizable = read_foreign(name, turn.catalogs), turn.settled.sizable
        asks_else = sizable or turn.reading.parts or turn.asks("advice", "failure")
        if not re.search(r"\d", name) and asks_else:
            if sizable:  # else the brand only sets the scene
                turn.reading.notes.append(f"I have no data on {name}'s own parts.")
        elif foreign is None:
            turn.say(note("no_data", name))
        else:
            sheet = turn.call("show", {"part": name}, brief=True)
            (turn.add if turn.has("failure") else turn.say)(sheet.description)
            turn.memory.parts = [each.ref for each in sheet.like]
            turn.memory.foreign = None if sheet.like else name
            if str(foreign.size).isdigit() and not sheet.like:
                sizes = [s.ref for each in foreign.like_series for s in turn.catalogs.sizes(each)]
                up = [r for r in sizes if int(re.findall(r"\d+", r)[0]) > int(str(foreign.size))]
                turn.say(f"The next size up here is {up[0]}." if up else None)
                turn.memory.parts = up[: turn.has("size_up")]


def types(turn: Turn, kinds: list[str]) -> None:
    """Describe each kind of coupling, or else all of them."""
    known = [topics[0] for kind in kinds if (topics := topics_named(turn, kind))]
    for topic in known[:3] or ["types"]:
        explain(turn, topic, in_full=len(known) == 1 and not turn.settled.duty.keys() - {"kind"})


def suitable_type(turn: Turn) -> None:
    """Say which type suits the job, for someone who asks and has no load figures yet."""
    duty, said, kinds = turn.settled.duty, turn.memory.said, turn.reading.kinds
    if kinds[1:] or (kinds and not turn.lines and not duty.keys() & {"power_kw", "speed_rpm"}):
        types(turn, kinds)
    if not (turn.has("which_type") or (kinds and turn.has("check"))):
        return
    implied = read_machine(said["machine"], turn.catalogs).implies if "machine" in said else {}
    is_servo = said.get("driver") in ("servo", "stepper")
    jobs = {
        "brake": said.keys() & {"brake", "some_brake"},
        "servo drives": is_servo or implied.get("zero_backlash") or said.get("zero_backlash"),
        "torsional stiffness": "stiff" in turn.reading.message.text,
        "engines": said.get("driver") == "engine",
        "large misalignment": turn.has("misaligned"),
        "stainless": said.get("stainless") or turn.has("wet"),
        "outdoors": said.get("outdoor"),
        "ordinary drives": duty.keys() & {"machine", "load", "driver", "power_kw"} and not kinds,
        "types": not turn.lines,
    }
    if topic := next((name for name, applies in jobs.items() if applies), None):
        explain(turn, topic, in_full=not duty.keys() & {*SHAFTS, "frame"})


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
        verdict = fmt("needs the maker's confirmation ({})", points) if points else "passes"
        return fmt("{}: {} {}.", capital(name), best.ref, verdict)
    rejected = [each for each in selection.rejected if each.series in ids]
    if not rejected:
        return f"{name} has no sizes here."
    nearest = min(rejected, key=lambda each: len(each.nearest.changes) if each.nearest else 99)
    return fmt("{}: no size does; {}.", capital(name), nearest.reason)


def kinds_in_selection(turn: Turn, selection: Selection) -> None:
    """For "this kind or that?": how each fared, and how they differ."""
    kinds = [kind for kind in turn.reading.kinds if kind not in turn.reading.old_kinds]
    if kinds[1:]:
        turn.say(*(outcome(turn, selection, kind) for kind in held_kinds(turn) if kind in kinds))
        types(turn, kinds)
