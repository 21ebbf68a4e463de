"""The drives of a conversation: which of them a message points at, or whether it starts another."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from ...catalog_db.queries import library
from .memory import Memory
from .reading.clauses import leftover_clauses
from .reading.parsed_message import HARMLESS, Reading
from .reading.reader import read
from .reading.text import Message, Span

_MOST_DRIVES = 30
_LOADS = {"power_kw", "torque_nm"}
_WORD = r"[a-z]{1,3}-?\d{1,4}[a-z]?\b|\d+(?:[.,/-]\d+)*|[^\W\d_]+"
# A letter that names a drive, as in "B is outdoors" and "for x", but not in "a fan" or "40 C".
_LETTER = (
    r"(?<![\d°])(?<!\d )"
    r"(?:[B-HJ-Z]|(?<=or )[xyz]|(?<=\w )A|A(?= is| has| runs| needs|'s|[:,]|\W*$))"
)
_PLACES = ("first 1st former original 1 one", "second 2nd 2 two", "third 3rd 3 three", "fourth 4")


@dataclass(slots=True)
class Pointer:
    places: list[int]  # the drives that fit equally well; none if the message points at none
    rest: str  # the message, less the words that only point
    describes: bool = False  # it has a phrase such as "the big one", and not just a name


@dataclass(slots=True)
class DriveList:
    drives: list[Memory] = field(default_factory=lambda: [Memory()])  # in the order of mention
    at: int = 0
    before: int = 0  # the place of the drive that was spoken of before this one
    choices: Sequence[int] = ()  # the drives that an open "which one?" names
    waiting: str = ""  # what was said of that drive before it was chosen

    @property
    def current(self) -> Memory:
        return self.drives[self.at]

    def copy(self) -> "DriveList":
        return replace(self, drives=[each.copy() for each in self.drives])

    def go_to(self, at: int) -> None:
        self.choices, self.waiting = (), ""
        if at != self.at:
            self.before, self.at = self.at, at

    def add(self, memory: Memory) -> int:
        """Return its place. It takes that of an empty drive, or of the last if the list is full."""
        if self.drives[-1].said and len(self.drives) < _MOST_DRIVES:
            self.drives.append(memory)
        self.drives[-1] = memory
        return len(self.drives) - 1

    def add_text(self, name: str, text: str) -> int:
        """Keep a drive that a message described beside another."""
        memory = Memory(full_name=name)
        memory.label = name_in(tell(memory, text)) or memory.label
        if not memory.said.get("geared"):  # "couplings for both" then means both drives
            memory.said.pop("both_couplings", None)
        return self.add(memory)

    def find(self, message: Message) -> Pointer:
        """Match the words and figures of a message against what is known of each drive."""
        among = self.choices or range(len(self.drives))
        names = {at: _names(message, self.drives[at]) for at in among}
        # Its letter tells a drive from the others, however much of their names they share.
        lettered = [at for at in among if any(_letters(message.text[a:b]) for a, b in names[at])]
        named = self._best(lettered or among, lambda at: sum(b - a for a, b in names[at]))
        is_chosen = self.choices and len(named) == 1
        for span in self._phrases(message) if among[1:] and not is_chosen else ():
            if pointer := self._pointer(message, span, among):
                return pointer
        return Pointer(named, _with_plain_name(message, names[named[0]] if named else []))

    def find_described(self, reading: Reading) -> Pointer | None:
        """Find "the duty pump", if one drive was described with all those words."""
        name = {each.rstrip("s") for each in _words(name_in(reading))}
        known = ({word.rstrip("s") for word in _description(each)} for each in self.drives)
        places = [at for at, each in enumerate(known) if name <= each]
        is_new = reading.said.keys() & _LOADS or len(name) < 2 or self.at in places or self.choices
        return None if is_new or len(places) != 1 else Pointer(places, reading.message.cased, True)

    def _pointer(self, message: Message, span: Span, among: Sequence[int]) -> Pointer | None:
        """Read one phrase. A name that no drive has, as in "the kiln one", points at them all."""
        start, end = span
        phrase = Message(message.cased[start:end])
        places = self._described(phrase, among)
        if message.precedes("not_that_drive", start) or phrase.text.startswith("not "):
            places = [at for at in among if places and at not in places]
        is_unknown = not places and phrase.has("one_by_name") and "?" not in message.text
        if not (is_unknown or 0 < len(places) < len(among)):
            return None
        owner = "machine" if message.follows("its_shaft", end) else ""
        rest = message.cased[:start] + owner + message.cased[end:]
        return Pointer(places or list(among), rest, True)

    def _best(self, places: Sequence[int], score: Callable[[int], int]) -> list[int]:
        """Return the places with the highest score above zero. The drive in hand wins a tie."""
        highest = max(map(score, places))
        best = [at for at in places if score(at) == highest > 0]
        return [self.at] if self.at in best and not self.choices else best

    def _phrases(self, message: Message) -> list[Span]:
        """Find the words that may describe a drive, the shortest first."""
        if self.current.task == "compare" or message.has("compare"):
            return []  # "the second one" is then a part
        for drive in self.drives:  # "the second pump"
            message.add_spelling("named_noun", drive.label.rpartition(" ")[2])
        spans = [hit.span() for hit in message.hits("drive_phrase")]
        for hit in message.hits("by_rank"):
            if noun := message.follows("named_noun", hit.end()):
                spans.append((hit.start(), noun.end()))
        spans += [message.clause(0, 0)] if self.choices else []
        return sorted(spans, key=lambda span: span[1] - span[0])

    def _described(self, phrase: Message, among: Sequence[int]) -> list[int]:
        """Return the drives that fit a phrase such as "the 15 kW one" or "the second"."""
        known = {at: _description(self.drives[at]) for at in among}
        words = _words(phrase.cue("pointing_word").sub("", phrase.text))
        words -= set.intersection(*known.values())
        places = [at for at in among if words & known[at]]
        if len(places) == 1 or (places and not phrase.has("by_rank")):
            labels = {at: _words(self.drives[at].label) for at in among}
            return self._best(among, lambda at: len(words & known[at]) + len(words & labels[at]))
        among = places or among
        by_load = sorted(among, key=lambda at: _rough_power_kw(self.drives[at]))
        ranks = {"the_large": by_load[-1], "the_small": by_load[0], "the_last": among[-1]}
        if others := [at for at in among if at != self.at and not self.choices]:
            ranks["the_other"] = self.before if self.before in others else others[-1]
        counted = _words(re.sub(r"(?<!number )(?<!drive )(?<!job )\bone\b", "", phrase.text))
        places = [at for cue, at in ranks.items() if phrase.has(cue)][:1]
        return places or [at for at, n in zip(among, _PLACES, strict=False) if counted & _words(n)]

    def new_drive(self, reading: Reading, pointer: Pointer) -> Memory | None:
        """Return a memory for it, if the message starts another drive and changes none."""
        has, places = reading.message.has, pointer.places
        old = self.drives[places[0]] if places else self.current
        if has("like_the_first") and has("twin_drive"):
            old = self.drives[0]
        elif pointer.describes or (self.choices and places):
            return None
        if not old.said.keys() & _LOADS:
            return None
        if has("same_drive"):
            return _twin_of(old, reading)
        other_letter = _has_other_letter(reading, old)
        if not (other_letter or _starts_drive(reading, old, bool(places))):
            return None
        # "And on the other pump, 30 hp 1770 rpm?" asks about the same part.
        again = old.task == "check" and has("what_if") and "?" in reading.message.text
        if again and not has("wants_one|which_type"):
            return Memory(parts=old.parts, task="check", named=old.named)
        # The second axis of a machine has a servo too, and must not get a coupling with backlash.
        is_axis = (other_letter or has("axis")) and old.said.get("driver") in ("servo", "stepper")
        return Memory({"driver": old.said["driver"]} if is_axis else {})


def _twin_of(old: Memory, reading: Reading) -> Memory | None:
    """Copy a drive, if "the same" is said of another one: "P-102 is the same"."""
    name = name_in(reading)
    other_tag = re.search(r"\d", name) and _words(name) - _words(old.label)
    is_other = other_tag or _has_other_letter(reading, old) or reading.message.has("twin_drive")
    if not (reading.said and is_other):
        return None
    twin = replace(old.copy(), label=name or old.label, full_name="", saved_as=None, shown=None)
    twin.noted = ()
    if reading.said.keys() & _LOADS:  # the first one's peak went with its load
        twin.said.pop("peak_torque_nm", None)
    return twin


def _has_other_letter(reading: Reading, old: Memory) -> bool:
    """Return whether a message describes "Y" or "the Y axis", where the drive was "the X axis"."""
    new, known = _letters(name_in(reading)), _letters(old.label)
    return bool(reading.said and new and known and not new & known)


def _starts_drive(reading: Reading, old: Memory, names_old: bool) -> bool:
    """Judge by the name, by whether the figures are whole, and by words such as "next job"."""
    has, name, said = reading.message.has, name_in(reading), reading.said.keys()
    is_whole = _is_whole(reading)
    renamed = bool(_words(name) - _words(f"{old.label} {old.said.get('machine', '')}"))
    # "It's a centrifugal pump" finishes the name, and gives no other.
    other = renamed and bool(old.label) and not _words(old.label) <= _words(name)
    if has("next_drive"):
        asks = has("wants_one|question_word|have_a")
        nothing_else = not any((said, names_old, reading.unplaced, asks))
        return any((is_whole, nothing_else, other, name and said & _LOADS))
    if has("moving_on") and (other or (is_whole and renamed)):
        return True
    if has("correction") and not has("what_if"):
        return False
    another = is_whole and (renamed or has("twin_drive"))
    return another or bool(other and said & _LOADS and not has("what_if"))


def tell(memory: Memory, text: str) -> Reading:
    """Add what a text says to a drive that is not the one being answered."""
    memory.absorb(reading := read(text, library()))
    clauses = leftover_clauses(reading, memory.said)
    memory.unread = memory.unread + [each for each in clauses if each.bears != HARMLESS]
    memory.texts = [*memory.texts, text]
    return reading


def name_in(reading: Reading) -> str:
    """Return what a message calls its drive, with a tag such as "P-102", "line 2" or "B"."""
    message, label = Message(reading.message.cased), reading.things.label
    if not label and _is_whole(reading):
        label = next((hit[0] for hit in message.hits("drive_kind")), reading.stray_noun)
    if label and (start := message.text.find(label.lower())) >= 0:  # the "kiln" of "kiln fan"
        noun = message.follows("drive_kind", start + len(label))
        label = message.cased[start : noun.end() if noun else start + len(label)]
    hit = None if reading.parts else message.follows("drive_tag", 0)
    tag = message.cased[slice(*hit.span(1))] if hit else ""
    name = label if _words(tag) <= _words(label) else f"{tag} {label}"
    return " ".join(word if word.isupper() else word.lower() for word in name.split())


def _is_whole(reading: Reading) -> bool:
    """Return whether a message has all the figures that a size needs."""
    said = reading.said.keys()
    return "torque_nm" in said or ("power_kw" in said and bool(said & {"speeds", "poles"}))


def _letters(name: str) -> set[str]:
    """Return the letters that stand alone in a name. An "a" at its start is the article."""
    return set(re.findall(r"(?<![\w'])(?!^a )[a-z](?![\w'])", name.lower()))


def _words(text: str) -> set[str]:
    return {word.replace("-", "") for word in re.findall(_WORD, Message(text).text)}


def _rough_power_kw(drive: Memory) -> float:
    said = drive.said
    return float(
        said.get("power_kw") or said.get("torque_nm", 0) * said.get("speeds", [1500])[0] / 9550
    )


def _description(drive: Memory) -> set[str]:
    """Return every word and figure that was said of a drive, or answered for it."""
    said = (str(drive.said.get(name, "")) for name in ("machine", "driver"))
    return _words(" ".join([*drive.texts, *said, *drive.parts[:1]])) - {"a"} | _words(drive.label)


def _names(message: Message, drive: Memory) -> list[Span]:
    """Find where a message calls a drive by its name, or by a part of its name."""
    noun = drive.said.get("machine", "").split()[-1:]
    own = _words(drive.label) | set(noun)
    heads = {*noun, *re.findall(r"[a-z]{3,}", Message(drive.label).text)[-1:]}
    heads |= {w for w in own if re.search(r"\d.|.\d", w) or message.cue("driven_word").fullmatch(w)}
    any_word = "|".join(re.sub(r"(?<=[a-z])(?=\d)", "-?", re.escape(each)) for each in own)
    word = rf"(?<![a-z\d.-])(?:{any_word or '(?!)'})s?(?![a-z\d]|[.,/-]\d)"
    spans = []
    for hit in re.finditer(rf"{word}(?: {word})*", message.text):
        start, end = hit.span()
        if len(hit[0]) == 1:
            is_name = bool(re.compile(_LETTER).match(message.cased, start))
        else:  # a word such as the "water" of "water pump" names it only as a noun
            is_noun = message.text.endswith("the ", 0, start) or message.follows("verb", end)
            is_name = bool(is_noun or _words(hit[0]) & heads or _words(hit[0]) == own)
        denied = message.precedes("not_that_drive", start) or message.follows("is_done", end)
        if is_name and not denied:
            spans.append((start, end))
    return spans


def _with_plain_name(message: Message, spans: list[Span]) -> str:
    """Write a name as the reader knows it: "48 on the mincer" is "48 on the machine"."""
    text = message.cased
    for start, end in reversed(spans):
        nouns = message.within("driven_word|motor", start, end)
        if not (start or nouns) and re.match(r" is \d", text[end:]):  # "north is 42 and 32"
            return text[end + len(" is ") :]
        owns = re.search(r"\d \D{0,12}on the $", text[:start]) or message.follows("its_shaft", end)
        if end - start > 1 and (owns or re.search(r"\d|\b[A-Z]$", text[start:end])):
            text = text[:start] + (nouns[-1][0] if nouns else "machine") + text[end:]
    return text
