"""Gather the equipment of solved networks into a table, and judge it."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import isnan, nan

import numpy as np

from checker.design.design import Design
from checker.design.networks.resolved import ResolvedEquipment
from checker.judge.columns import Note
from checker.judge.subjects.equipment import Items
from checker.judge.subjects.table import Label
from checker.model.batch import Bools, Floats
from checker.model.equipment import DeviceState, Equipment
from checker.model.outcomes import Status
from checker.rules.subjects import EQUIPMENT, OF_A_DROP, OF_EVERY_ITEM
from checker.run.gate import Gate
from checker.run.networks.blocks import Block, blocks_of, members_of, shared_columns, unskipped
from checker.run.networks.shutoff import exposed_lines
from checker.run.networks.solved import SolvedNetwork
from checker.run.subjects import Judged
from checker.solver.networks.solution import Duty, Remark

# The solver takes an unknown one as zero, which flatters these.
_NEED_VAPOR_PRESSURE = ("npsh_available", "npsh_margin", "npsh_ratio", "cavitation_index")
_STATED = ("kv", "fl", "xt", "speed", "bore")


def judge_equipment(networks: Sequence[SolvedNetwork], design: Design, gate: Gate) -> Judged:
    blocks = blocks_of(networks)
    table = _table([own for own in unskipped(blocks) if own.solved.case.equipment], design)
    # An item of no known kind has no result, so it comes after those that results are paired with.
    members = [
        member
        for has_kind in (True, False)
        for member in members_of(EQUIPMENT, blocks, partial(_item_rows, has_kind=has_kind))
    ]
    return Judged(members, gate.judge(table))


def _item_rows(block: Block, has_kind: bool) -> Iterator[tuple[ResolvedEquipment, int | None]]:
    return ((item, row) for item, row in block.item_rows() if bool(item.kind) == has_kind)


def duties_of(block: Block) -> Sequence[Duty | None]:
    """By item; None without a solution."""
    solved = block.solved
    if solved.status is Status.SOLVED and solved.solution:
        return solved.solution.equipment
    return [None] * len(solved.case.equipment)


def _table(blocks: list[Block], design: Design) -> Items:
    rows = [(block, item) for block in blocks for item in block.solved.case.equipment]
    duties = [duty for block in blocks for duty in duties_of(block)]
    inlets = [inlet for block in blocks for inlet in _inlets(block)]
    numbers = [_numbers(item.given, duty) for (_, item), duty in zip(rows, duties, strict=True)]
    values = {
        name: np.array([own.get(name, nan) for own in numbers], dtype=np.float64)
        for name in EQUIPMENT.variables
    }
    labels = [
        _labels(item, duty, block.solved.case.nodes[inlet].fluid if inlet >= 0 else ())
        for (block, item), duty, inlet in zip(rows, duties, inlets, strict=True)
    ]
    air = [
        block.atmospheres[inlet] if inlet >= 0 else block.network.atmosphere
        for (block, _), inlet in zip(rows, inlets, strict=True)
    ]
    table = Items(
        **shared_columns(EQUIPMENT, rows, labels),
        atmosphere=np.array(air, dtype=np.float64),
        values=values,
        unsolved={
            row: Note(block.solved.reason, block.solved.mend)
            for row, (block, _) in enumerate(rows)
            if duties[row] is None
        },
        absent=_absent(values, duties),
        cooling=_cooling(blocks),
        given=[item.given for _, item in rows],
        duties=duties,
        exposed=exposed_lines(blocks, design),
        reporting=_reporting(blocks, design),
    )
    table.has_height[:] = [bool(block.solved.atmospheres) for block, _ in rows]
    return table


def _inlets(block: Block) -> list[int]:
    """By item: the index of its `from` node, or -1 if there is no such node."""
    index = {node.id: at for at, node in enumerate(block.solved.case.nodes)}
    return [index.get(item.start, -1) for item in block.solved.case.equipment]


def _cooling(blocks: list[Block]) -> dict[str, Floats]:
    inlets, outlets = [], []
    for block in blocks:
        case = block.solved.case
        at_nodes = {node.id: by for node, by in zip(case.nodes, block.cooling, strict=True)}
        for item, duty in zip(case.equipment, duties_of(block), strict=True):
            ends = [at_nodes.get(item.start, 0.0), at_nodes.get(item.end, 0.0)]
            inlet, outlet = ends[::-1] if duty and Remark.BACKWARD in duty.remarks else ends
            inlets.append(inlet)
            outlets.append(outlet)
    return {"inlet_temperature": np.array(inlets), "outlet_temperature": np.array(outlets)}


def _numbers(given: Equipment | None, duty: Duty | None) -> dict[str, float]:
    if given is None:
        return {}
    numbers = {name: getattr(given, name) for name in _STATED}
    numbers |= {"setting": given.outlet_pressure, "npsh_required": given.npsh_required}
    if duty is None:
        return numbers
    density = duty.working.get("density", nan) if given.flow_is_volume else 1
    numbers |= {"flow": given.flow * density, **duty.metrics}
    if Remark.NO_VAPOR_PRESSURE in duty.remarks:
        return numbers | dict.fromkeys(_NEED_VAPOR_PRESSURE, nan)
    return numbers


def _labels(item: ResolvedEquipment, duty: Duty | None, fluid: Label) -> dict[str, Label]:
    stated = {}
    if given := item.given:
        on_curve = any(not isnan(point.npsh_required) for point in given.curve)
        is_rated = bool(duty and "best_flow_share" in duty.metrics)
        stated = {
            **{name: not isnan(getattr(given, name)) for name in ("flow", "kv", "fl", "xt")},
            "drop": given.drop > 0,
            "curve": bool(given.curve),
            "npsh_required": on_curve or not isnan(given.npsh_required),
            "best_flow": not isnan(given.best_flow) or is_rated,
            "setting": not isnan(given.outlet_pressure),
            "vapor_pressure": bool(duty and Remark.NO_VAPOR_PRESSURE not in duty.remarks),
        }
    return {
        "kind": item.kind and item.kind.value,
        "state": duty.state.value if duty else None,
        "fluid": fluid,
        "given": tuple(name for name, is_given in stated.items() if is_given),
    }


def _absent(values: dict[str, Floats], duties: Sequence[Duty | None]) -> dict[str, Bools]:
    """A closed item has no duty, and one that is cut off has no known pressure either."""
    is_solved = np.array([duty is not None for duty in duties], dtype=bool)
    is_closed = np.array([bool(d and d.state is DeviceState.CLOSED) for d in duties], dtype=bool)
    is_idle = is_closed | (
        is_solved & np.isnan(values["inlet_pressure"] + values["outlet_pressure"])
    )
    absent = {
        name: is_idle & (np.isnan(values[name]) | (name not in OF_EVERY_ITEM))
        for name in EQUIPMENT.metrics
        if name not in EQUIPMENT.values
    }
    is_still = ~(values["mass_flow"] != 0) | (values["pressure_drop"] <= 0)
    for name in OF_A_DROP:
        absent[name] = absent[name] | (is_still & ~np.isfinite(values[name]))
    absent["npsh_required"] = is_idle
    return absent


def _reporting(blocks: list[Block], design: Design) -> frozenset[int]:
    """Of each unsolved case: the item at fault, or else the first if no line can say so."""
    unsolved = [block for block in blocks if block.solved.status is not Status.SOLVED]
    told = {
        (line.network, case.name)
        for line in (design.lines if unsolved else ())
        for case in line.cases
        if case.skip is None
    }
    rows: list[int | None] = []
    for block in unsolved:
        if block.first_item is not None and block.solved.at_fault is not None:
            rows.append(block.first_item + block.solved.at_fault)
        elif (block.network.id, block.solved.case.name) not in told:
            rows += [row for _, row in _item_rows(block, has_kind=True)][:1]
    return frozenset(row for row in rows if row is not None)
