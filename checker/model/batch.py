"""What the solver is given: SI columns, absolute pressures, NaN for what is not known."""

from collections.abc import Hashable, Iterator
from dataclasses import fields, replace
from enum import IntEnum
from functools import cached_property
from typing import Any, NamedTuple, Protocol, Self, runtime_checkable

import numpy as np
from numpy.typing import NDArray

from checker.frozen import frozen

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]


class Choice(IntEnum):
    """A keyword of the spec format, stored in a column as its number."""

    @cached_property
    def keyword(self) -> str:
        return self.name.lower().replace("_", "-")

    @classmethod
    def named(cls, keyword: str) -> Self:
        return cls[keyword.upper().replace("-", "_")]


class Phase(Choice):
    GAS = 0
    LIQUID = 1
    TWO_PHASE = 2


class FlowPattern(Choice):
    STRATIFIED = 0
    INTERMITTENT = 1
    ANNULAR = 2
    BUBBLY = 3


class Friction(Choice):
    COLEBROOK = 0
    SWAMEE_JAIN = 1
    FIXED = 2
    HAZEN_WILLIAMS = 3  # `fixed_friction` is then the C factor


class GasState(NamedTuple):
    """Properties at one pressure and temperature per row."""

    density: Floats
    viscosity: Floats
    sound_speed: Floats
    heat_capacity: Floats  # cp, J/(kg K)
    compressibility: Floats  # (d ln density / d p) at constant T, 1/Pa
    expansivity: Floats  # -(d ln density / d T) at constant p, 1/K


class EquationOfState(Hashable, Protocol):
    """A named gas, as the solver sees it. Every method gives NaN where it has no answer."""

    def gas_state(self, pressure: Floats, temperature: Floats) -> GasState:
        """Gas properties, continued past the dew line so that trial states stay defined."""

    def dew_temperature(self, pressure: Floats) -> Floats:
        """The temperature below which the fluid is no gas; 0 where it never condenses."""

    def condenses(self, pressure: Floats, temperature: Floats) -> Bools:
        """Whether the state is too wet to count as a gas."""

    def covers(self, pressure: Floats, temperature: Floats) -> Bools:
        """Whether the state is inside the range that the equation was fitted to."""


@runtime_checkable
class DenseEquation(EquationOfState, Protocol):
    """A pure fluid from the liquid's side: its states are continued past the bubble line."""

    @property
    def critical_temperature(self) -> float: ...

    @property
    def critical_pressure(self) -> float: ...

    def bubble_pressure(self, temperature: Floats) -> Floats:
        """The vapour pressure; above the critical temperature, the critical pressure."""


class Saturation(NamedTuple):
    """A pure fluid's two phases in equilibrium, at one pressure per row."""

    temperature: Floats
    liquid_density: Floats
    gas_density: Floats
    liquid_viscosity: Floats
    gas_viscosity: Floats
    surface_tension: Floats
    liquid_enthalpy: Floats
    gas_enthalpy: Floats
    gas_heat_capacity: Floats
    gas_expansivity: Floats


@runtime_checkable
class BoilingFluid(Hashable, Protocol):
    """A pure fluid that may boil or flash. Every method gives NaN where it has no answer."""

    @property
    def boiling_range(self) -> tuple[float, float]:
        """The lowest and highest pressures of `saturation`."""

    def saturation(self, pressure: Floats) -> Saturation: ...

    def enthalpy(self, pressure: Floats, temperature: Floats) -> Floats:
        """Of the one phase that is stable there."""


@frozen(eq=False)
class Segments:
    """A row per segment and case, in the order of the cases and then of the flow."""

    diameter: Floats
    length: Floats  # NaN for a line that is checked at one condition; it has one segment
    rise: Floats
    roughness: Floats
    k: Floats  # all resistance spread along the segment, on its own velocity
    equivalent_length: Floats
    expansion_k: Floats  # the loss into a wider next segment, on this one's exit velocity

    def take(self, rows: Ints) -> "Segments":
        return Segments(*(getattr(self, field.name)[rows] for field in fields(self)))


@frozen(eq=False)
class Batch:
    """A row per case. Exactly one of flow and the two pressures is NaN, given a length."""

    segments: Segments
    segment_count: Ints
    method: Ints  # the code of a keyword: see `solver.methods`
    eta_threshold: Floats
    friction: Ints  # Friction
    fixed_friction: Floats
    efficiency: Floats
    heat_transfer: Floats  # U on the inner surface; 0 for none
    ambient: Floats

    flow: Floats  # kg/s, or m3/s at the end whose pressure is given
    flow_is_volume: Bools
    inlet_pressure: Floats
    outlet_pressure: Floats
    temperature: Floats  # NaN if saturated, or if a fluid given by density states none
    temperature_at_outlet: Bools
    saturated: Bools

    phase: Ints  # Phase
    gas_constant: Floats  # Z R / M of a constant-property gas; p / density without a temperature
    molar_mass: Floats  # of any gas; NaN where it is not known
    gamma: Floats  # of a constant-property gas
    viscosity: Floats  # of a constant-property gas, or any liquid
    density: Floats  # of a liquid
    vapor_pressure: Floats  # of a liquid; NaN where it is not known
    equation: Ints  # a named gas's index in `equations`, otherwise -1
    equations: tuple[EquationOfState, ...] = ()
    # The state before a let-down that feeds the line; None if no case has one.
    upstream_pressure: Floats | None = None
    upstream_temperature: Floats | None = None
    from_vessel: Bools | None = None  # the inlet's state is that of the fluid at rest
    from_level: Bools | None = None  # the vessel's state is that of a level above the nozzle
    dense_equation: NDArray[np.object_] | None = None  # a pure named fluid's, otherwise None
    compressibility: Floats | None = None  # of a pure named liquid, as stated; otherwise NaN
    # Results that nothing will read. The slow ones of a two-phase case are then left unknown.
    unread: frozenset[str] = frozenset()
    solves: Bools | None = None  # false where an input is lacking, so that any column may be NaN

    # Two-phase cases; None if there are none. `flow` is the mass flow of both phases, and none
    # leaves a vessel. They are of two kinds:
    # - A gas with a liquid, at one temperature and `quality`. The gas is in the columns above, by
    #   constants or by `equation`. `density` and `vapor_pressure` are NaN.
    # - A pure fluid, `boiling`, with `equation` -1 and no other property or temperature. `quality`
    #   is that at the inlet if its pressure is given, otherwise at the outlet. Where it is NaN the
    #   fluid comes from rest at `upstream_pressure` and `upstream_temperature`, which is NaN for
    #   saturated liquid.
    quality: Floats | None = None  # the gas's share of the mass flow
    liquid_density: Floats | None = None
    liquid_viscosity: Floats | None = None
    surface_tension: Floats | None = None  # of a pure fluid, NaN for its own
    boiling: NDArray[np.object_] | None = None  # a `BoilingFluid` (a `NamedFluid`), otherwise None

    def __len__(self) -> int:
        return len(self.segment_count)

    @property
    def first_segment(self) -> Ints:
        return np.cumsum(self.segment_count) - self.segment_count

    def segment_rows(self, rows: Ints) -> Ints:
        """The rows of `segments` that belong to these cases, in order."""
        if len(self.segments.diameter) == len(self):
            return np.asarray(rows)
        counts = self.segment_count[rows]
        shift = self.first_segment[rows] - (np.cumsum(counts) - counts)
        return np.repeat(shift, counts) + np.arange(counts.sum())

    def take(self, rows: Ints) -> "Batch":
        """These cases as a batch of their own. Rows may repeat."""
        columns: dict[str, Any] = {
            field.name: column[rows]
            for field in fields(self)
            if isinstance(column := getattr(self, field.name), np.ndarray)
        }
        return replace(self, segments=self.segments.take(self.segment_rows(rows)), **columns)


def groups(*keys: np.ndarray) -> Iterator[Ints]:
    """The rows that share each combination of keys, rising."""
    if len(keys[0]) and all((key == key[0]).all() for key in keys):
        yield np.arange(len(keys[0]))
    elif len(keys[0]):
        order = np.lexsort(keys)
        changes = np.any([key[order][1:] != key[order][:-1] for key in keys], axis=0)
        yield from np.split(order, np.flatnonzero(changes) + 1)
