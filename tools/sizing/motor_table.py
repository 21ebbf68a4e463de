"""A maker's printed motor table as a floor: it is often larger than the maker's own procedure."""

from ...catalog_db.queries import Library
from ...catalog_db.records import MotorCell, Series, Size
from ..drives.drive import MainsMotor
from ..drives.speeds import SAME_POWER
from ..values.sentences import amount, say
from .results import Check, Status
from .trial import Trial

_Table = dict[tuple[int, int], list[MotorCell]]  # by poles and Hz, the highest power first


def _table(catalogs: Library, series: Series) -> _Table:
    def build() -> _Table:
        cells = catalogs.all(MotorCell, catalog=series.catalog)
        table: _Table = {}
        if cells and {c.model for c in cells} & {size.model for size in catalogs.sizes(series.id)}:
            for cell in sorted(cells, key=lambda cell: -cell.power_kw):
                table.setdefault((cell.poles, cell.hz), []).append(cell)
        return table

    return catalogs.keep(("motor table", series.id), build)


def _cells(table: _Table, motor: MainsMotor) -> list[MotorCell]:
    most_kw = motor.power_kw * (1 + SAME_POWER)
    found = (
        next((cell for cell in table.get(column, ()) if cell.power_kw <= most_kw), None)
        for column in motor.columns
    )
    return [cell for cell in found if cell]


def applies(trial: Trial) -> bool:
    motor = trial.drive.motor
    if motor is None or trial.drive.side == "output":
        return False
    return bool(_cells(_table(trial.catalogs, trial.series), motor))


def printed_size(trial: Trial, size: Size) -> Check:
    assert trial.drive.motor
    places = {each.model: each.position for each in trial.catalogs.sizes(trial.series.id)}
    cells = _cells(_table(trial.catalogs, trial.series), trial.drive.motor)
    # A cell that is blank, or names another series, is beyond every size.
    cell = max(cells, key=lambda cell: places.get(cell.model or "", float("inf")))
    large_enough = cell.model in places and size.position >= places[cell.model]
    detail = say(
        "the maker prints {} for {}, {} poles at {} Hz",
        cell.model or "no size", amount(cell.power_kw, "kW"), cell.poles, cell.hz,
    )  # fmt: skip
    status: Status = "pass" if large_enough else "consult"
    return Check(
        "motor_table", "printed motor table", status, detail=detail, typical=not large_enough
    )
