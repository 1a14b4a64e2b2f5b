"""`linegate gaps`, and the answers to it."""

import pytest
import yaml

from checker.read.workbooks.load import load_sheets
from tests.support.cli import linegate
from tests.support.line_lists import cases, check, write_workbook

LIST = """Line No.,Size,Class,Fluid Code,Oper. Pressure [bar],Oper. Temp,Stream,Material
=1+1,4,A1,XG,7,30,,CS
L-2,1,A1,XG,5,20,,CS
L-3,6,B2,XL,3,25,S-1,Unobtainium
"""
YAML = """version: 1
defaults: {fluid: {molar_mass: 28 g/mol, gamma: 1.4, viscosity: 0.018 cP}}
lines:
  - {id: =1+1, size: 4, schedule: 40, flow: 500 kg/h, inlet_pressure: 7 barg, temperature: 30 degC}
  - {id: L-2, size: 1, schedule: 80, flow: 20 Nm3/h, inlet_pressure: 5 barg, temperature: 20 degC}
  - {id: L-3, size: 6, schedule: 40, flow: 9000 kg/h, inlet_pressure: 3 barg, temperature: 25 degC,
     roughness: 0.2 mm, fluid: {density: 900 kg/m3, viscosity: 2 cP}}
"""
ANSWERS = {
    "Oper. Pressure [bar]": {"Unit": "barg"},
    "Oper. Temp": {"Unit": "°C"},
    "XG": {"Molar Mass [g/mol]": "28", "Cp/Cv": "1.4", "Viscosity [cP]": 0.018},
    "XL": {"Density [kg/m3]": 900, "Viscosity [cP]": 2},
    "A1": {"Size": "up to 1-1/2", "Schedule": "80"},
    "B2": {"Schedule": 40},
    "Unobtainium": {"Roughness [mm]": 0.2},
    "S-1": {"Flow [kg/h]": 9000},
    "=1+1": {"Flow [kg/h]": 500},
    "L-2": {"Flow [kg/h]": "20 Nm3/h"},
}


def sheets_of(path):
    return {sheet.name: sheet.rows for sheet in load_sheets(path.read_bytes(), path.name)}


def fill_in(path, answers, **further_rows):
    sheets = sheets_of(path)
    for rows in list(sheets.values())[1:]:
        for row in rows[3:]:
            for header, answer in answers.get(row[0], {}).items():
                row[rows[2].index(header)] = answer
    for name, row in further_rows.items():
        sheets[name].append(row)
    # With a space before it, XlsxWriter does not take a label for a formula.
    spaced = {
        name: [[f" {c}" if str(c).startswith("=") else c for c in row] for row in rows]
        for name, rows in sheets.items()
    }
    write_workbook(path, spaced)


def ask(folder, *arguments):
    return linegate(folder, "gaps", "--output", "answers.xlsx", *arguments)


def paste(folder, run):
    (folder / "linegate.yaml").write_text(run.stdout.split("\n\n")[2], encoding="utf-8")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "list.csv").write_text(LIST)
    return tmp_path


def test_each_code_and_class_is_asked_once_and_the_commonest_first(folder):
    assert ask(folder).code == 0
    sheets = sheets_of(folder / "answers.xlsx")
    asked = {
        name: [(row[0], row[rows[2].index("Lines waiting")]) for row in rows[3:]]
        for name, rows in list(sheets.items())[1:]
    }
    assert asked == {
        "Columns": [("Oper. Temp", 3), ("Oper. Pressure [bar]", 3)],
        "Fluids": [("XG", 2), ("XL", 1)],
        "Classes": [("A1", 2), ("B2", 1)],
        "Materials": [("Unobtainium", 1)],
        "Assumptions": [("schedule", 3)],
        "Streams": [("S-1", 1)],
        "Lines": [("=1+1", 1), ("L-2", 1)],
    }


def test_the_answers_give_the_results_of_the_same_yaml(folder, tmp_path_factory):
    paste(folder, ask(folder))
    fill_in(folder / "answers.xlsx", ANSWERS, Classes=["A1", "2 to 24", 40])
    run, other = check(folder), tmp_path_factory.mktemp("yaml")
    (other / "a.yaml").write_text(YAML)
    assert (run.code, run.record["problems"]) == (0, [])
    for key, case in cases(check(other)).items():
        assert cases(run)[key]["metrics"] == case["metrics"]
    assert "no open questions" in linegate(folder, "gaps", "-o", "more.xlsx").stdout


def test_blank_answers_change_nothing_whether_joined_or_not(folder):
    before = check(folder).record
    asked = ask(folder)
    unjoined = check(folder).record
    paste(folder, asked)
    for after in (unjoined, check(folder).record):
        assert (after["lines"], after["problems"]) == (before["lines"], before["problems"])


def test_an_assumption_passes_only_once_it_is_accepted(folder):
    paste(folder, ask(folder))
    answers = {label: cells for label, cells in ANSWERS.items() if label != "A1"}
    fill_in(folder / "answers.xlsx", answers | {"schedule": {"Accept": "no"}})
    assert check(folder).code == 2
    fill_in(folder / "answers.xlsx", {"schedule": {"Accept": "Yes"}})
    assert check(folder).code == 0


def test_a_filled_in_workbook_is_kept_and_asks_to_be_joined(folder):
    assert [ask(folder).code, ask(folder).code] == [0, 0]
    fill_in(folder / "answers.xlsx", ANSWERS)
    filled = (folder / "answers.xlsx").read_bytes()
    assert "--force" in ask(folder).stderr
    assert (folder / "answers.xlsx").read_bytes() == filled
    problems = [problem["message"] for problem in check(folder).record["problems"]]
    assert "the file was not checked, since its answers are not joined" in problems
    assert '\nsheets:\n  join:\n    - {file: "answers.xlsx"}\n' in linegate(folder, "check").stdout
    assert ask(folder, "--force").code == 0


def test_a_second_round_keeps_the_first_joined(folder):
    paste(folder, ask(folder))
    fill_in(folder / "answers.xlsx", {"XG": ANSWERS["XG"]})
    assert "it is an input of this run" in ask(folder, "--force").stderr
    run = linegate(folder, "gaps", "--output", "round: 2.xlsx")
    joins = [{"file": "answers.xlsx"}, {"file": "round: 2.xlsx"}]
    assert yaml.safe_load(run.stdout.split("\n\n")[2]) == {"sheets": {"join": joins}}
    assert [row[0] for row in sheets_of(folder / "round: 2.xlsx")["Fluids"][3:]] == ["XL"]


def test_a_column_that_stops_the_pass_can_be_set_aside(tmp_path):
    (tmp_path / "list.csv").write_text(
        "Line No.,Size,Sch,Fluid,Flow [kg/h],Pressure [barg],Temp [degC],Noise limit\n"
        "L-1,4,40,nitrogen,500,7,30,85\n"
    )
    paste(tmp_path, ask(tmp_path))
    fill_in(tmp_path / "answers.xlsx", {"Noise limit": {"Use as": "ignore"}})
    assert check(tmp_path).code == 0
