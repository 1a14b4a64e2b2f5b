"""Nodes on both sides, and how networks weakened their own checks."""

from collections.abc import Iterator, Mapping, Sequence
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
from checker.model.outcomes import Outcome, Status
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
_BLOCKING = (Outcome.FAIL, Outcome.NOT_EVALUATED)
_Keys = Mapping[str, object]
_GATE_KEYS = (*(own.key for own in _REQUIREMENTS), "valve", "service", "tags", "junctions")


class PartPairs(Pairs):
    """Of a kind of subject that belongs to a network."""

    def __init__(
        self, before: Side, after: Side, renames: Renames, cases: CaseRenames, units: UnitSystem
    ) -> None:
        super().__init__(before, after, renames, cases)
        self._units = units

    def typed(self, name: Subject, old_case: str, case: str) -> tuple[_Keys, _Keys]:
        """Its keys as they were typed at the revision, and now."""
        was = self.before.typed_part(self.renames.was(name), old_case)
        return was, self.after.typed_part(name, case)

    def behind_errors(
        self, name: Subject, old_case: str, case: str, keys: Sequence[str]
    ) -> Iterator[Loss]:
        was, now = self.typed(name, old_case, case)
        changed = [key for key in keys if was.get(key) and was[key] != now.get(key)]
        changed += ["closed"] if _is_set(now, "closed") and not _is_set(was, "closed") else []
        for key in changed:
            message = f"{key} has changed, and errors at the revision hide whether it is looser"
            yield "not-comparable", message, None

    def _loosening(self, check: Requirement, old: int, new: int) -> str:
        start, end = (
            format_quantity(
                side.table.variable(check.key).item(row),
                self.kind.values[check.key],
                self._units,
                side.table.atmosphere.item(row),
                7,
            )
            for side, row in ((self.old, old), (self.new, new))
        )
        return f"{'lowered' if check.is_minimum else 'raised'} from {start} to {end}"


class NodePairs(PartPairs):
    kind, stand_in = NODE, "pressure"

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
                yield from _typed_losses(pairs, network, old, new)
            elif not _has_errors(new):
                yield from _compare_case(network, old, new, pairs)
                if old:
                    yield from _typed_losses(pairs, network, old, new)
                    yield from _closed_lines(pairs, network, old, new)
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


def _typed_losses(
    pairs: NodePairs, network: NetworkResult, old: NetworkCaseResult, new: NetworkCaseResult
) -> Iterator[Weakening]:
    """Of each node, and of the network itself."""
    has_errors = _has_errors(old)
    for node in (*(node.id for node in new.nodes), ""):
        name = NodeName(network.id, node)
        losses = list(
            pairs.behind_errors(name, old.name, new.name, _GATE_KEYS) if has_errors else ()
        )
        was, now = pairs.typed(name, old.name, new.name)
        if not has_errors and _is_set(was, "vessel") and not _is_set(now, "vessel"):
            message = "it is no longer a vessel, so the velocity that leaves it is free"
            losses.append(("junctions-loosened", message, None))
        for kind, message, rule in losses:
            yield Weakening(kind, message, rule, name, new.name, network.location)


def _is_set(keys: _Keys, key: str) -> bool:
    return str(keys.get(key) or "false").strip().lower() not in ("false", "no", "off", "0")


def closing_losses(
    pairs: Pairs, network: str, old_case: str, *, closes: bool = False, opens: bool = False
) -> Iterator[Loss]:
    """Of a line or an item. `opens`: it was closed in this case and not in all, and is open now."""
    if closes:
        yield "closed", "it is now closed, so it is not held to its duty", None
    if opens:
        cases = pairs.before.networks_by_id[pairs.renames.network_was(network)].cases
        if any(case.name == old_case and case.outcome in _BLOCKING for case in cases):
            yield (
                "case-eased",
                "this case did not pass with it closed, and no longer closes it",
                None,
            )


def _closed_lines(
    pairs: NodePairs, network: NetworkResult, old: NetworkCaseResult, new: NetworkCaseResult
) -> Iterator[Weakening]:
    if not (old.closed_lines or new.closed_lines):
        return
    earlier = pairs.before.networks_by_id[pairs.renames.network_was(network.id)]
    solved = [case for case in earlier.cases if case.status is not Status.SKIPPED]
    for line in (link.line for link in network.links):
        if (name := pairs.renames.was(line)) in pairs.before.lines:
            was, now = name in old.closed_lines, line in new.closed_lines
            opens = was and not now and any(name not in case.closed_lines for case in solved)
            place = pairs.after.lines[line].resolved.location
            losses = closing_losses(
                pairs, network.id, old.name, closes=now and not was, opens=opens
            )
            yield from (Weakening(*loss, line, new.name, place) for loss in losses)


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
