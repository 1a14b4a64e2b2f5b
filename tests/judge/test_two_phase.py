from math import pi, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import checker
from tests.support.specs import write_pack, write_spec, write_yaml
from tests.support.two_phase import (
    METHODS,
    after_trap,
    by_quality,
    checked,
    checks,
    flowline,
    metrics,
)

pytestmark = pytest.mark.usefixtures("no_advice")

BOTH = ("default", "two-phase")


def test_only_two_phase_rules_apply_on_the_density_without_slip(tmp_path):
    slow, fast = checked(tmp_path, flowline(length=None), flowline(size=3, length=None))
    volume = (4000 / 28 + 60000 / 800) / 3600
    pounds = 64000 / 3600 / volume / 16.01846
    erosion = checks(slow)["two-phase-erosion"]
    assert erosion["value"] == pytest.approx(volume / (pi / 4 * 0.15405**2), rel=1e-3)
    assert erosion["limit"] == pytest.approx(0.3048 * 100 / sqrt(pounds), rel=1e-4)
    assert slow["cases"][0]["phase"] == "two-phase"
    assert checks(slow).keys().isdisjoint({"gas-velocity", "mach", "liquid-velocity"})
    assert checks(fast)["two-phase-erosion"]["outcome"] == "fail"


def test_the_first_edition_cannot_pass_a_two_phase_line(tmp_path):
    (line,) = checked(tmp_path, flowline(), rules=["default@1"])
    assert checks(line)["rule-applies"]["outcome"] == "not-evaluated"


def test_a_flare_line_has_limits_of_its_own(tmp_path):
    short = {"service": "flare", "length": "2 m"}
    fair, fast = checked(tmp_path, flowline(size=3, **short), flowline(size=2, **short), rules=BOTH)
    assert fair["outcome"] == "pass"
    assert checks(fast)["two-phase-relief-momentum"]["outcome"] == "fail"


def test_a_rule_selects_by_flow_pattern(tmp_path):
    rule = {"id": "wavy", "title": "Wavy", "metric": "velocity", "max": "0.1 m/s", "source": "Own"}
    write_pack(tmp_path / "own.yaml", rule | {"when": {"flow_pattern": "stratified"}})
    wide, narrow = checked(tmp_path, flowline(size=20), flowline(size=4), rules=["own.yaml"])
    assert wide["cases"][0]["flow_pattern"] == "stratified"
    assert checks(wide)["wavy"]["outcome"] == "fail"
    assert "wavy" not in checks(narrow)


def test_slugs_warn_only_in_a_riser(tmp_path):
    riser, level = checked(tmp_path, flowline(length="30 m", rise="30 m"), flowline(), rules=BOTH)
    assert checks(riser)["riser-slugging"]["outcome"] == "warn"
    assert "riser-slugging" not in checks(level)


def test_a_fall_counts_in_full_against_the_design_pressure(tmp_path):
    # 100 m of the mixture weighs at least 2.9 bar, and of the liquid 7.8 bar; of the gas, 0.3.
    lines = (flowline(rise="-100 m", design_pressure=f"{limit} barg") for limit in (32, 38))
    low, high = checked(tmp_path, *lines)
    assert metrics(low)["outlet_pressure"] < 32e5
    assert checks(low)["design-pressure"]["outcome"] == "fail"
    assert checks(high)["design-pressure"]["outcome"] == "pass"


def test_a_choked_mixture_fails(tmp_path):
    (line,) = checked(tmp_path, by_quality(flow=None, outlet_pressure="0 barg", length="5 m"))
    assert checks(line)["not-choked"]["outcome"] == "fail"


def test_a_flashing_mixture_chokes_a_valve_sooner_than_a_gas(tmp_path):
    wet = {"upstream_pressure": "0.7 barg", "fittings": {"valve": {"kv": 200}}}
    (line,) = checked(tmp_path, after_trap(**wet))
    # Leung's omega from the steam tables: rho (x vfg + cp T p (vfg / hfg)^2), which is 7.9.
    omega = 107.5 * (0.0072 * 1.149 + 4230 * 385 * 151325 * (1.149 / 2.226e6) ** 2)
    assert checks(line)["valve-in-model"]["limit"] == pytest.approx(0.3 * omega**-0.45, rel=0.02)


def test_a_liquid_that_flashes_is_told_how_to_be_solved(tmp_path):
    hot = {"phase": None, "upstream_pressure": None, "upstream_temperature": None}
    hot |= {"outlet_pressure": None, "inlet_pressure": "1.1 barg", "temperature": "120 degC"}
    (line,) = checked(tmp_path, after_trap(**hot, rise="10 m"))
    assert line["outcome"] == "fail"
    assert "phase: two-phase" in checks(line)["solvable"]["message"]


@settings(max_examples=12)
@given(
    share=st.floats(0.8, 3),
    quality=st.floats(0.01, 0.3),
    rise=st.sampled_from([0, 0, 20, -20]),
    own=st.sampled_from(METHODS),
    size=st.sampled_from([4, 6, 8]),
)
def test_the_warning_names_just_the_methods_that_fail(tmp_path, share, quality, rise, own, size):
    line = by_quality(quality=quality, rise=f"{rise} m", size=size, method=own)
    drop = abs(metrics(checked(tmp_path, line)[0]).get("pressure_drop", 1e5))
    line["max_pressure_drop"] = f"{share * drop:.1f} Pa"
    found = checked(tmp_path, *(line | {"method": method} for method in METHODS))
    by_method = dict(zip(METHODS, map(checks, found), strict=True))
    failing = {
        method: {rule for rule, check in judged.items() if check["outcome"] == "fail"}
        for method, judged in by_method.items()
    }
    for method, judged in by_method.items():
        if "solvable" not in failing[method]:
            message = judged["method-spread"].get("message", "")
            parts = (part.split(" would fail under ") for part in message.split("; ") if part)
            named = {(rule, other) for rule, others in parts for other in others.split(", ")}
            assert named == {(r, m) for m in METHODS for r in failing[m] - failing[method]}


@pytest.mark.parametrize(
    "when",
    [
        {"flow_pattern": ["stratified", "intermittent", "annular", "bubbly"]},
        {"method_spread": {"min": 1}},
        {"choking_margin": {"min": "0 %"}},
    ],
)
def test_the_other_methods_work_out_the_slow_results_that_a_rule_reads(tmp_path, when):
    lines = [by_quality(quality=0.1, method=method) for method in METHODS]
    drops = [metrics(line)["pressure_drop"] for line in checked(tmp_path, *lines)]
    rule = {"id": "drop", "when": when, "metric": "pressure_drop", "source": "A test"}
    limit = f"{sum(sorted(drops)[-2:]) / 2:.1f} Pa"
    write_yaml(tmp_path / "pack.yaml", pack="own", rules=[rule | {"max": limit}])

    (line,) = checked(tmp_path, lines[drops.index(min(drops))], rules=["pack.yaml"])

    worst = METHODS[drops.index(max(drops))]
    assert checks(line)["method-spread"]["message"] == f"drop would fail under {worst}"


def test_a_failure_and_the_spread_can_be_waived(tmp_path):
    terms = {"reason": "Start-up only", "approved_by": "Lead engineer", "expires": "2030-01-01"}
    waivers = [
        {"line": "L-1", "rule": "two-phase-erosion", "accepted": "9 m/s", **terms},
        {"line": "L-2", "rule": "method-spread", **terms},
    ]
    write_yaml(tmp_path / "w.yaml", waivers=waivers)
    lines = (
        flowline(size=4, length="20 m"),
        flowline(method="homogeneous", max_pressure_drop="0.5 bar"),
    )
    found = checked(tmp_path, *lines, options=["--waivers", "w.yaml", "--as-of", "2027-01-01"])
    assert [line["outcome"] for line in found] == ["waived", "waived"]


def _doubts(folder, *lines):
    return [
        checks(line)["plausible-input"].get("message") or "" for line in checked(folder, *lines)
    ]


@pytest.mark.parametrize(
    "keys", [{"fluid": {"gas": "O2", "liquid": "water"}}, {"service": "oxygen"}]
)
def test_wet_oxygen_is_held_to_the_oxygen_curve(tmp_path, keys):
    write_spec(tmp_path / "a.yaml", flowline(design_pressure="15 MPa(a)", **keys))
    [case] = checker.check(tmp_path / "a.yaml", "oxygen").lines[0].cases
    [check] = [check for check in case.checks if check.rule.startswith("oxygen")]
    assert check.limit == 4.5  # the curve's value from 10 to 20 MPa


def test_wet_steam_does_not_escape_its_pack_in_silence(tmp_path):
    steam = by_quality(fluid="steam", quality=0.97, flow="2 t/h", temperature=None)
    warned = steam, after_trap(service="steam-main")
    plain = flowline(), after_trap(), steam | {"quality": 0.1}, steam | {"max_velocity": "30 m/s"}
    found = _doubts(tmp_path, *warned, *plain)
    assert all("escapes the steam pack" in text for text in found[: len(warned)])
    assert not any(found[len(warned) :])


def test_beggs_brill_is_doubted_on_a_fall_that_may_have_two_answers(tmp_path):
    fall = {"method": "beggs-brill", "rise": "-10 m"}
    flashing, two_flows, *plain = _doubts(
        tmp_path,
        after_trap(**fall),
        by_quality(**fall, flow=None, outlet_pressure="29.5 barg"),
        flowline(**fall),
        after_trap(rise="-10 m"),
        after_trap(method="beggs-brill", rise="10 m"),
    )
    assert "flashing fluid falls" in flashing
    assert "more than one flow" in two_flows
    assert not any(plain)
