"""A control valve that is allowed a drop, and opens as far as that takes at the circuit's flow."""

from math import isnan

from checker.model.equipment import DeviceState, Equipment
from checker.solver.networks.links.control_valve import opening_for
from checker.solver.networks.links.device import Findings, Fluid, Mode, Point, Site
from checker.solver.networks.links.valve import Valve


class AllowedDrop(Valve):
    """It takes its drop even where its Kv is too small for that, which a check then fails."""

    def __init__(self, item: Equipment, site: Site) -> None:
        super().__init__(item, site)
        self.resists = False

    def drop(self, flow: float, back_pressure: float, fluid: Fluid) -> float:
        return self.item.drop

    def describe(self, mode: Mode, at: Point, found: Findings) -> DeviceState:
        if mode is Mode.SHUT or not at.flow > 0:
            return DeviceState.CLOSED
        found.metrics["required_kv"] = kv = self.required_kv(at)
        if not isnan(share := kv / self.kv):
            found.metrics["opening"] = min(opening_for(self.item.characteristic, share), 1.0)
        return DeviceState.CHOKED if self.describe_at(kv, at, found) else DeviceState.OPEN
