import re

import pytest

from tests.support.cli import linegate
from tests.support.specs import (
    FAILING,
    WARNING,
    gas_line,
    velocity_rule,
    write_pack,
    write_spec,
    write_yaml,
)


@pytest.fixture
def too_fast(tmp_path):
    """With no length the velocity is the inlet's, 11.34 m/s or 37.21 ft/s."""
    write_spec(tmp_path / "a.yaml", gas_line(length=None))
    write_pack(tmp_path / "house.yaml", velocity_rule(max="30 ft/s"))
    return tmp_path


def test_a_pass_says_only_what_was_not_checked(tmp_path):
    write_spec(tmp_path / "a.yaml", gas_line(), gas_line(id="L-2", skip="Normally no flow"))
    assert linegate(tmp_path, "check") == (
        0,
        "Not checked\n  Skipped, as the input says: 1 case (L-2 design).\n\n"
        "PASS  2 lines (2 cases): 1 passed, 1 skipped\n",
        "",
    )


def test_a_failure_names_line_case_place_rule_value_and_limit(too_fast):
    lines = linegate(too_fast, "check", "--rules=house.yaml", "--units=us").stdout.splitlines()
    assert lines[0] == "FAIL  L-1  design  a.yaml:3"
    assert lines[1].startswith("  speed  37.21 ft/s, limit 30 ft/s (24% over)")
    assert lines[-1] == "FAIL  1 line (1 case): 1 failed"


def test_the_projects_units_hold_unless_others_are_asked_for(too_fast):
    write_yaml(too_fast / "linegate.yaml", units="us", rules=["house.yaml"])
    assert "37.21 ft/s" in linegate(too_fast, "check").stdout
    assert "11.34 m/s" in linegate(too_fast, "check", "--units=si").stdout


def test_a_problem_gives_file_line_column_and_mend(tmp_path):
    (tmp_path / "a.yaml").write_text("version: 1\nlines:\n  - id: L-1\n    inlet_pressure: 7 bar\n")
    output = linegate(tmp_path, "check").stdout
    assert re.search(r"^a.yaml:4:21: error: .*gauge or absolute\n  .*7 barg", output, re.MULTILINE)
    assert output.splitlines()[-1].startswith("INCOMPLETE  1 line (1 case): 1 not evaluated; ")


def test_a_strict_failure_says_that_warnings_caused_it(tmp_path):
    write_spec(tmp_path / "a.yaml", gas_line(**WARNING))
    assert linegate(tmp_path, "check", "--strict").stdout.endswith("fail under --strict\n")


@pytest.mark.parametrize(
    "text", ["x\nPASS  all", "\x1b[2J", "::error::x", "##[error]x", "x\u2028y"]
)
def test_users_text_cannot_forge_a_verdict_or_a_log_command(tmp_path, text):
    write_spec(tmp_path / f"{text}.yaml", gas_line(id=text, **FAILING), gas_line(**{text: 1}))
    write_spec(tmp_path / "PASS  b.yaml", gas_line(id="L-2", flow=text), gas_line(id="L-3"))
    pack = write_pack(tmp_path / "house.yaml", velocity_rule(), velocity_rule(id=text, max="1 m/s"))
    run = linegate(tmp_path, "check", "--rules", pack)
    lines = run.stdout.split("\n")
    assert lines[-2].startswith("INCOMPLETE")
    assert all(line.isprintable() for line in lines)
    assert not any(line.lstrip().startswith(("PASS", "::")) or "##[" in line for line in lines)
