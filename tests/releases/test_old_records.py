"""The records in tests/data/release-0.1.0 were written by that release. Never write them again."""

import json
import shutil

import pytest
from jsonschema import Draft202012Validator

from checker.record.contents import record_schema
from checker.record.verify import replay
from checker.record.verify.compare import Difference, Entry
from checker.record.verify.release_changes import ReleaseChanges
from checker.releases.corrections import Correction
from checker.releases.earlier import EARLIER_RELEASES, replays_before
from tests.support.cli import REPOSITORY, linegate
from tests.support.records import RELEASED, append


@pytest.fixture
def plant(tmp_path):
    return shutil.copytree(RELEASED, tmp_path / "plant")


@pytest.fixture(scope="module")
def replays():
    return {}


@pytest.fixture
def one_replay(replays, monkeypatch):
    """For tests that alter only the record. Each run is made once, since its advice is slow."""
    run = replay._run

    def remembered(claim):
        key = repr(claim.run), replays_before("0.2.0")
        return replays.get(key) or replays.setdefault(key, run(claim))

    monkeypatch.setattr(replay, "_run", remembered)


def verify_altered(plant, alter, name="all-packs.json"):
    record = json.loads((plant / "records" / name).read_text())
    alter(record)
    (plant / "altered.json").write_text(json.dumps(record))
    return linegate(plant, "verify", "altered.json")


def line(record, name):
    return next(line for line in record["lines"] if line["id"] == name)


def reword(record):
    failing = line(record, "CW-1")
    failing["advice"] |= {"size": 6, "max_flow": 1.0, "message": "older advice"}
    next(c for c in failing["cases"][0]["checks"] if "mend" in c)["mend"] = "older words"


@pytest.mark.parametrize("name", ["plant.json", "plant.pdf"])
def test_a_signed_record_of_lists_networks_and_waivers_verifies(plant, name):
    run = linegate(plant, "verify", f"records/{name}", "--signers", "records/allowed_signers")
    assert (run.code, run.stderr) == (0, ""), run.stdout
    assert "checked by checker@example.com" in run.stdout


@pytest.mark.parametrize("name", ["all-packs.json", "crlf-install.json", "incomplete.json"])
def test_a_record_fits_the_schema_and_verifies(plant, name):
    record = json.loads((plant / "records" / name).read_text())
    Draft202012Validator(record_schema()).validate(record)
    run = linegate(plant, "verify", f"records/{name}")
    assert run.code == 0, run.stdout


@pytest.mark.usefixtures("one_replay")
def test_other_advice_and_wording_are_named_as_not_compared(plant):
    run = verify_altered(plant, reword)
    assert run.code == 0
    assert "Not compared: the advice" in run.stdout
    assert "Not compared: the wording" in run.stdout


@pytest.mark.parametrize("version", ["0.1.00", "0.1", "0.0.1", "99.0.0", " 0.1.0"])
@pytest.mark.usefixtures("one_replay")
def test_an_unknown_release_excuses_nothing(plant, version):
    def alter(record):
        reword(record)
        record["versions"]["linegate"] = version

    run = verify_altered(plant, alter)
    assert run.code == 1
    assert "does not know that release" in run.stdout


@pytest.mark.parametrize(
    ("alter", "named"),
    [
        (lambda r: r.update(verdict="pass"), "verdict"),
        (lambda r: r.pop("sheets"), "sheets"),
        (lambda r: line(r, "CW-1")["cases"][0]["metrics"].pop("velocity"), "metrics.velocity"),
        (lambda r: line(r, "CW-1")["cases"][0]["checks"].pop(0), "checks[solvable]"),
        (lambda r: line(r, "SP-1")["cases"][0].update(reason="Another"), "reason"),
        (lambda r: line(r, "IA-1204")["description"].pop("meta.Paint"), "meta.Paint"),
        (lambda r: r["waivers"][0].update(reason="Another"), "reason"),
        (lambda r: r["rules"][-1].update(source="A standard"), "source"),
    ],
)
@pytest.mark.usefixtures("one_replay")
def test_a_result_or_a_users_words_are_held_in_an_old_record_too(plant, alter, named):
    run = verify_altered(plant, alter)
    assert run.code == 1
    assert named in run.stdout.partition("\nEstablished")[0]


def test_a_built_in_check_that_the_release_lacked_is_not_replayed(plant, monkeypatch):
    release = EARLIER_RELEASES["0.1.0"]
    without = release._replace(checks=release.checks - {"design-pressure"})
    monkeypatch.setitem(EARLIER_RELEASES, "0.1.0", without)
    run = linegate(plant, "verify", "records/all-packs.json")
    assert "checks[design-pressure]: in the record, but not found now" in run.stdout


def test_a_corrected_result_is_named_while_the_files_are_intact(plant):
    run = linegate(plant, "verify", "records/backslash.json")
    assert run.code == 1
    assert 'The correction "windows-paths" of linegate 0.2.0' in run.stdout
    assert "The files are intact" in run.stdout
    append(plant / "linegate.yaml", "# edited\n")
    run = linegate(plant, "verify", "records/backslash.json")
    assert run.code == 1
    assert "correction" not in run.stdout
    assert "intact" not in run.stdout


@pytest.mark.parametrize("correction", Correction)
def test_each_correction_is_in_the_upgrade_notes(correction):
    assert f"`{correction.title}`" in (REPOSITORY / "docs/upgrading.md").read_text(encoding="utf-8")


def test_only_a_line_that_could_not_be_read_may_be_described_otherwise():
    unread = {"name": "design", "status": "not-evaluated", "checks": []}
    judged = {"name": "design", "status": "solved", "checks": [{"rule": "solvable"}]}
    lines = [{"id": "bad", "cases": [unread]}, {"id": "good", "cases": [judged]}]
    changes = ReleaseChanges(EARLIER_RELEASES["0.1.0"], {"lines": lines, "networks": []})
    parts = [
        changes.part_of(Difference(("lines", Entry(name), "description", "size"), "2", "NPS 2"))
        for name in ("bad", "good")
    ]
    assert parts == ["the wording", None]
