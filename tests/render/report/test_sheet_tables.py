from dataclasses import replace

import pytest

from checker.model.metrics import METRICS
from checker.render.report import html
from checker.render.report.figures import Figures
from checker.render.report.sheet_tables import result_rows
from checker.render.terminal.explanation import render_explanation
from checker.run.explain import explain
from checker.units.kinds import UnitSystem
from tests.support.pages import packed_runs, parse_page
from tests.support.specs import BEYOND_CHOKE, gas_line

LABEL = "Twice the dynamic head"


def test_a_metric_reaches_every_layout_from_its_declaration(check, monkeypatch):
    result, metric = check(gas_line(id="one")), METRICS["momentum"]
    monkeypatch.setitem(METRICS, "momentum", metric._replace(label=LABEL))

    assert f"<td>{LABEL} <small>Pa</small></td>" in html.render_html(result, UnitSystem.SI)
    [run] = packed_runs(parse_page(html.render_html(result, UnitSystem.SI, "none")))
    assert [LABEL, "Pa"] in [row[0] for row in run["results"]["rows"]]
    assert f"\n  {LABEL}  " in render_explanation(explain("one", ["specs"], None))
    monkeypatch.setattr(html, "SMALL_PACKAGE", 0)
    assert f"{LABEL} (Pa)" in html.render_document(result, UnitSystem.SI, "all", long_sheets=True)
    assert f"{LABEL} (Pa)" in html.render_document(result, UnitSystem.SI)


@pytest.mark.parametrize("units", UnitSystem)
def test_the_results_of_many_cases_read_as_each_does_alone(check, units):
    kinds = [{}, {"rise": "80 m"}, {"length": None}, BEYOND_CHOKE, {"flow": "0 kg/s"}]
    lines = [
        gas_line(**{"id": f"L-{n}", "flow": f"{n / 7} kg/s", **kinds[n % 5]}) for n in range(45)
    ]
    cases = [case for line in check(*lines).lines for case in line.cases]
    figures = Figures(units, 101325.0)
    copies = [replace(case, metrics=case.metrics.copy()) for case in cases]
    together = result_rows(cases, figures)
    assert result_rows(copies, figures) == together
    for place, case in enumerate(cases):
        own = {row.label: row.values[place] for row in together if row.values[place] != "–"}
        assert own == {row.label: row.values[0] for row in result_rows([case], figures)}


def test_metrics_behave_as_a_dict_that_cannot_be_changed(check):
    metrics = check(gas_line()).lines[0].cases[0].metrics
    plain = dict(metrics)
    assert metrics == plain == {} | metrics == metrics | {}
    assert (metrics["mass_flow"], metrics.get("holdup"), "holdup" in metrics) == (1, None, False)
    assert (list(reversed(metrics)), repr(metrics)) == (list(plain)[::-1], repr(plain))
    with pytest.raises(TypeError):
        metrics["mass_flow"] = 2
