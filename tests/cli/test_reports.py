import errno
import json
import os

import pytest
from pypdf import PdfReader

from checker.problems import BadValueError
from checker.render.report import pdf
from checker.run import check as pipeline
from tests.support.cli import linegate
from tests.support.specs import FAILING, gas_line, velocity_rule, write_pack, write_spec


@pytest.fixture
def folder(tmp_path):
    write_spec(tmp_path / "a.yaml", gas_line())
    return tmp_path


def test_a_failing_run_writes_every_kind_of_report_into_new_folders(tmp_path):
    write_spec(tmp_path / "a.yaml", gas_line(id="Line-77", **FAILING))
    reports = ["--report=out/new/r.PDF", "--report=out/r.html", "--report=r.json"]
    run = linegate(tmp_path, "check", "--format=json", *reports)
    assert (run.code, run.stderr) == (1, "")
    assert (tmp_path / "r.json").read_text() == run.stdout
    assert "Line-77" in (tmp_path / "out/r.html").read_text(encoding="utf-8")
    assert "Line-77" in PdfReader(tmp_path / "out/new/r.PDF").pages[0].extract_text()


def test_a_run_that_checked_nothing_still_writes_its_reports(tmp_path):
    run = linegate(tmp_path, "check", "--report=r.html", "--report=r.json")
    assert (run.code, run.stderr) == (2, "")
    assert "incomplete" in (tmp_path / "r.html").read_text(encoding="utf-8").lower()
    assert json.loads((tmp_path / "r.json").read_text())["verdict"] == "incomplete"


def test_an_unknown_extension_is_refused_before_any_work(folder, monkeypatch):
    monkeypatch.delattr(pipeline, "read_package")
    run = linegate(folder, "check", "--report=r.json", "--report=r.docx")
    assert run.code == 2
    assert "r.docx" in run.stderr
    assert ".pdf, .html, .json" in run.stderr
    assert not (folder / "r.json").exists()


@pytest.mark.parametrize("name", ["a.yaml/r.json", "taken.json"])
def test_a_report_that_cannot_be_written_does_not_stop_the_others(folder, name):
    (folder / "taken.json").mkdir()
    run = linegate(folder, "check", f"--report={name}", "--report=r.json")
    assert run.code == 2
    assert f"cannot write {name}" in run.stderr
    assert json.loads((folder / "r.json").read_text())["verdict"] == "pass"


def test_a_pdf_that_cannot_be_made_says_why_and_the_html_is_still_written(folder, monkeypatch):
    def refuse(result, units, sheets, warn, long_sheets):
        raise BadValueError("no Pango", "install it")

    monkeypatch.setattr(pdf, "render_pdf", refuse)
    run = linegate(folder, "check", "--report=r.pdf", "--report=r.html")
    assert run.code == 2
    assert run.stderr == "linegate: error: cannot write r.pdf: no Pango\n  install it\n"
    assert sorted(path.name for path in folder.iterdir()) == ["a.yaml", "r.html"]


@pytest.mark.parametrize("mishap", [OSError(errno.ENOSPC, "No space"), KeyboardInterrupt()])
def test_a_failed_write_leaves_the_earlier_report_and_no_draft(folder, monkeypatch, mishap):
    def fail(descriptor):
        raise mishap

    (folder / "r.json").write_text("earlier")
    monkeypatch.setattr(os, "fsync", fail)
    assert linegate(folder, "check", "--report=r.json", "--force").code == 2
    assert (folder / "r.json").read_text() == "earlier"
    assert sorted(path.name for path in folder.iterdir()) == ["a.yaml", "r.json"]


@pytest.mark.parametrize("report", ["spec.json", "pack.json", "link.json", "new/../spec.json"])
def test_a_report_never_replaces_an_input(tmp_path, report):
    inputs = [
        write_spec(tmp_path / "spec.json", gas_line()),
        write_pack(tmp_path / "pack.json", velocity_rule()),
    ]
    (tmp_path / "link.json").symlink_to("spec.json")
    before = [path.read_bytes() for path in inputs]
    run = linegate(
        tmp_path, "check", "spec.json", "--rules=./pack.json", "--report", report, "--force"
    )
    assert run.code == 2
    assert "is an input" in run.stderr
    assert [path.read_bytes() for path in inputs] == before
