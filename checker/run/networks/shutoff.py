"""The lines that each pump's shut-off pressure reaches, beside their design pressures."""

from collections.abc import Sequence
from math import nan

from checker.design.design import Design
from checker.judge.subjects.equipment import Exposure
from checker.model.outcomes import Status
from checker.run.networks.blocks import Block


def exposed_lines(blocks: Sequence[Block], design: Design) -> dict[int, list[Exposure]]:
    """By the row of each pump that has a shut-off pressure."""
    if not blocks:  # the sparse solver is slow to import
        return {}
    from checker.design.networks.pipes import check_valve
    from checker.solver.networks.shutoff import reached_lines

    rows = {(line.id, case.name): case.row for line in design.lines for case in line.cases}
    stated, exposed = design.facts.values.get("design_pressure"), {}
    for block in blocks:
        case, solution = block.solved.case, block.solved.solution
        if block.solved.status is not Status.SOLVED or not (solution and case.network):
            continue
        if not any(item.curve for item in case.network.equipment):
            continue
        names = [link.line for link in block.network.links]
        own = [rows.get((name, case.name)) for name in names]
        limits = [nan if row is None or stated is None else stated.item(row) for row in own]
        pipes = ((at, design.cases[row].pipe) for at, row in enumerate(own) if row is not None)
        one_way = {at for at, pipe in pipes if check_valve(pipe)}
        for item in range(len(case.equipment)):
            if reached := reached_lines(case.network, solution, item, one_way):
                exposed[(block.first_item or 0) + item] = [
                    Exposure(names[line], pressure, limits[line])
                    for line, pressure in reached.items()
                ]
    return exposed
