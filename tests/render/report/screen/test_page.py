import pytest

from checker.render.report.html import render_html
from checker.render.report.screen import page as screen_page
from checker.units.kinds import UnitSystem
from tests.support.pages import packed_runs, parse_page, part, text_of
from tests.support.specs import FAILING, WARNING, gas_line

LINES = [gas_line(id="good"), gas_line(id="close", **WARNING), gas_line(id="fast", **FAILING)]


@pytest.mark.parametrize(
    ("choice", "full"),
    [
        (None, ["fast"]),
        ("findings", ["close", "fast"]),
        ("none", []),
        ("all", ["good", "close", "fast"]),
    ],
)
def test_a_large_report_works_the_chosen_lines_and_says_so(check, monkeypatch, choice, full):
    monkeypatch.setattr(screen_page, "_SMALL_PACKAGE", 2)
    monkeypatch.setattr(screen_page, "_MOST_FULL_SHEETS", 1)
    page = parse_page(render_html(check(*LINES), UnitSystem.SI, choice))
    sheets = zip(LINES, packed_runs(page)[0]["sheets"], strict=True)
    assert [line["id"] for line, sheet in sheets if sheet["calculation"]] == full
    assert (f"given for {len(full)} of 3" in text_of(part(page, "sheets"))) == (choice != "all")
