"""Many numbers at once, in the digits that a reader expects."""

import numpy as np
from numpy.typing import NDArray
from pydantic_core import to_json

from checker.units.display import SURELY_PLAIN, format_rounded

_NEAR_A_TIE = 1e-6  # of the last digit, where binary and decimal rounding could disagree
_MOST_DIGITS = 8  # beyond which that margin would be lost in the round-off


def format_numbers(values: NDArray[np.float64], digits: int) -> list[str]:
    """`format_rounded` of each, in a fifth of the time.

    Once rounded, a number's shortest text is the one wanted, and a JSON writer finds that quickly.
    """
    sizes = np.abs(values)
    is_plain = (sizes > SURELY_PLAIN[0]) & (sizes < SURELY_PLAIN[1]) & (digits <= _MOST_DIGITS)
    powers = np.floor(np.log10(np.where(is_plain, sizes, 1.0)))
    decimals = digits - 1 - powers
    up, down = 10.0 ** np.maximum(decimals, 0), 10.0 ** np.maximum(-decimals, 0)  # both exact
    scaled = np.where(is_plain, values, 0.0) * up / down
    rounded = np.rint(scaled)
    listed = to_json([*(rounded * down / up).tolist(), None]).decode()
    texts = listed[1:].replace(".0,", ",").split(",")[:-1]
    is_doubtful = np.where(is_plain, np.abs(scaled - rounded) > 0.5 - _NEAR_A_TIE, values != 0)
    for place in np.flatnonzero(is_doubtful).tolist():
        texts[place] = format_rounded(values.item(place), digits)
    return texts
