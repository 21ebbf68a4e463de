"""From a finished turn to a short reply: the answer, then notes, then at most one question."""

import re
import textwrap
from dataclasses import replace

from ...catalog_db.queries import library
from ..card import Card, card_text
from ..parts.model_names import shown_name
from ..values import sentences
from ..values.sentences import fmt, joined, listed, render
from .memory import FIGURES
from .reading.amounts import find_amounts
from .reading.parsed_message import Reading, Unread, note
from .reading.text import Message
from .reply import Reply
from .resolve_inputs import in_words
from .turn import Turn

_COLUMNS = 78
_ROWS = 12  # of words, where there is no card; what is over goes to the working
_ROWS_BESIDE_CARD = 4
_MOST_QUOTED, _QUOTE_CHARS = 3, 70


def worded(turn: Turn) -> Reply:
    reading, understood = turn.reading, _understood(turn)
    _add_notes(turn)
    unread, tried = _unread(turn)
    if tried:
        turn.say(note("no_change", listed(map(_quoted, tried[:_MOST_QUOTED]))))
    if understood and not (turn.lines or turn.question):
        turn.say(fmt("So far: {}.", joined("; ", understood)))
    moved = _overflow(turn)
    question = _with_makers(turn.question.text) if turn.question else None
    kept = [line for at, line in enumerate(turn.lines) if at not in moved]
    lines = [_heading(turn), *_doubts(turn, unread), *kept, turn.last_line, question]
    explains = any(call.tool == "explain" for call in turn.calls)
    text, cards = _text(list(filter(None, lines)), 1 if explains else 2)
    unplaced = list(dict.fromkeys(reading.unplaced))
    harmless = [c.clause for c in (*turn.harmless, *turn.unread) if c not in unread + tried]
    return Reply(
        text, turn.calls, question, understood, unplaced,
        unread=[each.clause for each in unread + tried], harmless=harmless, cards=cards,
        working=_working(turn, moved, unplaced, harmless),
        question_input=turn.question.about if turn.question else None,
        expanded=turn.expanded, wrote=turn.wrote, deed=bool(reading.deeds),
    )  # fmt: skip


def _unread(turn: Turn) -> tuple[list[Unread], list[Unread]]:
    """Return the clauses that are still open, and those that were tried and change nothing."""
    if turn.verdict:
        return turn.open_clauses, [c for c in turn.unread if c.sure and c not in turn.open_clauses]
    # Words left over in a clause that gave something wait for the verdict that they may change.
    return [c for c in turn.unread if c.whole and turn.about_drive and not turn.explained], []


def _working(turn: Turn, moved: list[int], unplaced: list[str], harmless: list[str]) -> list[str]:
    """Return the lines that are shown only on request."""
    lines = [line for at in moved if isinstance(line := turn.lines[at], str)] + turn.working
    lines += [note("respelt", *each) for each in turn.reading.respelt.items()]
    if unplaced:
        lines.append(f"Not used: {'; '.join(unplaced)}.")
    if harmless and turn.about_drive:
        lines.append(note("harmless", listed(f"“{each}”" for each in harmless)))
    return list(map(_with_makers, lines))


def _understood(turn: Turn) -> list[str]:
    # The "L095" that a spider fits is a coupling, though the spider has a like name.
    typed = turn.reading.typed_names.values() if turn.reading.spares else ()
    names = typed or [*turn.reading.parts, *turn.reading.spares]
    parts = [f"Part {shown_name(name)}" for name in dict.fromkeys(names)]
    told = turn.gave(*FIGURES) if turn.explained else turn.told
    if (turn.about_drive or told) and not turn.forget_message:
        return parts + in_words(turn.settled.duty)
    return parts


def _add_notes(turn: Turn) -> None:
    notes = list(turn.reading.notes)
    if turn.about_drive and not turn.forget_message:
        notes += [note(cue) for cue in ("splined", "not_round", "tapered") if turn.has(cue)][:1]
        # An assumption is stated once. After that it is only in the working.
        for each in turn.settled.notes:
            (turn.working if each in turn.memory.noted else notes).append(each)
        turn.memory.noted = tuple(turn.settled.notes) if turn.verdict else ()
    turn.say(*dict.fromkeys(notes))


def _heading(turn: Turn) -> str | None:
    """Say which drive the answer is for, if there are several or the message named another."""
    name = turn.gave("power_kw", "torque_nm") and turn.reading.things.name
    heading = turn.heading or (f"For {name}:" if name else None)
    return heading if turn.about_drive else None


def _doubtful_figures(reading: Reading) -> list[str]:
    """Return the unused figures that have an input's unit, and no sure reason to be left out."""
    found = []
    for each in dict.fromkeys(reading.unplaced):
        typed, _, reason = each.partition(" (")
        known = reason and typed not in reading.loose
        if not known and any(amount.dimension for amount in find_amounts(Message(typed))):
            found.append(each)
    return found


def _with_makers(text: str) -> str:
    """Write a reference such as `rathi:L095` as "Rathi L095", but not in a command."""
    if not re.search(r"[a-z\d]:\w", text) or "shaftmate " in text:
        return text
    catalogs = library().catalogs
    reference = re.compile(r"\b([a-z][\w-]*):(?=\w)")

    def with_maker(hit: re.Match[str]) -> str:
        if hit[1] not in catalogs:
            return hit[0]
        maker = f"{catalogs[hit[1]].maker} "
        return "" if hit.string.endswith(maker, 0, hit.start()) else maker

    return sentences.worded(
        reference.sub(with_maker, text),
        lambda units: reference.sub(with_maker, render(text, units)),
    )


def _overflow(turn: Turn) -> list[int]:
    """Choose the lines that go to the working, the last first, until the reply is short."""
    rows = [
        len(textwrap.wrap(render(line, turn.units), _COLUMNS)) if isinstance(line, str) else 0
        for line in turn.lines
    ]
    limit, moved = _ROWS_BESIDE_CARD if 0 in rows else _ROWS, list[int]()
    while sum(rows) > limit and turn.spare and not turn.expanded:
        moved.insert(0, turn.spare.pop())
        rows[moved[0]] = 0
    return moved


def _text(lines: list[str | Card], most_rows: int) -> tuple[str, dict[int, Card]]:
    """Join the lines. Each card is also kept by its first line's number, for a view to lay out."""
    texts: list[str] = []
    cards = {}
    for line in lines:
        if isinstance(line, Card):
            lists = ("notes", "confirm", "alternatives")
            most = {name: getattr(line, name)[:most_rows] for name in lists}
            card = replace(line, **most)
            cards[sum(each.count("\n") + 1 for each in texts)] = card
            line = card_text(card)
        texts.append(_with_makers(line))
    return joined("\n", texts), cards


def _doubts(turn: Turn, unread: list[Unread]) -> list[str]:
    """Word what was not read. A clause is not quoted just for a figure that is named."""
    on_drive = turn.about_drive and not turn.forget_message
    figures = _doubtful_figures(turn.reading) if on_drive else []
    groups: dict[str, list[str]] = {}
    for each in unread:
        if each.bears:
            name = "not_allowed_for" if each.question() else "cannot_judge"
            name = "no_machine" if each.bears == "machine" else name
            groups.setdefault(name, []).append(_quoted(each))
        elif not any(figure.partition(" (")[0] in each.clause for figure in figures):
            groups.setdefault("unread", []).append(_quoted(each))
    for quotes in groups.values():
        if len(quotes) > _MOST_QUOTED:
            quotes[_MOST_QUOTED:] = [f"{len(quotes) - _MOST_QUOTED} more"]
    lines = [note(name, listed(quotes)) for name, quotes in groups.items()]
    return [*lines, f"Not used: {'; '.join(figures)}."] if figures else lines


def _quoted(unread: Unread) -> str:
    clause, half = unread.clause, _QUOTE_CHARS // 2
    clause = clause if len(clause) <= _QUOTE_CHARS + 10 else f"{clause[:half]}…{clause[-half:]}"
    return f"“{clause}”"
