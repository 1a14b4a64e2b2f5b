"""Inputs that are possible but unlikely: what the check `plausible-input` warns of.

The ranges are linegate's own. They are wide, and are there to catch a slip of unit or of decimal.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

import numpy as np

from checker.design.case import Case
from checker.design.case_table import CaseTable, Runs
from checker.design.doubts.hazen_williams import doubts_of_c_factors
from checker.design.doubts.named_fluid import doubts_of_named_fluids
from checker.design.doubts.slips import doubts_of_keys, doubts_of_losses
from checker.design.doubts.walls import doubts_of_walls
from checker.design.fluid.mixture import phases_at
from checker.design.fluid.named import is_usually_a_gas
from checker.design.givens.pipe import unused_defaults
from checker.design.layers import Layer
from checker.design.pipe.corner import CORNER
from checker.design.pipe.segments import Segment
from checker.model.batch import Batch, Bools, Floats, Friction, Phase
from checker.properties import NamedFluid
from checker.properties.mixture import Mixture
from checker.properties.stability import Phases
from checker.releases.earlier import replays_before
from checker.units.sizes import outer_diameter, outside_label, size_label

_DIAMETER_KEYS = ("inner_diameter", "outer_diameter", "size")
_DEW_POINT_DOUBT = 3.0  # K; how far a computed dew point may be out

# The rows to look at, and what to say of one; nothing, if it turns out to be fine.
Suspicion = tuple[Bools, Callable[[Case], str | None]]


def find_cautions(cases: Sequence[Case], batch: Batch) -> dict[int, tuple[str, ...]]:
    found: defaultdict[int, list[str]] = defaultdict(list)
    cases = CaseTable.of(cases)
    with np.errstate(all="ignore"):
        for row, remark in _of_pipes(cases, batch):
            found[row].append(remark)
        suspicions = [*_of_friction(batch), *_of_conditions(batch), *_of_fluid(cases, batch)]
    for suspect, describe in suspicions:
        for row in np.flatnonzero(suspect).tolist():
            if caution := describe(cases[row]):
                found[row].append(caution)
    if not replays_before("0.2.0"):
        with np.errstate(all="ignore"):
            for row, remark in _doubts(cases, batch):
                found[row].append(remark)
    return {row: tuple(found[row]) for row in sorted(found)}


def doubts_of_fluids(cases: CaseTable, batch: Batch) -> Iterator[tuple[int, str]]:
    """Those of the fluids alone, each with its row."""
    for suspect, describe in _of_fluid(cases, batch):
        for row in np.flatnonzero(suspect).tolist():
            if caution := describe(cases[row]):
                yield row, caution
    yield from doubts_of_named_fluids(cases)


def _doubts(cases: CaseTable, batch: Batch) -> Iterator[tuple[int, str]]:
    yield from doubts_of_named_fluids(cases)
    yield from doubts_of_c_factors(cases, batch)
    yield from doubts_of_keys(cases, batch)
    of_walls = doubts_of_walls(cases, batch)
    yield from _in_rows(cases, batch, (*of_walls, *doubts_of_losses(cases.segments, batch)))


def _in_rows(
    cases: CaseTable, batch: Batch, remarks: Iterable[tuple[int, str]]
) -> Iterator[tuple[int, str]]:
    """Remarks by index of segment, as remarks by row."""
    row_of, first = np.repeat(np.arange(len(cases)), batch.segment_count), batch.first_segment
    for index, remark in remarks:
        # The pipe as typed is another case's.
        if CORNER not in cases.segments.at(index).keys.values:
            row = int(row_of[index])
            place = f"in segment {index - first[row] + 1}, " if len(cases[row].pipe) > 1 else ""
            yield row, place + remark


def _of_friction(batch: Batch) -> Iterator[Suspicion]:
    yield (
        batch.fixed_friction < 0.008,
        partial(_key, "friction", "looks like a Fanning factor; the Darcy factor is 4 times that"),
    )
    yield (
        (batch.fixed_friction > 0.1) & (batch.friction == Friction.FIXED),
        partial(_key, "friction", "is above 0.1, which no turbulent flow has"),
    )


def _of_conditions(batch: Batch) -> Iterator[Suspicion]:
    yield batch.flow == 0, partial(_key, "flow", "is zero, so the case tests nothing of the size")
    for key in ("inlet_pressure", "outlet_pressure"):
        yield (
            _outside(getattr(batch, key), 100.0, 4000e5),
            partial(_key, key, "is outside the usual 1 mbar to 4,000 bar absolute"),
        )
    yield _outside(batch.temperature, 70.0, 1500.0), _extreme_temperature


def _of_fluid(cases: CaseTable, batch: Batch) -> Iterator[Suspicion]:
    named = cases.part("fluid").found(lambda fluid: fluid.named is not None) != 0
    is_gas, is_liquid = batch.phase == Phase.GAS, batch.phase == Phase.LIQUID
    gas, liquid = ~named & is_gas, ~named & is_liquid
    yield gas & _outside(batch.molar_mass, 1.9e-3, 0.4), _odd_molar_mass
    yield (
        gas & np.isnan(batch.temperature) & _outside(batch.gas_constant, 5e3, 1e7),
        partial(_property, "density", "is unlike that of any gas at this pressure"),
    )
    yield (
        is_gas & _outside(batch.gamma, 1.01, 1.8),
        partial(_property, "gamma", "is outside the usual 1.01 to 1.8"),
    )
    z = cases.alike_in("fluid", "source").found(_typed_z)
    yield gas & _outside(z, 0.2, 2.0), partial(_property, "z", "is outside the usual 0.2 to 2")
    yield (
        gas & _outside(batch.viscosity, 3e-6, 1.5e-4),
        partial(_property, "viscosity", "is outside a gas's usual 0.003 to 0.15 cP"),
    )
    yield (
        liquid & _outside(batch.viscosity, 3e-5, 100.0),
        partial(_property, "viscosity", "is outside a liquid's usual 0.03 to 100,000 cP"),
    )
    yield (
        liquid & (batch.density < 300),
        partial(_property, "density", 'is low for a liquid; if it is a gas, add "phase: gas"'),
    )
    yield (
        liquid & (batch.density > 14000),
        partial(_property, "density", "is more than that of mercury"),
    )
    yield liquid & (batch.density >= 300), _liquid_with_gas_keys
    yield named & is_liquid, _unexpected_liquid
    yield named & is_liquid, _estimated_viscosity
    yield named & is_gas, _nearly_wet


def _outside(values: Floats, lowest: float, highest: float) -> Bools:
    return (values < lowest) | (values > highest)


def _key(key: str, remark: str, owner: Case | Segment) -> str:
    return f"{owner.keys.quoted(key)} {remark}"


def _property(key: str, remark: str, case: Case) -> str:
    return f'the fluid\'s {key} "{_described(case).typed(key)}" {remark}'


def _described(case: Case) -> Layer:
    assert isinstance(case.source.definition, Layer)
    return case.source.definition


def _typed_z(case: Case) -> float:
    return 1.0 if case.fluid.named else _described(case).values.get("z") or 1.0


def _extreme_temperature(case: Case) -> str | None:
    key = case.conditions.temperature_key
    phase = case.keys.values.get("phase") or case.source.phase
    if key is None or (case.fluid.named and phase == Phase.LIQUID.keyword):
        return None
    return _key(key, "is outside the usual 70 to 1,500 K", case)


def _odd_molar_mass(case: Case) -> str:
    values = _described(case).values
    key = next(key for key in ("molar_mass", "specific_gravity", "density") if values.get(key))
    remark = "is outside the usual 2 to 400 g/mol"
    if key != "molar_mass":
        remark = f"means a molar mass of {1000 * case.fluid.molar_mass:.4g} g/mol, which {remark}"
    return _property(key, remark, case)


def _liquid_with_gas_keys(case: Case) -> str | None:
    values = _described(case).values
    if values.get("phase") or case.keys.values.get("phase"):
        return None
    key = next((key for key in ("gamma", "z") if values.get(key)), None)
    remark = "is for a gas, but a density with no phase means a liquid; state the phase"
    return key and _property(key, remark, case)


def _unexpected_liquid(case: Case) -> str | None:
    fluid = case.fluid.named
    assert isinstance(fluid, NamedFluid)
    if case.keys.values.get("phase") or case.source.phase or not is_usually_a_gas(fluid):
        return None
    return (
        f"{fluid.name} is a liquid at this pressure and temperature, and is checked as one; "
        'if that is meant, add "phase: liquid"'
    )


def _estimated_viscosity(case: Case) -> str | None:
    if not (case.fluid.named and case.fluid.viscosity_is_estimated):
        return None
    return (
        f"the viscosity of liquid {case.fluid.named.name} is an estimate, which can be out by a "
        "factor of 2 or more; give the liquid's density and viscosity as the fluid"
    )


def _nearly_wet(case: Case) -> str | None:
    mixture, conditions = case.fluid.named, case.conditions
    if not (isinstance(mixture, Mixture) and conditions.at_one_end):
        return None
    colder = conditions.temperature - _DEW_POINT_DOUBT
    if phases_at(mixture, conditions.pressure, colder) is Phases.GAS:
        return None
    return (
        f"the mixture is within {_DEW_POINT_DOUBT:g} K of its computed dew point, which is no "
        "more certain than that, so it may carry liquid"
    )


def _of_pipes(cases: CaseTable, batch: Batch) -> Iterator[tuple[int, str]]:
    """Each caution with its case's row."""
    remarks = (
        (index, describe(cases.segments.at(index)))
        for suspect, describe in _suspicions(cases.segments, batch)
        for index in np.flatnonzero(suspect).tolist()
        if CORNER not in cases.segments.at(index).keys.values
    )
    yield from _in_rows(cases, batch, remarks)
    for row in cases.rows_giving("segments"):
        if cases[row].keys.values["segments"]:
            yield from ((row, caution) for caution in _lost_defaults(cases[row]))


def _suspicions(
    segments: Runs[Segment], batch: Batch
) -> Iterator[tuple[Bools, Callable[[Segment], str]]]:
    pipe = batch.segments
    size = segments.column("bore.size")
    yield (pipe.roughness > 0.05 * pipe.diameter) | (pipe.roughness > 5e-3), _rough
    yield (
        (pipe.roughness > 0) & (pipe.roughness < 1e-7),
        partial(_key, "roughness", "is far smoother than drawn tube, which has 0.0015 mm"),
    )
    yield (
        np.isnan(size) & ((pipe.diameter < 0.5e-3) | (pipe.diameter > 5.0)),
        _odd_bore,
    )
    outside = np.full(len(size), np.nan)
    for nps in set(size[~np.isnan(size)].tolist()):
        outside[size == nps] = outer_diameter(nps)
    stated = segments.column("bore.outside")
    outside = np.where(np.isnan(stated), outside, stated)
    # The thickest standard wall leaves 0.29 of the outside diameter.
    yield (pipe.diameter < 0.25 * outside) | (pipe.diameter > outside), _unlike_its_size
    yield pipe.length > 5e6, partial(_key, "length", "is more than 5,000 km")


def _rough(segment: Segment) -> str:
    return (
        f"a roughness of {1000 * segment.surface.roughness:.3g} mm is very high for a bore of "
        f"{1000 * segment.bore.diameter:.4g} mm; new steel has 0.045 mm"
    )


def _unlike_its_size(segment: Segment) -> str:
    bore = segment.bore
    size = outside_label(bore.outside) if bore.by_outside else size_label(bore.size)
    return f"a bore of {1000 * bore.diameter:.4g} mm is unlike that of {size}"


def _odd_bore(segment: Segment) -> str:
    key = next(key for key in _DIAMETER_KEYS if segment.keys.values.get(key))
    bore = "is" if key == "inner_diameter" else "gives a bore"
    return _key(key, f"{bore} outside the usual 0.5 mm to 5 m", segment)


def _lost_defaults(case: Case) -> Iterator[str]:
    """An allowance that every other line gets must not vanish unseen."""
    for key in unused_defaults(case):
        value = case.keys.values[key]
        replaced = any(key in segment.keys.values for segment in case.pipe)
        if getattr(value, "value", value) and not replaced:
            yield (
                f"the {case.keys.quoted(key)} of the {case.keys.source(key).origin} is not applied "
                f'to segments; give a segment its own, or write "{key}: null" on the line'
            )
