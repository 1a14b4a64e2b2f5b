"""A network line's pipe: sloped between its nodes, and seen from its other end."""

import re
from collections.abc import Sequence
from math import isnan, nan

from checker.design.case import Case
from checker.design.layers import InputError, Keys
from checker.design.networks.topology import RISE_ALLOWANCE, Ends, find_elevations
from checker.design.pipe.segments import Pipe, Segment, in_series
from checker.model.batch import Friction
from checker.problems import Problem
from checker.read.entries import LineEntry

_ONE_WAY = ("check-valve", "foot-valve")
_ONE_WAY_WORDS = frozenset({"check", "nrv", "nonreturn"})


def elevations_of(
    typed: Sequence[float], cases: Sequence[Case], ends: Ends, lines: Sequence[LineEntry]
) -> list[float]:
    """By node. Raises `InputError` where a line cannot join the elevations of its ends."""
    rises = [_typed_rise(case.pipe) for case in cases]
    by_rises_alone = all(map(isnan, typed))
    if by_rises_alone:  # a line that states no rise is then level, as it is on its own
        rises = [0.0 if isnan(rise) else rise for rise in rises]
    # Rises carry on across equipment. Without any, a node that has no elevation is at 0 m.
    has_rises = not all(map(isnan, rises))
    elevations = find_elevations(typed, rises, ends if has_rises else ends[: len(rises)])
    problems = []
    for line, case, rise, (start, end) in zip(lines, cases, rises, ends, strict=False):
        needed = elevations[end] - elevations[start]
        is_nominal = _is_of_a_water_model(case) and not isnan(typed[start] + typed[end])
        if abs(rise - needed) > RISE_ALLOWANCE:
            source = (
                "the other rises around its loop" if by_rises_alone else "its nodes' elevations"
            )
            message = f"the line has a rise of {rise:.6g} m, but {source} give {needed:.6g} m"
            stated = (part.keys for part in case.pipe if part.keys.values.get("rise"))
            place = next((keys.location("rise") for keys in stated), line.location)
            problems.append(Problem(place, message, "give each node an elevation, and no rise"))
        elif not is_nominal and (message := too_short(case, needed)):
            mend = "length includes the rise, and a node with no elevation is at 0 m"
            problems.append(Problem(line.location, message, mend))
    if problems:
        raise InputError(*problems)
    return elevations


def _is_of_a_water_model(case: Case) -> bool:
    """Such models give pumps and reservoirs nominal elevations, which change no head."""
    return case.procedure.friction is Friction.HAZEN_WILLIAMS


def too_short(case: Case, rise: float) -> str:
    """Empty if the line is long enough for its rise."""
    if abs(rise) <= (length := _length(case.pipe)) + RISE_ALLOWANCE:
        return ""
    return (
        f"the elevations of the line's nodes differ by {abs(rise):.6g} m, "
        f"which is more than its length of {length:.6g} m"
    )


def _typed_rise(pipe: Pipe) -> float:
    is_typed = any(part.keys.values.get("rise") for part in pipe)
    return sum(part.run.rise for part in pipe) if is_typed else nan


def _length(pipe: Pipe) -> float:
    return sum(part.run.length for part in pipe)


def sloped(pipe: Pipe, rise: float) -> Pipe:
    """What the typed rises leave of `rise` is shared among the segments by their lengths."""
    slope = (rise - sum(part.run.rise for part in pipe)) / _length(pipe)
    if not slope:
        return pipe
    return tuple(_rising(part, part.run.rise + slope * part.run.length) for part in pipe)


def turned(pipe: Pipe) -> Pipe:
    """From its other end: each contraction becomes an expansion. Fittings stay as they are."""
    if len(pipe) == 1:
        return (_rising(pipe[0], -pipe[0].run.rise),) if pipe[0].run.rise else pipe
    segments = [
        _rising(part, 0.0 - part.run.rise)._replace(
            keys=_with_reducer(part.keys, following),
            k=part.k - part.contraction_k,
            contraction_k=0.0,
            expansion_k=0.0,
        )
        for part, following in zip(pipe, (*pipe[1:], None), strict=True)
    ]
    return in_series(segments[::-1])


def _rising(segment: Segment, rise: float) -> Segment:
    return segment._replace(run=segment.run._replace(rise=rise))


def _with_reducer(keys: Keys, following: Segment | None) -> Keys:
    """A reducer is typed on the segment after it, which is the one before it once turned."""
    reducer = following.keys.values.get("reducer") if following else None
    owner = following.keys.source("reducer") if following and reducer else keys.layers[0]
    values = {"reducer": reducer}
    return Keys(keys.values | values, (owner._replace(values=values), *keys.layers))


def check_valve(pipe: Pipe) -> str | None:
    """The name of a fitting that passes flow only one way."""
    for loss in (loss for part in pipe for loss in part.fittings if loss.number):
        words = re.findall("[a-z]+", re.sub(r"non\W?return", "nonreturn", loss.name.casefold()))
        if loss.given_by.startswith(_ONE_WAY) or not _ONE_WAY_WORDS.isdisjoint(words):
            return loss.name
    return None
