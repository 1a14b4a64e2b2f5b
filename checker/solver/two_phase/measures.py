"""From a two-phase line's solved pressures to its profile, metrics and flow pattern."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from checker.constants import GRAVITY
from checker.model.batch import Batch, Bools, Floats, FlowPattern, Ints, Phase
from checker.solver.methods import BY_KEYWORD
from checker.solver.pipe import NODES, WEIGHTS
from checker.solver.solution import (
    RISER_ANGLE,
    STATIONS,
    TWO_PHASE_METHODS,
    Profile,
    Solution,
    TwoPhaseResults,
)
from checker.solver.two_phase.leg import Leg
from checker.solver.two_phase.march import Passage
from checker.solver.two_phase.mixture import Mixture
from checker.solver.two_phase.pattern import Place, flow_pattern

_CORRELATIONS = [
    correlation
    for keyword in TWO_PHASE_METHODS
    if (correlation := BY_KEYWORD[keyword, Phase.TWO_PHASE].correlation)
]
_PAST_NODE = (np.cumsum(WEIGHTS, axis=0) - NODES) / WEIGHTS  # of the length that it stands for
_CLASSED = [0, 3, 5, 7, STATIONS - 1]  # the stations at which the flow pattern is found


class _Along(NamedTuple):
    """One segment, with a row per station; stacked, the axes are segment, station and case."""

    fraction: Floats  # of the segment's length
    share: Floats  # of it, that the station stands for
    pressure: Floats
    bubble: Floats
    mach: Floats
    holdup: Floats
    weight: Floats  # the density in the static head
    gradient: Floats


def _along(leg: Leg, inlet: Floats, drop: Floats, choked: Bools) -> tuple[_Along, Mixture]:
    grid, share, liquid = leg.shares(inlet, drop, np.sign(drop))
    share = np.where(drop == 0, WEIGHTS, share)
    before, after, total = liquid * (drop > 0), liquid * (drop < 0), share.sum(axis=0) + liquid
    fraction = (before + np.cumsum(share, axis=0) - share * _PAST_NODE) / total
    share[0] += before
    share[-1] += after
    outlet = inlet - drop
    pressure = np.clip(grid.pressure, np.minimum(inlet, outlet), np.maximum(inlet, outlet))
    fraction[0], fraction[-1], pressure[0], pressure[-1] = 0, 1, inlet, outlet

    enthalpy = leg.enthalpy + GRAVITY * leg.shape.rise * (0.5 - fraction)
    bubble = leg.fluid.bubble_pressure(enthalpy, leg.flux * np.ones_like(enthalpy))
    at = leg.fluid.state(np.minimum(pressure, bubble), enthalpy, leg.flux)
    has_gas = pressure <= bubble * (1 + 1e-6)
    at = at._replace(quality=at.quality * has_gas)
    mach = np.minimum(leg.flux * np.sqrt(at.softness), 1) * has_gas
    mach[-1, choked] = 1
    flow, own = leg.flow(at), leg.correlation
    found = own.holdup(flow), own.weight(flow), own.gradient(flow) * (leg.flux > 0)
    return _Along(fraction, share / total, pressure, bubble, mach, *found), at


def _friction_drops(leg: Leg, along: _Along, at: Mixture, is_point: bool, others: bool) -> Floats:
    """A row per method; without the `others`, NaN for all but the leg's own."""
    flow, unknown = leg.flow(at), np.full_like(along.share, np.nan)
    gradients = [
        along.gradient
        if each == leg.correlation
        else (each.gradient(flow) * (leg.flux > 0) if others else unknown)
        for each in _CORRELATIONS
    ]
    losses = gradients if is_point else [leg.friction(gradient, at) for gradient in gradients]
    return np.array([(along.share * loss).sum(axis=0) for loss in losses])


def measure(cases: Batch, legs: list[Leg], passage: Passage) -> Solution:
    """Its `failure` says only what is wrong with the states along the line."""
    solution, is_point = Solution.unknown(cases), bool(np.isnan(cases.segments.length[0]))
    alongs, states = zip(*map(_along, legs, *passage[:3]), strict=True)
    along = _Along(*map(np.array, zip(*alongs, strict=True)))
    at = Mixture(
        *(
            np.array([np.broadcast_to(one, along.pressure.shape[1:]) for one in column])
            for column in zip(*states, strict=True)
        )
    )
    flux = np.array([leg.flux for leg in legs])
    length, bore, rise, angle, roughness, expansion_k = (
        np.array([getattr(leg.shape, name) for leg in legs])
        for name in ("length", "diameter", "rise", "angle", "roughness", "expansion_k")
    )
    velocity, drop = flux[:, None] * at.volume, passage.whole_drop

    widening = (expansion_k * flux * velocity[:, -1] / 2)[:-1].sum(axis=0)
    friction_drops = widening + sum(
        _friction_drops(*each, is_point, "method_spread" not in cases.unread)
        for each in zip(legs, alongs, states, strict=True)
    )
    static = (GRAVITY * rise * (along.share * along.weight).sum(axis=1)).sum(axis=0)
    friction = friction_drops[_CORRELATIONS.index(legs[0].correlation)]
    speeding = (flux * (velocity[:, -1] - velocity[:, 0])).sum(axis=0)
    speeding += drop - passage.drop.sum(axis=0) - widening
    # What the integration leaves over goes to the larger part, so that the three add up.
    is_heavy = np.abs(static) > friction
    static = np.where(is_heavy, drop - speeding - friction, static)
    friction = np.where(is_heavy, friction, drop - speeding - static)

    viscosity = (along.share * at.viscosity).sum(axis=1)
    reynolds = flux * bore / viscosity
    factor = np.array(
        [leg.flow(one).factor(own) for leg, one, own in zip(legs, states, reynolds, strict=True)]
    ) * np.where(flux > 0, 1, np.nan)
    resistance = factor * (length + [leg.shape.equivalent_length for leg in legs]) / bore
    resistance += [leg.shape.k for leg in legs]
    narrowest = bore.argmin(axis=0), np.arange(len(cases))
    extent = along.share * np.where(length.any(axis=0), length, 1)[:, None]
    space = extent * bore[:, None] ** 2
    solution.metrics.update(
        back_pressure=np.fmin(cases.outlet_pressure, along.pressure[-1, -1]),
        pressure_drop=drop,
        drop_fraction=drop / passage.inlet[0],
        mean_gradient=drop / length.sum(axis=0),
        friction_drop=friction,
        acceleration_drop=speeding,
        static_drop=static,
        friction_gradient=along.gradient.max(axis=(0, 1)),
        velocity=velocity.max(axis=(0, 1)),
        min_velocity=velocity.min(axis=(0, 1)),
        mach=along.mach.max(axis=(0, 1)),
        momentum=(flux[:, None] * velocity).max(axis=(0, 1)),
        reynolds=reynolds[narrowest],
        friction_factor=factor[narrowest],
        resistance=((resistance + expansion_k) * (bore[narrowest] / bore) ** 4).sum(axis=0),
        holdup=np.minimum((space * along.holdup).sum(axis=(0, 1)) / space.sum(axis=(0, 1)), 1),
        method_spread=friction_drops.max(axis=0) / friction_drops.min(axis=0),
    )
    profiled = {
        "pressure": along.pressure,
        "temperature": at.temperature,
        "density": 1 / at.volume,
        "velocity": velocity,
    }
    for name, column in (profiled | {"quality": at.quality}).items():
        solution.metrics[f"inlet_{name}"][:] = column[0, 0]
        solution.metrics[f"outlet_{name}"][:] = column[-1, -1]
    is_given = ~np.isnan(cases.outlet_pressure) & ~passage.choked[-1]
    np.copyto(solution.metrics["outlet_pressure"], cases.outlet_pressure, where=is_given)

    position = (np.cumsum(length, axis=0) - length)[:, None] + along.fraction * length[:, None]
    by_station = position, *profiled.values(), along.mach, along.gradient
    profile = Profile(
        *(column.transpose(2, 0, 1).reshape(-1, STATIONS) for column in by_station),
        *(column.T.ravel() for column in (viscosity, reynolds, factor, resistance)),
    )
    pressure, bubble, *flat = (
        column.reshape(-1, len(cases)) for column in (along.pressure, along.bubble, *at)
    )
    highest = _highest_pressure(cases, along, at, rise)
    if cases.unread >= {"flow_pattern", "riser_pattern"}:
        results = replace(
            TwoPhaseResults.unknown(len(cases)),
            friction_drops=friction_drops.T,
            highest_pressure=highest,
        )
    else:
        pattern, in_riser, place = _patterns(at, flux, bore, angle, roughness, extent)
        results = TwoPhaseResults(pattern, in_riser, friction_drops.T, highest, *place)
    return Solution(
        failure=legs[0].fluid.faults(pressure, Mixture(*flat), bubble),
        failure_position=solution.failure_position,
        method=solution.method,
        choked=np.asarray(passage.choked.any(axis=0)),
        metrics=solution.metrics,
        profile=profile,
        two_phase=results,
    )


def _highest_pressure(cases: Batch, along: _Along, at: Mixture, rise: Floats) -> Floats:
    """The head that the falls were not given adds to all that follows them.

    A given outlet pressure holds the line's last stretch, or all of it if the inlet's is free.
    """
    unearned = (at.liquid_density - along.weight).max(axis=1) * GRAVITY * np.maximum(-rise, 0)
    added = (np.cumsum(unearned, axis=0) - unearned)[:, None] + unearned[:, None] * along.fraction
    before_a_rise = np.logical_or.accumulate(rise[::-1] > 0)[::-1]
    is_free = np.isnan(cases.outlet_pressure) | (before_a_rise & ~np.isnan(cases.inlet_pressure))
    return np.asarray((along.pressure + added * is_free[:, None]).max(axis=(0, 1)))


def _patterns(
    at: Mixture, flux: Floats, bore: Floats, angle: Floats, roughness: Floats, extent: Floats
) -> tuple[Ints, Bools, list[Floats]]:
    """Each case's pattern, whether a riser is intermittent, and the state at a place with it."""
    cases = np.arange(flux.shape[-1])
    everywhere = np.broadcast_arrays(
        flux[:, None] * (1 - at.quality) / at.liquid_density,
        flux[:, None] * at.quality / at.gas_density,
        *(at.liquid_density, at.gas_density, at.liquid_viscosity, at.gas_viscosity),
        *(at.surface_tension, bore[:, None], angle[:, None], roughness[:, None]),
    )
    columns = [column[:, _CLASSED].reshape(-1, len(cases)) for column in everywhere]
    places = Place(*columns[:-1])
    patterns = flow_pattern(places)
    extent = np.add.reduceat(extent, [0, 2, 4, 7, 9], axis=1).reshape(-1, len(cases))
    slugs = patterns == FlowPattern.INTERMITTENT
    in_riser = slugs & (places.angle >= RISER_ANGLE - 1e-9)
    longest = np.argmax([(extent * (patterns == kind)).sum(axis=0) for kind in FlowPattern], axis=0)
    pattern = np.where(slugs.any(axis=0), FlowPattern.INTERMITTENT, longest)
    chosen = np.argmax((patterns == pattern) * (1 + in_riser + extent / extent.sum(axis=0)), axis=0)
    return pattern, in_riser.any(axis=0), [column[chosen, cases] for column in columns]
