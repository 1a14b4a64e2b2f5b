"""A vessel behind a line with no length, and the mend of a line that two pressures drive."""

from math import pi

import pytest

from tests.support.cli import linegate


def check_of(folder, keys, rule):
    line = f"id: L, inner_diameter: 50 mm, temperature: 20 degC, {keys}"
    (folder / "a.yaml").write_text(f"version: 1\nlines:\n- {{{line}}}\n")
    record = linegate(folder, "check", "a.yaml", "--format", "json").record
    return next(c for c in record["lines"][0]["cases"][0]["checks"] if c["rule"] == rule)


FLUX = 1 / (pi / 4 * 0.05**2)  # of 1 kg/s
MACH_SQUARED = FLUX**2 * (8.314462618 / 0.028 * 293.15) / (1.4 * 3e5**2)


@pytest.mark.parametrize(
    ("fluid", "flow", "at_rest"),
    [
        ("density: 1000 kg/m3", 8, 3e5 + (8 * FLUX) ** 2 / 2000),
        ("molar_mass: 28 g/mol, gamma: 1.4", 1, 3e5 * (1 + 0.2 * MACH_SQUARED) ** 3.5),
    ],
)
def test_the_vessel_holds_the_velocity_head_too(tmp_path, fluid, flow, at_rest):
    keys = (
        f"fluid: {{{fluid}, viscosity: 0.02 cP}}, flow: {flow} kg/s, inlet_at: vessel, "
        "outlet_pressure: 3 bara, design_pressure: 3.05 bara"
    )
    check = check_of(tmp_path, keys, "design-pressure")
    assert (check["outcome"], check["value"]) == ("fail", pytest.approx(at_rest, rel=1e-4))


def test_a_larger_pipe_is_no_mend_for_choking_between_two_pressures(tmp_path):
    keys = "fluid: air, length: 10 m, inlet_pressure: 5 bara, outlet_pressure: 2.5 bara"
    check = check_of(tmp_path, keys, "choking-margin")
    assert check["mend"].startswith("between two pressures a larger pipe chokes too")
