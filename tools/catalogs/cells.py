"""Cells that hold more than one figure: a list of bores, a range, a keyway, a price."""

import re

from ...catalog_db.errors import UserError
from ..sheets.limits import quoted
from ..sheets.numbers import Notation
from ..values.typed_numbers import tidy
from ..values.unit_table import Unit
from .values import INCH, Measure, read_number

_MM = Measure("mm")
_ITEM = re.compile(
    r"[φΦØø⌀]?(?P<figure>(?:\d+[ -])?\d\d?/(?:2|4|8|16|32|64)(?![\d/.])|\d+(?:[.,]\d+)?|\.\d+)"
    r" ?(?P<unit>mm|in(?:ch(?:es)?)?\.?|[\"”]|''|′′)?"
)
_SIGNS = {
    "€": "EUR", "£": "GBP", "₹": "INR", "rs": "INR", "₩": "KRW", "₽": "RUB", "руб": "RUB",
    "円": "JPY", "yen": "JPY", "元": "CNY", "rmb": "CNY", "euro": "EUR", "us$": "USD", "r$": "BRL",
    "a$": "AUD", "c$": "CAD", "zł": "PLN", "₺": "TRY",
}  # fmt: skip
# Each of these signs is the catalog's own currency if that has it, and else the first.
_SHARED_SIGNS = {
    "$": ("USD", "CAD", "AUD", "NZD", "SGD", "HKD", "TWD", "MXN", "ARS", "CLP", "COP"),
    "¥": ("JPY", "CNY"),
}
_NOT_CURRENCIES = {"net", "pcs", "per", "vat", "max", "min", "old", "new", "set", "hub", "lot"}
_PRICE = re.compile(r"([^\d]*?) ?(\d(?:[\d.,'’ ]*\d)?)(?:[.,]-)? ?(\D*)")


def stored_number(value: float) -> str:
    return repr(value).removesuffix(".0")


def read_lengths(text: str, unit: Unit | None, notation: Notation) -> list[float]:
    """In mm. A unit after the last figure is that of them all.

    >>> read_lengths("8, 9.5 10/12", None, Notation())
    [8.0, 9.5, 10.0, 12.0]
    >>> read_lengths('1/2, 1 1/8"', None, Notation())
    [12.7, 28.575]
    """
    cleaned = tidy(text)
    if notation.decimal == "." or re.search(r"\d,\d+,\d", cleaned):
        cleaned = cleaned if re.fullmatch(r"\d,\d{3}", cleaned) else cleaned.replace(",", " ")
    if not (unit and unit.scale == INCH.scale) and not re.search(r"in|[\"”'′]", cleaned):
        if re.search(r"(?<![\d/])[1357]/[248](?![\d/])", cleaned):
            raise UserError(f'{quoted(text)} looks like inches; add " or head the column (in)')
        cleaned = cleaned.replace("/", " ")  # 12/16 is two bores
    items = list(_ITEM.finditer(cleaned))
    if len(items) < 2 or _ITEM.sub("", cleaned).strip(" ,;/|、") or re.search(r" 0\d\d", cleaned):
        return [read_number(text, _MM, unit, notation)]
    if all(not item["unit"] for item in items[:-1]) and items[-1]["unit"]:
        unit = None if items[-1]["unit"] == "mm" else INCH
    lengths = []
    for item in items:
        its_unit = unit if not item["unit"] else None if item["unit"] == "mm" else INCH
        lengths.append(read_number(item["figure"], _MM, its_unit, notation))
    return lengths


def read_ends(text: str, unit: Unit | None, notation: Notation) -> list[float]:
    """A smallest and a largest length: 6-19, 1/2 to 1-1/8."""
    ends = re.split(r" to | - | ?[–—~〜] ?|\.\.+|-(?!\d+/)", text)
    if len(ends) != 2:
        raise UserError(f"{quoted(text)} is not a range; write one like 6 to 19")
    return sorted(read_lengths(" ; ".join(ends), unit, notation))


def read_keyway_width(text: str, unit: Unit | None, notation: Notation) -> float:
    """The first figure of 8 x 3.3 or 1/4 x 1/8. The second is a depth or a key's height."""
    return read_lengths(" ; ".join(re.split(r" ?[xX×*] ?", text)), unit, notation)[0]


def currency_of(sign: str, usual: str | None) -> str | None:
    """The three capitals for a sign or a code. `usual` is the catalog's currency."""
    key = tidy(sign).strip(" .").lower()
    if sharing := _SHARED_SIGNS.get(key):
        return usual if usual in sharing else sharing[0]
    is_code = re.fullmatch("[a-z]{3}", key) and key not in _NOT_CURRENCIES
    return _SIGNS.get(key) or (key.upper() if is_code else None)


def read_price(text: str, notation: Notation, usual: str | None) -> tuple[float, str | None]:
    """The amount, and its currency if the cell gives one."""
    found = _PRICE.fullmatch(tidy(text))
    sign = found and (found[1] or found[3])
    currency = currency_of(sign, usual) if sign else None
    if not found or (sign and not currency) or (found[1] and found[3]):
        raise UserError(f"{quoted(text)} is not a price; write one like 12.50 or 12.50 EUR")
    return read_number(found[2], Measure(""), None, notation), currency
