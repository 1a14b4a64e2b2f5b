"""linegate beside a plain script and beside release 0.1.0, as whole processes. For Linux.

    python -m tests.benchmarks.plant [--repeats N] [--processor-time] [NAME...]

It exits 1 if a target is missed, or if the script does not fail the same cases. The release is
taken from git, and runs with the libraries that are installed now.
"""

import argparse
import compileall
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

from tests.benchmarks.packages import ONE_LINE, RULES, write_package, write_two_phase_package
from tests.comparison.trees import WORKING_TREE, CannotCompareError, Tree

EARLIER, EARLIER_COMMIT = "0.1.0", "736943e"
SCRIPT = [sys.executable, str(Path(__file__).with_name("plain_script.py")), "10000.yaml"]
CHECK = [sys.executable, "-m", "checker", "check"]
RULED = [*CHECK, "--rules", "rules.yaml"]
COMMANDS = {
    "script": SCRIPT,
    "imports": [sys.executable, "-c", "import numpy, yaml; from pydantic import BaseModel"],
    "terminal": [*RULED, "10000.yaml"],
    "record": [*RULED, "10000.yaml", "--report", "record.json"],
    "named": [*RULED, "named.yaml"],
    "two-phase": [*RULED, "two-phase.yaml"],
    "one-line": [*CHECK, "one.yaml"],
    "3000": [*RULED, "3000.yaml"],
    "30000": [*RULED, "30000.yaml"],
    "pdf": [*RULED, "1000.yaml", "--report", "report.pdf"],
    "html": [*RULED, "3000.yaml", "--report", "report.html"],
    "example-pdf": [*CHECK, "example", "--as-of", "2026-12-20", "--report", "example.pdf"],
}
COMMANDS |= {"start-up": COMMANDS["one-line"], "memory": COMMANDS["terminal"]}
# The most that each may take, over the same command of the earlier release. None may need more
# memory than that did.
AGAINST_EARLIER = {"html": 0.4, "example-pdf": 0.4, "start-up": 1, "memory": 1}
COMMANDS |= {f"{EARLIER} {name}": COMMANDS[name] for name in AGAINST_EARLIER}
TARGETS = {  # the most that each may take, over what
    "terminal": (0.33, "script"),
    "record": (0.6, "script"),
    "named": (2, "script"),
    "two-phase": (3, "terminal"),
    "one-line": (4, "imports"),
    "30000": (10, "3000"),
    "pdf": (10, "script"),
    **{name: (most, f"{EARLIER} {name}") for name, most in AGAINST_EARLIER.items()},
}
MOST_MEGABYTES = 1000


def measure(name, folder, *, processor_time=False):
    """Seconds, and peak memory in MB."""
    source = folder / EARLIER if name.startswith(EARLIER) else WORKING_TREE
    environment = os.environ | {"PYTHONPATH": str(source)}
    with (folder / f"{name}.out").open("w") as output:
        start = perf_counter()
        process = subprocess.Popen(COMMANDS[name], cwd=folder, stdout=output, env=environment)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        sys.exit(f"{name} exited with {process.returncode}")
    if processor_time:
        seconds = usage.ru_utime + usage.ru_stime
    return seconds, usage.ru_maxrss * 1024 / 1e6


def write_inputs(folder):
    (folder / "rules.yaml").write_text(RULES)
    (folder / "one.yaml").write_text(ONE_LINE)
    write_package(folder / "named.yaml", 10000, named=True)
    write_two_phase_package(folder / "two-phase.yaml", 10000)
    for count in (1000, 3000, 10000, 30000):
        write_package(folder / f"{count}.yaml", count)


def write_earlier_release(folder):
    """Its source and its example. Both trees are compiled, as an install would leave them."""
    try:
        tree = Tree.of_revision(EARLIER_COMMIT)
    except CannotCompareError as error:
        sys.exit(f"{error}; release {EARLIER} is taken from a clone's full history")
    shutil.copytree(tree.folder, folder / EARLIER)
    shutil.copytree(tree.folder / "specs", folder / "example")
    tree.declare_version(folder / EARLIER)
    for source in (folder / EARLIER, WORKING_TREE):
        compileall.compile_dir(source / "checker", quiet=1)


def same_failures(folder):
    lines = json.loads((folder / "record.json").read_text())["lines"]
    cases = {f"{line['id']} {case['name']}": case for line in lines for case in line["cases"]}
    ours = {name for name, case in cases.items() if case["outcome"] == "fail"}
    theirs = set((folder / "script.out").read_text().splitlines())
    print(f"{len(ours) / len(cases):.1%} of the cases fail; the two differ on {len(ours ^ theirs)}")
    return ours == theirs


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of {', '.join(TARGETS)}")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--processor-time", action="store_true", help="for a busy machine")
    options = parser.parse_args()
    chosen = options.names or list(TARGETS)
    runs = {name: [] for target in chosen for name in (TARGETS[target][1], target)}
    with TemporaryDirectory() as temporary:
        folder = Path(temporary)
        write_inputs(folder)
        if not AGAINST_EARLIER.keys().isdisjoint(chosen):
            write_earlier_release(folder)
        for _ in range(options.repeats):
            for name, measured in runs.items():
                measured.append(measure(name, folder, processor_time=options.processor_time))
        met = "record" not in runs or same_failures(folder)
    seconds = {name: median(run[0] for run in measured) for name, measured in runs.items()}
    memory = {name: max(run[1] for run in measured) for name, measured in runs.items()}
    for name in runs:
        row = f"{name:18}{seconds[name]:7.2f} s{memory[name]:6.0f} MB"
        if name in chosen:
            most, other = TARGETS[name]
            ratio = seconds[name] / seconds[other]
            is_met = ratio <= most
            if name == "30000":
                is_met &= memory[name] <= min(MOST_MEGABYTES, most * memory[other])
            if name in AGAINST_EARLIER:
                is_met &= memory[name] <= memory[other]
            row += f"  {ratio:5.2f} of {other}, target {most}{'' if is_met else '  MISSED'}"
            met &= is_met
        print(row)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
