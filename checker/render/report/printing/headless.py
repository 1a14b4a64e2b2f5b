"""Have a browser print one page: unseen, offline, in a profile of its own and in limited time."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_TIME_LIMIT = 120.0  # seconds, and as much again for each megabyte of the page
_TIME_TO_CLOSE = 5.0
# On Windows the program that is started may hand its work to another, and end at once.
_TIME_AFTER_HANDOVER = 30.0 if sys.platform == "win32" else 0.0
_PAUSE = 0.05
_REMOVAL_ATTEMPTS = 60
_FLAGS = (
    *("--headless", "--disable-gpu", "--no-pdf-header-footer", "--disable-pdf-tagging"),
    *("--no-first-run", "--no-default-browser-check", "--disable-extensions"),
    *("--disable-default-apps", "--disable-component-extensions-with-background-pages"),
    # No name or address resolves, and no proxy resolves one in the browser's stead.
    *("--host-resolver-rules=MAP * ^NOTFOUND", "--no-proxy-server", "--disable-quic"),
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
    *("--disable-breakpad", "--disable-crash-reporter"),
    *("--password-store=basic", "--use-mock-keychain"),  # or it may ask to open the user's own
    "--edge-skip-compat-layer-relaunch",
    "--font-render-hinting=none",  # hinting would round each letter's width to a pixel
)


class NotPrintedError(Exception):
    """Says what a browser did, in words that follow its name."""


def print_page(browser: Path, html: str) -> bytes:
    try:
        with _scratch_folder(browser) as folder:
            page, pdf, log = folder / "report.html", folder / "report.pdf", folder / "log.txt"
            size = page.write_bytes(html.encode())
            with _running(_command(browser, page, pdf), log) as process:
                _await_pdf(process, pdf, _TIME_LIMIT * (1 + size / 1e6))
            if not _is_whole(pdf):
                raise NotPrintedError(_failure(process.returncode, log))
            return pdf.read_bytes()
    except OSError as error:
        raise NotPrintedError(f"could not be run: {error.strerror or error}") from error


def _command(browser: Path, page: Path, pdf: Path) -> list[str]:
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    return [
        str(browser),
        *_FLAGS,
        *(["--no-sandbox"] if is_root else []),  # without which it refuses to run as root
        f"--user-data-dir={page.with_name('profile')}",
        f"--print-to-pdf={pdf}",
        page.as_uri(),
    ]


@contextmanager
def _scratch_folder(browser: Path) -> Iterator[Path]:
    # A snap has a /tmp of its own, and shares this folder with the user.
    shared = Path(os.path.expanduser("~/snap"), browser.name, "common")  # noqa: PTH111
    parent = shared if browser.parent.parts[-2:] == ("snap", "bin") and shared.is_dir() else None
    folder = Path(tempfile.mkdtemp(prefix="linegate-", dir=parent)).absolute()
    try:
        yield folder
    finally:
        # On Windows the browser's helpers and a virus scanner hold files for a moment longer.
        for _ in range(_REMOVAL_ATTEMPTS):
            shutil.rmtree(folder, ignore_errors=True)
            if not os.path.lexists(folder):
                break
            time.sleep(_PAUSE)


@contextmanager
def _running(command: list[str], log: Path) -> Iterator[subprocess.Popen[bytes]]:
    """Its output goes to a file, since a helper that outlived it would keep a pipe open."""
    with log.open("wb") as output:
        process = subprocess.Popen(
            command,
            cwd=Path(command[0]).parent,  # neither the user's folder, nor one to be removed
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            start_new_session=True,
        )
    try:
        yield process
    finally:
        _end(process)


def _end(process: subprocess.Popen[bytes]) -> None:
    """With its helpers, and no browser that the user has open."""
    with suppress(OSError, subprocess.SubprocessError):
        if sys.platform != "win32":
            os.killpg(process.pid, signal.SIGKILL)
        elif process.poll() is None:
            taskkill = Path(os.environ.get("SYSTEMROOT", r"C:\Windows"), "System32/taskkill.exe")
            command = [str(taskkill), "/T", "/F", "/PID", str(process.pid)]
            subprocess.run(command, capture_output=True, timeout=_TIME_TO_CLOSE, check=False)
    process.kill()
    process.wait()


def _await_pdf(process: subprocess.Popen[bytes], pdf: Path, limit: float) -> None:
    """Goes by the file, since a browser may end before it is written, or linger after."""
    waited = since_end = 0.0
    while not _is_whole(pdf):
        if process.poll() is not None:
            if process.returncode or since_end >= _TIME_AFTER_HANDOVER:
                return
            since_end += _PAUSE
        elif waited >= limit:
            raise NotPrintedError(f"did not finish in {limit:.0f} s")
        time.sleep(_PAUSE)
        waited += _PAUSE
    with suppress(subprocess.TimeoutExpired):
        process.wait(_TIME_TO_CLOSE)


def _is_whole(pdf: Path) -> bool:
    with suppress(OSError), pdf.open("rb") as file:
        file.seek(-len(b"%%EOF\r\n"), os.SEEK_END)
        return b"%%EOF" in file.read()
    return False


def _failure(exit_code: int, log: Path) -> str:
    lines = log.read_text(encoding="utf-8", errors="replace").splitlines()
    # Each line opens with "[process:time:level:source] ". D-Bus is missed on any server.
    said = [line.split("] ", 1)[-1].strip() for line in lines if "dbus" not in line]
    last = next(filter(None, reversed(said)), "")[:200]
    what = f"ended with code {exit_code}" if exit_code else "wrote no PDF"
    return f'{what}, saying "{last}"' if last else what
