"""A table of text and numbers, and text that any spreadsheet can hold."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

Cell = str | float | None
FORMULA_STARTS = tuple("=+-@＝＋－＠")

_LONGEST_CELL = 32_767  # Excel's limit, in UTF-16 units
_CUT = " [cut short]"
_BREAKS = re.compile(r"[\t\n\r]+")
_UNWRITABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Column(NamedTuple):
    header: str
    width: int  # in characters
    number_format: str = ""  # or else four significant digits
    is_outcome: bool = False
    is_hidden: bool = False
    is_printed: bool = True  # those that are not come last


class Table(NamedTuple):
    name: str
    columns: Sequence[Column]
    rows: Iterable[Sequence[Cell]]
    banner: Sequence[str] = ()  # lines above the header
    is_hidden: bool = False


def cell_text(text: str) -> str:
    """On one line, with control characters spelt out, and no longer than a cell."""
    if not text.isprintable():
        text = _UNWRITABLE.sub(lambda found: ascii(found[0])[1:-1], _BREAKS.sub(" ", text))
    if len(text) > _LONGEST_CELL // 2:
        units = text.encode("utf-16-le")
        if len(units) > 2 * _LONGEST_CELL:
            return units[: 2 * (_LONGEST_CELL - len(_CUT))].decode("utf-16-le", "ignore") + _CUT
    return text
