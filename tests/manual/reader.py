"""Someone who follows a page from top to bottom, in an empty folder."""

import io
import os
import re
import shlex
import subprocess
import sys
from contextlib import chdir, redirect_stdout, suppress
from datetime import date
from unittest import mock

import openpyxl

from tests.manual.outputs import shows
from tests.manual.pages import steps_of
from tests.support.cli import REPOSITORY, linegate

# The reader presses Enter for an empty passphrase.
_NO_PROMPT = 'ssh-keygen() { command ssh-keygen -q -N "" "$@"; }\n'
_VARIABLES = {
    "EXAMPLE": str(REPOSITORY / "specs"),
    "GIT_CONFIG_GLOBAL": os.devnull,
    "GIT_CONFIG_NOSYSTEM": "1",
}


class _ReadingDay(date):
    """So that the manual's waivers never expire in a test."""

    @classmethod
    def today(cls):
        return date(2026, 12, 20)


class Reader:
    """`programs` is the folder of an installed linegate. Without it, this process runs the tree."""

    def __init__(self, folder, programs=None):
        self.root, self.programs, self.printed = folder, programs, None
        self.new_folder()

    def follow(self, text):
        """Each output block that is not what was printed, with what was."""
        stale = []
        for step in steps_of(text):
            if step.action == "output":
                assert self.printed is not None, f"line {step.line}: nothing was run"
                if not shows(step.text, self.printed):
                    stale.append((step, self.printed))
            elif step.action != "shown":
                getattr(self, step.action)(step)
        return stale

    def new_folder(self, step=None):
        # One level down, since a page may keep a key beside its project.
        self.folder = self.root / f"from-line-{step.line if step else 1}" / "work"
        self.folder.mkdir(parents=True)

    def file(self, step):
        path, text = self.folder / step.marks["file"], step.text
        if "append" in step.marks:
            text = path.read_text(encoding="utf-8") + text
        elif old := step.marks.get("replaces"):
            lines = path.read_text(encoding="utf-8").splitlines(keepends=True)
            assert sum(old in line for line in lines) == 1, f"line {step.line}: {old} is not once"
            text = "".join(text if old in line else line for line in lines)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")

    def fill(self, step):
        workbook = openpyxl.load_workbook(self.folder / step.text)
        for name, row, column, answer in step.table[1:]:
            sheet = workbook[name]
            [number] = (cell.row for cell in sheet["A"] if cell.value == row)
            sheet.cell(number, _header(sheet, column).column).value = _typed(answer)
        workbook.save(self.folder / step.text)

    def rows(self, step):
        file, name = shlex.split(step.text)
        workbook = openpyxl.load_workbook(self.folder / file)
        for heading, *cells in zip(*step.table, strict=True):
            header = _header(workbook[name], heading)
            for down, cell in enumerate(cells, 1):
                header.offset(row=down).value = _typed(cell)
        workbook.save(self.folder / file)

    def run(self, step):
        if step.language == "python":
            with chdir(self.folder), redirect_stdout(io.StringIO()) as printed:
                exec(step.text, {})
            self.printed = printed.getvalue()
            return
        self.printed, commands = "", commands_in(step.text)
        codes = [0] * (len(commands) - 1) + [int(step.marks.get("exit", 0))]
        for command, expected in zip(commands, codes, strict=True):
            code, printed = self._command(command)
            assert code == expected, f"line {step.line}: {command}\nexited {code}:\n{printed}"
            self.printed += printed

    def _command(self, command):
        program, *arguments = shlex.split(command, comments=True)
        if program == "cd":
            self.folder = self.folder.joinpath(*arguments).resolve(strict=True)
            return 0, ""
        if program == "linegate" and not self.programs and not re.search("[>|$&]", command):
            with mock.patch("checker.cli.options.date", _ReadingDay):
                done = linegate(self.folder, *arguments)
            return done.code, done.stdout + done.stderr
        variables = os.environ | _VARIABLES
        script = _NO_PROMPT
        if self.programs:
            variables["PATH"] = f"{self.programs}{os.pathsep}{variables['PATH']}"
        else:
            variables["PYTHONPATH"] = str(REPOSITORY)
            script += f'linegate() {{ {shlex.quote(sys.executable)} -m checker "$@"; }}\n'
        done = subprocess.run(
            ["bash", "-eo", "pipefail", "-c", script + command],
            cwd=self.folder,
            env=variables,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
        )
        return done.returncode, done.stdout + done.stderr


def commands_in(text):
    lines = map(str.strip, text.replace("\\\n", " ").splitlines())
    return [line for line in lines if line and not line.startswith("#")]


def _header(sheet, heading):
    found = [cell for row in sheet.iter_rows(max_row=5) for cell in row if cell.value == heading]
    assert found, f"the sheet {sheet.title} has no column {heading}"
    return found[-1]


def _typed(text):
    """As Excel takes it."""
    for number in (int, float):
        with suppress(ValueError):
            return number(text)
    return text or None
