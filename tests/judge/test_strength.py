"""The checks of a class's rating and of a wall, and the pressure-design pack."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from checker.design.strength.wall import pressure_thickness
from tests.support.cli import linegate
from tests.support.outcomes import WATER, checked, checks, findings, waiver
from tests.support.revisions import commit, diff, kinds
from tests.support.specs import write_pack, write_spec, write_yaml

pytestmark = pytest.mark.usefixtures("no_advice")

ATMOSPHERE = 101325
RATING = [
    {"temperature": "38 degC", "pressure": "19.6 barg"},
    {"temperature": "100 degC", "pressure": "17.7 barg"},
    {"temperature": "200 degC", "pressure": "13.8 barg"},
]
STRESSES = [
    {"temperature": "200 degC", "stress": "138 MPa"},
    {"temperature": "300 degC", "stress": "126 MPa"},
]
# NPS 4 needs 10 × 114.3 / (2 × (138 + 4)) = 4.025 mm, and (4.025 + 3) / 0.875 = 8.028 mm.
THIN = {"design_pressure": "100 barg", "allowable_stress": "138 MPa", "corrosion_allowance": "3 mm"}


def line(**changes):
    keys = {
        **{"id": "L-1", "fluid": WATER, "size": 4, "schedule": 40, "length": "10 m"},
        **{"flow": "10 kg/s", "inlet_pressure": "10 barg", "temperature": "30 degC"},
        **{"design_pressure": "15 barg", "design_temperature": "150 degC"},
    }
    return {key: value for key, value in (keys | changes).items() if value is not None}


@pytest.mark.parametrize(
    ("temperature", "pressure", "outcome", "limit"),
    [
        ("150 degC", "15.75 barg", "pass", 15.75),
        ("150 degC", "15.8 barg", "fail", 15.75),
        ("200 degC", "13.8 barg", "pass", 13.8),
        ("392 degF", "13.9 barg", "fail", 13.8),
        ("30 degC", "19.7 barg", "fail", 19.6),
        ("201 degC", "11 barg", "not-evaluated", None),
        (None, "11 barg", "not-evaluated", None),
        ("150 degC", None, "not-evaluated", 15.75),
    ],
)
def test_the_rating_is_read_at_the_design_temperature(
    tmp_path, temperature, pressure, outcome, limit
):
    keys = line(rating=RATING[::-1], design_temperature=temperature, design_pressure=pressure)
    check = checks(checked(tmp_path, keys))["class-rating"]
    assert check["outcome"] == outcome
    assert check.get("limit") == (limit and pytest.approx(1e5 * limit + ATMOSPHERE))


@pytest.mark.reads_advice
def test_a_thin_wall_fails_and_is_given_the_lightest_schedule(tmp_path):
    run = checked(tmp_path, line(**THIN), line(**THIN, id="L-2", schedule=80))
    check, (thin, thick) = checks(run)["wall-thickness"], run.record["lines"]
    assert (check["outcome"], thick["outcome"]) == ("fail", "pass")
    assert (check["value"], check["limit"]) == pytest.approx((8.028e-3, 6.02e-3), rel=1e-3)
    assert thin["cases"][0]["metrics"]["required_wall"] == check["value"]
    assert thin["advice"]["schedule"] == "80"
    assert "schedule 80" in thin["advice"]["message"]
    assert "schedule 80" in check["mend"]


def test_the_stress_is_interpolated_and_the_joint_factor_counts(tmp_path):
    keys = line(allowable_stress=STRESSES, design_temperature="250 degC", joint_factor=0.8)
    expected = 1.5 * 0.1143 / (2 * (132 * 0.8 + 0.4 * 1.5)) / 0.9
    run = checked(tmp_path, keys | {"mill_tolerance": "10 %"})
    assert checks(run)["wall-thickness"]["value"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"design_pressure": None}, "design_pressure"),
        ({"design_temperature": "483 degC"}, "482"),
        ({"design_pressure": "540 barg"}, "D/6"),
        ({"allowable_stress": STRESSES, "design_temperature": "301 degC"}, "ends at 300 degC"),
        ({"allowable_stress": STRESSES, "design_temperature": None}, "design_temperature"),
        ({"size": None, "schedule": None, "inner_diameter": "100 mm"}, "outside diameter"),
        ({"corrosion_allowance": "unknown"}, "corrosion_allowance"),
        ({"assumed": ["schedule"]}, "assumed"),
    ],
)
def test_a_wall_that_cannot_be_checked_does_not_pass(tmp_path, changes, cause):
    run = checked(tmp_path, line(**{"allowable_stress": "138 MPa"} | changes))
    check = checks(run)["wall-thickness"]
    assert (run.record["verdict"], check["outcome"]) == ("incomplete", "not-evaluated")
    assert cause in check["message"]


def test_every_segment_and_case_is_checked(tmp_path):
    segments = [{"length": "5 m", "schedule": 80}, {"length": "5 m", "size": 6, "schedule": 80}]
    cases = {"new": {}, "old": {"corrosion_allowance": "3.8 mm"}}
    segments[0]["corrosion_allowance"] = "3 mm"
    run = checked(tmp_path, line(**THIN, length=None, segments=segments, cases=cases))
    assert findings(run) == {}
    assert findings(run, case=1) == {"wall-thickness": "fail"}
    assert checks(run, case=1)["wall-thickness"]["message"].startswith("segment 2")


def test_a_tolerance_on_the_bore_leaves_the_wall(tmp_path):
    run = checked(tmp_path, line(**THIN, tolerances={"bore": "5 %"}))
    assert checks(run, case=1)["wall-thickness"]["limit"] == pytest.approx(6.02e-3)


@pytest.mark.parametrize(("accepted", "outcome"), [("8.1 mm", "waived"), ("8 mm", "fail")])
def test_a_waiver_holds_up_to_the_wall_that_it_accepts(tmp_path, accepted, outcome):
    write_yaml(tmp_path / "w.yaml", waivers=[waiver("wall-thickness", accepted)])
    run = checked(tmp_path, line(**THIN), options=("--waivers", "w.yaml"))
    assert checks(run)["wall-thickness"]["outcome"] == outcome


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"rating": [RATING[0], RATING[2] | {"pressure": "17 barg"}]}, ["requirement-loosened"]),
        ({"allowable_stress": "140 MPa"}, ["requirement-loosened"]),
        ({"corrosion_allowance": None}, ["requirement-loosened"]),
        ({"mill_tolerance": "10 %"}, ["requirement-loosened"]),
        ({"joint_factor": None}, ["requirement-loosened"]),
        ({"rating": None}, ["requirement-removed"]),
        ({"allowable_stress": None}, ["requirement-removed"]),
        ({"allowable_stress": "120 MPa", "corrosion_allowance": "2 mm"}, []),
    ],
)
def test_diff_sees_an_eased_rating_or_wall(tmp_path, changes, expected):
    keys = {"rating": RATING, "allowable_stress": STRESSES, "corrosion_allowance": "1 mm"}
    keys["joint_factor"] = 0.85
    write_spec(tmp_path / "specs/a.yaml", line(**keys))
    commit(tmp_path)
    write_spec(tmp_path / "specs/a.yaml", line(**keys | changes))
    assert kinds(diff(tmp_path)) == expected


def test_explain_shows_the_working(tmp_path):
    checked(tmp_path, line(**THIN, rating=RATING))
    shown = linegate(tmp_path, "explain", "L-1", "a.yaml").stdout
    for text in ("t = P D / (2 (S E + P Y))", "tn = 0.0080282 m", "Pr = 1575000 Pa"):
        assert text in shown


@settings(derandomize=True, max_examples=50)
@given(st.floats(1e3, 3e7), st.floats(0.01, 2), st.floats(1e8, 3e8))
def test_the_thickness_is_within_two_percent_of_lames(pressure, outside, stress):
    exact = outside / 2 * (1 - ((stress - pressure) / (stress + pressure)) ** 0.5)
    assert pressure_thickness(pressure, outside, stress) == pytest.approx(exact, rel=0.02)


@pytest.mark.parametrize(
    ("changes", "found"),
    [
        ({"test_pressure": "22.5 barg", "test_medium": "Water"}, {}),
        ({"test_pressure": "22 barg", "test_medium": "H"}, {"hydrostatic-test": "fail"}),
        ({"test_pressure": "16.5 barg", "test_medium": "N2"}, {}),
        ({"test_pressure": "16 barg", "test_medium": "dry air"}, {"pneumatic-test": "fail"}),
        ({"test_pressure": "10 barg", "test_medium": "Service test"}, {}),
        ({"test_pressure": "unknown"}, {"hydrostatic-test": "not-evaluated"}),
        ({"design_pressure": "10.5 barg"}, {"design-pressure-margin": "warn"}),
        ({"design_pressure": "11.5 barg", "rise": "-9 m"}, {"design-pressure-margin": "warn"}),
        ({"design_pressure": None}, {"design-pressure-stated": "fail"}),
        ({"design_temperature": None}, {"design-temperature-stated": "fail"}),
    ],
)
def test_the_pressure_design_pack(tmp_path, changes, found):
    assert findings(checked(tmp_path, line(**changes), packs=["pressure-design"])) == found


@pytest.mark.parametrize(
    ("stated", "found"), [(None, {"r": "fail"}), ("5 barg", {"r": "fail"}), ("20 barg", {})]
)
def test_a_rule_may_require_a_value_and_limit_it(tmp_path, stated, found):
    rule = {"id": "r", "metric": "test_pressure", "required": True, "min": "6 barg"}
    write_pack(tmp_path / "p.yaml", rule)
    assert findings(checked(tmp_path, line(test_pressure=stated), packs=["p.yaml"])) == found


def listed(folder, headers, cells, *options):
    (folder / "l.csv").write_text(
        "Line No.,Fluid,NPS,Sch,Length [m],Flow [kg/h],Op. Press [barg],Op. Temp [degC],"
        f"Design Press [barg],Design Temp [degC],{headers}\n"
        f"L-1,water,4,40,50,40000,4,30,100,150,{cells}\n"
    )
    return linegate(folder, "check", "l.csv", "--format", "json", *options)


@pytest.mark.parametrize(
    ("headers", "cells", "verdict", "with_pack"),
    [
        ("Corr Allow,Rating", "1.6,150#", "pass", "pass"),
        ("Test Press,Test Med", "150,W", "pass", "incomplete"),
        ("Test Press [barg],Test Med", "HOLD,W", "pass", "incomplete"),
        ("Test Press [barg],Test Med", "110,XQ", "pass", "incomplete"),
        ("Test Press [barg],Test Med", "110,W", "pass", "fail"),
        ("Test Press [barg],Test Med", "110,P", "pass", "pass"),
        ("Test Press [barg],Test Med", "NIL,none", "pass", "pass"),
        ("Test Press [barg],Test Press [psig]", "150,2176", "pass", "pass"),
        ("Test Press [barg],Test Press [barg]", "150,100", "pass", "incomplete"),
        ("Allowable Stress [MPa],Corr Allow [mm]", "138,3", "fail", "fail"),
        ("Allowable Stress [MPa],Corr Allow [mm]", "138,NIL", "pass", "pass"),
        ("Allowable Stress [MPa],Corr Allow", "138,3", "incomplete", "incomplete"),
        ("Allowable Stress [ksi],Joint Factor,Mill Tol [%]", "20,0.6,12.5", "fail", "fail"),
        ("Allowable Stress", "138", "incomplete", "incomplete"),
        ("Rating", "102 barg at 38 degC; 87 barg at 200 degC", "fail", "fail"),
        ("Rating [barg]", "102", "incomplete", "incomplete"),
    ],
)
def test_a_cell_stops_only_the_checks_that_need_it(tmp_path, headers, cells, verdict, with_pack):
    assert listed(tmp_path, headers, cells).record["verdict"] == verdict
    run = listed(tmp_path, headers, cells, "--rules", "pressure-design")
    assert run.record["verdict"] == with_pack


@pytest.mark.parametrize(
    ("row", "verdict", "found"),
    [
        ("4,40,10,15,65,22.5,W,", "pass", {}),
        (",,-0.9,3.5,65,5.25,H,", "pass", {}),
        (",,0,0,65,full of water,W,", "pass", {}),
        (",,10,15,65,20,W,", "fail", {"hydrostatic-test": "fail"}),
        ("4,40,10,15,65,,,138", "pass", {}),
        ("4,10,10,100,65,,,138", "fail", {"wall-thickness": "fail"}),
        ("4,,10,15,65,,,138", "incomplete", {"wall-thickness": "not-evaluated"}),
        (",,10,15,65,,,138", "incomplete", {"wall-thickness": "not-evaluated"}),
        ("4,40,10,HOLD,65,,,", "incomplete", {"design-pressure-stated": "not-evaluated"}),
    ],
)
def test_a_list_needs_no_flow_fluid_or_bore(tmp_path, row, verdict, found):
    (tmp_path / "l.csv").write_text(
        "Line No.,NPS,Sch,Op. Press [barg],Design Press [barg],Design Temp [degC],"
        "Test Press [barg],Test Med,Allowable Stress [MPa],Op. Temp [degC]\n"
        f"L-1,{row},30\n"
    )
    options = ("l.csv", "--rules", "pressure-design")
    run = linegate(tmp_path, "check", *options, "--format", "json", "--report", "r.html")
    assert run.record["verdict"] == verdict
    assert findings(run).items() >= found.items()
    shown = linegate(tmp_path, "explain", "L-1", *options).stdout
    assert ("t = P D" in shown) == (row.startswith("4,") and row.endswith("138"))
