import json

import pytest

import checker
from tests.support.cli import linegate
from tests.support.duties import feed, lift
from tests.support.nodes import AS_OF, check_plant, write_plant

pytestmark = pytest.mark.usefixtures("no_advice")

SHORT = lift(npsh_required="11 m")


@pytest.mark.parametrize("form", ["text", "sarif", "junit", "github", "gitlab", "markdown"])
def test_every_format_names_the_pump_that_fails(tmp_path, form):
    write_plant(tmp_path, SHORT)
    run = linegate(tmp_path, "check", *AS_OF, "--format", form)
    assert run.code == 1
    assert all(words in run.stdout for words in ("net/P", "npsh-required", "9.993 m"))


def test_the_verdict_line_counts_equipment_where_there_is_no_line(tmp_path):
    write_plant(tmp_path, SHORT)
    last = linegate(tmp_path, "check", *AS_OF).stdout.splitlines()[-1]
    assert last == "FAIL  2 nodes in 1 network: 2 with no check; 1 item of equipment: 1 failed"


def test_why_a_network_without_lines_has_no_solution_is_said_once(tmp_path):
    network = lift(closed=True)
    network["nodes"][1] = {"id": "out", "demand": "1 kg/s"}
    write_plant(tmp_path, network)
    run = linegate(tmp_path, "check", *AS_OF, "--format", "gitlab")
    assert (run.code, [one["check_name"] for one in json.loads(run.stdout)]) == (1, ["solvable"])


def test_the_governing_path_runs_through_equipment(tmp_path):
    path = check_plant(tmp_path, feed()).record["networks"][0]["cases"][0]["path"]
    assert [(point["line"], point["distance"]) for point in path[-2:]] == [("L-1", 10), ("FV", 10)]


def test_python_has_the_findings_on_equipment(tmp_path, monkeypatch):
    write_plant(tmp_path, SHORT)
    monkeypatch.chdir(tmp_path)
    result = checker.check("specs")
    (found,) = result.all_findings
    assert (found.subject.kind, found.subject.name) == ("equipment", "net/P")
    assert result.counts.equipment == checker.EquipmentCounts(1, 0, 0, 1, 0, 0, 0)
    assert checker.EquipmentName("net", "P") != checker.NodeName("net", "P")


@pytest.mark.parametrize("key", [None, "head", "npsh_available"])
def test_verify_catches_a_figure_of_equipment_that_was_changed(tmp_path, key):
    record = check_plant(tmp_path, lift()).record
    if key:
        record["networks"][0]["cases"][0]["equipment"][0]["metrics"][key] += 0.01
    (tmp_path / "record.json").write_text(json.dumps(record), encoding="utf-8")
    run = linegate(tmp_path, "verify", "record.json")
    assert run.code == bool(key)
    assert key is None or f"equipment[P].metrics.{key}" in run.stdout
