"""What a message asks of the coupling itself: its kind, its element and its maker."""

import re

from ....catalog_db.queries import Library
from ...drives.kind_names import kinds_in
from .parsed_message import Reading
from .text import TAKEN, cue, words

_BARE_KIND = re.compile(r",? an? ([a-z]+)(?= one\b| instead| then| please| for |[,.!]|$)")


def read_wishes(reading: Reading, catalogs: Library) -> None:
    _read_kinds(reading, catalogs)
    held = [each for each in catalogs.series.values() if each.size_count]
    if reading.message.stance("no_grease"):
        reading.unwanted_kinds += [str(each.kind) for each in held if each.lubricated]
    if reading.message.stance("all_metal"):
        soft = (
            e for e in held if cue("not_metal").search(f"{e.kind} {e.material} {e.title}".lower())
        )
        reading.unwanted_kinds += [str(each.kind) for each in soft]
    _read_element(reading)
    makers = (catalogs.catalogs[each.catalog] for each in held)
    _read_makers(reading, {each.maker: each.country or "" for each in makers})


def _read_kinds(reading: Reading, catalogs: Library) -> None:
    message = reading.message
    for start, end, kind, _ in kinds_in(message.unread, catalogs)[:20]:
        message.aside.append((start, end))
        denied = message.denied(start, end) or message.precedes("other_than", start)
        if denied and not message.has("why_not"):
            reading.unwanted_kinds.append(kind)
        elif kind not in reading.kinds:
            reading.kinds.append(kind)
            old = message.precedes("in_place_of", start) or message.near(
                "complaint|failure", start, end
            )
            if old and not message.precedes("wished_for", start):
                reading.old_kinds.append(kind)
    named = reading.kinds or reading.unwanted_kinds
    spare = reading.parts or reading.foreign or message.has("failure")  # "a grid for my 1070T"
    for hit in () if named else message.hits("switch_to" if spare else "switch_to|asks_for")[:3]:
        if word := _BARE_KIND.match(message.unread, hit.end()):  # "make it a grid"
            reading.kinds += [each[2] for each in kinds_in(f"{word[1]} coupling", catalogs)]
            message.aside += [word.span()] if reading.kinds else []
    if message.has("jaw_brand") and "jaw" not in reading.kinds:
        reading.kinds.append("jaw")


def _read_element(reading: Reading) -> None:
    message = reading.message
    hits = message.hits("element_asked")
    if reading.parts or message.has("spare|the_hardness"):
        # A motor's 98 A must not pass for the harder, stronger element.
        bare = (hit for hit in message.hits("hardness") if not message.near("amperes", *hit.span()))
        hits += [hit for hit in bare if hit[0] in " ".join(reading.unplaced)]
    message.used += [hit.span() for hit in hits]
    if hits and not (message.denied(*hits[0].span()) or message.has("failure")):
        shore = re.search(r"\d\d", hits[0][0])
        reading.said["element"] = shore[0] if shore else hits[0][0].split()[0]
        typed = {hit[0] for hit in hits}
        reading.loose = [each for each in reading.loose if each not in typed]
        reading.unplaced = [e for e in reading.unplaced if "hardness" not in e and e not in typed]


def _read_makers(reading: Reading, countries: dict[str, str]) -> None:
    """Read a maker by name or by country: "a Renold one", "not the Chinese maker"."""
    message, wanted = reading.message, {}
    for maker, country in countries.items():
        names = re.findall(r"^\w{3,}|(?<=\()\w+", maker.lower())
        if message.has("origin") or len(message.text) < 40:  # not "the pump came from Italy"
            names.append(words("traits")["countries"].get(country, "(?!)"))
        for hit in message.pattern("|".join(names)).finditer(message.unread):
            message.used.append(hit.span())
            unwanted = (
                message.precedes("other_than", hit.start())
                or message.denied(*hit.span())
                or message.follows("maker_is_ruled_out", hit.end())
            )
            if code := re.compile(r" [A-Z]{2,4}[ -]?\d+").match(message.cased, hit.end()):
                if TAKEN not in message.unread[slice(*code.span())]:  # a range that is not held
                    reading.foreign.append(message.cased[hit.start() : code.end()])
            elif not _only_describes(reading, hit):
                wanted[maker] = not unwanted
    if wanted and not message.has("failure|compare"):
        others = [maker for maker in countries if maker not in wanted]
        reading.said["maker"] = tuple([maker for maker in wanted if wanted[maker]] or others)


def _only_describes(reading: Reading, maker: re.Match[str]) -> bool:
    """Return whether it is the maker of a machine or of a named part, and not of a substitute."""
    message = reading.message
    if message.follows("motor|not_ours", maker.end()):
        return True
    beside = message.unread[max(0, maker.start() - 5) : maker.end() + 2]
    own = re.search(f"{TAKEN}(?:$| by )", beside) or message.precedes("owned", maker.start())
    return bool((reading.parts or reading.foreign) and (own or not message.has("replace")))
