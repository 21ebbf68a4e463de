"""The rules, in the order in which they are tried. What is left over is a drive to size."""

from ..answers import advice, motors, sizing
from ..memory import FIGURES
from ..reading.reading import note
from ..turn import Turn
from . import general, named

_RULES = (
    named.unsure_name, general.identify, general.failure, general.resonance, named.comparison,
    general.why, named.foreign_part, named.part, named.spare_or_series, motors.look_up,
    general.key_size, general.term, named.last_part, general.catalog, general.advise,
)  # fmt: skip


def respond(turn: Turn) -> None:
    advice.other_makers(turn)
    if (turn.told or not turn.reading.deeds) and not any(rule(turn) for rule in _RULES):
        advice.absent_kinds(turn)
        asks = turn.has("may_i|how|what_happens") and not turn.has("how_to_choose|a_coupling")
        unrelated = asks and not (turn.told or turn.memory.said)
        unrelated = unrelated or (turn.is_prose and not turn.memory.said.keys() & FIGURES)
        some = turn.told or turn.lines or turn.memory.said or turn.reading.unplaced
        if turn.unread and not (some or turn.has("request")):
            turn.say(note("not_understood"), advice.HELP)
        elif unrelated and not turn.lines:
            turn.say("I have nothing written on that, so ask the maker.", advice.HELP)
        else:
            sizing.size(turn)
    general.report(turn)
