"""Each command that writes replaces its own earlier files, and keeps every other's bytes."""

import errno
import io
import json
import zipfile
from datetime import date
from functools import cache
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfWriter

from checker.cli import formats
from checker.cli.outputs.own_reports import is_own_report
from checker.render.report.printing import weasy
from checker.validation import run as validation_run
from tests.support.cli import REPOSITORY, linegate
from tests.support.signing import Office
from tests.support.specs import FAILING, gas_line, write_spec

KINDS = ["pdf", "html", "json", "xlsx", "csv", "sarif", "xml", "md", "codequality.json"]
WORKFLOW = ".github/workflows/linegate.yml"
SOURCE = ("--install-from", "https://example.org/linegate.git@v2")
# The file that a command writes, the command, and that file's name among the outputs of 0.1.0.
WRITES = [
    *((f"r.{k}", ("check", "a.yaml", "--report", f"r.{k}"), f"check.{k}") for k in KINDS),
    *(
        (f"r.{k}", ("selftest", "--report", f"r.{k}"), f"selftest.{k}")
        for k in ("pdf", "html", "json", "md")
    ),
    ("list.yaml", ("import", "list.csv"), "list.yaml"),
    ("b.xlsx", ("init", "b.xlsx", "--workbook", "--units", "us"), "blank.xlsx"),
    ("p/waivers.yaml", ("init", "p"), "waivers.yaml"),
    (f"p/{WORKFLOW}", ("init", "p", "--github", *SOURCE), "github.yml"),
]
every_write = pytest.mark.parametrize(
    ("name", "command", "old_name"), WRITES, ids=[old_name for _, _, old_name in WRITES]
)
_run_validation = validation_run.run_validation


def released(name):
    """As 0.1.0 wrote it; the validation reports have one example and two cells of a table."""
    with zipfile.ZipFile(REPOSITORY / "tests/data/outputs-0.1.0.zip") as outputs:
        return outputs.read(name)


@cache
def validated():
    return _run_validation(date(2027, 1, 31))


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A PDF has its real head but no body, whose layout would take seconds."""

    def lay_out(html, *rest, real=weasy.lay_out):
        return real(html.partition("<body>")[0], *rest)

    monkeypatch.setattr(weasy, "lay_out", lay_out)
    monkeypatch.setattr(validation_run, "run_validation", lambda _: validated())
    write_spec(tmp_path / "a.yaml", gas_line())
    put(tmp_path / "list.csv", released("list.csv"))
    return tmp_path


def put(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return path


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def last_line(run):
    return run.stdout.splitlines()[-1]


@every_write
def test_a_foreign_file_keeps_its_bytes_unless_forced(folder, name, command, old_name):
    path = put(folder / name, b"My notes on linegate: PASS\n")
    before = contents(folder)
    run = linegate(folder, *command)
    assert (run.code, contents(folder)) == (2, before)
    assert name in run.stderr and "--force" in run.stderr
    assert "PASS" not in run.stdout
    assert linegate(folder, *command, "--force").code == 0
    assert path.read_bytes() != before[path]


@every_write
def test_an_empty_file_and_an_earlier_output_are_replaced(folder, name, command, old_name):
    path = put(folder / name, b"")
    assert linegate(folder, *command).code == 0
    fresh = path.read_bytes()
    assert fresh
    earlier = [fresh, released(old_name)]
    if not name.endswith(("pdf", "xlsx", "csv")):
        earlier.append(released(old_name).replace(b"\n", b"\r\n"))
    for content in earlier:
        put(path, content)
        (folder / "p/linegate.yaml").unlink(missing_ok=True)
        run = linegate(folder, *command)
        assert (run.code, run.stderr) == (0, "")
        assert path.read_bytes().replace(b"\r\n", b"\n") == fresh.replace(b"\r\n", b"\n")


@every_write
def test_an_output_that_a_user_added_to_is_theirs(folder, name, command, old_name):
    content = released(old_name)
    if name.endswith("xlsx"):
        content = resaved(content, lambda book: book.worksheets[0].append(["L-9", "mine"]))
    else:
        content += b"# mine\n"
    path = put(folder / name, content)
    assert (linegate(folder, *command).code, path.read_bytes()) == (2, content)


def resaved(content, change):
    book, saved = openpyxl.load_workbook(io.BytesIO(content)), io.BytesIO()
    change(book)
    book.save(saved)
    return saved.getvalue()


def with_a_list(book):
    sheet = book.create_sheet("Lines")
    for row in released("list.csv").decode().replace("20000", "400000").splitlines():
        sheet.append(row.split(","))


def commented(*, incremental):
    writer = PdfWriter(io.BytesIO(released("check.pdf")), incremental=incremental)
    writer.add_annotation(0, {"/Subtype": "/Text", "/Contents": "Checked", "/Rect": [0, 0, 9, 9]})
    writer.write(saved := io.BytesIO())
    return saved.getvalue()


QUALITY = {"description": "unused", "check_name": "F401", "fingerprint": "a" * 64}
LOOK_ALIKES = {
    "another tool's SARIF": lambda: released("check.sarif").replace(b'"linegate"', b'"ruff"'),
    "another tool's JUnit": lambda: released("check.xml").replace(b'"linegate"', b'"pytest"'),
    "another tool's Code Quality": lambda: (
        json.dumps([QUALITY | {"severity": "major", "location": {}}]).encode() + b"\n"
    ),
    "JSON that starts alike": lambda: b'{\n  "version": 1,\n  "verdict": "pass",\n  "a": 1\n}\n',
    "a page on linegate": lambda: b"## linegate: PASS\n\nThat is what we hope to see.\n",
    "a page with no generator": lambda: released("check.html").replace(b'"generator"', b'"a"'),
    "a list with like headers": lambda: "\ufeffLine,Case,Verdict,Governing rule,Size\n".encode(),
    "results with a column added": lambda: released("check.csv").replace(b"\r\n", b",Size\r\n"),
    "results with a sheet added": lambda: resaved(released("check.xlsx"), with_a_list),
    "a blank workbook": lambda: released("blank.xlsx"),
    "a PDF with a comment appended": lambda: commented(incremental=True),
    "a PDF saved with a comment": lambda: commented(incremental=False),
    "half a workbook": lambda: released("check.xlsx")[:3000],
}


@pytest.mark.parametrize("what", LOOK_ALIKES)
def test_a_look_alike_is_no_report(tmp_path, what):
    assert not is_own_report(put(tmp_path / "file", LOOK_ALIKES[what]()))


@pytest.mark.parametrize("spec", ["failing", "missing", "network"])
def test_a_report_is_known_whatever_it_says(folder, spec):
    write_spec(folder / "failing", gas_line(id="|a<b>", **FAILING), gas_line(skip="No flow"))
    nodes = [{"id": "in", "pressure": "7 barg", "temperature": "25 degC"}]
    nodes.append({"id": "out", "demand": "100 kg/h"})
    line = {"id": "N-1", "from": "in", "to": "out", "size": 2, "schedule": 40, "length": "9 m"}
    network = {"id": "N", "fluid": gas_line()["fluid"], "nodes": nodes, "lines": [line]}
    write_spec(folder / "network", gas_line(), networks=[network])
    run = linegate(folder, "check", spec, *(f"--report=r.{kind}" for kind in KINDS))
    assert run.code == {"failing": 1, "missing": 2, "network": 0}[spec], run.stdout
    assert [kind for kind in KINDS if not is_own_report(folder / f"r.{kind}")] == []


@pytest.mark.parametrize("fault", ["a mistyped path", "a broken project", "an excluded sheet"])
def test_a_list_that_the_run_did_not_read_is_kept(folder, fault):
    project = {"a broken project": "specs: [", "an excluded sheet": "exclude: [list.csv]"}
    (folder / "linegate.yaml").write_text(f"version: 1\n{project.get(fault, '')}\n")
    paths = ["a.yml"] if fault == "a mistyped path" else []
    assert linegate(folder, "check", *paths, "--report=list.csv").code == 2
    assert (folder / "list.csv").read_bytes() == released("list.csv")


def test_a_file_named_as_an_input_is_kept_even_if_forced_and_never_read(folder):
    (folder / "linegate.yaml").write_text("specs: [")
    run = linegate(folder, "check", "list.csv", "--report=./list.csv", "--force")
    assert "is an input" in run.stderr
    assert (folder / "list.csv").read_bytes() == released("list.csv")


def test_a_list_added_to_a_results_workbook_is_checked(folder):
    put(folder / "r.xlsx", resaved(released("check.xlsx"), with_a_list))
    run = linegate(folder, "check", "a.yaml", "r.xlsx")
    assert run.code == 1
    assert "W-1" in run.stdout


@pytest.mark.parametrize("name", ["report.json", "links/latest.json"])
def test_a_signed_record_is_kept_under_any_name(folder, name):
    office = Office(folder)
    assert linegate(folder, "check", "a.yaml", "--report=report.json", "--force").code == 0
    assert office.sign("key", "prepared").code == 0
    (folder / "links").mkdir()
    (folder / "links/latest.json").symlink_to(office.report)
    before = contents(folder)
    command = ("check", "a.yaml", "--as-of=2031-01-01", "--report", name)
    run = linegate(folder, *command)
    assert (run.code, contents(folder)) == (2, before)
    assert "it is signed" in run.stderr
    assert linegate(folder, *command, "--force").code == 0
    assert b"2031-01-01" in office.report.read_bytes()


def test_a_signature_replaces_only_a_signature(folder):
    office = Office(folder)
    assert [office.sign("key", "prepared").code for _ in range(2)] == [0, 0]
    path = put(office.signature("prepared"), b"mine")
    assert (office.sign("key", "prepared").code, path.read_bytes()) == (2, b"mine")
    forced = linegate(folder, "sign", "report.json", "--key=key", "--role=prepared", "--force")
    assert forced.code == 0
    assert b"SSH SIGNATURE" in path.read_bytes()


def test_an_import_follows_its_sheet_until_it_is_edited(folder):
    linegate(folder, "import", "list.csv")
    put(folder / "list.csv", released("list.csv").replace(b"20000", b"21000"))
    assert linegate(folder, "import", "list.csv").code == 0
    edited = (folder / "list.yaml").read_bytes().replace(b"21000", b"22000")
    put(folder / "list.yaml", edited)
    assert linegate(folder, "import", "list.csv").code == 2
    assert (folder / "list.yaml").read_bytes() == edited


@pytest.mark.parametrize("is_old", [True, False])
def test_a_pipeline_is_renewed_only_for_its_own_folder_and_with_a_source(
    folder, monkeypatch, is_old
):
    monkeypatch.setattr("checker.cli.starter.source.installed_source", lambda _: None)
    (folder / ".git").mkdir()
    linegate(folder, "init", "--github", "--gitlab", "--install-from", "my tools/a.whl")
    if is_old:
        put(folder / WORKFLOW, released("github.yml"))
        put(folder / ".gitlab-ci.yml", released("gitlab.yml"))
    before = contents(folder)
    assert linegate(folder, "init", "other", "--github", *SOURCE).code == 2
    assert linegate(folder, "init", "--github").code == 2
    assert contents(folder) == before
    assert linegate(folder, "init", "--github", "--gitlab", *SOURCE).code == 0
    assert all("@v2" in (folder / name).read_text() for name in (WORKFLOW, ".gitlab-ci.yml"))


def test_two_names_of_one_file_must_be_of_one_kind(folder):
    assert linegate(folder, "check", "a.yaml", "--report=r.md", "--report=x/../r.md").code == 0
    (folder / "r.html").symlink_to("r.md")
    before = contents(folder)
    run = linegate(folder, "check", "a.yaml", "--report=r.md", "--report=r.html")
    assert (run.code, contents(folder)) == (2, before)
    assert "are one file" in run.stderr


def test_a_file_saved_while_the_report_is_made_is_kept(folder, monkeypatch):
    def render(_):
        put(folder / "r.md", b"mine")
        return "report"

    monkeypatch.setitem(formats.PIPELINE_REPORTS, ".md", render)
    assert linegate(folder, "check", "a.yaml", "--report=r.md").code == 2
    assert (folder / "r.md").read_bytes() == b"mine"


def test_a_report_that_is_held_open_says_so_and_leaves_no_draft(folder, monkeypatch):
    def held(draft, target):
        raise PermissionError(errno.EACCES, "Access is denied")

    linegate(folder, "check", "a.yaml", "--report=r.xlsx")
    before = contents(folder)
    monkeypatch.setattr(Path, "replace", held)
    run = linegate(folder, "check", "a.yaml", "--report=r.xlsx")
    assert (run.code, contents(folder)) == (2, before)
    assert "open in another program" in run.stderr and "close it in Excel" in run.stderr
    assert "r.xlsx is from an earlier run" in run.stderr


def test_a_run_that_stops_early_names_the_pass_that_it_leaves(folder):
    linegate(folder, "check", "a.yaml", "--report=r.md")
    run = linegate(folder, "check", "a.yaml", "--report=r.md", "--as-of=soon")
    assert run.code == 2
    assert "r.md is from an earlier run" in run.stderr


def test_standard_output_is_incomplete_without_a_report(folder):
    put(folder / "r.md", b"mine")

    def check(output_format):
        return linegate(folder, "check", "a.yaml", "--report=r.md", "--format", output_format)

    assert last_line(check("text")).startswith("INCOMPLETE")
    assert last_line(check("github")).startswith("INCOMPLETE")
    assert check("json").record["verdict"] == "incomplete"
    assert all("r.md could not be written" in check(each).stdout for each in formats.Format)
    assert last_line(linegate(folder, "selftest", "--report=r.md")).startswith("INCOMPLETE")
