"""What a vendor is told of an item of equipment."""

from collections.abc import Iterable, Iterator
from math import isnan, nan

from checker.calculation.equipment.item import Item
from checker.constants import KV_PER_CV
from checker.model.batch import Phase
from checker.model.equipment import (
    USUAL_CHARACTERISTIC,
    USUAL_FL,
    USUAL_XT,
    DeviceKind,
    DeviceState,
    Equipment,
)
from checker.model.metrics import EQUIPMENT_METRICS
from checker.result.calculation import Datum
from checker.solver.networks.solution import Remark
from checker.units.kinds import Kind

Air = tuple[float | None, float | None]  # the atmosphere at its `from` and `to`, if heights count

_FLOWS = ("mass_flow", "volume_flow")
_ENDS = ("inlet_pressure", "outlet_pressure")
_FLUID = {
    "temperature": ("Inlet temperature", Kind.TEMPERATURE),
    "density": ("Inlet density", Kind.DENSITY),
    "molar_mass": ("Molar mass", Kind.MOLAR_MASS),
    "viscosity": ("Viscosity", Kind.VISCOSITY),
    "vapor_pressure": ("Vapour pressure", Kind.ABSOLUTE_PRESSURE),
    "critical_pressure": ("Critical pressure", Kind.ABSOLUTE_PRESSURE),
    "gamma": ("Cp/Cv", Kind.NUMBER),
    "z": ("Z", Kind.NUMBER),
}
# Those that another row gives, or that only its checks need.
_NOT_LISTED = {*_FLOWS, *_ENDS, "pressure_drop", "inlet_temperature", "npsh_ratio", "curve_share"}
_SHORTER = {
    "volume_flow": "Volume flow, inlet",
    "best_flow_share": "Of best flow",
    "held_flow_share": "Of the flow stated",
    "choked_drop": "Choked drop",
    "choked_drop_share": "Of choked drop",
}
_VALVES = (DeviceKind.CONTROL_VALVE, DeviceKind.REGULATOR)


def rating_data(given: Equipment, phase: Phase | None, air: Air) -> Iterator[Datum]:
    """What is stated of it, and what is assumed in place of that."""
    if given.kind in _VALVES and isnan(given.kv):
        yield Datum("Rated Kv and Cv", "to be chosen")
    yield from _known(
        [
            Datum("Rated Kv", given.kv),
            Datum("Rated Cv", given.kv / KV_PER_CV),
            Datum("Valve size", given.size, Kind.DIAMETER),
            Datum("Bore", given.bore, Kind.DIAMETER),
            Datum("Setting", given.outlet_pressure, Kind.PRESSURE, atmosphere=air[1]),
            Datum("Stated ratio", given.ratio),
            Datum("Best flow at full speed", given.best_flow, Kind.VOLUME_FLOW),
        ]
    )
    if given.kind is DeviceKind.CONTROL_VALVE and not isnan(given.kv):
        shape = (given.characteristic or USUAL_CHARACTERISTIC).replace("-", " ")
        yield Datum("Characteristic", shape, is_assumed=given.characteristic is None)
    if given.kind in _VALVES and phase is not None:
        factors = ("xT", given.xt, USUAL_XT) if phase is Phase.GAS else ("FL", given.fl, USUAL_FL)
        name, stated, usual = factors
        yield Datum(name, usual if isnan(stated) else stated, is_assumed=isnan(stated))


def duty_data(item: Item, air: Air) -> Iterator[Datum]:
    kind, remarks = item.given.kind, item.duty.remarks
    yield Datum("State", "cut off" if Remark.CUT_OFF in remarks else item.duty.state.value)
    if Remark.BACKWARD in remarks:
        yield Datum("Direction", "backward")
        air = air[::-1]
    yield from _known(_numbers(item, air))
    if item.has("choked_drop"):
        is_choked = item.duty.state is DeviceState.CHOKED or item["choked_drop_share"] >= 1
        yield Datum("Choked", "yes" if is_choked else "no")
    if not item.is_gas and item["mass_flow"] and kind is not DeviceKind.PUMP:
        flashes = "yes" if Remark.FLASHING in remarks else "no"
        yield Datum("Flashing", flashes if item.has("vapor_pressure") else "not known")
    if Remark.OFF_CURVE in remarks:
        yield Datum("On its curve", "no")


def _numbers(item: Item, air: Air) -> Iterator[Datum]:
    def metric(name: str, atmosphere: float | None = None) -> Datum:
        about = EQUIPMENT_METRICS[name]
        return Datum(_SHORTER.get(name, about.label), item[name], about.kind, atmosphere=atmosphere)

    is_pump = item.given.kind is DeviceKind.PUMP
    yield from map(metric, _FLOWS)
    for name in _ENDS:  # absolute, as the sizing equations and the vapour pressure are
        yield metric(name)._replace(kind=Kind.ABSOLUTE_PRESSURE)
    if is_pump or item.given.kind is DeviceKind.COMPRESSOR:
        yield Datum("Pressure rise", -item["pressure_drop"], Kind.PRESSURE_DIFFERENCE)
    else:
        yield metric("pressure_drop")
    for name, (label, kind) in _FLUID.items():
        if not (is_pump and name == "critical_pressure"):
            yield Datum(label, item[name], kind)
    if item.given.curve and item.has("head"):
        yield Datum("Speed", item.given.speed, Kind.FRACTION)
    for name in EQUIPMENT_METRICS:
        is_repeat = name == "outlet_temperature" and item[name] == item["inlet_temperature"]
        is_repeat |= name == "held_flow_share" and Remark.FLOW_NOT_HELD not in item.duty.remarks
        if name not in _NOT_LISTED and name in item.duty.metrics and not is_repeat:
            yield metric(name, air[1] if name == "shutoff_pressure" else None)
        if name == "required_kv":
            yield Datum("Cv needed", item.duty.metrics.get(name, nan) / KV_PER_CV)
            yield from _sizing_basis(item.if_large_enough)


def _sizing_basis(sized: Item | None) -> Iterator[Datum]:
    """A valve that is too small is sized at the duty that it fails to reach."""
    if sized is not None:
        yield Datum("Sized at flow", sized["mass_flow"], Kind.MASS_FLOW)
        yield Datum("Sized at inlet", sized["inlet_pressure"], Kind.ABSOLUTE_PRESSURE)
        yield Datum("Sized at drop", sized["pressure_drop"], Kind.PRESSURE_DIFFERENCE)


def _known(data: Iterable[Datum]) -> Iterator[Datum]:
    return (datum for datum in data if isinstance(datum.value, str) or not isnan(datum.value))
