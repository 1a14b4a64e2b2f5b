"""The sizing equations of IEC 60534-2-1 for turbulent flow, which every valve with a Kv obeys.

    W = Fp Kv Y sqrt(rho0 rho1 dp / 1 bar) / 3600, with rho0 that of water at 15 degC

A liquid has Y = 1, and chokes at dp = (FLP / Fp)^2 (p1 - FF pv). A gas has Y = 1 - x / (3 Fg xTP),
with Fg = gamma / 1.4, and chokes at x = Fg xTP. Without a `size`, Fp = 1, FLP = FL and xTP = xT.
"""

from math import isnan, nan, sqrt
from typing import NamedTuple

from checker.model.equipment import USUAL_FL, USUAL_XT, Equipment
from checker.solver.networks.links.device import Device, Findings, Fluid, Point, Site
from checker.solver.networks.links.throttle import Throttle, describe_choking
from checker.solver.networks.solution import Remark

AREA_PER_KV = sqrt(999.1 / 1e5) / 3600  # m2
_N2, _N4, _N5 = 1.6e-3, 7.07e-2, 1.8e-3  # the standard's constants, for Kv and mm
_TURBULENT_FROM = 1e4
_STYLE_MODIFIER = 0.46  # Fd of a globe valve with a contoured plug
_LOWEST_FL, _LOWEST_XT = 0.55, 0.2  # about those of a ball or butterfly valve, wide open
_MOST_UPDATES = 500


class Factors(NamedTuple):
    fp: float
    flp: float
    xtp: float


def reducer_losses(size: float, site: Site) -> tuple[float, float]:
    """Before and after the valve, each with its Bernoulli term."""
    inlet, outlet = ((size / bore) ** 2 if bore > size else 1.0 for bore in site[1:])
    return 0.5 * (1 - inlet) ** 2 + 1 - inlet**2, (1 - outlet) ** 2 - (1 - outlet**2)


def piping_factors(kv: float, fl: float, xt: float, size: float, site: Site) -> Factors:
    """For short concentric reducers. Fisher's 4 in valve of Cv 236 in a 6 in line has Fp 0.95:

    >>> round(piping_factors(0.865 * 236, 0.9, 0.688, 0.1016, Site(0, 0.1524, 0.1524)).fp, 2)
    0.95
    """
    if isnan(size):
        return Factors(1.0, fl, xt)
    before, after = reducer_losses(size, site)
    load = (kv / (1000 * size) ** 2) ** 2
    # An expander alone regains pressure, but never all that the valve takes.
    fp = max(1 + (before + after) * load / _N2, 0.25) ** -0.5
    flp = fl / sqrt(1 + fl**2 * before * load / _N2)
    return Factors(fp, flp, xt / fp**2 / (1 + xt * before * load / _N5))


class Valve(Device):
    """With no Kv it takes no pressure."""

    def __init__(self, item: Equipment, site: Site) -> None:
        super().__init__(item, site)
        self.kv = item.kv  # as far open as it goes
        self.resists = not isnan(item.kv)
        self.fl = USUAL_FL if isnan(item.fl) else item.fl
        self.xt = USUAL_XT if isnan(item.xt) else item.xt

    def factors(self, kv: float) -> Factors:
        return piping_factors(kv, self.fl, self.xt, self.item.size, self.site)

    def throttle(self, kv: float, fluid: Fluid) -> Throttle:
        fp, flp, xtp = self.factors(kv)
        limit = min(fluid.gamma / 1.4 * xtp, 0.999) if fluid.is_gas else min((flp / fp) ** 2, 1)
        return Throttle(AREA_PER_KV * fp * kv, limit, lambda x: 1 - x / (3 * limit))

    def drop(self, flow: float, back_pressure: float, fluid: Fluid) -> float:
        if not self.resists:
            return 0.0
        return self.throttle(self.kv, fluid).drop(flow, back_pressure, fluid)

    def usual_flow(self, fluid: Fluid) -> float:
        if not self.resists:
            return self.held_flow(fluid)
        return AREA_PER_KV * self.kv * sqrt(fluid.density * fluid.pressure / 20)

    def required_kv(self, at: Point) -> float:
        """NaN if it is left no drop, or if its reducers alone would take more."""
        drop, kv = at.inlet - self.back_pressure(at), 1e-9
        for _ in range(_MOST_UPDATES if drop > 0 else 0):
            passed = self.throttle(kv, at.fluid).flow(at.inlet, drop, at.fluid)
            if not passed > 0 or kv > 1e9:
                break
            kv *= at.flow / passed
            if abs(at.flow - passed) <= 1e-12 * passed or not kv:
                return kv
        return nan

    def describe_at(self, kv: float, at: Point, found: Findings) -> bool:
        """Whether it is choked, when it is open by this Kv."""
        if not (kv > 0 and at.flow > 0):
            return False
        fluid, throttle, factors = at.fluid, self.throttle(kv, at.fluid), self.factors(kv)
        drop, choked_drop = (
            at.inlet - self.back_pressure(at),
            throttle.limiting_drop(at.inlet, fluid),
        )
        counted = min(drop, choked_drop)
        found.working.update(kv=kv, fp=factors.fp, sizing_drop=counted)
        if fluid.is_gas:
            y = throttle.expansion(counted / at.inlet)
            found.working.update(xt=self.xt, xtp=factors.xtp, y=y)
            is_assumed, least = isnan(self.item.xt), _LOWEST_XT / self.xt
        else:
            found.working.update(fl=self.fl, flp=factors.flp)
            is_assumed, least = isnan(self.item.fl), (_LOWEST_FL / self.fl) ** 2
        if is_assumed and drop >= least * choked_drop:
            found.remarks.add(Remark.RECOVERY_MATTERS)
        reynolds = _N4 * _STYLE_MODIFIER * 3600 * at.flow / (fluid.viscosity * sqrt(kv * self.fl))
        found.working["reynolds"] = reynolds
        if reynolds < _TURBULENT_FROM:
            found.remarks.add(Remark.VISCOUS)
        return describe_choking(at, drop, choked_drop, found)
