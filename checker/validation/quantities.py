"""A solved line's metrics as the quantities, and in the units, that publications print.

The factors are written out here, apart from `checker.units`, so that a fault there cannot cancel.
"""

from collections.abc import Mapping
from typing import NamedTuple

_FOOT, _POUND, _GRAVITY, _GAS_CONSTANT = 0.3048, 0.45359237, 9.80665, 8.314462618
_PSI = _POUND * _GRAVITY / 0.0254**2
_GAMMA_OF_AIR, _KV_PER_CV = 1.4, 0.865

SI_PER_UNIT = {
    **dict.fromkeys(("", "m", "m/s", "kg/s", "kg/m³", "K", "Pa"), 1.0),
    "mm": 0.001,
    "in": 0.0254,
    "ft": _FOOT,
    "kPa": 1000.0,
    "psi": _PSI,
    "psi/ft": _PSI / _FOOT,
    "ft/s": _FOOT,
    "m/min": 1 / 60,
    "ft/min": _FOOT / 60,
    "gpm": 231 * 0.0254**3 / 60,
    "kg/h": 1 / 3600,
    "lb/s": _POUND,
    "lb/h": _POUND / 3600,
    "scfh": _FOOT**3 / 3600,
    "MMscfd": 1e6 * _FOOT**3 / 86400,
    "mol H₂/L": 2.01588,
}


class Base(NamedTuple):
    """The gas and the state that an example's standard volumes refer to."""

    molar_mass: float  # g/mol
    fahrenheit: float
    psia: float

    @property
    def density(self) -> float:
        kelvin = (self.fahrenheit + 459.67) / 1.8
        return self.psia * _PSI * self.molar_mass / 1000 / (_GAS_CONSTANT * kelvin)


def quantity_of(name: str, metrics: Mapping[str, float], base: Base | None) -> float:
    """In SI. Any other name is that of a metric."""
    match name:
        case "standard_flow" if base:
            return metrics["mass_flow"] / base.density
        case "volume_flow":
            return metrics["mass_flow"] / metrics["inlet_density"]
        case "required_cv":
            return metrics["required_kv"] / _KV_PER_CV
        case "cv_at_rated_factors":
            return metrics["kv"] / _KV_PER_CV * metrics["duty"] / metrics["mass_flow"]
        case "vapor_flow":
            return metrics["mass_flow"] * metrics["outlet_quality"]
        case "inlet_mach":
            cooling = metrics["source_temperature"] / metrics["inlet_temperature"]
            return float((2 * (cooling - 1) / (_GAMMA_OF_AIR - 1)) ** 0.5)
        case "head":
            return metrics["pressure_drop"] / (metrics["inlet_density"] * _GRAVITY)
        case "sound_speed":
            return metrics["velocity"] / metrics["mach"]
        case "vapor_pressure":
            return metrics["inlet_pressure"] - metrics["vapor_pressure_margin"]
        case "outlet_stagnation_pressure":
            heating = 1 + (_GAMMA_OF_AIR - 1) / 2 * metrics["mach"] ** 2
            return metrics["outlet_pressure"] * heating ** (_GAMMA_OF_AIR / (_GAMMA_OF_AIR - 1))
    return metrics[name]
