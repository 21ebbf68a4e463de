"""Things that are counted: shifts, starts, cylinders and gear ratios."""

import math
import re
from functools import cache
from itertools import islice

from .amounts import Amount
from .nearby_words import Surroundings
from .numerals import numeral_source, numeral_value
from .parsed_message import Reading
from .text import Message, source, words

SHIFT_HOURS = 8
_PER_HOUR = {"per_second": 3600, "per_minute": 60, "per_hour": 1, "per_shift": 1 / SHIFT_HOURS}
_PERIODS = (*_PER_HOUR, "per_day")


def read_set_phrases(reading: Reading) -> None:
    """Read the phrases whose numbers are no amounts of their own: "24/7", "V8", "20:1", "1日"."""
    message = reading.message
    for hit in _take(message, "taper"):
        reading.leave(hit[0], "a taper")
    for hit in _take(message, "slope"):
        slope = numeral_value(hit[1]) / (100 if hit[2] else 1000)
        reading.said["angular_deg"] = round(math.degrees(math.atan(slope)), 4)
    for name in ("index", "plate_field"):
        _take(message, name)
    for read in (_working_day, _clock, _cylinders, _ratio, _intervals):
        read(reading)
    for name in ("one_period", "working"):
        _take(message, name)
    if len(message.text) < 30:
        _take(message, "place")


@cache
def _phrase(regex: str) -> re.Pattern[str]:
    regex = regex.strip().replace("<n>", rf"(?<![\d.,])(\d\d?(?!\d)|{numeral_source()})")
    regex = regex.replace("<numeral>", f"(?:{numeral_source()})")
    return re.compile(re.sub(r"<\w+>", lambda cue: source(cue[0]), regex.replace("\n", "|")))


def _take(message: Message, name: str) -> list[re.Match[str]]:
    """Find a phrase of words/phrases.toml, and mark it as read."""
    phrase = words("phrases")[name]
    if not (
        message.may_hold(phrase["needs"]) or re.search(phrase.get("or_needs", "^$"), message.text)
    ):
        return []
    hits = list(islice(_phrase(phrase["regex"]).finditer(message.unread), 50))
    for hit in hits:
        message.take(*hit.span())
    return hits


def _hour_of_day(time: re.Match[str]) -> float:
    hour, minutes, when = numeral_value(time[2] or "12"), int(time[3] or 0), time[4] or time[0]
    hour += minutes / 60 + 0.5 * bool(time[1])
    if not re.search(r"[ap]\.?m|morning|night|evening|noon|midday", when):
        return hour
    small_hours = "night" in when and hour % 12 < 5  # midnight, and two at night
    return hour % 12 if small_hours or re.search(r"a\.?m|morning", when) else hour % 12 + 12


def _clock(reading: Reading) -> None:
    """Times of day pair off as starts and ends. If one is left over, all are reported."""
    times = _take(reading.message, "clock") if reading.message.has("plain_time") else []
    if not times or len(times) % 2:
        reading.loose += [reading.message.cased[slice(*each.span())] for each in times]
        return
    hours = [_hour_of_day(each) for each in times]
    if not (times[-1][3] or times[-1][4]) and hours[-2] < 12 and 0 < hours[-1] < 12:
        hours[-1] += 12  # "6 am to 10" may be four hours or sixteen, so the longer counts
    days = [(end - start) % 24 or 24 for start, end in zip(hours[::2], hours[1::2], strict=True)]
    reading.said["hours"] = min(24.0, max(sum(days), reading.said.get("hours", 0)))


def _is_a_jam(message: Message, start: int, end: int) -> bool:
    """Whether what recurs there is a jam or a peak: named, or pointed at by "that happens"."""
    pointed_at = message.near("that_happens", start, end) and message.within("jam", 0, start)
    is_jam = message.near("jam", start, end) or bool(pointed_at)
    return is_jam and not message.near("start", start, end)


def _working_day(reading: Reading) -> None:
    message, said = reading.message, reading.said
    for hit in _take(message, "count_in_a_time"):
        hours = numeral_value(hit[2]) / (60 if hit[3] else 1)
        if hours and message.near("start", *hit.span()):
            said["starts"] = round(float(hit[1].replace(",", "")) / hours, 2)
            if hit[4] and hours > SHIFT_HOURS:
                said["hours"] = min(24.0, hours)
        else:
            reading.leave(hit[0], matters=True)
    if any(not message.denied(*hit.span()) for hit in _take(message, "all_day")):
        said["all_day"] = True
    for hit in _take(message, "shifts"):
        said["hours"] = min(24.0, numeral_value(hit[1]) * numeral_value(hit[2] or hit[3] or "8"))


def _cylinders(reading: Reading) -> None:
    """They belong to the engine or to the compressor, whichever is named nearer."""
    for hit in _take(reading.message, "cylinders"):
        owners = [
            (max(word.start() - hit.end(), hit.start() - word.end() + 12), key)
            for name, key in (("engine", "cylinders"), ("cylinder_machine", "machine_cylinders"))
            for word in reading.message.within(name, max(0, hit.start() - 30), hit.end() + 30)
        ]
        engine_only = reading.message.has("engine|fuel") and not reading.message.has("pistons")
        owner = "cylinders" if engine_only or not owners else min(owners)[1]
        reading.said[owner] = numeral_value(hit[1] or hit[2] or hit[3])


def _ratio(reading: Reading) -> None:
    for hit in _take(reading.message, "ratio"):
        ratio = numeral_value(hit[1] or hit[2] or hit[3])
        if ratio > 1 and not reading.message.has("step_up"):
            reading.said["ratio"] = ratio * reading.said.get("ratio", 1)  # stages multiply
        elif ratio != 1:
            reading.leave(hit[0], "not a reduction: give the coupling's own speed", matters=True)


def _intervals(reading: Reading) -> None:
    """Read "every two minutes". Whatever recurs so often, starts are the worst that it can be."""
    for hit in _take(message := reading.message, "interval"):
        count = numeral_value(hit[1] or ("2" if hit[2] else "1"))
        seconds = count * (1 if hit[3] else 60 if hit[4] else 3600)
        named = message.near("start", *hit.span())
        if _is_a_jam(message, *hit.span()):
            reading.said["frequent_peak"] = True
        elif seconds and (named or (hit[1] and seconds < 3600)):
            # "Every hour" may only be the period of a count, which then replaces this.
            reading.said["starts"] = starts = round(3600 / seconds, 2)
            if not named:
                reading.notes.append(f"I took “{hit[0].strip()}” as {starts:g} starts an hour.")
        elif hit[1] or not message.near("count", *hit.span()):
            reading.leave(message.cased[hit.start() : hit.end()], "a time", matters=True)


def read_counts(reading: Reading, around: Surroundings) -> list[Amount]:
    """Take the starts, and return the amounts that are left."""
    rates: dict[str, float] = {}
    for amount, period in [(a, period) for a in around.amounts if (period := _period(around, a))]:
        amount.dimension, amount.used = "starts", True
        if _is_a_jam(around.message, amount.start, amount.end):
            reading.said["frequent_peak"] = True
        elif around.is_anothers(amount):
            amount.used, amount.other = False, "another machine's starts"
        else:
            key = "starts_a_day" if period == "per_day" else "starts"
            rate = amount.number * _PER_HOUR.get(period, 1)
            rate, earlier = rate + bool(around.before("more_than", amount)), rates.get(key, 0.0)
            # Starts and brakings add up; the two ends of a range do not.
            ranged = amount.link in ("range", "either")
            rates[key] = max(earlier, rate) if ranged else earlier + rate
    reading.said |= rates
    return [each for each in around.amounts if not (each.used or each.dimension == "starts")]


def _period(around: Surroundings, amount: Amount) -> str | None:
    """If it is a count of starts, return the cue of its period."""
    message, after = around.message, around.neighbour(amount, 1)
    if not (amount.bare or amount.unit in ("x", "×")):
        return None
    if after and after.link in ("range", "either"):  # "5 to 10 starts"
        return _period(around, after) if after.bare else None
    noun = around.after("count|start", amount)
    if noun and amount.link and after and message.only_fillers(noun.end(), after.start):
        return None  # in "24/24 starts 200 times" it is a verb
    labelled = message.within("start", *around.left(around.group(amount)[0]))
    if not (noun or labelled or amount.spelled or amount.unit):
        return "per_hour" if around.after("per_hour", amount) else None
    if around.near("not_starts", amount) and not around.says("start", amount):
        return None
    return _nearest_period(around, amount)


def _nearest_period(around: Surroundings, amount: Amount) -> str | None:
    """One that follows the number counts as a little nearer. With none, starts are hourly."""
    message = around.message
    found = [
        (max(hit.start() - amount.end, amount.start - hit.end() + 6), name)
        for name in _PERIODS
        for hit in message.within(name, *message.clause(amount.start, amount.end))
        if hit.start() < amount.start or hit[0][0] not in "每毎1一"  # these lead their number
    ]
    if found and min(found)[0] < 30:
        return min(found)[1]
    hourly = around.after("start", amount) or around.before("starts_label", amount)
    return "per_hour" if hourly and not around.near("per_long", amount) else None
