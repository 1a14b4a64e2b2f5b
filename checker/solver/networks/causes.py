"""Name what keeps a network from a solution, from the state in which the search ended."""

import numpy as np

from checker.model.equipment import DeviceKind
from checker.solver.networks.equations import Trial
from checker.solver.networks.flows import path_to
from checker.solver.networks.links.device import Mode
from checker.solver.networks.links.pipe import PipeEquations
from checker.solver.networks.solution import Cause, Obstacle, Shortage
from checker.solver.networks.states import equipment_of

_EMPTIED = 1e-2  # of the lowest fixed pressure
_STILL_MISSING = 1e-7  # of the highest potential


def shortage_of(trial: Trial, pipes: PipeEquations) -> Shortage | None:
    network, flows, pressure = trial.network, trial.flows, trial.pressure
    headroom = pressure.copy()
    if not trial.medium.expands:
        boiling = pipes.lines.vapor_pressure
        if network.equipment:
            boiling = np.append(boiling, equipment_of(trial).cases.vapor_pressure)
        for nodes in (flows.upstream, flows.downstream):
            np.minimum.at(headroom, nodes, pressure[nodes] - np.nan_to_num(boiling))
    # A fixed pressure below boiling is the input's fault, which its lines report as flashing.
    headroom[~np.isnan(network.pressure)] = np.inf
    node = int(headroom.argmin())
    if trial.state.served == 1 and headroom[node] > 0:
        return None
    path = path_to(network, flows, node)
    if not len(path):  # nothing flows there, and it stands too high
        path = np.flatnonzero((network.start == node) | (network.end == node))
    drops = pressure[flows.upstream[path]] - pressure[flows.downstream[path]]
    drops = np.where(path < network.line_count, np.abs(drops), drops)  # a pump is no bottleneck
    fraction = trial.state.served if trial.medium.expands else None
    return Shortage(node, int(path[drops.argmax()]), fraction)


def behind_shortage(trial: Trial, shortage: Shortage) -> Obstacle | None:
    """A liquid that flashes as it is let down, or an item that draws more than can reach it."""
    part = equipment_of(trial)
    flows = trial.flows.take(part.kind.links)
    for index, (device, at) in enumerate(zip(part.kind.devices, part.points, strict=True)):
        inlet, outlet = flows.upstream.item(index), flows.downstream.item(index)
        flashes = trial.pressure[inlet] > at.fluid.vapor_pressure >= trial.pressure[outlet]
        if flashes and device.throttles and at.flow and trial.pressure.min() > 0:
            return Obstacle(Cause.FLASHES, (index,), (outlet,))
    for index, (device, at) in enumerate(zip(part.kind.devices, part.points, strict=True)):
        draws = device.item.kind is DeviceKind.PUMP or not device.has_law
        if draws and at.flow and flows.upstream[index] == shortage.node and not at.fluid.is_gas:
            return Obstacle(Cause.STARVED, (index,), (shortage.node,))
    return None


def without_compression(trial: Trial) -> Obstacle | None:
    part = equipment_of(trial)
    for index, (device, at) in enumerate(zip(part.kind.devices, part.points, strict=True)):
        if device.drives and at.inlet > device.setting * (1 + 1e-9):
            return Obstacle(Cause.NO_COMPRESSION, (index,))
    return None


def behind_no_convergence(trial: Trial) -> Obstacle | None:
    network, part = trial.network, equipment_of(trial)
    kind, lowest = part.kind, int(trial.pressure.argmin())
    active = [(i, d) for i, d in enumerate(kind.devices) if kind.modes[i] is not Mode.SHUT]
    if not np.isfinite(trial.residual).all():
        return None
    if trial.medium.expands and trial.pressure[lowest] < _EMPTIED * np.nanmin(network.pressure):
        drawing = [index for index, device in active if device.drives or not device.has_law]
        inlets = trial.pressure[network.start[kind.links][drawing]]
        if drawing:
            return Obstacle(Cause.STARVED, (drawing[inlets.argmin()],), (lowest,))
    misses = np.abs(part.residual) > _STILL_MISSING * np.abs(trial.state.potential).max()
    unlimited = tuple(
        index
        for index, device in active
        if misses[index] and (kind.modes[index] is Mode.HOLDS_PRESSURE or not device.resists)
    )
    return Obstacle(Cause.NO_RESISTANCE, unlimited) if unlimited else None
