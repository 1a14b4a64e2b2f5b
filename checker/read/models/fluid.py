"""A fluid given by its properties."""

from math import nan
from typing import Annotated, Self

from pydantic import ConfigDict, model_validator

from checker.model.batch import Phase
from checker.problems import BadValueError
from checker.read.models.composition import Share, TypedShare, analyse
from checker.read.models.fields import (
    BY_SHAPE,
    IF_MAPPING,
    IF_SCALAR,
    BadKeysError,
    FromText,
    Model,
    Name,
    at_most_one_of,
    declare,
    given_together,
    keyword,
    number,
    quantity,
    refuse_impossible,
)
from checker.read.suggest import nearest
from checker.units.kinds import Basis, Kind, Notation, Quantity

PhaseName = Annotated[str, keyword(*(phase.keyword for phase in Phase))]

SATURATED = "saturated"

_TEMPERATURE = quantity(Kind.TEMPERATURE)
_TEMPERATURE_SCHEMA = {"anyOf": [_TEMPERATURE.json_schema, {"enum": [SATURATED]}]}


def _read_temperature(text: str, notation: Notation) -> Quantity:
    if text.casefold().rstrip(".") in (SATURATED, "saturation", "sat"):
        return Quantity(nan, Basis.PLAIN, text)
    if text[:1].isalpha() and nearest(text, (SATURATED,)):
        raise BadValueError(f'"{text}" is not a temperature', f'did you mean "{SATURATED}"?')
    temperature: Quantity = _TEMPERATURE.read(text, notation)
    return temperature


# Its value is NaN for a saturated fluid, whose pressure decides it.
FluidTemperature = Annotated[
    Quantity, FromText(_read_temperature, _TEMPERATURE_SCHEMA, Kind.TEMPERATURE)
]

_ABSOLUTE = quantity(Kind.ABSOLUTE_PRESSURE)
_VAPOR_SCHEMA = {"anyOf": [_ABSOLUTE.json_schema, {"enum": [SATURATED, "bubble point"]}]}
_AT_BUBBLE_POINT = (SATURATED, "saturation", "sat", "bubble point", "bubble-point", "bubblepoint")


def _read_vapor_pressure(text: str, notation: Notation) -> Quantity:
    if text.casefold().rstrip(".").removeprefix("at ") in _AT_BUBBLE_POINT:
        return Quantity(nan, Basis.PLAIN, text)
    if text[:1].isalpha() and nearest(text, _AT_BUBBLE_POINT):
        raise BadValueError(f'"{text}" is not a pressure', f'did you mean "{SATURATED}"?')
    pressure: Quantity = _ABSOLUTE.read(text, notation)
    return pressure


# Its value is NaN for a liquid at its bubble point, where the pressure at which it enters decides.
VaporPressure = Annotated[
    Quantity, FromText(_read_vapor_pressure, _VAPOR_SCHEMA, Kind.ABSOLUTE_PRESSURE)
]

_DEFINING_KEYS = ("molar_mass", "specific_gravity", "density", "composition")
_PROPERTY_KEYS = ("viscosity", "gamma", "z", "vapor_pressure")
_WHOLE_FLUIDS = (
    ("molar_mass", "gamma", "viscosity"),
    ("specific_gravity", "gamma", "viscosity"),
    ("density", "viscosity"),
    ("composition",),
)


class SinglePhaseFluid(Model):
    """A gas by molar mass, specific gravity or composition, or a liquid or gas by density."""

    model_config = ConfigDict(
        json_schema_extra=at_most_one_of(
            _DEFINING_KEYS, *(("composition", key) for key in _PROPERTY_KEYS)
        )
        | {"anyOf": [given_together(*keys) for keys in _WHOLE_FLUIDS]}
    )

    name: Name | None = None
    """What a fluid given in a line is called, for the report and for rules that select by it."""
    molar_mass: Annotated[Quantity, quantity(Kind.MOLAR_MASS, above=0)] | None = declare(
        "molecular weight, mw, m w, molwt"
    )
    """Molar mass of a gas, such as 18.2 g/mol."""
    specific_gravity: Annotated[float, number(above=0)] | None = declare(
        "sg, s g, relative density, sp gr"
    )
    """Molar mass of a gas over that of air. For a liquid, give density."""
    density: Annotated[Quantity, quantity(Kind.DENSITY, above=0)] | None = declare(
        "mass density, rho, actual density, dichte"
    )
    """Density of a liquid; with phase gas, that of the gas at the line's stated condition."""
    composition: dict[Name, TypedShare] | None = None
    """A gas mixture by mole, as fractions or percentages, such as {methane: 95, ethane: 5}."""
    viscosity: Annotated[Quantity, quantity(Kind.VISCOSITY, above=0)] | None = declare(
        "dynamic viscosity, mu, kinematic viscosity, dyn viscosity, absolute viscosity"
    )
    """Dynamic or kinematic viscosity, such as 0.011 cP."""
    gamma: Annotated[float, number(above=1)] | None = declare(
        "cp cv, cp cv k, cp cv ratio, specific heat ratio, ratio specific heats, kappa, "
        "heat capacity ratio, isentropic exponent, cp cv gamma",
        label="Cp/Cv",
    )
    """Ratio of specific heats of a gas, cp/cv."""
    z: Annotated[float, number(above=0)] | None = declare(
        "compressibility, compressibility factor, z factor, compressibility z, compress factor, "
        "compressibility factor z"
    )
    """Compressibility factor of a gas. Default: 1."""
    vapor_pressure: VaporPressure | None = declare("vp")
    """Absolute vapour pressure of a liquid at the line's temperature; or saturated, for one that
    enters at its bubble point."""
    phase: Annotated[str, keyword("gas", "liquid")] | None = None
    """Gas or liquid. Without it, a fluid given by density is a liquid."""

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        self._check()
        return self

    def _check(self) -> None:
        given = [key for key in _DEFINING_KEYS if getattr(self, key) is not None]
        if not given:
            raise BadKeysError(
                "the fluid has no molar_mass, specific_gravity, density or composition",
                "give molar_mass, specific_gravity or composition for a gas; density for a liquid",
            )
        if len(given) > 1:
            cause = f"{given[0]} and {given[1]} both set the fluid's density"
            raise BadKeysError(cause, "keep one of them", given[1])
        if self.composition is not None:
            self._check_mixture(self.composition)
            return
        self._refuse_impossible()
        if self.viscosity is None:
            raise BadKeysError("viscosity is missing from the fluid", "add viscosity")
        if self.density is None:
            if self.phase == "liquid":
                cause = f"{given[0]} describes a gas, but phase is liquid"
                raise BadKeysError(cause, "give a liquid's density, such as 850 kg/m3", given[0])
            if self.gamma is None:
                mend = "add gamma, the ratio cp/cv; for a liquid, give density instead"
                raise BadKeysError(f"a gas given by {given[0]} needs gamma", mend)
        if self.vapor_pressure is not None and (self.density is None or self.phase == "gas"):
            cause = "vapor_pressure is for a liquid, but this fluid is a gas"
            raise BadKeysError(cause, "remove it, or describe a liquid", "vapor_pressure")

    def _refuse_impossible(self) -> None:
        mend = "check its unit: methane has 16.04 g/mol, which is 16.04 kg/kmol"
        refuse_impossible("molar_mass", self.molar_mass, 1e-3, 1.0, mend)
        mend = "a gas's is its molar mass over that of air, such as 0.6; a liquid takes density"
        refuse_impossible("specific_gravity", self.specific_gravity, 0.035, 35.0, mend)
        refuse_impossible("density", self.density, 0, 25e3, "check its unit: water has 1000 kg/m3")
        if self.density is None or self.phase == "gas":  # a liquid makes no use of these
            refuse_impossible("z", self.z, 0.01, 10.0, "write it as a ratio, such as 0.95")
            refuse_impossible("gamma", self.gamma, 1, 50.0, "write it as a ratio, such as 1.4")

    def _check_mixture(self, composition: dict[str, Share]) -> None:
        if self.phase == "liquid":
            cause = "composition describes a gas, but phase is liquid"
            raise BadKeysError(cause, "give a liquid's density and viscosity", "composition")
        for key in _PROPERTY_KEYS:
            if getattr(self, key) is not None:
                cause = f"{key} is given beside a composition, which sets every property"
                raise BadKeysError(cause, "remove it, or give constant properties alone", key)
        analyse(composition)


OnePhase = Annotated[Annotated[Name, IF_SCALAR] | Annotated[SinglePhaseFluid, IF_MAPPING], BY_SHAPE]
PARTS = ("gas", "liquid", "water")


class Fluid(SinglePhaseFluid):
    """A gas by molar mass, specific gravity or composition; either phase by density; or both."""

    model_config = ConfigDict(
        json_schema_extra=at_most_one_of(
            _DEFINING_KEYS, *(("composition", key) for key in _PROPERTY_KEYS)
        )
        | {"anyOf": [given_together(*keys) for keys in (*_WHOLE_FLUIDS, PARTS[:2])]}
    )

    phase: PhaseName | None = None
    """Gas, liquid or two-phase. Without it, a fluid given by density is a liquid."""
    gas: OnePhase | None = None
    """The gas of a two-phase fluid: a name, or its properties."""
    liquid: OnePhase | None = None
    """The liquid of a two-phase fluid: a name, or its properties."""
    water: OnePhase | None = None
    """The second liquid of a line that has a water_flow. Default: water."""
    surface_tension: Annotated[Quantity, quantity(Kind.SURFACE_TENSION, above=0)] | None = declare(
        "interfacial tension, surf tension"
    )
    """Between the gas and the liquid, such as 0.02 N/m. Default: a pure named liquid's own."""

    def _check(self) -> None:
        given = [key for key in (*PARTS, "surface_tension") if getattr(self, key) is not None]
        if not given and self.phase != Phase.TWO_PHASE.keyword:
            super()._check()
            return
        for key in PARTS[:2]:
            if getattr(self, key) is None:
                cause = f"the fluid's {(*given, 'phase')[0]} means two phases, but it has no {key}"
                raise BadKeysError(cause, "give both gas and liquid, by name or by properties")
        for key in (*_DEFINING_KEYS, *_PROPERTY_KEYS):
            if getattr(self, key) is not None:
                cause = f"{key} is given beside gas and liquid, and could be that of either"
                raise BadKeysError(cause, "move it under gas or liquid", key)
        if self.phase not in (None, Phase.TWO_PHASE.keyword):
            cause = f"phase is {self.phase}, but the fluid has a gas and a liquid"
            raise BadKeysError(cause, "remove phase", "phase")
        mend = "check its unit: water has 0.072 N/m, which is 72 mN/m or 72 dyn/cm"
        refuse_impossible("surface_tension", self.surface_tension, 1e-6, 2.0, mend)
