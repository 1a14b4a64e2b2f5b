"""Lines on both sides, and how they weakened their own checks or left the run."""

from collections.abc import Iterator, Mapping

from checker.design.case import Case
from checker.design.design import ResolvedCase, ResolvedLine
from checker.design.tolerances import effective_tolerances
from checker.diff.pairs import Loss, Pairs, Requirement
from checker.diff.side import Side
from checker.diff.strength import strength_losses
from checker.judge.columns import Severity
from checker.model.batch import Bools, Floats
from checker.model.gaps import GapState
from checker.model.outcomes import Status
from checker.read.line_lists.no_flow import says_no_flow
from checker.read.models.fields import LOWER
from checker.read.models.keys import gate_keys, own_limits
from checker.read.models.tolerances import Tolerance
from checker.result.diff import Weakening
from checker.rules.proofs.formulas import at_most
from checker.rules.subjects import LINE, Subject

_TOLERANCES = ("flow", "bore", "roughness")
_RESISTANCES = ("fittings", "k", "equivalent_length", "rise")


class LinePairs(Pairs):
    kind, is_listed_as_read = LINE, False

    def load(self, side: Side) -> Floats:
        return side.subjects[LINE].table.metric("mass_flow")

    def is_unchecked(self, side: Side, case: ResolvedCase) -> bool:
        if case.row is None:
            return case.skip is None
        return bool(side.of_lines.judgement.severity.item(case.row) == Severity.NOT_EVALUATED)

    def is_unchanged(self, subject: Subject, old: ResolvedCase, new: ResolvedCase) -> bool:
        was = self.before.typed_input(str(self.renames.was(subject)), old)
        return was == self.after.typed_input(str(subject), new)

    def _members(self, side: Side) -> Mapping[Subject, ResolvedLine]:
        return {name: line.resolved for name, line in side.lines.items()}

    def _loosening(self, check: Requirement, old: int, new: int) -> str:
        cases = self.before.design.cases[old], self.after.design.cases[new]
        typed = [case.keys.typed(check.key) for case in cases if case.keys.values.get(check.key)]
        return f"loosened from {typed[0]} to {typed[1]}" if len(set(typed)) == 2 else "loosened"

    def _requirements(self) -> Iterator[Requirement]:
        checks = {rule.id for rule in self.after.gate.rules.rules}
        for key, looser in own_limits().items():
            name = key.replace("_", "-")  # the two ends of one range may share a check
            check = name if name in checks else name.removeprefix("min-")
            yield Requirement(key, check, looser == LOWER)

    def _differs(self, label: str) -> Bools:
        old, new = self.before.design.batch, self.after.design.batch
        if label == "method":
            # Under `auto` the flow picks the method, which is no change of label.
            threshold = self._moved(old.eta_threshold, new.eta_threshold)
            return self._moved(old.method, new.method) | threshold
        if label == "size":
            return super()._differs("size") & ~super()._differs("inner_diameter")
        return super()._differs(label)


def compare_cases(pairs: Pairs) -> Iterator[Weakening]:
    after = pairs.after
    for subject, old, new in pairs.all:
        line = str(subject)
        earlier = pairs.renames.line_was(line)
        if _went_with_network(pairs, line, new):
            continue
        if new is None:
            # A corner of the tolerances goes only with them, or with the rule that needed it.
            if earlier and old and old.skip is None and old.name in earlier.entry.case_names:
                place = after.lines[line].resolved.location
                yield Weakening("case-removed", "the case is removed", None, line, old.name, place)
        elif new.skip is not None:
            # A line that its network cuts off has a row, and nobody chose to skip it.
            is_cut_off = new.row in after.design.facts.network
            if old.skip is None if old else not (is_cut_off or says_no_flow(new.skip)):
                message = f"it is skipped: {new.skip}"
                yield Weakening("skipped", message, None, line, new.name, new.location)
            elif old and old.row is not None:
                yield from _losses_at_rest(pairs, line, old.row, new)
        elif old and old.skip is None and new.name in after.lines[line].entry.case_names:
            for kind, message, rule in _losses(pairs, line, old, new):
                yield Weakening(kind, message, rule, line, new.name, new.location)


def _losses_at_rest(pairs: Pairs, line: str, old: int, new: ResolvedCase) -> Iterator[Weakening]:
    """Of a case with no flow, whose stated limits were enforced all the same."""
    lost: Loss = "requirement-removed", "its limits are no longer checked", None
    losses = [lost] if new.row is None else list(pairs.own_limit_losses(old, new.row))
    if new.row is not None:
        losses += strength_losses(pairs.before.design.cases[old], pairs.after.design.cases[new.row])
    for kind, message, rule in losses:
        yield Weakening(kind, message, rule, line, new.name, new.location)


def _went_with_network(pairs: Pairs, line: str, case: ResolvedCase | None) -> bool:
    """Whether its network's case is removed or skipped, which is reported once for all lines."""
    now = pairs.after.lines[line].resolved.network
    if now is None:
        return False
    if case is None:
        earlier = pairs.renames.line_was(line)
        return earlier is not None and earlier.resolved.network == pairs.renames.network_was(now)
    cases = pairs.after.networks_by_id[now].cases
    return any(own.name == case.name and own.status is Status.SKIPPED for own in cases)


def _losses(pairs: Pairs, line: str, old: ResolvedCase, new: ResolvedCase) -> Iterator[Loss]:
    before, after = pairs.before, pairs.after
    hidden = gate_keys() if old.row is None else _bad_keys(before, old.row)
    if hidden:
        was = before.typed_input(str(pairs.renames.was(line)), old).keys
        now = after.typed_input(line, new).keys
        changed = [
            key for key in hidden if key != "length" and was.get(key) and was[key] != now.get(key)
        ]
        lost_length = was.get("length") and not (now.get("length") or now.get("segments"))
        if lost_length and (old.row is None or "length" in hidden):
            changed.append("length")
        for key in changed:
            message = f"{key} has changed, and errors at the revision hide whether it is looser"
            yield "not-comparable", message, None
    if old.row is not None and new.row is not None:
        old_case, new_case = before.design.cases[old.row], after.design.cases[new.row]
        yield from pairs.own_limit_losses(old.row, new.row)
        if old_case.keys.values.get("tolerances"):
            yield from _tolerances(old_case, new_case, after, new.row)
        if old.row in before.design.facts.strength:
            yield from strength_losses(old_case, new_case)
        yield from _parked(old_case, new_case)
        yield from pairs.hidden_relabelling(old.row, new.row)
        if pairs.old.table.has_length[old.row] and not pairs.new.table.has_length[new.row]:
            yield "length-removed", "its length is removed, so no rule on its drop applies", None


def _bad_keys(side: Side, row: int) -> tuple[str, ...]:
    """Those that could not be read, and whose change can loosen the gate."""
    bad = (g.key for g in side.design.facts.gaps.get(row, ()) if g.state is GapState.UNUSABLE)
    return tuple(key for key in bad if key == "length" or key in gate_keys())


def _parked(old: Case, new: Case) -> Iterator[Loss]:
    was, now = old.keys.values, new.keys.values
    for key in _RESISTANCES if now.get("meta") else ():
        if key in now["meta"] and was.get(key) and not now.get(key):
            yield "input-dropped", f"{key} is moved under meta, where it no longer counts", None


def _tolerances(old: Case, new: Case, after: Side, row: int) -> Iterator[Loss]:
    kept = effective_tolerances(new) if new.keys.values.get("tolerances") else (None,) * 3
    for key, was, now in zip(_TOLERANCES, effective_tolerances(old), kept, strict=True):
        if was is None:
            continue
        if now is None:
            message = f"the tolerance of {was.magnitude} on {key} no longer applies"
            yield "tolerance-removed", message, None
        elif not _is_as_wide(was, now, key, after, row):
            message = f"the tolerance on {key} is shrunk from {was.magnitude} to {now.magnitude}"
            yield "tolerance-shrunk", message, None


def _is_as_wide(was: Tolerance, now: Tolerance, key: str, after: Side, row: int) -> bool:
    if was.is_length == now.is_length:
        return at_most(was.amount, now.amount)
    batch = after.design.batch
    column = batch.segments.diameter if key == "bore" else batch.segments.roughness
    start = int(batch.segment_count[:row].sum())
    values = column[start : start + batch.segment_count[row]].tolist()
    return all(at_most(was.applied(value, 1), now.applied(value, 1)) for value in values)
