"""What the declarations of the line keys say, for all that reads, resolves or compares lines."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, get_args

from pydantic.fields import FieldInfo

from checker.read.models.fields import FromText, Key, Model, Use
from checker.read.models.fluid import Fluid
from checker.read.models.line import Line, LineKeys
from checker.read.models.pipe import GeometryKeys, PipeClass
from checker.units.kinds import Notation


def _marks(field: FieldInfo) -> list[object]:
    members = (getattr(each, "__metadata__", ()) for each in get_args(field.annotation))
    return [*field.metadata, *(mark for member in members for mark in member)]


def _declared(model: type[Model]) -> Iterator[tuple[str, Key]]:
    for name, field in model.model_fields.items():
        marks = _marks(field)
        key = next((mark for mark in marks if isinstance(mark, Key)), Key())
        kind = next((mark.kind for mark in marks if isinstance(mark, FromText)), None)
        typed = field.alias or name
        label = key.label or typed.replace("_", " ").title()
        yield typed, replace(key, field=name, kind=key.kind or kind, label=label)


LINE_KEYS = dict(_declared(LineKeys))
FLUID_PROPERTIES = {name: key for name, key in _declared(Fluid) if key.kind}
# What may be a column of a line list.
COLUMN_KEYS = FLUID_PROPERTIES | {
    name: key for name, key in _declared(Line) if Use.NESTED not in key.use
}
PIPE_KEYS = frozenset(GeometryKeys.model_fields)  # a segment may have its own


def keys_with(use: Use) -> tuple[str, ...]:
    """The keys that have any of these uses: the line's own limits first, then its pipe's."""
    found = (name for name, key in LINE_KEYS.items() if key.use & use)
    return tuple(sorted(found, key=lambda n: (Use.LIMIT not in LINE_KEYS[n].use, n in PIPE_KEYS)))


def read_value(key: str, text: str, notation: Notation) -> Any:
    """Of a line key that holds a single value. Raises `BadValueError`."""
    marks = _marks(LineKeys.model_fields[key])
    return next(mark for mark in marks if isinstance(mark, FromText)).read(text, notation)


def own_limits() -> dict[str, int]:
    """What a line may require of itself, each with the direction that loosens it."""
    return {name: LINE_KEYS[name].looser for name in keys_with(Use.LIMIT)}


def gate_keys() -> tuple[str, ...]:
    """The keys whose change can loosen the gate."""
    return keys_with(Use.LIMIT | Use.GATES)


DESCRIPTIVE_KEYS = keys_with(Use.DESCRIBES)
OPERATING_KEYS = keys_with(Use.OPERATING)
IF_NEEDED_KEYS = keys_with(Use.IF_NEEDED)
PIPE_LIMITS = tuple(key for key in own_limits() if key in PipeClass.model_fields)
SELECTORS = keys_with(Use.SELECTS)
# What rules and checks can read beside the metrics.
LINE_VALUES = {
    name: kind for name in keys_with(Use.VALUE | Use.LIMIT) if (kind := LINE_KEYS[name].kind)
}

for _name in keys_with(Use.VALUE | Use.LIMIT):
    # Else a limit would go unenforced, or a line be judged by its most lenient segment.
    if _name not in LINE_VALUES:
        raise TypeError(f"{_name} is read as a value, so it must be a quantity or a number")
    if (_name in PIPE_KEYS or _name in own_limits()) and not LINE_KEYS[_name].looser:
        raise TypeError(f"{_name} must say which way is looser")
