"""Counts a package's cases before its models are built, or even its trees, if they are large."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml
from yaml import events

from checker.problems import BadValueError, Location, Problem
from checker.read.case_count import count_cases, line_share, listed, named_cases
from checker.read.document import Document, display_path, read_bytes, read_document, yaml_text
from checker.read.tree import MAX_DEPTH
from checker.read.yaml.events import TooManyEventsError, events_of, too_many_events

__all__ = ["MAX_CASES", "count_cases", "listed", "read_within_limit", "too_many_cases"]

MAX_CASES = 500_000

# Each of these marks costs a tree some 350 bytes. 30,000 lines of three cases have fewer.
_MOST_MARKS_UNCOUNTED = 1_200_000
_MARKS = (b":", b",", b"{", b"- ")
_COUNTED_KEYS = frozenset({"lines", "networks", "cases", "defaults", "tolerances"})


def too_many_cases(location: Location | None) -> Problem:
    message = f"the package is too large: it counts as more than {MAX_CASES:,} cases"
    mend = (
        "check it in parts; lines, segments, values and the corners of tolerances count too "
        "(see Limits in docs/values.md)"
    )
    return Problem(location, message, mend)


def read_within_limit(paths: Sequence[Path], project: object) -> dict[Path, Document] | Problem:
    """The YAML files among `paths`, unless they have too many cases. `project` is its tree."""
    files = [path for path in paths if path.suffix.lower() in (".yaml", ".yml")]
    documents: dict[Path, Document] = {}

    def tree(path: Path) -> object:
        if path not in documents:
            documents[path] = read_document(path, "spec")
        return documents[path].partial_tree

    is_large = sum(map(_count_marks, files)) > _MOST_MARKS_UNCOUNTED
    if is_large and (refusal := _first_past_limit(files, _outline, project)):
        return refusal
    if not _first_past_limit(files, tree, project, roughly=True):
        return documents
    return _first_past_limit(files, tree, project) or documents


def _first_past_limit(
    files: Iterable[Path], read: Callable[[Path], object], project: object, *, roughly: bool = False
) -> Problem | None:
    total = 0
    for path in files:
        try:
            total += count_cases(read(path), project, roughly=roughly)
        except TooManyEventsError:
            return too_many_events(display_path(path))
        if total > MAX_CASES:
            return too_many_cases(Location(display_path(path)))
    return None


def _count_marks(path: Path) -> int:
    with suppress(BadValueError):
        return sum(map(read_bytes(path).count, _MARKS))
    return 0


def _outline(path: Path) -> object:
    """As much of a file's tree as `count_cases` reads. Its faults are left to the full reading."""
    with suppress(BadValueError, yaml.YAMLError, RecursionError, MemoryError):
        return _Outline(yaml_text(read_bytes(path))).document()
    return None


class _PastLimitError(Exception):
    """Carries the outline so far, which already has too many cases."""


class _Outline:
    """Keeps no text and no places, and only the keys that are counted."""

    def __init__(self, text: str) -> None:
        self._next_event = events_of(yaml.CBaseLoader(text)).__next__
        self._line_share = line_share()
        self._anchors: dict[str, object] = {}

    def document(self) -> object:
        while not isinstance(event := self._next_event(), events.StreamEndEvent):
            if isinstance(event, events.CollectionStartEvent):
                try:
                    return self._value(event, "", 0)
                except _PastLimitError as enough:
                    return enough.args[0]
        return None

    def _value(self, event: Any, under: str, depth: int) -> object:
        kind = type(event)
        if kind is events.ScalarEvent:
            return None
        if kind is events.AliasEvent:
            return self._anchors.get(event.anchor)
        if depth > MAX_DEPTH:
            raise RecursionError
        value: object
        if kind is events.MappingStartEvent:
            every_key = under in ("cases", "tolerances", "<<") or event.anchor is not None
            value = self._mapping(every_key, depth + 1)
        else:
            value = self._items(under == "lines" and depth == 1, depth + 1)
        if event.anchor is not None:
            self._anchors[event.anchor] = value
        return value

    def _odd_key(self, event: Any, depth: int) -> str:
        self._value(event, "", depth)
        return ""

    def _items(self, are_lines: bool, depth: int) -> list[object]:
        items, cases = [], 0
        while type(event := self._next_event()) is not events.SequenceEndEvent:
            items.append(item := self._value(event, "", depth))
            if are_lines and (cases := cases + named_cases(item) + self._line_share) > MAX_CASES:
                raise _PastLimitError({"lines": items})
        return items

    def _mapping(self, every_key: bool, depth: int) -> dict[str, object] | None:
        node: dict[str, object] = {}
        next_event, scalar = self._next_event, events.ScalarEvent
        while type(event := next_event()) is not events.MappingEndEvent:
            key = event.value if type(event) is scalar else self._odd_key(event, depth)
            event = next_event()
            value = None if type(event) is scalar else self._value(event, key, depth)
            if key == "<<":
                for merged in value if isinstance(value, list) else [value]:
                    if isinstance(merged, dict):
                        names = merged if every_key else _COUNTED_KEYS
                        node = {name: merged[name] for name in names if name in merged} | node
            elif key in _COUNTED_KEYS or (every_key and len(node) <= MAX_CASES):
                node[key] = value
        return node or None
