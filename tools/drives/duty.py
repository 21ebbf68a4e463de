"""Everything that can be said about a drive. A new input is added here, and only here."""

import re
from dataclasses import replace
from typing import Annotated, Any, Literal, Self, get_args

from ...catalog_db.names import plain_text
from ...catalog_db.rows import unvalidated
from ...catalog_db.terms import BrakeKind, Driver, Load
from ..values.inputs import Choice, Input, Names, Peak, Quantity, Ratio, Request, Switch

Side = Literal["input", "output"]

POWER = Quantity(
    "power",
    "Power",
    "The driver's rated power. Give this or the torque.",
    "power",
    high=1e6,
    worse="high",
)
SPEED = Quantity("speed", "Speed", "Speed at the coupling, from the nameplate.", "speed", high=1e6)
DRIVER_SHAFT = Quantity(
    "driver-shaft",
    "Driver shaft",
    "Diameter of the motor's shaft.",
    "length",
    high=5000,
    decimals=3,
)
DRIVEN_SHAFT = Quantity(
    "driven-shaft",
    "Driven shaft",
    "Diameter of the machine's shaft.",
    "length",
    high=5000,
    decimals=3,
)
DRIVER_INERTIA = Quantity(
    "driver-inertia", "Driver inertia", "Moment of inertia of the driving side.", "inertia"
)
DRIVEN_INERTIA = Quantity(
    "driven-inertia", "Driven inertia", "Moment of inertia of the driven side.", "inertia"
)
ORDER = Quantity(
    "order",
    "Excitation order",
    "Torque pulses in one turn, for the resonance check.",
    "number",
    high=1000,
)
SERIES = Names("series", "Series", "Only these series, such as AL or MM-S.")
_POLES_AND_HZ = re.compile(
    r"(?P<poles>\d+(?:/\d+)?)[ -]?(?:p|poles?|極|极)(?:[ ,/@]*(?P<hz>\d+(?:/\d+)?) ?hz)?",
    re.IGNORECASE,
)


class Duty(Request):
    # fmt: off
    power_kw: Annotated[float | None, POWER] = None
    torque_nm: Annotated[float | None, Quantity(
        "torque", "Torque", "Running torque. With a power as well, the higher torque counts.",
        "torque", worse="high",
    )] = None
    speed_rpm: Annotated[float | None, replace(
        SPEED, help="The driver's speed, from the nameplate.", worse="low",
    )] = None
    max_speed_rpm: Annotated[float | None, Quantity(
        "max-speed", "Highest speed", "On an inverter, or the faster of two speeds.",
        "speed", high=1e6, worse="high",
    )] = None
    poles: Annotated[int | None, Quantity(
        "poles", "Poles", "Motor poles; with the mains frequency they give a speed.",
        "poles", high=100, step=2, worse="high",
    )] = None
    hz: Annotated[float | None, Quantity(
        "hz", "Mains frequency", "50 or 60; any other is an inverter's highest.",
        "frequency", high=2000, worse="low",
    )] = None
    ratio: Annotated[float | None, Ratio(
        "ratio", "Gear ratio", "A gearbox's reduction; the other figures are then the motor's.",
        "number", high=1e6, worse="high",
    )] = None
    side: Annotated[Side | None, Choice(
        "side", "Gearbox side", "Where the coupling is; with a ratio, the output unless you say.",
        get_args(Side),
        {"fast": "input", "motor": "input", "high-speed": "input", "in": "input",
         "slow": "output", "low-speed": "output", "out": "output"},
    )] = None
    driver_shaft_mm: Annotated[float | None, DRIVER_SHAFT] = None
    driven_shaft_mm: Annotated[float | None, DRIVEN_SHAFT] = None
    frame: Annotated[str | None, Input(
        "frame", "Motor frame", "IEC or NEMA frame, such as 132M or 56C; gives the driver shaft.",
    )] = None
    driver: Annotated[Driver, Choice(
        "driver", "Driver", "What drives it; engines go by their number of cylinders.",
        get_args(Driver),
        {"electric-motor": "motor", "induction-motor": "motor", "electric": "motor",
         "stepper": "servo", "servomotor": "servo", "servo-motor": "servo"},
    )] = "motor"
    load: Annotated[Load, Choice(
        "load", "Load", "How much the torque fluctuates.", get_args(Load),
        {"uniform": "constant", "steady": "constant", "light": "small", "moderate": "medium",
         "heavy": "large"},
    )] = "small"
    machine: Annotated[str | None, Input(
        "machine", "Driven machine", "Its name, such as 'centrifugal pump'; gives the load.",
    )] = None
    hours: Annotated[float, Quantity(
        "hours", "Hours a day", "Running hours a day.", "hours", high=24, worse="high",
    )] = 8.0
    starts: Annotated[float, Quantity(
        "starts", "Starts an hour",
        "Starts plus brakings an hour; for the ML family, reversals too.",
        "starts", high=1e6, low_allowed=True, worse="high",
    )] = 10.0
    temp_c: Annotated[float, Quantity(
        "temp", "Temperature", "Ambient temperature at the coupling.",
        "temperature", low=-273.15, high=2000, worse="high",
    )] = 20.0
    min_temp_c: Annotated[float | None, Quantity(
        "min-temp", "Lowest temperature", "The coldest that it gets; both ends are checked.",
        "temperature", low=-273.15, high=2000, worse="low",
    )] = None
    service_factor: Annotated[float | None, Quantity(
        "service-factor", "Service factor", "Your own; used where it is above the catalog's.",
        "number", high=100, worse="high",
    )] = None
    peak_torque_nm: Annotated[float | None, Peak(
        "peak-torque", "Peak torque", "Highest torque, or a multiple such as 250% or 2.5x.",
        "torque", worse="high",
    )] = None
    frequent_peak: Annotated[bool, Switch(
        "frequent-peak", "Frequent peak", "The peak comes more than about ten times a day.",
    )] = False
    brake: Annotated[BrakeKind | None, Choice(
        "brake", "Brake", "A brake on the coupling, on the driven shaft.", get_args(BrakeKind),
        {"disk": "disc", "drum": "wheel", "none": None, "no": None},
    )] = None
    brake_torque_nm: Annotated[float | None, Quantity(
        "brake-torque", "Brake torque", "Torque of that brake.", "torque", worse="high",
    )] = None
    brake_diameter_mm: Annotated[float | None, Quantity(
        "brake-diameter", "Brake diameter", "The disc or wheel that you need; else the smallest.",
        "length", high=10_000, decimals=3,
    )] = None
    parallel_mm: Annotated[float | None, Quantity(
        "parallel", "Parallel offset", "Offset between the shaft axes while running.",
        "length", high=1000, low_allowed=True, worse="high",
    )] = None
    angular_deg: Annotated[float | None, Quantity(
        "angular", "Angular misalignment", "Angle between the shaft axes while running.",
        "angle", high=90, low_allowed=True, worse="high",
    )] = None
    axial_mm: Annotated[float | None, Quantity(
        "axial", "Axial movement", "End movement of the shafts; positive is apart.",
        "length", low=-1000, high=1000, low_allowed=True, worse="high",
    )] = None
    driver_inertia_kgm2: Annotated[float | None, DRIVER_INERTIA] = None
    driven_inertia_kgm2: Annotated[float | None, DRIVEN_INERTIA] = None
    order: Annotated[float, ORDER] = 1.0
    max_diameter_mm: Annotated[float | None, Quantity(
        "max-diameter", "Room, diameter", "Largest outside diameter, with any disc or wheel.",
        "length", high=1e5, worse="low",
    )] = None
    max_length_mm: Annotated[float | None, Quantity(
        "max-length", "Room, length", "Largest overall length, with the chosen bores.",
        "length", high=1e5, worse="low",
    )] = None
    shaft_gap_mm: Annotated[float | None, Quantity(
        "shaft-gap", "Shaft gap", "Distance between the shaft ends (DBSE).",
        "length", high=1e5, low_allowed=True,
    )] = None
    reversing: Annotated[bool, Switch(
        "reversing", "Reversing", "It runs forwards and backwards.",
        denial="It runs one way only; a servo is otherwise taken to reverse.",
    )] = False
    outdoor: Annotated[bool, Switch("outdoor", "Outdoors", "It stands in the weather.")] = False
    zero_backlash: Annotated[bool, Switch(
        "zero-backlash", "Zero backlash", "It must have no play.",
        denial="Play does no harm; a servo is otherwise taken to need none.",
    )] = False
    stainless: Annotated[bool, Switch(
        "stainless", "Stainless", "It must be of stainless steel.",
    )] = False
    flange: Annotated[bool, Switch(
        "flange", "Flange mount", "One side bolts to a flange, so there is one shaft.",
    )] = False
    series: Annotated[tuple[str, ...], SERIES] = ()
    maker: Annotated[tuple[str, ...], Names(
        "maker", "Maker", "Only these makers, such as renold; all lifts those that you set.",
    )] = ()
    kind: Annotated[tuple[str, ...], Names(
        "kind", "Kind", "Only these kinds, such as jaw, tyre or disc.",
    )] = ()
    element: Annotated[str | None, Input(
        "element", "Element", "The flexible element, such as 98 (Shore A) or urethane.",
    )] = None
    driver_bore_style: Annotated[str | None, Input(
        "driver-bore-style", "Driver bore style",
        "Its letters in the order code (plain, H, J, N, YA, ZC, JA…), or a hub such as B or F.",
    )] = None
    driven_bore_style: Annotated[str | None, Input(
        "driven-bore-style", "Driven bore style",
        "Its letters in the order code (plain, H, J, N, YA, ZC, JA…), or a hub such as B or F.",
    )] = None
    # fmt: on

    def shafts_mm(self) -> list[float]:
        """Those that are known, the driver's first."""
        return [mm for mm in (self.driver_shaft_mm, self.driven_shaft_mm) if mm]

    @classmethod
    def _prepared(cls, arguments: dict[str, Any]) -> dict[str, Any]:
        """A nameplate's `4-pole, 60 Hz` may stand where a speed is asked for."""
        for key in ("speed", "speed_rpm"):
            if isinstance(text := arguments.get(key), str) and (
                found := _POLES_AND_HZ.fullmatch(plain_text(text))
            ):
                stated = {name: value for name, value in found.groupdict().items() if value}
                return stated | {
                    name: value
                    for name, value in arguments.items()
                    if name != key and value is not None
                }
        return arguments

    def changed(self, **values: Any) -> Self:
        """A copy with values that are already read, for where `model_copy` is too slow."""
        return unvalidated(type(self), vars(self) | values, self.model_fields_set | values.keys())
