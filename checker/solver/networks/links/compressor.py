"""A compressor, which gives its pressure ratio or its outlet pressure at any forward flow."""

from checker.model.equipment import DeviceState, Equipment
from checker.solver.networks.links.device import Device, Findings, Fluid, Mode, Point, Site


def isentropic_temperature(temperature: float, ratio: float, gamma: float) -> float:
    """T2 = T1 (p2 / p1)^((gamma - 1) / gamma): the least that uncooled compression gives.

    By hand, 300 x 2^(2/7):

    >>> round(isentropic_temperature(temperature=300, ratio=2, gamma=1.4), 1)
    365.7
    """
    return float(temperature * ratio ** (1 - 1 / gamma))


class Compressor(Device):
    throttles, drives = False, True

    def __init__(self, item: Equipment, site: Site) -> None:
        super().__init__(item, site._replace(rise=0.0))  # its ratio is that of its two nodes
        self.has_law = not self.holds_pressure

    def drop(self, flow: float, back_pressure: float, fluid: Fluid) -> float:
        return back_pressure * (1 / self.item.ratio - 1)

    def describe(self, mode: Mode, at: Point, found: Findings) -> DeviceState:
        found.metrics["ratio"] = ratio = at.outlet / at.inlet
        if mode is Mode.SHUT:  # the pressure beyond it is more than it gives
            return DeviceState.CLOSED
        heated = isentropic_temperature(found.working["temperature"], ratio, at.fluid.gamma)
        found.working["isentropic_temperature"] = heated
        return DeviceState.RUNNING
