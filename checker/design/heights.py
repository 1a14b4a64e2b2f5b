"""A gas line's gauge pressures, each counted from the atmosphere at its own height."""

from collections.abc import Sequence
from dataclasses import replace
from math import exp, isclose, isfinite, isnan, nan

import numpy as np

from checker.design.case import Case
from checker.design.case_table import CaseTable
from checker.design.columns import batch_of
from checker.design.conditions import stated_conditions
from checker.design.design import Facts, Heights
from checker.design.fluid.state import resolve_flow, resolve_fluid
from checker.design.values import resolve_values
from checker.model.air import Air
from checker.model.batch import Batch, Floats, Phase
from checker.solver.lines import solve
from checker.units.kinds import STANDARD_ATMOSPHERE, Basis

_MOLAR_MASS_OF_AIR = 0.028965
_ROUNDING = 0.005  # of a density or a molar mass that is typed to three figures
_ROOM_RANGE = 0.025  # the usual density stands for air from 14 to 28 degC
_NEAR_ATMOSPHERE = 0.01


def at_height(case: Case) -> Case:
    """Of a line on its own, whose inlet is at the stated atmosphere. Raises `InputError`."""
    pipe = case.pipe
    if not (pipe[0].run.rise or len(pipe) > 1):
        return case
    if not (air := case.scope.air).density or not is_gas(case):
        return case
    rises = [part.run.rise for part in pipe]
    if not any(rises) or isnan(rise := sum(rises)):
        return case
    own = None
    if case.solves and isclose(case.conditions.pressure, air.pressure, rel_tol=_NEAR_ATMOSPHERE):
        own = as_outside_air(case, air)
    thinning = (own or air).thinning
    outlet = _thinned(air.pressure, thinning, rise)
    is_still = own is not None and _is_open(case)
    if is_still:
        # By the line's own method, so that round-off between two columns drives no flow.
        found = solve(at_rest(batch_of([case]), air.pressure)).metrics["outlet_pressure"].item()
        outlet, is_still = (found, True) if isfinite(found) else (outlet, False)
    case = between(case, air.pressure, outlet, thinning)
    conditions = stated_conditions(case.keys, air.pressure, outlet)
    if case.solves and conditions.pressure != case.conditions.pressure:
        fluid = resolve_fluid(case.keys, case.source, conditions)
        case = case._replace(fluid=fluid, flow=resolve_flow(case.keys, fluid)[0])
    return case._replace(conditions=conditions, is_still=is_still and isnan(case.flow))


def _thinned(pressure: float, thinning: float, height: float) -> float:
    return pressure * exp(max(min(-thinning * height, 20), -20))  # finite for any slip of unit


def atmospheres_at(air: Air, heights: Sequence[float]) -> list[float]:
    return [_thinned(air.pressure, air.thinning, height) for height in heights]


def is_gas(case: Case) -> bool:
    return case.fluid.phase is Phase.GAS and "phase" not in case.unknown


def between(case: Case, inlet: float, outlet: float, thinning: float) -> Case:
    """With these atmospheres at its ends, and its own limits counted from them."""
    stated = resolve_values(case.keys, inlet, case.pipe, outlet)
    return case._replace(
        atmosphere=inlet, outlet_atmosphere=outlet, thinning=thinning, stated=stated
    )


def as_outside_air(case: Case, air: Air) -> Air | None:
    """The air with the gas's own density, if the setting cannot tell the two apart.

    The setting is a round figure. Its rounding must not act as a draught.
    """
    fluid, procedure = case.fluid, case.procedure
    is_air = isclose(fluid.molar_mass, _MOLAR_MASS_OF_AIR, rel_tol=_ROUNDING)
    if procedure.heat_transfer > 0 and not abs(procedure.ambient - fluid.temperature) < 1:
        return None
    if fluid.named is None:
        temperature = 1.0 if isnan(fluid.temperature) else fluid.temperature
        density = air.pressure / (fluid.gas_constant * temperature)
    elif is_air:
        state = np.array([air.pressure]), np.array([fluid.temperature])
        density = fluid.named.gas_state(*state).density.item()
    else:
        return None
    matches = isclose(density, air.density, rel_tol=_ROUNDING)
    if is_air and not air.is_stated:
        on_site = air.density * air.pressure / STANDARD_ATMOSPHERE
        matches |= isclose(density, on_site, rel_tol=_ROOM_RANGE)
    return air._replace(density=density) if matches else None


def _is_open(case: Case) -> bool:
    """Whether nothing but the atmosphere bears on it."""
    inlet, outlet = case.conditions.inlet_pressure, case.keys.values.get("outlet_pressure")
    return (
        not case.flow > 0
        and (isnan(inlet) or isclose(inlet, case.atmosphere))
        and (outlet is None or (outlet.basis is Basis.GAUGE and not outlet.value))
    )


def at_rest(batch: Batch, inlet: float | Floats) -> Batch:
    zeros = np.zeros(len(batch))
    return replace(batch, flow=zeros, inlet_pressure=zeros + inlet, outlet_pressure=zeros + nan)


def with_still_air(batch: Batch, cases: Sequence[Case]) -> Batch:
    """Its flow is known to be 0, so it is not sought between two pressures."""
    still = CaseTable.of(cases).column("is_still") != 0
    if not still.any():
        return batch
    flow, outlet = np.where(still, 0.0, batch.flow), np.where(still, nan, batch.outlet_pressure)
    return replace(batch, flow=flow, outlet_pressure=outlet)


def with_heights(facts: Facts, cases: Sequence[Case]) -> Facts:
    rows = ((row, cases[row]) for row in CaseTable.of(cases).rows_with("thinning"))
    heights = {
        row: Heights(
            case.outlet_atmosphere, case.thinning, _has_absolute_design(case), case.is_still
        )
        for row, case in rows
    }
    return replace(facts, heights=heights) if heights else facts


def _has_absolute_design(case: Case) -> bool:
    typed = (
        keys.values.get("design_pressure") for keys in (case.keys, *(p.keys for p in case.pipe))
    )
    return any(each and each.basis is not Basis.GAUGE for each in typed)
