"""Nominal pipe sizes and schedules of ASME B36.10M and B36.19M, and sizes by outside diameter."""

import re
from enum import Enum, auto
from fractions import Fraction
from functools import cache, lru_cache
from math import isclose
from typing import Self

from checker.problems import BadValueError
from checker.releases.earlier import replays_before
from checker.units import tubes
from checker.units.kinds import Notation
from checker.units.numbers import quoted, split_number, tidy
from checker.units.usual_schedules import OUTER_DIAMETERS, USUAL_BORES

SCHEDULES = (
    *("5", "10", "20", "30", "40", "60", "80", "100", "120", "140", "160"),
    *("STD", "XS", "XXS", "5S", "10S", "40S", "80S"),
)
_SCHEDULE_NAMES = {
    **dict.fromkeys(("STANDARD",), "STD"),
    **dict.fromkeys(("XH", "XHY", "XSTG", "XSTRONG", "XHEAVY", "EXTRASTRONG", "EXTRAHEAVY"), "XS"),
    **dict.fromkeys(("XXHY", "XXSTG", "XXSTRONG", "XXHEAVY"), "XXS"),
    **dict.fromkeys(("XXH", "DOUBLEEXTRASTRONG", "DOUBLEEXTRAHEAVY"), "XXS"),
    **{schedule: schedule for schedule in SCHEDULES},
}

_LARGEST_SCHEDULED = 48  # NPS; larger pipe is given by its wall
NPS_BY_DN = {
    **{6: 0.125, 8: 0.25, 10: 0.375, 15: 0.5, 20: 0.75, 25: 1.0, 32: 1.25, 40: 1.5},
    **{50: 2.0, 65: 2.5, 80: 3.0, 90: 3.5, 100: 4.0, 125: 5.0},
    **{25 * nps: float(nps) for nps in (*range(6, 49, 2), 52, 54, *range(56, 81, 4))},
}
_DN_BY_NPS = {nps: dn for dn, nps in NPS_BY_DN.items()}
_SIZE_PREFIX = re.compile(r"(nps|dn|nb|nw)(?:\.(?= |\d\d+$)(?<!nps\.))?[ :-]*")
_TWO_DESIGNATIONS = re.compile(r"(.*\d.*?) ?\((.*\d.*)\)|(.*\d.*[^\d ]|dn ?\d+) ?/ ?(.*\d.*)")
_AROUND_SCHEDULE = re.compile(
    r"^(?:SCHEDULE|SCHED|SCH|S(?!TD|TANDARD))[/:#]?(?:NO)?|(?:SCHEDULE|SCH|WT|WEIGHT|WALL)$"
)
_INCH_MARKS = frozenset({'"', "in", "ins", "inch", "inches", "zoll", "nps", "ips", "b"})
_METRIC_MARKS = frozenset({"dn", "nw", "mm", "a"})  # Japan writes 100A, or 4B in inches
_SIZE_MEND = 'write a nominal size such as 4, 1-1/2" or DN100, or give inner_diameter'


_OUTSIDE_MARK = re.compile(r"(?<![a-z])o[./]? ?d\.?(?![a-z])")
_OUTSIDES = (
    *(*tubes.METRIC_PLASTIC, *tubes.METRIC_COPPER, *tubes.METRIC_TUBE),
    *(*tubes.INCH_TUBE, *tubes.INCH_COPPER),
)


class Mark(Enum):
    """How a size was written."""

    INCH = auto()
    MM = auto()
    DN = auto()
    OUTSIDE = auto()  # in so many words


class TypedSize(float):
    """An NPS or, if it is not nominal, an outside diameter in inches.

    It keeps how it was written, since 50 mm is NPS 2 in steel and an outside diameter in plastic.
    """

    __slots__ = ("is_nominal", "length", "mark")
    is_nominal: bool
    length: float  # m; its number, read as a length
    mark: Mark

    @classmethod
    def of(cls, nps: float | None, length: float, mark: Mark) -> Self:
        size = cls(nps or round(length / tubes.INCH, 6))
        size.is_nominal, size.length, size.mark = nps is not None, length, mark
        return size

    @classmethod
    def of_outside(cls, outside: float) -> Self:
        return cls.of(None, outside, Mark.OUTSIDE)


def is_nominal(size: float) -> bool:
    return not isinstance(size, TypedSize) or size.is_nominal


def parse_line_size(text: str, notation: Notation) -> TypedSize:
    """As `parse_size`, but it may also be an outside diameter of tube or plastic pipe."""
    try:
        nps = parse_size(text, notation)
    except BadValueError:
        size = None if replays_before("0.2.0") else _outside_size(text, notation)
        if size is None:
            raise
        return size
    try:
        number, marks = _split_size(text, notation)
    except BadValueError:
        number, marks = nps, {"nps"}
    if marks - _INCH_MARKS - _METRIC_MARKS - {"nb"} or (marks & _INCH_MARKS and number != nps):
        number, marks = nps, {"nps"}  # two designations
    if number == nps:
        return TypedSize.of(nps, nps * tubes.INCH, Mark.INCH)
    return TypedSize.of(nps, number / 1000, Mark.MM if marks == {"mm"} else Mark.DN)


def _outside_size(text: str, notation: Notation) -> TypedSize | None:
    plain, is_said = _OUTSIDE_MARK.subn(" ", tidy(text).lower())
    try:
        number, marks = _split_size(plain.strip(), notation)
    except BadValueError:
        return None
    if marks and marks <= {"mm", "dn"}:
        length, mark = number / 1000, Mark.MM if marks == {"mm"} else Mark.DN
    elif marks <= _INCH_MARKS - {"nps", "ips", "b"} and (marks or "/" in plain):
        length, mark = number * tubes.INCH, Mark.INCH
    else:
        return None
    if is_said and length > 0:
        return TypedSize.of_outside(length)
    series = (*tubes.METRIC_PLASTIC, *tubes.METRIC_COPPER) if mark is Mark.DN else _OUTSIDES
    return TypedSize.of(None, length, mark) if tubes.is_among(length, series) else None


@lru_cache(maxsize=4096)
def parse_size(text: str, notation: Notation) -> float:
    """The NPS. A bare number is one; DN, NB or mm mark a metric designation."""
    both = _TWO_DESIGNATIONS.fullmatch(tidy(text).lower())
    if not both or re.fullmatch(r"\d+", both[2] or ""):  # a bare (2) is a footnote
        return _one_size(text, notation)
    try:
        first, second = (_one_size(part, notation) for part in both.groups() if part)
    except BadValueError:
        raise BadValueError(f"{quoted(text)} is not a nominal size", _SIZE_MEND) from None
    if first != second:
        mend = "write one size; a line that changes size has segments"
        raise BadValueError(f"{quoted(text)} names two different sizes", mend)
    return first


def _one_size(text: str, notation: Notation) -> float:
    number, marks = _split_size(text, notation)
    in_inches, metric = bool(marks & _INCH_MARKS), bool(marks & _METRIC_MARKS)
    if marks - _INCH_MARKS - _METRIC_MARKS - {"nb"} or (in_inches and metric):
        raise BadValueError(f"{quoted(text)} is not a nominal size", _SIZE_MEND)
    as_nps = number if number in _DN_BY_NPS else None
    as_dn = NPS_BY_DN.get(int(number)) if number.is_integer() else None
    # "Nominal bore" is metric by custom, but 6, 8 and 10 are far commoner as inches.
    if marks == {"nb"} and as_nps and as_dn and number <= 10:
        raise BadValueError(
            f"{quoted(text)} could be inches or millimetres",
            f'write "NPS {number:g}" or "DN{number:g}"',
        )
    if marks == {"nb"} and as_nps and as_nps < min(NPS_BY_DN):
        return as_nps
    if marks and not in_inches:
        if as_dn:
            return as_dn
        mend = f'write "{size_label(as_nps)}" if it is in inches' if as_nps else _SIZE_MEND
        raise BadValueError(f"{quoted(text)} is not a standard DN", mend)
    if as_nps and (in_inches or not as_dn or as_nps <= _LARGEST_SCHEDULED):
        return as_nps
    mend = f'write "DN{number:g}" if you mean {size_label(as_dn)}' if as_dn else _SIZE_MEND
    cause = "could be inches or millimetres" if as_nps else "is not a standard NPS"
    raise BadValueError(f"{quoted(text)} {cause}", mend)


def _split_size(text: str, notation: Notation) -> tuple[float, set[str]]:
    """A size's number, and the words before and after it."""
    plain = tidy(text).lower().lstrip("ø⌀ ")
    prefix = _SIZE_PREFIX.match(plain)
    body = plain[prefix.end() :] if prefix else plain
    body = re.sub(r"^(\d)_(?=\d/)", r"\1-", body).removesuffix(" dia")
    try:
        number, suffix, _ = split_number(body, text, notation)
    except BadValueError:
        raise BadValueError(f"{quoted(text)} is not a nominal size", _SIZE_MEND) from None
    marks = set(re.findall(r"[a-z]+|[^ ()-]", suffix.replace(".", "")))
    return number, marks | {prefix[1]} if prefix else marks


def parse_schedule(text: str) -> str:
    """The schedule's name as in `SCHEDULES`, or such as SDR11 or type-L."""
    return _schedule_name(text, not replays_before("0.2.0"))


@lru_cache(maxsize=1024)
def _schedule_name(text: str, with_tubes: bool) -> str:
    if with_tubes and (of_tube := tubes.tube_schedule(tidy(text).upper())):
        return of_tube
    key = re.sub(r"(?<=\d)[.,]0+$|(?<=[A-Z])[ ._-]+|[ ._-]+(?!\d)", "", tidy(text).upper())
    for name in (key, _AROUND_SCHEDULE.sub("", key)):
        if schedule := _SCHEDULE_NAMES.get(name.lstrip("0")):
            return schedule
    names = (*SCHEDULES, "SDR11 or another ratio", *tubes.COPPER_TYPES) if with_tubes else SCHEDULES
    raise BadValueError(
        f"{quoted(text)} is not a pipe schedule",
        f"write one of {', '.join(names)}, or give wall or inner_diameter",
    )


def size_label(nps: float) -> str:
    """As a drawing names it: NPS 3/4, NPS 1-1/2, NPS 4, 110 mm OD."""
    return f"NPS {_inches(nps)}" if is_nominal(nps) else outside_label(outer_diameter(nps))


def outside_label(outside: float) -> str:
    """In inches if it is a whole sixteenth of one."""
    sixteenths = 16 * outside / tubes.INCH
    if isclose(sixteenths, round(sixteenths), abs_tol=1e-4):
        return f"{_inches(sixteenths / 16)} in OD"
    return f"{1000 * outside:.5g} mm OD"


@lru_cache(maxsize=256)
def _inches(number: float) -> str:
    whole, part = divmod(Fraction(number).limit_denominator(64), 1)
    return "-".join(str(term) for term in (whole, part) if term)


def inner_diameter(nps: float, schedule: str) -> float:
    """The bore in m of exactly this size; a neighbouring size never stands in."""
    if bore := _bores(schedule).get(nps):
        return bore
    existing = ", ".join(name for name in SCHEDULES if nps in _bores(name))
    raise BadValueError(
        f"{quoted(schedule)} does not exist for {size_label(nps)}",
        (f"use one of {existing}, or " if existing else "") + "give wall or inner_diameter",
    )


def outer_diameter(size: float) -> float:
    """The outside diameter in m."""
    if isinstance(size, TypedSize) and not size.is_nominal:
        return size.length
    return _steel_outside(size)


@lru_cache(maxsize=1024)
def size_with_outside(outside: float, within: float = 0.002) -> float | None:
    """The NPS of the steel pipe with this outside diameter, if no plastic pipe has it exactly."""
    if any(isclose(outside, each) for each in tubes.METRIC_PLASTIC):
        return None
    return next(
        (n for n in _DN_BY_NPS if isclose(_steel_outside(n), outside, rel_tol=within)), None
    )


@cache
def _steel_outside(nps: float) -> float:
    if nps not in _DN_BY_NPS:
        raise BadValueError(f"{nps:g} is not a standard NPS", _SIZE_MEND)
    if nps > _LARGEST_SCHEDULED:
        return round(nps * 25.4) / 1000  # B36.10M rounds large pipe to the millimetre
    return OUTER_DIAMETERS[nps] / 1000


def standard_sizes(schedule: str | None = None) -> tuple[float, ...]:
    """The sizes made in a schedule, or all sizes, smallest first."""
    return tuple(sorted(_DN_BY_NPS if schedule is None else _bores(schedule)))


@cache
def _bores(schedule: str) -> dict[float, float]:
    name = parse_schedule(schedule)
    if name in tubes.COPPER_TYPES:
        return tubes.copper_bores(name)
    if tubes.is_ratio(name):
        return {nps: tubes.bore_by_ratio(_steel_outside(nps), name) for nps in _DN_BY_NPS}
    bores = USUAL_BORES.get(name)
    if bores is None:
        from fluids.piping import schedule_lookup

        bores = dict(zip(*schedule_lookup[name][:2], strict=True))
    return {float(nps): bore / 1000 for nps, bore in bores.items()}
