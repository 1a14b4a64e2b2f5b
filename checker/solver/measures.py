"""From solved end states to the profile along each line and its metrics."""

from typing import NamedTuple

import numpy as np

from checker.constants import GRAVITY, SATURATION_ALLOWANCE
from checker.model.batch import Batch, Bools, DenseEquation, EquationOfState, Floats, Ints, Phase
from checker.releases.corrections import Correction
from checker.solver.bubble_point import barely_flashes
from checker.solver.pipe import Ends, Model, Pipe, Trace, equation_of, fluid_state, phase_of
from checker.solver.series import pipes, total_resistance
from checker.solver.solution import END_METRICS, STATIONS, Failure, Profile
from checker.solver.unknowns import Operation
from checker.solver.vessel import leaves_a_vessel

ROUND_OFF = 1e-9
MOST_KNUDSEN = 0.01  # mean free path over bore
_SONIC = 0.999
_FREEZING_ALLOWANCE = 0.02  # K; water at 0 °C is just below its triple point


class Measures(NamedTuple):
    metrics: dict[str, Floats]
    profile: Profile
    failure: Ints
    failure_position: Floats


class _Stations(NamedTuple):
    """Axes: segment, station, case."""

    position: Floats
    pressure: Floats
    temperature: Floats
    density: Floats
    velocity: Floats
    mach: Floats
    friction_gradient: Floats
    viscosity: Floats


def _trace(model: Model, pipe: Pipe, ends: Ends) -> Trace:
    if np.isnan(pipe.length[0]):
        ones = np.ones((STATIONS, len(pipe.flow)))
        return Trace(0 * ones, ends[0] * ones, ends[1] * ones, np.nan * ones[0])
    trace = model.trace(pipe, ends)
    trace.fraction[0], trace.pressure[0], trace.temperature[0] = 0, *ends[:2]
    trace.fraction[-1], trace.pressure[-1], trace.temperature[-1] = 1, *ends[2:]
    return trace


def _stations(pipe: Pipe, trace: Trace, start: Floats) -> _Stations:
    state = fluid_state(pipe.cases, trace.pressure, trace.temperature)
    velocity = pipe.flux / state.density
    named = equation_of(pipe.cases) is not None
    factor = pipe.friction_factor(state.viscosity if named else state.viscosity[0])
    return _Stations(
        position=start + trace.fraction * np.nan_to_num(pipe.length),
        pressure=trace.pressure,
        temperature=trace.temperature,
        density=state.density,
        velocity=velocity,
        mach=velocity / state.sound_speed,
        friction_gradient=factor * pipe.flux * velocity / (2 * pipe.diameter),
        viscosity=state.viscosity,
    )


def at_least_dew(equation: EquationOfState, pressure: Floats, temperature: Floats) -> Floats:
    """Dew points are slow to find, so those of a few round pressures above screen the rest."""
    rounded_up = np.exp(np.ceil(np.log(pressure.ravel()) * 16) / 16)
    near = ~(temperature > equation.dew_temperature(rounded_up).reshape(pressure.shape))
    lifted = temperature.copy()
    lifted[near] = np.fmax(temperature[near], equation.dew_temperature(pressure[near]))
    return lifted


def _submerged(cases: Batch, along: _Stations, source: Floats) -> _Stations:
    """With the pressures by which boiling is judged.

    A pump's circuit starts at a vessel's level, and the liquid speeds up only at the nozzle below
    it. So what the entry would take beyond the vapour pressure is spread along the first segment,
    as the entrance's loss is.
    """
    if cases.from_level is None or not cases.from_level.any():
        return along
    short = np.minimum(cases.vapor_pressure, source) - along.pressure[0, 0]
    ahead = 1 - along.position[0] / along.position[0, -1]
    pressure = along.pressure.copy()
    pressure[0] += np.where(cases.from_level & (short > 0), short * np.nan_to_num(ahead), 0)
    return along._replace(pressure=pressure)


def _phase_failures(cases: Batch, along: _Stations) -> tuple[Ints, Floats]:
    """The first station at which each case leaves its phase or its equation of state."""
    flat = _Stations(*(column.reshape(-1, len(cases)) for column in along))
    failure, place = _LEAVES_ITS_PHASE[phase_of(cases)](cases, flat)
    return failure, np.where(failure > 0, place, np.nan)


def _vapor_pressure(cases: Batch, temperature: Floats) -> Floats:
    """Of a liquid, at each of these temperatures."""
    if not isinstance(equation := equation_of(cases), DenseEquation):
        return cases.vapor_pressure
    warming = equation.bubble_pressure(temperature) / equation.bubble_pressure(cases.temperature)
    return cases.vapor_pressure * warming


def _cools_into_liquid(equation: DenseEquation, along: _Stations) -> Bools:
    """The stations that are below the critical temperature, just after one that is a gas."""
    is_cool = along.temperature < equation.critical_temperature
    is_gas = ~is_cool & (along.pressure < equation.critical_pressure)
    return is_cool & np.insert(is_gas[:-1], 0, False, axis=0)


def _dense_liquid_failures(
    cases: Batch, equation: DenseEquation, along: _Stations
) -> tuple[Ints, Floats]:
    pressure, temperature = along.pressure, along.temperature
    floor = _vapor_pressure(cases, temperature) * (1 - ROUND_OFF)
    spare = pressure - floor
    boils = (spare <= 0) & (temperature < equation.critical_temperature)
    state = fluid_state(cases, pressure, temperature)
    is_isothermal = (temperature == temperature[0]).all(axis=0)
    speed = np.where(
        is_isothermal, (state.density * state.compressibility) ** -0.5, state.sound_speed
    )
    causes = {
        Failure.CONDENSES: _cools_into_liquid(equation, along),
        Failure.PRESSURE_EXHAUSTED: boils,
        Failure.BEYOND_CHOKE: along.velocity > _SONIC * speed,
        Failure.NO_CONVERGENCE: ~(along.density > 0),
        Failure.NO_PROPERTIES: ~equation.covers(pressure, temperature + _FREEZING_ALLOWANCE),
    }
    faults = np.select(list(causes.values()), list(causes), Failure.NONE)
    station, columns = (faults > 0).argmax(axis=0), np.arange(len(cases))
    first, before = (station, columns), (np.maximum(station - 1, 0), columns)
    failure, place = faults[first], along.position[first]
    overshoot = np.where(boils[first], spare[first] / (spare[first] - spare[before]), 0)
    place = place - np.clip(np.nan_to_num(overshoot), 0, 1) * (place - along.position[before])
    for given, end in ((cases.inlet_pressure, 0), (cases.outlet_pressure, -1)):
        failure[boils[end] & ~np.isnan(given)] = Failure.FLASHES
    return failure, place


def _liquid_failures(cases: Batch, along: _Stations) -> tuple[Ints, Floats]:
    if isinstance(equation := equation_of(cases), DenseEquation):
        return _dense_liquid_failures(cases, equation, along)
    pressure, position = along.pressure, along.position
    floor = np.nan_to_num(cases.vapor_pressure) * (1 - ROUND_OFF)
    first, columns = (pressure <= floor).argmax(axis=0), np.arange(len(cases))
    lowest, place = pressure[first, columns], position[first, columns]
    failure = np.where(lowest <= floor, Failure.PRESSURE_EXHAUSTED, Failure.NONE)
    failure[np.fmin(cases.inlet_pressure, cases.outlet_pressure) < floor] = Failure.FLASHES
    before = np.maximum(first - 1, 0), columns
    fall = pressure[before] - lowest
    overshoot = np.where(fall > 0, (floor - lowest) / fall, 0)
    return failure, place - overshoot * (place - position[before])


def _gas_failures(cases: Batch, along: _Stations) -> tuple[Ints, Floats]:
    pressure, temperature = along.pressure, along.temperature
    faults = np.where(along.density > 0, Failure.NONE, Failure.NO_CONVERGENCE)
    if (equation := equation_of(cases)) is not None:
        states = (pressure.ravel(), temperature.ravel())
        faults[~equation.covers(*states).reshape(pressure.shape)] = Failure.NO_PROPERTIES
        faults[equation.condenses(*states).reshape(pressure.shape)] = Failure.CONDENSES
        if isinstance(equation, DenseEquation):
            faults[faults == Failure.CONDENSES] = Failure.FLASHES
            faults[_cools_into_liquid(equation, along)] = Failure.CONDENSES
        # Steam may turn a little wet on its way, but must not enter so.
        subcooling = at_least_dew(equation, pressure[0], temperature[0]) - temperature[0]
        subcooling[leaves_a_vessel(cases)] = 0  # it is judged in its vessel
        faults[0, subcooling > SATURATION_ALLOWANCE] = Failure.CONDENSES
        # Above the critical pressure, where the dew temperature stops rising, nothing is saturated.
        rows = np.flatnonzero(cases.saturated)
        stated = np.where(cases.temperature_at_outlet, pressure[-1], pressure[0])[rows]
        flat = equation.dew_temperature(stated * 1.001) <= equation.dew_temperature(stated)
        faults[0, rows[flat]] = Failure.NO_PROPERTIES
    free_path = along.viscosity * np.sqrt(np.pi / (2 * pressure * along.density))
    bore = np.repeat(cases.segments.diameter.reshape(len(cases), -1).T, STATIONS, axis=0)
    if (is_rarefied := (free_path > MOST_KNUDSEN * bore) & (faults == Failure.NONE)).any():
        Correction.DENSE_FLUIDS.note()
        faults[is_rarefied] = Failure.RAREFIED
    first = (faults > 0).argmax(axis=0), np.arange(len(cases))
    return faults[first], along.position[first]


_LEAVES_ITS_PHASE = {Phase.GAS: _gas_failures, Phase.LIQUID: _liquid_failures}


def _drops(
    line: list[Pipe], traces: list[Trace], along: _Stations, operation: Operation
) -> dict[str, Floats]:
    """Friction is what remains of the drop after the other two parts."""
    drop = operation.passage.drop
    static, acceleration = np.zeros_like(drop), np.zeros_like(drop)
    for pipe, trace, velocity in zip(line, traces, along.velocity, strict=True):
        static += trace.static_drop
        in_full = pipe.flux * (velocity[-1] - velocity[0])
        acceleration += in_full if trace.acceleration_drop is None else trace.acceleration_drop
        if pipe.index:
            before = pipe.index - 1
            density = (along.density[before, -1] + along.density[pipe.index, 0]) / 2
            acceleration += density * (velocity[0] ** 2 - along.velocity[before, -1] ** 2) / 2
    static = np.where(operation.flow == 0, drop, static)
    return {
        "pressure_drop": drop,
        "drop_fraction": drop / along.pressure[0, 0],
        "mean_gradient": drop / sum(pipe.length for pipe in line),
        "static_drop": static,
        "acceleration_drop": acceleration,
        "friction_drop": drop - static - acceleration,
    }


def _mean_over_length(values: Floats, position: Floats) -> Floats:
    """Per segment; exact for a constant."""
    excess = np.trapezoid(values - values[:, :1], position, axis=1)
    return values[:, 0] + np.nan_to_num(excess / (position[:, -1] - position[:, 0]))


def measure(model: Model, cases: Batch, operation: Operation) -> Measures:
    """Every case here has been solved; one may still turn out to leave its phase."""
    flow, line = operation.flow, pipes(cases, operation.flow)
    traces = [_trace(model, pipe, operation.passage.ends(pipe.index)) for pipe in line]
    starts = np.cumsum([np.zeros(len(cases)), *(pipe.length for pipe in line[:-1])], axis=0)
    along = _Stations(*map(np.array, zip(*map(_stations, line, traces, starts), strict=True)))
    judged = _submerged(cases, along, operation.passage.source_pressure)
    failure, failure_position = _phase_failures(cases, judged)
    lowest = judged.pressure.min(axis=(0, 1))
    if phase_of(cases) is Phase.LIQUID:
        flashes = barely_flashes(cases, failure == Failure.NONE, lowest, operation.passage.drop)
        failure[flashes] = Failure.PRESSURE_EXHAUSTED
    if (equation := equation_of(cases)) is not None:
        # A slightly wet vapour is marched as if supercooled; it really stays at its dew point.
        along = along._replace(
            temperature=at_least_dew(equation, along.pressure, along.temperature)
        )

    viscosity = _mean_over_length(along.viscosity, along.position)
    flowing = np.where(flow > 0, 1.0, np.nan)
    reynolds = np.array([pipe.reynolds(viscosity[pipe.index]) for pipe in line])
    factor = flowing * [pipe.friction_factor(viscosity[pipe.index]) for pipe in line]
    resistance = flowing * [pipe.resistance(viscosity[pipe.index]) for pipe in line]
    narrowest = np.argmin([pipe.diameter for pipe in line], axis=0), np.arange(len(cases))

    metrics = _drops(line, traces, along, operation) | {
        "back_pressure": np.fmin(cases.outlet_pressure, along.pressure[-1, -1]),
        "friction_gradient": along.friction_gradient.max(axis=(0, 1)),
        "velocity": along.velocity.max(axis=(0, 1)),
        "min_velocity": along.velocity.min(axis=(0, 1)),
        "mach": along.mach.max(axis=(0, 1)),
        "momentum": (along.density * along.velocity**2).max(axis=(0, 1)),
        "vapor_pressure_margin": lowest - cases.vapor_pressure,
        "reynolds": reynolds[narrowest],
        "friction_factor": factor[narrowest],
        "resistance": flowing * total_resistance(cases, flow, viscosity)[0],
    }
    if phase_of(cases) is Phase.LIQUID:
        boiling = _vapor_pressure(cases, along.temperature)
        if equation is not None:
            metrics["vapor_pressure_margin"] = (judged.pressure - boiling).min(axis=(0, 1))
        head = (judged.pressure - np.nan_to_num(boiling)) / (along.density * GRAVITY)
        metrics |= {"vapor_head": head.min(axis=(0, 1)), "inlet_vapor_head": head[0, 0]}
    for name in END_METRICS:
        column = getattr(along, name)
        metrics[f"inlet_{name}"], metrics[f"outlet_{name}"] = column[0, 0], column[-1, -1]
    profile = Profile(
        *(column.transpose(2, 0, 1).reshape(-1, STATIONS) for column in along[:-1]),
        *(column.T.ravel() for column in (viscosity, reynolds, factor, resistance)),
    )
    return Measures(metrics, profile, failure, failure_position)
