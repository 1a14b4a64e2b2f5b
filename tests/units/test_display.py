import math
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from checker.units.display import format_like, format_number, format_quantity, format_rounded
from checker.units.display_columns import format_numbers
from checker.units.kinds import STANDARD_ATMOSPHERE, Kind, Notation, UnitSystem
from checker.units.parse import parse_quantity

SI, US = UnitSystem.SI, UnitSystem.US


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (-0.0, "0"),
        (30, "30"),
        (1500, "1500"),
        (9.99996, "10"),
        (-41.2345, "-41.23"),
        (123456.7, "123457"),
        (0.00012344, "0.0001234"),
        (1.8e-5, "1.8e-5"),
        (12345678, "1.235e7"),
        (math.nan, "n/a"),
        (-math.inf, "-∞"),
    ],
)
def test_a_number_has_sensible_digits_and_no_separator(value, shown):
    assert format_number(value) == shown


@pytest.mark.parametrize(
    ("value", "kind", "si", "us"),
    [
        (801325, Kind.PRESSURE, "7 barg", "101.5 psig"),
        (101325 - 1e-10, Kind.PRESSURE, "0 barg", "0 psig"),
        (101325, Kind.ABSOLUTE_PRESSURE, "1.013 bara", "14.7 psia"),
        (1e5, Kind.PRESSURE_DIFFERENCE, "100 kPa", "14.5 psi"),
        (113.10297, Kind.GRADIENT, "0.1131 bar/100 m", "0.5 psi/100 ft"),
        (273.15, Kind.TEMPERATURE, "0 °C", "32 °F"),
        (1, Kind.MASS_FLOW, "3600 kg/h", "7937 lb/h"),
        (0.125, Kind.FRACTION, "12.5 %", "12.5 %"),
        (0.3, Kind.NUMBER, "0.3", "0.3"),
    ],
)
def test_a_quantity_shows_in_either_system(value, kind, si, us):
    assert (format_quantity(value, kind, SI), format_quantity(value, kind, US)) == (si, us)


def test_a_gauge_pressure_is_shown_against_the_given_atmosphere():
    assert format_quantity(785000, Kind.PRESSURE, SI, atmosphere=85000) == "7 barg"


@pytest.mark.parametrize("kind", Kind)
@given(value=st.floats(1, 1e8), system=st.sampled_from(UnitSystem))
def test_whatever_is_shown_can_be_typed_back(kind, value, system):
    shown = format_quantity(value, kind, system, digits=15)
    typed = parse_quantity(shown, kind, Notation())
    assert typed.absolute(STANDARD_ATMOSPHERE) == pytest.approx(value, rel=1e-9)


@pytest.mark.parametrize(
    ("typed", "kind", "doubled"),
    [
        ("182 SCFM", Kind.FLOW, "364 SCFM"),
        ("1,5 Nm³/hr", Kind.FLOW, "3 Nm³/hr"),
        ("7 barg", Kind.PRESSURE, "14 barg"),
        ("7 bar", Kind.PRESSURE, "14 bar(g)"),
        ("1 atm", Kind.PRESSURE, "2 atm"),
        ("0 degC", Kind.TEMPERATURE, "273.15 degC"),
        ("10' 6\"", Kind.LENGTH, "21 ft"),
        ("0", Kind.FLOW, "0 kg/h"),
        ("0.01", Kind.FRACTION, "0.02"),
    ],
)
def test_a_value_shows_in_the_unit_that_was_typed(typed, kind, doubled):
    notation = Notation(pressure_basis="gauge")
    value = 2 * parse_quantity(typed, kind, notation).value
    assert format_like(value, typed, kind, notation, digits=5) == doubled


_AS_TYPED = st.builds("{}5e{}".format, st.integers(-9999, 9999), st.integers(-9, 2)).map(float)
_NEAR_A_DECADE = st.builds(
    lambda power, share: share * 10.0**power, st.integers(-6, 8), st.floats(0.9, 1.001)
)


@given(st.one_of(st.floats(-1e9, 1e9), _NEAR_A_DECADE).filter(bool), st.integers(1, 12))
def test_a_number_is_rounded_as_decimal_arithmetic_rounds_it(value, digits):
    exact = Decimal(value)
    rounded = round(exact, digits - 1 - exact.adjusted())
    is_plain = -4 <= rounded.adjusted() <= 6
    is_whole = is_plain and rounded.adjusted() >= digits - 1
    shown = format_number(value, digits)
    assert Decimal(shown) == (round(exact) if is_whole else rounded)
    assert ("e" not in shown) == is_plain


@given(st.lists(st.one_of(st.floats(), _NEAR_A_DECADE, _AS_TYPED), max_size=6), st.integers(1, 12))
def test_a_column_reads_as_its_numbers_do_alone(values, digits):
    alone = [format_rounded(value, digits) for value in values]
    assert format_numbers(np.array(values, np.float64), digits) == alone
