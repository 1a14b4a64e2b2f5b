"""Sheets as plain data, which `templates/sheet_layout.js` lays out when one is opened.

A template for each would take several times as long, and thousands of them are never opened.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple, TypeVar, cast

from checker.design.design import InputValue
from checker.model.outcomes import Outcome, Status
from checker.render.report import sheet_tables as tables
from checker.render.report.facts import facts_of
from checker.render.report.sheet import Sheet
from checker.render.report.templating import macro
from checker.result.lines import CaseResult

_PASS, _SOLVED = Outcome.PASS, Status.SOLVED

Entry = TypeVar("Entry")
Packed = dict[str, object]


class Wanted(NamedTuple):
    sheet: Sheet
    is_full: bool  # or else it has no properties, working or charts
    network_anchor: str | None


def pack(sheets: Sequence[Wanted | None]) -> list[Packed]:
    """In runs of lines that word their figures alike. None is for one that the page holds."""
    runs = groupby(sheets, key=lambda wanted: wanted and wanted.sheet.figures)
    return [_run(list(run)) for _, run in runs]


def _run(run: Sequence[Wanted | None]) -> Packed:
    """Its lines have one table of inputs and one of results, of which each sheet takes a part."""
    wanted = list(filter(None, run))
    if not wanted:
        return {"sheets": run}
    figures = wanted[0].sheet.figures
    inputs: dict[tuple[InputValue, str], int] = {}
    assumptions: dict[tuple[str, str], int] = {}
    cases: list[CaseResult] = []
    sheets = []
    for sheet, is_full, network_anchor in wanted:
        line, first = sheet.line, len(cases)
        own = sheet.by_key({name: each.inputs for name, each in sheet.calculations.items()})
        cases += sheet.calculated
        sheets.append(
            {
                "facts": facts_of(line),
                "place": str(line.location),
                "network": network_anchor,
                "callouts": list(_callouts(sheet)),
                "checks": [(table.heads, table.rows) for table in sheet.check_tables()],
                "inputs": _numbered(own, inputs),
                "cases": (first, len(cases)),
                "assumptions": _numbered(sheet.assumptions(), assumptions),
                "calculation": _calculation(sheet) if is_full else None,
            }
        )
    listed = tables.input_table([(tables.input_row(row, figures), who) for row, who in inputs])
    defaults = [at for at in inputs.values() if at in listed.defaults]
    results = tables.value_table("Results", cases, tables.result_rows(cases, figures))
    return {
        "inputs": {**_table(listed), "defaults": defaults, "keys": listed.keys},
        "results": _values(results),
        "methods": [case.method for case in cases],
        "assumptions": list(assumptions),
        "sheets": sheets,
    }


def _numbered(entries: Sequence[Entry], shared: dict[Entry, int]) -> list[int]:
    return [shared.setdefault(entry, len(shared)) for entry in entries]


def _callouts(sheet: Sheet) -> Iterator[tuple[str, str]]:
    for case in sheet.cases:
        if case.outcome is _PASS and case.status is _SOLVED and not case.choked:
            continue  # as most are, with nothing to say and no waiver
        for lead, rest in sheet.state(case):
            has_errors = case.status is Status.NOT_EVALUATED and not case.checks
            yield lead, f"{rest} (see part 1)" if has_errors else rest
        yield from sheet.waivers(case)
    if advice := sheet.line.advice:
        yield "Advice:", f" {advice.message}"


def _calculation(sheet: Sheet) -> Mapping[str, object]:
    if not sheet.calculations:
        return {}
    cases, figures = sheet.calculated, sheet.figures
    worked = [sheet.calculations[case.name] for case in cases]
    values = {
        "Properties": tables.property_rows(worked, figures),
        "Methods side by side": tables.method_rows(worked, figures),
    }
    shown, repeats = sheet.worked_cases()
    return {
        "charts": macro("sheet_charts.html", "charts_of")(sheet),
        "values": [_values(tables.value_table(title, cases, values[title])) for title in values],
        "reasons": sheet.method_reasons(),
        "working": [_table(sheet.working_table(case)) for case in shown],
        "repeats": [(case.name, _table(sheet.working_table(case))) for case in repeats],
    }


def _table(table: tables.Table) -> Packed:
    return {"title": table.title, "heads": table.heads, "rows": table.rows}


def _values(table: tables.Table) -> Packed:
    """A row's numbers as one text, which is far quicker to write than a list of them."""
    rows = [(row[0], "|".join(cast("Sequence[str]", row[1:]))) for row in table.rows]
    return _table(table._replace(rows=rows))
