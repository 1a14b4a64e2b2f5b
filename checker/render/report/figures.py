"""One line's numbers as the report prints them."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Literal, cast

import numpy as np

from checker.design.design import InputValue
from checker.frozen import frozen
from checker.model.batch import Floats
from checker.model.metrics import METRICS
from checker.model.outcomes import Outcome
from checker.render import wording
from checker.result.lines import CaseResult, Check
from checker.units.display import (
    all_to_display,
    display_unit,
    format_number,
    format_quantity,
    format_rounded,
    to_display,
)
from checker.units.display_columns import format_numbers
from checker.units.kinds import Kind, UnitSystem

_DIGITS = 4
# A small drop must still show between the pressures at the two ends.
_PRESSURE_DIGITS = 5
_PERCENT_DECIMALS = 4  # below this, a percentage is only the round-off of a difference
_MOST_REMEMBERED = 4096
_PASS = Outcome.PASS


@frozen
class Figures:
    units: UnitSystem
    atmosphere: float

    def at(self, atmosphere: float | None) -> "Figures":
        """For pressures at another height, if one is given."""
        return self if atmosphere is None else Figures(self.units, atmosphere)

    def metric(self, case: CaseResult, name: str) -> str:
        return self.at(case.atmosphere_at(name)).number(case.metrics.get(name), METRICS[name].kind)

    def unit(self, kind: Kind) -> str:
        return display_unit(kind, self.units)

    def titled(self, name: str, kind: Kind) -> str:
        return f"{name} ({self.unit(kind)})" if self.unit(kind) else name

    def converted(self, value: float, kind: Kind) -> float:
        return to_display(value, kind, self.units, self.atmosphere)

    def all_converted(self, values: Sequence[float], kind: Kind) -> list[float]:
        return all_to_display(values, kind, self.units, self.atmosphere)

    def number(self, value: float | None, kind: Kind) -> str:
        if value is None:
            return "–"
        shown = self.converted(value, kind)
        if kind is Kind.FRACTION:
            shown = round(shown, _PERCENT_DECIMALS)
        return format_rounded(shown, _digits(kind))

    def column(self, values: Floats, kind: Kind) -> list[str]:
        """`number` of each, with NaN for None."""
        unknown = np.flatnonzero(np.isnan(values))
        shown = np.asarray(self.converted(cast("float", values), kind))
        shown = np.round(shown, _PERCENT_DECIMALS) if kind is Kind.FRACTION else shown
        shown[unknown] = 0.0
        texts, nothing = format_numbers(shown, _digits(kind)), self.number(None, kind)
        for place in unknown.tolist():
            texts[place] = nothing
        return texts

    def brief(self, value: float | None, kind: Kind) -> str:
        """For a narrow column: a small pressure does without its extra digit."""
        if value is not None and _digits(kind) > _DIGITS and 0 < self.converted(value, kind) < 1:
            return format_number(self.converted(value, kind), _DIGITS)
        return self.number(value, kind)

    def quantity(self, value: float, kind: Kind) -> str:
        return format_quantity(value, kind, self.units, self.atmosphere, _digits(kind))

    def used(self, value: InputValue) -> str:
        if isinstance(value.used, str):
            return value.used
        kind, atmosphere = value.kind or Kind.NUMBER, value.atmosphere or self.atmosphere
        return format_quantity(value.used, kind, self.units, atmosphere, _digits(kind))

    def flow(self, mass_flow: float) -> str:
        return f"{self.number(mass_flow, Kind.MASS_FLOW)} {self.unit(Kind.MASS_FLOW)}"

    def value(self, check: Check) -> str:
        if check.value is None:
            return ""
        if check.outcome is not _PASS:
            return wording.check_figures(check, self.units, self.atmosphere).value
        atmosphere = check.local_atmosphere or self.atmosphere
        return format_quantity(check.value, check.kind or Kind.NUMBER, self.units, atmosphere)

    def limits(self, check: Check) -> tuple[str, ...]:
        """Such as "max 0.5" and "warns above 0.3"; empty for a check that has no limit."""
        if check.outcome is not _PASS:
            return _limits(check, self.units, self.atmosphere)
        limits = check.kind, check.limit, check.warn_limit, check.bound
        return _limits_passed(limits, self.units, check.local_atmosphere or self.atmosphere)

    def margin(self, check: Check) -> str:
        return wording.margin_phrase(check, self.units)

    def position(self, check: Check) -> str:
        if check.position is None:
            return ""
        return f"at {self.quantity(check.position, Kind.LENGTH)}"

    def details(self, check: Check, *, with_limits: bool) -> str:
        """What stands beside a check's value on a sheet."""
        if not (with_limits or check.message) and check.position is None:
            return wording.margin_phrase(check, self.units)
        parts = (
            self.position(check),
            *(self.limits(check) if with_limits else ()),
            self.margin(check),
            check.message,
        )
        return "; ".join(filter(None, parts))

    def finding(self, check: Check) -> str:
        sentence = wording.check_sentence(check, self.units, self.atmosphere)
        return "; ".join(filter(None, (sentence, check.message)))


@lru_cache(maxsize=_MOST_REMEMBERED)
def _limits_passed(
    limits: tuple[Kind | None, float | None, float | None, Literal["max", "min"] | None],
    units: UnitSystem,
    atmosphere: float,
) -> tuple[str, ...]:
    """Lines share their limits, whose digits depend on the value only where that is beyond one."""
    kind, limit, warn_limit, bound = limits
    return _limits(Check("", _PASS, kind, None, limit, warn_limit, bound), units, atmosphere)


def _limits(check: Check, units: UnitSystem, atmosphere: float) -> tuple[str, ...]:
    _, limit, warn_limit = wording.check_figures(check, units, atmosphere)
    parts = []
    if limit and check.limit != check.warn_limit:
        parts.append(f"{check.bound or 'limit'} {limit}")
    if warn_limit:
        parts.append(f"warns {'below' if check.bound == 'min' else 'above'} {warn_limit}")
    return tuple(parts)


@cache
def _digits(kind: Kind) -> int:
    return _PRESSURE_DIGITS if kind in (Kind.PRESSURE, Kind.ABSOLUTE_PRESSURE) else _DIGITS
