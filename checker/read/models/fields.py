"""Field types that read text by the `Notation` given as validation context.

Their JSON Schemas describe what an editor's YAML parser sees, where `4` is a number. Use them as
`Annotated[Quantity, quantity(Kind.LENGTH, above=0)]`, `Annotated[float, number(minimum=0)]` and
`Annotated[str, keyword("gas", "liquid")]`.
"""

import enum
import math
import re
import unicodedata
from collections.abc import Callable
from functools import cache
from itertools import combinations
from typing import Annotated, Any, Literal, Self, TypeVar, cast

from pydantic import BaseModel, BeforeValidator, ConfigDict, Discriminator, Field, Tag, create_model
from pydantic_core import CoreSchema, core_schema

from checker.frozen import frozen
from checker.problems import BadValueError
from checker.read.suggest import did_you_mean
from checker.read.tree import Step
from checker.releases.corrections import Correction
from checker.units.kinds import Basis, Kind, Notation, Quantity
from checker.units.numbers import parse_number, quoted
from checker.units.parse import parse_quantity
from checker.units.sizes import parse_line_size, parse_schedule, parse_size

FORMAT_VERSION = 1
UNKNOWN = "unknown"  # a value that exists, but is not known; a colon and the cause may follow
TRUE_WORDS = frozenset({"true", "yes", "on"})
FALSE_WORDS = frozenset({"false", "no", "off"})

_SCALAR = {"type": ["string", "number", "boolean"]}
_TEXT_OR_NUMBER = {"type": ["string", "number"]}
_HAS_DIGIT = "[0-9¼-¾⅐-⅞]"
_CURLY_QUOTED = re.compile(r"[“„‘](.*)[”“’]", re.DOTALL)
_CONTROL_CHARACTER = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")
PLAIN_NOTATION = Notation()
MOST_REMEMBERED = 4096  # texts of one field


class Model(BaseModel):
    """The base of every input model. A field's docstring is its description in the schema."""

    # A run builds the validators of only those models that its files use.
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @classmethod
    def read(cls, data: object, notation: Notation) -> Self:
        """Raises pydantic's `ValidationError`."""
        model: Self = cls.__pydantic_validator__.validate_python(data, context=notation)
        return model

    def given_keys(self) -> dict[str, Any]:
        """The keys that were typed, by field. It must not be changed."""
        values = self.__dict__
        return {name: values[name] for name in self.__pydantic_fields_set__}


_ModelT = TypeVar("_ModelT", bound=Model)


def without_parts(model: type[_ModelT], *keys: str) -> type[_ModelT]:
    """The model for a reader that omits these keys, whose validators are slow to build."""
    return cast(type[_ModelT], _without_parts(model, keys))


@cache
def _without_parts(model: type[Model], keys: tuple[str, ...]) -> type[Model]:
    unread: dict[str, Any] = dict.fromkeys(keys, (None, None))
    return create_model(model.__name__, __base__=model, **unread)


class BadKeysError(BadValueError):
    """Keys that do not fit together. The cause is a whole sentence, shown at `path`."""

    def __init__(self, cause: str, mend: str, *path: Step) -> None:
        super().__init__(cause, mend)
        self.path = path


def refuse_alternatives(model: Model, keys: tuple[str, ...]) -> None:
    """Two keys that answer the same question could disagree, so one level may set only one."""
    values = model.__dict__
    given = [key for key in keys if values.get(key) is not None]
    if len(given) > 1:
        cause = f"{given[0]} and {given[1]} are alternatives, but both are given"
        raise BadKeysError(cause, "keep one of them", given[1])


def refuse_impossible(
    key: str, given: Quantity | float | None, lowest: float, highest: float, mend: str
) -> None:
    """For a model's validator. The bounds are in SI, and far outside what any plant has."""
    if given is None:
        return
    value, text = (
        (given.value, given.text) if isinstance(given, Quantity) else (given, f"{given:g}")
    )
    if not lowest <= value <= highest:
        Correction.IMPOSSIBLE_VALUES.note()
        side = "low" if value < lowest else "high"
        raise BadKeysError(f'{key} "{text}" is too {side} to be meant', mend, key)


def given_together(*keys: str) -> dict[str, Any]:
    """The JSON Schema of a mapping in which all these keys have values."""
    has_value = {"not": {"type": "null"}}
    return {"required": list(keys), "properties": dict.fromkeys(keys, has_value)}


def at_most_one_of(*groups: tuple[str, ...]) -> dict[str, Any]:
    """The JSON Schema of a mapping with a value for no more than one key of each group."""
    pairs = [pair for group in groups for pair in combinations(group, 2)]
    return {"not": {"anyOf": [given_together(*pair) for pair in pairs]}}


@frozen(eq=False)
class FromText:
    """Annotates a type with how it is read from a scalar, once per distinct text."""

    read: Callable[[str, Notation], Any]
    json_schema: dict[str, Any]
    kind: Kind | None = None  # of the unit, if it is a number

    def value(self, typed: object, notation: Notation) -> Any:
        if isinstance(typed, str):
            text = typed.strip()
            if not text.isascii() and (curly := _CURLY_QUOTED.fullmatch(text)):
                text = curly[1].strip()
            return self.read(text, notation)
        if typed is None:
            raise BadValueError("has no value", "give it one, or remove it")
        raise BadValueError(
            f"must be a single value, not {shape_of(typed)}",
            "write one value; put text with a colon or brackets in quotes",
        )

    def value_or_null(self, typed: object, notation: Notation) -> Any:
        return None if typed is None else self.value(typed, notation)

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        # By the identity of the notation, which a file's values share: hashing it would be slow.
        latest: tuple[Notation, dict[str, Any]] = PLAIN_NOTATION, {}

        def validator(typed: object, info: core_schema.ValidationInfo) -> Any:
            nonlocal latest
            notation, known = latest
            if notation is not info.context or len(known) > MOST_REMEMBERED:
                notation, known = latest = info.context or PLAIN_NOTATION, {}
            if not isinstance(typed, str):
                return self.value(typed, notation)
            if (found := known.get(typed)) is None:
                found = known[typed] = self.value(typed, notation)
            return found

        return core_schema.with_info_plain_validator_function(validator)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return dict(self.json_schema)


class Use(enum.Flag):
    """What is done with a line key, beyond reading it."""

    NONE = 0
    VALUE = enum.auto()  # rules and checks can read it, in SI
    LIMIT = enum.auto()  # a value that the line requires of itself; it gates too
    SELECTS = enum.auto()  # rules can select by its name
    GATES = enum.auto()  # a change to it can loosen the gate
    DESCRIBES = enum.auto()  # it is text for the report, and no more
    OPERATING = enum.auto()  # a sheet may have it by phase, or as min, normal and max
    NESTED = enum.auto()  # it has keys of its own, so no column can hold it
    NOT_IN_NETWORK = enum.auto()
    IF_NEEDED = enum.auto()  # a cell that cannot be read is UNKNOWN, and stops only its checks


HIGHER, LOWER = 1, -1


@frozen
class Key:
    """What is declared of a line key. The model that it is in says where it may stand."""

    headers: str = ""
    use: Use = Use.NONE
    looser: int = 0
    label: str = ""
    # These two are filled in from the field.
    field: str = ""
    kind: Kind | None = None


def declare(
    headers: str = "",
    use: Use = Use.NONE,
    *,
    looser: int = 0,
    label: str = "",
    kind: Kind | None = None,
    **options: Any,
) -> Any:
    """The field of a line key, None by default. `options` are those of `Field`.

    `headers` are what line lists call it besides its name, between commas. One after ? is weak: it
    gives way to any other column for the key. One after ! wins. `looser` is HIGHER or LOWER, for
    the value that is easier to pass with. `label` is by default its name in words. `kind` is for
    a key that has several shapes, of which a column holds the number.
    """
    field = Field(options.pop("default", None), **options)
    field.metadata.append(Key(headers, use, looser, label, kind=kind))
    return field


def shape_of(value: object) -> str:
    if isinstance(value, dict):
        return "a mapping"
    return "a list" if isinstance(value, list | tuple) else "a single value"


# A union that is told apart by shape reports only the errors of the member that was meant:
# Annotated[Annotated[Text, IF_SCALAR] | Annotated[Fluid, IF_MAPPING], BY_SHAPE]
IF_SCALAR, IF_MAPPING, IF_LIST = Tag(shape_of("")), Tag(shape_of({})), Tag(shape_of([]))
BY_SHAPE = Discriminator(shape_of)


@frozen
class _Range:
    minimum: float | None
    above: float | None
    below: float | None
    maximum: float | None = None

    def check(self, value: float, text: str) -> None:
        if self.minimum is not None and value < self.minimum:
            cause = "is negative" if self.minimum == 0 else f"is less than {self.minimum:g}"
            raise BadValueError(f'"{text}" {cause}', f"write {self.minimum:g} or more")
        if self.above is not None and value <= self.above:
            mend = f"write a value above {self.above:g}"
            raise BadValueError(f'"{text}" must be more than {self.above:g}', mend)
        if self.below is not None and value >= self.below:
            mend = f"write a value below {self.below:g}"
            raise BadValueError(f'"{text}" must be less than {self.below:g}', mend)
        if self.maximum is not None and value > self.maximum:
            mend = f"write {self.maximum:g} or less"
            raise BadValueError(f'"{text}" is more than {self.maximum:g}', mend)

    def json_schema(self) -> dict[str, Any]:
        bounds = {
            "minimum": self.minimum,
            "exclusiveMinimum": self.above,
            "exclusiveMaximum": self.below,
            "maximum": self.maximum,
        }
        given = {name: at for name, at in bounds.items() if at is not None}
        return _TEXT_OR_NUMBER | {"pattern": _HAS_DIGIT} | given


def quantity(
    kind: Kind,
    minimum: float | None = None,
    above: float | None = None,
    below: float | None = None,
    maximum: float | None = None,
) -> FromText:
    """A number with its unit. The bounds are in SI."""
    bounds = _Range(minimum, above, below, maximum)

    def read(text: str, notation: Notation) -> Quantity:
        parsed = parse_quantity(text, kind, notation)
        bounds.check(parsed.value, text)
        return parsed

    schema = bounds.json_schema()
    if kind not in (Kind.NUMBER, Kind.FRACTION):
        # A bare number has no unit, and only a zero can do without one.
        is_level = kind in (Kind.PRESSURE, Kind.ABSOLUTE_PRESSURE, Kind.TEMPERATURE)
        schema |= {"type": "string"} if is_level else {"minimum": 0, "maximum": 0}
    return FromText(read, schema, kind)


def number(
    minimum: float | None = None, above: float | None = None, below: float | None = None
) -> FromText:
    """A number with no unit."""
    bounds = _Range(minimum, above, below)

    def read(text: str, notation: Notation) -> float:
        parsed = parse_number(text, notation)
        bounds.check(parsed, text)
        return parsed

    return FromText(read, bounds.json_schema(), Kind.NUMBER)


def is_unknown(text: str) -> bool:
    return text.partition(":")[0].casefold() == UNKNOWN


def or_unknown(field: FromText) -> FromText:
    """A quantity that may be UNKNOWN. It is then infinite: given, but no check can use it."""

    def read(text: str, notation: Notation) -> Any:
        if is_unknown(text):
            return Quantity(math.inf, Basis.PLAIN, text)
        return field.read(text, notation)

    unknown = {"type": "string", "pattern": f"^{UNKNOWN}"}
    return FromText(read, {"anyOf": [field.json_schema, unknown]}, field.kind)


def keyword(*words: str) -> FromText:
    """One of a few words, in any letter case, and with a space, _ or - between its parts."""

    def folded(text: str) -> str:
        return re.sub(r"[\s_–-]+", "-", unicodedata.normalize("NFKC", text).casefold())

    by_folded = {folded(word): word for word in words}

    def read(text: str, _: Notation) -> str:
        if folded(text) not in by_folded:
            raise BadValueError(f"{quoted(text)} is not known", did_you_mean(text, words))
        return by_folded[folded(text)]

    return FromText(read, {"type": "string", "enum": list(words)})


def _read_name(text: str, _: Notation) -> str:
    if not text:
        raise BadValueError("is empty", "give it a value, or remove it")
    if _CONTROL_CHARACTER.search(text):
        raise BadValueError("has a line break or a control character", "write it on one line")
    return text


def _read_flag(text: str, _: Notation) -> bool:
    if text.casefold() not in TRUE_WORDS | FALSE_WORDS:
        raise BadValueError(f"{quoted(text)} is neither true nor false", "write true or false")
    return text.casefold() in TRUE_WORDS


def _read_reason(text: str, _: Notation) -> str:
    no_reasons = TRUE_WORDS | FALSE_WORDS | {"y", "n", "x", "none", "null", "nil", "nan", "n/a"}
    if text.casefold().rstrip(".!") in no_reasons or not any(map(str.isalpha, text)):
        raise BadValueError(
            f"{quoted(text)} is not a reason", "say why in words, or remove the key"
        )
    return text


def _read_version(text: str, _: Notation) -> int:
    if re.fullmatch(rf"{FORMAT_VERSION}(\.0+)?", text):
        return FORMAT_VERSION
    if re.fullmatch(r"[0-9]{1,20}(\.[0-9]{1,20})?", text) and float(text) > FORMAT_VERSION:
        raise BadValueError(
            f"{text} is newer than this linegate, which reads version {FORMAT_VERSION}",
            "upgrade linegate; this key is the version of the file format, not a revision",
        )
    raise BadValueError(
        f"{quoted(text)} is not a file format", f'write "version: {FORMAT_VERSION}"'
    )


def _as_list(value: object) -> object:
    return [value] if isinstance(value, str) else value


Text = Annotated[str, FromText(lambda text, _: text, _SCALAR)]
NAME = FromText(_read_name, _SCALAR | {"minLength": 1})
Name = Annotated[str, NAME]
Reason = Annotated[str, FromText(_read_reason, {"type": "string", "minLength": 1})]
Flag = Annotated[bool, FromText(_read_flag, {"enum": [True, False, "yes", "no", "on", "off"]})]
Size = Annotated[float, FromText(parse_size, _TEXT_OR_NUMBER, Kind.DIAMETER)]
LineSize = Annotated[float, FromText(parse_line_size, _TEXT_OR_NUMBER, Kind.DIAMETER)]
Schedule = Annotated[str, FromText(lambda text, _: parse_schedule(text), _TEXT_OR_NUMBER)]
Version = Annotated[int, FromText(_read_version, {"enum": [FORMAT_VERSION, str(FORMAT_VERSION)]})]
Pressure = Annotated[Quantity, quantity(Kind.PRESSURE)]
Drop = Annotated[Quantity, quantity(Kind.PRESSURE_DIFFERENCE, minimum=0)]
Temperature = Annotated[Quantity, quantity(Kind.TEMPERATURE)]
DecimalMark = Annotated[Literal["point", "comma"], keyword("point", "comma")]
PressureBasis = Annotated[Literal["gauge", "absolute"], keyword("gauge", "absolute")]
# A list of names, or a single one without brackets.
Names = Annotated[
    tuple[Name, ...], BeforeValidator(_as_list, json_schema_input_type=Name | list[Name])
]
SomeNames = Annotated[
    tuple[Name, ...],
    Field(min_length=1),
    BeforeValidator(
        _as_list, json_schema_input_type=Name | Annotated[list[Name], Field(min_length=1)]
    ),
]
