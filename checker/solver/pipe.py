"""One segment of many cases, the fluid in it, and what a flow model says of it.

Below `lines.solve`, a batch is uniform: one phase, one equation of state, one method and one
number of segments. Arrays with two axes have the case last, so that columns broadcast against them.
"""

from collections.abc import Callable
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple, assert_never

import numpy as np
from numpy.polynomial.legendre import Legendre

from checker.frozen import frozen
from checker.model.batch import (
    Batch,
    Bools,
    EquationOfState,
    Floats,
    Friction,
    GasState,
    Ints,
    Phase,
)
from checker.solver.friction import darcy_factor
from checker.solver.hazen_williams import implied_factor
from checker.solver.numerics.tables import gas_state
from checker.solver.solution import STATIONS


def lobatto_rule(count: int) -> tuple[Floats, Floats]:
    """Gauss-Lobatto nodes and weights on [0, 1], as columns. Both ends are nodes."""
    polynomial = Legendre.basis(count - 1)
    # The roots are all real, but numpy 2.5 returns them as complex numbers.
    nodes = np.concatenate([[-1.0], polynomial.deriv().roots().real, [1.0]])
    weights = 1 / (count * (count - 1) * polynomial(nodes) ** 2)
    return (nodes[:, None] + 1) / 2, weights[:, None]


NODES, WEIGHTS = lobatto_rule(STATIONS)


# The Darcy factor, from the cases, their flow and the bore.
FrictionLaw = Callable[[Batch, Floats, Floats], Floats]


@frozen(eq=False, kw_only=True)
class WithOwnFriction(Batch):
    """The cases of a method that has a friction law of its own."""

    own_friction: FrictionLaw


def subset(cases: Batch, rows: Ints) -> Batch:
    """The cases at these rising, distinct rows."""
    return cases if len(rows) == len(cases) else cases.take(rows)


def phase_of(cases: Batch) -> Phase:
    return Phase(cases.phase.item(0))


def equation_of(cases: Batch) -> EquationOfState | None:
    return cases.equations[cases.equation[0]] if cases.equation[0] >= 0 else None


def fluid_state(cases: Batch, pressure: Floats, temperature: Floats) -> GasState:
    """Properties of the cases' fluid. A liquid has only a density and a viscosity.

    Of a gas with a liquid, they are the gas's.
    """
    if (equation := equation_of(cases)) is not None:
        if pressure.ndim == 1 and np.shape(temperature) == pressure.shape:
            return gas_state(equation, pressure, temperature)
        flat = gas_state(
            equation, pressure.ravel(), np.broadcast_to(temperature, pressure.shape).ravel()
        )
        return GasState(*(column.reshape(pressure.shape) for column in flat))
    ones = np.ones_like(pressure)
    match phase := phase_of(cases):
        case Phase.LIQUID:
            return GasState(cases.density * ones, cases.viscosity * ones, *[np.nan * ones] * 4)
        case Phase.GAS | Phase.TWO_PHASE:
            work = cases.gas_constant * temperature * ones
        case _:
            assert_never(phase)
    return GasState(
        density=pressure / work,
        viscosity=cases.viscosity * ones,
        sound_speed=np.sqrt(cases.gamma * work),
        heat_capacity=cases.gas_constant * cases.gamma / (cases.gamma - 1) * ones,
        compressibility=1 / pressure,
        expansivity=ones / temperature,
    )


def enthalpy_slope(state: GasState, temperature: Floats) -> Floats:
    """dh/dp at constant temperature, (1 - alpha T) / rho: the source of Joule-Thomson cooling."""
    return (1 - state.expansivity * temperature) / state.density


@frozen(eq=False)
class Pipe:
    """The segment at `index` of each case, carrying `flow`."""

    cases: Batch
    index: int
    flow: Floats

    def _column(self, column: Floats) -> Floats:
        return column[self.index :: self.cases.segment_count[0]]

    @cached_property
    def diameter(self) -> Floats:
        return self._column(self.cases.segments.diameter)

    @cached_property
    def length(self) -> Floats:
        return self._column(self.cases.segments.length)

    @cached_property
    def rise(self) -> Floats:
        return self._column(self.cases.segments.rise)

    @property
    def expansion_k(self) -> Floats:
        return self._column(self.cases.segments.expansion_k)

    @property
    def area(self) -> Floats:
        return np.pi / 4 * self.diameter**2

    @cached_property
    def flux(self) -> Floats:
        return self.flow / self.area

    def take(self, rows: Ints) -> "Pipe":
        return Pipe(subset(self.cases, rows), self.index, self.flow[rows])

    def reynolds(self, viscosity: Floats) -> Floats:
        return self.flux * self.diameter / viscosity

    def friction_factor(self, viscosity: Floats) -> Floats:
        cases = self.cases
        if isinstance(cases, WithOwnFriction):
            return cases.own_friction(cases, self.flow, self.diameter) * np.ones_like(viscosity)
        by_c, explicit, fixed = self._friction_laws
        if fixed is not None and fixed.all():
            return cases.fixed_friction * np.ones_like(viscosity)
        if by_c is not None:
            implied = implied_factor(self.flow / cases.density, cases.fixed_friction, self.diameter)
            if by_c.all():
                return implied * np.ones_like(viscosity)
        factor = darcy_factor(self.reynolds(viscosity), self._relative_roughness, explicit)
        if by_c is not None:
            factor = np.where(by_c, implied, factor)
        return factor if fixed is None else np.where(fixed, cases.fixed_friction, factor)

    @cached_property
    def _friction_laws(self) -> tuple[Bools | None, Bools, Bools | None]:
        """The cases by Hazen-Williams, by Swamee-Jain and with a fixed factor; None for none."""
        law = self.cases.friction
        by_c, fixed = law == int(Friction.HAZEN_WILLIAMS), law == int(Friction.FIXED)
        explicit = law == int(Friction.SWAMEE_JAIN)  # numpy is slow to compare with an enum
        return by_c if by_c.any() else None, explicit, fixed if fixed.any() else None

    @cached_property
    def _relative_roughness(self) -> Floats:
        return self._column(self.cases.segments.roughness) / self.diameter

    def resistance(self, viscosity: Floats) -> Floats:
        """N = f (L + equivalent length) / D + K."""
        segments = self.cases.segments
        length = self.length + self._column(segments.equivalent_length)
        return self.friction_factor(viscosity) * length / self.diameter + self._column(segments.k)


class Step(NamedTuple):
    """The far end of a segment, or its choking point if that comes first."""

    drop: Floats  # kept apart from the pressure, since it can be below the pressure's round-off
    temperature: Floats
    choking_length: Floats  # to the choking point, over the segment's; under 1 if it chokes


class Ends(NamedTuple):
    inlet_pressure: Floats
    inlet_temperature: Floats
    outlet_pressure: Floats
    outlet_temperature: Floats


class Trace(NamedTuple):
    """The state along a solved segment, a row per station."""

    fraction: Floats  # of the segment's length
    pressure: Floats
    temperature: Floats
    static_drop: Floats
    acceleration_drop: Floats | None = None  # None for all of it: G (v2 - v1)


class Choking(Enum):
    NEVER = auto()
    ISOTHERMAL = auto()  # at v = sqrt(dp/drho) at constant temperature, which is sqrt(ZRT/M)
    SONIC = auto()  # at the speed of sound
    AS_ISOTHERMAL = auto()  # the model cannot tell, so isothermal flow decides for it


class Model(NamedTuple):
    """A way of calculating one segment.

    `downstream(pipe, pressure, temperature, to_choke)` starts at the inlet. Where `to_choke` is
    set it gives the choking point even if that lies past the end. `upstream(pipe, pressure,
    temperature)` gives the drop from the outlet; a model whose temperature changes has none.
    """

    downstream: Callable[[Pipe, Floats, Floats, Bools], Step]
    upstream: Callable[[Pipe, Floats, Floats], Floats] | None
    trace: Callable[[Pipe, Ends], Trace]
    chokes: Choking
    tolerance: float = 1e-13  # to which an unknown flow or pressure is worth solving

    def choking_speed(self, state: GasState) -> Floats:
        if self.chokes is Choking.SONIC:
            return state.sound_speed
        return (state.density * state.compressibility) ** -0.5
