"""Root finding on whole columns. Every loop is bounded; a row that does not converge is NaN.

A row stops as soon as it has converged, so its result does not depend on the other rows.
"""

from collections.abc import Callable

import numpy as np

from checker.model.batch import Floats, Ints

MOST_ITERATIONS = 120
NEWTON_TOLERANCE = 1e-14
LONGEST_STEP = 3.0


def newton(
    equation: Callable[..., tuple[Floats, Floats]],
    start: Floats,
    columns: tuple[Floats, ...],
    lower: Floats | float = -np.inf,
    upper: Floats | float = np.inf,
) -> Floats:
    """Solve `equation(x, *columns)`, which gives a rising relative residual and its slope.

    A step that leaves the bracket found so far is replaced by bisection. A row whose root lies
    beyond a bound ends on that bound.
    """
    roots = np.full(len(start), np.nan)
    rows = np.arange(len(start))
    if not len(start):
        return roots
    least, most, low, high = (np.full(len(start), at) for at in (lower, upper, -np.inf, np.inf))
    x = start.clip(least, most)
    for _ in range(MOST_ITERATIONS):
        residual, slope = equation(x, *columns)
        below = residual < 0
        low, high = np.where(below, x, low), np.where(below, high, x)
        following = (x - residual / np.maximum(slope, 1e-300)).clip(least, most)
        inside = ((following > low) & (following < high)) | (following == x)
        following = np.where(inside, following, (low + high) / 2)
        done = (np.abs(residual) <= NEWTON_TOLERANCE) | ((following == x) & ~np.isnan(residual))
        roots[rows[done]] = x[done]
        going = ~done & np.isfinite(following)
        if not going.any():
            break
        x = following
        if not going.all():
            x, rows, least, most, low, high = (a[going] for a in (x, rows, least, most, low, high))
            columns = tuple(column[going] for column in columns)
    return roots


def rising_root(
    residual: Callable[[Ints, Floats], Floats],
    start: Floats,
    slope: Floats | float,
    tolerance: float,
    lower: Floats | float = -np.inf,
    upper: Floats | float = np.inf,
) -> Floats:
    """Where `residual(rows, x)` rises through zero: the secant method, kept inside a bracket.

    `x` is a logarithm and `slope` a first estimate. The bounds, where given, must bracket the
    root; they are never evaluated.
    """
    roots = np.full(len(start), np.nan)
    rows = np.arange(len(start))
    low, high, gradient = (np.full(len(start), column) for column in (lower, upper, slope))
    x = start
    last_x = last_value = np.full(len(start), np.nan)
    for iteration in range(MOST_ITERATIONS if len(start) else 0):
        value = residual(rows, x)
        undefined = np.isnan(value)
        low, high = np.where(value < 0, x, low), np.where(value > 0, x, high)
        secant = (value - last_value) / (x - last_x)
        gradient = np.where((secant > 0) & np.isfinite(secant), secant, gradient)
        step = np.clip(-value / gradient, -LONGEST_STEP, LONGEST_STEP)

        following = x + step
        stalled = (np.abs(value) > 0.5 * np.abs(last_value)) & (iteration % 2 == 1)
        bisect = np.isfinite(high - low) & (stalled | (following <= low) | (following >= high))
        following = np.where(bisect, (low + high) / 2, following)
        following = np.where(undefined, (x + last_x) / 2, following)

        resolution = np.maximum(tolerance / 100, 4 * np.spacing(np.abs(x)))
        done = ~undefined & ((np.abs(value) <= tolerance) | (high - low <= resolution))
        done |= np.abs(step) <= resolution / 4
        roots[rows[done]] = x[done]
        going = ~done & np.isfinite(following)
        if not going.any():
            break
        last_x, last_value = np.where(undefined, last_x, x), np.where(undefined, last_value, value)
        rows, x, low, high, gradient, last_x, last_value = (
            column[going] for column in (rows, following, low, high, gradient, last_x, last_value)
        )
    return roots
