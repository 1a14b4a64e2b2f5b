"""Advice for a line between two pressures, whose flow grows with its size."""

from collections.abc import Mapping, Sequence
from functools import partial
from math import isnan
from operator import attrgetter

from checker.constants import GRAVITY
from checker.design.design import Design
from checker.design.pipe.segments import narrowest
from checker.model.batch import Phase
from checker.run.evaluation import Evaluation
from checker.sizing.mends import Mend, Mender
from checker.sizing.retyped import Lever, Texts, as_typed, moved_pressure
from checker.sizing.trials import LEAST_SHARE_KEPT, Trials, pipes_at, with_pipes
from checker.sizing.wording import rounded_down
from checker.solver.lines import solve
from checker.units.display import display_unit, format_number, to_display
from checker.units.kinds import Kind, UnitSystem

_SHARES = (0.001, 0.01, 0.03, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.97, 0.99, 0.999)
_SLOW = 0.3  # Mach
_MOVES = (
    ("outlet_pressure", 1),
    ("inlet_pressure", -1),
    ("outlet_pressure", -1),
    ("inlet_pressure", 1),
)


def pressure_advice(mender: Mender, failing: Mapping[int, Sequence[int]]) -> dict[int, str]:
    """By line: the pressure that passes, and the flow that may be stated instead."""
    design, advice = mender.trials.design, {}
    left = {
        line: rows
        for line, rows in failing.items()
        if any(isnan(design.batch.flow[r]) for r in rows)
    }
    for key, way in _MOVES:
        mends = mender.mend(left, partial(_pressure, design, key, way))
        lines = {line: left.pop(line) for line in mends}
        for line, mend in mends.items():
            advice[line] = f"passes with {mender.phrase(lines[line], mend, attrgetter('typed'))}"
        if (key, way) == _MOVES[0]:
            by_id = {design.lines[line].id: mend for line, mend in mends.items()}
            for line, mend in mender.mend(lines, partial(_flow, design, by_id)).items():
                flow = mender.phrase(lines[line], mend, attrgetter("typed"))
                advice[line] += f", or state the flow needed instead of {key} ({flow} passes)"
    return advice


def _pressure(design: Design, key: str, way: int, rows: list[int]) -> Lever | None:
    case = design.cases[rows[0]]
    if not isnan(case.flow):
        return None
    inlet, outlet = case.conditions.inlet_pressure, case.conditions.outlet_pressure
    own = inlet if key == "inlet_pressure" else outlet
    # Towards the other end's pressure, less the head of a liquid; or else away from it.
    head = case.fluid.density * GRAVITY * sum(part.run.rise for part in case.pipe)
    driving = abs(inlet - outlet - (head if case.fluid.phase is Phase.LIQUID else 0))
    if not (reach := driving if (key, way) in _MOVES[:2] else own) > 0:
        return None

    def texts(change: float) -> Texts:
        # A small drop that is left needs its digits too.
        finest = min(change, reach - change)
        return {
            key: moved_pressure(case.keys.values[key], way * change, case.scope.notation, finest)
        }

    return Lever(rows, [share * reach for share in _SHARES], texts)


def _flow(design: Design, mends: Mapping[str, Mend], rows: list[int]) -> Lever | None:
    """What the line carries at the advised outlet pressure."""
    case, facts = design.cases[rows[0]], design.facts
    flow = mends[facts.line[rows[0]]][facts.case[rows[0]]].flow
    tolerances = case.keys.values.get("tolerances")
    if not flow > 0 or (tolerances and tolerances.flow):
        return None  # a stated flow would bring cases of its own, which are not tried
    is_us = "psi" in case.keys.values["inlet_pressure"].text.casefold()
    system = UnitSystem.US if is_us else UnitSystem.SI
    number = rounded_down(to_display(flow, Kind.FLOW, system))
    text = as_typed(f"{number} {display_unit(Kind.FLOW, system)}", case.scope.notation)
    return Lever(rows, [1.0], lambda _: {"flow": text, "outlet_pressure": None})


def useful_sizes(
    run: Evaluation,
    trials: Trials,
    failing: Mapping[int, Sequence[int]],
    passing: Mapping[int, Sequence[float]],
) -> dict[int, list[float]]:
    """For the lines that a narrower pipe mends by carrying less: the size that loses least flow.

    There is none if most of the flow is lost, unless too much flow is the very fault.
    """
    design, useful = trials.design, dict[int, list[float]]()
    throttled = {}
    for line, sizes in passing.items():
        rows = failing[line]
        if sizes and all(isnan(design.batch.flow[row]) for row in rows):
            bore = narrowest(design.cases[rows[0]].pipe).bore.diameter
            pipes = {
                size: pipe for size in sizes for pipe in pipes_at(design, rows[:1], size) or ()
            }
            narrower = [size for size in pipes if narrowest(pipes[size]).bore.diameter < bore]
            if narrower:
                useful[line] = list(sizes[len(narrower) :])
                if not useful[line]:
                    throttled[line] = narrower[-1], pipes[narrower[-1]]
    if throttled:
        rows = [failing[line][0] for line in throttled]
        batch, _ = with_pipes(design, rows, [pipe for _, pipe in throttled.values()])
        before = run.of_lines.solution.metrics["mass_flow"][rows]
        keeps = solve(batch).metrics["mass_flow"] >= LEAST_SHARE_KEPT * before
        too_much = set(_blocked_rows(run, trials, "mass_flow"))
        for (line, (size, _)), is_kept in zip(throttled.items(), keeps, strict=True):
            if is_kept or too_much.intersection(failing[line]):
                useful[line] = [size]
    return useful


def _blocked_rows(run: Evaluation, trials: Trials, metric: str) -> list[int]:
    return [
        row
        for columns in run.of_lines.judgement.rules.values()
        if columns.metric == metric
        for row in columns.rows[columns.severity >= trials.blocking].tolist()
    ]


def capacity_remark(run: Evaluation, mender: Mender, rows: Sequence[int]) -> str:
    """What a low choking margin means in a line whose gas is slow; empty for any other line."""
    metrics = run.of_lines.solution.metrics
    for columns in run.of_lines.judgement.rules.values():
        if columns.metric == "choking_margin":
            blocked = columns.rows[columns.severity >= mender.trials.blocking]
            for row in rows:
                is_gas = run.design.batch.phase[row] == Phase.GAS
                if is_gas and metrics["mach"][row] < _SLOW and row in blocked:
                    mach = format_number(metrics["mach"][row], 2)
                    used = format_number(100 * (1 - metrics["choking_margin"][row]), 3)
                    return (
                        "the margin is one of capacity, not of speed: the gas is slow "
                        f"(Mach {mach}), but the line carries {used} % of the most that its "
                        "inlet pressure can drive"
                    )
    return ""
