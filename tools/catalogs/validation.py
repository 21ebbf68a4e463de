"""Read a catalog from a folder or from the store, and find its problems and warnings."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import chain, pairwise
from typing import get_args

from ...catalog_db.consistency import inconsistent
from ...catalog_db.plausibility import implausible
from ...catalog_db.problems import Problem
from ...catalog_db.range_notation import Band, read_band
from ...catalog_db.read_catalog import CatalogData, Tables, assemble, parse_files
from ...catalog_db.read_manifest import MANIFEST, key_label
from ...catalog_db.read_tables import FILES, Table, stored_form
from ...catalog_db.records import (
    BoreTorque,
    Bush,
    Element,
    FactorBand,
    Hub,
    Record,
    Series,
    Size,
    Spacer,
)
from ...catalog_db.sources import Files
from ...catalog_db.terms import Driver, Load
from ..sizing.torque_checks import UNRATED_RIM_SPEED_M_PER_S
from ..spreadsheets.numbers import Mark
from ..values.sentences import exact, listed
from .folder import Document, Folder, key_lines, line_of, open_manifest, stored_manifest
from .tables import ConvertedTable, convert_table

_FILE_ORDER = {file: place for place, file in enumerate((MANIFEST, *FILES.values()))}
_SINCE_FORMAT_2 = (Element, Hub, Bush, Spacer, BoreTorque)
_CAVEAT_HINT = "If the catalog prints it so, add a caveat that is “kept as printed”."
# What each figure is needed for.
_RATINGS = {
    "nominal_torque_nm": "every result",
    "max_speed_rpm": f"a speed above {UNRATED_RIM_SPEED_M_PER_S} m/s at the rim",
    "max_bore_mm": "a result with a shaft",
    "parallel_mm": "a result with parallel offset",
    "angular_deg": "a result with angular misalignment",
    "axial_mm": "a result with axial movement",
}
_SHOWN = 3
# An input, and each of its stretches that the table treats alike: in words, and as one value.
Axis = tuple[str, list[tuple[str, str | float]]]


@dataclass(slots=True)
class Draft:
    """A catalog in its stored form, with what was found on the way there."""

    text: str = ""
    document: Document | None = None
    tables: Tables = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    # What the user calls each file, and each of its columns.
    file_names: dict[str, str] = field(default_factory=dict)
    headers: dict[str, dict[str, str]] = field(default_factory=dict)
    has_printed: bool = False  # some heading is in a maker's words

    def files(self, name: str) -> Files:
        tables = {FILES[record]: stored_form(table) for record, table in self.tables.items()}
        return {MANIFEST: stored_manifest(self.text, self.document or {}, name), **tables}


def draft_of_files(files: Files) -> Draft:
    draft = Draft(files.get(MANIFEST, b"").decode(errors="replace"))
    draft.document, draft.tables = parse_files(files, draft.problems)
    return draft


def draft_of_folder(folder: Folder, encoding: str | None, decimal: Mark | None) -> Draft:
    draft = _read_folder(folder, encoding, decimal, printed=True)
    if (draft.document or {}).get("format") != 1 or not draft.has_printed:
        return draft
    # In format 1 a maker's heading was a remark, so its figures must not now stop an import.
    if problems := validate("", draft)[1]:
        as_before = _read_folder(folder, encoding, decimal, printed=False)
        if not validate("", as_before)[1]:
            message = (
                f"with format = 2 the makers' headings are read too, which finds: {problems[0]}"
            )
            as_before.warnings.append(Problem(MANIFEST, None, "format", message))
            return as_before
    return draft


def _read_folder(
    folder: Folder, encoding: str | None, decimal: Mark | None, *, printed: bool
) -> Draft:
    draft = Draft(problems=list(folder.problems), warnings=list(folder.warnings))
    draft.file_names = {file: path.name for file, path in folder.files.items()}
    if manifest := folder.files.get(MANIFEST):
        draft.text, draft.document = open_manifest(
            manifest, encoding, draft.problems, draft.warnings
        )
    else:
        draft.problems.append(Problem(MANIFEST, None, None, "this file is missing"))
    series = assemble("", draft.document, {}, [])[Series]
    letters = {letter for each in series for letter in each.outline.values()}
    document = draft.document or {}
    currency, first_format = document.get("currency"), document.get("format") == 1
    tables: dict[type[Record], Table] = {}
    for record, file in FILES.items():
        if file not in folder.files:
            continue
        path = folder.files[file]
        converted = convert_table(
            record, path, letters, encoding, decimal, currency=currency, printed=printed
        )
        if first_format and record in _SINCE_FORMAT_2 and _is_another_table(record, converted):
            message = "this file is not read; if it is a table of the catalog, write format = 2"
            draft.warnings.append(Problem(file, None, None, message))
            continue
        if record in tables:
            message = f"{draft.file_names[file]} has such rows too; keep them in one of the two"
            draft.problems.append(Problem(FILES[Size], None, None, message))
        tables |= {record: converted.table} | converted.others
        for its_file in (file, *(FILES[other] for other in converted.others)):
            draft.headers[its_file] = converted.headers
            draft.file_names.setdefault(its_file, draft.file_names[file])
        draft.has_printed |= converted.has_printed
        draft.problems += converted.problems
        draft.warnings += converted.warnings
    columns = tables[Size].columns if Size in tables else []
    if first_format and not currency and "price" in columns and "currency" not in columns:
        columns[columns.index("price")] = "price_jpy"  # the only price that format 1 had
    draft.tables = tables
    return draft


def _is_another_table(record: type[Record], converted: ConvertedTable) -> bool:
    """A format 1 folder may have a hubs.csv of the user's own, which was never read."""
    needed = {name for name, field in record.model_fields.items() if field.is_required()}
    needed |= set() if record is Bush else {"applies_to"}
    return not needed.issubset(converted.table.columns)


def validate(
    name: str, draft: Draft, *, built_in: bool = False
) -> tuple[CatalogData, list[Problem], list[Problem]]:
    """Return the catalog as far as it can be read, its problems, and its warnings."""
    problems = list(draft.problems)
    data = assemble(name, draft.document, draft.tables, problems)
    data.catalog = data.catalog.model_copy(update={"built_in": built_in})
    problems += inconsistent(data)
    problems += [replace(p, message=f"{p.message}. {_CAVEAT_HINT}") for p in implausible(data)]
    # A cell that could not be read looks empty, and the advice about it would be wrong.
    warnings = draft.warnings + ([] if problems else find_warnings(data))
    return data, _located(problems, draft), _located(warnings, draft)


def _located(problems: list[Problem], draft: Draft) -> list[Problem]:
    """Sort the problems by file, and give them the names and lines that the user sees."""
    lines = key_lines(draft.text, draft.document or {})
    numbered = [
        replace(p, row=line_of(p.column, lines)) if p.file == MANIFEST and p.column else p
        for p in _without_repeats(problems)
    ]
    numbered.sort(key=lambda p: (_FILE_ORDER.get(p.file, -1), p.row or 0))
    return [
        Problem(
            draft.file_names.get(p.file, p.file),
            p.row,
            draft.headers.get(p.file, {}).get(p.column or "", p.column),
            p.message,
        )
        for p in numbered
    ]


def _without_repeats(problems: list[Problem]) -> Iterator[Problem]:
    """Drop the report that a value is missing, where that value was refused."""
    seen = set()
    for problem in problems:
        place = (problem.file, problem.row, problem.column)
        if not (place in seen and problem.message.endswith(("is needed", "give it"))):
            yield problem
        seen.add(place)


def find_warnings(data: CatalogData) -> list[Problem]:
    """Find what does not stop an import, but would make results need confirmation."""
    return [
        *_series_warnings(data),
        *_rating_warnings(data[Size]),
        *_order_warnings(data),
        *_factor_warnings(data),
    ]


def first_few(names: list[str]) -> str:
    more = len(names) - _SHOWN
    return listed([*names[:_SHOWN], f"{more:,} more"] if more > 1 else names)


def _series_warnings(data: CatalogData) -> Iterator[Problem]:
    for series in data[Series]:
        missing = [key for key in ("temp_min_c", "temp_max_c") if getattr(series, key) is None]
        elements = [row for row in data[Element] if row.series == series.id]
        missing = [
            k for k in missing if not elements or any(getattr(e, k) is None for e in elements)
        ]
        if series.size_count and missing:
            message = "with no temperature range, a result outside 0 to 40 °C needs confirmation"
            if missing == ["temp_min_c"]:
                message = "with no lowest temperature, a result below 0 °C needs confirmation"
            yield Problem(MANIFEST, None, key_label(series.id, missing[0]), message)
    letters = {letter for size in data[Size] for letter in size.dimensions_mm}
    for series in data[Series]:
        if absent := [f"dim_{x}" for x in series.outline.values() if x not in letters]:
            message = f"no size has {listed(absent)}"
            yield Problem(MANIFEST, None, key_label(series.id, "outline"), message)


def _rating_warnings(sizes: list[Size]) -> Iterator[Problem]:
    for column, use in _RATINGS.items():
        if lacking := [size for size in sizes if getattr(size, column) is None]:
            yield _missing_figure(lacking, sizes, column, use)
    if lacking := [size for size in sizes if size.max_torque_nm is None]:
        yield _missing_figure(lacking, sizes, "max_torque_nm", "a peak", "is held to our own limit")
    if lacking := [s for s in sizes if not (s.min_bore_mm or s.pilot_bore_mm or s.unbored)]:
        yield _missing_figure(lacking, sizes, "min_bore_mm", "a shaft under half the largest bore")
    if lacking := [
        s for s in sizes if s.axial_mm and not (s.axial_direction or s.axial_closing_mm)
    ]:
        yield _missing_figure(lacking, sizes, "axial_direction", "a result with shafts that close")


def _missing_figure(
    lacking: list[Size],
    sizes: list[Size],
    column: str,
    use: str,
    outcome: str = "needs confirmation",
) -> Problem:
    if len(lacking) == len(sizes):
        return Problem(FILES[Size], None, column, f"no size has it, so {use} {outcome}")
    models = first_few([size.model for size in lacking])
    message = f"it is empty for {models}, so {use} {outcome}"
    return Problem(FILES[Size], lacking[0].position, column, message)


def _order_warnings(data: CatalogData) -> Iterator[Problem]:
    by_series: dict[str, list[tuple[float, Size]]] = defaultdict(list)
    # A series may list its spacer types after the plain ones.
    with_spacers = {each.model for each in data[Spacer]}
    for size in data[Size]:
        if size.nominal_torque_nm and size.model not in with_spacers:
            by_series[size.series].append((size.nominal_torque_nm, size))
    for rated in by_series.values():
        if drops := [(a, b) for (a_nm, a), (b_nm, b) in pairwise(rated) if b_nm < a_nm]:
            above, size = drops[0]
            others = f" (and {len(drops) - 1:,} more like it)" if drops[1:] else ""
            message = (
                f"{size.model} is weaker than {above.model} above it{others}. A series offers its "
                "first size that passes, so list the smallest first, and check both figures"
            )
            yield Problem(FILES[Size], size.position, "nominal_torque_nm", message)


def _factor_tables(data: CatalogData) -> dict[str, list[FactorBand]]:
    """Group by factor the rows that give a service factor for any drive."""
    tables = defaultdict(list)
    derating = {name for series in data[Series] for name in series.rating_factors}
    for band in data[FactorBand]:
        # A row for some machines or drives only, or one that adds, covers no duty by itself.
        special = band.add or band.machines or band.gearbox or band.reversing or band.peak_ratio
        if not (special or band.factor in derating):
            tables[band.factor].append(band)
    return tables


def _factor_warnings(data: CatalogData) -> Iterator[Problem]:
    file, tables = FILES[FactorBand], _factor_tables(data)
    procedures = data.catalog.procedures
    drivers_listed = all(
        [each.rated_drivers for each in procedures] or [data.catalog.rated_drivers]
    )
    if not (data[FactorBand] or procedures):
        if any(series.size_count and not series.procedure for series in data[Series]):
            message = (
                "with no factor table, a result needs confirmation unless you give a service"
                ' factor; a series can borrow one with procedure = "renold"'
            )
            yield Problem(file, None, None, message)
    elif tables and not (drivers_listed or any(band.driver for band in data[FactorBand])):
        message = "no factor depends on the driver, so an engine is sized like a motor; list the "
        key = "procedures" if procedures else "rated_drivers"
        yield Problem(MANIFEST, None, key, message + "drivers that the factors are for")
    for name, rows in tables.items():
        if gaps := _gaps(rows, _axes(data, rows)):
            shown = "; ".join(gaps[:_SHOWN]) + ("; and more" if gaps[_SHOWN:] else "")
            message = f"{name} has no row for {shown}. Such a duty needs confirmation"
            yield Problem(file, rows[0].position, "factor", message)


def _axes(data: CatalogData, rows: list[FactorBand]) -> list[Axis]:
    """List the duties that this table should cover."""
    using = [
        procedure
        for procedure in data.catalog.procedures
        if any(rows[0].factor in check.factors for check in procedure.checks)
    ]
    rated = [each.rated_drivers for each in using] or [data.catalog.rated_drivers]
    drivers = [each or get_args(Driver) for each in rated]
    words = {"driver": dict.fromkeys(chain(*drivers)), "load": get_args(Load)}
    spans = {
        "hours": Band(0, 24, False, True),
        "starts": Band(0, math.inf, True, False),
        "temp_c": _temperature_span(data),
    }
    axes: list[Axis] = [(name, [(word, word) for word in each]) for name, each in words.items()]
    axes += [(name, _stretches(span, rows, name)) for name, span in spans.items()]
    return [axis for axis in axes if any(getattr(row, axis[0]) for row in rows)]


def _temperature_span(data: CatalogData) -> Band:
    ranged: list[Series | Element] = [*(it for it in data[Series] if it.size_count), *data[Element]]
    coldest = min((0 if it.temp_min_c is None else it.temp_min_c for it in ranged), default=0)
    hottest = max((40 if it.temp_max_c is None else it.temp_max_c for it in ranged), default=40)
    return Band(coldest, hottest, True, True)


def _stretches(span: Band, rows: list[FactorBand], name: str) -> list[tuple[str, str | float]]:
    """Cut a span at the ends of the rows' ranges. Each piece and each end gets one value."""
    bands = [read_band(text) for row in rows if (text := getattr(row, name))]
    every = {end for band in (span, *bands) for end in (band.low, band.high)}
    ends = sorted(end for end in every if span.low <= end <= span.high)
    return [
        *((Band(a, b).words(), (max(a, -1e15) + min(b, 1e15)) / 2) for a, b in pairwise(ends)),
        *((exact(end), end) for end in ends if math.isfinite(end) and span.holds(end)),
    ]


def _gaps(rows: list[FactorBand], axes: list[Axis]) -> list[str]:
    """Return the first few conditions that no row matches."""
    if not axes:
        return []
    (name, stretches), *inner = axes
    gaps: list[str] = []
    by_rows: dict[tuple[int, ...], list[str]] = defaultdict(list)
    for words, value in stretches:
        by_rows[tuple(i for i, row in enumerate(rows) if _matches(row, name, value))].append(words)
    for matching, alike in by_rows.items():
        where = f"{name} {listed(alike, 'or')}"
        within = _gaps([rows[i] for i in matching], inner) if matching else []
        gaps += [f"{where} with {gap}" for gap in within] if matching else [where]
        if len(gaps) > _SHOWN:
            break
    return gaps


def _matches(row: FactorBand, name: str, value: str | float) -> bool:
    condition = getattr(row, name)
    if not condition:
        return True
    return value in condition if isinstance(value, str) else read_band(condition).holds(value)
