"""What a whole list adds up to: the count of each verdict, and the bill of materials."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ..drives.duty import Duty
from ..sizing.results import Candidate
from ..values.wording import exact, listed, sentence
from .lines import ERROR, NOT_CHECKED, NOTHING_FITS
from .sizing import Outcome

NAMED_AT_MOST = 20


@dataclass(slots=True)
class Item:
    """One line of the bill of materials."""

    code: str
    spare: bool
    description: str
    maker: str
    terms: str  # what the buyer must add or confirm
    quantity: int = 0
    already_served: int = 0  # drives whose installed part passes
    rows: int = 0
    first_drives: list[str] = field(default_factory=list)

    @property
    def drives(self) -> str:
        more = self.rows - len(self.first_drives)
        return ", ".join(self.first_drives) + (f" and {more:,} more" if more else "")

    @property
    def remark(self) -> str:
        served = f"The installed part passes on {self.already_served:,} of these."
        return f"{self.terms} {served if self.already_served else ''}".strip()


@dataclass(slots=True)
class Totals:
    verdicts: Counter[str] = field(default_factory=Counter)
    installed: Counter[str] = field(default_factory=Counter)
    first_errors: list[str] = field(default_factory=list)
    _items: dict[tuple[str, str, str], Item] = field(default_factory=dict)

    def counting(self, outcomes: Iterable[Outcome]) -> Iterator[Outcome]:
        """Pass the outcomes on, adding each one up."""
        for outcome in outcomes:
            self._add(outcome)
            yield outcome

    def bill(self) -> list[Item]:
        """Couplings, then spare elements, each by maker and in the order of their numbers."""

        def position(item: Item) -> tuple[bool, str, str]:
            return item.spare, item.maker, re.sub(r"\d+", lambda n: n[0].zfill(6), item.code)

        return sorted(self._items.values(), key=position)

    def summary(self, *, with_bill: bool = True) -> list[str]:
        total = self.verdicts.total()
        words = {ERROR: "with an error", NOTHING_FITS: "where nothing fits"}
        counts = _counts(self.verdicts, ("pass", "consult", NOTHING_FITS, ERROR), words)
        said = [f"{total:,} {'row' if total == 1 else 'rows'}: {counts}."]
        if self.installed:
            counts = _counts(self.installed, ("pass", "consult", "fail", NOT_CHECKED), {})
            said.append(f"Installed parts: {counts}.")
        if with_bill and (left_out := self.verdicts[ERROR] + self.verdicts[NOTHING_FITS]):
            rows = "row that has" if left_out == 1 else "rows that have"
            said.append(f"The bill of materials leaves out the {left_out:,} {rows} no coupling.")
        return said

    def _add(self, outcome: Outcome) -> None:
        if outcome.selection is None:
            self.verdicts[ERROR] += 1
            if len(self.first_errors) < NAMED_AT_MOST:
                self.first_errors.append(f"Row {outcome.row.number}. {outcome.error}")
            return
        if outcome.installed or outcome.installed_error:
            self.installed[outcome.installed.verdict if outcome.installed else NOT_CHECKED] += 1
        best = outcome.selection.best()
        self.verdicts[best.verdict if best else NOTHING_FITS] += 1
        if best is None or outcome.quantity == 0:
            return
        terms = _terms(best, outcome.selection.duty)
        self._order(Item(best.order_name(), False, best.title, best.maker, terms), outcome)
        if best.spare:
            description = f"Spare element for {best.model}"
            self._order(Item(best.spare, True, description, best.maker, ""), outcome)

    def _order(self, new: Item, outcome: Outcome) -> None:
        item = self._items.setdefault((new.maker, new.code, new.terms), new)
        if item.description != new.description:
            item.description = "Spare element"  # it fits several models
        quantity = outcome.quantity or 1
        item.quantity += quantity
        item.rows += 1
        if len(item.first_drives) < NAMED_AT_MOST:
            item.first_drives.append(outcome.tag or f"row {outcome.row.number}")
        if not item.spare and outcome.installed and outcome.installed.verdict == "pass":
            item.already_served += quantity


def _counts(counts: Counter[str], order: tuple[str, ...], words: dict[str, str]) -> str:
    return ", ".join(f"{counts[key]:,} {words.get(key, key)}" for key in order if counts[key])


def _terms(best: Candidate, duty: Duty) -> str:
    terms = ["consult the maker before ordering"] * (best.verdict != "pass")
    if not best.order_code:
        sizes = [exact(mm) for mm in duty.shafts_mm()]
        shafts = f"{'shafts' if len(sizes) > 1 else 'shaft'} {listed(sizes)} mm" if sizes else ""
        terms.append(f"the code has no bores: state them{f' ({shafts})' if shafts else ''}")
    return " ".join(map(sentence, terms))
