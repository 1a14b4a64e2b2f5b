"""A line's own limits hold under any pack, and never take an id from a user's rule."""

from math import pi, sqrt

import pytest

from tests.support.cli import linegate
from tests.support.outcomes import WATER, checked, checks, findings, waiver
from tests.support.specs import (
    BEYOND_CHOKE,
    INLET_DENSITY,
    INLET_VELOCITY,
    gas_line,
    velocity_rule,
    write_pack,
    write_yaml,
)

pytestmark = pytest.mark.usefixtures("no_advice")

TEMPERATURE = "design-temperature"
STEAM = {"fluid": "steam", "temperature": "saturated"}  # 179.9 degC at 10 bara
HEATED = {"method": "real-gas", "heat_transfer": {"u": "50 W/m2K", "ambient": "400 K"}}
# Methane cools by about 0.4 K a bar, and this line loses over 20 bar.
EXPANDING = {"fluid": "methane", "method": "real-gas", "inlet_pressure": "80 bara"}
EXPANDING |= {"flow": "8 kg/s", "length": "2000 m"}


@pytest.mark.parametrize(
    ("keys", "outcome"),
    [
        ({"design_temperature": "300 K", "min_design_temperature": "300 K"}, "pass"),
        ({"design_temperature": "299 K", "min_design_temperature": "250 K"}, "fail"),
        ({"design_temperature": "400 K", "min_design_temperature": "301 K"}, "fail"),
        ({"design_temperature": "299 K", "length": None}, "fail"),
        ({"design_temperature": "299 K", **BEYOND_CHOKE}, "fail"),
        ({"design_temperature": "301 K", **BEYOND_CHOKE}, None),
        ({"min_design_temperature": "301 K", "temperature": None, "outlet_temperature": "300 K"}
         | BEYOND_CHOKE, "fail"),
        ({"design_temperature": "179 degC", **STEAM}, "fail"),
        ({"design_temperature": "181 degC", **STEAM}, "pass"),
        ({"design_temperature": "179 degC", **STEAM, **BEYOND_CHOKE}, "fail"),
        ({"design_temperature": "179 degC", **STEAM, "fluid": "water", "phase": "liquid",
          "rise": "-10 m"}, "fail"),
        ({"design_temperature": "320 K", **HEATED}, "fail"),
        ({"min_design_temperature": "295 K", **EXPANDING}, "fail"),
        ({"design_temperature": "400 K", "fluid": WATER, "temperature": None}, "not-evaluated"),
    ],
)  # fmt: skip
def test_both_temperatures_are_one_check_along_the_line(tmp_path, keys, outcome):
    found = checks(checked(tmp_path, gas_line(**keys)))
    assert found.get(TEMPERATURE, {}).get("outcome") == outcome
    assert "min-design-temperature" not in found


@pytest.mark.parametrize(
    ("keys", "accepted", "code"),
    [
        ({"design_temperature": "290 K"}, "305 K", 0),
        ({"design_temperature": "290 K"}, "295 K", 1),
        ({"min_design_temperature": "310 K"}, "295 K", 0),
        ({"min_design_temperature": "310 K"}, "305 K", 1),
        ({"design_temperature": "310 K", "min_design_temperature": "305 K", **HEATED}, "400 K", 1),
    ],
)
def test_a_waiver_covers_one_side_up_to_its_value(tmp_path, keys, accepted, code):
    write_yaml(tmp_path / "w.yaml", waivers=[waiver(TEMPERATURE, accepted)])
    assert checked(tmp_path, gas_line(**keys), options=("--waivers", "w.yaml")).code == code


def test_a_network_holds_the_mixed_temperature_and_spares_an_idle_line(tmp_path):
    nodes = [
        {"id": "hot", "supply": "1 kg/s", "temperature": "400 K"},
        {"id": "cold", "supply": "1 kg/s"},
        {"id": "tee"},
        {"id": "dead"},
        {"id": "end", "pressure": "20 bara"},
    ]
    ends = [("tee", "end"), ("cold", "tee"), ("hot", "tee"), ("cold", "dead")]
    network = gas_line(id="net", flow=None, inlet_pressure=None, design_temperature="340 K")
    network |= {"max_velocity": "30 m/s", "max_friction_gradient": "1 bar/100 m", "nodes": nodes}
    network["lines"] = [{"id": f"{a}-{b}", "from": a, "to": b} for a, b in ends]
    write_yaml(tmp_path / "a.yaml", networks=[network])
    run = linegate(tmp_path, "check", "--format", "json")
    assert checks(run)[TEMPERATURE]["value"] == pytest.approx(350)
    assert [TEMPERATURE in findings(run, line) for line in range(4)] == [True, False, True, False]
    assert findings(run, 3) == {}


@pytest.mark.reads_advice
def test_the_advised_flow_keeps_to_the_stated_velocity(tmp_path):
    run = checked(tmp_path, gas_line(fluid=WATER, flow="20 kg/s", max_velocity="2 m/s"))
    assert findings(run) == {"max-velocity": "fail"}
    most = 1000 * 2 * pi / 4 * 0.1**2
    assert run.record["lines"][0]["advice"]["max_flow"] == pytest.approx(most, rel=1e-3)


def test_a_tolerance_can_break_a_stated_gradient(tmp_path):
    gradient = 0.02 * INLET_DENSITY * INLET_VELOCITY**2 / (2 * 0.1)
    keys = {"max_friction_gradient": f"{1.1 * gradient} Pa/m", "tolerances": {"flow": "10 %"}}
    run = checked(tmp_path, gas_line(friction=0.02, **keys))
    assert [findings(run, 0, case) for case in (0, 1)] == [{}, {"max-friction-gradient": "fail"}]


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("max-velocity", {"max_velocity": "5 m/s"}),
        (TEMPERATURE, {"design_temperature": "290 K"}),
        ("vacuum-loss", {"inlet_pressure": "0.1 bara", "flow": "0.02 kg/s", "length": "200 m"}),
    ],
)
@pytest.mark.parametrize("extends", [["default"], None])
def test_a_users_rule_keeps_its_id_and_its_waiver(tmp_path, name, keys, extends):
    write_pack(tmp_path / "house.yaml", velocity_rule(id=name, max="1 m/s"), extends=extends)
    write_yaml(tmp_path / "w.yaml", waivers=[waiver(name, "50 m/s")])
    given = {"packs": ("default", "house.yaml"), "options": ("--waivers", "w.yaml", "--strict")}
    run = checked(tmp_path, gas_line(), **given)
    assert (run.code, findings(run)) == (0, {name: "waived"})
    run = checked(tmp_path, gas_line(**keys), **given)
    assert (run.code, set(findings(run))) == (1, {name, f"built-in/{name}"})


def test_a_check_that_stepped_aside_still_cannot_be_switched_off(tmp_path):
    off = {"id": "built-in/max-velocity", "enabled": False, "reason": "Not wanted here"}
    write_pack(tmp_path / "house.yaml", velocity_rule(id="max-velocity"), off)
    assert checked(tmp_path, gas_line(), packs=["house.yaml"]).code == 2


@pytest.mark.parametrize("name", ["max_velocity", "vapor_head"])
def test_a_parameter_keeps_a_name_that_linegate_took_later(tmp_path, name):
    limit = {"formula": f"sqrt({name})", "result": "m/s"}
    write_pack(tmp_path / "house.yaml", velocity_rule(max=limit), parameters={name: 200})
    run = checked(tmp_path, gas_line(max_velocity="5 m/s"), packs=["house.yaml"])
    assert checks(run)["speed"]["limit"] == pytest.approx(sqrt(200))
    assert findings(run) == {"max-velocity": "fail"}
