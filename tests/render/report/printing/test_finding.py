import os
import sys
from contextlib import nullcontext
from types import SimpleNamespace

import pytest

from checker.problems import BadValueError
from checker.render.report.printing.finding import SETTING, find_browsers


@pytest.fixture
def app_paths(monkeypatch):
    """Windows' registry, by hive and program."""
    values = {}

    def open_key(hive, key):
        folder, _, name = key.rpartition("\\")
        if not folder.endswith(r"CurrentVersion\App Paths") or (hive, name) not in values:
            raise FileNotFoundError(key)
        return nullcontext(values[hive, name])

    registry = SimpleNamespace(
        HKEY_CURRENT_USER="user",
        HKEY_LOCAL_MACHINE="machine",
        OpenKey=open_key,
        QueryValueEx=lambda key, _: (key, 1),
    )
    monkeypatch.setitem(sys.modules, "winreg", registry)
    return values


def test_each_browser_on_the_path_is_found_once_with_edge_first(program, tmp_path):
    chromium, edge = program("bin/chromium-browser"), program("bin/microsoft-edge")
    (tmp_path / "bin/microsoft-edge-stable").symlink_to(edge)
    program("bin/google-chrome").chmod(0o644)
    assert find_browsers("linux") == [edge, chromium]


def test_windows_has_them_in_program_files_the_users_folder_and_the_registry(
    program, app_paths, tmp_path, monkeypatch
):
    monkeypatch.setenv("PROGRAMFILES(X86)", str(tmp_path / "Program Files (x86)"))
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path / "Jörg/Local"))
    edge = program("Program Files (x86)/Microsoft/Edge/Application/msedge.exe")
    chrome = program("Jörg/Local/Google/Chrome/Application/chrome.exe")
    moved = program("Apps/chrome.exe")
    app_paths.update({("machine", "msedge.exe"): str(edge), ("user", "chrome.exe"): f'"{moved}"'})
    assert find_browsers("win32") == [edge, chrome, moved]


def test_macos_has_them_among_the_applications(program, tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    chrome = program("Applications/Google Chrome.app/Contents/MacOS/Google Chrome")
    assert chrome in find_browsers("darwin")


@pytest.mark.parametrize("system", ["linux", "win32"])
def test_none_is_taken_from_the_current_folder(program, app_paths, tmp_path, monkeypatch, system):
    for name in ("chromium", "msedge.exe", "bin/chromium", "Chromium/Application/chrome.exe"):
        program(name)
    monkeypatch.setenv("PATH", os.pathsep.join(["", ".", "bin", str(tmp_path)]))
    monkeypatch.setenv("LOCALAPPDATA", ".")
    app_paths["user", "msedge.exe"] = "msedge.exe"
    assert find_browsers(system) == []
    for name in ("chromium", "./chromium"):
        monkeypatch.setenv(SETTING, name)
        with pytest.raises(BadValueError, match=f"{SETTING} is .*not the full path"):
            find_browsers(system)


def test_the_setting_names_the_only_one(program, monkeypatch):
    program("bin/chromium")
    own, on_path = program("My Apps/browser"), program("bin/other")
    for setting, expected in ((f'"{own}"', own), ("other", on_path)):
        monkeypatch.setenv(SETTING, setting)
        assert find_browsers("linux") == [expected]
