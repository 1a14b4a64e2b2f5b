"""The solver's entry point: a batch of cases in, their metrics out."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import numpy as np

from checker.model.batch import Batch, Bools, Floats, Ints, Phase, groups
from checker.solver.conditions import given_pressure, mass_flow, operate, stated_temperature
from checker.solver.dense import solve_with_dense
from checker.solver.givens import from_givens
from checker.solver.inlet import sound_power, superheat
from checker.solver.methods import by_method, incompressible
from checker.solver.methods.isothermal import METHOD as ISOTHERMAL
from checker.solver.operation import choose_methods, method_errors, run_method, shortfall
from checker.solver.pipe import Choking, Pipe, phase_of, subset
from checker.solver.series import exit_pressure, from_inlet
from checker.solver.solution import END_METRICS, Failure, Solution
from checker.solver.store import Store
from checker.solver.unknowns import Operation
from checker.solver.vessel import inlet_capacity, into_pipe

_Solver = Callable[[Batch], Solution]

_MOST_AT_ONCE = 8192  # cases; more would only add to the memory that intermediate results take


def solve(batch: Batch) -> Solution:
    """Solve every case. One that has no solution says why in `failure`, and stops no other."""
    if batch.solves is None or batch.solves.all():
        return _solve_complete(batch)
    return _solve_apart(batch, batch.solves, _solve_complete, from_givens)


def _solve_apart(batch: Batch, some: Bools, theirs: _Solver, others: _Solver) -> Solution:
    if len(batch) and some.all():
        return theirs(batch)
    solution = Solution.unknown(batch)
    for chosen, solver in ((some, theirs), (~some, others)):
        if len(rows := np.flatnonzero(chosen)):
            with np.errstate(all="ignore"):
                solution.put(rows, batch.segment_rows(rows), solver(subset(batch, rows)))
    return solution


def _solve_complete(batch: Batch) -> Solution:
    has_two = batch.phase == Phase.TWO_PHASE
    if has_two.any():
        from checker.solver.two_phase.solve import solve_two_phase  # few runs need to load it

        return _solve_apart(batch, has_two, solve_two_phase, _solve_complete)
    return solve_with_dense(batch, _solve_whole)


def _solve_whole(batch: Batch) -> Solution:
    solution = Solution.unknown(batch)
    # A fluid given by its density alone needs no temperature; 1 K leaves p / rho as given.
    no_temperature = np.isnan(batch.temperature) & ~batch.saturated
    batch = replace(batch, temperature=np.where(no_temperature, 1.0, batch.temperature))
    has_length = ~np.isnan(batch.segments.length[batch.first_segment])
    with np.errstate(all="ignore"):  # trial states may be undefined; results are checked
        for rows in _blocks(groups(has_length, batch.phase, batch.equation, batch.segment_count)):
            cases, store = subset(batch, rows), Store(solution, batch, rows)
            (_SOLVERS[phase_of(cases)] if has_length[rows[0]] else _solve_points)(cases, store)
    for name in ("source_temperature", "inlet_temperature", "outlet_temperature"):
        solution.metrics[name][no_temperature] = np.nan
    solution.profile.temperature[np.repeat(no_temperature, batch.segment_count)] = np.nan
    if len(batch):
        bores = np.minimum.reduceat(batch.segments.diameter, batch.first_segment)
        solution.metrics["inner_diameter"][:] = bores
        solution.metrics["superheat"] = superheat(batch, solution)
        solution.metrics["sound_power"] = sound_power(batch, solution)
    return solution


def drops_at(batch: Batch, pressure: Floats, temperature: Floats, flows: Floats) -> Floats:
    """The drop at each of a case's `flows` (a row per case), none above its choked flow.

    The state is that of the vessel, where a case has one.
    The batch's methods are those that were used, not `auto`. A temperature may be NaN where the
    fluid needs none.
    """
    drops = np.full(flows.shape, np.nan)
    temperature = np.nan_to_num(temperature, nan=1.0)
    with np.errstate(all="ignore"):
        alike = batch.phase, batch.equation, batch.segment_count
        for rows, method, part in by_method(batch, batch.method, *alike):
            if method.correlation:
                from checker.solver.two_phase.solve import two_phase_drops

                drops[rows] = two_phase_drops(part, pressure[rows], flows[rows])
                continue
            repeated = np.repeat(np.arange(len(rows)), flows.shape[1])
            cases, inlet = (
                part.take(repeated),
                (pressure[rows][repeated], temperature[rows][repeated]),
            )
            passage = from_inlet(method.model_for(cases), cases, flows[rows].ravel(), *inlet)
            drops[rows] = passage.drop.reshape(len(rows), -1)
    return drops


def _blocks(alike: Iterable[Ints]) -> Iterator[Ints]:
    for rows in alike:
        yield from np.array_split(rows, -(-len(rows) // _MOST_AT_ONCE))


def _solve_liquid(cases: Batch, store: Store) -> None:
    for rows, method, part in by_method(cases, cases.method):
        model = method.model_for(part)
        store.part(rows).operation(model, part, operate(model, part))


def _solve_gas(cases: Batch, store: Store) -> None:
    isothermal_model = ISOTHERMAL.model_for(cases)
    isothermal = operate(isothermal_model, cases)
    eta = shortfall(incompressible.METHOD.model, cases, isothermal).of_pressure
    methods = store.solution.method[store.rows] = choose_methods(cases, eta)
    for rows, method, part in by_method(cases, methods):
        reference = isothermal.take(rows)
        if method.friction:  # it chokes as isothermal flow would with that friction
            reference = operate(isothermal_model, part)
        operation, capacity = run_method(method, part, reference)
        # Choked between two pressures, a shortcut has taken over the isothermal solution.
        taken_over = np.isnan(part.flow) & operation.passage.choked
        taken_over &= method.chokes is Choking.AS_ISOTHERMAL
        for some in groups(taken_over):
            model = isothermal_model if taken_over[some[0]] else method.model_for(part)
            store.part(rows[some]).operation(model, subset(part, some), operation.take(some))
        solved = np.flatnonzero(store.solution.failure[store.rows[rows]] == Failure.NONE)
        errors = method_errors(method, part, reference)
        store.part(rows[solved]).metrics(
            eta=eta[rows[solved]],
            method_error=errors.of_pressure[solved],
            drop_error=errors.of_drop[solved],
        )
        is_rated = operation.failure == Failure.BEYOND_CHOKE
        is_rated[solved] = True
        rated = np.flatnonzero(is_rated)
        store.part(rows[rated]).metrics(
            choked_flow=capacity[rated], choking_margin=1 - operation.flow[rated] / capacity[rated]
        )


_SOLVERS = {Phase.GAS: _solve_gas, Phase.LIQUID: _solve_liquid}


def _solve_points(cases: Batch, store: Store) -> None:
    """Lines without a length, at the one condition that they give."""
    methods = store.solution.method[store.rows] = choose_methods(cases, np.nan * cases.flow)
    for rows, method, part in by_method(cases, methods):
        model, part_store = method.model_for(part), store.part(rows)
        pressure, at_inlet = given_pressure(part), ~np.isnan(part.inlet_pressure)
        temperature = stated_temperature(part, pressure)
        flow = mass_flow(part, temperature)
        operation = Operation.unknown(part)
        passage, source = operation.passage, (pressure, temperature)
        passage.source_pressure[:], passage.source_temperature[:] = np.where(
            at_inlet, source, np.nan
        )
        drop, temperature = into_pipe(model, Pipe(part, 0, flow * at_inlet), *source)
        pressure = pressure - drop
        inside = exit_pressure(model, Pipe(part, 0, flow), pressure, temperature)

        operation.flow[:] = flow
        operation.failure[np.isfinite(inside * flow)] = Failure.NONE
        beyond = np.flatnonzero(at_inlet & (inside > pressure))
        operation.failure[beyond] = Failure.BEYOND_CHOKE
        passage.inlet_pressure[0] = passage.outlet_pressure[0] = inside
        passage.inlet_temperature[0] = passage.outlet_temperature[0] = temperature
        passage.choking_length[0] = np.where(inside > pressure, 1.0, np.inf)
        part_store.operation(model, part, operation)

        unknown = dict.fromkeys(("back_pressure", "acceleration_drop", "static_drop"), np.nan)
        part_store.metrics(**unknown)
        for end, absent in (("inlet", ~at_inlet), ("outlet", at_inlet)):
            blanks = {f"{end}_{name}": np.nan for name in END_METRICS}
            part_store.part(np.flatnonzero(absent)).metrics(**blanks)
        if len(beyond):
            capacity = inlet_capacity(model, subset(part, beyond), *(at[beyond] for at in source))
            part_store.part(beyond).metrics(
                choked_flow=capacity, choking_margin=1 - flow[beyond] / capacity
            )
