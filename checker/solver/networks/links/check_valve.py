"""A check valve, which opens at no pressure and passes no flow backwards."""

from math import sqrt

from checker.model.equipment import DeviceState
from checker.solver.networks.links.device import Findings, Mode, Point
from checker.solver.networks.links.valve import Valve


def liquid_flow(kv: float, density: float, drop: float) -> float:
    """Q = Kv sqrt(dp / (rho / 999.1)) in m3/h, from kg/m3 and bar; and 0 against the pressure.

    It is taken as fully open at any forward flow. By the definition of Kv:

    >>> liquid_flow(kv=50, density=999.1, drop=0.25), liquid_flow(kv=50, density=999.1, drop=-1)
    (25.0, 0.0)
    """
    return kv * sqrt(max(drop, 0) * 999.1 / density)


class CheckValve(Valve):
    def describe(self, mode: Mode, at: Point, found: Findings) -> DeviceState:
        self.describe_at(self.kv, at, found)
        return DeviceState.OPEN if at.flow else DeviceState.CLOSED
