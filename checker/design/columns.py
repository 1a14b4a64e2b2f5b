"""Resolved cases to the solver's columns and the judge's facts."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from operator import attrgetter

import numpy as np

from checker.design.assumptions import gaps_by_row
from checker.design.case import Case, phases_of
from checker.design.case_table import CaseTable
from checker.design.design import PLAIN_LABELS, Facts
from checker.design.device import Device
from checker.design.doubts.two_phase import doubts_of_two_phases
from checker.design.fluid.source import FluidProperties
from checker.design.pipe.ends import bare_entrances
from checker.design.pipe.segments import Pipe, Segment, narrowest
from checker.design.plausibility import doubts_of_fluids, find_cautions
from checker.design.strength.case import strengths_of
from checker.model.batch import Batch, EquationOfState, Phase, Segments
from checker.problems import Location
from checker.properties import NamedFluid
from checker.properties.dense import dense_side
from checker.read.models.keys import LINE_VALUES

_SERVICE = attrgetter("service")


def batch_of(cases: Sequence[Case]) -> Batch:
    table = CaseTable.of(cases)
    segments, fluids, column = table.segments, table.part("fluid"), table.column
    gases = list(map(_gas_equation, fluids.distinct))
    equations = tuple(filter(None, dict.fromkeys(gases)))
    index = {None: -1} | {gas: number for number, gas in enumerate(equations)}
    batch = Batch(
        segments=Segments(
            diameter=segments.column("bore.diameter"),
            length=segments.column("run.length"),
            rise=segments.column("run.rise"),
            roughness=segments.column("surface.roughness"),
            k=segments.column("k"),
            equivalent_length=segments.column("run.equivalent_length"),
            expansion_k=segments.column("expansion_k"),
        ),
        segment_count=table.segment_count,
        method=table.part("procedure").found(attrgetter("method_code")).astype(np.intp),
        eta_threshold=column("procedure.eta_threshold"),
        friction=column("procedure.friction").astype(np.intp),
        fixed_friction=column("procedure.fixed_friction"),
        efficiency=column("procedure.efficiency"),
        heat_transfer=column("procedure.heat_transfer"),
        ambient=column("procedure.ambient"),
        flow=column("flow"),
        flow_is_volume=column("flow_is_volume") != 0,
        inlet_pressure=column("conditions.inlet_pressure"),
        outlet_pressure=column("conditions.outlet_pressure"),
        temperature=column("fluid.temperature"),
        temperature_at_outlet=column("conditions.temperature_at_outlet") != 0,
        saturated=column("fluid.saturated") != 0,
        phase=column("fluid.phase").astype(np.intp),
        gas_constant=column("fluid.gas_constant"),
        molar_mass=column("fluid.molar_mass"),
        gamma=column("fluid.gamma"),
        viscosity=column("fluid.viscosity"),
        density=column("fluid.density"),
        vapor_pressure=column("fluid.vapor_pressure"),
        equation=np.array([index[gas] for gas in gases], dtype=np.intp)[fluids.of_row],
        equations=equations,
        upstream_pressure=column("device.upstream_pressure"),
        upstream_temperature=column("device.upstream_temperature"),
        from_vessel=np.array(table.key("inlet_at"), object) == "vessel",
        dense_equation=fluids.objects(_dense_equation),
        compressibility=column("fluid.compressibility"),
        solves=column("solves") != 0,
    )
    if not (batch.phase == Phase.TWO_PHASE).any():
        return batch
    return replace(
        batch,
        quality=column("fluid.quality"),
        liquid_density=column("fluid.liquid_density"),
        liquid_viscosity=column("fluid.liquid_viscosity"),
        surface_tension=column("fluid.surface_tension"),
        boiling=fluids.objects(attrgetter("boiling")),
    )


def _gas_equation(fluid: FluidProperties) -> EquationOfState | None:
    if fluid.parts:
        return _gas_equation(fluid.parts[0].fluid)
    if fluid.named is None or fluid.phase is not Phase.GAS:
        return None
    return _dense_equation(fluid) if fluid.is_dense else fluid.named


def _dense_equation(fluid: FluidProperties) -> EquationOfState | None:
    if not isinstance(fluid.named, NamedFluid) or fluid.phase is Phase.TWO_PHASE:
        return None
    return dense_side(fluid.named)


def facts_of(
    cases: Sequence[Case], labels: Sequence[tuple[str, str, Location]], batch: Batch
) -> Facts:
    """`labels` has each case's line id, its own name and its location."""
    table = CaseTable.of(cases)
    segments, pipes, devices = table.segments, table.part("pipe"), table.part("device")
    services = zip(table.key("service"), table.part("source").each(_SERVICE), strict=True)
    unknown, skips = table.field("unknown"), table.key("skip")
    return Facts(
        line=[line for line, _, _ in labels],
        case=[name for _, name, _ in labels],
        location=[location for _, _, location in labels],
        service=[typed or implied for typed, implied in services],
        fluid=table.alike_in("fluid", "source").each(fluid_names),
        material=pipes.each(partial(_names, attrgetter("surface.material"))),
        pipe_class=pipes.each(partial(_names, attrgetter("pipe_class"))),
        tags=[tags or () for tags in table.key("tags")],
        size=pipes.found(lambda pipe: narrowest(pipe).bore.size),
        atmosphere=table.column("atmosphere"),
        values={
            name: devices.column(name) if name in Device._fields else table.stated(name)
            for name in LINE_VALUES
        },
        labels={name: table.key(name) for name in PLAIN_LABELS},
        cautions=_cautions(table, batch),
        strength=strengths_of(table),
        valve_k=segments.column("valve_k"),
        chokes_at=segments.column("chokes_at"),
        laminar_k=segments.column("laminar_k"),
        bare_entrances=bare_entrances(batch, segments.column("has_entrance"), cases),
        valve=devices.each(attrgetter("valve")),
        relief_part=devices.each(attrgetter("relief_part")),
        codes=_codes(table),
        gaps=gaps_by_row(table),
        unknown={row: unknown[row] for row in table.rows_with("unknown")},
        skips={
            row: skips[row]
            for row in table.rows_giving("skip")
            if skips[row] and not table[row].solves
        },
    )


def _codes(cases: CaseTable) -> dict[int, str]:
    metas = enumerate(cases.key("meta")) if "meta" in cases.given_keys else ()
    return {row: code for row, meta in metas if meta and isinstance(code := meta.get("code"), str)}


def _cautions(cases: CaseTable, batch: Batch) -> dict[int, tuple[str, ...]]:
    """Of the cases that have a fluid, a pressure and a bore."""
    if all(cases.field("solves")):
        return _with_phases(cases, batch)
    rows = [row for row, case in enumerate(cases) if case.solves or _lacks_only_flow(case)]
    chosen = CaseTable(cases[row] for row in rows)
    found = _with_phases(chosen, batch.take(np.array(rows, dtype=np.intp)))
    return {rows[index]: cautions for index, cautions in found.items()}


def _with_phases(cases: CaseTable, batch: Batch) -> dict[int, tuple[str, ...]]:
    """Each phase of a two-phase case is doubted as it would be alone."""
    found = find_cautions(cases, batch)
    rows = np.flatnonzero(batch.phase == Phase.TWO_PHASE).tolist()
    doubts = [(row, doubt) for row in rows for doubt in doubts_of_two_phases(cases[row])]
    if rows:
        states = cases.alike_in("fluid", "conditions")
        parts = [(at, *part) for at, case in enumerate(states.distinct) for part in phases_of(case)]
        alone = CaseTable(case for _, _, case in parts)
        of_state: dict[int, list[str]] = {}
        for index, doubt in doubts_of_fluids(alone, batch_of(alone)) if alone else ():
            at, name, _ = parts[index]
            remark = f"in the {name}, " + doubt.partition("; if it is a gas")[0]
            of_state.setdefault(at, []).append(remark)
        doubts += ((row, each) for row in rows for each in of_state.get(states.of_row[row], ()))
    for row, doubt in doubts:
        found[row] = (*found.get(row, ()), doubt)
    return dict(sorted(found.items()))


def _lacks_only_flow(case: Case) -> bool:
    return all(gap.is_assumption or gap.key == "flow" for gap in case.gaps)


def _names(name_of: Callable[[Segment], str | None], pipe: Pipe) -> tuple[str, ...]:
    """Those of its segments. Beside others, "" stands for a segment that has none."""
    if len(pipe) == 1:
        return (name,) if (name := name_of(pipe[0])) else ()
    names = tuple(dict.fromkeys(name_of(segment) or "" for segment in pipe))
    return names if any(names) else ()


def fluid_names(case: Case) -> tuple[str, ...]:
    named, source = case.fluid.named, case.source
    if named is None or named is source.definition:
        return source.names
    return tuple(dict.fromkeys(source.names + named.names))
