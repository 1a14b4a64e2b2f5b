"""One line's numbers as the report prints them."""

from dataclasses import dataclass
from functools import lru_cache

from checker.design.design import InputValue
from checker.model.metrics import METRICS
from checker.model.outcomes import Outcome
from checker.render import wording
from checker.result.lines import CaseResult, Check
from checker.units.display import display_unit, format_number, format_quantity, to_display
from checker.units.kinds import Kind, UnitSystem

_DIGITS = 4
# A small drop must still show between the pressures at the two ends.
_PRESSURE_DIGITS = 5
_PERCENT_DECIMALS = 4  # below this, a percentage is only the round-off of a difference
_MOST_REMEMBERED = 4096


@dataclass(frozen=True)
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

    def number(self, value: float | None, kind: Kind) -> str:
        if value is None:
            return "–"
        shown = self.converted(value, kind)
        if kind is Kind.FRACTION:
            shown = round(shown, _PERCENT_DECIMALS)
        return format_number(shown, _digits(kind))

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
        return self.at(value.atmosphere).quantity(value.used, value.kind or Kind.NUMBER)

    def flow(self, mass_flow: float) -> str:
        return self.quantity(mass_flow, Kind.MASS_FLOW)

    def value(self, check: Check) -> str:
        return wording.check_figures(check, self.units, self.atmosphere).value

    def limits(self, check: Check) -> tuple[str, ...]:
        """Such as "max 0.5" and "warns above 0.3"; empty for a check that has no limit."""
        _, limit, warn_limit = wording.check_figures(check, self.units, self.atmosphere)
        parts = []
        if limit and check.limit != check.warn_limit:
            parts.append(f"{check.bound or 'limit'} {limit}")
        if warn_limit:
            parts.append(f"warns {'below' if check.bound == 'min' else 'above'} {warn_limit}")
        return tuple(parts)

    def margin(self, check: Check) -> str:
        return wording.margin_phrase(check, self.units)

    def position(self, check: Check) -> str:
        if check.position is None:
            return ""
        return f"at {self.quantity(check.position, Kind.LENGTH)}"

    def details(self, check: Check, *, with_limits: bool) -> str:
        """What stands beside a check's value on a sheet."""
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


class _RememberingFigures(Figures):
    """Words a repeated number once. Lines share limits and inputs, and cases far more."""

    def __init__(self, units: UnitSystem, atmosphere: float) -> None:
        super().__init__(units, atmosphere)
        remembered = lru_cache(_MOST_REMEMBERED)
        self._number, self._used = remembered(super().number), remembered(super().used)
        self._limits: dict[object, tuple[str, ...]] = {}

    def number(self, value: float | None, kind: Kind) -> str:
        return self._number(value, kind)

    def used(self, value: InputValue) -> str:
        return self._used(value)

    def value(self, check: Check) -> str:
        return "" if check.value is None else super().value(check)

    def limits(self, check: Check) -> tuple[str, ...]:
        if check.outcome is not Outcome.PASS:  # its digits depend on how near the value is
            return super().limits(check)
        key = check.kind, check.limit, check.warn_limit, check.bound, check.local_atmosphere
        if key not in self._limits:
            self._limits[key] = super().limits(check)
        return self._limits[key]


@lru_cache(maxsize=8)
def remembering_figures(units: UnitSystem, atmosphere: float) -> Figures:
    return _RememberingFigures(units, atmosphere)


def _digits(kind: Kind) -> int:
    return _PRESSURE_DIGITS if kind in (Kind.PRESSURE, Kind.ABSOLUTE_PRESSURE) else _DIGITS
