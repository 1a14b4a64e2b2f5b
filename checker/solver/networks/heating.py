"""How equipment changes a gas's temperature.

A compressor gives its `outlet_temperature`. A throttle keeps the enthalpy, so a named gas follows

    dT/dp = (alpha T - 1) / (rho cp)

which is the Joule-Thomson effect. A gas of constant properties has none.
"""

from collections.abc import Sequence
from math import ceil, isnan

import numpy as np

from checker.model.batch import Bools, EquationOfState, Floats, Phase
from checker.model.network import Network
from checker.solver.measures import at_least_dew
from checker.solver.networks.equations import Trial
from checker.solver.networks.flows import circles
from checker.solver.networks.links.device import Device
from checker.solver.networks.mixing import Heating
from checker.solver.networks.newton import NO_FLOW, total_flow
from checker.solver.networks.solution import Cause, Obstacle
from checker.solver.networks.states import equipment_of
from checker.solver.numerics.tables import gas_state
from checker.solver.pipe import enthalpy_slope

_LONGEST_STEP = 0.25  # in ln p
_ANCHOR = 1e-6  # a compressor's pull towards the stated temperature, which sets a closed loop's


def stated_heating(network: Network, devices: Sequence[Device]) -> Heating | None:
    is_stated = any(not isnan(device.item.outlet_temperature) for device in devices)
    return _of_compressors(network, devices) if is_stated and network.phase is Phase.GAS else None


def _of_compressors(network: Network, devices: Sequence[Device]) -> Heating:
    stated = np.array([device.item.outlet_temperature for device in devices])
    lost = np.where(np.isnan(stated), [_ANCHOR * device.drives for device in devices], 1.0)
    adds = lost * np.where(np.isnan(stated), network.streams.temperature[0], stated)
    return Heating(slice(network.line_count, len(network.start)), 1 - lost, adds)


def recycles(trial: Trial) -> Bools:
    """By item: whether gas goes round through it, and through no stated outlet temperature.

    The compressor's heat is then unknown, so cooling is left out too. It would add up each round.
    """
    kind, flows = equipment_of(trial).kind, trial.flows
    if not any(device.drives for device in kind.devices):
        return np.zeros(len(kind.devices), dtype=bool)
    passes = flows.rate > NO_FLOW * total_flow(trial)
    passes[kind.links] &= [isnan(device.item.outlet_temperature) for device in kind.devices]
    circle = circles(len(trial.pressure), flows.upstream[passes], flows.downstream[passes])
    return (passes & (circle[flows.upstream] == circle[flows.downstream]))[kind.links]


def throttled(
    equation: EquationOfState, inlet: Floats, temperature: Floats, outlet: Floats
) -> Floats:
    """The temperature at the outlet's pressure, by Runge-Kutta in ln p."""
    span = np.log(outlet / inlet)
    steps = max(ceil(np.abs(span).max() / _LONGEST_STEP), 1)

    def change(along: float, temperature: Floats) -> Floats:
        pressure = inlet * np.exp(span * along / steps)
        state = gas_state(equation, pressure, temperature)
        return -span / steps * pressure * enthalpy_slope(state, temperature) / state.heat_capacity

    for step in range(steps):
        first = change(step, temperature)
        second = change(step + 0.5, temperature + first / 2)
        third = change(step + 0.5, temperature + second / 2)
        fourth = change(step + 1, temperature + third)
        temperature = temperature + (first + 2 * second + 2 * third + fourth) / 6
    return temperature


def heating_at(trial: Trial) -> Heating | Obstacle:
    """That of a named gas, at this state's pressures and inlet temperatures."""
    network, part = trial.network, equipment_of(trial)
    links, devices, cases = part.kind.links, part.kind.devices, part.cases
    flows = trial.flows.take(links)
    _, keeps, adds = _of_compressors(network, devices)
    inlet, outlet = trial.pressure[flows.upstream], trial.pressure[flows.downstream]
    throttles = np.array([device.throttles for device in devices]) & ~recycles(trial)
    throttles &= flows.rate > NO_FLOW * total_flow(trial)  # round-off cools nothing
    for index, equation in enumerate(cases.equations):
        if not len(rows := np.flatnonzero(throttles & (cases.equation == index))):
            continue
        cooled = throttled(equation, inlet[rows], cases.temperature[rows], outlet[rows])
        if np.isfinite(cooled).all() and (is_wet := equation.condenses(outlet[rows], cooled)).any():
            item = rows[is_wet].item(0)
            return Obstacle(Cause.CONDENSES, (item,), (flows.downstream.item(item),))
        adds[rows] = at_least_dew(equation, outlet[rows], cooled) - cases.temperature[rows]
    return Heating(links, keeps, adds)
