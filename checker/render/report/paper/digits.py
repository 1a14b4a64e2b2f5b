"""Results in as many digits as their inputs justify."""

from collections.abc import Iterable
from math import isfinite

from checker.frozen import frozen
from checker.model.outcomes import Outcome
from checker.render.report.figures import Figures
from checker.render.report.sheet_tables import NOTHING
from checker.result.lines import Check, SubjectCase
from checker.units.display import format_number
from checker.units.kinds import Kind

_DIGITS = 3  # a roughness or a fitting's K is known to two at best
_AS_STATED = (Kind.MASS_FLOW, Kind.VOLUME_FLOW, Kind.DIAMETER, Kind.MOLAR_MASS)
_PRESSURES = (Kind.PRESSURE, Kind.ABSOLUTE_PRESSURE)
_DECIMALS = {Kind.TEMPERATURE: 1, Kind.TEMPERATURE_DIFFERENCE: 1, Kind.FRACTION: 2}
_SMALL_DROP = 0.005  # of the pressure: below this, four digits would hide it
_NEAR = 0.01  # of a value: so near its limit, it is not rounded


@frozen
class Rounded(Figures):
    pressure_digits: int = 4

    @classmethod
    def for_cases(cls, figures: Figures, cases: Iterable[SubjectCase]) -> "Rounded":
        drops = (
            abs(case.metrics["pressure_drop"]) / case.metrics["inlet_pressure"]
            for case in cases
            if case.metrics.get("pressure_drop") and case.metrics.get("inlet_pressure")
        )
        return cls(figures.units, figures.atmosphere, 4 + any(d < _SMALL_DROP for d in drops))

    def at(self, atmosphere: float | None) -> "Rounded":
        return self if atmosphere is None else Rounded(self.units, atmosphere, self.pressure_digits)

    def number(self, value: float | None, kind: Kind) -> str:
        return super().number(value, kind) if kind in _AS_STATED else self.result(value, kind)

    def result(self, value: float | None, kind: Kind) -> str:
        """Also for a flow that is worked out, which has fewer digits than one that is stated."""
        if value is None:
            return NOTHING
        shown = self.converted(value, kind)
        if kind in _PRESSURES:
            is_slight = kind is Kind.PRESSURE and abs(shown) < 1  # as exact as 1.234 barg is
            return format_number(shown, self.pressure_digits - is_slight)
        if kind in _DECIMALS:
            shown = round(shown, _DECIMALS[kind])
        return format_number(shown) if kind is Kind.TEMPERATURE else _rounded(shown)

    def brief(self, value: float | None, kind: Kind) -> str:
        return self.number(value, kind)

    def bare_value(self, check: Check) -> str:
        """Without its unit. Rounding never takes a value across its limit."""
        if (value := check.value) is None:
            return ""
        limits = (limit for limit in (check.limit, check.warn_limit) if limit is not None)
        if check.outcome is not Outcome.PASS or any(
            abs(value - limit) <= _NEAR * abs(value) for limit in limits
        ):
            return self.without_unit(self.value(check), check)
        return self.at(check.local_atmosphere).number(value, check.kind or Kind.NUMBER)

    def without_unit(self, text: str, check: Check) -> str:
        unit = self.unit(check.kind or Kind.NUMBER)
        return text.removesuffix(f" {unit}") if unit else text


def _rounded(value: float) -> str:
    """
    >>> _rounded(266274), _rounded(0.016021)
    ('266000', '0.016')
    """
    return format_number(float(f"{value:.{_DIGITS}g}") if isfinite(value) else value, _DIGITS)
