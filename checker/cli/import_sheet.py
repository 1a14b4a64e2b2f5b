"""`linegate import`: a sheet's lines as a YAML spec."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from checker.cli.outputs.writer import Writer
from checker.cli.streams import INCOMPLETE, write_error, write_output
from checker.problems import BadValueError
from checker.render.terminal.safe_text import indented

_YAML = (".yaml", ".yml")
_SCHEMA = ".linegate/spec.schema.json"


def import_sheet(
    sheet: Annotated[
        Path, typer.Argument(metavar="SHEET", help="A line list or a network workbook.")
    ],
    output: Annotated[
        str | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="The YAML file, or - for standard output. Default: beside the sheet.",
        ),
    ] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Replace that file even if you wrote or edited it.")
    ] = False,
) -> int:
    """Write a line list or a network workbook as YAML that gives the same results.

    Exits 2 if the sheet has faults. Rows that have them are kept, and still do not pass.
    """
    from checker.cli.importing.spec import Imported, import_package
    from checker.cli.importing.yaml_text import is_unedited_import, sealed
    from checker.read.discovery import is_sheet
    from checker.read.package import read_package
    from checker.read.yaml.parse import gc_paused
    from checker.render.terminal.check import problem_text
    from checker.render.wording import counted
    from checker.run.evaluation import in_reading_order

    if sheet.is_dir() or not is_sheet(sheet):
        raise BadValueError(f'"{sheet}" is not a sheet', "name an xlsx, xls, ods, csv or tsv file")
    target = None if output == "-" else _target(sheet, output)
    with gc_paused():
        package = read_package([sheet])
        lines = sum(len(spec.lines) for spec in package.specs)
        networks = sum(len(spec.networks) for spec in package.specs)
        # Under a bad project file, no line is read as it will be once that is mended.
        can_import = (lines or networks) and package.project_ok
        text, problems = import_package(package) if can_import else Imported("", package.problems)
    # A problem with no place says only that `check` would have nothing to do.
    problems = tuple(problem for problem in problems if text or problem.location)
    write_error("".join(f"{problem_text(problem)}\n\n" for problem in in_reading_order(problems)))
    if not text:
        raise BadValueError(f'nothing was imported, since no line could be read from "{sheet}"')

    has_errors = any(problem.severity == "error" for problem in problems)
    if target is None:
        write_output(text, encoding="utf-8")
    else:
        text = _schema_hint(target, package.project_folder) + text
        inputs = [Path(file.path) for file in package.inputs]
        writer = Writer(partial(is_unedited_import, fresh=text), force, inputs)
        try:
            writer.write(target, partial(sealed, text))
        except BadValueError as error:
            raise BadValueError(f"cannot write {target}: {error.cause}", error.mend) from error
        counts = ((lines, "line"), (networks, "network"))
        written = " and ".join(counted(*count) for count in counts if count[0])
        _say_what_follows(sheet, target, written, package.project_folder, has_errors)
    return INCOMPLETE if has_errors else 0


def _target(sheet: Path, output: str | None) -> Path:
    from checker.read.discovery import is_project_file

    target = sheet.with_suffix(".yaml") if output is None else Path(output)
    if target.is_dir():
        target /= sheet.with_suffix(".yaml").name
    if target.suffix.lower() not in _YAML:
        raise BadValueError(f'"{target}" would not be read as a spec', "end its name in .yaml")
    if is_project_file(target):
        raise BadValueError(f"{target} is a project file's name", "give another with --output")
    return target


def _schema_hint(target: Path, project: Path | None) -> str:
    folder = target.resolve().parent
    if project and (project / _SCHEMA).is_file() and folder.is_relative_to(project.resolve()):
        way_up = "../" * len(folder.relative_to(project.resolve()).parts)
        return f"# yaml-language-server: $schema={way_up}{_SCHEMA}\n"
    return ""


def _say_what_follows(
    sheet: Path, target: Path, written: str, project: Path | None, has_errors: bool
) -> None:
    notes = [
        f"wrote {target}: {written}",
        f"to do: move {sheet} away, or list it under exclude in linegate.yaml; "
        "checked together, the two files have duplicate ids",
    ]
    if has_errors:
        notes.append(
            'to do: mend the faults in the YAML and delete any key "unresolved", '
            "or mend the sheet and import it again"
        )
    if project and not target.resolve().is_relative_to(project.resolve()):
        notes.append("to do: move the YAML into the sheet's project, whose settings it may need")
    notes.append(f'next: linegate check "{target}"')
    write_output("".join(f"{indented(note).lstrip()}\n" for note in notes))
