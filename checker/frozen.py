"""`@frozen` is `@dataclass(frozen=True)`, at a fraction of the cost to start-up.

The standard one compiles six methods for each class as its module loads. Here all classes share
five of them, and the constructor is compiled when it is first needed.
"""

from collections.abc import Callable
from dataclasses import MISSING, FrozenInstanceError, dataclass, field, fields, is_dataclass
from functools import cache, partial
from operator import attrgetter
from reprlib import recursive_repr
from typing import Any, TypeVar, dataclass_transform, overload

_Class = TypeVar("_Class", bound=type)


@overload
def frozen(cls: _Class, /) -> _Class: ...
@overload
def frozen(
    *, eq: bool = True, slots: bool = False, kw_only: bool = False
) -> Callable[[_Class], _Class]: ...
@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(
    cls: Any = None, /, *, eq: bool = True, slots: bool = False, kw_only: bool = False
) -> Any:
    if cls is None:
        return partial(frozen, eq=eq, slots=slots, kw_only=kw_only)
    cls.__doc__ = cls.__doc__ or cls.__name__  # or one is made, slowly, from its signature
    # A frozen dataclass and one that is not cannot extend each other, so each is marked as frozen.
    cls = dataclass(
        cls,
        init=False,
        repr=False,
        eq=False,
        frozen=is_dataclass(cls),
        slots=slots,
        kw_only=kw_only,
    )
    cls.__dataclass_params__.frozen = True
    methods = _OF_ALL | {"__init__": _Constructor(cls)}
    methods |= {"__eq__": _equal, "__hash__": _hash} if eq else {}
    methods |= {"__setstate__": _restore_slots} if slots else {}
    for name, method in methods.items():
        if vars(cls).get(name) is None:
            setattr(cls, name, method)
    return cls


class _Constructor:
    """Stands for `__init__` until that is first looked up."""

    def __init__(self, cls: Any) -> None:
        self._cls = cls

    def __get__(self, instance: object, owner: type | None = None) -> Any:
        self._cls.__init__ = compiled = _compiled_init(self._cls)
        return compiled.__get__(instance, owner)


def _compiled_init(cls: Any) -> Any:
    names: dict[str, Any] = {"_set": object.__setattr__, "_missing": MISSING}
    positional, named, body = ["_self"], ["*"], []
    for each in fields(cls):
        name = parameter = each.name
        value = name if each.init else ""
        if each.default_factory is not MISSING:
            names[f"_new_{name}"], parameter = each.default_factory, f"{name}=_missing"
            value = f"_new_{name}()" + (f" if {name} is _missing else {name}" if each.init else "")
        elif each.default is not MISSING:
            names[f"_usual_{name}"], parameter = each.default, f"{name}=_usual_{name}"
            value = value or f"_usual_{name}"
        if each.init:
            (named if each.kw_only else positional).append(parameter)
        if value:
            body.append(f"_set(_self, {name!r}, {value})")
    body.append("_self.__post_init__()" if hasattr(cls, "__post_init__") else "pass")
    parameters = ", ".join(positional + named if named[1:] else positional)
    exec(f"def __init__({parameters}): {'; '.join(body)}", names)
    init = names["__init__"]
    init.__qualname__ = f"{cls.__qualname__}.__init__"
    init.__annotations__ = {each.name: each.type for each in fields(cls) if each.init}
    return init


def _refuse_change(self: Any, name: str, _value: object = None) -> None:
    raise FrozenInstanceError(f"cannot change field {name!r}")


@recursive_repr()
def _repr(self: Any) -> str:
    shown = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
    return f"{type(self).__qualname__}({', '.join(shown)})"


@cache
def _compared(cls: Any) -> Callable[[object], tuple[object, ...]]:
    """Gives an instance's class, and then the fields that count in a comparison."""
    return attrgetter("__class__", *(each.name for each in fields(cls) if each.compare))


def _equal(self: Any, other: Any) -> Any:
    if other.__class__ is not self.__class__:
        return NotImplemented
    compared = _compared(self.__class__)
    return compared(self) == compared(other)


def _hash(self: Any) -> int:
    return hash(_compared(self.__class__)(self)[1:])


def _restore_slots(self: object, state: tuple[None, dict[str, object]]) -> None:
    for name, value in state[1].items():
        object.__setattr__(self, name, value)


_OF_ALL: dict[str, object] = {
    "__repr__": _repr,
    "__setattr__": _refuse_change,
    "__delattr__": _refuse_change,
}
