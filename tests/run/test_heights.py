"""A gauge reads against the air at its own height."""

import json
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import checker
from checker.record.writer import render_json
from checker.releases.earlier import EARLIER_RELEASES, replaying
from checker.render.report.figures import Figures
from checker.render.report.sheet_tables import result_rows
from checker.render.tables.networks import nodes_table
from checker.units.kinds import UnitSystem

pytestmark = pytest.mark.usefixtures("no_advice")

SEA_LEVEL = 101325.0
AIR_COLUMN = 1181.0  # Pa: 100 m of air at 20 degC, by CoolProp
PUBLISHED = 3500.0  # Pa gauge, at the top of the riser in the worked example
HEAD = "version: 1\ndefaults: {temperature: 20 degC, schedule: 40}\n"
RISER = "fluid: methane, size: 2, length: 100 m"
UP = f"{RISER}, rise: 100 m, inlet_pressure: 3 kPag, flow: 1 Nm3/h"
DOWN = f"{RISER}, rise: -100 m, inlet_pressure: 21 mbarg, flow: 20 Nm3/h"
VENT = "size: 6, length: 15 m, fittings: {entrance: 1, exit: 1, elbow-90-long-radius: 2}"
STACK = "inner_diameter: 1 m, length: 40 m"
OPEN = "inlet_pressure: 0 barg, outlet_pressure: 0 barg"


def run(folder, text, **options):
    (folder / "spec.yaml").write_text(HEAD + text)
    result = checker.check(folder / "spec.yaml", **options)
    assert [problem for problem in result.problems if problem.severity == "error"] == []
    return result


def line(folder, keys, setting="", **options):
    return run(folder, f"{setting}\nlines:\n  - {{id: L, {keys}}}", **options).lines[0].cases[0]


def network(folder, fluid, start, end, pipe):
    nodes = f"[{{id: A, {start}}}, {{id: B, {end}}}]"
    lines = f"[{{id: L, from: A, to: B, {pipe}}}]"
    return run(folder, f"networks:\n  - {{id: N, {fluid}, nodes: {nodes}, lines: {lines}}}")


def outlet_gauge(case):
    return case.metrics["outlet_pressure"] - case.atmosphere_at("outlet_pressure")


def check_of(case, rule):
    return next(check for check in case.checks if check.rule == rule)


@pytest.mark.parametrize(
    ("keys", "least", "gauge", "outcome"),
    [(UP, "2.75 kPag", PUBLISHED, "pass"), (DOWN, "20 mbarg", 1430, "fail")],
)
def test_a_gas_riser_is_read_at_its_outlet(tmp_path, keys, least, gauge, outcome):
    case = line(tmp_path, f"{keys}, min_outlet_pressure: {least}")
    assert outlet_gauge(case) == pytest.approx(gauge, abs=12)
    assert check_of(case, "min-outlet-pressure").outcome == outcome


@pytest.mark.parametrize(
    ("start", "end", "gauge", "outcome"),
    [
        ("3 kPag", "elevation: 100 m, demand: 1 Nm3/h, min_pressure: 2.75 kPag", PUBLISHED, "pass"),
        ("21 mbarg", "elevation: -100 m, demand: 20 Nm3/h, min_pressure: 20 mbarg", 1430, "fail"),
    ],
)
def test_a_node_is_read_at_its_elevation(tmp_path, start, end, gauge, outcome):
    pipe = "size: 2, length: 100 m"
    result = network(tmp_path, "fluid: methane", f"pressure: {start}", end, pipe)
    node = json.loads(render_json(result))["networks"][0]["cases"][0]["nodes"][1]
    assert node["pressure"] - node["local_atmosphere"] == pytest.approx(gauge, abs=12)
    assert node["outcome"] == outcome
    assert list(nodes_table(result).rows)[1][4] == pytest.approx(gauge / 1e5, abs=12e-5)


def test_a_vent_of_air_has_no_static_head(tmp_path):
    ends = "rise: -12 m, inlet_pressure: 2 mbarg, outlet_pressure: 0 barg"
    alone = line(tmp_path, f"service: vent, fluid: air, {VENT}, {ends}")
    ends = "pressure: 2 mbarg", "pressure: 0 barg, elevation: -12 m"
    linked = network(tmp_path, "fluid: air", *ends, VENT).lines[0].cases[0]
    for case in (alone, linked):
        assert case.metrics["mass_flow"] == pytest.approx(0.209, rel=0.01)
        rows = result_rows([case], Figures(UnitSystem.SI, SEA_LEVEL))
        assert [row.values for row in rows if row.label == "Back pressure"] == [["0"]]


def test_a_hot_stack_draws(tmp_path):
    hot = "fluid: air, temperature: 200 degC"
    ends = "rise: 40 m, inlet_pressure: -100 Pa(g), outlet_pressure: 0 barg"
    alone = line(tmp_path, f"{hot}, {STACK}, {ends}").metrics
    ends = "pressure: -100 Pa(g)", "pressure: 0 barg, elevation: 40 m"
    linked = network(tmp_path, hot, *ends, STACK).lines[0].cases[0].metrics
    draught = (1.2 - 0.7458) * 9.80665 * 40
    assert alone["friction_drop"] == pytest.approx(draught - 100, rel=0.02)
    assert linked["mass_flow"] == pytest.approx(alone["mass_flow"], rel=0.01)


@settings(max_examples=12, derandomize=True, deadline=None)
@given(
    rise=st.sampled_from([1, 12, 100, 1000, -1, -35, -1000]),
    fluid=st.sampled_from(["air", "{molar_mass: 28.96 g/mol, gamma: 1.4, viscosity: 0.018 cP}"]),
    celsius=st.sampled_from([15, 20, 25]),
    method=st.sampled_from(["auto", "isothermal", "adiabatic", "real-gas"]),
)
def test_still_air_has_no_flow(tmp_path_factory, rise, fluid, celsius, method):
    folder, pipe = tmp_path_factory.mktemp("still"), f"size: 6, length: {abs(rise)} m"
    gas = f"fluid: {fluid}, temperature: {celsius} degC"
    method = method if fluid == "air" else "auto"
    ends = f"rise: {rise} m, {OPEN}, min_outlet_pressure: 0 barg"
    alone = line(folder, f"{gas}, {pipe}, {ends}, method: {method}")
    assert (alone.metrics["mass_flow"], alone.outcome) == (0, "pass"), alone.governing
    top = f"pressure: 0 barg, min_pressure: 0 barg, elevation: {rise} m"
    result = network(folder, gas, "pressure: 0 barg", top, pipe)
    assert (result.lines[0].cases[0].metrics["mass_flow"], result.verdict) == (0, "pass")
    assert all(node.is_fixed for node in result.networks[0].cases[0].nodes)


def test_a_stated_air_density_gives_the_draught_of_a_few_degrees(tmp_path):
    keys = f"fluid: air, {STACK}, rise: 40 m, {OPEN}"
    case = line(tmp_path, keys, "air_density: 1.225 kg/m3")
    assert case.metrics["friction_drop"] == pytest.approx(0.0204 * 9.80665 * 40, rel=0.02)


def test_one_atmosphere_holds_at_density_0_in_a_replay_and_for_a_liquid(tmp_path):
    flat = line(tmp_path, UP, "air_density: 0")
    with replaying(EARLIER_RELEASES["0.1.0"]):
        replayed = line(tmp_path, UP)
    pipe = "size: 2, length: 9 m, rise: 9 m"
    water = line(tmp_path, f"fluid: water, {pipe}, inlet_pressure: 3 barg, flow: 5 m3/h")
    assert flat.atmospheres == replayed.atmospheres == water.atmospheres == ()


def test_a_line_that_flows_backwards_ends_in_the_air_of_its_from_node(tmp_path):
    ends = "demand: 20 Nm3/h", "pressure: 21 mbarg, elevation: 100 m"
    pipe = "size: 2, length: 100 m, min_outlet_pressure: 20 mbarg"
    case = network(tmp_path, "fluid: methane", *ends, pipe).lines[0].cases[0]
    assert outlet_gauge(case) == pytest.approx(1430, abs=20)
    assert check_of(case, "min-outlet-pressure").limit == pytest.approx(SEA_LEVEL + 2000)


@pytest.mark.parametrize("flow", [", flow: 1 Nm3/h", ""])
def test_the_design_pressure_holds_at_the_top_of_a_hump(tmp_path, flow):
    hump = "segments: [{length: 100 m, rise: 100 m}, {length: 100 m, rise: -100 m}]"
    keys = f"fluid: methane, size: 2, {hump}, inlet_pressure: 3 kPag, design_pressure: 3.3 kPag"
    check = check_of(line(tmp_path, keys + flow), "design-pressure")
    assert check.outcome == "fail"
    assert check.value - check.local_atmosphere == pytest.approx(PUBLISHED, abs=12)


def test_rules_and_waivers_count_from_the_height_of_what_they_limit(tmp_path):
    (tmp_path / "pack.yaml").write_text(
        "version: 1\npack: own\nrules:\n"
        "  - {id: least, title: Least, source: Own, metric: outlet_pressure, min: 20 mbarg,"
        " when: {back_pressure: {max: 15 mbarg}}}\n"
    )
    for accepted, outcome in (("14 mbarg", "waived"), ("15 mbarg", "fail")):
        (tmp_path / "waivers.yaml").write_text(
            f"version: 1\nwaivers:\n  - {{line: L, rule: least, accepted: {accepted},"
            " reason: The burner was tested, approved_by: Lead engineer, expires: 2030-06-01}\n"
        )
        files = {"rules": [tmp_path / "pack.yaml"], "waivers": [tmp_path / "waivers.yaml"]}
        check = check_of(line(tmp_path, DOWN, **files, as_of=date(2030, 1, 1)), "least")
        assert check.outcome == outcome
        assert check.limit == pytest.approx(SEA_LEVEL + AIR_COLUMN + 2000, abs=5)


def test_the_reference_conditions_state_the_air_density(tmp_path):
    result = run(tmp_path, f"air_density: 1.1 kg/m3\nlines:\n  - {{id: L, {UP}}}")
    assert any("air density of 1.1 kg/m³" in text for text in result.reference_conditions)


def test_a_minimum_of_0_barg_below_the_inlet_is_no_slip_of_unit(tmp_path):
    keys = f"{RISER}, rise: -20 m, inlet_pressure: 10 barg, flow: 20 Nm3/h"
    assert line(tmp_path, f"{keys}, min_outlet_pressure: 0 barg").outcome == "pass"


# By hand: 0.04 kg/s of air at 1.225 kg/m3 loses 0.03 x 1000 x 10.6 = 318 Pa to friction. It is 2%
# denser than the air outside, which is 23 Pa over 100 m.
AIR_LINE = (
    "fluid: {molar_mass: 28.965 g/mol, gamma: 1.4, viscosity: 0.018 cP}, inner_diameter: 100 mm, "
    "length: 100 m, friction: 0.03, flow: 0.04 kg/s, inlet_pressure: 20 mbarg"
)


@pytest.mark.parametrize(("gauge", "outcome"), [(16.5, "pass"), (15.6, "fail")])
def test_the_weight_of_the_air_does_not_dilute_a_mismatch_on_a_riser(tmp_path, gauge, outcome):
    case = line(tmp_path, f"{AIR_LINE}, rise: 100 m, measured_outlet_pressure: {gauge} mbarg")
    assert check_of(case, "matches-field").outcome == outcome


@pytest.mark.parametrize(("limit", "outcome"), [(2.5, "warn"), (3.5, "pass")])
def test_an_allowed_drop_that_two_gauges_would_show_broken_warns(tmp_path, limit, outcome):
    case = line(tmp_path, f"{AIR_LINE}, rise: -100 m, max_pressure_drop: {limit} mbar")
    assert check_of(case, "max-pressure-drop").outcome == outcome
