"""The short end-to-end set, on each supported Python and on the lowest declared libraries."""

import shlex
import shutil
import subprocess

import pytest
from packaging.version import Version

from tests.manual.reader import Reader
from tests.support.cli import REPOSITORY
from tests.support.installing import (
    SUPPORTED,
    UV,
    Venv,
    build_wheel,
    copy_source,
    lowest_libraries,
    pinned_libraries,
)
from tests.support.records import RELEASED, SAMPLE

SETUPS = [(python, "tested") for python in SUPPORTED] + [(SUPPORTED[0], "lowest")]


def setups():
    for route in ("wheel", "git_url"):
        for python, libraries in SETUPS:
            name = f"{python}-{libraries}-{route}"
            group = pytest.mark.xdist_group(name)  # so that only one worker installs it
            yield pytest.param((python, libraries, route), id=name, marks=group)


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    return copy_source(tmp_path_factory.mktemp("source"))


@pytest.fixture(scope="module", params=list(setups()))
def installed(request, tmp_path_factory, source):
    python, libraries, route = request.param
    folder = tmp_path_factory.mktemp("installed")
    venv = Venv.create(folder / "venv", python, pip=route == "git_url")
    if libraries == "tested":
        name, wanted, floors = "linegate[tested]", pinned_libraries(python), []
    else:
        name, wanted = "linegate", lowest_libraries()
        floors = [f"{library}=={version}" for library, version in wanted.items()]
    if route == "wheel":
        wheel = f"{name} @ {build_wheel(source, folder).as_uri()}"
        subprocess.run([*UV, "pip", "install", "--python", venv.folder, wheel, *floors], check=True)
    else:
        url = f"{name} @ git+file://localhost{source}"
        venv.install(folder, shlex.join(["pip", "install", url, *floors]))
    found = venv.libraries()
    assert all(Version(found[name]) == Version(version) for name, version in wanted.items())
    assert libraries == "lowest" or found.keys() == wanted.keys(), "run scripts/pin-libraries"
    return venv


def test_the_quick_start_runs_to_its_end(installed, tmp_path):
    text = (REPOSITORY / "README.md").read_text(encoding="utf-8")
    assert Reader(tmp_path, installed.folder / "bin").follow(text) == []
    assert list(tmp_path.glob("**/design.pdf.prepared.*.sig"))


def test_the_manual_comes_with_it(installed, tmp_path):
    installed.run(tmp_path, "linegate manual")
    html = (tmp_path / "linegate-manual.html").read_text(encoding="utf-8")
    assert "Check a pump circuit" in html and "data:image/png" in html


def test_the_selftest_passes(installed, tmp_path):
    assert installed.run(tmp_path, "linegate selftest").splitlines()[-1].startswith("PASS")


def test_the_example_package_with_its_networks_passes(installed, tmp_path):
    shutil.copytree(REPOSITORY / "specs", tmp_path / "specs")
    command = "linegate check specs --strict --as-of 2026-12-18 --report report.html"
    assert "4 networks" in installed.run(tmp_path, command)
    assert "<svg" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_mistyped_option_is_explained(installed, tmp_path):
    assert "add --help" in installed.run(tmp_path, "linegate check --strcit", expect=2)


def test_the_records_of_earlier_releases_verify(installed, tmp_path):
    installed.run(shutil.copytree(SAMPLE, tmp_path / "sample"), "linegate verify record.json")
    plant = shutil.copytree(RELEASED, tmp_path / "plant")
    installed.run(plant, "linegate verify records/all-packs.json")
    for name in ("plant.json", "plant.pdf"):
        command = f"linegate verify records/{name} --signers records/allowed_signers"
        assert "checked by checker@example.com" in installed.run(plant, command)
