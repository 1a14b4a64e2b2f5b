"""What a run was asked to find of its pumps and valves, in a line for each."""

from collections.abc import Iterator
from math import isnan

from checker.constants import KV_PER_CV
from checker.model.equipment import DeviceKind, DeviceState
from checker.result.networks import EquipmentResult, NetworkCaseResult, NetworkResult
from checker.units.display import format_number, format_quantity
from checker.units.kinds import Kind, UnitSystem

_FEW_DUTY_POINTS = 12  # of chosen pumps, or of chosen valves, over all of a network's cases


def has_few_duty_points(network: NetworkResult) -> bool:
    items = [item for case in network.cases for item in case.equipment]
    chosen = [item for item in items if not _is_being_sized(item)]
    return max(sum(map(kind, chosen)) for kind in (_is_running, _controls)) <= _FEW_DUTY_POINTS


def duty_lines(case: NetworkCaseResult, units: UnitSystem, *, every_item: bool) -> Iterator[str]:
    for item in case.equipment:
        if _is_running(item) and (every_item or _is_being_sized(item)):
            yield f"{item.id}  {_of_pump(item, units)}"
        elif _is_being_sized(item) and item.metrics.get("required_kv"):
            yield f"{item.id}  {_of_valve(item, units)}"
        elif every_item and _controls(item):
            yield f"{item.id}  {_of_chosen_valve(item, units)}"


def _controls(item: EquipmentResult) -> bool:
    is_valve = item.kind in (DeviceKind.CONTROL_VALVE, DeviceKind.REGULATOR)
    return is_valve and item.is_in_service and "pressure_drop" in item.metrics


def _of_chosen_valve(item: EquipmentResult, units: UnitSystem) -> str:
    metrics = item.metrics
    if item.state is DeviceState.CLOSED:
        return "is closed by the pressure after it"
    drop = format_quantity(metrics["pressure_drop"], Kind.PRESSURE_DIFFERENCE, units)
    if item.state is DeviceState.ACTIVE:
        doing = "holds its setting"
    elif item.kind is DeviceKind.REGULATOR:
        doing = "is wide open, below its setting,"
    else:
        doing = f"is {metrics['opening']:.0%} open" if "opening" in metrics else "is open"
    return f"{doing} at a drop of {drop}" + "; choked" * (item.state is DeviceState.CHOKED)


def _is_running(item: EquipmentResult) -> bool:
    return item.kind is DeviceKind.PUMP and item.state is DeviceState.RUNNING


def _is_being_sized(item: EquipmentResult) -> bool:
    if item.given is None:
        return False
    if item.kind is DeviceKind.CONTROL_VALVE:
        return isnan(item.given.kv) or item.given.drop > 0
    return item.kind is DeviceKind.PUMP and not item.given.curve


def _of_pump(item: EquipmentResult, units: UnitSystem) -> str:
    metrics, verb = item.metrics, "needs" if _is_being_sized(item) else "gives"
    flow = format_quantity(metrics["volume_flow"], Kind.VOLUME_FLOW, units)
    head, npsh = (
        format_quantity(metrics[name], Kind.LENGTH, units) if name in metrics else "not known"
        for name in ("head", "npsh_available")
    )
    return f"{verb} a head of {head} at {flow}; NPSH available {npsh}"


def _of_valve(item: EquipmentResult, units: UnitSystem) -> str:
    metrics, kv = item.metrics, item.metrics["required_kv"]
    drop = format_quantity(metrics["pressure_drop"], Kind.PRESSURE_DIFFERENCE, units)
    said = f"needs Kv {format_number(kv, 3)} (Cv {format_number(kv / KV_PER_CV, 3)})"
    said += f" at a drop of {drop}"
    if item.given and kv > item.given.kv:
        return f"{said}, which is more than it has"
    return f"{said}; {metrics['opening']:.0%} open" if "opening" in metrics else said
