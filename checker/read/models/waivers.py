"""A file of waivers. `accepted` stays text here, since its rule gives its kind."""

import re
from contextlib import suppress
from datetime import date
from typing import Annotated, Self

from pydantic import Field, model_validator

from checker.problems import BadValueError
from checker.read.models.fields import (
    BadKeysError,
    DecimalMark,
    FromText,
    Model,
    Name,
    PressureBasis,
    SomeNames,
    Version,
)
from checker.read.models.placeholders import is_placeholder
from checker.units.kinds import Notation

_DAY = "[0-9]{4}-[0-9]{2}-[0-9]{2}"


def _read_day(text: str, _: Notation) -> date:
    if re.fullmatch(_DAY, text):
        with suppress(ValueError):
            return date.fromisoformat(text)
    raise BadValueError(f'"{text}" is not a date', "write year, month and day, as in 2027-06-30")


def _filled_in(mend: str) -> FromText:
    def read(text: str, _: Notation) -> str:
        if is_placeholder(text):
            raise BadValueError(f'"{text}" is only a placeholder' if text else "is empty", mend)
        return " ".join(text.split())

    return FromText(read, {"type": "string", "minLength": 1})


class Waiver(Model):
    """An approved exception to one rule on one line, or on one node or item of a network."""

    line: Name | None = None
    """The line's id, exactly. There are no wildcards."""
    network: Name | None = None
    """With node or equipment, in place of line: the network's id."""
    node: Name | None = None
    """The node's id."""
    equipment: Name | None = None
    """The id of a pump, a valve or the like."""
    rule: Name
    """The id of a pack rule or of a built-in check."""
    # Not nullable: a list that was emptied must not widen the waiver to every case.
    cases: SomeNames = Field(default_factory=tuple)
    """The cases that it covers, each with its tolerance corners. Default: all."""
    accepted: Name | None = None
    """The worst value accepted, with its unit: the highest for a maximum, the lowest for a minimum.
    Required where the rule has a limit."""
    reason: Annotated[str, _filled_in("say why the finding is acceptable")]
    """Why the finding is acceptable."""
    approved_by: Annotated[str, _filled_in("name who approved the waiver")]
    """Who approved it. A placeholder such as TBD or HOLD is an error."""
    expires: Annotated[date, FromText(_read_day, {"type": "string", "pattern": f"^{_DAY}$"})]
    """The last day on which it holds, as YYYY-MM-DD."""

    @model_validator(mode="after")
    def _names_one_subject(self) -> Self:
        mend = "give line, or else network and node, or network and equipment"
        if self.line is not None and (self.network or self.node or self.equipment):
            other = "equipment" if self.equipment else "a node"
            raise BadKeysError(f"a waiver is for a line or for {other}, not both", mend, "line")
        if self.node and self.equipment:
            raise BadKeysError("a waiver is for a node or for equipment, not both", mend, "node")
        if self.line is None and not (self.network and (self.node or self.equipment)):
            lack = "node" if self.network else "network" if self.node or self.equipment else "line"
            raise BadKeysError(f"{lack} is missing", mend)
        return self


class WaiverFile(Model):
    """Approved exceptions to the rules."""

    version: Version
    """The version of the file format: 1."""
    decimal: DecimalMark | None = None
    """The decimal mark. Default: the project's."""
    pressure_basis: PressureBasis | None = None
    """What a pressure level means when its unit does not say. Default: the project's."""
    waivers: tuple[Waiver, ...] | None
    """The waivers."""
