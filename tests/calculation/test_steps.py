"""The working on a sheet must hold when someone keys it into a calculator."""

import pytest

from checker.calculation.case import Case
from checker.calculation.steps import method_reason, steps
from checker.solver.lines import solve
from tests.support.batches import NAN, batch_of
from tests.support.calculator import assert_steps_hold

METHODS = ["inlet-density", "incompressible", "modified-incompressible", "isothermal", "adiabatic"]
LINE = {"inlet_pressure": 1e6, "flow": 3.0, "k": 2.0, "equivalent_length": 10.0}


def case_of(**keys):
    batch = batch_of([LINE | keys])
    return Case(batch, solve(batch), 0, range(batch.segment_count[0]))


def assert_each_step_holds(case):
    assert_steps_hold(list(steps(case)))


@pytest.mark.parametrize("rise", [0.0, -40.0])
@pytest.mark.parametrize("method", METHODS)
def test_each_step_of_a_method_gives_its_result(method, rise):
    assert_each_step_holds(case_of(method=method, rise=rise))


@pytest.mark.parametrize(
    "keys",
    [
        {"flow": 1e-3},
        {"flow": 3e-3},
        {"flow": 0.0, "rise": 20.0},
        {"flow": 30.0},
        {"friction": "swamee-jain"},
        {"friction": 0.02},
        {"fluid": "methane"},
        {"density": 998.0, "viscosity": 1e-3, "method": "incompressible", "rise": 5.0},
        {"length": NAN},
        {"method": "weymouth", "efficiency": 0.9},
        {"method": "panhandle-a", "rise": 30.0},
        {"method": "real-gas", "fluid": "methane", "heat_transfer": 9.0, "ambient": 280.0},
        {"segments": [{"expansion_k": 0.3}, {"diameter": 0.15}, {"diameter": 0.12}]},
        {"density": 998.0, "viscosity": 1e-3, "method": "incompressible", "vapor_pressure": 2e3},
        {"inlet_pressure": NAN, "outlet_pressure": 1e5},
        {"inlet_pressure": NAN, "outlet_pressure": 5e5, "method": "incompressible"},
    ],
    ids=str,
)
def test_each_step_of_an_unusual_line_gives_its_result(keys):
    assert_each_step_holds(case_of(**keys))


def test_the_sheet_says_why_auto_chose_its_method():
    assert "is within the threshold of 1 %" in method_reason(case_of(method="auto", flow=1.0))
    assert "is above the threshold of 1 %" in method_reason(case_of(method="auto", flow=4.5))


def test_transitional_flow_is_named():
    assert any("transitional" in step.result for step in steps(case_of(flow=4e-3)))
