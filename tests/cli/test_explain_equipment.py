import re

import pytest

from tests.support.cli import linegate
from tests.support.reported_circuits import lift, without_lines, written


def explain(folder, networks, *arguments):
    written(folder, *networks)
    return linegate(folder, "explain", *arguments)


@pytest.mark.parametrize("name", ["P-1", "p-1", "feed/P-1"])
def test_it_shows_a_pumps_inputs_state_working_and_checks(tmp_path, name):
    run = explain(tmp_path, [lift()], name)
    assert (run.code, run.stderr) == (0, "")
    for pattern in (
        r"State +running",
        r"Curve +60 m at 0 m3/h; 52 m at 40 m3/h; 40 m at 60 m3/h",
        r"Assumptions",
        r"gives NPSHa = 9.9932 m",
        r"PASS +npsh-required +9.993 m, minimum 3 m",
    ):
        assert re.search(pattern, run.stdout), pattern
    assert run.stdout.endswith("PASS  feed/P-1: design pass\n")


def test_one_case_is_shown_and_the_outcome_is_of_them_all(tmp_path):
    network = lift(cases={"normal": {}, "shut": {"FV-1": {"closed": True}}})
    run = explain(tmp_path, [network], "P-1", "--case", "normal")
    assert (run.code, "stalled" in run.stdout) == (0, False)
    assert run.stdout.endswith("FAIL  feed/P-1: normal pass, shut fail\n")
    run = explain(tmp_path, [network], "P-1", "--case", "shutt")
    assert (run.code, 'did you mean "shut"' in run.stderr) == (2, True)


def test_an_id_that_two_networks_have_needs_its_network(tmp_path):
    networks = [without_lines(), without_lines() | {"id": "other"}]
    run = explain(tmp_path, networks, "PCV-1")
    assert (run.code, "as in bare/PCV-1" in run.stderr) == (2, True)
    run = explain(tmp_path, networks, "other/PCV-1")
    assert (run.code, run.stdout.startswith("Regulator other/PCV-1")) == (0, True)


def test_an_unknown_name_gets_the_nearest(tmp_path):
    run = explain(tmp_path, [lift()], "FV-2")
    assert (run.code, 'did you mean "FV-1"' in run.stderr) == (2, True)


@pytest.mark.parametrize("fault", [{"kind": "turbine"}, {"speed": "fast"}])
def test_only_errors_of_its_own_network_matter(tmp_path, fault):
    networks = [lift(fault), without_lines()]
    run = explain(tmp_path, networks, "P-1")
    assert (run.code, *fault.values()) == (2, re.search("turbine|fast", run.stdout + run.stderr)[0])
    assert explain(tmp_path, networks, "PCV-1").code == 0


def test_a_line_that_passes_says_that_its_pump_fails(tmp_path):
    run = explain(tmp_path, [lift({"npsh_required": "11 m"})], "L-1")
    assert re.search(r"FAIL +P-1 +design +npsh-required", run.stdout)
    assert run.stdout.endswith("its network fails at 1 item of equipment\n")
