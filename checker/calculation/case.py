"""One row of the solver's input and output, as plain numbers."""

import math
from functools import cached_property

from checker.frozen import frozen
from checker.model.batch import Batch, Phase
from checker.solver.method import Method
from checker.solver.methods import isothermal, method_of
from checker.solver.pipe import Choking
from checker.solver.solution import Failure, Solution
from checker.solver.working import End, Segment

_NUMBERS = Segment._fields[: Segment._fields.index("inlet")]


@frozen
class Case:
    batch: Batch
    solution: Solution
    row: int
    segment_rows: range

    def metric(self, name: str) -> float:
        return float(self.solution.metrics[name].item(self.row))

    def given(self, name: str) -> float:
        return float(getattr(self.batch, name).item(self.row))

    def along(self, name: str) -> list[float]:
        """At each station of each segment, from the inlet."""
        rows, column = self.segment_rows, getattr(self.solution.profile, name)
        values: list[float] = column[rows.start : rows.stop].ravel().tolist()
        return values

    @cached_property
    def method(self) -> Method:
        return method_of(self.solution.method[self.row], self.phase, self.named_gas)

    @property
    def equation_used(self) -> Method:
        """Choked between two pressures, a shortcut takes over the isothermal solution."""
        is_shortcut = self.method.chokes is Choking.AS_ISOTHERMAL
        taken_over = is_shortcut and self.choked and math.isnan(self.given("flow"))
        return isothermal.METHOD if taken_over else self.method

    @cached_property
    def failure(self) -> Failure:
        return Failure(self.solution.failure[self.row])

    @property
    def choked(self) -> bool:
        return bool(self.solution.choked[self.row])

    @cached_property
    def phase(self) -> Phase:
        return Phase(self.batch.phase[self.row])

    @cached_property
    def can_choke(self) -> bool:
        return self.method.chokes is not Choking.NEVER

    @cached_property
    def named_gas(self) -> bool:
        return bool(self.batch.equation[self.row] >= 0)

    @cached_property
    def from_vessel(self) -> bool:
        return self.batch.from_vessel is not None and bool(self.batch.from_vessel[self.row])

    @cached_property
    def has_length(self) -> bool:
        return not math.isnan(self.batch.segments.length[self.segment_rows[0]])

    @cached_property
    def segments(self) -> list[Segment]:
        return [self._segment(row) for row in self.segment_rows]

    def _segment(self, row: int) -> Segment:
        geometry, profile = self.batch.segments, self.solution.profile
        columns = vars(profile) | vars(geometry)
        inlet, outlet = (
            End._make([columns[name].item(row, station) for name in End._fields])
            for station in (0, -1)
        )
        return Segment(
            **{name: columns[name].item(row) for name in _NUMBERS},
            inlet=inlet,
            outlet=outlet,
            flow=self.metric("mass_flow"),
            molar_mass=self.given("molar_mass"),
            gamma=self.given("gamma"),
            efficiency=self.given("efficiency"),
            named_gas=self.named_gas,
        )
