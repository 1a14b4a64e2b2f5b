"""What is judged from a vessel's state, and an entrance that has no vessel."""

import pytest

from checker.run.single_line import solve_line
from tests.support.cli import linegate

pytestmark = pytest.mark.usefixtures("no_advice")

WATER = "fluid: {density: 1000 kg/m3, viscosity: 1 cP}, inner_diameter: 100 mm, friction: 0.02"
GAS = "fluid: nitrogen, size: 3, schedule: 40, length: 1 m, inlet_at: vessel, method: adiabatic"


def checks(folder, keys):
    (folder / "a.yaml").write_text(f"version: 1\nlines:\n  - {{id: A, {keys}}}\n")
    [case] = linegate(folder, "check", "a.yaml", "--format", "json").record["lines"][0]["cases"]
    return {check["rule"]: check for check in case["checks"]}


@pytest.mark.parametrize(
    ("heads", "outcome"), [(51, "pass"), (49, "warn"), (10.1, "warn"), (9.9, "not-evaluated")]
)
def test_an_entrance_alone_is_judged_by_the_head_left_out(tmp_path, heads, outcome):
    keys = f"{WATER}, flow: 10 kg/s, inlet_pressure: 5 barg, length: {5 * (heads - 0.5)} m"
    found = checks(tmp_path, keys + ", fittings: {entrance: 1}")["entrance-in-model"]
    assert (found["outcome"], found["value"]) == (outcome, pytest.approx(1 / heads))


@pytest.mark.parametrize(
    "ends", ["{entrance: 1, exit: 1}", "{entrance: 1}, inlet_at: vessel", "{entrance: 0}"]
)
def test_a_vessel_or_an_exit_counts_the_head(tmp_path, ends):
    keys = f"{WATER}, flow: 10 kg/s, inlet_pressure: 5 barg, length: 1 m, fittings: {ends}"
    assert "entrance-in-model" not in checks(tmp_path, keys)


def test_a_lines_own_limits_count_from_its_vessel(tmp_path):
    keys = f"{GAS}, flow: 2 kg/s, inlet_pressure: 4 bara, temperature: 400 K"
    limits = "design_pressure: 3.9 bara, design_temperature: 399 K, max_pressure_drop: 0.2 bar"
    found = checks(tmp_path, f"{keys}, {limits}")
    assert found["design-pressure"]["value"] == pytest.approx(4e5)
    for name in ("design-pressure", "design-temperature", "max-pressure-drop"):
        assert found[name]["outcome"] == "fail"


def test_saturated_steam_may_turn_a_little_wet_on_leaving_its_vessel():
    keys = {"fluid": "steam", "temperature": "saturated", "inlet_pressure": "10 barg"}
    keys |= {"inner_diameter": "78 mm", "length": "1 m", "flow": "3 kg/s"}
    found = solve_line(keys | {"inlet_at": "vessel", "method": "adiabatic"})
    assert found["source_temperature"] == pytest.approx(457.27, abs=0.02)  # steam tables
    assert found["inlet_temperature"] < found["source_temperature"]


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ("flow: 120 kg/s", "speeds up from the vessel"),  # a velocity head of 1.17 bar
        ("flow: 120 kg/s, length: 5 m", "speeds up from the vessel"),
        ("flow: 60 kg/s, length: 50 m", "the line is longer"),
    ],
)
def test_a_pressure_used_up_at_the_nozzle_is_not_blamed_on_the_length(tmp_path, keys, cause):
    found = checks(tmp_path, f"{WATER}, inlet_at: vessel, inlet_pressure: 1 bara, {keys}")
    assert found["solvable"]["outcome"] == "fail"
    assert cause in found["solvable"]["message"]
