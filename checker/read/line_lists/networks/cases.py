"""A network's cases, from Case columns and from a sheet of cases."""

from collections.abc import Iterator
from typing import Any

from checker.problems import Location, Problem
from checker.read.line_lists.cells import Row
from checker.read.line_lists.headers.header import header_of
from checker.read.line_lists.networks.rows import Findings, put, read_cell
from checker.read.line_lists.networks.vocabulary import HEADERS, Part, as_part
from checker.read.models.line import DEFAULT_CASE
from checker.read.suggest import did_you_mean
from checker.read.tree import Step

_BOUNDARY = ("pressure", "supply", "demand", "flow")
# On a row of one case, these say nothing of the item's other cases.
_OPERATING = frozenset({*_BOUNDARY, "closed", "speed", "opening", "drop", "skip"})
_OF_THE_ITEM = ("id", "from", "to", "kind")
_BASE_NAMES = frozenset({DEFAULT_CASE, "normal", "base", "base case", "normal operation"})
_EVERY_CASE = frozenset({"all", "all cases", "*"})
_NO_CHANGE = frozenset({"case", "id", "network", "meta"})


class Gathered(Row):
    """Keys from several rows, each of which is located where it was typed."""

    __slots__ = ("origins",)

    def __init__(self, like: Row) -> None:
        super().__init__(like.source, like.row, like.columns)
        self.origins: dict[str, tuple[Row, str]] = {}

    def take(self, key: str, row: Row, value: Any, at: str = "") -> None:
        self[key], self.origins[key] = value, (row, at or key)

    def location_of(self, step: Step, key: bool = False) -> Location:
        row, name = self.origins.get(str(step), (None, ""))
        return super().location_of(step) if row is None else row.location_of(name)


def with_keyed_value(row: Row, found: Findings) -> None:
    """For a row that names its key in one cell, and has the value in the next."""
    name, unit = row.pop("key", None), row.pop("unit", None)
    if not (name or row.get("value")):
        row.pop("value", None)
        return
    if not (name and row.pop("value", None)):
        lacking = "value" if name else "key"
        row.add_fault(lacking, f"the row has no {lacking}", "give both a key and its value")
        return
    header = as_part(header_of(0, (name,)), Part.CASES)
    if not header.meaning or header.meaning.key in (*_NO_CHANGE, "key", "value", "unit"):
        mend = did_you_mean(name, sorted(set(HEADERS[Part.CASES].values())), "write a key")
        row.add_fault("key", f'"{name}" is no key that a case can change', mend)
    elif row.location_of("value") not in {fault.location for fault in row.faults}:
        cell, under, columns = found.cell_of(row, "value")
        key = header.meaning.key
        if unit:
            header = as_part(header_of(0, (f"{key} [{unit}]",)), Part.CASES)
        value = read_cell(key, cell, header, header.unit, columns, found.reading)
        put(row, key, value, under.index, found)
        found.cells[row.source.sheet, row.row, key] = cell, header, columns


class NetworkCases:
    """Collects the changes that each case makes to one network."""

    def __init__(self, faults: list[Problem]) -> None:
        self._faults = faults
        self._cases: dict[str, tuple[Row, Gathered]] = {}  # by folded name, with its first row
        self._items: dict[str, Row] = {}
        self._labelled: set[str] = set()  # the sheets of items that name cases
        self._by_case_alone: list[list[Row]] = []  # the rows of items that have none for all cases

    def items_of(self, rows: list[Row]) -> Iterator[Row]:
        """One row for each node, line or piece of equipment. The others become changes."""
        groups: dict[object, list[Row]] = {}
        for row in rows:
            if not row.get("case") or row["case"].casefold() in _EVERY_CASE:
                row.pop("case", None)
            groups.setdefault(row.get("id") or id(row), []).append(row)
        for group in groups.values():
            plain = [row for row in group if "case" not in row]
            named = [row for row in group if "case" in row]
            plain = plain or [self._shared_by(named)]
            for row in plain:
                # Only where the row is a case's does a dash have a value to drop.
                for key in [key for key, value in row.items() if value is None]:
                    del row[key]
            self._items.setdefault(plain[0].get("id", ""), plain[0])
            for row in named:
                self._labelled.add(row.source.sheet)
                self.add(row, plain[0])
            yield from plain

    def _shared_by(self, rows: list[Row]) -> Row:
        usual = next((row for row in rows if row["case"].casefold() in _BASE_NAMES), None)
        left_out = {"case"} if usual else {"case", *_OPERATING}
        first = usual or rows[0]
        item = first.child({key: value for key, value in first.items() if key not in left_out})
        if usual is None and any(row.get(key) for row in rows for key in _BOUNDARY):
            self._by_case_alone.append(rows)
        return item

    def add(self, row: Row, item: Row | None = None) -> None:
        """Without `item`, the row is one of a sheet of cases."""
        name, target = row["case"], row.get("id")
        _, changes = self._cases.setdefault(name.casefold(), (row, Gathered(row)))
        own = item or self._items.get(target or "") or Row(row.source, row.row, {})
        values = {key: value for key, value in row.items() if key not in _NO_CHANGE}
        usual = {"closed": "false"} | own if own else {}
        is_empty = target and not values.keys() - {"notes"} and not (item or row.faults)
        if is_empty and name.casefold() not in _BASE_NAMES:
            message = f'the row names "{target}", but changes nothing of it'
            self._refuse(row, "id", message, "fill in what differs, such as yes under Closed")
        if "kind" in own and "set_pressure" in values:
            values["outlet_pressure"] = values.pop("set_pressure")
            row.columns["outlet_pressure"] = row.columns["set_pressure"]
        values = {key: value for key, value in values.items() if value != usual.get(key)}
        if target and (values or not own):
            if target not in changes:
                changes.take(target, row, Gathered(row), "id")
            changes = changes[target]
        for key, value in values.items():
            if key in _OF_THE_ITEM:
                message = f'{key} of "{target}" differs between its rows'
                self._refuse(row, key, message, "a case cannot change it: correct it")
            elif key in changes and changes[key] != value and key != "notes":
                message = f'case "{name}" gives {key} twice, first at {changes.location_of(key)}'
                self._refuse(row, key, message, "keep one of them")
            else:
                changes.take(key, row, value)

    def _refuse(self, row: Row, key: str, message: str, mend: str) -> None:
        self._faults.append(Problem(row.location_of(key), message, mend))

    def gathered(self, found: Findings) -> Gathered | None:
        """By name. None if there are none."""
        if not self._cases:
            return None
        first = next(iter(self._cases.values()))[0]
        cases = Gathered(first)
        self._refuse_gaps()
        self._doubt_idle_cases(found)
        if self._lacks_the_base():
            cases.take(DEFAULT_CASE, first, Gathered(first), "case")
            found.note(first, f"The network with no change is checked too, as {DEFAULT_CASE}.")
        for row, changes in self._cases.values():
            cases.take(row["case"], row, changes, "case")
        return cases

    def _refuse_gaps(self) -> None:
        """A demand that is given for some cases may be meant for the others, or not."""
        for rows in self._by_case_alone:
            own = {row["case"].casefold() for row in rows}
            lacking = [
                row["case"]
                for name, (row, changes) in self._cases.items()
                if name not in own and rows[0].get("id") not in changes
            ]
            # A relief valve lifts only in the cases that name it.
            if lacking and not any(row.get("set_pressure") for row in rows):
                message = f'"{rows[0].get("id")}" has no row for the case "{lacking[0]}"'
                mend = "add that row, or one with no case, which holds wherever no other does"
                self._refuse(rows[0], "case", message, mend)

    def _doubt_idle_cases(self, found: Findings) -> None:
        """One case may be the network as it stands. A trip that is only described is not."""
        idle = [row for row, changes in self._cases.values() if not _changes_anything(changes)]
        if len(idle) == 1 and len(self._cases) > 1:
            return
        is_sure = len(idle) == len(self._cases)
        for row in idle:
            # A Case column that says one thing throughout only names the state.
            is_label = row.source.sheet in self._labelled and len(self._cases) == 1
            if row["case"].casefold() not in _BASE_NAMES and not (is_label or self._faults):
                message = f'the case "{row["case"]}" changes nothing'
                mend = "give it a row with an Item and what differs, or delete it"
                place = row.location_of("case")
                found.problems.append(
                    Problem(place, message, mend, "error" if is_sure else "warning")
                )

    def _lacks_the_base(self) -> bool:
        """Whether the rows with no case are a whole state, which no case would check."""
        if self._by_case_alone or not _BASE_NAMES.isdisjoint(self._cases):
            return False
        changes = [changes for _, changes in self._cases.values()]
        return all(map(_changes_anything, changes)) and not all(map(self._completes, changes))

    def _completes(self, changes: Gathered) -> bool:
        """Whether the case gives a flow or a pressure to something that has none."""
        return any(
            any(map(keys.get, _BOUNDARY)) and not any(map(item.get, (*_BOUNDARY, "curve", "kind")))
            for name, keys in changes.items()
            if isinstance(keys, Gathered) and (item := self._items.get(name))
        )


def _changes_anything(changes: Gathered) -> bool:
    return any(
        _changes_anything(value) if isinstance(value, Gathered) else key != "notes"
        for key, value in changes.items()
    )
