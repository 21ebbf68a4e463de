"""What `fitting` takes."""

from dataclasses import replace
from typing import Annotated

from ...catalog_db.queries import Library
from ..drives.drive import Drive
from ..drives.duty import DRIVEN_SHAFT, DRIVER_SHAFT, POWER, SPEED, Duty
from ..drives.understanding import understand
from ..parts.lookup import PART
from ..values.inputs import Quantity, Request


class FittingRequest(Request):
    # fmt: off
    part: Annotated[str | None, replace(
        PART, help="A model or order code. Keys and alignment tolerances need none.",
    )] = None
    speed_rpm: Annotated[float | None, replace(
        SPEED, help="At the coupling, for the alignment limits and the usual tolerance.",
    )] = None
    driver_shaft_mm: Annotated[float | None, replace(
        DRIVER_SHAFT, help="For its key, and the bore if the part has none in it.",
    )] = None
    driven_shaft_mm: Annotated[float | None, replace(
        DRIVEN_SHAFT, help="For its key, and the bore if the part has none in it.",
    )] = None
    power_kw: Annotated[float | None, replace(
        POWER, help="With the speed, for the pressure on the keys.",
    )] = None
    torque_nm: Annotated[float | None, Quantity(
        "torque", "Torque", "Running torque, for the pressure on the keys.", "torque", worse="high",
    )] = None
    hub_length_mm: Annotated[float | None, Quantity(
        "hub-length", "Hub length", "Length of key in the hub, if not the whole of the part's hub.",
        "length", high=5000, worse="low",
    )] = None
    parallel_mm: Annotated[float | None, Quantity(
        "parallel", "Measured offset", "Between the axes: half of a dial's total reading.",
        "length", high=1000, low_allowed=True, worse="high",
    )] = None
    angular_deg: Annotated[float | None, Quantity(
        "angular", "Measured angle", "Between the axes; also as 0.8mils/in or 0.05mm/100mm.",
        "angle", high=90, low_allowed=True, worse="high",
    )] = None
    axial_mm: Annotated[float | None, Quantity(
        "axial", "Axial movement", "From the right gap; positive is apart.",
        "length", low=-1000, high=1000, low_allowed=True, worse="high",
    )] = None
    shaft_gap_mm: Annotated[float | None, replace(
        Duty.inputs()["shaft_gap_mm"], help="Between the shaft ends; a spacer allows more offset.",
    )] = None
    element: Annotated[str | None, Duty.inputs()["element"]] = None
    driver_bore_style: Annotated[str | None, Duty.inputs()["driver_bore_style"]] = None
    driven_bore_style: Annotated[str | None, Duty.inputs()["driven_bore_style"]] = None
    # fmt: on

    def shafts(self) -> dict[str, float]:
        shafts = {"driver": self.driver_shaft_mm, "driven": self.driven_shaft_mm}
        return {side: shaft_mm for side, shaft_mm in shafts.items() if shaft_mm}

    def drive(self, catalogs: Library, *names: str, **more: object) -> Drive:
        """As the engine understands these of its inputs."""
        given = {name: value for name, value in self.given().items() if name in names}
        return understand(Duty.parse(given | more), catalogs)
