"""Check, sign and verify, with the commands that docs/records.md prints."""

import pytest

from tests.support.cli import linegate
from tests.support.examples import blocks
from tests.support.signing import Office

pytestmark = pytest.mark.usefixtures("no_advice")


def test_a_signed_record_verifies_until_a_signature_is_at_fault(tmp_path):
    office = Office(tmp_path)
    office.allow(("preparer@example.com", "preparer_key"), ("checker@example.com", "checker_key"))
    office.report.unlink()
    (tmp_path / "air.yaml").write_text(blocks("docs/checking.md", "yaml")[0])
    assert linegate(tmp_path, "check", "air.yaml", "--report", "report.json").code == 1
    [signing] = (block for block in blocks("docs/records.md", "sh") if "linegate sign" in block)
    commands = [line.split()[1:] for line in signing.splitlines()]
    runs = [linegate(tmp_path, *command) for command in commands]
    assert [run.code for run in runs] == [0, 0, 0]
    assert "checked by checker@example.com" in runs[-1].stdout

    office.sign("unlisted_key", "approved")
    office.sign("preparer_key", "checked")
    refused = linegate(tmp_path, *commands[-1])
    assert refused.code == 1
    assert "not listed" in refused.stdout
    assert "checker is the preparer" in refused.stdout
