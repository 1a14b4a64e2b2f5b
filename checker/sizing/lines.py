"""Advice for every line that fails, or has no flow."""

from collections.abc import Container
from dataclasses import replace
from typing import TypeVar

import numpy as np

from checker.design.design import Design
from checker.releases.earlier import replays_before
from checker.result.lines import Advice
from checker.result.node_advice import EquipmentAdvice, NodeAdvice
from checker.rules.subjects import EquipmentName, NodeName
from checker.run.evaluation import Evaluation
from checker.sizing.capacity import capacities
from checker.sizing.driven import capacity_remark, pressure_advice, useful_sizes
from checker.sizing.flashing import flashing_advice
from checker.sizing.flows import highest_flows, lowest_flows
from checker.sizing.mends import Mender
from checker.sizing.narrow import rows_too_narrow
from checker.sizing.readings import without_readings
from checker.sizing.schedules import advise_schedules
from checker.sizing.sizes import passing_sizes
from checker.sizing.trials import Trials, failing_lines, least_blocking, sizes_of
from checker.sizing.wording import advice_message, assumed_schedule, beside
from checker.solver.lines import solve

_Name = TypeVar("_Name")
_Advice = TypeVar("_Advice", bound=Advice)


def advise(run: Evaluation, *, strict: bool, only: Container[int] | None) -> dict[int, Advice]:
    """By index in `design.lines`. A line with gaps has none, unless it lacks only its flow."""
    run = without_readings(run)
    design, blocking = run.design, least_blocking(strict)
    advice = _for_single_lines(run, Trials(design, run.gate, blocking), only)
    advice |= capacities(run, blocking, only)
    if design.facts.network:
        from checker.sizing.networks.advice import advise_networks

        advice |= advise_networks(run, blocking)
    advice |= advise_schedules(run, blocking)
    # A size that passes only by a waiver must not read as one that meets the rules.
    waived = run.gate.subjects_with_waivers()
    for index, given in advice.items():
        if design.lines[index].id in waived and (
            given.size or given.max_flow or "passes with" in given.message
        ):
            advice[index] = replace(given, message=f"{given.message}, counting its waivers")
        elif given.whole_network and any(one.judgement.waivers for one in run.subjects.values()):
            advice[index] = replace(given, message=f"{given.message}, counting any waivers")
    return advice


def advise_on_nodes(run: Evaluation, *, strict: bool) -> dict[NodeName, NodeAdvice]:
    from checker.sizing.networks.nodes import advise_nodes

    return _counting_waivers(run, advise_nodes(without_readings(run), least_blocking(strict)))


def advise_on_equipment(run: Evaluation, *, strict: bool) -> dict[EquipmentName, EquipmentAdvice]:
    from checker.sizing.networks.equipment import advise_equipment

    return _counting_waivers(run, advise_equipment(without_readings(run), least_blocking(strict)))


def _counting_waivers(run: Evaluation, advice: dict[_Name, _Advice]) -> dict[_Name, _Advice]:
    has_waivers = any(one.judgement.waivers for one in run.subjects.values())
    return {
        name: replace(given, message=f"{given.message}, counting any waivers")
        if has_waivers and given.whole_network
        else given
        for name, given in advice.items()
    }


def _for_single_lines(
    run: Evaluation, trials: Trials, only: Container[int] | None
) -> dict[int, Advice]:
    design, judgement = run.design, run.of_lines.judgement
    failing = failing_lines(trials, judgement, in_networks=False, only=only)
    if not failing:
        return {}
    too_narrow = rows_too_narrow(trials, judgement)
    passing = passing_sizes(trials, failing, sizes_of(run.package), too_narrow)
    is_replay = replays_before("0.2.0")  # 0.1.0 advised only the smallest size, and a flow
    useful = {} if is_replay else useful_sizes(run, trials, failing, passing)
    passing |= useful

    typed = {
        line: row
        for line, rows in failing.items()
        if (row := _highest_given(design, rows)) is not None
    }
    own = dict(zip(typed, _mass_flows(trials, list(typed.values())), strict=True))
    starts = np.array([flow if flow > 0 else 1.0 for flow in own.values()])
    flows = highest_flows(trials, {line: failing[line] for line in typed}, starts) if typed else {}
    least = lowest_flows(trials, failing, flows)

    mender = Mender(trials, judgement.severity, judgement.failure != 0)
    mended = {} if is_replay else failing
    by_head, by_pressure = flashing_advice(mender, mended), pressure_advice(mender, mended)

    advice = {}
    for line, rows in failing.items():
        size, case = next(iter(passing[line]), None), design.cases[typed.get(line, rows[0])]
        schedule = None if size is None else assumed_schedule(case, size)
        message = advice_message(
            case, passing[line], schedule, flows.get(line), own.get(line), least.get(line)
        )
        if useful.get(line) == []:
            message = "no size helps, but for one so narrow that it carries far less"
        if other := by_head.get(line) or by_pressure.get(line):
            message = beside(
                other, message, helps=bool(size or flows.get(line)), is_driven=line in by_pressure
            )
        if not is_replay and (remark := capacity_remark(run, mender, rows)):
            message += f"; {remark}"
        advice[line] = Advice(size, flows.get(line), message, schedule)
    return advice


def _highest_given(design: Design, rows: list[int]) -> int | None:
    """The row whose typed flow stands for the line's; None if all follow from two pressures."""
    given = [row for row in rows if not np.isnan(design.batch.flow[row])]
    return max(given, key=lambda row: design.batch.flow[row], default=None)


def _mass_flows(trials: Trials, rows: list[int]) -> list[float]:
    """As typed, before any tolerance. An actual volume has to be solved for its density."""
    design, chosen = trials.design, np.array(rows, dtype=np.intp)
    flows, volumes = design.batch.flow[chosen], design.batch.flow_is_volume[chosen]
    if volumes.any():
        flows[volumes] = solve(design.batch.take(chosen[volumes])).metrics["mass_flow"]
    return [flow / design.cases[row].flow_factor for row, flow in zip(rows, flows, strict=True)]
