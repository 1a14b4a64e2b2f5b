"""Blank workbooks whose headers need no settings, and the columns of a line list."""

import io
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from checker.properties.materials import ROUGHNESS
from checker.read.line_lists.tables.remarks import UNITS_NOTE
from checker.read.models.fields import Key
from checker.read.models.keys import COLUMN_KEYS
from checker.render.tables.layout import HEADER_LOOK
from checker.render.tables.workbook import new_workbook
from checker.units.kinds import Kind, UnitSystem
from checker.units.sizes import SCHEDULES, size_label, standard_sizes
from checker.units.tubes import COPPER_TYPES, USUAL_RATIOS

_NEEDED_COLOUR, _OPTIONAL_COLOUR = "#1E3A8A", "#5B6472"
_LAST_ROW = 1_048_575
FLUIDS = ("air", "nitrogen", "steam", "water", "methane", "hydrogen", "oxygen", "carbon dioxide")
_INTRODUCTION = (
    "Fill in the sheet Lines, a row for each line, save, and run: linegate check",
    "Blue columns are needed and grey ones may stay empty. You may add columns of your own.",
    UNITS_NOTE,
    "HOLD or TBC in a cell marks a line as not evaluated, so that the check cannot pass.",
)
UNITS = {  # SI, then US
    Kind.LENGTH: ("m", "ft"),
    Kind.FLOW: ("kg/h", "lb/h"),
    Kind.PRESSURE: ("barg", "psig"),
    Kind.TEMPERATURE: ("°C", "°F"),
    Kind.DENSITY: ("kg/m3", "lb/ft3"),
    Kind.VISCOSITY: ("cP", "cP"),
    Kind.MOLAR_MASS: ("g/mol", "lb/lbmol"),
}


class Column(NamedTuple):
    key: str
    note: str
    needed: bool = False
    is_text: bool = False  # or Excel would make a date of 1/2, and 7 of 007
    choices: Sequence[str] = ()
    width: int = 13
    label: str = ""  # default: that of the line key
    units: tuple[str, str] | None = None  # default: those of the line key's kind

    def header(self, system: UnitSystem) -> str:
        key = COLUMN_KEYS.get(self.key) or Key(label=self.key.replace("_", " ").title())
        label, units = self.label or key.label, self.units or (key.kind and UNITS.get(key.kind))
        return f"{label} [{units[system is UnitSystem.US]}]" if units else label


class Layout(NamedTuple):
    file_name: str
    rows: str  # what it has a row for
    title: str  # of its Notes
    introduction: Sequence[str]
    sheets: Mapping[str, Sequence[Column]]


def line_list() -> Layout:
    title = "How to fill in this line list"
    return Layout("line-list.xlsx", "line", title, _INTRODUCTION, {"Lines": _fields()})


def _fields() -> tuple[Column, ...]:
    """The few keys that a first list needs, with what to tell a newcomer of each."""
    schedules = (*SCHEDULES, *USUAL_RATIOS, *COPPER_TYPES)
    sizes = [size_label(nps).removeprefix("NPS ") for nps in standard_sizes()]
    text = partial(Column, is_text=True)
    return (
        text("id", "Unique, but for the cases of one line", needed=True, width=24),
        text("case", "For several conditions, repeat the row and name each one"),
        text("service", "Rules select by it, such as utility-gas, relief or pump-suction"),
        text("fluid", "A pure fluid, or any name with properties", needed=True, choices=FLUIDS),
        Column("phase", "Needed for a gas that is given by density", choices=("gas", "liquid")),
        text("size", "Nominal, such as 4, 1-1/2 or DN100", needed=True, choices=sizes),
        text("schedule", "Such as 40, 10S, SDR11 or type-L", needed=True, choices=schedules),
        Column("material", "Default: carbon-steel", choices=tuple(ROUGHNESS), width=18),
        Column("length", "Without it, the pressure drop is not checked"),
        Column("rise", "Outlet elevation minus inlet elevation"),
        Column("equivalent_length", "Of the fittings, added to the length"),
        Column("flow", "NNF skips the line", needed=True),
        Column("inlet_pressure", "At the inlet", needed=True),
        Column("temperature", "At the inlet", needed=True),
        Column("min_outlet_pressure", "The least that the line must deliver"),
        Column("design_pressure", "The most that the line may hold"),
        Column("density", "Of a liquid, with viscosity"),
        Column("viscosity", "Not needed for a pure fluid"),
        Column("molar_mass", "Of a gas, with viscosity and Cp/Cv"),
        Column("gamma", "A gas's ratio of specific heats"),
        Column("z", "A gas's compressibility factor. Default: 1"),
        text("from", "Where the line starts", width=20),
        text("to", "Where it ends", width=20),
        text("drawing", "The drawing that shows it"),
        text("notes", "Free text for the report", width=40),
    )


def blank_workbook(layout: Layout, units: UnitSystem) -> bytes:
    content = io.BytesIO()
    with new_workbook(content) as book:
        sheets = [book.add_worksheet(name) for name in (*layout.sheets, "Notes")]
        for sheet, fields in zip(sheets, layout.sheets.values(), strict=False):
            _write_header(book, sheet, fields, units)
        _write_notes(book, sheets[-1], layout, units)
    return content.getvalue()


def _write_header(book: Any, sheet: Any, fields: Sequence[Column], units: UnitSystem) -> None:
    as_text = book.add_format({"num_format": "@"})
    sheet.freeze_panes(1, 1)
    sheet.set_row(0, 48)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    for index, field in enumerate(fields):
        colour = _NEEDED_COLOUR if field.needed else _OPTIONAL_COLOUR
        look = book.add_format({**HEADER_LOOK, "bg_color": colour})
        sheet.set_column(index, index, field.width, as_text if field.is_text else None)
        sheet.write_string(0, index, field.header(units), look)
        if field.choices:
            # They are suggestions: linegate reads more spellings than a list can offer.
            choices = {"validate": "list", "source": list(field.choices), "show_error": False}
            sheet.data_validation(1, index, _LAST_ROW, index, choices)


def _write_notes(book: Any, sheet: Any, layout: Layout, units: UnitSystem) -> None:
    """In one column, so that nothing here can be taken for a table's header."""
    bold = book.add_format({"bold": True})
    rows = [(layout.title, bold), ("", None), *((text, None) for text in layout.introduction)]
    for name, fields in layout.sheets.items():
        rows += [("", None), (f"The sheet {name}", bold)][: len(layout.sheets)]
        rows += ((f"{field.header(units)}: {field.note}.", None) for field in fields)
    sheet.set_column(0, 0, 100)
    sheet.fit_to_pages(1, 0)
    for row, (sentence, look) in enumerate(rows):
        sheet.write_string(row, 0, sentence, look)
