"""The table of equipment, which also knows what lies downstream of each pump."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.judge.subjects.table import Table
from checker.model.batch import Bools, Floats
from checker.model.equipment import DeviceState, Equipment
from checker.solver.networks.solution import Duty, Remark


class Exposure(NamedTuple):
    """A line that a pump's shut-off pressure reaches."""

    line: str
    pressure: float  # at its lowest point
    design_pressure: float  # NaN if it states none


@dataclass(eq=False, kw_only=True)
class Items(Table):
    given: Sequence[Equipment | None]
    duties: Sequence[Duty | None]  # None without a solution
    exposed: Mapping[int, Sequence[Exposure]]  # by the row of a pump
    reporting: frozenset[int]  # the rows that say why a case without lines has no solution

    @cached_property
    def in_service(self) -> Bools:
        """Solved, and neither closed by hand nor cut off from every known pressure."""
        is_open = np.array([bool(one and not one.is_shut) for one in self.given], dtype=bool)
        known = np.isfinite(np.fmax(self.metric("inlet_pressure"), self.metric("outlet_pressure")))
        known |= self.having("state", DeviceState.STALLED)
        return self.solved & is_open & known

    @property
    def working(self) -> Bools:
        """In service, and not closed by the pressures at its ends."""
        return self.in_service & ~self.having("state", DeviceState.CLOSED)

    def remarked(self, remark: Remark) -> Bools:
        return np.array([bool(duty and remark in duty.remarks) for duty in self.duties], dtype=bool)

    def as_solved(self, name: str) -> Floats:
        """A metric or a term of the equations, on whatever the solver had to assume."""
        found = (duty and duty.metrics.get(name, duty.working.get(name)) for duty in self.duties)
        return np.array(list(found), dtype=np.float64)

    def reports_unsolved(self, row: int) -> bool:
        return row in self.reporting


def listed(lines: Sequence[str], most: int) -> str:
    """Such as: lines "A", "B" and 3 more."""
    more = f" and {len(lines) - most:,} more" if len(lines) > most else ""
    names = ", ".join(f'"{line}"' for line in lines[:most])
    return f"line{'s' * (len(lines) > 1)} {names}{more}"
