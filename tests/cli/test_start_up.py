"""What a short run loads, which is most of its time."""

import subprocess
import sys

import pytest

SPEC = """
version: 1
lines:
  - {id: N2-1, fluid: %s, size: 4, schedule: 40, length: 500 m, flow: 1500 Nm3/h,
     inlet_pressure: 12.5 barg, temperature: 30 degC}
"""
CHECK_AND_LIST_MODULES = """
import sys
from checker.cli import main
sys.argv[1:] = ["check", "one.yaml"]
code = main()
print(*sys.modules)
sys.exit(code)
"""
SLOW_MODULES = {
    *("pint", "fluids", "scipy", "numpy.ma", "jinja2", "weasyprint", "openpyxl", "CoolProp"),
    *("checker.cli.diff", "checker.cli.verify", "checker.sizing.lines"),
    *("checker.read.line_lists.book", "checker.design.networks.networks"),
    *("checker.read.prose", "checker.run.unheeded.columns", "importlib.metadata"),
    *("checker.read.line_lists.cells", "checker.read.models.network", "checker.design.givens.case"),
}


@pytest.mark.parametrize(
    ("fluid", "is_named"),
    [("nitrogen", True), ("{molar_mass: 28 g/mol, viscosity: 0.018 cP, gamma: 1.4}", False)],
)
def test_a_plain_check_imports_none_of_the_slow_modules(tmp_path, fluid, is_named):
    (tmp_path / "one.yaml").write_text(SPEC % fluid)
    command = [sys.executable, "-c", CHECK_AND_LIST_MODULES]

    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)

    assert run.returncode == 0, run.stdout + run.stderr
    loaded = set(run.stdout.split())
    assert not loaded & SLOW_MODULES
    assert ("CoolProp.CoolProp" in loaded) == is_named


def test_the_help_loads_no_engine():
    script = "import sys; from checker.cli import main; main(['--help']); print(*sys.modules)"

    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)

    assert "Where to start" in run.stdout
    assert not set(run.stdout.split()) & {"numpy", "yaml", "checker.design.design"}


def test_the_quick_end_keeps_the_exit_code_and_what_libraries_do_at_exit():
    script = (
        "import atexit, checker.cli as cli\n"
        "cli.main = lambda: atexit.register(print, 'tidied', end='') and 2\n"
        "cli.command()"
    )

    run = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=False
    )

    assert (run.returncode, run.stdout) == (2, "tidied")


def test_pydantic_can_still_reach_all_of_its_module_for_plugins():
    script = (
        "import sys; from checker.cli import main; sys.argv[1:] = ['--version']; main()\n"
        "from pydantic.plugin._loader import PYDANTIC_ENTRY_POINT_GROUP, get_plugins\n"
        "print(PYDANTIC_ENTRY_POINT_GROUP, list(get_plugins()))"
    )

    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)

    assert run.stdout.endswith("pydantic []\n")
