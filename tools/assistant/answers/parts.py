"""Answers about named parts: facts, comparisons, substitutes, fitting and resonance."""

from ...parts.datasheet import Datasheet
from ...parts.facts import FACTS, Fact
from ...values.sentences import amount, amounts, joined, say
from ...values.wording import listed, rounded, sentence
from ..memory import INERTIAS, MISALIGNMENT, SHAFTS
from ..reading.reading import Question
from ..reading.text import Message, words
from ..turn import Turn
from .limits import bores_offered

_HEADLINE = ("nominal_torque_nm", "max_speed_rpm", "min_bore_mm", "max_bore_mm")
_WITH = {"max_bore_mm": "min_bore_mm", "max_torque_nm": "nominal_torque_nm"}
_NEEDS_NO_TORQUE = (*SHAFTS, "series", "kind", "maker", "stainless", "zero_backlash")


def facts_asked(message: Message) -> list[Fact]:
    """A cue inside a longer one, as "torque" in "brake torque", asks for nothing of its own."""
    spans = [
        (*hit.span(), fact.key)
        for fact in FACTS
        if f"fact_{fact.key}" in words("intents")
        and (hit := message.cue(f"fact_{fact.key}").search(message.unread))
    ]
    keys = {
        key
        for a, b, key in spans
        if not any(c <= a and b <= d and d - c > b - a for c, d, _ in spans)
    }
    keys |= {_WITH[key] for key in keys if key in _WITH}
    return [fact for fact in FACTS if fact.key in keys]


def _stated(sheet: Datasheet, facts: list[Fact]) -> str:
    labelled = ((f.label.lower().replace("cad", "CAD"), f.text(sheet)) for f in facts)
    return joined("; ", (say("{} {}", label, text or "not published") for label, text in labelled))


def show(turn: Turn, name: str) -> None:
    asked = facts_asked(turn.reading.message)
    if not asked and turn.has("what_if"):
        asked = turn.memory.facts
    turn.memory.facts = asked
    sheet: Datasheet = turn.call("show", {"part": name}, brief=bool(asked))
    if sheet.entry == "spare":
        turn.say(
            f"{sheet.model} is the {sheet.title.lower()} of {listed(sheet.related)}.",
            sheet.material and f"Material: {sheet.material}.",
            *sheet.notes,
        )
        turn.memory.parts = sheet.related
        return
    if sheet.entry == "series":
        known = [fact for fact in asked if fact.text(sheet)]
        turn.say(
            f"{sheet.model}: {sheet.title}, by {sheet.maker}.", sheet.description, *sheet.notes
        )
        turn.say(say("Its {}.", _stated(sheet, known)) if known else None)
        turn.say(f"Sizes: {listed(sheet.related)}." if sheet.related else f"See: {sheet.source}.")
        if len(known) < len(asked) and sheet.related:
            for each in turn.call("list", {"series": [sheet.model]}, brief=True).sizes:
                turn.add(
                    say("{}: {}.", each.ref, _stated(each, [f for f in asked if f not in known]))
                )
        turn.memory.parts = sheet.related
        return
    keys = {fact.key for fact in asked}
    if not asked:
        headline = [fact for fact in FACTS if fact.key in _HEADLINE]
        turn.say(f"{sheet.ref}: {sheet.title}, by {sheet.maker};", _stated(sheet, headline) + ".")
    elif keys == {"spare"} and not sheet.spare:
        turn.say(f"The catalog lists no spare element for {sheet.ref}: replace the whole coupling.")
    else:
        turn.say(say("{}: {}.", sheet.ref, _stated(sheet, asked)), *_footnotes(sheet, keys))
    if turn.has("which_bores") and sheet.bores:
        turn.say(bores_offered(sheet))
    if sheet.brakes and turn.has("brake", "answer_disc", "answer_wheel"):
        diameters = sorted({brake.diameter_mm for brake in sheet.brakes})
        turn.say(
            say(
                "Its brake diameters are {}.",
                amounts(listed(["{}"] * len(diameters)), diameters, "mm"),
            )
        )
    if turn.has("dimensions"):
        lettered = [
            say("{} {}", name, amount(mm, "mm")) for name, mm in sheet.dimensions_mm.items()
        ]
        turn.say(
            say("As the maker letters them: {}.", joined(", ", lettered)) if lettered else None
        )
        if sheet.gap_mm:
            turn.say(say("The gap between the hubs' inner ends is {}.", amount(sheet.gap_mm, "mm")))
    if (order := sheet.order) and not (asked and order.valid):
        verdict = "is a standard order code" if order.valid else "is not a standard combination"
        turn.say(f"{order.code} {verdict}.", *order.problems)
        turn.say(*(say("{}: {}.", piece.text, piece.meaning) for piece in order.pieces[1:]))


def _footnotes(sheet: Datasheet, keys: set[str]) -> list[str]:
    """The notes that change what the figures asked for mean."""
    topics = {
        "max_torque_nm": "maximum torque",
        "nominal_torque_nm": "reversing",
        "price_jpy": "price",
        "max_speed_rpm": "balance",
        "spare": "spider",
        "max_bore_mm": "finished bores",
    }
    topics |= dict.fromkeys(MISALIGNMENT, "limit")
    wanted = [topics[key] for key in keys if key in topics and getattr(sheet, key)]
    notes = [note for note in sheet.notes if any(word in note.lower() for word in wanted)]
    return [note for note in notes if "balance" not in note or "max_speed_rpm" in keys]


def show_group(turn: Turn, name: str) -> None:
    """A series, a spare, or a family of series."""
    if turn.catalogs.find_series(name) or turn.catalogs.find_spare(name):
        show(turn, name)
        return
    family = [s for s in turn.catalogs.series.values() if s.family == name and s.size_count]
    sizes = turn.call("list", {"series": [each.id for each in family]}).sizes
    turn.say(f"{name} has {len(sizes)} sizes.", *(f"{each.id}: {each.title}." for each in family))
    turn.memory.parts = [each.ref for each in sizes]


def compare(turn: Turn, names: list[str]) -> None:
    from ...compare import MOST_PARTS

    if len(names) > MOST_PARTS:
        turn.say(f"I compare the first {MOST_PARTS}.")
    comparison = turn.call("compare", {"parts": names[:MOST_PARTS]})
    turn.memory.parts = names
    asked = {fact.key for fact in facts_asked(turn.reading.message)}
    asked |= {"spare"} if turn.reading.spares else set()
    rows = [row for row in comparison.rows if row.key in asked] or [
        row for row in comparison.rows if row.differs
    ][:8]
    turn.say(*map("{}: {}.".format, comparison.models, comparison.titles))
    for row in rows:
        turn.add(
            say(
                "{}: {}.", row.label, joined(" against ", (t or "not published" for t in row.texts))
            )
        )
    same = [
        say("{} {}", row.label.lower(), row.texts[0])
        for row in comparison.rows
        if row.key in _HEADLINE and not row.differs
    ]
    turn.add(say("The same in each: {}.", listed(same)) if same else None)


def replace(turn: Turn, part: str) -> None:
    if turn.settled.sizable:
        duty = turn.load_inputs()
    else:
        duty = {k: v for k, v in turn.settled.duty.items() if k in _NEEDS_NO_TORQUE}
    found = turn.call("replace", duty | {"part": part})
    turn.memory.task, turn.memory.parts = (
        "replace",
        [part, *(each.ref for each in found.substitutes)],
    )
    if found.current:
        turn.say(found.current.summary, found.current.torque_formula + ".")
    names = [
        f"{each.order_code or each.ref} ({each.verdict},"
        f" {'a' if each.drop_in else 'not a'} drop-in)"
        for each in found.substitutes[:4]
    ]
    turn.say(
        say("Substitutes for {}: {}. {}", found.model, listed(names), found.basis)
        if names
        else f"Nothing here can stand in for {found.model}."
    )
    if larger := found.next_size_up:
        turn.say(f"The next size up is {larger.ref}.", *map(sentence, larger.notes))
    turn.add(*found.notes, *(found.current.assumptions[:1] if found.current else ()))
    if turn.settled.sizable:
        turn.is_sure()


def resonance(turn: Turn, part: str | None) -> None:
    memory, duty = turn.memory, turn.settled.duty
    turn.about_drive, memory.task = True, "resonance"
    memory.parts = [part] if part else []
    stiffness = memory.said.get("stiffness_nm_per_rad")
    wanted = {
        INERTIAS[0]: "What is the inertia of the driving side, in kg·m²?",
        INERTIAS[1]: "What is the inertia of the driven side, in kg·m²?",
        "stiffness_nm_per_rad": "Which coupling is it, or what is its torsional stiffness?",
    }
    known = duty | {"stiffness_nm_per_rad": part or stiffness}
    missing = [Question(name, text) for name, text in wanted.items() if not known.get(name)]
    if missing:
        turn.say("The resonance takes both inertias and the coupling's stiffness.")
        turn.ask(next((each for each in missing if each.about not in memory.unknown), None))
        return
    names = (*INERTIAS, "speed_rpm", "torque_nm", *["power_kw"] * ("speed_rpm" in duty))
    inputs = {name: duty.get(name) for name in names}
    result = turn.call("resonance", inputs | {"part": part, "stiffness_nm_per_rad": stiffness})
    turn.say(result.summary, *result.notes)
    if result.twist_deg and result.torque_nm:
        turn.say(
            say(
                "It twists {}° at {}.",
                rounded(result.twist_deg),
                amount(result.torque_nm, "N·m", rounded),
            )
        )
