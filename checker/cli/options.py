"""The arguments that several commands share."""

from datetime import date
from typing import Annotated

import typer

from checker.units.kinds import UnitSystem

Paths = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="PATH",
        help="Line lists, specs, or folders of them. Default: the project, or this folder.",
    ),
]
Rules = Annotated[
    list[str] | None,
    typer.Option(
        metavar="PACK",
        help="A built-in pack or a pack's file, in place of the project's list. Repeatable.",
    ),
]
Waivers = Annotated[
    list[str] | None,
    typer.Option(metavar="FILE", help="A file of waivers, beside the project's. Repeatable."),
]
Units = Annotated[
    UnitSystem | None,
    typer.Option(case_sensitive=False, help="The units to show. Default: the project's, or si."),
]
AsOf = Annotated[
    str | None,
    typer.Option(metavar="YYYY-MM-DD", help="The date for the record and waivers. Default: today."),
]
Strict = Annotated[bool, typer.Option("--strict", help="Fail on warnings too.")]


def day_of(as_of: str | None) -> date:
    from checker.run.check import read_date

    return date.today() if as_of is None else read_date(as_of)
