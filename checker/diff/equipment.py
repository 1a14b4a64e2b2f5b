"""Equipment on both sides, and how less came to be asked of it."""

from collections.abc import Iterator
from math import isnan

import numpy as np

from checker.design.design import ResolvedCase
from checker.diff.networks import PartPairs, closing_losses
from checker.diff.pairs import Loss, Requirement
from checker.diff.side import Side
from checker.judge.columns import Severity
from checker.judge.subjects.equipment import Items
from checker.model.batch import Floats
from checker.model.equipment import DeviceKind, Equipment
from checker.result.diff import Weakening
from checker.rules.proofs.formulas import SAME, at_most
from checker.rules.subjects import EQUIPMENT, EquipmentName, Subject

_GATE_KEYS = ("kind", "npsh_required", "curve", "flow", "outlet_pressure", "service", "tags")


class EquipmentPairs(PartPairs):
    kind = EQUIPMENT

    def load(self, side: Side) -> Floats:
        return np.abs(side.subjects[EQUIPMENT].table.metric("mass_flow"))

    def is_unchecked(self, side: Side, case: ResolvedCase) -> bool:
        severity = side.subjects[EQUIPMENT].judgement.severity
        return case.row is not None and severity.item(case.row) == Severity.NOT_EVALUATED

    def is_unchanged(self, subject: Subject, old: ResolvedCase, new: ResolvedCase) -> bool:
        assert isinstance(subject, EquipmentName)
        was = self.before.network_inputs.get(self.renames.network_was(subject.network))
        is_alike = self.old.reason(old.row or 0) == self.new.reason(new.row or 0)
        return is_alike and was == self.after.network_inputs.get(subject.network)

    def _requirements(self) -> Iterator[Requirement]:
        yield Requirement("setting", "setting-held", is_minimum=True)


def compare_equipment(pairs: EquipmentPairs) -> Iterator[Weakening]:
    """A case that is removed or skipped is reported once, on its network."""
    for row, (name, old, new) in pairs.by_row.items():
        if old and old.row is not None:
            assert isinstance(name, EquipmentName)
            for kind, message, rule in _losses(pairs, name, (old.name, new.name), old.row, row):
                yield Weakening(kind, message, rule, name, new.name, new.location)


def _losses(
    pairs: EquipmentPairs, name: EquipmentName, cases: tuple[str, str], old: int, new: int
) -> Iterator[Loss]:
    before, after = pairs.old.table, pairs.new.table
    assert isinstance(before, Items)
    assert isinstance(after, Items)
    was, now = before.given[old], after.given[new]
    if now is None:
        return
    if was is None:
        yield from pairs.behind_errors(name, *cases, _GATE_KEYS)
        return
    is_cut_off = after.solved[new] and not after.in_service[new]
    if was.is_shut and not now.is_shut:
        rows = (case.row for case in pairs.old_members[pairs.renames.was(name)].cases)
        given = (before.given[row] for row in rows if row is not None)
        is_of_case = any(one and not one.is_shut for one in given)
        yield from closing_losses(pairs, name.network, cases[0], opens=is_of_case)
    elif now.is_shut and not was.is_shut:
        yield from closing_losses(pairs, name.network, cases[0], closes=True)
    elif is_cut_off and not was.is_shut and (before.in_service[old] or not before.solved[old]):
        yield "closed", "it is now cut off, so it is not held to its duty", None
    yield from pairs.own_limit_losses(old, new)
    yield from _npsh_losses(was, now)
    if not now.is_shut:
        yield from _flow_losses(pairs, was, now, old, new)
    if was.curve and not now.curve:
        message = "its curve is removed, so its shut-off pressure is not checked"
        yield "requirement-removed", message, "shutoff-pressure"
    yield from pairs.hidden_relabelling(old, new)


def _npsh_losses(was: Equipment, now: Equipment) -> Iterator[Loss]:
    flows = np.array([point.flow for point in (*was.curve, *now.curve)] or [0.0])
    old, new = _stated_npsh(was, flows), _stated_npsh(now, flows)
    if np.isnan(old).all():
        return
    if np.isnan(new).all():
        yield "requirement-removed", "npsh_required is removed", "npsh-required"
    elif (new < old * (1 - SAME)).any():
        where = " on its curve" if isnan(was.npsh_required) or isnan(now.npsh_required) else ""
        yield "requirement-loosened", f"npsh_required is lowered{where}", "npsh-required"


def _stated_npsh(pump: Equipment, flows: Floats) -> Floats:
    """At full speed, and NaN where nothing is stated."""
    points = [(at.flow, at.npsh_required) for at in pump.curve if not isnan(at.npsh_required)]
    stated = np.full(len(flows), pump.npsh_required)
    if not points:
        return stated
    given, required = np.array(points).T
    on_curve: Floats = np.interp(flows, given, required, left=required[0], right=np.nan)
    return np.fmax(stated, on_curve)


def _flow_losses(
    pairs: EquipmentPairs, was: Equipment, now: Equipment, old: int, new: int
) -> Iterator[Loss]:
    if not was.flow > 0:
        return
    rule = "flow-held" if was.kind is DeviceKind.CONTROL_VALVE else None
    asked = pairs.old.table.variable("flow").item(old)
    if isnan(now.flow):
        # A pump that has been chosen, and delivers the duty, asks no less.
        if not (now.curve and at_most(asked, pairs.new.table.metric("mass_flow").item(new))):
            yield "requirement-removed", "its flow is no longer stated", rule
        return
    is_alike = was.flow_is_volume == now.flow_is_volume
    flows = (was.flow, now.flow) if is_alike else (asked, pairs.new.table.variable("flow")[new])
    if isnan(sum(flows)):
        message = "its flow has changed, and a side without a solution hides whether it is lower"
        yield "not-comparable", message, rule
    elif not at_most(*flows):
        share = 100 * (1 - flows[1] / flows[0])
        yield "requirement-loosened", f"its flow is lowered by {share:.3g}%", rule
