"""What would make a failing node, or item of equipment, pass."""

from checker.frozen import frozen
from checker.result.lines import Advice


@frozen(slots=True)
class _Mends(Advice):
    """Each mend was tried alone. `whole_network` is true if nothing fails after any of them."""

    line: str | None = None  # the one to make `size`
    pressure_change: float | None = None  # Pa, at the fixed pressures that the message names
    setting_change: float | None = None  # the same, at regulators or compressors
    pumps: tuple[str, ...] | None = None  # whose curves are to move by `head_change`
    head_change: float | None = None  # m
    head: float | None = None  # m, that one of them then gives at `volume_flow`
    volume_flow: float | None = None  # m3/s
    item: str | None = None  # another item of equipment, to be given `kv` or `bore`
    kv: float | None = None
    bore: float | None = None  # m


@frozen(slots=True)
class NodeAdvice(_Mends):
    node: str = ""
    flow_share: float | None = None  # of every demand and supply


@frozen(slots=True)
class EquipmentAdvice(_Mends):
    equipment: str = ""
    suction_head: float | None = None  # m, more than there is
    design_pressure: float | None = None  # Pa, for each of the following
    overpressured_lines: tuple[str, ...] | None = None
    # Its own range. An end is None if no value beyond the other was found to fail.
    min_kv: float | None = None
    max_kv: float | None = None
    recommended_kv: float | None = None  # in that range, and about 70 % open at the highest flow
    min_bore: float | None = None  # m
    max_bore: float | None = None
