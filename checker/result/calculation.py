"""One case's calculation, laid out so that it can be followed by hand."""

from collections.abc import Callable, Sequence
from dataclasses import field
from math import nan
from typing import NamedTuple

from checker.design.design import InputValue
from checker.frozen import frozen
from checker.model.equipment import PumpPoint
from checker.units.kinds import Kind


class Figure(NamedTuple):
    label: str
    value: float  # SI
    kind: Kind


class Step(NamedTuple):
    """An equation, the same with its numbers (always SI), and what it gives."""

    title: str
    equation: str
    numbers: str
    result: str


class Station(NamedTuple):
    position: float
    pressure: float
    temperature: float | None
    velocity: float
    mach: float | None


class CurvePoint(NamedTuple):
    flow: float
    drop: float


@frozen
class PatternPlace:
    """The place in a two-phase line that gave its flow pattern. Velocities are superficial."""

    gas_velocity: float
    liquid_velocity: float
    angle: float  # radians upward from level
    # The pattern there at other velocities: for each of the liquid's, one for each of the gas's.
    patterns: Callable[[Sequence[float], Sequence[float]], list[list[str]]] = field(compare=False)


@frozen
class Calculation:
    inputs: tuple[InputValue, ...]
    assumptions: tuple[str, ...]
    properties: tuple[Figure, ...] = ()
    method_reason: str = ""  # which method was used and why, as a sentence
    steps: tuple[Step, ...] = ()
    stations: tuple[Station, ...] = ()  # empty without a length or a solution
    curve: tuple[CurvePoint, ...] = ()  # drop against flow, the inlet state held; needs a length
    choke: CurvePoint | None = None
    operating_point: CurvePoint | None = None
    by_method: tuple[Figure, ...] = ()  # of a two-phase case: what each of the five gives
    pattern_place: PatternPlace | None = None

    @staticmethod
    def of_givens(inputs: tuple[InputValue, ...], assumptions: tuple[str, ...]) -> "Calculation":
        """With no working. Every case of a large report has one, so the defaults are not set."""
        made = object.__new__(Calculation)
        vars(made).update(inputs=inputs, assumptions=assumptions)
        return made


class Datum(NamedTuple):
    """An entry of an item's data sheet."""

    label: str
    value: float | str  # SI, or words
    kind: Kind = Kind.NUMBER
    is_assumed: bool = False
    atmosphere: float | None = None  # at its own height, where that is not the network's


@frozen
class PumpCurves:
    """A pump in one case, at that case's speed. Flows are m3/s and heads are m."""

    speed: float
    curve: tuple[PumpPoint, ...]  # close enough to draw; empty for a pump with a duty flow
    points: tuple[PumpPoint, ...]  # those that were typed
    best: PumpPoint | None
    duty: PumpPoint | None  # None if it is closed, or its case has no solution
    # The head that the rest of the network asks of it. Each call solves that several times.
    system: Callable[[], tuple[PumpPoint, ...]] = field(compare=False, default=tuple)
    npsh_available: float = nan


@frozen
class EquipmentCalculation(Calculation):
    ratings: tuple[Datum, ...] = ()  # where it stands, and what is stated of it
    duty: tuple[Datum, ...] = ()  # its fluid and its results
    pump: PumpCurves | None = None
