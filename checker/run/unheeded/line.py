"""One solved line, and whether something that was said of it could change its verdict."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from math import inf, isnan, nan

import numpy as np

from checker.design.case import Case
from checker.design.design import ResolvedLine
from checker.design.layers import ASSUMED
from checker.model.air import AT_OUTLET
from checker.model.batch import Floats
from checker.problems import BadValueError
from checker.read.ledger import Claim
from checker.read.models.keys import LINE_VALUES, own_limits
from checker.read.models.pipe import BORE_KEYS
from checker.units.kinds import Basis, Kind, Notation, Quantity
from checker.units.parse import parse_quantity

LOOSER = own_limits() | {"mach": 1, "momentum": 1, "lowest_pressure": -1}
_PRESSURES = ("inlet_pressure", "outlet_pressure")
_TEMPERATURES = ("inlet_temperature", "outlet_temperature")
_METRICS = {
    "design_pressure": _PRESSURES,
    "lowest_pressure": _PRESSURES,
    "design_temperature": _TEMPERATURES,
    "min_design_temperature": _TEMPERATURES,
    "min_outlet_pressure": ("outlet_pressure",),
    "max_pressure_drop": ("pressure_drop",),
    "max_velocity": ("velocity",),
    "max_friction_gradient": ("friction_gradient",),
    "mach": ("mach",),
    "momentum": ("momentum",),
}
_KINDS = LINE_VALUES | {
    "flow": Kind.FLOW,
    "inlet_pressure": Kind.PRESSURE,
    "temperature": Kind.TEMPERATURE,
    "loss": Kind.PRESSURE_DIFFERENCE,
    "momentum": Kind.PRESSURE_DIFFERENCE,
    "mach": Kind.NUMBER,
    "length": Kind.LENGTH,
    "size": Kind.LENGTH,
}
HELD_BY = {"inlet_pressure": "design_pressure", "temperature": "design_temperature"}
ROUNDING = 1.02  # a flow in words is often rounded
_NEXT_SIZE_DOWN = 0.8  # of the bore, which a nominal size is only near
_ROUND_OFF = 1e-9
_NOTABLE_LOSS = 0.1  # of the inlet pressure
# ASME B16.5, in barg: the most that any material may hold when cold, and Class 150 by degC.
_CLASSES = {300: 51.7, 400: 68.9, 600: 103.4, 900: 155.1, 1500: 258.6, 2500: 430.9}
_CLASS_150 = (38, 100, 200, 300, 400, 538), (20.0, 17.7, 13.8, 10.2, 6.5, 1.4)


def _given(case: Case, metric: str) -> float:
    if metric in _PRESSURES:
        return float(getattr(case.conditions, metric))
    return case.conditions.temperature if metric in _TEMPERATURES else nan


@dataclass
class SolvedLine:
    line: ResolvedLine
    rows: Sequence[int]
    cases: Sequence[Case]
    metrics: Mapping[str, Floats]

    @cached_property
    def labels(self) -> set[str]:
        """The names by which words may single it out."""
        names = (self.cases[0].keys.values.get(key) for key in ("service", "fluid", "pipe_class"))
        return {name.casefold() for name in names if isinstance(name, str)}

    def values(self, *metrics: str) -> list[float]:
        """As solved or, in a case that is not, as given."""
        found = (
            _given(case, name) if isnan(value := float(self.metrics[name][row])) else value
            for name in metrics
            for row, case in zip(self.rows, self.cases, strict=True)
        )
        return [value for value in found if not isnan(value)]

    def states(self, key: str) -> bool:
        return all(key in case.stated for case in self.cases)

    def breaks(self, key: str, limit: float) -> bool:
        """Whether it may be beyond a limit that it does not already state as strictly."""
        sign = LOOSER[key]
        limit = sign * limit + abs(limit) * _ROUND_OFF
        if all(sign * case.stated.get(key, nan) <= limit for case in self.cases):
            return False
        values = self.values(*_METRICS[key])
        if not values:  # as the drop of a line with no length
            return key in ("max_pressure_drop", "min_outlet_pressure")
        return any(sign * value > limit for value in values)

    def exceeds_design(self, key: str, value: float) -> bool:
        """Whether a pressure or temperature is beyond the design, where no case shows that."""
        limits = (
            (HELD_BY[key], "min_design_temperature") if key == "temperature" else [HELD_BY[key]]
        )
        return any(
            LOOSER[name] * (value - case.stated.get(name, nan)) > value * _ROUND_OFF
            for name in limits
            for case in self.cases
        )

    def is_below(self, flow: Quantity) -> bool:
        """Whether every case has less than this flow."""
        if all(case.keys.values.get("skip") for case in self.cases):  # it is judged at rest
            return flow.value > 0
        factor = 1.0
        if flow.basis is Basis.ACTUAL_VOLUME:
            factor = min(self.values("inlet_density"), default=nan)
        elif flow.basis is not Basis.PLAIN:
            factor = self.cases[0].fluid.molar_mass
        return flow.value * factor > ROUNDING * max(self.values("mass_flow"), default=inf)

    def cannot_lose(self, loss: float) -> bool:
        """Whether a further loss of pressure would break a limit, or change the whole line."""
        for row, case in zip(self.rows, self.cases, strict=True):
            drop = np.nan_to_num(self.metrics["pressure_drop"][row]) + loss
            inlet = self.metrics["inlet_pressure"][row]
            if (
                drop > case.stated.get("max_pressure_drop", inf)
                or inlet - drop < case.stated.get("min_outlet_pressure", 0)
                or (case.fluid.phase.keyword == "gas" and loss > _NOTABLE_LOSS * inlet)
            ):
                return True
        return False

    @property
    def has_equipment(self) -> bool:
        """Whether its fittings may already stand for a valve or a filter."""
        keys = self.cases[0].keys
        typed = [layer.node.get(key) for layer in keys.layers for key in ("fittings", "segments")]
        text = str(typed).lower()
        named = any(word in text for word in ("'cv'", "'kv'", "drop'", "'k'", "strainer"))
        return named or bool(keys.values.get("k") or keys.values.get("equivalent_length"))

    def is_upset_by(self, claim: Claim) -> bool:
        key, case = claim.key, self.cases[0]
        if key == "phase":
            return all(each.fluid.phase.keyword != "two-phase" for each in self.cases)
        if key == "oxygen":
            return "oxygen" not in case.source.names
        if key == "relief":
            return not any(map(case.keys.values.get, ("service", "relief_part", "set_pressure")))
        if key == "schedule":  # where none is given, one is assumed
            typed = (at for part in case.pipe for at in part.keys.layers if at.origin != ASSUMED)
            return not any(layer.values.get(name) for layer in typed for name in BORE_KEYS)
        if key == "rating":
            return self._is_above_rating(claim.amount)
        amounts = _readings(claim.amount, _KINDS[key], case.scope.notation)
        return any(self._is_upset(key, amount) for amount in amounts)

    def _is_upset(self, key: str, amount: Quantity) -> bool:
        case = self.cases[0]
        value = amount.absolute((key in AT_OUTLET and case.outlet_atmosphere) or case.atmosphere)
        if key == "flow":
            return self.is_below(amount)
        if key == "length":
            length = self.cases[0].keys.values.get("length")
            return length is not None and bool(value > ROUNDING * length.value)
        if key == "size":
            return value < _NEXT_SIZE_DOWN * min(self.values("inner_diameter"), default=0)
        if key == "loss":
            return not self.has_equipment and self.cannot_lose(value)
        return self.exceeds_design(key, value) if key in HELD_BY else self.breaks(key, value)

    def _is_above_rating(self, rating: str) -> bool:
        """In service, or at its design conditions, which are often a rating rounded."""
        hottest = max(self.values(*_TEMPERATURES), default=0)
        for case in self.cases:
            rated = self._rated(rating, case.stated.get("design_temperature", hottest))
            if case.stated.get("design_pressure", nan) - case.atmosphere > ROUNDING * rated:
                return True
        rated = self._rated(rating, hottest)
        return self.breaks("design_pressure", rated + self.cases[0].atmosphere)

    @staticmethod
    def _rated(rating: str, temperature: float) -> float:
        """In Pa gauge."""
        series, number = rating.split()
        if series == "PN":
            return 1e5 * (int(number) or inf)
        if number != "150":
            return 1e5 * _CLASSES.get(int(number), inf)
        return 1e5 * float(np.interp(temperature - 273.15, *_CLASS_150))


@lru_cache(maxsize=1024)  # a column repeats a few values down thousands of rows
def _readings(text: str, kind: Kind, notation: Notation) -> tuple[Quantity, ...]:
    """Where a mark could be a decimal one or part thousands, either reading counts."""
    if notation.pressure_basis is None:
        notation = replace(notation, pressure_basis="gauge")
    for notations in ([notation], [replace(notation, decimal=d) for d in ("point", "comma")]):
        amounts = []
        for each in notations:
            with suppress(BadValueError):
                amounts.append(parse_quantity(text, kind, each))
        if amounts:
            return tuple(amounts)
    return ()
