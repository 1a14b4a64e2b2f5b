"""What `verify` says first, and what `sign` will put a name to."""

import json
import shutil

import pytest
from pypdf import PdfWriter

from checker.record.verify.release_changes import later_keys
from checker.releases.earlier import EARLIER_RELEASES, replaying
from tests.support.cli import linegate
from tests.support.records import (
    append,
    attachments_of,
    replace_in,
    sample_in,
    verify_attachments,
    write_record,
)
from tests.support.signing import Office
from tests.support.specs import gas_line, write_spec

pytestmark = pytest.mark.usefixtures("no_advice")

OLD = EARLIER_RELEASES["0.1.0"]
SAYS_PASS = '"verdict": "fail"', '"verdict": "pass"'


@pytest.fixture
def office(tmp_path):
    office = Office(sample_in(tmp_path / "plant"))
    office.report.unlink()
    write_record(office.folder, name="report.json")
    return office


def headline(folder, *arguments):
    return linegate(folder, "verify", *arguments).stdout.splitlines()[0]


def save(path, record):
    path.write_text(json.dumps(record))


def test_the_headline_has_the_verdict_and_says_if_it_is_another_now(office):
    said = headline(office.folder, "report.json")
    assert said == "VERIFIED  report.json: the record's verdict is FAIL"
    replace_in(office.report, *SAYS_PASS)
    assert headline(office.folder, "report.json") == (
        "NOT VERIFIED  report.json: the record's verdict is PASS; checked again, it is FAIL"
    )


@pytest.mark.parametrize("verdict", ["pass\nVERIFIED", None, ["pass"]])
def test_a_verdict_of_the_records_own_making_is_not_repeated(office, verdict):
    save(office.report, json.loads(office.report.read_text()) | {"verdict": verdict})
    assert "NOT VERIFIED  report.json: the record has no" in headline(office.folder, "report.json")


def test_the_headline_says_how_far_a_pdfs_pages_are_covered(office, monkeypatch):
    attachments_of(office.folder, monkeypatch)
    office.report = office.folder / "made.pdf"
    assert "FAIL; the pages are not covered by a signature" in headline(office.folder, "made.pdf")
    office.allow(("checker", "key"))
    assert office.sign("key", "checked").stderr == ""
    assert "signer was not checked" in headline(office.folder, "made.pdf")
    trusted = "made.pdf", "--signers", "allowed_signers"
    assert headline(office.folder, *trusted) == "VERIFIED  made.pdf: the record's verdict is FAIL"
    said = headline(office.folder, *trusted, "--revoked", "key.pub")
    assert said.startswith("NOT VERIFIED")
    assert "not covered" in said


@pytest.mark.parametrize("version", ["0.1.0", None])
def test_a_new_record_does_not_pass_for_an_old_one(tmp_path, version):
    write_spec(tmp_path / "a.yaml", gas_line())
    record = write_record(tmp_path, "a.yaml", "--rules", "default@1")
    del record["versions"]["linegate"]
    record["versions"] |= {"linegate": version} if version else {}
    save(tmp_path / "record.json", record)
    run = linegate(tmp_path, "verify", "record.json")
    assert run.code == 1
    assert "versions.linegate" in run.stdout


def test_an_old_release_cannot_hide_a_later_check_or_other_words(tmp_path, monkeypatch):
    write_spec(tmp_path / "a.yaml", gas_line(length=None))
    without = OLD._replace(checks=OLD.checks - {"length-known"})
    monkeypatch.setitem(EARLIER_RELEASES, "0.1.0", without)
    with replaying(without):
        record = write_record(tmp_path, "a.yaml", "--strict")
    later = set(later_keys(record, OLD))
    record = json.loads(
        json.dumps(record), object_hook=lambda one: {k: one[k] for k in one if k not in later}
    )
    record["versions"]["linegate"] = "0.1.0"
    record["reference_conditions"][0] = "Other words"
    save(tmp_path / "record.json", record)
    assert headline(tmp_path, "record.json") == (
        "VERIFIED  record.json: the record's verdict is PASS; it was judged as linegate 0.1.0 did; "
        "the wording could not be confirmed; today's packs and checks give FAIL"
    )


def assert_refused(office):
    before = set(office.folder.glob("*.sig*"))
    run = office.sign("key", "checked")
    assert (run.code, run.stdout) == (2, "")
    assert "signed" in run.stderr
    assert set(office.folder.glob("*.sig*")) == before


@pytest.mark.parametrize(
    ("old", "new"),
    [
        SAYS_PASS,
        ('"verdict": "fail"', '"verdict": "pass", "verdict": "fail"'),
        ('"version": 1,', ""),
        ('"strict": false', '"strict": "no"'),
    ],
)
def test_an_altered_record_is_not_signed(office, old, new):
    assert office.sign("key", "prepared").stderr == ""
    replace_in(office.report, old, new)
    assert_refused(office)


@pytest.mark.parametrize("lost", [[], ["waivers.yaml"]])
def test_a_record_of_files_since_changed_is_not_signed(office, lost):
    append(office.folder / "specs/gas.yaml", "# edited\n")
    for name in lost:
        (office.folder / name).unlink()
    assert_refused(office)


def test_a_pdf_that_its_attachments_contradict_is_not_signed(office, monkeypatch):
    attached = attachments_of(office.folder, monkeypatch)
    attached["record.json"] = attached["record.json"].decode().replace(*SAYS_PASS).encode()
    verify_attachments(office.folder, attached)
    office.report = office.folder / "report.pdf"
    assert_refused(office)


def test_a_record_away_from_its_inputs_is_signed_with_a_warning(office, tmp_path):
    (tmp_path / "desk").mkdir()
    desk = Office(tmp_path / "desk")
    shutil.copy(office.report, desk.report)
    (desk.folder / "linegate.yaml").write_text("version: 1\n")
    run = desk.sign("key", "checked")
    assert run.code == 0
    assert "inputs are not at hand" in run.stderr
    options = "--key", "key", "--role", "checked", "--project", office.folder
    assert linegate(desk.folder, "sign", "report.json", *options).stderr == ""


@pytest.mark.parametrize("content", [b"", b"minutes", b'{"version": 1}', b"%PDF-1.7 cut", None])
def test_any_other_file_is_signed(tmp_path, content):
    office = Office(tmp_path)
    if content is None:
        PdfWriter().write(office.report)
    else:
        office.report.write_bytes(content)
    run = office.sign("key", "checked")
    assert (run.code, run.stderr) == (0, "")
