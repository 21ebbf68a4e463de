"""`shaftmate report`: a calculation sheet, to a file or to stdout."""

import sys
from pathlib import Path
from typing import Any

import click

from ...catalog_db.atomic import write_atomically
from ...catalog_db.home import home
from ...tools.registry import TOOLS
from ...tools.report.tool import ReportRequest
from ...tools.values.inputs import InputError
from ...tools.values.unit_systems import remembered
from .options import input_parameters, input_values, output_parameters
from .output import print_json, say
from .tool_command import call_tool

_TOOL = TOOLS["report"]
_METAVARS = {"part": "[PART]", "project": "TEXT", "note": "TEXT"}
_FORMATS = {".html": "html", ".htm": "html", ".md": "markdown", ".markdown": "markdown", "": None}


def _format_of(path: Path) -> str | None:
    if path.suffix.lower() not in _FORMATS:
        raise InputError(
            f"A sheet cannot be written as {path.suffix}. Name the file .html or .md, or give"
            " --format. For a PDF, print the HTML from a browser."
        )
    return _FORMATS[path.suffix.lower()]


def _run(output: str | None, as_json: bool, **parsed: Any) -> int:
    path = None if output in (None, "-") else Path(output or "")
    arguments = input_values(ReportRequest, parsed)
    arguments["units"] = parsed["units"] or remembered()
    if path and "format" not in arguments:
        arguments["format"] = _format_of(path)
    sheet = call_tool(_TOOL, arguments, as_json)
    if path:
        write_atomically(path, sheet.text, inputs=home().glob("*.db"))
        say(f"Wrote {path}\n{sheet.summary}")
    if sheet.changed:
        say("This is the saved result. Today's data gives another answer: see the sheet.")
    if as_json:
        print_json(_TOOL.to_json(sheet))
    elif path is None:
        # The sheet declares UTF-8, so the console's own encoding must not touch it.
        sys.stdout.flush()
        sys.stdout.buffer.write(sheet.text.encode())
    return 0 if _TOOL.answered(sheet) else 1


def _parameters() -> list[click.Parameter]:
    parameters = input_parameters(ReportRequest, leave_out=["units"])
    for each in parameters:
        each.metavar = _METAVARS.get(each.name or "", each.metavar)
    return parameters


report = click.Command(
    "report",
    callback=_run,
    params=[
        *_parameters(),
        click.Option(
            ["-o", "--output"],
            type=click.Path(readable=False),
            metavar="FILE",
            help="Write it here, not to stdout; .html, .htm or .md gives the format.",
        ),
        *(option for option in output_parameters() if option.name != "everything"),
    ],
    help=f"{_TOOL.summary}\n\nPART: {ReportRequest.inputs()['part'].help}",
    epilog="Exit status is 1 if the part fails or nothing fits; the sheet is still written.",
)
