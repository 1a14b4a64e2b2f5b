"""What would make a failing node, or item of equipment, pass."""

from dataclasses import dataclass

from checker.result.lines import Advice


@dataclass(frozen=True, slots=True)
class NodeAdvice(Advice):
    """Each mend is enough alone. `whole_network` is true if nothing fails after any of them."""

    node: str = ""
    line: str | None = None  # the one to make `size`
    pressure_change: float | None = None  # Pa, at the fixed pressures that the message names
    flow_share: float | None = None  # of every demand and supply


@dataclass(frozen=True, slots=True)
class EquipmentAdvice(Advice):
    """Each mend is enough alone. `whole_network` is true if nothing fails after any of them."""

    equipment: str = ""
    line: str | None = None  # the one to make `size`
    pressure_change: float | None = None  # Pa, at the fixed pressures that the message names
    flow_share: float | None = None  # of every demand and supply
    pump: str | None = None  # the one whose curve is to give `head` at `volume_flow`
    head: float | None = None  # m
    volume_flow: float | None = None  # m3/s
    suction_head: float | None = None  # m, more than there is
    design_pressure: float | None = None  # Pa, of the lines that shut-off reaches
    min_kv: float | None = None
    max_kv: float | None = None  # None if no larger one was found to fail
    min_bore: float | None = None  # m
    max_bore: float | None = None
