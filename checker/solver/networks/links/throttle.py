"""What valves and orifices share: W = A Y sqrt(rho1 dp), with dp counted only up to the choke."""

from collections.abc import Callable
from math import inf, isnan, sqrt
from typing import NamedTuple

from checker.solver.networks.links.device import Findings, Fluid, Point
from checker.solver.networks.solution import Remark

_MOST_UPDATES = 60


def critical_pressure_ratio_factor(fluid: Fluid) -> float:
    """FF = 0.96 - 0.28 sqrt(pv / pc). With no critical pressure it is 0.96, which chokes first."""
    ratio = fluid.vapor_pressure / fluid.critical_pressure
    return 0.96 if isnan(ratio) else 0.96 - 0.28 * sqrt(min(ratio, 1))


def _flashing_pressure(fluid: Fluid) -> float:
    if isnan(fluid.vapor_pressure):
        return 0.0
    return critical_pressure_ratio_factor(fluid) * fluid.vapor_pressure


class Throttle(NamedTuple):
    """An opening, for one fluid. x is the drop over the inlet's pressure."""

    area: float  # A, in m2
    limit: float  # of a gas, the x beyond which no more flows; of a liquid, FL squared
    expansion: Callable[[float], float]  # a gas's Y, from x

    def limiting_drop(self, inlet: float, fluid: Fluid) -> float:
        return self.limit * (inlet if fluid.is_gas else max(inlet - _flashing_pressure(fluid), 0))

    def flow(self, inlet: float, drop: float, fluid: Fluid) -> float:
        drop = min(drop, self.limiting_drop(inlet, fluid))
        factor = self.expansion(drop / inlet) if fluid.is_gas else 1.0
        return self.area * factor * sqrt(fluid.density_at(inlet) * drop)

    def drop(self, flow: float, back_pressure: float, fluid: Fluid) -> float:
        """Worked from the outlet, which always has an answer."""
        if fluid.is_gas:
            return self._drop_of_gas(flow, back_pressure, fluid) if flow else 0.0
        plain = (flow / self.area) ** 2 / fluid.density
        # Past a vacuum the drop stops growing, so that a demand beyond the choke shows as one.
        # A liquid that boils already is left to the check for that.
        flashing = _flashing_pressure(fluid)
        choked = plain / self.limit + min(flashing, 1e6 * plain) - max(back_pressure, 0)
        return max(plain, choked)

    def _drop_of_gas(self, flow: float, back_pressure: float, fluid: Fluid) -> float:
        """The secant method on s = sqrt(x), in Y s = t (1 - x)."""
        needed = flow / (self.area * sqrt(fluid.density / fluid.pressure))  # p1 Y s
        most = sqrt(self.limit)
        choked = needed / (self.expansion(self.limit) * most)
        if choked * (1 - self.limit) >= back_pressure:
            return choked - back_pressure
        t = needed / back_pressure
        last, last_miss, s = 0.0, -t, min(2 * t / (1 + sqrt(1 + 4 * t * t)), most)
        for _ in range(_MOST_UPDATES):
            miss = self.expansion(s * s) * s - t * (1 - s * s)
            if abs(miss) <= 4e-16 * t or miss == last_miss:
                break
            following = s - miss * (s - last) / (miss - last_miss)
            last, last_miss, s = s, miss, min(max(following, s / 2), most)
        return back_pressure * s * s / (1 - s * s)


def describe_choking(at: Point, drop: float, choked_drop: float, found: Findings) -> bool:
    """Whether it is choked. `drop` is the item's own, without its rise."""
    share = drop / choked_drop if choked_drop > 0 else inf
    found.metrics.update(choked_drop=choked_drop, choked_drop_share=max(share, 0))
    found.working["choked_drop"] = choked_drop
    if not at.fluid.is_gas:
        found.working["ff"] = critical_pressure_ratio_factor(at.fluid)
        if isnan(at.fluid.vapor_pressure):
            found.remarks.add(Remark.NO_VAPOR_PRESSURE)
        elif drop > 0:
            found.metrics["cavitation_index"] = (at.inlet - at.fluid.vapor_pressure) / drop
    return share >= 1
