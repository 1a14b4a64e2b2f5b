"""When a waiver holds, and each way in which it must not."""

from contextlib import chdir
from datetime import date, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import checker
from tests.support.specs import BEYOND_CHOKE, INLET_VELOCITY, write_pack
from tests.support.waiving import check, check_json, outcomes, states, waiver, write_package

pytestmark = pytest.mark.usefixtures("no_advice")

CASES = {"cases": {"normal": {}, "peak": {"flow": "1.2 kg/s"}}}
CHOKED = {"flow": None, "outlet_pressure": "1.1 bara"}


def test_a_waiver_holds_on_its_last_day_and_lapses_the_next(tmp_path):
    write_package(tmp_path, waiver())
    last, later = check_json(tmp_path, "--strict"), check_json(tmp_path, as_of="2027-07-01")
    assert (last.code, states(last), outcomes(last)) == (0, ["applied"], {"design": "waived"})
    assert (later.code, states(later), outcomes(later)) == (1, ["expired"], {"design": "fail"})


@settings(max_examples=15, derandomize=True, deadline=None)
@given(
    ratio=st.sampled_from([0.9, 0.999999, 1.0, 1.000001, 1.1]),
    days_late=st.integers(-2, 2),
    is_minimum=st.booleans(),
)
def test_it_holds_exactly_within_its_value_and_date(tmp_path_factory, ratio, days_late, is_minimum):
    folder = tmp_path_factory.mktemp("waiver")
    limits = {"max": "40 m/s", "min": "20 m/s"} if is_minimum else {}
    accepted = waiver(accepted=f"{INLET_VELOCITY * ratio!r} m/s")
    write_package(folder, accepted, rule={"metric": "inlet_velocity", **limits})
    run = check(folder, as_of=date(2027, 6, 30) + timedelta(days_late))
    holds = days_late <= 0 and (ratio <= 1 if is_minimum else ratio >= 1)
    assert run.code == (0 if holds else 1)


def test_a_waiver_of_the_maximum_does_not_cover_the_minimum(tmp_path):
    write_package(tmp_path, waiver(), line={"flow": "0.1 kg/s"}, rule={"min": "5 m/s"})
    run = check_json(tmp_path)
    assert (run.code, states(run)) == (1, ["exceeded"])


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, {"normal": "waived", "peak": "fail"}),
        ({"cases": ["peak"], "accepted": "50 ft/s"}, {"normal": "fail", "peak": "waived"}),
        ({"line": "L-10"}, {"normal": "fail", "peak": "fail"}),
        ({"line": "*"}, {"normal": "fail", "peak": "fail"}),
        ({"rule": "sped"}, {"normal": "fail", "peak": "fail"}),
    ],
)
def test_it_covers_only_its_line_rule_cases_and_value(tmp_path, changes, expected):
    write_package(tmp_path, waiver(**changes), line=CASES)
    run = check_json(tmp_path)
    assert (run.code, outcomes(run)) == (1, expected)


@pytest.mark.parametrize(("accepted", "code"), [("12 m/s", 1), ("13 m/s", 0)])
def test_a_case_covers_its_tolerance_case_up_to_the_accepted_value(tmp_path, accepted, code):
    line = {"cases": {"peak": {}}, "tolerances": {"flow": "10 %"}}
    write_package(tmp_path, waiver(cases=["peak"], accepted=accepted), line=line)
    run = check_json(tmp_path)
    assert (run.code, outcomes(run)["peak"]) == (code, "waived")


@pytest.mark.parametrize(
    ("accepted", "code"), [("9 bara", 0), ("9 barg", 1), ("8.8 barg", 0), ("9 bar", 2)]
)
def test_a_pressure_level_is_gauge_or_absolute(tmp_path, accepted, code):
    # The line delivers about 9.94 bara, which is 8.93 barg.
    entry = waiver(rule="min-outlet-pressure", accepted=accepted)
    write_package(
        tmp_path, entry, line={"min_outlet_pressure": "9.99 bara"}, rule={"max": "30 m/s"}
    )
    assert check(tmp_path).code == code


def test_the_file_may_set_its_own_notation(tmp_path):
    write_package(tmp_path, waiver(accepted="11,000 m/s"), decimal="comma")
    assert check_json(tmp_path).record["waivers"][0]["accepted"] == 11


def test_a_waived_warning_passes_a_strict_run(tmp_path):
    write_package(tmp_path, waiver(), rule={"max": "30 m/s", "warn_max": "10 m/s"})
    assert check(tmp_path, "--strict").code == 0


def test_choking_can_be_waived_and_needs_no_value(tmp_path):
    choking = waiver(rule="not-choked", accepted=None)
    write_package(tmp_path, choking, line=CHOKED, rule={"max": "400 m/s"})
    run = check_json(tmp_path)
    assert (run.code, outcomes(run, "not-choked")) == (0, {"design": "waived"})


@pytest.mark.parametrize(("rule", "code"), [("solvable", 2), ("not-choked", 1)])
def test_a_flow_that_the_line_cannot_pass_is_never_waived(tmp_path, rule, code):
    write_package(tmp_path, waiver(rule=rule, accepted=None), line=BEYOND_CHOKE)
    run = check_json(tmp_path)
    assert (run.code, outcomes(run, "solvable")) == (code, {"design": "fail"})


def test_what_was_not_evaluated_is_never_waived(tmp_path):
    bands = {"by": "inlet_pressure", "bands": [{"up_to": "2 bara", "limit": "10 m/s"}]}
    write_package(tmp_path, waiver(), rule={"max": bands})
    run = check_json(tmp_path)
    assert (run.code, outcomes(run)) == (2, {"design": "not-evaluated"})


def test_a_line_that_no_rule_covers_is_never_waived(tmp_path):
    uncovered = waiver(rule="rule-applies", accepted=None)
    write_package(tmp_path, uncovered, rule={"when": {"phase": "liquid"}})
    run = check_json(tmp_path)
    assert (run.code, outcomes(run, "rule-applies")) == (2, {"design": "not-evaluated"})


def test_a_waiver_leaves_the_lines_other_rules_in_force(tmp_path):
    write_package(tmp_path, waiver())
    rules = (
        {"id": name, "metric": "velocity", "max": "10 m/s", "source": "A test"}
        for name in ("speed", "noise")
    )
    write_pack(tmp_path / "pack.yaml", *rules)
    run = check_json(tmp_path)
    assert (run.code, outcomes(run, "noise")) == (1, {"design": "fail"})


def test_of_several_waivers_one_that_holds_is_enough(tmp_path):
    write_package(tmp_path, waiver(expires="2020-01-01"), waiver(accepted="11 m/s"), waiver())
    run = check_json(tmp_path)
    assert (run.code, states(run)) == (0, ["expired", "unused", "applied"])


def test_one_waivers_date_does_not_combine_with_anothers_value(tmp_path):
    write_package(tmp_path, waiver(expires="2020-01-01"), waiver(accepted="11 m/s"))
    run = check_json(tmp_path)
    assert (run.code, states(run)) == (1, ["expired", "exceeded"])


def test_python_without_a_date_waives_nothing(tmp_path):
    write_package(tmp_path, waiver(expires="2999-01-01"))
    with chdir(tmp_path):
        undated = checker.check("a.yaml", "pack.yaml", waivers="w.yaml")
        dated = checker.check("a.yaml", "pack.yaml", waivers=["w.yaml"], as_of="2027-01-01")
    assert (undated.verdict, undated.problems[0].mend) == ("incomplete", "give as_of")
    assert (dated.verdict, dated.counts.waived) == ("pass", 1)


def test_a_waiver_on_one_side_does_not_hide_the_other(tmp_path):
    minimum = {"formula": "12", "result": "m/s"}
    write_package(tmp_path, waiver(accepted="20 m/s"), rule={"max": "5 m/s", "min": minimum})
    run = check_json(tmp_path)
    assert (run.code, states(run)) == (1, ["exceeded"])
