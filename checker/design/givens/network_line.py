"""What a network line's calculation sheet says of its inputs, and of where they came from."""

from collections.abc import Iterator
from math import isnan
from typing import NamedTuple

from checker.design.case import Case
from checker.design.conditions import DRIVING_KEYS
from checker.design.design import InputValue, input_row
from checker.design.givens.case import at_own_heights, list_assumptions, list_inputs
from checker.design.givens.fluid import fluid_assumptions
from checker.design.givens.tolerances import with_tolerances
from checker.design.networks.case import IMPLIED
from checker.design.networks.levels import REPLACED_METHODS
from checker.model.batch import Phase
from checker.read.models.line import TEMPERATURE_KEYS
from checker.units.kinds import Kind

_LEVEL = "No rise is given"


class Passage(NamedTuple):
    """How a network's flow passes through one line. Values are NaN where it was not solved."""

    network: str
    upstream: str  # node ids, in the direction of the flow
    downstream: str
    backward: bool
    momentum: bool
    is_shut_in: bool  # closed, or cut off by what is closed
    flow: float
    inlet_pressure: float  # only one of the two is known
    outlet_pressure: float
    temperature: float
    junction_drop: float
    sources: tuple[tuple[str, float], ...]  # the nodes at which each stream enters, and its share
    blend: tuple[InputValue, ...]  # the properties of what flows, if it is several fluids


def network_inputs(case: Case, passage: Passage) -> tuple[InputValue, ...]:
    origin = f"network {passage.network}"
    solved = [
        InputValue("flow", "", origin, passage.flow, Kind.MASS_FLOW),
        InputValue("inlet_pressure", "", origin, passage.inlet_pressure, Kind.PRESSURE),
        InputValue("outlet_pressure", "", origin, passage.outlet_pressure, Kind.PRESSURE),
    ]
    if passage.junction_drop > 0:
        drop = passage.junction_drop
        solved.append(InputValue("junction_loss", "", origin, drop, Kind.PRESSURE_DIFFERENCE))
    rows = list(passage.blend)
    if case.keys.values.get("closed"):
        rows.append(input_row(case.keys, "closed", "yes"))
    for row in list_inputs(case):
        if row.key in DRIVING_KEYS or (passage.blend and row.key.split(".")[0] == "fluid"):
            continue
        if row.key in TEMPERATURE_KEYS and row.used != passage.temperature:
            is_solved = not isnan(passage.temperature)
            mixed = InputValue("temperature", "", origin, passage.temperature, Kind.TEMPERATURE)
            rows.append(mixed if is_solved else row)
        elif row.key.split(".")[-1] == "rise" and not row.typed:
            rows.append(row._replace(origin="node elevations"))
        else:
            rows.append(row)
    rows += (row for row in solved if not (isinstance(row.used, float) and isnan(row.used)))
    return with_tolerances(at_own_heights(tuple(rows), case), case)


def network_assumptions(case: Case, passage: Passage) -> tuple[str, ...]:
    of_fluid = set(fluid_assumptions(case)) if passage.blend else set()
    usual = (text for text in list_assumptions(case) if text not in of_fluid)
    return (
        *_of_flow(case, passage),
        *_of_keys(case),
        *(text for text in usual if not text.startswith(_LEVEL)),
    )


def _of_flow(case: Case, passage: Passage) -> Iterator[str]:
    if isnan(passage.flow):
        yield f"This line belongs to network {passage.network}, which has no solution in this case."
        return
    if passage.is_shut_in:
        yield from _of_shut_in(case, passage)
        return
    end = "outlet" if isnan(passage.inlet_pressure) else "inlet"
    node = passage.downstream if end == "outlet" else passage.upstream
    yield (
        f"This line belongs to network {passage.network}. Its flow, and its {end} pressure at node "
        f"{node}, come from the solution of the whole network; its rise, from its nodes."
    )
    if passage.backward:
        yield (
            f"The flow runs backwards, from {passage.upstream} to {passage.downstream}. Inlet, "
            "outlet, rise and the order of segments follow the flow; fittings stay as typed."
        )
    if not passage.flow:
        yield "Nothing flows in this case, so rules that ask for a least flow do not apply."
    elif len(passage.sources) == 1:
        yield f"Its fluid is that which enters at {passage.sources[0][0]}."
    else:
        parts = "; ".join(f"{100 * share:.3g} % from {nodes}" for nodes, share in passage.sources)
        yield f"Its fluid is a blend, by mass: {parts}."
    if not passage.momentum:
        yield "Junctions are static: lines that meet share one pressure."
    elif passage.junction_drop > 0:
        yield (
            f"Junctions conserve momentum: the inlet is below node {passage.upstream} by the "
            "junction loss, which is the gain in velocity head there."
        )
    else:
        yield "Junctions conserve momentum; this line has no junction loss."


def _of_shut_in(case: Case, passage: Passage) -> Iterator[str]:
    state = "closed" if case.keys.values.get("closed") else "cut off by what is closed"
    yield (
        f"This line belongs to network {passage.network}, and is {state} in this case. Nothing "
        "flows, so limits on its flow, its drop and what it delivers do not apply."
    )
    if case.solves:
        node = passage.downstream if isnan(passage.inlet_pressure) else passage.upstream
        yield f"Its shut valve may be anywhere, so all of it stands at the pressure of node {node}."


def _of_keys(case: Case) -> Iterator[str]:
    keys = case.keys
    if keys.values.get("service") and keys.source("service").origin == IMPLIED:
        yield "No service is given and the network has set pressures, so its service is relief."
    typed = next((at for at in keys.layers if at.values.get("method")), None)
    if typed and case.fluid.phase is Phase.GAS and keys.values.get("method") is None:
        method = typed.values["method"]
        if method in REPLACED_METHODS:
            yield f"Gas in a network is isothermal, which replaces {method} ({typed.origin})."
