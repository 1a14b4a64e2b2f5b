"""A node to a model, or to located problems in plain English."""

import re
from collections.abc import Collection, Iterator
from typing import Any, TypeVar, get_args, get_origin

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from checker.problems import BadValueError, Problem
from checker.read.models.fields import FORMAT_VERSION, BadKeysError, Model, shape_of
from checker.read.suggest import did_you_mean, nearest
from checker.read.tree import Mapping, Node, Step, holds, locate
from checker.units.kinds import Notation

ModelT = TypeVar("ModelT", bound=Model)

# Leaving these empty can drop no requirement and change no number.
_MAY_BE_BLANK = frozenset({"notes", "drawing", "from", "to", "meta", "cases", "project"})
_ENTRIES_MAY_BE_BLANK = frozenset({"cases", "meta", "project"})

_MAPPING = "a mapping", "write key: value pairs, indented below it or in { }"
_LIST = "a list", "write items below it that start with '- ', or in [ ]"
_EXPECTED_SHAPES = {
    "model_type": _MAPPING,
    "dict_type": _MAPPING,
    "list_type": _LIST,
    "tuple_type": _LIST,
    "string_type": ("a single value", "put text with a colon or brackets in quotes"),
}
# What other tools and line lists call our keys, where the spelling is no guide.
_OTHER_NAMES = {
    "name": "id",
    "tag": "tags",
    "nps": "size",
    "dn": "size",
    "diameter": "inner_diameter",
    "bore": "inner_diameter",
    "od": "outer_diameter",
    "outside_diameter": "outer_diameter",
    "sdr": "schedule",
    "pressure": "inlet_pressure",
    "operating_pressure": "inlet_pressure",
    "inlet_temperature": "temperature",
    "mass_flow": "flow",
    "flow_rate": "flow",
    "flowrate": "flow",
    "elevation": "rise",
    "medium": "fluid",
    "description": "notes",
    "mw": "molar_mass",
    "molecular_weight": "molar_mass",
    "sg": "specific_gravity",
    "compressibility": "z",
}


def validate(
    model: type[ModelT], node: Node, notation: Notation, omit: Collection[str] = ()
) -> tuple[ModelT | None, list[Problem]]:
    """The model, or None and every problem. The caller reads the keys in `omit` by itself."""
    data: Any = node
    if omit and isinstance(node, dict):
        data = {key: value for key, value in node.items() if key not in omit}
    problems = list(_irregularities(node, omit, False, set())) if node.source.irregular else []
    try:
        validated = model.read(data, notation)
    except ValidationError as error:
        found = [
            _problem(model, node, details)
            for details in error.errors(include_url=False)
            if not (details["loc"] and details["loc"][0] in omit) and not _is_echo(details)
        ]
        # One message for a place is enough, and that of an unknown key says more than "empty".
        places = {problem.location for problem in found}
        problems = found + [problem for problem in problems if problem.location not in places]
        if problems:
            return None, sorted(dict.fromkeys(problems), key=_position)
        raise
    return (None if problems else validated), problems


def _is_echo(details: ErrorDetails) -> bool:
    """Pydantic also calls a tuple too short when it is only that its items were bad."""
    return details["type"] == "too_short" and len(details["input"]) >= details["ctx"]["min_length"]


def _position(problem: Problem) -> tuple[int, int]:
    return (problem.location.line, problem.location.column) if problem.location else (0, 0)


def _irregularities(
    node: object, omit: Collection[str], blanks_allowed: bool, seen: set[tuple[int, bool]]
) -> Iterator[Problem]:
    """Duplicate keys, and keys left empty, which must not act as a deliberate null."""
    if not isinstance(node, dict | list) or (id(node), blanks_allowed) in seen:
        return
    seen.add((id(node), blanks_allowed))
    if not isinstance(node, Mapping):
        for item in node:
            yield from _irregularities(item, (), False, seen)
        return
    yield from node.faults
    for key in () if blanks_allowed else node.blanks:
        if key not in _MAY_BE_BLANK and key not in omit:
            mend = "give it a value or remove it; to drop an inherited value, write null"
            yield Problem(node.location_of(key), f"{key} has no value", mend)
    for key, value in node.items():
        if key not in omit:
            entries_free = key in _ENTRIES_MAY_BE_BLANK and not blanks_allowed
            yield from _irregularities(value, (), entries_free, seen)


def _problem(model: type[BaseModel], node: Node, details: ErrorDetails) -> Problem:
    kind, context = details["type"], details.get("ctx", {})
    if kind == "missing":
        return _missing_key(node, _typed_path(node, details["loc"][:-1]), str(details["loc"][-1]))
    path = _typed_path(node, details["loc"])
    if kind == "extra_forbidden":
        return _unknown_key(model, node, path)
    error = context.get("error")
    if isinstance(error, BadKeysError):
        return Problem(locate(node, (*path, *error.path), key=True), error.cause, error.mend)
    is_key = details["loc"][-1:] == ("[key]",)
    location = locate(node, path, key=is_key)
    name = f"a name under {_name(path[:-1])}" if is_key else _name(path)
    if isinstance(error, BadValueError):
        return Problem(location, f"{name} {error.cause}", error.mend)
    cause, mend = _cause_and_mend(details)
    return Problem(location, f"{name} {cause}", mend)


def _cause_and_mend(details: ErrorDetails) -> tuple[str, str]:
    kind, context, given = details["type"], details.get("ctx", {}), details["input"]
    if given is None:
        return "has no value", "give it one, or remove it"
    if kind in _EXPECTED_SHAPES:
        shape, mend = _EXPECTED_SHAPES[kind]
        return f"must be {shape}, not {shape_of(given)}", mend
    if kind == "union_tag_invalid":
        shapes = " or ".join(re.findall(r"'([^']*)'", context["expected_tags"]))
        return f"cannot be {shape_of(given)}", f"write {shapes}"
    if kind in ("literal_error", "enum") and isinstance(given, str):
        words = re.findall(r"'([^']*)'", context["expected"])
        return f'"{given}" is not known', did_you_mean(given, words)
    if kind == "too_short" and not given:
        return "is empty", "give it at least one entry, or remove it"
    return f"is not valid: {context.get('error', details['msg'])}", ""


def _typed_path(node: Any, steps: tuple[Step, ...]) -> tuple[Step, ...]:
    """Pydantic's path, without the steps that only name a member of a union."""
    path = []
    for step in steps:
        if holds(node, step):
            path.append(step)
            node = node[step]
    return tuple(path)


def _name(path: tuple[Step, ...]) -> str:
    if not path:
        return "this"
    return f"an item of {_name(path[:-1])}" if isinstance(path[-1], int) else path[-1]


def _missing_key(node: Node, path: tuple[Step, ...], key: str) -> Problem:
    mend = f'start the file with "version: {FORMAT_VERSION}"' if key == "version" else f"add {key}"
    owner = f" from {_name(path)}" if path else ""
    return Problem(locate(node, path, key=True), f"{key} is missing{owner}", mend)


def _unknown_key(model: type[BaseModel], node: Node, path: tuple[Step, ...]) -> Problem:
    key = str(path[-1])
    known = list(dict.fromkeys(_keys_at(model, path[:-1])))
    if key[:1].isdigit():
        mend = "inside { }, a comma ends the value: put a number that has a comma in quotes"
    elif ":" in key:
        mend = "put a space after the colon"
    elif " " in key and "reason" in known and nearest(key, known) is None:
        mend = "inside { }, a comma ends the value: put text that has a comma in quotes"
    elif key == "closed" and "fluid" in known:
        mend = "only a network's line or equipment can be closed; give another line skip, and why"
    elif key == "equipment" and "networks" in known:
        mend = "equipment goes in a network, between two of its nodes"
    elif (meant := _OTHER_NAMES.get(key.casefold())) in known:
        mend = f'did you mean "{meant}"?'
    elif key in ("id", "cases") and "flow" in known:
        mend = f"only a line has {key}; check the indentation"
    elif "fluid" in known and key in _keys_at(model, (*path[:-1], "fluid")):
        mend = f"it is a property of the fluid: write fluid: {{{key}: ...}}"
    else:
        own_keys = "; keys of your own go under meta" if "meta" in known else ""
        mend = did_you_mean(key, known, otherwise=f"remove it, or check its indentation{own_keys}")
    return Problem(locate(node, path, key=True), f'unknown key "{key}"', mend)


def _keys_at(annotation: Any, path: tuple[Step, ...]) -> Iterator[str]:
    """The keys of every model that the type allows at `path`."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is None and isinstance(annotation, type) and issubclass(annotation, BaseModel):
        annotation.model_rebuild()  # until then, a type declared further down is only a name
        fields = {field.alias or name: field for name, field in annotation.model_fields.items()}
        if not path:
            yield from fields
        elif field := fields.get(str(path[0])):
            yield from _keys_at(field.annotation, path[1:])
        return
    is_container = isinstance(origin, type) and issubclass(origin, Collection)
    if path or not is_container:
        for argument in arguments:
            yield from _keys_at(argument, path[1:] if is_container else path)
