"""A network's vessels, against Bernoulli's equation and against the same run as one line."""

import math

import pytest

from checker.run.single_line import solve_line
from tests.support.cli import linegate

pytestmark = pytest.mark.usefixtures("no_advice")

NETWORK = """
version: 1
defaults: {{inner_diameter: 50 mm, friction: 0.02, temperature: 20 degC, inlet_at: vessel}}
networks:
  - id: N
    fluid: {fluid}
    junctions: {junctions}
    nodes:
      - {{id: a, pressure: 4 bara, vessel: true}}
      - {{id: m, vessel: {drum}}}
      - {{id: b, pressure: {back}, vessel: true}}
    lines:
      - {{id: first, from: m, to: a, length: 5 m, fittings: {{entrance: 1}}{more}}}
      - {{id: second, from: m, to: b, length: 5 m, fittings: {{exit: 1}}}}
"""
USUAL = {"fluid": "{density: 1000 kg/m3, viscosity: 1 cP}", "back": "3.9 bara"}
USUAL |= {"junctions": "static", "drum": "false", "more": ""}


def check(folder, **terms):
    (folder / "n.yaml").write_text(NETWORK.format(**USUAL | terms))
    return linegate(folder, "check", "n.yaml", "--format", "json")


def metrics(run):
    return {line["id"]: line["cases"][0]["metrics"] for line in run.record["lines"]}


@pytest.mark.parametrize("junctions", ["static", "momentum"])
@pytest.mark.parametrize(("drum", "heads"), [("false", 5.5), ("true", 6.5)])
def test_each_vessel_that_is_left_costs_one_velocity_head(tmp_path, junctions, drum, heads):
    found = metrics(check(tmp_path, junctions=junctions, drum=drum))
    assert found["second"]["velocity"] == pytest.approx(math.sqrt(2 * 1e4 / (1000 * heads)))
    assert found["first"]["source_pressure"] == pytest.approx(4e5)


def test_an_exit_still_counts_where_a_static_junction_speeds_the_flow_up(tmp_path):
    found = metrics(check(tmp_path, more=", inner_diameter: 100 mm"))
    heads = (1 + 0.5 + 1) / 16 + 2 + 1
    assert found["second"]["velocity"] == pytest.approx(math.sqrt(2 * 1e4 / (1000 * heads)))


@pytest.mark.parametrize("back", ["3 bara", "1 bara"])
def test_a_gas_flows_as_in_one_line(tmp_path, back):
    keys = {"fluid": "nitrogen", "inner_diameter": "50 mm", "length": "10 m", "friction": 0.02}
    keys |= {"temperature": "20 degC", "inlet_at": "vessel", "k": 0.5}
    whole = solve_line(keys | {"inlet_pressure": "4 bara", "outlet_pressure": back})
    found = metrics(check(tmp_path, fluid="nitrogen", back=back))
    assert abs(found["second"]["mass_flow"]) == pytest.approx(whole["mass_flow"], rel=1e-5)


def test_a_line_cannot_name_its_own_vessel(tmp_path):
    run = check(tmp_path, more=", inlet_at: vessel")
    assert run.code == 2
    assert "give the node vessel: true" in run.stdout + run.stderr
