"""Advice in a network is true: the size is typed into the spec, and all is checked again."""

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from checker.sizing.networks import budget
from tests.support.cli import linegate
from tests.support.network_specs import GAS, LIQUID, chain, changed, check, link, record
from tests.support.specs import velocity_rule, write_yaml

SIZES = [2, 3, 4, 6]
RULES = [velocity_rule(max="3 m/s")]


def water(**changes):
    """10 kg/s runs at 4.6 m/s in NPS 2, and at 2.1 m/s in NPS 3."""
    nodes = [{"id": "A", "pressure": "10 bara"}, {"id": "B"}, {"id": "C", "demand": "10 kg/s"}]
    lines = [link("AB", "A", "B", size=4), link("BC", "B", "C", size=2)]
    keys = {"fluid": LIQUID, "inner_diameter": None, "schedule": 40, "nodes": nodes, "lines": lines}
    return chain(**keys | changes)


def checked(folder, network, rules=RULES):
    write_yaml(folder / "linegate.yaml", sizes=SIZES)
    run = check(folder, network, "--format", "json", rules=rules)
    return run.code, {line["id"]: line for line in run.record["lines"]}


def test_advice_that_clears_the_network_says_so_and_gives_no_flow(tmp_path):
    advice = checked(tmp_path, water())[1]["BC"]["advice"]
    assert (advice["size"], advice["max_flow"], advice["whole_network"]) == (3, None, True)
    assert "flow" not in advice["message"]


def test_advice_names_what_still_fails(tmp_path):
    advice = checked(tmp_path, changed(water(), "lines", "AB", size=2))[1]["BC"]["advice"]
    assert (advice["size"], advice["whole_network"]) == (3, False)
    assert 'line "AB" still fails' in advice["message"]


def test_a_wider_size_is_preferred_if_it_clears_a_node_too(tmp_path):
    # By Darcy, 50 m loses about 0.28 bar in NPS 3 and 0.07 bar in NPS 4.
    network = changed(water(), "nodes", "C", min_pressure="9.8 bara")
    advice = checked(tmp_path, network)[1]["BC"]["advice"]
    assert (advice["size"], advice["whole_network"]) == (4, True)

    run = linegate(tmp_path, "size", "BC", "spec.yaml", "--rules", "house.yaml", "--format", "json")
    (line,) = run.record["lines"]
    row = next(at for at in line["candidates"] if at["size"] == 3)
    assert (run.code, line["size"]) == (0, 4)
    assert (row["passes"], row["line_passes"], row["node"]) == (False, True, "C")


def test_only_the_bottleneck_of_a_shortage_is_advised(tmp_path):
    _, lines = checked(tmp_path, changed(water(), "lines", "BC", size=1))
    assert "advice" not in lines["AB"]
    assert (lines["BC"]["advice"]["size"], lines["BC"]["advice"]["whole_network"]) == (3, True)


def test_past_the_budget_advice_says_that_it_was_not_checked(tmp_path, monkeypatch):
    monkeypatch.setattr(budget, "BUDGET", 0)
    advice = checked(tmp_path, water())[1]["BC"]["advice"]
    assert (advice["size"], advice["whole_network"]) == (3, False)
    assert "not checked in network" in advice["message"]


def test_size_passes_nothing_while_another_line_fails_or_none_is_named(tmp_path):
    checked(tmp_path, changed(water(), "lines", "AB", size=2))
    assert linegate(tmp_path, "size", "BC", "spec.yaml", "--rules", "house.yaml").code == 1
    run = linegate(tmp_path, "size", "spec.yaml", "--rules", "house.yaml", "--format", "json")
    assert run.code == 2
    assert "network lines were left out" in run.record["problems"][0]["message"]


@pytest.mark.parametrize("method", ["incompressible", "weymouth"])
def test_a_line_that_chokes_under_a_shortcut_is_not_evaluated(tmp_path, method):
    nodes = [{"id": "A", "supply": "10 kg/s"}, {"id": "B", "pressure": "1 bara"}]
    network = chain(nodes=nodes, lines=[link("AB", "A", "B")], method=method)
    code, lines, _ = record(tmp_path, network)
    assert (code, lines["AB"]["design"]["status"]) == (2, "not-evaluated")
    assert "chokes" in lines["AB"]["design"]["reason"]


@example(sizes=[4, 4, 3], rise=2, is_gas=False, has_tolerance=True)
@settings(max_examples=3, derandomize=True, deadline=None, database=None)
@given(
    sizes=st.lists(st.sampled_from([2, 3, 4]), min_size=2, max_size=3),
    rise=st.integers(-5, 5),
    is_gas=st.booleans(),
    has_tolerance=st.booleans(),
)
def test_the_advised_size_does_what_is_claimed(
    tmp_path_factory, sizes, rise, is_gas, has_tolerance
):
    folder = tmp_path_factory.mktemp("network")
    ends = ["AB", "CB", "AC"]  # the third closes a loop
    lines = [link(at, *at, size=size) for at, size in zip(ends, sizes, strict=False)]
    tolerances = {"flow": "10 %"} if has_tolerance else None
    network = water(lines=lines, fluid=GAS if is_gas else LIQUID, tolerances=tolerances)
    demand = "0.3 kg/s" if is_gas else "28 kg/s"
    network = changed(network, "nodes", "C", demand=demand, elevation=f"{rise} m")
    rules = [velocity_rule(max="2 m/s")]
    code, found = checked(folder, network, rules)
    advised = {name: line["advice"] for name, line in found.items() if "advice" in line}
    assert code == 1
    assert advised
    for name, advice in list(advised.items())[-2:]:
        size = advice["size"] or SIZES[-1]
        code, again = checked(folder, changed(network, "lines", name, size=size), rules)
        assert (again[name]["outcome"] == "pass") == (advice["size"] is not None)
        assert (code == 0) == advice["whole_network"]


def test_a_line_between_fixed_pressures_is_not_mended_by_stopping_its_flow(tmp_path):
    # By Darcy, 3 bar drives 5.8 m/s through 100 m of NPS 4, and under 3 m/s only below NPS 1-1/2.
    ends = [{"id": "A", "pressure": "3 barg"}, {"id": "B", "pressure": "0 barg"}]
    lines = [link("AB", "A", "B", size=4, schedule=40, length="100 m")]
    network = chain(fluid=LIQUID, inner_diameter=None, nodes=ends, lines=lines)
    rules = [velocity_rule(max="3 m/s")]
    (line,) = check(tmp_path, network, "--format", "json", rules=rules).record["lines"]
    assert line["advice"]["size"] is None
    assert check(tmp_path, changed(network, "lines", "AB", size=1), rules=rules).code == 0
