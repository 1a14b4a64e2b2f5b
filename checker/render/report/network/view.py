"""One case of a network, with all that its schematic and its columns of a table show."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from checker.frozen import frozen
from checker.model.outcomes import Status
from checker.render.report.figures import Figures
from checker.render.report.network.layout import Layout
from checker.render.report.network.rows import LineRow
from checker.result.networks import NetworkCaseResult, NodeResult
from checker.units.display import format_number
from checker.units.kinds import Kind


@frozen
class CaseView:
    case: NetworkCaseResult
    lines: Sequence[LineRow]
    kinds: Mapping[str, str]  # by node
    layout: Layout
    figures: Figures

    @cached_property
    def cut_off(self) -> frozenset[str]:
        return cut_off_nodes(self.case)

    @property
    def is_solved(self) -> bool:
        return self.case.status is Status.SOLVED

    def role(self, node: NodeResult) -> str:
        kind = self.kinds[node.id]
        if kind == "valve":
            return f"{node.valve or 'relief'} valve"
        if kind == "junction" and node.inflow is None:
            return ""  # unsolved, so it may have a demand
        return "fixed pressure" if kind == "fixed" else kind

    def residuals(self) -> str:
        parts = []
        if (mass := self.case.mass_residual) is not None:
            parts.append(f"worst mass imbalance at a node, {_rough(mass)} of the flow")
        if (miss := self.case.pressure_residual) is not None and self.lines:
            kind = Kind.PRESSURE_DIFFERENCE
            shown = f"{_rough(self.figures.converted(miss, kind))}\xa0{self.figures.unit(kind)}"
            parts.append(f"worst pressure mismatch on a line, {shown}")
        return "; ".join(parts)


def cut_off_nodes(case: NetworkCaseResult) -> frozenset[str]:
    """Those that a solved case leaves with no pressure."""
    nodes = case.nodes if case.status is Status.SOLVED else ()
    return frozenset(node.id for node in nodes if node.pressure is None)


def _rough(residual: float) -> str:
    return format_number(residual, 2)
