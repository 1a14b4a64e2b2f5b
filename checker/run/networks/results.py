"""Turn judged nodes, judged equipment and solved networks into results."""

from collections.abc import Iterator, Mapping, Sequence
from math import isfinite
from types import MappingProxyType

import numpy as np

from checker.design.design import Design
from checker.design.networks.resolved import ResolvedEquipment, ResolvedNode
from checker.judge.columns import OUTCOMES
from checker.judge.judgement import Judgement
from checker.model.outcomes import Outcome, Status
from checker.result.lines import Check
from checker.result.networks import (
    EquipmentResult,
    Link,
    NetworkCaseResult,
    NetworkResult,
    NodeFinding,
    NodeResult,
    PathPoint,
)
from checker.result.ranking import worst
from checker.rules.subjects import EQUIPMENT, LINE, NODE, SubjectKind
from checker.run.columns import with_waiver
from checker.run.networks.blocks import Block, blocks_of
from checker.run.networks.equipment import duties_of
from checker.run.networks.solved import SolvedNetwork
from checker.run.subjects import Judged
from checker.solver.networks.solution import Duty

_LineOutcomes = Mapping[tuple[str, str], Outcome]  # by line and case
_Judgements = Mapping[SubjectKind, Judgement]
_UNSOLVED = {Status.INFEASIBLE: Outcome.FAIL, Status.NOT_EVALUATED: Outcome.NOT_EVALUATED}


def network_results(
    networks: Sequence[SolvedNetwork], design: Design, judged: _Judgements
) -> tuple[NetworkResult, ...]:
    linked = {link.line for network, _ in networks for link in network.links}
    outcomes = {
        (line.id, case.name): OUTCOMES[judged[LINE].severity.item(case.row)]
        for line in design.lines
        if line.id in linked
        for case in line.cases
        if case.row is not None
    }
    results = []
    for (network, _), blocks in zip(networks, blocks_of(networks), strict=True):
        cases = tuple(_case(block, judged, outcomes) for block in blocks)
        outcome = worst(case.outcome for case in cases) if cases else Outcome.NOT_EVALUATED
        links = tuple(Link(*link) for link in network.links)
        results.append(
            NetworkResult(network.id, network.location, network.atmosphere, outcome, links, cases)
        )
    return tuple(results)


def node_findings(networks: Sequence[NetworkResult], judged: Judged) -> tuple[NodeFinding, ...]:
    cases = ((n, case) for n in networks for case in n.cases if case.status is not Status.SKIPPED)
    by_row = [(network, case, node) for network, case in cases for node in case.nodes]
    return tuple(
        NodeFinding(*by_row[found.row], check)
        for found in judged.findings
        for check in by_row[found.row][2].checks
        if check.rule == found.rule
    )


def _case(block: Block, judged: _Judgements, of_lines: _LineOutcomes) -> NetworkCaseResult:
    network, (case, solution, status, reason) = block.network, block.solved[:4]
    fixed = np.isfinite(case.network.pressure) if case.network else np.zeros(len(case.nodes))
    fixed[list(block.solved.openings)] = True
    nodes = tuple(
        _node(node, row, bool(is_fixed), judged[NODE])
        for (node, row), is_fixed in zip(block.rows(), fixed.tolist(), strict=True)
    )
    equipment = tuple(
        _item(item, row, duty, judged[EQUIPMENT])
        for (item, row), duty in zip(block.item_rows(), duties_of(block), strict=True)
        if item.kind
    )
    outcomes = [_UNSOLVED.get(status), *(part.outcome for part in nodes)]
    outcomes += (item.outcome for item in equipment)
    outcomes += (of_lines.get((link.line, case.name)) for link in network.links)
    shortage = solution.shortage if solution else None
    solved = solution if status is Status.SOLVED else None
    return NetworkCaseResult(
        name=case.name,
        location=case.location,
        status=status,
        outcome=worst(outcomes),
        reason=reason or case.skip or "",
        junctions="momentum" if (case.network or network).momentum else "static",
        nodes=nodes,
        bottleneck=network.link_id(shortage.line) if shortage else None,
        path=tuple(_path(block)) if solved else (),
        iterations=solution.iterations if solution else 0,
        mass_residual=_known(solved.mass_residual) if solved else None,
        pressure_residual=_known(solved.pressure_residual) if solved else None,
        equipment=equipment,
        closed_lines=tuple(map(network.link_id, case.network.closed_lines if case.network else ())),
    )


def _checks(row: int | None, judged: Judgement) -> tuple[Check, ...]:
    if row is None:
        return ()
    return tuple(with_waiver(Check(*own), judged, row) for own in judged.checks(row))


def _item(
    item: ResolvedEquipment, row: int | None, duty: Duty | None, judged: Judgement
) -> EquipmentResult:
    assert item.kind
    table, checks, metrics = judged.table, _checks(row, judged), {}
    if duty and row is not None:
        metrics = {name: table.metric(name).item(row) for name in EQUIPMENT.metrics}
    return EquipmentResult(
        id=item.id,
        location=item.location,
        kind=item.kind,
        start=item.start,
        end=item.end,
        state=duty.state if duty else None,
        outcome=worst(check.outcome for check in checks),
        metrics=MappingProxyType({name: n for name, n in metrics.items() if isfinite(n)}),
        checks=checks,
        given=item.given,
        local_atmosphere=None if row is None else table.local_atmosphere(row),
    )


def _node(node: ResolvedNode, row: int | None, is_fixed: bool, judged: Judgement) -> NodeResult:
    def value(name: str) -> float | None:
        return None if row is None else _known(judged.table.values[name].item(row))

    checks = _checks(row, judged)
    return NodeResult(
        id=node.id,
        location=node.location,
        elevation=_known(node.elevation) or 0.0,
        is_fixed=is_fixed,
        pressure=value("pressure"),
        temperature=value("temperature"),
        molar_mass=value("molar_mass"),
        inflow=value("inflow"),
        min_pressure=_known(node.min_pressure),
        set_pressure=_known(node.set_pressure),
        valve=node.valve,
        outcome=worst(check.outcome for check in checks),
        checks=checks,
        local_atmosphere=None if row is None else judged.table.local_atmosphere(row),
    )


def _path(block: Block) -> Iterator[PathPoint]:
    """Equipment has no length."""
    case, solution = block.solved.case, block.solved.solution
    if case.network is None or solution is None:
        return
    lines, distance = solution.lines, 0.0
    lengths = np.zeros(len(case.network.start))
    if len(lines):
        lengths[: len(lines)] = np.add.reduceat(lines.segments.length, lines.first_segment)

    def point(node: int, line: str | None) -> PathPoint:
        air = block.solved.atmospheres[node] if block.solved.atmospheres else None
        return PathPoint(case.nodes[node].id, line, distance, solution.pressure.item(node), air)

    for step, line in enumerate(solution.path.tolist()):
        start, end = case.network.start.item(line), case.network.end.item(line)
        if solution.flow[line] < 0:
            start, end = end, start
        if step == 0:
            yield point(start, None)
        distance += lengths.item(line)
        yield point(end, block.network.link_id(line))


def _known(number: float) -> float | None:
    return float(number) if isfinite(number) else None
