"""A network's table on paper, where it is a listing."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from checker.model.outcomes import Outcome, Status
from checker.render.report.listing import GAP, WIDTH, set_row, width_of
from checker.render.report.network.grid import Entry, Grid, Note
from checker.render.wording import outcome_label

_RULE = "—"


class ListedRow(NamedTuple):
    name: str
    text: str
    stressed: bool


def listed_heads(grid: Grid, title: str) -> str:
    names = [c.name + " (no solution)" * (c.status is not Status.SOLVED) for c in grid.cases]
    heads = [*grid.shared, *[*grid.heads] * len(grid.cases)]
    widths, by_case = _widths(grid)
    # A rule after each name shows which columns are that case's.
    spare = (by_case[-1] - GAP - width_of(f"{name} ", bold=True) for name in names)
    names = [
        f"{n} {_RULE * int(room / width_of(_RULE))}" for n, room in zip(names, spare, strict=True)
    ]
    lines = (
        *set_row(["", *names], by_case, bold=True),
        *set_row([title, *(f"{head.title}\n{head.unit}" for head in heads)], widths, bold=True),
    )
    return "\n".join(lines)


def listed_rows(grid: Grid) -> Iterator[ListedRow]:
    widths, by_case = _widths(grid)
    for entry in grid.entries:
        stressed = _has_finding(entry)
        figures = [*entry.shared, *(figure for cell in entry.cells for figure in cell.figures)]
        name = f"{outcome_label(entry.outcome)} {entry.name}" if entry.outcome else entry.name
        notes = ["\n".join(map(_worded, cell.notes)) for cell in entry.cells]
        if any(notes):
            lines = set_row([name, *figures], widths, stressed)
            lines += set_row([entry.about, *notes], by_case, stressed)
        else:
            lines = set_row(
                [", ".join(filter(None, (name, entry.about))), *figures], widths, stressed
            )
        yield ListedRow(entry.name, "\n".join(lines), stressed)


def _widths(grid: Grid) -> tuple[list[float], Sequence[float]]:
    """Of each column; and of all that stands before the cases, and then of each case."""
    name, *others = (WIDTH * percent / 100 for percent in grid.widths)
    before = name + sum(others[: len(grid.shared)])
    each = (WIDTH - before) / len(grid.cases)
    return [name, *(-width for width in others)], [before, *[each] * len(grid.cases)]


def _worded(note: Note) -> str:
    return f"{outcome_label(note.outcome)} {note.text}" if note.outcome else note.text


def _has_finding(entry: Entry) -> bool:
    outcomes = (entry.outcome, *(note.outcome for cell in entry.cells for note in cell.notes))
    return any(outcome not in (None, Outcome.PASS) for outcome in outcomes)
