"""Things that are counted: shifts, starts, cylinders, gear ratios and factors."""

import math
import re
from itertools import islice

from .amounts import Amount
from .labels import Surroundings
from .numerals import numeral_source, numeral_value
from .reading import Reading
from .text import EDGE, Message, source

SHIFT_HOURS = 8
_PER_HOUR = {
    "per_second": 3600.0,
    "per_minute": 60.0,
    "per_hour": 1.0,
    "per_shift": 1 / SHIFT_HOURS,
}
_CLOCK = r"(?<![\d.])(\d\d?) ?([ap])m ?(?:to|-|until|till) ?(\d\d?) ?([ap])m"
_DECIMAL = r"(\d{1,4}(?:[.,]\d{1,3})?)"
_SHIFTS = (
    r"<n>(?:[ x×-]{0,3}(\d\d?)[ -]?<hours> ?)?[ -]?<shift>(?: (?:of|de|a|zu) (\d\d?) ?<hours>)?"
)
_CYLINDERS = (
    r"<n>[ -]?<cylinder>"
    r"|(?<![a-z\d])(?:v|inline|straight)[ -]?(2|4|6|8|12|twin)(?![a-z\d.]| ?(?:kw|hp))"
    r"|<cylinder>[ :=]+(\d\d?)(?![\d.,]| ?(?:kw|hp|ps|cv))"
)
_RATIO = (
    rf"(?<![\d.:]){_DECIMAL} ?(?::|to|-to-) ?1(?![\d/-]|[.,]\d| ?(?:in|mm|\"|kw|hp))"
    rf"|(?<![\d.:])(?<!shaft )(?<!taper )(?<![a-z])1 ?: ?{_DECIMAL}"
    rf"|<ratio>(?:[ :=]|is|of|de|von|为|為|は)*(?:1/)?{_DECIMAL}(?![\d.,]*(?: ?:| to 1))"
)
_COUNT_IN_A_TIME = (
    r"(?<![\d.,])(\d[\d,]{0,5}) ?<count>(?: and stops)? ?"
    r"(?:per|in|an?|each|every|over|/)(?: an?| each)? ?"
    rf"{_DECIMAL}[ -]?(?:(<minutes>)|<hours>)(?![a-z])(?:[ -](<shift>|day))?"
)
_INTERVAL = (
    rf"<every> ?{_DECIMAL}? ?(?:(<seconds>)|(<minutes>)|<hours>)(?![a-z])"
    r"(?<!每小时)(?<!每分钟)(?<!每分)(?<!每秒)"
)


def read_set_phrases(reading: Reading) -> None:
    """Phrases whose numbers are no amounts of their own: "24/7", "V8", "20:1", "1日"."""
    message = reading.message
    for hit in _take(message, r"1 ?: ?\d\d?(?= ?<tapered>)", "tapered"):
        reading.leave(hit[0], "a taper")
    for read in (_per_shift, _working_day, _cylinders, _ratio, _intervals):
        read(reading)
    _take(message, "<one_period>", "one_period")
    _take(message, r"(?<![\d.])(?:9550|9549|9740|7020|5252|63025) ?[x×*][^=,;]{1,30}=")  # working
    _take(message, r"(?:(?<=\b[dtjnpkm])|(?<=shaft)|(?<=shaft ))[1-4](?= ?[=:]| is )")  # d1=38
    _take(message, r"(?<=\d )1(?=/h)")
    if message.has("compare") and len(message.text) < 30:
        _take(message, r"(?<![\w.-])[1-3](?![\w.])")  # places in the last list


def _take(message: Message, regex: str, *needs: str) -> list[re.Match[str]]:
    """<name> stands for a cue, and <n> for a small number. Without one of `needs` it is skipped."""
    if needs and not any(message.may_hold(f"<{name}>") for name in needs):
        return []
    regex = regex.replace("<n>", rf"(?<![\d.,])(\d{{1,2}}|{numeral_source()})")
    regex = re.sub(r"<\w+>", lambda name: source(name[0]), regex)
    hits = list(islice(re.finditer(regex, message.unread), 50))
    for hit in hits:
        message.take(*hit.span())
    return hits


def _per_shift(reading: Reading) -> None:
    """The period of "500 starts per 8 hour shift" or "30 starts in 10 minutes"."""
    for hit in _take(reading.message, _COUNT_IN_A_TIME, "start"):
        hours = float(hit[2].replace(",", ".")) / (60 if hit[3] else 1)
        if hours and (hit[0].count("start") or reading.message.near("start", *hit.span())):
            reading.said["starts"] = round(float(hit[1].replace(",", "")) / hours, 2)
            if hit[4] and hours > SHIFT_HOURS:
                reading.said["hours"] = min(24.0, hours)
        else:
            reading.leave(hit[0], matters=True)


def _working_day(reading: Reading) -> None:
    message, said = reading.message, reading.said
    for hit in _take(message, f"{EDGE}<all_day>{EDGE}", "all_day"):
        if not message.denied(*hit.span()):
            said["all_day"] = True
    for hit in _take(message, _SHIFTS, "shift"):
        hours = numeral_value(hit[1]) * float(hit[2] or hit[3] or SHIFT_HOURS)
        said["hours"] = min(24.0, hours)
    for hit in _take(message, _CLOCK):
        start, end = (int(hit[n]) % 12 + 12 * (hit[n + 1] == "p") for n in (1, 3))
        said["hours"] = float((end - start) % 24 or 24)


def _cylinders(reading: Reading) -> None:
    """They belong to the engine or to the compressor, whichever is named nearer."""
    for hit in _take(reading.message, _CYLINDERS, "cylinder", "engine", "fuel", "vee"):
        owners = [
            (max(word.start() - hit.end(), hit.start() - word.end() + 12), key)
            for name, key in (("engine", "cylinders"), ("cylinder_machine", "machine_cylinders"))
            for word in reading.message.within(name, max(0, hit.start() - 30), hit.end() + 30)
        ]
        count = numeral_value(hit[1] or hit[2] or hit[3])
        reading.said[min(owners)[1] if owners else "cylinders"] = count


def _ratio(reading: Reading) -> None:
    ratios = [
        float((hit[1] or hit[2] or hit[3]).replace(",", "."))
        for hit in _take(reading.message, _RATIO)
    ]
    if reading.message.has("step_up"):
        ratios = [1 / ratio if ratio > 1 else ratio for ratio in ratios]
    if stages := [ratio for ratio in ratios if ratio > 1]:
        reading.said["ratio"] = math.prod(stages)
    for ratio in ratios:
        if ratio < 1:
            reading.leave(f"{ratio:g}", "not a reduction: give the coupling's own speed", True)


def _intervals(reading: Reading) -> None:
    message = reading.message
    for hit in _take(message, _INTERVAL, "every"):
        unit_s = 1 if hit[2] else 60 if hit[3] else 3600
        seconds = float((hit[1] or "1").replace(",", ".")) * unit_s
        if seconds and message.near("start", *hit.span()):
            # "Every hour" may only be the period of a count: "5 starts every hour".
            reading.said["starts" if hit[1] else "starts_at_least"] = round(3600 / seconds, 2)
        elif hit[1]:
            reading.leave(message.cased[hit.start() : hit.end()], "a time")


def plain_number(amount: Amount) -> float:
    trial = Amount(0, 0, "", amount.digits)
    trial.give_unit("starts")
    return trial.value


def read_counts(reading: Reading, around: Surroundings) -> list[Amount]:
    """Takes the starts and the service factor, and returns the amounts that are left."""
    left = []
    rates: dict[str, float] = {}
    periods = [_period_of_starts(around, amount) for amount in around.amounts]
    for amount, period in zip(around.amounts, periods, strict=True):
        if period:
            key = "starts_a_day" if period == "per_day" else "starts"
            rate = plain_number(amount) * _PER_HOUR.get(period, 1)
            rate += bool(around.message.precedes("more_than", amount.start))
            # Starts and brakings add up; the two ends of a range do not.
            rates[key] = (
                max(rates.get(key, 0.0), rate)
                if amount.link in ("range", "either")
                else rates.get(key, 0.0) + rate
            )
            amount.dimension = "starts"
            continue
        if amount.bare and _is_factor(around, amount):
            amount.give_unit("number")
        left.append(amount)
    reading.said |= rates
    at_least = reading.said.pop("starts_at_least", None)
    if at_least and not rates:
        reading.said["starts"] = at_least
    return left


def _period_of_starts(around: Surroundings, amount: Amount) -> str | None:
    message = around.message
    if not (amount.bare or amount.unit in ("x", "×")):
        return None
    periods = (*_PER_HOUR, "per_day")
    after = around.neighbour(amount, 1)
    if amount.bare and after and after.link in ("range", "either"):
        return (
            _period_of_starts(around, after)
            if after.bare and after.end - amount.start < 16
            else None
        )
    noun = message.follows("count", amount.end) or message.follows("start", amount.end)
    counted = bool(noun or amount.spelled or amount.unit)
    named = bool(message.within("start", *around.left(around.group(amount)[0])))
    if not counted and not named:
        return "per_hour" if message.follows("per_hour", amount.end) else None
    if message.near("not_starts", amount.start, amount.end) and not around.says("start", amount):
        return None
    low, high = message.clause(amount.start, amount.end)
    found = [
        (h.start() - amount.end if h.start() >= amount.end else amount.start - h.end() + 6, name)
        for name in periods
        for h in message.within(name, low, high)
        if h.start() < amount.start or h[0][0] not in "每毎1一"  # these come before their number
    ]
    if not counted:
        labelled = message.precedes("start", amount.start) or any(
            message.precedes(p, amount.start) for p in periods
        )
        if not (labelled or any(message.follows(p, amount.end) for p in periods)):
            return None
    elif message.follows("times", amount.end) and around.says("rated", amount):
        return None
    if found and min(found)[0] < 30:
        return min(found)[1]
    if message.near("per_long", amount.start, amount.end):
        return None
    return (
        "per_hour"
        if message.follows("start", amount.end) or message.precedes("starts_label", amount.start)
        else None
    )


def _is_factor(around: Surroundings, amount: Amount) -> bool:
    message = around.message
    if not 0 < plain_number(amount) <= 10:
        return False
    if message.follows("times", amount.end) or amount.typed.lower() in ("twice", "double"):
        return around.says("rated", amount) or around.says("label_torque", amount)
    return bool(
        message.within("any_factor", *around.left(amount))
        or message.follows("service_factor", amount.end)
        or message.precedes("peak", amount.start)
        or (not amount.digits.isdigit() and message.within("over_load", *around.left(amount)))
    )
