"""What flows in each line, where streams of different fluid or temperature meet.

Mixing at a node is complete and conserves mass and enthalpy, with each stream's own heat capacity.
Volumes add (Amagat's law), gas viscosity follows Herning and Zipperer (1936), and a liquid's is
the mass-weighted geometric mean. A line that carries only one named gas keeps its equation of
state; a blend has constant properties, taken at the line's mean pressure.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.linalg import splu

from checker.constants import GAS_CONSTANT, SATURATION_ALLOWANCE
from checker.model.batch import Batch, Bools, EquationOfState, Floats, groups
from checker.model.network import Network
from checker.solver.measures import at_least_dew
from checker.solver.networks.flows import Flows, totals
from checker.solver.numerics.tables import gas_state
from checker.solver.pipe import fluid_state

TRACE = 1e-9  # a smaller share counts as none
_SEEPAGE = 1e-14  # of the largest flow, both ways along each line, so that a dead leg is filled too


class Contents(NamedTuple):
    """By node."""

    shares: Floats  # with a column per stream
    temperature: Floats
    is_heated: bool = False  # whether equipment changes a temperature


class Heating(NamedTuple):
    """What leaves each of these links is at `keeps` times its inlet's temperature, plus `adds`."""

    links: slice
    keeps: Floats
    adds: Floats


def node_contents(
    network: Network,
    flows: Flows,
    heat_capacities: Callable[[Batch, float], Floats],
    heating: Heating | None = None,
) -> Contents:
    streams, nodes = network.streams, np.arange(len(network.pressure))
    if len(streams) == 1 and heating is None:
        return Contents(np.ones((len(nodes), 1)), np.full(len(nodes), streams.temperature[0]))
    seepage = np.full(len(flows.rate), _SEEPAGE * (flows.rate.max(initial=0) or 1.0))
    entering = flows.entering(network)
    is_fixed = ~np.isnan(network.pressure)
    if not entering.any():
        entering = seepage.max(initial=_SEEPAGE) * is_fixed
    into = np.concatenate([flows.downstream, flows.upstream])
    out_of = np.concatenate([flows.upstream, flows.downstream])
    rates = np.concatenate([flows.rate + seepage, seepage])
    if network.equipment or network.closed_lines:
        # What is shut may leave a fixed pressure alone in its part, with nothing entering there.
        entering = np.maximum(entering, seepage.max(initial=_SEEPAGE) * is_fixed)
    places = np.concatenate([nodes, into]), np.concatenate([nodes, out_of])

    def mixed(passed: Floats, total: Floats, sources: Floats) -> Floats:
        entries = np.concatenate([np.ones(len(nodes)), -passed / total[into]])
        return splu(csc_array((entries, places))).solve(sources)

    shares = np.ones((len(nodes), 1))
    if len(streams) > 1:
        total = totals(into, rates, len(nodes)) + entering
        sources = np.zeros((len(nodes), len(streams)))
        sources[nodes, network.stream] = entering / total
        shares = mixed(rates, total, sources)
        shares[shares < TRACE] = 0
        shares /= shares.sum(axis=1, keepdims=True)
    capacity = heat_capacities(streams, np.nanmin(network.pressure))
    heat = shares * capacity
    if heating is None:
        return Contents(shares, heat @ streams.temperature / heat.sum(axis=1))
    rates, entering = rates * heat.sum(axis=1)[out_of], entering * capacity[network.stream]
    keeps, adds = np.ones(len(rates)), np.zeros(len(rates))
    is_moving = flows.rate[heating.links] > 0
    keeps[heating.links] = np.where(is_moving, heating.keeps, 1)
    adds[heating.links] = is_moving * heating.adds
    total = totals(into, rates, len(nodes)) + entering
    gained = totals(into, rates * adds, len(nodes)) + entering * streams.temperature[network.stream]
    return Contents(shares, mixed(rates * keeps, total, gained / total), is_heated=True)


def gas_heat_capacities(streams: Batch, pressure: float) -> Floats:
    capacity = streams.gamma / (streams.gamma - 1) * GAS_CONSTANT / streams.molar_mass
    for rows in groups(streams.equation):
        if streams.equation[rows[0]] >= 0:
            at = np.full(len(rows), pressure), streams.temperature[rows]
            capacity[rows] = fluid_state(streams.take(rows), *at).heat_capacity
    return capacity


def blend_liquids(
    lines: Batch, streams: Batch, shares: Floats, _pressure: Floats, keeps_own: Bools
) -> Batch:
    # A blend is taken to boil when its most volatile part would.
    boiling = np.fmax.reduce(np.where(shares > 0, streams.vapor_pressure, np.nan), axis=1)
    blend = {
        "density": 1 / (shares @ (1 / streams.density)),
        "viscosity": np.exp(shares @ np.log(streams.viscosity)),
        "vapor_pressure": boiling,
    }
    density, viscosity, vapor_pressure = (
        np.where(keeps_own, getattr(lines, name), column) for name, column in blend.items()
    )
    return replace(lines, density=density, viscosity=viscosity, vapor_pressure=vapor_pressure)


def blend_gases(
    lines: Batch, streams: Batch, shares: Floats, pressure: Floats, _keeps_own: Bools
) -> Batch:
    moles = shares / streams.molar_mass
    molar_mass = 1 / moles.sum(axis=1)
    fractions = moles * molar_mass[:, None]
    gas_constant, gamma, viscosity = (
        np.tile(column, (len(lines), 1))
        for column in (streams.gas_constant, streams.gamma, streams.viscosity)
    )
    sole_equation = np.full(len(lines), -1)
    for index, equation in enumerate(streams.equations):
        members = streams.equation == index
        fraction = fractions[:, members].sum(axis=1)
        sole_equation[fraction > 1 - TRACE / 1e3] = index
        present = np.flatnonzero(fraction > 0)
        properties = np.ones((3, len(lines), 1))
        properties[1] = 2.0  # any gamma over 1 will do where the share is 0
        at = pressure[present], lines.temperature[present]
        properties[:, present, 0] = _in_a_blend(equation, *at, fraction[present])
        gas_constant[:, members], gamma[:, members], viscosity[:, members] = properties
    weights = shares / np.sqrt(streams.molar_mass)
    return replace(
        lines,
        molar_mass=molar_mass,
        gas_constant=(shares * gas_constant).sum(axis=1),
        gamma=1 + 1 / (fractions / (gamma - 1)).sum(axis=1),
        viscosity=(weights * viscosity).sum(axis=1) / weights.sum(axis=1),
        equation=sole_equation,
        equations=streams.equations,
    )


def _in_a_blend(
    equation: EquationOfState, pressure: Floats, temperature: Floats, fraction: Floats
) -> Floats:
    """A vapour that could not exist alone at the line's pressure is taken at its partial one."""
    if not len(pressure):
        return np.empty((3, 0))
    alone = at_least_dew(equation, pressure, temperature) <= temperature
    return constant_properties(equation, np.where(alone, 1, fraction) * pressure, temperature)


def constant_properties(equation: EquationOfState, pressure: Floats, temperature: Floats) -> Floats:
    """Z R / M, gamma and viscosity of the gas that has this state's density and speed of sound."""
    state = gas_state(equation, pressure, temperature)
    gamma = np.maximum(state.density * state.sound_speed**2 / pressure, 1.001)
    return np.array([pressure / (state.density * temperature), gamma, state.viscosity])


def blend_condenses(network: Network, lines: Batch, shares: Floats, pressure: Floats) -> bool:
    """Whether a named gas in a blend is past its dew point, at its partial pressure."""
    streams = network.streams
    fractions = shares / streams.molar_mass * lines.molar_mass[:, None]
    for index, equation in enumerate(streams.equations):
        partial = fractions[:, streams.equation == index].sum(axis=1) * pressure
        rows = np.flatnonzero((partial > 0) & (lines.equation < 0))
        warmed = lines.temperature[rows] + SATURATION_ALLOWANCE
        if len(rows) and (at_least_dew(equation, partial[rows], warmed) > warmed).any():
            return True
    return False
