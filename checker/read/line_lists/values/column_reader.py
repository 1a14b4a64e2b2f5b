"""A column's cells as the text that a spec would hold."""

import re
from datetime import date

from checker.problems import BadValueError
from checker.read.ledger import in_quotes, to_paste
from checker.read.line_lists.cells import is_bare, text_of
from checker.read.line_lists.columns.doubts import doubt_about
from checker.read.line_lists.columns.table_columns import Columns
from checker.read.line_lists.headers.header import Header, is_number, is_unit
from checker.read.line_lists.headers.shorthand import CONDITIONS
from checker.read.line_lists.headers.vocabulary import KINDS
from checker.read.line_lists.use import NOT_YET
from checker.read.line_lists.values.decimals import THREE_PLACES
from checker.read.line_lists.values.limit_cells import (
    internal_pressure,
    is_pair,
    is_vacuum,
    temperature_bound,
)
from checker.read.line_lists.values.markers import (
    DASH,
    FOOTNOTE,
    NO_FLOW,
    NO_FLOW_WORDS,
    NONE,
    NOTHING,
    PENDING,
    Unusable,
    is_empty,
)
from checker.read.line_lists.values.phase_cells import phase_by_share, phase_in
from checker.read.line_lists.values.pipe_cells import is_schedule, material_of, without_wall
from checker.read.line_lists.values.ranges import (
    Span,
    ambient_value,
    condition,
    range_ends,
)
from checker.read.line_lists.values.size_cells import SizeColumn
from checker.read.models.keys import DESCRIPTIVE_KEYS, OPERATING_KEYS, own_limits
from checker.read.workbooks.grid import Cell, ErrorValue, UnsavedFormula
from checker.releases.corrections import Correction
from checker.releases.earlier import replays_before
from checker.units.kinds import STANDARD_ATMOSPHERE, Basis, Kind, Notation, Quantity
from checker.units.numbers import quoted
from checker.units.parse import parse_quantity, unit_conversion
from checker.units.scales import is_scale

_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，", "0123456789.,")
_SURROUNDINGS = {"atm": "0 barg", "amb": "20 degC"}
_THICKNESS = re.compile(r"^(thk|wt|t)[ .=]*| ?(thk|wt|t)\.?$", re.I)
_DATE = re.compile(
    r"\d\d?[-./ ]+(jan|feb|m[aä]r|mrz|apr|aug)\w*([-./ ]+\d+)?|(jan|feb|mar|apr)\w*[-. ]\d+"
    r"|\d\d?[-./]\d\d?[-./]\d{4}|\d{4}-\d\d-\d\d.*",
    re.I,
)
_USUAL_UNITS = {
    Kind.PRESSURE: "barg",
    Kind.TEMPERATURE: "degC",
    Kind.FLOW: "kg/h",
    Kind.LENGTH: "m",
    Kind.VELOCITY: "m/s",
    Kind.DENSITY: "kg/m3",
    Kind.VISCOSITY: "cP",
    Kind.SURFACE_TENSION: "mN/m",
    Kind.ABSOLUTE_PRESSURE: "bara",
    Kind.PRESSURE_DIFFERENCE: "bar",
}


def _is_for_standard_gas(header: Header) -> bool:
    """A liquid's standard volume is within a few percent of its actual one."""
    is_liquid = header.meaning and header.meaning.phase == "liquid"
    return not is_liquid and not {"standard", "stp"}.isdisjoint(header.words)


_EARLIER_PENDING_MEND = "give the value, or skip the row"


class ColumnReader:
    """Reads the cells of one column."""

    def __init__(
        self,
        key: str,
        header: Header,
        columns: Columns,
        notation: Notation,
        marks: set[str],
        words: dict[str, str],
        delimiter: str = "",
    ) -> None:
        self._delimiter = delimiter
        self.key, self.header, self.kind = key, header, KINDS.get(key)
        self._columns, self._notation, self._marks, self._words = columns, notation, marks, words
        self.unit = header.unit or ("g/mol" if key == "molar_mass" else "")
        self._is_today = not replays_before("0.2.0")
        self._holds_conditions = bool(header.meaning and header.meaning.part == CONDITIONS)
        self._holds_bores = all(header in columns.by_key.get(k, ()) for k in ("schedule", "wall"))
        self._has_whole_walls = False
        self._sizes = SizeColumn(header, notation)
        self._is_standard = key in ("flow", "gas_flow") and _is_for_standard_gas(header)
        if key == "quality" and "%" in header.text:
            self.unit = "%"
        if self._is_standard and self.unit:
            self.unit = self._as_standard(self.unit)

    def read_all(self, cells: list[Cell]) -> list[str | Unusable | None]:
        if self.key in self._columns.unsettled:
            cause, entry = doubt_about(self.key, self._columns.by_key[self.key], self._columns)
            mend = to_paste("sheets:", "  columns:", entry)
            return [Unusable("?", cause, mend)] * len(cells)
        distinct = set(cells)
        if self.key == "size":
            self.unit = self._sizes.find_unit(map(text_of, distinct))
        elif self._holds_bores:
            texts = map(text_of, distinct)
            self._has_whole_walls = any(t.isdigit() and not is_schedule(t) for t in texts)
        values = {cell: self._read(cell) for cell in distinct}
        # TRUE and 1 are one key of a dict.
        is_mixed = 1 in values or 0 in values
        if is_mixed and bool in set(map(type, cells)):
            return list(map(self._read, cells))
        return [values[cell] for cell in cells]

    def _read(self, cell: Cell) -> str | Unusable | None:
        key, text = self.key, text_of(cell)
        if key in DESCRIPTIVE_KEYS:
            return None if key == "stream" and is_empty(cell) else text or None
        if isinstance(cell, UnsavedFormula):
            mend = "open the file in a spreadsheet, let it calculate, and save it"
            return Unusable("=?", f"{key} is a formula with no saved value", mend)
        if not text:
            return None
        if isinstance(cell, ErrorValue) or re.fullmatch(r"#[A-Z/0]+[!?]?|##+", text):
            return self._refused(text, "is a spreadsheet's error", "mend the cell's formula")
        if key in ("id", "case"):
            return None if text == "-" else text
        if self._is_today and (self.kind or key == "schedule"):
            value = FOOTNOTE.sub("", text)
            text = value if re.search(r"\d", value) or is_schedule(value) else text
        if self.kind and (meant := self._words.get(text.casefold().rstrip("."))):
            return meant
        if NOTHING.fullmatch(text) and (self.kind or text.upper() != "NA"):
            return DASH
        if self._is_today and NONE.fullmatch(text):
            return DASH
        if key == "skip":
            return None if text.lower() in ("no", "n", "false") else text
        if PENDING.fullmatch(text):
            mend = "type the value in this cell" if self._is_today else _EARLIER_PENDING_MEND
            return self._refused(text, NOT_YET, mend)
        if self._holds_bores:
            return self._schedule_or_wall(cell, text)
        if self._holds_conditions and self.kind:
            if (own := condition(text, self.header.unit, self.kind)) is None:
                mend = "write both with their units, as in 5 barg @ 60 degC"
                return self._refused(text, "is not a pressure with a temperature", mend)
            text = own
        if key == "schedule" and self._is_today and is_schedule(text):
            return without_wall(text)
        if key in ("design_temperature", "min_design_temperature"):
            return self._design_temperature(cell, text)
        if self.kind or key in ("fittings", "friction"):
            return self._number(cell, text)
        if key == "phase":
            part = self.header.meaning.part if self.header.meaning else ""
            if part:
                return phase_by_share(text, part, self.header, self._notation)
            return phase_in(text)
        if key == "material":
            return material_of(text)
        return text

    def _refused(self, text: str, cause: str, mend: str) -> Unusable:
        return Unusable(text, f"{self.key} {quoted(text)} {cause}", mend)

    def _schedule_or_wall(self, cell: Cell, text: str) -> str | Unusable | None:
        """For a column that holds either, and so is read once for each."""
        is_of_walls = bool(self.header.meaning and self.header.meaning.key == "wall")
        is_wall = not is_schedule(text) or (is_of_walls and is_number(text))
        if self.key == "wall":
            return self._number(cell, _THICKNESS.sub("", text)) if is_wall else None
        if not is_wall and self._has_whole_walls and text in ("5", "10", "20", "30"):
            mend = f"write Sch {text} or {text} mm"
            return self._refused(text, "could be a schedule or a thickness", mend)
        return None if is_wall else without_wall(text)

    def _design_temperature(self, cell: Cell, text: str) -> str | Unusable | None:
        bound = temperature_bound(text, self.key, self.header)
        if self._holds_conditions and self.key == "design_temperature":
            bound = bound or text
        if self.key == "min_design_temperature" and self._holds_conditions and not is_pair(text):
            return None
        is_plain = "max" not in self.header.words and self.key not in self._columns.mapped
        if self.key == "design_temperature" and is_plain and bound == text and text[0] in "-−–":
            mend = "write both, as in -46/60, or put Min or Max in the header"
            return self._refused(text, "could be the highest or the lowest allowed", mend)
        return None if bound is None else self._number(cell, bound)

    def _as_standard(self, unit: str) -> str:
        """The unit of a plain volume, under a header that says that it is a standard one."""
        try:
            basis = parse_quantity(f"1 {unit}", Kind.FLOW, self._notation).basis
        except BadValueError:
            return unit
        if basis is not Basis.ACTUAL_VOLUME:
            return unit
        Correction.MISREAD_COLUMNS.note()
        return f"S{unit}" if is_unit(f"S{unit}", Kind.FLOW) else f"std {unit}"

    def _number(self, cell: Cell, text: str) -> str | Unusable:
        text = text if text.isascii() else text.translate(_FULL_WIDTH)
        if self.key in OPERATING_KEYS and NO_FLOW_WORDS.fullmatch(text):
            return NO_FLOW
        if text[:1].isalpha() and (surroundings := self._surroundings(text)):
            return surroundings
        if isinstance(cell, date) or (self.key == "size" and _DATE.fullmatch(text)):
            mend = 'format the column as text and type it again; a size such as 3/4" keeps its "'
            return self._refused(text, "is a date, which a spreadsheet makes of 1/2 or 3/4", mend)
        if self.key == "design_pressure":
            if self._is_today and is_vacuum(text):
                return "0 barg"  # it is designed for no pressure above the atmosphere's
            text = internal_pressure(text, self.header)
        if (
            self._is_today
            and self.kind
            and self.key != "size"
            and (ends := range_ends(text, self.kind))
        ):
            return self._range(text, ends)
        if found := THREE_PLACES.fullmatch(text):
            settled = self._settled(found, is_text=isinstance(cell, str))
            if isinstance(settled, Unusable):
                return settled
            text = settled
        if self._is_standard and (own := re.fullmatch(r"([\d.,]+) ?([^\d\s.,].*)", text)):
            unit = self._as_standard(own[2])
            text = text if unit == own[2] else f"{own[1]} {unit}"
        if self.key == "size":
            return self._size(text)
        if not self.kind or not is_bare(text):
            return text
        return self._unit_fault(text) or f"{text} {self.unit}".strip()

    def _surroundings(self, text: str) -> str | Unusable | None:
        """ATM and AMB. A limit that was guessed could let a line pass, so none is."""
        if not self._is_today:
            is_word = text.rstrip(".").isalpha()
            example = _SURROUNDINGS.get(text[:3].lower()) if is_word else None
        elif meant := self._words.get(text.casefold().rstrip(".")):
            return meant
        elif (example := ambient_value(text, self.kind)) and self.key in OPERATING_KEYS:
            return example
        if not example:
            return None
        entry = f"    {text.rstrip('.')}: {example}  # an example: correct it"
        mend = "write the value, or " + to_paste("sheets:", "  words:", entry)
        return self._refused(text, "is not a number", mend)

    def _range(self, text: str, ends: list[str]) -> str | Unusable:
        """A limit holds at its strict end. Any other value is judged at both."""
        assert self.kind
        found: list[tuple[Quantity, str]] = []
        for end in (self._number(end, end) for end in ends):
            if isinstance(end, Unusable):
                return end._replace(text=text)
            try:
                found.append((parse_quantity(end, self.kind, self._notation), end))
            except BadValueError:
                return text
        found.sort(key=lambda pair: -pair[0].absolute(STANDARD_ATMOSPHERE))
        if not (looser := own_limits().get(self.key)):
            return Span.of(text, [end for _, end in found])
        # 10/16 may be an external and an internal pressure.
        is_range = "/" not in re.sub(r"/(?=[a-z]|100)", "", text.lower())
        return found[-1 if looser > 0 else 0][1] if is_range else text

    def _settled(self, found: re.Match[str], is_text: bool) -> str | Unusable:
        """1,500 or 1.500, written so that it means the same under any notation."""
        whole, mark, places, rest = found.groups()
        if not is_text:
            return f"{whole},{places}" if self._notation.decimal == "comma" else found[0]
        if not (self._notation.decimal or self._marks) and self._may_be_thousands(mark, places):
            Correction.MISREAD_COLUMNS.note()
            mend = "write it without the point, or " + to_paste("decimal: comma  # or point")
            return self._refused(found[0], f"could mean {whole}{places}, or be a decimal", mend)
        if self._notation.decimal or not self._marks:
            return found[0]
        if mark == "." and "," in self._marks:
            cause = "could be decimal or thousands, in a sheet that has decimal commas"
            mend = "write it without the point, or " + to_paste("decimal: comma")
            return self._refused(found[0], cause, mend)
        if mark == "," and len(self._marks) == 1:
            return f"{whole}.{places}{rest}" if "," in self._marks else whole + places + rest
        return found[0]

    def _may_be_thousands(self, mark: str, places: str) -> bool:
        """In a table that shows no decimal mark. Semicolons are for places with a decimal comma."""
        if mark != "." or self.kind in (None, Kind.NUMBER, Kind.DIAMETER, Kind.MOLAR_MASS):
            return False
        padding = {";": "", ",": "000"}.get(self._delimiter, "00")
        return places.endswith(padding)

    def _unit_fault(self, text: str) -> Unusable | None:
        assert self.kind
        try:
            unit_conversion(self.unit, self.kind, self._notation)
        except BadValueError as error:
            if not self.unit and text == "0" and self.kind in (Kind.LENGTH, Kind.FLOW):
                return None
            if is_scale(self.unit, self.kind):
                return None
            cause = f"is in a column whose unit {error.cause}" if self.unit else "has no unit"
            example = _USUAL_UNITS.get(self.kind, "mm")
            if "gauge or absolute" in error.cause:
                example = f"{self.unit}(g)"
            elif self.unit and self._is_today:
                # Another unit in its place would give the numbers another meaning.
                return self._refused(text, cause, f"convert the column's numbers; {error.mend}")
            return self._refused(text, cause, self._unit_mend(example))
        return None

    def _unit_mend(self, unit: str) -> str:
        by_key = self._columns.by_key
        # To choose one of a key's columns would set the others aside.
        meaning = self.header.meaning
        is_only = by_key.get(self.key) == [self.header] and meaning and meaning.key == self.key
        if self._is_today and not is_only:
            return f"put the unit in the header, as in {in_quotes(f'{self.header.text} [{unit}]')}"
        entry = f"    {self.key}: {self._columns.choice(self.header, unit)}  # check the unit"
        return "put the unit in the header, or " + to_paste("sheets:", "  columns:", entry)

    def _size(self, text: str) -> str | Unusable:
        parts = self._sizes.parts(text)
        if doubtful := next((part for part in parts if part in self._sizes.doubtful), None):
            cause = "is in a column that seems to hold DN sizes, but does not say so"
            return self._refused(text, cause, f"write DN{doubtful}, " + self._unit_mend("DN"))
        sizes = [self._sizes.with_unit(part) for part in parts]
        return Span.of(text, sizes) if sizes[1:] else sizes[0]
