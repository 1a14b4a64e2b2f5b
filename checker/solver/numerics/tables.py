"""A named gas's properties from Chebyshev fits, since a march asks for hundreds of states.

The plane of ln p and ln T is cut into fixed tiles, each fitted when first needed, so a state's
properties do not depend on what was asked before. A tile whose series does not converge, as at the
dew line or near the critical point, is quartered; what is left after a few rounds is not fitted.
"""

from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.polynomial.chebyshev import chebpts1

from checker.model.batch import EquationOfState, Floats, GasState

PRESSURE_TERMS, TEMPERATURE_TERMS = 8, 6
PRESSURE_WIDTH, TEMPERATURE_WIDTH = 1.4, 0.1  # of the largest tiles
MOST_QUARTERINGS = 3
# The largest last term allowed, relative to the first, in the order of `GasState`.
TOLERANCES = np.array([3e-8, 1e-6, 1e-6, 1e-6, 1e-6, 1e-6])

_X, _Y = (
    axis.ravel()
    for axis in np.meshgrid(chebpts1(PRESSURE_TERMS), chebpts1(TEMPERATURE_TERMS), indexing="ij")
)
_WIDTHS = np.array([[PRESSURE_WIDTH], [TEMPERATURE_WIDTH]])
_KEY_SHIFT = 2.0**20
_AT_ONCE = 1024  # states, whose terms then stay in the processor's cache


def _powers(x: Floats, count: int) -> Floats:
    """The first Chebyshev polynomials, a row each."""
    terms = np.empty((count, *x.shape))
    terms[0], terms[1], twice = 1, x, 2 * x
    for degree in range(2, count):
        np.subtract(twice * terms[degree - 1], terms[degree - 2], out=terms[degree])
    return terms


def _terms(x: Floats, y: Floats) -> Floats:
    along, across = _powers(x, PRESSURE_TERMS), _powers(y, TEMPERATURE_TERMS)
    return (along[:, None] * across).reshape(-1, len(x))


_FIT = np.linalg.inv(_terms(_X, _Y))


def _ideal_shape(pressure: Floats, temperature: Floats) -> Floats:
    """How each property varies in a perfect gas; only the departure from it is fitted."""
    shape = np.ones((len(GasState._fields), len(pressure)))
    shape[0], shape[4], shape[5] = pressure / temperature, 1 / pressure, 1 / temperature
    return shape


@lru_cache(maxsize=1 << 15)
def _tile(equation: EquationOfState, level: int, column: float, row: float) -> Floats | None:
    pressure = np.exp((column + (_X + 1) / 2) * PRESSURE_WIDTH / 2**level)
    temperature = np.exp((row + (_Y + 1) / 2) * TEMPERATURE_WIDTH / 2**level)
    values = np.array(equation.gas_state(pressure, temperature))
    coefficients = values / _ideal_shape(pressure, temperature) @ _FIT
    sizes = np.abs(coefficients).reshape(-1, PRESSURE_TERMS, TEMPERATURE_TERMS)
    last = np.maximum(sizes[:, -1].max(axis=1), sizes[:, :, -1].max(axis=1))
    return coefficients if (last <= TOLERANCES * sizes[:, 0, 0]).all() else None


def gas_state(equation: EquationOfState, pressure: Floats, temperature: Floats) -> GasState:
    values = np.full((len(GasState._fields), len(pressure)), np.nan)
    place = np.log((pressure, temperature)) / _WIDTHS
    left = np.isfinite(place[0] + place[1]).nonzero()[0]
    for level in range(MOST_QUARTERINGS + 1):
        if not len(left):
            break
        scaled = place[:, left] * 2**level
        corner = np.floor(scaled)
        key = corner[0] * _KEY_SHIFT + corner[1]
        edges = [0, len(left)]
        if (key != key[0]).any():  # sorted by tile, so that each tile's states lie side by side
            order = np.argsort(key, kind="stable")
            left, scaled, corner = left[order], scaled[:, order], corner[:, order]
            edges[1:1] = (np.diff(key[order]).nonzero()[0] + 1).tolist()
        powers = _powers(2 * (scaled - corner) - 1, PRESSURE_TERMS)
        along, across = powers[:, 0], powers[:TEMPERATURE_TERMS, 1]
        unfitted = np.zeros(len(left), dtype=bool)
        for first, last in pairwise(edges):
            coefficients = _tile(equation, level, *corner[:, first].tolist())
            if coefficients is None:
                unfitted[first:last] = True
                continue
            for start in range(first, last, _AT_ONCE):
                some = slice(start, min(start + _AT_ONCE, last))
                terms = (along[:, None, some] * across[:, some]).reshape(len(_FIT), -1)
                values[:, left[some]] = coefficients @ terms
        left = left[unfitted]
    values *= _ideal_shape(pressure, temperature)
    if len(left):
        values[:, left] = equation.gas_state(pressure[left], temperature[left])
    return GasState(*values)
