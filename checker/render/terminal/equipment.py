"""The calculation of an item of equipment, for a terminal."""

from collections.abc import Iterator

from checker.render.report.equipment.sheet import EquipmentSheet
from checker.render.report.figures import Figures
from checker.render.report.sheet_tables import Table, plain
from checker.render.terminal.check import problem_text
from checker.render.terminal.columns import aligned
from checker.render.terminal.explanation import (
    WORKING,
    assumption_lines,
    case_heading,
    check_lines,
    input_lines,
    outcome_line,
    section,
    sections,
    working_lines,
    wrapped,
)
from checker.result.explanation import EquipmentExplanation

_CASES_SIDE_BY_SIDE = 5


def render_equipment(explanation: EquipmentExplanation) -> str:
    item = explanation.item
    figures = Figures(explanation.units, item.atmosphere)
    sheet = EquipmentSheet(item, explanation.calculations, figures)
    title = f"{sheet.kind.capitalize()} {item.name}  {item.location.brief}"
    paragraphs = [section(title, aligned(_rows(sheet.rating_table())))]
    for table in sheet.duty_tables(_CASES_SIDE_BY_SIDE):
        rows = [tuple(table.heads), *_rows(table, "{} ({})")]
        paragraphs.append(section(table.title, aligned(rows, right=range(1, len(table.heads)))))
    paragraphs += _cases(explanation, figures)
    paragraphs += sections({"Advice": wrapped(item.advice.message if item.advice else "")})
    paragraphs += map(problem_text, explanation.problems)
    paragraphs.append(outcome_line(item, explanation.has_errors))
    return "\n\n".join(paragraphs) + "\n"


def _rows(table: Table, form: str = "{} {}") -> list[tuple[str, ...]]:
    return [tuple(plain(cell, form) for cell in row) for row in table.rows]


def _cases(explanation: EquipmentExplanation, figures: Figures) -> Iterator[str]:
    for case in explanation.cases:
        yield case_heading(case)
        if calculation := explanation.calculations.get(case.name):
            yield from sections(
                {
                    "Inputs": input_lines(calculation, figures),
                    "Assumptions": assumption_lines(calculation),
                    WORKING: working_lines(calculation),
                }
            )
        yield from sections({"Checks": check_lines(case, figures)})
