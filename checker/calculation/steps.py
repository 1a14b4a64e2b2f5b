"""A case's working, from its flow to the metrics that rules judge."""

import math
from collections.abc import Iterator

from checker.calculation.case import Case
from checker.calculation.energy import energy_steps, is_wet
from checker.calculation.entry import entry_steps
from checker.calculation.equations import (
    figure,
    measured,
    percent,
    pressure_pair,
    size_change,
    worked,
)
from checker.calculation.resistance import flux_step, resistance_steps
from checker.calculation.two_phase import mixture_steps
from checker.model.batch import Phase
from checker.result.calculation import Step
from checker.solver.methods import incompressible, isothermal, method_of
from checker.solver.pipe import Choking
from checker.solver.solution import Failure


def method_reason(case: Case) -> str:
    if not case.has_length:
        return "The line has no length, so it is checked at its stated condition alone."
    sentences = [f"{case.method.keyword}: {case.method.assumptions}."]
    if not case.can_choke:
        return sentences[0]
    if method_of(int(case.given("method")), case.phase).choose:
        eta, threshold = case.metric("eta"), percent(case.given("eta_threshold"))
        side = "within" if case.method.is_shortcut else "above"
        sentences.append(
            "Chosen by auto, since the shortcut cannot be verified for this flow."
            if math.isnan(eta)
            else f"Chosen by auto, since η = {percent(eta)} is {side} the threshold of {threshold}."
        )
    if case.failure is Failure.NONE:
        unknown = next(
            name
            for name in ("flow", "inlet_pressure", "outlet_pressure")
            if math.isnan(case.given(name))
        )
        sought = (
            "vessel's pressure" if case.from_vessel and unknown == "inlet_pressure" else unknown
        )
        sentences.append(f"Solved for the {sought.replace('_', ' ')}.")
    if case.from_vessel:
        sentences.append("The fluid starts at rest in a vessel, and the drop counts from there.")
    if case.choked:
        sentences.append("The flow is choked.")
    if case.equation_used is not case.method:
        sentences.append("A shortcut cannot see the choke, so the isothermal solution is given.")
    if case.phase is not Phase.TWO_PHASE and is_wet(case):
        sentences.append("It leaves at its dew point; steam may be wet, to a quality of 0.95.")
    return " ".join(sentences)


def steps(case: Case) -> Iterator[Step]:
    if case.failure is Failure.BEYOND_CHOKE:
        yield flux_step(case.segments[0])
        if case.phase is not Phase.TWO_PHASE or case.metric("choked_flow") > 0:
            yield _choking(case)
    if case.failure is not Failure.NONE:
        return
    if case.phase is Phase.TWO_PHASE:
        yield from mixture_steps(case)
    else:
        yield from entry_steps(case)
        yield from _segment_steps(case)
    yield from _peaks(case)
    if not math.isnan(margin := case.metric("vapor_pressure_margin")):
        vapor = case.given("vapor_pressure")
        yield Step(
            "Margin over the vapour pressure",
            "lowest p − pv",
            " − ".join(pressure_pair(margin + vapor, vapor)),
            measured("margin", margin, "Pa"),
        )
    if case.has_length and case.can_choke:
        yield _choking(case)
        yield from _eta(case)


def _segment_steps(case: Case) -> Iterator[Step]:
    segments = case.segments
    for number, segment in enumerate(segments, 1):
        own = [*size_change(segments[number - 2], segment, case.choked)] if number > 1 else []
        own += resistance_steps(case, segment)
        if case.has_length:
            equations = list(case.equation_used.working(segment))
            own += (worked(equation, segment) for equation in equations)
            own += () if equations[-1].exact else energy_steps(case, segment)
        if len(segments) > 1:
            own = [step._replace(title=f"Segment {number}: {step.title}") for step in own]
        yield from own


def _peaks(case: Case) -> Iterator[Step]:
    """Each highest value, worked at the station where it occurs."""
    velocity, density = case.along("velocity"), case.along("density")

    def highest(values: list[float]) -> int:
        return values.index(max(values))

    at = highest(velocity)
    yield Step(
        "Highest velocity",
        "v = G / ρ",
        f"{figure(velocity[at] * density[at])} / {figure(density[at])}",
        measured("v", velocity[at], "m/s"),
    )
    if not any(velocity):
        return
    at = highest([rho * v**2 for rho, v in zip(density, velocity, strict=True)])
    numbers = f"{figure(density[at])} × {figure(velocity[at])}²"
    yield Step("Highest momentum", "ρ v²", numbers, measured("ρ v²", case.metric("momentum"), "Pa"))
    at = highest(case.along("friction_gradient"))
    gradient = case.metric("friction_gradient")
    diameter = case.segments[at * len(case.segments) // len(velocity)].diameter
    momentum = density[at] * velocity[at] ** 2
    factor = gradient * 2 * diameter / momentum if momentum else math.nan
    implied = "; f is what the method amounts to" if case.phase is Phase.TWO_PHASE else ""
    yield Step(
        f"Highest friction gradient{implied}",
        "dp/dx = f ρ v² / (2 D)",
        f"{figure(factor)} × {figure(density[at])} × {figure(velocity[at])}²"
        f" / (2 × {figure(diameter)})",
        measured("dp/dx", gradient, "Pa/m"),
    )
    if case.can_choke:
        at, mach = highest(case.along("mach")), case.metric("mach")
        numbers = f"{figure(velocity[at])} / {figure(velocity[at] / mach if mach else math.nan)}"
        yield Step("Highest Mach number", "Ma = v / a", numbers, measured("Ma", mach))


def _choking(case: Case) -> Step:
    limit = "Ma" if case.method.chokes is Choking.SONIC else "v / c"
    held = "state in the vessel" if case.from_vessel else "inlet state"
    return Step(
        f"Choking margin; ṁ* takes the exit to {limit} = 1 from the same {held}",
        "margin = 1 − ṁ / ṁ*",
        f"1 − {figure(case.metric('mass_flow'))} / {figure(case.metric('choked_flow'))}",
        f"margin = {percent(case.metric('choking_margin'))}",
    )


def _eta(case: Case) -> Iterator[Step]:
    """Worked only where the line's own drop is one of the two that η compares."""
    eta, drop = case.metric("eta"), case.metric("pressure_drop")
    start = "source" if case.from_vessel else "inlet"
    end, sign = (start, -1) if math.isnan(case.given("inlet_pressure")) else ("outlet", 1)
    pressure = case.metric(f"{end}_pressure")
    if case.method is incompressible.METHOD and not math.isnan(case.given("flow")):
        pressure /= 1 + sign * eta
        in_full, shortcut = drop + eta * pressure, drop
    elif case.method is isothermal.METHOD:
        in_full, shortcut = drop, drop - eta * pressure
    else:
        return
    shown = figure(in_full, 7), figure(shortcut, 7)
    yield Step(
        "Error of the incompressible method",
        f"η = (Δp isothermal − Δp incompressible) / p{'₂' if sign > 0 else '₁'} isothermal",
        f"({shown[0]} − {shown[1]}) / {figure(pressure)}",
        f"η = {percent(eta)}",
    )
