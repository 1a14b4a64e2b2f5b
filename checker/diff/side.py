"""One side of a comparison: a design package, read, solved and judged."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import field
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from checker.design.design import ResolvedCase, ResolvedLine
from checker.frozen import frozen
from checker.problems import BadValueError, Location, Problem
from checker.read.discovery import absolute, is_sheet
from checker.read.equipment import EquipmentEntry
from checker.read.line_lists.cells import text_of
from checker.read.networks import NETWORK_PARTS, NetworkEntry, NodeEntry
from checker.read.package import LineEntry, Package, Spec
from checker.read.workbooks.grid import Sheet
from checker.read.workbooks.load import load_sheets
from checker.result.networks import NetworkResult
from checker.rules.subjects import EQUIPMENT, NODE, Subject, name_parts
from checker.run.evaluation import Evaluation
from checker.run.gate import open_gate

_NOT_INPUT = ("cases", "notes", "drawing", "meta")


class Line(NamedTuple):
    resolved: ResolvedLine
    entry: LineEntry
    spec: Spec
    network: NetworkEntry | None = None

    @property
    def is_skipped(self) -> bool:
        return all(case.skip is not None for case in self.resolved.cases)


class TypedInput(NamedTuple):
    """All that a case rests on, as text, which a case with errors has too."""

    keys: dict[str, Any]  # its own, over those of its line and the defaults
    context: tuple[object, ...]


@frozen
class Side(Evaluation):
    folder: Path = field(default_factory=Path.cwd)  # where the names of its files start

    @cached_property
    def lines(self) -> dict[str, Line]:
        """By id. A repeated id, which is an error, gets a number."""
        specs = self.package.specs
        entries: list[tuple[LineEntry, Spec, NetworkEntry | None]]
        entries = [(entry, spec, None) for spec in specs for entry in spec.lines]
        entries += ((entry, s, net) for s in specs for net in s.networks for entry in net.lines)
        lines: dict[str, Line] = {}
        for line, entry in zip(self.design.lines, entries, strict=True):
            name, number = line.id, 1
            while name in lines:
                number += 1
                name = f"{line.id} (use {number} of this id)"
            lines[name] = Line(line, *entry)
        return lines

    @cached_property
    def networks_by_id(self) -> dict[str, NetworkResult]:
        return {network.id: network for network in self.networks}

    @cached_property
    def network_entries(self) -> dict[str | None, NetworkEntry]:
        return {entry.id: entry for spec in self.package.specs for entry in spec.networks}

    @cached_property
    def network_inputs(self) -> dict[str | None, int]:
        """A line in a network rests on all of it."""
        return {name: hash(repr(dict(entry.node))) for name, entry in self.network_entries.items()}

    @cached_property
    def errors(self) -> tuple[Problem, ...]:
        return tuple(problem for problem in self.problems if problem.severity == "error")

    @property
    def has_design(self) -> bool:
        return bool(self.lines or self.subjects[EQUIPMENT].members)

    @cached_property
    def parts(self) -> dict[Subject, NodeEntry | EquipmentEntry]:
        """The nodes and the equipment, as they were read."""
        return {
            kind.named(name, part.id): part
            for name, network in self.network_entries.items()
            for kind, parts in ((NODE, network.nodes), (EQUIPMENT, network.equipment))
            for part in parts
            if name and part.id
        }

    def typed_part(self, name: Subject, case_name: str) -> dict[str, object]:
        """The keys of a node or an item in one case, or those of a network."""
        network, own = name_parts(name).values()
        entry, part = self.network_entries.get(network), self.parts.get(name)
        if entry is None or part is None:
            return dict(entry.node) if entry and not own else {}
        keys = dict(part.node)
        for case in (case for case in entry.cases if case.name == case_name):
            if changes := (case.nodes if isinstance(part, NodeEntry) else case.equipment).get(own):
                keys.update(changes.node)
        return keys

    @property
    def exists(self) -> bool:
        """Whether there is a package at all, and not just other tools' YAML files."""
        files = self.package.inputs
        return self.has_design or any(f.role == "project" or b"lines:" in f.raw for f in files)

    def path_of(self, shown: str) -> Path:
        return absolute(self.folder / shown)

    def cells_at(self, place: Location) -> list[str]:
        """The row of a line list, as typed. Empty for a place in any other file."""
        sheet = self._sheets.get((place.file, place.sheet or ""))
        rows = sheet.rows[place.line - 1 : place.line] if sheet else []
        return [text_of(cell) for row in rows for cell in row]

    @cached_property
    def _sheets(self) -> dict[tuple[str, str], Sheet]:
        sheets = {}
        for file in self.package.inputs:
            with suppress(BadValueError):
                path = Path(file.path)
                for sheet in load_sheets(file.raw, path.name) if is_sheet(path) else ():
                    sheets[file.path, sheet.tab] = sheet
        return sheets

    def typed_input(self, line_id: str, case: ResolvedCase) -> TypedInput:
        line = self.lines[line_id]
        if case.row is not None:
            name = self.design.facts.case[case.row]
        else:
            stated = (stated for stated in line.entry.case_names if case.name.startswith(stated))
            name = max(stated, key=len, default=case.name)
        cases = line.entry.node.get("cases")
        own = cases
        if isinstance(cases, dict):
            own = {key.strip(): keys for key, keys in cases.items()}.get(name, cases or None)
        owners = (self.package.shared, line.spec)
        defaults = (owner.defaults.node for owner in owners if owner.defaults)
        levels = (*defaults, line.entry.node, own or {})
        if line.network:
            levels = (*defaults, *_levels_in(line.network, line.entry, name))
        keys = {
            key: value
            for level in levels
            for key, value in (level.items() if isinstance(level, dict) else [("case", level)])
            if key not in _NOT_INPUT
        }
        words = repr([keys.get(key) for key in ("fluid", "pipe_class", "segments")]).casefold()
        definitions = {
            (kind, name): entry.node
            for owner in owners
            for kind, named in (("fluid", owner.fluids), ("class", owner.pipe_classes))
            for name, entry in named.items()
            if name.strip().casefold() in words
        }
        rest = (self.network_inputs[line.network.id], name) if line.network else None
        return TypedInput(keys, (definitions, line.spec.notation, line.spec.air, rest))


def _levels_in(network: NetworkEntry, line: LineEntry, case_name: str) -> list[Any]:
    """From the widest to the narrowest."""
    case = next((case for case in network.cases if case.name == case_name), None)
    shared = {key: value for key, value in network.node.items() if key not in NETWORK_PARTS}
    changes = (case.keys, case.lines.get(line.id or "")) if case else ()
    return [shared, line.node, *(entry.node for entry in changes if entry)]


def judge_side(
    package: Package, packs: Sequence[str] | None, waivers: Sequence[str] | None, as_of: date
) -> Side:
    side = Side.of(package, open_gate(package, packs, waivers, as_of))
    side.problems  # noqa: B018  # reviewing the waivers reads files, which are only here for now
    return side
