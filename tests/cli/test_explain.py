import math
import re

import pytest

from tests.support.cli import REPOSITORY, linegate
from tests.support.network_specs import chain, changed, check
from tests.support.revisions import waiver
from tests.support.specs import BEYOND_CHOKE, FAILING, gas_line, write_spec, write_yaml

pytestmark = pytest.mark.usefixtures("no_advice")

WATER = {"density": "998 kg/m3", "viscosity": "1 cP"}


@pytest.fixture
def explain(tmp_path):
    def run(*lines, arguments=("L-1",), **sections):
        write_spec(tmp_path / "a.yaml", *lines, **sections)
        return linegate(tmp_path, "explain", *arguments)

    return run


def methods(run):
    """The cells of each row of the comparison, by the method and its marks."""
    table = run.stdout.partition("Methods side by side\n")[2].splitlines()[2:11]
    rows = (re.split(r"\s{2,}", row.strip()) for row in table)
    return {name: cells for name, *cells in rows}


def test_it_shows_inputs_with_their_origin_the_steps_and_the_checks(explain):
    run = explain(gas_line(temperature=None), defaults={"temperature": "300 K"})
    assert (run.code, run.stderr) == (0, "")
    assert re.search(r"Temperature +300 K +26.85 °C +file defaults", run.stdout)
    assert re.search(r"Method +– +isothermal +linegate default", run.stdout)
    for text in ("Assumptions", "Molar mass", "Re = G D / μ", "PASS  gas-gradient"):
        assert text in run.stdout
    assert run.stdout.endswith("PASS  L-1: design pass\n")


def test_each_method_is_solved_and_measured_against_isothermal(explain):
    # Isothermal flow from 10 to 8 bara at Mi = 0.3, and the two shortcuts by hand.
    resistance = (1 - 0.8**2) / 0.09 - 2 * math.log(1 / 0.8)
    flow = 0.3 * 1e6 / math.sqrt(8.314462618 * 300 / 0.028) * math.pi / 4 * 0.1**2
    line = gas_line(flow=f"{flow} kg/s", friction=0.02, length=f"{5 * resistance} m")
    rows = methods(explain(line | {"method": "adiabatic"}))
    ratios = {
        "isothermal": 0.8,
        "incompressible": math.sqrt(1 - 0.09 * resistance),
        "inlet-density": 1 - 0.09 * resistance / 2,
    }
    for name, ratio in ratios.items():
        pressure, drop, *_, error, drop_error = map(float, rows[name])
        assert pressure == pytest.approx(10 * ratio - 1.01325, abs=1e-4)
        assert drop == pytest.approx(1000 * (1 - ratio), abs=0.05)
        assert error == pytest.approx(100 * (ratio / 0.8 - 1), abs=1e-3)
        assert drop_error == pytest.approx(100 * ((1 - ratio) / 0.2 - 1), abs=1e-3)
    assert [name for name in rows if "*" in name] == ["adiabatic *"]
    assert {"weymouth !", "panhandle-a !", "panhandle-b !"} <= rows.keys()  # above Mach 0.1


@pytest.mark.parametrize(
    ("changes", "heading"),
    [({"flow": None}, "Mass flow"), ({"inlet_pressure": None}, "Inlet pressure")],
)
def test_the_first_column_is_the_solved_quantity(explain, changes, heading):
    run = explain(gas_line(outlet_pressure="9 bara", **changes))
    assert re.search(rf"Method +{heading} +Drop", run.stdout)


def test_heat_transfer_acts_only_under_real_gas(explain):
    heat = {"u": "500 W/(m2.K)", "ambient": "0 degC"}
    rows = methods(explain(gas_line(method="real-gas", heat_transfer=heat)))
    assert float(rows["real-gas *"][2]) < 1
    assert float(rows["adiabatic"][2]) == pytest.approx(26.85, abs=0.01)


def test_efficiency_acts_only_under_the_pipeline_formulas(explain):
    line = gas_line(method="weymouth", flow=None, outlet_pressure="9.9 bara")
    full, half = methods(explain(line)), methods(explain(line | {"efficiency": 0.5}))
    assert float(half["weymouth *"][0]) == pytest.approx(float(full["weymouth *"][0]) / 2, rel=1e-3)
    assert half["isothermal"] == full["isothermal"]


def test_a_method_with_no_solution_says_why_and_a_failing_line_exits_0(explain):
    run = explain(gas_line(**BEYOND_CHOKE))
    assert run.code == 0
    assert all("no solution" in cell and "chokes at" in cell for [cell] in methods(run).values())
    assert run.stdout.endswith("FAIL  L-1: design fail\n")


def test_a_gas_with_no_molar_mass_has_no_pipeline_formula(explain):
    fluid = {"phase": "gas", "density": "11 kg/m3", "viscosity": "0.018 cP"}
    rows = methods(explain(gas_line(fluid=fluid, temperature=None)))
    assert rows["weymouth"][0].startswith("not applicable")
    assert float(rows["adiabatic"][1]) > 0


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"fluid": WATER}, "A liquid has no other methods to compare"),
        ({"length": None}, "Without a length"),
    ],
)
def test_a_liquid_and_a_line_without_a_length_have_one_method(explain, changes, words):
    run = explain(gas_line(**changes))
    assert run.code == 0
    assert words in run.stdout
    assert "weymouth" not in run.stdout


def test_one_case_can_be_shown_in_us_units_and_the_outcome_is_still_the_lines(explain):
    line = gas_line(cases={"normal": {}, "peak": FAILING, "idle": {"skip": "No flow"}})
    run = explain(line, arguments=("L-1", "--case", "normal", "--units", "us"))
    assert re.findall(r"== Case (\w+)", run.stdout) == ["normal"]
    assert "psig" in run.stdout
    assert run.stdout.endswith("FAIL  L-1: normal pass, peak fail, idle skipped\n")
    unknown = explain(line, arguments=("L-1", "--case", "peek"))
    assert unknown.code == 2
    assert 'did you mean "peak"' in unknown.stderr


@pytest.mark.parametrize(
    ("name", "code", "words"),
    [
        ("L-1", 0, "Line L-1 "),  # a whole id wins over those that contain it
        ("n2-1001", 0, 'Line 4"-N2-1001-A1A '),
        ("L-", 2, "choose from L-1, L-10"),
        ("N2-1002", 2, 'did you mean "4"-N2-1001-A1A"'),
        ("", 2, "there is no line"),
    ],
)
def test_a_line_is_named_by_its_id_or_a_unique_part(explain, name, code, words):
    lines = [gas_line(id=known) for known in ("L-1", "L-10", '4"-N2-1001-A1A')]
    run = explain(*lines, arguments=(name,))
    assert run.code == code
    assert words in (run.stderr if code else run.stdout)


@pytest.mark.parametrize("fault", [{"inlet_pressure": "7 bar"}, {"fluid": None}, {"lenght": "5 m"}])
def test_bad_input_is_shown_for_its_own_line_and_no_other(explain, fault):
    lines = gas_line(**fault), gas_line(id="L-2")
    bad, good = explain(*lines), explain(*lines, arguments=("L-2",))
    assert bad.code == 2
    assert re.search(r"a.yaml:\d+:\d+: error: ", bad.stdout)
    assert (good.code, "error:" in good.stdout) == (0, False)


def test_what_a_line_rests_on_must_be_sound_too(explain):
    for run, words in (
        (explain(gas_line(), defaults={"material": "cheese"}), "cheese"),
        (explain(gas_line(), gas_line()), "duplicate id"),
        (explain(gas_line(), arguments=("L-1", "--rules", "nothing.yaml")), "nothing.yaml"),
    ):
        assert run.code == 2
        assert words in run.stdout
        assert run.stdout.endswith("NOT EVALUATED  L-1: the input has errors\n")


def test_a_broken_file_that_may_hide_the_line_is_named(tmp_path):
    (tmp_path / "a.yaml").write_text("version: 1\nlines: [{id: L-1")
    run = linegate(tmp_path, "explain", "L-1")
    assert run.code == 2
    assert run.stderr.startswith("a.yaml:")


def test_users_text_cannot_steer_the_terminal_or_a_log(explain):
    run = explain(gas_line(notes="a\x1b[2J\n::error::b", cases={"\x1b[31m": {"skip": "::stop"}}))
    assert "\x1b" not in run.stdout
    assert not re.search(r"^\s*::", run.stdout, re.MULTILINE)


@pytest.mark.parametrize("name", ["LS-1610", "CWS-1701", "FG-1405"])
def test_the_example_packages_plant_lines_are_explained(name):
    run = linegate(REPOSITORY, "explain", name, "specs")
    assert (run.code, run.stderr) == (0, "")
    assert run.stdout.splitlines()[-1].startswith("PASS")


def test_a_passing_line_names_the_failing_nodes_of_its_network_unless_waived(tmp_path):
    check(tmp_path, changed(chain(), "nodes", "C", min_pressure="9.99 bara"))
    arguments = ("explain", "BC", "spec.yaml", "--rules", "house.yaml", "--as-of", "2027-01-01")
    text = linegate(tmp_path, *arguments).stdout
    assert re.search(r"FAIL +C +design +min-pressure", text)
    assert text.endswith("PASS  BC: design pass; its network fails at 1 node\n")
    terms = waiver(network="N", node="C", rule="min-pressure", accepted="9 bara")
    del terms["line"]
    write_yaml(tmp_path / "waivers.yaml", waivers=[terms])
    text = linegate(tmp_path, *arguments, "--waivers", "waivers.yaml").stdout
    assert re.search(r"WAIVED +C ", text) and text.endswith("PASS  BC: design pass\n")
