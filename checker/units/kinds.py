"""The kinds of value that a field can hold, and a value once it has been read."""

from enum import StrEnum
from typing import Literal, NamedTuple

from checker.frozen import frozen

STANDARD_ATMOSPHERE = 101325.0  # Pa


class Kind(StrEnum):
    """Decides how a unit is read and which unit a value is shown in."""

    NUMBER = "number"
    FRACTION = "fraction"  # 0.01 or "1 %"; shown in percent
    LENGTH = "length"
    DIAMETER = "diameter"
    ROUGHNESS = "roughness"
    PRESSURE = "pressure"  # a level: gauge or absolute
    ABSOLUTE_PRESSURE = "absolute pressure"  # a level that is never gauge, such as the atmosphere
    PRESSURE_DIFFERENCE = "pressure difference"
    GRADIENT = "pressure gradient"
    MOMENTUM = "momentum flux"
    TEMPERATURE = "temperature"
    TEMPERATURE_DIFFERENCE = "temperature difference"
    FLOW = "flow"  # mass, molar, standard volume or actual volume
    MASS_FLOW = "mass flow"
    VOLUME_FLOW = "volume flow"  # actual
    VELOCITY = "velocity"
    DENSITY = "density"
    VISCOSITY = "viscosity"  # dynamic or kinematic
    MOLAR_MASS = "molar mass"
    HEAT_TRANSFER = "heat transfer coefficient"
    POWER = "power"
    SURFACE_TENSION = "surface tension"


class Basis(StrEnum):
    """What a value's number counts, where its kind leaves that open."""

    PLAIN = "plain"  # the kind's SI unit: absolute Pa, kg/s, Pa s
    GAUGE = "gauge"  # Pa above the atmosphere
    MOLAR = "molar"  # mol/s
    STANDARD_VOLUME = "standard volume"  # mol/s, typed as Nm3, Sm3 or scf
    ACTUAL_VOLUME = "actual volume"  # m3/s
    KINEMATIC = "kinematic"  # m2/s


class UnitSystem(StrEnum):
    SI = "si"
    US = "us"


class Quantity(NamedTuple):
    value: float  # SI, as `basis` says
    basis: Basis
    text: str  # as typed

    def absolute(self, atmosphere: float) -> float:
        return self.value + atmosphere if self.basis is Basis.GAUGE else self.value


class Reference(NamedTuple):
    """The state at which a standard volume is measured."""

    temperature: float
    pressure: float


_NORMAL = Reference(273.15, STANDARD_ATMOSPHERE)
_STANDARD = Reference(288.15, STANDARD_ATMOSPHERE)
_STANDARD_US = Reference(519.67 / 1.8, 14.696 * 6894.757293168361)


@frozen
class Notation:
    """What a file declares about how its values are written."""

    decimal: Literal["point", "comma"] | None = None
    pressure_basis: Literal["gauge", "absolute"] | None = None
    normal: Reference = _NORMAL  # Nm3
    standard: Reference = _STANDARD  # Sm3
    standard_us: Reference = _STANDARD_US  # scf

    def __hash__(self) -> int:
        """Quicker than by every field, since each typed value is looked up with its notation."""
        return hash(self.decimal)
