"""Dense fluids. Every expected value is from a direct integration on CoolProp."""

import math
from pathlib import Path

import pytest
import yaml

import checker
from checker.releases.corrections import Correction, noting_corrections
from checker.releases.earlier import EARLIER_RELEASES, replaying
from tests.support.cli import linegate
from tests.support.dense_lines import random_line

pytestmark = pytest.mark.usefixtures("no_advice")

FILES = Path(__file__).parents[1] / "data" / "dense"
UNKNOWNS = ("outlet_pressure", "inlet_pressure", "flow")
CO2 = {"fluid": "CO2", "size": 12, "schedule": 120, "temperature": "25 degC", "length": "100 km"}
FORWARDS = CO2 | {"inlet_pressure": "150 bara", "flow": "70 kg/s"}


def lines_of(name):
    spec = yaml.safe_load((FILES / f"{name}.yaml").read_text())
    return {line.pop("id"): spec.get("defaults", {}) | line for line in spec["lines"]}


def run(folder, *arguments, **spec):
    (folder / "a.yaml").write_text(yaml.safe_dump({"version": 1} | spec))
    return linegate(folder, *arguments)


def checked(folder, **spec):
    return run(folder, "check", "a.yaml", "--format", "json", **spec)


@pytest.mark.parametrize(
    ("name", "line", "bar"),
    [
        ("dense-co2-pipeline", "PL", 56.8),
        ("dense-co2-said-to-condense", "CO2", 250 - 194.3),
        ("dense-liquid-constant-density", "L97", 87.709 - 64.701),
        ("dense-liquid-constant-density", "L292", 102.776 - 82.389),
        ("supercritical-said-to-condense", "L110", 54.397 - 50.768),
        ("supercritical-said-to-condense", "L171", 236.181 - 231.704),
    ],
)
def test_known_drops(name, line, bar):
    metrics = checker.solve(**lines_of(name)[line])
    assert metrics["pressure_drop"] == pytest.approx(bar * 1e5, rel=1e-3)


def test_either_phase_gives_one_answer_above_the_critical_pressure():
    line = lines_of("dense-co2-pipeline")["RG"]
    gas, liquid = (checker.solve(**line | {"phase": phase}) for phase in ("gas", "liquid"))
    assert gas["pressure_drop"] == pytest.approx(liquid["pressure_drop"], rel=1e-6)


@pytest.mark.parametrize("seed", [0, 1, 3, 4, 7, 8, 9, 10])
def test_random_lines_for_each_unknown(seed):
    keys, expected, temperature = random_line(seed)
    del keys[UNKNOWNS[seed % 3]]
    metrics = checker.solve(**keys)
    assert {name: metrics[name] for name in expected} == pytest.approx(expected, rel=5e-3)
    assert metrics["outlet_temperature"] == pytest.approx(temperature, abs=0.05)


@pytest.mark.parametrize(
    "keys",
    [
        {"length": "215 km"},  # at its inlet density it would arrive above its 64.3 bar
        {"length": "215 km", "phase": "gas"},
        {"length": "900 km"},
        {
            "inlet_pressure": "70 bara",
            "temperature": "10 degC",
            "length": "40 km",
            "method": "real-gas",
            "heat_transfer": {"u": "20 W/m2K", "ambient": "28 degC"},
        },
    ],
)
def test_a_liquid_that_reaches_its_bubble_point_never_passes(tmp_path, keys):
    result = checked(tmp_path, lines=[FORWARDS | {"id": "L"} | keys])
    assert result.record["lines"][0]["cases"][0]["status"] != "solved"
    assert result.code != 0
    assert "vapour pressure" in result.stdout


def test_only_a_liquid_whose_density_changes_is_corrected():
    with replaying(EARLIER_RELEASES["0.1.0"]), noting_corrections() as met:
        short = checker.solve(**FORWARDS | {"length": "1 km"})
        assert short["outlet_density"] == short["inlet_density"]
        assert not met
        checker.solve(**FORWARDS)
        assert met == {Correction.DENSE_FLUIDS}


def test_the_sheet_says_that_the_liquid_was_marched(tmp_path):
    shown = run(tmp_path, "explain", "L", "a.yaml", lines=[FORWARDS | {"id": "L"}]).stdout
    assert "marched on its equation of state" in " ".join(shown.split())


def test_a_network_holds_no_compressible_liquid_at_one_density(tmp_path):
    pipe = {"size": 12, "schedule": 120, "length": "50 km"}
    network = {
        "id": "N",
        "fluid": "CO2",
        "temperature": "25 degC",
        "nodes": [
            {"id": "A", "pressure": "150 bara"},
            {"id": "B"},
            {"id": "C", "demand": "70 kg/s"},
        ],
        "lines": [pipe | {"id": a + b, "from": a, "to": b} for a, b in ("AB", "BC")],
    }
    result = checked(tmp_path, networks=[network])
    assert result.code == 2
    assert "density changes by more than 0.5 %" in result.stdout

    record = checked(tmp_path, networks=[network | {"phase": "gas"}]).record
    outlet = record["lines"][-1]["cases"][0]["metrics"]["outlet_pressure"]
    assert outlet == pytest.approx(checker.solve(**FORWARDS)["outlet_pressure"], rel=1e-4)


@pytest.mark.parametrize(("knudsen", "status"), [(0.008, "solved"), (0.012, "not-evaluated")])
def test_a_rarefied_gas_is_not_evaluated(tmp_path, knudsen, status):
    # The mean free path is (mu / p) root(pi R T / (2 M)).
    pressure = 1.8e-5 * math.sqrt(math.pi * 8.3145 * 300 / (2 * 0.028)) / (knudsen * 0.01)
    line = {
        "id": "L",
        "fluid": {"molar_mass": "28 g/mol", "gamma": 1.4, "viscosity": "0.018 cP"},
        "inner_diameter": "10 mm",
        "length": "1 m",
        "temperature": "300 K",
        "flow": "1e-7 kg/s",
        "outlet_pressure": f"{pressure} Pa(a)",
    }
    result = checked(tmp_path, lines=[line])
    assert result.record["lines"][0]["cases"][0]["status"] == status
    assert ("Knudsen" in result.stdout) == (status != "solved")
