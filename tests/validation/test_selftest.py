import json
from dataclasses import replace
from datetime import date

import pytest
from pypdf import PdfReader

from checker.render.report.validation import render_validation_pdf
from checker.render.validation import render_validation_json
from checker.run import gate
from checker.validation import run
from checker.validation.examples import load_examples, run_example
from tests.support.cli import linegate
from tests.support.validation_page import PAGE, reads_the_same, refreshed

EXAMPLES = {example.id: example for example in load_examples()}


@pytest.fixture(scope="module")
def validation():
    return run.run_validation(date(2027, 1, 31))


@pytest.fixture
def already_run(validation, monkeypatch):
    monkeypatch.setattr(run, "run_validation", lambda as_of: replace(validation, as_of=as_of))


def break_solver(monkeypatch, metric, factor):
    solve = gate.solve

    def broken(batch):
        solution = solve(batch)
        solution.metrics[metric] *= factor
        return solution

    monkeypatch.setattr(gate, "solve", broken)


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_example_agrees_within_its_own_tolerance(validation, name):
    [example] = (example for example in validation.examples if example.id == name)
    assert example.comparisons
    for comparison in example.comparisons:
        published = pytest.approx(float(comparison.published), rel=example.tolerance / 100)
        assert comparison.computed == published


def test_every_cell_of_tables_1a_and_1b_is_met_to_its_printed_digit(validation):
    cells = [cell for table in validation.tables for cell in table.comparisons]
    found = [c.computed if isinstance(c.computed, str) else f"{c.computed:.2f}" for c in cells]
    assert found == [cell.published for cell in cells]
    assert (len(cells), found.count("choked")) == (529, 97)


def test_selftest_passes_and_each_report_gives_the_figures_versions_and_date(tmp_path, already_run):
    reports = [f"--report=quality/v.{kind}" for kind in ("html", "md", "json")]
    result = linegate(tmp_path, "selftest", "--as-of", "2027-02-01", *reports)
    assert (result.code, result.stderr) == (0, "")
    assert result.stdout.splitlines()[-1].startswith("PASS  603 of 603 values agree")
    for path in (tmp_path / "quality").iterdir():
        text = path.read_text(encoding="utf-8")
        for fact in ("example 7-16", "second-hand", "2.61", "2.68", "2027-02-01", "CoolProp"):
            assert fact in text, (path.name, fact)
        assert text.count("at pressure ratio") == 529


def test_the_pdf_has_the_verdict_and_numbered_sheets(validation, tmp_path):
    brief = replace(validation, examples=validation.examples[:1], tables=())
    (tmp_path / "v.pdf").write_bytes(render_validation_pdf(brief))
    text = PdfReader(tmp_path / "v.pdf").pages[0].extract_text()
    assert all(fact in text for fact in ("FAIL", "sheet 1 of", "3367"))  # no tables, so no pass


def test_a_solver_that_is_slightly_wrong_exits_1_and_names_the_misses(tmp_path, monkeypatch):
    break_solver(monkeypatch, "pressure_drop", 1.002)
    break_solver(monkeypatch, "eta", 1.002)
    result = linegate(tmp_path, "selftest", "--report", "v.json")
    record = json.loads((tmp_path / "v.json").read_text())
    assert (result.code, record["verdict"]) == (1, "fail")
    for name in ("nitrogen-tube", "crane-7-13-fuel-oil", "teng-table-1a", "teng-table-1b"):
        assert f"MISS  {name}" in result.stdout
    assert "MISS  white-9-13" not in result.stdout


def test_a_value_that_is_not_a_number_is_a_miss(validation, monkeypatch):
    break_solver(monkeypatch, "mass_flow", float("nan"))
    broken = replace(validation, examples=(run_example(EXAMPLES["white-9-13"]),))
    assert json.loads(render_validation_json(broken))["missed"] == 1


def test_a_solver_that_crashes_misses_everything_and_says_why(tmp_path, monkeypatch):
    def crash(batch):
        raise ImportError("no such library")

    monkeypatch.setattr(gate, "solve", crash)
    result = linegate(tmp_path, "selftest")
    assert result.code == 1
    assert "ImportError: no such library" in result.stdout
    assert "FAIL  0 of 603" in result.stdout


@pytest.mark.parametrize("report", ["v.docx", "taken.md"])
def test_a_report_that_cannot_be_written_exits_2(tmp_path, already_run, report):
    (tmp_path / "taken.md").mkdir()
    result = linegate(tmp_path, "selftest", "--report", report)
    assert result.code == 2
    assert report in result.stderr


def test_the_validation_page_is_not_stale(validation):
    page = PAGE.read_text(encoding="utf-8")
    assert reads_the_same(page, refreshed(page, validation)), (
        "run python -m tests.support.validation_page"
    )


def test_the_page_may_differ_in_a_last_digit_and_no_more():
    row = "| a | drop | Pa | 15762 | {} | {} % | {} % | agrees |".format
    shown = row("15762.3", "+0.002", "0.05")
    assert reads_the_same(shown, row("15762.4", "+0.003", "0.05"))
    assert not reads_the_same(shown, row("15765.3", "+0.021", "0.05"))
    assert not reads_the_same(shown, row("15762.3", "+0.002", "0.051"))
    assert not reads_the_same(shown, f"{shown}\n{shown}")
