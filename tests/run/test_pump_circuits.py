"""Sizing a pump and its valve together, boiling liquids, and own limits on shipped rules."""

from math import sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.duties import WEIGHT, across, checks, feed, findings, lift, with_item
from tests.support.network_specs import GAS, LIQUID
from tests.support.nodes import check_plant
from tests.support.specs import write_yaml

DUTY = {"curve": None, "flow": "40 m3/h"}


def allowed(drop="1 bar", **valve):
    return feed(valve={"flow": None, "kv": None, "drop": drop} | valve, **DUTY)


def under_own_pack(folder, network, base, **rule):
    write_yaml(folder / "own.yaml", pack="own", extends=[base], rules=[rule])
    return check_plant(folder, network, packs=["own.yaml"])


def metrics(run, name):
    (found,) = (at for at in run.record["networks"][0]["cases"][0]["equipment"] if at["id"] == name)
    return found["metrics"]


@settings(max_examples=5, deadline=None, derandomize=True)
@given(st.floats(0.1, 1.2))
def test_one_run_gives_the_head_and_the_kv(tmp_path_factory, drop):
    run = check_plant(tmp_path_factory.mktemp("run"), allowed(f"{drop} bar", kv=200))
    kv = 40 * sqrt(1000 / 999.1 / drop)
    # The drum stands 2 bar below a head of 52 m, and the wide line loses about a millimetre.
    assert metrics(run, "P")["head"] == pytest.approx(52 + (drop - 2) * 1e5 / WEIGHT, abs=0.005)
    assert metrics(run, "FV")["required_kv"] == pytest.approx(kv, rel=1e-6)
    assert metrics(run, "FV")["opening"] == pytest.approx(kv / 200, rel=1e-6)


def test_a_pump_with_a_curve_runs_where_the_drop_leaves_it(tmp_path):
    run = check_plant(tmp_path, feed(valve={"flow": None, "drop": "2 bar"}))
    assert 3600 * metrics(run, "P")["volume_flow"] == pytest.approx(40, abs=0.01)


def test_a_gas_valve_takes_its_drop(tmp_path):
    network = across("control-valve", 10, 1, GAS, drop="1 bar", xt=0.7)
    network["nodes"][1] = {"id": "b", "demand": "0.1 kg/s"}
    assert metrics(check_plant(tmp_path, network), "V")["outlet_pressure"] == pytest.approx(9e5)


@pytest.mark.parametrize(
    ("network", "cause"),
    [
        (allowed(kv=40), "takes more than that drop"),  # it needs 40.02
        (across("control-valve", 2, 1.5, drop="1 bar"), "nothing flows"),
    ],
)
def test_a_drop_that_cannot_be_held_fails(tmp_path, network, cause):
    run = check_plant(tmp_path, network)
    check = checks(run, network["equipment"][-1]["id"])["drop-held"]
    assert (run.code, check["outcome"]) == (1, "fail")
    assert cause in check["message"]


def test_two_held_flows_are_offered_a_drop(tmp_path):
    (problem,) = check_plant(tmp_path, feed(valve={"kv": None}, **DUTY)).record["problems"]
    assert "give the valve a drop" in problem["mend"]


@pytest.mark.parametrize(
    ("network", "rule", "limit", "needed"),
    [
        (lift(npsh_required=None), "npsh-margin", {"min": "1.5 m"}, "npsh_required"),
        (lift(npsh_required=None), "npsh-ratio", {"min": 1.2}, "npsh_required"),
        (lift(), "pump-best-flow", {"min": "60 %"}, "best_flow"),
        (lift(**DUTY), "pump-curve-end", {"max": "96 %"}, "curve"),
        (feed(valve={"kv": None}), "valve-opening", {"max": "90 %"}, "kv"),
        (
            across("control-valve", 3, 2.5, LIQUID, kv=10, fl=0.9),
            "cavitation",
            {"min": 1.5},
            "vapor_pressure",
        ),
    ],
)
def test_a_failing_limit_of_ones_own_needs_the_rules_input(tmp_path, network, rule, limit, needed):
    def run(**keys):
        return under_own_pack(tmp_path, network, "default", id=rule, **keys)

    strict = run(**limit)
    check = checks(strict, network["equipment"][-1]["id"])[rule]
    assert (strict.record["verdict"], check["outcome"]) == ("incomplete", "not-evaluated")
    assert check["message"] == f"the rule needs {needed}, which is not given"
    assert run(**{f"warn_{key}": value for key, value in limit.items()}).code == 0
    assert run(**limit, when={"given": needed}).code == 0


def test_so_does_one_on_lines(tmp_path):
    run = under_own_pack(tmp_path, feed(), "pressure-design", id="hydrostatic-test", min="15 barg")
    found = {at["rule"]: at for at in run.record["lines"][0]["cases"][0]["checks"]}
    assert "needs test_pressure" in found["hydrostatic-test"]["message"]


def toluene(temperature):
    network = feed(npsh_required=None) | {"fluid": "toluene", "temperature": temperature}
    network["nodes"][0] = {"id": "tank", "pressure": "1 bara", "elevation": "0 m"}
    return with_item(network, "FV", flow="20 m3/h")


def test_a_pump_on_a_saturated_fluid_moves_its_liquid(tmp_path):
    run = check_plant(tmp_path, toluene("saturated"))
    assert metrics(run, "P")["npsh_available"] == pytest.approx(0, abs=1e-6)
    assert checks(run, "P")["npsh-available"]["outcome"] == "fail"


def test_a_liquid_just_above_its_boiling_point_is_told_what_to_type(tmp_path):
    (problem,) = check_plant(tmp_path, toluene("111 degC")).record["problems"]
    assert problem["message"].startswith("toluene boils at 110.1")  # 110.6 under 1.013 bar
    assert '"saturated"' in problem["mend"]


def test_a_closed_item_has_not_passed(tmp_path):
    network = lift()
    network["equipment"].append(network["equipment"][0] | {"id": "spare", "closed": True})
    counts = check_plant(tmp_path, network).record["counts"]["equipment"]
    assert (counts["items"], counts["passed"], counts["not_in_service"]) == (2, 1, 1)
    assert findings(tmp_path, network) == (0, {})
