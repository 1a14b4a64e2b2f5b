"""The result as JSON: SI units, absolute pressures, and no key for what does not exist."""

from collections.abc import Iterator
from itertools import islice

from checker.progress import stage
from checker.read.yaml.parse import gc_paused
from checker.record.columns import encode, encode_quickly, members
from checker.record.contents import FIRST_ORIGIN, RECORD
from checker.record.entries import CASE, CHECK, GAP, LINE
from checker.record.fields import Fields
from checker.record.paths import path_respeller
from checker.result.columns import Columns, LineBlock, Lines
from checker.result.lines import LineResult
from checker.result.run import Result

_BETWEEN_ENTRIES = ",\n    "


def render_json(result: Result, *, with_git: bool = True) -> str:
    return "".join(json_pieces(result, with_git=with_git))


def json_pieces(result: Result, *, with_git: bool = True) -> Iterator[str]:
    """Each entry of a list is on one line of text, which is quick to write and good to diff."""
    ready: Fields = {} if with_git else {"git": None}
    if isinstance(result.lines, Lines):
        ready["lines"] = result.lines
    opening, respell = "{", path_respeller(result)
    with gc_paused():
        for key, value in RECORD(result, **ready).items():
            respell = str if key == FIRST_ORIGIN else respell
            yield f"{opening}\n  {encode(key)}: "
            yield from map(respell, _lay_out(value))
            opening = ","
    yield "\n}\n"


def _lay_out(value: object) -> Iterator[str]:
    if isinstance(value, Lines):
        texts = _line_texts(value)
    elif isinstance(value, Iterator):
        texts = filter(None, [_BETWEEN_ENTRIES.join(map(encode, value))])
    else:
        yield encode(value)
        return
    is_empty = True
    for text in texts:
        yield ("[\n    " if is_empty else _BETWEEN_ENTRIES) + text
        is_empty = False
    yield "[]" if is_empty else "\n  ]"


def _line_texts(lines: Lines) -> Iterator[str]:
    with stage("Writing the record", len(lines)) as progress:
        for block in lines.blocks():
            yield _BETWEEN_ENTRIES.join(_block_texts(block))
            progress.done += len(block.lines)


def _block_texts(block: LineBlock) -> Iterator[str]:
    """What `LINE` gives for each line, with no object built for a case or a check."""
    cases = _case_texts(block)
    for line in block.lines:
        if isinstance(line, LineResult):
            yield encode_quickly(LINE(line))
        else:
            head = LINE(line[0], cases=None)
            del head["cases"]
            yield f'{encode_quickly(head)[:-1]},"cases":[{",".join(islice(cases, line[1]))}]}}'


def _case_texts(block: LineBlock) -> Iterator[str]:
    count = len(block.cases["name"])
    checks: list[list[str]] = [[] for _ in range(count)]
    for places, columns in block.checks:
        texts = members(_among(columns, CHECK.keys), len(places))
        for place, text in zip(places, texts, strict=True):
            checks[place].append(f"{{{text}}}")
    cases = members(_among(block.cases, CASE.keys), count, gaps=lambda gaps: list(map(GAP, gaps)))
    for case, metrics, own in zip(cases, members(block.metrics, count), checks, strict=True):
        yield f'{{{case},"metrics":{{{metrics}}},"checks":[{",".join(own)}]}}'


def _among(columns: Columns, keys: tuple[str, ...]) -> Columns:
    return {key: columns[key] for key in keys if key in columns}
