"""A pump's working, and its curves."""

from collections.abc import Iterator
from functools import partial
from math import isfinite, isnan, nan

import numpy as np

from checker.calculation.equations import figure
from checker.calculation.equipment.item import Item
from checker.model.equipment import Equipment, PumpPoint
from checker.model.network import Network
from checker.result.calculation import PumpCurves, Step
from checker.solver.networks.links.pump import Curve
from checker.solver.networks.solution import NetworkSolution
from checker.solver.networks.system_curve import system_head

_CURVE_POINTS = 25
# Of the duty flow. Each is a solution of the whole network.
_SYSTEM_SHARES = (0.0, 0.25, 0.45, 0.65, 0.83, 1.0, 1.2, 1.45)


def pump_steps(item: Item) -> Iterator[Step]:
    if not item.has("head"):
        return
    if flow := item["volume_flow"]:
        yield item.step("Volume flow", "Q = W / ρ", "{mass_flow} / {density}", flow, "m³/s")
        yield item.step(
            "Head, from its nodes" if item.given.curve else "Head that it must give",
            "H = (p₂ − p₁) / (ρ g) + Δz",
            "({p2} − {p1}) / ({density} × {g}) + {rise}",
            item["head"],
            "m",
        )
    if item.given.curve:
        yield _from_curve(item)
    if item.has("power"):
        numbers = "{mass_flow} × {g} × {head} / {efficiency}"
        yield item.step("Shaft power", "P = W g H / η", numbers, item["power"], "W")
    elif flow:
        numbers, power = "{mass_flow} × {g} × {head}", item["hydraulic_power"]
        yield item.step("Hydraulic power", "Ph = W g H", numbers, power, "W")
    yield from _npsh_steps(item)
    if item.has("shutoff_pressure"):
        yield item.step(
            "Shut-off pressure, from the suction's with nothing flowing and the highest head",
            "pso = ps + ρ g (Hmax − Δz)",
            "{shutoff_suction} + {density} × {g} × ({highest_head} − {rise})",
            item["shutoff_pressure"],
            "Pa",
        )


def _from_curve(item: Item) -> Step:
    speed, points = item.given.speed, item.given.curve
    flow, head = item["volume_flow"] / speed, item["head"] / speed**2
    after = next((at for at, point in enumerate(points) if point.flow >= flow), len(points) - 1)
    pair = points[max(after, 1) - 1 : max(after, 1) + 1]
    near = " and ".join(f"{figure(point.head)} m at {figure(point.flow)}" for point in pair)
    is_between = points[0].flow <= flow <= points[-1].flow
    way = "a monotone cubic between" if is_between else "extrapolated from"
    return item.step(
        "Head on its curve H₀, at speed n",
        f"H = n² H₀(Q / n), with Q / n = {figure(flow)} m³/s; H₀ is {way} {near} m³/s",
        "{n}² × {h}",
        item["head"],
        "m",
        n=speed,
        h=head,
    )


def _npsh_steps(item: Item) -> Iterator[Step]:
    unknown = "" if item.has("vapor_pressure") else "; pv is not known, and is taken as 0"
    uncharged = item["volume_flow"] and not item["inlet_velocity_head"]
    yield item.step(
        "NPSH available" + "; no line paid for a velocity head" * bool(uncharged) + unknown,
        "NPSHa = p₁ / (ρ g) − pv / (ρ g) + v² / 2g",
        "{inlet_pressure} / ({density} × {g}) − {pv} / ({density} × {g}) + {inlet_velocity_head}"
        " = {static} − {boiling} + {inlet_velocity_head}",
        item["npsh_available"],
        "m",
        static=item.head_of(item["inlet_pressure"]),
        boiling=item.head_of(item.duty.working.get("vapor_pressure", 0.0)),
    )
    if item.has("npsh_required"):
        numbers, margin = "{npsh_available} − {npsh_required}", item["npsh_margin"]
        title = "NPSH margin, with NPSHr at this flow and speed"
        yield item.step(title, "margin = NPSHa − NPSHr", numbers, margin, "m")


def pump_curves(
    given: Equipment, item: Item | None, solved: tuple[Network, NetworkSolution, int] | None
) -> PumpCurves:
    """`solved` ends with the pump's place among the equipment."""
    curve, speed = Curve(given), given.speed

    def at(flow: float) -> PumpPoint:
        return PumpPoint(flow, curve.head(flow), curve.npsh_required(flow))

    drawn: tuple[PumpPoint, ...] = ()
    typed, best = drawn, None
    if given.curve and not given.is_shut:
        drawn = tuple(map(at, np.linspace(*curve.flows, _CURVE_POINTS).tolist()))
        typed = tuple(at(speed * point.flow) for point in given.curve)
        if curve.flows[0] <= curve.best_flow <= curve.flows[1]:
            best = at(curve.best_flow)
    if not (item and solved and item.has("head")):
        return PumpCurves(speed, drawn, typed, best, None)
    duty = PumpPoint(item["volume_flow"], item["head"], item["npsh_required"], nan)
    # A stalled pump has no flow to go by.
    scale = duty.flow or (drawn[-1].flow / _SYSTEM_SHARES[-1] if drawn else nan)
    system = partial(_system, *solved, scale)
    return PumpCurves(speed, drawn, typed, best, duty, system, item["npsh_available"])


def _system(
    network: Network, solution: NetworkSolution, place: int, scale: float
) -> tuple[PumpPoint, ...]:
    flows = [] if isnan(scale) else [share * scale for share in _SYSTEM_SHARES]
    heads = system_head(network, solution, place, flows).tolist()
    return tuple(PumpPoint(*at) for at in zip(flows, heads, strict=True) if isfinite(at[1]))
