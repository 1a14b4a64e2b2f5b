"""The page of an item of equipment."""

from collections.abc import Mapping
from dataclasses import replace

from checker.render.report.equipment.sheet import EquipmentSheet
from checker.render.report.listing import set_row
from checker.render.report.paper import common
from checker.render.report.paper.cases import Shown, shown_cases
from checker.render.report.paper.checks import checks_part, rule_titles
from checker.render.report.paper.digits import Rounded
from checker.render.report.paper.inputs import inputs_part
from checker.render.report.paper.page import Page
from checker.render.report.paper.parts import Need, Part, table_row
from checker.render.report.paper.picture import pump_picture
from checker.render.report.sheet_tables import ValueRow, plain
from checker.result.run import RuleSummary


def equipment_page(whole: EquipmentSheet, rules: Mapping[str, RuleSummary]) -> Page:
    item = whole.item
    name = f"{whole.kind.capitalize()} {item.id}"
    shown = shown_cases(item, whole.calculated)
    figures = Rounded.for_cases(whole.figures, shown.cases)
    titles = rule_titles(rules.values())
    above = [
        *common.about(item, {"network": item.owner or ""}),
        common.verdict(item, shown, titles, figures),
        checks_part(shown, titles, figures),
    ]
    calculations = {n: whole.calculations[n] for n in shown.heads if n in whole.calculations}
    if not calculations:
        rest = common.elsewhere(shown, None, calculations)
        return Page(name, above, elsewhere=rest).fitted(figures.units)
    sheet = replace(whole, calculations=calculations, figures=figures)
    headed = replace(whole, calculations=shown.by_head(calculations))
    worked = [case.name for case in sheet.worked_cases()[:1]]
    left, plot = shown.widths[0], sheet.chart()
    return Page(
        name,
        above,
        ([_ratings(headed, left), inputs_part(headed.inputs(), left)], [_duty(sheet, shown)]),
        shown.widths,
        plot and pump_picture(plot, min(shown.widths)),
        [
            *(common.working_part(case, calculations[case]) for case in worked),
            common.assumptions_part(headed.assumptions()),
        ],
        common.elsewhere(shown, next(iter(worked), None), calculations),
    ).fitted(figures.units)


def _ratings(sheet: EquipmentSheet, width: float) -> Part:
    widths = [0.34 * width, 0.66 * width]
    rows = [table_row([*map(plain, row)], widths, Need.MAIN) for row in sheet.rating_table().rows]
    return Part("rating", rows, set_row(["Data"], widths, bold=True))


def _duty(sheet: EquipmentSheet, shown: Shown) -> Part:
    table = next(sheet.duty_tables(), None)
    if table is None:
        return Part("result", [])
    rows = [ValueRow(plain(row[0], "{} ({})"), "", [*map(plain, row[1:])]) for row in table.rows]
    return common.values_part("Duty", table.heads[1:], shown, rows, lambda _: Need.MAIN)
