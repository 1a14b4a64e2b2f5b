"""A missing input stops only the checks that need it, and never gives a pass that needs it."""

from math import pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import checker
from tests.support.cli import linegate
from tests.support.line_lists import cases, check, check_csv
from tests.support.revisions import changed, commit, diff, kinds
from tests.support.specs import gas_line, velocity_rule, write_pack, write_spec, write_yaml

pytestmark = pytest.mark.usefixtures("no_advice")

LIQUID = {"density": "1000 kg/m3", "viscosity": "1 cP"}
COLUMNS = {
    "Line No.": "L-1",
    "Size": "4",
    "Sch": "40",
    "Fluid": "gas",
    "Flow [kg/h]": "500",
    "Op. Press [barg]": "7",
    "Op. Temp [°C]": "30",
    "Design Press [barg]": "10",
    "Design Temp [°C]": "60",
    "Length [m]": "100",
}
OVER = {"Op. Press [barg]": "12"}
PRESSURE_RULE = {"id": "low", "metric": "inlet_pressure", "max": "20 bara", "source": "A test"}


def listed(folder, changes, project=""):
    row = COLUMNS | changes
    return check_csv(folder, ",".join(row), ",".join(row.values()), settings=project)


def judged(folder, line, *rules, **project):
    write_spec(folder / "a.yaml", line)
    if rules:
        project["rules"] = [write_pack(folder / "house.yaml", *rules).name]
    write_yaml(folder / "linegate.yaml", **project)
    return check(folder, "a.yaml")


def case_of(run):
    return cases(run)["L-1", "design"]


def outcomes(run):
    return {each["rule"]: each["outcome"] for each in case_of(run)["checks"]}


def gaps(run):
    return [(gap["key"], gap["state"], gap.get("name")) for gap in case_of(run).get("gaps", ())]


@pytest.mark.parametrize("cell", ["", "HOLD", "#N/A"])
@pytest.mark.parametrize("column", ["Size", "Sch", "Fluid", "Flow [kg/h]", "Op. Temp [°C]"])
def test_the_design_pressure_is_checked_whatever_else_a_row_lacks(tmp_path, column, cell):
    sound, over = (listed(tmp_path, {column: cell} | changes) for changes in ({}, OVER))
    assert (sound.code, outcomes(sound)["design-pressure"]) == (2, "pass")
    assert (over.code, outcomes(over)["design-pressure"]) == (2, "fail")


def test_a_gap_is_one_finding_and_no_error(tmp_path):
    listed(tmp_path, {"Fluid": "WFR"})
    result = checker.check(tmp_path / "list.csv")
    assert ([found.check.rule for found in result.findings], result.problems) == (["solvable"], ())
    (one,) = result.gaps
    assert (one.gap.key, one.gap.name, one.lines, one.held_back) == ("fluid", "WFR", ("L-1",), 1)


def test_a_bad_length_does_not_hide_a_velocity_that_is_too_high(tmp_path):
    run = listed(tmp_path, {"Length [m]": "HOLD", "Flow [kg/h]": "25000"})  # about 95 m/s
    found = outcomes(run)
    assert (run.code, found["gas-velocity"], found["choking-margin"]) == (
        2,
        "fail",
        "not-evaluated",
    )


def test_no_default_stands_in_for_a_bad_cell(tmp_path):
    run = listed(tmp_path, {"Flow [kg/h]": "HOLD"}, "defaults: {flow: 500 kg/h}")
    assert (run.code, outcomes(run)["gas-velocity"]) == (2, "not-evaluated")


def test_a_bad_value_in_a_spec_leaves_the_others_judged(tmp_path):
    run = judged(tmp_path, gas_line(flow="much", design_pressure="5 bara"))
    assert (run.code, outcomes(run)["design-pressure"]) == (2, "fail")
    assert gaps(run) == [("flow", "unusable", None)]


@pytest.mark.parametrize(("changes", "code", "outcome"), [({}, 0, "pass"), (OVER, 1, "fail")])
def test_a_row_with_no_normal_flow_must_hold_its_pressure(tmp_path, changes, code, outcome):
    rows = COLUMNS | {"Flow [kg/h]": "NNF"} | changes, COLUMNS | {"Line No.": "L-2"}
    run = check_csv(tmp_path, ",".join(COLUMNS), *(",".join(row.values()) for row in rows))
    assert (run.code, case_of(run)["status"]) == (code, "skipped")
    assert outcomes(run) == {"design-pressure": outcome, "design-temperature": "pass"}


@pytest.mark.parametrize(
    ("rule", "own", "code"),
    [
        ({}, {}, 0),
        ({"max": "5 bara"}, {}, 1),
        ({"when": {"phase": "liquid"}}, {}, 2),
        ({"when": {"not": {"fluid": "oxygen"}}}, {}, 2),
        ({}, {"max_velocity": "10 m/s"}, 2),
        ({}, {"set_pressure": "20 barg", "relief_part": "inlet"}, 2),
    ],
)
def test_only_what_a_rule_or_a_limit_needs_makes_a_run_incomplete(tmp_path, rule, own, code):
    line = {"id": "L-1", "inlet_pressure": "10 bara", **own}
    assert (
        judged(tmp_path, line, PRESSURE_RULE, PRESSURE_RULE | {"id": "other"} | rule).code == code
    )


@pytest.mark.parametrize(
    ("changes", "outcome"),
    [
        ({"rise": "-10 m"}, "pass"),  # 10 m of water are 0.98 bar
        ({"rise": "-11 m"}, "fail"),
        ({"rise": "11 m"}, "pass"),
        ({"rise": "-1 m", "fluid": None}, "not-evaluated"),
        ({"inlet_pressure": None, "outlet_pressure": "10 bara"}, "not-evaluated"),
    ],
)
def test_the_highest_pressure_of_a_line_with_no_flow(tmp_path, changes, outcome):
    keys = {"fluid": LIQUID, "flow": None, "design_pressure": "11 bara"} | changes
    assert outcomes(judged(tmp_path, gas_line(**keys)))["design-pressure"] == outcome


def test_solve_still_refuses_a_line_with_no_flow():
    with pytest.raises(ValueError, match="only inlet_pressure is given"):
        checker.solve(**gas_line(flow=None, id=None))


@pytest.mark.parametrize(("own", "velocity"), [({}, 3), ({"max_velocity": "2 m/s"}, 2)])
@pytest.mark.reads_advice
def test_the_capacity_is_the_flow_at_the_tightest_limit(tmp_path, own, velocity):
    line = gas_line(fluid=LIQUID, flow=None, **own)
    run = judged(tmp_path, line, velocity_rule(max="3 m/s"))
    by_continuity = 1000 * velocity * pi / 4 * 0.1**2
    assert 0.999 * by_continuity < run.record["lines"][0]["advice"]["max_flow"] <= by_continuity
    assert (run.code, run.record["problems"]) == (2, [])


@pytest.mark.parametrize(
    ("project", "code"), [("", 2), ("assume: [fluid]", 2), ("assume: [schedule]", 0)]
)
def test_an_assumed_schedule_gives_numbers_and_passes_only_if_accepted(tmp_path, project, code):
    run = listed(tmp_path, {"Sch": "", "Piping Class": "A1A"}, project)
    assert (run.code, case_of(run)["status"]) == (code, "solved")
    assert gaps(run) == [("schedule", "assumed" if code else "accepted", "A1A")]
    assert case_of(run)["metrics"]["inner_diameter"] == pytest.approx(0.10226)  # ASME B36.10
    assert 'pipe class "A1A"' in run.record["reference_conditions"][-1]
    assert "(schedule 40)" in linegate(tmp_path, "explain", "L-1", "list.csv").stdout


@pytest.mark.parametrize(
    ("name", "keys"), [("ambient", {"assumed": ["ambient"]}), ("fluid", {"fluid": "diesel"})]
)
def test_other_assumptions_must_be_accepted_too(tmp_path, name, keys):
    line = gas_line(**keys)
    assert outcomes(judged(tmp_path, line))["inputs-confirmed"] == "not-evaluated"
    assert judged(tmp_path, line, assume=[name]).code == 0


def test_a_network_does_not_pass_on_typical_properties(tmp_path):
    nodes = [{"id": "a", "pressure": "5 barg"}, {"id": "b", "demand": "1 kg/s"}]
    line = {"id": "L-1", "from": "a", "to": "b", "inner_diameter": "100 mm", "length": "50 m"}
    network = {"id": "n", "fluid": "diesel", "temperature": "300 K", "nodes": nodes}
    write_yaml(tmp_path / "a.yaml", networks=[network | {"lines": [line]}])
    assert outcomes(check(tmp_path, "a.yaml"))["inputs-confirmed"] == "not-evaluated"


def test_a_newly_accepted_assumption_weakens_the_gate(tmp_path):
    run = changed(tmp_path, {}, {"project": {"assume": ["schedule"]}}, "--fail-on", "weakened")
    assert (run.code, kinds(run)) == (1, ["assumption-accepted"])


def test_diff_sees_a_loosened_limit_on_a_line_with_no_flow(tmp_path):
    before, after = ({"line": {"flow": None, "design_pressure": f"{p} bara"}} for p in (9, 11))
    assert kinds(changed(tmp_path, before, after)) == ["requirement-loosened"]


def test_a_report_is_written_for_cases_with_gaps(tmp_path):
    rows = [COLUMNS | {"Line No.": key[:9], key: ""} for key in list(COLUMNS)[1:]]
    rows.append(COLUMNS | {"Flow [kg/h]": "NNF"} | OVER)
    check_csv(tmp_path, ",".join(COLUMNS), *(",".join(row.values()) for row in rows))
    run = linegate(tmp_path, "check", "list.csv", "--report", "r.html")
    assert (run.code, run.stderr) == (2, "")
    assert "the flow is not given" in (tmp_path / "r.html").read_text(encoding="utf-8")


_INPUTS = ("fluid", "inner_diameter", "flow", "inlet_pressure", "temperature")
_FAULTS = {
    "design-pressure": ({"design_pressure": "9 bara"}, {"inlet_pressure"}),
    "design-temperature": ({"design_temperature": "290 K"}, {"temperature"}),
    "max-velocity": ({"max_velocity": "0.01 m/s"}, {"fluid", "inner_diameter", "flow"}),
}


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    faults=st.sets(st.sampled_from(sorted(_FAULTS)), min_size=1),
    deleted=st.sampled_from(_INPUTS),
    is_liquid=st.booleans(),
    length=st.sampled_from([None, "50 m"]),
    flow=st.floats(0.5, 3),
    rules=st.sampled_from([(), (PRESSURE_RULE,)]),
)
def test_deleting_an_input_never_passes_and_keeps_each_failure_that_does_not_need_it(
    tmp_path_factory, faults, deleted, is_liquid, length, flow, rules
):
    folder = tmp_path_factory.mktemp("deleted")
    keys = {"length": length, "flow": f"{flow:.4f} kg/s"} | ({"fluid": LIQUID} if is_liquid else {})
    for fault in faults:
        keys |= _FAULTS[fault][0]
    run = judged(folder, gas_line(**keys | {deleted: None}), *rules)
    assert run.code != 0
    for fault in faults:
        needs = _FAULTS[fault][1] if is_liquid or fault != "max-velocity" else _INPUTS
        assert outcomes(run)[fault] == ("not-evaluated" if deleted in needs else "fail")


@pytest.mark.parametrize("flow", ["", "NNF", "500"])
def test_a_range_of_pressure_fails_at_its_upper_end(tmp_path, flow):
    run = listed(tmp_path, {"Op. Press [barg]": "7~12", "Flow [kg/h]": flow})
    checks = (each for case in cases(run).values() for each in case["checks"])
    assert "fail" in {each["outcome"] for each in checks if each["rule"] == "design-pressure"}
    assert len(run.record["lines"]) == 1


def test_diff_lets_an_unchanged_list_with_gaps_through(tmp_path):
    listed(tmp_path, {"Flow [kg/h]": ""})
    commit(tmp_path)
    assert diff(tmp_path, "--fail-on", "new").code == 0
    listed(tmp_path, {"Flow [kg/h]": ""} | OVER)
    run = diff(tmp_path, "--fail-on", "new")
    assert [one["rule"] for one in run.record["newly_failing"]] == ["design-pressure"]
    assert run.code != 0


def test_a_case_with_a_gap_governs_its_line_and_spoils_no_other(tmp_path):
    write_spec(tmp_path / "a.yaml", gas_line(cases={"normal": {}, "peak": {"flow": None}}))
    (line,) = checker.check(tmp_path / "a.yaml").lines
    assert [case.outcome for case in line.cases] == ["pass", "not-evaluated"]
    assert (line.outcome, line.governing.name) == ("not-evaluated", "peak")


def test_an_accepted_schedule_does_not_pass_the_wall(tmp_path):
    project = "assume: [schedule]\ndefaults: {allowable_stress: 138 MPa, corrosion_allowance: 1 mm}"
    stated, assumed = (listed(tmp_path, {"Sch": cell}, project) for cell in ("40", ""))
    assert outcomes(stated)["wall-thickness"] == "pass"
    assert (assumed.code, outcomes(assumed)["wall-thickness"]) == (2, "not-evaluated")


@pytest.mark.parametrize(("changes", "code"), [({}, 0), (OVER, 1)])
def test_the_pressure_design_pack_needs_no_flow_fluid_or_bore(tmp_path, changes, code):
    lacking = {"Flow [kg/h]": "", "Fluid": "WFR", "Sch": "", "Piping Class": "A1A"}
    assert listed(tmp_path, lacking | changes, "rules: [pressure-design]").code == code
