"""Which cases of today stand for a case of the revision that had another name."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from math import isclose, isnan, nan
from typing import NamedTuple

from checker.design.design import ResolvedCase
from checker.diff.renames import Renames
from checker.diff.side import Side
from checker.judge.columns import Severity
from checker.model.outcomes import Outcome
from checker.read.networks import NetworkEntry
from checker.result.diff import Rename
from checker.rules.proofs.formulas import SAME, at_most
from checker.rules.subjects import EquipmentName, NodeName, Subject


class Duty(NamedTuple):
    """What a case asks of the pipes, by what it is asked of. NaN is not given."""

    flows: Mapping[object, float]
    conditions: Mapping[object, float]
    typed: object = None  # in place of the others, for a case that is skipped or has errors

    def covers(self, old: "Duty") -> bool:
        if self.typed is not None or old.typed is not None:
            return self.typed == old.typed
        return all(
            at_most(flow, self.flows.get(key, flow)) for key, flow in _given(old.flows)
        ) and all(
            isclose(value, self.conditions.get(key, value), rel_tol=SAME)
            for key, value in _given(old.conditions)
        )

    @property
    def load(self) -> float:
        return sum(flow for _, flow in _given(self.flows))


def _given(values: Mapping[object, float]) -> Iterator[tuple[object, float]]:
    return ((key, value) for key, value in values.items() if not isnan(value))


class CaseRenames:
    """A case with a new name is an old one if it asks as much. Any other leaves that removed."""

    def __init__(self, before: Side, after: Side, renames: Renames) -> None:
        self._before, self._after, self._renames = before, after, renames
        self._earlier: dict[Subject, dict[str, str]] = {}
        for name, line in after.lines.items():
            old = renames.line_was(name)
            if old and not line.network and old.entry.case_names != line.entry.case_names:
                self._match_line(name)
        for network, entry in after.network_entries.items():
            if network and (was := before.network_entries.get(renames.network_was(network))):
                self._match_network(was, entry)

    def was(self, subject: Subject, case: str) -> str:
        """Its name at the revision. A corner of the tolerances follows its case."""
        if not self._earlier:
            return case
        if not isinstance(subject, str):
            subject = NodeName(subject.network)
        elif (line := self._after.lines.get(subject)) and line.resolved.network:
            subject = NodeName(line.resolved.network)
        for now, was in self._earlier.get(subject, {}).items():
            if case == now or case.startswith(f"{now}+"):
                return was + case.removeprefix(now)
        return case

    def listed(self) -> Iterator[Rename]:
        for subject, cases in self._earlier.items():
            for now, was in cases.items():
                yield Rename("case", subject, self._renames.was(subject), now, was)

    def _match_line(self, name: str) -> None:
        before, after, old_name = self._before, self._after, str(self._renames.was(name))
        old, new = before.lines[old_name], after.lines[name]
        was, now = ({case.name: case for case in line.resolved.cases} for line in (old, new))
        severity = before.of_lines.judgement.severity
        fails = any(c.row is not None and severity[c.row] == Severity.FAIL for c in was.values())
        self._earlier[name] = _paired(
            old.entry.case_names,
            new.entry.case_names,
            lambda case: _line_duty(before, old_name, was[case]),
            lambda case: _line_duty(after, name, now[case]),
            is_open=not (old.entry.node.get("cases") or old.network or fails),
        )

    def _match_network(self, old: NetworkEntry, new: NetworkEntry) -> None:
        before, after, renames = self._before, self._after, self._renames
        result = before.networks_by_id.get(old.id or "")
        fails = result is None or any(case.outcome is Outcome.FAIL for case in result.cases)
        if found := _paired(
            [case.name for case in old.cases],
            [case.name for case in new.cases],
            lambda case: _network_duty(before, old, case, lambda node: node),
            lambda case: _network_duty(after, new, case, renames.was),
            is_open=not (old.node.get("cases") or fails),
        ):
            self._earlier[NodeName(new.id or "")] = found


def _paired(
    old: Sequence[str],
    new: Sequence[str],
    old_duty: Callable[[str], Duty],
    new_duty: Callable[[str], Duty],
    is_open: bool,
) -> dict[str, str]:
    """`is_open`: it passed and named no cases, so the hardest of its first ones may succeed it."""
    went = [(name, old_duty(name)) for name in old if name not in new]
    came = [(name, new_duty(name)) for name in new if went and name not in old]
    came.sort(key=lambda one: one[1].load)
    found: dict[str, str] = {}
    for name, duty in sorted(went, key=lambda one: -one[1].load):
        heirs = [now for now, own in came if now not in found and own.covers(duty)]
        if heirs := heirs or [now for now, _ in reversed(came) if is_open]:
            found[heirs[0]] = name
    return found


def _line_duty(side: Side, line: str, case: ResolvedCase) -> Duty:
    if case.row is None or case.skip:
        return Duty({}, {}, side.typed_input(line, case))
    own = side.design.cases[case.row]
    given = own.conditions
    flow = side.of_lines.judgement.table.metric("mass_flow").item(case.row)
    conditions = (given.inlet_pressure, given.outlet_pressure, given.temperature)
    fluid = (own.fluid.molar_mass, own.fluid.density, own.fluid.viscosity)
    batch = side.design.batch
    mixed = (batch.quality, batch.liquid_density, batch.liquid_viscosity)
    split = [nan if column is None else column.item(case.row) for column in mixed]
    roughness = own.pipe[0].surface.roughness
    return Duty(
        {"flow": own.flow if isnan(flow) else flow, "roughness": roughness},
        dict(enumerate((*conditions, *fluid, *split))),
    )


def _network_duty(
    side: Side, entry: NetworkEntry, name: str, was: Callable[[Subject], Subject]
) -> Duty:
    cases = (c for net, _ in side.solved_networks if net.id == entry.id for c in net.cases)
    case = next((case for case in cases if case.name == name), None)
    if case is None or (given := case.network) is None:
        return Duty({}, {}, [(entry.node.get("cases") or {}).get(name)])
    nodes = [was(NodeName(entry.id or "", node.id)) for node in case.nodes]
    flows: dict[object, float] = {
        (way, node): flow
        for way, column in (("in", given.supply), ("out", given.demand))
        for node, flow in zip(nodes, column.tolist(), strict=True)
    }
    conditions: dict[object, float] = dict(zip(nodes, given.pressure.tolist(), strict=True))
    for item, own in zip(case.equipment, given.equipment, strict=True):
        known = was(EquipmentName(entry.id or "", item.id))
        flows[known, own.flow_is_volume] = own.flow
        for key in ("is_shut", "speed", "opening", "drop", "outlet_pressure"):
            conditions[known, key] = float(getattr(own, key))
    lines = (was(line.id or "") for line in entry.lines)
    conditions.update((line, at in given.closed_lines) for at, line in enumerate(lines))
    return Duty(flows, conditions)
