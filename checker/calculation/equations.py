"""Equations with the solution's numbers in them."""

import math
import re
from collections.abc import Callable, Iterator
from functools import lru_cache

from checker.constants import GAS_CONSTANT, GRAVITY
from checker.result.calculation import Step
from checker.solver.working import Equation, Segment
from checker.units.display import format_number

# The symbols that any method's working may use. Text is shown as it is.
_SYMBOLS: dict[str, Callable[[Segment], float | str]] = {
    "N": lambda at: at.resistance if at.flow else 0.0,
    "G": lambda at: at.flux,
    "D": lambda at: at.diameter,
    "dz": lambda at: at.rise,
    "p1": lambda at: pressure_pair(at.inlet.pressure, at.outlet.pressure)[0],
    "p2": lambda at: pressure_pair(at.inlet.pressure, at.outlet.pressure)[1],
    "Ma1": lambda at: pressure_pair(at.inlet.mach, at.outlet.mach)[0],
    "Ma2": lambda at: pressure_pair(at.inlet.mach, at.outlet.mach)[1],
    "rho1": lambda at: at.inlet.density,
    "rho2": lambda at: at.outlet.density,
    "c2": lambda at: at.c_squared,
    "s": lambda at: at.elevation_term,
    "M": lambda at: at.molar_mass,
    "gamma": lambda at: at.gamma,
    "E": lambda at: at.efficiency,
    "R": lambda _: GAS_CONSTANT,
    "g": lambda _: str(GRAVITY),
}


def worked(equation: Equation, segment: Segment) -> Step:
    form, fields = _fields_of(equation.numbers)
    texts = []
    for name, digits in fields:
        value = equation.own[name] if name in equation.own else _SYMBOLS[name](segment)
        texts.append(value if isinstance(value, str) else figure(value, digits))
    gives = equation.gives or ("p₁ − p₂", segment.inlet.pressure - segment.outlet.pressure, "Pa")
    return Step(equation.title, equation.text, form.format(*texts), measured(*gives))


@lru_cache(maxsize=256)
def _fields_of(numbers: str) -> tuple[str, tuple[tuple[str, int], ...]]:
    """A form for `str.format`, and each distinct symbol in it with its digits."""
    fields: dict[tuple[str, int], int] = {}

    def numbered(field: re.Match[str]) -> str:
        name, digits = field.groups("5")
        return f"{{{fields.setdefault((name, int(digits)), len(fields))}}}"

    return re.sub(r"\{(\w+)(?::(\d+))?\}", numbered, numbers), tuple(fields)


def size_change(before: Segment, segment: Segment, choked: bool) -> Iterator[Step]:
    """Exact for a liquid. For a gas the density changes across the step, so it is a check."""
    if before.diameter == segment.diameter:
        return
    near, far = before.outlet, segment.inlet
    mean, loss = (near.density + far.density) / 2, before.expansion_k
    estimate = mean * (far.velocity**2 - (1 - loss) * near.velocity**2) / 2
    yield Step(
        "Change of size" + ("; behind a choked exit more is lost" if choked else ""),
        "Δp ≈ ρm [v² − (1 − K) v₀²] / 2",
        f"{figure(mean)} × [{figure(far.velocity)}² − (1 − {figure(loss)})"
        f" × {figure(near.velocity)}²] / 2 = {figure(estimate)}",
        measured("Δp", near.pressure - far.pressure, "Pa"),
    )


def figure(value: float, digits: int = 5) -> str:
    """A negative number is bracketed, so that it can follow any operator."""
    text = format_number(value, digits)
    return f"({text})" if value < 0 else text


def measured(symbol: str, value: float, unit: str = "") -> str:
    return f"{symbol} = {format_number(value, 5)} {unit}".rstrip()


def percent(fraction: float) -> str:
    return f"{format_number(100 * fraction, 3)} %"


def pressure_pair(inlet: float, outlet: float) -> tuple[str, str]:
    """With enough digits for their difference to keep four."""
    closeness = abs(inlet) / max(abs(inlet - outlet), 1e-8 * abs(inlet))
    digits = 5 + max(math.ceil(math.log10(closeness)), 0)
    return figure(inlet, digits), figure(outlet, digits)
