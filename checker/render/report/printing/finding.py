"""Where Edge, Chrome and Chromium are installed.

None is taken from the current folder, which may hold files that came from anyone.
"""

import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from checker.problems import BadValueError

SETTING = "LINEGATE_CHROMIUM"

_COMMANDS = (
    *("msedge", "microsoft-edge", "microsoft-edge-stable"),
    *("chrome", "google-chrome", "google-chrome-stable"),
    *("chromium", "chromium-browser"),
)
_WINDOWS_FOLDERS = ("ProgramFiles(x86)", "ProgramFiles", "ProgramW6432", "LocalAppData")
_ON_WINDOWS = (
    "Microsoft/Edge/Application/msedge.exe",
    "Google/Chrome/Application/chrome.exe",
    "Chromium/Application/chrome.exe",
)
_APP_PATHS = r"SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths"
_ON_MACOS = ("Microsoft Edge", "Google Chrome", "Chromium")
_ON_LINUX = ("/opt/microsoft/msedge/msedge", "/opt/google/chrome/chrome", "/snap/bin/chromium")


def find_browsers(system: str = sys.platform) -> list[Path]:
    """Each once, in the order to try them. The setting names the only one, and must be right."""
    if named := os.environ.get(SETTING, "").strip().strip('"'):
        return [_named(named, system)]
    found: dict[str, Path] = {}
    on_path = (path for command in _COMMANDS for path in _on_path(command, system))
    for path in (*on_path, *_installed(system)):
        if _is_program(path):
            found.setdefault(os.path.normcase(os.path.realpath(path)), path)
    return list(found.values())


def _named(name: str, system: str) -> Path:
    path = Path(os.path.expanduser(name))  # noqa: PTH111  # Path's raises for an unknown user
    candidates = _on_path(name, system) if path.name == name else [path]
    for candidate in filter(_is_program, candidates):
        return candidate
    raise BadValueError(f'{SETTING} is "{name}", which is not the full path of a program')


def _is_program(path: Path) -> bool:
    with suppress(OSError):
        return path.is_absolute() and path.is_file() and os.access(path, os.X_OK)
    return False


def _on_path(command: str, system: str) -> Iterator[Path]:
    """Not `shutil.which`, which on Windows looks in the current folder first."""
    name = f"{command.removesuffix('.exe')}.exe" if system == "win32" else command
    for entry in os.get_exec_path():
        folder = Path(entry.strip('"'))
        with suppress(OSError):
            if folder.is_absolute() and not folder.samefile(os.curdir):
                yield folder / name


def _installed(system: str) -> Iterator[Path]:
    if system == "win32":
        folders = [os.environ.get(name.upper()) for name in _WINDOWS_FOLDERS]
        yield from (Path(folder, place) for place in _ON_WINDOWS for folder in folders if folder)
        yield from _registered()
    elif system == "darwin":
        for folder in ("/Applications", os.path.expanduser("~/Applications")):  # noqa: PTH111
            yield from (Path(folder, f"{name}.app/Contents/MacOS/{name}") for name in _ON_MACOS)
    else:
        yield from map(Path, _ON_LINUX)


def _registered() -> Iterator[Path]:
    """What Windows' Run box would start."""
    from importlib import import_module

    registry = import_module("winreg")
    for name in ("msedge.exe", "chrome.exe"):
        for hive in (registry.HKEY_CURRENT_USER, registry.HKEY_LOCAL_MACHINE):
            with suppress(OSError), registry.OpenKey(hive, rf"{_APP_PATHS}\{name}") as key:
                yield Path(os.path.expandvars(str(registry.QueryValueEx(key, "")[0]).strip('"')))
