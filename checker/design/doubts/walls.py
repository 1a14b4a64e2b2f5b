"""A material far outside its range of temperature, and a wall that could not hold its pressure."""

from collections.abc import Iterator

import numpy as np

from checker.design.case import Case
from checker.design.case_table import CaseTable
from checker.design.pipe.corner import CORNER
from checker.design.pipe.segments import Segment
from checker.model.batch import Batch, Floats
from checker.properties.materials import ANY_METAL, DEFAULT_MATERIAL, Material, properties_of

_ZERO_CELSIUS = 273.15
_THINNEST = 1 / 400  # of the outside diameter; schedule 5 has 1/140


def hoop_stress(gauge_pressure: Floats, outside: Floats, bore: Floats) -> Floats:
    """Barlow's formula on the mean diameter: p (D - t) / 2t.

    >>> float(hoop_stress(np.array(1e6), np.array(0.110), np.array(0.090)).round())
    5000000.0
    """
    return gauge_pressure * (outside + bore) / (2 * (outside - bore))


def doubts_of_walls(cases: CaseTable, batch: Batch) -> Iterator[tuple[int, str]]:
    """Each with its index among the segments."""
    row_of = np.repeat(np.arange(len(cases)), batch.segment_count)
    segments, design_pressure = cases.segments, cases.stated("design_pressure")
    names = list(map(_stated_material, segments.distinct))
    number = {name: index for index, name in enumerate(dict.fromkeys(names))}
    kinds = [properties_of(name) if name else ANY_METAL for name in number]
    limits = np.array([(at.coldest, at.hottest, at.stress) for at in kinds]).reshape(-1, 3)
    kind_of = np.array([number[name] for name in names], dtype=np.intp)[segments.of_row]
    coldest, hottest, bearable = limits[kind_of].T

    celsius = batch.temperature[row_of] - _ZERO_CELSIUS
    outside = segments.column("bore.outside")
    bore = batch.segments.diameter
    atmosphere = cases.column("atmosphere")
    operating, design = (
        hoop_stress((pressure - atmosphere)[row_of], outside, bore) / 1e6
        for pressure in (np.fmax(batch.inlet_pressure, batch.outlet_pressure), design_pressure)
    )
    too_hot_or_cold = (celsius < coldest) | (celsius > hottest)
    too_thin = (outside - bore) / 2 < _THINNEST * outside
    suspect = too_hot_or_cold | too_thin | (np.fmax(operating, design) > bearable)
    for index in np.flatnonzero(suspect).tolist():
        row = int(row_of[index])
        if CORNER in cases[row].keys.values:  # the pipe as typed is another case's
            continue
        case, kind = cases[row], kinds[kind_of[index]]
        name = names[segments.of_row[index]] or "steel"
        wall = f"a wall of {500 * (outside[index] - bore[index]):.3g} mm"
        if too_hot_or_cold[index]:
            yield index, _out_of_range(case, name, kind, celsius[index])
        if too_thin[index]:
            yield index, f"{wall} is too thin for a pipe of {1000 * outside[index]:.4g} mm"
        elif operating[index] > kind.stress:
            at_inlet = not batch.outlet_pressure[row] > np.nan_to_num(batch.inlet_pressure[row])
            key = "inlet_pressure" if at_inlet else "outlet_pressure"
            yield index, _overstressed(case, key, wall, operating[index], name)
        elif design[index] > kind.stress and len(case.pipe) == 1:
            yield index, _overstressed(case, "design_pressure", wall, design[index], name)


def _stated_material(segment: Segment) -> str | None:
    """The default stands for a roughness alone: a cold or hot line may be of any steel."""
    material = segment.surface.material
    return (
        None if material == DEFAULT_MATERIAL and "material" not in segment.keys.values else material
    )


def _out_of_range(case: Case, name: str, kind: Material, celsius: float) -> str:
    key = case.conditions.temperature_key
    typed = case.keys.quoted(key) if key and case.keys.values.get(key) else f"{celsius:.0f} degC"
    if celsius > kind.hottest:
        return f"{typed} is too hot for {name}, which is not used above {kind.hottest:g} degC"
    return f"{typed} is too cold for {name}, which is not used below {kind.coldest:g} degC"


def _overstressed(case: Case, key: str, wall: str, stress: float, name: str) -> str:
    typed = case.keys.quoted(key) if case.keys.values.get(key) else "the pressure"
    return f"{typed} puts a hoop stress of {stress:,.0f} MPa on {wall}, more than {name} bears"
