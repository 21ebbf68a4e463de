"""From all that was said to the inputs of a tool. A doubt is sized on the safe side, and asked."""

import math

from ...catalog_db.queries import library
from ..drives.duty import Duty
from ..drives.frames import find_frame
from ..drives.understanding import find_series
from ..values.inputs import InputError, Switch
from ..values.sentences import amount, diameter, exact, say
from .gearing import Settled, drive_figures, settle_speed
from .reading.reading import Option, Question, Said
from .reading.traits import LOADS

OFTEN_STARTS = 120  # an hour, until the user gives the number
_SMOOTH_ENGINE_CYLINDERS = 4
_BRAKE = Question(
    "brake",
    "Does the coupling itself carry the brake: a disc, a wheel, or no?",
    (
        Option({"brake": "disc"}, "answer_disc"),
        Option({"brake": "wheel"}, "answer_wheel"),
        Option({"some_brake": None, "brake_elsewhere": True}, "no"),
    ),
)
_LOAD = Question(
    "load",
    "What kind is it, or how much does its torque fluctuate: constant, small, medium or large?",
)


def settle(said: Said) -> Settled:
    settled = Settled({name: said[name] for name in Duty.inputs() if name in said})
    duty = settled.duty
    if "table_shaft_mm" in said and "frame" not in duty:
        duty.setdefault("driver_shaft_mm", said["table_shaft_mm"])
    settle_speed(said, settled)
    if duty.get("side") != "input" and "output_shafts" in said:
        duty["driver_shaft_mm"], duty["driven_shaft_mm"] = said["output_shafts"]
    for step in (_frame, _driver, _load, _starts, _brake, _peak, _wishes):
        step(said, settled)
    settled.duty = {name: duty[name] for name in Duty.inputs() if name in duty}
    return settled


def _frame(_: Said, settled: Settled) -> None:
    duty = settled.duty
    if "frame" in duty and not duty.keys() & {"poles", "speed_rpm"}:
        try:
            find_frame(duty["frame"], None)
        except InputError:
            frame = duty.pop("frame")
            settled.notes.append(f"The shaft of frame {frame} depends on the speed: give that too.")


def _driver(said: Said, settled: Settled) -> None:
    if said.get("driver") != "engine":
        return
    smooth = said.get("cylinders", 0) >= _SMOOTH_ENGINE_CYLINDERS
    settled.duty["driver"] = "engine-4plus" if smooth else "engine-1-3"
    if "cylinders" not in said:
        settled.notes.append("Until I know its cylinders, the engine counts as the roughest kind.")
        settled.doubts.append(Question("cylinders", "How many cylinders does the engine have?"))


def _load(said: Said, settled: Settled) -> None:
    duty = settled.duty
    if "machine" in duty and "machine_cylinders" in said:
        duty["machine"] = f"{said['machine_cylinders']:g}-cylinder {duty['machine']}"
    if "unlisted" not in said:
        return
    name, guess = said["unlisted"]
    if "load" in duty:
        if guess == LOADS[-1] != duty["load"]:
            settled.notes.append(
                f"The {duty['load']} load is your word: “{name}” may well be heavier."
            )
    elif "service_factor" not in duty:
        duty["load"] = guess
        settled.notes.append(
            f"The makers' list gives no class for “{name}” as such,"
            f" so I took a {guess} load for now."
        )
        settled.doubts.append(_LOAD)
    elif guess == LOADS[-1]:
        settled.notes.append(f"The service factor is your word: “{name}” may well need more.")


def _starts(said: Said, settled: Settled) -> None:
    duty = settled.duty
    if "starts_a_day" in said:
        hours = duty.get("hours", Duty.model_fields["hours"].default)
        duty["starts"] = duty.get("starts", 0) + math.ceil(said["starts_a_day"] / max(hours, 1))
        settled.notes.append(
            f"I spread {exact(said['starts_a_day'])} starts a day evenly over {exact(hours)} hours;"
            " if they come in bursts, give the busiest hour."
        )
    elif said.get("often_starts") and "starts" not in duty:
        duty["starts"] = OFTEN_STARTS
        settled.notes.append(f"For frequent starts I took {OFTEN_STARTS} an hour for now.")
        settled.doubts.append(Question("starts", "How many starts and brakings an hour?"))


def _peak(said: Said, settled: Settled) -> None:
    duty = settled.duty
    if "peak_torque_nm" in duty.keys() & said.keys() and not duty.keys() & {
        "torque_nm",
        "power_kw",
    }:
        duty["torque_nm"] = duty["peak_torque_nm"]
        settled.notes.append("With no running torque given, I took the peak as running too.")
    if not (said.keys() & {"peak_ratio", "swing_nm"} and settled.sizable):
        return
    if "swing_nm" in said or "peak_torque_nm" in duty:  # a duty has one peak, so the highest
        torque_nm, _ = drive_figures(
            duty if settled.has_speed else {"torque_nm": duty["torque_nm"]}
        )
        peaks_nm = (torque_nm * said.get("peak_ratio", 0), torque_nm + said.get("swing_nm", 0))
        duty["peak_torque_nm"] = float(f"{max(*peaks_nm, duty.get('peak_torque_nm', 0)):.6g}")
    else:
        duty["peak_torque_nm"] = f"{said['peak_ratio']:g}x"


def _brake(said: Said, settled: Settled) -> None:
    duty = settled.duty
    if "brake" in duty:
        return
    torque_nm, diameter_mm = duty.pop("brake_torque_nm", None), duty.pop("brake_diameter_mm", None)
    if torque_nm:
        duty |= {"peak_torque_nm": max(torque_nm, duty.get("peak_torque_nm", 0))}
        duty["frequent_peak"] = True
        settled.notes.append("The brake torque is checked as a frequent peak.")
    if (torque_nm or diameter_mm or said.get("some_brake")) and not said.get("brake_elsewhere"):
        settled.doubts.append(_BRAKE)


def _wishes(_: Said, settled: Settled) -> None:
    duty = settled.duty
    if duty.get("flange") and {"driver_shaft_mm", "driven_shaft_mm"} <= duty.keys():
        del duty["flange"]
        settled.notes.append("A flange mount takes one shaft, and you gave two, so I left it out.")
    for key in duty.keys() & {"series", "kind"}:
        series = find_series(duty[key], library())
        for name, words in {
            "zero_backlash": "free of backlash",
            "stainless": "stainless",
            "brake": "made with a brake",
        }.items():
            if key in duty and duty.get(name) and not any(getattr(s, name) for s in series):
                named = " or ".join(duty.pop(key))
                settled.notes.append(
                    f"No {named} coupling here is {words}, so I looked at all types."
                )


def in_words(duty: Said) -> list[str]:
    """Each input with its label and unit, such as "Power 0.75 kW"."""
    specs = Duty.inputs()
    words = []
    for name, value in duty.items():
        spec = specs[name]
        if isinstance(spec, Switch):
            words.append(spec.label + ("" if value else ": no"))
        elif isinstance(value, int | float):
            unit = None if name in ("hours", "starts", "poles") else spec.unit
            figure = (
                diameter(value)
                if name.endswith("shaft_mm")
                else amount(float(f"{value:.5g}"), unit)
            )
            words.append(say("{} {}", spec.label, figure))
        else:
            words.append(f"{spec.label} {', '.join(value) if isinstance(value, tuple) else value}")
    return words
