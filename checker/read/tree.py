"""A tree of text that remembers where each part was typed.

Scalars are plain `str`, or None for null. A reader of another format subclasses `Mapping` and
`Sequence` and overrides `location` and `location_of`.
"""

from collections import abc
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from checker.problems import BadValueError, Location, Problem

Step = str | int
MAX_DEPTH = 50
SPAN = 4  # the numbers in a span: line, column, end line and end column, counted from 0


@dataclass(slots=True)
class Source:
    """What the nodes of one file share."""

    file: str
    # Whether any mapping has `blanks` or `faults`. Most files have none, and are not searched.
    irregular: bool = False
    # Of a YAML file: its characters, with the aliases written out.
    size: int = field(default=0, kw_only=True)

    def location(self, spans: list[int], index: int) -> Location:
        if (at := index * SPAN) >= len(spans):
            return Location(self.file)
        line, column, end_line, end_column = spans[at : at + SPAN]
        place = self.file, line + 1, column + 1, end_line + 1, end_column + 1, None
        return tuple.__new__(Location, place)  # in half the time, and every case has one


class Mapping(dict[str, Any]):
    """Keys and values. `spans` has its own span, then those of each key and value in turn."""

    __slots__ = ("blanks", "faults", "source", "spans")

    def __init__(self, source: Source, spans: list[int]) -> None:
        self.source = source
        self.spans = spans
        self.blanks: tuple[str, ...] = ()  # keys with nothing after them, as against a typed null
        self.faults: tuple[Problem, ...] = ()  # duplicate keys

    def location(self) -> Location:
        return self.source.location(self.spans, 0)

    def location_of(self, step: Step, key: bool = False) -> Location:
        # A blank has no text to point at, so its key stands for it.
        offset = 1 if key or step in self.blanks else 2
        return self.source.location(self.spans, 2 * list(self).index(str(step)) + offset)

    def key_locations(self) -> list[Location]:
        if type(self) is not Mapping:
            return [self.location_of(key, key=True) for key in self]
        return [self.source.location(self.spans, index) for index in range(1, 2 * len(self), 2)]


class Sequence(list[Any]):
    """Items. `spans` has its own span, then that of each item."""

    __slots__ = ("source", "spans")

    def __init__(self, source: Source, spans: list[int]) -> None:
        self.source = source
        self.spans = spans

    def location(self) -> Location:
        return self.source.location(self.spans, 0)

    def location_of(self, step: Step, key: bool = False) -> Location:
        return self.source.location(self.spans, int(step) + 1)


Node = Mapping | Sequence


def holds(node: object, step: Step) -> bool:
    """Whether `node[step]` is an entry of a mapping or an item of a list."""
    if isinstance(node, list):
        return isinstance(step, int) and 0 <= step < len(node)
    return isinstance(node, dict) and step in node


def locate(node: Node, path: Iterable[Step] = (), key: bool = False) -> Location:
    """Where the value at `path`, or its key, was typed; failing that, the nearest thing above."""
    value: Any = node
    last: tuple[Node, Step] | None = None
    for step in path:
        if not holds(value, step):
            break
        last = value, step
        value = value[step]
    return last[0].location_of(last[1], key) if last else node.location()


def joined_at(node: Mapping, key: str) -> Location | None:
    """The cell of a joined table that gave the value, if one did."""
    if key not in node or not hasattr(node.source, "joined"):
        return None
    place, own = node.location_of(key), node.location()
    return place if (place.file, place.sheet) != (own.file, own.sheet) else None


def mapping_node(values: abc.Mapping[str, object], source: Source, depth: int = 0) -> Mapping:
    """Python values as the same tree of text that a file gives."""
    node = Mapping(source, [])
    node.update((str(key), _node(value, source, depth + 1)) for key, value in values.items())
    return node


def _node(value: object, source: Source, depth: int) -> Node | str | None:
    if depth > MAX_DEPTH:
        raise BadValueError(f"values are nested more than {MAX_DEPTH} deep")
    if isinstance(value, abc.Mapping):
        return mapping_node(value, source, depth)
    if isinstance(value, list | tuple | set | frozenset):
        items = sorted(value, key=str) if isinstance(value, abc.Set) else value
        node = Sequence(source, [])
        node.extend(_node(item, source, depth + 1) for item in items)
        return node
    return None if value is None else str(value)
