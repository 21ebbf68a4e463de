"""The answer card: what to order, why, and what to confirm. Every front end shows this one."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

from ..catalog_db.terms import Verdict
from .card_torques import brake_text, peak_text, torque_text
from .check import CheckResult
from .drives.inputs_and_aliases import Duty
from .parts.model_names import shown_name
from .sizing.order_text import PART_OF_ORDER, order_rows
from .sizing.results import REVIEW, Candidate, Check, Selection, WhatIf
from .sizing.why_text import why_above_makers_size, why_it_passes
from .values.sentences import (
    VERDICT_WORDS,
    diameter,
    exact,
    fmt,
    in_shafts_unit,
    joined,
    listed,
    render,
    sentence,
    short_amount,
    three_figures,
)
from .values.units import UnitSystem

Result = Selection | CheckResult
CONFIRM_HEADINGS = ("Please confirm", "Assumed", "This size suits", "Beyond that")
# For a switch that is assumed to be off: what the size then suits.
_SWITCH_OFF = {
    "reversing": "one direction",
    "outdoor": "indoor use",
    "frequent_peak": "a rare peak",
}
_EARLIER_VERDICT = {
    "pass": "It passed before.",
    "consult": "It needed the maker's confirmation before.",
    "fail": "It failed before.",
}
# Inputs that narrow the choice, so that leaving one out may let something fit.
_RESTRICTIONS = (
    "series", "maker", "kind", "element", "stainless", "zero_backlash", "max_diameter_mm",
    "max_length_mm",
)  # fmt: skip
_NOT_GIVEN = "not given"
_TIGHT_PCT = 98  # of the rated torque
ALTERNATIVE_HEADINGS = ("Also suitable", "Kind", "Rated ÷ running torque")


@dataclass(slots=True)
class Card:
    """Its texts are sentences: show them with `render`, in the user's units."""

    verdict: Verdict
    ref: str | None = None  # None if nothing fits
    description: str = ""  # the maker and the kind
    alerts: list[str] = field(default_factory=list)  # these come first, above the part
    rows: list[tuple[str, str]] = field(default_factory=list)  # a label and its text
    notes: list[str] = field(default_factory=list)  # the most important first
    confirm: list[tuple[str, str, str, str]] = field(default_factory=list)  # CONFIRM_HEADINGS
    # Each is a part, its kind, its rating ÷ the running torque, and what speaks for it.
    alternatives: list[tuple[str, str, str, str]] = field(default_factory=list)
    # Those of the rows and notes that are shown under "Please confirm", each with its subject.
    confirm_notes: list[tuple[str, str]] = field(default_factory=list)

    def other_rows_and_notes(self) -> tuple[list[tuple[str, str]], list[str]]:
        """Return the rows and the notes, without those of `confirm_notes`."""
        moved = {text for _, text in self.confirm_notes}
        rows = [row for row in self.rows if row[1] not in moved]
        return rows, [note for note in self.notes if note not in moved]

    def alternative_headings(self) -> tuple[str, ...]:
        """Beside a part that needs confirmation, the others need it too."""
        first, *others = ALTERNATIVE_HEADINGS
        return first if self.verdict == "pass" else "Also possible", *others


def build_card(result: Result, previous: Result | None = None) -> Card:
    """Sum up a result. With the `previous` result for this drive, show what has changed."""
    card = _whole_card(result)
    if previous is None:
        return card
    earlier = _whole_card(previous)
    repeated = [row for row in earlier.rows if row[0] in ("Why", "Confirm", "Meaning")]
    rows = [row for row in card.rows if earlier.ref != card.ref or row not in repeated]
    card.rows = [("Changed", _changes(result, previous)), *rows]
    card.confirm = _confirm_rows(result, skipped={each.input for each in previous.what_if})
    if earlier.ref and card.ref:
        card.notes = [note for note in card.notes if note not in earlier.notes]
        card.confirm_notes = [it for it in card.confirm_notes if it not in earlier.confirm_notes]
        card.alternatives = []
    return card


def _whole_card(result: Result) -> Card:
    if not (part := _part_of(result)):
        assert isinstance(result, Selection)
        return _nothing_fits(result)
    first_rows = _order_or_next_step(result, part)
    rows = [
        *first_rows,
        ("Why", _why(result, part)),
        ("Torque", torque_text(result, part, first_rows[0][0] == "Order")),
        ("Peak", peak_text(result, part)),
        ("Brake", brake_text(part)),
        ("Drive", _drive_text(result)),
        ("Confirm", result.machine_note or _nothing_to_confirm(result, part)),
    ]
    return Card(
        part.verdict,
        part.ref,
        f"{part.maker} {part.kind} coupling" if part.kind else f"{part.maker} {part.title}",
        [*_alerts(result, part), *result.warnings],
        [row for row in rows if row[1]],
        _notes(result, part),
        _confirm_rows(result, skipped=set()),
        _alternatives(result) if isinstance(result, Selection) else [],
        _confirm_notes(result, part),
    )


def _nothing_fits(result: Selection) -> Card:
    next_step = "Check your figures and their units. If they are right, "
    if asked := [Duty.inputs()[n].label.lower() for n in _RESTRICTIONS if result.given.get(n)]:
        next_step += f"drop a requirement ({', '.join(asked)}) or "
    rows = [
        ("Next", next_step + "ask a maker for a special design."),
        ("Torque", fmt("{} running", short_amount(result.torque_nm, "N·m"))),
        ("Drive", _drive_text(result)),
    ]
    alerts = [result.recommendation, *result.warnings]
    return Card("fail", alerts=alerts, rows=[r for r in rows if r[1]], notes=list(result.notes))


def card_text(card: Card, units: UnitSystem = "si") -> str:
    """The card as plain lines, for a place that has no tables."""
    lines = list(card.alerts)
    if card.ref:
        lines.append(f"{shown_name(card.ref)}  {card.description}  {VERDICT_WORDS[card.verdict]}")
    rows, notes = card.other_rows_and_notes()
    lines += [fmt("{}: {}", label, text) for label, text in rows]
    lines += [fmt("Note: {}", note) for note in notes]
    if card.confirm or card.confirm_notes:
        lines.append(f"{CONFIRM_HEADINGS[0]}:")
    lines += [fmt("- {}: {}", subject, text) for subject, text in card.confirm_notes]
    for label, assumed, suits, advice in card.confirm:
        assumed = assumed if assumed == _NOT_GIVEN else fmt("assumed {}", assumed)
        lines.append(
            fmt("- {}: {}; this size suits {}. Beyond that: {}.", label, assumed, suits, advice)
        )
    if card.alternatives:
        names = (f"{shown_name(name)} ({kind})" for name, kind, _, _ in card.alternatives[:3])
        lines.append(f"{card.alternative_headings()[0]}: {listed(names)}.")
    return "\n".join(render(line, units) for line in lines)


def _part_of(result: Result) -> Candidate | None:
    return result.best() if isinstance(result, Selection) else result


def _alerts(result: Result, part: Candidate) -> list[str]:
    """Say why the verdict is not a pass."""
    if failed := [check for check in part.checks if check.status == "fail"]:
        reasons = joined("; ", map(_failure_words, failed))
        alert = fmt("{} is not suitable: {}.", shown_name(part.ref), reasons)
        if (peak := part.check_named("peak_torque")) and peak.too_small_if_typical():
            alert += " The assumed peak torque is too high for it as well."
        return [alert]
    doubts = [check for check in part.checks if check.status == "consult"]
    in_sentences = ("machine_class", REVIEW)
    alerts = [sentence(check.detail) for check in doubts if check.name in in_sentences]
    others = [check for check in doubts if check.name not in in_sentences]
    if found := [sentence(check.words()) for check in others if not check.typical]:
        alerts.append(joined(" ", [*found, "Before you order, ask the maker to confirm this."]))
    return alerts + [_typical_alert(result, check) for check in others if check.typical]


def _failure_words(check: Check) -> str:
    """Round a torque as the row "Torque" does, unless the two figures then look the same."""
    if check.name == "torque" and check.required and check.limit and not check.detail:
        design = short_amount(check.required, "N·m")
        if design != (rated := short_amount(check.limit, "N·m", down=True)):
            return fmt("design torque {} is above the rated {}", design, rated)
    if check.name.endswith("_bore") and check.required:
        return in_shafts_unit(check.words(), [check.required])
    return check.words()


def _typical_alert(result: Result, check: Check) -> str:
    """Word a check that does not pass only because of a typical figure."""
    is_exceeded = (check.required or 0) > (check.limit or math.inf)
    if is_exceeded and check.name == "driver_bore":
        return fmt(
            "Give the driver shaft, or the motor's frame. Such a motor usually has a shaft of {},"
            " but this size takes only {}.",
            *check.figures(),
        )
    if is_exceeded and check.name == "peak_torque" and "peak_torque_nm" in result.typical:
        typical_nm = result.typical["peak_torque_nm"] / result.reduction
        most_nm = min(
            typical_nm * (check.limit or 0) / (check.required or 1),
            *(float(it.limit) for it in result.what_if if it.input == "peak-torque" and it.limit),
            typical_nm,
        )
        return fmt(
            "This size is too small, unless your motor's peak torque is at most {}. A typical"
            " motor gives {}. Give the peak torque from its data sheet.",
            short_amount(most_nm, "N·m", down=True),
            short_amount(typical_nm, "N·m"),
        )
    if check.name == "motor_table":
        return fmt("{} We pass no smaller size for this motor.", sentence(check.detail))
    if not check.required:
        return sentence(check.detail or check.words())
    # The last clause names the typical figure; the rest is the working.
    return sentence(replace(check, detail=check.detail.rpartition("; ")[2]).words())


def _changes(result: Result, previous: Result) -> str:
    """Say which inputs have changed, and what the answer was before."""
    changes = []
    for name in dict.fromkeys([*result.given, *previous.given]):
        now, before = result.given.get(name), previous.given.get(name)
        if now != before and name in Duty.inputs():
            if now is None and before is True:
                now = False
            label = Duty.inputs()[name].label.lower()
            was = "" if before is None else fmt(" (was {})", _value_text(name, before))
            changes.append(fmt("{} {}{}", label, _value_text(name, now), was))
    outcome = _earlier_answer(result, previous)
    return fmt("{} {}", sentence(joined(", ", changes)), outcome) if changes else outcome


def _earlier_answer(result: Result, previous: Result) -> str:
    part, old_part = _part_of(result), _part_of(previous)
    if old_part is None:
        return "Nothing fitted before."
    if part is None or part.ref != old_part.ref:
        return f"It was {shown_name(old_part.ref)}."
    verdict = _EARLIER_VERDICT[old_part.verdict] if part.verdict != old_part.verdict else ""
    if isinstance(result, CheckResult):
        return verdict or "The verdict is the same."
    return f"The size is the same. {verdict}".strip()


def _drive_text(result: Result) -> str:
    """Show what was read from a name or worked out from another input, as it could be wrong."""
    duty, facts = result.duty, []
    if duty.machine:
        typed = str(result.given.get("machine")).lower()
        lead = "" if duty.machine.lower() in typed else "machine taken as "
        facts.append(f"{lead}{duty.machine} ({duty.load} load fluctuation)")
    if duty.side and result.coupling_speed_rpm:
        speed = three_figures(result.coupling_speed_rpm)
        facts.append(f"on the gearbox {duty.side}, at {speed} rpm")
    elif duty.side:
        facts.append(f"on the gearbox {duty.side}")
    elif duty.speed_rpm and "speed_rpm" not in result.given:
        facts.append(f"speed about {duty.speed_rpm:.0f} rpm")
    sentences = [", ".join(facts)] if facts else []
    if not (duty.speed_rpm or duty.max_speed_rpm):
        sentences.append("no speed is given, so it is not checked")
    if duty.maker and "maker" not in result.given:
        sentences.append(f"only the makers that you buy from: {listed(duty.maker)}")
    return joined(" ", map(sentence, sentences))


def _order_or_next_step(result: Result, part: Candidate) -> list[tuple[str, str]]:
    """Offer no order for a part that fails, or that probably will not do."""
    next_step = result.next_step if isinstance(result, CheckResult) else ""
    if part.verdict == "fail":
        return [("Next", next_step or "To find a size that fits, select with the same figures.")]
    too_small = [check.name for check in part.checks if check.too_small_if_typical()]
    if next_step or "driver_bore" in too_small:
        is_told = "peak_torque" in too_small  # an alert has said so, with the figures
        why = ": it may be too small" if too_small and not is_told else ""
        return [("Next", f"Do not order it yet{why}. {next_step}".strip())]
    rows = order_rows(part, result.duty, result.order if isinstance(result, CheckResult) else None)
    if part.verdict == "consult":
        rows[0] = ("Order", fmt("First settle the point above. Then order {}", rows[0][1]))
    return rows


def _nothing_to_confirm(result: Result, part: Candidate) -> str:
    complete = result.duty.speed_rpm and result.duty.shafts_mm()[1:]
    doubt = result.what_if or result.warnings or part.to_confirm
    if complete and result.what_if_searched and part.verdict == "pass" and not doubt:
        return "Nothing. The size stays the same for other usual conditions."
    return ""


def _confirm_notes(result: Result, part: Candidate) -> list[tuple[str, str]]:
    machine = [("Machine", result.machine_note)] if result.machine_note else []
    others = [each for each in part.to_confirm.items() if each[0] not in PART_OF_ORDER]
    return [] if part.verdict == "fail" else machine + others


def _why(result: Result, part: Candidate) -> str:
    if isinstance(result, Selection):
        return joined(" ", filter(None, [result.recommendation, part.decision]))
    return why_it_passes(part)


def _notes(result: Result, part: Candidate) -> list[str]:
    in_order = [part.to_confirm.get(subject) for subject in PART_OF_ORDER]
    notes = [note for note in part.cautions if note not in in_order]
    if isinstance(result, Selection):
        notes = [*result.notes, *notes]
        if part.maker_model not in (None, part.model):
            notes.append(why_above_makers_size(part))
    torque = part.check_named("torque")
    if torque and torque.status == "pass" and (torque.used_pct or 0) > _TIGHT_PCT:
        notes.insert(0, "It has almost no torque to spare. If the load may grow, go one size up.")
    if aligned := next(filter(_is_about_alignment, result.what_if), None):
        what, unit = ("offset", "mm") if aligned.input == "parallel" else ("angle", "°")
        limit = short_amount(float(aligned.limit or 0), unit, down=True)
        notes.append(
            fmt("No {} limit is published for this drive. Align to within {}.", what, limit)
        )
    if part.borrowed:
        lender = part.procedure.partition("'s ")[0]
        notes.append(f"The service factor is taken from another maker ({lender}).")
    return list(dict.fromkeys(notes))


def _is_about_alignment(what_if: WhatIf) -> bool:
    """Whether its limit is only the usual installation tolerance, and none of the coupling's."""
    return what_if.consult and what_if.input in ("parallel", "angular")


def _confirm_rows(result: Result, skipped: set[str]) -> list[tuple[str, str, str, str]]:
    rows: list[tuple[str, str, str, str]] = []
    for what_if in result.what_if:
        # Where the assumed value is itself too much, an alert has said so.
        is_told = what_if.beyond == what_if.assumed
        if is_told or what_if.input in skipped or _is_about_alignment(what_if):
            continue
        row = _confirm_row(what_if, result)
        if what_if.input == "driven-shaft" and rows and rows[-1][1:] == row[1:]:
            rows[-1] = ("Each shaft", *row[1:])
        else:
            rows.append(row)
    return rows


def _confirm_row(what_if: WhatIf, result: Result) -> tuple[str, str, str, str]:
    name, spec = next(each for each in Duty.inputs().items() if each[1].flag == what_if.input)
    label = {"load": "Load fluctuation", "angular_deg": "Angle"}.get(name, spec.label)
    assumed, advice = _value_text(name, what_if.assumed), _advice(what_if, result)
    if what_if.beyond is True:
        return label, assumed, _SWITCH_OFF[name], fmt("if yes, {}", advice)
    limit = _value_text(name, what_if.limit, down=what_if.limit != what_if.assumed)
    suits: str = fmt("up to {}", limit)
    # The other size also covers what lies between the limit and the value that was tried. That
    # does not hold for a shaft, as a clamp grips a thinner one less well.
    covers = what_if.model and not (what_if.consult or name.endswith("shaft_mm"))
    reach = "up to" if covers else "at"
    beyond: str = fmt("{} {}", reach, _value_text(name, what_if.beyond))
    if name == "load":
        suits = f"{assumed} only" if what_if.limit == what_if.assumed else suits
        beyond = f"if {what_if.beyond}"
    elif name == "peak_torque_nm":
        running_nm = result.torque_nm / result.reduction
        times = f"{float(what_if.assumed) / running_nm:.2g} ×" if what_if.assumed else ""
        if result.duty.side != "output":
            assumed = fmt("{} ({})", assumed, times) if times else assumed
        else:  # the input is the motor's peak, but the card's torques are the coupling's
            assumed = f"{times} running" if times else assumed
            suits = f"up to {int(10 * float(what_if.limit or 0) / running_nm + 0.01) / 10:g} ×"
            beyond = f"{reach} {float(what_if.beyond) / running_nm:.2g} ×"
    elif name == "temp_c" and float(what_if.beyond) < float(what_if.limit or 0):
        label, suits = "Lowest temperature", fmt("down to {}", _value_text(name, what_if.limit))
        beyond = fmt("{} {}", reach.replace("up", "down"), _value_text(name, what_if.beyond))
    return label, assumed, suits, fmt("{}, {}", beyond, advice)


def _advice(what_if: WhatIf, result: Result) -> str:
    """Say what to do beyond the limit. A figure that is not published is no prohibition."""
    other, part = shown_name(what_if.ref or what_if.model or ""), _part_of(result)
    if not what_if.consult:
        nothing = "use another series" if isinstance(result, CheckResult) else "nothing fits"
        return f"use {other}" if other else nothing
    if other and part and part.verdict == "pass":
        return f"ask {part.maker} or use {other}"
    return "ask the maker"


def _value_text(name: str, value: Any, down: bool = False) -> str:
    if value is None:
        return _NOT_GIVEN
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, int | float):
        return value if isinstance(value, str) else ", ".join(value)
    unit = Duty.inputs()[name].unit
    if name.endswith("shaft_mm"):
        return short_amount(value, unit, down) if down else diameter(value)
    if unit in ("", "poles", "per hour") or name == "hours":
        return exact(value)
    return short_amount(value, unit, down)


def _alternatives(selection: Selection) -> list[tuple[str, str, str, str]]:
    by_ref = {each.ref: each for each in selection.candidates}
    best, rows = selection.best(), []
    for other in selection.alternatives:
        each = by_ref.get(other.ref)
        ratio = f"{each.torque_ratio:.1f} ×" if each and each.torque_ratio else ""
        words = sentence(other.trade) if other.trade else ""
        if each and best and (doubts := _doubts(each) - _doubts(best)):
            words = f"Confirm the {listed(sorted(doubts))}."
        rows.append((other.ref, other.kind or other.series, ratio, words))
    return rows


def _doubts(part: Candidate) -> set[str]:
    return {check.label for check in part.checks if check.status == "consult"}
