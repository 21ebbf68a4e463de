"""Which of the words around a number describe it, and not its neighbour."""

from collections.abc import Iterable

from .amounts import Amount
from .text import TAKEN, Message

_PHRASE_CHARS = 32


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
        amounts = self.amounts
        while first and amounts[first].link and amounts[first - 1].dimension == amount.dimension:
            first -= 1
        for after in amounts[last + 1 :]:
            if not (after.link and after.dimension == amount.dimension):
                break
            last += 1
        return amounts[first : last + 1]

    def left(self, amount: Amount) -> tuple[int, int]:
        before = self.neighbour(amount, -1)
        low, _ = self.message.clause(amount.start, amount.end)
        return min(amount.start, max(low, before.claimed if before else 0)), amount.start

    def right(self, amount: Amount) -> tuple[int, int]:
        after = self.neighbour(amount, 1)
        _, high = self.message.clause(amount.start, amount.end)
        return amount.end, max(amount.end, min(high, after.start if after else high))

    def phrase(self, amount: Amount) -> tuple[int, int]:
        """The noun that follows: "motor shaft" in "19 mm motor shaft and a key"."""
        start, end = self.right(amount)
        end = min(end, start + _PHRASE_CHARS)
        text = self.message.text
        lead = self.message.cue("phrase_lead").match(
            text, start + (text[start : start + 1] == " "), end
        )
        stop = self.message.cue("phrase_end").search(text, lead.end() if lead else start, end)
        end = stop.start() if stop else end
        taken = self.message.unread.find(TAKEN, start, end)
        return start, end if taken < 0 else taken

    def label(self, amount: Amount, names: Iterable[str]) -> str | None:
        """The cue that describes it: the noun after it, else the nearest one before it."""
        message = self.message
        low, high = self.left(amount)
        start, end = self.phrase(amount)
        before, after = [], []
        for name in names:
            before += [(h.end(), -h.start(), name) for h in message.within(name, low, high)]
            after += [(h.start(), -h.end(), name) for h in message.within(name, start, end)]
        if after:
            following = self.neighbour(amount, 1)
            words_end = -min(after)[1]
            # In "shaft 24 mm key 8 mm" each word comes before its number.
            leads_on = following and (
                following.start <= end + 1 or message.only_fillers(words_end, following.start)
            )
            if not (before and leads_on):
                amount.claimed = max(amount.claimed, words_end)
                return min(after)[2]
        return max(before)[2] if before else None

    def shared_label(self, amount: Amount, names: Iterable[str]) -> str | None:
        """Its own label, else that of an amount that it is joined to."""
        labels = (self.label(each, names) for each in (amount, *self.group(amount)))
        return next(filter(None, labels), None)

    def says(self, name: str, amount: Amount) -> bool:
        """Whether the cue lies anywhere between its neighbours."""
        return bool(self.message.within(name, self.left(amount)[0], self.right(amount)[1]))
