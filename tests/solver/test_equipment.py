"""Each kind of equipment against its own law, worked by hand or by another library."""

from math import pi, sqrt

import numpy as np
import pytest
from fluids.control_valve import size_control_valve_g, size_control_valve_l
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.interpolate import PchipInterpolator

from checker.properties.coolprop import library
from checker.solver.networks.links import check_valve, control_valve, orifice, regulator
from checker.solver.networks.links.monotone import Monotone
from checker.solver.networks.solution import Cause, Remark
from checker.solver.networks.system_curve import system_head
from tests.support.device_laws import NITROGEN, WATER, WORK, orifice_flow
from tests.support.small_circuits import (
    AREA,
    CURVE,
    WEIGHT,
    circuit,
    head,
    item,
    line,
    pump,
    solved,
)


def between(inlet, outlet, kind, fluid=WATER, **keys):
    nodes = [{"pressure": inlet}, {"pressure": outlet}]
    return solved(nodes, [], [item(kind, 0, 1, **keys)], **fluid).equipment[0]


def lifted(lift, **keys):
    return solved([head(0), head(lift)], [], [pump(0, 1, **keys)]).equipment[0]


@given(st.lists(st.integers(0, 50), min_size=2, max_size=7), st.floats(0, 1))
def test_curves_are_interpolated_as_scipy_does_it(heads, along):
    flows = (np.arange(len(heads)) ** 1.5).tolist()
    at = along * flows[-1]
    assert Monotone(flows, heads)(at) == approx(PchipInterpolator(flows, heads)(at), abs=1e-9)


def test_a_pump_meets_its_system():
    # 50 - 1000 Q = 20 + 20 Q^2 / (2 g A^2)
    network = circuit([head(0), {}, head(20)], [line(1, 2)], [pump(0, 1)])
    k = 20 / (2 * 9.80665 * AREA**2)
    flow = (sqrt(1000**2 + 4 * k * 30) - 1000) / (2 * k)
    solution = solved(network)
    metrics = solution.equipment[0].metrics
    assert (metrics["volume_flow"], metrics["head"]) == approx((flow, 50 - 1000 * flow))
    assert metrics["curve_share"] == approx(flow / 0.04)
    flows = np.array([0, 0.01, 0.03])
    assert system_head(network, solution, 0, flows) == approx(20 + k * flows**2)


def test_the_system_curve_keeps_a_valve_as_open_as_it_is():
    items = [pump(0, 1), item("control-valve", 1, 2, flow=10.0, kv=100)]
    network = circuit([head(0), {}, head(20)], [], items)
    assert system_head(network, solved(network), 0, [0.005, 0.01]) == approx([25, 40])


def test_speed_scales_the_curve_the_npsh_and_the_best_flow():
    curve = [(0, 50, 1, 0), (0.02, 30, 3, 0.75), (0.04, 10, 8, 0.5)]
    metrics = lifted(30 / 4, curve=curve, speed=0.5).metrics
    names = "volume_flow", "npsh_required", "best_flow_share", "efficiency", "power"
    assert [metrics[name] for name in names] == approx([0.01, 0.75, 1, 0.75, 0.01 * WEIGHT * 10])
    stated = lifted(30 / 4, curve=curve, speed=0.5, npsh_required=4, best_flow=0.025).metrics
    assert (stated["npsh_required"], stated["best_flow_share"]) == approx((4, 0.8))
    assert lifted(120, curve=curve, speed=2, npsh_required=4).metrics["npsh_required"] == 16


@pytest.mark.parametrize(("lift", "curve"), [(5, CURVE), (45, [(0.01, 40), (0.04, 10)])])
def test_a_duty_point_outside_the_curve_is_marked(lift, curve):
    assert Remark.OFF_CURVE in lifted(lift, curve=curve).remarks
    assert Remark.OFF_CURVE not in lifted(30, curve=curve).remarks


def test_a_humped_pump_runs_on_its_falling_side_or_stalls():
    curve = [(0, 40), (0.01, 44), (0.02, 42), (0.04, 20)]
    duty = lifted(42, curve=curve)
    assert duty.metrics["volume_flow"] == approx(0.02)
    assert Remark.ABOVE_SHUTOFF in duty.remarks
    stalled = lifted(45, curve=curve)
    assert stalled.state == "stalled"
    assert stalled.metrics["shutoff_pressure"] == approx(head(44)["pressure"])


@pytest.mark.parametrize("vessel", [False, True])
def test_npsh_counts_only_a_velocity_head_that_was_paid_for(vessel):
    """So both ways it is the source's head less the friction."""
    nodes = [{"pressure": 1e5, "elevation": 3, "vessel": vessel}, {}, {"pressure": 5e5}]
    [duty] = solved(nodes, [line(0, 1)], [item("pump", 1, 2, flow=10.0)]).equipment
    friction = 20 * (0.01 / AREA) ** 2 / (2 * 9.80665)
    assert duty.metrics["npsh_available"] == approx((1e5 - 2300) / WEIGHT + 3 - friction)


def test_a_pump_draws_the_hot_liquid_of_its_own_suction_line():
    hot = line(0, 1, length=1e-6, temperature=363.0, vapor_pressure=7e4)
    [duty] = solved([{"pressure": 1e5}, {}, head(30)], [hot], [pump(1, 2)]).equipment
    assert duty.metrics["npsh_available"] == approx(3e4 / WEIGHT)


@given(st.floats(0.1e5, 9e5), st.floats(0.5, 0.95))
def test_a_valve_on_a_liquid_needs_the_kv_that_fluids_gives(outlet, fl):
    duty = between(10e5, outlet, "control-valve", flow=20.0, fl=fl)
    theirs = size_control_valve_l(
        1000, 2300, 1e30, 1e-3, 10e5, outlet, 0.02, FL=fl, full_output=True
    )
    assert duty.metrics["required_kv"] == approx(theirs["Kv"], rel=1e-4)
    assert (duty.state == "choked") == theirs["choked"]


@given(st.floats(0.1e5, 9e5), st.floats(0.2, 0.8))
def test_a_valve_on_a_gas_passes_the_flow_that_fluids_sizes_it_for(outlet, xt):
    flow = between(10e5, outlet, "control-valve", NITROGEN, kv=40, xt=xt).metrics["mass_flow"]
    normal = flow / 0.028 * 0.022414
    theirs = size_control_valve_g(300, 28, 1.8e-5, 1.4, 1, 10e5, outlet, normal, xT=xt)
    assert theirs == approx(40, rel=3e-3)  # the standard's constants have three digits


def test_the_plain_equations_agree_with_the_solver():
    flow = between(3e5, 2e5, "check-valve", kv=50).metrics["volume_flow"] * 3600
    assert flow == approx(check_valve.liquid_flow(50, 1000, 1))
    assert control_valve.liquid_kv(flow, 1000, 1) == approx(50)
    for setting in (1e5, 2.5e5):
        items = [item("regulator", 0, 1, outlet_pressure=setting, kv=50)]
        solution = solved([{"pressure": 3e5}, {"demand": flow / 3.6}], [], items)
        assert solution.pressure[1] == approx(regulator.outlet_pressure(setting, 3e5, 1e5))
    duty = between(3e5, 2e5, "orifice", bore=0.02)
    assert duty.metrics["mass_flow"] == approx(orifice.mass_flow(0.5961, 0, 0.02, 1000, 1e5))


@pytest.mark.parametrize(
    ("shape", "share"),
    [("linear", 0.5), ("equal-percentage", 50**-0.5), ("quick-opening", 0.5**0.5)],
)
def test_half_travel_gives_the_share_of_kv_of_its_characteristic(shape, share):
    flow = share * 100 * sqrt(0.9991) / 3.6
    at_half = between(3e5, 2e5, "control-valve", kv=100, characteristic=shape, opening=0.5)
    held = between(3e5, 2e5, "control-valve", kv=100, characteristic=shape, flow=flow)
    assert (at_half.metrics["mass_flow"], held.metrics["opening"]) == approx((flow, 0.5))


def test_a_valve_that_is_too_small_gives_its_true_flow_and_the_kv_that_would_do():
    nodes, lines = [{"pressure": 4e5}, {}, {"pressure": 2e5}], [line(1, 2)]
    [duty] = solved(nodes, lines, [item("control-valve", 0, 1, kv=20, flow=20.0)]).equipment
    of_line, of_valve = 20 / (2000 * AREA**2), 3.6**2 * 1e5 / (20**2 * 0.9991)
    assert duty.metrics["mass_flow"] == approx(sqrt(2e5 / (of_line + of_valve)))
    assert duty.metrics["required_kv"] == approx(72 / sqrt(0.9991 * (2 - of_line * 400 / 1e5)))
    assert duty.metrics["opening"] == 1 and Remark.FLOW_NOT_HELD in duty.remarks


def test_a_valve_that_is_left_no_drop_has_no_kv():
    duty = between(2e5, 3e5, "control-valve", flow=5.0)
    assert "required_kv" not in duty.metrics and Remark.FLOW_NOT_HELD in duty.remarks
    assert duty.metrics["pressure_drop"] == -1e5


def test_what_the_valve_equations_cannot_vouch_for_is_marked():
    oil = WATER | {"viscosity": 0.5}
    assert Remark.VISCOUS in between(3e5, 2.9e5, "control-valve", oil, kv=10).remarks
    assert between(3e5, 2.9e5, "control-valve", kv=10).remarks == set()
    assert between(3e5, 1.5e5, "control-valve", kv=10).remarks == {Remark.RECOVERY_MATTERS}
    assert between(3e5, 1.5e5, "control-valve", kv=10, fl=0.9).remarks == set()
    assert between(2.9e5, 3e5, "control-valve", kv=10).remarks == {Remark.BACKWARD}


def test_a_liquid_that_flashes_after_a_valve_is_named():
    hot = WATER | {"vapor_pressure": 3e5}
    assert Remark.FLASHING in between(6e5, 1e5, "control-valve", hot, kv=10).remarks
    nodes, items = [{"pressure": 6e5}, {}, {"pressure": 1e5}], [item("control-valve", 0, 1, kv=10)]
    assert solved(nodes, [line(1, 2)], items, **hot).obstacle[:3] == (Cause.FLASHES, (0,), (1,))


@pytest.mark.parametrize("outlet", [9.5e5, 7e5, 4e5, 0.2e5])
@pytest.mark.parametrize("is_gas", [False, True])
def test_an_orifice_takes_the_permanent_loss_that_fluids_gives(is_gas, outlet):
    nodes = [{"pressure": 10e5}, {}, {"pressure": outlet}]
    fluid, items = NITROGEN if is_gas else WATER, [item("orifice", 1, 2, bore=0.04)]
    solution = solved(nodes, [line(0, 1, length=1)], items, **fluid)
    flow, inlet = solution.flow[1], solution.pressure[1]
    assert flow == approx(orifice_flow(is_gas, 0.04, 0.1, flow, inlet, outlet))
    assert (solution.equipment[0].state == "choked") == (outlet < (5e5 if is_gas else 1e5))


def test_a_gas_through_a_sharp_hole_into_a_vacuum_has_a_coefficient_of_about_0_84():
    """Of the flow of an ideal nozzle; the usual figure for a thin plate, quoted second-hand."""
    nozzle = pi / 4 * 0.01**2 * 10e5 * sqrt(1.4 / WORK) * (2 / 2.4) ** 3
    flow = between(10e5, 1e3, "orifice", NITROGEN, bore=0.01).metrics["mass_flow"]
    assert flow / nozzle == approx(0.84, abs=0.01)


def test_a_compressor_s_outlet_temperature_is_carried_on_and_mixes():
    nodes = [{"pressure": 2e5}, {}, {"supply": 0.1}, {"demand": 0.4}]
    items = [item("compressor", 0, 1, ratio=3, outlet_temperature=400)]
    solution = solved(nodes, [line(1, 2), line(2, 3)], items, **NITROGEN)
    assert solution.pressure[1] == approx(6e5)
    assert solution.temperature == approx([300, 400, 375, 375])
    assert solution.lines.temperature == approx([400, 375])


@pytest.mark.parametrize(
    ("name", "inlet", "temperature"), [("methane", 70e5, 290.0), ("water", 11e5, 460.0)]
)
def test_a_named_gas_keeps_its_enthalpy_through_regulators_in_series(name, inlet, temperature):
    nodes = [{"pressure": inlet}, {}, {}, {"demand": 0.2}]
    items = [item("regulator", at, at + 1, outlet_pressure=p) for at, p in enumerate([8e5, 3e5])]
    solution = solved(nodes, [line(2, 3)], items, fluid=name, temperature=temperature)
    enthalpy = library().PropsSI("H", "P", inlet, "T", temperature, name)
    expected = library().PropsSI("T", "P", 3e5, "H", enthalpy, name)
    assert expected < temperature - 15
    assert solution.lines.temperature[0] == approx(expected, abs=0.05)
    assert solution.equipment[1].metrics["outlet_temperature"] == approx(expected, abs=0.05)


@pytest.mark.parametrize("demand", [0, 0.01])
@pytest.mark.parametrize("cooler", [np.nan, 310.0])
def test_a_compressor_s_recycle_does_not_cool_further_on_each_round(demand, cooler):
    nodes = [{"pressure": 20e5}, {}, {"demand": demand}, {}]
    items = [
        item("compressor", 1, 2, ratio=2, outlet_temperature=cooler),
        item("control-valve", 2, 3, kv=10),
    ]
    solution = solved(nodes, [line(0, 1), line(3, 1)], items, fluid="methane")
    enthalpy = library().PropsSI("H", "P", solution.pressure[2], "T", 310, "methane")
    cooled = library().PropsSI("T", "P", solution.pressure[3], "H", enthalpy, "methane")
    assert solution.temperature[3] == approx(300 if np.isnan(cooler) else cooled, abs=0.05)
    assert (Remark.COOLING_UNKNOWN in solution.equipment[1].remarks) == np.isnan(cooler)


def test_valves_in_parallel_after_a_compressor_share_a_named_gas():
    items = [item("compressor", 0, 1, ratio=2), *2 * [item("control-valve", 1, 2, kv=10)]]
    solution = solved([{"pressure": 20e5}, {}, {"demand": 1}], [], items, fluid="methane")
    assert solution.flow == approx([1, 0.5, 0.5])


def test_a_gas_that_is_wet_after_its_let_down_is_named():
    nodes, items = (
        [{"pressure": 60e5}, {"demand": 1}],
        [item("regulator", 0, 1, outlet_pressure=20e5)],
    )
    solution = solved(nodes, [], items, fluid="carbon dioxide", temperature=297.0)
    assert solution.obstacle[:2] == (Cause.CONDENSES, (0,))


def test_what_leaves_an_item_carries_its_stream_and_starts_from_rest():
    nodes = [{"pressure": 9e5, "stream": {"density": 800.0}}, {}, {}, {"demand": 10.0}]
    items = [item("regulator", 1, 2, outlet_pressure=5e5)]
    solution = solved(nodes, [line(0, 1), line(2, 3)], items, momentum=True, **WATER)
    assert solution.lines.density == approx([800, 800])
    assert solution.junction_drop == approx([0, (10 / AREA) ** 2 / (2 * 800)])
