"""What a cell may say in the place of a value: nothing, not yet, no flow."""

import re
from typing import NamedTuple

from checker.read.line_lists.cells import text_of
from checker.read.workbooks.grid import Cell, ErrorValue


class Unusable(NamedTuple):
    """A cell that stops its row from being evaluated."""

    text: str
    message: str
    mend: str


NO_FLOW = "normally no flow"
DASH = ""  # a cell that says that there is no value

NO_FLOW_WORDS = re.compile(r"\(?(n\.?n\.?f\.?|normally[ -]no[ -]flow|no normal flow)\)?", re.I)
NOTHING = re.compile(r"[-–—−]+|n/a|n\.a\.?|na", re.I)
NONE = re.compile(r"nil|none|<empty>|[-_－―ー]+|- -[- ]*", re.I)
FOOTNOTE = re.compile(
    r"(?<=\S)[ ,]*[(\[]?(?<![a-z])(?:see )?(notes?[ .-]?\d\d?(?: ?(?:,|&|and) ?\d\d?){0,5})[)\]]?$",
    re.I,
)
PENDING = re.compile(r"\W*(on )?(hold|tb[cda]|t\.b\.[cda]|later|by vendor|pending)\b.*|\?+", re.I)


def is_empty(cell: Cell) -> bool:
    if isinstance(cell, str) and (text := text_of(cell)):
        return bool(NOTHING.fullmatch(text) or NONE.fullmatch(text))
    return cell is None or isinstance(cell, str | ErrorValue)
