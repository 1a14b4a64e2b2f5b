"""The workbook as it is read and printed."""

import re
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from checker.cli.outputs.own_workbooks import is_results_workbook
from checker.render.tables.layout import digits_for, lines_needed, row_height
from tests.support.cli import linegate
from tests.support.reported_circuits import lift, written
from tests.support.specs import INLET_VELOCITY, gas_line, velocity_rule, write_pack, write_spec

PROJECT = "version: 1\nproject: {name: '=R&G <r>', number: D&T-1, revision: B}\n"


@pytest.fixture(scope="module")
def failing(tmp_path_factory):
    folder = tmp_path_factory.mktemp("failing")
    lines = (
        gas_line(id="good"),
        gas_line(id="idle", skip="no flow"),
        gas_line(id="short", length=None),
        gas_line(id="fast", flow="2 kg/s"),
        gas_line(id="high", design_pressure="8 bara"),
    )
    write_spec(folder / "a.yaml", *lines)
    write_pack(folder / "p.yaml", velocity_rule(max="20 m/s", title="Speed of gas"))
    (folder / "linegate.yaml").write_text(PROJECT + "rules: [p.yaml]\n")
    assert linegate(folder, "check", "--report", "r.xlsx").code == 1
    return folder


@pytest.fixture(scope="module")
def book(failing):
    return openpyxl.load_workbook(failing / "r.xlsx")


def overview(book):
    header, *rows = list(book["Overview"].values)[4:]
    return {row[0]: dict(zip(header, row, strict=True)) for row in rows}


def visible(book):
    return [sheet for sheet in book if sheet.sheet_state == "visible"]


def test_it_opens_on_the_verdict_and_scripts_find_results_first(book):
    names = [sheet.title for sheet in visible(book)]
    assert names == ["Overview", "Findings", "Not checked", "Figures", "Summary"]
    assert (book.active.title, book.sheetnames[0]) == ("Overview", "Results")
    verdict, about, counts, left_out = (cell.value for cell in book.active["A"][:4])
    assert verdict == "This run: FAIL"
    assert "=R&G <r>  |  D&T-1, rev. B" in about
    assert "2 failed" in counts
    assert "1 case (idle design)" in left_out
    assert "1 line with no length" in left_out


def test_each_line_has_a_row_in_words_with_the_worst_first(book):
    rows = overview(book)
    assert [(name, row["Outcome"]) for name, row in rows.items()] == [
        ("high", "FAIL"),
        ("fast", "FAIL"),
        ("short", "WARN"),
        ("good", "PASS"),
        ("idle", "SKIPPED"),
    ]
    assert rows["high"]["Margin"] == "2 bar over"
    assert "Passes at NPS" in rows["fast"]["Mend and advice"]
    short = rows["short"]
    assert (short["Governing check"], short["Remarks"]) == ("Speed of gas", "No length is given.")
    assert (short["Value"], short["Limit"]) == (pytest.approx(INLET_VELOCITY), 20)


def test_every_sheet_says_how_the_run_ended_on_screen_and_on_paper(book):
    for sheet in visible(book):
        assert "run: FAIL" in sheet["A1"].value + sheet["A1"].number_format
        assert "Whole run" not in (cell.value for cell in sheet[1])
        assert sheet.oddHeader.right.text == "This run: FAIL"
        assert sheet.oddFooter.left.text.startswith("D&&T-1, rev. B")
        assert sheet.oddFooter.right.text.endswith("page &P of &N")
        assert all((sheet.print_title_rows, sheet.freeze_panes, sheet.auto_filter.ref))
        assert sheet.sheet_properties.pageSetUpPr.fitToPage


def test_no_text_is_clipped(book):
    for sheet in visible(book):
        widths = {
            at: column.width
            for column in sheet.column_dimensions.values()
            for at in range(column.min, column.max + 1)
        }
        for row in sheet.iter_rows(min_row=6 if sheet.title == "Overview" else 2):
            for cell in (cell for cell in row if isinstance(cell.value, str)):
                assert cell.alignment.wrap_text
                # Mixed text at 10 points has about 1.2 letters to a digit's width at 11.
                lines = -(-len(cell.value) // (1.2 * widths[cell.column]))
                assert sheet.row_dimensions[cell.row].height >= 13 * lines


def test_every_cell_has_a_format_that_the_workbook_defines(failing):
    with zipfile.ZipFile(failing / "r.xlsx") as parts:
        count = int(re.search(rb'<cellXfs count="(\d+)"', parts.read("xl/styles.xml"))[1])
        sheets = b"".join(parts.read(name) for name in parts.namelist() if "worksheets/" in name)
    assert max(map(int, re.findall(rb' s="([^"]*)"', sheets))) < count


def test_it_is_known_as_our_own_and_gives_no_lines_even_once_saved(failing, tmp_path):
    assert is_results_workbook(failing / "r.xlsx")
    saved = openpyxl.load_workbook(failing / "r.xlsx")
    del saved["Results"]
    saved.save(tmp_path / "r.xlsx")
    assert not is_results_workbook(tmp_path / "r.xlsx")
    write_spec(tmp_path / "a.yaml", gas_line())
    run = linegate(tmp_path, "check")
    assert (run.code, run.stdout.splitlines()[-1]) == (0, "PASS  1 line (1 case): 1 passed")


def test_rows_that_all_pass_stand_under_an_incomplete_verdict(tmp_path):
    written(tmp_path, lift())
    (tmp_path / "b.yaml").write_text("lines: [")
    assert linegate(tmp_path, "check", ".", "--report", "r.xlsx").code == 2
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    assert set(overview(book)) == {"L-1", "feed/P-1", "feed/FV-1"}
    assert "Error in the input" in book["Overview"]["A4"].value
    assert {"Problems", "Nodes", "Equipment"} < {sheet.title for sheet in visible(book)}
    for sheet in visible(book):
        assert "run: INCOMPLETE" in sheet["A1"].value + sheet["A1"].number_format


@given(st.text("aW i.(漢", max_size=200), st.integers(8, 60))
def test_a_row_has_room_for_its_text(text, width):
    lines = lines_needed(text, width)
    assert lines * width >= 0.65 * len(text.replace(" ", ""))
    assert row_height(lines) <= 409


@pytest.mark.parametrize(
    ("number", "code"),
    [(0, "0"), (2e-4, "0.00E+00"), (0.0123, "0.00000"), (-6.3, "0.000"), (45000, "#,##0")],
)
def test_numbers_show_four_digits(number, code):
    assert digits_for(number) == code
