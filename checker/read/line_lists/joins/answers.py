"""Joined tables that say how to read a list: its columns, its words, and what may be assumed."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath

from checker.problems import BadValueError, Location, Problem
from checker.read.ledger import in_quotes
from checker.read.line_lists.cells import text_of
from checker.read.line_lists.columns.table_columns import Columns
from checker.read.line_lists.headers.header import Header
from checker.read.line_lists.headers.vocabulary import KEYS, KINDS
from checker.read.line_lists.joins.layout import ASIDES, WAITING, Layout, layouts_of
from checker.read.models.line import ASSUMPTIONS
from checker.read.models.sheets import SheetSettings
from checker.read.suggest import did_you_mean
from checker.read.workbooks.grid import Sheet
from checker.units.kinds import Notation
from checker.units.parse import unit_conversion

TITLE = "Open questions from linegate"

IGNORE = "ignore"
_ANSWER_HEADERS = {
    "word": ("Value", "Stands for"),
    "assumption": ("Accept", "Accepted"),
    "column": ("Unit", "Use as"),
}
_YES, _NO = ("yes", "y", "true", "x", "ok", "accept", "accepted"), ("no", "n", "false")


def is_instructions(sheet: Sheet) -> bool:
    return bool(sheet.rows) and sheet.rows[0][:1] == [TITLE]


def has_answers(sheet: Sheet) -> bool:
    """Of a sheet that `linegate gaps` wrote."""
    if layouts := layouts_of(sheet, "", None, SheetSettings()):
        return any(any(_cells_beside(layout, "File")) for layout in layouts)
    return sum(map(any, sheet.rows)) > 2  # its header has been erased, so no one can tell


def _cells_beside(layout: Layout, *names: str) -> Iterator[tuple[int, int]]:
    """The row and column of each filled cell but the labels, the asides and those so headed."""
    named = (h.index for h in layout.headers if any(map(h.is_called, (*ASIDES, *names))))
    known = {layout.key.index, *named}
    for at, cells in layout.rows.items():
        yield from ((at, n) for n, cell in enumerate(cells) if n not in known and text_of(cell))


def unread_answers(layout: Layout) -> Iterator[Problem]:
    """Those whose header is gone. In a sheet of questions, remarks stand after the asides."""
    names, waiting = _ANSWER_HEADERS.get(layout.by, ()), layout.called(WAITING)
    if not (names or waiting):
        return
    # Any other table weighs the columns that have a header for itself.
    read = () if names else filter(None, map(text_of, layout.sheet.rows[layout.header_row]))
    is_headless = names and not layout.called(*names)
    firsts: dict[int, int] = {}
    for at, column in _cells_beside(layout, "File", *names, *read):
        if is_headless or (waiting and column < waiting.index):
            firsts.setdefault(column, at)
    lack = f"is not under {' or '.join(map(in_quotes, names))}" if names else "has no header"
    for column, at in firsts.items():
        message = f"the answer {in_quotes(text_of(layout.rows[at][column]))} is not read: it {lack}"
        yield Problem(layout.source.at(at, column), message, "put its header back, or clear it")


@dataclass(eq=False)
class Answer:
    label: str
    text: str
    place: Location
    file: str = ""  # the name of the one file that it is about
    is_used: bool = False

    def is_about(self, file: str) -> bool:
        return self.file.casefold() in ("", PurePosixPath(file).name.casefold())


def _answers(layout: Layout, *names: str) -> Iterator[Answer]:
    header, file = layout.called(*names), layout.called("File")
    for at in layout.rows:
        if header and (text := layout.text(at, header)):
            name = layout.text(at, file).replace("\\", "/").rpartition("/")[2]
            place = layout.source.at(at, header.index)
            yield Answer(layout.text(at, layout.key), text, place, name)


@dataclass
class ColumnAnswers:
    units: list[Answer] = field(default_factory=list)
    meanings: list[Answer] = field(default_factory=list)
    words: list[Answer] = field(default_factory=list)
    accepted: list[str] = field(default_factory=list)  # assumptions

    def add(self, layout: Layout) -> Iterator[Problem]:
        if layout.by == "assumption":
            yield from self._accept(layout)
        elif layout.by == "word":
            yield from _gather(self.words, _answers(layout, *_ANSWER_HEADERS["word"]))
        else:
            yield from _gather(self.units, _answers(layout, "Unit"))
            for answer in _answers(layout, "Use as"):
                answer.text = answer.text.lower().replace(" ", "_")
                if answer.text in (IGNORE, *KEYS):
                    yield from _gather(self.meanings, iter([answer]))
                else:
                    mend = did_you_mean(answer.text, (IGNORE, *KEYS))
                    yield Problem(answer.place, f"{in_quotes(answer.text)} is not a key", mend)

    def _accept(self, layout: Layout) -> Iterator[Problem]:
        for answer in _answers(layout, *_ANSWER_HEADERS["assumption"]):
            name, reply = answer.label.lower(), answer.text.lower()
            if name not in ASSUMPTIONS:
                message = f"the assumption {in_quotes(answer.label)} is not known"
                yield Problem(answer.place, message, did_you_mean(name, ASSUMPTIONS))
            elif reply in _YES:
                self.accepted.append(name)
            elif reply not in _NO:
                message = f"{in_quotes(answer.text)} neither accepts nor refuses the assumption"
                yield Problem(answer.place, message, "write yes or no")

    def over(self, given: SheetSettings, file: str) -> SheetSettings:
        """The settings for a file, with the answers about it. Those in linegate.yaml win."""
        if not (self.meanings or self.words):
            return given
        own = [answer for answer in self.meanings if answer.is_about(file)]
        columns = {answer.text: answer.label for answer in own if answer.text != IGNORE}
        ignored = (answer.label for answer in own if answer.text == IGNORE)
        words = {answer.label: answer.text for answer in self.words}
        changes = {
            "columns": columns | (given.columns or {}),
            "ignore": (*(given.ignore or ()), *ignored),
            "words": words | (given.words or {}),
        }
        return given.model_copy(update=changes)

    def give_units(self, columns: Columns, notation: Notation) -> Iterator[Problem]:
        """To the headers that have none, or one that is not enough, such as bar."""
        own = [answer for answer in self.units if answer.is_about(columns.source.file)]
        fed = [*columns.by_key.items(), *(("flow", each) for each in columns.flow_cases.values())]
        for key, headers in fed if own else ():
            for at, header in enumerate(headers):
                name = columns.name_of(header).casefold()
                for answer in (each for each in own if each.label.casefold() == name):
                    answer.is_used = True
                    if _contradicts(header, answer.text, key, notation):
                        place = columns.source.at(columns.row, header.index)
                        message = (
                            f"the unit is {in_quotes(answer.text)} at {answer.place}, "
                            f"but {in_quotes(header.unit)} at {place}"
                        )
                        yield Problem(answer.place, message, "correct one, or delete the answer")
                    else:
                        headers[at] = replace(header, unit=answer.text)


def _gather(known: list[Answer], answers: Iterator[Answer]) -> Iterator[Problem]:
    for answer in answers:
        same = (a for a in known if a.label == answer.label and a.is_about(answer.file or a.file))
        if (other := next(same, None)) is None:
            known.append(answer)
        elif other.text != answer.text:
            message = (
                f"{in_quotes(answer.label)} has the answer {in_quotes(answer.text)} at "
                f"{answer.place}, but {in_quotes(other.text)} at {other.place}"
            )
            yield Problem(answer.place, message, "keep one of them")


def _contradicts(header: Header, unit: str, key: str, notation: Notation) -> bool:
    if key not in KINDS or not header.unit:
        return False
    try:
        stated = unit_conversion(header.unit, KINDS[key], notation)
    except BadValueError:
        return False
    try:
        return stated != unit_conversion(unit, KINDS[key], notation)
    except BadValueError:
        return True
