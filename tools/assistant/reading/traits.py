"""What plain words say of a drive: its driver, its machine, its load and its wishes."""

import re
from typing import get_args

from ....catalog_db.queries import Library
from ....catalog_db.records import Machine
from ....catalog_db.terms import Load
from ...drives.machines import find_machine
from ...values.inputs import InputError
from .reading import Reading
from .text import Message, words

LOADS: tuple[Load, ...] = get_args(Load)
_SWITCHES = ("reversing", "outdoor", "stainless", "flange", "zero_backlash")


def read_traits(reading: Reading, catalogs: Library, asked: str | None) -> None:
    message, said = reading.message, reading.said
    for name in _SWITCHES:
        if (stance := message.stance(name)) is not None:
            said[name] = stance
    for opposite, name in (
        ("one_way", "reversing"),
        ("indoor", "outdoor"),
        ("play_is_fine", "zero_backlash"),
    ):
        if message.stance(opposite) and (name == "zero_backlash" or not said.get(name)):
            said[name] = False
    if said.pop("all_day", False) or ("hours" not in said and message.stance("continuous")):
        said["hours"] = 24.0
    if message.stance("often_starts"):
        said["often_starts"] = True
    if message.stance("frequent_peak"):
        said["frequent_peak"] = True
    if message.stance("any_peak") is False and not said.keys() & {"peak_torque_nm", "peak_ratio"}:
        said |= dict.fromkeys(("peak_torque_nm", "peak_ratio", "swing_nm", "frequent_peak"))
    _driver(reading)
    _brake(reading, asked)
    _gearbox(reading)
    _load(reading, asked)
    _machine(reading, catalogs, asked)
    _kinds(reading)
    _makers(reading, catalogs)


def _driver(reading: Reading) -> None:
    message, said = reading.message, reading.said
    fuel_drives = message.stance("fuel") and not message.has("electric")
    if message.stance("engine") or fuel_drives or "cylinders" in said:
        said["driver"] = "engine"
    elif message.stance("servo"):
        said["driver"] = "servo"
    elif message.stance("turbine"):
        said["driver"] = "turbine"
    elif message.stance("electric"):
        said.setdefault("driver", "motor")


def _brake(reading: Reading, asked: str | None) -> None:
    message, said = reading.message, reading.said
    if message.stance("brake") is False:
        said |= dict.fromkeys(("brake", "brake_torque_nm", "brake_diameter_mm"))
    elif message.stance("brake_disc"):
        said["brake"] = "disc"
    elif message.stance("brake_wheel"):
        said["brake"] = "wheel"
    elif asked != "brake" and message.stance("brake") and not message.has("motor_brake"):
        said["some_brake"] = True


def _gearbox(reading: Reading) -> None:
    message, said = reading.message, reading.said
    if message.stance("gearbox") is False:
        said |= dict.fromkeys(("geared", "ratio", "gearbox_side"))
        return
    if message.has("gearbox") or "ratio" in said:
        said["geared"] = True
    fast, slow = message.stance("fast_side"), message.stance("slow_side")
    if message.stance("both_couplings"):
        said["both_couplings"] = True
        return
    if fast and message.has("output") and not message.has("surely_fast_side"):
        return  # both ends of the gearbox are described
    if fast and (not slow or message.has("coupling_is_fast")):
        said["gearbox_side"] = "input"
    elif (slow and not fast) or (message.has("gearmotor") and not fast):
        said["gearbox_side"] = "output"


def _load(reading: Reading, asked: str | None) -> None:
    """The heaviest that is stated. "No heavy shocks" states none."""
    message = reading.message
    answers = len(message.text) < 25 and not message.has("not_an_answer")
    prefix = "answer" if asked in ("load", "machine") and answers else "load"
    hits = [
        (hit, load)
        for load in LOADS
        for name in {f"load_{load}", f"{prefix}_{load}"}
        for hit in message.hits(name)[:20]
    ]
    stated = [load for hit, load in hits if not message.denied(*hit.span())]
    if any(load == "constant" and message.denied(*hit.span()) for hit, load in hits):
        stated.append("medium")  # "not a steady load"
    spans = [hit.span() for hit, _ in hits]
    message.used += spans
    for hit in message.hits("shock")[:20]:  # shocks of no stated strength
        graded = any(start <= hit.start() < end for start, end in spans)
        message.used.append(hit.span())
        if not graded and not message.denied(*hit.span()):
            stated.append("large")
    if stated:
        reading.said["load"] = max(stated, key=LOADS.index)


def _machine(reading: Reading, catalogs: Library, asked: str | None) -> None:
    message, said = reading.message, reading.said
    listed = {machine.name: machine for machine in catalogs.all(Machine)}
    found: list[tuple[int, int, str, Load]] = []
    for machine in listed.values():
        for name in (machine.name, *machine.aliases):
            if name.lower() in message.text and (
                hit := message.pattern(re.escape(name.lower()).replace("\\ ", " ")).search(
                    message.text
                )
            ):
                found.append((*hit.span(), machine.name, machine.load))
    for load in (None, *LOADS):
        for name, spellings in words("machines").get(load or "listed", {}).items():
            if (load or name in listed) and (
                hit := message.pattern(spellings).search(message.text)
            ):
                found.append((*hit.span(), name, load or listed[name].load))
    # "pump" inside "centrifugal pump" is not a second machine, nor is a later "the pump".
    whole = [
        each
        for each in found
        if not any(
            o[0] <= each[0] and each[1] <= o[1] and o[1] - o[0] > each[1] - each[0] for o in found
        )
        and not any(o[2].endswith(f" {each[2]}") and each[2] not in listed for o in found)
        and not message.denied(each[0], each[1])
    ]
    message.used += [each[:2] for each in found]
    if whole:
        *_, name, load = max(whole, key=lambda each: (LOADS.index(each[3]), each[2] in listed))
        if name not in listed and (meant := _misspelt(message, whole[0][0], whole[0][1], catalogs)):
            name = meant
        said |= (
            {"machine": name, "unlisted": None}
            if name in listed
            else {"machine": None, "unlisted": (name, load)}
        )
    elif unknown := _unknown_machine(reading, asked):
        message.used.append((at := message.text.find(unknown), at + len(unknown)))
        meant = _listed_name(unknown, catalogs)
        said |= {"machine": meant, "unlisted": None if meant else (unknown, "large")}


def _misspelt(message: Message, start: int, end: int, catalogs: Library) -> str | None:
    """The listed machine in "centrifical pump"."""
    word = re.search(r"[a-z]{5,} $", message.text[max(0, start - 20) : start])
    return _listed_name(word[0] + message.text[start:end], catalogs) if word else None


def _listed_name(text: str, catalogs: Library) -> str | None:
    try:
        return find_machine(text, catalogs)[0].name
    except InputError:
        return None


def _unknown_machine(reading: Reading, asked: str | None) -> str | None:
    """The noun after "driving a", or the whole answer to "what does it drive?"."""
    message = reading.message
    for hit in message.hits("drives")[:5]:
        noun = re.compile(r" ?([a-z]{3,20}(?: [a-z]{3,20}){0,2}|[^\W\d_a-z]{2,8})").match(
            message.unread, hit.end()
        )
        if noun and not message.cue("no_machine").search(noun[1]):
            stop = message.cue("phrase_end").search(noun[1])
            return noun[1][: stop.start() if stop else None].strip() or None
    answer = re.fullmatch(
        r"(?:it'?s |it is )?(?:an? )?([^\W\d]+(?: [^\W\d]+){0,2})\.?", message.unread
    )
    plain = not reading.said and not any(map(message.has, ("no_machine", "not_an_answer")))
    return answer[1][:40] if answer and asked == "machine" and plain else None


def _makers(reading: Reading, catalogs: Library) -> None:
    """By name or by country: "a Renold one", "not the Chinese maker"."""
    message, stances = reading.message, {}
    makers = {each.maker: each.country for each in catalogs.catalogs.values()}
    for maker, country in makers.items():
        names = re.findall(r"^\w{3,}|(?<=\()\w+", maker.lower())
        names += filter(None, [words("machines")["countries"].get(country)])
        for hit in message.pattern("|".join(names) or "(?!)").finditer(message.unread):
            unwanted = message.precedes("other_than", hit.start())
            message.used += [hit.span(), *[each.span() for each in [unwanted] if each]]
            if not (message.follows("motor", hit.end()) or message.follows("not_ours", hit.end())):
                stances[maker] = not (unwanted or message.denied(*hit.span()))
    if stances and not (reading.parts or reading.foreign or message.has("failure")):
        wanted = [maker for maker, stance in stances.items() if stance]
        reading.said["maker"] = tuple(wanted or (each for each in makers if each not in stances))
    for hit in message.hits("element_asked")[:1]:
        message.used.append(hit.span())
        if not (message.denied(*hit.span()) or message.has("failure")):
            shore = re.search(r"\d\d", hit[0])
            reading.said["element"] = shore[0] if shore else hit[0].split()[0].removeprefix("poly")
            reading.unplaced = [each for each in reading.unplaced if "hardness" not in each]


def _kinds(reading: Reading) -> None:
    message = reading.message
    for kind, spellings in words("machines")["kinds"].items():
        hit = message.pattern(spellings).search(message.unread)
        if kind == "jaw" and not hit:
            hit = message.cue("jaw_brand").search(message.text)
        if hit:
            message.aside.append(hit.span())
            denied = message.denied(*hit.span()) and not message.has("why_not")
            (reading.unwanted_kinds if denied else reading.kinds).append(kind)
