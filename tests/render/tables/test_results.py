import csv
import io
import zipfile

import openpyxl
import pytest

from checker.read.line_lists.results import is_results_header
from checker.render.tables import workbook
from tests.support.cli import linegate
from tests.support.specs import INLET_VELOCITY, gas_line, velocity_rule, write_pack, write_spec

HOSTILE = [
    "=1+1",
    "+1+1",
    "-1+1",
    "@SUM(A1)",
    "{=1+1}",
    "https://example.com/a",
    "<r><t>a</r>",
    "007",
]


def check(folder, *lines, options=()):
    write_spec(folder / "a.yaml", *lines)
    write_pack(folder / "pack.yaml", velocity_rule(max="20 m/s"))
    reports = ("--report", "out/r.xlsx", "--report", "out/r.csv", "--as-of", "2027-01-31")
    return linegate(folder, "check", "a.yaml", "--rules", "pack.yaml", *reports, *options)


def book(folder):
    return openpyxl.load_workbook(folder / "out/r.xlsx")


def records(sheet):
    header, *rows = sheet.values
    return [dict(zip(header, row, strict=True)) for row in rows]


def csv_records(folder):
    text = (folder / "out/r.csv").read_bytes().decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text, newline="")))


def test_every_case_has_a_row_whatever_became_of_it(tmp_path):
    cases = {"normal": {}, "peak": {"flow": "2 kg/s"}, "idle": {"skip": "no flow"}}
    assert check(tmp_path, gas_line(cases=cases), gas_line(id="L-2", flow="lots")).code == 2
    for rows in (records(book(tmp_path).worksheets[0]), csv_records(tmp_path)):
        assert [(row["Line"], row["Case"], row["Verdict"]) for row in rows] == [
            ("L-1", "normal", "pass"),
            ("L-1", "peak", "fail"),
            ("L-1", "idle", "skipped"),
            ("L-2", "design", "not-evaluated"),
        ]
        assert rows[1]["Governing rule"] == "speed"
        assert "passes at NPS" in rows[1]["Advice"]
        assert rows[2]["Remarks"] == "no flow"
        assert is_results_header(rows[0])


def test_numbers_are_real_and_in_the_chosen_units(tmp_path):
    check(tmp_path, gas_line(flow="2 kg/s", length="1 mm"), options=("--units", "us"))
    sheet = book(tmp_path).worksheets[0]
    [row] = records(sheet)
    velocity = 2 * INLET_VELOCITY
    assert row["Value"] == row["Velocity (ft/s)"] == pytest.approx(velocity / 0.3048, rel=1e-4)
    assert (row["Limit"], row["Unit"]) == (pytest.approx(20 / 0.3048), "ft/s")
    assert row["Margin (%)"] == pytest.approx(100 * (1 - velocity / 20), rel=1e-4)
    assert row["Inlet pressure (psig)"] == pytest.approx((10e5 - 101325) / 6894.757)
    assert float(csv_records(tmp_path)[0]["Margin (%)"]) == pytest.approx(row["Margin (%)"])
    assert (sheet["C2"].fill.fgColor.rgb, sheet["H2"].number_format) == ("FFA31515", "0.0#_W")
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("B2", sheet.dimensions)
    assert (tmp_path / "out/r.csv").read_bytes().startswith(b"\xef\xbb\xbfLine,")


def test_rows_that_all_pass_do_not_hide_an_incomplete_run(tmp_path):
    (tmp_path / "b.yaml").write_text("lines: [")
    assert check(tmp_path, gas_line(), options=["b.yaml"]).code == 2
    sheets = book(tmp_path)
    for [row] in (records(sheets["Results"]), csv_records(tmp_path)):
        assert (row["Verdict"], row["Whole run"]) == ("pass", "incomplete")
    assert sheets["Summary"]["B2"].value == "incomplete"
    assert records(sheets["Problems"])[0]["Place"].startswith("b.yaml")


def test_a_run_without_lines_says_why(tmp_path):
    assert check(tmp_path).code == 2
    [row] = csv_records(tmp_path)
    assert (row["Whole run"], row["Remarks"]) == ("incomplete", "the file has no lines")


def test_a_report_that_cannot_be_written_shows_in_the_tables(tmp_path):
    (tmp_path / "taken.json").mkdir()
    assert check(tmp_path, gas_line(), options=("--report", "taken.json")).code == 2
    assert csv_records(tmp_path)[0]["Whole run"] == "incomplete"


def test_a_users_text_is_never_a_formula_or_a_link(tmp_path):
    check(tmp_path, *(gas_line(id=text, to=f"\t{text}", skip=f"a;{text}") for text in HOSTILE))
    sheets = book(tmp_path)
    for name, top in {"Results": 1, "Overview": 5, "Figures": 1}.items():
        cells = sheets[name]["A"][top:]
        assert [cell.value for cell in cells] == HOSTILE
        assert {(cell.data_type, cell.hyperlink) for cell in cells} == {("s", None)}
    with zipfile.ZipFile(tmp_path / "out/r.xlsx") as parts:
        assert not any(b"<f" in parts.read(n) for n in parts.namelist() if "worksheets/" in n)
    fields = [field for row in csv_records(tmp_path) for field in row.values()]
    assert not any(part.startswith(tuple("=+-@\t\r")) for f in fields for part in f.split(";"))


def test_control_characters_and_endless_text_fit_a_cell(tmp_path):
    check(tmp_path, gas_line(to="a\x07b\nc", skip="no flow" + "😀" * 20_000))
    for [row] in (records(book(tmp_path).worksheets[0]), csv_records(tmp_path)):
        assert row["To"] == r"a\x07b c"
        assert row["Remarks"].endswith("😀 [cut short]")
        assert len(row["Remarks"].encode("utf-16-le")) <= 2 * 32_767


def test_the_same_date_gives_the_same_bytes(tmp_path):
    for name in ("one", "two"):
        check(tmp_path / name, gas_line())
    for report in ("out/r.xlsx", "out/r.csv"):
        assert (tmp_path / "one" / report).read_bytes() == (tmp_path / "two" / report).read_bytes()
    assert str(book(tmp_path / "one").properties.created) == "2027-01-31 00:00:00"


def test_rows_past_a_sheets_end_go_on_in_another(tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "MOST_ROWS", 2)
    check(tmp_path, *(gas_line(id=name) for name in "ABC"))
    sheets = book(tmp_path)
    assert [row["Line"] for n in ("Results", "Results 2") for row in records(sheets[n])] == [*"ABC"]
