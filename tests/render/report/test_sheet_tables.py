from checker.model.metrics import METRICS
from checker.render.report import html
from checker.render.terminal.explanation import render_explanation
from checker.run.explain import explain
from checker.units.kinds import UnitSystem
from tests.support.pages import packed_runs, parse_page
from tests.support.specs import gas_line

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
