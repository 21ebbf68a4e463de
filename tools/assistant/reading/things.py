"""Find the things in a message: a motor, a machine, the old motor, the site's generator.

The message is cut into phrases. Each phrase starts a thing, or goes on with one, so every figure
has one owner. drive_choice.py then decides which thing the coupling is for, and other_things.py
hides the rest.
"""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from ...drives.machines import Mention
from .amounts import Amount
from .machine_nouns import name_start
from .text import BREAK, Message, Span

LOADS = {"power", "torque"}
SPEEDS = {"speed", "poles"}
FIGURES = LOADS | SPEEDS
_STATUSES = ("supply", "rating", "new", "former", "past")  # each has a cue; the first counts
# Figures of one kind that differ by less than this ratio are one figure, given twice.
_SAME = {"power": 1.04, "torque": 1.04, "speed": 1.12, "poles": 1.0}
_BRACKET = re.compile(r"\)|\((?!\d)| [-–—] ")
_TAG = re.compile(r"(?<![\w-])[A-Z]{1,3}-?\d{1,4}[A-Z]?(?![\w-])")
_INDEX = re.compile(
    r" (?:[Nn]o\.? ?|#)?([1-9]|[A-D])(?=$|[ :;]|[.,](?!\d))(?! ?(?i:kw|hp|pole|x|\d/))"
)


@dataclass(slots=True, eq=False)
class Phrase:
    span: Span
    opens_sentence: bool
    amounts: list[Amount]
    figures: dict[str, float]  # the highest of each kind, other than a peak
    machine: Mention | None
    label: str  # the words that tell it from others: "purge fan"
    status: str | None
    message: Message = field(default_factory=lambda: Message(""))

    def find(self, cue: str) -> list[re.Match[str]]:
        return self.message.within(cue, *self.span)

    @property
    def has_subject(self) -> bool:
        return bool(self.label or self.status or self.find("motor|another_one"))


@dataclass(slots=True, eq=False)
class Thing:
    status: str | None = None
    phrases: list[Phrase] = field(default_factory=list)
    remarks: list[Phrase] = field(default_factory=list)  # those that say whether it is wanted

    @property
    def amounts(self) -> list[Amount]:
        return [amount for phrase in self.phrases for amount in phrase.amounts]

    @property
    def figures(self) -> dict[str, float]:
        """The first of each kind."""
        return {k: v for phrase in reversed(self.phrases) for k, v in phrase.figures.items()}

    @property
    def machine(self) -> Mention | None:
        return next((each.machine for each in self.phrases if each.machine), None)

    @property
    def noun(self) -> str:
        return noun_of(self.machine)

    @property
    def label(self) -> str:
        return next((each.label for each in self.phrases if each.label), "")

    @property
    def has_load(self) -> bool:
        return not LOADS.isdisjoint(self.figures)

    @property
    def has_speed(self) -> bool:
        return not SPEEDS.isdisjoint(self.figures)

    def says(self, message: Message, cue: str) -> bool:
        """Whether any of its phrases holds the cue."""
        return any(message.within(cue, *phrase.span) for phrase in self.phrases)

    @property
    def power_kw(self) -> float:
        return self.figures.get("power", 0)

    @property
    def torque_nm(self) -> float:
        """A rough torque, to tell the larger of two drives."""
        return self.figures.get(
            "torque", 9550 * self.power_kw / (self.figures.get("speed") or 1500)
        )

    @property
    def has_motor(self) -> bool:
        """Whether its figures are a motor's, and not only a machine's."""
        return any(each.find("motor") for each in self.phrases if each.figures)

    @property
    def shafts(self) -> list[Amount]:
        """The numbers that look like its shafts."""
        near = self.phrases[0].message.near
        return [
            each
            for each in self.amounts
            if each.dimension == "length" or (each.bare and each.read_as("number") < 300)
            if each.link or near("a_shaft", each.start, each.end)
        ]

    def find(self, cue: str) -> list[Span]:
        return [hit.span() for phrase in self.phrases for hit in phrase.find(cue)]


def noun_of(machine: Mention | None) -> str:
    return machine.name.split()[-1].rstrip("s") if machine else ""


def word_set(text: str) -> set[str]:
    return set(re.findall(r"[\w-]+", text.lower()))


def differ(first: Thing | Phrase, second: Thing | Phrase, kinds: set[str] = FIGURES) -> bool:
    """Return whether both have a figure of one of these kinds, and it is not the same."""
    shared = first.figures.keys() & second.figures.keys() & kinds
    pairs = ((first.figures[kind], second.figures[kind], _SAME[kind]) for kind in shared)
    return any(max(a, b) > same * min(a, b) for a, b, same in pairs)


def label_of(message: Message, machine: Mention | Span | None, phrase: Span) -> str:
    """Return what a thing is called: "purge fan", "pump 2", "P-101"."""
    tag = _TAG.search(message.cased, *phrase)
    if not machine:
        numbered = [hit[0] for hit in message.within("numbered_thing", *phrase)]
        leads = tag and message.text[phrase[0] : tag.start()].strip() in ("", "and", "for")
        return tag[0] if tag and leads else next(iter(numbered), "")
    start, end = max(phrase[0], name_start(message, machine[0])), machine[1]
    index = _INDEX.match(message.cased, end)
    suffix = tag[0] if tag and abs(tag.start() - end) < 3 else index[1] if index else ""
    return f"{message.text[start:end]} {suffix}".strip()


def is_one_thing(message: Message, amounts: list[Amount]) -> bool:
    """Most messages have one figure of each kind, side by side, and need no grouping."""
    figures = [each for each in amounts if each.dimension in FIGURES]
    gaps = (message.text[first.end : second.start] for first, second in pairwise(figures))
    single = len({each.dimension for each in figures}) == len(figures)
    together = all(re.fullmatch(r"\W*[a-z]{0,2}\W*", gap) for gap in gaps)
    return single and together and not message.has("thing_supply|thing_former")


def find_things(message: Message, amounts: list[Amount], machines: list[Mention]) -> list[Thing]:
    # In "the extruder has a 3 kW vacuum pump", the power is the pump's.
    machines = [each for each in machines if not message.follows("has_a_helper", each.end)]
    cuts = _marked_cuts(message, amounts)
    figures = [each for each in amounts if each.dimension in FIGURES]
    for start, end in pairwise(sorted(cuts)):
        own = [each for each in figures if start <= each.start < end]
        named = [each for each in machines if start <= each.start < end]
        cuts |= _unmarked_cuts(message, own, named)
    cuts -= {
        cut for start, cut in pairwise(sorted(cuts)) if _leads_in(message, start, cut, figures)
    }
    machines.sort(key=lambda each: not each.listed)
    machines += [Mention(*hit.span(), hit[0]) for hit in message.hits("driven_part")]
    return _group([_phrase(message, span, amounts, machines) for span in pairwise(sorted(cuts))])


def _marked_cuts(message: Message, amounts: list[Amount]) -> set[int]:
    """Return the places where a mark or a word such as "and" starts a phrase, and both ends."""
    text = message.text
    cuts = {hit.end() for hit in (*BREAK.finditer(text), *_BRACKET.finditer(text))}
    cuts |= {hit.start() for hit in message.hits("joint")}
    for before, amount in pairwise(amounts):  # "24 and 28 mm" stays whole, and so does "7,5 kW"
        if amount.link and amount.dimension == before.dimension:
            cuts -= set(range(before.end, amount.start + 1))
    cuts -= {at for amount in amounts for at in range(amount.start + 1, amount.end)}
    for change in message.hits("change")[:1]:  # "from 11 kW to 15 kW" is then no range
        cuts |= {hit.start() for hit in message.within("change_to", change.end(), len(text))}
    return cuts | {0, len(text)}


def _leads_in(message: Message, start: int, cut: int, figures: list[Amount]) -> bool:
    """In "the main pump, 45 kW" the figures belong to the words before the comma."""
    at = next((each.start for each in figures if each.start >= start), 0)
    before_figures = at >= cut and message.text[cut - 1] == ","
    return before_figures and bool(message.cue("lead_in").fullmatch(message.text[cut:at].strip()))


def _unmarked_cuts(message: Message, figures: list[Amount], machines: list[Mention]) -> set[int]:
    """Cut before a second power, and before a second machine that has a figure of its own."""
    cuts: set[int] = set()
    for first, second in pairwise(machines):
        between = [each for each in figures if first.end <= each.start < second.start]
        if not between or noun_of(first) == noun_of(second):
            continue
        start = name_start(message, second.start)
        if figures[0].start < machines[0].start and between[-1].end + 1 >= start:
            cuts.add(between[-1].start)  # "11 kW pump 960 rpm fan"
        elif figures[-1].start > second.start and not message.precedes(
            "article", between[-1].start
        ):
            cuts.add(start)  # "pump 11 kW fan 960 rpm"
    for before, power in pairwise(each for each in figures if each.dimension == "power"):
        if not (power.link or any(before.end <= at <= power.start for at in cuts)):
            last = max(each.end for each in figures if each.end <= power.start)
            articles = message.within("article", last, power.start)
            cuts.add(articles[-1].start() if articles else power.start)
    return cuts


def _phrase(message: Message, span: Span, amounts: list[Amount], machines: list[Mention]) -> Phrase:
    start, end = span
    own = [each for each in amounts if start <= each.start < end]
    figures = {
        str(each.dimension): each.value
        for each in sorted(own, key=lambda each: each.value)
        if each.dimension in FIGURES
        if each.dimension != "torque" or not message.near("not_running", each.start, each.end)
    }
    machine = next((each for each in machines if start <= each.start < end), None)
    if machine and not figures and message.precedes("beside", machine.start):
        machine = None  # it is only a place
    opens = not start or message.text[:start].rstrip()[-1:] in ".!?"
    label = label_of(message, machine, span)
    return Phrase(span, opens, own, figures, machine, label, _status(message, start, end), message)


def _status(message: Message, start: int, end: int) -> str | None:
    start += message.text[start:end].startswith(" ")
    changed = any(hit.end() <= start for hit in message.hits("change"))
    if changed and (word := message.follows("change_to", start)):
        return "former" if word[0] == "from" else "new"
    return next((name for name in _STATUSES if message.within(f"thing_{name}", start, end)), None)


def _group(phrases: list[Phrase]) -> list[Thing]:
    """Give each phrase to a thing. One that speaks of no thing in particular holds for all."""
    things: list[Thing] = []
    opening: list[Phrase] | None = None  # the start of a sentence that has not named its thing
    current: Thing | None = None
    in_sentence: set[Thing | None] = set()
    for phrase in phrases:
        if phrase.opens_sentence:
            opening, in_sentence = [], set()
        if opening is not None:
            opening.append(phrase)
        named = _named_again(phrase, things, current if current in in_sentence else None)
        goes_on = named or phrase.figures or phrase.message.follows("same_thing", phrase.span[0])
        if phrase.find("for_all") or not (goes_on or phrase.has_subject or current in in_sentence):
            current = None
            continue
        earlier = current or (things[-1] if things and goes_on else None)
        current = named or _owner(phrase, earlier, things)
        current.phrases.append(phrase)
        in_sentence.add(current)
        # After a list of several, "I need a coupling" is not about the last of them.
        if goes_on or phrase.label or (opening is None and len(in_sentence) == 1):
            current.remarks += opening or [phrase]
            opening = None
    return things


def _owner(phrase: Phrase, earlier: Thing | None, things: list[Thing]) -> Thing:
    """Return the thing before the phrase, or a new one, which is added to `things`."""
    if earlier and not _is_another(earlier, phrase):
        return earlier
    things.append(thing := Thing(phrase.status))
    # Figures with no subject take a name that stands after the earlier thing's figures. So does
    # a motor, if the name opens its sentence: "It is for the ballast pump, motor 26 kW".
    last = earlier.phrases[-1] if earlier and earlier.figures else None
    is_its_motor = (
        last
        and last.opens_sentence
        and not (phrase.opens_sentence or phrase.label or phrase.status)
    )
    if (
        earlier
        and last
        and last.label
        and not last.amounts
        and (is_its_motor or not phrase.has_subject)
    ):
        thing.phrases, thing.remarks = [earlier.phrases.pop()], [last]
        earlier.remarks = [each for each in earlier.remarks if each is not last]
    return thing


def _named_again(phrase: Phrase, things: list[Thing], current: Thing | None) -> Thing | None:
    """Return the earlier thing that a phrase names: "the purge fan", "the 11 kW one"."""
    if current and current.has_load and not current.label and phrase.amounts:
        return None  # in "mine is 7.5 hp, with 32 mm on the grinder" it is this sentence's grinder
    drives = [thing for thing in things if thing.has_load]
    if drives[1:] and not phrase.figures and (drive := _described(phrase, drives)):
        return drive
    found = [
        each
        for each in things
        if phrase.status in (None, "past", each.status) and not differ(each, phrase)
        if word_set(phrase.label) <= word_set(each.label)
        if phrase.label or (each.power_kw and "power" in phrase.figures)
    ]
    return found[0] if len(found) == 1 else None


def _described(phrase: Phrase, drives: list[Thing]) -> Thing | None:
    """Return the drive that is "the first", "the small one", "the new one" or "the backup"."""
    by_size = sorted(drives, key=lambda thing: thing.power_kw)
    places = {"first": drives[0], "second": drives[1], "small": by_size[0], "big": by_size[-1]}
    for name, thing in places.items():
        if phrase.find(f"the_{name}_thing"):
            return thing
    if phrase.label:
        return None
    if phrase.status == "new":
        return next((each for each in drives if each.status == "new"), drives[-1])
    names, text = {hit[1] or hit[2] for hit in phrase.find("the_word")}, phrase.message.text
    found = [e for e in drives if any(names & word_set(text[slice(*p.span)]) for p in e.phrases)]
    return found[0] if len(found) == 1 else None


def _is_another(thing: Thing, phrase: Phrase) -> bool:
    """Return whether a phrase starts another thing than the one before it."""
    both_whole = phrase.figures.keys() & thing.figures.keys() >= {"power", "speed"}
    if differ(thing, phrase, FIGURES if both_whole else LOADS):
        return True
    if not phrase.has_subject:
        return False
    if phrase.opens_sentence and phrase.figures and thing.find("someone_elses"):
        return True
    # Behind a belt or a chain, the machine's speed is not the motor's.
    belted = thing.machine and thing.has_speed and phrase.message.has("belts|on_the_motor")
    if belted and phrase.find("motor"):
        return not thing.has_motor
    is_part = phrase.message.cue("driven_part").search(phrase.label)  # the elevator's head shaft
    renamed = thing.label and not is_part and word_set(phrase.label) - word_set(thing.label)
    # "It was rewound" and "motor shaft 42 mm" say nothing of which thing is meant.
    goes_on = phrase.status == "past" or not (
        phrase.status or phrase.label or phrase.opens_sentence
    )
    restated = phrase.status != thing.status and (phrase.figures or not goes_on)
    return bool(renamed or restated or differ(thing, phrase))
