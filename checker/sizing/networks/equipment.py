"""Advice for equipment that fails or warns: the head, the Kv or the bore that would pass."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice
from operator import attrgetter

from checker.judge.columns import Severity
from checker.judge.judgement import SOLVABLE
from checker.judge.subjects.equipment import Items
from checker.model.equipment import DeviceKind, DeviceState
from checker.model.outcomes import Status
from checker.result.node_advice import EquipmentAdvice
from checker.rules.subjects import EQUIPMENT, EquipmentName
from checker.run.evaluation import Evaluation
from checker.run.networks.solved import SolvedCase
from checker.sizing.networks.causes import DOWN, UP, Causes, causes_along
from checker.sizing.networks.equipment_wording import SHUTOFF, equipment_advice
from checker.sizing.networks.figures import quoted
from checker.sizing.networks.item_changes import Scale, head_units, scale_of
from checker.sizing.networks.mender import Aim, Mend, Mender, menders_of
from checker.sizing.networks.searcher import Fault, Found, Trial, mended
from checker.solver.networks.links.control_valve import kv_share, opening_for
from checker.solver.networks.solution import Cause

_MOST_MENDS = 3  # beside its own Kv or bore
_TRIALS_FOR_WARNINGS = 12  # with fewer, the network is so large that a passing run would drag
_BEST_OPENING = 0.7  # at the highest flow
_BOTH_WAYS = (1, -1)
_NO_WAY_OUT = (
    "more head does not make it deliver: open its way, close it in that case, or add a recycle"
)
_NO_BORE = "no bore ends its choking without other harm: take the drop across two or more in series"


def advise_equipment(run: Evaluation, blocking: Severity) -> dict[EquipmentName, EquipmentAdvice]:
    advice = {}
    for mender in menders_of(run, blocking, attrgetter("for_equipment")):
        searcher = mender.searcher
        if any(case.status is Status.NOT_EVALUATED for case in mender.present.cases):
            continue  # nothing could be proved for every case
        least = Severity.WARN if searcher.budget >= _TRIALS_FOR_WARNINGS else blocking
        for name, item, cases, worst in _troubled_items(mender, least):
            searcher.is_cut_short = searcher.is_idle
            adviser = _Adviser(mender, item, Aim(name, cases, Severity.WARN), worst >= blocking)
            mends = [] if searcher.is_idle else list(adviser.mends())
            if given := equipment_advice(name, mends, adviser.remarks, searcher, adviser.fails):
                advice[name] = given
    return advice


def _troubled_items(
    mender: Mender, least: Severity
) -> Iterator[tuple[EquipmentName, int, list[int], int]]:
    """The worst first: each with its place, the cases that do not pass, and its severity."""
    judgement = mender.present.run.subjects[EQUIPMENT].judgement
    worst: dict[int, int] = {}  # by row. What was not evaluated cannot be mended by a trial
    for columns in judgement.rules.values():
        own = columns.only((columns.severity >= least) & (columns.severity <= Severity.FAIL))
        for row, severity in zip(own.rows.tolist(), own.severity.tolist(), strict=True):
            worst[row] = max(worst.get(row, 0), severity)
    troubles = sorted(
        (-worst[row], item, case)
        for case, block in enumerate(mender.blocks)
        for item, (_, row) in enumerate(block.item_rows())
        if row is not None and row in worst and _has_a_part(block.solved, item)
    )
    cases: dict[int, tuple[list[int], int]] = {}
    for rank, item, case in troubles:
        cases.setdefault(item, ([], -rank))[0].append(case)
    for item, (own_cases, severity) in cases.items():
        name = mender.blocks[own_cases[0]].solved.case.equipment[item].id
        yield EquipmentName(mender.present.network, name), item, own_cases, severity


def _has_a_part(solved: SolvedCase, item: int) -> bool:
    """With no solution all items fail, but only that at which the pressure runs out is at fault."""
    network, solution = solved.case.network, solved.solution
    if solved.status is Status.SOLVED or not (network and solution):
        return solved.status is Status.SOLVED
    if obstacle := solution.obstacle:
        return obstacle.cause is Cause.STARVED and item in obstacle.equipment
    return bool(solution.shortage and solution.shortage.line == len(network.own_temperature) + item)


def _is_of_suction(fault: Fault) -> bool:
    return fault.rule == SOLVABLE or (fault.metric or fault.rule).startswith(("npsh", "inlet_"))


def _is_of_shutoff(fault: Fault) -> bool:
    return fault.rule == SHUTOFF


class _Adviser:
    """For one item."""

    def __init__(self, mender: Mender, item: int, aim: Aim, fails: bool) -> None:
        self.mender, self.item, self.aim, self.fails = mender, item, aim, fails
        self.searcher, self.changes = mender.searcher, mender.changes
        self.remarks: list[str] = []  # what was proved not to help

    def mends(self) -> Iterator[Mend]:
        given = self.mender.blocks[self.aim.cases[0]].solved.case.equipment[self.item]
        if given.kind is DeviceKind.PUMP:
            yield from chain(self._for_shutoff(), self._for_duty(), self._for_suction())
            return
        scale = scale_of(self.changes, self.item)
        if mend := scale and self._by_own_size(scale):
            yield mend
        helps = mend and mend.trial.failing <= self.mender.present.failing
        if given.kind is DeviceKind.ORIFICE and self._is_stuck(DeviceState.CHOKED) and not helps:
            self.remarks.append(_NO_BORE)
        if self.fails:
            yield from islice(self._by_its_drop(), _MOST_MENDS)

    def _is_stuck(self, state: DeviceState) -> bool:
        """Whether it is in that state in some case, after a search that ran to its end."""
        solutions = (self.mender.blocks[case].solved.solution for case in self.aim.cases)
        states = [at.equipment[self.item].state for at in solutions if at and at.equipment]
        return state in states and not self.searcher.is_cut_short

    def _causes(self, way: int) -> list[Causes]:
        """In each case that does not pass: before its inlet, or after its outlet."""
        node = self.changes.plans[0].equipment_ends[self.item][way == DOWN]
        return [causes_along(self.mender.blocks[at].solved, node, way) for at in self.aim.cases]

    def _for_shutoff(self) -> Iterator[Mend]:
        aim, table = (
            self.aim._replace(concerns=_is_of_shutoff),
            self.mender.present.run.subjects[EQUIPMENT].table,
        )
        if not (isinstance(table, Items) and aim.faults(aim.least)(self.mender.present)):
            return
        rows = ((self.mender.blocks[case].first_item or 0) + self.item for case in aim.cases)
        exposed = (line for row in rows for line in table.exposed.get(row, ()))
        if over := [line for line in exposed if line.pressure > line.design_pressure]:
            lines = list(dict.fromkeys(one.line for one in over))
            ladder = self.changes.design_pressure(lines, max(one.pressure for one in over))
            yield from self.mender.first_of(iter([ladder]), aim)

    def _for_duty(self) -> Iterator[Mend]:
        aim = self.aim._replace(concerns=lambda at: not (_is_of_suction(at) or _is_of_shutoff(at)))
        mends = list(self.mender.by_head([self.item], aim, _BOTH_WAYS))
        if not mends and self._is_stuck(DeviceState.STALLED):
            self.remarks.append(_NO_WAY_OUT)
        yield from mends
        if aim.faults(aim.least)(self.mender.present):
            yield from self.mender.by_restriction(self._causes(DOWN), aim, _BOTH_WAYS)

    def _for_suction(self) -> Iterator[Mend]:
        aim, changes, mender = self.aim._replace(concerns=_is_of_suction), self.changes, self.mender
        if not aim.faults(aim.least)(mender.present):
            return
        causes = self._causes(UP)
        sources = _fixed(causes)
        by_level = mender.edge(changes.levels(sources, head_units(changes, [self.item])), aim)
        if by_level:
            yield Mend.of(by_level)
        # Its line may be too short for the lift that is needed, or have a rise of its own.
        if not by_level or aim.faults(aim.least)(by_level.trial):
            yield from mender.first_of(iter([changes.pressures(sources, 1)]), aim)
        yield from mender.first_of(mender.lossy_lines(causes[0].lines, aim.cases[0]), aim)

    def _by_its_drop(self) -> Iterator[Mend]:
        """More of it for a flow or a setting that is not held; less where the liquid chokes."""
        mender, aim, changes = self.mender, self.aim, self.changes
        before, after = self._causes(UP), self._causes(DOWN)
        # What lies after a regulator has no bearing on whether it can hold its setting.
        if changes.plans[0].equipment[self.item].outlet_pressure > 0:
            after = [Causes([], [], [])]
        yield from mender.by_equipment(before, aim, _BOTH_WAYS)
        sides = ((before, 1), (before, -1), (after, 1), (after, -1))
        yield from mender.first_of((changes.pressures(_fixed(at), way) for at, way in sides), aim)
        lines = sorted({*before[0].lines, *after[0].lines})
        yield from mender.first_of(mender.lossy_lines(lines, aim.cases[0]), aim)
        yield from mender.by_equipment(after, aim, _BOTH_WAYS)

    def _by_own_size(self, scale: Scale) -> Mend | None:
        """The range of its Kv, or of its bore."""
        ladder, aim = scale.ladder, self.aim
        edges = ((way, self.mender.edge(ladder, aim, scale.rungs(way))) for way in _BOTH_WAYS)
        way, near = next(((way, found) for way, found in edges if found), (0, None))
        if near is None:
            return None
        if self._has_no_range(scale, near, way) and not self._mends_a_failure(near):
            return None
        rungs = scale.onward(near.rung, way)
        far = self.searcher.last(ladder, rungs, near, aim.faults(aim.least))
        low, high = (near.rung, far and far.rung)[::way]
        figures = {
            f"{end}_{scale.field}": None if rung is None else scale.value(rung)
            for end, rung in (("min", low), ("max", high))
        }
        phrase = scale.phrase(low, high) + scale.where
        if low != high and (best := self._recommended(scale, near.trial, low, high)):
            rung, opening = best
            figures["recommended_kv"] = scale.value(rung)
            phrase += f", best {scale.phrase(rung, rung)} ({opening:.0%} open at the highest flow)"
        return Mend(phrase, figures, near.trial)

    def _recommended(
        self, scale: Scale, trial: Trial, low: int | None, high: int | None
    ) -> tuple[int, float] | None:
        """For a valve that regulates in every case: a rung in its range, and how far it opens."""
        items = trial.run.subjects[EQUIPMENT].table
        assert isinstance(items, Items)
        rows = [row for row, name in enumerate(items.subject) if name == self.aim.subject]
        duties = [
            (items.metric("required_kv").item(row), given)
            for row in rows
            if (given := items.given[row]) and items.working[row]
        ]
        regulates = (kv > 0 and (given.flow > 0 or given.drop > 0) for kv, given in duties)
        if not (duties and all(regulates)):
            return None
        needed, valve = max(duties, key=lambda duty: duty[0])
        ideal = needed / kv_share(valve.characteristic, _BEST_OPENING)
        rungs = range(low or 0, len(scale.numbers) if high is None else high + 1)
        rung = min(rungs, key=lambda at: abs(scale.value(at) - ideal))
        return rung, opening_for(valve.characteristic, needed / scale.value(rung))

    def _mends_a_failure(self, found: Found) -> bool:
        faults = self.aim.faults(self.mender.present.blocking)
        return bool(faults(self.mender.present) and not faults(found.trial))

    def _has_no_range(self, scale: Scale, near: Found, way: int) -> bool:
        """Whether what is left at that edge is mended only by going back past it."""
        faults = self.aim.faults(self.aim.least)
        if not (left := faults(near.trial)):
            return False
        rungs = scale.onward(near.rung, -way)[1:]

        def still(trial: Trial) -> frozenset[Fault]:
            return left - mended(left, faults(trial))

        back = self.searcher.edge(scale.ladder, rungs, still, near.trial)
        if back is None or self.searcher.is_cut_short:
            return False
        (large, too_small), (small, too_large) = ((near, back), (back, near))[::way]
        noun = "bore" if scale.field == "bore" else "valve"
        self.remarks.append(
            f"no single {noun} suits every case: {self._needing(large, too_small)} "
            f"{scale.phrase(large.rung, None)}, and {self._needing(small, too_large)} "
            f"{scale.phrase(None, small.rung)}"
        )
        return True

    def _needing(self, edge: Found, other: Found) -> str:
        """The cases that are mended at one edge, and not at the other."""
        faults = self.aim.faults(self.aim.least)
        lacking = mended(faults(other.trial), faults(edge.trial))
        judged = other.trial.run.subjects[EQUIPMENT]
        names = dict.fromkeys(
            judged.table.case[row]
            for fault in sorted(lacking, key=attrgetter("rule", "bound"))
            for own in [judged.judgement.rules[fault.rule]]
            for row in own.rows[
                (own.severity >= fault.severity) & (own.bound == fault.bound)
            ].tolist()
            if judged.table.subject[row] == self.aim.subject
        )
        return (
            f"cases {quoted(list(names))} need"
            if len(names) > 1
            else f"case {quoted(list(names))} needs"
        )


def _fixed(causes: Sequence[Causes]) -> list[int]:
    return sorted({node for own in causes for node in own.fixed})
