"""Write the pages that come from the data and the code. A test fails when they are stale."""

import os
import tempfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any

import click

from shaftmate.catalog_db.motors import IEC_SOURCE, NEMA_SOURCE
from shaftmate.catalog_db.queries import library
from shaftmate.catalog_db.records import Series, Size
from shaftmate.tools.drives.inputs_and_aliases import Duty
from shaftmate.tools.drives.machines import machine_names
from shaftmate.tools.parts.datasheet_labels import FACTS
from shaftmate.tools.registry import TOOLS
from shaftmate.tools.sizing import results
from shaftmate.tools.sizing.procedures import method_of
from shaftmate.tools.values.input_types import Choice, Request
from shaftmate.tools.values.sentences import exact
from shaftmate.tui.cli.main import shaftmate

DOCS = Path(__file__).parent
NOTICE = "<!-- Written by `./run docs`. Change the source, not this page. -->"
_READINGS = (
    (
        "baumannflex, sprflex, heli-cal, ml",
        "A script read the text, and so did a model that did not see its result. They agree in"
        " every cell, but share the same repairs.",
    ),
    (
        "renold, sati, rathi",
        "A model read the same copies again, without seeing our files. The test gives the reason"
        " for each difference.",
    ),
    (
        "ktr-drive",
        "A model read the PDF files again, without seeing the first reading. Of 3,994 cells, two"
        " differ; both are misprints in TOOLFLEX 55 Al M. The motor tables were also compared with"
        " pictures of the pages. Taper-bush hubs, screws, diameters over the screw heads and spider"
        " colours were read once.",
    ),
    ("The others", "They were read as the table of catalogs says, most of them only once."),
)


def table(headings: list[str], rows: Iterable[Iterable[object]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    cells = ([str(cell or "").replace("|", "\\|") for cell in line] for line in lines)
    return "\n".join(f"| {' | '.join(line)} |" for line in cells)


def data_page() -> Iterator[str]:
    catalogs = library()
    sized = [series for series in catalogs.series.values() if series.size_count]
    yield "# The data"
    yield (
        "See here which series are covered, and how far you can trust their figures. The figures"
        " belong to the makers; confirm a final choice with them. A datasheet gives its source,"
        " and each figure that was repaired or is in doubt:"
    )
    yield "```console\n$ shaftmate show AL-075 --all\n…\nData caveats\n```"
    yield "## Catalogs"
    yield (
        "No source is known to be a current edition, and ratings change between editions. The"
        " second-hand ones are the least sure. The last column links to each catalog's repairs and"
        " doubts. Its other files are beside that one, in the [catalog format](catalog-format.md)."
    )
    yield table(
        ["Name", "Maker", "Title", "Edition", "Read from", "Caveats"],
        (
            [c.catalog, c.maker, c.title, c.edition, c.provenance, _caveats_link(c.catalog)]
            for c in catalogs.catalogs.values()
        ),
    )
    yield (
        f"Motor frames and typical ratings (`catalog_db/motor_data/`) come from the {IEC_SOURCE},"
        f" and from the {NEMA_SOURCE}. Other makers' motors differ."
    )
    yield f"## Coverage: {sum(s.size_count for s in sized)} sizes in {len(sized)} series"
    yield table(
        ["Series", "Catalog", "Kind", "Sizes", "Torque, N·m", "Largest bore, mm", "Sized by"],
        (
            [s.id, s.catalog, s.kind, s.size_count,
             _span(catalogs.sizes(s.id), "nominal_torque_nm"),
             _span(catalogs.sizes(s.id), "max_bore_mm"), _sized_by(s)]
            for s in sized
        ),
    )  # fmt: skip
    yield (
        "Torques are nominal, with the standard element."
        f" The lists of driven machines hold {len(machine_names(catalogs))} names."
    )
    named = ", ".join(s.id for s in catalogs.series.values() if not s.size_count)
    yield f"These have no size table, so search finds them but they are never selected: {named}."
    yield "## Gaps"
    yield (
        "A check that lacks its figure needs confirmation, unless"
        " [a limit of ours](method.md#where-a-figure-is-not-published) stands in."
    )
    yield table(["Not published", "For"], _gaps())
    yield "## How it was checked"
    yield table(["Catalogs", "Readings"], _READINGS)
    yield (
        "The second readings are in `tests/fixtures/second_reading/`, and tests compare them cell"
        " by cell. That finds errors in copying, but not misprints. For every catalog, tests also"
        " run the [plausibility checks](catalog-format.md#plausibility-checks) and compare related"
        " figures, such as torques and printed powers. Renold's and KTR's published examples are"
        " tests too. Where a catalog's drawings are lost, a lettered dimension is given a meaning"
        " only if that is certain."
    )
    yield "## Notes on KTR's data"
    yield (
        "Our copy of Drive Technology has neither the selection chapters nor speeds for ROTEX GS."
        " With 2 poles, its motor tables name sizes from 100 up, whose listed speed is below"
        " 3000 rpm. Those sizes are not offered."
    )
    yield (
        "BoWex-ELASTIC (pp. 222-226) has no lowest temperature and no standard hardness. T50, which"
        " every size has, is offered first. From size 125, the maximum torque is the one for 50,000"
        " load cycles. Type HE is listed with its largest standard flange. Type HEW has the smaller"
        " of its two largest bores, and the length and gap of HEW1. Types HE-ZS and HEG are left"
        " out."
    )


def _caveats_link(catalog: str) -> str | None:
    path = f"../catalog_db/data/{catalog}/caveats.csv"
    return f"[list]({path})" if (DOCS / path).exists() else None


def _sized_by(series: Series) -> str:
    usual, servo = (method_of(library(), series, driver) for driver in ("motor", "servo"))
    return f"{usual.maker}; servos {servo.maker}" if usual.borrowed else "its maker"


def _span(sizes: list[Size], *names: str) -> str:
    values = sorted({getattr(size, name) for size in sizes for name in names})
    return "–".join(dict.fromkeys((exact(values[0]), exact(values[-1]))))


def _gaps() -> Iterator[list[str]]:
    sheets = TOOLS["list"].call({}).sizes
    for fact in (fact for fact in FACTS if fact.always):
        lacking: dict[str, list[str]] = defaultdict(list)
        for sheet in (sheet for sheet in sheets if fact.text(sheet) is None):
            lacking[sheet.series].append(sheet.model)
        counts = {series: library().series[series].size_count for series in lacking}
        names = [
            s if len(models) == counts[s] else ", ".join(models) if len(models) < 3 else f"some {s}"
            for s, models in lacking.items()
        ]
        if names:
            yield [fact.label, ", ".join(names)]


def reference_page() -> Iterator[str]:
    yield "# Commands and tools"
    yield (
        "Every command prints for people by default and takes `--json`, which is always in SI"
        " units. Results go to stdout and messages to stderr. Exit status: 0 an answer; 1 nothing"
        " found, nothing fits or the part fails (the JSON is still printed); 2 bad input."
        " `shaftmate PART` is `shaftmate show PART`."
    )
    yield "## Duty"
    yield (
        "A value may carry a unit; a bare number is in the unit shown. Tools, MCP and spreadsheet"
        " columns take the field's name or the flag's."
    )
    yield table(["Flag", "Field", "Unit or values", "Default", "Meaning"], _duty_rows(Duty))
    context = click.Context(shaftmate, info_name="shaftmate")
    for name in shaftmate.list_commands(context):
        command = shaftmate.get_command(context, name)
        assert command is not None
        yield from _command(command, click.Context(command, context, info_name=name), "##")
    yield "## Shapes inside results"
    shapes = (
        results.Candidate,
        results.Alternative,
        results.Check,
        results.Factor,
        results.Miss,
        results.Rejection,
        results.WhatIf,
    )
    yield table(["Shape", "Keys"], ([shape.__name__, _keys(shape)] for shape in shapes))


def _duty_rows(request: type[Request]) -> Iterator[list[object]]:
    for name, spec in request.inputs().items():
        default = request.model_fields[name].default
        values = ", ".join(spec.choices) if isinstance(spec, Choice) else spec.unit
        shown = exact(default) if isinstance(default, float) else default
        yield [f"`--{spec.flag}`", f"`{name}`", values, shown, spec.help]


def _keys(shape: Any) -> str:
    names = [each.name for each in fields(shape)] if is_dataclass(shape) else shape.model_fields
    return ", ".join(f"`{name}`" for name in names)


def _command(command: click.Command, context: click.Context, level: str) -> Iterator[str]:
    takes_duty = set(Duty.inputs()) <= {parameter.name for parameter in command.params}
    usage = [piece for piece in command.collect_usage_pieces(context) if piece != "[OPTIONS]"]
    yield f"{level} {context.command_path.removeprefix('shaftmate ')}"
    yield f"`{' '.join([context.command_path, *usage, *(['DUTY'] if takes_duty else [])])}`"
    paragraphs = (command.help or "").split("\n\n")
    yield from (" ".join(text.split()) for text in paragraphs if "\b" not in text)
    options = [
        record
        for parameter in command.params
        if isinstance(parameter, click.Option)
        and not (takes_duty and parameter.name in Duty.inputs())
        and parameter.name != "as_json"
        and (record := parameter.get_help_record(context))
    ]
    if options:
        yield table(["Option", "Meaning"], ([f"`{flag}`", text] for flag, text in options))
    if level == "##" and (tool := TOOLS.get(command.name or "")):
        shape = f"a list, the `{tool.list_key}`" if tool.list_key else _keys(tool.result_type)
        yield f"Tool `{tool.name}`. JSON: {shape}."
    if isinstance(command, click.Group):
        for name, child in command.commands.items():
            yield from _command(child, click.Context(child, context, info_name=name), "###")


def pages() -> dict[str, str]:
    made = {"data.md": data_page(), "reference.md": reference_page()}
    return {name: "\n\n".join([NOTICE, *blocks]) + "\n" for name, blocks in made.items()}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:  # without the user's own catalogs
        os.environ["SHAFTMATE_HOME"] = home
        for file_name, text in pages().items():
            (DOCS / file_name).write_text(text, encoding="utf-8")
