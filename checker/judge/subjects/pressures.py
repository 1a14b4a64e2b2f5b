"""The highest operating pressure of each line, with a solution or without."""

from typing import TYPE_CHECKING

import numpy as np

from checker.constants import GRAVITY
from checker.judge.columns import UPPER
from checker.judge.comparison import is_beyond
from checker.model.batch import Floats, Ints
from checker.solver.vessel import any_vessel, leaves_a_vessel

if TYPE_CHECKING:
    from checker.judge.subjects.lines import Cases


def highest_pressure(cases: "Cases") -> Floats:
    """Where heights count: the highest gauge pressure, over the atmosphere at the inlet."""
    pressure, outlet = cases.solution.profile.pressure, cases.metric("outlet_pressure")
    if cases.facts.heights:
        air = cases.air
        local = air.at(np.arange(len(pressure)), cases.solution.profile.position)
        pressure = pressure + _gauge_gain(cases, air.owner[:, None], local)
        outlet = outlet + _gauge_gain(cases, np.arange(len(cases)), air.outlet)
    by_segment = np.fmax.reduce(pressure, axis=1)
    along = np.fmax.reduceat(by_segment, cases.batch.first_segment)
    if results := cases.solution.two_phase:  # whose drop is given no credit for a fall
        along = np.fmax(along, results.highest_pressure)
    ends = np.fmax(cases.metric("inlet_pressure"), outlet)
    ends = np.fmax(ends, cases.metric("source_pressure"))
    if any_vessel(cases.batch):
        ends = np.fmax(ends, _in_vessel(cases))
    highest: Floats = np.fmax(ends, np.where(cases.solved, along, np.nan))
    if cases.partial.any():
        return np.where(cases.partial, _highest_given(cases, ends), highest)
    return highest


def _in_vessel(cases: "Cases") -> Floats:
    """With no length, the least that a vessel holds: the outlet's stagnation pressure."""
    density, velocity = cases.metric("outlet_density"), cases.metric("outlet_velocity")
    squared = np.nan_to_num(cases.metric("mach")) ** 2
    head = density * velocity**2 / 2 * (1 + squared / 4 + squared**2 / 24)
    is_point = leaves_a_vessel(cases.batch) & ~cases.has_length
    return np.where(is_point, cases.metric("outlet_pressure") + head, np.nan)


def _gauge_gain(cases: "Cases", rows: Ints, local: Floats) -> Floats:
    """What thinner air adds to a reading. It adds nothing against an absolute design pressure."""
    return np.where(cases.air.has_absolute_design[rows], 0.0, cases.atmosphere[rows] - local)


def _highest_given(cases: "Cases", ends: Floats) -> Floats:
    """The inlet's pressure and the head of any fall, which friction can only lessen."""
    batch, first = cases.batch, cases.batch.first_segment
    fallen = -np.cumsum(batch.segments.rise)
    fall = np.maximum.reduceat(fallen, first) - (fallen + batch.segments.rise)[first]
    density = cases.metric("inlet_density")
    if cases.is_two_phase.any():
        liquid = np.nan if batch.liquid_density is None else batch.liquid_density
        density = np.where(cases.is_two_phase, liquid, density)
    head = np.where(fall > 1e-9, density * GRAVITY * fall, 0.0)
    if cases.facts.heights:  # a light gas gains on the air as it rises
        air = cases.air
        weight = cases.metric("inlet_density")[air.owner] * GRAVITY * air.end_height
        gain = _gauge_gain(cases, air.owner, air.at_ends) - weight
        is_gas = cases.has_height & ~cases.is_two_phase
        head = np.where(is_gas, np.maximum(np.maximum.reduceat(gain, first), 0), head)
    at_rest = np.where(cases.has_length, np.maximum(ends, batch.inlet_pressure + head), ends)
    limit, flows = cases.variable("design_pressure"), ~np.isnan(batch.flow)
    # A flow may lose that head again, or regain pressure where the pipe widens.
    is_open = flows & (is_beyond(at_rest, limit, UPPER) | (batch.segment_count > 1))
    is_open |= cases.in_doubt("highest pressure") | np.isnan(at_rest)
    return np.where(is_open, np.where(is_beyond(ends, limit, UPPER), ends, np.nan), at_rest)
