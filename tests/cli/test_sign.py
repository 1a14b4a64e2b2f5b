import errno
import os
import subprocess
import tempfile
from pathlib import Path

import pytest

from tests.support.cli import linegate
from tests.support.examples import blocks
from tests.support.signing import Office


@pytest.fixture
def office(tmp_path, monkeypatch):
    for name in "SSH_AUTH_SOCK", "SSH_ASKPASS", "SSH_ASKPASS_REQUIRE":
        monkeypatch.delenv(name, raising=False)
    office = Office(tmp_path)
    office.allow(("preparer@example.com", "a"), ("checker@example.com", "b"))
    return office


def test_signers_add_up_and_leave_the_file_as_it_was(office):
    before = office.report.read_bytes()
    office.allow(("one", "a"), ("two", "b"), ("three", office.key("c", kind="ecdsa")))
    for key, role in ("a", "prepared"), ("b", "checked"), ("c", "checked"), ("c", "checked"):
        assert office.sign(key, role).code == 0
    assert office.report.read_bytes() == before
    assert (office.check().faults, len(office.check().established)) == ([], 4)


def test_signing_a_changed_file_sets_stale_signatures_aside(office):
    office.sign("a", "prepared")
    office.sign("b", "checked")
    earlier = office.signature("checked").read_bytes()
    office.report.write_text("revised")
    assert "no longer matches" in office.sign("a", "prepared").stderr
    assert [path.read_bytes() for path in office.folder.glob("*.stale")] == [earlier]
    assert office.check().ok
    assert "Roles missing a good signature: checked, approved." in office.check().unchecked


def test_signing_does_not_hide_a_damaged_signature(office):
    office.sign("b", "checked")
    office.signature("checked").write_text("damaged")
    assert "will fail verify" in office.sign("a", "prepared").stderr
    assert not office.check().ok


def test_a_full_disk_keeps_the_earlier_signature(office, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    office.sign("a", "prepared")
    monkeypatch.setattr(os, "fsync", full)
    run = office.sign("a", "prepared")
    assert (run.code, "No space left" in run.stderr) == (2, True)
    assert office.check().ok


def test_a_passphrase_without_a_terminal_fails_at_once(office):
    run = office.sign(office.key("locked", "a passphrase"), "prepared")
    assert (run.code, "needs a terminal" in run.stderr) == (2, True)
    assert list(office.folder.glob("*.sig")) == []


def test_a_key_in_an_agent_signs(office, monkeypatch):
    with tempfile.TemporaryDirectory() as short:  # a socket's path has a low limit
        socket = Path(short, "agent")
        with subprocess.Popen(["ssh-agent", "-D", "-a", socket], stdout=subprocess.PIPE) as agent:
            try:
                agent.stdout.readline()
                monkeypatch.setenv("SSH_AUTH_SOCK", str(socket))
                subprocess.run(["ssh-add", "-q", office.folder / "a"], check=True)
                (office.folder / "a").unlink()
                options = ["--key", "a.pub", "--role", "prepared"]
                assert linegate(office.folder, "sign", "report.json", *options).code == 0
            finally:
                agent.terminate()
    assert office.check().ok


@pytest.mark.parametrize(
    ("file", "key", "role", "cause"),
    [
        ("absent.pdf", "a", "prepared", "cannot read absent.pdf"),
        (".", "a", "prepared", "not a file"),
        ("report.json", "absent", "prepared", "cannot read absent"),
        ("report.json", "report.json", "prepared", "cannot sign with report.json"),
        ("report.json", "a", "witnessed", "approved"),
    ],
)
def test_bad_input_is_named_and_writes_nothing(office, file, key, role, cause):
    run = linegate(office.folder, "sign", file, "--key", key, "--role", role)
    assert (run.code, cause in run.stderr) == (2, True)
    assert list(office.folder.glob("*.sig")) == []


def test_an_awkward_name_is_only_a_name(office):
    office.report = office.report.rename(office.folder / "-rev [A] (é).pdf")
    assert office.sign("a", "prepared").code == 0
    assert office.check().ok


def test_the_pages_ssh_keygen_command_tells_good_from_changed(office):
    def exit_code():
        command = blocks("docs/records.md", "sh")[-1]
        return subprocess.run(["sh", "-c", command], cwd=office.folder, check=False).returncode

    office.sign("b", "checked")
    assert exit_code() == 0
    office.report.write_text("changed")
    assert exit_code() != 0
