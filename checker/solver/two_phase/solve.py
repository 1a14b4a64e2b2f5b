"""Solve two-phase cases for whichever of flow, inlet pressure and outlet pressure is not given."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from checker.model.batch import Batch, Floats, Ints, groups
from checker.solver.conditions import given_pressure
from checker.solver.methods import CODES, by_method
from checker.solver.pipe import subset
from checker.solver.solution import END_METRICS, Failure, Solution
from checker.solver.two_phase.fluids import fluid_of
from checker.solver.two_phase.march import Line, Passage, flow_between, from_inlet, from_outlet
from checker.solver.two_phase.measures import measure

_MOST_AT_ONCE = 2048  # cases, whose nodes then fit in the processor's cache
_CLOSURE = 1e-3  # of the inlet pressure, by which a flow between two pressures may miss it
_NEED_A_LENGTH = (
    *("back_pressure", "pressure_drop", "drop_fraction", "mean_gradient", "resistance"),
    *("friction_drop", "acceleration_drop", "static_drop"),
)


def solve_two_phase(batch: Batch) -> Solution:
    solution = Solution.unknown(batch)
    with np.errstate(all="ignore"):  # trial states may be undefined; results are checked
        for rows, cases, line in _lines(batch):
            solution.put(rows, batch.segment_rows(rows), _solve(cases, line))
    return solution


def two_phase_drops(batch: Batch, pressure: Floats, flows: Floats) -> Floats:
    """The drop from the inlet's `pressure` at each of a case's `flows`, with its state held."""
    drops = np.full(flows.shape, np.nan)
    for rows, _, line in _lines(batch):
        each = np.repeat(np.arange(len(rows)), flows.shape[1])
        inlet = pressure[rows][each]
        passage = from_inlet(line.take(each).legs(flows[rows].ravel(), inlet), inlet)
        drops[rows] = passage.whole_drop.reshape(len(rows), -1)
    return drops


def _lines(batch: Batch) -> Iterator[tuple[Ints, Batch, Line]]:
    pure = np.zeros(len(batch), dtype=np.intp)
    if batch.boiling is not None:
        pure[:] = list(map(id, batch.boiling))
    has_length = ~np.isnan(batch.segments.length[batch.first_segment])
    for alike in groups(batch.method, pure, batch.equation, batch.segment_count, has_length):
        for rows in np.array_split(alike, -(-len(alike) // _MOST_AT_ONCE)):
            [(_, method, cases)] = by_method(subset(batch, rows), batch.method[rows])
            assert method.correlation is not None
            cases = replace(cases, method=np.full(len(rows), CODES[method.keyword]))
            yield rows, cases, Line.of(cases, method.correlation)


def _pass(cases: Batch, line: Line, flow: Floats) -> Passage:
    """From the outlet wherever its pressure is given, since that shows an exit that chokes."""
    passage = Passage.unknown(cases.segment_count[0], len(cases))
    for rows in groups(np.isnan(cases.outlet_pressure)):
        legs = line.take(rows).legs(flow[rows], given_pressure(cases)[rows])
        if np.isnan(cases.outlet_pressure[rows[0]]):
            part = from_inlet(legs, cases.inlet_pressure[rows])
        else:
            part = from_outlet(legs, cases.outlet_pressure[rows])
        for column, values in zip(passage, part, strict=True):
            column[..., rows] = values
    return passage


def _solve(cases: Batch, line: Line) -> Solution:
    inlet, back, zeros = cases.inlet_pressure, cases.outlet_pressure, np.zeros(len(cases))
    enthalpy = line.fluid.enthalpy(zeros)
    bubble = line.fluid.bubble_pressure(enthalpy, zeros)
    stated = line.fluid.state(np.minimum(given_pressure(cases), bubble), enthalpy, zeros)
    flow = np.where(cases.flow_is_volume, cases.flow / stated.volume, cases.flow)
    if len(rows := np.flatnonzero(np.isnan(flow))):
        flow[rows] = flow_between(line.take(rows), inlet[rows], back[rows], zeros[rows])
    is_reversed = flow < 0
    flow[is_reversed] = np.nan
    passage = _pass(cases, line, flow)
    missed = np.abs(passage.inlet[0] / inlet - 1) > _CLOSURE
    passage.inlet[0] = np.where(np.isnan(inlet), passage.inlet[0], inlet)

    solution = measure(cases, line.legs(flow, given_pressure(cases)), passage)
    supply = np.nan if cases.upstream_pressure is None else cases.upstream_pressure
    causes = [
        (np.isnan(sum(stated)), Failure.NO_PROPERTIES),
        (is_reversed, Failure.REVERSED),
        (passage.blocked & np.isnan(back), Failure.BEYOND_CHOKE),
        (passage.blocked, Failure.PRESSURE_EXHAUSTED),
        (np.isnan(inlet) & (passage.inlet[0] > supply), Failure.PRESSURE_EXHAUSTED),
        (missed | ~np.isfinite(passage.whole_drop), Failure.NO_CONVERGENCE),
    ]
    holds, failures = zip(*causes, strict=True)
    solution.failure[:] = np.select(holds, failures, solution.failure)
    capacity = _capacity(cases, line, flow, solution)
    _name_shortage(solution.failure, line, flow, capacity, inlet)

    failed = np.flatnonzero(solution.failure != Failure.NONE)
    if len(failed):
        blank = Solution.unknown(part := cases.take(failed))
        blank.failure[:] = solution.failure[failed]
        blank.metrics.update(inlet_pressure=inlet[failed], outlet_pressure=back[failed])
        solution.put(failed, cases.segment_rows(failed), blank)
        flow[failed[np.isnan(part.flow)]] = np.nan
    capacity[~np.isin(solution.failure, (Failure.NONE, Failure.BEYOND_CHOKE))] = np.nan
    solution.metrics.update(
        mass_flow=flow,
        inner_diameter=line.shapes.diameter.min(axis=0),
        choked_flow=capacity,
        choking_margin=1 - flow / capacity,
    )
    _blank_unknowns(cases, solution)
    return solution


def _capacity(cases: Batch, line: Line, flow: Floats, solution: Solution) -> Floats:
    """The choked flow, with the inlet's state held."""
    solved = (solution.failure == Failure.NONE) & ~np.isnan(cases.segments.length[0])
    capacity = np.where(solved & solution.choked, flow, np.nan)
    inlet = np.where(solved, solution.metrics["inlet_pressure"], cases.inlet_pressure)
    if cases.boiling is not None and cases.quality is not None:
        quality = solution.metrics["inlet_quality"]
        moved = np.isnan(cases.inlet_pressure) & ~np.isnan(cases.quality)
        moved &= solved & (quality > 0) & (quality < 1)
        held = replace(
            cases,
            inlet_pressure=np.where(moved, inlet, cases.inlet_pressure),
            quality=np.where(moved, quality, cases.quality),
        )
        line = replace(line, fluid=fluid_of(held))
    wanted = solved & (not cases.unread >= {"choked_flow", "choking_margin"})
    rows = np.flatnonzero((wanted & ~solution.choked) | (solution.failure == Failure.BEYOND_CHOKE))
    if len(rows):
        vacuum = np.full(len(rows), line.fluid.lowest_pressure)
        passes = np.where(solved, flow, 0)[rows]
        capacity[rows] = flow_between(line.take(rows), inlet[rows], vacuum, passes)
    return np.where(capacity > 0, capacity, np.nan)


def _name_shortage(
    failure: Ints, line: Line, flow: Floats, capacity: Floats, inlet: Floats
) -> None:
    """Not every flow that cannot get through is choked: it may not be lifted, or may freeze."""
    if len(rows := np.flatnonzero(failure == Failure.BEYOND_CHOKE)):
        chokes = np.max([leg.choke for leg in line.take(rows).legs(flow[rows], inlet[rows])], 0)
        runs_out = chokes <= line.fluid.lowest_pressure
        failure[rows[runs_out]] = line.fluid.below_lowest_pressure
        failure[rows[~(capacity[rows] <= flow[rows] * (1 + 1e-6))]] = Failure.PRESSURE_EXHAUSTED


def _blank_unknowns(cases: Batch, solution: Solution) -> None:
    metrics = solution.metrics
    if cases.boiling is None or cases.boiling[0] is None:
        unstated = np.isnan(cases.temperature) & ~cases.saturated
        metrics["inlet_temperature"][unstated] = metrics["outlet_temperature"][unstated] = np.nan
        solution.profile.temperature[np.repeat(unstated, cases.segment_count)] = np.nan
    if np.isnan(cases.segments.length[0]):
        for name in _NEED_A_LENGTH:
            metrics[name][:] = np.nan
        solution.profile.resistance[:] = np.nan
        at_outlet = np.isnan(cases.inlet_pressure)
        for name in (*END_METRICS, "quality"):
            metrics[f"inlet_{name}"][at_outlet] = metrics[f"outlet_{name}"][~at_outlet] = np.nan
