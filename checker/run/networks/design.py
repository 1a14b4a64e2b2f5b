"""Solve a package's networks, and add their lines to its design."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import TYPE_CHECKING

from checker.design.case import Case
from checker.design.design import Design, InputValue, ResolvedCase, ResolvedLine
from checker.design.heights import with_heights
from checker.design.joining import join_batches, join_facts
from checker.design.lines import resolve
from checker.problems import Problem
from checker.progress import stage
from checker.read.package import Package
from checker.releases.earlier import replays_before
from checker.rules.rule import Rule
from checker.run.networks.solved import SolvedNetwork

if TYPE_CHECKING:
    from checker.design.networks.networks import PlannedNetwork
    from checker.run.networks.rows import CaseRows


def design_of(
    package: Package, rules: Sequence[Rule] | None = None
) -> tuple[Design, tuple[SolvedNetwork, ...]]:
    """Its lines are each spec's own, and then those of each network, all in the order read."""
    design = resolve(package, rules, keeps_faulty=True)
    if not any(spec.networks for spec in package.specs):
        return design, ()
    from checker.design.networks.networks import resolve_networks

    planned = resolve_networks(package, rules)
    with stage("Solving networks"):
        return with_networks(design, planned)


def with_networks(
    design: Design, networks: Sequence["PlannedNetwork"]
) -> tuple[Design, tuple[SolvedNetwork, ...]]:
    """Each case is solved from its plan, so a plan with other pipes makes a trial."""
    # The sparse solver is slow to import, and most packages have no network.
    from checker.design.networks.heights import facing, settled
    from checker.run.networks.cases import solve_case
    from checker.run.networks.rows import CaseRows

    lines, problems, count = list(design.lines), list(design.problems), len(design.batch)
    solved: list[SolvedNetwork] = []
    parts: list[CaseRows] = []
    for planned in networks:
        network, places = planned.network, [line.location for line in planned.lines]
        by_case, outcomes, first = [], [], len(parts)
        for case, plan in zip(network.cases, planned.plans, strict=True):
            outcome, fault = solve_case(network, case, plan)
            if plan is not None:
                air = plan.boundary.atmospheres, plan.boundary.openings
                outcome = outcome._replace(atmospheres=air[0], openings=air[1])
                if outcome.openings and outcome.solution and not fault:
                    plan, solution = settled(plan, outcome.solution)
                    outcome = outcome._replace(solution=solution)
            outcomes.append(outcome)
            if plan is None or outcome.solution is None:
                by_case.append([ResolvedCase(case.name, at, None, case.skip) for at in places])
                continue
            plan = facing(plan, outcome.solution.flow.tolist())
            parts.append(rows := CaseRows(network, case, plan, outcome.solution, fault, places))
            by_case.append(list(_line_cases(rows, count)))
            problems += _skipped_but_flowing(rows)
            count += len(rows.lines)
        solved.append(SolvedNetwork(network, tuple(outcomes)))
        for at, cases in enumerate(zip(*by_case, strict=True)):
            carried = [name for rows in parts[first:] for name in rows.carried(at)]
            lines.append(_carrying(planned.lines[at], carried)._replace(cases=cases))
        problems += planned.problems
    return _joined(design, lines, [part for part in parts if part.lines], problems), tuple(solved)


def _carrying(line: ResolvedLine, fluids: Sequence[str]) -> ResolvedLine:
    """Described by what reaches it, which need not be the network's own fluid."""
    names = ", ".join(filter(None, dict.fromkeys(fluids)))
    if not fluids or names == line.description.get("fluid", ""):
        return line
    description = {**line.description, "fluid": names}
    return line._replace(description={key: text for key, text in description.items() if text})


def _line_cases(rows: "CaseRows", first: int) -> Iterator[ResolvedCase]:
    numbers = {line: first + row for row, line in enumerate(rows.lines)}
    at_rest = set(rows.solution.idle_lines)
    for line, (case, place) in enumerate(zip(rows.plan.lines, rows.places, strict=True)):
        if (skip := case.keys.values.get("skip")) and not case.keys.values.get("closed"):
            skip = f"{skip} (not judged, but still open in network {rows.network.id})"
        elif not skip and line in at_rest:
            skip = rows.cases[numbers[line] - first].keys.values.get("skip")
        yield ResolvedCase(rows.case.name, place, numbers.get(line), skip)


def _skipped_but_flowing(rows: "CaseRows") -> Iterator[Problem]:
    for line, case in enumerate(rows.plan.lines):
        if case.keys.values.get("skip") and abs(rows.solution.flow[line]) > 0:
            message = (
                f'line "{rows.network.links[line].line}" is skipped, but stays open in network '
                f'"{rows.network.id}" and carries flow there'
            )
            mend = "remove skip to have it judged; if it is shut, leave it out of the network"
            if not replays_before("0.2.0"):
                mend = mend.replace("leave it out of the network", "write closed: true")
            yield Problem(case.keys.location("skip"), message, mend, "warning")


def _joined(
    design: Design, lines: list[ResolvedLine], parts: list["CaseRows"], problems: list[Problem]
) -> Design:
    from checker.design.givens.network_line import Passage, network_assumptions, network_inputs

    starts = list(accumulate((len(part.lines) for part in parts), initial=len(design.batch)))

    def described(row: int) -> tuple[Case, Passage]:
        part = bisect_right(starts, row) - 1
        return parts[part].described(row - starts[part])

    def inputs(row: int) -> tuple[InputValue, ...]:
        return design.inputs(row) if row < starts[0] else network_inputs(*described(row))

    def assumptions(row: int) -> tuple[str, ...]:
        return design.assumptions(row) if row < starts[0] else network_assumptions(*described(row))

    return replace(
        design,
        lines=tuple(lines),
        batch=join_batches([design.batch, *(part.batch for part in parts)]),
        facts=join_facts(
            [design.facts, *(with_heights(part.facts(), part.cases) for part in parts)]
        ),
        cases=[*design.cases, *(case for part in parts for case in part.cases)],
        problems=tuple(dict.fromkeys(problems)),
        inputs=inputs,
        assumptions=assumptions,
    )
