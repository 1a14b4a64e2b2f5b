"""Keep in the YAML what a sheet's values do not show: faults, assumptions, skipped cells."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import PurePosixPath

from pydantic import ValidationError

from checker.cli.importing.tidy import Keys, levels_of
from checker.design.design import Design, ResolvedLine
from checker.problems import Location, Problem, column_letters
from checker.read.line_lists.cells import Row, text_of
from checker.read.line_lists.grouping import grouped
from checker.read.models.line import LineKeys
from checker.read.package import Package
from checker.read.spec import Spec
from checker.read.tree import Mapping
from checker.read.workbooks.load import load_sheets
from checker.units.kinds import Notation
from checker.units.numbers import quoted

UNRESOLVED = "unresolved"  # no line may have this key, so one that has it cannot pass


def keep_faults(
    lines: list[Keys], spec: Spec, sheet: Design, yaml: Design, errors: Sequence[Problem]
) -> None:
    """`lines` are those of `spec`, which resolves to `sheet`; as written, they give `yaml`."""
    by_row: dict[object, list[Problem]] = {}
    for error in errors:
        by_row.setdefault(error.location and _row(error.location), []).append(error)
    for keys, entry, before, after in zip(lines, spec.lines, sheet.lines, yaml.lines, strict=True):
        if not (unchecked := _unchecked(before)):
            continue
        rows = map(_row, (before.location, *(case.location for case in before.cases)))
        own = [error for row in rows for error in by_row.pop(row, ())]
        if unseen := list(_unseen_faults(entry.node, spec.notation)):
            keys[UNRESOLVED] = _causes(unseen)
        elif not unchecked <= _unchecked(after):
            keys[UNRESOLVED] = _causes(own) or f"the row at {before.location} could not be read"
    files = {line.location.file for line in sheet.lines}
    left = (error for row in by_row.values() for error in row)
    if others := [e for e in left if e.location is None or e.location.file in files]:
        lines.append({"id": "faults in the sheet", UNRESOLVED: _causes(grouped(others))})


def keep_network_faults(
    networks: Sequence[Keys], spec: Spec, package: Package, errors: Sequence[Problem]
) -> list[Problem]:
    """Any network may need what could not be read. Gives the errors that are left for lines."""
    if not networks:
        return list(errors)
    loose = {line.location.sheet for line in spec.lines}
    own = [e for e in errors if not (e.location and e.location.sheet in loose)]
    of_one = {fault for entry in spec.networks for fault in entry.node.faults}
    # What is found once a network is read, its YAML shows too.
    of_all = [error for error in own if error in package.problems and error not in of_one]
    for keys, entry in zip(networks, spec.networks, strict=True):
        if faults := [*entry.node.faults, *of_all]:
            keys[UNRESOLVED] = _causes(grouped(faults))
    return [error for error in errors if error not in own]


def _unseen_faults(line: Mapping, notation: Notation) -> Iterator[Problem]:
    """Such as two columns that disagree. A value that YAML refuses too, like HOLD, shows itself."""
    for row in levels_of([line]):
        for fault in getattr(row, "faults", ()):
            key = fault.message.partition(" ")[0]
            text = row.get(key, line.get(key))
            is_of_value = isinstance(text, str) and fault.message.startswith(
                f"{key} {quoted(text)}"
            )
            if not is_of_value or _is_valid({key: text}, notation):
                yield fault


def _is_valid(keys: Keys, notation: Notation) -> bool:
    try:
        LineKeys.model_validate(keys, context=notation)
    except ValidationError:
        return False
    return True


def _row(location: Location) -> tuple[str, str | None, int]:
    return location.file, location.sheet, location.line


def _unchecked(line: ResolvedLine) -> set[str]:
    return {case.name for case in line.cases if case.row is None and case.skip is None}


def _causes(errors: Iterable[Problem]) -> str:
    return "; ".join(dict.fromkeys(f"{e.location or 'the sheet'}: {e.message}" for e in errors))


def keep_skipped_cells(lines: Sequence[Keys], spec: Spec, package: Package) -> None:
    """They go to `meta`: nothing has tested them, and a bad value must not block a skipped line."""
    skipped = [
        (keys, row, entry.node)
        for line, entry in zip(lines, spec.lines, strict=True)
        for keys, row in zip(levels_of([line]), levels_of([entry.node]), strict=True)
        if "skip" in row and isinstance(row, Row)
    ]
    if not skipped:
        return
    file = next(file for file in package.inputs if file.path == spec.path)
    sheets = load_sheets(file.raw, PurePosixPath(file.path).name)
    grids = {sheet.tab: sheet.rows for sheet in sheets}
    for keys, row, line in skipped:
        sheet = row.source.sheet
        tables = (use for use in package.sheets if use.sheet == sheet)
        above = [use for use in tables if (use.header_row or 0) <= row.row]
        cells = {column_letters(at): cell for at, cell in enumerate(grids[sheet][row.row], 1)}
        unread = {
            column.header: text
            for use in above[-1:]
            for column in use.columns
            if column.key not in ("id", "case", "meta", *row)
            if (text := text_of(cells.get(column.column)))
        }
        if unread:
            keys["meta"] = {**line.get("meta", {}), **keys.get("meta", {}), **unread}


def keep_assumed_schedules(lines: Sequence[Keys], design: Design) -> None:
    """Only a sheet is given a schedule, so the YAML states it, and that it is assumed."""
    for keys, line in zip(lines, design.lines, strict=True):
        assumed = {
            case.name: resolved.keys.values["schedule"]
            for case in line.cases
            if case.row is not None and (resolved := design.cases[case.row])
            if any(gap.key == "schedule" and gap.is_assumption for gap in resolved.gaps)
        }
        cases = keys.get("cases", {})
        is_shared = len(assumed) == len(line.cases) and len({*assumed.values()}) == 1
        for name, schedule in assumed.items():
            level = keys if is_shared else cases.get(name, keys)
            level["schedule"] = schedule
            for each in (level, cases.get(name, level)):
                if each is level or "assumed" in each:
                    said = each.get("assumed") or keys.get("assumed") or ()
                    each["assumed"] = list(dict.fromkeys((*said, "schedule")))
        if cases:
            keys["cases"] = keys.pop("cases")  # so that they come last
