"""What a network's tables of equipment, nodes and lines hold."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from checker.model.outcomes import Outcome
from checker.render.report.equipment.wording import duty_phrase, kind_name
from checker.render.report.network.grid import Cell, Entry, Grid, Head, Note, grids
from checker.render.report.network.rows import CUT_OFF, LineRow, Row, urgency
from checker.render.report.network.view import CaseView
from checker.render.wording import waiver_sentence
from checker.result.lines import Check
from checker.result.networks import EquipmentResult, NodeResult
from checker.result.ranking import check_rank, worst
from checker.units.kinds import Kind

MOST_ROWS_ON_PAPER = 100

Part = TypeVar("Part", NodeResult, LineRow, EquipmentResult)
Visits = Sequence[tuple[CaseView, Part]]  # one subject, in each case

_OF_NODES = {
    "elevation": ("Elev.", Kind.LENGTH),
    "temperature": ("Temp.", Kind.TEMPERATURE),
    "molar_mass": ("Mol. mass", Kind.MOLAR_MASS),
    "pressure": ("Press.", Kind.PRESSURE),
    "inflow": ("Flow in", Kind.MASS_FLOW),
}
_OF_LINES = {
    "mass_flow": ("Flow", Kind.MASS_FLOW),
    "pressure_drop": ("Drop", Kind.PRESSURE_DIFFERENCE),
    "velocity": ("Vel.", Kind.VELOCITY),
}
_OF_EQUIPMENT = {
    "mass_flow": ("Flow", Kind.MASS_FLOW),
    "inlet_pressure": ("In", Kind.PRESSURE),
    "outlet_pressure": ("Out", Kind.PRESSURE),
}


class Listed(NamedTuple):
    kind: str  # "equipment", "nodes" or "links"
    title: str
    grids: list[Grid]
    left_out: str  # such as "900, of which 3 did not pass"; empty where all are listed


def tables_of(views: Sequence[CaseView], *, paged: bool) -> Iterator[Listed]:
    """Every row as written or, where paper would not hold them, the most urgent."""

    def listed(
        names: tuple[str, str],
        parts_of: Callable[[CaseView], Sequence[Part]],
        entry: Callable[[Visits[Part]], Entry],
        heads: Sequence[Head],
        steady: int = 0,
    ) -> Iterator[Listed]:
        subjects = list(zip(*map(parts_of, views), strict=True))
        hidden: list[tuple[Part, ...]] = []
        if paged and len(subjects) > MOST_ROWS_ON_PAPER:
            subjects.sort(key=lambda parts: min(map(urgency, parts)))
            subjects, hidden = subjects[:MOST_ROWS_ON_PAPER], subjects[MOST_ROWS_ON_PAPER:]
        if entries := [entry(list(zip(views, parts, strict=True))) for parts in subjects]:
            cases = [view.case for view in views]
            yield Listed(*names, list(grids(cases, heads, entries, steady)), _left_out(hidden))

    if not views:
        return
    of_items, of_nodes, of_lines = (
        [Head(title, views[0].figures.unit(kind)) for title, kind in columns.values()]
        for columns in (_OF_EQUIPMENT, _OF_NODES, _OF_LINES)
    )
    yield from listed(("equipment", "Equipment"), lambda v: v.case.equipment, _item, of_items)
    yield from listed(("nodes", "Node"), lambda v: v.case.nodes, _node, of_nodes, steady=3)
    yield from listed(("links", "Line"), lambda v: v.lines, _line, [*of_lines, Head("Mach", "")])


def _left_out(hidden: Sequence[Sequence[Row]]) -> str:
    count = sum(any(p.outcome not in (None, Outcome.PASS) for p in parts) for parts in hidden)
    remark = f"of which {count:,} did not pass" if count else "none of which has a finding"
    return f"{len(hidden):,}, {remark}" if hidden else ""


def _finding(view: CaseView, node: NodeResult, check: Check) -> Note:
    if check.outcome is Outcome.PASS and check.value is not None and check.value == node.pressure:
        terms = (*view.figures.limits(check), view.figures.margin(check))  # the value is above it
        return Note(f"{check.rule}: {', '.join(filter(None, terms))}", check.outcome)
    repeats = not view.is_solved and check.message == view.case.reason
    text = "the case has no solution" if repeats else view.figures.finding(check)
    parts = (f"{check.rule}: {text}" if text else check.rule, waiver_sentence(check, 50))
    return Note("; ".join(filter(None, parts)), check.outcome)


def _rules_not_passed(view: CaseView, row: Row) -> list[Note]:
    """Its sheet and part 1 have the figures. With no solution, the head of the case says all."""
    checks = [c for c in row.checks if view.is_solved and c.outcome is not Outcome.PASS]
    rules: dict[Outcome, list[str]] = {}
    for check in sorted(checks, key=check_rank):
        rules.setdefault(check.outcome, []).append(check.rule)
    return [Note(", ".join(names), outcome) for outcome, names in rules.items()]


def _node(visits: Visits[NodeResult]) -> Entry:
    cells, roles = [], []
    for view, node in visits:
        local = view.figures.at(node.local_atmosphere)
        figures = [local.brief(getattr(node, name), kind) for name, (_, kind) in _OF_NODES.items()]
        notes = [Note(CUT_OFF)] if node.id in view.cut_off else []
        cells.append(Cell(figures, notes + [_finding(view, node, check) for check in node.checks]))
        roles.append(view.role(node))
        if node.set_pressure is not None:
            roles.append(f"set at {local.quantity(node.set_pressure, Kind.PRESSURE)}")
    return Entry(visits[0][1].id, ", ".join(filter(None, dict.fromkeys(roles))), None, cells)


def _line(visits: Visits[LineRow]) -> Entry:
    cells = []
    for view, row in visits:
        figures = [view.figures.number(row.metric(n), kind) for n, (_, kind) in _OF_LINES.items()]
        figures.append("–" if (mach := row.metric("mach")) is None else f"{mach:.3f}")
        choked = bool(row.case and row.case.choked)
        words = (row.shut, "bottleneck" * row.is_bottleneck, "choked" * choked)
        notes = [Note(word) for word in words if word]
        cells.append(Cell(figures, notes + _rules_not_passed(view, row)))
    link = visits[0][1].link
    outcome = worst(row.outcome for _, row in visits)
    return Entry(link.line, f"{link.start} to {link.end}", outcome, cells)


def _item(visits: Visits[EquipmentResult]) -> Entry:
    cells = []
    for view, item in visits:
        local = view.figures.at(item.local_atmosphere)
        figures = [local.brief(item.metrics.get(n), k) for n, (_, k) in _OF_EQUIPMENT.items()]
        words = (duty_phrase(item, local), "bottleneck" * (item.id == view.case.bottleneck))
        notes = [Note(word) for word in words if word]
        cells.append(Cell(figures, notes + _rules_not_passed(view, item)))
    item = visits[0][1]
    about = f"{kind_name(item.kind)}, {item.start} to {item.end}"
    outcome = worst(item.outcome for _, item in visits)
    is_idle = outcome is Outcome.PASS and not any(item.is_in_service for _, item in visits)
    return Entry(item.id, about, outcome, cells, is_idle=is_idle)
