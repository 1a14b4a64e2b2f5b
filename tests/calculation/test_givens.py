"""The inputs and assumptions that a sheet lists for each case."""

import pytest

import checker
from tests.support.specs import gas_line, write_spec

CASES = {
    "low": {"flow": "0.5 kg/s"},
    "high": {"flow": "1.5 kg/s"},
    "normal volume": {"flow": "900 Nm3/h"},
    "standard volume": {"flow": "500 SCFM"},
    "more of that": {"flow": "600 SCFM"},
    "actual volume": {"flow": "200 m3/h"},
    "less of that": {"flow": "100 m3/h"},
    "cold": {"flow": "100 m3/h", "temperature": "250 K"},
    "rough": {"flow": "100 m3/h", "roughness": "1 mm"},
    "as before": {"flow": "100 m3/h"},
    "none": {"flow": "0 m3/h"},
}


def givens_of(folder, *lines):
    result = checker.check(write_spec(folder / "lines.yaml", *lines))
    return [result.givens(index) for index in range(len(lines))]


@pytest.mark.parametrize("keys", [{}, {"rise": "40 m"}, {"tolerances": {"flow": "10 %"}}], ids=str)
def test_a_case_among_others_lists_what_it_does_alone(tmp_path, keys):
    alone = [gas_line(id=name, cases={name: case}, **keys) for name, case in CASES.items()]
    together, *each = givens_of(tmp_path, gas_line(id="all", cases=CASES, **keys), *alone)
    assert together.keys() >= CASES.keys()
    assert together == {name: given for own in each for name, given in own.items()}


def test_a_fluid_is_listed_as_each_line_has_it(tmp_path):
    """A gas that is given by its density has the molar mass that its line's condition implies."""
    fluids = {"vent": {"phase": "gas", "density": "10 kg/m3", "viscosity": "0.02 cP"}}
    lines = [gas_line(id=f"{bar}", fluid="vent", inlet_pressure=f"{bar} bara") for bar in (10, 20)]
    result = checker.check(write_spec(tmp_path / "lines.yaml", *lines, fluids=fluids))
    rows = (row for at in (0, 1) for row in result.givens(at)["design"].inputs)
    masses = [row.used for row in rows if row.key == "fluid.molar_mass"]
    assert masses == pytest.approx([10 * 8.314462618 * 300 / pressure for pressure in (1e6, 2e6)])


@pytest.mark.parametrize(("length", "method"), [("10 m", "incompressible"), ("9 km", "isothermal")])
def test_a_liquid_lists_the_method_that_solved_it(tmp_path, length, method):
    """Dense CO2 loses about 0.15 % of its density for each bar."""
    keys = {"inlet_pressure": "130 bara", "temperature": "25 degC", "flow": "12 kg/s"}
    line = gas_line(fluid="CO2", length=length, **keys)
    result = checker.check(write_spec(tmp_path / "lines.yaml", line))
    [case], [short] = result.lines[0].cases, result.givens(0).values()
    [full] = result.calculations([line["id"]]).values()
    assert (case.phase, case.method) == ("liquid", method)
    for calculation in (short, full):
        assert [row.used for row in calculation.inputs if row.key == "method"] == [method]
        is_said = any("density changes by more" in text for text in calculation.assumptions)
        assert is_said == (method == "isothermal")


def test_a_class_that_is_not_defined_is_shown_as_typed_and_not_as_a_default(tmp_path):
    line = gas_line(inner_diameter=None, size=4, schedule=40, pipe_class="A1A")
    [[given]] = (own.values() for own in givens_of(tmp_path, line))
    assert ("pipe_class", "A1A", "line", "A1A (not defined)") in [row[:4] for row in given.inputs]
