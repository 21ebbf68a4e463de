"""The rules, in the order in which they are tried. What is left over is a drive to size."""

from collections.abc import Callable

from ..answers import advice, sizing
from ..turn import Turn
from . import general, named

_RULES: tuple[Callable[[Turn], bool], ...] = (
    named.unsure_name,
    general.identify,
    general.failure,
    general.resonance,
    named.comparison,
    general.report,
    general.why,
    named.part,
    named.spare_or_series,
    general.term,
    named.last_part,
    general.key_size,
    general.catalog,
)


def respond(turn: Turn) -> None:
    advice.other_makers(turn)
    if not any(rule(turn) for rule in _RULES):
        advice.absent_kinds(turn)
        sizing.size(turn)
