"""A message, and the cues in it. A cue is one meaning with all its spellings, from words/."""

import re
import tomllib
import unicodedata
from functools import cache
from importlib.resources import files
from typing import Any

from ...values.typed_numbers import tidy

TAKEN = "§"  # stands for characters that an earlier stage has read
REACH = 70  # how far from a number a word can still say what it is

# A word ends where letters do not touch; Chinese and Japanese have no such limit.
EDGE = r"(?:(?<![a-zß])|(?![a-zß]))"
_BREAK = re.compile(
    r"[,;!?|](?!\d\d\d)|(?<!max)(?<!min)(?<!dia)(?<!approx)(?<!\bca)(?<!\bin)"
    r"(?<!s\.f)(?<!f\.s)\.(?= |$)"
    r"|(?<=[a-z]) (?=[\u3040-\u9fff]{2,8} ?φ?\d)"
    r"|(?<=[\u3040-\u9fff]) (?=[\u3040-\u9fff])"
)
_LIST_COMMA = re.compile(r"、|，(?![０-９]{3})|(?<![０-９])，")
_MARKS = str.maketrans(
    {"″": '"', "”": '"', "“": '"', "’": "'", "´": "'", "。": ". ", "\n": "; ", "〜": "~", "˚": "°"}
    | dict.fromkeys("ΦϕØø⌀∅Ф", "φ")
    | dict.fromkeys("¿¡§\u200b\ufeff", " ")
)


@cache
def words(name: str) -> dict[str, Any]:
    path = files("shaftmate.tools.assistant").joinpath("words", f"{name}.toml")
    return tomllib.loads(path.read_text(encoding="utf-8"))


def source(spellings: str) -> str:
    """Lines are alternatives, a space may be a hyphen or missing, and <name> is another cue."""
    joined = "|".join(line.strip() for line in spellings.strip().splitlines())
    joined = joined.replace(" ", "[ -]?")
    return "(?:" + re.sub(r"<(\w+)>", lambda m: source(_spellings(m[1])), joined) + ")"


def _spellings(name: str) -> str:
    return next(str(words(f)[name]) for f in ("numbers", "drive", "intents") if name in words(f))


@cache
def pattern(spellings: str) -> re.Pattern[str]:
    return re.compile(EDGE + source(spellings) + EDGE)


def cue(name: str) -> re.Pattern[str]:
    return pattern(f"<{name}>")


def _fold(character: str) -> str:
    """Lower case without accents, and always one character, so that places stay the same."""
    if character < "ɐ":
        character = unicodedata.normalize("NFD", character)[0]
    return character.lower()[0]


class Message:
    def __init__(self, typed: str) -> None:
        typed = _LIST_COMMA.sub(", ", typed.encode(errors="replace").decode())
        # Some characters unfold into many, so the length is bounded again.
        self.cased = tidy(typed.translate(_MARKS)).replace("''", '"')[:20_000]
        self.text = "".join(map(_fold, self.cased))
        self.unread = self.text

    def take(self, start: int, end: int) -> None:
        self.unread = self.unread[:start] + TAKEN * (end - start) + self.unread[end:]

    def has(self, name: str) -> bool:
        return bool(cue(name).search(self.text))

    def hits(self, name: str) -> list[re.Match[str]]:
        return list(cue(name).finditer(self.text))

    def within(self, name: str, start: int, end: int) -> list[re.Match[str]]:
        return list(cue(name).finditer(self.text, start, end))

    def follows(self, name: str, at: int) -> re.Match[str] | None:
        """The cue, if it is the next thing after `at`."""
        return cue(name).match(self.text, at + (self.text[at : at + 1] in (" ", "-")))

    def precedes(self, name: str, at: int) -> re.Match[str] | None:
        """The cue, if only words such as "is" or "of" lie between it and `at`."""
        for hit in reversed(self.within(name, max(0, at - REACH), at)):
            if self.only_fillers(hit.end(), at):
                return hit
        return None

    def only_fillers(self, start: int, end: int) -> bool:
        between = self.unread[start:end].replace(TAKEN, "", 1)  # the index in "shaft 1: 24"
        return not cue("filler").sub("", between).strip(" :=-~()[]≈.")

    def clause(self, start: int, end: int) -> tuple[int, int]:
        """The stretch around a span that no comma or full stop divides."""
        low, high = max(0, start - REACH), min(len(self.text), end + REACH)
        before = [m.end() for m in _BREAK.finditer(self.text, low, start + 1) if m.end() <= start]
        after = _BREAK.search(self.text, end, high)
        return before[-1] if before else low, after.start() if after else high

    def near(self, name: str, start: int, end: int) -> bool:
        return bool(self.within(name, *self.clause(start, end)))

    def denied(self, start: int, end: int) -> bool:
        """Whether the words there are negated: "no brake", "reversing: no", "正逆転なし"."""
        low, _ = self.clause(start, end)
        return bool(
            pattern("<denial_before>$").search(self.text[low:start].rstrip(" -"))
            or cue("denial_after").match(self.text, end)
        )

    def stance(self, name: str) -> bool | None:
        """True if the cue is stated anywhere, False if it is only denied, None if it is absent."""
        hits = self.hits(name)[:50]
        return any(not self.denied(*hit.span()) for hit in hits) if hits else None
