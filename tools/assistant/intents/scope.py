"""Whether a message is about couplings at all, and the reply if it is not."""

from ...registry import TOOLS
from ..answers import advice, finding, parts
from ..memory import INERTIAS, LOADS, SHAFTS
from ..reading.reading import Reading
from ..turn import Turn
from . import general

# What only a question about a drive would hold.
_OF_THE_FIELD = {
    *LOADS, *INERTIAS, "speeds", "poles", "frame", "stepper", "stiffness_nm_per_rad",
    "zero_backlash", "machine", "geared", "brake", "parallel_mm", "angular_deg",
}  # fmt: skip


def is_in_field(reading: Reading, under_way: bool) -> bool:
    message, said = reading.message, reading.said
    if reading.parts or reading.spares or reading.series or reading.deeds:
        return True
    if message.has("other_coupling") or (
        message.has("other_field") and not message.has("coupling")
    ):
        return False
    terse = len(message.text) < 30 and not message.has("failure")
    browsing = message.has("which_have") or (terse and message.has("listing"))
    story = len(message.text) > 50 and (message.has("driven_word") or message.has("motor"))
    return bool(
        any((reading.guesses, reading.foreign, reading.kinds, reading.doubts))
        or any(said.get(name) for name in _OF_THE_FIELD)
        or said.keys() >= set(SHAFTS)
        or said.get("driver") == "servo"
        or (said.get("unlisted") and (terse or message.has("motor")))
        or (said.keys() & {*SHAFTS, "a_shaft", "not_round"} and message.has("motor"))
        or (said.keys() & {"stainless", "outdoor", "reversing"} and browsing)
        or (message.has("failure") and (message.has("element") or story))
        or message.has("field")
        or (under_way and (said or message.has("goes_on")))
    )


def outside(turn: Turn, restarted: bool) -> None:
    length, elsewhere = len(turn.reading.message.text), turn.has("other_field")
    if restarted:
        turn.say("Starting over. Tell me about the drive, or name a part.")
    elif turn.has("thanks") and length < 40:
        turn.say("Glad to help. Confirm a final choice with its maker.")
    elif turn.has("greeting") and length < 30:
        turn.say(advice.HELP)
    elif not elsewhere and (general.term(turn) or _search(turn) or general.question(turn)):
        pass
    elif turn.memory.asked and not elsewhere:
        turn.say("That is outside what I know, and I could not read it as an answer.")
        turn.say("“Don't know” will do.")
        turn.ask(turn.memory.asked)
        return
    else:
        turn.say("That is outside what I know.", advice.HELP)
    turn.reading.unplaced.clear()
    turn.reading.notes.clear()


def _search(turn: Turn) -> bool:
    """A few characters that nothing else could read, if the search finds them."""
    text = turn.reading.message.cased.rstrip("?. ")
    if not 3 <= len(text) <= 24 or not any(c.isdigit() or c in "?*" for c in text):
        return False
    hits = TOOLS["search"].call({"text": text, "limit": 1}).hits
    if hits and hits[0].match == "exact name":
        turn.memory.parts = [hits[0].ref]
        parts.show(turn, hits[0].ref)
    elif hits and hits[0].match != "similar name":
        finding.by_text(turn, text)
    return bool(turn.calls)
