"""Every page of the manual is followed as it is printed."""

import re
import shlex
from functools import cache

import pytest
import typer

from checker.cli.app import build_app
from tests.manual.__main__ import refresh
from tests.manual.outputs import shows
from tests.manual.pages import PAGES, name_of, steps_of
from tests.manual.reader import Reader, commands_in


@cache
def program():
    return typer.main.get_command(build_app())


def unknown_words(text):
    """In the linegate commands that a page shows and that no test can run."""
    shells = [step for step in steps_of(text) if step.language in ("sh", "powershell")]
    for line in (line for step in shells for line in commands_in(step.text)):
        if line.startswith("linegate "):
            command = program()
            for word in shlex.split(line, comments=True)[1:]:
                options = {"--help", *(name for each in command.params for name in each.opts)}
                if word.startswith("--"):
                    yield from {word.partition("=")[0]} - options
                elif word in getattr(command, "commands", ()):
                    command = command.commands[word]
                elif hasattr(command, "commands") and not word.isupper():
                    yield word


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_a_page_does_and_prints_what_it_says(page, tmp_path):
    text = page.read_text(encoding="utf-8")
    assert list(unknown_words(text)) == []
    for step, printed in Reader(tmp_path).follow(text):
        mend = f"line {step.line}; to refresh it, run: python -m tests.manual {name_of(page)}"
        assert step.text == printed, mend


def test_a_command_or_option_that_does_not_exist_is_found():
    page = "```sh\nlinegate chek\nlinegate rules list --strict\nlinegate check a --strict\n```\n"
    assert list(unknown_words(page)) == ["chek", "--strict"]


@pytest.mark.parametrize(
    ("shown", "is_true"),
    [
        ("a 1\nb 2\nc 3\n", True),
        ("...\nb ...\n...\n", True),
        ("a 1\n...\nc 3\n", True),
        ("a 1\nb 2\n", False),
        ("a ...\nc 3\n", False),
        ("...\nc 3\n...\na 1\n", False),
        ("", False),
    ],
)
def test_only_dots_leave_output_out(shown, is_true):
    assert shows(shown, "a 1\nb 2\nc 3\n") == is_true


PAGE = """\
```text file=a/list
one 1
two 2
```
```text file=a/list append
three 3
four 4
```
```text file=a/list replaces="two"
two 22
```
```sh run
cd a
cat list
```
```text output
one ...
two 2
...
four 5
```
"""


def test_a_stale_output_is_found_and_refreshed_with_its_gaps(tmp_path):
    assert [step.line for step, _ in Reader(tmp_path / "old").follow(PAGE)] == [16]
    new = refresh(PAGE, tmp_path / "refresh")
    assert new == PAGE.replace("two 2\n...\nfour 5", "two 22\n...\nfour 4")
    assert Reader(tmp_path / "new").follow(new) == []


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("sh run", "sh run exit=1", "exited 0"),
        ("cat list", "false\ncat list", "exited 1"),
        ("sh run", "sh rnu", "unknown marks ['rnu']"),
        ('"two"', '"t"', "t is not once"),
    ],
)
def test_a_step_that_goes_wrong_fails_its_page(old, new, cause, tmp_path):
    with pytest.raises(AssertionError, match=re.escape(cause)):
        Reader(tmp_path).follow(PAGE.replace(old, new))
