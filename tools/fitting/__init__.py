"""What a fitter needs: bores, keys, screws, insertion and alignment, with or without a part."""

from ...catalog_db.queries import Library, library
from ..drives.drive import ANY_TORQUE_NM
from ..parts.hub_fitting import HubFitting as HubFitting
from ..parts.hub_fitting import bare_shaft
from ..parts.lookup import Part, find_orderable_part
from ..sizing import variants
from ..sizing.trial import Trial, start_trial
from ..values.inputs import InputError
from .alignment import add_measured_checks, add_tolerance
from .coupling import for_part
from .keys import add_keys
from .request import FittingRequest as FittingRequest
from .results import AlignmentLimits as AlignmentLimits
from .results import Fitting as Fitting

_MEASURED = ("parallel_mm", "angular_deg", "axial_mm")


def fitting(request: FittingRequest) -> Fitting:
    catalogs = library()
    trial, size, spacer_mm = None, None, request.shaft_gap_mm
    if request.part:
        part = find_orderable_part(request.part, catalogs)
        trial = _trial(part, request, catalogs)
        size = variants.fitted(trial, part.size)
        sheet = for_part(Part(size, part.series, part.order), trial, request)
        gap_mm = spacer_mm or (part.order.shaft_gap_mm if part.order else None)
        has_spacer = catalogs.spacers(size) and variants.own_gap_mm(size) is None
        spacer_mm = gap_mm if has_spacer else None
    else:
        sheet = _for_shafts(request)
    add_tolerance(sheet, request, spacer_mm)
    if trial and size:
        add_measured_checks(sheet, trial, size)
    add_keys(sheet, request, catalogs)
    return sheet


def _trial(part: Part, request: FittingRequest, catalogs: Library) -> Trial:
    """The engine chooses hubs, element and spacer as in a selection. None depends on the torque."""
    names = ["speed_rpm", "element", "shaft_gap_mm", *_MEASURED]
    names += ["driver_bore_style", "driven_bore_style"]
    names += ["driver_shaft_mm", "driven_shaft_mm"] * (part.series.mount == "shafts")
    drive = request.drive(catalogs, *names, torque_nm=ANY_TORQUE_NM, series=part.series.id)
    trial = start_trial(catalogs, part.series, drive, part.order)
    if request.element and (found := variants.element(trial, part.size)).status == "fail":
        raise InputError(f"{part.name}: {found.detail}", "element")
    return trial


def _for_shafts(request: FittingRequest) -> Fitting:
    if (
        request.axial_mm is not None
        or request.element
        or request.driver_bore_style
        or request.driven_bore_style
    ):
        raise InputError("That depends on the coupling: name the part", "part")
    if request.speed_rpm is None and (request.parallel_mm, request.angular_deg) != (None, None):
        raise InputError("The usual tolerance depends on the speed: give it too", "speed_rpm")
    if not request.shafts() and (request.torque_nm or request.hub_length_mm):
        raise InputError("The pressure on a key needs the shaft", "driver_shaft_mm")
    if not (request.shafts() or request.speed_rpm):
        message = "Part is needed, or else a shaft for its key, or a speed for the tolerance"
        raise InputError(message, "part", "driver_shaft_mm", "speed_rpm")
    return Fitting(hubs=[bare_shaft(*each) for each in request.shafts().items()])
