import hashlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from pypdf import PdfReader

from checker.record import attachments as attachment_limits
from checker.render.report import pdf
from tests.support.cli import linegate
from tests.support.records import (
    AS_OF,
    append,
    attachments_of,
    replace_in,
    sample_in,
    verify_attachments,
)
from tests.support.specs import gas_line, velocity_rule, write_pack, write_spec


def test_two_runs_give_the_same_bytes_and_the_pdf_is_an_archive_of_its_inputs(tmp_path):
    names = ["r.json", "r.html", "r.pdf"]
    reports = [word for name in names for word in ("--report", name)]
    folders = [sample_in(tmp_path / "one"), sample_in(tmp_path / "deeper/two")]
    for folder in folders:
        write_spec(folder / "specs/gas.yaml", gas_line())
    environment = os.environ | {"PYTHONHASHSEED": "7", "TZ": "Pacific/Auckland"}
    command = [sys.executable, "-m", "checker", "check", *AS_OF, *reports]
    with subprocess.Popen(command, cwd=folders[1], env=environment, stdout=subprocess.DEVNULL):
        linegate(folders[0], "check", *AS_OF, *reports)
    for name in names:
        assert (folders[0] / name).read_bytes() == (folders[1] / name).read_bytes(), name
    reader = PdfReader(folders[0] / "r.pdf")
    assert (reader.xmp_metadata.pdfaid_part, reader.xmp_metadata.pdfaid_conformance) == ("3", "B")
    relationships = [file.get_object()["/AFRelationship"] for file in reader.root_object["/AF"]]
    assert relationships == ["/Source"] * (len(reader.attachments) - 1) + ["/Data"]
    assert (folders[0] / "r.pdf").read_bytes().count(b"<<\n/N 3\n") == 1  # the colour profile
    assert reader.attachments["record.json"] == [(folders[0] / "r.json").read_bytes()]
    assert reader.attachments["2-gas.yaml"] == [(folders[0] / "specs/gas.yaml").read_bytes()]
    shutil.move(folders[0] / "r.pdf", tmp_path)
    shutil.rmtree(folders[0])
    run = linegate(tmp_path, "verify", "r.pdf")
    assert run.code == 0
    assert "only a signature covers them" in run.stdout


def test_a_pdf_that_lost_an_attachment_is_not_written(plant, monkeypatch):
    attach = pdf.with_attachments
    monkeypatch.setattr(pdf, "render_document", lambda *_, **__: "<p>")
    monkeypatch.setattr(pdf, "with_attachments", lambda to, files, day: attach(to, files[1:], day))
    run = linegate(plant, "check", "--report", "r.pdf")
    assert run.code == 2
    assert "1-linegate.yaml" in run.stderr
    assert not (plant / "r.pdf").exists()


def test_a_changed_missing_or_added_attachment_fails_by_name(plant, tmp_path, monkeypatch):
    attached = attachments_of(plant, monkeypatch)
    without = {name: raw for name, raw in attached.items() if name != "3-pack.yaml"}
    for altered, named in [
        (attached | {"2-gas.yaml": attached["2-gas.yaml"] + b"#"}, "specs/gas.yaml: its"),
        (without, "pack.yaml: its attachment, 3-pack.yaml, is missing"),
        (attached | {"../extra.yaml": b"x"}, "../extra.yaml: it is attached"),
    ]:
        run = verify_attachments(tmp_path / "audit", altered)
        assert run.code == 1
        assert named in run.stdout
    monkeypatch.setattr(attachment_limits, "MAX_ATTACHED_BYTES", 1000)
    assert verify_attachments(tmp_path / "audit", attached).code == 2


def absolute_entries(plant):
    shutil.move(plant / "pack.yaml", plant.parent)
    replace_in(plant / "linegate.yaml", "[pack.yaml]", f"[{plant.parent}/pack.yaml]")
    replace_in(plant / "linegate.yaml", "[specs]", f"['{plant}/specs/*.yaml']")
    replace_in(plant / "linegate.yaml", "[waivers.yaml]", "[../plant/waivers.yaml]")
    return plant, []


def part_of_a_project(plant):
    write_spec(plant / "specs/more.yaml", gas_line(id="L-9"))
    return plant / "specs", ["more.yaml", "--strict", "--units", "us"]


def files_passed_over(plant):
    append(plant / "linegate.yaml", "exclude: [specs/old]\n")
    for name in ("specs/old/a.yaml", "stray.yaml", "specs/other/linegate.yaml"):
        write_spec(plant / name, gas_line())
    write_pack(plant / "specs/unloaded.yaml", velocity_rule())
    (plant / "empty").mkdir()
    return plant, [".", "empty", "missing.yaml"]


@pytest.mark.parametrize("arrange", [absolute_entries, part_of_a_project, files_passed_over])
def test_a_true_pdf_verifies_with_the_project_gone(plant, tmp_path, monkeypatch, arrange):
    start, arguments = arrange(plant)
    attached = attachments_of(start, monkeypatch, *arguments)
    shutil.rmtree(plant)
    run = verify_attachments(tmp_path / "audit", attached)
    assert run.code == 0, run.stdout + run.stderr


@pytest.fixture
def outside(tmp_path, monkeypatch):
    """The folder that holds verify's temporary one. Nothing else in it may be touched."""
    folder = tmp_path / "outside"
    write_pack(folder / "private.yaml", velocity_rule())
    write_spec(folder / "linegate.yaml", gas_line())
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    touched = []

    def watch(owner, name):
        original = getattr(owner, name)

        def watched(path=".", *arguments, **keywords):
            if not isinstance(path, int):
                plain = Path(os.path.abspath(os.fsdecode(path)))  # noqa: PTH100
                listed = name in ("listdir", "scandir") and plain == folder
                if listed or (plain.parent == folder and plain.suffix == ".yaml"):
                    touched.append((name, plain))
            return original(path, *arguments, **keywords)

        monkeypatch.setattr(owner, name, watched)

    before = set(folder.iterdir())
    for owner, name in [(os, "stat"), (os, "lstat"), (os, "listdir"), (os, "scandir")]:
        watch(owner, name)
    watch(Path, "open")
    yield folder
    assert touched == []
    assert set(folder.iterdir()) == before


@pytest.mark.parametrize("way", ["../../private.yaml", "{}/private.yaml", "../../*.yaml", "{}"])
def test_no_path_in_an_attached_file_leads_outside(plant, tmp_path, monkeypatch, outside, way):
    attached = attachments_of(plant, monkeypatch)
    record, path = json.loads(attached["record.json"]), way.format(outside)
    project = f"version: 1\nspecs: ['{path}']\nrules: [pack.yaml, '{path}']\nwaivers: ['{path}']"
    attached["1-linegate.yaml"] = project.encode()
    attached["3-pack.yaml"] += f"extends: ['{path}']\n".encode()
    for file, name in (
        (record["inputs"][0], "1-linegate.yaml"),
        (record["inputs"][2], "3-pack.yaml"),
    ):
        file["sha256"] = hashlib.sha256(attached[name]).hexdigest()
    attached["record.json"] = json.dumps(record).encode()
    assert verify_attachments(tmp_path / "audit", attached).code == 1


@pytest.mark.parametrize("way", ["../../private.yaml", "{}/private.yaml", "a/../../../new.yaml"])
def test_no_path_in_an_attached_record_leads_outside(plant, tmp_path, monkeypatch, outside, way):
    attached, path = attachments_of(plant, monkeypatch), way.format(outside)
    true = json.loads(attached["record.json"])
    for change in [
        {"inputs": [true["inputs"][0] | {"path": path}, *true["inputs"][1:]]},
        {"run": true["run"] | {"paths": [path], "rules": [path], "waivers": [path]}},
        {"run": true["run"] | {"folder": path}},
        {"excluded": [path]},
    ]:
        altered = attached | {"record.json": json.dumps(true | change).encode()}
        run = verify_attachments(tmp_path / "audit", altered)
        assert run.code in (1, 2)
        assert "unexpectedly" not in run.stderr
