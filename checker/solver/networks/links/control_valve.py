"""A control valve, which holds a flow or stands at an opening. `valve.py` has the general form."""

from math import isnan, log, sqrt
from typing import assert_never

from checker.model.equipment import (
    RANGEABILITY,
    USUAL_CHARACTERISTIC,
    Characteristic,
    DeviceState,
    Equipment,
)
from checker.solver.networks.links.device import Findings, Mode, Point, Site
from checker.solver.networks.links.valve import Valve
from checker.solver.networks.solution import Remark


def liquid_kv(flow: float, density: float, drop: float) -> float:
    """Kv = Q sqrt((rho / 999.1) / dp), from m3/h, kg/m3 and bar. IEC 60534-2-1.

    For turbulent flow that is not choked, with no reducers. The standard's first example:

    >>> round(liquid_kv(flow=360, density=965.4, drop=4.6))
    165
    """
    return flow * sqrt(density / 999.1 / drop)


def kv_share(characteristic: Characteristic | None, opening: float) -> float:
    """Of the Kv wide open, at a share of the travel."""
    match shape := characteristic or USUAL_CHARACTERISTIC:
        case Characteristic.LINEAR:
            return opening
        case Characteristic.EQUAL_PERCENTAGE:
            return float(RANGEABILITY ** (opening - 1))
        case Characteristic.QUICK_OPENING:
            return sqrt(opening)
        case _:
            assert_never(shape)


def opening_for(characteristic: Characteristic | None, share: float) -> float:
    """The inverse of `kv_share`. It is 0 below the least Kv that the valve can control."""
    match shape := characteristic or USUAL_CHARACTERISTIC:
        case Characteristic.LINEAR:
            return share
        case Characteristic.EQUAL_PERCENTAGE:
            return 1 + log(max(share, 1 / RANGEABILITY)) / log(RANGEABILITY)
        case Characteristic.QUICK_OPENING:
            return share**2
        case _:
            assert_never(shape)


class ControlValve(Valve):
    def __init__(self, item: Equipment, site: Site) -> None:
        super().__init__(item, site)
        self.has_law = self.resists or not self.holds_flow
        self.one_way = not self.has_law
        self.opening = 1.0 if self.holds_flow or isnan(item.opening) else item.opening
        self.kv = item.kv * kv_share(item.characteristic, self.opening)

    def describe(self, mode: Mode, at: Point, found: Findings) -> DeviceState:
        kv, opening = self.kv, self.opening
        if mode is Mode.HOLDS_FLOW:
            kv = self.required_kv(at)
            opening = min(opening_for(self.item.characteristic, kv / self.kv), 1.0)
        if mode is Mode.HOLDS_FLOW or not self.holds_flow:
            found.metrics["required_kv"] = kv
        if self.resists:
            found.metrics["opening"] = opening
        if self.holds_flow and (mode is not Mode.HOLDS_FLOW or isnan(kv)):
            found.remarks.add(Remark.FLOW_NOT_HELD)
        return DeviceState.CHOKED if self.describe_at(kv, at, found) else DeviceState.OPEN
