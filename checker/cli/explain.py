"""`linegate explain`: the calculation of one line or item of equipment."""

from typing import Annotated

import typer

from checker.cli.options import AsOf, Paths, Rules, Units, Waivers, day_of
from checker.cli.progress_bar import progress_shown
from checker.cli.streams import INCOMPLETE, write_error, write_output


@progress_shown()
def explain(
    line: Annotated[
        str,
        typer.Argument(
            metavar="LINE",
            help="The id of a line or of equipment, network/id, or a part of only one.",
        ),
    ],
    paths: Paths = None,
    case: Annotated[
        str | None, typer.Option(metavar="NAME", help="The case to show. Default: all.")
    ] = None,
    rules: Rules = None,
    waivers: Waivers = None,
    units: Units = None,
    as_of: AsOf = None,
) -> int:
    """Show the calculation of a line or of equipment, step by step.

    Exits 0 whatever its outcome, and 2 if it is unknown or its input is bad.
    """
    from checker.render.terminal.equipment import render_equipment
    from checker.render.terminal.explanation import render_explanation
    from checker.result.explanation import EquipmentExplanation
    from checker.run.explain import explain as explained

    explanation = explained(
        line,
        paths or None,
        rules,
        waivers=waivers,
        as_of=day_of(as_of),
        case_name=case,
        units=units,
    )
    if isinstance(explanation, EquipmentExplanation):
        write_output(render_equipment(explanation))
    else:
        write = write_output if explanation.line else write_error
        write(render_explanation(explanation))
    return INCOMPLETE if explanation.has_errors else 0
