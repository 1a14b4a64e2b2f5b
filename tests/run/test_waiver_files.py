"""Which waiver files apply, what is refused in them, and what is said of idle waivers."""

import hashlib

import pytest

from tests.support.cli import linegate
from tests.support.specs import gas_line, write_spec, write_yaml
from tests.support.waiving import LAST_DAY, check, check_json, states, waiver, write_package

pytestmark = pytest.mark.usefixtures("no_advice")


def check_project(folder, *arguments):
    return linegate(folder, "check", *arguments, "--as-of", LAST_DAY, "--format", "json")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        *(({key: None}, f"{key} is missing") for key in waiver()),
        ({"reason": "TBD"}, 'reason "TBD" is only a placeholder'),
        ({"approved_by": " "}, "approved_by is empty"),
        ({"expires": "never"}, 'expires "never" is not a date'),
        ({"expires": "06/07/2027"}, "is not a date"),
        ({"expires": "2027-02-30"}, "is not a date"),
        ({"accepted": 12}, 'accepted "12"'),
        ({"accepted": "12 kg/s"}, 'accepted "12 kg/s"'),
        ({"accepted": "inf m/s"}, 'accepted "inf m/s"'),
        ({"cases": []}, "cases is empty"),
        ({"case": "peak"}, 'unknown key "case"'),
        ({"rule": "not-choked"}, "accepted would bound nothing"),
    ],
)
def test_a_bad_waiver_is_an_error_and_waives_nothing(tmp_path, changes, message):
    write_package(tmp_path, waiver(**changes))
    run = check_json(tmp_path)
    [problem] = run.record["problems"]
    assert (run.code, run.record["lines"][0]["outcome"]) == (2, "fail")
    assert (problem["file"], message in problem["message"]) == ("w.yaml", True)
    assert problem["line"] >= 3


@pytest.mark.parametrize("extra", ["  cases:\n", "  cases: null\n", "  accepted: 99 m/s\n"])
def test_blank_cases_and_a_repeated_key_do_not_widen_a_waiver(tmp_path, extra):
    write_package(tmp_path, waiver())
    (tmp_path / "w.yaml").write_text((tmp_path / "w.yaml").read_text() + extra)
    assert check(tmp_path).code == 2


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("version: 1\nwaivers:\n", 0),
        ("version: 1\nwaivers: []\n", 0),
        ("waivers: []\n", 2),
        ("version: 1\n", 2),
        ("version: 1\nwaivers: {line: L-1}\n", 2),
        ("version: 1\nwaivers: [L-1]\n", 2),
    ],
)
def test_a_file_may_have_no_waivers_left_but_must_keep_its_form(tmp_path, text, code):
    write_package(tmp_path, rule={"max": "30 m/s"})
    (tmp_path / "w.yaml").write_text(text)
    run = check(tmp_path)
    assert (run.code, run.stderr) == (code, "")


def test_a_comma_that_cuts_a_reason_short_is_explained(tmp_path):
    write_package(tmp_path)
    (tmp_path / "w.yaml").write_text("version: 1\nwaivers: [{reason: Start-up, twice a year}]")
    assert "put text that has a comma in quotes" in check(tmp_path).stdout


def test_a_missing_file_is_an_error(tmp_path):
    write_package(tmp_path, waiver())
    assert check(tmp_path, "--waivers", "gone.yaml").code == 2
    write_yaml(tmp_path / "linegate.yaml", waivers=["gone.yaml"])
    assert "linegate.yaml:3:3: error" in check(tmp_path).stdout


def test_a_waiver_file_alone_is_not_a_pass(tmp_path):
    write_package(tmp_path, waiver())
    assert check_project(tmp_path, "w.yaml").code == 2


@pytest.mark.parametrize(
    ("listed", "arguments"),
    [([], []), (["w.yaml"], ["a.yaml"]), (["w.yaml"], ["--waivers", "./w.yaml"])],
)
def test_found_listed_and_named_files_apply_and_are_hashed_once(tmp_path, listed, arguments):
    write_package(tmp_path, waiver())
    write_yaml(tmp_path / "linegate.yaml", rules=["pack.yaml"], waivers=listed)
    run = check_project(tmp_path, *arguments, "--strict")
    digest = hashlib.sha256((tmp_path / "w.yaml").read_bytes()).hexdigest()
    hashed = [file for file in run.record["inputs"] if file["path"] == "w.yaml"]
    assert (run.code, hashed) == (0, [{"path": "w.yaml", "role": "waivers", "sha256": digest}])


@pytest.mark.parametrize(
    ("changes", "message", "mend"),
    [
        ({"line": "L-11"}, 'there is no line "L-11"', 'did you mean "L-1"?'),
        ({"rule": "sped"}, 'has a rule "sped"', 'did you mean "speed"?'),
        ({"cases": ["desing"]}, 'has no case "desing"', 'did you mean "design"?'),
        ({}, "finds nothing to waive", "remove the waiver"),
    ],
)
def test_an_unused_waiver_warns(tmp_path, changes, message, mend):
    write_package(tmp_path, waiver(**changes), rule={"max": "30 m/s"})
    run = check_json(tmp_path)
    [problem] = run.record["problems"]
    assert (run.code, states(run), problem["mend"]) == (0, ["unused"], mend)
    assert message in problem["message"]
    assert check(tmp_path, "--strict").code == 1


def test_a_mistyped_case_beside_a_good_one_warns(tmp_path):
    write_package(tmp_path, waiver(cases=["design", "peek"]))
    run = check_json(tmp_path)
    assert states(run) == ["applied"]
    assert 'has no case "peek"' in run.record["problems"][0]["message"]


def test_a_partial_run_is_silent_on_other_lines_but_not_on_unknown_ones(tmp_path):
    elsewhere = waiver(line="L-2", expires="2020-01-01")
    write_package(tmp_path, waiver(), elsewhere, waiver(line="X-9"))
    write_spec(tmp_path / "b.yaml", gas_line(id="L-2"))
    write_yaml(tmp_path / "linegate.yaml", rules=["pack.yaml"], waivers=["w.yaml"])
    part = check_project(tmp_path, "a.yaml")
    assert states(part) == ["applied", "not-checked", "unused"]
    assert ["X-9" in problem["message"] for problem in part.record["problems"]] == [True]
    assert states(check_project(tmp_path)) == ["applied", "expired", "unused"]
