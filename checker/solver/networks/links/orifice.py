"""A thin, sharp orifice plate by ISO 5167-2, with corner taps. It takes its permanent loss.

A liquid chokes when the pressure at the downstream tap falls to FF pv. A gas's jet turns sonic at
the critical pressure ratio, but the jet then widens, so the flow still rises by about a tenth. The
standard's equation is followed up to its own highest flow, and that flow is held beyond.
"""

from functools import lru_cache
from math import isnan, nan, pi, sqrt

from checker.model.equipment import DeviceState, Equipment
from checker.solver.networks.links.device import Device, Findings, Fluid, Mode, Point, Site
from checker.solver.networks.links.throttle import Throttle, describe_choking
from checker.solver.networks.solution import Remark

LEAST_REYNOLDS, _BETAS, _LEAST_PRESSURE_RATIO = 5000.0, (0.1, 0.75), 0.75  # the standard's range
SMALL_PIPE, SMALLEST_PIPE = 0.07112, 0.05


def mass_flow(coefficient: float, beta: float, bore: float, density: float, taps: float) -> float:
    """W = C (pi d^2 / 4) sqrt(2 rho dp / (1 - beta^4)) in kg/s, from the drop between the taps.

    For a liquid. By hand, 0.6 x 0.0019635 x sqrt(2e7 / 0.9375):

    >>> round(mass_flow(coefficient=0.6, beta=0.5, bore=0.05, density=1000, taps=1e4), 2)
    5.44
    """
    return coefficient * pi / 4 * bore**2 * sqrt(2 * density * taps / (1 - beta**4))


def permanent_share(coefficient: float, beta: float) -> float:
    """Of the drop between the taps. The standard gives 1 - beta^1.9 as near to it, here 0.73:

    >>> round(permanent_share(coefficient=0.6, beta=0.5), 2)
    0.73
    """
    root = sqrt(1 - beta**4 * (1 - coefficient**2))
    return (root - coefficient * beta**2) / (root + coefficient * beta**2)


def discharge_coefficient(beta: float, reynolds: float, pipe: float) -> float:
    """Reader-Harris and Gallagher (1998), from the pipe's Reynolds number and bore."""
    a = (19000 * beta / reynolds) ** 0.8
    small_pipe = 0.011 * (0.75 - beta) * (2.8 - max(pipe, SMALLEST_PIPE) / 0.0254)
    return float(
        0.5961
        + 0.0261 * beta**2
        - 0.216 * beta**8
        + 0.000521 * (1e6 * beta / reynolds) ** 0.7
        + (0.0188 + 0.0063 * a) * beta**3.5 * (1e6 / reynolds) ** 0.3
        + (small_pipe if pipe < SMALL_PIPE else 0)
    )


def expansibility(beta: float, gamma: float, x: float) -> float:
    """x is the drop between the taps over the inlet's pressure."""
    return float(1 - (0.351 + 0.256 * beta**4 + 0.93 * beta**8) * (1 - (1 - x) ** (1 / gamma)))


@lru_cache(maxsize=256)
def _x_of_most_flow(beta: float, gamma: float) -> float:
    """Where expansibility times sqrt(x) stops rising, by bisection on its slope."""
    weight, low, high = 1 - expansibility(beta, gamma, 1.0), 0.0, 0.999
    for _ in range(40):
        x = (low + high) / 2
        rises = expansibility(beta, gamma, x) > 2 * x * weight / gamma * (1 - x) ** (1 / gamma - 1)
        low, high = (x, high) if rises else (low, x)
    return low


class Orifice(Device):
    """With no line at either end, it is a hole in a wall."""

    one_way, resists = False, True

    def __init__(self, item: Equipment, site: Site) -> None:
        super().__init__(item, site)
        self.pipe = site.outlet_bore if isnan(site.inlet_bore) else site.inlet_bore
        self.beta = 0.0 if isnan(self.pipe) else item.bore / self.pipe

    def _reynolds(self, flow: float, fluid: Fluid) -> float:
        return 4 * flow / (pi * fluid.viscosity * (self.pipe if self.beta else self.item.bore))

    def _coefficient(self, flow: float, fluid: Fluid) -> float:
        reynolds = max(self._reynolds(flow, fluid), LEAST_REYNOLDS)
        return discharge_coefficient(self.beta, reynolds, self.pipe)

    def _throttle(self, flow: float, fluid: Fluid) -> Throttle:
        beta, coefficient = self.beta, self._coefficient(flow, fluid)
        share = permanent_share(coefficient, beta)
        area = mass_flow(coefficient, beta, self.item.bore, 1.0, 1 / share)
        limit = share * _x_of_most_flow(beta, round(fluid.gamma, 3)) if fluid.is_gas else share
        return Throttle(area, limit, lambda x: expansibility(beta, fluid.gamma, x / share))

    def drop(self, flow: float, back_pressure: float, fluid: Fluid) -> float:
        return self._throttle(flow, fluid).drop(flow, back_pressure, fluid)

    def usual_flow(self, fluid: Fluid) -> float:
        return mass_flow(0.6, self.beta, self.item.bore, fluid.density, fluid.pressure / 20)

    def describe(self, mode: Mode, at: Point, found: Findings) -> DeviceState:
        if not at.flow:
            return DeviceState.OPEN
        fluid, beta, throttle = at.fluid, self.beta, self._throttle(at.flow, at.fluid)
        coefficient, drop = self._coefficient(at.flow, fluid), at.inlet - self.back_pressure(at)
        share, choked_drop = (
            permanent_share(coefficient, beta),
            throttle.limiting_drop(at.inlet, fluid),
        )
        counted, y = min(drop, choked_drop), nan
        is_outside = not _BETAS[0] <= beta <= _BETAS[1]
        if fluid.is_gas:
            gamma, y = max(fluid.gamma, 1.001), throttle.expansion(counted / at.inlet)
            sonic = 1 - (2 / (gamma + 1)) ** (gamma / (gamma - 1))
            choked_drop = min(choked_drop, share * sonic * at.inlet)
            is_outside |= 1 - counted / (share * at.inlet) < _LEAST_PRESSURE_RATIO
        reynolds = self._reynolds(at.flow, fluid)
        found.working.update(
            beta=beta,
            discharge_coefficient=coefficient,
            y=y,
            reynolds=reynolds,
            permanent_share=share,
            tap_drop=counted / share,
        )
        if is_outside:
            found.remarks.add(Remark.OUTSIDE_STANDARD)
        if reynolds < LEAST_REYNOLDS:
            found.remarks.add(Remark.VISCOUS)
        is_choked = describe_choking(at, drop, choked_drop, found)
        return DeviceState.CHOKED if is_choked else DeviceState.OPEN
