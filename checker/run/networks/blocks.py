"""The rows that each case of a network has in the tables of its nodes and of its equipment."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np

from checker.design.design import ResolvedCase
from checker.design.networks.resolved import ResolvedEquipment, ResolvedNetwork, ResolvedNode
from checker.judge.subjects.table import Label
from checker.model.batch import Phase
from checker.model.outcomes import Status
from checker.rules.subjects import SubjectKind
from checker.run.networks.solved import SolvedCase, SolvedNetwork
from checker.run.subjects import Member
from checker.solver.solution import Failure

_Part = TypeVar("_Part", ResolvedNode, ResolvedEquipment)
_FAILURES = {Status.SOLVED: Failure.NONE, Status.INFEASIBLE: Failure.PRESSURE_EXHAUSTED}


class Block(NamedTuple):
    """One case of one network."""

    network: ResolvedNetwork
    solved: SolvedCase
    start: int | None  # the row of its first node; None if it is skipped
    first_item: int | None  # the same for its equipment

    def rows(self) -> Iterator[tuple[ResolvedNode, int | None]]:
        return _numbered(self.solved.case.nodes, self.start)

    def item_rows(self) -> Iterator[tuple[ResolvedEquipment, int | None]]:
        return _numbered(self.solved.case.equipment, self.first_item)

    @property
    def atmospheres(self) -> Sequence[float]:
        """By node."""
        return self.solved.atmospheres or [self.network.atmosphere] * len(self.solved.case.nodes)

    @property
    def cooling(self) -> Sequence[float]:
        """By node, as `most_cooling`."""
        case, solution, status = self.solved[:3]
        if not (status is Status.SOLVED and solution and case.network and case.equipment):
            return [0.0] * len(case.nodes)
        from checker.run.networks.cooling import most_cooling

        return list(most_cooling(case.network, solution))


def _numbered(parts: Sequence[_Part], start: int | None) -> Iterator[tuple[_Part, int | None]]:
    return ((part, None if start is None else start + at) for at, part in enumerate(parts))


def blocks_of(networks: Sequence[SolvedNetwork]) -> list[list[Block]]:
    """By network and case."""
    blocks: list[list[Block]] = []
    nodes = items = 0
    for network, cases in networks:
        blocks.append([])
        for solved in cases:
            if solved.status is Status.SKIPPED:
                blocks[-1].append(Block(network, solved, None, None))
                continue
            blocks[-1].append(Block(network, solved, nodes, items))
            nodes, items = nodes + len(solved.case.nodes), items + len(solved.case.equipment)
    return blocks


def unskipped(blocks: Sequence[Sequence[Block]]) -> list[Block]:
    return [block for own in blocks for block in own if block.start is not None]


def members_of(
    kind: SubjectKind,
    blocks: Sequence[Sequence[Block]],
    rows_of: Callable[[Block], Iterator[tuple[_Part, int | None]]],
) -> Iterator[Member]:
    for own in filter(None, blocks):
        network = own[0].network
        cases: dict[str, list[ResolvedCase]] = {}
        for block in own:
            case = block.solved.case
            for part, row in rows_of(block):
                resolved = ResolvedCase(case.name, part.location, row, case.skip)
                cases.setdefault(part.id, []).append(resolved)
        for name, listed in cases.items():
            yield Member(kind.named(network.id, name), network.atmosphere, listed)


def shared_columns(
    kind: SubjectKind,
    rows: Sequence[tuple[Block, _Part]],
    own_labels: Sequence[dict[str, Label]],
) -> dict[str, Any]:
    """The fields of `Table` that are found alike for every kind in a network."""
    labels = [
        {
            "network": block.network.id,
            kind.noun: part.id,
            "case": block.solved.case.base_name,
            "phase": Phase(given.streams.phase.item(0) if given else Phase.GAS).keyword,
            "service": part.service or None,
            "tags": part.tags,
            **own,
        }
        for (block, part), own in zip(rows, own_labels, strict=True)
        for given in [block.solved.case.network]
    ]
    failures = [_FAILURES.get(block.solved.status, Failure.NO_CONVERGENCE) for block, _ in rows]
    keys = labels[0] if labels else (*kind.selectors, "given")
    return {
        "kind": kind,
        "subject": [kind.named(block.network.id, part.id) for block, part in rows],
        "case": [block.solved.case.base_name for block, _ in rows],
        "failure": np.array(failures, dtype=np.intp),
        "labels": {key: [own[key] for own in labels] for key in keys},
    }
