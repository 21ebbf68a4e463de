"""Find the names in a message: models, order codes, spares, series, other makers, motor frames."""

import re
from collections.abc import Iterator
from itertools import islice

from ....catalog_db.names import name_key
from ....catalog_db.queries import Library
from ...drives.shafts import find_frame
from ...parts.lookup import parts_in, read_part
from ...parts.model_names import namesakes
from ...parts.name_search.index import Index, index
from ...parts.other_makers import foreign_in
from ...values.input_types import InputError
from .amounts import unit_at
from .parsed_message import Guess, Option, Question, Reading
from .text import TAKEN, Message

MOST_NAMES = 12
_NAME_END = r"(?![a-z\d]|[.,/]\d)"
# Letters and a number, which may be a name: al-95, gf20, mt3-b, l-090/095
_CODE = r"(?<![a-z\d])([a-z]{1,8})([ -]?)(\d(?:[\d?*]*\d)?(?:/0\d\d)?)([a-z]|-[a-z\d])?s?"
_BORE = r"φ?(?:[a-z]{1,2}|j1[ab])?\d{1,4}(?:\.\d{1,3})?[a-z]?(?: ?[x×*] ?\d{1,4})?"
_CAPITALS = r"\b(?:[A-Z]{2,6}[ -]?|[A-Za-z]{2,6}-|(?<= )[A-Z][a-z]{3,} [A-LN-Z])\d{2,4}[A-Z]?\b"
_FRAME = (
    r"(?<![a-z\d.])(?<!\d[,/])(y[a-z]{0,3}\d?-|y[a-z]{0,2} ?)?(\d{2,3})"
    r"( ?(?:ts?c?|[sml][a-c]?|h?c|h|(?<=\d)[ab]))?"
    r"(?:(?<=[sml])\d)?(?:-(\d)(?!\d|[.,]\d))?(?![a-z\d]|[.,]\d|/[a-z])"
)


def read_names(reading: Reading, catalogs: Library) -> None:
    message = reading.message
    _foreign(reading, catalogs)
    # Each of our names has a number with no unit, so a plain drive skips the slow look-ups.
    numbers = _unitless(message, r"(?:(?:[,;:]|shafts) \d+ and )?\d+(?:[.,]\d+)*")
    if any(numbers) or any(_codes(message)):
        for read in (_spares, _models, _frames, _near_names, _sizes_only):
            read(reading, catalogs)
    _series(reading, catalogs)
    _not_held(reading)
    places = {name: start for start, name in reading.typed_names.items()}
    reading.parts = sorted(dict.fromkeys(reading.parts), key=lambda name: places.get(name, 0))
    # In "I went from an 075 to an 095" the question is about the second.
    for names in (reading.parts, reading.guesses, reading.foreign):
        if names[1:] and message.has("went_from") and not message.has("versus"):
            reading.superseded = bool(names.pop(0))


def _is_quantity(message: Message, end: int) -> bool:
    unit = unit_at(message, end) if message.text[end - 1].isdigit() else None
    return bool(unit and unit.name not in ("x", "×", "in", "c", "m", "p"))


def _unitless(message: Message, regex: str) -> Iterator[re.Match[str]]:
    """Yield the matches in the unread text that do not end in a figure with a unit."""
    hits = islice(re.finditer(regex, message.unread), 100)
    return (hit for hit in hits if not _is_quantity(message, hit.end()))


def _codes(message: Message) -> Iterator[re.Match[str]]:
    """Yield what may be a name. A unit may follow "MLS12", as in "MLS12 in pounds"."""
    hits = islice(re.finditer(_CODE + _NAME_END, message.unread), 100)
    return (hit for hit in hits if hit[2] != " " or not _is_quantity(message, hit.end()))


def _add(reading: Reading, names: list[str], name: str, start: int, end: int) -> None:
    if len(names) < MOST_NAMES:
        names.append(name)
        reading.typed_names[start] = name
    reading.message.take(start, end)


def _foreign(reading: Reading, catalogs: Library) -> None:
    """First, since "Lovejoy L100" holds the name of Rathi's L100."""
    message = reading.message
    for start, end, foreign in foreign_in(message.cased, catalogs):
        if not _is_quantity(message, end):
            _add(reading, reading.foreign, foreign.name, start, end)
    for hit in islice(message.cue("other_maker").finditer(message.unread), MOST_NAMES):
        held = " ".join([*catalogs.series, *(each.maker for each in catalogs.catalogs.values())])
        if name_key(hit[0]) not in name_key(held):
            # A family may follow the maker, as in "Vulkan Vulastik L 2211".
            family = re.compile(r" [A-Z][A-Za-z-]{4,12}(?= [A-Z\d])").match(
                message.cased, hit.end()
            )
            size = message.cue("other_size").match(message.text, (family or hit).end())
            end = size.end() if size and not _is_quantity(message, size.end()) else hit.end()
            reading.foreign.append(message.cased[hit.start() : end])
            message.take(hit.start(), end)


def _spares(reading: Reading, catalogs: Library) -> None:
    """L095 is one maker's spider and others' coupling. A spider has no rating to ask about."""
    message = reading.message
    rated = message.has("check|compare|label_torque") and not message.has("spare")
    for hit in _codes(message):
        typed, before = hit[0].removesuffix("s"), message.text[: hit.start()].split()[-1:]
        if not (spare := catalogs.find_spare(typed)):
            continue
        name = re.sub("[ -]", "", typed.upper())
        if before and before[0] in catalogs.catalogs and read_part(f"{before[0]} {name}", catalogs):
            continue  # Rathi L095
        if not (re.fullmatch(r"L\d{3}", name) and (rated or "-" not in typed)):
            _add(reading, reading.spares, spare.model, *hit.span())
            reading.typed_names[hit.start()] = typed.upper()
        elif sizes := namesakes(name, catalogs):
            _add(reading, reading.parts, sizes[0].ref, *hit.span())
            if message.has("spare"):  # `spares` tells the two apart itself
                reading.typed_names[hit.start()] = name
        else:
            _add(reading, reading.foreign, f"Lovejoy {name}", *hit.span())


def _models(reading: Reading, catalogs: Library) -> None:
    """Find whole names, with a maker, an element or an order code: "rotex28 98sha"."""
    message = reading.message
    singular = re.sub(r"(?<=\d)s\b|(?<=\d[A-Z])s\b", " ", message.cased[:2000])  # three DSR-100s
    for start, end, part in parts_in(singular, catalogs):
        if TAKEN in message.unread[start:end]:
            continue
        if not part.order and (word := re.search(" [a-z]{4,}$", singular[start:end])):
            end -= len(word[0])  # the request needs the "grid" of "my 1070T grid is worn"
        name = part.size.qualified(part.order.code) if part.order else part.name
        if name_key(part.size.model) not in name_key(typed := message.cased[start:end]):
            reading.notes.append(f"I take {typed} to be {part.name}.")
        bores = _bores_after(message, name, end, catalogs)
        name, end = name + bores, end + len(bores)
        _add(reading, reading.parts, name, start, end + message.text.startswith("s", end))
    for hit in _unitless(message, rf"(?<![a-z\d.,/])\d{{2,5}}{_NAME_END}"):
        if (size := catalogs.find_size(hit[0])) and _number_is_a_model(message, *hit.span()):
            _add(reading, reading.parts, size.ref, *hit.span())


def _bores_after(message: Message, model: str, end: int, catalogs: Library) -> str:
    """Return the rest of an order code, even a wrong one: the user may ask whether it is right."""
    bores = re.compile(rf" ?(?:coupling|联轴器)?[ -]*{_BORE}( ?[-/] ?{_BORE})?{_NAME_END}")
    if not (code := bores.match(message.unread, end)) or _is_quantity(message, code.end()):
        return ""
    part = read_part(model + (typed := message.cased[end : code.end()]), catalogs)
    # One bore alone must be a standard one: "AL-095 24H a day" and "ML3 4P" have none.
    single = part and part.order and part.order.bores and all(b.standard for b in part.order.bores)
    single = single and re.search("[A-Z]", typed) and not message.follows("per_day", code.end())
    return typed if part and (code[1] or single) else ""


def _number_is_a_model(message: Message, start: int, end: int) -> bool:
    """Some models are bare numbers. Such a number is a figure unless the words point at it."""
    before, after = message.text[:start].strip(" -"), message.text[end:]
    if re.match(r" ?(?:[x×/-]|and|to) ?\d+ ?(?:mm|in|\")", after) or message.follows(
        "shaft|motor", end
    ):
        return False
    if before == "is" or message.cue("model_word").fullmatch(before.rpartition(" ")[2]):
        return True
    numbers = list(islice(re.finditer(r"\d+", message.text), MOST_NAMES))
    asks = message.has("about|check|compare|replace") or re.match(r"does |.*\?", message.text)
    leads = not before and after.strip(" ?.")  # "1441 max speed"
    figures = any(_is_quantity(message, each.end()) for each in numbers)
    return bool((asks or leads) and not figures and (len(numbers) == 1 or message.has("compare")))


def _frames(reading: Reading, _: Library) -> None:
    message = reading.message
    for hit in message.hits("stepper_frame")[:MOST_NAMES]:
        face = re.sub(r"\D", "", hit[0])
        # NEMA 42 is also the frame of a small induction motor.
        if "nema" not in hit[0] or face != "42" or message.has("servo|stepper"):
            reading.said["driver"] = "stepper"
            reading.said |= {"stepper": f"NEMA {face}"} if "nema" in hit[0] else {}
            message.take(*hit.span())
    for hit in islice(re.finditer(_FRAME, message.unread), 200):
        if _is_a_frame(message, hit):
            _read_frame(reading, hit)


def _is_named_a_frame(message: Message, hit: re.Match[str]) -> bool:
    return bool(message.precedes("frame", hit.start()) or message.follows("frame_after", hit.end()))


def _is_a_frame(message: Message, hit: re.Match[str]) -> bool:
    """Whether it is called a frame, or is plainly one: Y132M, 132M, 213t, 56C, "motor 315 L"."""
    letters = message.cased[slice(*hit.span(3))]
    if hit[1] or _is_named_a_frame(message, hit):
        return bool(letters) or not _is_quantity(message, hit.end(2))
    if letters[:1] == " ":  # elsewhere that is litres
        return letters[1] in "SML" and bool(message.precedes("electric_motor", hit.start()))
    if letters.upper() == "C":
        return hit[2] == "56" and not message.precedes("label_temperature", hit.start())
    sure = re.match("[SMLTt]", letters) or (
        re.match("[sml]", letters) and message.near("motor", *hit.span())
    )
    return bool(sure) and not message.follows("tank", hit.end())


def _read_frame(reading: Reading, hit: re.Match[str]) -> None:
    message, (maker, number, letters, poles) = reading.message, hit.groups("")
    nearby = message.text[max(0, hit.start() - 14) : hit.end() + 6]
    standard = "NEMA " if "nema" in nearby else "IEC " if "iec" in nearby or maker else ""
    # The A or B of 71B is the length of the winding.
    frame = f"{standard}{number}{'' if letters in ('a', 'b') else letters.strip().upper()}"
    try:
        find_frame(frame, 4)
        reading.said["frame"] = frame
    except InputError as error:
        if not _is_named_a_frame(message, hit):
            return
        if options := tuple(Option({"frame": c}, c.split()[0].lower()) for c in error.choices):
            text = f"{str(error).removesuffix('; say which')}. Which is it?"
            reading.doubts.append(Question("frame", text, options))
        else:
            reading.leave(frame, "a frame that I do not know", matters=True)
    reading.said |= {"poles": int(poles)} if poles in ("2", "4", "6", "8") else {}
    message.take(*hit.span())


def _near_names(reading: Reading, catalogs: Library) -> None:
    """Complete a spare's name that lacks only its type (MT3), and guess at a misspelt model."""
    message = reading.message
    for hit in _codes(message):
        typed, names = message.cased[slice(*hit.span())], index(catalogs)
        key = name_key(typed)
        longer = (each for each, _ in names.starting_with(key) if each[len(key) :].isalpha())
        if exact := catalogs.find_size(typed):
            _add(reading, reading.parts, exact.ref, *hit.span())
        elif message.has("spare") and (spare := catalogs.find_spare(next(longer, ""))):
            _add(reading, reading.spares, spare.model, *hit.span())
        elif len(reading.guesses) < 3 and _may_be_misspelt(message, hit, names):
            from ...parts.name_search.matching import suggestions

            reading.guesses.append(Guess(typed, suggestions(typed, catalogs), size_only=False))
            message.take(*hit.span())


def _may_be_misspelt(message: Message, code: re.Match[str], names: Index) -> bool:
    """Whether a code has the letters of a series' models in any order, and is no word or unit."""
    letters, start = code[1].upper(), code.start()
    a_word = code[2] == " " and len(letters) == 2 and not message.cased.startswith(letters, start)
    a_unit = letters == "MM" and re.search(r"\d ?$|[/·.*]$", message.text[:start][-2:])
    if (
        a_word
        or a_unit
        or not 2 <= len(letters) <= 4
        or message.follows("other_product", code.end())
    ):
        return False
    sizes = (each for each, (places, _) in names.by_letters.items() if places[0] < names.size_count)
    return sorted(letters) in map(sorted, sizes)


def _sizes_only(reading: Reading, catalogs: Library) -> None:
    """Guess at a size with no series: "an 075", "why not the 38?"."""
    message = reading.message
    for hit in _unitless(message, r"(?<![a-z\d.,/:-])(?<!\d )\d{1,3}k?(?![a-z\d]|[.,/:]\d)"):
        ends = message.cue("after_size").match(message.text, hit.end())
        sure = hit[0][0] == "0" or (ends and message.precedes("size_word", hit.start()))
        if sure and len(reading.guesses) < 3:
            number, names = re.compile(rf"[A-Z]+{int(hit[0].rstrip('k'))}[A-Z]*"), index(catalogs)
            sizes = names.entries[: names.size_count]
            if models := [each.ref for each in sizes if number.fullmatch(each.key)]:
                reading.guesses.append(Guess(hit[0], models, size_only=True))
                message.take(*hit.span())


def _series(reading: Reading, catalogs: Library) -> None:
    """Short names are also words (al, mm, ml), so they count in capitals or beside "series"."""
    message, names = reading.message, {s.id: s.id for s in catalogs.series.values()}
    for series in catalogs.series.values():  # with a family's name in Japanese
        own = [word for word in series.keywords if word.endswith(("フレックス", "ヘリカル"))]
        own += [series.family] if series.family and series.size_count else []
        names |= dict.fromkeys(own, series.family or series.id)
    possible = (name for name in names if name.lower()[:3].strip("-") in message.unread)
    for name in sorted(possible, key=len, reverse=True):
        spelled = re.escape(name.lower()).replace(r"\-", "[ -]?")
        for hit in re.finditer(rf"(?<![a-z\d])(?<!\d ){spelled}(?![a-z\d])", message.unread):
            if _is_a_series(message, *hit.span()):
                reading.series = list(dict.fromkeys([*reading.series, names[name]]))
                message.take(*hit.span())


def _is_a_series(message: Message, start: int, end: int) -> bool:
    if message.follows("supply_word", end):  # a DC motor
        return False
    typed = message.cased[start:end]
    capitals = typed.isupper() and not message.cased.isupper()
    labelled = message.follows("series_word", end) or message.precedes("series_word", start)
    plain = not typed.isdigit() and (len(typed) > 2 or len(message.text) <= len(typed) + 1)
    a_word = message.cue("not_a_family").fullmatch(typed.lower())
    return capitals or bool((labelled or plain) and not a_word)


def _not_held(reading: Reading) -> None:
    """A code such as MAG-23 is a part if it is called a coupling, or is asked about as one."""
    message = reading.message
    for hit in islice(re.finditer(_CAPITALS, message.cased), MOST_NAMES):
        start, end = hit.span()
        if TAKEN in message.unread[start:end] or _is_quantity(message, end):
            continue
        other = message.precedes("numbered|motor|driven_word", start)
        if other or message.follows("no_part", end) or message.follows("standard", start):
            continue
        called = message.follows("coupling", end) or message.precedes("coupling|asked_about", start)
        if called and reading.requests.get("outside", 0) <= 0.6:
            reading.foreign.append(hit[0])
            message.take(start, end)
