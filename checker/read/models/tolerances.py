"""How far a line's flow, bore and roughness may be from their stated values."""

import re
from functools import partial
from typing import Annotated, NamedTuple, Self

from pydantic import ConfigDict, model_validator

from checker.problems import BadValueError
from checker.read.models.fields import FromText, Model, at_most_one_of, refuse_alternatives
from checker.units.kinds import Kind, Notation
from checker.units.parse import parse_quantity, split_quantity

BORE_NAMES = ("bore", "inner_diameter")

_SIGN = re.compile(r"(?:\+ ?/? ?[-−–]|[-−–] ?/? ?\+|[±∓+−–-])\s*")


class Tolerance(NamedTuple):
    """It holds both ways, whatever sign was typed."""

    amount: float  # a fraction of the value, or metres
    is_length: bool
    magnitude: str  # as typed, less its sign

    def applied(self, value: float, direction: int) -> float:
        """Never below zero."""
        return max(value + direction * self.amount * (1.0 if self.is_length else value), 0.0)


def _read(length_kind: Kind | None, text: str, notation: Notation) -> Tolerance:
    magnitude = text[sign.end() :] if (sign := _SIGN.match(text)) else text
    mend = 'write one percentage, such as "10 %"'
    if length_kind:
        mend += ', or a length, such as "0.1 mm"'
    if not magnitude or _SIGN.match(magnitude):
        raise BadValueError(f'"{text}" is not a tolerance', mend)
    number, unit = split_quantity(magnitude, length_kind or Kind.FRACTION, notation)
    if not unit and number and (length_kind or number >= 1):
        other = "a length" if length_kind else "a ratio"
        mend = f'write "{magnitude} %"' + (f' or "{magnitude} mm"' if length_kind else "")
        raise BadValueError(f'"{text}" could be a percentage or {other}', mend)
    for kind in filter(None, (Kind.FRACTION, length_kind)):
        try:
            amount = parse_quantity(magnitude, kind, notation).value
        except BadValueError:
            continue
        return Tolerance(amount, kind is length_kind, magnitude)
    raise BadValueError(f'"{text}" is not a tolerance', mend)


def _read_bore(text: str, notation: Notation) -> Tolerance:
    tolerance = _read(Kind.DIAMETER, text, notation)
    if not tolerance.is_length and tolerance.amount >= 1:
        raise BadValueError(f'"{text}" leaves no bore', 'write how far it may be out, as in "2 %"')
    return tolerance


_WITH_UNIT = {"type": ["string", "number"], "minimum": 0, "maximum": 0}
_RATIO = {"type": ["string", "number"], "exclusiveMinimum": -1, "exclusiveMaximum": 1}
_OfFlow = Annotated[Tolerance, FromText(partial(_read, None), _RATIO)]
_OfBore = Annotated[Tolerance, FromText(_read_bore, _WITH_UNIT)]
_OfRoughness = Annotated[Tolerance, FromText(partial(_read, Kind.ROUGHNESS), _WITH_UNIT)]


class Tolerances(Model):
    """How far each value may be out, either way. The worst corner is checked as a further case."""

    model_config = ConfigDict(json_schema_extra=at_most_one_of(BORE_NAMES))

    flow: _OfFlow | None = None
    """A share of the flow, such as 10 %."""
    bore: _OfBore | None = None
    """A share of the inner diameter, such as 2 %, or a length on the diameter: 1 mm of scale all
    round is 2 mm."""
    inner_diameter: _OfBore | None = None
    """Another name for bore."""
    roughness: _OfRoughness | None = None
    """A share of the roughness, such as 50 %, or a length that is added to it, such as 0.1 mm."""

    @model_validator(mode="after")
    def _has_one_bore(self) -> Self:
        refuse_alternatives(self, BORE_NAMES)
        return self

    @property
    def bore_key(self) -> str:
        return "inner_diameter" if self.inner_diameter else "bore"
