"""Whole circuits: the state of each item, the reach of shut-off, and every named cause."""

import json
import os
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from checker.solver.networks import branches
from checker.solver.networks.shutoff import reached_lines
from checker.solver.networks.solution import Cause, Remark
from checker.solver.solution import Failure
from tests.support.cli import REPOSITORY
from tests.support.device_laws import NITROGEN, WATER, assert_lawful
from tests.support.random_circuits import at_random, from_a_solution
from tests.support.small_circuits import AREA, WEIGHT, circuit, head, item, line, pump, solved
from tests.support.towns import heads_of, random_town, town_network

EPANET = Path(
    os.environ.get("LINEGATE_EPANET_NETWORKS")
    or REPOSITORY.parent / "shared" / "reference" / "epanet-networks.json"
)
FLUIDS = pytest.mark.parametrize("fluid", [NITROGEN, WATER], ids=["gas", "liquid"])
WEAK = [(0, 30), (0.02, 10)]


def states(solution):
    return [duty.state for duty in solution.equipment]


def heads(pressures):
    return (np.array(pressures) - 2e5) / WEIGHT


def shutoffs(solution):
    return heads([duty.metrics.get("shutoff_pressure", np.nan) for duty in solution.equipment])


def regulator(start, end, setting, **keys):
    return item("regulator", start, end, outlet_pressure=setting, **keys)


@pytest.mark.parametrize(("demand", "flows"), [(10, [10, 0]), (30, [25, 5])])
def test_the_weaker_of_two_pumps_in_parallel_joins_only_below_its_shutoff(demand, flows):
    solution = solved([head(0), {"demand": demand}], [], [pump(0, 1), pump(0, 1, curve=WEAK)])
    assert solution.flow == approx(flows)
    assert states(solution) == ["running", "running" if flows[1] else "stalled"]


def test_pumps_in_series_add_their_heads_and_their_shutoffs():
    solution = solved([head(0), {}, head(60)], [], [pump(0, 1), pump(1, 2, curve=WEAK)])
    assert solution.flow == approx([10, 10])
    assert shutoffs(solution) == approx([50, 80])


def test_a_pump_against_a_shut_valve_stalls_at_its_shutoff():
    items = [pump(0, 1), item("check-valve", 1, 2), item("control-valve", 3, 4, kv=9, closed=True)]
    solution = solved([head(0), {}, {}, {"elevation": -5}, head(10)], [line(2, 3)], items)
    assert states(solution) == ["stalled", "closed", "closed"]
    assert heads(solution.pressure[1:4]) == approx([50, 50, 55])
    assert not solution.flow.any()


def test_a_loop_with_one_fixed_pressure_circulates():
    network = circuit([head(0), {}, {}, {}], [line(0, 1), line(3, 1), line(2, 3)], [pump(1, 2)])
    solution = solved(network)
    flow = solution.flow[3] / 1000
    assert 50 - 1000 * flow == approx(40 * (flow / AREA) ** 2 / (2 * 9.80665))
    assert solution.flow[0] == 0
    assert list(reached_lines(network, solution, 0)) == [1, 2]


def test_a_recycle_puts_pumps_in_parallel_neither_in_series_nor_onto_their_suction():
    nodes = [head(0), {}, {}, {}, {"elevation": -10}, head(20), {}]
    lines = [line(0, 1), line(1, 2), line(3, 4), line(4, 5), line(3, 6)]
    items = [pump(2, 3), pump(2, 3), item("orifice", 6, 1, bore=0.02)]
    network = circuit(nodes, lines, items)
    solution = solved(network)
    assert shutoffs(solution)[:2] == approx([50, 50])
    reached = reached_lines(network, solution, 0)
    assert (list(reached), heads(list(reached.values()))) == ([2, 3, 4], approx([60, 60, 50]))


def test_a_booster_s_shutoff_counts_a_pump_that_has_a_bypass():
    items = [pump(0, 1), item("check-valve", 0, 1), pump(1, 2, curve=WEAK)]
    assert shutoffs(solved([head(0), {}, head(60)], [], items))[2] == approx(80)


@FLUIDS
@pytest.mark.parametrize("demand", [0, 0.3])
def test_a_zone_fed_only_through_regulators_holds_the_setting_or_locks_up(fluid, demand):
    nodes = [{"pressure": 9e5}, {}, {}, {}, {"demand": demand}]
    items = [regulator(1, 2, 6e5), regulator(2, 3, 3e5)]
    solution = solved(nodes, [line(0, 1), line(3, 4)], items, **fluid)
    assert solution.pressure[2:4] == approx([6e5, 3e5])
    assert states(solution) == 2 * ["active"]


@FLUIDS
def test_of_regulators_in_series_one_set_above_its_supply_is_wide_open(fluid):
    items = [regulator(0, 1, 3e5), regulator(1, 2, 6e5)]
    solution = solved([{"pressure": 9e5}, {}, {"demand": 0.3}], [], items, **fluid)
    assert (states(solution), solution.pressure[2]) == (["active", "open"], approx(3e5))


def test_a_regulator_that_is_too_small_is_told_the_kv_that_would_do():
    [duty] = solved(
        [head(20), {"demand": 10}], [], [regulator(0, 1, head(10)["pressure"], kv=30)]
    ).equipment
    assert duty.state == "open"
    assert duty.metrics["required_kv"] == approx(36 / (0.9991 * 0.980665) ** 0.5)


def test_a_standby_pump_between_closed_lines_is_at_rest_and_blocks_nothing():
    lines = [line(0, 2, closed=True), line(3, 1, closed=True)]
    solution = solved([head(0), head(30), {}, {}], lines, [pump(0, 1), pump(2, 3)])
    assert (solution.cut_off, solution.idle_lines) == ((2, 3), (0, 1))
    assert solution.flow == approx([0, 0, 20, 0])
    assert states(solution) == ["running", "closed"]
    assert solution.equipment[1].remarks == {Remark.CUT_OFF}


def test_a_running_pump_whose_suction_is_shut_is_stalled():
    solution = solved([head(0), {}, head(30)], [line(0, 1, closed=True)], [pump(1, 2)])
    assert states(solution) == ["stalled"]


TAKES, ENDS, DUTY = [head(0), {"demand": 5}], [head(0), {}, head(0)], item("pump", 0, 1, flow=8.0)
CAUSES = {
    "a closed line": (TAKES, [line(0, 1, closed=True)], [], (Cause.CUT_OFF, (), (1,), (0,))),
    "a tripped pump": (TAKES, [], [pump(0, 1, closed=True)], (Cause.CUT_OFF, (0,), (1,), ())),
    "a valve that faces it": (
        TAKES,
        [],
        [item("check-valve", 1, 0)],
        (Cause.CUT_OFF, (0,), (1,), ()),
    ),
    "a duty into other demands": (TAKES, [], [DUTY], (Cause.FLOW_NOT_TAKEN, (0,), (1,), ())),
    "a duty into its own demand": (
        TAKES,
        [],
        [DUTY | {"flow": 5.0}],
        (Cause.NO_PRESSURE, (0,), (1,), ()),
    ),
    "a valve held at its demand": (
        TAKES,
        [],
        [item("control-valve", 0, 1, kv=99, flow=5.0)],
        (Cause.NO_PRESSURE, (0,), (1,), ()),
    ),
    "a duty against a closed line": (
        ENDS,
        [line(1, 2, closed=True)],
        [DUTY],
        (Cause.FLOW_NOT_TAKEN, (0,), (), (0,)),
    ),
    "held flows in series": (
        ENDS,
        [],
        [DUTY, item("control-valve", 1, 2, flow=8.0)],
        (Cause.SAME_FLOW, (0, 1), (), ()),
    ),
    "two settings": (
        TAKES,
        [],
        2 * [regulator(0, 1, 1.5e5)],
        (Cause.SAME_PRESSURE, (0, 1), (1,), ()),
    ),
    "a duty through a regulator": (
        [head(0), {}, {}, head(0)],
        [line(2, 3)],
        [DUTY, regulator(1, 2, 2e5)],
        (Cause.OVERFED, (1,), (), ()),
    ),
    "no resistance": (
        [head(9), head(0)],
        [],
        [item("check-valve", 0, 1)],
        (Cause.NO_RESISTANCE, (0,), (), ()),
    ),
    "a thin suction line": (
        ENDS,
        [line(0, 1, diameter=0.03)],
        [DUTY | {"ends": (1, 2)}],
        (Cause.STARVED, (0,), (1,), ()),
    ),
    "a wide orifice": (
        ENDS,
        [line(0, 1)],
        [item("orifice", 1, 2, bore=0.1)],
        (Cause.BORE_TOO_LARGE, (0,), (), ()),
    ),
    "a loop that is cut off": (
        [head(0), {}, {}],
        [line(0, 1, closed=True), line(2, 1)],
        [pump(1, 2)],
        (Cause.NO_PRESSURE, (0,), (1, 2), (0,)),
    ),
}


@pytest.mark.parametrize("name", CAUSES)
def test_what_has_no_solution_has_a_named_cause(name):
    *parts, expected = CAUSES[name]
    solution = solved(*parts)
    assert solution.obstacle == expected
    assert solution.failure is not Failure.NONE and np.isnan(solution.flow).all()


def test_a_compressor_that_is_set_below_its_inlet_is_named():
    items = [item("compressor", 0, 1, outlet_pressure=1.5e5)]
    assert solved(TAKES, [], items, **NITROGEN).obstacle[:2] == (Cause.NO_COMPRESSION, (0,))


@FLUIDS
def test_a_demand_beyond_a_valve_s_choke_is_a_shortage_at_that_valve(fluid):
    items = [item("control-valve", 1, 2, kv=2)]
    solution = solved([{"pressure": 9e5}, {}, {"demand": 2}], [line(0, 1)], items, **fluid)
    assert solution.shortage[:2] == (2, 1)


def test_500_networks_built_from_a_solution_are_solved_and_obey_every_law():
    unsolved = []
    for seed in range(500):
        is_gas = seed % 2 == 1
        *parts, _ = from_a_solution(seed, is_gas)
        solution = solved(*parts, **NITROGEN if is_gas else WATER)
        if solution.failure is Failure.NONE:
            assert_lawful(is_gas, *parts, solution)
        else:
            unsolved.append(seed)
    assert len(unsolved) <= 5, unsolved


def test_networks_made_at_random_obey_every_law_or_have_a_named_cause():
    count = 0
    for seed in range(100):
        is_gas = seed % 2 == 1
        parts = at_random(seed, is_gas)
        solution = solved(*parts, **NITROGEN if is_gas else WATER)
        if solution.failure is Failure.NONE:
            assert_lawful(is_gas, *parts, solution)
            count += 1
        else:
            assert solution.obstacle or solution.shortage, seed
    assert count > 30


def test_an_untidy_town_has_the_same_solution_with_its_branches_left_in(monkeypatch):
    network = town_network(random_town(3, pipes=800, stations=5, regulators=3, untidy=True))
    quick = solved(network)
    monkeypatch.setattr(branches, "_LEAST_LINES", np.inf)
    whole = solved(network)
    assert quick.mass_residual < 1e-9 and quick.pressure_residual < 1e-3
    assert quick.pressure == approx(whole.pressure, rel=1e-9)
    assert quick.flow == approx(whole.flow, abs=1e-4)
    assert states(quick) == states(whole)


@pytest.mark.skipif(not EPANET.exists(), reason="EPANET's reference results are not here")
def test_heads_and_states_agree_with_epanet():
    for town in json.loads(EPANET.read_text(encoding="utf-8"))["networks"]:
        network = town_network(town)
        solution = solved(network)
        assert heads_of(network, solution) == approx([n["head_m"] for n in town["nodes"]], abs=0.1)
        pumps = ["running" if each["flow_m3s"] else "closed" for each in town["pumps"]]
        assert states(solution) == pumps + [each["state"] for each in town["regulators"]]
