"""The ledger's entries for all that was stated, went unheeded and turns out to matter."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from checker.design.case_table import CaseTable
from checker.design.design import Design
from checker.read.ledger import Fate, InputPart, Omission
from checker.read.models.keys import PIPE_LIMITS
from checker.read.package import Package
from checker.releases.earlier import replays_before
from checker.run.unheeded.levels import (
    looser_in_a_case,
    looser_than_class,
    overridden,
    unused_classes,
)
from checker.run.unheeded.line import HELD_BY, SolvedLine
from checker.run.unheeded.words import in_notes, in_remarks
from checker.solver.solution import Solution

if TYPE_CHECKING:
    from checker.read.networks import NetworkEntry

# What is weighed on each line, and the keys without which it can find nothing.
_BY_KEYS = (
    (in_notes, ("notes", "pipe_class")),
    (looser_than_class, ("pipe_class",)),
    (looser_in_a_case, PIPE_LIMITS),
    (overridden, (*HELD_BY, "flow")),
)


def unheeded_in(package: Package, design: Design, solution: Solution) -> Iterator[Omission]:
    if replays_before("0.2.0"):
        return
    lines = []
    for line in design.lines:
        if rows := [case.row for case in line.cases if case.row is not None]:
            cases = [design.cases[row] for row in rows]
            lines.append(SolvedLine(line, rows, cases, solution.metrics))
    given = CaseTable.of(design.cases).given_keys
    weighings = [weigh for weigh, keys in _BY_KEYS if not given.isdisjoint(keys)]
    for solved in lines:
        for weigh in weighings:
            yield from weigh(solved)
    for spec in package.specs:
        for network in spec.networks:
            yield from _in_network(network, spec.atmosphere, lines)
    yield from in_remarks(package.ledger, lines)
    if "meta" in given or package.sheets:
        from checker.run.unheeded.columns import blank_limits, in_columns  # slow to load

        yield from in_columns(package, lines) if "meta" in given else ()
        yield from blank_limits(package, lines) if package.sheets else ()
    if any(owner.pipe_classes for owner in (package.shared, *package.specs)):
        yield from unused_classes(lines)


def _in_network(
    network: "NetworkEntry", atmosphere: float, lines: Sequence[SolvedLine]
) -> Iterator[Omission]:
    # These bring the models of networks, which are slow to load.
    from checker.run.unheeded.networks import hidden_by_cases
    from checker.run.unheeded.nodes import lowered_in_a_case, on_nodes

    own = [solved for solved in lines if solved.line.network == network.id]
    yield from on_nodes(network, own)
    yield from lowered_in_a_case(network, atmosphere)
    yield from hidden_by_cases(network, own)


def revised(of_reader: Sequence[Omission], later: Sequence[Omission]) -> tuple[Omission, ...]:
    """Both, less what the reader took to have no bearing and has since proved to."""

    def identity(entry: Omission) -> tuple[object, ...]:
        place = entry.location
        row = place.line if entry.part is InputPart.ROW else 0
        return entry.part, entry.name, place.file, place.sheet, row

    proved = set(map(identity, later))
    kept = (e for e in of_reader if e.fate is not Fate.NO_BEARING or identity(e) not in proved)
    return (*kept, *later)
