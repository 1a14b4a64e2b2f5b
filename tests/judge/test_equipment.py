"""The built-in checks and the rules on equipment. The house pack has no rule on it."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.support.duties import (
    NPSH_AVAILABLE,
    WATER,
    WEIGHT,
    across,
    after_head,
    checks,
    curve,
    feed,
    findings,
    item,
    item_rule,
    item_waiver,
    let_down,
    lift,
)
from tests.support.network_specs import GAS, LIQUID, link
from tests.support.nodes import check_plant, node_rule, node_waiver

pytestmark = pytest.mark.usefixtures("no_advice")

FAIL, WARN, OPEN = "fail", "warn", "not-evaluated"
SHUTOFF = 1e5 + WEIGHT * (60 + 5)  # at the foot of the line
RISING_NPSH = curve(60, 52, 40, npsh_required=["2 m", "10.1 m", "14 m"])
DRY = {"fluid": LIQUID}
HOT = WATER | {"vapor_pressure": "3 bara"}
SHORT_NPSH = [*curve(60, 52, flows=(0, 40), npsh_required=["2 m", "3 m"]), *curve(40, flows=(60,))]


def with_a_valve_in_service(network):
    """A run of closed equipment alone has checked nothing."""
    nodes = [*network["nodes"], {"id": "user", "pressure": "6 bara"}]
    valve = item("V", "control-valve", "out", "user", kv=10, fl=0.9)
    return network | {"nodes": nodes, "equipment": [*network["equipment"], valve]}


def behind_a_shut_valve(network):
    (own,) = network["equipment"]
    if own["kind"] == "regulator":  # which may not set a fixed pressure
        network["nodes"] += [{"id": "past"}]
        network["lines"] = [link("L-1", "past", "b", inner_diameter="50 mm", length="5 m")]
        own["to"] = "past"
    block = item("B", "control-valve", own["from"], "shut", kv=99, closed=True)
    nodes = [*network["nodes"], {"id": "shut"}]
    return network | {"nodes": nodes, "equipment": [own | {"from": "shut"}, block]}


@pytest.mark.parametrize(
    "network",
    [
        lift(),
        feed(),
        let_down(),
        lift(npsh_required=f"{NPSH_AVAILABLE - 0.001} m"),
        with_a_valve_in_service(lift(npsh_required="50 m", closed=True)),
        lift(head=52 * 0.81, curve=RISING_NPSH, npsh_required=None, speed=0.9),
        lift(npsh_required=None) | DRY,
        feed({"design_pressure": f"{SHUTOFF + 10} Pa(a)"}),
        feed(valve={"kv": None}),
        let_down(4.01),
        across("control-valve", 10, 2, kv=10, fl=0.9),  # it chokes at 0.81 of 9.98 bar
    ],
)
def test_equipment_that_does_its_duty_passes(tmp_path, network):
    assert findings(tmp_path, network) == (0, {})


@pytest.mark.parametrize(
    ("network", "code", "found"),
    [
        (lift(npsh_required=f"{NPSH_AVAILABLE + 0.001} m"), 1, {"npsh-required": FAIL}),
        (lift(curve=RISING_NPSH, npsh_required=None), 1, {"npsh-required": FAIL}),
        (lift(head=45, curve=SHORT_NPSH, npsh_required=None), 2, {"npsh-required": OPEN}),
        (behind_a_shut_valve(lift()), 1, {"pump-delivers": FAIL}),
        (behind_a_shut_valve(across("control-valve", 3, 2, flow="9 m3/h")), 1, {"solvable": FAIL}),
        (
            behind_a_shut_valve(across("control-valve", 3, 2, flow="9 m3/h", kv=20)),
            1,
            {"flow-held": FAIL},
        ),
        (
            behind_a_shut_valve(across("regulator", 5, 2, outlet_pressure="3 bara")),
            1,
            {"setting-held": FAIL},
        ),
        (
            across("control-valve", 2, 3, flow="9 m3/h", kv=20, fl=0.9),
            1,
            {"flow-held": FAIL, "equipment-in-model": WARN},
        ),
        (lift() | DRY, 2, {"npsh-required": OPEN}),
        (lift(head=61), 1, {"pump-delivers": FAIL}),
        (lift(speed=0.9), 1, {"pump-delivers": FAIL}),
        (lift(head=39), 2, {"pump-on-curve": OPEN}),
        (lift(58.5, curve=curve(58, 52, 40, flows=(20, 40, 60))), 2, {"pump-on-curve": OPEN}),
        (feed({"design_pressure": f"{SHUTOFF - 10} Pa(a)"}), 1, {"shutoff-pressure": FAIL}),
        (feed(valve={"kv": 25}), 1, {"flow-held": FAIL}),
        (feed(valve={"kv": None}, curve=curve(40, 30, 20)), 1, {"valve-has-drop": FAIL}),
        (feed(valve={"closed": True}), 1, {"pump-delivers": FAIL}),
        (let_down(3.99), 1, {"setting-held": FAIL}),
        (across("control-valve", 10, 1.8, kv=10, fl=0.9), 1, {"liquid-not-choked": FAIL}),
        (across("control-valve", 10, 1.8, kv=10), 1, {"liquid-not-choked": FAIL}),
        (across("control-valve", 10, 5, kv=10), 2, {"equipment-in-model": OPEN}),
        (across("control-valve", 3.5, 2.99, HOT, kv=10, fl=0.95), 1, {"liquid-not-choked": FAIL}),
    ],
)
def test_a_fault_blocks_under_a_pack_with_no_rule_on_equipment(tmp_path, network, code, found):
    assert findings(tmp_path, network) == (code, found)


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.floats(0.01, 0.9), st.floats(0.5, 12), st.floats(0.6, 1))
def test_npsh_passes_just_where_the_head_over_boiling_covers_it(
    tmp_path_factory, vapor, required, speed
):
    """The head goes as the square of the speed. A single NPSH required does not fall with it."""
    margin = (1 - vapor) * 1e5 / WEIGHT - required
    assume(abs(margin) > 1e-4)
    network = lift(52 * speed**2, npsh_required=f"{required:.9f} m", speed=f"{speed:.9f}")
    network["fluid"] = WATER | {"vapor_pressure": f"{vapor:.9f} bara"}
    assert check_plant(tmp_path_factory.mktemp("npsh"), network).code == (margin < 0)


def test_a_pump_whose_liquid_boils_fails_with_no_npsh_stated(tmp_path):
    network = lift(npsh_required=None) | {"fluid": WATER | {"vapor_pressure": "1 bara"}}
    assert findings(tmp_path, network) == (1, {"npsh-available": FAIL})


def test_shutoff_is_judged_at_the_low_point_and_names_the_line(tmp_path):
    check = checks(check_plant(tmp_path, feed({"design_pressure": "7 bara"})), "P")
    assert check["shutoff-pressure"]["value"] == pytest.approx(SHUTOFF)
    assert '"L-1"' in check["shutoff-pressure"]["message"]


@pytest.mark.parametrize(
    ("network", "name", "rule"), [(feed(), "FV", "flow-held"), (let_down(), "V", "setting-held")]
)
def test_what_is_held_has_no_margin_to_rank_it_by(tmp_path, network, name, rule):
    check = checks(check_plant(tmp_path, network), name)[rule]
    assert (check["outcome"], check["value"], check.get("margin")) == ("pass", check["limit"], None)


def _with_spur(kind, start, end, **keys):
    network = feed()
    spur = link("L-2", "past", "user", inner_diameter="50 mm", length="5 m")
    user = {"id": "user", "elevation": "0 m", "pressure": "2 bara"}
    if kind != "check-valve":
        user = {"id": "user", "elevation": "0 m", "demand": "0.1 kg/s"}
    return network | {
        "nodes": [*network["nodes"], {"id": "past", "elevation": "0 m"}, user],
        "lines": [*network["lines"], spur | {"design_pressure": "6.5 bara"}],
        "equipment": [*network["equipment"], item("X", kind, start, end, **keys)],
    }


@pytest.mark.parametrize(
    ("network", "outcome"),
    [
        (_with_spur("control-valve", "out", "past", kv=10, fl=0.9), FAIL),
        (_with_spur("orifice", "out", "past", bore="20 mm"), FAIL),
        (_with_spur("regulator", "out", "past", outlet_pressure="5 bara"), "pass"),
        (_with_spur("check-valve", "past", "out"), "pass"),
    ],
)
def test_shutoff_goes_as_far_as_a_shut_valve_could_block_it_in(tmp_path, network, outcome):
    assert checks(check_plant(tmp_path, network), "P")["shutoff-pressure"]["outcome"] == outcome


@pytest.mark.parametrize(
    ("network", "words"),
    [
        (feed({"design_pressure": None}), 'have no design pressure: line "L-1"'),
        (lift(npsh_required=None), "NPSH is not held"),
        (lift(curve=None, flow="40 m3/h"), "shut-off pressure is not checked"),
        (across("orifice", 3, 2.5, LIQUID, bore="10 mm"), "vapour pressure is not known"),
    ],
)
def test_a_check_that_lacks_a_value_is_listed_as_not_checked(tmp_path, network, words):
    run = check_plant(tmp_path, network)
    (listed,) = (one for one in run.record["not_checked"] if one["part"] == "check")
    assert run.code == 0
    assert words in listed["message"]


@pytest.mark.parametrize(
    ("network", "rules"),
    [
        (lift(), []),
        (lift(npsh_required="9.05 m"), ["npsh-margin"]),
        (lift(npsh_required="9.2 m"), ["npsh-ratio", "npsh-margin"]),
        (lift(best_flow="33 m3/h"), ["pump-best-flow"]),
        (lift(curve=curve(60, 52, 40, flows=(0, 40, 60)), best_flow="34 m3/h"), []),
        (
            lift(head=43, curve=curve(60, 52, 40, efficiency=["0 %", "70 %", "60 %"])),
            ["pump-best-flow"],
        ),
        (lift(head=40.2), ["pump-curve-end"]),
        (feed(valve={"kv": 30}), ["valve-opening"]),
        (feed(valve={"kv": 300}), ["valve-opening"]),
        (across("control-valve", 10, 4, kv=10, fl=0.9), ["cavitation"]),
        (across("control-valve", 10, 4.2, kv=10, fl=0.9), []),
        (across("control-valve", 10, 2, GAS, kv=10, xt=0.7), ["gas-valve-choking"]),
        (across("control-valve", 10, 5, GAS, kv=10, xt=0.7), []),
    ],
)
def test_default_warns_of_thin_margins(tmp_path, network, rules):
    assert findings(tmp_path, network, packs=["default"]) == (0, dict.fromkeys(rules, WARN))


@pytest.mark.parametrize(
    ("network", "rule", "code"),
    [
        (feed(), {"metric": "head", "min": "51 m"}, 0),
        (feed(), {"metric": "head", "min": "53 m"}, 1),
        (with_a_valve_in_service(lift(closed=True)), {"metric": "head", "min": "53 m"}, 0),
        (lift(npsh_required=None), {"metric": "npsh_margin", "min": "1 m"}, 2),
        (lift(npsh_required=None) | DRY, {"metric": "npsh_available", "min": "1 m"}, 2),
        (lift(curve=None, flow="9 m3/h"), {"metric": "shutoff_pressure", "max": "99 barg"}, 2),
        (feed(valve={"kv": None}), {"metric": "opening", "max": "90 %"}, 2),
        (feed(npsh_required=None), {"metric": "npsh_required", "required": True}, 1),
        (feed(), {"metric": "npsh_required", "required": True}, 0),
        (feed(), {"metric": "pressure_drop", "min": "1 bar", "when": {"kind": "control-valve"}}, 0),
        (feed(), {"metric": "pressure_drop", "min": "3 bar", "when": {"equipment": "FV"}}, 1),
        (feed(), {"metric": "head", "min": "53 m", "when": {"state": "stalled"}}, 0),
        (feed(), {"metric": "head", "min": "53 m", "when": {"kind": "pmup"}}, 2),
        (feed(tags=["hot"]), {"metric": "head", "min": "53 m", "when": {"tags": "hot"}}, 1),
        (feed(tags=["suor"]), {"metric": "head", "min": "53 m", "when": {"tags": "sour"}}, 2),
        (feed(), {"metric": "velocity", "max": "99 m/s"}, 2),
        (feed(), {"metric": "head", "min": "1 m", "applies_to": None}, 2),
    ],
)
def test_a_company_rule_judges_the_items_that_have_its_metric(tmp_path, network, rule, code):
    assert check_plant(tmp_path, network, rules=[item_rule(**rule)]).code == code


def test_no_pack_switches_off_a_stated_requirement(tmp_path):
    rule = {"id": "npsh-required", "enabled": False, "reason": "The maker has accepted it"}
    assert check_plant(tmp_path, lift(npsh_required="11 m"), rules=[rule]).code == 2


@pytest.mark.parametrize("build", [lift, feed])
def test_a_case_with_no_solution_shows_on_the_equipment_and_blocks(tmp_path, build):
    network = build()
    last = network["nodes"][-1]["id"]
    network["cases"] = {
        "off": {"P": {"closed": True}, last: {"pressure": None, "demand": "1 kg/s"}}
    }
    run = check_plant(tmp_path, network)
    assert (run.code, checks(run, "P")["solvable"]["outcome"]) == (1, FAIL)


def test_equipment_whose_cases_are_all_skipped_is_no_pass(tmp_path):
    run = check_plant(tmp_path, lift() | {"cases": {"design": {"skip": "Not built yet"}}})
    assert run.code == 2
    assert "every case is skipped" in run.record["problems"][-1]["message"]
    assert [one["name"] for one in run.record["not_checked"]] == ["net design"]


def test_a_standby_pump_between_closed_valves_blocks_nothing(tmp_path):
    network = lift()
    network["nodes"] += [{"id": "s"}, {"id": "d"}]
    network["equipment"] += [
        item("S", "control-valve", "tank", "s", kv=50, closed=True),
        item("P-B", "pump", "s", "d", curve=curve(60, 52, 40), npsh_required="3 m"),
        item("D", "control-valve", "d", "out", kv=50, closed=True),
    ]
    rules = [node_rule(min="0.5 bara"), item_rule(metric="inlet_pressure", min="0.5 bara")]
    assert findings(tmp_path, network, rules=rules, packs=["default"]) == (0, {})


@pytest.mark.parametrize(
    ("changes", "code", "state"),
    [
        ({}, 0, "applied"),
        ({"accepted": "10 m"}, 1, "exceeded"),
        ({"expires": "2026-12-31"}, 1, "expired"),
        ({"equipment": "P-2"}, 1, "unused"),
        ({"cases": ["peak"]}, 1, "unused"),
        ({"accepted": None}, 2, None),
        ({"equipment": None, "node": "P"}, 2, None),
        ({"node": "tank"}, 2, None),
        ({"rule": "solvable", "accepted": None}, 2, None),
    ],
)
def test_a_waiver_holds_only_within_its_terms(tmp_path, changes, code, state):
    run = check_plant(tmp_path, lift(npsh_required="11 m"), waivers=[item_waiver(**changes)])
    assert run.code == code
    assert [one["state"] for one in run.record["waivers"]] == ([state] if state else [])


def test_a_node_and_a_pump_of_one_id_are_waived_and_counted_apart(tmp_path):
    network = lift(npsh_required="11 m")
    network["nodes"][1] = {"id": "P", "pressure": after_head(52), "min_pressure": "9 bara"}
    network["equipment"][0]["to"] = "P"
    run = check_plant(tmp_path, network, waivers=[node_waiver(node="P")])
    counts = run.record["counts"]
    assert (run.code, counts["nodes"]["waived"], counts["equipment"]["failed"]) == (1, 1, 1)
