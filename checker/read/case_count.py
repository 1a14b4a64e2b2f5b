"""The size of a spec's tree in cases. Whatever else takes memory counts as its share of one.

The shares are measured: a case takes some 6 kB, and twice that if it fails and has a record.
"""

from collections.abc import Container
from typing import Any

from checker.read.tree import Mapping
from checker.releases.earlier import replays_before

_LINE = 2  # beside its cases
_SEGMENT = 1 / 2  # each after the first, in each case
_YAML_VALUE = 1 / 20  # it remembers its place
_CELL = 1 / 60  # also a default, which reports repeat for each line
_CHARACTER = 1 / 500
_SHORT_TEXT = 50  # characters that come with a value's own share
_CASES_WITH_CORNERS = 3  # the usual most; the reader cannot tell which corners will matter


def count_cases(tree: object, project: object = None, *, roughly: bool = False) -> int:
    """`project` is the tree of linegate.yaml. A part of a tree never counts more than all of it.

    A rough count is quicker, and never less.
    """
    defaults = _mapping(project, "defaults") | _mapping(tree, "defaults")
    lines = _items(tree, "lines")
    cases = sum(_cases(line, defaults) for line in lines)
    networks = listed(tree, "networks")
    cases += sum(len(_items(network, "lines")) * _cases(network, defaults) for network in networks)
    if replays_before("0.2.0"):
        return cases
    if roughly and type(tree) is Mapping and tree.source.size:
        shares = tree.source.size * (_YAML_VALUE + _CHARACTER)  # as if each were a value
    else:
        shares = _values(tree, _YAML_VALUE if type(tree) is Mapping else _CELL)
    each_line = _LINE + _values(defaults, _CELL)
    shares += len(lines) * each_line + sum(_segments(line, defaults) for line in lines)
    for network in networks:
        shares += _network(network, defaults, each_line)
    return cases + int(shares)


def count_rows(rows: int, keys: Container[str]) -> int:
    """The least that a table with these columns counts, known before its rows are read."""
    is_row_a_line = "id" in keys and "case" not in keys
    return rows * (1 + line_share() * is_row_a_line)


def line_share() -> int:
    """What a line counts beside its cases. In 0.1.0 only cases counted."""
    return 0 if replays_before("0.2.0") else _LINE


def listed(node: object, key: str) -> list[dict[str, Any]]:
    """The mappings in the list under a key, of a tree that may have any shape."""
    return [item for item in _items(node, key) if isinstance(item, dict)]


def named_cases(line: object) -> int:
    return len(_mapping(line, "cases")) or 1


def _cases(owner: object, defaults: dict[str, Any]) -> int:
    """With one corner for each case under a tolerance: it has at least that."""
    return named_cases(owner) * (1 + bool(_inherited("tolerances", owner, defaults)))


def _network(network: dict[str, Any], defaults: dict[str, Any], each_line: float) -> float:
    lines, cases = _items(network, "lines"), _cases(network, defaults)
    unjoined_nodes = max(len(_items(network, "nodes")) - len(lines) - 1, 0)
    segments = sum(_segments(line, defaults) for line in lines)
    others = max(unjoined_nodes, len(_items(network, "equipment")))
    return len(lines) * each_line + (segments + others) * cases


def _segments(line: object, defaults: dict[str, Any]) -> float:
    total, of_line = 0, _inherited("segments", line, defaults)
    for case in _mapping(line, "cases").values() or (None,):
        segments = case.get("segments", of_line) if isinstance(case, dict) else of_line
        if isinstance(segments, list) and segments:
            has_corners = _inherited("tolerances", case, line, defaults)
            total += (len(segments) - 1) * (_CASES_WITH_CORNERS if has_corners else 1)
    return total * _SEGMENT


def _values(tree: object, share: float) -> float:
    """Each use of an alias counts again, as it does in a report."""
    values = characters = 0
    pending = [tree] if isinstance(tree, dict) else list[Any]()
    while pending:
        node = pending.pop()
        values += len(node)
        if isinstance(node, dict):
            characters += max(sum(map(len, node)) - _SHORT_TEXT * len(node), 0)
            node = node.values()
        for value in node:
            if type(value) is str:
                if len(value) > _SHORT_TEXT:
                    characters += len(value) - _SHORT_TEXT
            elif isinstance(value, dict | list):
                pending.append(value)
    return values * share + characters * _CHARACTER


def _inherited(key: str, *levels: object) -> object:
    for level in levels:
        if isinstance(level, dict) and key in level:
            return level[key]
    return None


def _items(node: object, key: str) -> list[Any]:
    items = _inherited(key, node)
    return items if isinstance(items, list) else []


def _mapping(node: object, key: str) -> dict[str, Any]:
    entries = node.get(key) if isinstance(node, dict) else None
    return entries if isinstance(entries, dict) else {}
