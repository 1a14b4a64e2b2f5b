"""No line, rule or setting is left out in silence."""

import pytest
import xlsxwriter
import yaml

from tests.cli.test_gaps import ask, fill_in, paste, sheets_of
from tests.support.cli import linegate
from tests.support.line_lists import cases, check, check_csv, errors

HEADER = "Item,Line No.,Service Code,Size,Sch,Length [m],Flow [kg/h],Op. Press [barg],Op. Temp [degC],Remarks"  # noqa: E501
CODES = "sheets:\n  services: {CWS: {fluid: water}, CWR: {fluid: cooling water}, M: {fluid: methanol}}\n"  # noqa: E501
PACK = """version: 1
pack: house
extends: [default]
rules:
  - {id: cw, when: {service: cooling-water}, metric: velocity, max: 2.5 m/s, source: STD-12}
"""
WAIVERS = """version: 1
waivers:
  - {line: L-1, rule: liquid-gradient, accepted: 9 bar/100 m, reason: Short, approved_by: Lead,
     expires: 2099-01-01}
"""
FAST = 46000  # kg/h of water: 2.69 m/s in the 77.9 mm bore of NPS 3


def row(item, code="CWS", flow=20000, remark=""):
    return f"{item},L-{item},{code},3,40,25,{flow},4,30,{remark}"


def warnings(run):
    return [each["message"] for each in run.record["problems"] if each["severity"] == "warning"]


def checked(run):
    return [line["id"] for line in run.record["lines"]]


def left_out(run, part="row"):
    return [entry["name"] for entry in run.record["not_checked"] if entry["part"] == part]


def under_house_rules(folder, *rows, codes=CODES):
    (folder / "house.yaml").write_text(PACK)
    return check_csv(folder, HEADER, *rows, settings=f"rules: [house.yaml]\n{codes}")


@pytest.mark.parametrize("others", [(), (row(2, "CWR"),)])
def test_a_line_that_escapes_a_rule_by_service_warns_if_its_fluid_is_alike(tmp_path, others):
    run = under_house_rules(tmp_path, row(1, flow=FAST), *others, row(3, "M", FAST), row(4))
    [warning] = warnings(run)
    assert warning.startswith('"CWS"')
    assert warning.endswith("as cooling-water, L-1 would FAIL it")
    assert left_out(run, "code") == ["CWS", "M"]


def test_another_service_settles_it_and_shipped_rules_raise_no_question(tmp_path):
    codes = CODES.replace("{fluid: water}", "{fluid: water, service: process}")
    run = under_house_rules(tmp_path, row(1, flow=FAST), codes=codes)
    assert (warnings(run), left_out(run, "code")) == ([], [])
    (tmp_path / "house.yaml").unlink()
    run = check_csv(tmp_path, HEADER, row(1, flow=FAST), settings=CODES)
    assert (warnings(run), left_out(run, "code")) == ([], [])


def test_the_service_is_asked_for_and_its_answer_brings_in_the_rule(tmp_path):
    under_house_rules(tmp_path, row(1, flow=FAST))
    ask(tmp_path, "list.csv")
    assert "cooling-water" in sheets_of(tmp_path / "answers.xlsx")["Fluids"][0][0]
    fill_in(tmp_path / "answers.xlsx", {"CWS": {"Service": "cooling-water"}})
    joined = CODES + "  join: [{file: answers.xlsx}]\n"
    run = under_house_rules(tmp_path, row(1, flow=FAST), codes=joined)
    assert (run.code, warnings(run)) == (1, [])


@pytest.mark.parametrize("entry", ["2", "l-2"])
def test_an_ignored_row_goes_by_its_line_number(tmp_path, entry):
    run = check_csv(tmp_path, HEADER, row(1), row(2), settings=f"{CODES}  ignore_rows: [{entry}]")
    assert (checked(run), left_out(run), warnings(run)) == (["L-1"], ["L-2"], [])


def test_an_ignored_line_takes_its_further_cases_along(tmp_path):
    rows = f"{row(1)},a", f"{row(2)},a", ",,,,,,90000,4,30,,b", f"{row(3)},a"
    run = check_csv(tmp_path, f"{HEADER},Case", *rows, settings=f"{CODES}  ignore_rows: [L-2]")
    assert list(cases(run)) == [("L-1", "a"), ("L-3", "a")]


@pytest.mark.parametrize(
    "setting",
    ["ignore_rows: [X]", "ignore_sheets: [X]", "ignore: [X]", "files: {X: {ignore: [Y]}}"],
)
def test_a_setting_that_matches_nothing_warns(tmp_path, setting):
    [warning] = warnings(check_csv(tmp_path, HEADER, row(1), settings=f"{CODES}  {setting}"))
    assert warning.startswith(f'{setting.partition(":")[0]} "X" matches no ')


def test_a_setting_may_be_for_a_list_that_is_not_in_the_run(tmp_path):
    (tmp_path / "other.csv").write_text("\n".join((HEADER, row(7), row(8))))
    run = check_csv(tmp_path, HEADER, row(1), settings=f"{CODES}  ignore_rows: [L-8]")
    assert warnings(run) == []


@pytest.mark.parametrize(("key", "text"), [("waivers", WAIVERS), ("rules", PACK)])
def test_waivers_or_rules_beside_the_list_are_not_passed_over_in_silence(tmp_path, key, text):
    (tmp_path / "own.yaml").write_text(text)
    said = f"the {key} in this file were not used, since nothing names it"
    assert warnings(check_csv(tmp_path, HEADER, row(1), settings=CODES)) == [said]
    assert said not in warnings(check(tmp_path, "list.csv", f"--{key}", "own.yaml"))
    linegate(tmp_path, "check", "list.csv", "--report", "r.json")
    assert linegate(tmp_path, "verify", "r.json").code == 0


def test_a_line_on_hold_is_skipped_with_the_reason_that_is_asked_for(tmp_path):
    rows = HEADER, row(1, "water"), row(2, "water", "HOLD")
    assert "under Skip" in errors(check_csv(tmp_path, *rows))[0]["mend"]
    (tmp_path / "linegate.yaml").unlink()
    paste(tmp_path, ask(tmp_path, "list.csv"))
    assert check(tmp_path, "list.csv").code == 2
    fill_in(tmp_path / "answers.xlsx", {"L-2": {"Skip": "Awaiting the vendor"}})
    run = check(tmp_path, "list.csv")
    assert (run.code, left_out(run, "case")) == (0, ["L-2 design"])
    assert "Awaiting the vendor" in run.stdout


def test_a_row_is_dropped_only_on_two_signs_of_deletion(tmp_path):
    rows = [HEADER, row(1, remark="Valve deleted"), row(2, remark="DELETED")]
    rows += [row(3, remark="DELETED"), row(4), row(5), "6,L-6,CWS,DELETED"]
    struck = {3: range(10), 4: range(10), 5: [6]}
    with xlsxwriter.Workbook(tmp_path / "list.xlsx") as book:
        sheet, strike = book.add_worksheet(), book.add_format({"font_strikeout": True})
        for at, text in enumerate(rows):
            for column, cell in enumerate(text.split(",")):
                sheet.write(at, column, cell, strike if column in struck.get(at, ()) else None)
    (tmp_path / "linegate.yaml").write_text(f"version: 1\n{CODES}")
    run = check(tmp_path, "list.xlsx")
    assert (run.code, checked(run)) == (0, ["L-1", "L-2", "L-4", "L-5"])
    assert left_out(run) == ["L-3", "L-6"]
    assert warnings(run) == [
        'the row of "L-2" is marked as deleted, but was checked and counted',
        'the row of "L-4" is struck through, but was checked and counted',
        'flow "20000" is struck through, but was read',
    ]


def test_init_completes_a_project_and_changes_nothing_in_it(tmp_path):
    check_csv(tmp_path, HEADER, row(1), settings=CODES)
    (tmp_path / "waivers.yaml").write_text("version: 1\nwaivers: []  # mine\n")
    project = tmp_path / "linegate.yaml"
    before = project.read_text()
    lines = linegate(tmp_path, "init").stdout.split("\n\n")[1]
    assert list(yaml.safe_load(lines)) == ["project", "rules", "waivers"]
    assert project.read_text() == before
    assert "mine" in (tmp_path / "waivers.yaml").read_text()
    project.write_text(before + lines)
    assert linegate(tmp_path, "check", "--strict").code == 0
    assert linegate(tmp_path, "init").code == 2
