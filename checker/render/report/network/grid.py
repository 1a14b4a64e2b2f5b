"""A table with a network's cases side by side. `templates/network_tables.html` sets it."""

from collections.abc import Iterator, Sequence
from math import ceil
from typing import NamedTuple

from checker.model.outcomes import Outcome
from checker.result.networks import NetworkCaseResult

# Widths, in percent of the page's.
_FOR_FIGURES = 82.0  # at most; the rest is for names
_PER_CHARACTER, _PADDING, _LEAST_PER_CASE = 0.88, 0.8, 14.0
_LEAST_FOR_NAMES, _MOST_FOR_NAMES = 100 - _FOR_FIGURES, 42.0


class Head(NamedTuple):
    title: str
    unit: str


class Note(NamedTuple):
    text: str
    outcome: Outcome | None = None


class Cell(NamedTuple):
    """One subject in one case."""

    figures: Sequence[str]  # by head
    notes: Sequence[Note]


class Entry(NamedTuple):
    name: str
    about: str
    outcome: Outcome | None  # of all its cases; None where none is shown
    cells: Sequence[Cell]  # by case
    shared: Sequence[str] = ()  # the figures that no case changes
    is_idle: bool = False  # as `SubjectResult.is_idle`


class Grid(NamedTuple):
    cases: Sequence[NetworkCaseResult]
    shared: Sequence[Head]
    heads: Sequence[Head]  # under each case
    widths: Sequence[float]
    entries: Sequence[Entry]


def grids(
    cases: Sequence[NetworkCaseResult], heads: Sequence[Head], entries: Sequence[Entry], steady: int
) -> Iterator[Grid]:
    """As few as hold the cases. Empty columns are left out.

    Each of the first `steady` columns stands once, if no case changes it.
    """
    shared, own, widths = [], [], []
    for column, head in enumerate(heads):
        texts = [{cell.figures[column] for cell in entry.cells} - {"–"} for entry in entries]
        longest = max((len(text) for each in texts for text in each), default=0)
        words = max(len(word) + 1 for word in head.title.split())  # bold, and free to wrap
        widths.append(_PADDING + _PER_CHARACTER * max(longest, len(head.unit), words))
        if longest and column < steady and all(len(each) < 2 for each in texts):
            shared.append(column)
        elif longest or column == steady:
            own.append(column)
    once, each_case = (sum(widths[column] for column in part) for part in (shared, own))
    stretch = max(_LEAST_PER_CASE / each_case, 1)
    most = max(int((_FOR_FIGURES - once) / (each_case * stretch)), 1)
    size = ceil(len(cases) / ceil(len(cases) / most))

    def narrowed(entry: Entry, group: slice) -> Entry:
        cells = [Cell([c.figures[at] for at in own], c.notes) for c in entry.cells[group]]
        known = ((cell.figures[at] for cell in entry.cells) for at in shared)
        figures = [next((text for text in texts if text != "–"), "–") for texts in known]
        return entry._replace(cells=cells, shared=figures)

    for start in range(0, len(cases), size):
        group = slice(start, start + size)
        count = len(cases[group])
        spare = _FOR_FIGURES - once - count * each_case * stretch
        names = min(_LEAST_FOR_NAMES + max(spare, 0) / 2, _MOST_FOR_NAMES)
        fill = (100 - once - names) / (count * each_case)
        yield Grid(
            cases[group],
            [heads[column] for column in shared],
            [heads[column] for column in own],
            [names, *(widths[at] for at in shared), *[fill * widths[at] for at in own] * count],
            [narrowed(entry, group) for entry in entries],
        )
