"""What a newcomer could misread in the terminal."""

import re

from checker import check
from checker.render.failures import failures_first, leading, worst_check
from tests.support.cli import linegate
from tests.support.reported_circuits import lift, written
from tests.support.specs import INLET_VELOCITY, gas_line, velocity_rule, write_pack, write_spec

LIST = """Line No.,Size,Fluid Code,Class,Oper. Press (barg),Oper. Temp (°C),Design Press (barg),\
Design Temp (°C)
IA-1,"2, 3",diesel,A1,7,AMB,10,65
SPARE-2,,,,,,,
"""
AIR = """version: 1
networks:
  - id: air
    fluid: air
    temperature: 30 degC
    schedule: 40
"""


def test_a_missing_length_hides_no_margin_and_is_said_once(tmp_path, monkeypatch):
    lines = gas_line(id="slow", length=None), gas_line(id="fast", length=None, flow="1.5 kg/s")
    write_spec(tmp_path / "a.yaml", *lines)
    write_pack(tmp_path / "p.yaml", velocity_rule(max=f"{2 * INLET_VELOCITY} m/s"))
    monkeypatch.chdir(tmp_path)
    slow, fast = check(["a.yaml"], rules=["p.yaml"]).lines
    assert worst_check(slow.governing).rule == "length-known"
    assert [round(leading(line)[1].margin, 3) for line in (slow, fast)] == [0.5, 0.25]
    assert failures_first(fast) < failures_first(slow)
    command = ("check", "a.yaml", "--rules", "p.yaml")
    assert "WARN  2 lines  slow, fast\n" in linegate(tmp_path, *command).stdout
    assert linegate(tmp_path, *command, "--all").stdout.count("length-known") == 2
    sizes = linegate(tmp_path, "size", "slow", "a.yaml", "--rules", "p.yaml").stdout
    assert "to spare" in sizes
    assert "The line has no length" in sizes


def test_only_the_assumptions_that_a_check_needs_hold_a_line_back(tmp_path):
    (tmp_path / "list.csv").write_text(LIST, "utf-8")
    command = ("check", "list.csv", "--rules", "pressure-design")
    said = linegate(tmp_path, *command).stdout
    assert "IA-1  design (and 1 more case)" in said
    assert "  inputs-confirmed  AMB is taken as 20 °C and ATM as 0 barg\n" in said
    assert "Deleted or reserved in the list: 1 row (SPARE-2)." in said
    asked = linegate(tmp_path, "gaps", *command[1:], "-o", "out/a.xlsx").stdout
    assert re.findall(r"(\w+): \d+ question", asked) == ["Assumptions", "Words"]
    (tmp_path / "linegate.yaml").write_text("version: 1\nassume: [ambient]\n")
    assert linegate(tmp_path, *command).code == 0
    assert "a usual schedule is assumed" in linegate(tmp_path, "check", "list.csv").stdout


def test_a_warning_that_repeats_a_failure_takes_one_line(tmp_path):
    written(tmp_path, lift({"npsh_required": "11 m"}))
    (tmp_path / "linegate.yaml").unlink(missing_ok=True)
    command = ("check", "--rules", "default")
    said = linegate(tmp_path, *command).stdout
    assert "    the same cause warns on npsh-margin, npsh-ratio\n" in said
    assert "npsh-ratio (warn)" not in said
    assert "npsh-ratio (warn)" in linegate(tmp_path, *command, "--all").stdout


def test_a_network_with_no_solution_says_why_all_of_it_fails(tmp_path):
    (tmp_path / "a.yaml").write_text(
        AIR + "    nodes: [{id: a, pressure: 7 barg}, {id: b}, {id: c, demand: 9000 kg/h}]\n"
        "    lines:\n"
        "      - {id: L1, from: a, to: b, size: 8, length: 30 m}\n"
        "      - {id: L2, from: b, to: c, size: 1, length: 60 m}\n"
    )
    said = linegate(tmp_path, "check").stdout
    assert 'no solution in case "design", so all of its lines count as failed.' in said
    assert "2 lines (2 cases): 2 failed" in said


def test_closed_equipment_alone_is_no_pass(tmp_path):
    spec = (
        AIR + "    nodes: [{id: a, pressure: 3 barg}, {id: b, pressure: 2.9 barg}]\n"
        "    equipment: [{id: V, kind: control-valve, from: a, to: b, kv: 10, closed: true}]\n"
    )
    (tmp_path / "a.yaml").write_text(spec)
    run = linegate(tmp_path, "check")
    assert (run.code, "nothing was checked: every item" in run.stdout) == (2, True)
    (tmp_path / "a.yaml").write_text(spec + "    cases: {shut: {}, open: {V: {closed: false}}}\n")
    assert linegate(tmp_path, "check").code == 0


def test_a_rule_of_ones_own_that_matches_nothing_is_named(tmp_path):
    write_spec(tmp_path / "a.yaml", gas_line())
    idle = velocity_rule(id="cooling", max="2 m/s", when={"phase": "liquid"})
    write_pack(tmp_path / "p.yaml", velocity_rule(max="99 m/s"), idle)
    said = linegate(tmp_path, "check", "a.yaml", "--rules", "p.yaml", "--rules", "default@1").stdout
    assert "\n  Your rules that matched nothing: 1 (cooling).\n" in said
