"""The report's script, and the data that it shows."""

import base64
import hashlib
import json
import zlib
from collections.abc import Iterator, Sequence
from importlib.resources import files
from itertools import islice
from typing import NamedTuple

from markupsafe import Markup

from checker.model.outcomes import Outcome, Status
from checker.render.report.lettering import printable
from checker.render.report.screen.index import IndexRow, index_row
from checker.render.report.sheet import Sheet
from checker.render.wording import outcome_label
from checker.result.lines import LineResult
from checker.units.kinds import UnitSystem

_PARTS = ("elements.js", "line_index.js", "line_sheet.js")
_LINES_PER_BLOCK = 50  # enough to compress well, and few enough to open at once

ShortSheet = dict[str, object]


class Screen(NamedTuple):
    script: Markup
    script_hash: str
    data: Markup


def build_screen(
    lines: Sequence[LineResult], sheets: Iterator[str | ShortSheet | None], units: UnitSystem
) -> Screen:
    """`sheets` has one for each line: its HTML, a short sheet, or None if the page holds it."""
    folder = files("checker.render.report") / "templates"
    script = "\n".join((folder / name).read_text(encoding="utf-8") for name in _PARTS)
    outcomes = dict.fromkeys(o for line in lines for o in _outcomes(line))
    blocks = iter(lambda: list(islice(sheets, _LINES_PER_BLOCK)), [])
    data = {
        "labels": {outcome or "skipped": outcome_label(outcome) for outcome in outcomes},
        "fields": IndexRow._fields,
        "rows": [index_row(line, units) for line in lines],
        "lines_per_block": _LINES_PER_BLOCK,
        "blocks": [_compressed(block) for block in blocks],
    }
    return Screen(Markup(script), _policy_hash(script), _as_json(data))


def short_sheet(sheet: Sheet) -> ShortSheet:
    """Without its working and charts, as text for `templates/line_sheet.js` to lay out.

    A template takes several times as long, which tells on the thousands of lines that pass.
    """
    line = sheet.line
    facts = [(key.replace("_", " "), text) for key, text in line.description.items() if text]
    callouts = [said for case in line.cases for said in (*sheet.state(case), *sheet.waivers(case))]
    if line.advice:
        callouts.append(("Advice:", f" {line.advice.message}"))
    return {
        "facts": [*facts, ("written at", str(line.location))],
        "callouts": callouts,
        "tables": [
            {"title": t.title, "heads": t.heads, "rows": t.rows, "numbers": t.numbers}
            for t in sheet.short_tables()
        ],
        "assumptions": [f"{who}: {text}" if who else text for text, who in sheet.assumptions()],
    }


def _outcomes(line: LineResult) -> list[Outcome | None]:
    """Those that its sheet can show."""
    checks = (
        check
        for case in line.cases
        for check in case.checks
        if check.outcome is not Outcome.PASS
        or check.value is not None
        or any(other.status is not Status.NOT_EVALUATED for other in line.cases)
    )
    return [line.outcome, *(check.outcome for check in checks)]


def _as_json(data: object) -> Markup:
    """With no "<", no text can end the element or open a comment in it."""
    return Markup(_dumps(data).replace("<", "\\u003c"))


def _compressed(data: object) -> str:
    """JSON that a browser's DecompressionStream opens as "deflate"."""
    return base64.b64encode(zlib.compress(_dumps(data).encode())).decode()


def _policy_hash(script: str) -> str:
    """By which a Content-Security-Policy lets this script run, and no other."""
    return "sha256-" + base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()


def _dumps(data: object) -> str:
    return printable(json.dumps(data, ensure_ascii=False, allow_nan=False, separators=(",", ":")))
