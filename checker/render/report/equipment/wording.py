"""An item of equipment, and what it is doing, in a few words."""

from checker.model.equipment import DeviceKind, DeviceState
from checker.render.report.figures import Figures
from checker.result.networks import EquipmentResult
from checker.units.kinds import Kind

# The first that an item has sums up its duty.
_TELLING = {
    "head": ("head {}", Kind.LENGTH),
    "opening": ("at {}", Kind.FRACTION),
    "ratio": ("ratio {}", Kind.NUMBER),
    "required_kv": ("needs Kv {}", Kind.NUMBER),
}


def kind_name(kind: DeviceKind) -> str:
    return kind.replace("-", " ")


def is_closed(item: EquipmentResult) -> bool:
    """Also where its case has no solution, if it is closed by hand."""
    return item.state is DeviceState.CLOSED or bool(item.given and item.given.is_shut)


def state_word(item: EquipmentResult) -> str:
    """Empty where it is not known."""
    if is_closed(item):
        return DeviceState.CLOSED.value
    if item.state and not {"inlet_pressure", "outlet_pressure"} & item.metrics.keys():
        return "cut off"
    return item.state.value if item.state else ""


def duty_phrase(item: EquipmentResult, figures: Figures) -> str:
    """Such as "running, head 52 m"."""
    telling = (
        words.format(figures.quantity(item.metrics[name], kind))
        for name, (words, kind) in _TELLING.items()
        if name in item.metrics and not is_closed(item)
    )
    return ", ".join(filter(None, (state_word(item), next(telling, ""))))
