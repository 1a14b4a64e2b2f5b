"""The differences between two JSON values."""

import json
import math
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from checker.model.metrics import Trait, metrics_with

RELATIVE_TOLERANCE = 1e-6
ABSOLUTE_TOLERANCE = 1e-9  # for a value that is zero but for round-off

ABSENT: Any = object()

# Differences of nearly equal numbers, given as fractions, whose error is a share of 1.
_FRACTIONS = metrics_with(Trait.NEAR_ZERO) | {"margin"}
_PRESSURE_RESIDUAL = 1e-3  # Pa; a residual is what round-off leaves, so it varies by machine
# The keys by which an entry of a list is known: the first set that it has.
_IDENTITIES = (
    ("id",),
    ("name",),
    ("path",),
    ("line", "rule"),
    ("network", "node", "rule"),
    ("network", "equipment", "rule"),
    ("rule",),
    ("node",),
    ("equipment",),
    ("file", "line"),
)
_MOST_SHOWN = 200  # characters of a value


class Entry(str):
    """A step into a list, as opposed to a key."""


Place = tuple[str, ...]


class Difference(NamedTuple):
    place: Place
    recorded: Any
    found: Any

    def __str__(self) -> str:
        steps = (f"[{step}]" if isinstance(step, Entry) else f".{step}" for step in self.place)
        where = "".join(steps).removeprefix(".")
        if self.recorded is ABSENT:
            return f"{where}: not in the record, but found now: {_shown(self.found)}"
        if self.found is ABSENT:
            return f"{where}: in the record, but not found now: {_shown(self.recorded)}"
        return f"{where}: the record has {_shown(self.recorded)}, found {_shown(self.found)}"


def compare(recorded: Any, found: Any, place: Place = ()) -> Iterator[Difference]:
    if isinstance(recorded, dict) and isinstance(found, dict):
        yield from _compare_members(recorded, found, place)
    elif isinstance(recorded, list) and isinstance(found, list):
        yield from _compare_lists(recorded, found, place)
    elif not _agree(recorded, found, place):
        yield Difference(place, recorded, found)


def _compare_members(
    recorded: dict[str, Any], found: dict[str, Any], place: Place
) -> Iterator[Difference]:
    for key in recorded | found:
        ours, theirs = recorded.get(key, ABSENT), found.get(key, ABSENT)
        # Text is the quick test for a whole entry; == alone takes true for 1.
        if ours != theirs or repr(ours) != repr(theirs):
            yield from compare(ours, theirs, (*place, key))


def _compare_lists(recorded: list[Any], found: list[Any], place: Place) -> Iterator[Difference]:
    ours, theirs = _by_identity(recorded), _by_identity(found)
    yield from _compare_members(ours, theirs, place)
    our_order = [name for name in ours if name in theirs]
    their_order = [name for name in theirs if name in ours]
    if our_order != their_order:
        yield Difference((*place, "order"), our_order, their_order)


def _by_identity(entries: list[Any]) -> dict[str, Any]:
    named: dict[str, Any] = {}
    repeats: Counter[str] = Counter()
    for number, entry in enumerate(entries, start=1):
        identity = name = _identity(entry) or str(number)
        while name in named:
            repeats[identity] += 1
            name = f"{identity} #{repeats[identity] + 1}"
        named[Entry(name)] = entry
    return named


def _identity(entry: Any) -> str:
    if isinstance(entry, dict):
        for keys in _IDENTITIES:
            if all(entry.get(key) is not None for key in keys):
                return ", ".join(str(entry[key]) for key in keys)
    return ""


def _agree(recorded: Any, found: Any, place: Place) -> bool:
    kinds = {type(recorded), type(found)}
    if kinds not in ({float}, {int, float}):
        return len(kinds) == 1 and bool(recorded == found)
    floor = RELATIVE_TOLERANCE if place and place[-1] in _FRACTIONS else ABSOLUTE_TOLERANCE
    if place[-2:] == ("residuals", "pressure"):
        floor = _PRESSURE_RESIDUAL
    try:
        return math.isclose(recorded, found, rel_tol=RELATIVE_TOLERANCE, abs_tol=floor)
    except OverflowError:
        return False


def _shown(value: Any) -> str:
    text = json.dumps(value, ensure_ascii=False)
    return text if len(text) <= _MOST_SHOWN else f"{text[:_MOST_SHOWN]}..."
