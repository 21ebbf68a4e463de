"""Read a message that leans on what went before: a short answer, or words that are left out."""

import re
from dataclasses import replace
from itertools import chain

from ...catalog_db.queries import library
from ..drives.inputs_and_aliases import Duty
from ..drives.kind_names import kinds
from ..drives.speeds import MAINS_HZ, runs_at
from .corrections import other_clauses, read_change, with_facts
from .memory import FIGURES, LOADS, SHAFTS, Memory
from .part_references import with_part_names
from .questions import short_answer
from .reading.amounts import find_amounts
from .reading.clauses import leftover_clauses
from .reading.parsed_message import Action, Question, Reading, Said, note, question
from .reading.reader import read
from .reading.text import Message, words
from .resolve_inputs import settle
from .turn import Turn

_ABOUT_A_KIND = "failure|spare|means|compare|why"
_SHORT_CHARS, _LEAST_BARE_RPM = 40, 300


def no_change(*notes: str) -> Reading:
    """Return a reading that adds no fact, so that the last task is done again."""
    return Reading(Message("."), {"passed": None}, notes=list(notes))


def read_in_context(text: str, memory: Memory, side_question: Turn | None) -> Reading:
    """Read a message about the drive in `memory`, which may come after a side question."""
    asked, message = memory.asked, Message(text)
    if memory.unread and (not asked or asked.unread) and message.has("no_matter"):
        # One "no" answers for every clause that the question was about.
        bears = asked.unread.bears if asked and asked.unread else memory.unread[0].bears
        memory.unread = [each for each in memory.unread if each.bears != bears]
        if not re.search(r"\d|but", message.text):
            return no_change()
    if side_question and (reading := _after_side_question(message, side_question, memory)):
        return reading
    if (named := with_part_names(message, memory)) != message.cased:
        return read(named, library())
    if reading := read_change(message, memory):
        return reading
    if asked := asked or _implied_question(message, memory):
        return _short_answer(text, asked, memory) or _long_answer(text, asked, memory)
    return _read_follow_up(text, memory)


def _implied_question(message: Message, memory: Memory) -> Question | None:
    """After a size, a bare number gives what it lacks, and a word may finish the machine."""
    if not memory.selection or len(message.text) > _SHORT_CHARS or "?" in message.text:
        return None
    if memory.unread and (on_clause := memory.unread[0].question()):
        return on_clause
    if not (re.search(r"\d", message.text) or message.has("the_same")):
        return question("load") if "machine" in memory.said else None
    if re.search("[a-z]{2}", message.cue("bare_answer").sub("", message.text)):
        return None
    settled = settle(memory.said)
    is_speed = not settled.has_speed and re.fullmatch(r"[\d,]{3,}", message.text)
    missing = (name for name in (["speed_rpm"] if is_speed else SHAFTS) if name not in settled.duty)
    return next(chain(settled.doubts, map(question, missing)), None)


def _short_answer(text: str, asked: Question, memory: Memory) -> Reading | None:
    """Read a message that only picks an option, or gives a name."""
    message = Message(text)
    means = {} if message.has("unchanged") else short_answer(asked, message) or {}
    if asked.about == "name" and len(text) < 60 and not message.has("not_a_name"):
        means = {"deed": Action("save", re.sub(r"(?i)^(?:as|call it) ", "", text.strip()))}
    if "deed" in means:
        return Reading(Message("."), deeds=[means["deed"]])
    if asked.about == "part":
        return _with_confirmed_part(text, means, memory)
    if asked.about == SHAFTS[1] and message.has("the_same"):
        shaft_mm = settle(memory.said).duty.get(SHAFTS[0])
        means = {asked.about: shaft_mm} if shaft_mm else {}
    return Reading(Message("."), means) if means else None


def _with_confirmed_part(text: str, means: Said, memory: Memory) -> Reading:
    """Read the earlier message again, now that its part is known."""
    reading, memory.asked = read(text, library()), None
    if means == {"part": None}:
        memory.parts, memory.task = [], None
        return Reading(Message("."), foreign=["that part"])
    named = [means["part"]] if "part" in means else reading.parts
    if not named or reading.said or len(text) > 30:
        return reading
    earlier = read(memory.unconfirmed_text, library())
    return replace(earlier, parts=earlier.parts + named, guesses=[], series=[])


def _long_answer(text: str, asked: Question, memory: Memory) -> Reading:
    """Read a message after a question, and note whether that is now settled."""
    about, reading = asked.about, _read_answer(text, asked, memory)
    has, said = reading.message.has, reading.said
    if said.get(about) is not None or (about == "unread" and said):
        memory.unread = [each for each in memory.unread if each != asked.unread]
    if (has("dont_know") and about != "side") or (has("no") and not said):
        memory.unknown.add(about)
        reading = reading if said or reading.parts else no_change()
        reading.said.setdefault("passed", None)
    elif about == "side" and not (reading.parts or has("question_word") or said.keys() & FIGURES):
        reading.doubts.insert(0, asked)  # a figure that waits for its input is not dropped
    return reading


def _input_asked(message: Message, asked: Question) -> str | None:
    """Return the input that the bare numbers in an answer give."""
    about = asked.about
    if about == "output_rpm" or (about == "poles" and re.search(r"\d,?\d\d", message.text)):
        return "speed_rpm"
    if asked.trials and re.fullmatch(r"\d\d(?: and |/)\d\d", message.text):
        return SHAFTS[0]  # "60 and 50" are the shafts, whatever else was asked
    # Numbers beside "shaft" do not answer a question on the heat.
    is_aside = asked.unread and message.has("a_shaft|shafts|motor|on_both")
    is_aside = is_aside or (message.has("shafts") and not read(message.cased, library()).unplaced)
    return None if is_aside and about not in SHAFTS else about


def _read_answer(text: str, asked: Question, memory: Memory) -> Reading:
    """Read a message so that a figure with no label gives the input that was asked for."""
    about, message = asked.about, Message(text)
    reading = _read_follow_up(text, memory, _input_asked(message, asked))
    said, machine = reading.said, memory.said.get("machine")
    if about == "load" and machine and not (said or reading.kinds) and len(text) <= _SHORT_CHARS:
        # "It's a centrifugal" finishes the name of the pump that was spoken of.
        named = read(re.sub(r"(?: type| one)?\W*$", f" {machine}", text, count=1), library())
        return reading if named.said.get("machine") in (machine, None) else named
    if about == "peak_torque_nm" and "service_factor" in said and not message.has("service_factor"):
        said["peak_ratio"] = said.pop("service_factor")  # "3 times the running torque"
    is_plain = any(each.dimension for each in find_amounts(message)) or message.has("a_number")
    return (is_plain and said.keys() <= {"a_shaft"} and _as_input(message, about)) or reading


def _as_input(message: Message, name: str) -> Reading | None:
    """Read a statement's one figure as this input, unless its words make it another."""
    amounts, dimension = find_amounts(message), getattr(Duty.inputs().get(name), "dimension", None)
    if (
        len(amounts) != 1
        or name in SHAFTS
        or message.has("a_shaft|motor|driven_word|question_word")
    ):
        return None
    amount, reading = amounts[0], read(message.cased, library(), name)
    if name in reading.said:
        return reading
    if not dimension or dimension == "speed" or reading.said.keys() - {"a_shaft"}:
        return None
    value = amount.read_as(dimension) if amount.bare else amount.value
    fits = amount.bare or amount.dimension == dimension
    return with_facts(other_clauses(message, [amount.start]), {name: value}) if fits else None


def _after_side_question(message: Message, side: Turn, memory: Memory) -> Reading | None:
    """Read "and 55?", "ours is 180" or "take that off" with the side question before it."""
    earlier, text = Message(side.text), message.cased
    if side.reading.parts and side.has("why_not") and message.has("accepts"):
        return read(f"check {side.reading.parts[0]}", library())
    if len(side.reading.kinds) == 1 and message.has("one_of_those"):
        kind = f"a {side.reading.kinds[0]} coupling"
        return read(message.cue("one_of_those").sub(kind, text), library())
    new, old = find_amounts(message), find_amounts(earlier)
    if len(new) == len(old) == 1 and message.cue("and_this_figure").fullmatch(message.text):
        typed = old[0].typed.replace(old[0].digits, new[0].digits) if new[0].bare else new[0].typed
        return read(earlier.cased.replace(old[0].typed, typed), library())
    if "machine" in side.reading.said and message.has("what_if") and not memory.shown:
        again, said = read(earlier.cased, library()), read(text, library()).said
        if said.keys() == {"machine"}:  # "and for a fan?"
            return replace(again, said=again.said | said)
    topics = " ".join([earlier.text, *(call.arguments.get("topic", "") for call in side.calls)])
    named = _inputs_named(topics, earlier)
    withdrawn = {*named, *side.reading.said} & memory.said.keys() - {"machine"}
    if withdrawn and (hits := message.hits("drop_that")):
        return with_facts(other_clauses(message, [hits[0].start()]), dict.fromkeys(withdrawn))
    return next(filter(None, (_as_input(message, name) for name in named)), None)


def _inputs_named(text: str, message: Message) -> list[str]:
    named = [
        name
        for name, spec in Duty.inputs().items()
        for each in (spec.flag.replace("-", " "), spec.label, *spec.alias_list)
        if re.search(rf"\b{re.escape(each.lower())}s?\b", text)
    ]
    return named + ["shaft_gap_mm"] * message.has("needs_spacer")


def _read_follow_up(text: str, memory: Memory, asked: str | None = None) -> Reading:
    """Read a message that leaves words out, as the drive is in hand: "motor's still 38"."""
    if not (memory.shown or memory.selection):
        return read(text, library(), asked)
    message = Message(text)
    text = _spelt_out(message)
    reading, corrects = read(text, library(), asked), message.has("correction")
    if memory.selection and reading.things.only_earlier and not corrects:
        return no_change(note("earlier_motor"))
    if memory.selection and message.has("fed_from|unchanged") and not reading.said:
        return no_change(note("only_supplies" if message.has("fed_from") else "same_inputs"))
    if reading.unplaced:
        reading = _place_bare_numbers(reading, text, memory.said) or reading
    # A statement that names one kind asks for it: "bellows then", "the client insists on a tyre".
    named = {*reading.kinds} - {*reading.unwanted_kinds, *reading.old_kinds}
    is_wish = not (
        "?" in text or message.has(f"question_word|in_the_past|{_ABOUT_A_KIND}") or reading.parts
    )
    if is_wish and len(named) == 1 and named <= {*kinds(library())}:
        reading.unwanted_kinds, reading.said["kind"] = [], tuple(named)
    if not corrects:
        _add_to_earlier_figures(reading, memory.said, asked)
    return reading


def _place_bare_numbers(reading: Reading, text: str, earlier: Said) -> Reading | None:
    """Read numbers that were left over as shafts, or as a speed that suits the drive."""
    message = Message(text)
    if message.has("a_shaft") or (message.has("motor|driven_word") and reading.loose[1:]):
        as_shafts = read(text, library(), SHAFTS[0])
        added = as_shafts.said.keys() - reading.said.keys()
        if added and added <= {*SHAFTS, "a_shaft"} and not as_shafts.loose:
            return as_shafts
    bare = [each for each in find_amounts(message) if each.bare and each.typed in reading.unplaced]
    if len(bare) != 1:
        return None
    number, start, end = bare[0].read_as("number"), bare[0].start, bare[0].end
    named = {*_inputs_named(message.text, message)} - {*SHAFTS}
    if len(named) == 1 and text.endswith((" is ", " be "), 0, start):
        return _as_input(message, named.pop())  # "the DBSE on the drawing is 180"
    poles = "speeds" not in earlier and earlier.get("poles")
    is_new_speed = "speeds" in earlier and text.endswith((" at ", " to "), 0, start)
    fits_poles = poles and any(runs_at(number, poles, hz) for hz in MAINS_HZ)
    if number >= _LEAST_BARE_RPM and (is_new_speed or fits_poles):
        return read(f"{text[:end]} rpm{text[end:]}", library())
    return None


def _spelt_out(message: Message) -> str:
    """Put back the words that a follow-up leaves out."""
    text = message.cased
    for short, full in words("conversation")["rewrites"].items():
        text = re.sub(short, full, text, flags=re.IGNORECASE)
    names = "|".join(map(re.escape, [*kinds(library()), "tire"]))
    ends = r"\W*$|,| then| please| instead| only| is fine| it is"
    alone = rf"(?i)(?<!the )(?<!by )(?<!brake )\b({names})(?: one)?(?={ends})"
    return text if message.has(_ABOUT_A_KIND) else re.sub(alone, r"\1 coupling", text)


def _add_to_earlier_figures(reading: Reading, earlier: Said, asked: str | None) -> None:
    """Read a figure as the other end of the speed range, or as the peak, if its words say so."""
    new = reading.said
    speeds = new.get("speeds") or ()
    one_end = reading.message.has("speed_reaches") or (asked == "max_speed_rpm" and not speeds[1:])
    if speeds and one_end and not ("power_kw" in new or new.get("geared") or earlier.get("geared")):
        speeds = [*earlier.get("speeds", ()), *speeds]
        new |= read(f"{min(speeds):g} to {max(speeds):g} rpm", library()).said
    one_torque = earlier.keys() & {"power_kw", "torque_nm"} and new.keys() & LOADS == {"torque_nm"}
    if one_torque and any(each.bears == "peak" for each in leftover_clauses(reading, earlier)):
        new["peak_torque_nm"] = new.pop("torque_nm")
