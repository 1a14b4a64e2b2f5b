"""The keys that describe a pipe: those of a pipe class, and of a line or one of its segments."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import AfterValidator, ConfigDict, Field, model_validator

from checker.read.models.fields import (
    BY_SHAPE,
    HIGHER,
    IF_LIST,
    IF_SCALAR,
    LOWER,
    BadKeysError,
    LineSize,
    Model,
    Name,
    Pressure,
    Schedule,
    Size,
    Temperature,
    Text,
    Use,
    at_most_one_of,
    declare,
    keyword,
    number,
    or_unknown,
    quantity,
    refuse_alternatives,
)
from checker.read.models.fittings import Fittings
from checker.read.models.key_by_key import KeyByKey
from checker.read.models.strength import AllowableStress, Rating, TestMedium
from checker.units.kinds import Kind, Quantity

BORE_KEYS = ("schedule", "wall", "inner_diameter")
_OF_WALL = Use.GATES | Use.IF_NEEDED
_JOINT_FACTOR = quantity(Kind.FRACTION, above=0, maximum=1)


def _possible_c_factor(c_factor: float) -> float:
    if not 10 <= c_factor <= 200:
        cause = f'hazen_williams "{c_factor:g}" is the C factor of no pipe'
        raise BadKeysError(cause, "new pipe has 120 to 150, and old iron 60 to 100")
    return c_factor


CFactor = Annotated[float, number(above=0), AfterValidator(_possible_c_factor)]


class PipeKeys(Model):
    """What both a line and a pipe class may set."""

    wall: Annotated[Quantity, quantity(Kind.DIAMETER, above=0)] | None = declare(
        "wall thickness, ?thickness"
    )
    """Wall thickness, such as 6.02 mm; with size or outer_diameter, in place of a schedule."""
    inner_diameter: Annotated[Quantity, quantity(Kind.DIAMETER, above=0)] | None = declare(
        "inner bore, ?bore, i d, inner diameter id"
    )
    """The bore, such as 102.3 mm; in place of a schedule or wall."""
    outer_diameter: Annotated[Quantity, quantity(Kind.DIAMETER, above=0)] | None = declare(
        "od, o d, outside diameter, external diameter, outer diameter od, outside diameter od, "
        "tube od, tube o d, tubing od, size od, aussendurchmesser"
    )
    """Outside diameter of tube or plastic pipe, such as 110 mm; with wall or an SDR schedule."""
    material: Name | None = declare("moc, material construction, base material")
    """A known material sets the roughness. Any other needs a roughness beside it. Default:
    carbon-steel."""
    roughness: Annotated[Quantity, quantity(Kind.ROUGHNESS, minimum=0)] | None = declare(
        "absolute roughness, abs roughness, wall roughness, surface roughness"
    )
    """Absolute roughness, such as 0.045 mm. Wins over a material at the same level."""
    design_pressure: Pressure | None = declare(
        "design pressure max, design pressure inner, design p, auslegungsdruck",
        Use.LIMIT,
        looser=HIGHER,
    )
    """The highest pressure allowed anywhere in the line. Always enforced."""
    design_temperature: Temperature | None = declare(
        "design temperature max, design t, auslegungstemperatur", Use.LIMIT, looser=HIGHER
    )
    """The highest temperature allowed anywhere in the line. Always enforced."""
    min_design_temperature: Temperature | None = declare(
        "mdmt, min design metal temperature", Use.LIMIT, looser=LOWER
    )
    """The lowest temperature allowed anywhere in the line. Always enforced."""
    max_velocity: Annotated[Quantity, quantity(Kind.VELOCITY, above=0)] | None = declare(
        "allowable velocity, max allowable velocity, velocity limit", Use.LIMIT, looser=HIGHER
    )
    """The highest velocity allowed anywhere in the line. Always enforced."""
    max_friction_gradient: Annotated[Quantity, quantity(Kind.GRADIENT, above=0)] | None = declare(
        "allowable gradient, max gradient, max pressure gradient", Use.LIMIT, looser=HIGHER
    )
    """The most friction loss per length allowed anywhere in the line. Always enforced."""

    rating: Rating | None = declare(
        "class rating, pressure temperature rating, p t rating, rating table",
        Use.GATES | Use.IF_NEEDED,
    )
    """The class's table of pressure against temperature. The design pressure must be within it."""
    allowable_stress: AllowableStress | None = declare(
        "design stress, basic allowable stress, max allowable stress, allowable stress s",
        Use.GATES,
        kind=Kind.PRESSURE_DIFFERENCE,
    )
    """One stress, or a table of stress against temperature. The wall must then hold the design
    pressure."""
    corrosion_allowance: (
        Annotated[Quantity, or_unknown(quantity(Kind.DIAMETER, minimum=0))] | None
    ) = declare(
        "corr allow, corr allowance, corrosion allow, corrosion, corr all, corr alw, ca, "
        "c a, corrosion allowance ca, korrosionszuschlag",
        _OF_WALL,
    )
    """The wall that corrosion, erosion and threads may take, such as 1.5 mm. Default: none."""
    mill_tolerance: (
        Annotated[Quantity, or_unknown(quantity(Kind.FRACTION, minimum=0, below=1))] | None
    ) = declare(
        "mill tol, mill undertolerance, mill under tolerance, undertolerance, wall tolerance",
        _OF_WALL,
    )
    """How much thinner than its nominal wall the pipe may be made. Default: 12.5 %."""
    joint_factor: Annotated[Quantity, or_unknown(_JOINT_FACTOR)] | None = declare(
        "joint efficiency, joint eff, weld joint factor, weld joint efficiency, weld factor, "
        "joint quality factor, quality factor, joint factor e",
        _OF_WALL,
    )
    """The quality factor E of the pipe's seam, such as 0.85. Default: 1, for seamless pipe."""
    test_pressure: Annotated[Quantity, or_unknown(quantity(Kind.PRESSURE))] | None = declare(
        "test p, hydrostatic test pressure, field test pressure, leak test pressure, prüfdruck",
        Use.VALUE | Use.GATES | Use.IF_NEEDED,
        looser=HIGHER,
    )
    """The pressure of the leak test, which the pressure-design pack checks."""


class TestedKeys(Model):
    """What a line or a pipe class may say of its leak test, which a segment shares."""

    test_medium: TestMedium | None = declare(
        "test med, test media, test fluid, ?test type, ?test method, pressure test medium, "
        "?pressure test type, prüfmedium",
        Use.SELECTS | Use.GATES | Use.IF_NEEDED,
    )
    """hydrostatic, pneumatic, service or none; or a word or code for one, such as water or N2."""


class ScheduleRange(Model):
    """The schedule of the sizes above the previous range, up to a size."""

    up_to: Size | None = None
    """The largest nominal size of the range. Leave it out of the last range to cover the rest."""
    schedule: Schedule
    """The schedule of these sizes."""


def _in_rising_order(ranges: tuple[ScheduleRange, ...]) -> tuple[ScheduleRange, ...]:
    for index, (smaller, larger) in enumerate(pairwise(ranges), start=1):
        if smaller.up_to is None or (larger.up_to is not None and larger.up_to <= smaller.up_to):
            raise BadKeysError(
                "no size can reach this range, since the one before it covers them",
                "list the ranges from small to large; only the last may leave out up_to",
                index,
            )
    return ranges


ScheduleRanges = Annotated[
    tuple[ScheduleRange, ...], Field(min_length=1), AfterValidator(_in_rising_order)
]


class PipeClass(TestedKeys, PipeKeys):
    """What the lines of one piping class share."""

    model_config = ConfigDict(json_schema_extra=at_most_one_of(BORE_KEYS))

    schedule: (
        Annotated[Annotated[Schedule, IF_SCALAR] | Annotated[ScheduleRanges, IF_LIST], BY_SHAPE]
        | None
    ) = None
    """One schedule, or ranges by size: [{up_to: 1-1/2, schedule: 80}, {schedule: 40}]."""
    hazen_williams: CFactor | None = None
    """The C factor of its water lines, such as 120."""
    notes: Text | None = None
    """Free text about the class."""

    @model_validator(mode="after")
    def _has_one_bore(self) -> Self:
        refuse_alternatives(self, BORE_KEYS)
        return self


Length = Annotated[Quantity, quantity(Kind.LENGTH, above=0)]


class GeometryKeys(PipeKeys):
    """What both a line and a segment may set."""

    size: LineSize | None = declare(
        "nps, dn, nb, nominal size, nominal diameter, nominal bore, size nps, size dn, size nb, "
        "nominal size dn, nominal size nps, nominal diameter dn, diameter nominal nps, nd, "
        "nennweite"
    )
    """Nominal size, such as 4, 1-1/2" or DN100; for tube or plastic pipe, such as 110 mm."""
    schedule: Schedule | None = declare(
        "schedule no, wall schedule, schedule thickness, schedule wall thickness"
    )
    """Pipe schedule, such as 40, STD or 10S; SDR11 for plastic; type-L for copper tube."""
    pipe_class: Name | None = declare(
        "?class, ?spec, material class, material spec, class spec, pms, spec class code, "
        "class code, spec code, spec no, rohrklasse"
    )
    """A name from pipe_classes."""
    rise: Annotated[Quantity, quantity(Kind.LENGTH)] | None = declare(
        "elevation change, elevation difference, elevation diff, delta elevation, delta z, dz, "
        "height difference, elevation gain, static rise, net rise, change in elevation"
    )
    """Outlet elevation minus inlet elevation. Default: level."""
    fittings: Fittings | None = None
    """Counts by name, such as {gate-valve: 2}; or equipment, such as {FV-101: {cv: 40}}."""
    k: Annotated[float, number(minimum=0)] | None = declare(
        "sum k, total k, k total, k factor, fittings k, resistance coefficient"
    )
    """Further resistance, as a sum of resistance coefficients."""
    equivalent_length: Annotated[Quantity, quantity(Kind.LENGTH, minimum=0)] | None = declare(
        "fittings equivalent length"
    )
    """Further resistance, as a length of the same pipe."""


class Segment(GeometryKeys, KeyByKey):
    """A stretch of one size and slope. Bore, material and class default to the line's."""

    model_config = ConfigDict(json_schema_extra=at_most_one_of(BORE_KEYS))

    length: Length
    """Length of this segment, such as 40 m."""
    reducer: Annotated[str, keyword("sudden", "gradual")] | None = None
    """How the bore changes into this segment. gradual is a cone of 30°. Default: sudden."""
    notes: Text | None = None
    """Free text for the report."""

    @model_validator(mode="after")
    def _has_one_bore(self) -> Self:
        refuse_alternatives(self, BORE_KEYS)
        return self
