"""What the solver is given of a pump, a valve or the like, and the words for what it is doing."""

from enum import StrEnum
from math import nan
from typing import NamedTuple

from checker.frozen import frozen


class DeviceKind(StrEnum):
    PUMP = "pump"
    COMPRESSOR = "compressor"
    CONTROL_VALVE = "control-valve"
    REGULATOR = "regulator"
    CHECK_VALVE = "check-valve"
    ORIFICE = "orifice"


class DeviceState(StrEnum):
    RUNNING = "running"
    STALLED = "stalled"  # a pump that runs and moves nothing
    OPEN = "open"
    CHOKED = "choked"
    ACTIVE = "active"  # a regulator that holds its setting
    CLOSED = "closed"  # by hand, or by the pressures at its ends


class Characteristic(StrEnum):
    LINEAR = "linear"
    EQUAL_PERCENTAGE = "equal-percentage"
    QUICK_OPENING = "quick-opening"


# Taken where a valve states none. The first two are those of a globe valve.
USUAL_FL, USUAL_XT, USUAL_CHARACTERISTIC = 0.9, 0.7, Characteristic.LINEAR
RANGEABILITY = 50.0  # of an equal-percentage valve


class PumpPoint(NamedTuple):
    flow: float  # m3/s
    head: float  # m
    npsh_required: float = nan
    efficiency: float = nan


@frozen
class Equipment:
    """One item in one case. SI, pressures absolute, NaN for what is not given."""

    kind: DeviceKind
    closed: bool = False
    flow: float = nan  # that it holds: kg/s, or m3/s at its inlet
    flow_is_volume: bool = False

    curve: tuple[PumpPoint, ...] = ()  # by rising flow. It and the next two are at full speed
    npsh_required: float = nan
    best_flow: float = nan  # m3/s
    speed: float = 1.0  # as a share of the curve's

    ratio: float = nan
    outlet_pressure: float = nan
    outlet_temperature: float = nan

    kv: float = nan  # m3/h of water at a drop of 1 bar, wide open
    fl: float = nan
    xt: float = nan
    characteristic: Characteristic | None = None
    opening: float = nan  # of its travel
    drop: float = nan  # that a control valve is allowed, at whatever flow
    size: float = nan  # a valve's own bore, which brings in the piping factors
    bore: float = nan  # an orifice's

    @property
    def is_shut(self) -> bool:
        """Closed, or given nothing to do."""
        return self.closed or 0 in (self.flow, self.opening, self.speed)
