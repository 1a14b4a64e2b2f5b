"""One value of a line, fitted to its field readings."""

from enum import StrEnum
from typing import NamedTuple

from checker.frozen import frozen
from checker.problems import Problem
from checker.units.kinds import STANDARD_ATMOSPHERE, UnitSystem


class Parameter(StrEnum):
    ROUGHNESS = "roughness"
    K = "k"
    EFFICIENCY = "efficiency"


class FitStatus(StrEnum):
    FITTED = "fitted"
    UNDETERMINED = "undetermined"
    UNPHYSICAL = "unphysical"
    BAD_INPUT = "bad-input"


class Reading(NamedTuple):
    """Absolute outlet pressures. The computed one is at the nearest value that is physical."""

    case: str
    measured: float
    computed: float

    @property
    def residual(self) -> float:
        return self.measured - self.computed


@frozen
class Calibration:
    line: str
    parameter: Parameter
    units: UnitSystem
    problems: tuple[Problem, ...]
    status: FitStatus = FitStatus.BAD_INPUT
    message: str = ""  # why there is no value
    value: float | None = None  # SI
    uncertainty: float | None = None  # either way, at 95% confidence
    readings: tuple[Reading, ...] = ()
    place: str = ""  # where the value is to be typed
    atmosphere: float = STANDARD_ATMOSPHERE

    @property
    def exit_code(self) -> int:
        return {FitStatus.FITTED: 0, FitStatus.BAD_INPUT: 2}.get(self.status, 1)
