"""Pressures, heads and schedules are true: each is typed into the spec, and checked again."""

import re

import pytest

import checker
from checker.releases.earlier import EARLIER_RELEASES, replaying
from tests.support.specs import gas_line, velocity_rule, write_pack, write_spec

PASSING = {"pass", "warn"}  # as for every advice, unless the run is strict
PIPELINE = {  # Crane TP-410, example 7-18
    "fluid": {"composition": {"C1": 75, "C2": 21, "C3": 4}},
    "temperature": "40 F",
    "size": 14,
    "schedule": 20,
    "length": "100 mi",
    "inlet_pressure": "1300 psia",
    "outlet_pressure": "300 psia",
}
WATER = {
    "fluid": {"density": "1000 kg/m3", "viscosity": "1 cP"},
    "size": 2,
    "schedule": 40,
    "length": "20 m",
    "inlet_pressure": "10 barg",
}
CONDENSATE = WATER | {"fluid": "water", "temperature": "saturated", "flow": "2 t/h"}


def checked(folder, *lines, rules=None):
    lines = [line | {"id": f"L-{number}"} for number, line in enumerate(lines)]
    return checker.check([write_spec(folder / "lines.yaml", *lines)], rules=rules).lines


def typed(text):
    return dict(re.findall(r"(\w+): (-?[\d.]+ [^\s,;)]+)", text))


def test_a_long_pipeline_is_told_what_its_margin_means_and_what_passes(tmp_path):
    (line,) = checked(tmp_path, PIPELINE)
    message = line.advice.message
    assert line.outcome == "fail"
    assert line.cases[0].metrics["mass_flow"] == pytest.approx(34.90, rel=0.01)
    assert "margin is one of capacity" in message
    assert "no size" not in message
    mends = typed(message)
    by_flow = PIPELINE | {"flow": mends["flow"], "outlet_pressure": None}
    by_pressure = PIPELINE | {"outlet_pressure": mends["outlet_pressure"]}
    assert {at.outcome for at in checked(tmp_path, by_flow, by_pressure)} <= PASSING


@pytest.mark.parametrize(
    "line",
    [
        WATER | {"outlet_pressure": "9.5 barg", "max_pressure_drop": "0.2 bar"},
        WATER | {"outlet_pressure": "2 barg", "rise": "15 m", "max_pressure_drop": "1.6 bar"},
        gas_line(flow=None, outlet_pressure="1.1 bara"),
    ],
)
def test_other_failures_between_two_pressures_get_a_pressure(tmp_path, line):
    (before,) = checked(tmp_path, line)
    pressure = typed(before.advice.message)["outlet_pressure"]
    (after,) = checked(tmp_path, line | {"outlet_pressure": pressure})
    assert before.outcome == "fail"
    assert after.outcome in PASSING


@pytest.mark.parametrize("changes", [{}, {"rise": "3 m"}, {"tolerances": {"flow": "20 %"}}])
def test_each_head_and_subcooling_passes_as_printed(tmp_path, changes):
    (line,) = checked(tmp_path, CONDENSATE | changes)
    mends = [typed(text) for text in re.findall(r"\((\w+: .*?)\)", line.advice.message)]
    assert [next(iter(mend)) for mend in mends] == ["rise", "inlet_pressure", "temperature"]
    again = checked(tmp_path, *(CONDENSATE | changes | mend for mend in mends))
    assert {at.outcome for at in again} <= PASSING


def test_the_fall_is_the_friction_head(tmp_path):
    # 0.291 m/s in 52.5 mm at Re 92,000: f = 0.022, and f L/D v^2/2g = 0.036 m.
    (line,) = checked(tmp_path, CONDENSATE)
    assert -0.040 < float(typed(line.advice.message)["rise"].split()[0]) <= -0.036


def test_a_thicker_wall_is_tried_on_the_flow_rules(tmp_path):
    # NPS 2 needs 5.0 mm, so schedule 80. 6 kg/s runs at 2.77 m/s in 40, and 3.15 m/s in 80.
    rules = [write_pack(tmp_path / "house.yaml", velocity_rule(max="3 m/s"))]
    thin = WATER | {"design_pressure": "215 barg", "allowable_stress": "138 MPa"}
    slow, fast = thin | {"flow": "2 kg/s"}, thin | {"flow": "6 kg/s"}
    first, second = (line.advice for line in checked(tmp_path, slow, fast, rules=rules))
    assert (first.schedule, first.size) == ("80", None)
    assert "so do the flow rules" in first.message
    assert "schedule 80, but at its smaller bore the line fails" in second.message
    mended = slow | {"schedule": 80}, fast | {"size": second.size, "schedule": second.schedule}
    again = checked(tmp_path, *mended, fast | {"schedule": 80}, rules=rules)
    assert [line.outcome for line in again] == ["pass", "pass", "fail"]


BLOWDOWN = gas_line(flow=None, inner_diameter=None) | {
    "size": 2,
    "schedule": 40,
    "length": "30 m",
    "inlet_pressure": "8 bara",
    "outlet_pressure": "1 bara",
}


def test_a_line_that_chokes_between_two_pressures_is_told_no_useless_size(tmp_path):
    rules = [write_pack(tmp_path / "house.yaml", velocity_rule(max="900 m/s"))]
    by_flow = BLOWDOWN | {"inlet_pressure": None, "flow": "3 kg/s"}
    lines = BLOWDOWN, BLOWDOWN | {"size": 8}, BLOWDOWN | {"size": "1/4"}, by_flow
    line, wide, narrow, stated = checked(tmp_path, *lines, rules=rules)
    assert (line.outcome, wide.outcome, narrow.outcome) == ("fail", "fail", "pass")
    assert line.governing.governing.mend.startswith("between two pressures a larger pipe chokes")
    assert stated.governing.governing.mend.startswith("use a larger pipe")
    assert line.advice.size is None
    assert "NPS" not in line.advice.message


def test_a_line_that_must_carry_less_is_told_the_widest_size_that_does(tmp_path):
    rule = {"id": "restrict", "metric": "mass_flow", "max": "2 kg/s"}
    rules = [write_pack(tmp_path / "house.yaml", rule)]
    line = WATER | {"outlet_pressure": "9 barg"}
    (before,) = checked(tmp_path, line, rules=rules)
    # By Darcy, 1 bar drives 1.8 kg/s through 20 m of NPS 1, and 3.7 kg/s through NPS 1-1/4.
    assert before.advice.size == 1
    again = checked(tmp_path, line | {"size": 1}, line | {"size": "1-1/4"}, rules=rules)
    assert [at.outcome for at in again] == ["pass", "fail"]


def test_a_replay_keeps_the_words_of_the_first_release(tmp_path):
    rules = [write_pack(tmp_path / "house.yaml", velocity_rule(max="900 m/s"))]
    with replaying(EARLIER_RELEASES["0.1.0"]):
        (line,) = checked(tmp_path, BLOWDOWN, rules=rules)
        assert line.advice.message.startswith("passes at NPS 1/8")
        assert line.governing.governing.mend.startswith("use a larger pipe")
