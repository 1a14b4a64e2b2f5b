"""Advice for the failing lines of networks, each size tried in the whole network."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from checker.design.design import Design
from checker.design.networks.networks import PlannedNetwork, resolve_networks
from checker.design.pipe.resize import sizes_for
from checker.design.pipe.segments import narrowest
from checker.frozen import frozen
from checker.judge.columns import Severity
from checker.read.package import Package
from checker.releases.earlier import replays_before
from checker.result.lines import Advice
from checker.run.choice import narrowed
from checker.run.evaluation import Evaluation
from checker.run.networks.solved import SolvedNetwork
from checker.sizing.narrow import rows_too_narrow
from checker.sizing.networks.budget import LEAST_TRIALS, trials_allowed
from checker.sizing.networks.restrictions import restriction_advice
from checker.sizing.networks.search import Search, Verdict, run_searches
from checker.sizing.networks.trials import at_size, try_network, without_lines
from checker.sizing.networks.wording import network_advice
from checker.sizing.sizes import passing_sizes
from checker.sizing.trials import (
    LEAST_SHARE_KEPT,
    Trials,
    failing_lines,
    pipes_at,
    rows_of,
    sizes_of,
    with_pipes_at_solved_flows,
)

_SAME_FLOW = 1e-6


def advise_networks(run: Evaluation, blocking: Severity) -> dict[int, Advice]:
    """By index in `design.lines`."""
    design, judgement, sizes = run.design, run.of_lines.judgement, sizes_of(run.package)
    trials = Trials(design, run.gate, blocking, with_pipes_at_solved_flows)
    marks = design.facts.network
    # Where a demand cannot be met every line fails, but only the bottleneck is at fault.
    failing = {
        line: rows
        for line, rows in failing_lines(trials, judgement, in_networks=True).items()
        if not all(marks[row].repeats for row in rows if marks[row].failure)
        or not any(marks[row].failure for row in rows)
    }
    solved = {at: rows for at, rows in failing.items() if not any(marks[r].failure for r in rows)}
    too_narrow = rows_too_narrow(trials, judgement)
    alone = passing_sizes(trials, solved, sizes, too_narrow)
    failing_now = run.failing(blocking)

    advice = {}
    first = len(design.lines) - sum(len(network.links) for network, _ in run.solved_networks)
    for solved_network in run.solved_networks:
        network = solved_network.network
        own = [line for line in range(first, first + len(network.links)) if line in failing]
        first += len(network.links)
        if not own:
            continue
        budget = trials_allowed(solved_network, failing_now).for_lines
        searches = {line: Search((), 0, None) for line in own}
        if budget >= LEAST_TRIALS:
            tried = own[:budget]  # each needs a trial at least
            searches |= {at: _search(design, failing[at], sizes, alone.get(at)) for at in tried}
            trier = _Trier(
                run.package, trials, range(first - len(network.links), first), solved_network
            )
            run_searches({line: searches[line] for line in tried}, trier.verdict, budget)
        for line, search in searches.items():
            case = design.cases[failing[line][0]]
            advice[line] = network_advice(
                case, network.id, search, failing_now, alone.get(line, [])
            )
    if advice and any(case.case.equipment for _, own in run.solved_networks for case in own):
        for line, other in restriction_advice(run, blocking, advice).items():
            advice[line] = replace(advice[line], message=f"{advice[line].message}; {other}")
    return advice


def _search(
    design: Design, rows: Sequence[int], sizes: Sequence[float], alone: Sequence[float] | None
) -> Search:
    bores = [narrowest(design.cases[row].pipe).bore for row in rows]
    # The present size is known to fail, unless its bore was typed and is not the schedule's.
    diameters = {}
    for size in sizes_for(design.cases[rows[0]].pipe, sizes):
        is_present = all(bore.schedule and bore.size == size for bore in bores)
        if not is_present and (pipes := pipes_at(design, rows, size)):
            diameters[size] = narrowest(pipes[0]).bore.diameter
    narrower = sum(diameter < bores[0].diameter for diameter in diameters.values())
    return Search(list(diameters), narrower, alone[0] if alone else None)


@frozen
class _Trier:
    package: Package
    trials: Trials
    lines: range  # the network's, in the design
    solved: SolvedNetwork

    @cached_property
    def _planned(self) -> PlannedNetwork:
        first = self.trials.design.lines[self.lines[0]]
        package = narrowed(self.package, {self.trials.design.lines[at].id for at in self.lines})
        found = resolve_networks(package, self.trials.gate.rules.rules)
        return next(at for at in found if at.lines and at.lines[0].location == first.location)

    @cached_property
    def _empty(self) -> Evaluation:
        return without_lines(self.package, self.trials.gate)

    def verdict(self, line: int, size: float) -> Verdict:
        design, index = self.trials.design, self.lines.index(line)
        if (planned := at_size(self._planned, index, size)) is None:
            return Verdict(False, frozenset(), is_solved=True, flow_moved=True)
        trial = try_network(planned, self._empty)
        failing, name = trial.failing(self.trials.blocking), design.lines[line].id
        again = trial.design
        before = design.batch.flow[rows_of(design.lines[line])]
        after = again.batch.flow[rows_of(again.lines[index])]
        # Between fixed pressures or after a pump, a narrow enough line passes by stopping the flow.
        throttles = not replays_before("0.2.0") and any(
            now < LEAST_SHARE_KEPT * was
            for now, was in zip(_fed(trial.solved_networks[0]), _fed(self.solved), strict=False)
        )
        return Verdict(
            line_passes=name not in failing and not throttles,
            others=failing - {name},
            is_solved=not trial.of_lines.judgement.failure.any(),
            flow_moved=not np.allclose(before, after, rtol=_SAME_FLOW, atol=0),
            unjudged=trial.failing(Severity.NOT_EVALUATED),
        )


def _fed(solved: SolvedNetwork) -> list[float]:
    """By case: all that enters the network or goes round by its pumps; NaN with no solution."""
    return [
        solution.inflow.clip(0).sum()
        + sum(duty.metrics["mass_flow"] for duty in solution.equipment if "head" in duty.metrics)
        if (solution := case.solution)
        else np.nan
        for case in solved.cases
    ]
