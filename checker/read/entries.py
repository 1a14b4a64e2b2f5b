"""The parts of a file that are validated one by one, each beside the text it came from."""

from collections import abc
from collections.abc import Collection
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from checker.model.gaps import Gaps
from checker.problems import Location, Problem
from checker.read.models.fields import Model
from checker.read.models.line import Line
from checker.read.models.validate import validate
from checker.read.tree import Mapping, Node, Sequence, Step
from checker.units.kinds import Notation

if TYPE_CHECKING:
    from checker.read.models.network import NetworkLine

ModelT = TypeVar("ModelT", bound=Model)


class Entry(NamedTuple, Generic[ModelT]):
    """Defaults, a fluid, a pipe class, or a part of a network."""

    node: Mapping
    model: ModelT | None  # None if bad; its problems are already listed


class LineEntry(NamedTuple):
    id: str | None  # None if it cannot be read
    node: Mapping
    # None if the line is bad, or what it rests on is: the project, its file's settings or the
    # defaults. The problems are already listed.
    model: "Line | NetworkLine | None"
    case_names: tuple[str, ...]  # never empty
    location: Location  # of its id
    bad_cases: frozenset[str] = frozenset()  # rows of a sheet that are bad, while others are good
    unusable: abc.Mapping[str, Gaps] = MappingProxyType({})  # by case: values left out of `model`


def read_entry(
    model: type[ModelT],
    parent: Node,
    step: Step,
    name: str,
    notation: Notation,
    problems: list[Problem],
    omit: Collection[str] = (),
) -> Entry[ModelT]:
    container: Any = parent
    node = container[step]
    if not isinstance(node, Mapping):
        location = parent.location_of(step)
        mend = "write its keys as key: value, with a space after each colon"
        problems.append(Problem(location, f"{name} must be a mapping of keys", mend))
        start = [location.line - 1, location.column - 1]
        return Entry(Mapping(parent.source, start * 2), None)
    validated, found = validate(model, node, notation, omit)
    problems += found
    return Entry(node, validated)


def identify(node: Mapping, model: Model | None) -> tuple[str | None, Location]:
    """The id, even of an entry that is bad, and where it is."""
    identifier = getattr(model, "id", None) or node.get("id")
    return (
        identifier.strip() or None if isinstance(identifier, str) else None,
        node.location_of("id") if "id" in node else node.location(),
    )


def items_of(
    parent: Mapping, key: str, owner: str, problems: list[Problem], mend: str = ""
) -> Sequence:
    """The list under a key; an empty one, and a problem, if there is none."""
    items = parent.get(key)
    if items and isinstance(items, Sequence):
        return items
    location = parent.location_of(key, key=True) if key in parent else parent.location()
    message = f"{key} must be a list" if items else f"{owner} has no {key}"
    problems.append(Problem(location, message, mend or f"under {key}:, start each with '- id: '"))
    return Sequence(parent.source, [])


def shown_id(identifier: str | None, location: Location) -> str:
    return identifier or f"(no id, at {location})"
