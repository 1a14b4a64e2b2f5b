"""The parts of a page: rows of text that know their height, and how much each is needed."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum, auto
from typing import NamedTuple

from checker.render.report.listing import GAP, LEADING, WIDTH, set_row, width_of, wrapped

CUT = "[…]"  # ends a text that is cut short
_BETWEEN = "\u2003"
_SPACE_ABOVE = 4.0  # a part's heads, as in `paged.css`


class Need(IntEnum):
    """A page that is too full gives up its rows in this order."""

    NONE = auto()  # left out even where there is room
    SPARE = auto()
    MINOR = auto()
    DETAIL = auto()
    USEFUL = auto()
    MAIN = auto()
    VITAL = auto()
    ALWAYS = auto()


class Row(NamedTuple):
    lines: Sequence[str]
    need: Need
    look: str = ""  # its classes in `paged.css`
    items: int = 1  # how many of its part's things it stands for
    stressed: int = 0  # how many of its first lines alone are bold


@dataclass(eq=False)
class Part:
    noun: str  # for one of its things, as in "3 inputs"
    offered: Sequence[Row]
    heads: Sequence[str] = ()  # the lines of its heading
    banded: bool = True

    def __post_init__(self) -> None:
        # Places in `offered`: rows are given up from the end of this list, and taken back in turn.
        wanted = (at for at, row in enumerate(self.offered) if row.need is not Need.NONE)
        self._order = sorted(wanted, key=lambda at: -self.offered[at].need)
        self._kept = len(self._order)
        self._lines = sum(len(row.lines) for row in self.rows)
        self.left_out = sum(row.items for row in self.offered if row.need is Need.NONE)

    @property
    def rows(self) -> list[Row]:
        return [self.offered[at] for at in sorted(self._order[: self._kept])]

    @property
    def height(self) -> float:
        """A last line says how much is left out."""
        lines = self._lines + bool(self.left_out)
        return LEADING * (lines + len(self.heads)) + _SPACE_ABOVE * bool(self.heads) if lines else 0

    @property
    def least_need(self) -> Need:
        return self.offered[self._order[self._kept - 1]].need if self._kept else Need.ALWAYS

    @property
    def best_given_up(self) -> Need:
        is_whole = self._kept == len(self._order)
        return Need.NONE if is_whole else self.offered[self._order[self._kept]].need

    def give_up(self) -> None:
        self._kept -= 1
        self._count(self.offered[self._order[self._kept]], -1)

    def take_back(self) -> None:
        self._count(self.offered[self._order[self._kept]], 1)
        self._kept += 1

    def _count(self, row: Row, sign: int) -> None:
        self._lines += sign * len(row.lines)
        self.left_out -= sign * row.items


def table_row(
    cells: Sequence[str], widths: Sequence[float], need: Need, look: str = "", most_lines: int = 4
) -> Row:
    """A cell of more than `most_lines` is cut short."""
    bold = "stressed" in look
    lines = set_row(cells, widths, bold)
    if len(lines) > most_lines:
        rooms = [*map(abs, widths[: len(cells) - 1]), sum(map(abs, widths[len(cells) - 1 :]))]
        cut = [clipped(c, r - GAP, most_lines, bold) for c, r in zip(cells, rooms, strict=True)]
        lines = set_row(["\n".join(each) for each in cut], widths, bold)
    return Row(lines, need, look)


def text_row(text: str, need: Need, look: str = "", most_lines: int = 4) -> Row:
    return table_row([text], [WIDTH], need, look, most_lines)


def clipped(text: str, room: float, most_lines: int = 1, bold: bool = False) -> list[str]:
    lines = wrapped(text, room, bold)
    if len(lines) <= most_lines:
        return lines
    last = wrapped(lines[most_lines - 1], room - width_of(f" {CUT}", bold), bold)[0]
    return [*lines[: most_lines - 1], f"{last} {CUT}"]


def packed(texts: Iterable[str], need: Need, look: str = "", most_lines: int = 3) -> Iterator[Row]:
    """As many whole texts to a row as it holds."""
    row: Row | None = None
    for text in texts:
        lines = clipped(text, WIDTH - GAP, most_lines)
        joined = f"{row.lines[-1]}{_BETWEEN}{lines[0]}" if row else ""
        if row and len(lines) == 1 and width_of(joined) <= WIDTH - GAP:
            row = row._replace(lines=[*row.lines[:-1], joined], items=row.items + 1)
            continue
        if row:
            yield row
        row = Row(lines, need, look)
    if row:
        yield row


def tapered(rows: Iterable[Row], first: int, need: Need) -> list[Row]:
    """Those after the `first` few are needed only so much."""
    return [row if at < first else row._replace(need=need) for at, row in enumerate(rows)]
