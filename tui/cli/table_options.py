"""The options of every command that reads a user's tables."""

import click

_DECIMAL_MARKS = {"point": ".", "comma": ",", ".": ".", ",": ","}


def encoding_option() -> click.Option:
    return click.Option(["--encoding"], metavar="NAME", help="Of CSV files, such as cp1252 or gbk.")


def decimal_option() -> click.Option:
    return click.Option(
        ["--decimal"],
        metavar="point|comma",
        callback=_decimal_mark,
        shell_complete=lambda _context, _option, typed: [
            word for word in ("point", "comma") if word.startswith(typed)
        ],
        help="The decimal mark, where the table does not show it.",
    )


def _decimal_mark(
    _context: click.Context, _option: click.Parameter, word: str | None
) -> str | None:
    if word is not None and word.lower() not in _DECIMAL_MARKS:
        raise click.BadParameter("use point or comma.")
    return word and _DECIMAL_MARKS[word.lower()]
