"""Why a liquid's stated vapour pressure does not fit the node at which it enters."""

from collections.abc import Iterator
from math import isnan

from checker.design.fluid.single import AT_BUBBLE_POINT
from checker.design.fluid.source import VAPOR_ROUNDING
from checker.design.layers import Layer
from checker.design.networks.plan import Plan
from checker.design.networks.resolved import NetworkCase
from checker.design.networks.streams import Stream
from checker.releases.earlier import replays_before
from checker.solver.networks.solution import NetworkSolution
from checker.units.kinds import Quantity


def _typed(stream: Stream) -> Quantity | None:
    fluid = stream.case.source.definition
    return fluid.values.get("vapor_pressure") if isinstance(fluid, Layer) else None


def boils_as_it_enters(plan: Plan) -> tuple[str, str] | None:
    """The cause and its mend, where a typed vapour pressure is above that of its source."""
    for stream in () if replays_before("0.2.0") else plan.boundary.streams:
        typed, case = _typed(stream), stream.case
        if typed is None or any(plan.boundary.supply[node] for node in stream.nodes):
            continue
        if (excess := case.fluid.vapor_pressure / case.conditions.inlet_pressure - 1) > 0:
            source = case.keys.values["inlet_pressure"].text
            message = (
                f'the liquid\'s vapor_pressure "{typed.text}" is {100 * excess:.3g} % above the '
                f'pressure at which it enters, "{source}", so it would boil there'
            )
            return message, f"correct one of them; {AT_BUBBLE_POINT}"
    return None


def above_its_bubble_point(
    case: NetworkCase, plan: Plan, solution: NetworkSolution
) -> Iterator[tuple[str, str]]:
    """A saturated liquid has one source's pressure, which would flatter it at a higher one."""
    for stream in plan.boundary.streams:
        if (typed := _typed(stream)) is None or not isnan(typed.value):
            continue
        highest = stream.case.fluid.vapor_pressure * (1 + VAPOR_ROUNDING)
        for node in stream.nodes:
            if solution.inflow[node] > 0 and solution.pressure[node] > highest:
                yield (
                    f'the saturated liquid enters at node "{case.nodes[node].id}", above the '
                    "pressure that was taken as its vapour pressure",
                    "give that node its own fluid; at a supply, with vapor_pressure as a number",
                )
