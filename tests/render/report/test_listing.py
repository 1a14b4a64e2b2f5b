import pytest
from hypothesis import given
from hypothesis import strategies as st

from checker.render.report.font import width_in_ems
from checker.render.report.listing import GAP, margin_bar, set_row, width_of, wrapped


def test_the_font_has_the_widths_of_helvetica():
    """From Adobe's metrics of Helvetica and Helvetica-Bold, in thousandths of an em."""
    assert width_in_ems("Wi1 ") == pytest.approx(0.944 + 0.222 + 0.556 + 0.278, abs=0.002)
    assert width_in_ems("im", bold=True) == pytest.approx(0.278 + 0.889, abs=0.002)


@given(st.text("aW-é \n", max_size=60), st.text("12. ", max_size=30), st.booleans())
def test_a_listing_loses_no_text_and_keeps_it_in_its_column(left, right, bold):
    lines = set_row([left, right], [50, -36], bold)
    columns = {True: "", False: ""}
    for line in lines:
        for place, letter in enumerate(line):
            if not letter.isspace():
                columns[width_of(line[: place + 1], bold) < 50 - GAP + 0.01] += letter
        if line[-1:] in tuple("12."):
            assert width_of(line, bold) == pytest.approx(50 + 36 - GAP, abs=0.4) or right[-1] == " "
    assert columns == {True: "".join(left.split()), False: "".join(right.split())}


def test_a_word_is_broken_only_where_it_cannot_fit_and_then_at_a_hyphen():
    assert wrapped("at low-receiver", width_of("low-receiver") + 1) == ["at", "low-receiver"]
    assert wrapped("low-receiver", width_of("low-receiver") - 1) == ["low-", "receiver"]


def test_a_bar_runs_left_of_the_tick_for_any_excess():
    assert margin_bar(-0.001) == ("▐", "│")
    assert margin_bar(-3) == ("████", "│")
    assert margin_bar(0.5) == ("", "│██")
