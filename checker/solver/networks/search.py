"""From rest to a solution: of a simpler network first, where that helps, then of the real one."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from checker.model.batch import Batch, Floats
from checker.model.network import Network
from checker.solver.networks.branches import Branches, find_branches
from checker.solver.networks.equations import State, System, Trial
from checker.solver.networks.heating import heating_at, stated_heating
from checker.solver.networks.links import Usual
from checker.solver.networks.links.device import Device, Mode
from checker.solver.networks.links.devices import Devices
from checker.solver.networks.links.inlets import Inlets
from checker.solver.networks.links.pipe import Pipes
from checker.solver.networks.matrix import Pattern
from checker.solver.networks.mixing import constant_properties
from checker.solver.networks.newton import (
    NO_FLOW,
    Outcome,
    at_rest,
    first_state,
    iterate,
    total_flow,
)
from checker.solver.networks.solution import Cause, Obstacle
from checker.solver.networks.states import MOST_STEPS, equipment_of, settle, with_modes
from checker.solver.networks.zones import Zones
from checker.solver.solution import Failure

_TOLERANCE, _TOLERANCE_OF_NAMED_GASES, _TOLERANCE_OF_A_START = 1e-10, 1e-7, 1e-3
_MOST_HEATINGS, _SAME_TEMPERATURE = 40, 1e-3  # K


def search(network: Network, devices: Sequence[Device]) -> Outcome | Obstacle | Failure:
    """The network has only open links, and flow can reach all of its nodes."""
    if branches := find_branches(network):
        outcome = _from_rest(branches.core, devices)
        if isinstance(outcome, Outcome) and outcome.converged:
            return outcome._replace(trial=_with_branches(network, branches, outcome.trial))
    outcome = _from_rest(network, devices)  # a cause is named in terms of the whole
    if isinstance(outcome, Outcome) and outcome.converged:
        trial, flow = outcome.trial, _without_noise(outcome.trial)
        if (flow != trial.state.flow).any():
            return outcome._replace(trial=Trial(trial.system, trial.state._replace(flow=flow)))
    return outcome


def _without_noise(trial: Trial) -> Floats:
    flow = trial.state.flow
    noise = trial.flows.rate < NO_FLOW * total_flow(trial)
    if trial.network.equipment:
        kind = equipment_of(trial).kind
        noise[kind.links] |= (flow[kind.links] < 0) & [device.one_way for device in kind.devices]
        noise[kind.links] |= [mode is Mode.SHUT for mode in kind.modes]
    return np.where(noise, 0.0, flow)


def _with_branches(network: Network, branches: Branches, core: Trial) -> Trial:
    count, pipes = network.line_count, Pipes(slice(network.line_count))
    others = [
        replace(equipment_of(core).kind, links=slice(count, len(network.start)))
        for _ in core.parts[1:]
    ]
    usual_flow, flow = np.ones(len(network.start)), branches.flow.copy()
    usual_flow[branches.links], flow[branches.links] = core.system.usual_flow, _without_noise(core)
    system = System(network, (pipes, *others), usual_flow, Pattern(network))
    level = Trial(system._replace(kinds=(pipes,)), State(flow, np.zeros(len(network.pressure))))
    potential = branches.potential(core.state.potential, -level.residual, network.start)
    return Trial(system, State(flow, potential))


def _from_rest(network: Network, devices: Sequence[Device]) -> Outcome | Obstacle | Failure:
    # Constant properties are defined wherever a trial strays, so a named gas starts as such.
    simple, pipes = _with_constant_properties(network), Pipes(slice(network.line_count))
    system = System(simple, (pipes,), pipes.usual_flow(simple), Pattern(network))
    if not np.isfinite(system.usual_flow).all():
        return Failure.NO_PROPERTIES
    try:
        if devices:
            return _with_equipment(network, system, tuple(devices))
        state, usual = first_state(at_rest(system))
    except RuntimeError:  # SuperLU's word for a singular matrix
        return Failure.NO_CONVERGENCE
    if simple is network:
        return iterate(Trial(system, state), usual, _TOLERANCE)
    start = iterate(Trial(system, state), usual, _TOLERANCE_OF_A_START)
    trial = Trial(system._replace(network=network), start.trial.state)
    return iterate(trial, usual, _TOLERANCE_OF_NAMED_GASES).after(start)


def _with_equipment(
    network: Network, system: System, devices: tuple[Device, ...]
) -> Outcome | Obstacle | Failure:
    simple, pipes, zones = system.network, system.kinds[0], Zones(network, devices)
    links, modes = slice(network.line_count, len(network.start)), [d.first_mode() for d in devices]
    real = Devices(links, devices, tuple(modes), Inlets(simple), stated_heating(network, devices))
    usual_flow = np.append(system.usual_flow, real.usual_flow(simple, system.usual_flow))
    if not np.isfinite([fluid.density for fluid in real.inlets.at_rest(simple)]).all():
        return Failure.NO_PROPERTIES
    level = real.without_humps()
    rest = at_rest(system._replace(kinds=(pipes, level), usual_flow=usual_flow))
    first = zones.mended(real.modes, real.modes, equipment_of(rest).points)
    if isinstance(first, Obstacle):
        return first
    rest = rest if first == real.modes else with_modes(rest, first)
    state, usual = first_state(rest)
    if simple is network and level is real:
        return settle(Trial(rest.system, state), usual, _TOLERANCE, zones)

    start = settle(Trial(rest.system, state), usual, _TOLERANCE_OF_A_START, zones)
    real = replace(real, modes=equipment_of(start.trial).kind.modes, inlets=Inlets(network))
    trial = Trial(rest.system._replace(network=network, kinds=(pipes, real)), start.trial.state)
    if simple is network:
        return settle(trial, usual, _TOLERANCE, zones).after(start)
    return _with_cooling(
        settle(trial, usual, _TOLERANCE_OF_NAMED_GASES, zones), usual, zones
    ).after(start)


def _with_cooling(outcome: Outcome, usual: Usual, zones: Zones) -> Outcome:
    """Solve again with the temperatures that the throttles give, until these stop changing."""
    for _ in range(_MOST_HEATINGS):
        trial = outcome.trial
        if not outcome.converged:
            return outcome
        if outcome.iterations > MOST_STEPS:
            break
        heating = heating_at(trial)
        if isinstance(heating, Obstacle):
            is_short = trial.state.served < 1  # the pressures are then not real ones
            return outcome if is_short else outcome._replace(converged=False, obstacle=heating)
        kinds = trial.system.kinds[0], replace(equipment_of(trial).kind, heating=heating)
        following = Trial(trial.system._replace(kinds=kinds), trial.state)
        change: Floats = np.abs(following.contents.temperature - trial.contents.temperature)
        if 1 - trial.state.served > (change / trial.contents.temperature).max():
            return outcome  # short by more than the cooling makes the gas denser
        last = outcome
        outcome = settle(following, usual, _TOLERANCE_OF_NAMED_GASES, zones).after(last)
        if trial.state.served < 1 and (not outcome.converged or outcome.trial.state.served < 1):
            return outcome if outcome.converged else last  # cooling does not mend the shortage
        if change.max() < _SAME_TEMPERATURE:
            return outcome
    items = tuple(range(len(outcome.trial.network.equipment)))
    return outcome._replace(converged=False, obstacle=Obstacle(Cause.UNSETTLED, items))


def _with_constant_properties(network: Network) -> Network:
    if (network.streams.equation < 0).all() and (network.lines.equation < 0).all():
        return network

    def constant(cases: Batch) -> Batch:
        columns = np.array([cases.gas_constant, cases.gamma, cases.viscosity])
        for index, equation in enumerate(cases.equations):
            if len(rows := np.flatnonzero(cases.equation == index)):
                pressure = np.full(len(rows), np.nanmax(network.pressure))
                columns[:, rows] = constant_properties(equation, pressure, cases.temperature[rows])
        gas_constant, gamma, viscosity = columns
        cases = replace(cases, gas_constant=gas_constant, gamma=gamma, viscosity=viscosity)
        return replace(cases, equation=np.full(len(cases), -1), equations=())

    return replace(network, lines=constant(network.lines), streams=constant(network.streams))
