import hashlib
import json
import shutil
from itertools import pairwise
from pathlib import Path

import pytest

from checker.diff.rules import compare_rules
from checker.judge.packs import load_rules
from checker.releases import editions
from checker.releases.earlier import EARLIER_RELEASES
from checker.releases.editions import built_in_packs, editions_of
from tests.support.cli import REPOSITORY, linegate
from tests.support.records import (
    RELEASED,
    append,
    attachments_of,
    replace_in,
    verify_attachments,
    write_record,
)

TRIAL_RULE = """
  - {id: trial, title: Trial, metric: velocity, max: 0.1 m/s, source: A trial}
"""


@pytest.fixture
def plant(tmp_path):
    return shutil.copytree(RELEASED, tmp_path / "plant")


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """A copy of the built-in packs, in place of the real ones."""
    folder = shutil.copytree(REPOSITORY / "rules", tmp_path / "installed")
    monkeypatch.setattr(editions, "_folder", lambda: folder)
    return folder


@pytest.fixture
def trial_edition(installed, monkeypatch):
    """Made as docs/development.md says."""
    (installed / "editions").mkdir(exist_ok=True)
    shutil.copy(
        installed / "default.yaml", installed / f"editions/{built_in_packs()['default']}.yaml"
    )
    append(installed / "default.yaml", TRIAL_RULE)
    digest = hashlib.sha256((installed / "default.yaml").read_bytes()).hexdigest()
    monkeypatch.setitem(editions._SHA256, "default", (*editions._SHA256["default"], digest))


def checks_of(record):
    cases = (case for line in record["lines"] for case in line["cases"])
    return [(check["rule"], check["outcome"]) for case in cases for check in case["checks"]]


def weakenings(pack):
    loaded = [load_rules([str(edition)], Path()) for edition in editions_of(pack)]
    return [found for pair in pairwise(loaded) for found in compare_rules(*pair, [101325.0])[0]]


@pytest.mark.parametrize("pack", built_in_packs())
def test_each_edition_has_its_hash_and_loosens_nothing(pack):
    for edition in editions_of(pack):
        assert hashlib.sha256(edition.read()).hexdigest() == edition.sha256, edition
    assert weakenings(pack) == []


def test_the_first_editions_are_the_packs_that_0_1_0_recorded():
    inputs = json.loads((RELEASED / "records/all-packs.json").read_text())["inputs"]
    recorded = {Path(file["path"]).stem: file["sha256"] for file in inputs if "built_in" in file}
    packs = EARLIER_RELEASES["0.1.0"].editions
    assert recorded == {pack: editions_of(pack)[0].sha256 for pack in packs}


@pytest.mark.usefixtures("trial_edition")
def test_a_new_edition_leaves_old_records_and_the_old_edition_as_they_were(plant):
    for name in ("all-packs.json", "crlf-install.json"):
        run = linegate(plant, "verify", f"records/{name}")
        assert run.code == 0, run.stdout
    old = json.loads((plant / "records/crlf-install.json").read_text())
    of_0_1_0 = {rule["id"] for rule in old["rules"]} | {"trial"}
    for pack, is_old in (("default@1", True), ("default", False)):
        record = write_record(plant, "specs/list.csv", "--rules", pack, name=f"{pack}.json")
        checks = [check for check in checks_of(record) if check[0] in of_0_1_0]
        assert (checks == checks_of(old)) is is_old
        assert (("trial", "fail") in checks) is not is_old
        [file] = [file for file in record["inputs"] if "built_in" in file]
        assert file["edition"] == (1 if is_old else len(editions_of("default")))
        assert linegate(plant, "verify", f"{pack}.json").code == 0


@pytest.mark.usefixtures("trial_edition")
def test_a_looser_edition_would_be_noticed(installed):
    replace_in(installed / "default.yaml", "-0.43, 60)", "-0.43, 70)")
    assert [found.rule for found in weakenings("default")] == ["gas-velocity"]


@pytest.mark.parametrize("name", ["default@0", "default@99", "default@", "default@01"])
def test_an_edition_that_does_not_exist_is_refused(plant, name):
    run = linegate(plant, "check", "specs/list.csv", "--rules", name)
    assert run.code == 2
    assert "this linegate has default@1" in run.stdout


def test_a_pack_can_extend_an_edition(plant):
    replace_in(plant / "rules/house.yaml", "[default]", "[default@1]")
    record = write_record(plant, "specs/list.csv")
    assert "built-in/default@1.yaml" in [file["path"] for file in record["inputs"]]
    assert ("gas-gradient", "waived") in checks_of(record)


def test_a_record_made_with_an_edited_built_in_pack_verifies_nowhere(plant, installed, monkeypatch):
    pack = installed / "default.yaml"
    shipped = pack.read_bytes()
    replace_in(pack, "-0.43, 60)", "-0.43, 600)")
    record = write_record(plant, "specs/list.csv")
    assert any("has been edited" in problem["message"] for problem in record["problems"])
    attached = attachments_of(plant, monkeypatch, "specs/list.csv")
    for content in (pack.read_bytes(), shipped):
        pack.write_bytes(content)
        json_run = linegate(plant, "verify", "record.json")
        for run in (json_run, verify_attachments(plant / "audit", attached)):
            assert run.code == 1
            assert "built-in/default.yaml: it calls itself built-in" in run.stdout


def test_a_clone_with_crlf_writes_a_record_that_one_without_verifies(plant, installed):
    replace_in(plant / "specs/lines.yaml", "outlet_pressure: 0 barg", "flow: 10 kg/h")  # quicker
    plain = write_record(plant, "specs/lines.yaml", name="plain.json")
    files = {
        file: file.read_bytes() for file in (*installed.rglob("*.yaml"), *plant.rglob("*.yaml"))
    }
    for file, raw in files.items():
        file.write_bytes(raw.replace(b"\n", b"\r\n"))
    converted = write_record(plant, "specs/lines.yaml")
    assert [f for f in converted["inputs"] if "built_in" in f] == [
        f for f in plain["inputs"] if "built_in" in f
    ]
    assert linegate(plant, "verify", "plain.json").code == 0
    for file, raw in files.items():
        file.write_bytes(raw)
    run = linegate(plant, "verify", "record.json")
    assert run.code == 0
    assert "specs/lines.yaml has its recorded SHA-256 with its line ends converted" in run.stdout
