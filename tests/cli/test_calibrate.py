from math import sqrt

import numpy as np
import pytest
import yaml
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from tests.support.cli import linegate
from tests.support.examples import blocks
from tests.support.network_specs import chain
from tests.support.outcomes import checked
from tests.support.readings import drop, measured_cases, reading, water_line
from tests.support.specs import gas_line, write_spec, write_yaml

FLOWS = (6, 9, 12, 15, 18, 21)


def calibrated(folder, line, fit="roughness"):
    write_spec(folder / "a.yaml", line)
    return linegate(folder, "calibrate", "L-1", "a.yaml", "--fit", fit, "--format", "json")


def planted(**truth):
    return measured_cases({flow: drop(flow, **truth) for flow in FLOWS})


@seed(15)
@settings(max_examples=10, deadline=None)
@given(st.floats(-5.5, -2.8))
def test_a_planted_roughness_is_found_again(tmp_path_factory, exponent):
    line = water_line(cases=planted(roughness=10**exponent), tolerances={"flow": "10 %"})
    run = calibrated(tmp_path_factory.mktemp("fit"), line)
    assert run.code == 0
    assert run.record["roughness"] == pytest.approx(10**exponent, rel=0.005)
    assert len(run.record["readings"]) == len(FLOWS)


@pytest.mark.parametrize("grows_with_drop", [False, True])
def test_noisy_readings_hold_the_roughness_within_its_uncertainty(tmp_path, grows_with_drop):
    random, held = np.random.default_rng(15), []
    for roughness in 10 ** random.uniform(-4.3, -3, 30):
        drops = {flow: drop(flow, roughness) for flow in FLOWS}
        noisy = {
            flow: random.normal(lost, 0.01 * lost if grows_with_drop else 1000)
            for flow, lost in drops.items()
        }
        fit = calibrated(tmp_path, water_line(cases=measured_cases(noisy))).record
        assert fit["uncertainty"] < 0.6 * roughness
        held.append(abs(fit["roughness"] - roughness) <= fit["uncertainty"])
    assert sum(held) >= 27  # a true 95% interval does so 19 times in 20


HALVES = {"length": None, "segments": [{"length": "200 m", "k": 1}, {"length": "200 m"}]}
PART_SMOOTH = {
    "length": None,
    "segments": [{"length": "200 m", "roughness": "0 mm"}, {"length": "200 m"}],
}


@pytest.mark.parametrize(
    ("fit", "keys", "lost", "expected"),
    [
        ("roughness", {"material": "cast-iron"}, lambda m: drop(m, 1.234e-3), 1.234e-3),
        ("roughness", PART_SMOOTH, lambda m: (drop(m, 0) + drop(m, 5e-4)) / 2, 5e-4),
        ("k", {"k": 3}, lambda m: drop(m, k=12.345), 12.345),
        ("k", HALVES, lambda m: drop(m, k=25), 25),
    ],
)
def test_pasting_the_yaml_reproduces_the_readings(tmp_path, fit, keys, lost, expected):
    line = water_line(**keys, cases=measured_cases({flow: lost(flow) for flow in FLOWS}))
    found = calibrated(tmp_path, line, fit).record
    assert found[fit] == pytest.approx(expected, rel=1e-4)
    pasted = yaml.safe_load(found["yaml"])
    if "segment" in found["place"]:
        pasted = {"segments": [line["segments"][0] | pasted, *line["segments"][1:]]}
    cases = checked(tmp_path, line | pasted).record["lines"][0]["cases"]
    drops = [case["metrics"]["pressure_drop"] for case in cases]
    assert drops == pytest.approx(list(map(lost, FLOWS)), rel=1e-5)


def test_an_efficiency_is_found_by_the_law_that_flow_goes_as_it(tmp_path):
    line = gas_line(method="weymouth", length="2 km")
    ideal = checked(tmp_path, line).record["lines"][0]["cases"][0]["metrics"]["outlet_pressure"]
    outlet = sqrt(1e12 - (1e12 - ideal**2) / 0.85**2)
    run = calibrated(tmp_path, line | reading(10e5 - outlet), "efficiency")
    assert run.record["efficiency"] == pytest.approx(0.85, rel=1e-4)
    assert "one reading" in run.record["problems"][0]["message"]


@pytest.mark.parametrize(
    ("keys", "fit", "status"),
    [
        (reading(0.8 * drop(15, 0)), "roughness", "unphysical"),
        (reading(5 * drop(15)), "roughness", "unphysical"),
        (reading(0.8 * drop(15)), "k", "unphysical"),
        (reading(-1e5), "k", "unphysical"),
        ({"flow": "500 kg/s", **reading(1e5)}, "k", "unphysical"),
        ({"flow": "0.1 kg/s", **reading(20)}, "roughness", "undetermined"),
        ({"flow": "0 kg/s", **reading(0)}, "k", "undetermined"),
        ({"cases": measured_cases({14: 1.6e5, 15: 1.3e5})}, "roughness", "undetermined"),
        ({}, "k", "bad-input"),
        (reading(1e5), "efficiency", "bad-input"),
        ({"friction": 0.02, **reading(1e5)}, "roughness", "bad-input"),
        ({"length": None, **reading(1e5)}, "k", "bad-input"),
        ({"flow": None, "outlet_pressure": "9 bara", **reading(1e5)}, "k", "bad-input"),
        ({"cases": {"a": {"k": 1, **reading(2e5)}}}, "k", "bad-input"),
        ({"cases": {"a": {}, "b": {"flow": "9 kg/s"}}, **reading(2e5)}, "k", "bad-input"),
    ],
)
def test_it_says_when_there_is_no_value(tmp_path, keys, fit, status):
    run = calibrated(tmp_path, water_line(**keys), fit)
    assert (run.record["status"], run.record[fit], run.record["yaml"]) == (status, None, None)
    assert run.code == (2 if status == "bad-input" else 1)
    assert run.record["message"] or run.record["problems"]


def test_a_line_of_a_network_is_refused(tmp_path):
    write_yaml(tmp_path / "a.yaml", networks=[chain()])
    run = linegate(tmp_path, "calibrate", "AB", "a.yaml", "--fit", "k")
    assert run.code == 2
    assert "is in a network" in run.stderr


def test_the_manuals_example_is_fitted_and_no_file_changes(tmp_path):
    text = blocks("docs/sizing.md", "yaml")[-1]
    (tmp_path / "a.yaml").write_text(text)
    run = linegate(tmp_path, "calibrate", "CW-101", "a.yaml", "--fit", "roughness")
    assert run.code == 0
    assert all(word in run.stdout for word in ("residual", "normal", "±", "  roughness: 0."))
    assert [path.read_text() for path in tmp_path.iterdir()] == [text]
