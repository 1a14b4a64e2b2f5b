"""Solve one case of a network, and say why if its solution cannot be used."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from checker.design.networks.obstacles import named, word_obstacle
from checker.design.networks.pipes import check_valve
from checker.design.networks.plan import Plan
from checker.design.networks.resolved import NetworkCase, ResolvedNetwork
from checker.design.networks.streams import is_same_fluid
from checker.design.networks.topology import groups_of
from checker.model.batch import DenseEquation
from checker.model.outcomes import Status
from checker.releases.corrections import Correction
from checker.releases.earlier import replays_before
from checker.run.networks.at_rest import with_lines_at_rest, without_cut_off_valves
from checker.run.networks.bubble_point import above_its_bubble_point, boils_as_it_enters
from checker.run.networks.solved import SolvedCase
from checker.solver.dense import changes_density
from checker.solver.lines import solve
from checker.solver.methods import method_of
from checker.solver.networks.flows import Flows
from checker.solver.networks.phases import MEDIA
from checker.solver.networks.solution import Cause, NetworkSolution, Obstacle, Shortage
from checker.solver.networks.solve import solve_network, without_solution
from checker.solver.pipe import Choking
from checker.solver.solution import INFEASIBLE, Failure

# Of the inlet pressure. A named gas's properties are interpolated, and a line near its choke
# magnifies a miss at its inlet up to a hundredfold.
_ACCURACY, _ACCURACY_OF_NAMED_GASES = 1e-6, 1e-4
_CAUSES = {
    Failure.CONDENSES: (
        "the gas condenses, and two-phase flow is outside every method",
        "raise the temperature or lower the pressure",
    ),
    Failure.FLASHES: (
        "the liquid is below its vapour pressure, and two-phase flow is outside every method",
        "raise the pressure or lower the temperature",
    ),
    Failure.NO_PROPERTIES: (
        "the fluid reaches a state that its equation of state does not cover",
        "check the pressures and temperatures, or give the fluid's properties yourself",
    ),
    Failure.PRESSURE_EXHAUSTED: (
        "the liquid's pressure falls to zero or to its vapour pressure",
        "use a larger pipe, raise the pressure, or lower the flow or the high point",
    ),
    Failure.RAREFIED: (
        "the gas is too thin for the equations of pipe flow: its Knudsen number is above 0.01",
        "check the pressures and bores, or size these lines by a method for high vacuum",
    ),
    Failure.NO_CONVERGENCE: (
        "the calculation did not converge",
        "check the sizes, flows and pressures for a slip of unit",
    ),
}


class Fault(NamedTuple):
    failure: Failure
    message: str
    mend: str
    link: int = 0  # the line or the equipment on which it is reported


def solve_case(
    network: ResolvedNetwork, case: NetworkCase, plan: Plan | None
) -> tuple[SolvedCase, Fault | None]:
    """For a trial with other pipes, pass `plan.with_pipes(...)`."""
    if plan is None:
        status = Status.SKIPPED if case.skip else Status.NOT_EVALUATED
        return SolvedCase(case, None, status, case.skip or "its input has errors"), None
    case = case.with_network(plan.network)
    solution = solve_network(plan.network)
    solution = with_lines_at_rest(plan, solution)
    fault = next(_faults(network, case, plan, solution), None)
    if fault is None:
        case = without_cut_off_valves(case, solution)
        return SolvedCase(case, solution, Status.SOLVED, ""), None
    may_boil = fault.failure in (Failure.FLASHES, Failure.PRESSURE_EXHAUSTED)
    if may_boil and (cause := boils_as_it_enters(plan)):
        fault = Fault(Failure.FLASHES, *cause)
        solution = without_solution(plan.network, fault.failure, solution.iterations)
    fault = fault._replace(message=f'in network "{network.id}", {fault.message}')
    if solution.failure is Failure.NONE:
        solution = without_solution(plan.network, fault.failure, solution.iterations)
    status = Status.INFEASIBLE if fault.failure in INFEASIBLE else Status.NOT_EVALUATED
    item = fault.link - len(plan.lines)
    solved = SolvedCase(case, solution, status, fault.message, mend=fault.mend)
    return solved._replace(at_fault=item if item >= 0 else None), fault


def _faults(
    network: ResolvedNetwork, case: NetworkCase, plan: Plan, solution: NetworkSolution
) -> Iterator[Fault]:
    if solution.obstacle:
        yield _of_obstacle(network, case, solution.obstacle)
    elif solution.shortage:
        yield _shortage(network, case, solution.failure, solution.shortage)
    elif solution.failure is not Failure.NONE:
        yield Fault(solution.failure, *_CAUSES[solution.failure])
    else:
        yield from _of_cut_off_nodes(network, case, plan, solution)
        yield from _against_check_valves(network, plan, solution)
        yield from _of_unstated_fluids(network, case, plan, solution)
        for cause in above_its_bubble_point(case, plan, solution):
            yield Fault(Failure.NO_PROPERTIES, *cause)
        yield from _of_dense_fluids(plan, solution)
        yield from _of_single_lines(network, plan, solution)


def _of_obstacle(network: ResolvedNetwork, case: NetworkCase, obstacle: Obstacle) -> Fault:
    message, mend = word_obstacle(obstacle, case, [link.line for link in network.links])
    links = (*(len(network.links) + at for at in obstacle.equipment), *obstacle.lines, 0)
    return Fault(obstacle.failure, message, mend, links[0])


def _of_cut_off_nodes(
    network: ResolvedNetwork, case: NetworkCase, plan: Plan, solution: NetworkSolution
) -> Iterator[Fault]:
    """Nothing holds up the pressure of a part that is cut off, so a min_pressure there fails."""
    needy = [at for at in solution.cut_off if not np.isnan(case.nodes[at].min_pressure)]
    if not needy:
        return
    cut_off, ends = set(solution.cut_off), (*plan.ends, *plan.equipment_ends)
    inside = [own for own in ends if cut_off.issuperset(own)]
    part = next(set(group) for group in groups_of(len(case.nodes), inside) if needy[0] in group)
    bars = [link for link, (start, end) in enumerate(ends) if (start in part) != (end in part)]
    count, nodes = len(plan.lines), tuple(at for at in needy if at in part)
    items = tuple(link - count for link in bars if link >= count)
    lines = tuple(link for link in bars if link < count)
    yield _of_obstacle(network, case, Obstacle(Cause.CUT_OFF, items, nodes, lines))


def _shortage(
    network: ResolvedNetwork, case: NetworkCase, failure: Failure, shortage: Shortage
) -> Fault:
    item, node = shortage.line - len(network.links), case.nodes[shortage.node].id
    link = named(case.equipment[item]) if item >= 0 else f'line "{network.link_id(shortage.line)}"'
    message = (
        f'the demand cannot be met: the pressure runs out at node "{node}", '
        f"and the bottleneck is {link}"
    )
    if shortage.fraction is not None:
        # Rounded down, so that a shortage never reads as 100 %.
        message += f"; {np.floor(1000 * shortage.fraction) / 10:g} % of the demand can be delivered"
    mend = f"enlarge {link}, raise the supply pressure, or lower the demand"
    return Fault(failure, message, mend, shortage.line)


def _against_check_valves(
    network: ResolvedNetwork, plan: Plan, solution: NetworkSolution
) -> Iterator[Fault]:
    for index in np.flatnonzero(solution.flow[: len(plan.lines)] < 0).tolist():
        if valve := check_valve(plan.lines[index].pipe):
            line = network.links[index].line
            message = f'line "{line}" would flow backwards through a check valve, "{valve}"'
            mend = "swap from and to if the valve faces that way; if it shuts, leave the line out"
            if not replays_before("0.2.0"):
                mend = mend.replace("leave the line out", "give it as equipment, a check-valve")
            yield Fault(Failure.REVERSED, message, mend, index)


def _of_unstated_fluids(
    network: ResolvedNetwork, case: NetworkCase, plan: Plan, solution: NetworkSolution
) -> Iterator[Fault]:
    streams = plan.boundary.streams
    for node in plan.boundary.unstated if len(streams) > 1 else ():
        if solution.inflow[node] > 0:
            message = f'flow enters at node "{case.nodes[node].id}", with no fluid or temperature'
            yield Fault(Failure.NO_PROPERTIES, message, "give both on that node or on the network")
    # A liquid line with its own temperature keeps its own properties, and so its own fluid.
    fixed = MEDIA[plan.network.phase].has_fixed_properties
    keeps = np.array(plan.own_fluid, dtype=bool) | (plan.network.own_temperature & fixed)
    for index in np.flatnonzero(keeps & (solution.flow[: len(keeps)] != 0)).tolist():
        for stream in np.flatnonzero(solution.shares[index]).tolist():
            if not is_same_fluid(plan.lines[index], streams[stream].case):
                message = f'line "{network.links[index].line}" carries a fluid other than its own'
                mend = "give fluids and temperatures on the nodes at which they enter"
                yield Fault(Failure.NO_PROPERTIES, message, mend, index)


def _of_dense_fluids(plan: Plan, solution: NetworkSolution) -> Iterator[Fault]:
    equations = plan.network.streams.equations
    if len(equations) > 1 and any(isinstance(one, DenseEquation) for one in equations):
        message = "a fluid as dense as a liquid meets another, and their blend is not known"
        yield Fault(Failure.NO_PROPERTIES, message, "check each line alone")
    span = np.nanmin(solution.pressure), np.nanmax(solution.pressure)
    for cases in (plan.network.streams, solution.lines):
        if changes_density(cases, *(np.full(len(cases), end) for end in span)).any():
            Correction.DENSE_FLUIDS.note()
            mend = 'above its critical pressure, write "phase: gas"; or else check each line alone'
            if plan.equipment:
                mend = (
                    "to accept one density, give the fluid's density, viscosity and vapor_pressure"
                )
            yield Fault(
                Failure.NO_PROPERTIES,
                "the liquid's density changes by more than 0.5 %, and a network holds it constant",
                mend,
            )


def _of_single_lines(
    network: ResolvedNetwork, plan: Plan, solution: NetworkSolution
) -> Iterator[Fault]:
    """Rules judge each line as the line solver finds it, which must be as the network has it."""
    alone, flows = solve(solution.lines), Flows.of(plan.network, solution.flow)
    upstream, downstream = (ends[: len(plan.lines)] for ends in (flows.upstream, flows.downstream))
    for index in np.flatnonzero(alone.failure != Failure.NONE).tolist():
        if (failure := Failure(alone.failure[index])) in _CAUSES:
            cause, mend = _CAUSES[failure]
            if failure in (Failure.CONDENSES, Failure.FLASHES) and not replays_before("0.2.0"):
                cause = cause.replace("is outside every method", "in a network is not evaluated")
                mend += "; or check the line on its own under lines, with its quality"
            yield Fault(failure, f'at line "{network.links[index].line}", {cause}', mend, index)
    for index in np.flatnonzero(alone.choked).tolist():
        if method_of(solution.lines.method[index], plan.network.phase).chokes is Choking.ISOTHERMAL:
            continue
        message = (
            f'line "{network.links[index].line}" chokes, and its method then passes more than '
            "isothermal flow can"
        )
        yield Fault(Failure.NO_CONVERGENCE, message, "use method isothermal", index)
    inlet = solution.pressure[upstream] - solution.junction_drop
    miss = np.maximum(
        np.abs(np.fmax(alone.metrics["source_pressure"], alone.metrics["inlet_pressure"]) - inlet),
        np.abs(alone.metrics["back_pressure"] - solution.pressure[downstream]),
    )
    accuracy = _ACCURACY_OF_NAMED_GASES if solution.lines.equations else _ACCURACY
    agrees = (alone.failure == Failure.NONE) & (miss <= accuracy * inlet)
    agrees[list(solution.idle_lines)] = True
    for index in np.flatnonzero(~agrees).tolist():
        message = f'line "{network.links[index].line}" alone does not give its nodes\' pressures'
        mend = "near the choke, use method isothermal, or a larger pipe"
        yield Fault(Failure.NO_CONVERGENCE, message, mend, index)
