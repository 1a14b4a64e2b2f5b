"""`linegate init`: a starter project, and the pipeline that checks it."""

import os
import shlex
from collections.abc import Callable, Mapping
from contextlib import suppress
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated, NamedTuple

import typer

from checker.cli.outputs.writer import Writer
from checker.cli.streams import write_output
from checker.problems import BadValueError
from checker.render.terminal.safe_text import indented
from checker.units.kinds import UnitSystem


class System(StrEnum):
    GITHUB = "github"
    GITLAB = "gitlab"


class _File(NamedTuple):
    content: bytes
    is_own: Callable[[Path], bool]  # whether what is there now is an unedited one of its kind


_GITHUB_FILE = ".github/workflows/linegate.yml"
_GITLAB_FILE, _GITLAB_INCLUDE = ".gitlab-ci.yml", ".gitlab/linegate.yml"
_TITLE_BLOCK = (
    "project:",
    "  name: Your project",
    "  number: Your document number",
    "  revision: A",
)
_OWN_FILES = {"rules": ("rules/house.yaml", "house.yaml"), "waivers": ("waivers.yaml",)}


def init(
    folder: Annotated[
        Path,
        typer.Argument(metavar="FOLDER", help="The project's folder, which is made if missing."),
    ] = Path(),
    ci: Annotated[
        list[System] | None,
        typer.Option(case_sensitive=False, help="Also write this system's pipeline. Repeatable."),
    ] = None,
    github: Annotated[bool, typer.Option("--github", help="The same as --ci github.")] = False,
    gitlab: Annotated[bool, typer.Option("--gitlab", help="The same as --ci gitlab.")] = False,
    install_from: Annotated[
        str | None,
        typer.Option(
            "--install-from",
            "--source",
            metavar="URL|WHEEL",
            help="Where the pipeline gets linegate. Default: where this copy came from.",
        ),
    ] = None,
    workbook: Annotated[
        bool,
        typer.Option(
            "--workbook",
            "--xlsx",
            "--sheet",
            help="Write a blank line list to fill in. FOLDER may then be the name of an .xlsx.",
        ),
    ] = False,
    network: Annotated[
        bool,
        typer.Option(
            "--network",
            help="As --workbook, for a network: sheets of nodes, lines and equipment.",
        ),
    ] = False,
    units: Annotated[
        UnitSystem | None,
        typer.Option(
            case_sensitive=False,
            help="For a new project's results and a workbook's headers. Default: si, or us for "
            "a project whose lines are in US units.",
        ),
    ] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Replace the starter's files even if you edited them.")
    ] = False,
) -> int:
    """Start a project, for the lines that are there or with two samples, or add to a project."""
    from checker.cli.outputs.own_workbooks import is_blank_workbook
    from checker.cli.starter.earlier import is_earlier_starter_file
    from checker.read.discovery import absolute, find_project
    from checker.read.document import display_path

    asked = {System.GITHUB: github, System.GITLAB: gitlab}
    systems = [system for system in System if asked[system] or system in (ci or ())]
    if install_from is not None and not systems:
        raise BadValueError("--install-from is for a pipeline", "add --ci github or --ci gitlab")
    workbook = workbook or network
    folder = absolute(folder)
    sheet = folder if folder.suffix.lower() == ".xlsx" and not folder.is_dir() else None
    folder = folder.parent if sheet else folder
    workbook = workbook or sheet is not None
    project = find_project(folder)
    if project and project.parent != folder:
        project = None
    if project and units and not workbook and (systems or not force):
        cause = f"{display_path(project)} exists already, so --units changes nothing"
        raise BadValueError(cause, f'write "units: {units}" in it')
    if project and not (systems or workbook or force):
        if report := _complete(project):
            write_output(report)
            return 0
        mend = (
            "add --ci or --workbook to write only that, or --force to replace it with the starter"
        )
        raise BadValueError(f"{display_path(project)} exists already", mend)

    notes: list[str] = []
    only_adds = sheet is not None or (project is not None and (bool(systems) or workbook))
    texts = {} if only_adds else _new_project(folder, units, notes, workbook=workbook, force=force)
    if texts or systems:
        texts |= _attributes(folder, notes)
    files = {path: _File(text.encode(), is_earlier_starter_file) for path, text in texts.items()}
    if systems:
        files |= _pipelines(systems, folder, install_from, notes)
    if workbook:
        from checker.cli.starter.network_workbook import network_workbook
        from checker.cli.starter.workbook import blank_workbook, line_list

        layout = network_workbook() if network else line_list()
        in_specs = not only_adds or (folder / "specs").is_dir()
        sheet = sheet or (folder / "specs" if in_specs else folder) / layout.file_name
        files[sheet] = _File(blank_workbook(layout, units or UnitSystem.SI), is_blank_workbook)
        notes.append(
            f"fill in {display_path(sheet)}, a row for each {layout.rows}; see its Notes sheet"
        )
    written = _write(files, force)
    lines = [f"wrote {display_path(path)}" for path in written] or ["nothing needed writing"]
    lines += (f"to do: {note}" for note in notes)
    if not only_adds:
        lines.append("for a tutorial, and for rules of your own, run: linegate manual")
    lines.append(f"next: {_check_command(display_path(sheet if sheet and only_adds else folder))}")
    write_output("".join(f"{indented(line).lstrip()}\n" for line in lines))
    return 0


def _new_project(
    folder: Path, units: UnitSystem | None, notes: list[str], *, workbook: bool, force: bool
) -> dict[Path, str]:
    """It checks the lines that are there. Samples beside them would pass in their place."""
    from checker.cli.starter.files import EXAMPLES, project_files
    from checker.cli.starter.present import files_with_lines, specs_entries
    from checker.read.package import read_package
    from checker.read.spec import is_in_us_units

    present = [p for p in files_with_lines(folder) if not (force and p == folder / EXAMPLES)]
    specs = specs_entries(folder, present, with_specs=workbook or not present)
    if specs == ["specs"]:
        notes.append("put your lines in specs/, the only folder that the project checks")
    else:
        notes.append(f"the project checks {', '.join(specs)}; add any other list to its specs")
    if units is None:
        is_us = present and is_in_us_units(read_package(present[:1]).specs)
        units = UnitSystem.US if is_us else UnitSystem.SI
    return project_files(folder, examples=not (workbook or present), specs=specs, units=units)


def _complete(project: Path) -> str:
    """Writes the files that a project lacks, and says what to add to it. Empty if it lacks none."""
    from checker.cli.starter.files import project_files
    from checker.read.document import display_path, read_document

    folder, tree = project.parent, read_document(project, "project").tree
    if tree is None or "version" not in tree:
        return ""
    starter = project_files(folder, examples=False)
    texts: dict[Path, str] = {}
    to_add = [] if "project" in tree else list(_TITLE_BLOCK)
    for key, names in _OWN_FILES.items():
        if key not in tree:
            present = next((name for name in names if os.path.lexists(folder / name)), None)
            texts |= {} if present else {folder / names[0]: starter[folder / names[0]]}
            to_add.append(f"{key}: [{present or names[0]}]")
    if not to_add:
        return ""
    schemas = (path for path in starter if texts and path.parent.name == ".linegate")
    texts |= {path: starter[path] for path in schemas if not os.path.lexists(path)}
    files = {path: _File(text.encode(), lambda _: False) for path, text in texts.items()}
    said = [f"wrote {display_path(path)}" for path in _write(files, force=False)]
    said.append(f"to do: {display_path(project)} is unchanged; add these lines at its end:")
    check = f"next: {_check_command(display_path(folder))}"
    lines = (*(indented(line).lstrip() for line in said), "", *to_add, "", indented(check).lstrip())
    return "".join(f"{line}\n" for line in lines)


def _check_command(path: str) -> str:
    if path == ".":
        return "linegate check"
    path = f"./{path}" if path.startswith("-") else path
    return f"linegate check {shlex.quote(path)}"


def _attributes(folder: Path, notes: list[str]) -> dict[Path, str]:
    """A .gitattributes serves more than linegate, so not even --force replaces one."""
    from checker.cli.starter.files import template_text

    path, text = folder / ".gitattributes", template_text("gitattributes")
    if not os.path.lexists(path):
        return {path: text}
    present = (_text_of(path) or "").splitlines()
    if missing := [line for line in text.splitlines() if line[0] != "#" and line not in present]:
        notes.append(f"so that hashes hold, add to .gitattributes the lines {', '.join(missing)}")
    return {}


def _pipelines(
    systems: list[System], folder: Path, install_from: str | None, notes: list[str]
) -> dict[Path, _File]:
    """At the root of the repository, the only place where they are read."""
    from checker.cli.starter.earlier import is_unedited_pipeline
    from checker.cli.starter.files import UNSET_SOURCE, pipeline_text
    from checker.cli.starter.source import given_source, installed_source
    from checker.read.discovery import checkout_root

    root = checkout_root(folder) or folder
    source = installed_source(root) if install_from is None else given_source(install_from, root)
    if source is None:
        why = "it cannot reach where this copy came from, and no --install-from was given"
        notes.append(f"the pipeline fails until you edit '{UNSET_SOURCE}' in it: {why}")
    project, files = folder.relative_to(root).as_posix(), {}
    for system in systems:
        is_own = partial(
            is_unedited_pipeline, system=system, project=project, has_source=source is not None
        )
        file = _File(pipeline_text(system, project, source).encode(), is_own)
        name = _GITHUB_FILE if system is System.GITHUB else _GITLAB_FILE
        if name == _GITLAB_FILE and _refusal(root / name, file, force=False):
            name = _GITLAB_INCLUDE  # the team's own jobs stay, even under --force
            notes.append(f'the jobs run once {_GITLAB_FILE} has "include: [{{local: {name}}}]"')
        files[root / name] = file
    return files


def _write(files: Mapping[Path, _File], force: bool) -> list[Path]:
    """Those that had to be written. If one is in the way, none is."""
    from checker.read.document import display_path

    changed = {path: file for path, file in files.items() if not _holds(path, file.content)}
    refusals = {path: why for path, file in changed.items() if (why := _refusal(path, file, force))}
    if refusals:
        first = next(iter(refusals.values()))
        taken = [display_path(path) for path, why in refusals.items() if why.cause == first.cause]
        cause = f"nothing was written, since this would replace {', '.join(taken)}: {first.cause}"
        raise BadValueError(cause, first.mend.replace("choose another name", "move it away"))
    # The project file comes last, so that a run that stops short can simply be repeated.
    for path, file in reversed(changed.items()):
        try:
            Writer(file.is_own, force).write(path, partial(bytes, file.content))
        except BadValueError as error:
            cause = f"cannot write {display_path(path)}: {error.cause}"
            raise BadValueError(cause, error.mend) from error
    return list(changed)


def _refusal(path: Path, file: _File, force: bool) -> BadValueError | None:
    try:
        if not _holds(path, file.content):
            Writer(file.is_own, force).refuse_loss(path)
    except BadValueError as error:
        return error
    return None


def _holds(path: Path, content: bytes) -> bool:
    """Git may have given a text file other line ends."""
    with suppress(OSError):
        if path.is_file():
            present = path.read_bytes()
            return content in (present, present.replace(b"\r\n", b"\n"))
    return False


def _text_of(path: Path) -> str | None:
    try:
        return path.read_text(encoding="utf-8", errors="replace") if path.is_file() else None
    except OSError:
        return None
