"""Circuits at the edges of their duty, as an engineer types them, against hand calculations."""

from math import pi

import pytest

from tests.support.circuits import Checked
from tests.support.network_specs import link

pytestmark = pytest.mark.usefixtures("no_advice")

G, AIR = 9.80665, 101325
WATER = {"density": "1000 kg/m3", "viscosity": "1 cP", "vapor_pressure": "2.3 kPa"}
CURVE = [{"flow": "0 m3/h", "head": "60 m"}, {"flow": "40 m3/h", "head": "20 m"}]
PIPE = {"length": "10 m", "inner_diameter": "100 mm", "friction": 0.02}


def between(inlet, outlet, fluid=WATER, **item):
    return {
        "id": "N",
        "fluid": fluid,
        "temperature": "20 degC",
        "nodes": [{"id": "a", "pressure": inlet}, {"id": "b", "pressure": outlet}],
        "equipment": [link("X", "a", "b", **item)],
    }


def said(found, name="X"):
    checks = found.item(name)["checks"]
    return {check["rule"]: check["outcome"] for check in checks if check["outcome"] != "pass"}


def from_a_drum(level, vessel):
    """36 m3/h of a boiling liquid."""
    duty = {"kind": "pump", "flow": "36 m3/h", "npsh_required": "2 m"}
    network = between("2 bara", "6 bara", WATER | {"vapor_pressure": "2 bara"})
    network["nodes"][0] |= {"elevation": f"{level} m", "vessel": vessel}
    network["nodes"].append({"id": "s"})
    return network | {
        "lines": [link("S", "a", "s", **PIPE)],
        "equipment": [link("X", "s", "b", **duty)],
    }


@pytest.mark.parametrize("vessel", [True, False])
@pytest.mark.parametrize(("level", "code"), [(4, 0), (2, 1)])
def test_a_boiling_liquid_has_its_level_less_friction_as_npsh(tmp_path, vessel, level, code):
    found = Checked(tmp_path, from_a_drum(level, vessel))
    head = (0.01 / (pi / 4 * 0.1**2)) ** 2 / (2 * G)
    assert found.item("X")["metrics"]["npsh_available"] == pytest.approx(level - 2 * head)
    assert found.code == code
    assert (f"{head:.2g} m (0.27 ft) of level" in str(found.record["not_checked"])) == vessel
    assert not found.problems


@pytest.mark.parametrize("level", [0, 0.2])  # friction and the velocity head take 0.25 m
def test_a_boiling_liquid_with_too_little_level_still_flashes(tmp_path, level):
    found = Checked(tmp_path, from_a_drum(level, True))
    assert (found.code, found.item("X")["state"]) == (1, None)


@pytest.mark.parametrize("fluid", ["methane", "nitrogen", "water"])
def test_a_regulator_with_no_demand_holds_its_setting(tmp_path, fluid):
    network = between("10 barg", None, fluid)
    network["nodes"][1:] = [{"id": "b"}, {"id": "c"}, {"id": "d", "demand": "0 kg/h"}]
    pipe = {"length": "10 m", "inner_diameter": "100 mm"}
    network["lines"] = [link("A", "a", "b", **pipe), link("B", "c", "d", **pipe)]
    network["equipment"] = [link("X", "b", "c", kind="regulator", outlet_pressure="3 barg")]
    found = Checked(tmp_path, network)
    assert (found.code, found.item("X")["state"]) == (0, "active")
    assert found.node("d")["pressure"] == pytest.approx(3e5 + AIR)


@pytest.mark.parametrize(
    "item", [{"kind": "control-valve", "kv": 10}, {"kind": "orifice", "bore": "20 mm"}]
)
def test_a_named_gas_at_rest_keeps_its_temperature(tmp_path, item):
    network = between("10 barg", None, "carbon dioxide") | {"temperature": "220 degC"}
    network["nodes"][1:] = [{"id": "b"}, {"id": "c"}, {"id": "d", "elevation": "5 m"}]
    network["nodes"][-1]["demand"] = "0 kg/h"
    pipe = {"length": "10 m", "inner_diameter": "100 mm"}
    network["lines"] = [link("A", "a", "b", **pipe), link("B", "c", "d", **pipe)]
    network["equipment"] = [link("X", "b", "c", **item)]
    top = Checked(tmp_path, network).node("d")
    density = (10e5 + AIR) * 0.04401 / (8.3145 * 493.15)
    assert top["temperature"] == pytest.approx(493.15)
    assert 10e5 + AIR - top["pressure"] == pytest.approx(density * G * 5, rel=0.02)


@pytest.mark.parametrize(("design", "code"), [(4.9, 1), (5.0, 0)])
def test_past_a_regulator_shutoff_is_its_setting_and_the_fall(tmp_path, design, code):
    network = between("1 bara", None)
    user = {"id": "d", "elevation": "-20 m", "demand": "18 m3/h"}
    network["nodes"][1:] = [{"id": "b"}, {"id": "c"}, user]
    pipe = PIPE | {"length": "500 m", "design_pressure": f"{design} bara"}  # it runs at 4.76 bara
    network["lines"] = [link("L", "c", "d", **pipe)]
    network["equipment"] = [
        link("X", "a", "b", kind="pump", curve=CURVE),
        link("R", "b", "c", kind="regulator", outlet_pressure="3 bara"),
    ]
    found = Checked(tmp_path, network)
    [check] = (at for at in found.item("X")["checks"] if at["rule"] == "shutoff-pressure")
    assert (found.code, check["value"]) == (code, pytest.approx(3e5 + 20e3 * G))


def test_a_compressor_whose_ratio_is_too_low_fails(tmp_path):
    network = between("2 bara", "5 bara", "air")
    network["nodes"].append({"id": "c"})
    network["lines"] = [link("L", "c", "b", **PIPE)]
    network["equipment"] = [link("X", "a", "c", kind="compressor", ratio=2)]
    assert said(Checked(tmp_path, network)) == {"compressor-delivers": "fail"}


def test_a_lower_speed_does_not_lower_a_single_npsh_required(tmp_path):
    pump = {"kind": "pump", "curve": CURVE, "speed": "90 %", "npsh_required": "11 m"}
    found = Checked(tmp_path, between("1 bara", "4 bara", **pump))
    assert found.item("X")["metrics"]["npsh_margin"] == pytest.approx(97.7 / G - 11)
    assert found.code == 1


def test_a_pump_lifts_from_a_node_with_no_elevation(tmp_path):
    network = between("1 bara", "1 bara", kind="pump", curve=CURVE, npsh_required="3 m")
    network["nodes"][1]["elevation"] = "30 m"
    found = Checked(tmp_path, network)
    metrics = found.item("X")["metrics"]
    assert (metrics["head"], metrics["mass_flow"]) == pytest.approx((30, 30 / 3.6))
    assert said(found) == {"equipment-in-model": "warn"}  # 30 m up, it could not draw


@pytest.mark.parametrize(("opening", "warns"), [("5 %", True), ("50 %", False), ("100 %", False)])
def test_a_stated_opening_is_judged_unless_it_is_wide_open(tmp_path, opening, warns):
    valve = {"kind": "control-valve", "kv": "63 m3/h", "opening": opening}
    found = Checked(tmp_path, between("5 bara", "4.5 bara", **valve), rules="default")
    assert said(found) == ({"valve-opening": "warn"} if warns else {})


@pytest.mark.parametrize(
    ("fluid", "keys", "outcome"),
    [
        (WATER, {"flow": "40 m3/h"}, "warn"),
        (WATER, {"flow": "40 m3/h", "kv": 63}, "not-evaluated"),
        ("air", {"flow": "500 Nm3/h", "kv": 20}, "warn"),  # it needs 7.3, or 12.5 at an xT of 0.2
        ("air", {"flow": "500 Nm3/h", "kv": 10}, "not-evaluated"),
    ],
)
def test_an_unknown_kind_of_valve_blocks_only_where_it_could_fail(tmp_path, fluid, keys, outcome):
    found = Checked(tmp_path, between("5 bara", "3 bara", fluid, kind="control-valve", **keys))
    assert said(found) == {"equipment-in-model": outcome}


def test_a_limit_on_lines_is_named_where_there_are_none(tmp_path):
    network = between("1 bara", "5 bara", kind="pump", curve=CURVE) | {"design_pressure": "5 barg"}
    assert "design_pressure is never checked" in Checked(tmp_path, network).messages


@pytest.mark.parametrize("typed", ["saturated", "Bubble point", "2.003 bara"])
def test_a_mixture_at_its_bubble_point_has_the_pressure_of_its_drum(tmp_path, typed):
    found = Checked(tmp_path, from_a_drum(4, True) | {"fluid": WATER | {"vapor_pressure": typed}})
    head = (0.01 / (pi / 4 * 0.1**2)) ** 2 / (2 * G)
    assert found.item("X")["metrics"]["npsh_available"] == pytest.approx(4 - 2 * head)
    assert (found.code, found.problems) == (0, [])


@pytest.mark.parametrize("typed", ["2.01 bara", "3 bara"])
def test_a_vapour_pressure_well_above_the_drum_s_gives_both(tmp_path, typed):
    found = Checked(tmp_path, from_a_drum(4, True) | {"fluid": WATER | {"vapor_pressure": typed}})
    assert found.code == 2
    assert all(f'"{text}"' in found.cases["design"]["reason"] for text in (typed, "2 bara"))


def test_a_saturated_liquid_from_a_second_higher_drum_is_not_flattered(tmp_path):
    network = from_a_drum(4, True) | {"fluid": WATER | {"vapor_pressure": "saturated"}}
    network["nodes"].append({"id": "other", "pressure": "2.1 bara", "elevation": "2.9 m"})
    network["lines"].append(link("S2", "other", "s", **PIPE))
    found = Checked(tmp_path, network)
    assert found.code == 2
    assert 'enters at node "other"' in found.cases["design"]["reason"]
