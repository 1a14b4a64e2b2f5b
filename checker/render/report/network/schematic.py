"""What the schematic of one case shows. `templates/schematic.svg` draws it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from checker.frozen import frozen
from checker.model.outcomes import Outcome, Status
from checker.render.report.equipment.wording import duty_phrase, is_closed, state_word
from checker.render.report.network import labels
from checker.render.report.network.layout import WIDTH, Route
from checker.render.report.network.rows import CLOSED, CUT_OFF, LineRow, Row, urgency
from checker.render.report.network.view import CaseView
from checker.render.wording import outcome_label
from checker.result.networks import EquipmentResult, NodeResult
from checker.units.kinds import Kind

_MOST_LINES_ALL_LABELLED = 80
_MOST_FINDINGS_LABELLED = 40  # in a larger network
_FULL_SIZE_SPACING = 32  # symbols shrink where lines are shorter
_RING_RADIUS = 10
_ITEM_RADIUS, _ITEM_RING_RADIUS, _LEAST_ITEM_SCALE = 12, 16, 0.5


class Symbol(NamedTuple):
    kind: str
    look: str
    at: complex


class Device(NamedTuple):
    """The symbol of an item of equipment, or the shut valve that marks a closed line."""

    kind: str
    look: str
    is_closed: bool
    transform: str  # turns it to face from `from` to `to`


class Tag(NamedTuple):
    label: labels.Label
    look: str
    line: str | None  # whose sheet it leads to
    item: str | None = None  # likewise


class _Wanted(NamedTuple):
    rows: tuple[str, ...]
    spots: list[labels.Spot]
    look: str
    insists: bool  # on a place, even over a pipe
    line: str | None = None
    item: str | None = None


@frozen
class Schematic:
    width: int
    height: int
    scale: float  # of symbols
    pipes: Mapping[str, str]  # path data, by look
    arrows: str
    governing: str
    symbols: Sequence[Symbol]
    devices: Sequence[Device]
    tags: Sequence[Tag]
    labels_all: bool  # or only what did not pass
    unlabelled: int  # of those, for want of room


def draw(view: CaseView) -> Schematic:
    layout, case, lines = view.layout, view.case, view.lines
    scale = round(min(max(layout.spacing / _FULL_SIZE_SPACING, 0.3), 1), 2)
    labels_all = len(lines) + len(case.equipment) <= _MOST_LINES_ALL_LABELLED
    symbols = [
        Symbol(_node_kind(view, node), _look(view, node), layout.nodes[node.id])
        for node in case.nodes
    ]
    symbols.sort(key=lambda symbol: bool(symbol.look))  # marks lie on top
    links: list[LineRow | EquipmentResult] = [*lines, *case.equipment]
    pipes: dict[str, list[str]] = defaultdict(list)
    for link in links:
        pipes[_pipe_look(view, link)].append(_path(_route(view, link)))

    subjects: list[Row] = [*case.equipment, *case.nodes, *lines]
    if not labels_all:
        subjects = [s for s in subjects if _look(view, s) or _is_bottleneck(view, s)]
    subjects.sort(key=lambda subject: (not _is_bottleneck(view, subject), _turn(view, subject)))
    wanted = [
        _wanted(view, subject, scale)
        for subject in subjects[: None if labels_all else _MOST_FINDINGS_LABELLED]
    ]
    if not labels_all:
        wanted = [want._replace(rows=want.rows[:1]) for want in wanted]
    tags = _tags(wanted, _board(view, symbols, scale, labels_all))
    routes = {**layout.item_routes, **layout.routes}
    return Schematic(
        WIDTH,
        layout.height,
        scale,
        {look: "".join(paths) for look, paths in pipes.items()},
        "".join(_arrow(view, link, scale) for link in links),
        "".join(_path(routes[point.line]) for point in case.path if point.line),
        [symbol for symbol in symbols if labels_all or symbol.look or symbol.kind != "junction"],
        [_device(view, link, scale) for link in links if _has_device(link)],
        tags,
        labels_all,
        len(subjects) - len(tags),
    )


def _node_kind(view: CaseView, node: NodeResult) -> str:
    return "cut-off" if node.id in view.cut_off else view.kinds[node.id]


def _look(view: CaseView, subject: Row) -> str:
    """Empty if unmarked. With no solution every line fails, and marks would hide the bottleneck."""
    case = subject.case if isinstance(subject, LineRow) else None
    if case and case.status is not Status.SOLVED and not _is_bottleneck(view, subject):
        return ""
    return "" if subject.outcome in (None, Outcome.PASS) else str(subject.outcome)


def _pipe_look(view: CaseView, link: LineRow | EquipmentResult) -> str:
    if isinstance(link, LineRow):
        look, is_shut = _look(view, link), bool(link.shut)
    else:  # its ring shows its outcome
        look, is_shut = "", state_word(link) in (CLOSED, CUT_OFF)
    flow = _flow(link)
    return look or (
        "shut" if is_shut else "plain" if flow else "unsolved" if flow is None else "idle"
    )


def _turn(view: CaseView, subject: Row) -> tuple[int, float]:
    """Of its label. What passes in a circuit goes kind by kind, so that its labels line up."""
    if view.case.equipment and not _look(view, subject):
        return len(Outcome) + 1, 0
    return urgency(subject)


def _is_bottleneck(view: CaseView, subject: Row) -> bool:
    if isinstance(subject, EquipmentResult):
        return subject.id == view.case.bottleneck
    return isinstance(subject, LineRow) and subject.is_bottleneck


def _flow(link: LineRow | EquipmentResult) -> float | None:
    return link.flow if isinstance(link, LineRow) else link.metrics.get("mass_flow")


def _route(view: CaseView, link: LineRow | EquipmentResult) -> Route:
    if isinstance(link, LineRow):
        return view.layout.routes[link.link.line]
    return view.layout.item_routes[link.id]


def _has_device(link: LineRow | EquipmentResult) -> bool:
    return not isinstance(link, LineRow) or link.shut == CLOSED


def _device(view: CaseView, link: LineRow | EquipmentResult, scale: float) -> Device:
    start, end = _main_run(_route(view, link))
    heading = max(scale, _LEAST_ITEM_SCALE) * (
        (end - start) / abs(end - start) if end != start else 1
    )
    down = heading * (-1j if heading.real < -1e-6 else 1j)  # an actuator stays on top
    columns = (heading, down, (start + end) / 2)
    transform = f"matrix({' '.join(f'{c.real:.2f} {c.imag:.2f}' for c in columns)})"
    if isinstance(link, LineRow):
        return Device("line", "", True, transform)
    return Device(link.kind.value, _look(view, link), is_closed(link), transform)


def _board(
    view: CaseView, symbols: Sequence[Symbol], scale: float, labels_all: bool
) -> labels.Board:
    """In a large network a label may cover whatever has passed."""
    board = labels.Board(WIDTH, view.layout.height)
    for symbol in symbols:
        if labels_all or symbol.look:
            board.reserve(symbol.at, _radius(symbol.kind, symbol.look, scale))
    links: list[LineRow | EquipmentResult] = [*view.lines, *view.case.equipment]
    for link in links:
        if labels_all or _look(view, link):
            route = _route(view, link)
            board.trace(route)
            board.reserve(sum(_main_run(route)) / 2, _middle_radius(view, link, scale))
    return board


def _tags(wanted: Sequence[_Wanted], board: labels.Board) -> list[Tag]:
    return [
        Tag(label, want.look, want.line, want.item)
        for want in wanted
        if (label := board.place(want.rows, want.spots, insist=want.insists))
    ]


def _radius(kind: str, look: str, scale: float) -> float:
    return scale * (_RING_RADIUS + 1 if look else 3 if kind == "junction" else 7)


def _middle_radius(view: CaseView, link: LineRow | EquipmentResult, scale: float) -> float:
    """Of its symbol, or else of its arrow."""
    if isinstance(link, LineRow):
        return scale * (6 if _has_device(link) else 3)
    radius = _ITEM_RING_RADIUS if _look(view, link) else _ITEM_RADIUS
    return radius * max(scale, _LEAST_ITEM_SCALE)


def _wanted(view: CaseView, subject: Row, scale: float) -> _Wanted:
    look, is_bottleneck = _look(view, subject), _is_bottleneck(view, subject)
    name = subject.link.line if isinstance(subject, LineRow) else subject.id
    words = (look and outcome_label(subject.outcome), labels.shortened(name))
    title = " ".join(filter(None, (*words, "(bottleneck)" * is_bottleneck)))
    rows = tuple(filter(None, (title, _caption(view, subject))))
    if isinstance(subject, NodeResult):
        gap = _radius(_node_kind(view, subject), look, scale) + 2
        spots = labels.around(view.layout.nodes[name], gap)
        if view.case.equipment:  # below, which leaves the room above to its links
            spots.sort(key=lambda spot: spot.side != 1j)
        return _Wanted(rows, spots, look, bool(look))
    gap = max(_middle_radius(view, subject, scale) + 2, 5)
    spots = labels.beside(*_main_run(_route(view, subject)), gap=gap)
    if isinstance(subject, LineRow):
        return _Wanted(rows, spots, look, bool(look) or is_bottleneck, line=name)
    return _Wanted(rows, spots, look, True, item=name)


def _caption(view: CaseView, subject: Row) -> str:
    figures = view.figures
    if isinstance(subject, EquipmentResult):
        return duty_phrase(subject, figures)
    if isinstance(subject, NodeResult):
        if subject.pressure is None:
            return CUT_OFF if view.is_solved else ""
        return figures.at(subject.local_atmosphere).quantity(subject.pressure, Kind.PRESSURE)
    if not subject.flow:
        return subject.shut
    choked = ", choked" if subject.case and subject.case.choked else ""
    return figures.flow(abs(subject.flow)) + choked


def _main_run(route: Route) -> tuple[complex, complex]:
    """The straight that carries the arrow and label: a level one, since uprights are shared."""
    if len(route) == 4:
        return route[1], route[2]
    return max(pairwise(route), key=lambda run: abs(run[1].real - run[0].real))


def _arrow(view: CaseView, link: LineRow | EquipmentResult, scale: float) -> str:
    """Empty with no flow. That of an item stands after its symbol."""
    if not (flow := _flow(link)):
        return ""
    route = _route(view, link)
    start, end = _main_run(route if flow > 0 else route[::-1])
    heading = (end - start) / (abs(end - start) or 1)
    middle = (start + end) / 2
    if isinstance(link, EquipmentResult):
        middle += heading * min(_middle_radius(view, link, scale) + 5, abs(end - middle))
    corners = (4.5, -3.5 + 3.5j, -3.5 - 3.5j)
    return _path([middle + scale * heading * corner for corner in corners]) + "z"


def _path(points: Sequence[complex]) -> str:
    return "M" + "L".join(f"{point.real:.1f} {point.imag:.1f}" for point in points)
