import pytest

from tests.support.cli import linegate
from tests.support.nodes import (
    AS_OF,
    USER_PRESSURE,
    check_plant,
    flare,
    node_rule,
    node_waiver,
    outcomes,
    riser,
)
from tests.support.specs import write_yaml

pytestmark = pytest.mark.usefixtures("no_advice")

SHORT = {"min_pressure": "2.1 bara"}


@pytest.mark.parametrize(("shift", "code"), [(-2, 0), (2, 1)])
def test_min_pressure_alone_decides_the_run(tmp_path, shift, code):
    run = check_plant(tmp_path, riser({"min_pressure": f"{(USER_PRESSURE + shift) / 1e5} bara"}))
    assert run.code == code
    assert run.record["counts"]["failed"] == 0
    assert run.record["counts"]["nodes"]["failed"] == code


@pytest.mark.parametrize(
    ("rule", "outcome", "code"),
    [
        ({}, "fail", 1),
        ({"metric": "back_pressure"}, "fail", 1),
        ({"when": {"given": "demand"}}, "fail", 1),
        ({"when": {"given": "supply"}}, None, 0),
        ({"when": {"phase": "gas"}}, None, 0),
        ({"when": {"elevation": {"max": "5 m"}}}, None, 0),
        ({"when": {"node": "user", "case": "design"}}, "fail", 1),
        ({"min": None, "warn_min": "2.5 bara"}, "warn", 0),
        ({"metric": "elevation", "min": None, "max": "9 m"}, "fail", 1),
        (
            {
                "min": {
                    "formula": "set_pressure",
                    "units": {"set_pressure": "barg"},
                    "result": "barg",
                }
            },
            "not-evaluated",
            2,
        ),
        (
            {
                "when": {"given": "min_pressure"},
                "min": {
                    "formula": "min_pressure + 0.1",
                    "units": {"min_pressure": "bara"},
                    "result": "bara",
                },
            },
            "fail",
            1,
        ),
    ],
)
def test_a_rule_judges_the_nodes_that_it_selects(tmp_path, rule, outcome, code):
    run = check_plant(tmp_path, riser(), rules=[node_rule(**rule)])
    assert (outcomes(run, "user").get("enough"), run.code) == (outcome, code)


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ({"metric": "velocity", "min": "1 m/s"}, "is a metric of lines"),
        ({"applies_to": None}, "is a metric of nodes"),
        ({"when": {"size": 4}}, "a node has no size"),
        ({"min": {"formula": "mach", "result": "bara"}}, 'unknown variable "mach"'),
        ({"applies_to": None, "metric": "inlet_pressure", "when": {"node": "a"}}, "selects nodes"),
    ],
)
def test_a_rule_that_mixes_lines_and_nodes_is_an_error(tmp_path, rule, cause):
    run = check_plant(tmp_path, riser(), rules=[node_rule(**rule)])
    assert run.code == 2
    assert cause in run.record["problems"][0]["message"]


@pytest.mark.parametrize(
    ("kind", "setting", "code"),
    [
        ("conventional", 20, 0),
        ("conventional", 19.9, 1),
        (None, 19.9, 1),
        ("balanced", 6.7, 0),
        ("balanced", 6.6, 1),
        ("pilot", 2.1, 0),
        ("pilot", 1.9, 1),
        ("balanced", None, 2),
    ],
)
def test_relief_judges_a_valve_that_does_not_lift(tmp_path, kind, setting, code):
    valve = {"valve": kind, "set_pressure": setting and f"{setting} barg"}
    assert check_plant(tmp_path, flare(valve), packs=["relief"]).code == code


def test_a_valve_that_no_rule_judges_is_not_evaluated(tmp_path):
    run = check_plant(tmp_path, flare())
    assert (run.code, outcomes(run, "PSV")["back-pressure-judged"]) == (2, "not-evaluated")


def test_a_back_pressure_above_the_set_pressure_fails_without_the_pack(tmp_path):
    run = check_plant(tmp_path, flare({"set_pressure": "1.9 barg"}))
    assert (run.code, outcomes(run, "PSV")["set-pressure"]) == (1, "fail")


def test_a_demand_that_cannot_be_met_fails_its_node(tmp_path):
    run = check_plant(tmp_path, riser({"demand": "5000 kg/s"}))
    case = run.record["networks"][0]["cases"][0]
    assert (run.code, case["status"], case["bottleneck"]) == (1, "infeasible", "R-1")
    assert outcomes(run, "user") == {"solvable": "fail"}


@pytest.mark.parametrize(
    ("changes", "state", "code"),
    [
        ({}, "applied", 0),
        ({"accepted": "2.05 bara"}, "exceeded", 1),
        ({"expires": "2026-12-31"}, "expired", 1),
        ({"node": "tank"}, "unused", 1),
        ({"node": "usr"}, "unused", 1),
        ({"network": "other"}, "unused", 1),
        ({"cases": ["peak"]}, "unused", 1),
    ],
)
def test_a_waiver_on_a_node_holds_only_on_its_terms(tmp_path, changes, state, code):
    run = check_plant(tmp_path, riser(SHORT), waivers=[node_waiver(**changes)])
    assert (run.record["waivers"][0]["state"], run.code) == (state, code)


@pytest.mark.parametrize(
    "changes",
    [
        {"line": "R-1"},
        {"node": None},
        {"network": None},
        {"rule": "speed"},
        {"rule": "set-pressure"},
        {"accepted": None},
        {"line": "R-1", "network": None, "node": None},
    ],
)
def test_a_waiver_that_does_not_fit_a_node_is_an_error(tmp_path, changes):
    assert check_plant(tmp_path, riser(SHORT), waivers=[node_waiver(**changes)]).code == 2


def test_a_waiver_on_a_network_outside_the_run_is_not_checked(tmp_path):
    check_plant(tmp_path, riser(SHORT), waivers=[node_waiver()])
    write_yaml(tmp_path / "specs/other.yaml", networks=[flare(id="other")])
    run = linegate(tmp_path, "check", "specs/other.yaml", *AS_OF, "--format", "json")
    assert run.record["waivers"][0]["state"] == "not-checked"


def test_a_highest_pressure_is_judged_at_the_least_flow_of_a_tolerance(tmp_path):
    # Friction costs about 0.08 bar at 100 kg/s, and a quarter of that at half the flow.
    user = {"demand": "100 kg/s", "min_pressure": None}
    rule = node_rule(when={"node": "user"}, min=None, max="1.97 bara")
    assert check_plant(tmp_path, riser(user), rules=[rule]).code == 0
    assert check_plant(tmp_path, riser(user, tolerances={"flow": "50 %"}), rules=[rule]).code == 1
