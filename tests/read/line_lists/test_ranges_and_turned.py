"""Rows that make several cases, lists that run across the columns, and rows set aside."""

from pathlib import Path

import pytest

from tests.support.cli import linegate
from tests.support.line_lists import GOOD, HEADER, cases, check_csv, errors, metrics

pytestmark = pytest.mark.usefixtures("no_advice")

ACROSS = (Path(__file__).parents[2] / "data/lists/transposed.csv").read_text().splitlines()


def failures(run):
    return {
        (name, check["rule"])
        for (_, name), case in cases(run).items()
        for check in case["checks"]
        if check["outcome"] == "fail"
    }


@pytest.mark.parametrize("cell", ["1~9", "9 to 1", "1-9", "1 barg ~ 9 barg"])
def test_each_check_meets_its_own_worst_end(tmp_path, cell):
    # The gas runs at 7.6 m/s at 1 barg, and at 1.5 m/s at 9 barg.
    header = HEADER + ",Design Press [barg],Max Velocity [m/s]"
    run = check_csv(tmp_path, header, GOOD.replace(",7,", f",{cell},") + ",8,5")
    assert failures(run) == {("design", "design-pressure"), ("design at 1 barg", "max-velocity")}


def test_columns_of_minimum_and_maximum_are_a_range(tmp_path):
    header = HEADER.replace("Op. Temp", "Op. Temp Min") + ",Op. Temp Max [C],Design Temp [C]"
    run = check_csv(tmp_path, header, GOOD + ",90,60")
    assert (len(cases(run)), failures(run)) == (2, {("design", "design-temperature")})


@pytest.mark.parametrize("cell", ['"2, 3"', "2x3", "2/3", "DN50 & 80", '"2""x3"""'])
def test_each_of_several_sizes_is_judged(tmp_path, cell):
    run = check_csv(tmp_path, HEADER, GOOD.replace(",4,", f",{cell},"))
    bores = [case["metrics"]["inner_diameter"] for case in cases(run).values()]
    assert bores == pytest.approx([2.067 * 0.0254, 3.068 * 0.0254], rel=1e-3)


def test_two_rows_with_one_id_are_not_joined_by_a_range(tmp_path):
    run = check_csv(tmp_path, HEADER, GOOD, GOOD.replace(",7,", ",4~7,"))
    assert len(run.record["lines"]) == 2


def test_an_ambient_end_is_assumed_only_in_its_own_case(tmp_path):
    run = check_csv(tmp_path, HEADER, GOOD.replace(",30,", ",AMB/60,"))
    assert (run.code, list(cases(run))) == (2, [("L-1", "design"), ("L-1", "design at 20 degC")])
    run = check_csv(
        tmp_path, HEADER, GOOD.replace(",30,", ",AMB/60,"), settings="assume: [ambient]"
    )
    assert run.code == 0


def test_lines_across_the_columns_are_judged(tmp_path):
    run = check_csv(tmp_path, *ACROSS)
    flows = [metrics(run, line)["mass_flow"] for line in ("CW-1", "CW-2")]
    assert flows == pytest.approx([20000 / 3600, 30000 / 3600])


def test_a_bad_cell_across_the_columns_is_named_and_spoils_only_its_line(tmp_path):
    run = check_csv(tmp_path, *(row.replace("30000", "HOLD") for row in ACROSS))
    assert [error["cell"] for error in errors(run)] == ["D5"]
    assert [case["status"] == "solved" for case in cases(run).values()] == [True, False]


def test_a_heading_across_the_columns_holds_for_the_rows_under_it(tmp_path):
    run = check_csv(tmp_path, *ACROSS, "Design conditions,,,", "Pressure,barg,5,10")
    assert failures(run) == {("design", "design-pressure")}


def test_deleted_and_reserved_rows_are_named_as_set_aside(tmp_path):
    check_csv(tmp_path, HEADER + ",Deleted", GOOD, GOOD.replace("L-1", "L-2") + ",Y", "L-3")
    shown = linegate(tmp_path, "check", "list.csv", "--format", "json").stdout
    assert "it is marked as deleted" in shown
    assert "it is reserved" in shown
