"""Many cases as columns. A line's cases share their parts, so each part is looked at once."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, compress
from operator import attrgetter, is_not, methodcaller
from typing import Any, Generic, TypeVar

import numpy as np

from checker.design.case import Case
from checker.design.pipe.segments import Segment
from checker.model.batch import Bools, Floats, Ints

Item = TypeVar("Item")
Value = TypeVar("Value")


@dataclass
class Runs(Generic[Item]):
    """Rows, of which many are alike."""

    distinct: Sequence[Item]
    of_row: Ints  # the index of each row's item

    def column(self, path: str) -> Floats:
        """Of a field, as "k" or "bore.diameter"."""
        name, _, inner = path.partition(".")
        values = self._by_field[name]
        numbers = map(attrgetter(inner), values) if inner else values
        return np.fromiter(numbers, np.float64, len(values))[self.of_row]

    def found(self, find: Callable[[Item], float]) -> Floats:
        values = np.fromiter(map(find, self.distinct), np.float64, len(self.distinct))
        return values[self.of_row]

    def objects(self, find: Callable[[Item], object]) -> Any:
        return np.fromiter(map(find, self.distinct), object, len(self.distinct))[self.of_row]

    def each(self, find: Callable[[Item], Value]) -> list[Value]:
        values: list[Value] = self.objects(find).tolist()
        return values

    def where(self, find: Callable[[Item], Value]) -> dict[int, Value]:
        """By row, what is found, where anything is."""
        values = list(map(find, self.distinct))
        if not any(values):
            return {}
        indices = enumerate(self.of_row.tolist())
        return {row: value for row, index in indices if (value := values[index])}

    def at(self, row: int) -> Item:
        return self.distinct[self.of_row[row]]

    @cached_property
    def _by_field(self) -> Mapping[str, list[Any]]:
        return _by_field(self.distinct)


class CaseTable(tuple[Case, ...]):
    """Cases by row."""

    @staticmethod
    def of(cases: Iterable[Case]) -> "CaseTable":
        return cases if isinstance(cases, CaseTable) else CaseTable(cases)

    def field(self, name: str) -> list[Any]:
        return self._fields[name]

    def part(self, name: str) -> Runs[Any]:
        """The values of a field."""
        if name not in self._parts:
            self._parts[name] = _runs(self.field(name), self._changes(name))
        return self._parts[name]

    def alike_in(self, *names: str) -> Runs[Case]:
        """One case for each run of those that share these fields."""
        return _runs(self, np.logical_or.reduce([self._changes(name) for name in names]))

    def column(self, path: str) -> Floats:
        """Of a field, or of a part's, as "fluid.gamma"."""
        name, _, inner = path.partition(".")
        if inner:
            return self.part(name).column(inner)
        return np.fromiter(self.field(name), np.float64, len(self))

    def stated(self, name: str) -> Floats:
        """Of one of `LINE_VALUES`."""
        if name not in self._stated_names:
            return np.full(len(self), np.nan)
        return self.part("stated").found(methodcaller("get", name, np.nan))

    def key(self, name: str) -> list[Any]:
        """Each case's value, or None."""
        if name not in self.given_keys:
            return [None] * len(self)
        return [values.get(name) for values in self._values]

    def rows_giving(self, *names: str) -> list[int]:
        """Those that have any of these keys, if only as a null."""
        wanted = self.given_keys.intersection(names)
        rows = enumerate(self._values) if wanted else ()
        return [row for row, values in rows if not values.keys().isdisjoint(wanted)]

    def rows_with(self, name: str) -> list[int]:
        """Those in which a field is neither empty nor zero."""
        return list(compress(range(len(self)), self.field(name)))

    @cached_property
    def given_keys(self) -> frozenset[str]:
        """Those that any case has. A plant uses few of all there are."""
        return frozenset().union(*self._values)

    @cached_property
    def segment_count(self) -> Ints:
        return self.part("pipe").found(len).astype(np.intp)

    @cached_property
    def segments(self) -> Runs[Segment]:
        """With a row for each segment of each case, as in `Batch.segments`."""
        pipes, counts = self.part("pipe"), self.segment_count
        lengths = np.fromiter(map(len, pipes.distinct), np.intp, len(pipes.distinct))
        shifts = (np.cumsum(lengths) - lengths)[pipes.of_row] - (np.cumsum(counts) - counts)
        of_row = np.repeat(shifts, counts) + np.arange(counts.sum())
        return Runs(list(chain.from_iterable(pipes.distinct)), of_row)

    def _changes(self, name: str) -> Bools:
        """Where a field is another object than in the row before."""
        if name not in self._known_changes:
            rows = self.field(name)
            changes = b"\1" + bytes(map(is_not, rows, rows[1:]))
            self._known_changes[name] = np.frombuffer(changes, np.bool_, len(rows))
        return self._known_changes[name]

    @cached_property
    def _values(self) -> list[dict[str, Any]]:
        return [keys.values for keys in self.field("keys")]

    @cached_property
    def _stated_names(self) -> frozenset[str]:
        return frozenset().union(*self.part("stated").distinct)

    @cached_property
    def _fields(self) -> Mapping[str, list[Any]]:
        return _by_field(self)

    @cached_property
    def _parts(self) -> dict[str, Runs[Any]]:
        return {}

    @cached_property
    def _known_changes(self) -> dict[str, Bools]:
        return {}


def _runs(rows: Sequence[Item], is_new: Bools) -> Runs[Item]:
    return Runs(list(compress(rows, is_new.tolist())), np.cumsum(is_new) - 1)


def _by_field(rows: Sequence[Any]) -> Mapping[str, list[Any]]:
    """Of named tuples. They lie all over memory, so one visit to each is far quicker than many."""
    if not rows:
        return defaultdict(list)
    names, flat = rows[0]._fields, list(chain.from_iterable(rows))
    return {name: flat[index :: len(names)] for index, name in enumerate(names)}
