"""A typed value, read by the kind of its field."""

import re
from math import inf

from checker.problems import BadValueError
from checker.units.conversion import NUMBER_SLOT, Conversion, UnitError, convert_unit
from checker.units.kinds import Basis, Kind, Notation, Quantity
from checker.units.numbers import finite, parse_number, quoted, split_number, tidy, unreadable
from checker.units.scales import is_scale, on_scale

__all__ = ["Conversion", "parse_quantity", "split_quantity", "unit_conversion"]

_NUMBER = Kind.NUMBER  # looking a member up on its enum is slow
_LENGTHS = frozenset({Kind.LENGTH, Kind.DIAMETER, Kind.ROUGHNESS})
_ZERO_NEEDS_NO_UNIT = _LENGTHS | {
    Kind.PRESSURE_DIFFERENCE,
    Kind.GRADIENT,
    Kind.MOMENTUM,
    Kind.FLOW,
    Kind.MASS_FLOW,
    Kind.VOLUME_FLOW,
    Kind.VELOCITY,
    Kind.HEAT_TRANSFER,
    Kind.POWER,
}
_FEET_AND_INCHES = re.compile(
    r"""([+-]?)(\d+) ?(?:'|ft\.?|feet|foot) ?-? ?(\d[\d ./,-]*)(?:"|in\.?|inch|inches)""",
    re.ASCII | re.IGNORECASE,
)
# Nearly every value looks like this, and needs none of the slower general reading.
_ORDINARY = re.compile(r"(-?[0-9]{1,20}(?:\.[0-9]{1,20})?) ([°A-Za-z]{1,9}(?:3?/[A-Za-z]{1,9})?)")
_ROUND_OFF = 1e-12  # K; what converting -459.67 °F may leave


def parse_quantity(text: str, kind: Kind, notation: Notation) -> Quantity:
    """The value in SI, or `BadValueError` with a cause that reads on after the key's name.

    A gauge pressure stays gauge: whoever adds the atmosphere checks it against vacuum.
    """
    if kind is _NUMBER:
        return Quantity(parse_number(text, notation), Basis.PLAIN, text)
    number, unit = split_quantity(text, kind, notation)
    if not unit:
        if number == 0 and kind in _ZERO_NEEDS_NO_UNIT:
            return Quantity(0.0, Basis.PLAIN, text)
        if kind is Kind.FRACTION and abs(number) > 1:
            raise BadValueError(
                f"{quoted(text)} could be a percentage or a ratio",
                f'write "{number:g} %" or "{number * 100:g} %"',
            )
    try:
        scale, offset, basis = convert_unit(unit, kind, notation)
    except UnitError as error:
        if is_scale(unit, kind):
            return on_scale(number, kind, text)
        raise _about(text, error, tidy(text).removesuffix(unit)) from None
    if _ROUND_OFF <= (value := number * scale + offset) < inf:
        return tuple.__new__(Quantity, (value, basis, text))  # in half the time
    value = finite(value, text)
    if kind is Kind.TEMPERATURE and value < _ROUND_OFF:
        raise BadValueError(f"{quoted(text)} is at or below absolute zero", "check sign and unit")
    if kind in (Kind.PRESSURE, Kind.ABSOLUTE_PRESSURE) and basis is Basis.PLAIN and value <= 0:
        raise BadValueError(
            f"{quoted(text)} is at or below vacuum", "an absolute pressure is above zero"
        )
    return Quantity(value, basis, text)


def unit_conversion(unit_text: str, kind: Kind, notation: Notation) -> Conversion:
    """How a number in this unit becomes SI. An empty unit or `-` stands for a pure number."""
    unit = tidy(unit_text)
    if unit in ("-", "1") and kind in (Kind.NUMBER, Kind.FRACTION):
        unit = ""
    try:
        return convert_unit(unit, kind, notation)
    except UnitError as error:
        raise _about(unit_text, error, "") from None


def split_quantity(text: str, kind: Kind, notation: Notation) -> tuple[float, str]:
    """The number and the unit as typed. Feet with inches come back as feet."""
    if notation.decimal != "comma" and (match := _ORDINARY.fullmatch(text)):
        return float(match[1]), match[2]
    plain = tidy(text)
    if not plain:
        raise BadValueError("is empty", "give a value, or leave the key out")
    if kind in _LENGTHS and (match := _FEET_AND_INCHES.fullmatch(plain)):
        inches, rest, _ = split_number(match[3].rstrip(), text, notation)
        if rest or inches >= 12:
            raise BadValueError(f"{quoted(text)} is not feet and inches", "write it as 10' 6\"")
        feet = int(match[2]) + inches / 12
        return -feet if match[1] == "-" else feet, "ft"
    number, unit, is_fraction = split_number(plain, text, notation)
    if is_fraction and kind not in _LENGTHS:
        raise BadValueError(
            f"{quoted(text)} could be a fraction or two values", "write one decimal number"
        )
    return number, unit


def _about(text: str, error: UnitError, number: str) -> BadValueError:
    return unreadable(text, error.cause, error.mend.replace(NUMBER_SLOT, number))
