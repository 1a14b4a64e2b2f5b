"""The PDF's sheets of one page."""

import io
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader

import checker
from checker.model.outcomes import Outcome
from checker.render.report.html import render_document
from checker.render.report.paper.digits import Rounded
from checker.render.report.pdf import render_pdf
from checker.result.lines import Check
from checker.units.kinds import Kind, UnitSystem
from tests.support.awkward_lines import AWKWARD, CASES
from tests.support.pages import parse_page, part, text_of
from tests.support.reported_circuits import lift
from tests.support.specs import (
    BEYOND_CHOKE,
    FAILING,
    INLET_VELOCITY,
    gas_line,
    velocity_rule,
    write_spec,
)
from tests.support.two_phase import flowline


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    spec = write_spec(tmp_path_factory.mktemp("paper") / "a.yaml", *AWKWARD, networks=[lift()])
    return checker.check(spec, as_of="2026-03-04")


def printed(result, anchor="line-1", **options):
    return text_of(part(parse_page(render_document(result, UnitSystem.SI, **options)), anchor))


def test_each_awkward_line_and_item_has_one_letter_page_with_no_font_on_the_computer(
    awkward, tmp_path, monkeypatch
):
    (tmp_path / "fonts.conf").write_text("<fontconfig/>")
    monkeypatch.setenv("FONTCONFIG_FILE", str(tmp_path / "fonts.conf"))
    warnings = []
    reader = PdfReader(io.BytesIO(render_pdf(awkward, UnitSystem.US, warn=warnings.extend)))
    assert not warnings
    sheets, basis = reader.outline[-3:-1]
    assert len(sheets) == len(awkward.lines), [sheet.title for sheet in sheets]
    starts = [reader.get_destination_page_number(entry) for entry in (*sheets, basis)]
    assert starts == list(range(starts[0], starts[0] + len(awkward.lines) + 1))
    pump = next(text for page in reader.pages if "Pump P-1" in (text := page.extract_text()))
    assert all(words in pump for words in ("Governing check", "Duty", "Working", "Assumptions"))


def test_a_page_says_what_it_leaves_out_and_the_long_form_has_it(awkward):
    page, long = (
        parse_page(render_document(awkward, UnitSystem.SI, long_sheets=long_sheets))
        for long_sheets in (False, True)
    )
    fittings, _, worded, cases = (text_of(part(page, f"line-{n}")) for n in range(1, 5))
    shown = len(re.findall(r"HV-\d+", fittings))
    left_out = int(re.search(r"linegate explain: (\d+) inputs", fittings)[1])
    assert 0 < shown < 150 <= shown + left_out
    assert len(re.findall(r"HV-\d+", text_of(part(long, "line-1")))) == 150
    columns = len(re.findall(r"Column \d+:", worded))
    assert f"{50 - columns} unchecked fields" in worded and "note lines" in worded
    assert "Case A is “winter start-up with one compressor”." in worded
    assert f"the inputs and results of {len(CASES) - 4} cases" in cases
    assert re.search(r"Results at-12000 at-11000 at-10000 at-9000", cases)


def test_no_finding_is_dropped_however_many_rules_and_cases_there_are(check):
    rules = [velocity_rule(id=f"limit-{n}", max=f"{1 + n / 1000} m/s") for n in range(45)]
    text = printed(check(gas_line(cases=CASES), rules=rules))
    others = ", ".join(list(CASES)[-5::-1])
    for rule in rules:
        row = rf"FAIL Velocity, rule {rule['id']} \(m/s\) max( [\d.]+){{5}} \d+% over"
        assert re.search(rf"{row} FAIL in cases with no column here: {others} ", text)


def test_a_pass_names_its_untitled_rule_and_the_limit_of_each_case(check):
    cases = {"low": {"max_pressure_drop": "80 kPa"}, "high": {"max_pressure_drop": "1 bar"}}
    text = printed(check(gas_line(cases=cases), rules=[velocity_rule()]))
    assert "PASS Velocity, rule speed (m/s) max 30 " in text
    assert "(kPa) low: max 80 " in text and " high: max 100 " in text


def test_checks_that_one_gap_stops_share_a_row_and_are_all_named(check):
    result = check(gas_line(flow=None))
    titles = {rule.id: rule.title for rule in result.rules}
    text = printed(result)
    row = text.partition("NOT EVALUATED: the flow is not given ")[2].partition(" Inputs ")[0]
    stopped = [c for c in result.lines[0].cases[0].checks if c.outcome is Outcome.NOT_EVALUATED]
    assert len(stopped) > 5 and row.split("; ") == [titles[check.rule] for check in stopped]


def test_the_page_has_words_for_labels_and_three_digits_for_results(check):
    text = printed(check(gas_line(min_outlet_pressure="5 barg")))
    assert f"Inlet velocity (m/s) {INLET_VELOCITY:.3g} " in text
    assert "Reynolds number 707000 " in text  # 4 / (π × 0.1 × 1.8e-5)
    assert "Minimum outlet pressure 5 barg line" in text
    assert "Inlet pressure 10 bara → 8.9868 barg line" in text
    assert not re.search(r"[a-z]_[a-z]", text)


@pytest.mark.parametrize(
    ("line", "rules", "caption"),
    [
        (gas_line(min_outlet_pressure="8.8 barg"), None, "Pressure (barg) against distance"),
        (gas_line(**FAILING), None, "Pressure drop (kPa) against mass flow"),
        (gas_line(**BEYOND_CHOKE), None, "has no operating point"),
        (gas_line(), [velocity_rule()], "Velocity (m/s) against distance"),
        (gas_line(), [velocity_rule(metric="mach", max=0.1)], "Mach number against distance"),
        (flowline(), [velocity_rule()], "The map is for case design"),
    ],
)
def test_the_chart_is_that_of_what_governs(check, line, rules, caption):
    sheet = part(parse_page(render_document(check(line, rules=rules), UnitSystem.SI)), "line-1")
    assert len(sheet.findall(".//svg")) == 1
    assert caption in text_of(sheet)


def test_warnings_that_read_the_same_stand_once_and_name_every_line(check):
    result = check(*(gas_line(id=f"W-{number}", length=None) for number in range(5)))
    findings = printed(result, "findings", sheets="none")
    assert findings.count("length-known") == 1
    assert "5 findings" in findings and "W-0, W-1, W-2, W-3, W-4; each in design" in findings


@given(st.floats(1e-3, 1e6), st.floats(0.8, 1), st.sampled_from([Kind.VELOCITY, Kind.PRESSURE]))
def test_a_passing_value_is_never_rounded_past_its_limit(limit, share, kind):
    figures = Rounded(UnitSystem.SI, 101325.0)
    check = Check("rule", Outcome.PASS, kind, share * limit, limit, bound="max")
    [shown] = figures.limits(check)
    assert float(figures.bare_value(check)) <= float(shown.split()[1])
