import io
import os

import pytest
from pypdf import PdfReader

from checker.render.report import pdf
from checker.render.report.pdf import render_pdf
from checker.units.kinds import UnitSystem
from tests.support.specs import FAILING, gas_line


def read(content):
    return PdfReader(io.BytesIO(content))


def test_every_a4_page_has_the_document_number_its_sheet_number_and_the_verdict(check):
    number = 'DOC-7"}\\A</style>'
    result = check(gas_line(**FAILING), project={"name": "Utilities", "number": number})
    reader = read(render_pdf(result, UnitSystem.SI))
    for sheet, page in enumerate(reader.pages, start=1):
        text = page.extract_text()
        assert f"Document {number}" in text
        assert f"sheet {sheet} of {len(reader.pages)}" in text
        assert "Package: FAIL" in text
        assert round(page.mediabox.width) == 595
    assert "Approved" in reader.pages[0].extract_text()
    parts = [entry.title for entry in reader.outline if not isinstance(entry, list)]
    assert parts == ["Summary", "1 Findings", "2 Line index", "3 Calculation sheets", "4 Basis"]
    assert [entry.title for entry in reader.outline[-3]] == ["L-1 (fail)"]


def test_letter_pages_are_the_same_bytes_whatever_the_date_and_fonts(check, monkeypatch, tmp_path):
    result = check(project={"name": "Δp ≈ ½ ρv², Привет, Łódź"})
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    first = render_pdf(result, UnitSystem.US)
    assert "SOURCE_DATE_EPOCH" not in os.environ
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1234")
    (tmp_path / "no-fonts.conf").write_text("<fontconfig/>")
    monkeypatch.setenv("FONTCONFIG_FILE", str(tmp_path / "no-fonts.conf"))
    assert render_pdf(result, UnitSystem.US) == first
    assert os.environ["SOURCE_DATE_EPOCH"] == "1234"
    page = read(first).pages[0]
    assert (page.mediabox.width, page.mediabox.height) == (612, 792)
    assert "This is not a pass" in page.extract_text()


def test_a_file_named_in_the_page_is_not_fetched(check, monkeypatch, tmp_path):
    from weasyprint.urls import FatalURLFetchingError

    style = tmp_path / "style.css"
    style.write_text("p { color: red }")
    page = f'<link rel="stylesheet" href="{style.as_uri()}"><p>text'
    monkeypatch.setattr(pdf, "render_document", lambda *_, **__: page)
    with pytest.raises(FatalURLFetchingError):
        render_pdf(check(), UnitSystem.SI)
