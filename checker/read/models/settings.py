"""How a file's values are to be read, and which files a project covers."""

from dataclasses import replace
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from checker.read.models.fields import (
    BadKeysError,
    DecimalMark,
    Model,
    Names,
    PressureBasis,
    SomeNames,
    Temperature,
    quantity,
    refuse_impossible,
)
from checker.units.kinds import Kind, Notation, Quantity, Reference

AbsolutePressure = Annotated[Quantity, quantity(Kind.ABSOLUTE_PRESSURE)]


class ReferenceState(Model):
    """The state at which a standard volume is measured."""

    temperature: Temperature | None = None
    """The reference temperature, such as 15 degC."""
    pressure: AbsolutePressure | None = None
    """The absolute reference pressure, such as 101.325 kPa."""

    @model_validator(mode="after")
    def _is_near_room_conditions(self) -> Self:
        mend = "a reference state is between -5 and 40 degC, such as 15 degC or 60 degF"
        refuse_impossible("temperature", self.temperature, 268.0, 313.2, mend)
        mend = "a reference state is near one atmosphere, such as 101.325 kPa or 1.013 bar"
        refuse_impossible("pressure", self.pressure, 50e3, 120e3, mend)
        return self

    def over(self, inherited: Reference) -> Reference:
        return Reference(
            self.temperature.value if self.temperature else inherited.temperature,
            self.pressure.value if self.pressure else inherited.pressure,
        )


class StandardConditions(ReferenceState):
    """A temperature and pressure for both Sm3 and scf, or a pair under each unit's name."""

    normal: ReferenceState | None = Field(None, alias="Nm3")
    """The state of a normal cubic metre. Default: 0 degC and 101.325 kPa."""
    standard: ReferenceState | None = Field(None, alias="Sm3")
    """The state of a standard cubic metre. Default: 15 degC and 101.325 kPa."""
    standard_us: ReferenceState | None = Field(None, alias="scf")
    """The state of a standard cubic foot. Default: 60 degF and 14.696 psia."""

    @model_validator(mode="after")
    def _says_each_once(self) -> Self:
        if (self.temperature or self.pressure) and (self.standard or self.standard_us):
            raise BadKeysError(
                "standard_conditions are given both for Sm3 and scf together and for one alone",
                "move temperature and pressure under Sm3 or scf",
            )
        return self

    def applied_to(self, notation: Notation) -> Notation:
        return replace(
            notation,
            normal=self.normal.over(notation.normal) if self.normal else notation.normal,
            standard=(self.standard or self).over(notation.standard),
            standard_us=(self.standard_us or self).over(notation.standard_us),
        )


def _zero_needs_no_unit(typed: Any) -> Any:
    return "0 kg/m3" if typed in ("0", "0.0", "0,0") else typed


class Settings(Model):
    """What decides the meaning of the other values in a file."""

    decimal: DecimalMark | None = None
    """The decimal mark, which settles whether 1,500 is 1.5 or 1500. Without it, that number is
    refused."""
    pressure_basis: PressureBasis | None = None
    """What a pressure means when its unit, such as plain bar or psi, does not say. Without it, such
    a pressure is refused."""
    atmosphere: AbsolutePressure | None = None
    """The absolute pressure that gauge pressures count from, at a line's inlet or at a network's
    elevation 0. Default: 101.325 kPa."""
    air_density: (
        Annotated[Quantity, quantity(Kind.DENSITY, minimum=0), BeforeValidator(_zero_needs_no_unit)]
        | None
    ) = None
    """The density of the outside air. For a gas, it makes the atmosphere fall with height; 0 gives
    one atmosphere at all heights. Default: 1.2 kg/m3."""
    standard_conditions: StandardConditions | None = None
    """The temperature and pressure of standard volumes."""

    @model_validator(mode="after")
    def _is_on_earth(self) -> Self:
        mend = "check its unit: it is 101.325 kPa at sea level, and 54 kPa at 5,000 m"
        refuse_impossible("atmosphere", self.atmosphere, 30e3, 200e3, mend)
        mend = "check its unit: it is 1.2 kg/m3, or 0.075 lb/ft3, at sea level and 20 degC"
        refuse_impossible("air_density", self.air_density, 0.0, 3.0, mend)
        return self

    def applied_to(self, notation: Notation) -> Notation:
        changes: dict[str, Any] = {"decimal": self.decimal, "pressure_basis": self.pressure_basis}
        notation = replace(notation, **{name: value for name, value in changes.items() if value})
        conditions = self.standard_conditions
        return conditions.applied_to(notation) if conditions else notation


class Selection(Model):
    """Which files belong to the project."""

    specs: SomeNames | None = None
    """Files, folders or patterns to check, relative to this file. An entry that matches nothing is
    an error. Default: its whole folder."""
    exclude: Names | None = None
    """Files, folders or patterns to leave out, even when a command names them."""
