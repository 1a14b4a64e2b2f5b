"""What a network's part of the report shows, arranged for `templates/networks.html`."""

from collections.abc import Iterator, Mapping
from functools import cached_property

from checker.frozen import frozen
from checker.model.outcomes import Outcome, Status
from checker.render.report.figures import Figures
from checker.render.report.network import rows
from checker.render.report.network.layout import Layout, lay_out
from checker.render.report.network.path_chart import CASES_PER_CHART, Paths, paths_of
from checker.render.report.network.schematic import Schematic, draw
from checker.render.report.network.tables import Listed, tables_of
from checker.render.report.network.view import CaseView, cut_off_nodes
from checker.result.lines import Check, LineResult
from checker.result.networks import EquipmentResult, Link, NetworkResult
from checker.result.ranking import check_rank


@frozen
class Section:
    network: NetworkResult
    lines: Mapping[str, LineResult]
    figures: Figures

    @cached_property
    def equipment(self) -> list[EquipmentResult]:
        """Each item once."""
        return list({i.id: i for case in self.network.cases for i in case.equipment}.values())

    @cached_property
    def layout(self) -> Layout:
        """One for all cases, starting from a fixed pressure: with equipment, one that feeds it."""
        nodes = [node for case in self.network.cases for node in case.nodes]
        if self.equipment:
            nodes.sort(key=lambda node: (node.inflow or 0) <= 0)
        nodes.sort(key=lambda node: not node.is_fixed)
        items = [Link(item.id, item.start, item.end) for item in self.equipment]
        return lay_out([node.id for node in nodes], self.network.links, items)

    @cached_property
    def views(self) -> list[CaseView]:
        cases = {
            (link.line, case.name): case
            for link in self.network.links
            if link.line in self.lines
            for case in self.lines[link.line].cases
        }
        usual = {
            node.id: kind
            for case in self.network.cases
            for node in case.nodes
            if (kind := rows.node_kind(node)) in ("supply", "demand")
        }
        views = []
        for case in self.network.cases:
            kinds = {n.id: rows.node_kind(n) or usual.get(n.id, "junction") for n in case.nodes}
            cut_off, closed = cut_off_nodes(case), dict.fromkeys(case.closed_lines, rows.CLOSED)
            lines = [
                rows.LineRow(
                    link,
                    cases.get((link.line, case.name)),
                    link.line == case.bottleneck,
                    closed.get(link.line, rows.CUT_OFF if link.start in cut_off else ""),
                )
                for link in self.network.links
            ]
            views.append(CaseView(case, lines, kinds, self.layout, self.figures))
        return views

    @cached_property
    def drawings(self) -> dict[str, Schematic]:
        """By case, but for those that are skipped."""
        return {view.case.name: draw(view) for view in self._checked_views}

    @property
    def _checked_views(self) -> list[CaseView]:
        return [view for view in self.views if view.case.status is not Status.SKIPPED]

    def tables(self, paged: bool) -> Iterator[Listed]:
        return tables_of(self._checked_views, paged=paged)

    def paths(self) -> Iterator[Paths]:
        cases = [case for case in self.network.cases if len(case.path) > 1]
        for start in range(0, len(cases), CASES_PER_CHART):
            yield paths_of(cases[start : start + CASES_PER_CHART], self.figures)

    def governing(self, view: CaseView) -> tuple[str, Check] | None:
        """A failure comes first. A check that passes with no figure says nothing."""
        checks = [(node.id, check) for node in view.case.nodes for check in node.checks]
        checks += ((item.id, check) for item in view.case.equipment for check in item.checks)
        checks += ((row.link.line, check) for row in view.lines for check in row.checks)
        telling = (
            (check.outcome is not Outcome.FAIL, check_rank(check), place)
            for place, (_, check) in enumerate(checks)
            if check.margin is not None or check.outcome is not Outcome.PASS
        )
        first = min(telling, default=None)
        return checks[first[-1]] if first else None
