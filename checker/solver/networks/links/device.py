"""What the solver asks of every item of equipment. Each kind is a file beside this one."""

from enum import Enum, auto
from math import isnan, nan
from typing import NamedTuple

from checker.constants import GRAVITY
from checker.model.equipment import DeviceState, Equipment
from checker.solver.networks.solution import Remark


class Mode(Enum):
    """Which equation an item obeys."""

    SHUT = auto()  # no flow
    FREE = auto()  # its own law of pressure against flow; a valve is as open as it goes
    HOLDS_FLOW = auto()
    HOLDS_PRESSURE = auto()  # at its outlet


class Fluid(NamedTuple):
    """At an item's inlet. NaN for what is not known, or is of the other phase."""

    pressure: float  # at which a gas has this density
    temperature: float
    density: float
    viscosity: float
    gamma: float
    vapor_pressure: float
    critical_pressure: float

    @property
    def is_gas(self) -> bool:
        return not isnan(self.gamma)

    def density_at(self, pressure: float) -> float:
        return self.density * pressure / self.pressure if self.is_gas else self.density


class Site(NamedTuple):
    rise: float = 0.0  # from its inlet to its outlet
    inlet_bore: float = nan  # of the line there, if there is one
    outlet_bore: float = nan


class Point(NamedTuple):
    """An item's flow in kg/s, and the pressures of its `from` and `to` nodes."""

    flow: float
    inlet: float
    outlet: float
    fluid: Fluid


class Findings(NamedTuple):
    """A `Duty` in the making. A NaN is left out in the end."""

    metrics: dict[str, float]
    working: dict[str, float]
    remarks: set[Remark]


class Device:
    """As it stands, a link that passes flow forward with no loss."""

    one_way = True
    has_law = True  # false if it holds its flow or pressure whatever that takes
    resists = False  # whether its law takes more pressure for more flow
    throttles = True  # whether a gas keeps its enthalpy through it
    drives = False  # whether it can raise the pressure

    def __init__(self, item: Equipment, site: Site) -> None:
        self.item, self.site = item, site
        self.setting = item.outlet_pressure
        self.holds_flow, self.holds_pressure = not isnan(item.flow), not isnan(self.setting)

    def drop(self, flow: float, back_pressure: float, fluid: Fluid) -> float:
        """Its law: the pressure that it takes to pass a flow of 0 or more, if it were level."""
        return 0.0

    def usual_flow(self, fluid: Fluid) -> float:
        """The scale of its flow, if it has one of its own."""
        return self.held_flow(fluid)

    def describe(self, mode: Mode, at: Point, found: Findings) -> DeviceState:
        """Add what is its own to `found`, and give its state."""
        raise NotImplementedError

    def turned(self) -> "Device":
        """As a flow from `to` to `from` meets it."""
        rise, inlet_bore, outlet_bore = self.site
        return type(self)(self.item, Site(-rise, outlet_bore, inlet_bore))

    def held_flow(self, fluid: Fluid) -> float:
        return self.item.flow * (fluid.density if self.item.flow_is_volume else 1)

    def back_pressure(self, at: Point) -> float:
        """That of its outlet, at the height of its inlet."""
        return at.outlet + at.fluid.density * GRAVITY * self.site.rise

    def spare(self, at: Point, flow: float) -> float:
        """The pressure at its inlet, beyond what its law needs for this flow."""
        back = self.back_pressure(at)
        return at.inlet - back - self.drop(max(flow, 0.0), back, at.fluid)

    def push(self, at: Point) -> float:
        """While it is shut: by how much its outlet's pressure is below that at which it opens."""
        if not self.holds_pressure:
            return self.spare(at, 0.0)
        below_setting = self.setting - at.outlet
        return min(self.spare(at, 0.0), below_setting) if self.has_law else below_setting

    def first_mode(self) -> Mode:
        if self.holds_pressure:
            return Mode.HOLDS_PRESSURE
        return Mode.FREE if self.has_law else Mode.HOLDS_FLOW

    def opened(self, at: Point) -> Mode:
        """The mode that follows being shut."""
        if not self.holds_pressure:
            return Mode.FREE
        can_hold = not self.has_law or self.spare(at._replace(outlet=self.setting), 0.0) > 0
        return Mode.HOLDS_PRESSURE if can_hold else Mode.FREE

    def next_mode(self, mode: Mode, at: Point, least_flow: float, tolerance: float) -> Mode:
        """The mode that this point calls for. `tolerance` is relative."""
        slack = tolerance * max(abs(at.inlet), abs(at.outlet))
        if mode is Mode.SHUT:
            return self.opened(at) if self.push(at) > slack else mode
        if self.one_way and mode is not Mode.HOLDS_FLOW and at.flow < -least_flow:
            return Mode.SHUT
        if mode is not Mode.FREE:
            return Mode.FREE if self.has_law and self.spare(at, at.flow) < -slack else mode
        if self.holds_pressure and at.outlet > self.setting + slack:
            return Mode.HOLDS_PRESSURE
        if self.holds_flow and at.flow > self.held_flow(at.fluid) * (1 - tolerance):
            return Mode.HOLDS_FLOW
        return mode
