"""The coupling's own speed and torque, where there is a gearbox or more than one speed."""

from dataclasses import dataclass, field
from typing import Any

from ...catalog_db.queries import library
from ..drives.duty import Duty
from ..drives.understanding import understand
from ..values.wording import exact, rounded
from .reading.reading import Option, Question, Said

_SLOWEST_MOTOR_RPM = 500  # a lower speed beside a gearbox is its output
_FOUR_POLE_MAX_RPM = 1800
_SAME_SPEED = 1.12  # synchronous and nameplate speeds differ by less
_SIDE = Question(
    "gearbox_side",
    "Is the coupling before the gearbox (input) or after it (output)?",
    (
        Option({"gearbox_side": "input"}, "answer_input"),
        Option({"gearbox_side": "output"}, "answer_output"),
    ),
)
_OUTPUT = Question("output_rpm", "What is the gearbox's output speed, or its ratio?")
_RATIO = Question("ratio", "The gearbox multiplies the motor's torque: what is its ratio?")
_BEFORE = "This is for the motor's side of the gearbox. After it the torque is far higher."


@dataclass(slots=True)
class Settled:
    """What was said, as the inputs of a tool."""

    duty: dict[str, Any] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    doubts: list[Question] = field(default_factory=list)  # the size may change with the answer

    @property
    def sizable(self) -> bool:
        duty = self.duty
        return "torque_nm" in duty or ("power_kw" in duty and self.has_speed)

    @property
    def has_speed(self) -> bool:
        return "speed_rpm" in self.duty or {"poles", "hz"} <= self.duty.keys()


def drive_figures(duty: dict[str, Any]) -> tuple[float, float | None]:
    """Ta and the speed, as the procedure finds them."""
    names = ("power_kw", "torque_nm", "speed_rpm", "poles", "hz")
    inputs = {name: duty[name] for name in names if name in duty}
    drive = understand(Duty.parse(inputs), library())
    return drive.torque_nm, drive.duty.speed_rpm


def poles_of(duty: dict[str, Any]) -> int:
    """For a frame's shaft, which differs only between two poles and more."""
    return duty.get("poles") or (2 if duty.get("speed_rpm", 0) > _FOUR_POLE_MAX_RPM else 4)


def settle_speed(said: Said, settled: Settled) -> None:
    duty = settled.duty
    speeds = list(said.get("speeds", ()))
    if "poles" in duty and "hz" not in duty and not speeds:
        duty["hz"] = 50.0
        settled.notes.append("I took 50 Hz mains, which gives the higher torque.")
        settled.doubts.append(Question("hz", "Is the mains 50 or 60 Hz?"))
    if said.get("geared"):
        speeds = _through_gearbox(said, settled, speeds)
    if not speeds:
        return
    low, high = said.get("full_power_rpm") or speeds[0], speeds[-1]
    if said.get("geared"):
        low = speeds[0]
    duty["speed_rpm"] = low if high <= low * _SAME_SPEED and "power_kw" in duty else high
    if len(speeds) == 1:
        return
    if "power_kw" not in duty:
        settled.notes.append(f"Of the speeds, the highest is checked: {exact(high)} rpm.")
    elif duty["speed_rpm"] == low:
        settled.notes.append(f"Of the speeds, the power is taken at {exact(low)} rpm.")
    else:
        duty["torque_nm"], _ = drive_figures(duty | {"speed_rpm": low})
        settled.notes.append(
            f"The torque is that of full power at {exact(low)} rpm, and the speed checked is"
            f" {exact(high)} rpm. If the coupling has only one of these speeds, tell me which."
        )


def _through_gearbox(said: Said, settled: Settled, speeds: list[float]) -> list[float]:
    """The speeds on the coupling's side. Until that is known, the slow side if it can be sized."""
    fast, slow = _fast_and_slow(said, settled.duty, speeds)
    ratio, side = said.get("ratio"), said.get("gearbox_side")
    if side == "input":
        _before_gearbox(said, settled)
        return fast or [rpm * ratio for rpm in slow if ratio]
    if side is None and (fast or not (slow or said.get("torque_at_output"))):
        settled.doubts.append(_SIDE)
        if not (slow or ratio):
            settled.notes.append(_BEFORE)
            return fast
    _after_gearbox(said, settled, fast, slow)
    if ratio and not slow:
        slow = [float(f"{rpm / ratio:.6g}") for rpm in fast]
    if fast and slow:
        at = f"{rounded(slow[0])} rpm"
        settled.notes.append(f"Sized after the gearbox, at {at}, where the torque is highest.")
    return slow


def _fast_and_slow(
    said: Said, duty: dict[str, Any], speeds: list[float]
) -> tuple[list[float], list[float]]:
    ratio = said.get("ratio")
    fast = [rpm for rpm in speeds if rpm >= _SLOWEST_MOTOR_RPM]
    if len(speeds) == 1 and said.get("speed_at_output"):
        fast = []
    elif len(fast) == len(speeds) > 1:
        spread = speeds[-1] / speeds[0]
        if 1 / _SAME_SPEED < spread / ratio < _SAME_SPEED if ratio else spread > _SAME_SPEED**2:
            fast = speeds[-1:]
    slow = [rpm for rpm in speeds if rpm not in fast]
    if not fast and {"poles", "hz"} <= duty.keys():
        _, rpm = drive_figures({"torque_nm": 1, "poles": duty["poles"], "hz": duty["hz"]})
        fast = [rpm] if rpm else []
    return fast, slow


def _before_gearbox(said: Said, settled: Settled) -> None:
    duty = settled.duty
    settled.notes.append(_BEFORE)
    if not (said.get("torque_at_output") and "torque_nm" in duty):
        return
    if "power_kw" in duty:
        del duty["torque_nm"]
        settled.notes.append("The output torque is not used: this coupling does not carry it.")
    else:
        settled.notes.append("I used the output torque; give the motor's power for a closer size.")


def _after_gearbox(said: Said, settled: Settled, fast: list[float], slow: list[float]) -> None:
    duty, ratio = settled.duty, said.get("ratio")
    _leave_motor_behind(duty)
    torques = sorted(duty.keys() & {"torque_nm", "peak_torque_nm"})
    unnamed = ratio and not said.get("torque_at_output") and (fast or not slow)
    motors = torques and (said.get("torque_at_motor") or unnamed)
    ratio = ratio or (fast[-1] / slow[0] if fast and slow else None)
    if motors and ratio:
        duty |= {name: float(f"{duty[name] * ratio:.6g}") for name in torques}
        settled.notes.append(f"I took the torque as the motor's, times {rounded(ratio)}.")
    elif motors:  # the motor's torque would under-size it
        for name in torques:
            del duty[name]
        settled.doubts.append(_RATIO)
    elif not (slow or ratio) and (fast or "power_kw" in duty):
        settled.doubts.append(_OUTPUT)


def _leave_motor_behind(duty: dict[str, Any]) -> None:
    """After a gearbox, the motor's frame and poles say nothing of the coupling."""
    for name in ("frame", "poles", "hz"):
        duty.pop(name, None)
