import re

import pytest
from pypdf import PdfReader

from checker.render.report import compact, html, selection
from checker.render.report.html import render_document
from checker.units.kinds import UnitSystem
from tests.support.cli import linegate
from tests.support.specs import FAILING, gas_line, write_spec

PASSING = [gas_line(id=f"P-{number:02}") for number in range(5)]
FAILED = gas_line(id="F-<b>", **FAILING)
WARNED = {key: value for key, value in gas_line(id="W-1").items() if key != "length"}


@pytest.fixture(autouse=True)
def five_lines_are_a_small_package(monkeypatch):
    for module in (selection, html):
        monkeypatch.setattr(module, "SMALL_PACKAGE", 5)


def paged(result, sheets=None):
    return render_document(result, UnitSystem.SI, sheets)


def sheets_in(page):
    return re.findall(r'<h3 data-line="\S+ \((\S+)\)"', page)


@pytest.mark.parametrize(
    ("passing", "choice", "expected"),
    [
        (3, None, ["warn", "fail", *["pass"] * 3]),
        (4, None, ["fail", "warn"]),
        (4, "all", ["warn", "fail", *["pass"] * 4]),
        (4, "none", []),
        (1, "findings", ["fail", "warn"]),
        (1, "none", []),
    ],
)
def test_the_choice_or_the_size_decides_the_sheets(check, passing, choice, expected):
    page = paged(check(WARNED, FAILED, *PASSING[:passing]), choice)
    assert sheets_in(page) == expected
    assert ("Left out: the sheets of" in page) == (len(expected) < passing + 2)
    assert set(re.findall(r'href="#([^"]*)"', page)) <= set(re.findall(r' id="([^"]*)"', page))
    assert "F-<b>" not in page


def test_the_default_keeps_the_worst_sheets_and_still_lists_every_finding(check, monkeypatch):
    monkeypatch.setattr(selection, "MOST_SHEETS", 2)
    monkeypatch.setattr(compact.Compact, "tabled_findings", 1)
    warned = [{**WARNED, "id": f"W-{number:02}"} for number in range(6)]
    result = check(*warned, FAILED)
    page = paged(result)
    assert sheets_in(page) == ["fail", "warn"]
    assert "Left out: the sheets of 5 lines with warnings." in page
    findings = page[page.index('id="findings"') : page.index('id="index"')]
    assert all(line["id"] in findings for line in warned)
    assert len(sheets_in(paged(result, "findings"))) == 7


def test_a_large_pdf_indexes_every_line_and_gives_the_page_of_its_one_sheet(tmp_path):
    write_spec(tmp_path / "lines.yaml", *PASSING, FAILED)
    assert linegate(tmp_path, "check", "--report=r.pdf").code == 1
    reader = PdfReader(tmp_path / "r.pdf")
    pages = [page.extract_text() for page in reader.pages]
    assert "the sheets of 5 lines that passed" in " ".join(pages[0].split())
    assert all(line["id"] in "".join(pages) for line in PASSING)
    (bookmark,) = reader.outline[-3]
    number = reader.get_destination_page_number(bookmark) + 1
    assert re.search(rf"F-<b>.*\sFAIL\s.*\s{number}$", "\n".join(pages), re.MULTILINE)


def test_sheets_none_reaches_the_pdf(tmp_path):
    write_spec(tmp_path / "lines.yaml", FAILED)
    assert linegate(tmp_path, "check", "--report=r.pdf", "--sheets=none").code == 1
    text = " ".join(PdfReader(tmp_path / "r.pdf").pages[0].extract_text().split())
    assert "the sheets of 1 line that failed" in text


def test_long_sheets_reaches_the_pdf(tmp_path):
    write_spec(tmp_path / "lines.yaml", PASSING[0])
    assert linegate(tmp_path, "check", "--report=r.pdf", "--long-sheets").code == 0
    text = "".join(page.extract_text() for page in PdfReader(tmp_path / "r.pdf").pages)
    assert "Mean gradient" in text and "Left to the HTML report" not in text
