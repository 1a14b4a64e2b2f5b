"""The round figures that advice tries, and their text, in the units that were typed."""

import re
from collections.abc import Sequence
from math import ceil, floor, log10
from typing import NamedTuple

from checker.sizing.retyped import as_typed
from checker.units.display import format_like, format_number
from checker.units.kinds import Kind, Notation, Quantity
from checker.units.parse import split_quantity
from checker.units.tubes import INCH

_GALLON = 231 * INCH**3
_US = re.compile(r"""(?i)ft|feet|foot|psi|[\d ]in|["']""")
# The figures in one decade, by their digits. No step is above 2.5 %, or 10 % with two digits.
_DECADES = {
    2: (*range(100, 500, 10), *range(500, 1000, 20)),
    3: (*range(100, 200, 2), *range(200, 500, 5), *range(500, 1000, 10)),
}


class Units(NamedTuple):
    is_us: bool
    notation: Notation

    @classmethod
    def like(cls, typed: Sequence[str], notation: Notation) -> "Units":
        return cls(bool(typed and _US.search(typed[0])), notation)

    @property
    def length(self) -> float:
        """In metres, as is `bore`."""
        return 12 * INCH if self.is_us else 1.0

    @property
    def bore(self) -> float:
        return INCH if self.is_us else 0.001

    def number(self, value: float, digits: int = 6) -> str:
        return as_typed(format_number(value, digits), self.notation)

    def of_length(self, length: float, digits: int = 6) -> str:
        return f"{self.number(length / self.length, digits)} {'ft' if self.is_us else 'm'}"

    def of_bore(self, bore: float) -> str:
        return f"{self.number(bore / self.bore)} {'in' if self.is_us else 'mm'}"

    def of_flow(self, volume: float) -> str:
        if self.is_us:
            return f"{self.number(60 * volume / _GALLON, 3)} gpm"
        return f"{self.number(3600 * volume, 3)} m³/h"


def round_numbers(low: float, high: float, digits: int = 3) -> list[float]:
    """
    >>> round_numbers(9.75, 10.5)
    [9.8, 9.9, 10.0, 10.2, 10.4]
    """
    powers = range(floor(log10(low)) - 2, floor(log10(high)) - 1)
    numbers = (float(f"{figure}e{power}") for power in powers for figure in _DECADES[digits])
    return [number for number in numbers if low <= number <= high]


def rounded(value: float, way: int) -> float:
    """To three digits: up if `way` is positive, and else down.

    >>> rounded(57.81, 1), rounded(57.89, -1)
    (57.9, 57.8)
    """
    power = floor(log10(abs(value) or 1)) - 2
    return float(f"{(ceil if way > 0 else floor)(value / 10.0**power)}e{power}")


def rounded_up_like(value: float, typed: Quantity, notation: Notation) -> str:
    """A pressure in the unit and the basis of `typed`."""
    exact = as_typed(format_like(value, typed.text, Kind.PRESSURE, notation, 12), notation)
    number, _ = split_quantity(exact, Kind.PRESSURE, notation)
    unit = exact.partition(" ")[2]
    return as_typed(f"{format_number(rounded(number, 1), 6)} {unit}", notation)


def quoted(names: Sequence[str], most: int = 6) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(f'"{name}"' for name in names[:most]) + more
