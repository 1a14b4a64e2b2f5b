"""What follows a let-down: its cooling, and a valve that fails open."""

import pytest
from CoolProp.CoolProp import PropsSI

from checker.run.networks.cooling import most_cooling_rate
from tests.support.circuits import Checked, let_down
from tests.support.network_specs import changed, check, link

GAS = {"molar_mass": "16.9 g/mol", "gamma": 1.3, "viscosity": "0.011 cP"}


def fuel(item=(), **line):
    """From 60 to 3 barg at 300 K, and on through a second line C."""
    network = changed(let_down(item, fluid=GAS), "nodes", "main", pressure="60 barg")
    network["nodes"].append({"id": "far", "demand": "0.1 kg/s"})
    network["lines"].append(link("C", "far", "user", **line))
    return network


def outcomes(subject):
    return {check["rule"]: check["outcome"] for check in subject["checks"]}


@pytest.mark.parametrize(
    ("name", "bara", "kelvin"),
    [("methane", 63, 278), ("methane", 40, 210), ("ethane", 25, 290), ("propane", 8, 310),
     ("CO2", 40, 300), ("nitrogen", 200, 250)],
)  # fmt: skip
def test_the_bound_is_above_the_true_cooling(name, bara, kelvin):
    after = PropsSI("T", "P", 1e5, "H", PropsSI("H", "P", bara * 1e5, "T", kelvin, name), name)
    assert most_cooling_rate(PropsSI("M", name), kelvin) * (bara - 1) * 1e5 > kelvin - after


@pytest.mark.parametrize(
    ("line", "outcome"),
    [
        ({"min_design_temperature": "280 K", "design_temperature": "301 K"}, "not-evaluated"),
        ({"min_design_temperature": "240 K"}, "pass"),
        ({"min_design_temperature": "305 K"}, "fail"),
        ({"min_design_temperature": "280 K", "temperature": "285 K"}, "pass"),
    ],
)
def test_a_least_temperature_that_unknown_cooling_could_break(tmp_path, line, outcome):
    found = Checked(tmp_path, changed(fuel(**line), "lines", "A", min_design_temperature="299 K"))
    assert outcomes(found.line("C"))["design-temperature"] == outcome
    assert outcomes(found.line("A"))["design-temperature"] == "pass"


def test_rules_on_lines_nodes_and_equipment_are_in_doubt_too(tmp_path):
    cold = {"title": "Cold", "source": "Ours", "metric": "outlet_temperature", "min": "280 K"}
    if_cold = {
        "metric": "velocity",
        "min": "99 m/s",
        "when": {"inlet_temperature": {"max": "280 K"}},
    }
    rules = [
        cold | {"id": "line"},
        cold | {"id": "if-cold"} | if_cold,
        cold | {"id": "item", "applies_to": "equipment"},
        cold | {"id": "node", "applies_to": "node", "metric": "temperature"},
    ]
    found = Checked(tmp_path, fuel(), rules=rules)
    after = outcomes(found.line("B")) | outcomes(found.item("R")) | outcomes(found.node("far"))
    assert {after[rule["id"]] for rule in rules} == {"not-evaluated"}
    assert found.line("A")["outcome"] == found.node("a")["outcome"] == "pass"


def test_an_ordinary_let_down_passes_strictly_and_names_the_relief_it_needs(tmp_path):
    run = check(tmp_path, fuel({"cv": 20, "xt": 0.5}, design_pressure="10 barg"), "--strict")
    assert run.code == 0
    assert "Left for you to confirm: 1 check (relief if R fails open)" in run.stdout
    assert "fails open" not in check(tmp_path, fuel(design_pressure="70 barg")).stdout


def test_a_twin_gives_the_flow_of_a_regulator_that_fails_open(tmp_path):
    network = fuel({"kv": 10, "xt": 0.5})
    twin = link("T", "a", "b", kind="control-valve", kv=10, xt=0.5, closed=True)
    opened = {"R": {"closed": True}, "T": {"closed": False}, "b": {"pressure": "10 barg"}}
    network |= {"equipment": [*network["equipment"], twin], "cases": {"design": {}, "open": opened}}
    found = Checked(tmp_path, network)
    choked = 1.10 * 10 * 6101 * 2 / 3 * (1.3 / 1.4 * 0.5 * 16.9 / 300) ** 0.5  # IEC 60534
    assert found.item("T", "open")["metrics"]["mass_flow"] == pytest.approx(choked / 3600, rel=0.01)
    assert found.item("R")["metrics"]["required_kv"] == pytest.approx(14400 / choked, rel=0.01)


def test_no_vapour_pressure_shows_no_margin_over_it(tmp_path):
    oil = let_down(fluid={"density": "500 kg/m3", "viscosity": "0.1 cP"})
    assert "near-vapor-pressure" not in outcomes(Checked(tmp_path, oil, rules="default").line("A"))
    rule = {"id": "head", "title": "Head", "source": "Ours", "metric": "vapor_head", "min": "2 m"}
    assert outcomes(Checked(tmp_path, oil, rules=[rule]).line("A"))["head"] == "not-evaluated"


def test_advice_does_not_call_failing_what_is_not_evaluated(tmp_path):
    network = changed(fuel(min_design_temperature="280 K"), "lines", "B", max_velocity="15 m/s")
    network = changed(network, "lines", "B", inner_diameter=None, size=2, schedule=40)
    network["lines"] = [{"inner_diameter": "100 mm"} | line for line in network["lines"]]
    del network["inner_diameter"], network["lines"][1]["inner_diameter"]
    said = check(tmp_path, network).stdout
    assert 'line "C" is not evaluated' in said and "still fail" not in said


def test_the_summary_has_each_regulator_s_state_and_a_standby_is_not_a_pass(tmp_path):
    network = fuel()
    network["equipment"].append(network["equipment"][0] | {"id": "spare", "closed": True})
    run = check(tmp_path, network, "--report", "out.html")
    drop = run.stdout.partition("R  holds its setting at a drop of ")[2].split()[0]
    assert float(drop) == pytest.approx(5700, abs=5)  # kPa
    assert (tmp_path / "out.html").read_text(encoding="utf-8").count(">NOT IN SERVICE<") == 2
