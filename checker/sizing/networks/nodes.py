"""Advice for failing nodes: a wider line, another source pressure, or a share of the demand."""

from collections.abc import Callable, Hashable, Iterator, Sequence, Set
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from checker.judge.columns import UPPER, Severity
from checker.result.node_advice import NodeAdvice
from checker.rules.subjects import NODE, NodeName, Subject
from checker.run.evaluation import Evaluation
from checker.run.networks.blocks import Block, blocks_of
from checker.sizing.networks.advice import trials_allowed
from checker.sizing.networks.causes import causes_of
from checker.sizing.networks.changes import Change, Changes
from checker.sizing.networks.trials import try_network, without_lines
from checker.sizing.networks.wording import faults_left

_LINES_TRIED = 3  # those that lose most


@dataclass
class _Searcher:
    """For one network. Its nodes share the trials, so that one mend serves many."""

    empty: Evaluation
    blocking: Severity
    budget: int
    # What fails after each change; None if the network then has no solution.
    tried: dict[Hashable, dict[int, frozenset[Subject] | None]] = field(default_factory=dict)
    ladders: dict[Hashable, Sequence[Change]] = field(default_factory=dict)
    is_cut_short: bool = False

    def least(
        self, key: Hashable, changes: Callable[[], Sequence[Change]], node: NodeName
    ) -> tuple[Change, frozenset[Subject]] | None:
        """The change that mends the node and leaves least failing, with what it leaves."""
        if key not in self.ladders:
            self.ladders[key] = changes()
        ladder, tried = self.ladders[key], self.tried.setdefault(key, {})

        def mending() -> dict[int, frozenset[Subject]]:
            return {at: left for at, left in tried.items() if left is not None and node not in left}

        low, high = 0, 0 if mending() else len(ladder)
        while low < high:
            middle = (low + high) // 2
            if middle not in tried:
                if self.budget <= 0:
                    self.is_cut_short = True
                    break
                self.budget -= 1
                tried[middle] = self._failing(ladder[middle])
            low, high = (low, middle) if middle in mending() else (middle + 1, high)
        found = mending()
        best = min(found, key=lambda at: (len(found[at]), at), default=None)
        return None if best is None else (ladder[best], found[best])

    def _failing(self, change: Change) -> frozenset[Subject] | None:
        if (planned := change.planned()) is None:
            return None
        trial = try_network(planned, self.empty)
        return None if trial.of_lines.judgement.failure.any() else trial.failing(self.blocking)


def advise_nodes(run: Evaluation, blocking: Severity) -> dict[NodeName, NodeAdvice]:
    failing_now = run.failing(blocking)
    empty, advice = without_lines(run.package, run.gate), {}
    entries = [(spec, entry) for spec in run.package.specs for entry in spec.networks]
    rows = {line.id: line.cases for line in run.design.lines if line.network}
    drops = np.nan_to_num(run.of_lines.solution.metrics["friction_drop"])
    for solved, blocks, (spec, entry) in zip(
        run.solved_networks, blocks_of(run.solved_networks), entries, strict=True
    ):
        package = replace(run.package, specs=(replace(spec, lines=(), networks=(entry,)),))
        changes = Changes(package, run.gate.rules.rules)
        searcher = _Searcher(empty, blocking, trials_allowed(solved, failing_now).for_nodes)
        for name, case, index, is_high in _failing_nodes(run, blocks, blocking):
            mends = []
            if searcher.budget or searcher.tried:
                lines, fixed = causes_of(blocks[case].solved, index)
                lost = {
                    at: drops[rows[solved.network.links[at].line][case].row or 0] for at in lines
                }
                lines.sort(key=lambda at: -lost[at])
                mends = list(_mends(searcher, changes, name, lines, fixed, -1 if is_high else 1))
            is_cut_short = searcher.is_cut_short or not searcher.tried
            advice[name] = _advice(name, mends, failing_now, is_cut_short)
    return advice


def _failing_nodes(
    run: Evaluation, blocks: Sequence[Block], blocking: Severity
) -> Iterator[tuple[NodeName, int, int, bool]]:
    """The worst first, each with its worst case, its place, and whether it is above a limit."""
    judged = run.subjects[NODE]
    places = {
        row: (NodeName(block.network.id, node.id), case, index)
        for case, block in enumerate(blocks)
        for index, (node, row) in enumerate(block.rows())
    }
    seen = set()
    for found in judged.findings:
        if found.row in places and places[found.row][0] not in seen:
            columns = judged.judgement.rules[found.rule]
            entry = np.flatnonzero(columns.rows == found.row)[0]
            if blocking <= columns.severity[entry] <= Severity.FAIL:
                seen.add(places[found.row][0])
                yield *places[found.row], bool(columns.bound[entry] == UPPER)


def _mends(
    searcher: _Searcher,
    changes: Changes,
    node: NodeName,
    lines: Sequence[int],
    fixed: Sequence[int],
    way: int,
) -> Iterator[tuple[Change, frozenset[Subject]]]:
    by_size = (searcher.least(at, partial(changes.sizes, at), node) for at in lines[:_LINES_TRIED])
    # The share is sought first, since it most often has an answer, and the budget may be small.
    by_share = searcher.least("share", changes.shares, node)
    yield from filter(
        None,
        (
            next(filter(None, by_size), None),
            searcher.least((way, *fixed), partial(changes.pressures, fixed, way), node),
            by_share,
        ),
    )


def _advice(
    node: NodeName,
    mends: Sequence[tuple[Change, frozenset[Subject]]],
    failing_now: Set[Subject],
    is_cut_short: bool,
) -> NodeAdvice:
    name = f'network "{node.network}"'
    # A mend that breaks something else is given only where there is no better one.
    harmless = [(change, left) for change, left in mends if left <= failing_now]
    mends = [at for at in mends if not at[1]] or harmless or mends
    figures: dict[str, Any] = {"size": None, "max_flow": None, "node": node.node}
    for change, _ in mends:
        figures |= change.figures
    clears = bool(mends) and not any(left for _, left in mends)
    if clears:
        ways = ", or with ".join(change.phrase for change, _ in mends)
        message = f"passes with {ways}; nothing then fails in the whole of {name}"
    elif mends:
        ways = ", or with ".join(
            f"{change.phrase} ({faults_left(left, failing_now)})" for change, left in mends
        )
        message = f"this node passes with {ways}"
    elif is_cut_short:
        message = (
            f"{name} is too large to try every mend: enlarge the lines that lose most "
            "on the way to this node, and check again"
        )
    else:
        message = "no one line, source pressure or share of the flow was found that mends this node"
    return NodeAdvice(**figures, message=message, whole_network=clears)
