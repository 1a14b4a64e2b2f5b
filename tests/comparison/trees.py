"""A copy of linegate's source, and what it gives for each scenario."""

import hashlib
import os
import pickle
import re
import subprocess
import sys
import tomllib
import zlib
from contextlib import suppress
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir

WORKING_TREE = Path(__file__).resolve().parents[2]
_WORKER = Path(__file__).with_name("worker.py")
_SETTINGS = {
    "COLUMNS": "100",
    "OPENBLAS_NUM_THREADS": "1",
    "PYDANTIC_DISABLE_PLUGINS": "__all__",
    "PYTHONHASHSEED": "0",
    "PYTHONUTF8": "1",
    # With these a scenario's commit has the same name in every run, so git fields compare too.
    "GIT_CONFIG_GLOBAL": os.devnull,
    "GIT_CONFIG_NOSYSTEM": "1",
    "GIT_CEILING_DIRECTORIES": gettempdir(),
    **{
        f"GIT_{role}_{part}": value
        for role in ("AUTHOR", "COMMITTER")
        for part, value in (
            ("NAME", "Process engineer"),
            ("EMAIL", "engineer@example.com"),
            ("DATE", "2026-01-01T00:00:00Z"),
        )
    },
}
_INHERITED = ("PATH", "HOME", "TMPDIR", "LD_LIBRARY_PATH", "DYLD_FALLBACK_LIBRARY_PATH")


class CannotCompareError(Exception):
    pass


@dataclass
class Tree:
    name: str
    folder: Path
    store: Path  # a file of outputs for each scenario that has been run

    @classmethod
    def of_revision(cls, revision):
        commit = _git("rev-parse", "--verify", f"{revision}^{{commit}}").decode().strip()
        caches = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache").resolve()
        cache = caches / "linegate-comparison" / commit
        if not (cache / "tree").exists():
            _export(commit, cache / "tree")
        store = cache / _circumstances(cache / "tree")
        store.mkdir(exist_ok=True)
        return cls(revision, cache / "tree", store)

    def run(self, scenarios):
        jobs = {str(self.store / scenario.key): scenario.job for scenario in scenarios}
        jobs = {target: job for target, job in jobs.items() if not Path(target).exists()}
        if not jobs:
            return
        print(f"Running {len(jobs)} scenarios on {self.name}", end="", file=sys.stderr, flush=True)
        start = _processor_time()
        with TemporaryDirectory() as site:
            self.declare_version(Path(site))
            environment = {name: os.environ[name] for name in _INHERITED if name in os.environ}
            environment |= _SETTINGS | {"PYTHONPATH": f"{self.folder}{os.pathsep}{site}"}
            command = [sys.executable, "-P", _WORKER, self.folder]
            done = subprocess.run(command, input=pickle.dumps(jobs), env=environment, check=False)
        print(f": {_processor_time() - start:.0f} s of processor time", file=sys.stderr)
        if done.returncode:
            raise CannotCompareError(f"the run on {self.name} ended with code {done.returncode}")

    def outputs(self, scenario):
        """For each command, the bytes of its exit code, streams and files, by name."""
        return pickle.loads(zlib.decompress((self.store / scenario.key).read_bytes()))

    def declare_version(self, site):
        """Or a revision would put the number of the installed release on its records."""
        if version := _project(self.folder).get("version"):
            folder = site / f"linegate-{version}.dist-info"
            folder.mkdir()
            (folder / "METADATA").write_text(f"Name: linegate\nVersion: {version}\n")


def _git(*arguments):
    done = subprocess.run(["git", *arguments], cwd=WORKING_TREE, capture_output=True, check=False)
    if done.returncode:
        raise CannotCompareError(f"git {' '.join(arguments)}: {done.stderr.decode().strip()}")
    return done.stdout


def _project(folder):
    return tomllib.loads((folder / "pyproject.toml").read_text("utf-8"))["project"]


def _export(commit, target):
    target.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=target.parent) as scratch:
        draft = Path(scratch) / "tree"
        draft.mkdir()
        subprocess.run(["tar", "-x", "-C", draft], input=_git("archive", commit), check=True)
        with suppress(OSError):  # another run was first
            draft.rename(target)


def _circumstances(folder):
    """A digest of all that the outputs depend on, beside the commit and the scenario."""
    names = [re.match(r"[\w.-]+", each)[0] for each in _project(folder)["dependencies"]]
    libraries = [
        (name, each.version) for name in names for each in metadata.distributions(name=name)
    ]
    settings = {name: value for name, value in _SETTINGS.items() if "CEILING" not in name}
    facts = (sys.version, libraries, settings, _WORKER.read_bytes())
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]


def _processor_time():
    times = os.times()
    return times.children_user + times.children_system
