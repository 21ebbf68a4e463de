"""What a message is about: whether couplings at all, and which kinds and sizes of them."""

import re

from ...drives.kind_names import kinds as held_kinds
from ...parts.kind_properties import is_same_kind, kind_of
from ...parts.lookup import read_part
from ...parts.other_makers import read_foreign
from ...registry import TOOLS
from ..answers import advice, finding, parts
from ..answers.follow_up import is_question
from ..memory import CHOICES, LOADS, SHAFTS
from ..reading.parsed_message import Reading, note, question
from ..reading.part_questions import read_question
from ..turn import Turn
from . import general

_OUTSIDE, _SURELY_OUTSIDE, _SURELY_ON_A_PART = 0.4, 0.9, 0.97
_SHORT_CHARS = 30


def is_in_field(reading: Reading, under_way: bool) -> bool:
    """Whether a message is about shaft couplings. A part's name or a whole drive decides it."""
    has, said = reading.message.has, reading.said.keys()
    if any((reading.parts, reading.spares, reading.series, reading.foreign, reading.deeds)):
        return True
    if said & LOADS and (said >= set(SHAFTS) or has("convert")):
        return True
    if _is_small_talk(reading) or reading.requests.get("outside", 0) > _limit(reading, under_way):
        return False
    has_words = reading.requests[reading.request] < 1
    facts = (said, reading.guesses, reading.kinds, reading.doubts, reading.things.others)
    return under_way or has_words or any(facts) or has("field")


def _limit(reading: Reading, under_way: bool) -> float:
    """Return the chance from which a message is taken to be about something else."""
    has, said, text = reading.message.has, reading.said.keys(), reading.message.text
    if under_way and len(text) < _SHORT_CHARS and (said or has("dont_know")):
        return _SURELY_OUTSIDE if "?" in text or has("question_word") else 1
    if under_way and (asked := read_question(reading)).figures and asked.chance > _SURELY_ON_A_PART:
        return _SURELY_OUTSIDE if has("driven_word|motor") else 1  # "what is the lead time?"
    is_a_drive = said & LOADS and ("machine" in said or has("coupling"))
    is_a_drive = is_a_drive or ("machine" in said and not is_question(reading))
    is_ours = is_a_drive or reading.things.undecided or has("our_word")
    return _SURELY_OUTSIDE if is_ours else _OUTSIDE


def _is_small_talk(reading: Reading) -> bool:
    has, text = reading.message.has, reading.message.text
    if reading.said or reading.kinds or re.search(r"\d", text) or has("field|failure"):
        return False
    is_short = len(text) < _SHORT_CHARS
    return (has("farewell|reset") and "?" not in text) or (is_short and has("greeting|thanks"))


def narrow(turn: Turn) -> None:
    """Settle what "it" and "the 075" mean, and which kinds or series are asked for."""
    reading, memory = turn.reading, turn.memory
    has_subject = reading.parts or reading.foreign or reading.series or memory.parts
    if has_subject or not turn.has("it|size_up"):
        memory.foreign = None
    reading.foreign += filter(None, [memory.foreign])  # "it" is that part still
    memory.named = [*reading.parts, *memory.named][:8]
    _complete_sizes(turn)
    _choose_kinds(turn)


def _complete_sizes(turn: Turn) -> None:
    """A bare size such as "the 075" is of the kind or series spoken of."""
    reading, catalogs = turn.reading, turn.catalogs
    spoken = (read_part(name, catalogs) for name in (*reading.parts, *turn.memory.parts))
    series = [*reading.series, *(part.series.id for part in spoken if part)]
    kinds = reading.kinds or (["jaw"] if turn.has("spare") else [])
    for guess in [each for each in reading.guesses if each.size_only]:
        own = {r: catalogs.series[s.series] for r in guess.models if (s := catalogs.find_size(r))}
        guess.models = [ref for ref, each in own.items() if each.kind in kinds] or guess.models
        for known in [ref for name in series for ref in guess.models if own[ref].id == name][:1]:
            reading.parts.append(known)
            reading.guesses.remove(guess)


def _choose_kinds(turn: Turn) -> None:
    """One kind that is asked for is the only one."""
    reading, catalogs = turn.reading, turn.catalogs
    sized = [n for n in reading.series if getattr(catalogs.find_series(n), "size_count", 1)]
    kinds = [each for each in advice.held_kinds(turn) if each not in reading.old_kinds]
    wanted = sized or (kinds if len(reading.kinds) == len(reading.old_kinds) + 1 else [])
    described = _describes_a_part(turn, wanted, bool(sized))
    if turn.has("any_kind"):
        reading.said |= dict.fromkeys(CHOICES)
    elif reading.unwanted_kinds and (described or not wanted):
        held = held_kinds(catalogs)
        reading.said["kind"] = tuple(k for k in held if k not in reading.unwanted_kinds) or None
    elif wanted and not (described or _asks_about_kinds(turn, bool(sized))):
        reading.said["series" if sized else "kind"] = tuple(wanted)


def _asks_about_kinds(turn: Turn, by_series: bool) -> bool:
    """Whether the kinds are what the message asks about, and not what it asks for."""
    reading = turn.reading
    compares = turn.has("compare") and bool(reading.kinds[1:] or "?" in reading.message.text)
    complains = turn.asks("failure") or (by_series and turn.has("complaint|failure"))
    return compares or complains or turn.has("why|means")


def _describes_a_part(turn: Turn, wanted: list[str], by_series: bool) -> bool:
    """Beside a part a kind describes that part, unless a substitute of another kind is sought."""
    reading, catalogs = turn.reading, turn.catalogs
    if not (reading.parts or reading.guesses or any(map(str.isdigit, "".join(reading.foreign)))):
        return False
    theirs = [kind_of(part.series) for n in reading.parts if (part := read_part(n, catalogs))]
    theirs += [f.kind or "" for name in reading.foreign if (f := read_foreign(name, catalogs))]
    another = theirs and not any(is_same_kind(kind, each) for kind in wanted for each in theirs)
    return not (turn.has("replace") and (by_series or another))


def outside(turn: Turn, restarted: bool) -> None:
    """Answer small talk, or a message that is not about shaft couplings."""
    reading = turn.reading
    is_elsewhere = reading.requests.get("outside", 0) > _OUTSIDE
    if restarted:
        turn.say("Starting over. Tell me about the drive, or name a part.")
    elif _is_small_talk(reading):
        thanked = "Glad to help. Confirm a final choice with its maker."
        turn.say(advice.HELP if turn.has("greeting") else thanked)
    elif re.fullmatch(r"[\d.,/]+(?: (?:and |by |x )?[\d.,/]+)+", reading.message.text):
        turn.say("I cannot tell what those numbers are: give each with its unit.")
        turn.ask(question("load_figures"))
    elif is_elsewhere and turn.has("other_coupling"):
        turn.say(note("other_coupling"))
    elif is_elsewhere or not (general.term(turn) or _search(turn)):
        turn.say(note("outside"), advice.HELP)
    reading.unplaced, reading.notes = [], []


def _search(turn: Turn) -> bool:
    """A few characters that nothing else could read, if the search finds them."""
    text = turn.reading.message.cased.rstrip("?. ")
    if 3 <= len(text) <= 24 and any(c.isdigit() or c in "?*" for c in text):
        for hit in TOOLS["search"].call({"text": text, "limit": 1}).hits[:1]:
            if hit.match == "exact name":
                turn.memory.parts = [hit.ref]
                parts.show(turn, hit.ref)
            elif hit.match != "similar name":
                finding.by_text(turn, text)
    return bool(turn.calls)
