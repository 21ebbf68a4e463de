"""From a finished turn to a reply that fits a screen: the answer, what is unread, one question."""

import textwrap

from ..values.sentences import joined, render, say
from ..values.wording import listed
from .reading.reading import Unread
from .reply import Reply
from .settle import in_words
from .turn import Turn

# Of 80 × 24, less the message, a blank line, the hint and the next prompt.
_COLUMNS, _ROWS = 78, 19
_MOST_QUOTED, _QUOTE_CHARS = 4, 70
_CAUTIONS = {
    "not_round": "No catalog here has a square, hex or splined bore: that side needs an adapter,"
    " or a hub machined for it.",
    "tapered": "These are straight bores. A tapered shaft needs a tapered bore: ask the maker.",
}


def worded(turn: Turn, fresh: list[Unread]) -> Reply:
    """`fresh` is what this message left unread."""
    reading = turn.reading
    # Words left over in a clause that gave something wait for the verdict that they may change.
    unread = [each for each in fresh if each.whole and not turn.explained]
    unread = turn.memory.unread if turn.verdict else unread
    if turn.about_drive:
        turn.say(*(words for cue, words in _CAUTIONS.items() if turn.has(cue)))
    turn.say(*dict.fromkeys([*reading.notes, *(turn.settled.notes if turn.about_drive else ())]))
    if unplaced := list(dict.fromkeys(reading.unplaced)):
        turn.add(f"Not used: {'; '.join(unplaced)}.")
    understood = [f"Part {name}" for name in (*reading.parts, *reading.spares)]
    if turn.about_drive or (turn.told and not turn.forget_message):
        understood += in_words(turn.settled.duty)
    if understood and not (turn.lines or turn.question):
        turn.say(say("So far: {}.", joined("; ", understood)))
    quotes = [f"“{_shortened(each.clause)}”" for each in unread[:_MOST_QUOTED]]
    quotes += [f"{len(unread) - _MOST_QUOTED} more"] * (len(unread) > _MOST_QUOTED)
    turn.say(f"I did not take in {listed(quotes)}." if quotes else None)
    turn.say(question := turn.question.text if turn.question else None)

    def rows(line: str, columns: int = _COLUMNS) -> int:
        return len(textwrap.wrap(render(line, turn.units), columns))

    over = sum(map(rows, turn.lines)) + rows(joined("; ", understood), _COLUMNS - 10) - _ROWS
    moved: list[int] = []
    while over > 0 and turn.spare and not turn.expanded:
        moved.insert(0, turn.spare.pop())
        over -= rows(turn.lines[moved[0]])
    return Reply(
        joined("\n", (line for at, line in enumerate(turn.lines) if at not in moved)),
        turn.calls, question, understood, unplaced,
        unread=[each.clause for each in unread],
        working=[turn.lines[at] for at in moved],
        expanded=turn.expanded, wrote=turn.wrote,
    )  # fmt: skip


def _shortened(clause: str) -> str:
    half = _QUOTE_CHARS // 2
    return clause if len(clause) <= _QUOTE_CHARS + 10 else f"{clause[:half]}…{clause[-half:]}"
