"""SI values in the units and digits that a reader expects."""

import math
from collections.abc import Iterable
from functools import cache, lru_cache

from checker.units.conversion import Conversion, unstated_basis
from checker.units.kinds import STANDARD_ATMOSPHERE, Basis, Kind, Notation, UnitSystem
from checker.units.parse import split_quantity, unit_conversion

# SI, then US. Each is a spelling that a spec may use too.
_UNITS = {
    Kind.NUMBER: ("", ""),
    Kind.FRACTION: ("%", "%"),
    Kind.LENGTH: ("m", "ft"),
    Kind.DIAMETER: ("mm", "in"),
    Kind.ROUGHNESS: ("mm", "in"),
    Kind.PRESSURE: ("barg", "psig"),
    Kind.ABSOLUTE_PRESSURE: ("bara", "psia"),
    Kind.PRESSURE_DIFFERENCE: ("kPa", "psi"),
    Kind.GRADIENT: ("bar/100 m", "psi/100 ft"),
    Kind.MOMENTUM: ("Pa", "lb/(ft·s²)"),
    Kind.TEMPERATURE: ("°C", "°F"),
    Kind.TEMPERATURE_DIFFERENCE: ("K", "°F"),
    Kind.FLOW: ("kg/h", "lb/h"),
    Kind.MASS_FLOW: ("kg/h", "lb/h"),
    Kind.VOLUME_FLOW: ("m³/h", "gpm"),
    Kind.VELOCITY: ("m/s", "ft/s"),
    Kind.DENSITY: ("kg/m³", "lb/ft³"),
    Kind.VISCOSITY: ("cP", "cP"),
    Kind.MOLAR_MASS: ("g/mol", "lb/lbmol"),
    Kind.HEAT_TRANSFER: ("W/(m²·K)", "Btu/(h·ft²·°F)"),
    Kind.POWER: ("kW", "hp"),
    Kind.SURFACE_TENSION: ("mN/m", "dyn/cm"),
}
# A difference of two such values is neither gauge nor absolute, and is no share of anything.
_DIFFERENCE_UNITS = {
    Kind.PRESSURE: ("bar", "psi"),
    Kind.ABSOLUTE_PRESSURE: ("bar", "psi"),
    Kind.FRACTION: ("points", "points"),
}
_SMALLEST_PLAIN, _LARGEST_PLAIN = -4, 6  # powers of ten shown without an exponent
SURELY_PLAIN = 10.0**_SMALLEST_PLAIN, 9 * 10.0**_LARGEST_PLAIN  # however they are rounded
_SIGNIFICANT = [f"%.{digits}g" for digits in range(25)]


def display_unit(kind: Kind, system: UnitSystem) -> str:
    return _UNITS[kind][system == UnitSystem.US]


def to_display(
    value: float, kind: Kind, system: UnitSystem, atmosphere: float = STANDARD_ATMOSPHERE
) -> float:
    """An SI value (pressures absolute, flows by mass) as a number of `display_unit`."""
    scale, zero, _ = _scale(kind, system, atmosphere)
    return _from_si(value, scale, zero)


def all_to_display(
    values: Iterable[float], kind: Kind, system: UnitSystem, atmosphere: float
) -> list[float]:
    """`to_display` of each."""
    scale, zero, _ = _scale(kind, system, atmosphere)
    if zero:
        return [_from_si(value, scale, zero) for value in values]
    return [value / scale for value in values]


def display_scale(kind: Kind, system: UnitSystem) -> float | None:
    """What `to_display` divides by; None if the unit has a zero of its own, as barg has."""
    scale, offset, basis = _display_conversion(kind, system)
    return None if offset or basis is Basis.GAUGE else scale


def difference_to_display(difference: float, kind: Kind, system: UnitSystem) -> tuple[float, str]:
    """The difference of two SI values of a kind, as a number and its unit."""
    scale, unit = _difference_scale(kind, system)
    return difference / scale, unit


def format_number(value: float, digits: int = 4) -> str:
    """At most `digits` significant digits, though a whole number is never padded with zeros."""
    if SURELY_PLAIN[0] < abs(value) < SURELY_PLAIN[1]:  # nearly all, in a quarter of the time
        text = _SIGNIFICANT[digits] % value
        return f"{value:.0f}" if "e" in text else text
    if not math.isfinite(value):
        return "n/a" if math.isnan(value) else "∞" if value > 0 else "-∞"
    if value == 0:
        return "0"
    mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
    power = int(exponent)
    if _SMALLEST_PLAIN <= power <= _LARGEST_PLAIN:
        return _without_trailing_zeros(f"{value:.{max(digits - 1 - power, 0)}f}")
    return f"{_without_trailing_zeros(mantissa)}e{power}"


def format_rounded(value: float, digits: int = 4) -> str:
    """For a result, whose further digits its inputs would not justify.

    >>> format_rounded(1181180), format_rounded(0.016021)
    ('1181000', '0.01602')
    """
    is_long = abs(value) >= 10**digits
    return format_number(float(_SIGNIFICANT[digits] % value) if is_long else value, digits)


def format_quantity(
    value: float,
    kind: Kind,
    system: UnitSystem,
    atmosphere: float = STANDARD_ATMOSPHERE,
    digits: int = 4,
) -> str:
    scale, zero, unit = _scale(kind, system, atmosphere)
    return format_number(_from_si(value, scale, zero) if zero else value / scale, digits) + unit


def format_like(
    value: float, typed_text: str, kind: Kind, notation: Notation, digits: int = 4
) -> str:
    """An SI value in the unit of `typed_text`, and in its basis: gauge Pa for barg, mol/s for
    Nm3/h."""
    _, unit = split_quantity(typed_text, kind, notation)
    if not unit and kind is not Kind.FRACTION:  # a bare 0 names no unit
        unit = display_unit(kind, UnitSystem.SI)
    scale, offset, _ = unit_conversion(unit, kind, notation)
    if kind is Kind.PRESSURE and (basis := unstated_basis(unit, notation)):
        unit += f"({basis[0]})"
    space = "" if unit in ("", '"', "'") else " "
    return format_number(_from_si(value, scale, offset), digits) + space + unit


@cache
def _display_conversion(kind: Kind, system: UnitSystem) -> Conversion:
    return unit_conversion(display_unit(kind, system), kind, Notation())


@lru_cache(maxsize=1024)
def _scale(kind: Kind, system: UnitSystem, atmosphere: float) -> tuple[float, float, str]:
    """The size and the zero of the display unit, and its name as it follows a number."""
    scale, offset, basis = _display_conversion(kind, system)
    zero = atmosphere if basis is Basis.GAUGE else offset
    return scale, zero, f" {display_unit(kind, system)}".rstrip()


@cache
def _difference_scale(kind: Kind, system: UnitSystem) -> tuple[float, str]:
    unit = _DIFFERENCE_UNITS.get(kind, _UNITS[kind])[system == UnitSystem.US]
    return _display_conversion(kind, system).scale, unit


def _from_si(value: float, scale: float, zero: float) -> float:
    """Round-off beside the scale's zero is dropped, so that 0 barg never shows as 1e-16."""
    above_zero = value - zero
    return above_zero / scale * (abs(above_zero) >= 1e-12 * zero)


def _without_trailing_zeros(number: str) -> str:
    return number.rstrip("0").rstrip(".") if "." in number else number
