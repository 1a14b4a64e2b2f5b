"""`linegate rules`, and the pages that rest on it."""

import re

import pytest

from checker.judge.packs import load_rules
from tests.support.cli import REPOSITORY, linegate
from tests.support.specs import INLET_VELOCITY, gas_line, velocity_rule, write_pack, write_spec

SLOW, FAST = {"velocity": "30 m/s"}, {"velocity": "31 m/s"}
PRESSURE = {"formula": "design_pressure", "units": {"design_pressure": "barg"}, "result": "m/s"}


def run_examples(folder, examples, **changes):
    write_pack(folder / "house.yaml", velocity_rule(examples=examples, **changes))
    return linegate(folder, "rules", "test", "house.yaml")


def test_a_wrong_example_exits_1_with_its_place_and_both_outcomes(tmp_path):
    run = run_examples(tmp_path, {"pass": [SLOW, FAST]})
    line = (tmp_path / "house.yaml").read_text().splitlines().index("    - velocity: 31 m/s") + 1
    assert run.code == 1
    assert f"WRONG  speed  house.yaml:{line}:" in run.stdout
    assert "expected pass, got fail" in run.stdout


@pytest.mark.parametrize(
    ("outcome", "example", "changes"),
    [
        ("pass", SLOW, {"when": {"service": "air", "size": {"max": 2}, "not": {"case": "peak"}}}),
        ("fail", FAST | {"fluid": "N2"}, {"when": {"fluid": "nitrogen"}}),
        ("fail", FAST | {"method": "real gas"}, {"when": {"method": "real-gas"}}),
        ("fail", FAST | {"case": "a"}, {"when": {"not": {"case": "a", "service": "air"}}}),
        ("warn", SLOW, {"warn_max": "20 m/s"}),
        ("not-applicable", FAST | {"service": "steam"}, {"when": {"service": "air"}}),
        ("not-applicable", FAST | {"service": None}, {"when": {"service": "air"}}),
        ("not-applicable", {"mach": 2, "phase": "liquid"}, {"metric": "mach", "max": 1}),
        ("not-applicable", {"length": None}, {"metric": "resistance", "max": 1}),
        ("not-evaluated", {"mach": 0.1}, {}),
        ("not-evaluated", SLOW, {"max": PRESSURE}),
        ("pass", SLOW | {"design_pressure": "30 barg"}, {"max": PRESSURE}),
        ("pass", {"line": gas_line(id=None)}, {"max": f"{INLET_VELOCITY * 1.02} m/s"}),
        ("fail", {"line": gas_line()}, {"max": f"{INLET_VELOCITY} m/s"}),
        ("fail", {"line": gas_line(cases={"low": {}, "peak": {"flow": "3 kg/s"}})}, {}),
        ("not-applicable", {"line": gas_line()}, {"when": {"service": "air"}}),
    ],
)
def test_an_example_is_right_under_one_outcome_only(tmp_path, outcome, example, changes):
    assert run_examples(tmp_path, {outcome: [example]}, **changes).code == 0
    other = "fail" if outcome == "pass" else "pass"
    assert run_examples(tmp_path, {other: [example]}, **changes).code == 1


@pytest.mark.parametrize(
    ("example", "words"),
    [
        ({"velocty": "3 m/s"}, 'did you mean "velocity"'),
        ({"velocity": "3 bar"}, "m/s"),
        ({"velocity": ["3 m/s"]}, "single value"),
        (SLOW | {"phase": "gass"}, 'did you mean "gas"'),
        ({"line": "L-1"}, "mapping"),
        ({"line": gas_line(flow=None)}, "flow"),
        ({"line": gas_line(lenght="3 m")}, 'did you mean "length"'),
        ({"line": gas_line(flow="300 kg/s")}, "no solution"),
        ({"line": gas_line(skip="No flow")}, "skipped"),
    ],
)
def test_an_example_that_cannot_be_read_exits_2(tmp_path, example, words):
    run = run_examples(tmp_path, {"pass": [SLOW], "not-applicable": [example]})
    assert (run.code, run.stderr) == (2, "")
    assert re.search(r"house.yaml:\d\d:\d+: error", run.stdout)
    assert words in run.stdout


def test_nothing_tested_is_no_pass_even_beside_a_pack_that_passes(tmp_path):
    write_pack(tmp_path / "house.yaml", velocity_rule())
    run = linegate(tmp_path, "rules", "test", "default", "house.yaml")
    assert run.code == 2
    assert "nothing was tested\n  without examples: speed" in run.stdout


def test_inherited_examples_lapse_when_their_limit_changes(tmp_path):
    changes = {"id": "mach", "max": 0.35}, {"id": "gas-momentum", "title": "Momentum"}
    write_pack(tmp_path / "house.yaml", *changes, extends="default")
    run = linegate(tmp_path, "rules", "test", "house.yaml")
    assert (run.code, run.stdout.splitlines()[-1]) == (0, "  without examples: mach")


def test_every_default_rule_has_right_examples_on_both_sides(tmp_path):
    assert linegate(tmp_path, "rules", "test").code == 0
    for rule in load_rules([], tmp_path).rules:
        outcomes = {example.expected for example in rule.examples}
        assert not rule.metric or ("pass" in outcomes and outcomes & {"warn", "fail"})


@pytest.mark.parametrize("command", [["list"], ["show", "mach"], ["test"]])
def test_a_broken_pack_exits_2(tmp_path, command):
    write_pack(tmp_path / "house.yaml", {"id": "mac", "max": 1}, extends="default")
    run = linegate(tmp_path, "rules", *command, "--rules", "house.yaml")
    assert run.code == 2
    assert 'did you mean "mach"' in run.stdout + run.stderr


def test_list_prints_the_projects_rules_with_bands_origin_and_reason(tmp_path):
    off = {"id": "mach", "enabled": False, "reason": "Noise study"}
    write_pack(tmp_path / "house.yaml", off, extends="default")
    (tmp_path / "linegate.yaml").write_text("version: 1\nrules: [house.yaml]\n")
    listed = linegate(tmp_path, "rules", "list").stdout
    assert "mach  (default, changed by house)\n  Switched off: Noise study" in listed
    assert "0.5 psi/100 ft for inlet_pressure up to 100 psig, 2 psi/100 ft up to 1000" in listed


def test_show_names_the_rule_that_was_probably_meant(tmp_path):
    run = linegate(tmp_path, "rules", "show", "gas-velocty")
    assert run.code == 2
    assert 'did you mean "gas-velocity"' in run.stderr


def test_the_catalogue_is_not_stale(tmp_path):
    page = (REPOSITORY / "docs/reference/rules.md").read_text(encoding="utf-8")
    mend = "run: python -m checker.cli.generated"
    assert linegate(tmp_path, "rules", "catalogue").stdout == page, mend


@pytest.mark.parametrize(
    ("service", "warning"),
    [("Fuel Gas", None), ("utility-gas", None), ("flare", None), ("flair", '"flare"')],
)
def test_an_unknown_service_warns_with_the_nearest_known(tmp_path, service, warning):
    write_spec(tmp_path / "a.yaml", gas_line(service=service))
    run = linegate(tmp_path, "check", "--strict")
    assert run.code == (1 if warning else 0)
    assert not warning or ("service-known" in run.stdout and warning in run.stdout)


def test_a_service_misspelt_in_a_pack_shows_as_a_rule_that_matched_nothing(tmp_path):
    write_spec(tmp_path / "a.yaml", gas_line(service="brine"))
    rule = velocity_rule(when={"service": "birne"})
    write_pack(tmp_path / "house.yaml", rule, extends="default", services=["brine"])
    run = linegate(tmp_path, "check", "--rules", "house.yaml", "--strict", "--format", "json")
    matched = {rule["id"]: rule["cases_matched"] for rule in run.record["rules"]}
    assert (run.code, matched["speed"], matched["near-miss"]) == (2, 0, 1)
