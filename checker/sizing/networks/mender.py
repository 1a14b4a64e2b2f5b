"""Each kind of mend for something that fails in a network, sought among what bears on it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from math import isnan
from typing import Any, NamedTuple

import numpy as np

from checker.frozen import frozen
from checker.judge.columns import Severity
from checker.model.equipment import DeviceKind, DeviceState, Equipment
from checker.rules.subjects import Subject
from checker.run.evaluation import Evaluation
from checker.run.networks.blocks import Block, blocks_of
from checker.sizing.networks.budget import Allowance, trials_allowed
from checker.sizing.networks.causes import Causes
from checker.sizing.networks.changes import Changes, Ladder
from checker.sizing.networks.item_changes import head_units, heads, scale_of
from checker.sizing.networks.searcher import Fault, Faults, Found, Searcher, Trial
from checker.sizing.networks.trials import without_lines

_LINES_TRIED, _ITEMS_TRIED = 3, 2  # those that lose most, and the nearest
_A_TRICKLE, _A_FAIR_FLOW = 0.1, 0.499  # of the flow at the end of a pump's curve


class Mend(NamedTuple):
    phrase: str
    figures: dict[str, Any]  # fields of the advice
    trial: Trial

    @classmethod
    def of(cls, found: Found) -> "Mend":
        return cls(found.change.phrase, found.change.figures, found.trial)


class Aim(NamedTuple):
    """What is to be mended."""

    subject: Subject
    cases: Sequence[int]  # in which it does not pass, the worst first
    least: Severity  # of the faults to be rid of, where that does no harm
    concerns: Callable[[Fault], bool] = lambda _: True

    def faults(self, least: Severity) -> Faults:
        def counts(fault: Fault, trial: Trial) -> bool:
            # It doubts the equations, and comes and goes as the drop grows.
            is_a_doubt = fault.rule == "equipment-in-model" and fault.severity < trial.blocking
            return self.concerns(fault) and not is_a_doubt

        return lambda trial: frozenset(
            fault for fault in trial.faults(self.subject, least) if counts(fault, trial)
        )


@frozen
class Mender:
    """For one network."""

    blocks: Sequence[Block]  # by case
    changes: Changes
    searcher: Searcher

    @property
    def present(self) -> Trial:
        return self.searcher.present

    def edge(self, ladder: Ladder, aim: Aim, rungs: range | None = None) -> Found | None:
        """Rid of warnings too, unless less of the change leaves less failing."""
        rungs, blocking = (
            range(len(ladder.changes)) if rungs is None else rungs,
            self.present.blocking,
        )
        if not aim.faults(aim.least)(self.present):
            return None
        found = self.searcher.edge(ladder, rungs, aim.faults(aim.least))
        fails = aim.least < blocking and aim.faults(blocking)(self.present)
        if found and fails and self._harm(found, aim):
            less = self.searcher.edge(ladder, rungs, aim.faults(blocking))
            if less and self._harm(less, aim) < self._harm(found, aim):
                return less
        return found

    def _harm(self, found: Found, aim: Aim) -> int:
        own = found.trial.faults(aim.subject, self.present.blocking)
        return len(own) + len(found.trial.failing - self.present.failing)

    def first_of(self, ladders: Iterator[Ladder], aim: Aim) -> Iterator[Mend]:
        """One at most."""
        if found := next(filter(None, (self.edge(ladder, aim) for ladder in ladders)), None):
            yield Mend.of(found)

    def lossy_lines(self, lines: Sequence[int], case: int) -> Iterator[Ladder]:
        """Wider sizes for those that lose most."""
        links = self.blocks[case].network.links
        rows = {at: self._line_cases[links[at].line][case].row for at in lines}
        lost = {at: 0.0 if row is None else self._drops.item(row) for at, row in rows.items()}
        return map(self.changes.sizes, sorted(lines, key=lambda at: -lost[at])[:_LINES_TRIED])

    @cached_property
    def _line_cases(self) -> dict[str, Any]:
        return {line.id: line.cases for line in self.present.run.design.lines if line.network}

    @cached_property
    def _drops(self) -> Any:
        return np.nan_to_num(self.present.run.of_lines.solution.metrics["friction_drop"])

    def by_equipment(
        self, causes: Sequence[Causes], aim: Aim, ways: Sequence[int]
    ) -> Iterator[Mend]:
        """By the pumps, the settings, and the fixed restrictions among the causes of each case."""
        # A duty pump and its standby, like regulators side by side, change together.
        if pumps := self._among(causes, lambda item: bool(item.curve)):
            yield from self.by_head(sorted(pumps), aim, ways)
        if setters := sorted(self._among(causes, lambda item: not isnan(item.outlet_pressure))):
            yield from self.first_of((self.changes.settings(setters, way) for way in ways), aim)
        yield from self.by_restriction(causes, aim, ways)

    def by_restriction(
        self, causes: Sequence[Causes], aim: Aim, ways: Sequence[int]
    ) -> Iterator[Mend]:
        """By the bore of an orifice, or the Kv of a valve that is at a fixed opening."""
        sized = self._among(causes, lambda item: item.bore > 0 or item.kv > 0)
        fixed = [at for at in sized if self._is_fixed(at, aim)][:_ITEMS_TRIED]
        for scale in filter(None, (scale_of(self.changes, at) for at in fixed)):
            for way in ways:
                if found := self.edge(scale.ladder, aim, scale.rungs(way)):
                    yield Mend.of(found)
                    return

    def _is_fixed(self, item: int, aim: Aim) -> bool:
        """Whether it is too far open to regulate, or never does."""
        solved = self.blocks[aim.cases[0]].solved
        given, duties = (
            solved.case.equipment[item].given,
            solved.solution and solved.solution.equipment,
        )
        if not (given and duties):
            return True
        if given.kind is DeviceKind.REGULATOR:
            return duties[item].state is DeviceState.OPEN
        if given.drop > 0:
            return False
        return isnan(given.flow) or duties[item].metrics.get("held_flow_share", 1) < 1 - 1e-6

    def _among(self, causes: Sequence[Causes], is_wanted: Callable[[Equipment], bool]) -> list[int]:
        items = dict.fromkeys(at for own in causes for at in own.items)
        return [at for at in items if any(is_wanted(p.equipment[at]) for p in self.changes.plans)]

    def by_head(self, pumps: Sequence[int], aim: Aim, ways: Sequence[int]) -> Iterator[Mend]:
        for way in ways:
            ladder = heads(self.changes, pumps, way)
            if found := self.edge(ladder, aim):
                yield self._with_duty(ladder, found, pumps, aim)
                return

    def _with_duty(self, ladder: Ladder, found: Found, pumps: Sequence[int], aim: Aim) -> Mend:
        """With the head and the flow that a pump then has, by which one is bought."""
        units, mend = head_units(self.changes, pumps), Mend.of(found)
        running = (
            (case, pump)
            for case in aim.cases
            for pump in pumps
            if _duty(found.trial, self.blocks[case], pump).flow > 0
        )
        if (place := next(running, None)) is None:
            return mend
        block, pump = self.blocks[place[0]], place[1]

        def worded(trial: Trial) -> str:
            head, flow, _ = _duty(trial, block, pump)
            return f"{units.of_length(head, 3)} at {units.of_flow(flow)}"

        duty, text = _duty(found.trial, block, pump), worded(found.trial)
        if len(self.blocks) > 1:
            text += f' in case "{block.solved.case.name}"'
        # The least head that ends a stall moves next to nothing.
        if duty.share < _A_TRICKLE and not _duty(self.present, block, pump).flow:
            fair = self.searcher.first(
                ladder,
                range(found.rung + 1, len(ladder.changes)),
                lambda trial: _duty(trial, block, pump).share >= _A_FAIR_FLOW,
            )
            text += ", which is next to no flow"
            if fair and self.searcher.is_sound(fair.trial):
                more = units.of_length(fair.change.figures["head_change"])
                text += f"; {more} more gives {worded(fair.trial)}"
        figures = mend.figures | {"head": duty.head, "volume_flow": duty.flow}
        return mend._replace(phrase=f"{mend.phrase} ({text})", figures=figures)


class _Duty(NamedTuple):
    head: float = 0.0
    flow: float = 0.0  # m3/s
    share: float = 0.0  # of the flow at the end of its curve


def _duty(trial: Trial, block: Block, pump: int) -> _Duty:
    name = block.solved.case.name
    solution = next((at.solution for at in trial.cases if at.case.name == name), None)
    if not (solution and solution.equipment):
        return _Duty()
    duty = solution.equipment[pump]
    flow = duty.working.get("volume_flow", 0.0)
    return _Duty(duty.metrics.get("head", 0.0), flow, duty.metrics.get("curve_share", 0.0))


def menders_of(
    run: Evaluation, blocking: Severity, trials: Callable[[Allowance], int]
) -> Iterator[Mender]:
    """One for each network, with its part of that network's trials."""
    empty, failing = without_lines(run.package, run.gate), run.failing(blocking)
    entries = [(spec, entry) for spec in run.package.specs for entry in spec.networks]
    for solved, blocks, (spec, entry) in zip(
        run.solved_networks, blocks_of(run.solved_networks), entries, strict=True
    ):
        package = replace(run.package, specs=(replace(spec, lines=(), networks=(entry,)),))
        present = Trial(run, solved.network.id, blocking)
        searcher = Searcher(present, empty, trials(trials_allowed(solved, failing)))
        yield Mender(blocks, Changes(package, run.gate.rules.rules), searcher)
