"""A chart's axis, with round ticks."""

import math
from collections.abc import Iterable

from checker.frozen import frozen

_MOST_INTERVALS = 5
_ROUND_STEPS = (1, 2, 5, 10)
_OVERHANG = 0.15  # of a step: data may pass the last tick by this much without earning another
# A quantity that hardly varies is drawn flat, so that round-off does not look like a trend.
_LEAST_RELATIVE_SPAN = 1e-4
_PLAIN_RANGE = (1e-4, 1e7)  # outside it, labels take an exponent


@frozen
class Axis:
    title: str
    ticks: tuple[float, ...]
    start: float
    end: float

    @classmethod
    def covering(cls, title: str, values: Iterable[float]) -> "Axis":
        low, high = _span(list(values))
        rough = (high - low) / _MOST_INTERVALS
        decade = 10.0 ** math.floor(math.log10(rough))
        step = next(size * decade for size in _ROUND_STEPS if size * decade >= rough * (1 - 1e-9))
        first, last = math.floor(low / step + _OVERHANG), math.ceil(high / step - _OVERHANG)
        ticks = tuple(count * step for count in range(first, last + 1))
        return cls(title, ticks, min(low, ticks[0]), max(high, ticks[-1]))

    def share(self, value: float) -> float:
        """How far along the axis a value lies, from 0 to 1."""
        return (value - self.start) / (self.end - self.start)

    def labels(self) -> list[str]:
        """One for each tick."""
        largest = max(abs(self.ticks[0]), abs(self.ticks[-1]))
        if largest < _PLAIN_RANGE[0]:
            return [f"{tick:.7g}" for tick in self.ticks]
        if largest >= _PLAIN_RANGE[1]:
            return [f"{tick / 1e6:.7g}e6" if tick else "0" for tick in self.ticks]
        step = self.ticks[1] - self.ticks[0]
        form = f"%.{max(0, -math.floor(math.log10(step) + 1e-6))}f"
        return [form % tick for tick in self.ticks]


def _span(values: list[float]) -> tuple[float, float]:
    low, high = min(values), max(values)
    size = max(abs(low), abs(high))
    if size < 1e-12:
        return 0.0, 1.0
    missing = max(_LEAST_RELATIVE_SPAN * size - (high - low), 0.0)
    return low - missing / 2, high + missing / 2
