"""Calculation sheets for chosen lines."""

import math
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import compress

import numpy as np

from checker.calculation.case import Case
from checker.calculation.givens import line_givens
from checker.calculation.steps import method_reason, steps
from checker.calculation.strength import strength_steps
from checker.calculation.two_phase import by_method, mixture_properties, pattern_place
from checker.constants import GAS_CONSTANT
from checker.design.design import Design
from checker.model.batch import Batch, Ints, Phase
from checker.result.calculation import Calculation, CurvePoint, Figure, Station
from checker.result.run import CaseKey
from checker.solver.dense import as_solved
from checker.solver.lines import drops_at
from checker.solver.methods import method_of
from checker.solver.pipe import Choking
from checker.solver.solution import Failure, Solution
from checker.solver.vessel import leaves_a_vessel
from checker.units.kinds import Kind

# Shares of the highest flow, closer where the curve turns up towards the choke.
_CURVE_SHARES = np.sin(np.linspace(0, np.pi / 2, 17))
_CURVE_END = 1.5  # times the flow of a line that cannot choke

# These make a named tuple in a third of the time, and a case has dozens.
_station, _point = partial(tuple.__new__, Station), partial(tuple.__new__, CurvePoint)


def calculations(
    design: Design,
    solution: Solution,
    line_ids: Sequence[str],
    curved: Container[CaseKey] | None = None,
) -> dict[CaseKey, Calculation]:
    """Only the `curved` cases, if they are given, have their drop against flow."""
    wanted, batch = set(line_ids), as_solved(design.batch, solution)
    lines = [line for line in design.lines if line.id in wanted]
    rows = {
        (line.id, case.name): case.row
        for line in lines
        for case in line.cases
        if case.row is not None
    }
    givens = {
        (line.id, name): given
        for line in lines
        for name, given in line_givens(design, solution, line).items()
    }
    drawn = [row for key, row in rows.items() if curved is None or key in curved]
    curves = _curves(batch, solution, np.array(drawn, dtype=np.intp)) if drawn else {}
    solved = [row for row in rows.values() if design.cases[row].solves]
    compared = by_method(batch, np.array(solved, dtype=np.intp))
    first, sheets = batch.first_segment, {}
    for key, row in rows.items():
        case = Case(batch, solution, row, range(first[row], first[row] + batch.segment_count[row]))
        curve = curves.get(row, ())
        mark = design.facts.network.get(row)
        is_worked = not (mark and mark.failure)  # a network with no solution gives it no flow
        is_solved = is_worked and design.cases[row].solves
        point = CurvePoint(abs(case.metric("mass_flow")), case.metric("pressure_drop"))
        sheets[key] = Calculation(
            inputs=givens[key].inputs,
            assumptions=givens[key].assumptions,
            properties=tuple(
                item
                for item in _PROPERTIES[case.phase](case)
                if is_worked and math.isfinite(item.value)
            ),
            method_reason=method_reason(case) if is_solved else "",
            steps=(*(steps(case) if is_solved else ()), *strength_steps(design.cases[row])),
            stations=_stations(case),
            curve=curve,
            choke=curve[-1] if curve and case.can_choke else None,
            operating_point=None if math.isnan(point.drop) else point,
            by_method=compared.get(row, ()),
            pattern_place=pattern_place(case),
        )
    return sheets


def _curves(batch: Batch, solution: Solution, rows: Ints) -> dict[int, tuple[CurvePoint, ...]]:
    metrics = solution.metrics
    endless = {
        row: method_of(solution.method[row], Phase(batch.phase[row])).chokes is Choking.NEVER
        for row in rows.tolist()
    }
    beyond = _CURVE_END * np.abs(metrics["mass_flow"][rows])
    highest = np.where([endless[row] for row in rows], beyond, metrics["choked_flow"][rows])
    drawn = (highest > 0) & ~np.isnan(batch.segments.length[batch.first_segment[rows]])
    rows, flows = rows[drawn], highest[drawn, None] * _CURVE_SHARES
    pressure, temperature = (
        np.where(leaves_a_vessel(batch), metrics[f"source_{name}"], metrics[f"inlet_{name}"])[rows]
        for name in ("pressure", "temperature")
    )
    cases = replace(batch.take(rows), method=solution.method[rows])
    drops = drops_at(cases, pressure, temperature, flows)
    curves = {}
    columns = rows, flows, drops, drops < pressure[:, None]
    for row, flow, drop, possible in zip(*(column.tolist() for column in columns), strict=True):
        if sum(possible) > 1 and (endless[row] or possible[-1]):
            curves[row] = tuple(map(_point, compress(zip(flow, drop, strict=True), possible)))
    return curves


def _liquid_properties(case: Case) -> Iterator[Figure]:
    yield Figure("Density", case.given("density"), Kind.DENSITY)
    yield Figure("Viscosity", case.given("viscosity"), Kind.VISCOSITY)
    yield Figure("Vapour pressure", case.given("vapor_pressure"), Kind.ABSOLUTE_PRESSURE)


def _gas_properties(case: Case) -> Iterator[Figure]:
    molar_mass, segments = case.given("molar_mass"), case.segments
    yield Figure("Molar mass", molar_mass, Kind.MOLAR_MASS)
    if not case.named_gas:
        yield Figure("Cp/Cv", case.given("gamma"), Kind.NUMBER)
    viscosity = segments[0].viscosity if case.named_gas else case.given("viscosity")
    yield Figure("Viscosity", viscosity, Kind.VISCOSITY)
    ends = {"at the inlet": segments[0].inlet, "at the outlet": segments[-1].outlet}
    for place, end in ends.items() if case.has_length else [("as stated", segments[0].inlet)]:
        z = end.pressure * molar_mass / (end.density * GAS_CONSTANT * end.temperature)
        yield Figure(f"Z {place}", z, Kind.NUMBER)
        if end.mach:
            yield Figure(f"Speed of sound {place}", end.velocity / end.mach, Kind.VELOCITY)


_PROPERTIES = {
    Phase.GAS: _gas_properties,
    Phase.LIQUID: _liquid_properties,
    Phase.TWO_PHASE: mixture_properties,
}


def _stations(case: Case) -> tuple[Station, ...]:
    if case.failure is not Failure.NONE or not case.has_length:
        return ()
    position, pressure, temperature, velocity, mach = map(case.along, Station._fields)
    columns = position, pressure, _where_known(temperature), velocity, _where_known(mach)
    return tuple(map(_station, zip(*columns, strict=True)))


def _where_known(values: list[float]) -> Sequence[float | None]:
    return [None if math.isnan(at) else at for at in values] if math.isnan(sum(values)) else values
