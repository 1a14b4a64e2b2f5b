import pytest

from checker.design.doubts.named_fluid import USUAL_GASES
from checker.properties.coolprop import library


@pytest.mark.parametrize("name", USUAL_GASES)
def test_the_table_is_coolprops_and_holds_over_its_range(name):
    molar_mass, viscosity = USUAL_GASES[name]
    assert molar_mass == pytest.approx(library().PropsSI("M", name), rel=1e-3)
    assert viscosity == pytest.approx(library().PropsSI("V", "P", 1e5, "T", 293.15, name), rel=0.02)
    for temperature in (250, 600):
        # Within a factor of 2, so what is within 1.5 of the table is within the 3 allowed.
        scaled = viscosity * (temperature / 293.15) ** 0.7
        assert 0.5 < library().PropsSI("V", "P", 100e5, "T", temperature, name) / scaled < 2
