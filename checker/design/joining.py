"""Join the rows of several batches, and of their facts, end to end."""

from collections.abc import Mapping, Sequence
from dataclasses import fields
from itertools import accumulate
from typing import Any

import numpy as np

from checker.design.design import BY_KEY, Facts
from checker.model.batch import Batch, Segments

_BLANKS = {"boiling": None, "from_level": False}


def join_batches(batches: Sequence[Batch]) -> Batch:
    equations = tuple(dict.fromkeys(gas for batch in batches for gas in batch.equations))
    columns: dict[str, Any] = {
        field.name: np.concatenate([_column(batch, field.name) for batch in batches])
        for field in fields(Batch)
        if field.name not in ("segments", "equations", "unread")
        and any(getattr(batch, field.name) is not None for batch in batches)
    }
    # The last entry is what -1, for no equation, picks.
    numbers = (np.array([*map(equations.index, batch.equations), -1]) for batch in batches)
    columns["equation"] = np.concatenate(
        [new[batch.equation] for new, batch in zip(numbers, batches, strict=True)]
    )
    segments = (
        np.concatenate([getattr(batch.segments, field.name) for batch in batches])
        for field in fields(Segments)
    )
    return Batch(segments=Segments(*segments), equations=equations, **columns)


def _column(batch: Batch, name: str) -> Any:
    """A batch lacks the columns that none of its cases needs."""
    column = getattr(batch, name)
    return np.full(len(batch), _BLANKS.get(name, np.nan)) if column is None else column


def join_facts(parts: Sequence[Facts]) -> Facts:
    starts = [0, *accumulate(len(part.line) for part in parts)]

    def joined(name: str, columns: list[Any]) -> Any:
        if name in BY_KEY:
            return {key: joined("", [column[key] for column in columns]) for key in columns[0]}
        if isinstance(columns[0], Mapping):
            shifted = zip(starts, columns, strict=False)
            return {start + row: at for start, column in shifted for row, at in column.items()}
        if isinstance(columns[0], np.ndarray):
            return np.concatenate(columns)
        return [value for column in columns for value in column]

    return Facts(**{name: joined(name, [vars(p)[name] for p in parts]) for name in vars(parts[0])})
