"""The working of equipment must hold on a calculator, and its curves by hand."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.calculator import assert_steps_hold, calculator, printed_result
from tests.support.reported_circuits import CURVE, GAS, WATER, across, checked, lift

pytestmark = pytest.mark.usefixtures("no_advice")

G = 9.80665
VALVE = {"kind": "control-valve", "kv": 40}
ITEMS = {
    "linear": VALVE | {"opening": "60 %"},
    "equal-percentage": VALVE | {"opening": "60 %", "characteristic": "equal-percentage"},
    "quick-opening": VALVE | {"opening": "60 %", "characteristic": "quick-opening"},
    "with reducers": VALVE | {"size": "50 mm"},
    "to be sized": {"kind": "control-valve", "flow": "500 kg/h"},
    "check valve": {"kind": "check-valve", "kv": 40},
    "open regulator": {"kind": "regulator", "kv": 10, "outlet_pressure": "9.5 bara"},
    "orifice": {"kind": "orifice", "bore": "30 mm"},
}


def calculation(folder, network, item, case="design"):
    return checked(folder, network).equipment_calculations(network["id"], item)[case]


@pytest.mark.parametrize("item", ITEMS.values(), ids=ITEMS)
@pytest.mark.parametrize("fluid", [WATER, GAS], ids=["liquid", "gas"])
@settings(max_examples=3, derandomize=True, deadline=None)
@given(outlet=st.sampled_from([1.1, 5, 9]), rise=st.sampled_from([0, 2]))
def test_each_step_of_a_throttle_gives_its_result(tmp_path_factory, item, fluid, outlet, rise):
    network = across(item, fluid, 10, outlet, rise)
    assert_steps_hold(calculation(tmp_path_factory.mktemp("rig"), network, "X").steps)


def test_each_step_holds_against_the_direction_written_and_in_a_small_pipe(tmp_path):
    network = across(ITEMS["orifice"], "water", 2, 3, rise=2)
    for line in network["lines"]:
        line["inner_diameter"] = "52 mm"
    worked = calculation(tmp_path, network, "X")
    assert_steps_hold(worked.steps)
    assert ("Direction", "backward") in [datum[:2] for datum in worked.duty]


def test_each_step_of_a_compressor_gives_its_result(tmp_path):
    network = across({"kind": "compressor", "ratio": 2}, GAS, 2, 1)
    network["nodes"][-1] = {"id": "sink", "demand": "200 kg/h"}
    steps = calculation(tmp_path, network, "X").steps
    assert_steps_hold(steps)
    assert printed_result(steps[-1]) == pytest.approx(300 * 2 ** (0.3 / 1.3), rel=1e-4)


@pytest.mark.parametrize(
    ("pump", "valve"),
    [
        ({"speed": "95 %"}, {}),
        ({"curve": [point | {"efficiency": "70 %"} for point in CURVE]}, {}),
        ({}, {"closed": True}),
        ({"curve": None, "best_flow": None, "flow": "30 m3/h"}, {"flow": None}),
    ],
    ids=["slower", "with efficiency", "stalled", "duty flow"],
)
def test_each_step_of_a_pump_gives_its_result(tmp_path, pump, valve):
    assert_steps_hold(calculation(tmp_path, lift(pump, valve), "P-1").steps)


def test_a_valve_that_is_too_small_is_worked_wide_open_and_at_its_stated_flow(tmp_path):
    worked = calculation(tmp_path, lift(valve={"kv": 30}), "FV-1")
    assert_steps_hold(worked.steps)
    kvs = [printed_result(step) for step in worked.steps if step.result.startswith("Kv")]
    assert kvs == pytest.approx([30, 40 / math.sqrt(1.438 * 0.9991)], rel=1e-3)
    data = {datum.label: datum.value for datum in worked.duty}
    assert data["Mass flow"] < data["Sized at flow"] == pytest.approx(40 / 3.6)


def test_npsh_and_shut_off_are_as_by_hand(tmp_path):
    steps = {step.result.split()[0]: step for step in calculation(tmp_path, lift(), "P-1").steps}
    by_hand = (1e5 - 2e3) / (1000 * G)
    assert printed_result(steps["NPSHa"]) == pytest.approx(by_hand, rel=1e-4)
    assert calculator(steps["NPSHa"].numbers.split(" = ")[1]) == pytest.approx(by_hand, rel=1e-4)
    assert printed_result(steps["pso"]) == pytest.approx(1e5 + 1000 * G * 60, rel=1e-4)


def test_the_system_curve_is_the_static_head_and_a_parabola_through_the_duty_point(tmp_path):
    pump = calculation(tmp_path, lift(), "P-1").pump
    static, system = 20 + 1.5e5 / (1000 * G), pump.system()
    assert pump.duty[:2] == pytest.approx((40 / 3600, 52))
    assert len(system) > 5
    for point in system:
        by_hand = static + (52 - static) * (3600 * point.flow / 40) ** 2
        assert point.head == pytest.approx(by_hand, rel=1e-4)


def test_the_head_to_buy_is_on_its_system_curve(tmp_path):
    network = lift({"curve": None, "best_flow": None, "flow": "30 m3/h"}, {"flow": None})
    pump = calculation(tmp_path, network, "P-1").pump
    friction = 20 * (30 / 3600 / (math.pi / 4 * 0.1**2)) ** 2 / (2 * G)
    valve = 1e5 * (30 / 50) ** 2 / (999.1 * G)
    assert pump.duty.head == pytest.approx(20 + 1.5e5 / (1000 * G) + friction + valve, rel=1e-4)
    assert pump.duty[:2] in [pytest.approx(point[:2]) for point in pump.system()]
    assert pump.curve == ()


def test_the_curve_is_drawn_at_the_speed_of_its_case(tmp_path):
    pump = calculation(tmp_path, lift({"speed": "90 %"}), "P-1").pump
    assert pump.curve[0][:2] == pytest.approx((0, 0.81 * 60))
    assert pump.curve[-1][:2] == pytest.approx((0.9 * 60 / 3600, 0.81 * 40))
    assert pump.best.flow == pytest.approx(0.9 * 42 / 3600)
