"""One report through the installed browser, with WeasyPrint failing as it does without Pango."""

import re
import shutil
import sys
import tempfile
from types import SimpleNamespace

import cffi
import pytest
from pypdf import PdfReader, PdfWriter

from checker.cli.outputs.own_reports import is_own_report
from checker.record.attachments import read_attachments
from checker.render.report import pdf
from checker.render.report.printing import browser
from checker.render.report.printing.finding import find_browsers
from tests.support.cli import linegate
from tests.support.signing import Office
from tests.support.specs import FAILING, gas_line, write_spec, write_yaml

NUMBER = 'DOC-7"}\\A</style>'
ODD = "\U00050001"  # unassigned, so that no computer has a font for it
SCRIPT = "<script>document.body.append('A script ran')</script></body>"


def forget_weasyprint():
    names = [name for name in sys.modules if name.partition(".")[0] == "weasyprint"]
    return {name: sys.modules.pop(name) for name in names}


def no_library(_, name, *__):
    raise OSError(f"cannot load library '{name}'")


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    if not (installed := find_browsers()):
        pytest.skip("Chromium is not installed")
    folder = tmp_path_factory.mktemp("Anlage Süd #1")
    write_yaml(folder / "linegate.yaml", project={"name": "Utilities", "number": NUMBER})
    write_spec(folder / "a.yaml", gas_line(**FAILING), gas_line(id="L-2", to=f"Tank{ODD}"))
    (scratch := folder / "Temp ü%20").mkdir()
    loaded, document = forget_weasyprint(), pdf.render_document
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(cffi.FFI, "dlopen", no_library)
        patch.setattr(tempfile, "tempdir", str(scratch))
        patch.setattr(browser, "find_browsers", lambda: [folder / "msedge", *installed])
        patch.setattr(
            pdf, "render_document", lambda *a, **k: document(*a, **k).replace("</body>", SCRIPT)
        )
        reports = ("--report=r.pdf", "--report=r.json", "--format=json")
        run = linegate(folder, "check", "--as-of=2026-03-04", *reports)
    forget_weasyprint()
    sys.modules.update(loaded)
    assert not list(scratch.iterdir())
    reader = PdfReader(folder / "r.pdf")
    texts = [" ".join(page.extract_text().split()) for page in reader.pages]
    return SimpleNamespace(run=run, path=folder / "r.pdf", reader=reader, texts=texts)


def test_the_terminal_and_the_file_say_that_it_is_not_pdfa(printed):
    assert (printed.run.code, printed.run.record["verdict"]) == (1, "fail")
    assert "warning: the PDF is not PDF/A" in printed.run.stderr
    assert "WeasyPrint could not import" not in printed.run.stderr
    assert "not PDF/A" in printed.texts[0] and "not PDF/A" in printed.reader.metadata.subject
    assert printed.reader.xmp_metadata is None


def test_every_a4_page_has_the_document_number_its_sheet_number_and_the_verdict(printed):
    for sheet, (page, text) in enumerate(zip(printed.reader.pages, printed.texts, strict=True), 1):
        assert f"Document {NUMBER}" in text and "Package: FAIL" in text
        assert f"sheet {sheet} of {len(printed.texts)}" in text
        assert (round(page.mediabox.width), round(page.mediabox.height)) == (595, 842)
        assert "A script ran" not in text


def test_bookmarks_links_and_sheet_numbers_lead_to_the_right_pages(printed):
    reader, texts = printed.reader, printed.texts
    parts = [entry for entry in reader.outline if not isinstance(entry, list)]
    titles = ["Summary", "1 Findings", "2 Line index", "3 Calculation sheets", "4 Basis"]
    assert [part.title for part in parts] == titles
    for part in parts[1:]:
        page = reader.get_destination_page_number(part)
        assert re.search(rf"{part.title}, sheet ?{page + 1}\b", texts[0])
    sheets = reader.outline[-3]
    assert [sheet.title for sheet in sheets] == ["L-1 (fail)", "L-2 (pass)"]
    first, *later = map(reader.get_destination_page_number, [*sheets, parts[-1]])
    assert later == [first + 1, first + 2]  # a page for each line
    index = reader.pages[reader.get_destination_page_number(parts[2])]
    rows = index.extract_text(extraction_mode="layout").rpartition("Line index")[2]
    links = {link.get_object()["/Dest"] for link in index["/Annots"]}
    for number, sheet in enumerate(sheets, 1):
        page = reader.get_destination_page_number(sheet)
        assert f"L-{number}" in texts[page] and f"L-{3 - number}" not in texts[page]
        assert re.search(rf"^ *L-{number}\s.*\b{page + 1} *$", rows, re.MULTILINE)
        assert f"/line-{number}" in links
        target = reader.named_destinations[f"/line-{number}"]
        assert reader.get_destination_page_number(target) == page


def test_a_character_that_no_font_has_is_spelt_and_reported(printed):
    assert 'warning: the key to of line "L-2"' in printed.run.stderr
    assert "Tank[U+50001]" in "".join(printed.texts)


def test_it_holds_no_path_and_no_time_of_the_computer(printed):
    about = dict(printed.reader.metadata)
    assert about.keys() == {"/Title", "/Subject", "/Creator", "/Producer", "/CreationDate"}
    assert (about["/Creator"], about["/CreationDate"]) == ("linegate", "D:20260304")
    assert not re.search(rb"file:|report\.html|Mozilla", printed.path.read_bytes())


def test_it_is_signed_twice_and_verified_and_a_change_is_found(printed, tmp_path):
    record = printed.path.with_suffix(".json").read_bytes()
    assert read_attachments(printed.path.read_bytes())["record.json"] == record
    office = Office(tmp_path)
    office.report = shutil.copy(printed.path, tmp_path)
    office.allow(("preparer", "one"), ("checker", "two"))
    assert office.sign("one", "prepared").code == office.sign("two", "checked").code == 0
    run = linegate(tmp_path, "verify", "r.pdf", "--signers", office.signers)
    assert run.code == 0 and "The pages are as signed" in run.stdout
    assert "only a signature covers them" not in run.stdout
    changed = PdfWriter(clone_from=printed.path)
    [spec] = [file for file in changed.attachment_list if file.name.endswith("-a.yaml")]
    spec.pdf_object["/EF"]["/F"].set_data(spec.content + b"# changed\n")
    changed.write(office.report)
    run = linegate(tmp_path, "verify", "r.pdf", "--signers", office.signers)
    assert run.code == 1 and "has another SHA-256" in run.stdout
    assert "only a signature covers them" in run.stdout


def test_a_later_run_may_replace_it_unless_a_viewer_has_saved_it(printed, tmp_path):
    assert is_own_report(printed.path)
    PdfWriter(clone_from=printed.path).write(tmp_path / "saved.pdf")
    assert not is_own_report(tmp_path / "saved.pdf")
