"""Fits a sheet's parts to a page, and words what had to go. `templates/paper.html` draws it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import ceil

from checker.render.report.listing import LEADING, WIDTH, wrapped
from checker.render.report.paper.parts import CUT, Need, Part, clipped
from checker.render.report.paper.picture import Picture
from checker.render.wording import counted
from checker.units.kinds import UnitSystem

# In points, within the margins of `paged.css`, less 2 % for a browser's rounding.
_HEIGHTS = {UnitSystem.SI: 750.0, UnitSystem.US: 701.0}
_TITLE_SCALE, _TITLE_LEADING, _TITLE_PADDING, _BADGES = 1.6, 15.0, 7.0, 140.0
_MOST_TITLE_LINES = 3
_LEAST_FOR_THE_REST = 110.0  # beside what is always shown; with less, the sheet runs on
_REST = "Left to the HTML report and linegate explain: {}."


@dataclass
class Page:
    """Two columns stand between the parts `above` and those `below`."""

    name: str
    above: Sequence[Part]
    columns: tuple[Sequence[Part], Sequence[Part]] = ((), ())
    widths: tuple[float, float] = (0, 0)
    picture: Picture | None = None  # under the shorter column
    below: Sequence[Part] = ()
    elsewhere: list[str] = field(default_factory=list)  # what else is not here

    def __post_init__(self) -> None:
        room = (WIDTH - _BADGES) / _TITLE_SCALE
        self.title = clipped(self.name, room, _MOST_TITLE_LINES, bold=True)
        self.parts = [*self.above, *self.columns[0], *self.columns[1], *self.below]
        texts = [self.title, *(row.lines for part in self.parts for row in part.rows)]
        texts += [self.picture.legend] if self.picture else []
        self._has_cuts = any(CUT in line for lines in texts for line in lines)

    @property
    def picture_column(self) -> int:
        left, right = (_height(column) for column in self.columns)
        return int(right < left)

    def closing(self) -> list[str]:
        """The lines that say what is not here."""
        rest = [counted(part.left_out, part.noun) for part in self.parts if part.left_out]
        rest += [f"the rest of any text marked {CUT}"] * self._has_cuts + self.elsewhere
        return wrapped(_REST.format("; ".join(rest)), WIDTH) if rest else []

    def fitted(self, units: UnitSystem) -> "Page":
        """Only rows that are always shown, such as failures, can make it run past one page."""
        always = sum(len(r.lines) for p in self.parts for r in p.rows if r.need is Need.ALWAYS)
        room = _HEIGHTS[units] * ceil((LEADING * always + _LEAST_FOR_THE_REST) / _HEIGHTS[units])
        while self._is_over(room):
            part = min(self.parts, key=lambda part: (part.least_need, -part.height))
            if self.picture and part.least_need > Need.MAIN:
                self.picture = None
                self.elsewhere.append("the chart")
            elif part.least_need is Need.ALWAYS:
                break
            else:
                part.give_up()
        # What the shorter column gave up made no room, and one tall row may have made too much.
        hopeful = list(self.parts)
        while hopeful := [part for part in hopeful if part.best_given_up is not Need.NONE]:
            part = max(hopeful, key=lambda part: part.best_given_up)
            part.take_back()
            if self._is_over(room):
                part.give_up()
                hopeful.remove(part)
        return self

    def _is_over(self, room: float) -> bool:
        columns = [_height(column) for column in self.columns]
        if self.picture:
            columns[self.picture_column] += self.picture.height
        title = _TITLE_LEADING * len(self.title) + _TITLE_PADDING
        height = title + _height([*self.above, *self.below]) + max(columns)
        return height > room or height + LEADING * (len(self.closing()) + 0.5) > room


def _height(parts: Sequence[Part]) -> float:
    return sum(part.height for part in parts)
