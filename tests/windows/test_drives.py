"""Records whose inputs lie on several drives. Folders named C, D and E stand for the drives."""

import hashlib
import json
import re
import shutil
from pathlib import PureWindowsPath

import pytest

from checker.read import paths
from tests.support.cli import linegate
from tests.support.records import (
    append,
    attachments_of,
    replace_in,
    sample_in,
    verify_attachments,
    write_record,
)
from tests.support.specs import gas_line, velocity_rule, write_pack, write_spec

pytestmark = pytest.mark.usefixtures("no_advice")


@pytest.fixture
def plant(tmp_path, monkeypatch):
    depth = len(tmp_path.parts)

    def split_drive(path):
        if path.parts[:depth] == tmp_path.parts and path.parts[depth:][:1] in zip("CDE"):
            return f"{path.parts[depth]}:", path.parts[depth + 1 :]
        return path.drive, path.parts[1:]

    monkeypatch.setattr(paths, "split_drive", split_drive)
    monkeypatch.setattr(paths, "root_of", lambda drive: tmp_path / drive[0])
    for drive in "DE":
        (tmp_path / drive).mkdir()
    return sample_in(tmp_path / "C/jobs/plant")


def project_elsewhere(plant, top):
    write_spec(plant / "specs/north/a.yaml", gas_line(id="N"))
    write_spec(plant / "specs/south/a.yaml", gas_line(id="S"))
    append(plant / "linegate.yaml", "exclude: [specs/old]\n")
    return top / "D", [plant], "specs/south/a.yaml"


def options_elsewhere(plant, top):
    for drive in "DE":
        write_pack(top / drive / "pack.yaml", velocity_rule(id=f"on-{drive.lower()}"))
    replace_in(top / "E/pack.yaml", "pack: ", "pack: e-")
    shutil.move(plant / "waivers.yaml", top / "D")
    replace_in(plant / "linegate.yaml", "waivers: [waivers.yaml]", "")
    packs = [
        f"--rules={pack}" for pack in ("../pack.yaml", top / "D/pack.yaml", top / "E/pack.yaml")
    ]
    arguments = [*packs, "--waivers", top / "D/waivers.yaml"]
    return plant / "specs", arguments, "../../drive=E/pack.yaml"


def entries_elsewhere(plant, top):
    write_pack(top / "D/pack.yaml", velocity_rule(id="on-d"))
    write_spec(top / "E/lists/a.yaml", gas_line(id="E"))
    both = f"[{plant}/pack.yaml, {top}/D/pack.yaml]"
    replace_in(plant / "linegate.yaml", "[pack.yaml]", both)
    replace_in(plant / "linegate.yaml", "[specs]", f"[specs, {top}/E/lists]")
    append(plant / "linegate.yaml", "exclude: [specs/old]\n")
    return plant, [], "../drive=E/lists/a.yaml"


@pytest.mark.parametrize("arrange", [project_elsewhere, options_elsewhere, entries_elsewhere])
def test_a_record_over_several_drives_verifies(plant, tmp_path, monkeypatch, arrange):
    start, arguments, expected = arrange(plant, tmp_path)
    record = write_record(start, *arguments, name=plant / "record.json")
    assert record["verdict"] != "incomplete", record["problems"]
    assert expected in [file["path"] for file in record["inputs"]]
    assert str(tmp_path) not in json.dumps(record)
    run = linegate(tmp_path / "E", "verify", plant / "record.json")
    assert run.code == 0, run.stdout + run.stderr
    assert json.loads(linegate(start, "check", *arguments, "--format=sarif").stdout)["runs"]

    attached = attachments_of(start, monkeypatch, *arguments)
    append(
        next((plant / name for name in [expected] if "=" not in name), tmp_path / "D/pack.yaml"),
        "#",
    )
    assert linegate(tmp_path / "E", "verify", plant / "record.json").code == 1
    for drive in "CDE":
        shutil.rmtree(tmp_path / drive)
    run = verify_attachments(tmp_path / "audit", attached)
    assert run.code == 0, run.stdout + run.stderr


def _backslashed(path):
    return path[0].replace("/", "\\")


def test_a_pdf_whose_project_names_windows_paths_verifies_on_linux(plant, tmp_path, monkeypatch):
    entries_elsewhere(plant, tmp_path)
    attached = attachments_of(plant, monkeypatch)
    text = attached["1-linegate.yaml"].decode()
    for drive in "CDE":
        text = text.replace(f"{tmp_path}/{drive}", f"{drive.lower()}:")
    attached["1-linegate.yaml"] = re.sub(r"[cde]:/[\w/.]+", _backslashed, text).encode()
    record = json.loads(attached["record.json"])
    record["inputs"][0]["sha256"] = hashlib.sha256(attached["1-linegate.yaml"]).hexdigest()
    attached["record.json"] = json.dumps(record).encode()
    monkeypatch.undo()
    run = verify_attachments(tmp_path / "audit", attached)
    assert run.code == 0, run.stdout + run.stderr


@pytest.mark.parametrize(
    ("path", "way", "names"),
    [
        (r"c:\JOBS\Packs\a.yaml", "../Packs/a.yaml", "drive=C/JOBS/Packs/a.yaml"),
        (r"D:\jobs\a.yaml", None, "drive=D/jobs/a.yaml"),
        (r"\\?\D:\a.yaml", None, "drive=D/a.yaml"),
        (r"\\Files\Eng\a.yaml", None, "server=files/eng/a.yaml"),
    ],
)
def test_paths_follow_the_rules_of_windows(path, way, names):
    path = PureWindowsPath(path)
    assert paths.path_from(PureWindowsPath(r"C:\jobs\plant"), path) == way
    assert "/".join(paths.with_drive_as_folder(path)) == names


def test_problems_keep_their_order_from_another_drive(plant, tmp_path):
    write_pack(plant.parent / "z.yaml", velocity_rule(unknown=1))
    write_spec(plant / "specs/a.yaml", gas_line(id="A", unknown=1))
    arguments = [plant, "--rules", plant.parent / "z.yaml"]
    record = write_record(tmp_path / "D", *arguments, name=plant / "record.json")
    assert {"../z.yaml", "specs/a.yaml"} <= {problem["file"] for problem in record["problems"]}
    run = linegate(plant, "verify", "record.json")
    assert run.code == 0, run.stdout


def test_a_record_leads_only_to_a_local_server(plant, monkeypatch):
    monkeypatch.setattr(paths, "root_of", lambda drive: PureWindowsPath(f"{drive}\\"))
    local, remote = (plant / f"../server={name}/eng/a.yaml" for name in ("files", "a.example"))
    assert paths.on_its_drive(local) == PureWindowsPath(r"\\files\eng\a.yaml")
    assert paths.on_its_drive(remote) == remote


@pytest.mark.parametrize("name", ['6" line.yaml', "AUX.yaml", "a:b.yaml", "old./a.yaml"])
def test_a_name_that_windows_forbids_is_not_unpacked(plant, tmp_path, monkeypatch, name):
    write_spec(plant / "specs" / name, gas_line(id="N"))
    attached = attachments_of(plant, monkeypatch)
    assert verify_attachments(tmp_path / "audit", attached).code == 0
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "D"))
    run = verify_attachments(tmp_path / "audit", attached)
    assert (run.code, "Windows does not allow the name" in run.stderr) == (2, True)
