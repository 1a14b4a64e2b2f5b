"""The report's script, and the data that it shows."""

import base64
import hashlib
import json
import re
import zlib
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from markupsafe import Markup

from checker.model.outcomes import Outcome
from checker.render.report.lettering import printable
from checker.render.report.screen.index import IndexRow, index_row
from checker.render.report.screen.packing import Wanted, pack
from checker.render.wording import outcome_label
from checker.result.lines import LineResult
from checker.units.kinds import UnitSystem

_PARTS = ("elements.js", "line_index.js", "sheet_layout.js", "line_sheet.js")
_LINES_PER_BLOCK = 250  # enough to compress well, and few enough to open at once
_ENCODER = json.JSONEncoder(check_circular=False, allow_nan=False, separators=(",", ":"))
_ESCAPE = re.compile(r"\\u([0-9a-f]{4})")


class Screen(NamedTuple):
    script: Markup
    script_hash: str
    data: str


def build_screen(
    lines: Sequence[LineResult], sheets: Iterator[Wanted | None], units: UnitSystem
) -> Screen:
    """`sheets` has one for each line: None if the page holds it."""
    folder = Path(__file__).parents[1] / "templates"
    script = "\n".join((folder / name).read_text(encoding="utf-8") for name in _PARTS)
    blocks = iter(lambda: list(islice(sheets, _LINES_PER_BLOCK)), [])
    rows = [index_row(line, units) for line in lines]
    outcomes = dict.fromkeys(line.outcome for line in lines)
    if any(row.hides_failure for row in rows):
        outcomes[Outcome.FAIL] = None
    data = {
        "labels": _labels(outcomes),
        "fields": IndexRow._fields,
        "rows": rows,
        "lines_per_block": _LINES_PER_BLOCK,
        "blocks": [_compressed((_labels(Outcome), pack(block))) for block in blocks],
    }
    return Screen(Markup(script), _policy_hash(script), _as_json(data))


def _labels(outcomes: Iterable[Outcome | None]) -> dict[str, str]:
    return {outcome or "skipped": outcome_label(outcome) for outcome in outcomes}


def _as_json(data: object) -> str:
    """With no "<", no text can end the element or open a comment in it."""
    return _dumps(data).replace("<", "\\u003c")


def _compressed(data: object) -> str:
    """JSON that a browser's DecompressionStream opens as "deflate"."""
    return base64.b64encode(zlib.compress(_dumps(data).encode(), 1)).decode()


def _policy_hash(script: str) -> str:
    """By which a Content-Security-Policy lets this script run, and no other."""
    return "sha256-" + base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()


def _dumps(data: object) -> str:
    """ASCII is the quickest to write, and its few escapes are all that can be unprintable."""
    text = _ENCODER.encode(data)
    escaped = "".join(chr(int(code, 16)) for code in set(_ESCAPE.findall(text)))
    if printable(escaped) == escaped:
        return text
    return printable(json.dumps(data, ensure_ascii=False, separators=(",", ":")))
