"""The C parser's events, up to as many as fit in memory once they are a tree."""

from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from checker.problems import Location, Problem
from checker.releases.earlier import replays_before

MAX_EVENTS = 8_000_000  # a key or a value is one, and a list or a mapping two


class TooManyEventsError(Exception):
    pass


def too_many_events(file: str) -> Problem:
    message = f"the file is too large: it has more than {MAX_EVENTS:,} keys and values"
    return Problem(Location(file), message, "check it in parts, or move what repeats to defaults")


def events_of(parser: Any) -> Iterator[Any]:
    """The counting costs no Python code."""
    most = None if replays_before("0.2.0") else MAX_EVENTS
    return chain(islice(iter(parser.get_event, None), most), _refusal())


def _refusal() -> Iterator[Any]:
    yield from ()
    raise TooManyEventsError
