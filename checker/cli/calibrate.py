"""`linegate calibrate`: one value of a line, fitted to its field readings."""

from typing import Annotated

import typer

from checker.cli.options import Paths, Units
from checker.cli.size import Format
from checker.cli.streams import INCOMPLETE, write_error, write_output
from checker.result.calibration import Parameter


def calibrate(
    line: Annotated[
        str, typer.Argument(metavar="LINE", help="A line's id, or a part that only one id has.")
    ],
    fit: Annotated[Parameter, typer.Option(case_sensitive=False, help="The value to fit.")],
    paths: Paths = None,
    output_format: Annotated[
        Format, typer.Option("--format", case_sensitive=False, help="The form of what is printed.")
    ] = Format.TEXT,
    units: Units = None,
) -> int:
    """Fit a line's roughness, k or efficiency to its field readings. Changes no file.

    Exits 0 with a value, 1 if the readings give none, and 2 on bad input.
    """
    from checker.render.terminal.calibration import render_calibration, render_calibration_json
    from checker.run.calibration.run import calibrate_line

    calibration = calibrate_line(line, paths or None, fit, units)
    if output_format is Format.JSON:
        write_output(render_calibration_json(calibration))
    else:
        write = write_error if calibration.exit_code == INCOMPLETE else write_output
        write(render_calibration(calibration))
    return calibration.exit_code
