"""The files under `sheets: join`, read once for all the line lists of a run."""

import hashlib
import os
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import combinations
from pathlib import Path

from checker.problems import BadValueError, Location, Problem
from checker.read.confinement import confine
from checker.read.document import Input, display_path, read_bytes
from checker.read.ledger import Fate, InputPart, Omission, in_quotes, to_set_aside
from checker.read.line_lists.headers.header import is_number
from checker.read.line_lists.joins.answers import (
    ColumnAnswers,
    has_answers,
    is_instructions,
    unread_answers,
)
from checker.read.line_lists.joins.entries import Joined, read_entries
from checker.read.line_lists.joins.layout import Layout, layouts_of
from checker.read.line_lists.joins.matching import Matcher
from checker.read.line_lists.settings import Reading, reading_for
from checker.read.line_lists.tables.finding import find_tables
from checker.read.line_lists.tables.remarks import titles_of_joined
from checker.read.line_lists.unitless import UnitlessColumn
from checker.read.line_lists.use import SheetUse
from checker.read.models.sheets import Join, Sheets
from checker.read.paths import absolute
from checker.read.spec import Definitions
from checker.read.suggest import did_you_mean
from checker.read.tree import Mapping, locate
from checker.read.workbooks.grid import Sheet
from checker.read.workbooks.limits import within_limits
from checker.read.workbooks.load import load_sheets

_OF_SETTINGS = ("column", "word", "assumption")
_HEADERS = {"id": "Line No.", "stream": "Stream", "code": "Code", "pipe_class": "Pipe Class"}


@dataclass
class _File:
    path: Path
    sheets: list[Sheet]
    taken: set[str] = field(default_factory=set)  # the names of the sheets that entries cover
    holds_lines: bool = False  # in a sheet that no entry covers


class Joins:
    """The joined tables of a project. Reading a list marks the rows that it uses."""

    def __init__(self, sheets: Sheets, project: Mapping, folder: Path, shared: Definitions) -> None:
        self.settings, self._project, self._shared = sheets, project, shared
        self.inputs: list[Input] = []
        self.problems: list[Problem] = []
        self.ledger: list[Omission] = []
        self.uses: list[SheetUse] = []
        self.unitless: list[tuple[str, UnitlessColumn]] = []
        self.answers = ColumnAnswers()
        self._files: dict[str, _File] = {}
        found = []
        for index, join in enumerate(sheets.join or ()):
            place = locate(project, ("sheets", "join", index, "file"))
            if file := self._open(absolute(confine(folder, join.file)), join, place):
                found.append((join, file, list(self._layouts(file, join, place))))
        # These come first, since they say how the other tables are read.
        for layout in (each for *_, layouts in found for each in layouts):
            self.problems += unread_answers(layout)
            if layout.by in _OF_SETTINGS:
                self.problems += self.answers.add(layout)
        self.matcher = Matcher([table for each in found for table in self._tables(*each)])
        for file in self._files.values():
            self._pass_over_the_rest(file)

    def takes(self, path: Path) -> bool:
        """Whether the file is joined, and has no line list beside its joined sheets."""
        file = self._files.get(os.path.realpath(path))
        return file is not None and not file.holds_lines

    def applied_to(self, reading: Reading, path: Path) -> Reading:
        file = self._files.get(os.path.realpath(path))
        return replace(
            reading,
            given=self.answers.over(reading.given, path.name),
            joins=self,
            joined_sheets=frozenset(file.taken if file else ()),
        )

    def unused(self) -> Iterator[Omission]:
        yield from self.matcher.unmatched()
        for answer in self.answers.units:
            if not answer.is_used:
                message = f"the unit is not used, since no column {in_quotes(answer.label)} is read"
                mend = "write the header as it stands in the list, or delete the row"
                yield Omission(
                    InputPart.ROW, answer.label, answer.place, Fate.DOUBTFUL, message, mend
                )

    def _open(self, path: Path, join: Join, place: Location) -> _File | None:
        if (real := os.path.realpath(path)) not in self._files:
            file = self._files[real] = _File(path, [])
            try:
                raw = read_bytes(path)
                digest = hashlib.sha256(raw).hexdigest()
                self.inputs.append(Input(display_path(path), "join", digest, raw))
                file.sheets = list(map(within_limits, load_sheets(raw, path.name)))
            except BadValueError as error:
                message = f"the joined file {in_quotes(join.file)} {error.cause}"
                self.problems.append(Problem(place, message, error.mend))
        return self._files[real] if self._files[real].sheets else None

    def sheets_by_file(self) -> list[tuple[Path, list[Sheet]]]:
        return [(file.path, file.sheets) for file in self._files.values()]

    def _reading(self, path: Path) -> Reading:
        """Of the settings for all files, a column's letter or bare unit is the line list's."""
        named = {
            key: choice
            for key, choice in (self.settings.columns or {}).items()
            if isinstance(choice, str) or choice.header
        }
        sheets = self.settings.model_copy(update={"columns": named})
        reading = reading_for(path, sheets, self._project, self._shared)
        return replace(reading, given=self.answers.over(reading.given, path.name))

    def _layouts(self, file: _File, join: Join, place: Location) -> Iterator[Layout]:
        given, shown = self._reading(file.path).given, display_path(file.path)
        sheets = file.sheets
        if join.sheet and not sheets[0].is_text:
            sheets = [s for s in sheets if s.name.strip().casefold() == join.sheet.casefold()]
            if not sheets:
                message = f"{in_quotes(join.file)} has no sheet {in_quotes(join.sheet)}"
                mend = did_you_mean(join.sheet, (sheet.name for sheet in file.sheets))
                self.problems.append(Problem(place, message, mend))
                return
        file.taken.update(sheet.name for sheet in sheets)
        ignored = {name.casefold() for name in given.ignore_sheets or ()}
        header = _HEADERS.get(join.by or "id") or str(join.by).title()
        is_found = False
        for sheet in sheets:
            if is_instructions(sheet):
                is_found = True
            elif not join.sheet and sheet.tab.strip().casefold() in ignored:
                self._omit(file, sheet, "it is listed under ignore_sheets", Fate.SET_ASIDE)
            elif not join.sheet and sheet.hidden:
                self._omit(file, sheet, "it is hidden")
            elif layouts := layouts_of(sheet, shown, join.by, given):
                is_found = True
                first = layouts[0]
                top = first.key.index if first.source.is_turned else first.first_row
                self.ledger += titles_of_joined(sheet, top, shown, given.ignore_rows or ())
                yield from layouts
            elif len(sheets) > 1:
                self._omit(file, sheet, f"it has no header {in_quotes(header)}")
        if not is_found:
            message = f"{in_quotes(join.file)} has no table with the header {in_quotes(header)}"
            mend = "give its labels that header, or say what they are: by: " + ", ".join(_HEADERS)
            self.problems.append(Problem(place, message, mend))

    def _tables(self, join: Join, file: _File, layouts: list[Layout]) -> list[Joined]:
        reading = self._reading(file.path)
        own = [layout for layout in layouts if layout.by not in _OF_SETTINGS]
        tables = [read_entries(layout, reading, self.answers) for layout in own]
        named = [(each.sheet.name.strip(), table) for each, table in zip(own, tables, strict=True)]
        of_cases = _kinds_with_a_sheet_for_each_case(named)
        for name, table in named:
            case = join.case or (name if table.by in of_cases else None)
            for entry in table.entries if case else ():
                entry.case = f"{case} {entry.case or ''}".strip()
            said = (f"It gives the case {case}.",) if case else ()
            self.uses += (use._replace(notes=(*use.notes, *said)) for use in table.uses)
            self.problems += table.problems
            self.ledger += table.ledger
            self.unitless += table.unitless
        return tables

    def _pass_over_the_rest(self, file: _File) -> None:
        given, shown = self._reading(file.path).given, display_path(file.path)
        rest = [sheet for sheet in file.sheets if sheet.name not in file.taken]
        tables = (table for sheet in rest for table in find_tables(sheet, shown, given))
        file.holds_lines = any(
            table.rows and table.is_line_list and "size" in table.columns.by_key for table in tables
        )
        ignored = {name.casefold() for name in given.ignore_sheets or ()}
        for sheet in () if file.holds_lines else rest:
            if sheet.tab.strip().casefold() in ignored:
                self._omit(file, sheet, "it is listed under ignore_sheets", Fate.SET_ASIDE)
            elif not is_instructions(sheet):
                self._omit(file, sheet, "no entry under join names it")

    def _omit(self, file: _File, sheet: Sheet, cause: str, fate: Fate | None = None) -> None:
        if any(sheet.rows):
            has_table = sum(any(map(is_number, cells[1:])) for cells in sheet.rows[:200]) > 1
            if is_instructions(file.sheets[0]):
                has_table = has_answers(sheet)
            fate = fate or (Fate.DOUBTFUL if has_table else Fate.NO_BEARING)
            place = Location(display_path(file.path), sheet=sheet.tab)
            message = f"the sheet was not joined, since {cause}"
            mend = to_set_aside("ignore_sheets", sheet.name)
            self.ledger.append(Omission(InputPart.SHEET, sheet.name, place, fate, message, mend))


def _kinds_with_a_sheet_for_each_case(tables: list[tuple[str, Joined]]) -> set[str]:
    """Sheets that give the same keys for the same labels are cases, and not areas or topics."""
    facts = [
        (name, table.by, table.labels, table.keys - {"stream", "notes", "from", "to"})
        for name, table in tables
        if table.by in ("id", "stream")
    ]
    return {
        one[1]
        for one, other in combinations(facts, 2)
        if one[0] != other[0] and one[1] == other[1] and one[2] & other[2] and one[3] & other[3]
    }
