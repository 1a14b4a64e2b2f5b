"""The rows of a table to lines, in the shape of a YAML spec's."""

import re
from math import isclose

from checker.problems import BadValueError
from checker.read.ledger import in_quotes, to_paste
from checker.read.line_lists.cells import Row
from checker.read.line_lists.columns.table_columns import Columns
from checker.read.line_lists.headers.header import Header
from checker.read.line_lists.headers.vocabulary import PROPERTY_KEYS
from checker.read.line_lists.joins.matching import Match
from checker.read.line_lists.no_flow import (
    faults_of_skip,
    is_left_out,
    keep_description,
    keep_good_cells,
)
from checker.read.line_lists.rows.bores import BORE_KEYS, choose_bore
from checker.read.line_lists.rows.fluids import (
    AGREEMENT,
    gather_fluid,
    is_doubtful_code,
    is_known_fluid,
    molar_mass_of,
    value_of,
)
from checker.read.line_lists.rows.if_needed import settle_if_needed
from checker.read.line_lists.rows.line_number import split_line_number
from checker.read.line_lists.rows.phase_columns import ZERO, by_phase, has_two_phases
from checker.read.line_lists.rows.two_phase import gather_two_phases
from checker.read.line_lists.settings import Reading
from checker.read.line_lists.use import NOT_YET
from checker.read.line_lists.values.markers import NO_FLOW, NO_FLOW_WORDS, Unusable
from checker.read.line_lists.values.phase_cells import EARLIER_MEND, TWO_PHASE
from checker.read.line_lists.values.ranges import Ambient
from checker.read.models.keys import (
    IF_NEEDED_KEYS,
    LINE_KEYS,
    OPERATING_KEYS,
    own_limits,
)
from checker.releases.corrections import Correction
from checker.releases.earlier import replays_before
from checker.units.kinds import Basis, Kind
from checker.units.numbers import quoted
from checker.units.sizes import parse_size

Value = str | Unusable | None

_NEVER_DEFAULTED = frozenset({*OPERATING_KEYS, "size"})  # by a cell that says "-"
_HOW_TO_SKIP = (
    "; or, to leave the line unchecked, write the reason under Skip: in a new column of the list, "
    "or in the workbook from linegate gaps"
)
_LIMITS = own_limits()
_FITTING = re.compile(r"(?:(\d+) ?[x×*]? +)?(.+?)(?:(?: ?[:=] ?| [x×*] ?)(\d+))?")


class RowReader:
    """Builds each row from the values of its columns."""

    def __init__(self, columns: Columns, reading: Reading, feeds: list[tuple[str, Header]]) -> None:
        self._columns, self._reading, self._feeds = columns, reading, feeds
        self._notation = reading.shared.notation
        self._can_skip = not (reading.is_joined or reading.is_network or replays_before("0.2.0"))
        self._places = {key: header.index for key, header in reversed(feeds)}
        if "fluid" not in self._places:
            sources = ("code", "service", "density", "molar_mass", "id")
            self._places["fluid"] = next((self._places[k] for k in sources if k in self._places), 0)
        limits = (
            () if "design_pressure" in columns.mapped else columns.by_key.get("design_pressure")
        )
        self._working = {
            header.index for header in limits or () if header.meaning and header.meaning.is_later
        }
        self._keys = [key for key, _ in feeds]
        self._if_needed = [
            (at, *feed) for at, feed in enumerate(feeds) if feed[0] in IF_NEEDED_KEYS
        ]
        self._is_plain = len(set(self._keys)) == len(feeds) and not any(
            key == "quality"
            or (
                header.meaning
                and (header.meaning.phase or (key == "phase" and header.meaning.part))
            )
            for key, header in feeds
        )

    def joined_cases(self, number: int, values: tuple[Value, ...]) -> list[str]:
        """Those that joined tables give the row, unless it names its own."""
        joins = self._reading.joins
        if not (joins and joins.matcher.has_cases):
            return []
        row = self._as_typed(number, values, {})
        return [] if "case" in row or is_left_out(row) else joins.matcher.cases_of(self._match(row))

    def _match(self, row: Row) -> Match:
        reading = self._reading
        number = reading.numbers.get(row.get("id", ""))
        return Match(row, reading.shared, number, self._parts(row) or {})

    def _parts(self, row: Row) -> dict[str, str] | None:
        pattern, line_id = self._reading.given.line_number, row.get("id")
        if not (pattern and line_id):
            return {}
        return split_line_number(self._reading.numbers.get(line_id, line_id), pattern)

    def _as_typed(self, number: int, values: tuple[Value, ...], meta: dict[str, str]) -> Row:
        row = Row(self._columns.source, number, self._places)
        pairs = zip(self._keys, values, strict=True) if self._is_plain else self._pick(row, values)
        for key, value in pairs:
            if value.__class__ is Unusable:
                assert isinstance(value, Unusable)
                row[key] = value.text
                is_held = self._can_skip and value.message.endswith(NOT_YET)
                row.add_fault(key, value.message, value.mend + _HOW_TO_SKIP * is_held)
            elif value:
                row[key] = str(value) if value.__class__ is Ambient else value
            elif value is not None and key in _NEVER_DEFAULTED:
                row[key] = None
        if meta:
            row["meta"] = row.child(meta)
        if self._if_needed:
            cells = ((key, header, values[at]) for at, key, header in self._if_needed)
            settle_if_needed(row, cells, self._notation)
        return row

    def read(
        self, number: int, values: tuple[Value, ...], meta: dict[str, str], case: str | None = None
    ) -> Row:
        """`case` is one of the row's `joined_cases`."""
        row, reading = self._as_typed(number, values, meta), self._reading
        if reading.is_joined:
            self._gather_fittings(row)
            return row
        match = None
        if case:
            row["case"] = case
        if reading.joins:
            match, fed = self._match(row), zip(self._keys, values, strict=True)
            match.assumed = [(key, value) for key, value in fed if value.__class__ is Ambient]
            reading.joins.matcher.add_to(match, row.get("case"))
        if self._is_without_flow(row):
            row.setdefault("skip", NO_FLOW)
        if is_left_out(row):
            keep_description(row)
        elif "skip" in row:
            faults = faults_of_skip(row)
            for key in [key for key in OPERATING_KEYS if row.get(key) is NO_FLOW]:
                del row[key]
            self._complete(row, match)
            keep_good_cells(row)
            row.faults = faults
        else:
            self._complete(row, match)
        return row

    def _complete(self, row: Row, match: Match | None) -> None:
        reading = self._reading
        is_working = self._is_working_pressure(row) or (match and match.is_working_pressure)
        working = row.pop("design_pressure") if is_working else None
        self._apply_codes(row)
        if working:
            self._hold_to_the_lower(row, working)
        self._gather_fittings(row)
        if match and match.has_class and not self._is_defined_class(row["pipe_class"]):
            row.set_aside("pipe_class")  # the joined table stands for its definition
        self._choose_alternatives(row)
        defaults = reading.defaults
        if (row.get("phase") or defaults.get("phase")) == TWO_PHASE or row.get("gas_flow"):
            gather_two_phases(row, reading.properties, defaults.get("fluid"), reading.shared)
        else:
            gather_fluid(row, reading.properties, defaults.get("phase"), reading.shared)

    def _is_defined_class(self, name: str) -> bool:
        return any(name.casefold() == own.casefold() for own in self._reading.shared.pipe_classes)

    def _is_working_pressure(self, row: Row) -> bool:
        """Whether the row's limit is an MAWP, which does not replace a design pressure."""
        return "design_pressure" in row and row.columns["design_pressure"] in self._working

    def _hold_to_the_lower(self, row: Row, working: str) -> None:
        key, defaults = "design_pressure", self._reading.defaults
        name = str(row.get("pipe_class", defaults.get("pipe_class"))).casefold()
        classes = self._reading.shared.pipe_classes.items()
        of_class = next(
            (own.node.get(key) for each, own in classes if each.casefold() == name), None
        )
        design = row.get(key) or of_class or defaults.get(key)
        if not design or self._overrules(row, key, working, design):
            row[key] = working

    def _is_without_flow(self, row: Row) -> bool:
        if flow := row.get("flow") or row.get("gas_flow"):
            return flow is NO_FLOW
        said = any(row.get(key) is NO_FLOW for key in OPERATING_KEYS)
        return said or bool(NO_FLOW_WORDS.fullmatch(row.get("notes", "")))

    def _pick(self, row: Row, values: tuple[Value, ...]) -> list[tuple[str, Value]]:
        """Where several columns feed one key: those of the row's phase, and then the first."""
        cells = [(*feed, value) for feed, value in zip(self._feeds, values, strict=True)]
        if has_two_phases(cells) and not replays_before("0.2.0"):
            cells = by_phase(row, cells, self._notation)
        flowing = [
            header.meaning
            for key, header, value in cells
            if key == "flow" and value and header.meaning and not ZERO.match(str(value))
            if value is not NO_FLOW or replays_before("0.2.0")
        ]
        phases = {meaning.phase for meaning in flowing if meaning.phase}
        if len(phases) > 1:
            message = "the row has gas and liquid flow, and two-phase flow is not evaluated"
            row.add_fault("flow", message, EARLIER_MEND)
        elif len({meaning.part for meaning in flowing}) > 1:
            message = "the row has the flows of several fluids, and their mixture is not evaluated"
            row.add_fault("flow", message, "give one flow, with the properties of the mixture")
        stated = next((value for key, _, value in cells if key == "phase" and value), None)
        phase = min(phases, default=stated)
        if flowing and not replays_before("0.2.0"):
            cells = [cell for cell in cells if cell[0] != "flow" or not ZERO.match(str(cell[2]))]
        row.columns = dict(self._places)
        # The density of an oil is not that of a row in which only water flows.
        parts = {"", *(meaning.part for meaning in flowing)}
        cells = [
            (key, header, value)
            for key, header, value in cells
            if key not in PROPERTY_KEYS or not header.meaning or header.meaning.part in parts
        ]
        picked: dict[str, Value] = {}
        for key, header, value in cells:
            own = header.meaning.phase if header.meaning else None
            if value is None or (own and phase and own != phase):
                continue
            if not picked.get(key) or (picked[key] is NO_FLOW and value):
                picked[key], row.columns[key] = value, header.index
                phase = phase or (own if value else None)
            elif key in _LIMITS or key == "phase":
                if value and self._overrules(row, key, value, picked[key]):
                    picked[key], row.columns[key] = value, header.index
            elif isinstance(value, str) and value:
                density = next((text for name, _, text in cells if name == "density"), None)
                if self._differ(key, picked[key], value, density) or (
                    key == "flow" and self._are_two_flows(picked[key], value, cells)
                ):
                    message = f'{key} "{picked[key]}" does not fit "{value}" in the same row'
                    row.add_fault(key, message, "correct one, or choose under sheets: columns")
        picked["phase"] = picked.get("phase") or phase
        return list(picked.items())

    def _overrules(self, row: Row, key: str, value: Value, first: Value) -> bool:
        """Of two limits the stricter holds. One that cannot be read wins, so that it is refused."""
        if isinstance(first, Unusable) or isinstance(value, Unusable):
            return not isinstance(first, Unusable)
        if key == "phase":
            if value != first:
                message = f'phase "{first}" does not fit the fraction in the same row'
                row.add_fault(key, message, "correct one of them")
            return False
        kind = LINE_KEYS[key].kind or Kind.NUMBER
        ours, theirs = (value_of(text, kind, self._notation) for text in (value, first))
        if ours is None or theirs is None:
            return theirs is not None
        if ours.basis is theirs.basis:
            return _LIMITS[key] * (ours.value - theirs.value) < 0
        if kind is not Kind.PRESSURE:
            row.add_fault(key, f'{key} is both "{first}" and "{value}"', "keep one of them")
            return False
        atmosphere = self._reading.shared.atmosphere
        return _LIMITS[key] * (ours.absolute(atmosphere) - theirs.absolute(atmosphere)) < 0

    def _differ(self, key: str, first: Value, second: str, density: Value) -> bool:
        notation = self._notation
        if key == "size" and isinstance(first, str):
            try:
                return parse_size(first, notation) != parse_size(second, notation)
            except BadValueError:
                return False
        mass, volume = (value_of(text, Kind.FLOW, notation) for text in (first, second))
        rho = value_of(density, Kind.DENSITY, notation)
        if mass and volume and rho and (mass.basis, volume.basis) == _MASS_AND_VOLUME:
            return not isclose(mass.value, volume.value * rho.value, rel_tol=AGREEMENT)
        return False

    def _are_two_flows(
        self, first: Value, second: str, cells: list[tuple[str, Header, Value]]
    ) -> bool:
        """As a total beside its gas alone, or a mass beside another number of moles."""
        ours, theirs = (value_of(text, Kind.FLOW, self._notation) for text in (first, second))
        if not (ours and theirs):
            return False
        factor = 1.0 if ours.basis is theirs.basis else None
        if ours.basis is Basis.PLAIN and theirs.basis in (Basis.MOLAR, Basis.STANDARD_VOLUME):
            texts = {key: text for key, _, text in cells if isinstance(text, str)}
            factor = molar_mass_of(texts, self._reading.shared)
        if factor is None or isclose(ours.value, theirs.value * factor, rel_tol=AGREEMENT):
            return False
        Correction.UNUSED_INPUT.note()
        return True

    def _apply_codes(self, row: Row) -> None:
        """A column wins over the line number, and both over what a service code stands for."""
        reading, code = self._reading, row.pop("code", None)
        parts = self._parts(row)
        if parts is None:
            message = f"the line number {quoted(row['id'])} does not fit line_number"
            row.add_fault("id", message, "correct it, or the pattern in linegate.yaml")
        for key, text in (parts or {}).items():
            row.setdefault(key, text)
        codes = (code, row.get("service"), row.get("fluid"), (parts or {}).get("service"))
        for text in filter(None, codes) if reading.services else ():
            if (keys := reading.services.get(text.casefold())) is not None:
                for key, value in keys.items():
                    is_set = key in BORE_KEYS and not row.keys().isdisjoint(BORE_KEYS)
                    if not is_set and (key not in row or row[key] in (text, codes[3])):
                        row[key] = value
                break
        if code:
            row["meta"] = row.child(row.get("meta", {}) | {"code": code})
        name = None if "fluid" in row or "fluid" in reading.defaults else code or codes[1]
        if (
            name
            and not is_doubtful_code(name, reading.shared)
            and (code or is_known_fluid(name, reading.shared))
        ):
            row["fluid"] = name

    def _gather_fittings(self, row: Row) -> None:
        if not self._columns.fittings and not isinstance(row.get("fittings"), str):
            return
        listed = row.pop("fittings", "")
        fittings = row.child({} if isinstance(listed, str) else listed)
        fittings.columns = {}
        for item in re.split(r"[,;]", listed.strip("{}")) if isinstance(listed, str) else ():
            if item.strip() != "0" and (found := _FITTING.fullmatch(item.strip()[:200])):
                name, count = found[2], found[1] or found[3] or "1"
                if found[1] and found[3]:
                    name = f"{found[1]} {name}"
                    count = found[3]
                fittings[name] = str(int(fittings.get(name, 0)) + int(count))
                fittings.columns[name] = row.columns.get("fittings", 0)
        for name, header in self._columns.fittings.items():
            if count := row.pop(f"fittings.{name}", None):
                if name in fittings:
                    row.add_fault("fittings", f'"{name}" is counted twice', "keep one count")
                fittings[name], fittings.columns[name] = count, header.index
        if fittings:
            row["fittings"] = fittings

    def _choose_alternatives(self, row: Row) -> None:
        bores = choose_bore(row, self._columns, self._notation)
        if "outlet_temperature" in row and "temperature" in row:
            row.set_aside("outlet_temperature" if row["temperature"] else "temperature")
        flow = row.get("flow") or row.get("gas_flow")
        if row.get("outlet_pressure") and row.get("inlet_pressure") and flow:
            name = self._columns.choice(
                self._columns.by_key.get("outlet_pressure", self._columns.headers)[0]
            )
            entry = f"    min_outlet_pressure: {name}  # if it must be delivered"
            message = "flow and both pressures are given, but two decide the third"
            mend = "list one under sheets: ignore, or " + to_paste("sheets:", "  columns:", entry)
            row.add_fault("outlet_pressure", message, mend)
        # Where the project defines no classes, a class is only a label.
        if "pipe_class" in row and not self._reading.shared.pipe_classes:
            if bores or not self._reading.defaults.keys().isdisjoint(BORE_KEYS):
                row.set_aside("pipe_class")
            elif replays_before("0.2.0"):  # today it is a gap, which an assumption may fill
                entry = (
                    f"  {in_quotes(row['pipe_class'])}: {{schedule: 40}}  # correct the schedule"
                )
                message = f"pipe_class {quoted(row['pipe_class'])} is not defined"
                row.add_fault("pipe_class", message, to_paste("pipe_classes:", entry))


_MASS_AND_VOLUME = Basis.PLAIN, Basis.ACTUAL_VOLUME
