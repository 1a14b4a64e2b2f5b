"""Models with many keys, of which a mapping gives few: only those are validated and kept.

A line has some sixty keys and a case often gives one. Pydantic would visit and store them all.
"""

from collections.abc import Callable, Generator, Iterator
from functools import cache, lru_cache
from types import NoneType
from typing import TYPE_CHECKING, Any, Self, TypeVar, get_args

from pydantic import TypeAdapter, ValidationError
from pydantic.fields import FieldInfo
from pydantic_core import CoreSchema, core_schema

from checker.frozen import frozen
from checker.read.models.fields import MOST_REMEMBERED, NAME, PLAIN_NOTATION, FromText, Key, Model
from checker.units.kinds import Notation

_Read = Callable[[Any, Notation], Any]
_Error = dict[str, Any]  # as in `ValidationError.errors`
_KeyReader = tuple[str, _Read, dict[str, Any]]  # its field, its reading, and its values by text
_ModelT = TypeVar("_ModelT", bound="KeyByKey")


class KeyByKey(Model):
    """Declared as any model is, with validators in annotations or of the whole, in mode `after`."""

    @classmethod
    def read(cls, data: object, notation: Notation) -> Self:
        model: Self = _reader_of(cls).read(data, notation)
        return model

    def given_keys(self) -> dict[str, Any]:
        return self.__dict__

    def __iter__(self) -> Generator[tuple[str, Any], None, None]:
        """As of any model: every field, in the order declared."""
        given, fields = self.__dict__, type(self).model_fields
        return ((name, given.get(name, _default(field))) for name, field in fields.items())

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: Any) -> CoreSchema:
        declared = dict(handler(source))
        ref = declared.pop("ref", None)
        return _schema(_reader_of(cls).read, declared, ref)

    if not TYPE_CHECKING:  # or a mistyped name would pass for a key

        def __getattr__(self, name: str) -> Any:
            if field := type(self).__pydantic_fields__.get(name):
                return _default(field)
            if name == "__pydantic_fields_set__":
                return set(self.__dict__)
            if name in ("__pydantic_extra__", "__pydantic_private__"):
                return None
            raise AttributeError(f"{type(self).__name__} has no key {name!r}")


@frozen
class ReadBy:
    """Annotates a key of such a model with the function that reads it, and its shape as typed."""

    read: _Read
    shape: Any

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        return _schema(self.read, handler.generate_schema(self.shape))


def read_named(model: type[_ModelT], entries: object, notation: Notation) -> dict[str, _ModelT]:
    """Models by name. An entry that is left empty has no keys."""
    if not isinstance(entries, dict):
        raise _refusal([{"type": "dict_type", "loc": (), "input": entries}])
    read, models = _reader_of(model).read, {}
    errors: list[_Error] = []
    for typed, keys in entries.items():
        try:
            name = _name(typed)
        except ValueError as error:
            name = typed
            errors += _errors(error, typed, typed, "[key]")
        try:
            models[name] = read({} if keys is None else keys, notation)
        except ValueError as error:
            errors += _errors(error, keys, typed)
    if errors:
        raise _refusal(errors)
    return models


@lru_cache(maxsize=MOST_REMEMBERED)
def _name(typed: str) -> Any:
    return NAME.value(typed, PLAIN_NOTATION)


def _schema(read: _Read, declared: CoreSchema, ref: str | None = None) -> CoreSchema:
    """For pydantic, which describes what is `declared`, and may meet it inside another model."""
    return core_schema.with_info_plain_validator_function(
        lambda data, info: read(data, info.context or PLAIN_NOTATION),
        ref=ref,
        json_schema_input_schema=declared,
    )


class _Reader:
    def __init__(self, model: type[KeyByKey]) -> None:
        self._model = model
        self._names = {field.alias or name: name for name, field in model.model_fields.items()}
        self._required = [
            key for key, name in self._names.items() if model.model_fields[name].is_required()
        ]
        declared = model.__pydantic_decorators__
        of_whole = declared.model_validators.values()
        if declared.field_validators or any(each.info.mode != "after" for each in of_whole):
            raise TypeError(f"{model.__name__} has a validator that would not be run")
        self._checks: list[Callable[..., object]] = [each.func for each in of_whole]
        # By the identity of the notation, which a file's values share: hashing it would be slow.
        self._latest: tuple[Notation, dict[str, _KeyReader]] = PLAIN_NOTATION, {}

    def read(self, data: Any, notation: Notation) -> Any:
        if not isinstance(data, dict):
            context = {"class_name": self._model.__name__}
            raise _refusal([{"type": "model_type", "loc": (), "input": data, "ctx": context}])
        latest, readers = self._latest
        if latest is not notation:
            latest, readers = self._latest = notation, {}
        values = {}
        errors: list[_Error] = []
        for key, typed in data.items():
            if key not in readers:
                if (name := self._names.get(key)) is None:
                    errors.append({"type": "extra_forbidden", "loc": (key,), "input": typed})
                    continue
                readers[key] = name, _read_of(self._model.model_fields[name]), {}
            name, read, known = readers[key]
            try:
                if type(typed) is not str:
                    value = read(typed, notation)
                elif (value := known.get(typed)) is None:
                    if len(known) > MOST_REMEMBERED:
                        known.clear()
                    value = known[typed] = read(typed, notation)
                values[name] = value
            except ValueError as error:
                errors += _errors(error, typed, key)
        for key in self._required:
            if key not in data:
                errors.append({"type": "missing", "loc": (key,), "input": data})
        if errors:
            raise _refusal(sorted(errors, key=self._declared_order))
        model = object.__new__(self._model)
        object.__setattr__(model, "__dict__", values)
        try:
            for check in self._checks:
                check(model)
        except ValueError as error:
            raise _refusal(list(_errors(error, data))) from None
        return model

    def _declared_order(self, error: _Error) -> int:
        return [*self._names, key := error["loc"][0]].index(key)


_reader_of = cache(_Reader)


def _default(field: FieldInfo) -> Any:
    return field.get_default(call_default_factory=True) if field.default_factory else field.default


def _refusal(errors: list[Any]) -> ValidationError:
    return ValidationError.from_exception_data("keys", errors)


def _errors(error: ValueError, typed: object, *path: str) -> Iterator[_Error]:
    if isinstance(error, ValidationError):
        for each in error.errors(include_url=False):
            yield {**each, "loc": (*path, *each["loc"])}
    else:
        yield {"type": "value_error", "loc": path, "input": typed, "ctx": {"error": error}}


@cache
def _read_of(field: FieldInfo) -> _Read:
    """Most keys hold a single value, and need no validator to be built."""
    marks, members = list(field.metadata), get_args(field.annotation)
    is_optional = members[1:] == (NoneType,)
    if is_optional:
        marks += getattr(members[0], "__metadata__", ())
    match [mark for mark in marks if not isinstance(mark, Key)]:
        case [FromText() as mark]:
            return mark.value_or_null if is_optional else mark.value
        case [ReadBy() as whole]:
            return whole.read
        case [] if is_optional and KeyByKey in getattr(members[0], "__mro__", ()):
            read = _reader_of(members[0]).read
            return lambda typed, notation: None if typed is None else read(typed, notation)
    return _validated(field.rebuild_annotation())


@cache
def _validated(annotation: Any) -> _Read:
    validate = TypeAdapter(annotation).validator.validate_python
    return lambda typed, notation: validate(typed, context=notation)
