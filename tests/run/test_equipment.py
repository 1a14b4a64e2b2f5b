"""Networks with equipment and closed lines, from a spec file to the record."""

import json
from math import pi

import pytest

import checker
from tests.support.circuits import CURVE, WATER, Checked, let_down, pumped
from tests.support.cli import REPOSITORY, linegate
from tests.support.network_specs import chain, changed, check, link
from tests.support.specs import velocity_rule, write_yaml
from tests.support.town_specs import town

pytestmark = pytest.mark.usefixtures("no_advice")

G, AIR = 9.80665, 101325
EPANET = REPOSITORY.parent / "shared/reference/epanet-networks.json"


def failures(subject):
    return [check["rule"] for check in subject["checks"] if check["outcome"] == "fail"]


def test_a_pump_stands_on_its_curve_at_the_flow_that_the_valve_holds(tmp_path):
    found = Checked(tmp_path, pumped())
    assert (found.code, found.problems) == (0, [])
    assert found.item("P")["metrics"]["head"] == pytest.approx(52)
    assert found.node("b")["pressure"] - found.node("a")["pressure"] == pytest.approx(52e3 * G)
    assert found.line("E")["metrics"]["mass_flow"] == pytest.approx(10)


def test_a_network_with_no_lines_is_solved_and_judged(tmp_path):
    nodes = [{"id": "a", "pressure": "5 barg"}, {"id": "b", "pressure": "4 barg"}]
    valve = link("V", "a", "b", kind="control-valve", kv=36, fl=0.9)
    found = Checked(tmp_path, {"id": "N", "fluid": WATER, "nodes": nodes, "equipment": [valve]})
    assert found.code == 0
    assert found.item("V")["metrics"]["mass_flow"] == pytest.approx(10, rel=1e-3)  # Kv, at 1 bar


def _second(network, **keys):
    return network | {"equipment": [*network["equipment"], network["equipment"][0] | keys]}


@pytest.mark.parametrize(
    ("network", "names"),
    [
        (pumped({"curve": None, "flow": "36 m3/h"}), ('"P"', '"V"', "same flow")),
        (_second(let_down(), id="R2", outlet_pressure="2 barg"), ('"R"', '"R2"', '"b"')),
        (changed(let_down(), "nodes", "b", pressure="3 barg"), ('"R"', '"b"', "fixed pressure")),
        (let_down({"kind": "orifice", "outlet_pressure": None, "bore": "4 in"}), ('"R"', "bore")),
    ],
)
def test_what_is_fixed_twice_is_an_input_error_that_names_both(tmp_path, network, names):
    found = Checked(tmp_path, network)
    assert (found.code, len(found.problems)) == (2, 1)
    assert all(name in found.messages for name in names)


def test_a_standby_regulator_that_is_closed_is_no_conflict(tmp_path):
    found = Checked(tmp_path, _second(let_down(), id="R2", closed=True))
    assert found.code == 0
    assert found.node("b")["pressure"] == pytest.approx(3e5 + AIR)


def test_a_demand_behind_a_closed_item_fails_once_at_that_item(tmp_path):
    run = check(tmp_path, let_down({"closed": True}))
    rows = (tmp_path / "spec.yaml").read_text().splitlines()
    (heading,) = [row for row in run.stdout.splitlines() if "spec.yaml:" in row and "FAIL" in row]
    assert run.code == 1
    assert "id: R" in rows[int(heading.rpartition(":")[2]) - 1]
    assert 'node "user"' in run.stdout and 'closed regulator "R"' in run.stdout


def _with_spur(end=(), **keys):
    """A closed line X from node B, and beyond it a line Y."""
    network = chain(fluid=WATER, temperature=None)
    network["nodes"] += [{"id": "D"}, {"id": "E", **dict(end)}]
    network["lines"] += [link("X", "B", "D", closed=True, **keys), link("Y", "D", "E")]
    return network


def test_a_part_that_is_cut_off_has_no_pressure_and_blocks_nothing(tmp_path):
    found = Checked(tmp_path, _with_spur() | {"design_pressure": "12 bara"}, rules="default")
    assert (found.code, found.problems) == (0, [])
    assert found.node("E").get("pressure") is None
    assert found.line("X")["metrics"]["mass_flow"] == 0
    assert "cut off" in found.line("Y")["reason"]
    assert "inlet_pressure" not in found.line("Y")["metrics"]


@pytest.mark.parametrize("need", [{"min_pressure": "1 barg"}, {"demand": "1 kg/s"}])
def test_a_need_in_a_part_that_is_cut_off_fails(tmp_path, need):
    found = Checked(tmp_path, _with_spur(need))
    assert found.code == 1
    assert all(name in found.cases["design"]["reason"] for name in ('"E"', 'closed line "X"'))


@pytest.mark.parametrize("is_turned", [False, True])
@pytest.mark.parametrize(("design", "code"), [("11.9 bara", 1), ("12 bara", 0)])
def test_a_closed_line_holds_the_pressure_of_its_low_point(tmp_path, is_turned, design, code):
    # 10 bara and 20 m of water are 11.96 bara, whatever stands at the other end.
    network = _with_spur({"pressure": "2 bara", "elevation": "-20 m"}, design_pressure=design)
    network = changed(network, "nodes", "D", elevation="-20 m")
    if is_turned:
        network = changed(network, "lines", "X", **{"from": "D", "to": "B"})
    found = Checked(tmp_path, network)
    assert found.code == code
    assert failures(found.line("X")) == ["design-pressure"] * code


def test_a_delivery_limit_on_a_line_that_is_never_open_warns(tmp_path):
    found = Checked(tmp_path, _with_spur(min_outlet_pressure="5 bara"))
    assert 'min_outlet_pressure "5 bara" is never checked' in found.messages
    assert "min-outlet-pressure" not in [check["rule"] for check in found.line("X")["checks"]]


def test_a_pump_against_a_closed_line_stalls_at_its_shut_off_head(tmp_path):
    found = Checked(tmp_path, pumped(cases={"shut": {"E": {"closed": True}}}))
    assert found.code == 1
    assert found.item("P", "shut")["state"] == "stalled"
    assert found.node("b", "shut")["pressure"] == pytest.approx(1e5 + AIR + 60e3 * G)


def test_a_held_flow_is_scaled_by_the_flow_tolerance(tmp_path):
    found = Checked(tmp_path, pumped(tolerances={"flow": "10 %"}))
    flows = [found.item("V", name)["metrics"]["mass_flow"] for name in found.cases]
    assert flows == pytest.approx([10, 11, 9])


def test_a_wider_pipe_runs_a_pump_out_on_its_curve(tmp_path):
    network = pumped(valve={"flow": None, "kv": 500}, tolerances={"bore": "5 %"})
    network["lines"][2] |= {"to": "tank", "length": "2000 m"}
    del network["nodes"][-1]  # so one pressure is fixed, and only the pump drives the flow
    found = Checked(tmp_path, network)
    stated, tight, slack = (found.item("P", name)["metrics"]["mass_flow"] for name in found.cases)
    assert tight < stated < slack


def test_a_liquid_that_the_pump_compresses_is_not_evaluated(tmp_path):
    high = [point | {"head": point["head"].replace(" m", "0 m")} for point in CURVE]
    network = pumped({"curve": high}, fluid="propane", temperature="20 degC")
    network = changed(network, "nodes", "tank", pressure="12 barg")
    found = Checked(tmp_path, changed(network, "nodes", "drum", pressure="30 barg"))
    assert found.code == 2
    assert "density changes" in found.cases["design"]["reason"]


@pytest.mark.parametrize(
    ("cases", "warns"),
    [
        ({"a": {"C": {"demand": "0.5 kg/s"}}, "b": {"C": {"demand": None}}}, True),
        ({"a": {"C": {"demand": "3 m3/h"}}}, True),
        ({"a": {"C": {"demand": "0.5 kg/s"}}, "b": {"skip": "not this year"}}, True),
        ({"a": {"C": {"demand": "3.6 m3/h"}}}, False),
        ({"a": {"C": {"demand": "0.5 kg/s"}}, "b": {}}, False),
        ({"a": {"C": {"demand": "0.5 kg/s"}}, "b": {"C": {"min_pressure": "1 bara"}}}, False),
    ],
)
def test_a_demand_that_every_case_lowers_warns(tmp_path, cases, warns):
    found = Checked(tmp_path, chain(fluid=WATER, cases=cases))
    assert ('the demand "1 kg/s" of node C is never checked' in found.messages) == warns


@pytest.mark.parametrize(
    ("case", "words"),
    [
        ({"P": {"npsh_required": "2 m"}}, 'lowers the npsh_required "3 m"'),
        ({"P": {"npsh_required": None}}, 'drops the npsh_required "3 m"'),
        ({"P": {"npsh_required": "10 ft"}}, ""),
        ({"P": {"npsh_required": "2 m", "speed": 0.95}}, ""),
        ({"V": {"flow": "30 m3/h"}}, 'the flow "36 m3/h" of V is never checked'),
    ],
)
def test_a_case_that_loosens_what_equipment_states_warns(tmp_path, case, words):
    found = Checked(tmp_path, pumped({"npsh_required": "3 m"}, cases={"only": case}))
    assert len(found.problems) == bool(words)
    assert words in found.messages


def test_a_requirement_under_meta_warns(tmp_path):
    found = Checked(tmp_path, pumped({"meta": {"NPSHr": "30 m", "maker": "any"}}))
    assert len(found.problems) == 1
    assert "looks like npsh_required" in found.messages


def _as_spec(reference):
    def gauge(metres):
        return f"{metres * G:.6f} kPag"

    def node(given):
        keys = {"id": given["id"], "elevation": f"{given['elevation_m']} m"}
        if given.get("fixed"):
            return keys | {"pressure": gauge(given["head_m"] - given["elevation_m"])}
        return keys | {"demand": f"{given['demand_m3s']} m3/s"}

    def joined(given, prefix, **keys):
        closed = given.get("closed", False)
        return link(prefix + given["id"], given["from"], given["to"], closed=closed, **keys)

    def pipe(given):
        return joined(
            given,
            "",
            length=f"{given['length_m']} m",
            inner_diameter=f"{given['diameter_m']} m",
            hazen_williams=given["c"],
            k=given.get("k", 0),
        )

    def pump(given):
        points = [{"flow": f"{q} m3/s", "head": f"{h} m"} for q, h in given["curve_m3s_m"]]
        return joined(given, "item ", kind="pump", curve=points)

    def regulator(given):
        setting = gauge(given["outlet_pressure_m"])
        return joined(given, "item ", kind="regulator", outlet_pressure=setting)

    return {
        "id": reference["id"],
        "fluid": WATER,
        "nodes": list(map(node, reference["nodes"])),
        "lines": list(map(pipe, reference["pipes"])),
        "equipment": [*map(pump, reference["pumps"]), *map(regulator, reference["regulators"])],
    }


@pytest.mark.skipif(not EPANET.exists(), reason="the reference solutions are not at hand")
@pytest.mark.parametrize("name", ["Net1", "Net3", "BWSN1"])
def test_heads_and_states_agree_with_epanet(tmp_path, name):
    (reference,) = (one for one in json.loads(EPANET.read_text())["networks"] if one["id"] == name)
    found = Checked(tmp_path, _as_spec(reference), rules=[velocity_rule(max="30 m/s")])
    assert found.messages.count("more than its length") == len(found.problems)
    for node in reference["nodes"]:
        head = node["elevation_m"] + (found.node(node["id"])["pressure"] - AIR) / (1000 * G)
        assert head == pytest.approx(node["head_m"], abs=0.1), node["id"]
    for item in (*reference["pumps"], *reference["regulators"]):
        state = item.get("state") or ("closed" if item.get("closed") else "running")
        assert found.item("item " + item["id"])["state"] == state, item["id"]


@pytest.mark.parametrize("has_suction_line", [True, False])
def test_the_velocity_head_is_paid_once_between_two_vessels(tmp_path, has_suction_line):
    ends = [{"id": name, "pressure": "1 barg", "vessel": True} for name in ("tank", "drum")]
    inlet = "a" if has_suction_line else "tank"
    network = pumped(friction=0.02) | {
        "nodes": [*ends, {"id": "b"}, *[{"id": "a"}] * has_suction_line],
        "lines": [link("D", "b", "drum", fittings={"exit": 1})]
        + [link("S", "tank", "a")] * has_suction_line,
        "equipment": [link("P", inlet, "b", kind="pump", flow="36 m3/h")],
    }
    velocity_heads = 1 + 0.02 * 20 / 0.1 * (1 + has_suction_line)
    head = velocity_heads * (0.01 / (pi / 4 * 0.1**2)) ** 2 / (2 * G)
    assert Checked(tmp_path, network).item("P")["metrics"]["head"] == pytest.approx(head)


def test_what_is_never_open_is_listed_as_not_checked(tmp_path):
    spare = _second(let_down(), id="R2", closed=True)
    assert "judged only at rest: 1 check (duty of R2)" in check(tmp_path, spare).stdout
    spare["cases"] = {"normal": {}, "spare": {"R": {"closed": True}, "R2": {"closed": False}}}
    assert "at rest" not in check(tmp_path, spare).stdout
    text = check(tmp_path, _with_spur()).stdout
    assert "(Y design)" in text and "duty of X" in text and "Set aside" not in text


@pytest.mark.parametrize(("supply", "code"), [(None, 0), ("0.1 kg/s", 1)])
def test_a_relief_valve_behind_a_closed_line_fails_only_if_it_lifts(tmp_path, supply, code):
    valves = [
        {"id": name, "set_pressure": "10 barg", "supply": flow}
        for name, flow in (("B", "0.1 kg/s"), ("C", supply))
    ]
    network = chain(nodes=[{"id": "A", "pressure": "0.1 barg"}, *valves])
    assert (
        check(tmp_path, changed(network, "lines", "BC", closed=True), rules="relief").code == code
    )


def test_a_generated_town_balances(tmp_path):
    (tmp_path / "town.yaml").write_text(town(pipes=200, pumps=3))
    run = linegate(tmp_path, "check", "town.yaml", "--format", "json")
    (case,) = run.record["networks"][0]["cases"]
    wells = sum(node["inflow"] for node in case["nodes"] if node["id"].startswith("W"))
    assert run.code == 0
    assert sum(node["inflow"] for node in case["nodes"]) == pytest.approx(0, abs=1e-7)
    assert wells == pytest.approx(sum(item["metrics"]["mass_flow"] for item in case["equipment"]))


@pytest.mark.parametrize(
    ("law", "top", "code"),
    [({"hazen_williams": 130}, "0 m", 0), ({"hazen_williams": 130}, None, 2), ({}, "0 m", 2)],
)
def test_only_a_water_model_may_have_a_line_shorter_than_its_rise(tmp_path, law, top, code):
    network = chain(fluid=WATER, temperature=None, **law)
    for node, height in (("A", top), ("B", "-500 m"), ("C", "-500 m")):
        network = changed(network, "nodes", node, elevation=height)
    found = Checked(tmp_path, network)
    assert (found.code, len(found.problems)) == (code, 1)
    assert "more than its length" in found.messages


@pytest.mark.parametrize("with_another", [False, True])
def test_an_item_of_no_known_kind_is_an_error_and_hides_no_other_finding(tmp_path, with_another):
    nodes = [{"id": "a", "pressure": "5 barg"}, {"id": "b", "pressure": "4 barg"}]
    items = [link("X", "a", "b", kind="PRV"), link("Y", "a", "b", kind="check-valve", kv=9)]
    unread = {"id": "M", "fluid": WATER, "nodes": nodes, "equipment": items[: 1 + with_another]}
    networks = [unread, pumped({"npsh_required": "90 m"})]
    result = checker.check(write_yaml(tmp_path / "a.yaml", networks=networks))
    failed = [
        (f.subject.id, f.check.rule) for f in result.all_findings if f.check.outcome == "fail"
    ]
    assert (result.exit_code, failed) == (2, [("P", "npsh-required")])
    assert ['kind "PRV"' in problem.message for problem in result.problems] == [True]
