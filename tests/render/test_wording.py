import pytest
from hypothesis import given
from hypothesis import strategies as st

from checker.model.outcomes import Outcome
from checker.render.wording import check_figures, check_sentence, counts_sentence, margin_phrase
from checker.result.lines import Check
from checker.result.run import Counts
from checker.units.kinds import Kind, UnitSystem

FOOT = 0.3048
ATMOSPHERE = 101325.0


def speed(value, limit, outcome=Outcome.FAIL, **fields):
    margin = 1 - value / limit
    return Check(
        "speed", outcome, Kind.VELOCITY, value, limit, bound="max", margin=margin, **fields
    )


def test_a_failure_gives_value_limit_and_excess():
    sentence = check_sentence(speed(41.2 * FOOT, 30 * FOOT), UnitSystem.US, ATMOSPHERE)
    assert sentence == "41.2 ft/s, limit 30 ft/s (37% over)"


def test_a_warning_gives_the_limit_that_it_crossed_and_the_room_left():
    check = speed(24.0, 30.0, Outcome.WARN, warn_limit=20.0, position=5.0)
    assert check_sentence(check, UnitSystem.SI, ATMOSPHERE) == (
        "24 m/s, warns above 20 m/s, limit 30 m/s (20% to spare), at 5 m from the inlet"
    )


def test_a_check_with_only_a_place_gives_it():
    check = Check("solvable", Outcome.NOT_EVALUATED, position=12.5)
    assert check_sentence(check, UnitSystem.SI, ATMOSPHERE) == "at 12.5 m from the inlet"


def test_pressures_are_gauge_by_the_lines_own_atmosphere():
    check = Check("low", Outcome.FAIL, Kind.PRESSURE, 4.5e5, 5e5, bound="min", margin=-0.1)
    sentence = check_sentence(check, UnitSystem.SI, 0.9e5)
    assert sentence == "3.6 barg, minimum 4.1 barg (0.5 bar under)"


@given(st.floats(1e-3, 1e4), st.floats(-9, 0), st.sampled_from(UnitSystem))
def test_a_value_beyond_its_limit_reads_as_beyond_it(limit, exponent, units):
    figures = check_figures(speed(limit * (1 + 10**exponent), limit), units, ATMOSPHERE)
    assert float(figures.value.split()[0]) > float(figures.limit.split()[0])


@pytest.mark.parametrize(
    ("value", "phrase"),
    [(30.0, "at the limit"), (30.000001, "<0.01% over"), (30.12, "0.4% over"), (90.0, "200% over")],
)
def test_a_margin_never_rounds_to_nothing(value, phrase):
    assert margin_phrase(speed(value, 30.0), UnitSystem.SI) == phrase


def test_a_value_many_times_its_minimum_has_no_figure_for_its_margin():
    check = Check("room", Outcome.PASS, Kind.VELOCITY, 0.9, 0.05, bound="min", margin=17.0)
    assert margin_phrase(check, UnitSystem.SI) == ">100% to spare"


@pytest.mark.parametrize(
    ("kind", "value", "bound", "limit", "si", "us"),
    [
        (Kind.PRESSURE, 193325, "max", 131325, "0.62 bar over", "8.99 psi over"),
        (Kind.ABSOLUTE_PRESSURE, 2e4, "max", 3e4, "0.1 bar to spare", "1.45 psi to spare"),
        (Kind.TEMPERATURE, 373.15, "max", 353.15, "20 °C over", "36 °F over"),
        (Kind.TEMPERATURE_DIFFERENCE, 2, "min", 7, "5 K under", "9 °F under"),
        (Kind.LENGTH, -0.97, "min", 1, "1.97 m under", "6.46 ft under"),
        (Kind.FRACTION, 0.04, "min", 0.15, "11 points under", "11 points under"),
        (Kind.FRACTION, 0.04, "max", 0.05, "1 point to spare", "1 point to spare"),
        (Kind.NUMBER, 158, "max", 155, "3 over", "3 over"),
        (Kind.PRESSURE_DIFFERENCE, -2e4, "min", 0, "20 kPa under", "2.9 psi under"),
        (Kind.PRESSURE_DIFFERENCE, -2e4, "max", 5e4, "70 kPa to spare", "10.2 psi to spare"),
        (Kind.PRESSURE_DIFFERENCE, 6e4, "max", 5e4, "20% over", "20% over"),
        (Kind.PRESSURE, 2e5, "max", 2e5, "at the limit", "at the limit"),
    ],
)
def test_a_margin_is_a_difference_where_a_share_would_mislead(kind, value, bound, limit, si, us):
    room = limit - value if bound == "max" else value - limit
    outcome, margin = Outcome.FAIL if room < 0 else Outcome.PASS, room / limit if limit else None
    check = Check("rule", outcome, kind, value, limit, bound=bound, margin=margin)
    assert [margin_phrase(check, units) for units in (UnitSystem.SI, UnitSystem.US)] == [si, us]


def test_a_check_that_was_not_evaluated_has_no_room_to_spare():
    check = Check("drop", Outcome.NOT_EVALUATED, Kind.PRESSURE_DIFFERENCE, 5e3, 0, bound="min")
    assert margin_phrase(check, UnitSystem.SI) == ""


def test_counts_name_only_the_outcomes_that_occur():
    counts = Counts(
        1201, 3601, passed=1200, warned=0, failed=1, waived=0, not_evaluated=0, skipped=0
    )
    assert counts_sentence(counts) == "1,201 lines (3,601 cases): 1,200 passed, 1 failed"
