"""Entries under `sheets` that name a row, a sheet, a column or a file which is not there."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from checker.problems import Problem
from checker.read.ledger import Fate, Omission, in_quotes
from checker.read.line_lists.cells import text_of
from checker.read.line_lists.headers.header import header_of
from checker.read.line_lists.settings import is_for_file
from checker.read.line_lists.use import SheetUse
from checker.read.models.sheets import Sheets, SheetSettings
from checker.read.tree import Mapping, locate
from checker.read.workbooks.grid import Sheet

_NAMED_BY = {
    "ignore_rows": ("row", "give the row's line number, or the text of its first cell"),
    "ignore_sheets": ("sheet", "give the name on the sheet's tab"),
    "ignore": ("column", "give the column's header"),
    "files": ("file", "give the file's name, with its extension"),
}
_BY_LETTER = re.compile(r"(column [a-z]{1,3}|row \d+)")


class _Entry(NamedTuple):
    setting: str
    text: str
    glob: str  # of the files that it is for


class IdleSettings:
    """The entries that nothing has matched so far."""

    def __init__(self, sheets: Sheets, project: Mapping) -> None:
        self._project = project
        self._steps: dict[_Entry, tuple[str, ...]] = {}
        self._add(sheets, "*", ("sheets",))
        for glob, own in (sheets.files or {}).items():
            self._steps[_Entry("files", glob, glob)] = ("sheets", "files", glob)
            self._add(own, glob, ("sheets", "files", glob))

    def __len__(self) -> int:
        return len(self._steps)

    def _add(self, given: SheetSettings, glob: str, steps: tuple[str, ...]) -> None:
        for setting in ("ignore_rows", "ignore_sheets", "ignore"):
            for text in getattr(given, setting) or ():
                self._steps[_Entry(setting, text, glob)] = (*steps, setting)

    def meet_table(
        self,
        path: Path,
        sheets: Sequence[Sheet],
        uses: Sequence[SheetUse],
        ledger: Sequence[Omission],
    ) -> None:
        own = [entry for entry in self._steps if is_for_file(entry.glob, path)]
        names = {
            setting: set(_names(setting, sheets, ledger))
            for setting in {entry.setting for entry in own}
        }
        for entry in own:
            text = entry.text.casefold()
            is_met = entry.setting == "files" or text in names[entry.setting]
            if entry.setting == "ignore" and not is_met:
                headers = (header_of(0, (c.header,)) for use in uses for c in use.columns)
                is_met = bool(_BY_LETTER.fullmatch(text)) or any(
                    header.is_called(entry.text) for header in headers
                )
            if is_met:
                del self._steps[entry]

    def meet_yaml(self, raw: bytes) -> None:
        """`ignore` also names keys under meta."""
        for entry in [entry for entry in self._steps if entry.setting == "ignore"]:
            if entry.text.casefold() in raw.decode(errors="replace").casefold():
                del self._steps[entry]

    def warnings(self) -> Iterator[Problem]:
        for (setting, text, glob), steps in self._steps.items():
            if setting == "files" or _Entry("files", glob, glob) not in self._steps:
                noun, advice = _NAMED_BY[setting]
                message = f"{setting} {in_quotes(text)} matches no {noun}, so it does nothing"
                place = locate(self._project, steps)
                yield Problem(place, message, f"{advice}; or remove the entry", "warning")


def _names(setting: str, sheets: Sequence[Sheet], ledger: Sequence[Omission]) -> Iterator[str]:
    if setting == "ignore_sheets":
        yield from (sheet.tab.strip().casefold() for sheet in sheets)
        return
    part = _NAMED_BY[setting][0]
    yield from (e.name.casefold() for e in ledger if (e.part, e.fate) == (part, Fate.SET_ASIDE))
    for sheet in sheets:
        if setting == "ignore_rows":
            yield from (next(filter(None, map(text_of, row)), "").casefold() for row in sheet.rows)
        elif setting == "ignore":
            yield from (text_of(cell).casefold() for row in sheet.rows[:200] for cell in row)
