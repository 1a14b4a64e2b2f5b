"""YAML text to a located tree, straight from the C parser's events.

Scalars stay text, since YAML's own typing makes `010` eight, `1.10` 1.1 and `NO` false.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import yaml
from yaml import events

from checker.problems import Location, Problem
from checker.read.text import LONGEST_SCALAR, MAX_FILE_SIZE
from checker.read.tree import MAX_DEPTH, SPAN, Mapping, Node, Sequence, Source, locate
from checker.read.yaml.events import TooManyEventsError, events_of, too_many_events
from checker.read.yaml.syntax_errors import syntax_problem, too_deep
from checker.releases.earlier import replays_before

__all__ = ["Mapping", "Node", "Sequence", "gc_paused", "locate", "parse_yaml"]

# Aliases may add this many characters to any file, and so many times its own length.
_FREE_GROWTH, _GROWTH_FACTOR = 500_000, 500

_SCALAR, _MAPPING_START = events.ScalarEvent, events.MappingStartEvent
_MAPPING_END = events.MappingEndEvent
_MERGE_KEY = "<<"
_NULLS = frozenset({"", "~", "null", "Null", "NULL"})
_STANDARD = "tag:yaml.org,2002:"
_TEXT_TAGS = frozenset({"!", _STANDARD + "str"})
_TAGS = _TEXT_TAGS | {
    _STANDARD + name
    for name in ("int", "float", "bool", "null", "timestamp", "map", "seq", "merge")
}


@contextmanager
def gc_paused() -> Iterator[None]:
    """Reading makes many objects and no garbage, so the collector would only search in vain."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def parse_yaml(text: str, file: str) -> tuple[Node | None, list[Problem]]:
    """The tree, or None if there is no usable one.

    A duplicate key spoils only its own mapping, which keeps the problem in `faults` too.
    """
    builder = _TreeBuilder(text, file)
    try:
        with gc_paused():
            return builder.document(), builder.problems
    except yaml.YAMLError as error:
        return None, [*builder.problems, syntax_problem(error, text, file)]
    except TooManyEventsError:
        return None, [too_many_events(file)]
    except _RefusalError as refusal:
        return None, [*builder.problems, refusal.problem]


class _RefusalError(Exception):
    def __init__(self, location: Location, message: str, mend: str) -> None:
        self.problem = Problem(location, message, mend)


class _Anchored(NamedTuple):
    value: Node | str | None
    size: int  # in characters, with its own aliases written out
    height: int
    blank: bool


class _TreeBuilder:
    def __init__(self, text: str, file: str) -> None:
        self.problems: list[Problem] = []
        self._parser: Any = yaml.CBaseLoader(text)
        self._events = events_of(self._parser)
        self._keys: dict[str, str] = {}  # those seen to be sound, so that each is kept once
        self._source = Source(file)
        self._anchors: dict[str, _Anchored | None] = {}  # None while the node is still open
        self._size = len(text)  # with the aliases so far written out
        self._largest = MAX_FILE_SIZE
        if not replays_before("0.2.0"):
            self._largest = min(MAX_FILE_SIZE, _FREE_GROWTH + _GROWTH_FACTOR * len(text))
        self._deepest = 0
        # Merging copies, so it waits until the aliases are known to stay within the limit.
        self._merges: list[tuple[Mapping, Mapping]] = []

    def document(self) -> Node:
        root = None
        while not isinstance(event := next(self._events), events.StreamEndEvent):
            # A stray "---" at either end makes an empty document, which hides nothing.
            if not isinstance(event, events.NodeEvent) or self._is_blank(event):
                continue
            if root is not None:
                mend = "remove the --- above, or move what follows it to a file of its own"
                raise self._refusal(event, "a second YAML document starts here", mend)
            value = self._value(event, [], 0)
            if not isinstance(value, Mapping | Sequence):
                mend = 'write key: value pairs, starting with "version: 1"'
                raise self._refusal(event, "the file holds a single value, and no keys", mend)
            root = value
        if root is None:
            mend = "fill it in, delete it, or list it under exclude in linegate.yaml"
            raise _RefusalError(Location(self._source.file), "the file is empty", mend)
        for node, merged in self._merges:
            _merge(node, merged)
        self._source.size = self._size
        return root

    def _value(self, event: Any, spans: list[int], depth: int) -> Node | str | None:
        """Reads the node that `event` starts, and adds its span to `spans`."""
        if type(event) is events.AliasEvent:
            spans += _span(event)
            return self._alias(event, depth)
        if event.tag is not None and event.tag not in _TAGS:
            message = f"the YAML tag {event.tag.replace(_STANDARD, '!!')} is not supported"
            raise self._refusal(event, message, "remove it, or put the whole value in quotes")
        if event.anchor is not None:
            return self._anchored(event, spans, depth)
        if type(event) is events.ScalarEvent:
            if len(event.value) > LONGEST_SCALAR:
                message = f"this value is too long: more than {LONGEST_SCALAR:,} characters"
                mend = "shorten it, or close an open quote; a formula may have 1,000 characters"
                raise self._refusal(event, message, mend)
            spans += _span(event)
            is_null = event.value in _NULLS and not event.style and event.tag not in _TEXT_TAGS
            return None if is_null else event.value
        self._reach(depth + 1, event)
        read = self._mapping if type(event) is events.MappingStartEvent else self._sequence
        node = read(event, depth + 1)
        spans += node.spans[:SPAN]
        return node

    def _sequence(self, opening: Any, depth: int) -> Sequence:
        node = Sequence(self._source, _span(opening))
        while type(event := next(self._events)) is not events.SequenceEndEvent:
            node.append(self._value(event, node.spans, depth))
        _close(node.spans, opening, event)
        return node

    def _mapping(self, opening: Any, depth: int) -> Mapping:
        start = opening.start_mark
        spans = [start.line, start.column, 0, 0]
        node = Mapping(self._source, spans)
        stream, keys = self._events, self._keys
        merges: list[Any] = []
        blanks: list[str] = []
        key: Any
        for event in stream:
            # Nearly every event is a bare scalar, so those are read here without a call.
            if (
                (kind := type(event)) is _SCALAR
                and (key := keys.get(event.value))
                and event.anchor is None
                and event.tag is None
                and key not in node
            ):
                start, end = event.start_mark, event.end_mark
                spans += (start.line, start.column, end.line, end.column)
            elif kind is _MAPPING_END:
                break
            elif (key := self._new_key(node, event, merges, depth)) is None:
                continue
            kind = type(event := next(stream))
            if (
                kind is _SCALAR
                and event.anchor is None
                and event.tag is None
                and (text := event.value) not in _NULLS
                and len(text) <= LONGEST_SCALAR
            ):
                node[key] = text
                start, end = event.start_mark, event.end_mark
                spans += (start.line, start.column, end.line, end.column)
            elif (
                kind is _MAPPING_START
                and event.anchor is None
                and event.tag is None
                and depth < self._deepest
            ):
                node[key] = inner = self._mapping(event, depth + 1)
                spans += inner.spans[:SPAN]
            else:
                node[key] = value = self._value(event, spans, depth)
                if value is None and self._is_blank(event):
                    blanks.append(key)
        _close(spans, opening, event)
        if blanks:
            node.blanks, self._source.irregular = tuple(blanks), True
        if merges:
            self._merges += ((node, merged) for merged in merges)
        return node

    def _new_key(self, node: Mapping, event: Any, merges: list[Any], depth: int) -> str | None:
        """None for a merge or a duplicate, whose value is read here too."""
        is_bare = type(event) is _SCALAR and event.anchor is None and event.tag is None
        key = self._value(event, node.spans, depth)
        if key is None and is_bare:  # as a key, null is a word like any other
            key = event.value
        if not isinstance(key, str):
            mend = "write a name before the colon; put text with braces in quotes"
            raise self._refusal(event, "a key must be text", mend)
        if key in node or key == _MERGE_KEY:
            del node.spans[-SPAN:]
            self._merge_or_duplicate(node, key, event, merges, depth)
            return None
        return self._keys.setdefault(key, key)

    def _merge_or_duplicate(
        self, node: Mapping, key: str, key_event: Any, merges: list[Any], depth: int
    ) -> None:
        value = self._value(next(self._events), [], depth)
        if key == _MERGE_KEY and not merges:
            merges += value if isinstance(value, Sequence) else [value]
            if not all(isinstance(merged, Mapping) for merged in merges):
                mend = "write <<: *name, where &name marks a mapping"
                raise self._refusal(key_event, "<< can merge only mappings", mend)
            return
        if key == _MERGE_KEY:
            message, mend = "<< is given twice", "write <<: [*first, *second]"
        else:
            first = node.location_of(key, key=True).line
            message = f'duplicate key "{key}", first given on line {first}'
            mend = "keep one of the two; a new item of a list starts with '- '"
        fault = Problem(self._location(key_event), message, mend)
        node.faults += (fault,)
        self.problems.append(fault)
        self._source.irregular = True

    def _anchored(self, event: Any, spans: list[int], depth: int) -> Node | str | None:
        name, event.anchor = event.anchor, None
        self._anchors[name] = None
        size_before, deepest_before, self._deepest = self._size, self._deepest, depth
        value = self._value(event, spans, depth)
        typed_size = self._parser.peek_event().start_mark.index - event.start_mark.index
        size = typed_size + self._size - size_before
        self._anchors[name] = _Anchored(value, size, self._deepest - depth, self._is_blank(event))
        self._deepest = max(self._deepest, deepest_before)
        return value

    def _alias(self, event: Any, depth: int) -> Node | str | None:
        name = event.anchor
        if name not in self._anchors:
            mend = f"mark a value above with &{name}, or put this one in quotes"
            raise self._refusal(event, f"*{name} refers to no anchor", mend)
        if (anchored := self._anchors[name]) is None:
            raise self._refusal(event, f"*{name} is inside the value it refers to", "remove it")
        self._size += anchored.size
        if self._size > self._largest:
            message = f"aliases expand this file past {self._largest / 10**6:.3g} MB"
            raise self._refusal(event, message, "use defaults in place of nested aliases")
        self._reach(depth + anchored.height, event)
        return anchored.value

    def _reach(self, depth: int, event: Any) -> None:
        if depth > self._deepest:
            self._deepest = depth
            if depth > MAX_DEPTH:
                problem = too_deep(self._location(event))
                raise self._refusal(event, problem.message, problem.mend)

    def _is_blank(self, event: Any) -> bool:
        if type(event) is events.AliasEvent:
            anchored = self._anchors.get(str(event.anchor))
            return anchored is not None and anchored.blank
        return type(event) is events.ScalarEvent and not event.value and not event.style

    def _location(self, event: Any) -> Location:
        return self._source.location(_span(event), 0)

    def _refusal(self, event: Any, message: str, mend: str) -> _RefusalError:
        return _RefusalError(self._location(event), message, mend)


def _span(event: Any) -> list[int]:
    start, end = event.start_mark, event.end_mark
    return [start.line, start.column, end.line, end.column]


def _close(spans: list[int], opening: Any, closing: Any) -> None:
    # A block has no closing bracket: it ends where its last value does.
    if opening.flow_style:
        spans[2], spans[3] = closing.end_mark.line, closing.end_mark.column
    else:
        spans[2], spans[3] = spans[-2], spans[-1]


def _merge(node: Mapping, merged: Mapping) -> None:
    node.faults = tuple(dict.fromkeys(node.faults + merged.faults))
    node.blanks += tuple(key for key in merged.blanks if key not in node)
    for index, (key, value) in enumerate(merged.items()):
        if key not in node:
            node[key] = value
            node.spans += merged.spans[(2 * index + 1) * SPAN : (2 * index + 3) * SPAN]
