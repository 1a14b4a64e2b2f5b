"""`linegate size`: chosen lines at each standard size."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from checker.cli.options import AsOf, Rules, Strict, Units, Waivers, day_of
from checker.cli.progress_bar import progress_shown
from checker.cli.streams import write_output


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


@progress_shown()
def size(
    names: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="LINE or PATH",
            help="Ids of lines, and files or folders. Default: every line of the project.",
        ),
    ] = None,
    line: Annotated[
        list[str] | None,
        typer.Option(metavar="ID", help="A line, even if a file has that name. Repeatable."),
    ] = None,
    every_size: Annotated[
        bool, typer.Option("--all", help="Show every size, not only those near the answer.")
    ] = False,
    rules: Rules = None,
    waivers: Waivers = None,
    output_format: Annotated[
        Format, typer.Option("--format", case_sensitive=False, help="The form of what is printed.")
    ] = Format.TEXT,
    units: Units = None,
    as_of: AsOf = None,
    strict: Strict = False,
) -> int:
    """Tabulate candidate sizes for lines, which need no size of their own.

    Exits 0 if each has a size that passes, 1 if one has none, and 2 on bad input.
    """
    from checker.render.terminal.sizing import render_sizing, render_sizing_json
    from checker.sizing.run import size_lines

    paths = [name for name in names or () if _is_path(name)]
    ids = [*(name for name in names or () if name not in paths), *(line or ())]
    sizing = size_lines(
        ids, paths or None, rules, waivers, as_of=day_of(as_of), strict=strict, units=units
    )
    as_json = output_format is Format.JSON
    write_output(
        render_sizing_json(sizing) if as_json else render_sizing(sizing, every_size=every_size)
    )
    return sizing.exit_code


def _is_path(name: str) -> bool:
    try:
        return name.lower().endswith((".yaml", ".yml")) or Path(name).exists()
    except OSError:  # an id need not be a valid name for a file
        return False
