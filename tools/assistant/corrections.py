"""A follow-up that changes an earlier figure: "double the power", "sorry, I meant 18.5"."""

import math
import re
from itertools import pairwise
from typing import NamedTuple

from ...catalog_db.queries import library
from ..drives.inputs_and_aliases import Duty
from ..values.sentences import listed
from .memory import CHOICES, LOADS, SHAFTS, SIDES, Memory, input_of, numbers, refusal
from .reading.amounts import Amount, find_amounts, unit_at
from .reading.clauses import leftover_clauses
from .reading.parsed_message import HARMLESS, Option, Question, Reading, Said
from .reading.reader import read
from .reading.text import Message, words

_LONGEST_CHARS = 120
# A correction is seldom more than this many times the figure that it corrects, or the reverse.
# A load always has the wide reach, since to miss its correction gives too small a coupling.
_SAME, _NEAR, _WIDE, _FAR = 1.001, 1.6, 2.5, 6.0
_MOTOR = ("power_kw", "speeds", "poles", "frame", SHAFTS[0])


class _Match(NamedTuple):
    """A typed figure, read as a new value for one of the drive's inputs."""

    distance: float  # how many times the larger of the two values holds the smaller
    name: str
    old: float
    new: float


def read_change(message: Message, memory: Memory) -> Reading | None:
    """Read a message that undoes, scales or corrects what was said, and the rest of its words."""
    reading = _read_undo(message, memory) or _read_earlier_figure(message, memory)
    reading = reading or _read_withdrawal(message, memory)
    if reading or len(message.text) > _LONGEST_CHARS:
        return reading
    changed = proportional_change(message, memory.said) or _with_other_unit(message, memory)
    return with_facts("", changed) if changed else _read_correction(message, memory)


def with_facts(text: str, facts: Said) -> Reading:
    """Read a text, and add facts that are known from the conversation."""
    reading = read(text or ".", library())
    reading.said |= {k: v for k, v in facts.items() if reading.said.get(k) is None}
    return reading


def other_clauses(message: Message, places: list[int]) -> str:
    """Return the clauses that hold none of these places, and more than an apology."""
    clauses = re.finditer(r"(?:(?! and | but )[^,;.!?]|(?<=\d)[.,](?=\d))+", message.cased)
    others = (c[0] for c in clauses if not any(c.start() <= at < c.end() for at in places))
    return ", ".join(each for each in others if _has_own_words(Message(each)))


def _has_own_words(message: Message) -> bool:
    letters = re.sub(r"[\d\W]+", " ", message.text)
    return bool(message.cue("correction_words").sub("", letters).strip())


def _read_undo(message: Message, memory: Memory) -> Reading | None:
    """Read "scratch that" or "leave it as it was", which take back the last change."""
    history = memory.history
    if history and (undo := message.follows("undo", 0)):
        rest = message.cased[undo.end() :]
    elif history[1:] and message.has("as_it_was") and not re.search(r"[\d?]", message.text):
        rest = _with_inputs(message, [])
    else:
        return None
    old = history[1] if history[1:] and "original" in message.text else history[-1]
    return with_facts(rest, {name: old.get(name) for name in memory.last_change()})


def _read_earlier_figure(message: Message, memory: Memory) -> Reading | None:
    """Read "stay with the 55 kW": an earlier figure takes its old role."""
    said, amounts = memory.said, find_amounts(message)
    for old in reversed(memory.history) if message.has("as_it_was|as_before") else ():
        found = [{m.name for m in _same_figures(each, old, memory)} for each in amounts]
        names = {name for each in found for name in each if old[name] != said.get(name)}
        if "power_kw" in names:  # the earlier motor comes back with its own shaft and speed
            names |= {*_MOTOR} & {*old, *said}
        if names and all(found):
            return with_facts(_with_inputs(message, amounts), {n: old.get(n) for n in names})
    return None


def _with_inputs(message: Message, amounts: list[Amount]) -> str:
    """Return the other clauses that state an input or a duty. The rest only give the reason."""
    kept = []
    for clause in other_clauses(message, [each.start for each in amounts]).split(", "):
        reading = read(clause or ".", library())
        duties = {c.bears for c in leftover_clauses(reading, {}) if c.sure}
        if duties - {HARMLESS, "power", None} or reading.said.keys() - {"driver", "machine"}:
            kept.append(clause)
    return ", ".join(kept)


def _read_withdrawal(message: Message, memory: Memory) -> Reading | None:
    """Read "so drop the X" and "X is no longer needed" as "forget X", if the drive has an X."""
    if "?" in message.text or not message.has("withdraw|not_needed"):
        return None
    orders = []
    for clause in map(
        Message,
        re.split(r"[,;.!] (?:so )?| so |(?<!n.t)(?<!not)(?<!never) (?=forget )", message.cased),
    ):
        rest, found = clause.cue("not_needed").subn("", clause.text)
        # "We do not need 30 kW" corrects a figure.
        orders.append(f"forget {rest}" if found and not re.search(r"\d", rest) else clause.cased)
    reading = read(", ".join(orders), library())
    said, last = memory.said, read(orders[-1], library()).said
    withdrawn = [name for name in last if last[name] is None]  # it wins over the reason before it
    reading.said |= dict.fromkeys(withdrawn)
    if any(said[name] and not reading.said.get(name, True) for name in said):
        return reading
    return _forget_clause(Message(orders[0]), memory) if len(orders) == 1 else None


def _forget_clause(order: Message, memory: Memory) -> Reading | None:
    """Read "forget the VFD" as withdrawing what the earlier clauses with that word gave."""
    start = order.follows("withdraw", 0)
    word = start and re.match(r"(?: the)? ([a-z]{3,})", order.text[start.end() :])
    names: set[str] = set()
    for clause in re.split(r"[,;.] | and ", ", ".join(memory.texts)):
        if word and word[1] in clause.lower().split():
            given = read(clause, library())
            is_kind = given.unwanted_kinds or word[1] in memory.said.get("kind", ())
            names |= {"kind"} if is_kind else given.said.keys()
    names &= memory.said.keys() & {"hz", *CHOICES}  # never a load, nor a hard duty
    return with_facts("", dict.fromkeys(names)) if names else None


def proportional_change(message: Message, said: Said) -> Said | None:
    """Return the new figure, if the message does nothing but scale one that is known."""
    share = re.fullmatch(r"\D*(\d{1,3}) ?(?:%|per ?cent)\D*", message.text)
    if share and message.has("raised") != message.has("lowered"):
        factor = 1 + int(share[1]) / (100 if message.has("raised") else -100)
    else:
        factor = 2 if message.has("doubled") else 0.5 if message.has("halved") else 0
        factor = 0 if re.search(r"\d", message.text) else factor
    if factor <= 0 or len(message.text) > _LONGEST_CHARS // 2:
        return None
    named = [cue for cue in ("label_power", "label_torque", "changed_speed") if message.has(cue)]
    if len(named) != 1 or message.has("peak|starting|braking|service_factor"):
        return None
    if named == ["changed_speed"]:
        speeds = tuple(rpm * factor for rpm in said.get("speeds", ()))
        return {"speeds": speeds, "full_power_rpm": None} if speeds else None
    # At one speed, power and torque change together.
    return {name: said[name] * factor for name in ("power_kw", "torque_nm") if name in said} or None


def _with_other_unit(message: Message, memory: Memory) -> Said | None:
    """Read "I meant hp": the earlier figures of that dimension take the unit."""
    if re.search(r"[\d?]", message.text) or not message.has("correction|instead_of|those_are"):
        return None
    starts = re.finditer(r"\b(?!in )[a-z]{2}", message.text)
    units = (unit_at(message, word.start()) for word in starts)
    if not (unit := next(filter(None, units), None)):
        return None
    matches = [
        match._replace(new=each.read_as(unit[0], unit[1]))
        for each in _typed_amounts(memory)
        if each.dimension == unit[0]
        for match in _same_figures(each, memory.said, memory)
    ]
    return _facts(matches, memory.said) or None


def _read_correction(message: Message, memory: Memory) -> Reading | None:
    """Read a figure that does not name its input. If it fits several inputs, ask which."""
    old, new = _old_and_new(message)
    if not new or not (new.bare or new.dimension == "length"):
        return None
    matches = _taken_back(message, new, memory) or _candidates(message, old, new, memory)
    if message.has(SIDES[0]) != message.has(SIDES[1]):
        other_shaft = SHAFTS[message.has(SIDES[0])]
        matches = [each for each in matches if each.name != other_shaft]
    if not matches or read(message.cased, library()).parts:  # "sorry, it's a ROTEX 48"
        return None
    rest = other_clauses(message, [new.start, (old or new).start])
    # "38 both sides" is one figure, though it gave two inputs.
    if len({(each.old, each.name in SHAFTS or each.name) for each in matches}) == 1:
        return with_facts(rest, _facts(matches, memory.said))
    reading = with_facts(rest, {})
    reading.doubts.insert(0, _which_figure(new, matches, memory.said))
    return reading


def _old_and_new(message: Message) -> tuple[Amount | None, Amount | None]:
    """Find the old and the new figure in "35 not 38" or "the 35 should be 40"."""
    amounts = find_amounts(message)
    denied = [each for each in amounts if message.precedes("is_not", each.start)]
    for first, second in pairwise(amounts):
        if second in denied:
            return second, first
        named = message.text.endswith(("the ", "from "), 0, first.start)
        between = message.text[first.end : second.start].strip()
        becomes = named and message.cue("becomes").fullmatch(between)
        was_wrong = first.bare and second.bare and message.follows("was_wrong", first.end)
        if becomes or was_wrong or first in denied:
            return first, second
    return None, amounts[0] if len(amounts) == 1 and not denied else None


def _taken_back(message: Message, new: Amount, memory: Memory) -> list[_Match]:
    """In "no, that's inside the oven. We measured 60", the figure replaces the last one given."""
    if not message.has("that_was_another") or message.has("shaft_end|motor|instead_of"):
        return []
    matches = _within(_FAR, _matches(new, memory.said, memory))
    return [each for each in matches if [each.name] == [*memory.last_change()]]


def _candidates(message: Message, old: Amount | None, new: Amount, memory: Memory) -> list[_Match]:
    """Return the inputs that a new figure may be for, as far as the words around it show."""
    matches = _matches(new, memory.said, memory)
    if old:
        meant = {(each.name, each.old) for each in _same_figures(old, memory.said, memory)}
        return [each for each in matches if (each.name, each.old) in meant]
    stated = read(message.cased, library()).said if _has_own_words(message) else {}
    if stated.keys() - {"machine", "driver"}:
        return _load_or_shaft(message, matches, stated)
    if same := _within(_SAME, matches):  # it corrects nothing
        return same if message.has("as_before") and "?" not in message.text else []
    cues = words("conversation")["inputs"]
    named = [each for each in _within(_FAR, matches) if message.has(cues.get(each.name, ""))]
    digits = new.digits.replace(".", "")  # a decimal point that slipped leaves them the same
    slips = [each for each in matches if f"{each.old:g}".replace(".", "") == digits]
    if (named or slips) and message.has("correction|new_value"):
        return named or slips
    return _by_size(message, matches, memory)


def _load_or_shaft(message: Message, matches: list[_Match], stated: Said) -> list[_Match]:
    """In "sorry, the crusher is 75", what the reader takes for a shaft may be the power."""
    shafts = [_Match(1, name, 0, stated[name]) for name in SHAFTS if stated.get(name)]
    loads = [each for each in _within(_NEAR, matches) if each.name in LOADS]
    is_unclear = message.has("correction") and not message.has("shaft_end|gearbox")
    return loads + shafts if is_unclear and loads and shafts else []


def _by_size(message: Message, matches: list[_Match], memory: Memory) -> list[_Match]:
    """Return the inputs that a figure with no label is near, or that the last message gave."""
    far, near = _within(_FAR, matches), _near(matches)
    last = [each for each in matches if each.name in memory.last_change()]
    last = [] if last[1:] else _within(_FAR, last)
    if not message.has("correction|as_before|new_value"):  # "and 90?" after "try it at 60 °C"
        tried = [m for m in _near(last) if m.name in memory.history[-1] or m.name == "temp_c"]
        return tried if message.has("it|what_if") else []
    if message.has("shaft_end"):
        return [each for each in near if each.name in SHAFTS]
    if {each.name for each in near} & LOADS or not {*last} <= {*near}:
        last = _but_shafts(last)  # a shaft is never guessed in place of a load
    return [*{*last} & {*near}] or near + last or _but_shafts(far) or far


def _near(matches: list[_Match]) -> list[_Match]:
    near = _within(_NEAR, matches)
    wide = [each for each in _but_shafts(_within(_WIDE, matches)) if each not in near]
    return near + [each for each in wide if each.name in LOADS or not near]


def _within(distance: float, matches: list[_Match]) -> list[_Match]:
    return [each for each in matches if each.distance <= distance]


def _but_shafts(matches: list[_Match]) -> list[_Match]:
    return [each for each in matches if each.name not in SHAFTS]


def _which_figure(new: Amount, matches: list[_Match], said: Said) -> Question:
    """Ask which input a correction is for. Beside a power, "the motor" is no sure answer."""
    only_shafts = all(each.name in SHAFTS for each in matches)
    cues = dict(zip(SHAFTS, SIDES, strict=True)) if only_shafts else words("conversation")["inputs"]
    matches = sorted(matches, key=lambda each: (each.name not in LOADS, each.name != SHAFTS[0]))
    options = tuple(Option(_facts([each], said), cues.get(each.name)) for each in matches)
    names = (f"the {Duty.inputs()[input_of(each.name)].label.lower()}" for each in matches)
    return Question("side", f"Which should be {new.typed}: {listed(names, 'or')}?", options)


def _facts(matches: list[_Match], said: Said) -> Said:
    facts: Said = {each.name: each.new for each in matches}
    for each in matches:
        if each.name == "speeds":  # the other end of a range stays
            facts["speeds"] = tuple(sorted({*said["speeds"]} - {each.old} | {each.new}))
    return facts


def _typed_amounts(memory: Memory) -> list[Amount]:
    amounts = [amount for text in memory.texts for amount in find_amounts(Message(text))]
    for each in amounts:
        if each.dimension == "angle" and each.value == memory.said.get("temp_c"):
            each.give_unit("temperature")  # "70 degrees"
    return amounts


def _same_figures(amount: Amount, said: Said, memory: Memory) -> list[_Match]:
    return _within(_SAME, _matches(amount, said, memory))


def _matches(amount: Amount, said: Said, memory: Memory) -> list[_Match]:
    """Read a figure as each input that it could be. With no unit, it has the one last typed."""
    units = {each.dimension: each.unit for each in _typed_amounts(memory)}
    found = []
    for name, value in said.items():
        dimension = getattr(Duty.inputs().get(input_of(name)), "dimension", None)
        if not dimension or amount.other or amount.dimension not in (None, dimension):
            continue
        tried = []
        for old in numbers(value):
            # Shafts often come with no unit, but a size in inches is a whole number of 64ths.
            lengths = ["mm", "in"] if abs(math.remainder(old, 25.4 / 64)) < 0.002 else ["mm"]
            for unit in lengths if dimension == "length" else [units.get(dimension, "")]:
                new = amount.value if amount.dimension else amount.read_as(dimension, unit)
                if old * new > 0 and not refusal(name, new):
                    tried.append(_Match(max(old / new, new / old), name, old, new))
        found += sorted(tried)[:1]
    return found
