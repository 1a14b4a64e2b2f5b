"""Advice on equipment is true: typed in, it passes, and a little less does not."""

import re
from math import sqrt

import pytest
from hypothesis import Phase, given, seed, settings
from hypothesis import strategies as st

from checker.sizing import lines
from checker.sizing.networks import budget, searcher
from tests.support.advising import (
    WATER,
    advice_on,
    controlled,
    curve,
    faults,
    item,
    judged,
    let_down,
    pumped,
    tried,
    typed,
    with_item,
)
from tests.support.cli import linegate
from tests.support.network_specs import LIQUID, changed, check
from tests.support.specs import velocity_rule

A_LITTLE = 1.03  # the figures tried are at most 2.5 % apart
LAX = velocity_rule(max="300 m/s")
OPENING = {"id": "opening", "applies_to": "equipment", "metric": "opening"} | {
    "min": "15 %",
    "max": "85 %",
}


def turned_down(network, flow):
    return network | {"cases": {"high": {}, "low": {"FV": {"flow": flow}}}}


@pytest.mark.parametrize("kv", [10, 400])
def test_the_range_of_kv_passes_in_every_case_and_no_more_does(tmp_path, kv):
    network = turned_down(controlled(kv=kv), "20 m3/h")
    advice = advice_on(judged(tmp_path, network), "FV")
    assert advice.whole_network
    # 40 m3/h at 2.04 bar needs Kv 28, which a linear valve of Kv 33 gives at 85 %.
    assert advice.min_kv == pytest.approx(40 / sqrt(2.04) / 0.85, rel=0.03)
    assert advice.recommended_kv == pytest.approx(40 / sqrt(2.04) / 0.7, rel=0.03)
    assert f"best kv: {advice.recommended_kv:g} (70% open" in advice.message
    least_cv, most_cv = re.search(r"cv: ([\d.]+) to ([\d.]+)", advice.message).groups()
    for keys, left in (
        ({"kv": advice.min_kv}, set()),
        ({"kv": advice.max_kv}, set()),
        ({"kv": None, "cv": float(least_cv)}, set()),
        ({"kv": None, "cv": float(most_cv)}, set()),
        ({"kv": advice.min_kv / A_LITTLE}, {"valve-opening"}),
        ({"kv": advice.max_kv * A_LITTLE}, {"valve-opening"}),
    ):
        assert faults(tried(tmp_path, with_item(network, "FV", **keys)), "FV") == left


@pytest.mark.parametrize("kv", [30, 100])
def test_no_single_valve_spans_too_wide_a_turndown(tmp_path, kv):
    network = turned_down(controlled(kv=kv), "4 m3/h")
    advice = advice_on(judged(tmp_path, network), "FV")
    needs = r'case "high" needs kv: ([\d.]+) or more.*case "low" needs kv: ([\d.]+) or less'
    least, most = map(float, re.search(needs, advice.message).groups())
    assert advice.message.startswith("no single valve")
    assert (advice.min_kv, advice.max_kv, advice.whole_network) == (None, None, False)
    assert most < least
    for size, case in ((least, "low"), (most, "high")):
        findings = tried(tmp_path, with_item(network, "FV", kv=size)).all_findings
        assert {at.case.name for at in findings if at.subject.id == "FV"} == {case}


def lifted(network, more):
    return with_item(network, "P", curve=curve(more))


@settings(max_examples=4, deadline=None, database=None, phases=[Phase.generate])
@seed(17)
@given(back=st.floats(5.2, 9), kv=st.sampled_from([None, 40, 100]))
def test_a_pump_that_cannot_make_a_valves_flow_is_told_the_head(tmp_path_factory, back, kv):
    folder, network = tmp_path_factory.mktemp("head"), controlled(f"{back:.2f} barg", kv=kv)
    advice = advice_on(judged(folder, network, LAX), "FV")
    assert (advice.pumps, advice.whole_network) == (("P",), True)
    assert (advice.head, advice.volume_flow) == pytest.approx((52 + advice.head_change, 40 / 3600))
    assert tried(folder, lifted(network, advice.head_change), LAX).exit_code == 0
    assert tried(folder, lifted(network, advice.head_change / A_LITTLE), LAX).exit_code == 1


def test_a_check_that_goes_unjudged_at_more_head_does_not_hide_the_answer(tmp_path):
    # With no fl, the valve cannot be judged at a high drop. The pump is stalled as well.
    result = judged(tmp_path, controlled("5.96 barg", kv=100, fl=None), LAX)
    # 5.96 bar and 0.16 bar in the valve are 62.4 m, and the lines lose 0.7 m, of the curve's 52 m.
    for name in ("P", "FV"):
        assert advice_on(result, name).head_change == pytest.approx(11.1, rel=0.025)


def test_a_stalled_pump_is_told_the_head_that_starts_it_and_that_for_a_fair_flow(tmp_path):
    network = pumped({"pressure": "7 barg"})
    advice = advice_on(judged(tmp_path, network, LAX), "P")
    assert advice.head_change == pytest.approx(7e5 / 9806.65 - 60, rel=0.025)
    assert tried(tmp_path, lifted(network, advice.head_change), LAX).exit_code == 0
    assert tried(tmp_path, lifted(network, advice.head_change / A_LITTLE), LAX).exit_code == 1
    more, flow = re.search(r"([\d.]+) m more gives .* at ([\d.]+) m³/h", advice.message).groups()
    (pump,) = tried(tmp_path, lifted(network, float(more)), LAX).networks[0].cases[0].equipment
    assert 3.6 * pump.metrics["mass_flow"] == pytest.approx(float(flow), abs=0.05)


def test_no_head_is_advised_against_a_shut_valve(tmp_path):
    advice = advice_on(judged(tmp_path, controlled(kv=50, closed=True), LAX), "P")
    assert advice.head_change is None
    assert "add a recycle" in advice.message


def test_a_short_node_is_told_the_head_of_the_duty_pump_and_its_standby(tmp_path):
    network = pumped({"demand": "40 m3/h", "min_pressure": "6 barg"})
    network["equipment"].append(item("Q", "pump", "s", "d", curve=curve()))
    network["cases"] = {"duty": {"Q": {"closed": True}}, "standby": {"P": {"closed": True}}}
    advice = advice_on(judged(tmp_path, network, LAX), "end")
    assert (advice.pumps, advice.whole_network) == (("P", "Q"), True)
    for more, code in ((advice.head_change, 0), (advice.head_change / A_LITTLE, 1)):
        both = with_item(lifted(network, more), "Q", curve=curve(more))
        assert tried(tmp_path, both, LAX).exit_code == code


@pytest.mark.parametrize("fluid", [{}, {"fluid": "water", "temperature": "saturated"}])
def test_npsh_is_mended_by_suction_head_or_by_the_suction_line(tmp_path, fluid):
    network = pumped({"demand": "40 m3/h"}, npsh_required="4 m" if fluid else "9 m") | fluid
    network = changed(network, "lines", "suction", size=3)
    network = changed(network, "nodes", "tank", elevation="4.5 m" if fluid else "0 m")
    advice = advice_on(judged(tmp_path, network, LAX), "P")
    height = float(typed(advice, "elevation").split()[0])
    assert (advice.line, advice.whole_network) == ("suction", True)
    for mended, code in (
        (changed(network, "nodes", "tank", elevation=f"{height} m"), 0),
        (changed(network, "nodes", "tank", elevation=f"{height - advice.suction_head / 9} m"), 1),
        (changed(network, "lines", "suction", size=advice.size), 0),
    ):
        assert tried(tmp_path, mended, LAX).exit_code == code


def test_npsh_gets_a_pressure_where_the_line_is_too_short_for_the_lift(tmp_path):
    network = changed(pumped(npsh_required="14 m"), "lines", "suction", length="1 m")
    advice = advice_on(judged(tmp_path, network, LAX), "P")
    mended = changed(network, "nodes", "tank", pressure=typed(advice, "pressure"))
    assert (advice.suction_head, tried(tmp_path, mended, LAX).exit_code) == (None, 0)


@pytest.mark.parametrize(("stated", "needed"), [("5 barg", "5.89 barg"), ("80 psig", "85.4 psig")])
def test_shutoff_is_told_the_design_pressure(tmp_path, stated, needed):
    # 60 m of water is 5.884 bar, or 85.34 psi.
    network = pumped() | {"design_pressure": stated}
    advice = advice_on(judged(tmp_path, network, LAX), "P")
    assert f'design_pressure: {needed} on line "discharge"' in advice.message
    assert advice.overpressured_lines == ("discharge",)
    for pressure, code in ((needed, 0), ("5.87 barg", 1)):
        mended = changed(network, "lines", "discharge", design_pressure=pressure)
        assert tried(tmp_path, mended, LAX).exit_code == code


def test_a_case_that_cannot_work_does_not_hide_the_mend_for_another(tmp_path):
    network = pumped({"demand": "40 m3/h"}) | {"design_pressure": "5.5 barg"}
    network["cases"] = {"running": {}, "shut in": {"discharge": {"closed": True}}}
    advice = advice_on(judged(tmp_path, network, LAX), "P")
    assert (typed(advice, "design_pressure"), advice.whole_network) == ("5.89 barg", False)


def test_nothing_is_advised_while_a_case_has_bad_input(tmp_path):
    network = controlled(kv=10) | {"cases": {"good": {}, "bad": {"FV": {"kv": -1}}}}
    run = check(tmp_path, network, "--format", "json")
    assert (run.code, run.record["networks"][0].get("equipment_advice")) == (2, None)


def test_figures_are_in_the_units_and_the_notation_that_were_typed(tmp_path):
    points = [{"flow": "0 gpm", "head": "100 ft"}, {"flow": "300 gpm", "head": "50 ft"}]
    network = pumped({"pressure": "45 psig"}, curve=points) | {"fluid": LIQUID}
    # 45 psi is 103.7996 ft of water.
    run = check(tmp_path, network, "--format", "json", decimal="comma")
    message = run.record["networks"][0]["equipment_advice"][0]["message"]
    assert re.search(r"passes with 3,8 ft more head .* \(104 ft at [\d,]+ gpm", message), message


def test_each_of_two_faults_gets_a_mend_in_its_own_sentence(tmp_path):
    network = pumped(npsh_required="11 m") | {"design_pressure": "5 barg"}
    advice = advice_on(judged(tmp_path, network, LAX), "P")
    assert re.search(
        r"more than one change\. For shutoff-pressure: .*\. For npsh-r", advice.message
    )
    assert re.search("For npsh-required: [0-9.]+ m more suction head", advice.message)
    assert not advice.whole_network


def test_an_orifice_that_chokes_is_told_its_bore(tmp_path):
    network = let_down("orifice", user={"pressure": "4 barg"}, bore="15 mm")
    network["nodes"][0] = {"id": "source", "supply": "1 kg/s"}
    least = advice_on(judged(tmp_path, network), "X").min_bore
    for bore, chokes in ((least, False), (least / A_LITTLE, True)):
        left = faults(tried(tmp_path, with_item(network, "X", bore=f"{bore} m")), "X")
        assert ("gas-valve-choking" in left) == chokes


def test_an_orifice_between_two_pressures_is_told_that_no_bore_helps(tmp_path):
    network = let_down("orifice", user={"pressure": "1 barg"}, bore="10 mm")
    advice = advice_on(judged(tmp_path, network), "X")
    assert (advice.min_bore, advice.message[:7]) == (None, "no bore")


@pytest.mark.parametrize(("bore", "told"), [("30 mm", "user"), ("0.3 in", "X")])
def test_an_orifice_that_starves_a_node_is_given_a_bore(tmp_path, bore, told):
    # The second cannot pass the flow at all, and is then itself what fails.
    network = let_down("orifice", user={"demand": "1 kg/s", "min_pressure": "9.5 barg"}, bore=bore)
    advice = advice_on(judged(tmp_path, network, LAX), told)
    least = advice.bore or advice.min_bore
    assert typed(advice, "bore")[-2:] == bore[-2:]
    for new, code in ((typed(advice, "bore"), 0), (f"{least / A_LITTLE} m", 1)):
        assert tried(tmp_path, with_item(network, "X", bore=new), LAX).exit_code == code


def test_a_line_that_an_orifice_overfeeds_is_told_its_bore(tmp_path):
    network = let_down("orifice", user={"pressure": "9 barg"}, fluid=WATER, bore="60 mm")
    rule = velocity_rule(max="2 m/s")
    bore = float(typed(advice_on(judged(tmp_path, network, rule), "out"), "bore").split()[0])
    for new, code in ((bore, 0), (bore * A_LITTLE, 1)):
        assert tried(tmp_path, with_item(network, "X", bore=f"{new} mm"), rule).exit_code == code


def test_a_regulator_that_cannot_hold_is_told_its_kv_its_inlet_pressure_and_its_line(tmp_path):
    network = let_down("regulator", outlet_pressure="8 barg", kv=35)
    network = changed(network, "lines", "in", size="1-1/2", length="12 m")
    advice = advice_on(judged(tmp_path, network, LAX), "X")
    less = 10 + advice.pressure_change / 1.25e5
    assert (advice.line, advice.max_kv, advice.whole_network) == ("in", None, True)
    for mended, code in (
        (with_item(network, "X", kv=advice.min_kv), 0),
        (with_item(network, "X", kv=advice.min_kv / A_LITTLE), 1),
        (changed(network, "nodes", "source", pressure=typed(advice, "pressure")), 0),
        (changed(network, "nodes", "source", pressure=f"{less} barg"), 1),
        (changed(network, "lines", "in", size=advice.size), 0),
    ):
        assert tried(tmp_path, mended, LAX).exit_code == code


def test_a_node_behind_a_regulator_is_told_its_setting_and_no_source_pressure(tmp_path):
    user = {"demand": "1 kg/s", "min_pressure": "3.2 barg"}
    network = let_down("regulator", user=user, outlet_pressure="3 barg")
    advice = advice_on(judged(tmp_path, network, LAX), "user")
    mended = with_item(network, "X", outlet_pressure=typed(advice, "outlet_pressure"))
    assert (advice.pressure_change, tried(tmp_path, mended, LAX).exit_code) == (None, 0)


def test_a_network_with_no_lines_gets_advice(tmp_path):
    network = let_down("regulator", outlet_pressure="9 barg", kv=20)
    network["nodes"] = [{"id": "a", "pressure": "10 barg"}]
    network["nodes"].append({"id": "b", "demand": "1 kg/s", "min_pressure": "9 barg"})
    del network["lines"]
    result = judged(tmp_path, network, LAX)
    for advice in (advice_on(result, "X"), advice_on(result, "b")):
        mended = changed(network, "nodes", "a", pressure=typed(advice, "pressure"))
        assert tried(tmp_path, mended, LAX).exit_code == 0


def test_a_pumped_line_is_not_mended_by_stopping_its_flow(tmp_path):
    network, rule = changed(pumped(), "lines", "discharge", size=2), velocity_rule(max="3 m/s")
    advice = advice_on(judged(tmp_path, network, rule), "discharge")
    # At its present 42 m3/h NPS 3 would do. But the pump then gives more, and that is judged.
    assert advice.size > 2
    assert (
        tried(tmp_path, changed(network, "lines", "discharge", size=advice.size), rule).exit_code
        == 0
    )


def test_size_follows_the_duty_point_and_copes_with_a_closed_line(tmp_path):
    network = pumped()
    network["lines"].append({"id": "bypass", "from": "d", "to": "end", "closed": True})
    check(tmp_path, network, rules=[velocity_rule(max="3 m/s")])
    for line in ("discharge", "bypass"):
        run = linegate(tmp_path, "size", line, "spec.yaml", "--rules", "house.yaml", "--all")
        assert (run.code, run.stderr) == (0, "")


def test_it_reaches_every_output_and_the_record_verifies(tmp_path, monkeypatch):
    network = controlled(kv=30)
    arguments = "--report", "report.html", "--report", "record.json"
    run = check(tmp_path, network, *arguments, rules=[LAX, OPENING])
    assert linegate(tmp_path, "verify", "record.json").code == 0
    found, search = [], lines.advise_on_equipment

    def searched_once(*given, **options):
        found[:] = found or [search(*given, **options)]
        return found[0]

    monkeypatch.setattr(lines, "advise_on_equipment", searched_once)
    record = check(tmp_path, network, "--format", "json", rules=[LAX, OPENING]).record
    (advice,) = record["networks"][0]["equipment_advice"]
    words = f"passes with kv: {advice['min_kv']:g} to {advice['max_kv']:g}"
    assert words in run.stdout
    assert words in (tmp_path / "report.html").read_text(encoding="utf-8")
    for name in ("junit", "sarif", "github"):
        assert words in check(tmp_path, network, "--format", name, rules=[LAX, OPENING]).stdout


@pytest.mark.parametrize("work", [0, 200])
def test_the_budget_is_kept_and_what_it_finds_still_passes(tmp_path, monkeypatch, work):
    made, solve, network = [], searcher.try_network, controlled(kv=10)
    monkeypatch.setattr(budget, "BUDGET", work)
    monkeypatch.setattr(searcher, "try_network", lambda *given: made.append(1) or solve(*given))
    advice = advice_on(judged(tmp_path, network, LAX), "FV")
    assert len(made) == (5 if work else 0)
    assert ("stopped early" if work else "too large") in advice.message
    if work:
        assert tried(tmp_path, with_item(network, "FV", kv=advice.min_kv), LAX).exit_code == 0
