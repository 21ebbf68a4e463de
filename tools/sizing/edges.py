"""Find how far a value may go before a test turns false, in few tries."""

import math
from collections.abc import Callable, Iterable


def _step(value: float) -> float:
    """One in the fourth digit."""
    return 10.0 ** (math.floor(math.log10(abs(value))) - 3) if abs(value) >= 0.001 else 1e-6


def floor_digits(value: float) -> float:
    """Four digits, never rounded up: the figure must itself pass."""
    step = _step(value)
    return float(f"{math.floor(value / step + 1e-7) * step:.6g}")


def highest(
    holds: Callable[[float], bool], start: float, limit: float, guesses: Iterable[float] = ()
) -> float | None:
    """The last value from `start` up at which it holds; None if it holds up to `limit`.

    It is taken to hold at `start`. A right guess saves a search, and a wrong one does no harm.

    >>> highest(lambda x: x <= 16, 8, 24), highest(lambda x: x < 2000, 8, 1e6, [2000])
    (16.0, 1999.0)
    """
    if start >= limit:
        return None
    points = [start, *sorted({each for each in guesses if start < each < limit}), limit]
    low, high = 0, len(points)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if holds(points[middle]) else (low, middle)
    if high == len(points):
        return None
    good, bad = points[low], points[high]
    nudged = floor_digits(good) + _step(good)
    if nudged >= bad or not holds(nudged):
        return float(good)
    good = nudged
    if (short := floor_digits(bad - _step(bad * (1 - 1e-9)))) > good:  # an edge that is left out
        good, bad = (short, bad) if holds(short) else (good, short)
    while True:
        wide = good > 0 and bad > 4 * good
        middle_value = floor_digits(math.sqrt(good * bad) if wide else (good + bad) / 2)
        if middle_value <= good * (1 + math.copysign(1e-12, good)):
            middle_value = floor_digits(good + _step(good))
        if not good < middle_value < bad:
            return float(f"{good:.6g}")
        good, bad = (middle_value, bad) if holds(middle_value) else (good, middle_value)


def lowest(
    holds: Callable[[float], bool], start: float, limit: float, guesses: Iterable[float] = ()
) -> float | None:
    """Like `highest`, downwards."""
    edge = highest(lambda value: holds(-value), -start, -limit, [-each for each in guesses])
    return None if edge is None else 0.0 - edge
