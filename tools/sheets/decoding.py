"""From the bytes of a text file to its text."""

import codecs
import re
from collections.abc import Callable

from .codepages import CODE_PAGES, plausibility
from .limits import SheetError, quoted

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Windows writes under these names is a superset of the standard.
_AS_WINDOWS_WRITES = {
    "shift_jis": "cp932",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "euc_kr": "cp949",
}
# 转, 小时 and 台 in GBK happen to be valid UTF-8 as well.
_GBK_UNIT = re.compile(rb"[\d(\[](?:\xd7\xaa|\xd0\xa1\xca\xb1|\xcc\xa8)(?![\x80-\xff])")
# So does Ø½ in Windows-1252.
_WESTERN_SHAFT = re.compile(rb"(?<![\x80-\xff])\xd8[\xbc-\xbe]")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_SAMPLE = 65_536
_PLAUSIBLE = 0.5
_CLEAR_LEAD = 0.04
_HEADER_BONUS = 0.3
_FIX = "Save it as “CSV UTF-8”, or state its encoding."


def decode(
    name: str, data: bytes, encoding: str | None, known_headers: Callable[[str], int]
) -> tuple[str, str, list[str]]:
    """Return the text, its encoding, and a notice if that was a guess."""
    notices = []
    marked = next((codec for bom, codec in _BOMS if data.startswith(bom)), None)
    stated = _codec(encoding) if encoding else None
    codec = marked or stated or _unmarked_utf16(data)
    if codec:
        text = _strictly(name, data, codec)
    else:
        _refuse_binary(name, data[:_SAMPLE].decode("latin-1"))
        utf8 = _attempt(data, "utf-8")
        if utf8 is not None and not _utf8_by_chance(data):
            text, codec = utf8, "utf-8"
        else:
            codec = _code_page(name, data, known_headers)
            text = data.decode(codec)
            notices.append(f"{name} is not UTF-8. It was read as {CODE_PAGES[codec]}.")
    _refuse_binary(name, text[:_SAMPLE])
    # Old programs end a file with Ctrl-Z or padding; joined files have a BOM in the middle.
    return text.rstrip("\x1a\x00").replace("\ufeff", ""), codec, notices


def _codec(encoding: str) -> str:
    try:
        codec = codecs.lookup(encoding).name
        "a".encode(codec)  # Refuses codecs that are not for text, such as zip.
    except (LookupError, ValueError):
        raise SheetError(
            f"{quoted(encoding)} is not an encoding. Try utf-8, utf-16, cp1252, cp1251 or gbk.",
            "encoding",
        ) from None
    return _AS_WINDOWS_WRITES.get(codec, codec)


def _attempt(data: bytes, codec: str) -> str | None:
    try:
        return data.decode(codec)
    except UnicodeError:
        return None


def _strictly(name: str, data: bytes, codec: str) -> str:
    try:
        return data.decode(codec)
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(codec, "replace")
        line = max(before.count("\n"), before.count("\r")) + 1
        raise SheetError(
            f"{name}, line {line}, is not valid {codec} text. {_FIX}", "encoding"
        ) from None
    except UnicodeError:
        raise SheetError(f"{name} is not valid {codec} text. {_FIX}", "encoding") from None


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits, delimiters and line ends put a zero in every other byte of UTF-16."""
    sample = data[:_SAMPLE].rstrip(b"\0")
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) <= max(len(sample) / 20, 3 * min(even, odd)):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _refuse_binary(name: str, sample: str) -> None:
    if len(_CONTROL.findall(sample.rstrip("\0"))) > max(2, len(sample) / 50):
        raise SheetError(f"{name} is neither CSV text nor an XLSX workbook. Save it as one.")


def _utf8_by_chance(data: bytes) -> bool:
    if data.isascii():
        return False
    for codec, sign in (("gb18030", _GBK_UNIT), ("cp1252", _WESTERN_SHAFT)):
        if sign.search(data) and plausibility(_attempt(data, codec) or "", codec) >= 0.8:
            return True
    return False


def _code_page(name: str, data: bytes, known_headers: Callable[[str], int]) -> str:
    _refuse_damaged_utf8(name, data)
    scores, headers = {}, {}
    texts: set[int] = set()
    for codec in CODE_PAGES:
        # Code pages that agree on this file, as two may on a lone °, are one reading.
        if (text := _attempt(data, codec)) is not None and hash(text) not in texts:
            texts.add(hash(text))
            scores[codec] = plausibility(text, codec)
            headers[codec] = known_headers(text[:_SAMPLE])
    for codec, count in headers.items():
        if count == max(headers.values()) > min(headers.values()):
            scores[codec] += _HEADER_BONUS
    ranked = sorted(scores, key=scores.__getitem__, reverse=True)
    if not ranked or scores[ranked[0]] < _PLAUSIBLE:
        raise SheetError(
            f"{name} is not in UTF-8, UTF-16 or a usual Western, Cyrillic, Japanese, Chinese or"
            f" Korean code page{_hint(data)}. {_FIX}",
            "encoding",
        )
    if len(ranked) > 1 and scores[ranked[0]] - scores[ranked[1]] < _CLEAR_LEAD:
        raise SheetError(
            f"{name} could be in {CODE_PAGES[ranked[0]]} or {CODE_PAGES[ranked[1]]}. {_FIX}",
            "encoding",
        )
    return ranked[0]


def _refuse_damaged_utf8(name: str, data: bytes) -> None:
    """UTF-8 with lines pasted in from a code page: any one reading would garble the rest."""
    lines = [line for line in data.splitlines() if not line.isascii()][:2_000]
    valid = [text for line in lines if (text := _attempt(line, "utf-8"))]
    # A short Chinese word can be valid UTF-8 by chance, but seldom gives these characters.
    telling = sum(bool(re.search("[°·µØßäöüéèçãñφ℃ぁ-ヿ]|[一-鿿]{2}", text)) for text in valid)
    if telling and telling * 4 >= len(lines):
        _strictly(name, data, "utf-8")


def _hint(data: bytes) -> str:
    if sum(byte > 0x7F for byte in data[:_SAMPLE]) < 40:
        return ""  # With so little to go on, the detector misleads.
    from charset_normalizer import from_bytes

    best = from_bytes(data[:_SAMPLE]).best()
    return f" (it may be {best.encoding})" if best else ""
