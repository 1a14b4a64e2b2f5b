"""A case's metrics, which stay in the solver's columns until they are read."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Protocol

import numpy as np

from checker.model.batch import Floats, Ints


class MetricSource(Protocol):
    def metrics_of(self, row: int) -> dict[str, float]:
        """Those that are finite."""

    def metrics_at(self, rows: Ints) -> Mapping[str, Floats]: ...


class Metrics(Mapping[str, float]):
    """Behaves as a read-only dict."""

    __slots__ = ("_known", "row", "source")

    def __init__(self, source: MetricSource, row: int) -> None:
        self.source, self.row = source, row
        self._known: dict[str, float] | None = None

    def _read(self) -> dict[str, float]:
        if self._known is None:
            self._known = self.source.metrics_of(self.row)
        return self._known

    def __getitem__(self, name: str) -> float:
        return (self._known or self._read())[name]

    def get(self, name: str, default: Any = None) -> Any:
        return (self._known or self._read()).get(name, default)

    def __contains__(self, name: object) -> bool:
        return name in self._read()

    def __iter__(self) -> Iterator[str]:
        return iter(self._read())

    def __reversed__(self) -> Iterator[str]:
        return reversed(self._read())

    def __len__(self) -> int:
        return len(self._read())

    def __or__(self, other: Mapping[str, float]) -> dict[str, float]:
        return {**self._read(), **other}

    def __ror__(self, other: Mapping[str, float]) -> dict[str, float]:
        return {**other, **self._read()}

    def __repr__(self) -> str:
        return repr(self._read())

    def copy(self) -> dict[str, float]:
        return dict(self._read())


def as_columns(cases: Sequence[Mapping[str, float]]) -> dict[str, Floats]:
    """Each metric that any of these cases has, with NaN for those that lack it."""
    source = getattr(cases[0], "source", None) if cases else None
    rows = [each.row for each in cases if type(each) is Metrics and each.source is source]
    if source is None or len(rows) < len(cases):
        names = dict.fromkeys(name for each in cases for name in each)
        return {name: np.array([each.get(name, np.nan) for each in cases]) for name in names}
    return {
        name: np.where(is_known, column, np.nan)
        for name, column in source.metrics_at(np.array(rows, np.intp)).items()
        if (is_known := np.isfinite(column)).any()
    }
