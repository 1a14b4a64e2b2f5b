"""Each case of each network, beside its solution."""

from collections.abc import Sequence
from typing import NamedTuple

from checker.design.networks.resolved import NetworkCase, ResolvedNetwork
from checker.model.outcomes import Status
from checker.solver.networks.solution import NetworkSolution


class SolvedCase(NamedTuple):
    case: NetworkCase
    solution: NetworkSolution | None  # None if skipped, or if its input is bad
    status: Status
    reason: str  # why it is not solved; names the node and the bottleneck of a shortage
    # These two are as in `Boundary`.
    atmospheres: Sequence[float] = ()
    openings: Sequence[int] = ()
    at_fault: int | None = None  # in `case.equipment`: the item on which `reason` is reported
    mend: str = ""


class SolvedNetwork(NamedTuple):
    network: ResolvedNetwork
    cases: tuple[SolvedCase, ...]
