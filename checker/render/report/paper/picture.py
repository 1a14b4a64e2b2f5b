"""The one chart on a page: for a line, that which shows what governs it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from checker.model.outcomes import Status
from checker.render.failures import leading
from checker.render.report import charts
from checker.render.report.axis import Axis
from checker.render.report.charts import Chart, Frame, Trace
from checker.render.report.equipment.pump_chart import PumpChart
from checker.render.report.listing import GAP, LEADING
from checker.render.report.network.labels import Label
from checker.render.report.paper.parts import clipped
from checker.render.report.pattern_map import PatternMap
from checker.render.report.sheet import Sheet
from checker.result.lines import CaseResult, Check, LineResult
from checker.result.run import RuleSummary
from checker.units.kinds import Kind

_SPACE = 6.0  # above it and within it, as in `paged.css`
_MOST_LEGEND_LINES = 5
_FARTHEST_LIMIT = 8  # spans of the axis; a limit beyond would flatten the curves
_LEAST_SHARE_OF_CHOKE = 0.25
_OF_SPEED = {"mach", "velocity", "min_velocity", "inlet_velocity", "outlet_velocity", "momentum"}
_OF_CAPACITY = {"choking_margin", "choked_flow", "drop_fraction", "mass_flow"}
_LOSSES = (Kind.PRESSURE_DIFFERENCE, Kind.GRADIENT)


class PageChart(Chart):
    frame = Frame(width=280, height=132, left=42, right=254, top=7, bottom=116)


class Picture(NamedTuple):
    caption: Sequence[str]
    width: float
    panels: Sequence[tuple[Chart, Sequence[Label] | None]]  # one with labels has its axes' titles
    map: PatternMap | None
    legend: Sequence[str]

    @property
    def height(self) -> float:
        frames = [self.map.frame] if self.map else [chart.frame for chart, _ in self.panels]
        drawn = sum(self.width * frame.height / frame.width for frame in frames)
        return _SPACE + drawn + LEADING * (len(self.caption) + len(self.legend))


def limited_metric(check: Check | None, rules: Mapping[str, RuleSummary]) -> str | None:
    return rules[check.rule].metric if check and check.rule in rules else None


def capacity_cases(
    lines: Iterable[LineResult], rules: Mapping[str, RuleSummary]
) -> set[tuple[str, str]]:
    """Each line and case whose chart is that of drop against flow."""
    found = set()
    for line in lines:
        case, check = leading(line)
        metric = limited_metric(check, rules)
        # Far from the choke, the operating point would be lost in the chart's corner.
        flow, most = abs(case.metrics.get("mass_flow", 0)), case.metrics.get("choked_flow")
        is_loss = check is not None and check.kind in _LOSSES and check.bound == "max"
        if (
            getattr(case, "choked", False)
            or case.status is Status.INFEASIBLE
            or metric in _OF_CAPACITY
            or (is_loss and (most is None or flow > _LEAST_SHARE_OF_CHOKE * most))
        ):
            found.add((line.id, case.name))
    return found


def line_picture(
    sheet: Sheet, case: CaseResult, check: Check | None, metric: str | None, width: float
) -> Picture | None:
    """`check` governs the line, in that case, and limits that metric.

    Only one of the `capacity_cases` has the curve of its drop against flow.
    """
    kind = check.kind if check else None
    if chart := charts.capacity_chart(sheet.calculations[case.name], sheet.figures):
        is_drop = check and (metric or check.rule) in ("pressure_drop", "max-pressure-drop")
        return _of(chart, check if is_drop else None, _capacity_words(sheet, case), sheet, width)
    is_delivery = kind is Kind.PRESSURE and check is not None and check.bound == "min"
    if not is_delivery and (drawn := sheet.pattern_map()):
        marks = (f"●\xa0{f'{mark.label} ' * bool(mark.label)}{mark.case}." for mark in drawn.marks)
        legend = _legend(" ".join((*marks, drawn.caption)), width)
        return Picture(["Flow pattern"], 0.9 * width, (), drawn, legend)
    if not (profiles := sheet.profile_charts(by_velocity=metric != "mach")):
        return None
    if kind is Kind.VELOCITY or metric in _OF_SPEED:
        chart = profiles[1]
        is_drawn = kind is Kind.VELOCITY or (metric == "mach" and chart.y.title.startswith("Mach"))
    else:
        chart, is_drawn = profiles[0], kind is Kind.PRESSURE
    keys = " ".join(f"{key.label}\xa0{key.case}." for key in sheet.chart_keys() if key.label)
    return _of(chart, check if is_drawn else None, keys, sheet, width)


def pump_picture(plot: PumpChart, width: float) -> Picture:
    words = [f"{key.label}\xa0{key.case}." for key in plot.keys if key.label]
    words.append(f"●\xa0{'Duty point' if plot.has_curve else 'Head to buy'}, and NPSH available.")
    marks = {
        "best": "◊\xa0Best flow.",
        "given": "○\xa0Point as typed.",
        "required": "▬\xa0NPSH required.",
    }
    words += (text for shape, text in marks.items() if shape in plot.shapes)
    if plot.has_curve:
        words.append("Heavy lines: the pump’s head and NPSH required.")
    if any(key.dashes for key in plot.keys):
        words.append("Dashed: the head that the system asks.")
    if lacking := [*plot.without_system, *plot.not_worked]:
        words.append(f"No system curve is drawn for {', '.join(lacking)}.")
    return Picture(
        ["Head and NPSH against flow"], width, plot.panels, None, _legend(" ".join(words), width)
    )


def _capacity_words(sheet: Sheet, case: CaseResult) -> str:
    calculation, flow = sheet.calculations[case.name], sheet.figures.flow
    words = [f"Case {case.name}, with its inlet state held."]
    if calculation.operating_point:
        words.append(f"●\xa0Operating point, {flow(calculation.operating_point.flow)}.")
    elif "mass_flow" in case.metrics:
        words.append(f"The required {flow(case.metrics['mass_flow'])} has no operating point.")
    if calculation.choke:
        words.append(f"◊\xa0Choke, {flow(calculation.choke.flow)}.")
    return " ".join(words)


def _of(chart: Chart, check: Check | None, legend: str, sheet: Sheet, width: float) -> Picture:
    """WeasyPrint sets a drawing's text letter by letter, so the axes' titles are its caption."""
    chart = PageChart(chart.title, chart.x, chart.y, chart.traces, chart.marks)
    if check and check.limit is not None:
        figures = sheet.figures.at(check.local_atmosphere)
        chart = _with_limit(chart, figures.converted(check.limit, check.kind or Kind.NUMBER))
    along = chart.x.title[0].lower() + chart.x.title[1:]
    caption = f"{chart.y.title} against {along.replace('from the', 'distance from the')}"
    lines = clipped(caption, width - GAP, 2, bold=True)
    return Picture(lines, width, [(chart, None)], None, _legend(legend, width))


def _with_limit(chart: PageChart, limit: float) -> PageChart:
    y = chart.y
    if abs(y.share(limit) - 0.5) > _FARTHEST_LIMIT:
        return chart
    line = Trace([(chart.x.start, limit), (chart.x.end, limit)], "limit", "10 2", 0.6)
    # A little is added beyond the limit, which would be lost on the chart's edge.
    beyond = limit + (limit - (y.start + y.end) / 2) / 10
    is_within = 0.01 < y.share(limit) < 0.99
    axis = y if is_within else Axis.covering(y.title, [y.start, y.end, beyond])
    return replace(chart, y=axis, traces=[*chart.traces, line])


def _legend(text: str, width: float) -> list[str]:
    return clipped(text, width - GAP, _MOST_LEGEND_LINES) if text else []
