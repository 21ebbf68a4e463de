"""Which of the words around a number describe it, and not its neighbour."""

import re
from collections.abc import Iterable

from .amounts import Amount
from .text import TAKEN, Message

_PHRASE_CHARS = 32


def _are_joined(first: Amount, second: Amount) -> bool:
    return bool(second.link) and (first.dimension, first.bare) == (second.dimension, second.bare)


class Surroundings:
    """The words between one amount and the next belong to one of them only."""

    def __init__(self, message: Message, amounts: list[Amount]) -> None:
        self.message, self.amounts = message, amounts
        self._place = {id(amount): at for at, amount in enumerate(amounts)}

    def neighbour(self, amount: Amount, step: int) -> Amount | None:
        at = self._place[id(amount)] + step
        return self.amounts[at] if 0 <= at < len(self.amounts) else None

    def group(self, amount: Amount) -> list[Amount]:
        """It and the amounts of its kind that are joined to it: "24 and 28 mm"."""
        first = last = self._place[id(amount)]
        while first and _are_joined(*self.amounts[first - 1 : first + 1]):
            first -= 1
        while self.amounts[last + 1 :] and _are_joined(*self.amounts[last : last + 2]):
            last += 1
        return self.amounts[first : last + 1]

    def left(self, amount: Amount) -> tuple[int, int]:
        before, (low, _) = self.neighbour(amount, -1), self.message.clause(amount.start, amount.end)
        return min(amount.start, max(low, before.claimed if before else 0)), amount.start

    def right(self, amount: Amount) -> tuple[int, int]:
        after, (_, high) = self.neighbour(amount, 1), self.message.clause(amount.start, amount.end)
        return amount.end, max(amount.end, min(high, after.start if after else high))

    def phrase(self, amount: Amount) -> tuple[int, int]:
        """The noun that follows: "motor shaft" in "19 mm motor shaft and a key"."""
        message, (start, end) = self.message, self.right(amount)
        end, text = min(end, start + _PHRASE_CHARS), message.text
        lead = message.cue("phrase_lead").match(text, start + (text[start : start + 1] == " "), end)
        stop = message.cue("phrase_end").search(text, lead.end() if lead else start, end)
        end = stop.start() if stop else end
        return start, end if (taken := message.unread.find(TAKEN, start, end)) < 0 else taken

    def label(self, amount: Amount, names: Iterable[str]) -> str | None:
        """The cue that describes it: the noun after it, else the nearest one before it."""
        message, left, phrase = self.message, self.left(amount), self.phrase(amount)
        before = [(h.end(), -h.start(), n) for n in names for h in message.within(n, *left)]
        after = [(h.start(), -h.end(), n) for n in names for h in message.within(n, *phrase)]
        if after:
            rival, end = self.neighbour(amount, 1), -min(after)[1]
            # In "shaft 24 mm key 8 mm" each word comes before its number.
            touches = rival and rival.start <= phrase[1] + 1
            leads = touches or (rival and message.only_fillers(end, rival.start))
            if not (before and leads):
                shared = amount.dimension != "length" and message.follows("shaft", end)
                amount.claimed = amount.claimed if shared else max(amount.claimed, end)
                return min(after)[2]
        return max(before)[2] if before else None

    def shared_label(self, amount: Amount, names: Iterable[str]) -> str | None:
        """Its own label, else that of an amount that it is joined to."""
        labels = (self.label(each, names) for each in (amount, *self.group(amount)))
        return next(filter(None, labels), None)

    def says(self, name: str, amount: Amount) -> bool:
        """Whether the cue lies anywhere between its neighbours."""
        return bool(self.message.within(name, self.left(amount)[0], self.right(amount)[1]))

    def before(self, name: str, amount: Amount) -> re.Match[str] | None:
        return self.message.precedes(name, amount.start)

    def after(self, name: str, amount: Amount) -> re.Match[str] | None:
        return self.message.follows(name, amount.end)

    def near(self, name: str, amount: Amount) -> bool:
        return self.message.near(name, amount.start, amount.end)

    def is_anothers(self, amount: Amount) -> bool:
        """Whether it is the first figure of "the plant runs 24 hours, but this pump 3 hours"."""
        after = self.neighbour(amount, 1)
        alike = after and after.dimension in (None, amount.dimension)
        return bool(after and alike and self.message.within("but_this", amount.end, after.start))

    def of(self, *dimensions: str) -> list[Amount]:
        return [each for each in self.amounts if each.dimension in dimensions]
