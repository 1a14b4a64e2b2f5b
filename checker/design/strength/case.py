"""The rating and the wall of each segment of a case."""

from math import isnan, nan
from typing import NamedTuple

from checker.design.case import Case
from checker.design.case_table import CaseTable
from checker.design.layers import Keys
from checker.design.pipe.segments import Pipe
from checker.design.strength.basis import Gap, Reading, at_design_temperature, design_pressure
from checker.design.strength.wall import Wall, resolve_wall


class Rated(NamedTuple):
    """Of one segment. Pressures are absolute."""

    pressure: float
    rating: Reading
    gap: Gap | None


class Strength(NamedTuple):
    """By segment; None for one that states no rating, or no stress."""

    ratings: tuple[Rated | None, ...]
    walls: tuple[Wall | None, ...]

    @property
    def required_wall(self) -> float:
        """The thickest that any segment needs."""
        needed = [wall.required for wall in self.walls if wall]
        return nan if any(map(isnan, needed)) else max(needed, default=nan)


def strength_of(case: Case) -> Strength:
    return Strength(
        tuple(_rated(segment.keys, case.atmosphere) for segment in case.pipe),
        tuple(resolve_wall(segment, case) for segment in case.pipe),
    )


def strengths_of(cases: CaseTable) -> dict[int, Strength]:
    """By row, of those that state a rating or a stress."""
    return {row: strength_of(cases[row]) for row in cases.part("pipe").where(_states_strength)}


def _states_strength(pipe: Pipe) -> bool:
    for segment in pipe:
        if segment.keys.values.get("rating") or segment.keys.values.get("allowable_stress"):
            return True
    return False


def _rated(keys: Keys, atmosphere: float) -> Rated | None:
    if (table := keys.values.get("rating")) is None:
        return None
    points = [(point.temperature.value, point.pressure.absolute(atmosphere)) for point in table]
    pressure, no_pressure = design_pressure(keys, atmosphere, "rating")
    rating, no_rating = at_design_temperature(keys, "rating", points)
    return Rated(pressure, rating, no_pressure or no_rating)
