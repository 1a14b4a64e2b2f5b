"""What the sheet of a pump, a valve or the like says of its inputs, and of what was assumed."""

from collections.abc import Iterator
from math import isnan

from checker.constants import GRAVITY
from checker.design.design import NOT_USED, InputValue, input_row
from checker.design.fluid.source import FluidProperties
from checker.design.layers import Keys
from checker.model.batch import Phase
from checker.model.equipment import (
    RANGEABILITY,
    USUAL_CHARACTERISTIC,
    USUAL_FL,
    USUAL_XT,
    Characteristic,
    DeviceKind,
    Equipment,
)
from checker.read.models.equipment import VALVE_DUTIES, CurvePoint
from checker.units.kinds import Basis, Kind

_KINDS = {
    "best_flow": Kind.VOLUME_FLOW,
    "npsh_required": Kind.LENGTH,
    "ratio": Kind.NUMBER,
    "outlet_pressure": Kind.PRESSURE,
    "outlet_temperature": Kind.TEMPERATURE,
    "fl": Kind.NUMBER,
    "xt": Kind.NUMBER,
    "opening": Kind.FRACTION,
    "drop": Kind.PRESSURE_DIFFERENCE,
    "size": Kind.DIAMETER,
    "bore": Kind.DIAMETER,
}
_OF_OTHER_PHASE = {Phase.LIQUID: "xt", Phase.GAS: "fl"}
_AT_ZERO = {"flow": "holds no flow", "opening": "has no opening", "speed": "has no speed"}


def equipment_inputs(
    keys: Keys, given: Equipment, fluid: FluidProperties, atmosphere: float | None
) -> Iterator[InputValue]:
    """`atmosphere` is that at its outlet, where it is not the network's."""
    values = keys.values
    yield input_row(keys, "kind", given.kind.value)
    if "closed" in values:
        yield input_row(keys, "closed", "yes" if values["closed"] else "no")
    if "flow" in values:
        kind = Kind.VOLUME_FLOW if given.flow_is_volume else Kind.MASS_FLOW
        yield input_row(keys, "flow", given.flow, kind)
    if given.curve:
        typed = "; ".join(map(_typed_point, values["curve"]))
        yield input_row(keys, "curve", f"{len(given.curve)} points")._replace(typed=typed)
        yield input_row(keys, "speed", given.speed, Kind.FRACTION)
    elif "speed" in values:
        yield input_row(keys, "speed", NOT_USED)
    if "rated_speed" in values:
        yield input_row(keys, "rated_speed", f"{60 * values['rated_speed'].value:g} rpm")
    if "cv" in values:
        yield input_row(keys, "cv", f"Kv {given.kv:.4g}")
    if "kv" in values:
        yield input_row(keys, "kv", given.kv, Kind.NUMBER)
    if given.characteristic:
        yield input_row(keys, "characteristic", given.characteristic.value)
    for key, kind in _KINDS.items():
        if isnan(used := getattr(given, key)):
            continue
        if key == _OF_OTHER_PHASE[fluid.phase]:
            yield input_row(keys, key, NOT_USED)
        else:
            row = input_row(keys, key, used, kind)
            yield row._replace(atmosphere=atmosphere) if kind is Kind.PRESSURE else row
    if "notes" in values:
        yield input_row(keys, "notes", values["notes"])
    for name, text in values.get("meta", {}).items():
        yield InputValue(f"meta.{name}", str(text), keys.source("meta").origin, NOT_USED)


def _typed_point(point: CurvePoint) -> str:
    others = [f"NPSH {point.npsh_required.text}"] if point.npsh_required else []
    others += [point.efficiency.text] if point.efficiency else []
    return f"{point.head.text} at {point.flow.text}" + (f" ({', '.join(others)})" if others else "")


def equipment_assumptions(
    keys: Keys, given: Equipment, fluid: FluidProperties, rise: float
) -> Iterator[str]:
    values = keys.values
    for key, words in _AT_ZERO.items():
        if getattr(given, key) == 0:
            yield f"It {words} in this case, so it is taken as closed."
    if rise:
        side = "above" if rise > 0 else "below"
        yield f"Its outlet is {abs(rise):.4g} m {side} its inlet, by the elevations of its nodes."
    if given.kind is DeviceKind.PUMP:
        yield from _of_pump(keys, given, fluid.density)
    if given.kind is DeviceKind.COMPRESSOR and "outlet_temperature" not in values:
        yield "No outlet_temperature is given, so the gas leaves as warm as it enters."
    if given.kind is DeviceKind.CONTROL_VALVE:
        if values.keys().isdisjoint(VALVE_DUTIES):
            yield "No flow or opening is given, so it is wide open."
        yield from _of_recovery(keys, fluid)
        if "characteristic" not in values and not isnan(given.kv):
            yield f"No characteristic is given, so it is taken as {USUAL_CHARACTERISTIC}."
        if given.characteristic is Characteristic.EQUAL_PERCENTAGE:
            yield f"Its rangeability is taken as {RANGEABILITY:g} to 1."
        if "size" not in values:
            yield "No size is given, so it has no reducers: the piping factors are 1."
    if given.kind is DeviceKind.REGULATOR:
        yield from _of_recovery(keys, fluid)
    if given.kind is DeviceKind.REGULATOR and isnan(given.kv):
        yield "No kv is given, so it can pass any flow, and loses nothing when wide open."
    if given.kind is DeviceKind.CHECK_VALVE and isnan(given.kv):
        yield "No kv is given, so it loses nothing when open."


def _of_recovery(keys: Keys, fluid: FluidProperties) -> Iterator[str]:
    key, usual = ("xt", USUAL_XT) if fluid.phase is Phase.GAS else ("fl", USUAL_FL)
    if key not in keys.values:
        yield f"No {key} is given, so it is taken as {usual:g}, that of a globe valve."


def _of_pump(keys: Keys, given: Equipment, density: float) -> Iterator[str]:
    points = keys.values.get("curve", ())
    heads = [keys.values.get("npsh_required")]
    heads += (head for point in points for head in (point.head, point.npsh_required))
    if any(head and head.is_pressure for head in heads):
        yield (
            "A head typed as a pressure is that on this liquid, not on a test with water: "
            f"1 bar is {1e5 / (density * GRAVITY):.4g} m."
        )
    if any(point.flow.value and point.flow.basis is not Basis.ACTUAL_VOLUME for point in points):
        yield f"The curve's flows are turned into volumes at {density:.5g} kg/m3."
    if points:
        yield "The curve is used as given, with no correction for viscosity or wear."
    if points and given.speed not in (0, 1):
        yield "By the affinity laws, flows go with the speed and heads with its square."
