"""A case's inputs as typed and as used, and what was assumed, for its calculation sheet."""

from collections.abc import Iterator
from dataclasses import replace
from math import isclose, isinf, isnan
from operator import attrgetter, indexOf

from checker.design.assumptions import gaps_of
from checker.design.case import Case
from checker.design.design import BY_DEFAULT, NOT_USED, PLAIN_LABELS, InputValue, input_row
from checker.design.device import NO_DEVICE, USUAL_VALVE
from checker.design.friction import friction_keys
from checker.design.givens.fluid import (
    ZERO_CELSIUS,
    fluid_assumptions,
    fluid_inputs,
    temperature_input,
)
from checker.design.givens.pipe import pipe_assumptions, pipe_inputs
from checker.design.givens.tolerances import tolerance_assumptions, with_tolerances
from checker.design.givens.two_phase import (
    boiling_temperature_input,
    two_phase_assumptions,
    two_phase_inputs,
)
from checker.design.layers import CASE
from checker.design.strength.givens import strength_inputs
from checker.design.values import deciding_keys
from checker.model.air import AT_OUTLET
from checker.model.batch import Friction, Phase
from checker.model.gaps import GapState
from checker.read.models.fields import UNKNOWN
from checker.read.models.keys import LINE_KEYS, LINE_VALUES
from checker.read.models.line import SPLIT_KEYS
from checker.solver.methods import BY_KEYWORD
from checker.units.conversion import FREE_AIR, is_free_air
from checker.units.display import format_number
from checker.units.kinds import Basis, Kind, Notation, Reference
from checker.units.parse import split_quantity, unit_conversion

_PRESSURE_KEYS = tuple(key for key in LINE_KEYS if LINE_KEYS[key].kind is Kind.PRESSURE)
_NUMERALS = "0123456789., "
_ONLY_FLOW = frozenset({"flow"})
_LABEL_KEYS = ("service", "tags", "notes", *PLAIN_LABELS)
_key_of = attrgetter("key")
_all_but_flow = attrgetter(*(name for name in Case._fields if name not in ("keys", "flow")))


def differ_only_in_flow(case: Case, other: Case) -> bool:
    """Of two cases of one line: whether they have the same assumptions, and all inputs but one."""
    own, others = case.keys.layers[0].values, other.keys.layers[0].values
    return (
        own.keys() == others.keys() == _ONLY_FLOW
        and case.flow > 0 < other.flow
        and own["flow"].text.lstrip(_NUMERALS) == others["flow"].text.lstrip(_NUMERALS)
        and case.solves
        and case.fluid.phase is not Phase.TWO_PHASE
        and "tolerances" not in case.keys.values
        and _all_but_flow(case) == _all_but_flow(other)
    )


def with_flow_of(case: Case, rows: tuple[InputValue, ...]) -> tuple[InputValue, ...]:
    """Its inputs, from those of a case that differs only in its flow."""
    place = indexOf(map(_key_of, rows), "flow")
    return (*rows[:place], _flow(case), *rows[place + 1 :])


def list_inputs(case: Case) -> tuple[InputValue, ...]:
    return with_tolerances(at_own_heights(_inputs(case), case), case)


def at_own_heights(rows: tuple[InputValue, ...], case: Case) -> tuple[InputValue, ...]:
    if not case.thinning:
        return rows
    return tuple(
        row._replace(atmosphere=case.outlet_atmosphere if row.key in AT_OUTLET else case.atmosphere)
        if row.kind is Kind.PRESSURE
        else row
        for row in rows
    )


def _inputs(case: Case) -> tuple[InputValue, ...]:
    of_fluid = two_phase_inputs if case.fluid.phase is Phase.TWO_PHASE else fluid_inputs
    return (
        *(of_fluid(case) if _has_fluid(case) else _as_typed(case, "fluid", "phase", *SPLIT_KEYS)),
        *(pipe_inputs(case) if _has_bore(case) else _as_typed(case, "size", "length", "rise")),
        *_conditions(case),
        *strength_inputs(case),
        *(() if case.device is NO_DEVICE and case.solves else _device(case)),
        *(_procedure(case) if case.solves else ()),
        *_labels(case),
    )


def _has_fluid(case: Case) -> bool:
    return "density" not in case.unknown and not isnan(case.conditions.pressure)


def _has_bore(case: Case) -> bool:
    return not isnan(case.pipe[0].bore.diameter)


def _as_typed(case: Case, *keys: str) -> Iterator[InputValue]:
    for key in filter(case.keys.values.get, keys):
        yield input_row(case.keys, key, case.keys.typed(key))


def _flow(case: Case) -> InputValue:
    if case.flow_is_volume:
        return input_row(case.keys, "flow", f"{format_number(case.flow)} m³/s actual")
    return input_row(case.keys, "flow", case.flow, Kind.MASS_FLOW)


def _conditions(case: Case) -> Iterator[InputValue]:
    keys, conditions = case.keys, case.conditions
    if case.flow_is_volume or not isnan(case.flow):
        yield _flow(case)
    if place := keys.values.get("inlet_at"):
        yield input_row(keys, "inlet_at", place)
    for key in ("inlet_pressure", "outlet_pressure"):
        if keys.values.get(key):
            yield input_row(keys, key, getattr(conditions, key), Kind.PRESSURE)
    if (key := conditions.temperature_key or "") and _has_fluid(case):
        yield (boiling_temperature_input if case.fluid.boiling else temperature_input)(case, key)
    elif key and not conditions.saturated:
        yield input_row(keys, key, conditions.temperature, Kind.TEMPERATURE)
    for key, kind in LINE_VALUES.items() if case.stated else ():
        if key in case.stated and (owner := deciding_keys(keys, key, case.atmosphere, case.pipe)):
            yield input_row(
                owner, key, UNKNOWN if isinf(case.stated[key]) else case.stated[key], kind
            )


def _device(case: Case) -> Iterator[InputValue]:
    keys, device = case.keys, case.device
    for key, value in device._asdict().items():
        if key == "valve" and value not in (None, USUAL_VALVE, keys.values.get(key)):
            yield InputValue(key, "", "the valve's node", str(value))
        elif isinstance(value, str):
            yield input_row(keys, key, value)
        elif isinstance(value, float) and not isnan(value):
            yield input_row(keys, key, value, LINE_KEYS[key].kind)
    if isnan(device.upstream_temperature) and keys.values.get("upstream_temperature"):
        yield input_row(keys, "upstream_temperature", "saturated liquid")
    elif isnan(device.upstream_temperature) and not isnan(device.upstream_pressure):
        yield InputValue("upstream_temperature", "", BY_DEFAULT, "that of the line's inlet")


def _procedure(case: Case) -> Iterator[InputValue]:
    keys, procedure = case.keys, case.procedure
    yield input_row(keys, "method", procedure.method.keyword)
    if "eta_threshold" in procedure.method.keys:
        yield input_row(keys, "eta_threshold", procedure.eta_threshold, Kind.FRACTION)
    elif keys.values.get("eta_threshold") and not keys.source("eta_threshold").is_defaults:
        yield input_row(keys, "eta_threshold", NOT_USED)
    if heat := "heat_transfer" in procedure.method.keys and keys.values.get("heat_transfer"):
        origin = keys.source("heat_transfer").origin
        for key, kind in (("u", Kind.HEAT_TRANSFER), ("ambient", Kind.TEMPERATURE)):
            typed = getattr(heat, key)
            yield InputValue(f"heat_transfer.{key}", typed.text, origin, typed.value, kind)
    elif "heat_transfer" in procedure.method.keys:
        yield input_row(keys, "heat_transfer", "none")
    elif keys.values.get("heat_transfer"):
        yield input_row(keys, "heat_transfer", NOT_USED)
    if "efficiency" in procedure.method.keys:
        yield input_row(keys, "efficiency", procedure.efficiency, Kind.NUMBER)
    if procedure.friction is Friction.HAZEN_WILLIAMS:
        owner = friction_keys(keys, case.pipe)
        yield input_row(owner, "hazen_williams", procedure.fixed_friction, Kind.NUMBER)
    elif procedure.method.friction:
        if keys.values.get("friction"):
            yield input_row(keys, "friction", NOT_USED)
    elif procedure.friction is Friction.FIXED:
        yield input_row(keys, "friction", procedure.fixed_friction, Kind.NUMBER)
    else:
        yield input_row(keys, "friction", procedure.friction.keyword)


def _labels(case: Case) -> Iterator[InputValue]:
    """The line's description shows its service, tags and notes, but not a case's own."""
    for key in filter(case.keys.values.get, _LABEL_KEYS):
        if key in PLAIN_LABELS or case.keys.source(key).origin == CASE:
            value = case.keys.values[key]
            yield input_row(case.keys, key, value if isinstance(value, str) else ", ".join(value))


def list_assumptions(case: Case) -> tuple[str, ...]:
    of_fluid = two_phase_assumptions if case.fluid.phase is Phase.TWO_PHASE else fluid_assumptions
    return (
        *tolerance_assumptions(case),
        *_assumed_for_gaps(case),
        *(of_fluid(case) if _has_fluid(case) else ()),
        *(pipe_assumptions(case) if _has_bore(case) else ()),
        *_assumed_of_conditions(case),
    )


def _assumed_for_gaps(case: Case) -> Iterator[str]:
    for gap in gaps_of(case):
        if gap.is_assumption:
            wall = case.pipe[0].bore.schedule
            typical = "" if _has_fluid(case) else case.source.typical  # or it is listed next
            details = {"schedule": wall and f"schedule {wall}", "fluid": typical}
            detail = f" ({details[gap.key]})" if details.get(gap.key) else ""
            stance = "accepts" if gap.state is GapState.ACCEPTED else "has not accepted"
            yield f"{gap.message[0].upper()}{gap.message[1:]}{detail}. The project {stance} this."


def _assumed_of_conditions(case: Case) -> Iterator[str]:
    keys = case.keys
    pressures = filter(None, map(keys.values.get, _PRESSURE_KEYS))
    if case.thinning:
        yield (
            f"Gauge pressures count from an atmosphere of {case.atmosphere / 1000:g} kPa at the "
            f"inlet and {case.outlet_atmosphere / 1000:g} kPa at the outlet."
        )
        if not isclose(case.thinning, case.scope.air.thinning):
            yield "The gas is taken to be the outside air itself, so it makes no draught."
    elif Basis.GAUGE in [pressure.basis for pressure in pressures]:
        yield f"Gauge pressures count from an atmosphere of {case.atmosphere / 1000:g} kPa."
    key = "gas_flow" if keys.values.get("gas_flow") else "flow"
    flow = keys.values.get(key)
    if flow and flow.basis is Basis.STANDARD_VOLUME and case.fluid.phase is not Phase.LIQUID:
        unit, reference = _reference_state(flow.text, keys.source(key).notation)
        yield (
            f"{unit} counts moles of ideal gas at {reference.temperature - ZERO_CELSIUS:.4g} °C "
            f"and {reference.pressure / 1000:.6g} kPa."
        )
    if case.flow_is_volume and case.fluid.phase is Phase.GAS:
        end = case.conditions.pressure_key.removesuffix("_pressure")
        yield f"The flow is an actual volume at the {end}."
    method = keys.values.get("method")
    if case.solves and method not in (None, case.procedure.method.keyword):
        if case.fluid.phase is Phase.LIQUID and (method, Phase.TWO_PHASE) not in BY_KEYWORD:
            yield f"The method {method} bears only on gases, so it is not used for this liquid."
        else:
            yield f"The method {method} is for another phase, so it is not used."


def _reference_state(flow: str, notation: Notation) -> tuple[str, Reference]:
    """A standard flow's unit, and the one reference state that its conversion depends on."""
    _, unit = split_quantity(flow, Kind.FLOW, notation)
    if is_free_air(unit):
        return unit, FREE_AIR
    conversion, other = unit_conversion(unit, Kind.FLOW, notation), Reference(1.0, 1.0)
    if unit_conversion(unit, Kind.FLOW, replace(notation, normal=other)) != conversion:
        return unit, notation.normal
    if unit_conversion(unit, Kind.FLOW, replace(notation, standard=other)) != conversion:
        return unit, notation.standard
    return unit, notation.standard_us
