"""Advice for failing nodes: a wider line, another pressure, less demand, or other equipment."""

from collections.abc import Iterator, Sequence, Set
from operator import attrgetter
from typing import Any

import numpy as np

from checker.judge.columns import UPPER, Severity
from checker.result.node_advice import NodeAdvice
from checker.rules.subjects import NODE, NodeName, Subject
from checker.run.evaluation import Evaluation
from checker.run.networks.blocks import Block
from checker.sizing.networks.causes import causes_of
from checker.sizing.networks.mender import Aim, Mend, Mender, menders_of
from checker.sizing.networks.wording import faults_left


def advise_nodes(run: Evaluation, blocking: Severity) -> dict[NodeName, NodeAdvice]:
    failing_now, advice = run.failing(blocking), {}
    for mender in menders_of(run, blocking, attrgetter("for_nodes")):
        searcher = mender.searcher
        for name, case, index, is_high in _failing_nodes(run, mender.blocks, blocking):
            mends = []
            if not searcher.is_idle:
                mends = list(_mends(mender, name, case, index, -1 if is_high else 1))
            is_cut_short = searcher.is_cut_short or searcher.is_idle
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


def _mends(mender: Mender, node: NodeName, case: int, index: int, way: int) -> Iterator[Mend]:
    searcher, changes, blocking = mender.searcher, mender.changes, mender.present.blocking
    if not mender.blocks[case].solved.case.network:
        return
    causes, by_equipment = causes_of(mender.blocks[case].solved, index), []
    # The share is sought first, since it most often has an answer, and the budget may be small.
    by_share = searcher.least(changes.shares(), node)
    if causes.items:
        # Another case may run another pump.
        others = [
            at for at, block in enumerate(mender.blocks) if at != case and block.solved.solution
        ]
        all_causes = [causes, *(causes_of(mender.blocks[at].solved, index) for at in others)]
        found = mender.by_equipment(all_causes, Aim(node, [case], blocking), (way, -way))
        by_equipment = [mend for mend in found if node not in mend.trial.failing]
    by_size = (searcher.least(ladder, node) for ladder in mender.lossy_lines(causes.lines, case))
    by_line = next(filter(None, by_size), None)
    by_pressure = searcher.least(changes.pressures(causes.fixed, way), node)
    yield from by_equipment
    yield from map(Mend.of, filter(None, (by_line, by_pressure, by_share)))


def _advice(
    node: NodeName,
    mends: Sequence[Mend],
    failing_now: Set[Subject],
    is_cut_short: bool,
) -> NodeAdvice:
    name = f'network "{node.network}"'
    # A mend that breaks something else is given only where there is no better one.
    harmless = [mend for mend in mends if mend.trial.failing <= failing_now]
    mends = [at for at in mends if not at.trial.failing] or harmless or mends
    figures: dict[str, Any] = {"size": None, "max_flow": None, "node": node.node}
    for mend in mends:
        figures |= mend.figures
    clears = bool(mends) and not any(mend.trial.failing for mend in mends)
    if clears:
        ways = ", or with ".join(mend.phrase for mend in mends)
        message = f"passes with {ways}; nothing then fails in the whole of {name}"
    elif mends:
        ways = ", or with ".join(
            f"{mend.phrase} ({faults_left(trial.failing, failing_now, trial.not_evaluated)})"
            for mend in mends
            for trial in [mend.trial]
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
