"""Cells as they are typed in real lists."""

from pathlib import Path

import pytest
import yaml

from checker.problems import BadValueError
from checker.read.workbooks.load import load_sheets
from tests.support.cli import linegate
from tests.support.line_lists import GOOD, HEADER, cases, check_csv, errors, metrics, pasted

pytestmark = pytest.mark.usefixtures("no_advice")

LISTS = Path(__file__).parents[2] / "data" / "lists"
ACCEPTED = "assume: [ambient]\n"


def failed(run):
    checks = (check for case in cases(run).values() for check in case["checks"])
    return {check["rule"] for check in checks if check["outcome"] == "fail"}


@pytest.mark.parametrize("size", ["11/2", '"1.1/2"""', " 1.5  ", '"11/2"""'])
def test_one_and_a_half_inches_however_it_is_typed(tmp_path, size):
    run = check_csv(tmp_path, HEADER, f"L-1,{size},40,gas, 50 ,7,30,100")
    assert metrics(run)["inner_diameter"] == pytest.approx(1.610 * 0.0254, rel=2e-3)


@pytest.mark.parametrize("cell", ["---", "NIL", "\u3000", "None"])
def test_words_for_none_give_no_value(tmp_path, cell):
    run = check_csv(tmp_path, HEADER + ",Rise [m]", f"{GOOD},{cell}")
    assert (run.code, run.record["problems"]) == (0, [])


def test_a_ditto_mark_repeats_the_cell_above(tmp_path):
    run = check_csv(tmp_path, HEADER, GOOD, 'L-2,〃,-do-,ditto,500,"""",30,100')
    assert metrics(run, "L-2") == metrics(run)


def test_one_column_may_hold_schedules_and_thicknesses(tmp_path):
    rows = (GOOD, "L-2,4,8.56,gas,500,7,30,100", "L-3,4,XS (8.56),gas,500,7,30,100")
    run = check_csv(tmp_path, HEADER.replace("Sch", "SCH / THK(mm)"), *rows)
    bores = [case["metrics"]["inner_diameter"] for case in cases(run).values()]
    assert bores == pytest.approx([0.10226, 0.09718, 0.09718], rel=1e-3)


def test_ten_among_whole_thicknesses_could_be_either(tmp_path):
    rows = ("L-1,4,10,gas,500,7,30,100", "L-2,4,8,gas,500,7,30,100")
    run = check_csv(tmp_path, HEADER.replace("Sch", "SCH / THK(mm)"), *rows)
    assert "could be a schedule or a thickness" in errors(run)[0]["message"]


@pytest.mark.parametrize(("pressure", "temperature"), [("ATM", "AMB"), ("Atmos.", "INDOOR AMB")])
def test_the_surroundings_are_0_barg_and_20_degrees(tmp_path, pressure, temperature):
    row = f"L-1,4,40,gas,50,{pressure},{temperature},10"
    found = metrics(check_csv(tmp_path, HEADER, row, settings=ACCEPTED))
    assert (found["inlet_pressure"], found["inlet_temperature"]) == pytest.approx((101325, 293.15))
    run = check_csv(tmp_path, HEADER, row, settings=f"sheets: {{words: {{{temperature}: 300 K}}}}")
    assert metrics(run)["inlet_temperature"] == pytest.approx(300)


def test_the_surroundings_are_never_guessed_for_a_limit(tmp_path):
    row = GOOD.replace(",30,", ",10,") + ",AMB"
    assert check_csv(tmp_path, HEADER + ",Design Temp [C]", row, settings=ACCEPTED).code == 2


@pytest.mark.parametrize(
    ("header", "broken", "kept", "rule"),
    [
        ("DP [barg]", "6~10", "8-10", "design-pressure"),
        ("DT [degC]", "40~90", "-29-90", "design-temperature"),
        ("MDMT [degC]", "35", "-46/-29", "design-temperature"),
        ("Max Velocity [m/s]", "1 to 20", "10~20", "max-velocity"),
        ("Available dP [bar]", "0.001", "1", "max-pressure-drop"),
        ("Design Conditions", "5 barg @ 60 C", "10 barg @ 60 C", "design-pressure"),
        ("Design Conditions", "10 kg/cm2g / 25°C", "90 degC at 10 barg", "design-temperature"),
        ("Design Conditions", "10 barg @ 40~90 C", "10 barg @ -29/90 C", "design-temperature"),
        ("Design P/T [barg/°C]", "5/60", "10/60", "design-pressure"),
    ],
)
def test_a_limit_holds_at_its_strict_end(tmp_path, header, broken, kept, rule):
    run = check_csv(tmp_path, f"{HEADER},{header}", f"{GOOD},{broken}")
    assert (run.code, failed(run)) == (1, {rule})
    run = check_csv(tmp_path, f"{HEADER},{header}", f"{GOOD},{kept}")
    assert (run.code, run.record["problems"]) == (0, [])


def test_design_conditions_that_cannot_be_read_stop_the_pass(tmp_path):
    assert check_csv(tmp_path, HEADER + ",Design Conditions", GOOD + ",10 @ 60").code == 2


def test_millimetres_are_the_outside_of_plastic_pipe(tmp_path):
    header = "Line No.,Size [mm],Material,Wall [mm],Fluid,Flow [kg/h],Pressure [barg],Temp [C]"
    run = check_csv(tmp_path, header, "L-1,50,PVC,3.7,gas,50,7,20", "L-2,50,CS,3.7,gas,50,7,20")
    bores = [case["metrics"]["inner_diameter"] for case in cases(run).values()]
    assert bores == pytest.approx([0.050 - 0.0074, 0.0603 - 0.0074], rel=1e-3)


def test_deleted_and_reserved_rows_are_listed_and_not_judged(tmp_path):
    rows = (GOOD + ",N", "L-2,4,40,gas,90000,7,30,100,Y", "L-3,,,,,,,,", "L-4,-,,SPARE,#N/A,,,,")
    run = check_csv(tmp_path, HEADER + ",Deleted", *rows)
    assert (run.code, [line["id"] for line in run.record["lines"]]) == (0, ["L-1"])
    assert sum("is not a line: L-" in note for note in run.record["sheets"][0]["notes"]) == 3


def test_a_workbook_from_before_excel_97_is_named_as_such():
    with pytest.raises(BadValueError, match="too old"):
        load_sheets(b"\x09\x04\x06\x00\x00\x00\x10\x00\x00\x00\x0a\x00\x00\x00", "list.xls")


@pytest.mark.parametrize(("name", "flow"), [("bad-mend-unit", 4e-6), ("bad-mend-default", 0.25)])
def test_a_row_is_judged_on_what_it_says(name, flow):
    (case,) = cases(linegate(LISTS, "check", f"{name}.csv", "--format", "json")).values()
    assert case["metrics"]["mass_flow"] == pytest.approx(flow)


def test_no_other_unit_is_offered_for_one_that_is_not_known(tmp_path):
    run = check_csv(tmp_path, HEADER.replace("kg/h", "drums/h"), GOOD)
    assert (run.code, pasted(run)) == (2, "")


def test_no_mend_makes_a_further_flow_the_only_one(tmp_path):
    run = check_csv(tmp_path, HEADER + ",Max Flow", GOOD + ",900")
    assert run.code == 2
    assert "columns" not in pasted(run)


def test_the_lines_for_several_words_are_valid_together(tmp_path):
    cells = ("AMB", "some", "INDOOR AMB", "AMBIENT")
    rows = [f"L-{n},4,40,gas,500,7,10,100,{cell}" for n, cell in enumerate(cells)]
    run = check_csv(tmp_path, HEADER + ",Design Temp [C]", *rows)
    assert {*yaml.safe_load(pasted(run))["sheets"]["words"]} == {*cells} - {"some"}


@pytest.mark.parametrize("path", sorted(LISTS.glob("*.csv")), ids=lambda path: path.stem)
def test_every_mend_can_be_pasted_and_sets_no_default(tmp_path, path):
    rows = path.read_text(encoding="utf-8").splitlines()
    if settings := pasted(check_csv(tmp_path, *rows)):
        assert "defaults" not in settings
        again = check_csv(tmp_path, *rows, settings=settings)
        assert "linegate.yaml" not in [error["file"] for error in errors(again)]


@pytest.mark.parametrize(("group", "count"), [("Line data", 1), ("Insulation", 2)])
def test_deleted_is_of_the_line_unless_its_heading_says_otherwise(tmp_path, group, count):
    rows = (GOOD + ",N", GOOD.replace("L-1", "L-2") + ",Y")
    run = check_csv(tmp_path, f",,,,,Operating,,,{group}", HEADER + ",Deleted", *rows)
    assert len(run.record["lines"]) == count
