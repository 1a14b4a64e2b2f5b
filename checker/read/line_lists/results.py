"""The headers of linegate's own results, so that they are never taken for a line list."""

import re
from collections.abc import Iterable, Sequence

from checker.read.workbooks.grid import Sheet

RESULTS_HEADERS = ("Line", "Case", "Verdict", "Governing rule")

_UNIT = r"( \([^|]*\))?"
_METRICS = (
    "Mass flow|Inner diameter|Inlet pressure|Outlet pressure|Pressure drop|Friction gradient"
    "|Velocity|Mach number|Node pressure|Pump head|NPSH available|Kv needed|Valve opening"
    r"|Momentum [^|(]{1,8}?"  # a code page may have respelt its symbols
)
_HEADER = re.compile(
    re.escape("|".join(RESULTS_HEADERS))
    + r"\|Value\|Limit\|Unit\|Margin \(%\)\|Whole run\|Advice\|Remarks"
    + rf"(\|({_METRICS}){_UNIT})+\|Service\|From\|To\|Source"
)
_OTHER_SHEETS = {
    "Summary": ("Item", "This run"),
    "Findings": ("Line", "Case", "Outcome", "Rule"),
    "Problems": ("Severity", "Place", "Problem", "Mend"),
    "Networks": ("Network", "Case", "Outcome", "Solution"),
    "Nodes": ("Node", "Network", "Case", "Outcome"),
    "Equipment": ("Equipment", "Network", "Case", "Outcome"),
}


def is_results_header(cells: Iterable[object]) -> bool:
    """Whether this is row 1 of a results table. With a column added, it may be a line list's."""
    texts = (str(cell).lstrip("\ufeff").strip() for cell in cells if cell is not None)
    return bool(_HEADER.fullmatch("|".join(filter(None, texts))))


def without_results(sheets: Sequence[Sheet]) -> list[Sheet]:
    """Of a results workbook, only the sheets that a user added or made something else of."""
    if not any(sheet.rows and is_results_header(sheet.rows[0]) for sheet in sheets):
        return list(sheets)
    return [sheet for sheet in sheets if sheet.rows and not _is_of_results(sheet)]


def _is_of_results(sheet: Sheet) -> bool:
    first = _OTHER_SHEETS.get(sheet.name.rstrip(" 0123456789"))
    header = sheet.rows[0]
    return is_results_header(header) or bool(first and tuple(header[: len(first)]) == first)
