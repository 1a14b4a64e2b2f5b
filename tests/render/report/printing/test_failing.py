"""Stand-ins for a browser, which fail as real ones can."""

import os
import shutil
import sys
import tempfile
import time
from pathlib import Path

import pytest
from pypdf import PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, NameObject, NumberObject

from checker.problems import BadValueError
from checker.render.report.printing import headless
from checker.render.report.printing.browser import BrowserPrinter
from checker.render.report.printing.headless import NotPrintedError, print_page
from tests.support.cli import linegate
from tests.support.specs import gas_line, write_spec

PAGE = '<html id="top"><head></head><body></body></html>'
PRINTS = 'echo "%PDF-1.4 %%EOF" > "$pdf"'


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    folder = tmp_path / "Temp é"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    yield folder
    assert not list(folder.iterdir())


def blank_pdf(path, *targets):
    writer = PdfWriter()
    place = [writer.add_blank_page(99, 99).indirect_reference, NameObject("/XYZ")]
    place = ArrayObject(place + [NumberObject(0)] * 3)
    places = DictionaryObject({NameObject(f"/{name}"): place for name in targets})
    writer.root_object[NameObject("/Dests")] = places
    writer.write(path)
    return f'cp "{path}" "$pdf"'


def test_with_neither_the_error_names_both_mends_and_other_reports_are_written(
    program, tmp_path, monkeypatch
):
    monkeypatch.setitem(sys.modules, "weasyprint", None)
    write_spec(tmp_path / "a.yaml", gas_line())
    run = linegate(tmp_path, "check", "a.yaml", "--report=r.pdf", "--report=r.json")
    assert run.code == 2
    cause, mend = run.stderr.splitlines()
    assert cause.startswith("linegate: error: cannot write r.pdf: a PDF needs a browser or Pango")
    assert "WeasyPrint could not be imported" in cause and "no Edge, Chrome or Chromium" in cause
    assert all(word in mend for word in ("Edge or Chrome", "LINEGATE_CHROMIUM", "install Pango"))
    assert [path.name for path in tmp_path.glob("r.*")] == ["r.json"]


def test_every_browser_is_tried_and_the_error_says_what_each_did(program, tmp_path):
    policy = "echo '[1:2:ERROR:main.cc:3] Headless mode is disallowed.' >&2; exit 13"
    expected = {
        program("bin/msedge", policy): 'ended with code 13, saying "Headless mode is disallowed."',
        program("bin/microsoft-edge"): "wrote no PDF",
        program("bin/microsoft-edge-stable", 'echo "%PDF-1.4 half" > "$pdf"'): "wrote no PDF",
        program("bin/chrome", PRINTS): "wrote a PDF that cannot be read",
        program("bin/google-chrome", blank_pdf(tmp_path / "error.pdf")): "could not open",
        program("bin/chromium", blank_pdf(tmp_path / "old.pdf", "top")): "prints no sheet numbers",
        program("bin/chromium-browser"): "could not be run",
    }
    (tmp_path / "bin/chromium-browser").write_bytes(b"\0")
    with pytest.raises(BadValueError) as raised:
        BrowserPrinter("no Pango", "install Pango").lay_out(PAGE, None)
    for browser, what in expected.items():
        assert f"{browser} {what}" in raised.value.cause


@pytest.mark.parametrize("user", [0, 1000])
def test_it_runs_offline_in_a_new_profile_and_only_root_leaves_the_sandbox(
    program, scratch, tmp_path, monkeypatch, user
):
    monkeypatch.setattr(os, "geteuid", lambda: user)
    print_page(program("chromium", f'printf "%s\\n" "$@" > "{tmp_path}/words"; {PRINTS}'), PAGE)
    words = (tmp_path / "words").read_text().splitlines()
    assert ("--no-sandbox" in words) == (user == 0)
    assert {"--host-resolver-rules=MAP * ^NOTFOUND", "--no-proxy-server"} <= set(words)
    assert any(word.startswith(f"--user-data-dir={scratch}/") for word in words)
    assert words[-1].startswith(scratch.as_uri())


def test_one_that_hangs_is_ended_with_its_helpers(program, tmp_path, monkeypatch):
    monkeypatch.setattr(headless, "_TIME_LIMIT", 0.5)
    os.mkfifo(held := tmp_path / "held")
    reader = os.open(held, os.O_RDONLY | os.O_NONBLOCK)
    with pytest.raises(NotPrintedError, match="did not finish"):
        print_page(program("chromium", f'sleep 9999 > "{held}" & wait'), PAGE)
    for _ in range(200):  # the pipe ends when the helper does
        try:
            assert os.read(reader, 1) == b""
            break
        except BlockingIOError:
            time.sleep(0.05)
    else:
        pytest.fail("the helper still runs")
    os.close(reader)


@pytest.mark.parametrize("script", [f"(sleep 0.2; {PRINTS}) &", f"{PRINTS}; sleep 9999"])
def test_the_pdf_counts_if_the_browser_ends_before_it_or_lingers(program, monkeypatch, script):
    monkeypatch.setattr(headless, "_TIME_AFTER_HANDOVER", 30)
    monkeypatch.setattr(headless, "_TIME_TO_CLOSE", 0.05)
    assert print_page(program("msedge", script), PAGE).startswith(b"%PDF")


def test_files_that_are_held_for_a_moment_are_still_removed(program, scratch, monkeypatch):
    attempts = [shutil.rmtree, *[lambda *_, **__: None] * 2]
    with monkeypatch.context() as held:
        held.setattr(shutil, "rmtree", lambda *given, **named: attempts.pop()(*given, **named))
        print_page(program("msedge", PRINTS), PAGE)
    assert not attempts and not list(scratch.iterdir())


def test_a_snap_is_given_a_folder_that_it_can_see(program, tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    (shared := tmp_path / "home/snap/chromium/common").mkdir(parents=True)
    pdf = print_page(program("snap/bin/chromium", 'echo "$pdf %%EOF" > "$pdf"'), PAGE)
    assert Path(pdf.decode()).is_relative_to(shared) and not list(shared.iterdir())
