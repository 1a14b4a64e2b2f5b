import os

import pytest

from checker.render.report.printing import finding


@pytest.fixture
def program(tmp_path, monkeypatch):
    """Makes a shell script below `tmp_path`, on a computer whose only browsers are those made."""
    monkeypatch.chdir(tmp_path)
    for name in (finding.SETTING, *map(str.upper, finding._WINDOWS_FOLDERS)):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(finding, "_ON_LINUX", ())
    tools = os.environ["PATH"]
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))

    def make(name, script=""):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        find_pdf = "for word; do case $word in --print-to-pdf=*) pdf=${word#*=};; esac; done"
        path.write_text(f"#!/bin/sh\nPATH='{tools}'\n{find_pdf}\n{script}\n")
        path.chmod(0o755)
        return path

    return make
