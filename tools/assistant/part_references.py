"""Write out the part that a follow-up points at: "and the 48?", "next size up", "those two"."""

import re

from ...catalog_db.queries import library
from ..parts.lookup import read_part
from ..parts.model_names import shown_name
from .memory import Memory
from .reading.amounts import Amount, find_amounts
from .reading.text import Message


def with_part_names(message: Message, memory: Memory) -> str:
    """Return the message with the parts' names in it, so that it can be read on its own."""
    text, has_digits = message.cased, re.search(r"\d", message.text)
    if not memory.parts or not (part := read_part(memory.parts[0], library())):
        return text
    named = [shown_name(name) for name in dict.fromkeys(memory.named)][1::-1]
    named = [*map(shown_name, memory.parts)] if memory.task == "compare" else named
    two_in_hand = named[1:] and (memory.task in ("check", "compare") or not memory.selection)
    if two_in_hand and message.has("compare|which_is") and not has_digits:
        return f"{text} Compare {' and '.join(named)}" if message.has("those_parts") else text
    for phrase, name in _phrases(message, memory, named if two_in_hand else []):
        if hit := message.pattern(phrase).search(message.text):
            return text[: hit.start()] + shown_name(name) + text[hit.end() :]
    sizes = [each.ref for each in library().sizes(part.series.id)]
    return _with_next_size(message, memory, sizes, part.size.ref) or _with_sizes(
        message, memory, sizes
    )


def _with_next_size(message: Message, memory: Memory, sizes: list[str], ref: str) -> str | None:
    """Write out "the next size up". With no card yet, the list of substitutes answers that."""
    text, step = message.cased, next(iter(message.hits("size_step")), None)
    if not step or (message.has("replace") and not memory.shown):
        return None
    if re.match(r"[,:] .*\d", text[step.end() :]):  # "the next size up, the ROTEX 48"
        return text[: step.start()] + text[step.end() + 1 :]
    at = sizes.index(ref) + (-1 if re.search("down|small|below", step[0]) else 1)
    if re.search(r"\d", text) or not 0 <= at < len(sizes):
        return None
    memory.task = "check" if memory.shown else memory.task
    return f"{text[: step.start()]} {shown_name(sizes[at])} {text[step.end() :]}"


def _with_sizes(message: Message, memory: Memory, sizes: list[str]) -> str:
    """Write out "the 48" as that size of the series in hand."""
    text = message.cased
    for amount in reversed([each for each in find_amounts(message) if each.bare]):
        number = re.compile(rf"(?<![\d./])0*{re.escape(amount.digits.lstrip('0'))}(?![\d.])")
        found = [ref for ref in sizes if number.search(ref)]
        if len(found) == 1 and _is_a_size(message, amount, memory):
            text = text[: amount.start] + shown_name(found[0]) + text[amount.end :]
    return text


def _phrases(message: Message, memory: Memory, pair: list[str]) -> list[tuple[str, str]]:
    """List the words that may point at a part in hand, each with that part."""
    phrases = [("<same_part>", name) for name in memory.named[:1]]
    if memory.task == "compare" and not message.has("which_of_them"):
        parts = filter(None, (read_part(name, library()) for name in memory.parts))
        sizes = sorted((each.size for each in parts), key=lambda s: s.nominal_torque_nm or 0)
        phrases += [("the <the_small><part_noun>", sizes[0].ref)]
        phrases += [("the <the_large><part_noun>", sizes[-1].ref)]
    for name in pair:  # "the ROTEX", "the Renold", "the tyre one", "the other one"
        if part := read_part(name, library()):
            maker = library().catalogs[part.size.catalog].maker
            word = "|".join(re.escape(each.split()[0].lower()) for each in (name, maker))
            phrases.append((rf"the (?:(?:{word})(?=\W*$|[,.?]\s)|{part.series.kind} one)", name))
        if name != shown_name(memory.parts[0]) and not memory.parts[1:]:
            phrases.append(("the other<part_noun>", name))
    return phrases


def _is_a_size(message: Message, amount: Amount, memory: Memory) -> bool:
    """Tell "try the 38" from "the 38 shaft", and from "stay with the 15" after "15 kW"."""
    figure = rf"(?<![\d.]){re.escape(amount.digits)}(?!\d)"
    if memory.selection and memory.task != "check" and re.search(figure, " ".join(memory.texts)):
        return False
    before, after = " ".join(message.text[: amount.start].split()[-1:]), message.text[amount.end :]
    alone = re.match(r"\W*$|[,.?!]", after) or message.follows("after_a_size", amount.end)
    has_article = before in ("the", "a", "an", "size") or (
        before in ("", "and") and not memory.said
    )
    return bool(alone and has_article)


def with_subject(message: Message, memory: Memory) -> str | None:
    """Name the part just shown in a question that names none: "ok for 20 hp?"."""
    in_hand = memory.named[:1] == memory.parts and memory.task in (None, "check")
    asks = "?" in message.text or message.has("question_word")
    yes_or_no = message.has("check") and not message.has("open_question")
    if memory.parts and in_hand and asks and (yes_or_no or message.has("equivalent")):
        return f"{shown_name(memory.parts[0])}: {message.cased}"
    return None
