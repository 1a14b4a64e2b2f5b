"""The page of a line."""

from collections.abc import Mapping
from dataclasses import replace

from checker.model.metrics import METRICS
from checker.render.failures import leading
from checker.render.report.paper import common
from checker.render.report.paper.cases import Shown, shown_cases
from checker.render.report.paper.checks import checks_part, rule_titles
from checker.render.report.paper.digits import Rounded
from checker.render.report.paper.inputs import inputs_part
from checker.render.report.paper.page import Page
from checker.render.report.paper.parts import Need, Part
from checker.render.report.paper.picture import limited_metric, line_picture
from checker.render.report.sheet import Sheet
from checker.render.report.sheet_tables import method_rows, property_rows, result_rows
from checker.result.run import RuleSummary

_NEEDS = {
    # The inputs have the bore, and the checks have those that a rule limits.
    Need.NONE: "inner_diameter min_velocity mean_gradient eta method_error drop_error",
    Need.SPARE: "resistance drop_fraction inlet_vapor_head",
    Need.MINOR: "acceleration_drop outlet_density inlet_velocity outlet_velocity choking_margin",
    Need.VITAL: "mass_flow inlet_pressure outlet_pressure pressure_drop velocity",
    Need.MAIN: "mach reynolds friction_factor friction_gradient inlet_temperature inlet_density",
}
_NEED_OF = {name: need for need, names in _NEEDS.items() for name in names.split()}


def line_page(whole: Sheet, rules: Mapping[str, RuleSummary], network: str | None) -> Page:
    line = whole.line
    shown = shown_cases(line, whole.calculated)
    figures = Rounded.for_cases(whole.figures, shown.cases)
    titles = rule_titles(rules.values())
    facts = {**line.description, **({"network": network} if network else {})}
    above = [
        *common.about(line, facts),
        common.verdict(line, shown, titles, figures),
        checks_part(shown, titles, figures),
    ]
    calculations = {n: whole.calculations[n] for n in shown.heads if n in whole.calculations}
    if not calculations:
        rest = common.elsewhere(shown, None, calculations)
        return Page(line.id, above, elsewhere=rest).fitted(figures.units)
    sheet = replace(whole, calculations=calculations, figures=figures)
    headed = replace(whole, calculations=shown.by_head(calculations))
    governing, check = leading(line)
    case = next((c for c in sheet.calculated if c.name == governing.name), sheet.leading)
    metric = limited_metric(check, rules)
    label = METRICS[metric].label if metric in METRICS else ""
    return Page(
        line.id,
        above,
        ([inputs_part(headed.inputs(), shown.widths[0])], [_results(sheet, shown, figures, label)]),
        shown.widths,
        line_picture(sheet, case, check, metric, min(shown.widths)),
        [
            common.working_part(case.name, calculations[case.name], label),
            common.assumptions_part(headed.assumptions()),
        ],
        common.elsewhere(shown, case.name, calculations),
    ).fitted(figures.units)


def _results(sheet: Sheet, shown: Shown, figures: Rounded, governing: str) -> Part:
    cases = [case for name in shown.heads for case in sheet.calculated if case.name == name]
    worked = [sheet.calculations[case.name] for case in cases]
    choke = METRICS["choked_flow"]
    choked = [figures.result(case.metrics.get("choked_flow"), choke.kind) for case in cases]
    results = [
        row._replace(values=choked) if row.label == choke.label else row
        for row in result_rows(cases, figures)
    ]
    needs = {METRICS[name].label: need for name, need in _NEED_OF.items()}
    needs["Flow pattern"] = needs[governing] = Need.VITAL
    values = {row.label: row.values for row in results}
    for name, twin in (
        ("back_pressure", "outlet_pressure"),
        ("outlet_temperature", "inlet_temperature"),
    ):
        if values.get(METRICS[name].label) == values.get(METRICS[twin].label):
            needs[METRICS[name].label] = Need.NONE
    properties = property_rows(worked, figures)
    needs |= {row.label: Need.MINOR for row in properties if "sound" in row.label}
    needs |= {row.label: Need.NONE for row in properties if "outlet" in row.label}
    rows = [*results, *method_rows(worked, figures), *properties]
    names = [case.name for case in cases]
    return common.values_part(
        "Results", names, shown, rows, lambda label: needs.get(label, Need.USEFUL)
    )
