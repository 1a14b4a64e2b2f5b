"""Real lines under the shipped packs, against limits worked out here from the published figures."""

from math import log10, pi, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import checker
from tests.support.cli import REPOSITORY, linegate
from tests.support.judging import FOOT, PSI
from tests.support.specs import INLET_DENSITY, gas_line, write_pack, write_spec

pytestmark = pytest.mark.usefixtures("no_advice")

PACKS = ("norsok", "api-14e", "relief", "utilities", "steam", "liquids", "oxygen", "vibration")
ATMOSPHERE = 101325.0
AREA = pi / 4 * 0.1**2
POUND_PER_CUBIC_FOOT = 0.45359237 / FOOT**3
SOUND_SPEED = sqrt(1.4 * 8.314462618 * 300 / 0.028)
WATER = {"fluid": {"density": "1000 kg/m3", "viscosity": "1 cP"}, "temperature": None}
STEAM = {"fluid": "steam", "temperature": "saturated", "flow": "0.1 kg/s"}
OXYGEN = {"service": "oxygen", "inlet_pressure": "2 bara", "flow": "0.1 kg/s"}
TAILPIPE = {"service": "relief", "set_pressure": "10 barg", "length": "5 m"}


def run(folder, pack, **changes):
    write_spec(folder / "a.yaml", gas_line(**changes))
    return linegate(folder, "check", "a.yaml", "--rules", pack, "--format", "json")


def checks(result):
    return {check["rule"]: check for check in result.record["lines"][0]["cases"][0]["checks"]}


def at_speed(velocity):
    """The gas line at one condition, with this velocity."""
    return {"length": None, "flow": f"{INLET_DENSITY * AREA * velocity} kg/s"}


def metrics(**changes):
    return checker.solve(**gas_line(id=None, **changes))


def test_these_are_all_the_shipped_packs():
    assert {path.stem for path in (REPOSITORY / "rules").glob("*.yaml")} == {
        "default",
        "pressure-design",
        "two-phase",
        *PACKS,
    }


@pytest.mark.parametrize("pack", [*PACKS, "pressure-design", "two-phase"])
def test_a_pack_passes_its_own_examples(tmp_path, pack):
    result = linegate(tmp_path, "rules", "test", pack)
    assert result.code == 0, result.stdout + result.stderr


def test_all_packs_load_together(tmp_path):
    write_spec(tmp_path / "a.yaml", gas_line())
    rules = [word for pack in ("default", *PACKS) for word in ("--rules", pack)]
    result = linegate(tmp_path, "check", "a.yaml", *rules, "--format", "json")
    assert (result.code, result.record["problems"]) == (0, [])


_EROSIONAL = FOOT / sqrt(INLET_DENSITY / POUND_PER_CUBIC_FOOT)
_NON_IMPINGEMENT = {"service": "oxygen", "tags": "non-impingement"}


@pytest.mark.parametrize(
    ("pack", "keys", "velocity"),
    [
        ("norsok", {}, 60),
        ("norsok", {"service": "flare"}, sqrt(200_000 / INLET_DENSITY)),
        ("api-14e", {}, 100 * _EROSIONAL),
        ("api-14e", {"tags": "intermittent"}, 125 * _EROSIONAL),
        ("relief", {"service": "flare"}, 0.5 * SOUND_SPEED),
        ("relief", {"service": "vent"}, 0.7 * SOUND_SPEED),
        ("relief", {"service": "relief", "set_pressure": "100 barg"}, 0.7 * SOUND_SPEED),
        ("utilities", {"service": "plant-air"}, 30 * FOOT),
        ("utilities", {"service": "compressor-room-header"}, 20 * FOOT),
        ("oxygen", {"service": "oxygen", "design_pressure": "12 bara"}, 30),
        ("oxygen", {"service": "oxygen", "design_pressure": "40 barg"}, 45 / 4.101325),
        ("oxygen", {"service": "oxygen", "design_pressure": "150 bara"}, 4.5),
        ("oxygen", _NON_IMPINGEMENT | {"design_pressure": "15 bara"}, 60),
        ("oxygen", _NON_IMPINGEMENT | {"design_pressure": "15.01 bara"}, 80 / 1.501),
        ("oxygen", _NON_IMPINGEMENT | {"design_pressure": "200 bara"}, 8),
    ],
)
def test_a_gas_line_passes_just_below_its_limit_and_fails_just_above(
    tmp_path, pack, keys, velocity
):
    keys = keys | {"method": "adiabatic"}
    assert run(tmp_path, pack, **keys, **at_speed(0.999 * velocity)).code == 0
    assert run(tmp_path, pack, **keys, **at_speed(1.001 * velocity)).code == 1


@pytest.mark.parametrize(
    ("pack", "keys", "rule", "limit"),
    [
        ("norsok", {"inlet_pressure": "50 bara"}, "norsok-gas-velocity",
         175 * (5 * INLET_DENSITY) ** -0.43),
        ("api-14e", WATER, "api-14e-liquid-velocity", 15 * FOOT),
        ("utilities", {"service": "fuel-gas"}, "utility-gas-gradient", 230),
        ("utilities", {"fluid": "N2"}, "utility-gas-gradient", 230),
        ("utilities", {"service": "compressor-suction"}, "compressor-suction-gradient", 70),
        ("utilities", {"service": "compressor-suction"}, "reciprocating-suction-momentum", 3000),
        ("steam", STEAM | {"inlet_pressure": "25 psig"}, "steam-velocity", 30),
        ("steam", STEAM | {"inlet_pressure": "26 psig"}, "steam-velocity", 51),
        ("steam", STEAM | {"temperature": "185 degC"}, "steam-velocity", 51),
        ("steam", STEAM | {"temperature": "450 degC"}, "steam-velocity", 102),
        ("steam", STEAM | {"fluid": "H2O", "temperature": "250 degC"}, "steam-velocity", 102),
        ("oxygen", {"fluid": "O2", "design_pressure": "50 bara"}, "oxygen-impingement-velocity", 9),
        ("oxygen", OXYGEN | {"design_pressure": "3 bara"}, "oxygen-impingement-velocity", 30),
        ("relief", TAILPIPE, "relief-back-pressure-conventional", ATMOSPHERE + 1e5),
        ("relief", TAILPIPE | {"valve": "bellows"}, "relief-back-pressure-balanced",
         ATMOSPHERE + 3e5),
        ("relief", TAILPIPE | {"relief_part": "header"}, "relief-back-pressure-conventional",
         ATMOSPHERE + 1e5),
        ("relief", TAILPIPE | {"relief_part": "inlet"}, "relief-inlet-loss", 0.3e5),
    ],
)  # fmt: skip
def test_a_line_is_held_to_the_published_limit(tmp_path, pack, keys, rule, limit):
    result = run(tmp_path, pack, **{"length": "0.1 m"} | keys)
    assert checks(result)[rule]["limit"] == pytest.approx(limit, rel=1e-5)


@pytest.mark.parametrize(
    ("service", "psi_per_100_ft", "feet_per_second"),
    [
        ("pump-suction", 0.5, 6),
        ("subcooled-pump-suction", 2, 8),
        ("pump-discharge", 4, 20),
        (None, 4, 20),
        ("cooling-water", 1.5, 12),
    ],
)
def test_a_liquid_has_the_limits_of_its_service(tmp_path, service, psi_per_100_ft, feet_per_second):
    found = checks(run(tmp_path, "liquids", service=service, **WATER))
    limits = [found[rule]["limit"] for rule in sorted(found) if rule.endswith(("gradient", "ity"))]
    assert limits == pytest.approx([psi_per_100_ft * PSI / (100 * FOOT), feet_per_second * FOOT])


def test_a_pack_can_set_the_erosional_constant(tmp_path):
    write_pack(tmp_path / "house.yaml", extends=["api-14e"], parameters={"erosional_c": 150})
    found = checks(run(tmp_path, "house.yaml", length=None))
    assert found["erosional-velocity"]["limit"] == pytest.approx(150 * _EROSIONAL)


@pytest.mark.parametrize(
    ("pack", "keys", "rule"),
    [
        ("oxygen", OXYGEN, "oxygen-impingement-velocity"),
        ("oxygen", OXYGEN | {"design_pressure": "2.99 bara"}, "oxygen-impingement-velocity"),
        ("oxygen", OXYGEN | {"design_pressure": "201 bara"}, "oxygen-impingement-velocity"),
        ("relief", {"service": "relief"}, "relief-back-pressure-conventional"),
        ("relief", {"valve": "pilot"}, "relief-back-pressure-pilot"),
        ("relief", {"service": "relief-inlet"}, "relief-inlet-loss"),
        ("steam", {"service": "steam"}, "steam-velocity"),
        ("vibration", {"service": "relief"}, "vibration-sound-power"),
        ("vibration", {"service": "let-down"}, "vibration-sound-power"),
    ],
)
def test_a_line_that_lacks_what_its_rule_needs_is_not_evaluated(tmp_path, pack, keys, rule):
    result = run(tmp_path, pack, **keys)
    assert (result.code, checks(result)[rule]["outcome"]) == (2, "not-evaluated")


def test_vibration_only_warns(tmp_path):
    result = run(tmp_path, "vibration", flow="8 kg/s", length="1 m", upstream_pressure="100 bara")
    outcomes = [check["outcome"] for rule, check in checks(result).items() if "vibration" in rule]
    assert (result.code, outcomes) == (0, ["warn"] * 3)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"set_pressure": "1 bara"}, "is not above the atmosphere"),
        ({"set_pressure": "10 bar"}, "gauge or absolute"),
        ({"valve": "balnced"}, 'did you mean "balanced"'),
        ({"upstream_pressure": "9 bara"}, "is not above inlet_pressure"),
        ({"upstream_temperature": "300 K"}, "upstream_pressure is missing"),
    ],
)
def test_bad_valve_keys_are_refused(tmp_path, keys, cause):
    write_spec(tmp_path / "a.yaml", gas_line(**keys))
    result = linegate(tmp_path, "check", "a.yaml")
    assert result.code == 2
    assert cause in result.stdout + result.stderr


def sound_power(before, flow, temperature=300):
    level = 10 * log10((1 - 10e5 / before) ** 3.6 * flow**2 * (temperature / 28) ** 1.2) + 126.1
    return level + (6 if before / 10e5 >= 1.2**3.5 else 0)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(before=st.floats(10.5e5, 40e5), flow=st.floats(0.1, 2))
def test_sound_power_follows_the_published_formula(before, flow):
    found = metrics(upstream_pressure=f"{before!r} Pa(a)", flow=f"{flow!r} kg/s")
    assert found["sound_power"] == pytest.approx(sound_power(before, flow))


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"upstream_pressure": "18.9 bara"}, sound_power(18.9e5, 1)),
        ({"upstream_pressure": "19 bara"}, sound_power(19e5, 1)),
        ({"set_pressure": "100 barg"}, sound_power(110e5 + ATMOSPHERE, 1)),
        ({"upstream_pressure": "50 bara", "upstream_temperature": "400 K"},
         sound_power(50e5, 1, 400)),
        ({"upstream_pressure": "50 bara", "flow": "0 kg/s"}, 0),
        ({"upstream_pressure": "50 bara", "temperature": None, "phase": "gas",
          "fluid": {"density": f"{INLET_DENSITY} kg/m3", "viscosity": "0.018 cP"}},
         sound_power(50e5, 1)),
    ],
)  # fmt: skip
def test_sound_power_of_a_let_down(keys, expected):
    assert metrics(**keys)["sound_power"] == pytest.approx(expected)


def test_superheat_counts_from_the_steam_tables():
    # Water boils at 179.88 °C under 10 bar.
    assert metrics(**STEAM | {"temperature": "250 degC"})["superheat"] == pytest.approx(70.12, 1e-3)
    assert metrics(**STEAM)["superheat"] == pytest.approx(0, abs=1e-6)


def test_an_ordinary_gas_line_has_neither_superheat_nor_sound_power():
    assert metrics(fluid="nitrogen").keys().isdisjoint({"superheat", "sound_power"})


def test_a_mixture_has_no_superheat():
    assert "superheat" not in metrics(fluid={"composition": {"methane": 0.9, "ethane": 0.1}})


def test_the_report_prints_the_defaults_of_a_tailpipe(tmp_path):
    write_spec(tmp_path / "a.yaml", gas_line(**TAILPIPE | {"set_pressure": "100 barg"}))
    linegate(tmp_path, "check", "a.yaml", "--report", "r.html")
    page = (tmp_path / "r.html").read_text("utf-8")
    assert all(text in page for text in ("conventional", "tailpipe", "110 barg"))
