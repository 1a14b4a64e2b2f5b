"""The ledger of the input: each file, sheet, row, column or key that the run did not use.

Whatever has no entry was used. An entry's weight says whether the run may pass with it.
"""

import json
from collections.abc import Iterable
from dataclasses import field
from enum import StrEnum
from typing import Literal, NamedTuple

from checker.frozen import frozen
from checker.problems import Location, Problem


class InputPart(StrEnum):
    FILE = "file"
    PACK = "pack"
    SHEET = "sheet"
    ROW = "row"
    COLUMN = "column"
    KEY = "key"
    CASE = "case"
    CODE = "code"  # the lines of one code or fluid, which have no service
    CHECK = "check"  # on equipment, which needs a value that is not stated


class Fate(StrEnum):
    """From the gravest down."""

    BLOCKING = "blocking"  # unused, and could change the verdict: an error
    DOUBTFUL = "doubtful"  # unused, and may have been meant for the check: a warning
    TO_CONFIRM = "to-confirm"  # the design rests on something that the input does not describe
    NOT_STATED = "not-stated"  # a limit that its column leaves blank for some lines
    AT_REST = "at-rest"  # closed or cut off, so held only to the checks that need no flow
    SET_ASIDE = "set-aside"  # by the user, in so many words
    NO_BEARING = "no-bearing"  # such as a note, or a column of paint codes


_SEVERITIES: dict[Fate, Literal["error", "warning"]] = {
    Fate.BLOCKING: "error",
    Fate.DOUBTFUL: "warning",
}


class Claim(NamedTuple):
    key: str  # of a line; or "rating", "loss", "mach", "momentum", "phase", "schedule" and so on
    amount: str  # a number with its unit; for a rating, "PN 16" or "Class 150"


class Remark(NamedTuple):
    """Words that state a limit or a flow. Whether they matter shows once the lines are solved."""

    text: str
    claims: tuple[Claim, ...]
    sheet: str | None = None  # whose lines they are about; None for all in the file
    row: int | None = None  # from 1, if they are about one line
    is_joined: bool = False  # they stand over a joined table, so are about the lines of any file


@frozen
class Omission:
    """A part of the input that was not checked."""

    part: InputPart
    name: str  # a sheet's name, a header, a key, a row's first text; empty for a file
    location: Location
    fate: Fate
    message: str
    mend: str = ""
    # In a replay, for what today's release reads: the name of the correction, if that matters.
    correction: str = field(default="", repr=False)


@frozen
class Remarked(Omission):
    """An entry whose words are still to be weighed."""

    remark: Remark = field(kw_only=True, repr=False)


def problems_of(ledger: Iterable[Omission]) -> list[Problem]:
    return [
        Problem(entry.location, entry.message, entry.mend, _SEVERITIES[entry.fate])
        for entry in ledger
        if entry.fate in _SEVERITIES
    ]


def unused_file(path: str, cause: str, mend: str = "", fate: Fate = Fate.DOUBTFUL) -> Omission:
    message = f"the file was not checked, since {cause}"
    return Omission(InputPart.FILE, "", Location(path), fate, message, mend)


def to_paste(*lines: str) -> str:
    return "put this in linegate.yaml (a new one starts with version: 1):\n" + "\n".join(lines)


def in_quotes(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def to_set_aside(setting: str, name: str) -> str:
    """The mend for something that the user knows to have no bearing."""
    return "if it has no bearing, " + to_paste("sheets:", f"  {setting}: [{in_quotes(name)}]")
