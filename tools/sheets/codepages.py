"""How likely a text is to be the right reading of a legacy code page.

A drive list may have one byte outside ASCII, the ° of °C, which is too little for a statistical
detector. So each reading is judged by whether people would write the characters that it gives.
"""

import re
from itertools import islice

CODE_PAGES = {"cp1252": "Windows-1252", "cp932": "Shift-JIS", "gb18030": "GBK"}

_RUN = re.compile(r"[^\x00-\x7f]+")
_LOWER = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýßœšž"
_LETTERS = frozenset(_LOWER + _LOWER.upper())
_SIGNS = frozenset("°ºª·•µØø²³¹¼½¾±×÷–—‘’“”„«»€£§®©™´…¿")
# Half-width katakana: a voicing mark after a kana that takes one, or a long vowel after a kana.
_KANA_PAIR = re.compile("[ｶ-ﾄﾊ-ﾎｳ]ﾞ|[ﾊ-ﾎ]ﾟ|[ｱ-ﾟ]ｰ")


def plausibility(text: str, codec: str) -> float:
    """About 1 for text as people write it, and 0 or less for garble."""
    judge = {"cp1252": _western, "cp932": _japanese, "gb18030": _chinese}[codec]
    total, count = 0.0, 0
    for match in islice(_RUN.finditer(text), 2_000):
        start, end = match.span()
        run = match[0][:100]
        total += len(run) * judge(run, text[start - 1 : start], text[end : end + 1])
        count += len(run)
    return total / count if count else 0.0


def _western(run: str, before: str, after: str) -> float:
    run = run.replace("\u00a0", "")
    if not _LETTERS.union(_SIGNS).issuperset(run):
        return -0.5
    if len(run) <= 1:
        # A dash that starts a word is the first byte of a kanji.
        return 0.4 if run in ("–", "—") and after.isalpha() and not before.isalnum() else 1.0
    in_word = before.isalpha() or after.isalpha()
    if _LETTERS.issuperset(run) and in_word and len(run) <= 3:
        word = "".join(filter(str.isalpha, before + run + after))
        return 0.97 if word[1:].islower() or word.isupper() else 0.4
    if re.fullmatch("[Øø±]?[¼½¾][”’]?|°[”»]|[“«„‘][Øø]|——+", run):
        return 0.97
    quoted_word = _LETTERS.issuperset(run.strip("“”„«»‘’…")) and in_word
    return 0.7 if quoted_word and len(run) == 2 else 0.2


def _japanese(run: str, before: str, after: str) -> float:
    if run == "･" and before.isalpha() and after.isalpha():
        return 1.0  # N･m
    total = 0.0
    for char in run:
        lead = char.encode("cp932", "replace")[0]
        if 0x81 <= lead <= 0x83 or lead == 0x87:  # Kana, Greek, signs and units.
            total += 1.0
        elif 0x88 <= lead <= 0x98:  # Everyday kanji.
            total += 0.9
        elif 0xA1 <= lead <= 0xDF:  # Half-width katakana.
            total += 0.55 if len(run) > 1 else 0.1
        else:
            total += 0.4 if 0x99 <= lead <= 0xEA else -1.0  # Rare kanji, or no character at all.
    if len(run) > 2:  # Two bytes that look like a pair are more often one Chinese character.
        total += min(1.2 * len(_KANA_PAIR.findall(run)), 0.45 * len(run))
    return total / len(run) - _inside_a_word(run, before, after)


def _chinese(run: str, before: str, after: str) -> float:
    total = 0.0
    for char in run:
        code = char.encode("gb18030")
        lead, standard = code[0], len(code) == 2 and code[1] >= 0xA1
        if standard and lead in (0xA1, 0xA2, 0xA3, 0xA6):  # Signs, units and Greek.
            total += 1.0
        elif standard and 0xB0 <= lead <= 0xD7:  # Everyday characters.
            total += 0.9
        elif char in "–―㎜㎏㎡" or (standard and lead in (0xA4, 0xA5, 0xA7, 0xA8)):
            total += 0.6  # Kana, Cyrillic and accented letters.
        elif lead >= 0xA1:
            total += 0.3 if standard else 0.0
    return total / len(run) - _inside_a_word(run, before, after)


def _inside_a_word(run: str, before: str, after: str) -> float:
    """One ideograph in the middle of a Latin word is a misread accent."""
    ideograph = len(run) == 1 and "一" <= run <= "鿿"
    return 0.45 if ideograph and before.isalpha() and after.isalpha() else 0.0
