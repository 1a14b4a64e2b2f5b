"""A smooth curve through points that overshoots none of them (Fritsch and Butland, 1984)."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise


def _inner_slope(before: float, after: float, width_before: float, width_after: float) -> float:
    if before * after <= 0:
        return 0.0
    first, second = 2 * width_after + width_before, width_after + 2 * width_before
    return (first + second) / (first / before + second / after)


def _end_slope(own: float, other: float, own_width: float, other_width: float) -> float:
    slope = own + (own - other) * own_width / (own_width + other_width)
    if slope * own <= 0:
        return 0.0
    return 3 * own if own * other < 0 and abs(slope) > 3 * abs(own) else slope


class Monotone:
    """Two points or more, by rising x. Beyond them it goes straight on along its end chords.

    >>> curve = Monotone([0, 1, 2, 3], [10, 10, 8, 2])
    >>> curve(0.5), curve(2), curve(4)
    (10.0, 8.0, -4.0)
    """

    def __init__(self, x: Sequence[float], y: Sequence[float]) -> None:
        self.x, self.y = x, y
        self._widths = [b - a for a, b in pairwise(x)]
        self.chords = [(b - a) / w for (a, b), w in zip(pairwise(y), self._widths, strict=True)]

    @cached_property
    def _slopes(self) -> list[float]:
        chords, widths = self.chords, self._widths
        if len(chords) == 1:
            return 2 * chords
        return [
            _end_slope(chords[0], chords[1], widths[0], widths[1]),
            *map(_inner_slope, chords, chords[1:], widths, widths[1:]),
            _end_slope(chords[-1], chords[-2], widths[-1], widths[-2]),
        ]

    def __call__(self, at: float) -> float:
        x, y = self.x, self.y
        if not x[0] < at < x[-1]:
            end = 0 if at <= x[0] else -1
            return y[end] + self.chords[end] * (at - x[end])
        index = bisect_right(x, at) - 1
        along, chord, slopes = at - x[index], self.chords[index], self._slopes
        t, left, right = along / self._widths[index], slopes[index], slopes[index + 1]
        return y[index] + along * (
            left + t * (3 * chord - 2 * left - right + t * (left + right - 2 * chord))
        )
