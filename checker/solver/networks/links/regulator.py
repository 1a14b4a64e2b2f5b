"""A regulator, which lets the pressure down to its setting and passes no flow backwards."""

from checker.model.equipment import DeviceState
from checker.solver.networks.links.device import Findings, Mode, Point
from checker.solver.networks.links.valve import Valve
from checker.solver.networks.solution import Remark


def outlet_pressure(setting: float, inlet: float, wide_open_drop: float) -> float:
    """p2 = min(setting, p1 - dp), where dp is what its Kv takes at the flow; with no Kv, nothing.

    While it passes flow. It has no droop. By hand, it holds 3 bar from 8, but not from 3.2:

    >>> outlet_pressure(3e5, 8e5, 0.5e5), outlet_pressure(3e5, 3.2e5, 0.5e5)
    (300000.0, 270000.0)
    """
    return min(setting, inlet - wide_open_drop)


class Regulator(Valve):
    def describe(self, mode: Mode, at: Point, found: Findings) -> DeviceState:
        if mode is Mode.FREE:
            self.describe_at(self.kv, at, found)
            return DeviceState.OPEN
        if mode is Mode.SHUT:
            return DeviceState.CLOSED
        if not at.flow:  # locked up: it still sets the pressure beyond it
            found.metrics["required_kv"] = 0.0
            return DeviceState.ACTIVE
        found.metrics["required_kv"] = kv = self.required_kv(at)
        self.describe_at(kv, at, found)
        if not kv > self.kv / 2:  # no kind of valve needs twice the Kv of a globe valve
            found.remarks.discard(Remark.RECOVERY_MATTERS)
        if not self.resists:  # it holds its setting whatever Kv that takes
            found.remarks.discard(Remark.VISCOUS)
        return DeviceState.ACTIVE
