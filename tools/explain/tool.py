"""Terms, types of coupling and failure checklists. The words are in explain.toml; the figures
beside them are read from the catalogs."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Annotated, Any

from ...catalog_db.bands import read_band
from ...catalog_db.names import plain_text
from ...catalog_db.queries import Library, library
from ...catalog_db.records import FactorBand, Machine, Series
from ..parts.facts import source_words
from ..parts.footnotes import alignment_footnotes
from ..values.inputs import Input, InputError, Request
from ..values.wording import capital, exact, listed, sentence

_BORE_CODE = re.compile(r"(?<![a-z\d.])(\d{1,3}(?:\.\d{1,3})?)([a-z]{1,2})(?![a-z\d·.]\w|\w)")


class ExplainRequest(Request):
    topic: Annotated[str | None, Input(
        "topic", "Topic",
        "A term (K3, pilot bore, 19N), a type (jaw) or a failure; else all topics.",
        positional=True,
    )] = None  # fmt: skip


@dataclass(slots=True)
class Explanation:
    topic: str
    summary: str
    points: list[str] = field(default_factory=list)  # general practice, in our own words
    facts: list[str] = field(default_factory=list)  # from the catalogs
    sources: list[str] = field(default_factory=list)


@cache
def _topics() -> dict[str, dict[str, Any]]:
    return tomllib.loads(files(__package__).joinpath("topics.toml").read_text("utf-8"))


def find_topics(text: str, catalogs: Library) -> list[str]:
    """The topics that a text names. A name inside a longer one does not count."""
    text = plain_text(text).lower().replace("-", " ")
    spans = [
        (*found.span(), topic)
        for topic, entry in _topics().items()
        for name in (topic.lower(), *entry.get("names", ()))
        if name in text
        and (found := re.search(rf"(?<![a-z\d]){re.escape(name)}(?:e?s)?(?![a-z\d])", text))
    ]
    whole = [
        topic
        for start, end, topic in sorted(spans)
        if not any(a <= start and end <= b and b - a > end - start for a, b, _ in spans)
    ]
    codes = [
        code.upper()
        for code in {m[0] for m in _BORE_CODE.finditer(text[:300])}
        if _bore_code(code, catalogs)
    ]
    return list(dict.fromkeys([*sorted(codes), *whole]))


def explain(request: ExplainRequest) -> Explanation:
    catalogs = library()
    if request.topic is None:
        return Explanation("topics", f"The topics are: {listed(_topics())}; and any bore code.")
    topics = [request.topic] if request.topic in _topics() else find_topics(request.topic, catalogs)
    if not topics:
        message = f"Nothing is written on {request.topic!r}. The topics are: {listed(_topics())}"
        raise InputError(message, "topic")
    if code := _bore_code(topics[0].lower(), catalogs):
        return code
    entry = _topics()[topics[0]]
    result = Explanation(topics[0], entry["summary"], list(entry.get("points", ())))
    for fact, catalog in _facts(entry, catalogs):
        source = source_words(catalogs.catalogs[catalog], None)
        result.facts += [fact] * (fact not in result.facts)
        result.sources += [source] * (source not in result.sources)
    return result


def _bore_code(text: str, catalogs: Library) -> Explanation | None:
    if not (code := _BORE_CODE.fullmatch(text)):
        return None
    bore_mm, style = float(code[1]), code[2].upper()
    result = Explanation(
        text.upper(), f"{text.upper()} is a bore code: {exact(bore_mm)} mm, in style {style}."
    )
    for series in (each for each in catalogs.series.values() if style in each.bore_styles):
        bores = (bore for size in catalogs.sizes(series.id) for bore in catalogs.bores(size))
        if bore := next((b for b in bores if (b.bore_mm, b.style) == (bore_mm, style)), None):
            fact = f"{series.id}: {series.bore_styles[style]}"
            if bore.keyway_width_mm and bore.keyway_height_mm:
                width, height = exact(bore.keyway_width_mm), exact(bore.keyway_height_mm)
                fact += f"; keyway {width} mm wide, {height} mm high across the bore"
            result.facts.append(fact + ".")
            source = source_words(catalogs.catalogs[series.catalog], None)
            result.sources += [source] * (source not in result.sources)
    return result if result.facts else None


def _facts(entry: dict[str, Any], catalogs: Library) -> Iterator[tuple[str, str]]:
    """Each fact, with its catalog."""
    for name in entry.get("factors", ()):
        yield from _factor_tables(name, catalogs)
    if entry.get("machines"):
        classes: dict[tuple[str, str], list[str]] = {}
        for machine in catalogs.all(Machine):
            heading = f"{machine.label or 'Listed'}, a {machine.load} load"
            classes.setdefault((heading, machine.catalog), []).append(machine.name)
        for (heading, catalog), names in classes.items():
            yield f"{capital(heading)}: {listed(names)}.", catalog
    if "series" not in entry:
        return
    alike: dict[tuple[str, str], list[str]] = {}
    for series in catalogs.series.values():
        if series.size_count and all(_has(series, *each) for each in entry["series"].items()):
            for words in _series_words(series, entry.get("tell", "range"), catalogs):
                alike.setdefault((words, series.catalog), []).append(series.id)
    for (words, catalog), ids in alike.items():
        yield f"{', '.join(ids)}: {words}", catalog


def _has(series: Series, name: str, wanted: object) -> bool:
    value = getattr(series, name)
    if isinstance(wanted, bool):
        return bool(value) == wanted
    return wanted in (value or ()) if name in ("description", "suits") else bool(value == wanted)


def _series_words(series: Series, tell: str, catalogs: Library) -> list[str]:
    if tell == "alignment":
        return [" ".join(alignment_footnotes(series))] * bool(alignment_footnotes(series))
    if tell == "temperature":
        low, high = series.temp_min_c, series.temp_max_c
        return [] if low is None or high is None else [f"{exact(low)} to {exact(high)} °C."]
    if tell == "outdoor":
        verdict = {"pass": "may stand outdoors", "consult": "ask the maker", "fail": "not outdoors"}
        return ["; ".join(filter(None, (verdict[series.outdoor], series.outdoor_note))) + "."]
    if tell == "reversing":
        share = series.reversing_factor
        return [f"the nominal torque is × {exact(share)}."] * (share < 1)
    if tell == "bore_styles":
        return ["; ".join(f"{k} is {v}" for k, v in series.bore_styles.items()) + "."] * bool(
            series.bore_styles
        )
    sizes = catalogs.sizes(series.id)

    def span(low: str, high: str, unit: str) -> str:
        values = [v for size in sizes for name in (low, high) if (v := getattr(size, name))]
        ends = dict.fromkeys(map(exact, (min(values), max(values)))) if values else {}
        return f"{' to '.join(ends)} {unit}" if ends else ""

    if tell == "pilot":
        pilots = span("pilot_bore_mm", "pilot_bore_mm", "mm")
        return [f"pilot bores of {pilots}."] * bool(pilots)
    torque, bores = (
        span("nominal_torque_nm", "nominal_torque_nm", "N·m"),
        span("min_bore_mm", "max_bore_mm", "mm"),
    )
    figures = ", ".join(filter(None, (torque, bores and f"bores {bores}")))
    return [f"{figures}. {series.description or series.title}"]


def _factor_tables(name: str, catalogs: Library) -> Iterator[tuple[str, str]]:
    """Catalogs that print the same table share a line."""
    alike: dict[str, list[str]] = {}
    for catalog in catalogs.catalogs.values():
        cells = [
            f"{_band_words(band)}: {exact(band.value)}{' (ask the maker)' * band.consult}"
            for band in catalogs.all(FactorBand, catalog=catalog.catalog)
            if band.factor == name
        ]
        if cells:
            title = catalog.factor_titles.get(name, "factor")
            table = f"{name} for {title}. {sentence('; '.join(cells))}"
            alike.setdefault(table, []).append(catalog.catalog)
    for table, names in alike.items():
        series = [each for each in catalogs.series.values() if each.size_count]
        families = dict.fromkeys(s.family or s.id for s in series if s.catalog in names)
        yield from ((f"{listed(families or names)}: {table}", each) for each in names)


def _band_words(band: FactorBand) -> str:
    ranges = [read_band(text).words() for text in (band.hours, band.starts, band.temp_c) if text]
    return band.label or ", ".join([*band.driver, *band.load, *ranges]) or "always"
