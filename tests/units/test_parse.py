import math
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from checker.problems import BadValueError
from checker.units.display import format_like
from checker.units.kinds import Basis, Kind, Notation
from checker.units.parse import parse_quantity, unit_conversion
from checker.units.sizes import SCHEDULES, parse_schedule, parse_size, standard_sizes

PLAIN = Notation()
GAUGE = Notation(pressure_basis="gauge")


def refusal(text, kind, notation=PLAIN):
    with pytest.raises(BadValueError) as caught:
        parse_quantity(text, kind, notation)
    return caught.value


def test_a_pressure_without_a_basis_is_refused_with_both_spellings():
    error = refusal("7 bar", Kind.PRESSURE)
    assert error.cause == '"7 bar" could be gauge or absolute'
    assert error.mend == 'write "7 barg" or "7 bara", or set pressure_basis'


@pytest.mark.parametrize(
    ("text", "kind", "notation", "basis"),
    [
        ("7 bar", Kind.PRESSURE, GAUGE, Basis.GAUGE),
        ("7 bar", Kind.PRESSURE, Notation(pressure_basis="absolute"), Basis.PLAIN),
        ("7 barg", Kind.PRESSURE, Notation(pressure_basis="absolute"), Basis.GAUGE),
        ("7 bara", Kind.PRESSURE, GAUGE, Basis.PLAIN),
        ("7 bar", Kind.ABSOLUTE_PRESSURE, GAUGE, Basis.PLAIN),
        ("7 bar", Kind.PRESSURE_DIFFERENCE, GAUGE, Basis.PLAIN),
    ],
)
def test_a_declared_basis_applies_only_to_levels_that_state_none(text, kind, notation, basis):
    assert parse_quantity(text, kind, notation) == (7e5, basis, text)


@pytest.mark.parametrize(
    ("kind", "texts", "cause"),
    [
        (Kind.PRESSURE, ["700 kPa", "760 mmHg", "7 kg/cm2"], "gauge or absolute"),
        (Kind.PRESSURE, ["0 bara", "-1 psia", "0 atm"], "vacuum"),
        (Kind.PRESSURE, ["7 psid"], "is a difference"),
        (Kind.PRESSURE, ["1 mPag"], "milli or mega"),
        (Kind.PRESSURE, ["0"], "no unit"),
        (Kind.PRESSURE, ["1e308 bara", "1e999 bara"], "too large"),
        (Kind.PRESSURE, ["5-7 barg", "7 8 barg", "~7 barg", "<7 barg", "10³ Paa"], "is not a"),
        (Kind.PRESSURE, ["3/4 barg"], "two values"),
        (Kind.ABSOLUTE_PRESSURE, ["1 barg"], "must be absolute"),
        (Kind.PRESSURE_DIFFERENCE, ["1 barg", "1 psig", "1 bara"], "neither gauge nor absolute"),
        (Kind.GRADIENT, ["1 bar", "1 barg/km", "1 bar/1.0 m", "1 bar/.1 m", "1 Pa/0 m"], "not a"),
        (Kind.TEMPERATURE, ["0 K", "-273.15 C", "-459.67 F"], "absolute zero"),
        (Kind.TEMPERATURE, ["20 deg", "20°", "20 bar"], "not a temperature"),
        (Kind.TEMPERATURE, ["0"], "no unit"),
        (Kind.FLOW, ["1 tons/day", "1 Mlb/h", "1 MSm3/d", "1 Mbpd", "1 MMcfd"], "could be"),
        (Kind.FLOW, ["1 ML/d", "1 ml/d", "1 Ml/h"], "could be milli"),
        (Kind.FLOW, ["1 t/a", "1 MTPA", "1 kg/yr"], "hours run"),
        (Kind.FLOW, ["1 kg", "1 Nm3", "1 m/s", "1 l/m"], "not a flow"),
        (Kind.MASS_FLOW, ["1 Nm3/h", "1 m3/h", "1 mol/s"], "not a mass flow"),
        (Kind.LENGTH, ["1 Mm"], "milli or mega"),
        (Kind.LENGTH, ["1 mil", "1 m2", "10' 6", "10' 13\"", "1 m 20"], "is not"),
        (Kind.LENGTH, ["", " "], "is empty"),
        (Kind.DENSITY, ["1.25 kg/Nm3"], "not a density"),
        (Kind.MOLAR_MASS, ["28 lb/mol"], "not a molar mass"),
        (Kind.FRACTION, ["5", "1.01", "-2"], "percentage or a ratio"),
        (Kind.FRACTION, ["5 m", "5 -"], "not a fraction"),
        (Kind.NUMBER, ["5 %", "5 m"], "not a number"),
    ],
)
def test_a_wrong_or_doubtful_value_is_refused_with_cause_and_mend(kind, texts, cause):
    for text in texts:
        error = refusal(text, kind)
        assert cause in error.cause
        assert error.mend


@pytest.mark.parametrize(
    ("kind", "texts", "expected"),
    [
        (Kind.LENGTH, ["10' 6\"", "10'-6\"", "10’6”", "10 ft 6 in", "10½ ft"], 3.2004),
        (Kind.LENGTH, ["-1' 6 1/2\"", "−1'-6½\"", "-1 ft 6.5 in"], -0.4699),
        (Kind.LENGTH, ["1 200 m", "1'200 m", " 1200\tm\n"], 1200),
        (Kind.LENGTH, ["0", "0.0", "-0"], 0),
        (Kind.FLOW, ["0"], 0),
        (Kind.PRESSURE_DIFFERENCE, ["0"], 0),
        (Kind.FRACTION, ["1 %", "1%", "0.01", "1,0 %"], 0.01),
        (Kind.NUMBER, ["1,4"], 1.4),
    ],
)
def test_compound_and_bare_values_read_as_meant(kind, texts, expected):
    for text in texts:
        assert parse_quantity(text, kind, PLAIN).value == pytest.approx(expected, rel=1e-12)


def test_a_unit_alone_gives_scale_offset_and_basis():
    scale, offset, _ = unit_conversion("degF", Kind.TEMPERATURE, PLAIN)
    assert 32 * scale + offset == pytest.approx(273.15, rel=1e-12)
    assert unit_conversion("barg", Kind.PRESSURE, PLAIN) == (1e5, 0, Basis.GAUGE)
    assert unit_conversion("-", Kind.NUMBER, PLAIN) == (1, 0, Basis.PLAIN)
    with pytest.raises(BadValueError, match='"kg/m3" is not a velocity'):
        unit_conversion("kg/m3", Kind.VELOCITY, PLAIN)


def test_a_message_carries_no_control_characters_and_stays_short():
    assert refusal("7\x1b[2J\nbar" + "x" * 9999, Kind.PRESSURE).cause.isprintable()
    assert len(refusal("x" * 9999, Kind.PRESSURE).cause) < 200


def read_every_way(text, notation):
    """How many readers accept the text; anything but a result or BadValueError fails."""

    def quantity(kind):
        value = parse_quantity(text, kind, notation).value
        return math.isfinite(value) and format_like(value, text, kind, notation)

    readers = [
        *(lambda kind=kind: quantity(kind) for kind in Kind),
        lambda: unit_conversion(text, Kind.GRADIENT, notation).scale > 0,
        lambda: parse_size(text, notation) in standard_sizes(),
        lambda: parse_schedule(text) in SCHEDULES,
    ]
    accepted = 0
    for reader in readers:
        try:
            assert reader(), text
            accepted += 1
        except BadValueError as error:
            assert error.cause and error.mend, text
    return accepted


def test_scrambled_values_give_only_results_or_clear_errors():
    generator = random.Random(2)
    numbers = ["1", "0", "40", "1,500", "1.5", "-3", "1e308", "1/2", "½", "10'", "DN", "", "1 000"]
    pieces = [
        *" /.,-()^*\"'%²³°0e\0",
        *[
            "bar",
            "g",
            "m3",
            "h",
            "kg",
            "psi",
            "ft",
            "in",
            "C",
            "mm",
            "N",
            "s",
            "100",
            "m",
            "kg/h",
            "Pa",
        ],
    ]
    accepted = sum(
        read_every_way(
            generator.choice(numbers)
            + "".join(generator.choices(pieces, k=generator.randrange(5))),
            generator.choice([PLAIN, GAUGE, Notation(decimal="comma")]),
        )
        for _ in range(2000)
    )
    assert accepted > 500


@given(st.text())
def test_any_text_after_a_number_gives_only_results_or_clear_errors(text):
    read_every_way(text, PLAIN)
    read_every_way("1 " + text, PLAIN)


@pytest.mark.parametrize("text", ["60 m m", "60 [m] m", "60 (m) (m)", "60 M M"])
def test_metres_typed_twice_are_not_millimetres(text):
    assert "typed twice" in str(refusal(text, Kind.LENGTH))
