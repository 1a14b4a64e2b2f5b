"""The network solver's entry point."""

from dataclasses import replace
from math import isnan, nan

import numpy as np

from checker.model.batch import Batch, Floats, groups
from checker.model.equipment import DeviceKind, DeviceState
from checker.model.network import Network
from checker.solver.conditions import stated_temperature
from checker.solver.networks import causes
from checker.solver.networks.duties import duties
from checker.solver.networks.flows import governing_path, mean_pressure, steps_from_fixed
from checker.solver.networks.layout import input_faults, live_part, with_closed_links
from checker.solver.networks.links.kinds import devices_of
from checker.solver.networks.links.pipe import PipeEquations
from checker.solver.networks.mixing import blend_condenses
from checker.solver.networks.newton import Outcome, total_flow
from checker.solver.networks.search import search
from checker.solver.networks.solution import Duty, NetworkSolution, Obstacle, Remark
from checker.solver.networks.whole import in_whole, obstructed, without_solution
from checker.solver.solution import Failure

__all__ = ["solve_network", "without_solution"]

_NEAR_CHOKE = 0.01  # a coupling below which the outlet's pressure hardly follows from the inlet's


def solve_network(network: Network) -> NetworkSolution:
    with np.errstate(all="ignore"):  # trial states may be undefined; results are checked
        return _with_kv_needed(network, _solve(network))


def _with_kv_needed(network: Network, solution: NetworkSolution) -> NetworkSolution:
    """For valves that are too small, solve again as if they were large enough."""

    def is_short(duty: Duty, setting: float) -> bool:
        is_wide_open = duty.state is DeviceState.OPEN and not isnan(setting)
        return is_wide_open or Remark.FLOW_NOT_HELD in duty.remarks

    items, found = list(network.equipment), list(solution.equipment)
    short = [
        index
        for index, duty in enumerate(found)
        if is_short(duty, items[index].outlet_pressure) and not isnan(items[index].kv)
    ]
    if not short:
        return solution
    for index in short:
        items[index] = replace(items[index], kv=nan)
    sized = _solve(replace(network, equipment=tuple(items))).equipment
    for index in short if sized else ():
        if (kv := sized[index].metrics.get("required_kv")) is not None:
            metrics = {**found[index].metrics, "required_kv": kv}
            found[index] = found[index]._replace(metrics=metrics, if_large_enough=sized[index])
    return replace(solution, equipment=tuple(found))


def _solve(network: Network) -> NetworkSolution:
    has_temperature = ~np.isnan(network.streams.temperature) | network.streams.saturated
    blank = 1.0 if has_temperature.all() else nan
    network = _with_temperatures(network)
    if any(item.kind is DeviceKind.PUMP for item in network.equipment):
        lines = replace(network.lines, from_level=network.lines.from_vessel)
        network = replace(network, lines=lines)
    devices = devices_of(network)
    if devices and (faults := input_faults(network, devices)):
        return obstructed(network, faults[0], 0)
    live = live_part(network, devices)
    if live.obstacle:
        return obstructed(network, with_closed_links(network, live.obstacle), 0)
    outcome = search(live.network, [devices[index] for index in live.items.tolist()])
    if isinstance(outcome, Failure):
        return without_solution(network, outcome, 0)
    if isinstance(outcome, Obstacle):
        return obstructed(network, with_closed_links(network, live.in_whole(outcome)), 0)
    return in_whole(network, devices, live, _solution(live.network, outcome, blank), blank)


def _with_temperatures(network: Network) -> Network:
    """Saturation is at the highest fixed pressure. With no temperature, 1 K keeps p / rho."""

    def stated(cases: Batch) -> Batch:
        temperature = np.where(np.isnan(cases.temperature), 1.0, cases.temperature)
        if cases.saturated.any():
            for rows in groups(cases.equation):
                pressure = np.full(len(rows), np.nanmax(network.pressure))
                temperature[rows] = stated_temperature(cases.take(rows), pressure)
        no = np.zeros(len(cases), dtype=bool)
        return replace(cases, temperature=temperature, saturated=no, temperature_at_outlet=no)

    return replace(network, lines=stated(network.lines), streams=stated(network.streams))


def _solution(network: Network, outcome: Outcome, blank: float) -> NetworkSolution:
    """`blank` is NaN if temperatures are not known, and otherwise 1."""
    trial, iterations = outcome.trial, outcome.iterations
    if not outcome.converged:
        obstacle = causes.behind_no_convergence(trial) if network.equipment else None
        if obstacle := outcome.obstacle or obstacle:
            return obstructed(network, obstacle, iterations)
        has_properties = np.isfinite(trial.residual).all() or not network.streams.equations
        failure = Failure.NO_CONVERGENCE if has_properties else Failure.NO_PROPERTIES
        return without_solution(network, failure, iterations)
    total = total_flow(trial)
    pipes = trial.parts[0]
    assert isinstance(pipes, PipeEquations)
    if shortage := causes.shortage_of(trial, pipes):
        obstacle = causes.behind_shortage(trial, shortage) if network.equipment else None
        if obstacle:
            return obstructed(network, obstacle, iterations)
        failure = trial.medium.shortage
        return replace(without_solution(network, failure, iterations), shortage=shortage)
    if network.equipment and (obstacle := causes.without_compression(trial)):
        return obstructed(network, obstacle, iterations)

    flows, pressure, contents = pipes.flows, trial.pressure, trial.contents
    shares = contents.shares[flows.upstream]
    if network.streams.equations and len(network.streams) > 1:
        highest = np.fmax(mean_pressure(flows, pressure), pipes.back_pressure + pipes.need.lift)
        if blend_condenses(network, pipes.lines, shares * (flows.rate > 0)[:, None], highest):
            return without_solution(network, Failure.CONDENSES, iterations)
    junction_drop = pipes.junctions.drop(pipes.need.inlet_head)
    inlet = pressure[flows.upstream] - junction_drop
    lines = _as_single_lines(network, pipes, inlet)
    balance = trial.flows.leaving(network) - trial.flows.arriving(network)
    return NetworkSolution(
        failure=Failure.NONE,
        shortage=None,
        iterations=iterations,
        mass_residual=float(np.abs(trial.surplus).max() / total),
        pressure_residual=float(
            np.abs(inlet - pipes.back_pressure - pipes.need.lift).max(initial=0)
        ),
        flow=trial.state.flow,
        junction_drop=junction_drop,
        lines=replace(lines, temperature=blank * lines.temperature),
        shares=shares,
        pressure=np.where(np.isnan(network.pressure), pressure, network.pressure),
        temperature=blank * contents.temperature,
        molar_mass=1 / (contents.shares @ (1 / network.streams.molar_mass)),
        inflow=np.where(np.isnan(network.pressure), network.supply - network.demand, balance),
        path=governing_path(network, trial.flows, pressure),
        equipment=tuple(duties(trial, pipes, blank)) if network.equipment else (),
    )


def _as_single_lines(network: Network, pipes: PipeEquations, inlet: Floats) -> Batch:
    flows, steps = pipes.flows, steps_from_fixed(network)
    from_inlet = (steps[flows.upstream] <= steps[flows.downstream]) & (
        pipes.coupling() > _NEAR_CHOKE
    )
    return replace(
        pipes.lines,
        flow=flows.rate,
        flow_is_volume=np.zeros(len(inlet), dtype=bool),
        inlet_pressure=np.where(from_inlet, inlet, np.nan),
        outlet_pressure=np.where(from_inlet, np.nan, pipes.back_pressure),
    )
