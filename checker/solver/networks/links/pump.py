"""A pump, which follows its curve or gives whatever head its duty flow needs."""

from functools import cached_property
from math import isnan, nan

from checker.constants import GRAVITY
from checker.model.equipment import DeviceState, Equipment, PumpPoint
from checker.solver.networks.links.device import Device, Findings, Fluid, Mode, Point, Site
from checker.solver.networks.links.monotone import Monotone
from checker.solver.networks.solution import Remark

_ROUND_OFF = 1e-9


def head(inlet: float, outlet: float, density: float, rise: float = 0.0) -> float:
    """H = (p2 - p1) / (rho g) + (z2 - z1) in m, from Pa and kg/m3. By hand, 490,332.5 / 9,806.65:

    >>> round(head(inlet=1e5, outlet=590332.5, density=1000), 6)
    50.0
    """
    return (outlet - inlet) / (density * GRAVITY) + rise


def npsh_available(inlet: float, vapor: float, density: float, velocity_head: float) -> float:
    """NPSHa = (p1 - pv) / (rho g) + v^2 / 2g in m. By hand, 98,066.5 / 9,806.65 + 0.2:

    >>> round(npsh_available(inlet=100400, vapor=2333.5, density=1000, velocity_head=0.2), 6)
    10.2
    """
    return (inlet - vapor) / (density * GRAVITY) + velocity_head


class Curve:
    """At the pump's speed n: flows go as n, and heads as n^2. Flows are in m3/s."""

    def __init__(self, pump: Equipment) -> None:
        self._pump = pump
        self._columns = dict(zip(PumpPoint._fields, zip(*pump.curve, strict=True), strict=False))

    def _column(self, name: str, scale: float) -> tuple[list[float], list[float]]:
        flows, values = self._columns.get("flow", ()), self._columns.get(name, ())
        given = [at for at, is_blank in enumerate(map(isnan, values)) if not is_blank]
        return [self._pump.speed * flows[at] for at in given], [scale * values[at] for at in given]

    @cached_property
    def _heads(self) -> Monotone:
        return Monotone(*self._column("head", self._pump.speed**2))

    @property
    def flows(self) -> tuple[float, float]:
        """Those of its first and last points."""
        return self._heads.x[0], self._heads.x[-1]

    @cached_property
    def peak(self) -> tuple[float, float]:
        """The flow at its highest head, and that head."""
        heads = self._heads
        highest, flow = max(zip(heads.y, heads.x, strict=True))
        return (flow, highest) if highest >= heads(0.0) else (0.0, heads(0.0))

    def head(self, flow: float) -> float:
        """Outside `flows` it is a guess, which always falls to nothing in the end."""
        heads = self._heads
        beyond = flow / heads.x[-1] - 1
        return heads(flow) - (self.peak[1] * beyond**2 if beyond > 0 else 0)

    def npsh_required(self, flow: float) -> float:
        """The higher of the curve's and the pump's own. Below its points it keeps its first.

        One figure holds at no stated flow, so a lower speed earns it no credit.
        """
        scale = self._pump.speed**2
        flows, values = self._column("npsh_required", scale)
        on_curve = values[0] if values else nan
        if len(values) > 1 and flow > flows[0]:
            on_curve = Monotone(flows, values)(flow)
            on_curve = max(on_curve, values[-1]) if flow > flows[-1] else on_curve
        stated = max(scale, 1.0) * self._pump.npsh_required
        return max((each for each in (on_curve, stated) if not isnan(each)), default=nan)

    def is_past_its_npsh(self, flow: float) -> bool:
        """Whether the flow is beyond the last point that gives an NPSH required."""
        flows, _ = self._column("npsh_required", 1.0)
        return bool(flows) and flow > flows[-1] * (1 + _ROUND_OFF)

    def efficiency(self, flow: float) -> float:
        """NaN outside the points that give one."""
        flows, values = self._column("efficiency", 1.0)
        if len(flows) > 1 and flows[0] <= flow <= flows[-1]:
            return Monotone(flows, values)(flow)
        return nan

    @property
    def best_flow(self) -> float:
        """As stated; or else that of the best efficiency, if points on both sides are worse."""
        if not isnan(self._pump.best_flow):
            return self._pump.speed * self._pump.best_flow
        flows, values = self._column("efficiency", 1.0)
        if values and max(values) > max(values[0], values[-1]):
            return flows[values.index(max(values))]
        return nan


class Pump(Device):
    throttles, drives = False, True

    def __init__(self, item: Equipment, site: Site) -> None:
        super().__init__(item, site)
        self.curve = Curve(item)
        self.has_law = self.resists = not self.holds_flow
        self.least_flow = 0.0  # below which its head is taken as level: see `Devices.without_humps`

    @property
    def has_hump(self) -> bool:
        return self.has_law and self.curve.peak[1] > self.curve.head(0.0)

    def drop(self, flow: float, back_pressure: float, fluid: Fluid) -> float:
        density = fluid.density
        return -density * GRAVITY * self.curve.head(max(flow / density, self.least_flow))

    def usual_flow(self, fluid: Fluid) -> float:
        return 0.7 * fluid.density * self.curve.flows[1] if self.has_law else self.held_flow(fluid)

    def describe(self, mode: Mode, at: Point, found: Findings) -> DeviceState:
        curve, density, metrics = self.curve, at.fluid.density, found.metrics
        flow, given = at.flow / density, head(at.inlet, at.outlet, density, self.site.rise)
        if self.has_law:
            given = given if at.flow else curve.head(0.0)  # its check valve takes the rest
            self._describe_curve(flow, given, found)
        power, efficiency = at.flow * GRAVITY * given, curve.efficiency(flow)
        metrics.update(head=given, hydraulic_power=power, best_flow_share=flow / curve.best_flow)
        if efficiency > 0 and at.flow:
            metrics.update(efficiency=efficiency, power=power / efficiency)
            found.working["efficiency"] = efficiency

        vapor, required = at.fluid.vapor_pressure, curve.npsh_required(flow)
        if isnan(vapor):
            vapor = 0.0
            found.remarks.add(Remark.NO_VAPOR_PRESSURE)
        available = npsh_available(at.inlet, vapor, density, found.working["inlet_velocity_head"])
        metrics.update(
            npsh_available=available,
            npsh_required=required,
            npsh_margin=available - required,
            npsh_ratio=available / required if required else nan,
        )
        return DeviceState.RUNNING if at.flow else DeviceState.STALLED

    def _describe_curve(self, flow: float, given: float, found: Findings) -> None:
        curve, (first, last) = self.curve, self.curve.flows
        found.metrics["curve_share"], found.working["highest_head"] = flow / last, curve.peak[1]
        is_on_it = first * (1 - _ROUND_OFF) <= flow <= last * (1 + _ROUND_OFF)
        remarks = {
            Remark.OFF_CURVE: flow > 0 and not is_on_it,
            Remark.NPSH_EXTRAPOLATED: curve.is_past_its_npsh(flow),
            Remark.SHUTOFF_EXTRAPOLATED: first > 0,
            Remark.ABOVE_SHUTOFF: self.has_hump and given > curve.head(0.0),
        }
        found.remarks.update(remark for remark, holds in remarks.items() if holds)
