"""What each item of equipment is doing in a solved network."""

from collections.abc import Iterator
from math import isfinite

import numpy as np

from checker.constants import GAS_CONSTANT, GRAVITY
from checker.model.batch import Floats
from checker.model.equipment import DeviceKind, DeviceState
from checker.solver.networks.equations import Trial
from checker.solver.networks.flows import totals
from checker.solver.networks.heating import recycles
from checker.solver.networks.links.device import Device, Findings, Point
from checker.solver.networks.links.pipe import PipeEquations
from checker.solver.networks.shutoff import suctions_at_shutoff
from checker.solver.networks.solution import Duty, Remark
from checker.solver.networks.states import equipment_of
from checker.solver.vessel import leaves_a_vessel

_MOST_LINES_IN_SERIES = 500


def duties(trial: Trial, pipes: PipeEquations, blank: float) -> Iterator[Duty]:
    """`blank` is NaN if temperatures are not known, and otherwise 1."""
    network, part = trial.network, equipment_of(trial)
    kind, cases, heating = part.kind, part.cases, part.kind.heating
    densities = [at.fluid.density for at in part.points]
    suctions = suctions_at_shutoff(
        network, kind.devices, trial.state.flow, trial.pressure, densities
    )
    has_pumps = any(device.item.kind is DeviceKind.PUMP for device in kind.devices)
    paid = _paid_heads(trial, pipes) if has_pumps else np.zeros(len(network.pressure))
    upstream = trial.flows.upstream[kind.links]
    is_named = (trial.contents.shares[upstream] @ (network.streams.equation >= 0)) > 0
    goes_round = recycles(trial) if is_named.any() else is_named
    for index, (device, mode, at) in enumerate(
        zip(kind.devices, kind.modes, part.points, strict=True)
    ):
        found, fluid = Findings({}, {}, set()), at.fluid
        if device.holds_flow:
            found.metrics["held_flow_share"] = at.flow / device.held_flow(fluid)
        if at.flow < 0:
            device, at = device.turned(), Point(-at.flow, at.outlet, at.inlet, fluid)
            found.remarks.add(Remark.BACKWARD)
        inlet = outlet = blank * fluid.temperature
        if heating and at.flow:
            outlet = heating.keeps.item(index) * inlet + heating.adds.item(index)
        found.metrics.update(_at_ends(at.flow, at.inlet, at.outlet))
        found.metrics.update(inlet_temperature=inlet, outlet_temperature=outlet)
        found.metrics["volume_flow"] = at.flow / fluid.density
        found.working.update(
            device.site._asdict(),
            density=fluid.density,
            viscosity=fluid.viscosity,
            temperature=inlet,
            vapor_pressure=fluid.vapor_pressure,
            critical_pressure=fluid.critical_pressure,
            gamma=fluid.gamma,
            volume_flow=at.flow / fluid.density,
        )
        if fluid.is_gas:
            molar_mass = cases.molar_mass.item(index)
            z = at.inlet * molar_mass / (fluid.density * GAS_CONSTANT * inlet)
            found.working.update(molar_mass=molar_mass, z=z)
            is_unknown = cases.equation[index] < 0 or goes_round[index]
            is_let_down = device.throttles and at.flow and at.inlet > at.outlet
            if is_unknown and is_let_down and isfinite(inlet * molar_mass):
                found.remarks.add(Remark.COOLING_UNKNOWN)
        elif at.flow and at.outlet < fluid.vapor_pressure:
            found.remarks.add(Remark.FLASHING)
        weight = fluid.density * GRAVITY
        if device.item.kind is DeviceKind.PUMP:
            credit = paid.item(upstream[index]) / weight if at.flow else 0.0
            found.working["inlet_velocity_head"] = credit
        state = device.describe(mode, at, found)
        if index in suctions:
            gain = weight * (found.working["highest_head"] - device.site.rise)
            found.metrics["shutoff_pressure"] = suctions[index] + gain
            found.working["shutoff_suction"] = suctions[index]
        yield _duty(state, found)


def idle_duty(device: Device, inlet: float, outlet: float, is_isolated: bool) -> Duty:
    """Of an item that is closed, or that nothing can reach."""
    found, state = Findings(_at_ends(0.0, inlet, outlet), {}, set()), DeviceState.CLOSED
    if not device.item.is_shut:
        found.remarks.add(Remark.CUT_OFF)
        if device.item.kind is DeviceKind.PUMP:
            state = DeviceState.CLOSED if is_isolated else DeviceState.STALLED
        elif device.holds_flow:
            found.remarks.add(Remark.FLOW_NOT_HELD)
            found.metrics["held_flow_share"], state = 0.0, DeviceState.OPEN
        elif not device.one_way:
            state = DeviceState.OPEN
    return _duty(state, found)


def _at_ends(flow: float, inlet: float, outlet: float) -> dict[str, float]:
    return {
        "mass_flow": flow,
        "inlet_pressure": inlet,
        "outlet_pressure": outlet,
        "pressure_drop": inlet - outlet,
    }


def _duty(state: DeviceState, found: Findings) -> Duty:
    metrics, working = (
        {name: value for name, value in values.items() if isfinite(value)} for values in found[:2]
    )
    return Duty(state, metrics, frozenset(found.remarks), working)


def _paid_heads(trial: Trial, pipes: PipeEquations) -> Floats:
    """By node: as much of the arriving rho v^2 / 2 as the lines on the way were charged for.

    A liquid pays where it leaves a vessel, where a line narrows, and at a momentum junction.
    """
    network, lines, flows = trial.network, pipes.lines, pipes.flows
    size, from_vessel = len(network.pressure), leaves_a_vessel(lines)
    paid = np.zeros(size)
    if not (network.momentum or from_vessel.any() or (lines.segment_count > 1).any()):
        return paid
    first = lines.first_segment
    inlet_head, exit_head = (
        (flows.rate / (np.pi / 4 * lines.segments.diameter[at] ** 2)) ** 2 / (2 * lines.density)
        for at in (first, first + lines.segment_count - 1)
    )
    charged = np.where(from_vessel, inlet_head, pipes.junctions.drop(pipes.need.inlet_head))
    through = trial.flows.arriving(network) + trial.flows.entering(network)
    through[list(network.vessels)] = np.inf
    share = np.nan_to_num(flows.rate / through[flows.downstream])
    for _ in range(_MOST_LINES_IN_SERIES):
        unpaid = np.maximum(inlet_head - charged - paid[flows.upstream], 0)
        last, paid = paid, totals(flows.downstream, share * np.maximum(exit_head - unpaid, 0), size)
        if (paid == last).all():
            break
    return paid
