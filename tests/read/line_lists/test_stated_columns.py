"""Columns and cells that state a limit, a further flow or a phase, or that mean something else."""

from pathlib import Path

import pytest

from tests.support.cli import linegate
from tests.support.line_lists import GOOD, HEADER, cases, check_csv, errors, metrics, statuses

pytestmark = pytest.mark.usefixtures("no_advice")

LISTS = Path(__file__).parents[2] / "data" / "lists"


def check_list(name):
    return linegate(LISTS, "check", f"{name}.csv", "--format", "json", "--strict")


def failed(run):
    checks = (check for case in cases(run).values() for check in case["checks"])
    return {check["rule"] for check in checks if check["outcome"] == "fail"}


# The line is at 7 barg and 30 degC, and runs at 1.9 m/s with a loss of 0.003 bar in 100 m.
@pytest.mark.parametrize(
    ("header", "broken", "kept", "rule"),
    [
        ("Design Pressure Int/Ext [barg]", "5/FV", "10/FV", "design-pressure"),
        ("Design Press. Ext/Int [barg]", "10/5", "1/10", "design-pressure"),
        ("Design Pressure [barg]", "FV/5", "-1/10", "design-pressure"),
        ("MAWP [barg]", "5", "10", "design-pressure"),
        ("Max. Allowable Working Pressure (psig)", "90", "150", "design-pressure"),
        ("Design Pressure [barg],MAWP [psig]", "10,90", "10,110", "design-pressure"),
        ("Design Pressure [barg],MAWP [barg]", "5,10", "8,-", "design-pressure"),
        ("Design Temp [degC]", "10", "60", "design-temperature"),
        ("Design Temp Min/Max [degC]", "-29/10", "-29/60", "design-temperature"),
        ("Design Temp Max/Min [degC]", "90/40", "145 to -20", "design-temperature"),
        ("MDMT [degC]", "40", "-29", "design-temperature"),
        ("Max Velocity [m/s]", "1", "20", "max-velocity"),
        ("Allowable Vel. (ft/s)", "5", "8", "max-velocity"),
        ("Vmax m/s", "1", "20", "max-velocity"),
        ("Allowable dP [bar/100 m]", "0.001", "0.1", "max-friction-gradient"),
        ("Max dP per 100 m [kPa]", "0.1", "10", "max-friction-gradient"),
    ],
)
def test_a_column_of_limits_is_enforced(tmp_path, header, broken, kept, rule):
    run = check_csv(tmp_path, f"{HEADER},{header}", f"{GOOD},{broken}")
    assert (run.code, failed(run)) == (1, {rule})
    run = check_csv(tmp_path, f"{HEADER},{header}", f"{GOOD},{kept}")
    assert (run.code, run.record["problems"]) == (0, [])


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Design Pressure [barg],MAWP [barg]", "10,HOLD"),
        ("Design Pressure [barg]", "10/16"),
        ("Design Temp [degC]", "-46"),
        ("Min Velocity [m/s]", "3"),
        ("Class Design Pressure [barg]", "5"),
        ("Calculated Elevation [m]", "30"),
        ("Design P/T", "5/10"),
        ("Peak Demand", "9000"),
        ("Vapou rFraction", "0.4"),
        ("maxvelocity", "1"),
        ("Max Mach", "0.001"),
        ("MAPW [barg]", "5"),
        ("Winter Flow [kg/h]", "90000"),
        ("Relief load", "90000 kg/h"),
        ("Std Flow [Nm3/h]", "9000"),
        ("Water cut [%]", "30"),
        ("Liquid Fraction", "0.2"),
        ("Steam Quality [%]", "1"),
        ("Phase,Vap. Frac.", "G,0"),
        ("Water Flow [m3/h]", "3"),
        ("Flow regime", "two-phase"),
        ("Viscosity [cP]", "5"),
        ("Service Description", "Relief"),
    ],
)
def test_what_could_change_the_verdict_stops_the_pass_until_it_is_ignored(tmp_path, header, cell):
    rows = f"{HEADER},{header}", f"{GOOD.replace('gas', 'N2' if 'Std' in header else 'gas')},{cell}"
    assert check_csv(tmp_path, *rows).code == 2
    run = check_csv(tmp_path, *rows, settings=f'sheets: {{ignore: ["{header.split(",")[-1]}"]}}')
    assert run.code == 0
    assert "set-aside" in {entry["fate"] for entry in run.record["not_checked"]}


@pytest.mark.parametrize(
    ("header", "name"),
    [("Qmax", "max"), ("Peak Flow", "peak"), ("Rated flow", "rated"), ("Design Flow", "design")],
)
def test_a_further_flow_is_a_case_of_its_own(tmp_path, header, name):
    other = GOOD.replace("L-1", "L-2")
    run = check_csv(tmp_path, f"{HEADER},{header} [kg/h],Q min [kg/h]", f"{GOOD},7200,36", other)
    assert metrics(run, case=name)["mass_flow"] == pytest.approx(2)
    assert metrics(run, case="min")["mass_flow"] == pytest.approx(0.01)
    assert (run.code, len(cases(run)), errors(run)) == (1, 4, [])


@pytest.mark.parametrize(("design", "working"), [(5, 20), (20, 5)])
def test_the_lower_of_an_mawp_and_a_default_design_pressure_holds(tmp_path, design, working):
    rows = f"{HEADER},MAWP [barg]", f"{GOOD},{working}"
    run = check_csv(tmp_path, *rows, settings=f"defaults: {{design_pressure: {design} barg}}")
    assert failed(run) == {"design-pressure"}


def test_a_line_with_normally_no_flow_is_checked_at_its_maximum(tmp_path):
    run = check_csv(tmp_path, f"{HEADER},Max Flow [kg/h]", f"{GOOD.replace('500', 'NNF')},7200")
    assert (run.code, statuses(run)) == (1, ["skipped", "solved"])


@pytest.mark.parametrize("name", ["german-thousands", "gas-oil-water"])
def test_lists_that_cannot_be_judged_are_not_evaluated(name):
    run = check_list(name)
    assert (run.code, set(statuses(run))) == (2, {"not-evaluated"})


def test_a_vapour_fraction_is_solved_as_two_phases_or_not_evaluated():
    run = check_list("vapour-fraction")
    assert (run.code, statuses(run)) == (2, ["not-evaluated", "infeasible"])
    assert run.record["lines"][1]["cases"][0]["phase"] == "two-phase"


def test_thousands_are_read_once_the_decimal_mark_is_declared(tmp_path):
    rows = [row.replace(",", "\t") for row in (HEADER, GOOD.replace("500", "1.800"))]
    assert check_csv(tmp_path, *rows).code == 2
    run = check_csv(tmp_path, *rows, settings="decimal: comma")
    assert metrics(run)["mass_flow"] == pytest.approx(0.5)


def test_rows_of_one_phase_or_one_liquid_are_judged(tmp_path):
    run = check_csv(tmp_path, f"{HEADER},Vapour Fraction,Oil Flow [m3/h]", f"{GOOD},1.00,0")
    assert (run.code, metrics(run)["mass_flow"]) == (0, pytest.approx(500 / 3600))


def test_a_standard_flow_is_not_an_actual_one(tmp_path):
    run = check_list("std-flow-header")
    assert 3600 * metrics(run, "N2-501")["mass_flow"] == pytest.approx(1185, rel=3e-3)
    run = check_csv(tmp_path, HEADER.replace("Flow [kg/h]", "Standard Flow (m³/h)"), GOOD)
    assert 3600 * metrics(run)["mass_flow"] == pytest.approx(500 * 28 / 23.645, rel=3e-3)


def test_insulation_is_not_the_wall(tmp_path):
    bore = pytest.approx(0.1023, rel=1e-3)
    assert metrics(check_list("insulation-as-wall"), "HW-601")["inner_diameter"] == bore
    run = check_csv(tmp_path, f"{HEADER},Insul.,Type,Thk [mm]", f"{GOOD},Y,H,40")
    assert metrics(run)["inner_diameter"] == bore
    assert check_csv(tmp_path, f"{HEADER},Thk [mm]", f"{GOOD},25").code == 2


def test_a_bore_comes_from_its_rows_outside_diameter(tmp_path):
    run = check_list("tube-od")
    bores = [case["metrics"]["inner_diameter"] for case in cases(run).values()]
    assert (run.code, bores) == (1, pytest.approx([0.0426, 0.0136]))
    assert check_csv(tmp_path, f"{HEADER},OD [mm],Pipe ID [mm]", f"{GOOD},90,100").code == 2
    assert check_csv(tmp_path, f"{HEADER},OD [mm]", f"{GOOD},90").code == 2
    assert check_csv(tmp_path, f"{HEADER},OD [mm]", f"{GOOD},114.3").code == 0


def test_a_lone_property_must_fit_the_named_fluid(tmp_path):
    (error,) = errors(check_list("one-property-dropped"))
    assert (error["cell"], "does not fit the named fluid" in error["message"]) == ("I2", True)
    run = check_csv(tmp_path, f"{HEADER},Density [kg/m3]", f"{GOOD},8.9")  # pM / RT
    assert (run.code, run.record["problems"]) == (0, [])


def test_lookalikes_pass_under_strict():
    run = check_list("false-lookalikes")
    assert (run.code, [e["fate"] for e in run.record["not_checked"]]) == (0, ["no-bearing"] * 2)
    assert run.record["lines"][0]["description"]["meta.Corr Allow"] == "1.6"


@pytest.mark.parametrize("gap", [",", ",,"])
def test_tables_side_by_side_lose_no_line(tmp_path, gap):
    second, third = GOOD.replace("L-1", "L-2"), GOOD.replace("L-1", "L-3").replace("500", "7200")
    rows = HEADER + gap + HEADER, GOOD + gap + second, "," * 7 + gap + third
    run = check_csv(tmp_path, *rows)
    assert (run.code, [line for line, _ in cases(run)]) == (1, ["L-1", "L-2", "L-3"])
    assert metrics(run, "L-3")["mass_flow"] == pytest.approx(2)


@pytest.mark.parametrize(
    "row",
    [
        *(GOOD.replace("L-1", "L-2").replace(",", mark) for mark in "\t;| "),
        "HOLD,1,,air,,,,",
        "TBC,,,air,200,,,",
        "Note 3,4,,gas,,,,",
    ],
)
def test_a_row_that_looks_like_a_line_is_not_evaluated(tmp_path, row):
    run = check_csv(tmp_path, HEADER, GOOD, row)
    assert (run.code, statuses(run)) == (2, ["solved", "not-evaluated"])
