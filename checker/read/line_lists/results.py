"""The headers of linegate's own results, so that they are never taken for a line list."""

import re
from collections.abc import Iterable, Sequence

from checker.read.workbooks.grid import Sheet

RESULTS_HEADERS = ("Line", "Case", "Verdict", "Governing rule")
OVERVIEW_HEADERS = ("Line or item", "Outcome", "Governing case", "Governing check")
FIGURES_HEADERS = ("Line", "Case", "Outcome", "Governing rule")
NOT_CHECKED_HEADERS = ("Why", "What", "Place", "Reason", "Mend")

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
_OVERVIEW_HEADER_ROW = 4  # from 0, under its banner
_OTHER_SHEETS = {
    "Figures": FIGURES_HEADERS,
    "Not checked": NOT_CHECKED_HEADERS,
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
    filled = [sheet for sheet in sheets if sheet.rows]
    if not any(is_results_header(sheet.rows[0]) or _is_overview(sheet) for sheet in filled):
        return list(sheets)
    return [sheet for sheet in filled if not (_is_of_results(sheet) or _is_overview(sheet))]


def _is_overview(sheet: Sheet) -> bool:
    starts = (tuple(row[: len(OVERVIEW_HEADERS)]) for row in sheet.rows[: _OVERVIEW_HEADER_ROW + 1])
    return sheet.name.startswith("Overview") and OVERVIEW_HEADERS in starts


def _is_of_results(sheet: Sheet) -> bool:
    first = _OTHER_SHEETS.get(sheet.name.rstrip(" 0123456789"))
    header = sheet.rows[0]
    return is_results_header(header) or bool(first and tuple(header[: len(first)]) == first)
