"""The parts of a solved network that are closed, or cut off by what is closed."""

from dataclasses import replace
from math import nan

import numpy as np

from checker.design.case import Case
from checker.design.networks.levels import implied, over
from checker.design.networks.plan import Plan
from checker.design.networks.resolved import NetworkCase
from checker.model.gaps import Gap, GapState
from checker.read.models.network import DELIVERY_LIMITS
from checker.solver.lines import solve
from checker.solver.networks.solution import NetworkSolution
from checker.solver.solution import Failure

_CUT_OFF = "it is cut off, so it is at rest with no known pressure"
_DRAINED = "it is closed, and the pressure at neither end would keep it full"
_NO_FLOW = Gap("flow", GapState.MISSING, "nothing flows in it")


def with_lines_at_rest(plan: Plan, solution: NetworkSolution) -> NetworkSolution:
    """Its shut valve may be anywhere, so a closed line stands full from the end that presses more.

    Those that have no such end keep `solves` false.
    """
    if not solution.idle_lines:
        return solution
    rows, lines = np.array(solution.idle_lines, dtype=np.intp), solution.lines
    start, end = (solution.pressure[ends[rows]] for ends in (plan.network.start, plan.network.end))
    none = np.full(len(rows), nan)
    still = replace(lines.take(rows), flow=np.zeros(len(rows)))
    forward = solve(replace(still, inlet_pressure=start, outlet_pressure=none, solves=start > 0))
    back = solve(replace(still, inlet_pressure=none, outlet_pressure=end, solves=end > 0))
    stands, stands_back = (each.failure == Failure.NONE for each in (forward, back))
    from_end = np.where(stands, forward.metrics["outlet_pressure"] < end, stands_back)
    from_end &= stands_back
    from_end |= ~stands & ~stands_back & ~(start >= end) & (end > 0)

    def changed(column: np.ndarray, values: object) -> np.ndarray:
        column = column.copy()
        column[rows] = values
        return column

    lines = replace(
        lines,
        flow=changed(lines.flow, 0.0),
        inlet_pressure=changed(lines.inlet_pressure, np.where(from_end, nan, start)),
        outlet_pressure=changed(lines.outlet_pressure, np.where(from_end, end, nan)),
        solves=changed(np.ones(len(lines), dtype=bool), stands | stands_back),
    )
    return replace(solution, lines=lines)


def as_at_rest(case: Case, solution: NetworkSolution, line: int) -> Case:
    """With no pressure it is judged as a line that is skipped for having no flow."""
    stated = {key: value for key, value in case.stated.items() if key not in DELIVERY_LIMITS}
    case, lines = case._replace(stated=stated), solution.lines
    if lines.solves is None or lines.solves[line]:
        return case
    is_cut_off = np.isnan(lines.inlet_pressure[line]) and np.isnan(lines.outlet_pressure[line])
    reason = implied("its network", case.keys.layers[0], skip=_CUT_OFF if is_cut_off else _DRAINED)
    return case._replace(keys=over(case.keys, reason), gaps=(*case.gaps, _NO_FLOW), solves=False)


def without_cut_off_valves(case: NetworkCase, solution: NetworkSolution) -> NetworkCase:
    """A spare relief valve behind its closed line does not lift, and meets no back pressure."""
    if not solution.cut_off:
        return case
    nodes = list(case.nodes)
    for at in solution.cut_off:
        nodes[at] = nodes[at]._replace(set_pressure=nan, valve=None)
    return replace(case, nodes=tuple(nodes))
