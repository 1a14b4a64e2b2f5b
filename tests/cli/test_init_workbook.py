import openpyxl
import pytest

from tests.support.cli import linegate

WORKBOOK = "specs/line-list.xlsx"
LIQUID = {
    **{"Line No.": "007", "Fluid": "oil", "Size": "4", "Schedule": "40", "Flow": 20000},
    **{"Operating Pressure": 5, "Operating Temperature": 40, "Density": 850, "Viscosity": 2},
}
GAS = {
    **LIQUID,
    **{"Line No.": "G-1", "Case": "peak", "Service": "utility-gas", "Fluid": "fuel", "Flow": 500},
    **{"Phase": "gas", "Material": "stainless-steel", "Length": 50, "Rise": 2, "Density": None},
    **{"Equivalent Length": 10, "Min Outlet Pressure": 4, "Design Pressure": 10, "Z": 0.98},
    **{"Viscosity": 0.011, "Molar Mass": 18, "Cp/Cv": 1.3, "From": "A", "To": "B"},
    **{"P&ID No": "D-1", "Notes": "New"},
}


def fill(path, *rows):
    book = openpyxl.load_workbook(path)
    names = [cell.value.partition(" [")[0] for cell in book["Lines"][1]]
    for row in rows:
        book["Lines"].append([row.get(name) for name in names])
    book.save(path)


@pytest.mark.parametrize("flag", ["--workbook", "--xlsx", "--sheet"])
def test_a_blank_workbook_does_not_pass(tmp_path, flag):
    assert linegate(tmp_path, "init", flag).code == 0
    run = linegate(tmp_path, "check")
    assert run.code == 2 and WORKBOOK in run.stdout and "no lines" in run.stdout
    assert "fill in a row for each line" in run.stdout


def test_filled_in_it_needs_no_settings_and_every_column_is_known(tmp_path):
    linegate(tmp_path, "init", "list.xlsx")
    fill(tmp_path / "list.xlsx", LIQUID, GAS)
    run = linegate(tmp_path, "check", "--strict", "--format", "json")
    assert run.record["problems"] == []
    liquid, gas = run.record["lines"]
    assert (liquid["id"], liquid["cases"][0]["status"]) == ("007", "solved")
    assert gas["cases"][0]["metrics"]["inlet_pressure"] == pytest.approx(601325)
    assert {"min-outlet-pressure", "design-pressure"} < {
        check["rule"] for check in gas["cases"][0]["checks"]
    }
    assert not {f"meta.{name}" for name in GAS.keys() - {"Fluid"}} & gas["description"].keys()


def test_its_own_notes_state_no_flow_but_one_that_is_added_does(tmp_path):
    linegate(tmp_path, "init", "list.xlsx")
    fill(tmp_path / "list.xlsx", {**GAS, "Flow": "50 Nm3/h"})
    assert linegate(tmp_path, "check", "--strict").code == 0
    book = openpyxl.load_workbook(tmp_path / "list.xlsx")
    book["Notes"].append(["The peak flow is 500 Nm3/h."])
    book.save(tmp_path / "list.xlsx")
    assert "a flow above the one checked" in linegate(tmp_path, "check").stdout


def test_us_headers_are_read_as_us_units(tmp_path):
    linegate(tmp_path, "init", "--workbook", "--units", "us")
    fill(tmp_path / WORKBOOK, GAS)
    [line] = linegate(tmp_path, "check", "--format", "json").record["lines"]
    assert line["cases"][0]["metrics"]["mass_flow"] == pytest.approx(500 * 0.45359237 / 3600)


def test_excel_is_kept_from_making_dates(tmp_path):
    linegate(tmp_path, "init", "--workbook")
    sheet = openpyxl.load_workbook(tmp_path / WORKBOOK)["Lines"]
    assert (sheet["A1"].value, sheet["F1"].value) == ("Line No.", "Size")
    assert {sheet.column_dimensions[letter].number_format for letter in "AF"} == {"@"}
    assert any("1-1/2" in rule.formula1 for rule in sheet.data_validations.dataValidation)


def test_a_project_gains_only_the_workbook_and_a_filled_one_is_kept(tmp_path):
    linegate(tmp_path, "init")
    assert linegate(tmp_path, "init", "--workbook").stdout.count("wrote") == 1
    fill(tmp_path / WORKBOOK, LIQUID)
    filled = (tmp_path / WORKBOOK).read_bytes()
    assert linegate(tmp_path, "init", "--workbook").code == 2
    assert (tmp_path / WORKBOOK).read_bytes() == filled
