"""What a new user meets with a list of their own: codes, US units, and a starter project."""

import pytest
import yaml

from checker.read.line_lists.joins.answers import TITLE
from checker.render.failures import indexed, leading
from checker.run.check import run_check
from tests.cli.test_gaps import ask, fill_in, paste, sheets_of
from tests.support.cli import linegate
from tests.support.line_lists import check, errors, write_workbook

# 250 gpm runs at 6.3 ft/s in 4 in Sch 40, and at 11 ft/s in 3 in.
LIST = """Line No.,Svc,Size,Sch,Flow [gpm],Op. Press [psig],Op. Temp [°F],Density [lb/ft3],Visc [cP]
L-1,LA,4,40,250,100,90,62,1
L-2,IA,4,40,250,100,90,62,1
L-3,CW,4,40,250,100,90,62,1
"""


def write(folder, text=LIST, name="list.csv"):
    (folder / name).write_text(text, encoding="utf-8")


def project_of(folder):
    return yaml.safe_load((folder / "linegate.yaml").read_text(encoding="utf-8"))


def test_init_makes_the_project_check_the_list_that_is_there(tmp_path):
    write(tmp_path, LIST.replace("LA,4", "LA,2"), "list [rev C].csv")
    write(tmp_path, "site_name: docs\n", "mkdocs.yml")
    assert linegate(tmp_path, "init").code == 0
    run = check(tmp_path)
    assert (run.code, [line["id"] for line in run.record["lines"]]) == (1, ["L-1", "L-2", "L-3"])
    assert not (tmp_path / "specs").exists()
    assert project_of(tmp_path)["units"] == "us"


def test_the_samples_do_not_pass_in_place_of_a_list_that_comes_later(tmp_path):
    assert linegate(tmp_path, "init", "--units", "us").code == 0
    assert project_of(tmp_path)["units"] == "us"
    write(tmp_path)
    write(tmp_path, "Foo,Bar\n1,2\n", "odd.csv")
    write(tmp_path, "Foo,Bar\n1,2\n", "specs/odd.csv")
    run = check(tmp_path)
    assert run.code == 2
    assert sum("only the sample lines" in each["message"] for each in errors(run)) == 3


def with_rule(folder, service, text=LIST):
    write(folder, text)
    rule = f"{{id: own, when: {{service: {service}}}, metric: velocity, max: 6 ft/s, source: A}}"
    write(folder, f"version: 1\npack: house\nextends: [default]\nrules: [{rule}]\n", "house.yaml")
    return "check", "list.csv", "--rules", "house.yaml"


def failed(run):
    return [line["id"] for line in run.record["lines"] if line["outcome"] == "fail"]


@pytest.mark.parametrize("header", ["Svc", "Serv.", "Svc Code", "Fluid Code", "Service"])
def test_a_rule_that_names_a_code_selects_its_lines_alone(tmp_path, header):
    command = with_rule(tmp_path, "LA", LIST.replace("Svc", header))
    run = linegate(tmp_path, *command, "--format", "json")
    assert (run.code, failed(run), run.record["problems"]) == (1, ["L-1"], [])


def test_unknown_services_are_told_together(tmp_path):
    run = linegate(tmp_path, *with_rule(tmp_path, "LA", LIST.replace("Svc", "Service")))
    assert run.stdout.count("service-known") == 1
    assert '"IA", "CW"' in run.stdout


def test_a_mistyped_code_does_not_escape_its_rule_in_silence(tmp_path):
    run = linegate(tmp_path, *with_rule(tmp_path, "LA", LIST.replace("IA", "1A")))
    assert "as LA, L-2 would FAIL" in run.stdout
    assert '"1A": LA' not in run.stdout


@pytest.mark.parametrize(("header", "service"), [("Svc", "lean-amine"), ("Application", "LA")])
def test_a_column_that_holds_a_service_is_offered_as_the_service(tmp_path, header, service):
    command = with_rule(tmp_path, service, LIST.replace("Svc", header).replace("LA", service))
    run = linegate(tmp_path, *command)
    assert run.code == 2
    assert f'  columns:\n    service: "{header}"' in run.stdout


GAS = """Line No.,Svc,Size,Sch,Flow [lb/h],Op. Press [psig],Op. Temp [°F],MW,Visc [cP]
G-1,PG,4,40,500,100,AMB,20,0.013
G-2,PG,4,40,600,100,AMB,21,0.013
G-3,,4,40,600,100,AMB,21,0.013
"""


def test_gaps_asks_for_gamma_once_for_a_code_and_in_the_units_of_the_list(tmp_path):
    write(tmp_path, GAS)
    told = linegate(tmp_path, "check").stdout
    assert "gamma (Cp/Cv, k) is missing" in told
    assert told.count("--units us") == 1
    assert "--units us" not in linegate(tmp_path, "check", "--units", "si").stdout
    paste(tmp_path, ask(tmp_path))
    sheets = sheets_of(tmp_path / "answers.xlsx")
    assert [row[0] for row in sheets["Fluids"][3:]] == ["PG"]
    assert "Density [lb/ft3]" in sheets["Fluids"][2]
    answers = {"PG": {"Cp/Cv": 1.3}, "G-3": {"Cp/Cv": 1.3}, "AMB": {"Value": "70 F"}}
    fill_in(tmp_path / "answers.xlsx", answers)
    assert check(tmp_path).code == 0


@pytest.mark.parametrize(
    ("header", "answer"),
    [
        (["Word", None, "Lines waiting"], ["AMB", "70 F", 3]),
        (["Word", "Mine", "Lines waiting"], ["AMB", "70 F", 3]),
        ([None, "Value", "Lines waiting"], ["AMB", "70 F", 3]),
        (["Line No.", None, "Lines waiting"], ["L-1", 80, 1]),
        (["Code", "Fluid", None, "Lines waiting"], ["LA", None, "liquid", 1]),
    ],
)
def test_an_answer_under_an_erased_header_is_not_dropped_in_silence(tmp_path, header, answer):
    write(tmp_path)
    write(tmp_path, "version: 1\nsheets: {join: [{file: answers.xlsx}]}\n", "linegate.yaml")
    sheets = {"Read me": [[TITLE]], "Asked": [["Fill it in."], [], header, answer]}
    write_workbook(tmp_path / "answers.xlsx", sheets)
    assert [each["sheet"] for each in check(tmp_path).record["problems"]] == ["Asked"]


def test_a_skipped_line_stands_in_the_index_with_its_reason(tmp_path):
    header, row, *_ = LIST.splitlines()
    skipped = row.replace("L-1", "L-2").replace("250", "NNF")
    write(tmp_path, f"{header},Design Temp [°F]\n{row},150\n{skipped},150\n")
    line = run_check([str(tmp_path / "list.csv")]).lines[1]
    case, shown = indexed(line)
    assert (leading(line)[1].rule, shown) == ("design-temperature", None)
    assert case.reason == "normally no flow"
