"""Nodes on both sides, and how networks weakened their own checks."""

from collections.abc import Iterator
from functools import cached_property
from math import isclose, isnan

from checker.design.design import ResolvedCase
from checker.diff.cases import CaseRenames
from checker.diff.pairs import Loss, Pairs, Requirement
from checker.diff.renames import Renames
from checker.diff.side import Side
from checker.judge.checks.own_limits import OWN_LIMITS
from checker.judge.columns import LOWER, Severity
from checker.model.batch import Floats
from checker.model.outcomes import Status
from checker.read.line_lists.no_flow import says_no_flow
from checker.result.diff import Weakening
from checker.result.networks import NetworkCaseResult, NetworkResult
from checker.rules.proofs.formulas import SAME
from checker.rules.subjects import NODE, NodeName, Subject
from checker.run.networks.blocks import blocks_of
from checker.units.display import format_quantity
from checker.units.kinds import UnitSystem

# By the back pressure that each bears. A valve of no stated kind is judged as conventional.
_TOLERANCE = {None: 0, "conventional": 0, "balanced": 1, "pilot": 2}
_REQUIREMENTS = [
    Requirement(c.key, c.id, c.bound == LOWER) for c in OWN_LIMITS if c.applies_to is NODE
]
_GATE_KEYS = (*(own.key for own in _REQUIREMENTS), "valve", "service", "tags", "junctions")


class NodePairs(Pairs):
    kind, stand_in = NODE, "pressure"

    def __init__(
        self, before: Side, after: Side, renames: Renames, cases: CaseRenames, units: UnitSystem
    ) -> None:
        super().__init__(before, after, renames, cases)
        self._units = units

    def load(self, side: Side) -> Floats:
        """Every supply and demand of the node's case."""
        table = side.subjects[NODE].table
        load = table.metric("supply") + table.metric("demand")
        for block in (block for own in blocks_of(side.solved_networks) for block in own):
            if block.start is not None:
                rows = slice(block.start, block.start + len(block.solved.case.nodes))
                load[rows] = load[rows].sum()
        return load

    def is_unchecked(self, side: Side, case: ResolvedCase) -> bool:
        """An unsolved case is listed under its lines."""
        judgement, row = side.subjects[NODE].judgement, case.row
        is_solved = row is not None and judgement.table.solved[row]
        return bool(is_solved and judgement.severity[row] == Severity.NOT_EVALUATED)

    def is_unchanged(self, subject: Subject, old: ResolvedCase, new: ResolvedCase) -> bool:
        assert old.row is not None
        assert new.row is not None
        was, now = self.old.table.metric("pressure"), self.new.table.metric("pressure")
        is_level = isclose(was[old.row], now[new.row], rel_tol=SAME)
        return is_level and self.old.reason(old.row) == self.new.reason(new.row)

    @cached_property
    def rows(self) -> dict[tuple[Subject, str], tuple[int, int]]:
        """At the revision and now, by node and case."""
        return {
            (name, new.name): (old.row, row)
            for row, (name, old, new) in self.by_row.items()
            if old and old.row is not None
        }

    def _requirements(self) -> Iterator[Requirement]:
        return iter(_REQUIREMENTS)

    def _loosening(self, check: Requirement, old: int, new: int) -> str:
        start, end = (
            format_quantity(
                side.table.variable(check.key).item(row),
                NODE.values[check.key],
                self._units,
                side.table.atmosphere.item(row),
                7,
            )
            for side, row in ((self.old, old), (self.new, new))
        )
        return f"{'lowered' if check.is_minimum else 'raised'} from {start} to {end}"


def compare_networks(pairs: NodePairs) -> Iterator[Weakening]:
    before, after = pairs.before, pairs.after
    for network in after.networks_by_id.values():
        old_id = pairs.renames.network_was(network.id)
        earlier = before.networks_by_id.get(old_id)
        old_cases = {case.name: case for case in earlier.cases} if earlier else {}
        for new in network.cases:
            old = old_cases.pop(pairs.cases.was(NodeName(network.id), new.name), None)
            if old and old.status is Status.SKIPPED:
                continue
            if new.status is Status.SKIPPED:
                message, name = f"it is skipped: {new.reason}", NodeName(network.id)
                if old or not says_no_flow(new.reason):
                    yield Weakening("skipped", message, None, name, new.name, new.location)
            elif old and _has_errors(old):
                yield from _behind_errors(pairs, network, old.name, new.name)
            elif not _has_errors(new):
                yield from _compare_case(network, old, new, pairs)
                if old:
                    yield from _lost_vessels(pairs, network, old.name, new.name)
        entry = before.network_entries.get(old_id)
        # A corner of the tolerances goes with them, which is reported on the lines.
        stated = {case.name for case in entry.cases} if entry else set()
        for old in old_cases.values():
            if old.status is not Status.SKIPPED and old.name in stated:
                name, message = NodeName(network.id), "the case is removed"
                yield Weakening("case-removed", message, None, name, old.name, network.location)


def _has_errors(case: NetworkCaseResult) -> bool:
    """Its nodes' values are then not known."""
    return not any(node.is_fixed for node in case.nodes)


def _typed_pairs(
    pairs: NodePairs, network: NetworkResult, old_case: str, case: str
) -> Iterator[tuple[NodeName, dict[str, object], dict[str, object]]]:
    """Each node's keys as they were typed at the revision, and now."""
    old = _typed_keys(pairs.before, pairs.renames.network_was(network.id), old_case)
    for node, keys in _typed_keys(pairs.after, network.id, case).items():
        name = NodeName(network.id, node)
        earlier = pairs.renames.was(name)
        yield name, old.get(earlier.node, {}) if isinstance(earlier, NodeName) else {}, keys


def _lost_vessels(
    pairs: NodePairs, network: NetworkResult, old_case: str, case: str
) -> Iterator[Weakening]:
    for name, was, keys in _typed_pairs(pairs, network, old_case, case):
        if _is_vessel(was) and not _is_vessel(keys):
            message = "it is no longer a vessel, so the velocity that leaves it is free"
            yield Weakening("junctions-loosened", message, None, name, case, network.location)


def _is_vessel(keys: dict[str, object]) -> bool:
    return str(keys.get("vessel") or "false").strip().lower() not in ("false", "no", "off", "0")


def _behind_errors(
    pairs: NodePairs, network: NetworkResult, old_case: str, case: str
) -> Iterator[Weakening]:
    for name, was, keys in _typed_pairs(pairs, network, old_case, case):
        for key in _GATE_KEYS:
            if was.get(key) and was[key] != keys.get(key):
                message = f"{key} has changed, and errors at the revision hide whether it is looser"
                yield Weakening("not-comparable", message, None, name, case, network.location)


def _typed_keys(side: Side, network: str, case_name: str) -> dict[str, dict[str, object]]:
    """By node, and under "" for the network itself."""
    entry = side.network_entries.get(network)
    if entry is None:
        return {}
    typed: dict[str, dict[str, object]] = {
        node.id: dict(node.node) for node in entry.nodes if node.id
    }
    for case in (case for case in entry.cases if case.name == case_name):
        for name, changes in case.nodes.items():
            typed[name].update(changes.node)
    return typed | {"": dict(entry.node)}


def _compare_case(
    network: NetworkResult, old: NetworkCaseResult | None, new: NetworkCaseResult, pairs: NodePairs
) -> Iterator[Weakening]:
    if old and (old.junctions, new.junctions) == ("momentum", "static"):
        message = "junctions is static in place of momentum, so acceleration at a node is free"
        name = NodeName(network.id)
        yield Weakening("junctions-loosened", message, None, name, new.name, network.location)
    for node in new.nodes:
        name = NodeName(network.id, node.id)
        if rows := pairs.rows.get((name, new.name)):
            losses = [*pairs.own_limit_losses(*rows), *_valve_losses(pairs, rows[0], node.valve)]
            for kind, message, rule in (*losses, *pairs.hidden_relabelling(*rows)):
                yield Weakening(kind, message, rule, name, new.name, node.location)


def _valve_losses(pairs: NodePairs, old_row: int, valve: str | None) -> Iterator[Loss]:
    table = pairs.old.table
    stated = table.labels["valve"][old_row]
    was = str(stated or "conventional")
    is_valve = stated or not isnan(table.variable("set_pressure").item(old_row))
    if is_valve and _TOLERANCE[valve] > _TOLERANCE[was]:
        yield "valve-changed", f"the valve is {valve}, which bears more than {was}", None
