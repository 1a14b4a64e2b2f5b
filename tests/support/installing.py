"""Virtual environments outside the checkout, with linegate installed as a user would."""

import json
import os
import shutil
import subprocess
import sys
import tomllib
from functools import cache
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support.cli import REPOSITORY
from tests.support.revisions import commit

PROJECT = tomllib.loads((REPOSITORY / "pyproject.toml").read_text(encoding="utf-8"))["project"]
SUPPORTED = [
    version
    for classifier in PROJECT["classifiers"]
    if (version := classifier.removeprefix("Programming Language :: Python :: ")) != classifier
]
UV = (sys.executable, "-m", "uv", "--quiet")
_SHIPPED = ("pyproject.toml", "README.md", "action.yml", ".pre-commit-hooks.yaml")


@cache
def python_of(version):
    listing = subprocess.check_output([REPOSITORY / ".ci/pythons"], text=True)
    found = dict(line.split(" ", 1) for line in listing.splitlines())
    assert version in found, f"Python {version} is neither on PATH nor in pyenv"
    return found[version]


def lowest_libraries():
    return _versions(map(Requirement, PROJECT["dependencies"]))


def pinned_libraries(python):
    """Those of the extra `tested` that this system needs on that version of Python."""
    system = {"python_version": python, "python_full_version": f"{python}.0"}
    pins = map(Requirement, PROJECT["optional-dependencies"]["tested"])
    return _versions(pin for pin in pins if not pin.marker or pin.marker.evaluate(system))


def _versions(requirements):
    return {canonicalize_name(r.name): next(iter(r.specifier)).version for r in requirements}


def copy_source(folder):
    """A git repository of the work tree, so that changes are tested before they are committed."""
    for name in ("checker", "docs", "rules"):
        shutil.copytree(REPOSITORY / name, folder / name, ignore=shutil.ignore_patterns("*.pyc"))
    for name in _SHIPPED:
        shutil.copy(REPOSITORY / name, folder)
    commit(folder)
    return folder


def build_wheel(source, folder):
    subprocess.run([*UV, "build", "--wheel", "--out-dir", folder, source], check=True)
    [wheel] = folder.glob("*.whl")
    return wheel


class Venv:
    def __init__(self, folder):
        self.folder = Path(folder)

    @classmethod
    def create(cls, folder, python, *, pip=True):
        options = [] if pip else ["--without-pip"]
        subprocess.run([python_of(python), "-m", "venv", *options, folder], check=True)
        return cls(folder)

    def run(self, folder, script, *, expect=0, **variables):
        """What a shell prints with this environment activated."""
        path = f"{self.folder / 'bin'}{os.pathsep}{os.environ['PATH']}"
        done = subprocess.run(
            ["bash", "-eo", "pipefail", "-c", script],
            cwd=folder,
            env=os.environ | {"PATH": path, "LINEGATE_DEBUG": "1"} | variables,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        assert done.returncode == expect, f"{script}\nexited {done.returncode}:\n{done.stdout}"
        return done.stdout

    def install(self, folder, script, **variables):
        """An installer's own deprecations are not ours, and compiling whole libraries is slow."""
        self.run(folder, script, PYTHONWARNINGS="", PIP_COMPILE="0", **variables)

    def libraries(self):
        command = [*UV[:-1], "pip", "list", "--format=json", "--python", self.folder]
        listed = json.loads(subprocess.check_output(command))
        found = {canonicalize_name(item["name"]): item["version"] for item in listed}
        own = ("linegate", "pip", "setuptools")
        return {name: version for name, version in found.items() if name not in own}
