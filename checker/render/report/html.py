"""The report as HTML: one file for a screen that needs no network, or the source of a PDF."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from checker.render.report import findings, overview
from checker.render.report.figures import Figures
from checker.render.report.screen.page import render_page
from checker.render.report.selection import SMALL_PACKAGE, select_sheets
from checker.render.report.sheet import build_sheets
from checker.render.report.templating import fill_template
from checker.result.lines import LineResult
from checker.result.run import Result
from checker.units.kinds import UnitSystem

if TYPE_CHECKING:
    from checker.render.report.equipment.selection import Chosen
    from checker.render.report.network.section import Section


def render_html(result: Result, units: UnitSystem, sheets: str | None = None) -> str:
    return render_page(result, units, sheets, _shared_values(result, units, sheets, paged=False))


def render_document(
    result: Result, units: UnitSystem, sheets: str | None = None, long_sheets: bool = False
) -> str:
    """The HTML that a PDF is laid out from."""
    from checker.render.report.compact import Compact  # a screen needs none of these
    from checker.render.report.paper.equipment import equipment_page
    from checker.render.report.paper.line import line_page
    from checker.render.report.paper.picture import capacity_cases

    chosen, left_out = select_sheets(result.lines, sheets)
    values = _shared_values(result, units, sheets, paged=True)
    values["anchors"] = {line.id: f"line-{number}" for number, line in enumerate(chosen, start=1)}
    values["compact"] = Compact(units, is_large=len(result.lines) > SMALL_PACKAGE)
    curved = None
    if not long_sheets:
        curved = capacity_cases(chosen, {rule.id: rule for rule in result.rules})
        values |= {"line_page": line_page, "equipment_page": equipment_page}
    worked = build_sheets(result, chosen, units, curved)
    return fill_template("report.html", sheets=worked, sheets_left_out=left_out, **values)


def _shared_values(
    result: Result, units: UnitSystem, sheets: str | None, *, paged: bool
) -> dict[str, object]:
    lines, worst = tuple(result.lines), findings.worst_first(result)
    chosen = _equipment_sheets(result, units, sheets, paged=paged)
    items = ((network, sheet.item.id) for network, own in chosen.items() for sheet in own.sheets)
    return dict(  # noqa: C408
        result=result,
        lines=lines,
        units=units,
        paged=paged,
        anchors={line.id: f"line-{number}" for number, line in enumerate(lines, start=1)},
        rules={rule.id: rule for rule in result.rules},
        figures_of=lambda line: Figures(units, line.atmosphere),
        findings=findings.grouped(worst, units) if paged else worst,
        finding_count=len(worst),
        parts=overview.parts(result),
        network_sections=_network_sections(result, lines, units),
        network_anchors=_network_anchors(result),
        equipment_sheets=chosen,
        equipment_anchors={item: f"equipment-{number}" for number, item in enumerate(items, 1)},
        network_of={link.line: net.id for net in result.networks for link in net.links},
    )


def _equipment_sheets(
    result: Result, units: UnitSystem, sheets: str | None, *, paged: bool
) -> Mapping[str, "Chosen"]:
    if not result.networks:
        return {}
    from checker.render.report.equipment import selection

    most = selection.MOST_ON_PAPER if paged else selection.MOST_ON_SCREEN
    return selection.equipment_sheets(result, units, sheets, most)


def _network_sections(
    result: Result, lines: Sequence[LineResult], units: UnitSystem
) -> list["Section"]:
    if not result.networks:
        return []
    from checker.render.report.network.section import Section  # scipy is slow to import

    by_id = {line.id: line for line in lines}
    return [Section(net, by_id, Figures(units, net.atmosphere)) for net in result.networks]


def _network_anchors(result: Result) -> dict[tuple[str, str | None], str]:
    """By network and case; without a case, for the network as a whole."""
    anchors: dict[tuple[str, str | None], str] = {}
    for number, network in enumerate(result.networks, start=1):
        anchors[network.id, None] = f"network-{number}"
        for place, case in enumerate(network.cases, start=1):
            anchors[network.id, case.name] = f"network-{number}-{place}"
    return anchors
