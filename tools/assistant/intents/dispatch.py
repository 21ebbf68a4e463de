"""The rules, in the order in which they are tried. What is left over is a drive to size."""

from ..answers import advice, motors, sizing
from ..reading.parsed_message import note
from ..turn import Turn
from . import general, part_requests

_RULES = (
    # These go by a word or a figure, whatever the classifier says.
    part_requests.unsure_name,
    general.convert,
    general.identify,
    general.torsion,
    general.resonance,
    general.why,
    part_requests.named_part,
    # These go mainly by the classifier's request.
    general.key_size,
    general.tolerance,
    general.service_factor,
    part_requests.comparison,
    part_requests.last_part,
    general.vague,
    general.failure,
    motors.look_up,
    part_requests.spare_or_series,
    general.part_of_a_name,
    general.term,
    general.catalog,
    general.advise,
)


def respond(turn: Turn) -> None:
    advice.other_makers(turn)
    if (turn.told or not turn.reading.deeds) and not any(rule(turn) for rule in _RULES):
        advice.absent_kinds(turn)
        is_blank = not (turn.told or turn.lines or turn.reading.unplaced or turn.has("which_type"))
        if is_blank and turn.asks("advice") and not turn.has("wants_one|least_price"):
            turn.say("I have nothing written on that, so ask the maker.", advice.HELP)
        elif is_blank and turn.unread and not (turn.memory.said or turn.has("coupling")):
            turn.say(note("not_understood"), advice.HELP)
        else:
            sizing.size(turn)
    general.report(turn)
