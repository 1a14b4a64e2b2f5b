from dataclasses import FrozenInstanceError

import pytest

import checker
from checker.render.terminal.check import render_text
from checker.result.lines import LineResult
from checker.result.run import Counts
from checker.run import lines
from tests.support.specs import (
    BEYOND_CHOKE,
    FAILING,
    WARNING,
    gas_line,
    velocity_rule,
    write_pack,
    write_spec,
    write_yaml,
)

pytestmark = pytest.mark.usefixtures("no_advice")


@pytest.fixture
def mixed(tmp_path):
    return write_spec(
        tmp_path / "a.yaml",
        gas_line(
            id="passes",
            cases={"idle": {"skip": "No flow"}, "low": {"flow": "0.5 kg/s"}, "high": {}},
        ),
        gas_line(id="warns", **WARNING),
        gas_line(id="fails", cases={"normal": {}, "peak": FAILING, "upset": {"flow": "4 kg/s"}}),
        gas_line(id="chokes", **BEYOND_CHOKE),
        gas_line(id="bad", cases={"normal": {}, "peak": {"flwo": "1 kg/s"}}),
        gas_line(id="idle", skip="No flow"),
    )


def test_each_line_counts_under_its_worst_case(mixed):
    result = checker.check(mixed)
    assert result.counts == Counts(
        lines=6, cases=11, passed=1, warned=1, failed=2, waived=0, not_evaluated=1, skipped=1
    )
    assert [(line.outcome, line.governing.name) for line in result.lines] == [
        ("pass", "high"),
        ("warn", "design"),
        ("fail", "upset"),
        ("fail", "design"),
        ("not-evaluated", "normal"),
        (None, "design"),
    ]


def test_findings_are_all_the_checks_that_did_not_pass_worst_first(mixed):
    result = checker.check(mixed)
    checks = [check for line in result.lines for case in line.cases for check in case.checks]
    found = [finding.check for finding in result.findings]
    assert sorted(map(id, found)) == sorted(id(c) for c in checks if c.outcome != "pass")
    ranks = [(check.outcome != "fail", check.margin) for check in found]
    assert ranks == sorted(ranks)


def test_the_terminal_builds_only_the_lines_that_it_prints(mixed, monkeypatch):
    built = []

    def recorded(**fields):
        built.append(fields["id"])
        return LineResult(**fields)

    monkeypatch.setattr(lines, "LineResult", recorded)
    result = checker.check(mixed)
    assert built == []
    render_text(result, result.units)
    assert sorted(built) == ["chokes", "fails", "warns"]


def test_a_result_cannot_be_changed(mixed):
    result = checker.check(mixed)
    with pytest.raises(FrozenInstanceError):
        result.verdict = "pass"
    with pytest.raises(TypeError):
        result.lines[0].governing.metrics["velocity"] = 0


def test_a_pack_in_the_folder_warns_until_it_is_loaded(tmp_path):
    write_spec(tmp_path / "a.yaml", gas_line())
    pack = write_pack(tmp_path / "house.yaml", velocity_rule())
    result = checker.check(tmp_path)
    assert result.verdict == "pass"
    assert [(p.severity, "not loaded" in p.message) for p in result.problems] == [("warning", True)]
    assert checker.check(tmp_path, rules=pack).problems == ()


def test_packs_that_are_asked_for_replace_the_projects(tmp_path):
    spec = write_spec(tmp_path / "a.yaml", gas_line())
    write_pack(tmp_path / "house.yaml", velocity_rule(max="5 m/s"))
    write_yaml(tmp_path / "linegate.yaml", rules=["house.yaml"])
    assert checker.check(spec).verdict == "fail"
    assert checker.check(spec, rules="default").verdict == "pass"


def test_excluded_files_are_on_record(tmp_path, monkeypatch):
    write_spec(tmp_path / "a.yaml", gas_line())
    write_spec(tmp_path / "old.yaml", gas_line(**FAILING))
    write_yaml(tmp_path / "linegate.yaml", exclude=["old.yaml"])
    monkeypatch.chdir(tmp_path)
    result = checker.check(".")
    assert (result.verdict, result.excluded) == ("pass", ("old.yaml",))
    assert "1 file excluded" in render_text(result, result.units)


def test_files_with_different_atmospheres_are_each_named(tmp_path, monkeypatch):
    write_spec(tmp_path / "coast.yaml", gas_line())
    write_spec(tmp_path / "hill.yaml", gas_line(id="L-2"), atmosphere="85 kPa")
    monkeypatch.chdir(tmp_path)
    coast, hill, _, volumes, _ = checker.check(".").reference_conditions
    assert coast.startswith("In coast.yaml") and "1.01325 bara" in coast
    assert hill.startswith("In hill.yaml") and "0.85 bara" in hill
    assert "scf at 60 °F and 14.696 psia" in volumes
