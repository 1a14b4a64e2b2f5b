"""Solve and judge cases again, at another size or another flow."""

from collections.abc import Callable, Container, Sequence
from dataclasses import replace

import numpy as np

from checker.design.case import Case
from checker.design.columns import batch_of, facts_of
from checker.design.design import Design, Facts, ResolvedLine
from checker.design.heights import with_heights, with_still_air
from checker.design.pipe.resize import resized
from checker.design.pipe.segments import Pipe
from checker.frozen import frozen
from checker.judge.checks.spread import METHOD_SPREAD
from checker.judge.columns import Severity
from checker.judge.judgement import Judgement
from checker.model.batch import Batch, Bools, Floats, Ints, Phase
from checker.read.package import Package
from checker.run.gate import Gate
from checker.units.sizes import standard_sizes

# Of the flow. A change that passes by losing more than that has not mended the design.
LEAST_SHARE_KEPT = 0.5


def rows_of(line: ResolvedLine) -> list[int]:
    return [case.row for case in line.cases if case.row is not None and not case.skip]


def is_whole(line: ResolvedLine) -> bool:
    """Whether it has a case to judge, and none that is lost to bad input."""
    return 0 < len(rows_of(line)) == sum(case.skip is None for case in line.cases)


def sizes_of(package: Package) -> list[float]:
    return sorted(set((package.project and package.project.sizes) or standard_sizes()))


def least_blocking(strict: bool) -> Severity:
    return Severity.WARN if strict else Severity.FAIL


def holds_up_liquid(batch: Batch) -> Bools:
    """The two-phase cases with a slope, whose drop may grow in a larger pipe or at less flow."""
    slopes = np.logical_or.reduceat(np.abs(batch.segments.rise) > 0, batch.first_segment)
    return np.asarray(slopes & (batch.phase == Phase.TWO_PHASE))


def pipes_at(design: Design, rows: Sequence[int], size: float) -> list[Pipe] | None:
    """One for each row; None if any of them cannot be had in that size."""
    pipes = [pipe for row in rows if (pipe := resized(design.cases[row], size))]
    return pipes if len(pipes) == len(rows) else None


def with_pipes(design: Design, rows: Sequence[int], pipes: Sequence[Pipe]) -> tuple[Batch, Facts]:
    cases = [design.cases[row]._replace(pipe=pipe) for row, pipe in zip(rows, pipes, strict=True)]
    return with_cases(design, rows, cases)


def with_cases(design: Design, rows: Sequence[int], cases: Sequence[Case]) -> tuple[Batch, Facts]:
    """Each case stands for its row, under that row's names."""
    facts, batch = design.facts, batch_of(cases)
    labels = [(facts.line[row], facts.case[row], facts.location[row]) for row in rows]
    return with_still_air(batch, cases), with_heights(facts_of(cases, labels, batch), cases)


def with_pipes_at_solved_flows(
    design: Design, rows: Sequence[int], pipes: Sequence[Pipe]
) -> tuple[Batch, Facts]:
    """For lines of networks: each keeps the flow, pressure, fluid and rise that it has there."""
    piped, of_pipes = with_pipes(design, rows, pipes)
    chosen = np.array(rows, dtype=np.intp)
    batch = design.batch.take(chosen)
    facts = design.facts.take(chosen, design.batch.segment_rows(chosen))
    return (
        replace(batch, segments=replace(piped.segments, rise=batch.segments.rise)),
        replace(
            facts,
            size=of_pipes.size,
            valve_k=of_pipes.valve_k,
            laminar_k=of_pipes.laminar_k,
            strength=of_pipes.strength,
        ),
    )


def with_flows(design: Design, rows: Ints, flows: Floats) -> tuple[Batch, Facts]:
    """A case whose flow follows from its two pressures keeps it."""
    batch = design.batch.take(rows)
    batch = replace(
        batch,
        flow=np.where(np.isnan(batch.flow), np.nan, flows),
        flow_is_volume=np.zeros(len(rows), dtype=bool),
    )
    return batch, design.facts.take(rows, design.batch.segment_rows(rows))


@frozen
class Trials:
    design: Design
    gate: Gate
    blocking: Severity  # the least severity that does not pass
    repiped: Callable[[Design, Sequence[int], Sequence[Pipe]], tuple[Batch, Facts]] = with_pipes

    def __post_init__(self) -> None:
        # It only warns, and may solve each trial four more times.
        if self.blocking > Severity.WARN and self.design.batch.quality is not None:
            kept = tuple(rule for rule in self.gate.rules.rules if rule.id != METHOD_SPREAD)
            gate = replace(self.gate, rules=replace(self.gate.rules, rules=kept))
            object.__setattr__(self, "gate", gate)


def failing_lines(
    trials: Trials, judgement: Judgement, *, in_networks: bool, only: Container[int] | None = None
) -> dict[int, list[int]]:
    """The rows of each, the worst first."""
    severity = judgement.severity
    blocked = np.flatnonzero(severity >= trials.blocking).tolist()
    names = {trials.design.facts.line[row] for row in blocked}
    failing = {}
    for index, line in enumerate(trials.design.lines):
        is_asked = only is None or index in only
        if is_asked and line.id in names and bool(line.network) == in_networks:
            rows = rows_of(line)
            is_solved = not judgement.table.partial[rows].any()
            worst = severity[rows].max(initial=0)
            if is_whole(line) and is_solved and trials.blocking <= worst < Severity.NOT_EVALUATED:
                failing[index] = sorted(rows, key=lambda row: -severity[row])
    return failing
