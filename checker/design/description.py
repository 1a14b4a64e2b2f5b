"""The words that describe a line in reports."""

import json
from collections import abc
from collections.abc import Collection, Iterator
from functools import cached_property, lru_cache
from itertools import groupby
from math import isclose
from typing import Any

from checker.design.layers import Keys
from checker.design.pipe.size_reading import reads_as_outside
from checker.read.models.keys import DESCRIPTIVE_KEYS, LINE_KEYS
from checker.read.models.pipe import BORE_KEYS
from checker.read.tree import Mapping
from checker.units.sizes import TypedSize, outside_label, size_label
from checker.units.tubes import is_ratio

_TEXT_KEYS = {name: LINE_KEYS[name].field for name in DESCRIPTIVE_KEYS}
_size_label = lru_cache(maxsize=128)(size_label)  # for nominal sizes alone


class Description(abc.Mapping[str, str]):
    """`describe_line`, put off until it is read, which the terminal never does."""

    def __init__(self, line: Keys, cases: Collection[Keys]) -> None:
        self._line, self._cases = line, cases

    @cached_property
    def _words(self) -> dict[str, str]:
        return describe_line(self._line, self._cases)

    def __getitem__(self, key: str) -> str:
        return self._words[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._words)

    def __len__(self) -> int:
        return len(self._words)

    def items(self) -> abc.ItemsView[str, str]:
        return self._words.items()


def describe_line(line: Keys, cases: Collection[Keys]) -> dict[str, str]:
    """Service, fluid and size list the value of each case, where the cases differ."""
    values = line.values
    description = {}
    for key in ("service", "fluid", "size"):
        texts = []
        for case in cases:
            text = _sizes(case) if key == "size" else case.values.get(key)
            text = getattr(text, "name", text)  # of a fluid given by its properties
            if isinstance(text, str) and text not in texts:
                texts.append(text)
        description[key] = ", ".join(texts)
    for shown, key in _TEXT_KEYS.items():
        description[shown] = values.get(key) or ""
    description["tags"] = ", ".join(values.get("tags") or ())
    for key, value in (values.get("meta") or {}).items():
        nested = isinstance(value, dict | list)
        description[f"meta.{key}"] = json.dumps(value, ensure_ascii=False) if nested else value
    return {key: text for key, text in description.items() if text}


def _sizes(case: Keys) -> str | None:
    """The size, or those that a line's segments have in turn."""
    line, bore_key = case.values, case.chosen(BORE_KEYS)
    if not line.get("segments"):
        return _size(line, bore_key)
    labels = []
    for segment in line["segments"]:
        own = {key: value for key, value in vars(segment).items() if value is not None}
        has_size = not own.keys().isdisjoint(("size", "outer_diameter", "inner_diameter"))
        values = line | ({"size": None, "outer_diameter": None} if has_size else {}) | own
        labels.append(_size(values, next((key for key in BORE_KEYS if key in own), bore_key)))
    return " to ".join(label for label, _ in groupby(filter(None, labels))) or None


def _size(values: dict[str, Any], bore_key: str | None) -> str | None:
    size, outside = values.get("size"), values.get("outer_diameter")
    if not isinstance(size, TypedSize):
        return outside_label(outside.value) if outside else None
    if not size.is_nominal or (outside and isclose(outside.value, size.length)):
        return outside_label(size.length)
    schedule = values["schedule"] if bore_key == "schedule" else None
    may_be_tube = bore_key == "wall" or (isinstance(schedule, str) and is_ratio(schedule))
    if may_be_tube and not outside and reads_as_outside(values, size, schedule):
        return outside_label(size.length)
    return _size_label(float(size))


def describe_bad_line(node: Mapping) -> dict[str, str]:
    """What can still be shown of a line that could not be read: its own text, as typed."""
    typed = ((key, node.get(key)) for key in ("service", "fluid", "size", *_TEXT_KEYS))
    return {key: text for key, text in typed if text and isinstance(text, str)}
