"""Advice on a node is true: each mend is typed into the spec, and all is checked again."""

import re

import pytest

from checker.sizing.networks import budget, searcher
from tests.support.network_specs import LIQUID, chain, changed, check, link


def water(least="9.8 bara", **changes):
    """By Darcy, 10 kg/s loses about 0.07 bar in AB and 0.28 bar in BC."""
    ends = (
        {"id": "A", "pressure": "10 bara"},
        {"id": "C", "demand": "10 kg/s", "min_pressure": least},
    )
    lines = [link("AB", "A", "B", size=4), link("BC", "B", "C", size=3)]
    keys = {"fluid": LIQUID, "inner_diameter": None, "schedule": 40, "lines": lines}
    return chain(**keys | {"nodes": [*ends, {"id": "B"}]} | changes)


def advised(folder, network):
    run = check(folder, network, "--format", "json")
    assert run.code == 1
    return run.record["networks"][0]["node_advice"][0]


@pytest.mark.parametrize("changes", [{}, {"tolerances": {"flow": "10 %"}}])
def test_each_mend_of_a_starved_node_passes(tmp_path, changes):
    network = water(**changes)
    advice = advised(tmp_path, network)
    assert (advice["node"], advice["line"], advice["whole_network"]) == ("C", "BC", True)
    pressure = re.search(r'pressure: (.*?) at node "A"', advice["message"])[1]
    for mended, code in (
        (changed(network, "lines", "BC", size=advice["size"]), 0),
        (changed(network, "nodes", "A", pressure=pressure), 0),
        (changed(network, "nodes", "C", demand=f"{10 * advice['flow_share']} kg/s"), 0),
        (changed(network, "nodes", "C", demand=f"{10 * advice['flow_share'] + 0.1} kg/s"), 1),
    ):
        assert check(tmp_path, mended).code == code


def test_a_node_that_needs_more_than_its_source_has_gets_only_a_pressure(tmp_path):
    advice = advised(tmp_path, water("11 bara"))
    assert advice["pressure_change"] > 1.3e5
    assert not {"line", "flow_share"} & advice.keys()


def test_a_relief_valve_is_told_which_line_to_enlarge(tmp_path):
    valve = {"id": "A", "supply": "1 kg/s", "set_pressure": "4 barg"}
    ends = [valve, {"id": "B"}, {"id": "C", "pressure": "0 barg"}]
    lines = [link("AB", "A", "B", size=4), link("BC", "B", "C", size=8)]
    network = chain(nodes=ends, lines=lines, inner_diameter=None, schedule=40)
    run = check(tmp_path, network, "--format", "json", rules="relief")
    (advice,) = run.record["networks"][0]["node_advice"]
    mended = changed(network, "lines", advice["line"], size=advice["size"])
    assert (run.code, advice["line"], check(tmp_path, mended, rules="relief").code) == (1, "AB", 0)


def test_the_terminal_and_the_report_show_it(tmp_path):
    run = check(tmp_path, water(), "--report", "report.html")
    assert 'passes with line "BC"' in run.stdout
    assert "% of every demand" in (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("trials", [0, 9])
def test_the_budget_is_kept(tmp_path, monkeypatch, trials):
    made, solve = [], searcher.try_network
    monkeypatch.setattr(budget, "BUDGET", 152 * trials)
    monkeypatch.setattr(searcher, "try_network", lambda *given: made.append(1) or solve(*given))
    advice = advised(tmp_path, water())
    assert len(made) == trials
    assert ("too large" in advice["message"]) == (trials == 0)
