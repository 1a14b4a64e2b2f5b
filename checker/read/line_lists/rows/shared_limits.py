"""A limit of the pipe that one of a line's rows gives holds for its other rows too."""

from collections.abc import Collection

from checker.read.line_lists.cells import Row
from checker.read.line_lists.no_flow import is_left_out
from checker.read.models.keys import PIPE_LIMITS


def share_limits(rows: list[Row], defaults: Collection[str]) -> None:
    """A blank keeps its default, which may be stricter. Limits that differ are weighed later."""
    lines: dict[object, list[Row]] = {}
    for row in rows:
        if not is_left_out(row):
            lines.setdefault(row.get("id", row.row), []).append(row)
    for own in (own for own in lines.values() if own[1:]):
        for key in PIPE_LIMITS:
            givers = [row for row in own if row.get(key)]
            if key in defaults or len({row[key] for row in givers}) != 1 or givers[0].faults:
                continue
            for row in (row for row in own if not row.get(key)):
                row[key] = givers[0][key]
