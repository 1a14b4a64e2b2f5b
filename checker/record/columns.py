"""Turn columns and entries into JSON, quickly."""

import json
import re
from collections.abc import Callable
from itertools import repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pydantic_core import PydanticSerializationError, to_json

from checker.result.columns import Columns

# ASCII survives any terminal's encoding. A NaN raises instead of making invalid JSON.
encode = json.JSONEncoder(allow_nan=False, check_circular=False).encode

_BEYOND_ASCII = re.compile(r"[^\x00-~]+")


def members(columns: Columns, count: int, **shapes: Callable[[Any], object]) -> list[str]:
    """For each row, the JSON between its braces, with no key for what is absent.

    `shapes` turn the values of a column into what JSON can hold.
    """
    found = (_members(key, column, shapes.get(key)) for key, column in columns.items())
    kept = [texts for texts in found if any(texts)]
    return ["".join(row)[1:] for row in zip(*kept, strict=True)] if kept else [""] * count


def _members(key: str, column: NDArray[Any], shape: Callable[[Any], object] | None) -> list[str]:
    """Each with a comma before it."""
    label = f",{encode(key)}:"
    if column.dtype.kind != "f":
        values = column.tolist()
        texts = {
            value: label + encode_quickly(shape(value) if shape else value)
            for value in set(values)
            if value or column.dtype.kind != "O"
        }
        return list(map(texts.get, values, repeat("")))
    present = np.isfinite(column)
    if not present.any():
        return []
    numbers = to_json(column[present].tolist()).decode()[1:-1]
    given = (label + numbers.replace(",", "\n" + label)).split("\n")
    if len(given) == len(column):
        return given
    remaining = iter(given)
    return [next(remaining) if is_present else "" for is_present in present.tolist()]


def encode_quickly(value: object) -> str:
    """The same data as `encode` gives, several times sooner where it is mostly numbers."""
    try:
        text = to_json(value).decode()
    except (PydanticSerializationError, UnicodeError):  # a file's name that is not Unicode
        return encode(value)
    if "NaN" in text or "Infinity" in text:
        return encode(value)
    if text.isascii() and "\x7f" not in text:
        return text
    return _BEYOND_ASCII.sub(lambda match: encode(match[0])[1:-1], text)
