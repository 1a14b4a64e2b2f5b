"""The nodes, lines and equipment of one case, as its schematic and tables read them."""

from typing import NamedTuple

from checker.model.outcomes import Outcome
from checker.result.lines import CaseResult, Check
from checker.result.networks import EquipmentResult, Link, NodeResult
from checker.result.ranking import check_rank, rank

CLOSED, CUT_OFF = "closed", "cut off"


class LineRow(NamedTuple):
    link: Link
    case: CaseResult | None  # None where the run has no result for it
    is_bottleneck: bool
    shut: str = ""  # CLOSED or CUT_OFF, if it is either

    @property
    def outcome(self) -> Outcome | None:
        return self.case.outcome if self.case else Outcome.NOT_EVALUATED

    @property
    def checks(self) -> tuple[Check, ...]:
        return self.case.checks if self.case else ()

    @property
    def flow(self) -> float | None:
        """Negative where it runs from `to` to `from`."""
        return self.metric("mass_flow")

    def metric(self, name: str) -> float | None:
        return self.case.metrics.get(name) if self.case else None


Row = NodeResult | LineRow | EquipmentResult


def node_kind(node: NodeResult) -> str | None:
    """None where this case shows no flow to or from outside."""
    if node.set_pressure is not None or node.valve:
        return "valve"
    if node.is_fixed:
        return "fixed"
    if not node.inflow:
        return None
    return "supply" if node.inflow > 0 else "demand"


def governing_check(row: Row) -> Check | None:
    return min(row.checks, key=check_rank, default=None)


def urgency(row: Row) -> tuple[int, float]:
    """Sorts the worst outcome first, and then the least margin."""
    check = governing_check(row)
    return rank(row.outcome, check.margin if check else None)
