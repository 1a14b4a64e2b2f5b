"""A pipe's bore: as typed, or from its size or outside diameter with a wall or schedule."""

from functools import lru_cache
from math import isclose, nan
from typing import NamedTuple

from checker.design.layers import LINE, Keys, missing
from checker.design.pipe.size_reading import outside_meant
from checker.problems import BadValueError
from checker.read.models.pipe import BORE_KEYS
from checker.units.sizes import (
    Mark,
    TypedSize,
    inner_diameter,
    is_nominal,
    outer_diameter,
    outside_label,
    size_label,
    size_with_outside,
    standard_sizes,
)
from checker.units.tubes import COPPER_TYPES, INCH, bore_by_ratio, copper_outside, is_ratio

# Iron and lined pipe can have a bore a little over the steel pipe's outside diameter.
_WIDEST_BORE_FOR_SIZE = 1.1
_WIDEST_OUTSIDE_FOR_SIZE = 1.3  # thick plastic pipe, named by its bore
# Below the standard bores, since among segments a size replaces only the narrower ones.
_STAND_IN_BORE = 0.005


class Bore(NamedTuple):
    diameter: float
    size: float  # NPS; NaN where no nominal size is given
    schedule: str | None  # if it is what decided the bore
    outside: float = nan  # if the wall is known
    by_outside: bool = False  # it is of a series that goes by outside diameter


def any_bore(keys: Keys) -> Bore:
    """For a line whose size is yet to be chosen."""
    size, decided_by = keys.values.get("size"), keys.chosen(BORE_KEYS)
    outside = keys.values.get("outer_diameter")
    if decided_by == "inner_diameter" or ((size or outside) and decided_by):
        return resolve_bore(keys)
    if size and is_nominal(size):
        return Bore(outer_diameter(size), float(size), None)
    return Bore(_STAND_IN_BORE, nan, None)


def resolve_bore(keys: Keys) -> Bore:
    size, decided_by = keys.values.get("size"), keys.chosen(BORE_KEYS)
    outside = None
    if keys.values.get("outer_diameter"):
        size, outside = _size_and_outside(keys, size)
    if decided_by == "inner_diameter":
        return _given_bore(keys, size, outside)
    if size is None and outside is None:
        mend = "add size" if decided_by else "add size and schedule"
        raise missing("size is missing", f"{mend}, or give inner_diameter")
    if decided_by is None:
        raise missing(
            f"{'outer_diameter' if outside else 'size'} alone does not give the bore",
            "add schedule, wall or inner_diameter, or a pipe_class that has one",
        )
    schedule = _schedule(keys, size, outside) if decided_by == "schedule" else None
    if outside:
        return _by_outside(keys, "outer_diameter", outside, size, schedule)
    assert size is not None
    if outside := outside_meant(keys, size, schedule):
        return _by_outside(keys, "size", outside, None, schedule)
    return _by_size(keys, "size", float(size), schedule)


def _size_and_outside(keys: Keys, size: float | None) -> tuple[float | None, float | None]:
    """Those that hold. Beside an outside diameter, a nominal size is a name for rules to go by."""
    outside: float = keys.values["outer_diameter"].value
    if size is None:
        return None, outside
    of_size, of_outside = keys.source("size"), keys.source("outer_diameter")
    agree, together = _agree(size, outside), of_size is of_outside
    if not together and keys.most_specific("size", "outer_diameter") == "size":
        if of_size.origin != LINE or (of_outside.is_defaults and not agree):
            return size, None
    elif not together and not agree:
        return None, outside
    if not agree:
        message = f"{keys.quoted('outer_diameter')} does not fit {keys.quoted('size')}"
        raise keys.error(("outer_diameter", "size"), message, "correct one of them, or remove it")
    return size if is_nominal(size) else None, outside


def _agree(size: float, outside: float) -> bool:
    if isinstance(size, TypedSize) and isclose(size.length, outside, rel_tol=0.01):
        return True
    if not is_nominal(size):  # as in 5/8 inch copper tube
        return isclose(copper_outside(size), outside, rel_tol=0.01)
    steel = outer_diameter(size)
    return min(0.88 * steel, 0.98 * size * INCH) <= outside <= _WIDEST_OUTSIDE_FOR_SIZE * steel


def _by_size(keys: Keys, key: str, size: float, schedule: str | None) -> Bore:
    if schedule is None:
        outside = outer_diameter(size)
        return Bore(_inside_wall(keys, key, outside, size_label(size)), size, None, outside)
    try:
        return _standard_bore(size, schedule)
    except BadValueError as error:
        raise keys.error(("schedule", key), f"schedule {error.cause}", error.mend) from None


@lru_cache(maxsize=1024, typed=True)
def _standard_bore(size: float, schedule: str) -> Bore:
    diameter = inner_diameter(size, schedule)
    outside = copper_outside(size) if schedule in COPPER_TYPES else outer_diameter(size)
    return Bore(diameter, size, schedule, outside)


def _by_outside(
    keys: Keys, key: str, outside: float, size: float | None, schedule: str | None
) -> Bore:
    steel = size_with_outside(outside)
    if schedule is None or is_ratio(schedule):
        if schedule:
            diameter = bore_by_ratio(outside, schedule)
        else:
            diameter = _inside_wall(keys, key, outside, keys.quoted(key))
        return Bore(diameter, float(size or steel or nan), schedule, outside, steel is None)
    if schedule in COPPER_TYPES:
        made = standard_sizes(schedule)
        nominal = next((n for n in made if isclose(copper_outside(n), outside, rel_tol=5e-3)), None)
    else:
        nominal = size_with_outside(outside, within=0.015)
    if nominal is None:
        message = f"schedule {schedule} has no pipe of {outside_label(outside)}"
        mend = "give its wall, or an SDR schedule such as SDR11"
        raise keys.error((key, "schedule"), message, mend)
    return _by_size(keys, key, nominal, schedule)


def _inside_wall(keys: Keys, key: str, outside: float, name: str) -> float:
    diameter: float = outside - 2 * keys.values["wall"].value
    if diameter <= 0:
        message = f"{keys.quoted('wall')} leaves no bore in {name}"
        raise keys.error(("wall", key), message, "check the wall and its unit")
    return diameter


def _given_bore(keys: Keys, size: float | None, outside: float | None) -> Bore:
    diameter, key = keys.values["inner_diameter"].value, "outer_diameter"
    if outside is None and isinstance(size, TypedSize) and not size.is_nominal:
        # In inches it may be a copper tube size, whose bore is the wider.
        if size.mark is Mark.INCH and size.length <= diameter < copper_outside(size):
            return Bore(diameter, nan, None)
        outside, key, size = size.length, "size", None
    if outside is not None:
        if diameter >= outside:
            message = f"{keys.quoted('inner_diameter')} leaves no wall in {keys.quoted(key)}"
            raise keys.error(("inner_diameter", key), message, "correct one of them")
        steel = size_with_outside(outside)
        return Bore(diameter, float(size or steel or nan), None, outside, steel is None)
    if size is None:
        return Bore(diameter, nan, None)
    if diameter > _WIDEST_BORE_FOR_SIZE * outer_diameter(size):
        raise keys.error(
            ("inner_diameter", "size"),
            f"{keys.quoted('inner_diameter')} is wider than the outside of {size_label(size)}",
            "correct one of them; to take the bore from the size, give a schedule beside it",
        )
    return Bore(diameter, float(size), None)


def _schedule(keys: Keys, size: float | None, outside: float | None) -> str:
    schedule = keys.values["schedule"]
    if isinstance(schedule, str):
        return schedule
    if size is None:
        assert outside is not None
        size = size_with_outside(outside) or TypedSize.of_outside(outside)
    for sizes in schedule:
        if sizes.up_to is None or (
            size <= sizes.up_to if is_nominal(size) else size * INCH <= outer_diameter(sizes.up_to)
        ):
            return str(sizes.schedule)
    raise keys.error(
        "outer_diameter" if outside else "size",
        f"{keys.source('schedule').origin} has no schedule for {size_label(size)}: "
        f"its ranges end at {size_label(schedule[-1].up_to)}",
        "add a range to the class, or give the line a schedule",
    )
