"""Build text that can be shown in any system of units. To a program it is a `str` in SI.

A view calls `render` to show it in the user's units. An f-string or `str.join` flattens a
sentence to SI text: build with `fmt`, `joined` and `+` instead.

>>> words = fmt("torque {} is above {}", amount(11.71, "N·m"), amount(10, "N·m"))
>>> words
'torque 11.71 N·m is above 10 N·m'
>>> render(words, "inch")
'torque 103.6 lbf·in is above 88.51 lbf·in'
"""

import math
import re
from collections.abc import Callable, Collection, Iterable
from typing import Any

from .units import UnitSystem, in_full, number_in, unit_in, value_in

NOT_PUBLISHED = "not published"
# A symbol and a word, so that colour is never needed.
VERDICT_WORDS = {"pass": "✓ pass", "consult": "? consult", "fail": "✗ fail"}
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


class Sentence(str):
    """Text in SI. Its wording in other units is worked out only if a view asks for it."""

    render: Callable[[UnitSystem], str]

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        """Pickled, as between processes, it is its SI text."""
        return str, (str(self),)

    def __deepcopy__(self, _memo: object) -> "Sentence":
        return self

    def __add__(self, other: str) -> "Sentence":
        return fmt("{}{}", self, other)

    def __radd__(self, other: str) -> "Sentence":
        return fmt("{}{}", other, self)


def _shown(value: Any, units: UnitSystem) -> Any:
    return value.render(units) if isinstance(value, Sentence) else value


def fmt(template: str, /, *values: Any, **named: Any) -> Sentence:
    """Like `str.format`. Users' and makers' text goes in as a value, never as the template."""
    made = Sentence(template.format(*values, **named))
    made.render = lambda units: template.format(
        *(_shown(value, units) for value in values),
        **{name: _shown(value, units) for name, value in named.items()},
    )
    return made


def worded(si: str, wording: Callable[[UnitSystem], str]) -> Sentence:
    """Make a sentence that has its own wording in the other systems of units."""
    made = Sentence(si)
    made.render = wording
    return made


def render(text: str, units: UnitSystem) -> str:
    """Show a sentence in these units. Other text, such as a maker's note, is unchanged."""
    return text.render(units) if units != "si" and isinstance(text, Sentence) else str(text)


def message_of(error: Exception) -> str:
    """Return an error's message with its quantities, which `str` would flatten."""
    return error.args[0] if len(error.args) == 1 and isinstance(error.args[0], str) else str(error)


def joined(separator: str, items: Iterable[str]) -> Sentence:
    items = list(items)
    return worded(
        separator.join(items), lambda units: separator.join(render(each, units) for each in items)
    )


def exact(value: float) -> str:
    """Format a figure that was printed or typed, with all its digits."""
    return in_full(f"{value:.7g}") if value < 1e7 else f"{value:.0f}"


def rounded(value: float) -> str:
    """Format a computed figure: 0.0396, 4.94, 11.71, 877, 2280."""
    size = abs(value)
    if size < 1:
        return in_full(f"{value:.3g}")
    return exact(round(value, 2 if size < 100 else 1 if size < 1000 else 0))


def three_figures(value: float, down: bool = False) -> str:
    """Round as a catalog does. Round a limit `down`, so that the figure shown is within it.

    >>> three_figures(59.28), three_figures(12345), three_figures(106.7, down=True)
    ('59.3', '12300', '106')
    """
    if value and down:
        step = 10.0 ** (math.floor(math.log10(abs(value))) - 2)
        value = math.trunc(round(value / step, 6)) * step
    return in_full(f"{value:.3g}")


def short_amount(value: float, unit: str | None, down: bool = False) -> Sentence:
    """Format a quantity to three figures, in any units. A small inch length is in mils.

    >>> render(short_amount(0.3, "mm"), "inch"), render(short_amount(59.28, "N·m"), "inch")
    ('11.8 mils', '525 lbf·in')
    """

    def wording(units: UnitSystem) -> str:
        number, shown_unit = value_in(units, value, unit or ""), unit_in(units, unit or "")
        if shown_unit == "in" and abs(number) < 0.1:
            number, shown_unit = number * 1000, "mils"
        return with_unit(
            exact(number) if unit == "rpm" else three_figures(number, down), shown_unit
        )

    return worded(wording("si"), wording)


def with_unit(number: str, unit: str | None) -> str:
    return f"{number}{unit}" if unit in ("°", "%") else f"{number} {unit}" if unit else number


def amounts(
    form: str, values: Iterable[float], unit: str | None, digits: Callable[[float], str] = exact
) -> Sentence:
    """Format numbers that share one SI unit.

    >>> render(amounts("{} to {}", (-20, 80), "°C"), "inch")
    '-4 to 176 °F'
    """
    values = tuple(values)
    si = with_unit(form.format(*map(digits, values)), unit)

    def wording(units: UnitSystem) -> str:
        if unit is None or unit_in(units, unit) == unit:
            return si
        numbers = (number_in(units, value, unit) for value in values)
        return with_unit(form.format(*numbers), unit_in(units, unit))

    return worded(si, wording)


def amount(value: float, unit: str | None, digits: Callable[[float], str] = exact) -> Sentence:
    """Format one quantity. Pass `rounded` for a computed one."""
    return amounts("{}", (value,), unit, digits)


def inches(length_mm: float) -> str | None:
    """Return `1-1/8"` for a length that is a whole number of 32nds of an inch."""
    parts = length_mm / 25.4 * 32
    if abs(parts - round(parts)) > 1e-3 or parts < 1:
        return None
    whole, top = divmod(round(parts), 32)
    bottom = 32
    while top and top % 2 == 0:
        top, bottom = top // 2, bottom // 2
    if not top:
        return f'{whole}"'
    return f'{whole}-{top}/{bottom}"' if whole else f'{top}/{bottom}"'


def in_shafts_unit(text: str, shafts_mm: Collection[float]) -> str:
    """Put a text in inches if the shafts are inch sizes: nobody orders a bore of 47.625 mm."""
    are_inch = all(map(inches, shafts_mm)) and any(mm % 1 for mm in shafts_mm)
    return render(text, "inch") if are_inch else text


def diameter(shaft_mm: float) -> Sentence:
    """Format a shaft or a bore. In inches a metric one keeps its millimetres too.

    >>> render(diameter(22.225), "inch"), render(diameter(19), "inch")
    ('7/8"', '0.748 in [19 mm]')
    """
    si = amount(shaft_mm, "mm")

    def wording(units: UnitSystem) -> str:
        return (inches(shaft_mm) or f"{si.render(units)} [{si}]") if units == "inch" else si

    return worded(si, wording)


def printable(text: str) -> str:
    """Replace the control characters that would command a terminal or break a file."""
    return _CONTROL.sub("�", text)


def listed(items: Iterable[str], last: str = "and") -> str:
    *first, final = items
    return fmt("{} {} {}", joined(", ", first), last, final) if first else final


def counted(number: int, noun: str) -> str:
    """Return "1 drive" or "1,200 drives"."""
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"


def figure(value: float | None, unit: str) -> str | None:
    return None if value is None else amount(value, unit)


def capital(text: str) -> str:
    capitalised = text[:1].upper() + text[1:]
    if isinstance(text, Sentence):
        return worded(capitalised, lambda units: capital(render(text, units)))
    return capitalised


def sentence(text: str) -> str:
    return capital(text) + ("" if text.endswith((".", "?")) else ".")
