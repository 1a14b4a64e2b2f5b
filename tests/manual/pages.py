"""A page of the manual, as the steps that its reader takes.

Words after a block's language, which no reader sees, say what to do with the block:

    file=NAME                   save it
    file=NAME append            add it to the end of the file
    file=NAME replaces="TEXT"   put it in place of the one line that holds TEXT
    run                         run each line, or the Python; all must exit 0
    run exit=N                  the same, but the last must exit N
    output                      what the last `run` printed. A line of `...` stands for any lines,
                                and `...` within a line for any text

A block with no such word is only shown. Comments hold what has no block:

    <!-- run: COMMAND -->       a step that is not shown. $EXAMPLE is the example package
    <!-- new folder -->         go on in an empty folder
    <!-- fill: NAME.xlsx -->    type the next table, of sheet, row, column and answer, into NAME
    <!-- rows: NAME.xlsx SHEET -->    type the next table's rows under the same headers there
"""

import re
import shlex
from itertools import takewhile
from typing import NamedTuple

from tests.support.cli import REPOSITORY
from tests.support.examples import tokens

README = REPOSITORY / "README.md"
PAGES = [README, *sorted(REPOSITORY.glob("docs/**/*.md"))]

_MARKS = {"file": {"append", "replaces"}, "run": {"exit"}, "output": set()}
_COMMENT = re.compile(r"<!-- (run|new folder|fill|rows)(?:: (.+))? -->")


class Step(NamedTuple):
    action: str
    line: int  # of the opening fence or the comment, from 1
    text: str = ""
    language: str = "sh"
    marks: dict = {}  # noqa: RUF012
    table: tuple = ()


def name_of(page):
    return page.relative_to(REPOSITORY).as_posix()


def steps_of(text):
    parsed = tokens(text)
    for at, token in enumerate(parsed):
        if token.type == "fence":
            yield _block(token)
        elif token.type == "html_block":
            for found in _COMMENT.finditer(token.content):
                action, argument = found.groups("")
                table = _table(parsed[at + 1 :]) if action in ("fill", "rows") else ()
                yield Step(action.replace(" ", "_"), token.map[0] + 1, argument, table=table)


def _block(fence):
    language, *words = shlex.split(fence.info) or [""]
    marks, line = dict(word.partition("=")[::2] for word in words), fence.map[0] + 1
    action = next((mark for mark in _MARKS if mark in marks), "shown")
    unknown = marks.keys() - {action, *_MARKS.get(action, ())}
    assert not unknown, f"line {line}: unknown marks {sorted(unknown)}"
    return Step(action, line, fence.content, language, marks)


def _table(following):
    assert following[0].type == "table_open", "a table must follow the comment"
    rows = []
    for token in takewhile(lambda token: token.type != "table_close", following):
        if token.type == "tr_open":
            rows.append([])
        elif token.type == "inline":
            rows[-1].append(token.content)
    return tuple(rows)
