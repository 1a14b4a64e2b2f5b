"""The commands on a network workbook."""

import re
import subprocess

import openpyxl
import pytest

from checker.read.line_lists.headers.header import header_of
from checker.read.line_lists.networks.vocabulary import Part, as_part
from checker.read.models.equipment import CurvePoint, NetworkEquipment
from checker.read.models.network import NetworkNode
from tests.support.cli import REPOSITORY, linegate
from tests.support.line_lists import check, write_workbook
from tests.support.network_workbooks import (
    CIRCUIT,
    CIRCUIT_YAML,
    LINES,
    NODES,
    PIPES,
    assert_twins,
    check_sheets,
    messages,
)

pytestmark = pytest.mark.usefixtures("no_advice")

TRIP = {"Cases": [["Case", "Item", "Closed"], ["trip", "P-1", "yes"]]}
SHORT = PIPES | {"Nodes": [*NODES[:3], ["user", 2, None, 20, 6]]}
FILLING = {
    "Network": [{"Network": "plant", "Fluid": "water", "Temperature": 20}],
    "Nodes": [
        {"Node": "tank", "Elevation": 5, "Pressure": 0},
        *({"Node": name} for name in "sdv"),
        {"Node": "drum", "Elevation": 10, "Pressure": 2},
    ],
    "Lines": [
        dict(zip(("Line No.", "From", "To", "Size", "Schedule", "Length"), row, strict=True))
        for row in CIRCUIT["Lines"][1:]
    ],
    "Equipment": [
        {"Tag": "P-1", "Type": "pump", "From": "s", "To": "d", "NPSHr": 3},
        {"Tag": "FV-1", "Type": "control-valve", "From": "v", "To": "drum", "Flow": 40}
        | {"Kv": 63, "FL": 0.9, "Characteristic": "linear"},
    ],
    "Curves": [
        {"Tag": "P-1", "Flow": 0, "Head": 60},
        {"Flow": 40, "Head": 52},
        {"Flow": 60, "Head": 40},
    ],
}


def fill(path, sheets):
    book = openpyxl.load_workbook(path)
    for name, rows in sheets.items():
        headers = [cell.value.partition(" [")[0] for cell in book[name][1]]
        for row in rows:
            book[name].append([row.get(header) for header in headers])
    book.save(path)


def test_blank_it_does_not_pass(tmp_path):
    assert "specs/network.xlsx" in linegate(tmp_path, "init", "--network").stdout
    run = check(tmp_path)
    assert (run.code, messages(run)) == (2, ["the sheet has no nodes"])


def test_filled_in_it_is_its_yaml_and_is_kept(tmp_path):
    linegate(tmp_path, "init", "plant.xlsx", "--network", "--units", "us")
    assert linegate(tmp_path, "init", "plant.xlsx", "--network").code == 0
    fill(tmp_path / "plant.xlsx", FILLING)
    run = check(tmp_path, "plant.xlsx")
    assert_twins(tmp_path, run, CIRCUIT_YAML)
    assert "meta" not in {c["key"] for sheet in run.record["sheets"] for c in sheet["columns"]}
    assert linegate(tmp_path, "init", "plant.xlsx", "--network").code == 2


@pytest.mark.parametrize(
    ("model", "part"),
    [(NetworkNode, Part.NODES), (NetworkEquipment, Part.EQUIPMENT), (CurvePoint, Part.CURVES)],
)
def test_every_yaml_key_is_a_header(model, part):
    keys = [field.alias or name for name, field in model.model_fields.items() if name != "meta"]
    meanings = (as_part(header_of(0, (key,)), part).meaning for key in keys)
    assert [meaning and meaning.key for meaning in meanings] == keys


def test_import_gives_the_same_results(tmp_path):
    run = check_sheets(tmp_path, CIRCUIT | TRIP)
    imported = linegate(tmp_path, "import", "plant.xlsx")
    assert imported.code == 0 and "wrote plant.yaml: 1 network" in imported.stdout
    assert_twins(tmp_path, run, (tmp_path / "plant.yaml").read_text())


@pytest.mark.parametrize(
    "fault",
    [
        {"Cases": [["what", "if"], ["pump", "stops"]]},
        {"Lines": [[*LINES[0], "Closed"], [*LINES[1], "half"], LINES[2]]},
        {"Nodes": [[*NODES[0], "Max Pressure [barg]"], [*NODES[1], None, None, 1], *NODES[2:]]},
    ],
)
def test_what_import_cannot_write_still_does_not_pass(tmp_path, fault):
    write_workbook(tmp_path / "plant.xlsx", PIPES | fault)
    assert linegate(tmp_path, "import", "plant.xlsx").code == 2
    run = check(tmp_path, "plant.yaml")
    assert run.code == 2 and 'unknown key "unresolved"' in messages(run)


def test_a_record_verifies_until_the_workbook_changes(tmp_path):
    (tmp_path / "record.json").write_text(check_sheets(tmp_path, CIRCUIT).stdout)
    assert linegate(tmp_path, "verify", "record.json").code == 0
    write_workbook(tmp_path / "plant.xlsx", CIRCUIT | TRIP)
    assert linegate(tmp_path, "verify", "record.json").code == 1


def test_a_waiver_names_a_node_of_it(tmp_path):
    assert check_sheets(tmp_path, SHORT).code == 1
    (tmp_path / "waivers.yaml").write_text(
        "version: 1\nwaivers:\n- {network: plant, node: user, rule: min-pressure, "
        "accepted: 4 barg, reason: A booster is on order, approved_by: Lead engineer, "
        "expires: 2027-01-01}\n"
    )
    assert check(tmp_path, "--as-of", "2026-12-01").code == 0


def test_its_results_workbook_is_not_taken_for_a_network(tmp_path):
    before = check_sheets(tmp_path, CIRCUIT)
    linegate(tmp_path, "check", "--report", "results.xlsx")
    assert "Nodes" in openpyxl.load_workbook(tmp_path / "results.xlsx").sheetnames
    after = check(tmp_path)
    assert (after.code, messages(after)) == (before.code, [])


def test_diff_sees_a_limit_that_was_lowered(tmp_path):
    write_workbook(tmp_path / "plant.xlsx", SHORT)
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.com"]
    for command in (["init", "-q"], ["add", "."], ["commit", "-qm", "First"]):
        subprocess.run([*git, *command], cwd=tmp_path, check=True)
    write_workbook(tmp_path / "plant.xlsx", PIPES)
    run = linegate(tmp_path, "diff", "HEAD")
    assert "min_pressure" in run.stdout and "plant.xlsx:Nodes!" in run.stdout


def test_the_manuals_example_passes(tmp_path):
    page = (REPOSITORY / "docs/line-lists.md").read_text(encoding="utf-8")
    sheets = {
        name: [[cell.strip() or None for cell in row.split("|")[1:-1]] for row in rows]
        for name, table in re.findall(r"Sheet \*\*(\w+)\*\*\n\n(.*?)\n\n", page, re.S)
        for rows in [[row for row in table.splitlines() if "---" not in row]]
    }
    run = check_sheets(tmp_path, sheets)
    flows = {
        case["name"]: case["equipment"][0]["metrics"]["mass_flow"] * 3600 / 998.2
        for case in run.record["networks"][0]["cases"]
    }
    assert (run.code, messages(run)) == (0, [])
    assert flows == pytest.approx({"design": 40, "turndown": 30}, rel=1e-3)
