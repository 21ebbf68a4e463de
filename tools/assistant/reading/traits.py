"""What plain words say of a drive: its driver, its machine, its load and its wishes."""

import re
from contextlib import suppress
from itertools import islice
from typing import get_args

from ....catalog_db.queries import Library
from ....catalog_db.records import Machine
from ....catalog_db.terms import Load
from ...drives.descriptions import read_description
from ...drives.machines import find_machine
from ...values.inputs import InputError
from .reading import Reading, facts
from .text import TAKEN, words

LOADS: tuple[Load, ...] = get_args(Load)


def read_traits(reading: Reading, catalogs: Library, asked: str | None) -> None:
    message, said = reading.message, reading.said
    for rule in words("traits")["rule"]:
        stance = message.stance(rule["cue"])
        barred = any(said.get(name) for name in rule.get("unless_said", ())) or asked == rule["cue"]
        if stance is not None and not (barred or message.has(rule.get("unless", ""))):
            said |= facts(rule.get("stated" if stance else "denied", {}))
    said |= {"hours": 24.0} if said.pop("all_day", False) else {}
    said |= {"driver": "engine"} if "cylinders" in said else {}
    _gearbox(reading)
    _load(reading, asked)
    _machine(reading, catalogs, asked)
    _kinds(reading)
    _makers(reading, catalogs)


def _gearbox(reading: Reading) -> None:
    message, said = reading.message, reading.said
    said |= {"geared": True} if said.get("ratio") else {}
    fast, slow = message.stance("fast_side"), message.stance("slow_side")
    both_described = fast and message.has("output") and not message.has("surely_fast_side")
    if both_described or said.get("both_couplings") or "gearbox_side" in said:
        return
    if fast and (not slow or message.has("coupling_is_fast")):
        said["gearbox_side"] = "input"
    elif not fast and (slow or message.has("gearmotor")):
        said["gearbox_side"] = "output"


def _load(reading: Reading, asked: str | None) -> None:
    """The heaviest that is stated. "No heavy shocks" states none; "not steady" a medium one."""
    message = reading.message
    answers = asked in ("load", "machine") and len(message.text) < 25
    cues = "load_{0}|answer_{0}" if answers and not message.has("not_an_answer") else "load_{0}"
    hits = [(hit.span(), load) for load in LOADS for hit in message.hits(cues.format(load))[:20]]
    shocks = [hit.span() for hit in message.hits("shock")[:20]]  # of no stated strength
    hits += [(at, "large") for at in shocks if not any(a <= at[0] < b for (a, b), _ in hits)]
    message.used += [span for span, _ in hits]
    denied = {"constant": "medium"}
    stated = [denied.get(load) if message.denied(*span) else load for span, load in hits]
    for load in (each for each in LOADS if each in stated):
        reading.said["load"] = load


def _machine(reading: Reading, catalogs: Library, asked: str | None) -> None:
    message = reading.message
    rows = sorted(catalogs.all(Machine), key=lambda row: LOADS.index(row.load))
    listed = {name: row.load for row in rows for name in (row.name, *row.aliases)}
    spaced = message.text.replace("-", " ")
    present = (name for name in listed if name.lower().replace("-", " ") in spaced)
    known = [(re.sub(r"\W", " ", name.lower()) + "s?", name, listed[name]) for name in present]
    for load in (None, *LOADS):
        named = words("machines").get(load or "listed", {}).items()
        known += [(s, name, each) for name, s in named if (each := listed.get(name, load))]
    hits = (
        (h, n, load) for s, n, load in known for h in message.pattern(s).finditer(message.unread)
    )
    found = [(*hit.span(), name, load) for hit, name, load in islice(hits, 40)]
    # What it stands beside is only a place, and so is what it is "at" if there is another machine.
    found = [each for each in found if not message.precedes("beside", each[0])]
    found = [each for each in found if not message.precedes("at_a_place", each[0])] or found
    counts = filter(None, (message.precedes("how_many", each[0]) for each in found))
    message.used += [each[:2] for each in found] + [hit.span() for hit in counts]
    listed_at = {each[:2] for each in found if each[2] in listed}
    # "pump" inside "centrifugal pump" is not a second machine, nor is a later "the pump".
    whole = [
        (name, load, start, end)
        for start, end, name, load in found
        if not any(a <= start and end <= b and b - a > end - start for a, b, *_ in found)
        and not (name not in listed and any(each[2].endswith(f" {name}") for each in found))
        and (name in listed or (start, end) not in listed_at)
        and not (message.denied(start, end) or (name == "mill" and message.has("servo")))
    ]
    if whole:
        name, load, start, end = max(whole, key=lambda m: (LOADS.index(m[1]), m[0] in listed))
        name = name if name in listed or "machine" not in name else message.text[start:end]
        word = re.search(r"[a-z]{5,} $", message.text[max(0, start - 20) : start])
        typed = word[0] + message.text[start:end] if word else ""  # a "centrifical pump"
    elif typed := _unknown_machine(reading, asked):
        name, load = typed, LOADS[-1]
        message.used.append((at := message.text.find(name), at + len(name)))
    else:
        return
    if typed and name not in listed:
        with suppress(InputError):
            name = find_machine(typed, catalogs)[0].name
    if name in words("machines")["whole_kinds"]:  # it may be any that is listed, so the heaviest
        load = max(load, read_description(name, catalogs).load, key=LOADS.index)
    if (is_listed := name in listed) and all(row.name != name for row in rows):
        name = next(row.name for row in catalogs.all(Machine) if name in row.aliases)
    reading.said["machine"] = name if is_listed else None
    reading.said["unlisted"] = None if is_listed else (name, load)


def _unknown_machine(reading: Reading, asked: str | None) -> str:
    """The noun after "driving a", or the whole answer to "what does it drive?"."""
    message = reading.message
    nouns = re.compile(r" ?([a-z]{3,20}(?: [a-z]{3,20}){0,2}|[^\W\d_a-z]{2,8})")
    for hit in message.hits("drives")[:5]:
        noun = nouns.match(message.unread, hit.end())
        if noun and not message.cue("no_machine").search(noun[1]):
            return message.cue("phrase_end").split(noun[1])[0].strip()
    few_words = r"(?:it'?s |it is )?(?:an? )?([^\W\d]+(?: [^\W\d]+){0,2})\.?"
    answer = re.fullmatch(few_words, message.unread)
    plain = asked == "machine" and not (reading.said or message.has("no_machine|not_an_answer"))
    return answer[1][:40] if answer and plain else ""


def _kinds(reading: Reading) -> None:
    message = reading.message
    for kind, spellings in words("machines")["kinds"].items():
        if hit := message.pattern(spellings).search(message.unread):
            message.aside.append(hit.span())
            denied = message.denied(*hit.span()) or message.precedes("other_than", hit.start())
            unwanted = denied and not message.has("why_not")
            (reading.unwanted_kinds if unwanted else reading.kinds).append(kind)
            reading.old_kinds += [kind] * message.near("complaint", *hit.span())
    for wish, kinds in words("machines")["rules_out"].items():
        reading.unwanted_kinds += kinds * bool(message.stance(wish))
    reading.kinds += ["jaw"] * (message.has("jaw_brand") and "jaw" not in reading.kinds)
    for hit in message.hits("element_asked")[:1]:
        message.used.append(hit.span())
        if not (message.denied(*hit.span()) or message.has("failure")):
            shore = re.search(r"\d\d", hit[0])
            reading.said["element"] = shore[0] if shore else hit[0].split()[0]
            reading.unplaced = [each for each in reading.unplaced if "hardness" not in each]


def _makers(reading: Reading, catalogs: Library) -> None:
    """By name or by country: "a Renold one", "not the Chinese maker"."""
    message, stances = reading.message, {}
    makers = [catalogs.catalogs[s.catalog] for s in catalogs.series.values() if s.size_count]
    for each in {catalog.maker: catalog for catalog in makers}.values():
        names = re.findall(r"^\w{3,}|(?<=\()\w+", each.maker.lower())
        names.append(words("machines")["countries"].get(each.country, "(?!)"))
        for hit in message.pattern("|".join(names)).finditer(message.unread):
            message.used.append(hit.span())
            unwanted = message.precedes("other_than", hit.start()) or message.denied(*hit.span())
            if code := re.compile(r" [A-Z]{2,4}[ -]?\d+").match(message.cased, hit.end()):
                if TAKEN not in message.unread[slice(*code.span())]:  # a range that is not held
                    reading.foreign.append(message.cased[hit.start() : code.end()])
            elif not (message.follows("motor|not_ours", hit.end()) or _of_a_part(reading, hit)):
                stances[each.maker] = not unwanted
    if stances and not message.has("failure|compare"):
        others = dict.fromkeys(each.maker for each in makers if each.maker not in stances)
        reading.said["maker"] = tuple([name for name in stances if stances[name]] or others)


def _of_a_part(reading: Reading, maker: re.Match[str]) -> bool:
    """Beside a part a maker only describes it, unless it is asked of a substitute."""
    message, named = reading.message, bool(reading.parts or reading.foreign)
    beside = message.unread[max(0, maker.start() - 5) : maker.end() + 2]
    own = re.search(f"{TAKEN}(?:$| by )", beside) or message.precedes("owned", maker.start())
    return named and bool(own or not message.has("replace"))
