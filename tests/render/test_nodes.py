import csv
import json

import jsonschema
import pytest
from python_calamine import CalamineWorkbook

from checker.record.contents import record_schema
from tests.support.cli import linegate
from tests.support.nodes import AS_OF, USER_PRESSURE, check_plant, node_waiver, riser, write_plant

pytestmark = pytest.mark.usefixtures("no_advice")

SHORT = riser({"min_pressure": "2.1 bara"})


@pytest.mark.parametrize(
    ("form", "sign"),
    [
        ("text", "FAIL  net/user"),
        ("sarif", '"level": "error"'),
        ("junit", 'failures="1"'),
        ("gitlab", '"critical"'),
        ("github", "::error"),
        ("markdown", "| FAIL | net/user"),
    ],
)
def test_no_format_looks_green_when_only_a_node_fails(tmp_path, form, sign):
    write_plant(tmp_path, SHORT)
    run = linegate(tmp_path, "check", "--format", form)
    assert run.code == 1
    assert sign in run.stdout
    assert "net/user" in run.stdout
    assert "--strict" not in run.stdout


@pytest.mark.reads_advice
def test_the_tables_list_nodes(tmp_path):
    check_plant(tmp_path, SHORT, "--report", "r.csv", "--report", "r.xlsx")
    rows = csv.DictReader((tmp_path / "r.csv").read_text("utf-8-sig").splitlines())
    verdicts = {row["Line"]: row["Verdict"] for row in rows}
    assert verdicts == {"R-1": "pass", "net/tank": "no check", "net/user": "fail"}
    book = CalamineWorkbook.from_path(tmp_path / "r.xlsx")
    user = book.get_sheet_by_name("Nodes").to_python()[2]
    assert user[:5] == [
        "user",
        "net",
        "design",
        "fail",
        pytest.approx((USER_PRESSURE - 101325) / 1e5, abs=1e-5),
    ]
    assert book.get_sheet_by_name("Findings").to_python()[1][0] == "net/user"


@pytest.mark.reads_advice
def test_the_record_meets_its_schema_and_has_the_path(tmp_path):
    record = check_plant(tmp_path, SHORT, waivers=[node_waiver()]).record
    jsonschema.validate(record, record_schema())
    path = record["networks"][0]["cases"][0]["path"]
    assert [(point["node"], point["distance"]) for point in path] == [("tank", 0), ("user", 20)]


def test_verify_names_a_node_whose_pressure_was_changed(tmp_path):
    write_plant(tmp_path, SHORT)
    linegate(tmp_path, "check", *AS_OF, "--report", "r.json")
    assert linegate(tmp_path, "verify", "r.json").code == 0
    record = json.loads((tmp_path / "r.json").read_text())
    record["networks"][0]["cases"][0]["nodes"][1]["pressure"] += 10
    (tmp_path / "r.json").write_text(json.dumps(record))
    run = linegate(tmp_path, "verify", "r.json")
    assert run.code == 1
    assert "networks[net].cases[design].nodes[user].pressure" in run.stdout


def test_a_finding_in_a_line_list_names_its_cell(tmp_path):
    (tmp_path / "linegate.yaml").write_text(
        "version: 1\nfluids: {oil: {density: 900 kg/m3, viscosity: 1 cP}}\n"
    )
    (tmp_path / "list.csv").write_text(
        "id,fluid,inner_diameter,flow,inlet_pressure,temperature\n"
        "L-1,oil,100 mm,1 kg/s,7 barg,20 degC\n"
    )
    for form in ("sarif", "junit", "gitlab", "github"):
        output = linegate(tmp_path, "check", "list.csv", "--format", form).stdout
        assert "length-known" in output
        assert "in cell A2" in output
