"""Limits, losses and settings that look like a slip of unit, often by a factor of a thousand."""

from collections.abc import Iterator

import numpy as np

from checker.design.case import Case
from checker.design.case_table import CaseTable, Runs
from checker.design.pipe.corner import CORNER
from checker.design.pipe.segments import Segment
from checker.model.batch import Batch, Bools, Floats, Phase

_LEAST_VALVE_K, _MOST_VALVE_K = 0.003, 1e8  # a full-bore ball valve has 0.03


def doubts_of_keys(cases: CaseTable, batch: Batch) -> Iterator[tuple[int, str]]:
    atmosphere = cases.column("atmosphere")
    for row in np.flatnonzero((atmosphere < 50e3) | (atmosphere > 130e3)).tolist():
        yield row, f"the atmosphere of {atmosphere[row] / 1e3:g} kPa is outside the usual 50 to 130"
    for key, suspect, remark in (*_of_limits(cases, batch, atmosphere), *_of_method(batch)):
        for row in np.flatnonzero(suspect).tolist():
            if typed := _typed(cases[row], key):
                yield row, f"{typed} {remark}"
    for row in cases.rows_giving("tolerances"):
        case = cases[row]
        if case.keys.values["tolerances"] and CORNER not in case.keys.values:
            yield from ((row, doubt) for doubt in _of_tolerances(case))


def _typed(case: Case, path: str) -> str | None:
    key, _, part = path.partition(".")
    owners = (case.keys, *(segment.keys for segment in case.pipe))
    keys = next((each for each in owners if each.values.get(key) is not None), None)
    if keys is None or not part:
        return keys and keys.quoted(key)
    return f'{key} {part} "{getattr(keys.values[key], part).text}"'


def _of_limits(
    cases: CaseTable, batch: Batch, atmosphere: Floats
) -> Iterator[tuple[str, Bools, str]]:
    """A limit that is far too strict fails the line, so only the loose side needs a doubt."""
    inlet, is_liquid = batch.inlet_pressure, batch.phase == Phase.LIQUID
    never = "is so loose that no line could fail it"
    yield "max_velocity", cases.stated("max_velocity") > np.where(is_liquid, 100.0, 1000.0), never
    gradient = cases.stated("max_friction_gradient")
    yield "max_friction_gradient", gradient > np.where(is_liquid, 3e4, 1e4), never
    drop = cases.stated("max_pressure_drop")
    far_above = (drop > 5 * inlet) & (drop > 20e5)
    yield "max_pressure_drop", far_above | (drop > 1000e5), "is far more than the line has to lose"
    least = cases.stated("min_outlet_pressure")
    outlet_air = cases.column("outlet_atmosphere")
    gauge = least - np.where(outlet_air != 0, outlet_air, atmosphere)
    yield (
        "min_outlet_pressure",
        (least < inlet / 1000) | ((gauge > 1) & (gauge < (inlet - atmosphere) / 1000)),
        "is less than a thousandth of the inlet pressure",
    )
    set_pressure = cases.column("device.set_pressure")
    before = cases.column("device.upstream_pressure")
    highest = np.fmax(inlet, batch.outlet_pressure)
    for key, pressure in (
        ("design_pressure", cases.stated("design_pressure")),
        ("set_pressure", set_pressure),
        ("upstream_pressure", before),
    ):
        is_far = (pressure > 5000e5) | ((pressure > 900e5) & (pressure > 100 * highest))
        yield key, is_far, "is far above the pressures of this line and of any usual plant"
    yield "design_temperature", cases.stated("design_temperature") > 1500, "is above 1,500 K"
    yield (
        "min_design_temperature",
        (cases.stated("min_design_temperature") < 60) & (batch.temperature > 200),
        "is below 60 K, far colder than the line",
    )
    upstream = cases.column("device.upstream_temperature")
    is_odd = (upstream > 1500) | ((upstream < 70) & (batch.temperature > 150))
    yield "upstream_temperature", is_odd, "is outside the usual 70 to 1,500 K"


def _of_method(batch: Batch) -> Iterator[tuple[str, Bools, str]]:
    efficiency, u, ambient = batch.efficiency, batch.heat_transfer, batch.ambient
    yield "efficiency", (efficiency < 0.5) | (efficiency > 1.1), "is outside the usual 0.5 to 1.1"
    yield (
        "eta_threshold",
        batch.eta_threshold > 0.5,
        "lets a gas pass as incompressible at any drop",
    )
    yield (
        "heat_transfer.u",
        (u > 0) & ((u < 0.005) | (u > 5000)),
        "is outside the usual 0.005 to 5,000 W/m2K",
    )
    is_odd = (ambient > 1500) | ((ambient < 150) & (batch.temperature > 200))
    yield "heat_transfer.ambient", is_odd, "is outside the usual 150 to 1,500 K"


def _of_tolerances(case: Case) -> Iterator[str]:
    given = case.keys.values["tolerances"]
    bore = min(segment.bore.diameter for segment in case.pipe)
    # The most that is usual, as a share and as a length.
    for key, share, length in (
        ("flow", 3, 0),
        (given.bore_key, 0.3, 0.3 * bore),
        ("roughness", 100, 5e-3),
    ):
        tolerance = getattr(given, key)
        if tolerance and tolerance.amount > (length if tolerance.is_length else share):
            yield f'the tolerance of "{tolerance.magnitude}" on {key} is far wider than is usual'


def doubts_of_losses(segments: Runs[Segment], batch: Batch) -> Iterator[tuple[int, str]]:
    """Each with its index among the segments."""
    pipe = batch.segments
    typed_k = segments.column("run.k")
    is_whole_line = np.repeat(batch.segment_count == 1, batch.segment_count)
    for key, suspect, remark in (
        ("k", typed_k > 1e5, "is more than that of a valve that is all but shut"),
        ("rise", np.abs(pipe.rise) > 12e3, "is more than 12 km"),
        ("length", is_whole_line & (pipe.length < pipe.diameter / 2), "is less than the radius"),
        (
            "equivalent_length",
            pipe.equivalent_length > np.fmax(1e5 * pipe.diameter, 10 * pipe.length),
            "is more than 100,000 diameters",
        ),
    ):
        for index in np.flatnonzero(suspect).tolist():
            if segments.at(index).keys.values.get(key):
                yield index, f"{segments.at(index).keys.quoted(key)} {remark}"
    valve_k = segments.column("valve_k")
    for index in np.flatnonzero(valve_k).tolist():
        segment = segments.at(index)
        for loss in segment.fittings:
            if loss.given_by in ("cv", "kv") and not _LEAST_VALVE_K <= loss.k <= _MOST_VALVE_K:
                fittings = segment.keys.values["fittings"]
                value = getattr(fittings[loss.name], loss.given_by)
                side = "large" if loss.k < 1 else "small"
                bore = f"a bore of {1000 * segment.bore.diameter:.4g} mm"
                yield index, f'{loss.given_by} "{value:g}" of {loss.name} is too {side} for {bore}'
