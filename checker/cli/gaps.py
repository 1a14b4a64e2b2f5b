"""`linegate gaps`: what a line list leaves open, as a workbook to fill in and join."""

import re
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from checker.cli.options import AsOf, Paths, Rules, Units, day_of
from checker.cli.outputs.writer import Writer
from checker.cli.progress_bar import progress_shown
from checker.cli.streams import INCOMPLETE, write_error, write_output
from checker.problems import BadValueError
from checker.render.terminal.safe_text import indented
from checker.units.kinds import UnitSystem

if TYPE_CHECKING:
    from checker.read.package import Package

_MOST_PROBLEMS = 5


@progress_shown()
def gaps(
    paths: Paths = None,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="The workbook to write.")
    ] = Path("answers.xlsx"),
    rules: Rules = None,
    units: Units = None,
    as_of: AsOf = None,
    force: Annotated[
        bool, typer.Option("--force", help="Replace that file even if it has been filled in.")
    ] = False,
) -> int:
    """Write the open questions of line lists to a workbook, to fill in and join.

    Exits 2 if there is nothing to ask, though the check is incomplete.
    """
    from checker.cli.asking.questions import topics_of
    from checker.cli.asking.workbook import questions_workbook, summary_of
    from checker.cli.outputs.own_workbooks import is_unanswered_workbook
    from checker.model.outcomes import Verdict
    from checker.read.yaml.parse import gc_paused
    from checker.render.terminal.check import problem_text
    from checker.run.check import read_paths, result_of, suggests_us_units
    from checker.run.evaluation import Evaluation
    from checker.run.gate import open_gate
    from checker.run.services import services_to_offer

    if output.suffix.lower() != ".xlsx":
        raise BadValueError(f'"{output}" is not the name of a workbook', "end it in .xlsx")
    with gc_paused():
        package = read_paths(paths or None)
        gate = open_gate(package, rules, None, day_of(as_of))
        units = units or (UnitSystem.US if suggests_us_units(package) else None)
        result = result_of(Evaluation.of(package, gate), units=units)
        topics = topics_of(package, result, services_to_offer(gate.rules))
    if not topics:
        if result.verdict is not Verdict.INCOMPLETE:
            write_output("there are no open questions, so nothing was written\n")
            return 0
        errors = [problem for problem in result.problems if problem.severity == "error"]
        write_error("".join(f"{problem_text(each)}\n\n" for each in errors[:_MOST_PROBLEMS]))
        write_output("no workbook can answer what is open; linegate check says what to mend\n")
        return INCOMPLETE
    join_lines, advice = _join_lines(package, output)
    check = _check_command(paths, rules)
    checked = (file.path for file in result.inputs if file.role != "consulted")
    inputs = [Path(name) for name in (*checked, *(paths or ()))]
    try:
        writer = Writer(is_unanswered_workbook, force, inputs)
        writer.write(output, partial(questions_workbook, topics, join_lines, check))
    except BadValueError as error:
        raise BadValueError(f"cannot write {output}: {error.cause}", error.mend) from error
    lines = [indented(f"wrote {output}").lstrip(), *(f"  {summary_of(each)}" for each in topics)]
    lines += ["", f"Fill it in, and {indented(advice).lstrip()}:", "", *join_lines]
    write_output("\n".join((*lines, "", indented(f"next: {check}").lstrip(), "")))
    return 0


def _check_command(paths: Paths, rules: Rules) -> str:
    """The check that these questions were asked for."""
    words = [*map(str, paths or ()), *(word for pack in rules or () for word in ("--rules", pack))]
    typed = (word if re.fullmatch(r"[\w./\\:@-]+", word) else f'"{word}"' for word in words)
    return " ".join(("linegate check", *typed))


def _join_lines(package: "Package", output: Path) -> tuple[list[str], str]:
    """With the entries that the project has, and where to put them."""
    import json

    from checker.read.paths import absolute, path_from

    target = absolute(output)
    name = path_from(package.project_folder or Path.cwd(), target) or target.as_posix()
    sheets = package.project.sheets if package.project else None
    earlier = [join.model_dump(exclude_none=True) for join in (sheets and sheets.join) or ()]
    entries = [*earlier, *([] if {"file": name} in earlier else [{"file": name}])]
    lines = ["sheets:", "  join:"]
    for entry in entries:
        pairs = (f"{key}: {json.dumps(text, ensure_ascii=False)}" for key, text in entry.items())
        lines.append(f"    - {{{', '.join(pairs)}}}")
    if package.project_location is None:
        return ["version: 1", *lines], "save these lines as linegate.yaml in this folder"
    file = package.project_location.file
    if earlier:
        return lines, f"make the join in {file} read"
    return lines, f"add join to the sheets in {file}" if sheets else f"add these lines to {file}"
