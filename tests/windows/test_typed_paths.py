"""Paths as they are typed on Windows, in files and on the command line."""

import errno
import subprocess
from pathlib import Path

import pytest

from tests.support.cli import linegate
from tests.support.records import (
    attachments_of,
    replace_in,
    sample_in,
    verify_attachments,
    write_record,
)
from tests.support.specs import FAILING, gas_line, velocity_rule, write_pack, write_spec

pytestmark = pytest.mark.usefixtures("no_advice")


def test_a_file_may_name_paths_with_backslashes_in_any_case(tmp_path, monkeypatch):
    plant = sample_in(tmp_path / "plant")
    (plant / "Gate/base").mkdir(parents=True)
    (plant / "pack.yaml").rename(plant / "Gate/base/pack.yaml")
    (plant / "waivers.yaml").rename(plant / "Gate/waivers.yaml")
    (plant / "Gate/top.yaml").write_text("version: 1\npack: top\nextends: [BASE\\Pack.yaml]\n")
    write_spec(plant / "specs/old/a.yaml", gas_line(id="OLD"))
    replace_in(plant / "linegate.yaml", "[pack.yaml]", r"[.\gate\TOP.yaml]")
    replace_in(plant / "linegate.yaml", "[waivers.yaml]", r"[gate\Waivers.YAML]")
    replace_in(plant / "linegate.yaml", "[specs]", "[SPECS\\]\nexclude: [specs\\old]")
    record = write_record(plant)
    found = {file["path"] for file in record["inputs"]}
    assert found >= {"Gate/top.yaml", "Gate/base/pack.yaml", "Gate/waivers.yaml"}
    assert (record["excluded"], record["verdict"]) == (["specs/old/a.yaml"], "fail")
    assert linegate(plant, "verify", "RECORD.JSON").code == 0
    run = verify_attachments(tmp_path / "audit", attachments_of(plant, monkeypatch))
    assert run.code == 0, run.stdout + run.stderr


@pytest.fixture
def folder(tmp_path):
    write_spec(tmp_path / "my specs [1]/a.yaml", gas_line(id="A"))
    write_spec(tmp_path / "my specs [1]/B.YAML", gas_line(id="B", **FAILING))
    (tmp_path / "my specs [1]/~$list.xlsx").write_bytes(b"\x05owner")
    return tmp_path


@pytest.mark.parametrize(
    "typed", [r"my specs [1]\*.yaml", "MY SPECS [1]", "**/?.*", "my*/*", r'.\my specs [1]"']
)
def test_a_path_is_read_as_windows_reads_it(folder, typed):
    record = write_record(folder, typed)
    assert sorted(line["id"] for line in record["lines"]) == ["A", "B"]
    assert {line["file"] for line in record["lines"]} == {
        "my specs [1]/a.yaml",
        "my specs [1]/B.YAML",
    }
    assert record["verdict"] == "fail"
    assert linegate(folder, "verify", "rec*.json").code == 0


def test_a_wildcard_gives_an_option_every_file(folder):
    for name in "ab":
        write_pack(folder / f"packs/{name}.yaml", velocity_rule(id=f"rule-{name}"))
    replace_in(folder / "packs/b.yaml", "pack: ", "pack: b-")
    record = write_record(folder, "my*", "--rules", r"packs\*.yaml")
    assert record["run"]["rules"] == ["packs/a.yaml", "packs/b.yaml"]
    assert "rule-b" in linegate(folder, "rules", "list", "packs/*").stdout
    assert linegate(folder, "size", "my*/a.*").code == 0
    run = linegate(folder, "verify", "packs/*")
    assert (run.code, "matches 2 files" in run.stderr) == (2, True)


@pytest.mark.parametrize("command", [["check"], ["size"]])
@pytest.mark.parametrize("option", [[], ["--rules"], ["--waivers"]])
def test_a_wildcard_that_matches_nothing_never_passes(folder, command, option):
    run = linegate(folder, *command, "my specs [1]/a.yaml", *option, "none*.yaml")
    assert "none*.yaml" in run.stdout + run.stderr
    assert run.code == 2


def test_options_swallowed_by_a_closing_backslash_are_not_dropped(folder):
    run = linegate(folder, "check", r'.\my specs [1]" --strict')
    assert (run.code, "leave out the backslash" in run.stderr) == (2, True)


def test_a_workbook_that_excel_has_locked_says_so(tmp_path, monkeypatch):
    def locked(path):
        if path.suffix == ".xlsx":
            raise PermissionError(errno.EACCES, "Permission denied")
        return read(path)

    read = Path.read_bytes
    write_spec(tmp_path / "a.yaml", gas_line())
    (tmp_path / "list.xlsx").touch()
    monkeypatch.setattr(Path, "read_bytes", locked)
    run = linegate(tmp_path, "check")
    assert (run.code, "close it if it is open in Excel" in run.stdout) == (2, True)


def test_a_clone_with_crlf_and_no_links_is_clean_and_has_no_differences(tmp_path, monkeypatch):
    def git(*arguments):
        settings = ["-c", "user.name=a", "-c", "user.email=a@example.com"]
        command = ["git", *settings, "-c", "core.autocrlf=true", *arguments]
        subprocess.run(command, cwd=plant, check=True, capture_output=True)

    def refuse(*_):
        raise OSError(errno.EINVAL, "A required privilege is not held by the client")

    plant = sample_in(tmp_path / "plant")
    (plant / "pack.yaml").rename(tmp_path / "pack.yaml")
    replace_in(plant / "linegate.yaml", "[pack.yaml]", r"[..\pack.yaml]")
    (plant / "notes").symlink_to("linegate.yaml")
    (plant / "specs/~$list.xlsx").touch()
    for file in plant.rglob("*.yaml"):
        file.write_bytes(file.read_bytes().replace(b"\n", b"\r\n"))
    git("init")
    git("add", ".")
    git("commit", "-m", "a")
    (plant / "specs/~$list.xlsx").unlink()
    assert write_record(plant)["git"]["changed"] == ["../pack.yaml"]
    linked = linegate(plant, "diff", "HEAD", "--as-of=2026-03-04")
    monkeypatch.setattr(Path, "symlink_to", refuse)
    assert linegate(plant, "diff", "HEAD", "--as-of=2026-03-04") == linked
    assert (linked.code, "../pack.yaml is not kept" in linked.stdout) == (0, True)
