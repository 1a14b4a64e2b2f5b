"""A line, and the keys that it shares with its cases and with defaults."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, ConfigDict, Field, model_validator

from checker.model.batch import Friction
from checker.problems import BadValueError
from checker.read.models.fields import (
    BY_SHAPE,
    HIGHER,
    IF_MAPPING,
    IF_SCALAR,
    LOWER,
    BadKeysError,
    Drop,
    FromText,
    Model,
    Name,
    Names,
    Pressure,
    Temperature,
    Text,
    Use,
    at_most_one_of,
    declare,
    keyword,
    number,
    quantity,
    refuse_alternatives,
)
from checker.read.models.fluid import Fluid, FluidTemperature, PhaseName
from checker.read.models.key_by_key import KeyByKey, ReadBy, read_named
from checker.read.models.pipe import BORE_KEYS, CFactor, GeometryKeys, Length, Segment, TestedKeys
from checker.read.models.placeholders import RealReason
from checker.read.models.tolerances import Tolerances
from checker.solver.methods import KEYWORDS
from checker.units.kinds import Kind, Notation, Quantity

DEFAULT_CASE = "design"
TEMPERATURE_KEYS = ("temperature", "outlet_temperature")
FRICTION_KEYS = ("friction", "hazen_williams")
PHASE_FLOWS = ("gas_flow", "liquid_flow", "water_flow")
SPLIT_KEYS = ("quality", *PHASE_FLOWS)
READING = "measured_outlet_pressure"
VALVES = ("conventional", "balanced", "pilot")
ASSUMPTIONS = ("schedule", "fluid", "ambient")
RELIEF_PARTS = ("inlet", "tailpipe", "header")

_ALTERNATIVES = (
    BORE_KEYS,
    TEMPERATURE_KEYS,
    FRICTION_KEYS,
    *((whole, part) for part in PHASE_FLOWS[:2] for whole in ("flow", "quality")),
)
# Of any two alternatives, one is among these, which most lines do without.
_RIVALS = frozenset(key for keys in _ALTERNATIVES for key in keys) - {
    "schedule",
    "temperature",
    "flow",
}
_FRICTION_FORMULA = keyword(Friction.COLEBROOK.keyword, Friction.SWAMEE_JAIN.keyword)
_FRICTION_FACTOR = number(above=0)


def _read_friction(text: str, notation: Notation) -> Any:
    return (_FRICTION_FORMULA if text[:1].isalpha() else _FRICTION_FACTOR).read(text, notation)


_SHARE = quantity(Kind.FRACTION, minimum=0)


def _read_quality(text: str, notation: Notation) -> Quantity:
    if "mol" in text.casefold() or "vol" in text.casefold():
        raise BadValueError(f'"{text}" is not a share of the mass', "give the share by mass")
    share: Quantity = _SHARE.read(text, notation)
    if share.value > 1:
        raise BadValueError(f'"{text}" is more than 1', 'write a share as 0.35 or "35 %"')
    return share


Quality = Annotated[
    Quantity, FromText(_read_quality, _SHARE.json_schema | {"maximum": 1}, Kind.FRACTION)
]


def _split_at_commas(tags: tuple[str, ...]) -> tuple[str, ...]:
    # Read as one tag, "sour, buried" would escape the rules on either.
    return tuple(part.strip() for tag in tags for part in tag.split(",") if part.strip())


_FRICTION = FromText(
    _read_friction, {"anyOf": [_FRICTION_FORMULA.json_schema, _FRICTION_FACTOR.json_schema]}
)
Assumptions = tuple[Annotated[str, keyword(*ASSUMPTIONS)], ...]
Tags = Annotated[Names, AfterValidator(_split_at_commas)]
FluidChoice = Annotated[Annotated[Name, IF_SCALAR] | Annotated[Fluid, IF_MAPPING], BY_SHAPE]
Flow = Annotated[Quantity, quantity(Kind.FLOW, minimum=0)]

_VALVE_SYNONYMS = {"bellows": "balanced", "balanced-bellows": "balanced", "pilot-operated": "pilot"}
Valve = Annotated[
    str,
    keyword(*VALVES, *_VALVE_SYNONYMS),
    AfterValidator(lambda word: _VALVE_SYNONYMS.get(word, word)),
]


class HeatTransfer(Model):
    """Heat lost to, or gained from, surroundings at one temperature."""

    u: Annotated[Quantity, quantity(Kind.HEAT_TRANSFER, minimum=0)]
    """The overall coefficient on the pipe's inner surface, such as 2 W/m2K."""
    ambient: Temperature
    """The temperature of the air, soil or water around the pipe."""


class LineKeys(TestedKeys, GeometryKeys, KeyByKey):
    """What defaults, a line or a case may set. Null drops a value set at a wider level."""

    model_config = ConfigDict(
        json_schema_extra=at_most_one_of(BORE_KEYS, TEMPERATURE_KEYS, FRICTION_KEYS)
    )

    service: Name | None = declare("service name, service type, ?duty", Use.SELECTS | Use.GATES)
    """What the line is for, such as utility-gas or relief. Rules select by it."""
    tags: Tags | None = declare(use=Use.SELECTS | Use.GATES)
    """Labels that rules can select by: a list, or text with commas."""
    from_: Text | None = declare("origin, ?source, from equipment", Use.DESCRIBES, alias="from")
    """Where the line starts, for the report."""
    to: Text | None = declare("destination, to equipment", Use.DESCRIBES)
    """Where the line ends, for the report."""
    drawing: Text | None = declare(
        "p id, p id no, pid, pid no, drawing no, p id drawing, p id drawing no, p id ref",
        Use.DESCRIBES,
        label="P&ID No",
    )
    """The P&ID or isometric that shows the line."""
    notes: Text | None = declare(use=Use.DESCRIBES)
    """Free text for the report."""
    stream: Name | None = declare("stream no, stream id, stream name, stream ref", Use.DESCRIBES)
    """The label by which a stream table is joined to a row of a line list."""
    assumed: Assumptions | None = declare(use=Use.NESTED)
    """The assumptions that its values rest on. linegate import writes this key: delete it once you
    have confirmed them."""
    meta: dict[str, Any] | None = declare(use=Use.NESTED)
    """Keys of your own, which the report shows. They are not enforced, so one that looks like a
    flow or a limit is an error."""

    fluid: FluidChoice | None = declare(
        "medium, media, commodity, product, fluid name, fluid description, contents, substance, "
        "fluid service, fluid medium, ?fluid type, medium name, commodity name, "
        "?service description"
    )
    """A name from fluids, a common name or formula such as nitrogen or N2, or the fluid's
    properties."""
    phase: PhaseName | None = declare(
        "state, fluid phase, fluid state, phase state, phase l v, phase g l, phase l g v"
    )
    """Gas, liquid or two-phase. Optional, and checked against the fluid."""

    length: Length | None = declare(
        "total length, straight length, run length, approx length, estimated length, est length, "
        "actual length, developed length"
    )
    """Length of the pipe, such as 500 m. Without it, give the flow and one pressure: the line is
    checked at that condition alone, with a warning."""
    segments: Annotated[tuple[Segment, ...], Field(min_length=1)] | None = declare(use=Use.NESTED)
    """In place of length: the stretches of a line that changes size or slope, in flow order."""

    flow: Flow | None = declare(
        "mass flow, massflow, volume flow, molecular flow, standard flow, actual flow, "
        "total flow, standard volume flow, actual volume flow, total mass flow",
        Use.OPERATING,
    )
    """Mass, molar, standard or actual flow. An actual volume is that at the end whose pressure is
    given. Give two of flow and the two pressures, and the third is solved."""
    quality: Quality | None = None
    """The gas's share of the mass of a two-phase flow, at the stated condition, such as 0.1."""
    gas_flow: Flow | None = None
    """With liquid_flow, in place of flow and quality: the gas's mass, standard or actual flow."""
    liquid_flow: Flow | None = None
    """The liquid's mass or volume flow, beside gas_flow."""
    water_flow: Flow | None = None
    """The flow of water beside those two, as in a well's flowline."""
    inlet_pressure: Pressure | None = declare(
        "pressure, pressure in, pressure inlet, betriebsdruck",
        Use.OPERATING,
        label="Operating Pressure",
    )
    """Static pressure at the inlet, gauge or absolute, such as 7 barg."""
    outlet_pressure: Pressure | None = declare("pressure out", Use.OPERATING)
    """The pressure that the line delivers into, gauge or absolute."""
    temperature: FluidTemperature | None = declare(
        "inlet temperature, temperature in, betriebstemperatur",
        Use.OPERATING,
        label="Operating Temperature",
    )
    """Static temperature at the inlet, such as 30 degC, or saturated."""
    outlet_temperature: FluidTemperature | None = declare("temperature out", Use.OPERATING)
    """Static temperature at the outlet, or saturated; in place of temperature."""

    inlet_at: Annotated[str, keyword("pipe", "vessel")] | None = declare(use=Use.GATES)
    """Write vessel if the inlet's pressure and temperature are those of the fluid at rest, in a
    tank, a drum or a room. Default: pipe."""
    measured_outlet_pressure: Pressure | None = declare(
        "measured pressure out, field outlet pressure", Use.VALUE | Use.GATES
    )
    """A field reading for this case, which the computed drop must match."""

    method: Annotated[str, keyword(*KEYWORDS)] | None = declare(use=Use.GATES)
    """How the flow is solved. Default: isothermal for a gas, incompressible for a liquid,
    muller-steinhagen-heck for two phases."""
    eta_threshold: Annotated[Quantity, quantity(Kind.FRACTION, minimum=0, below=1)] | None = None
    """For method auto: the η up to which incompressible is used. Default: 1 %."""
    friction: Annotated[str | float, _FRICTION] | None = None
    """colebrook, swamee-jain, or a fixed Darcy friction factor. Default: colebrook."""
    hazen_williams: CFactor | None = declare("hazen williams c, hw c, c factor")
    """The C factor of a water line, from 10 to 200, in place of friction. On a gas it is an error,
    unless it comes from the defaults."""
    efficiency: Annotated[Quantity, quantity(Kind.FRACTION, above=0)] | None = None
    """For weymouth, panhandle-a and panhandle-b: the pipeline efficiency. Default: 1."""
    heat_transfer: HeatTransfer | None = declare(use=Use.NESTED | Use.NOT_IN_NETWORK)
    """For method real-gas: the heat lost to the surroundings, or gained. Default: none."""

    set_pressure: Pressure | None = declare(
        "psv set pressure, relief set pressure", Use.VALUE | Use.GATES
    )
    """The set pressure of the relief valve that the line leads to or from."""
    valve: Valve | None = declare(use=Use.SELECTS)
    """That valve's kind. bellows means balanced. Default: conventional."""
    relief_part: Annotated[str, keyword(*RELIEF_PARTS)] | None = declare(use=Use.SELECTS)
    """The line's place in a relief system. Default: by its service."""
    upstream_pressure: Pressure | None = declare(use=Use.VALUE)
    """The pressure before the valve, trap or orifice that lets the fluid down into this line. It
    gives a gas's sound power, or the share of a liquid that flashes."""
    upstream_temperature: FluidTemperature | None = None
    """The temperature before that let-down, or saturated. Default: for a gas, the inlet's."""

    min_outlet_pressure: Pressure | None = declare(
        "required outlet pressure, min delivery pressure", Use.LIMIT, looser=LOWER
    )
    """The least pressure that the line must deliver. Always enforced."""
    max_pressure_drop: Drop | None = declare(
        "allowable pressure drop, allowable dp, max dp, max allowable pressure drop, "
        "max allowable dp, allowable delta p",
        Use.LIMIT,
        looser=HIGHER,
    )
    """The most pressure that the line may lose. Always enforced."""
    tolerances: Tolerances | None = declare(use=Use.NESTED | Use.GATES)
    """How far flow, bore and roughness may be out. The worst corner is a further case."""
    skip: RealReason | None = declare("skip reason")
    """Why this is not checked, in words such as "normally no flow". The report lists it. A line
    that normally has no flow is still held to its design pressure and temperatures."""

    @model_validator(mode="after")
    def _has_one_of_each_alternative(self) -> Self:
        if not _RIVALS.isdisjoint(self.__dict__):
            for keys in _ALTERNATIVES:
                refuse_alternatives(self, keys)
        return self


def _read_cases(cases: object, notation: Notation) -> dict[str, LineKeys] | None:
    if cases is None:
        return None
    if isinstance(cases, dict) and len(set(map(str.strip, cases))) < len(cases):
        raise BadKeysError("two cases differ only by spaces around their names", "rename one")
    return read_named(LineKeys, cases, notation) or None  # `cases: {}` is as good as no cases


class Line(LineKeys):
    """One run of pipe."""

    id: Name = declare(
        "!complete no, !full no, !complete, designation, identification, tag no, ?tag, ?name, "
        "identifier, ref, ?reference, ?id",
        label="Line No.",
        default=...,
    )
    """The line number, unique in the package."""
    cases: Annotated[
        dict[str, LineKeys] | None, ReadBy(_read_cases, dict[str, LineKeys | None] | None)
    ] = declare(use=Use.NESTED)
    """Named operating cases, each with the keys that differ. Default: one, named design."""
