"""The inputs of the rating and the wall, for a calculation sheet."""

from collections.abc import Iterator
from math import isfinite

from checker.design.case import Case
from checker.design.design import NOT_USED, InputValue, input_row
from checker.design.layers import Keys
from checker.design.strength.case import Rated, strength_of
from checker.design.strength.wall import DEFAULTS, Wall
from checker.read.models.keys import LINE_KEYS
from checker.units.kinds import Kind

_KEYS = frozenset({"rating", "allowable_stress", *DEFAULTS})


def strength_inputs(case: Case) -> Iterator[InputValue]:
    for segment in case.pipe:
        if not _KEYS.isdisjoint(segment.keys.values):
            break
    else:
        return
    parts = zip(case.pipe, *strength_of(case), strict=True)
    for number, (segment, rated, wall) in enumerate(parts, start=1):
        prefix = f"segments.{number}." if case.keys.values.get("segments") else ""
        for row in _of_segment(segment.keys, rated, wall):
            yield row._replace(key=prefix + row.key)


def _of_segment(keys: Keys, rated: Rated | None, wall: Wall | None) -> Iterator[InputValue]:
    if rated:
        yield _row(keys, "rating", rated.rating.value, Kind.PRESSURE)
    if wall:
        yield _row(keys, "allowable_stress", wall.stress.value, Kind.PRESSURE_DIFFERENCE)
    for key in DEFAULTS:
        if wall:
            kind = Kind.NUMBER if key == "joint_factor" else LINE_KEYS[key].kind
            yield _row(keys, key, getattr(wall, key), kind)
        elif keys.values.get(key):
            yield input_row(keys, key, NOT_USED)


def _row(keys: Keys, key: str, used: float, kind: Kind | None) -> InputValue:
    row = input_row(keys, key, used, kind) if isfinite(used) else input_row(keys, key, NOT_USED)
    if row.typed or keys.values.get(key) is None:
        return row
    points = (tuple(vars(point).values()) for point in keys.values[key])
    return row._replace(typed="; ".join(f"{value.text} at {at.text}" for at, value in points))
