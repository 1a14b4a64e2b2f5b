"""The step from a vessel into the pipe."""

import math
from collections.abc import Iterator

import numpy as np

from checker.calculation.case import Case
from checker.calculation.equations import figure, measured
from checker.model.batch import Phase
from checker.result.calculation import Step
from checker.solver.pipe import fluid_state


def entry_steps(case: Case) -> Iterator[Step]:
    segment, source = case.segments[0], case.metric("source_pressure")
    if math.isnan(source) or not segment.flow:
        return
    inlet, flux = segment.inlet, figure(segment.flux)
    result = measured("p₀ − p₁", source - inlet.pressure, "Pa")
    if case.phase is Phase.LIQUID and not case.named_gas:
        numbers = f"{figure(inlet.density)} × {figure(inlet.velocity)}² / 2"
        yield Step(
            "From the vessel into the pipe, Bernoulli", "p₀ − p₁ = ρ v₁² / 2", numbers, result
        )
        return
    temperature = np.nan_to_num([case.metric("source_temperature")], nan=1.0)
    at_rest = fluid_state(case.batch.take(np.array([case.row])), np.array([source]), temperature)
    density = at_rest.density.item()
    exponent = density * at_rest.sound_speed.item() ** 2 / source
    ratio = inlet.pressure / source
    work = -np.expm1((1 - 1 / exponent) * np.log(ratio)) * exponent / (exponent - 1)
    estimate = ratio ** (1 / exponent) * np.sqrt(2 * source * density * work)
    n, r = figure(exponent, 7), figure(ratio, 12 if ratio > 0.999 else 8)
    yield Step(
        "From the vessel into the pipe, at constant entropy, with r = p₁ / p₀"
        + ("; checked here with the vessel's n = ρ a² / p" if case.named_gas else " and n = γ"),
        f"G {'≈' if case.named_gas else '='} r^(1/n) √[2 p₀ ρ₀ (1 − r^(1 − 1/n)) n / (n − 1)]",
        f"{r}^(1/{n}) × √[2 × {figure(source)} × {figure(density)} × (1 − {r}^(1 − 1/{n}))"
        f" × {n} / ({n} − 1)] = {figure(estimate) if case.named_gas else flux}",
        result,
    )
