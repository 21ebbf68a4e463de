"""A message, and the cues in it. A cue is one meaning with all its spellings, from words/."""

import re
import tomllib
import unicodedata
from functools import cache
from itertools import count
from pathlib import Path
from typing import Any

from ...drives.inputs_and_aliases import Duty
from ...values.parse_quantity import tidy

_CUE_FILES = ("conversation", "numbers_and_hours", "drive", "intents", "part_requests", "things")
TAKEN = "§"  # stands for characters that an earlier stage has read
# In a long run, whole cues that are compiled once are faster than narrowed ones for each message.
_MESSAGES, _EARLY_MESSAGES = count(), 30
Span = tuple[int, int]
REACH = 70  # how far from a number a word can still say what it is

# A word ends where letters do not touch; Chinese and Japanese have no such limit.
EDGE = r"(?:(?<![a-zß])|(?![a-zß]))"
_HAN = r"(?:(?![\x00-\xffφ])\w)"  # a range of Chinese and Japanese characters is slow to compile
BREAK = re.compile(
    r"[,;!?|](?!\d\d\d)|(?<!max)(?<!(?<!/)min)(?<!dia)(?<!approx)(?<!\bca)(?<!\bin)"
    r"(?<!s\.f)(?<!f\.s)(?<!ser\.f)\.(?= |$)"
    rf"|(?<=[a-z]) (?={_HAN}{{2,8}} ?φ?\d)"
    rf"|(?<={_HAN}) (?={_HAN})"
)
_ATOM, _INNERMOST_GROUP = re.compile(r"\\.|\[[^]]*\]"), re.compile(r"\([^()]*\)")
_NEEDED_LETTERS, _NEEDED_GROUP = re.compile(r"[^\W\d]+(?![?*{])"), re.compile(r"‹#*›(?![?*{])")
_LIST_COMMA = re.compile(r"、|，(?![０-９]{3})|(?<![０-９])，")
_MARKS = str.maketrans(
    {"″": '"', "”": '"', "“": '"', "’": "'", "´": "'", "。": ". ", "\n": "; ", "〜": "~", "˚": "°"}
    | dict.fromkeys("ΦϕØø⌀∅Ф", "φ")
    | dict.fromkeys("¿¡§\u200b\ufeff", " ")
)


@cache
def words(name: str) -> dict[str, Any]:
    return tomllib.loads((Path(__file__).parents[1] / f"words/{name}.toml").read_text("utf-8"))


@cache
def source(spellings: str) -> str:
    """Lines are alternatives, a space may be a hyphen or missing, and <name> is another cue."""
    joined = "|".join(line.strip() for line in spellings.strip().splitlines())
    joined = joined.replace(" ", "[ -]?")
    return "(?:" + re.sub(r"<(\w+)>", lambda m: source(_spellings(m[1])), joined) + ")"


@cache
def _spellings(name: str) -> str:
    if name.startswith("input_"):
        aliases = Duty.inputs()[name.removeprefix("input_")].alias_list
        return "|".join(re.escape("".join(map(_fold, a))).replace("\\ ", " ") for a in aliases)
    return str(next((words(f) for f in _CUE_FILES if name in words(f)), {})[name]).strip()


@cache
def pattern(spellings: str) -> re.Pattern[str]:
    return re.compile(EDGE + source(spellings) + EDGE)


def cue(name: str) -> re.Pattern[str]:
    return pattern(f"<{name}>")


@cache
def _branches(regex: str) -> list[tuple[str, str]]:
    """Return each alternative, and a copy in which its classes, escapes and groups are masked."""
    masked = _ATOM.sub(lambda atom: "#" * len(atom[0]), regex.replace("[ -]?", "#####"))
    while "(" in masked:
        masked = _INNERMOST_GROUP.sub(lambda group: f"‹{'#' * (len(group[0]) - 2)}›", masked)
    return [(regex[it.start() : it.end()], it[0]) for it in re.finditer(r"[^|]+", masked)]


def _may_match(branch: str, masked: str, text: str) -> bool:
    """Whether the text holds all the letters that this alternative cannot do without."""
    for letters in _NEEDED_LETTERS.findall(masked):
        if letters not in text:
            return False
    for group in _NEEDED_GROUP.finditer(masked):
        inner = branch[group.start() : group.end() - 1]
        if inner.startswith("(?:") and not any(
            _may_match(*it, text) for it in _branches(inner[3:])
        ):
            return False
    return True


def _possible_branches(spellings: str, text: str) -> list[str]:
    branches = _branches(source(spellings)[3:-1])
    return [branch for branch, masked in branches if _may_match(branch, masked, text)]


def _fold(character: str) -> str:
    """Lower case without accents, and always one character, so that places stay the same."""
    return (unicodedata.normalize("NFD", character) if character < "ɐ" else character).lower()[0]


class Message:
    def __init__(self, typed: str) -> None:
        typed = _LIST_COMMA.sub(", ", typed.encode(errors="replace").decode())
        # Some characters unfold into many, so the length is bounded again.
        self.cased = tidy(typed.translate(_MARKS)).replace("''", '"')[:20_000]
        self.text = "".join(map(_fold, self.cased))
        self.unread = self.text
        self.used: list[tuple[int, int]] = []  # words that gave an input, and are left in place
        self.aside: list[tuple[int, int]] = []  # words that are known not to matter
        self._patterns: dict[str, re.Pattern[str]] = {}
        self._is_early = next(_MESSAGES) < _EARLY_MESSAGES
        self._added: dict[str, str] = {}

    def pattern(self, spellings: str) -> re.Pattern[str]:
        """As `pattern`, for this text only: compiling what cannot match is most of a short run."""
        if not self._is_early:
            return pattern(spellings)
        if spellings not in self._patterns:
            possible = "|".join(_possible_branches(spellings, self.text)) or "(?!)"
            self._patterns[spellings] = re.compile(f"{EDGE}(?:{possible}){EDGE}")
        return self._patterns[spellings]

    def may_hold(self, spellings: str) -> bool:
        return bool(_possible_branches(spellings, self.text))

    def cue(self, name: str) -> re.Pattern[str]:
        return self.pattern(_spellings(name) + self._added.get(name, ""))

    def add_spelling(self, name: str, word: str) -> None:
        """Let a word of this message count as the cue."""
        if word.isalpha() and not self.cue(name).fullmatch(word):
            self._added[name] = f"{self._added.get(name, '')}|{word}"

    def take(self, start: int, end: int) -> None:
        self.unread = self.unread[:start] + TAKEN * (end - start) + self.unread[end:]

    def erase(self, start: int, end: int) -> None:
        """Take the words, and hide them from the cues as well."""
        self.take(start, end)
        self.text = self.text[:start] + TAKEN * (end - start) + self.text[end:]

    def hide(self, spans: list[Span]) -> None:
        """Blank words out for every later stage. A comma keeps their neighbours apart."""
        for start, end in (each for each in spans if each[0] < each[1]):
            blank = ("." if self.text[end - 1] in ".!?" else ",").rjust(end - start)
            self.cased, self.text, self.unread = (
                each[:start] + blank + each[end:] for each in (self.cased, self.text, self.unread)
            )

    # Below, a name may be several with | between them, and means any of them.

    def has(self, name: str) -> bool:
        return any(self.cue(each).search(self.text) for each in name.split("|") if each)

    def hits(self, name: str) -> list[re.Match[str]]:
        return self.within(name, 0, len(self.text))

    def within(self, name: str, start: int, end: int) -> list[re.Match[str]]:
        cues = map(self.cue, filter(None, name.split("|")))
        return [hit for each in cues for hit in each.finditer(self.text, start, end)]

    def follows(self, name: str, at: int) -> re.Match[str] | None:
        """The cue, if it is the next thing after `at`."""
        at += self.text[at : at + 1] in (" ", "-")
        return next(filter(None, (self.cue(n).match(self.text, at) for n in name.split("|"))), None)

    def precedes(self, name: str, at: int) -> re.Match[str] | None:
        """The cue, if only words such as "is" or "of" lie between it and `at`."""
        hits = reversed(self.within(name, max(0, at - REACH), at))
        return next((hit for hit in hits if self.only_fillers(hit.end(), at)), None)

    def only_fillers(self, start: int, end: int) -> bool:
        between = self.unread[start:end].replace(TAKEN, "", 1)  # the index in "shaft 1: 24"
        return not self.cue("filler").sub("", between).strip(" :=-~()[]≈.")

    def clause(self, start: int, end: int) -> tuple[int, int]:
        """The stretch around a span that no comma or full stop divides."""
        low, high = max(0, start - REACH), min(len(self.text), end + REACH)
        before = [m.end() for m in BREAK.finditer(self.text, low, start + 1) if m.end() <= start]
        after = BREAK.search(self.text, end, high)
        return before[-1] if before else low, after.start() if after else high

    def near(self, name: str, start: int, end: int) -> bool:
        return bool(self.within(name, *self.clause(start, end)))

    def denied(self, start: int, end: int) -> bool:
        """Whether the words there are negated: "no brake", "reversing: no", "正逆転なし"."""
        low, _ = self.clause(start, end)
        before = self.pattern("<denial_before>$").search(self.text[low:start].rstrip(" -"))
        if after := self.cue("denial_after").match(self.text, end):
            self.used.append(after.span())
        elif before:  # the negation alone, and not the words between
            self.used.append((at := low + before.start(), at + len(before[0].split()[0])))
        return bool(before or after)

    def stance(self, name: str) -> bool | None:
        """True if the cue is stated anywhere, False if it is only denied, None if it is absent."""
        return self._stance(self.hits(name)[:50])

    def stance_on(self, spellings: str) -> bool | None:
        """As `stance`, for spellings that are not in the word files."""
        return self._stance(list(self.pattern(spellings).finditer(self.text))[:50])

    def _stance(self, hits: list[re.Match[str]]) -> bool | None:
        self.used += [hit.span() for hit in hits]
        return False in {self.denied(*hit.span()) for hit in hits} if hits else None
