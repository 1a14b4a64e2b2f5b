"""The two kinds of two-phase fluid, as their state follows from the pressure."""

from dataclasses import replace
from typing import Any, Self

import numpy as np

from checker.constants import GRAVITY
from checker.frozen import frozen
from checker.model.batch import Batch, BoilingFluid, EquationOfState, Floats, Ints
from checker.solver.conditions import given_pressure, stated_temperature
from checker.solver.numerics.tables import gas_state
from checker.solver.pipe import equation_of
from checker.solver.solution import Failure
from checker.solver.two_phase.mixture import Mixture
from checker.solver.two_phase.saturation import SaturationTable, table_of

_NEVER_LIQUID = 1e12  # Pa; the bubble pressure of a fluid whose gas does not condense
_MOST_SUPERHEAT = 40.0  # K, to which a vapour is continued from its dew point
_SUBCOOLED = 1.001  # of the bubble pressure


@frozen
class Columns:
    """Its arrays, and those of its parts, have a row per case."""

    def take(self, rows: Ints) -> Self:
        taken: dict[str, Any] = {}
        for name, column in vars(self).items():
            if isinstance(column, np.ndarray):
                taken[name] = column[..., rows]
            elif isinstance(column, Columns):
                taken[name] = column.take(rows)
        return replace(self, **taken)

    def some(self, rows: Ints, whole: Floats) -> Self:
        """These rising, distinct rows, out of as many as `whole` has."""
        return self if len(rows) == len(whole) else self.take(rows)


@frozen
class GasWithLiquid(Columns):
    """Neither phase turns into the other, and the liquid holds the gas at one temperature."""

    quality: Floats
    liquid_density: Floats
    liquid_viscosity: Floats
    surface_tension: Floats
    temperature: Floats
    gas_constant: Floats
    gas_viscosity: Floats
    equation: EquationOfState | None

    lowest_pressure = 1.0
    below_lowest_pressure = Failure.PRESSURE_EXHAUSTED

    def enthalpy(self, flow: Floats) -> Floats:
        return np.zeros_like(flow)

    def bubble_pressure(self, _enthalpy: Floats, flux: Floats) -> Floats:
        return np.full_like(flux, _NEVER_LIQUID)

    def head_room(self, bubble: Floats, _enthalpy: Floats, _flux: Floats) -> Floats:
        return bubble

    def state(self, pressure: Floats, _enthalpy: Floats, _flux: Floats) -> Mixture:
        if self.equation is None:
            density = pressure / (self.gas_constant * self.temperature)
            viscosity, compressibility = self.gas_viscosity, 1 / pressure
        else:
            temperature = np.broadcast_to(self.temperature, pressure.shape)
            gas = gas_state(self.equation, pressure.ravel(), temperature.ravel())
            density, viscosity, compressibility = (
                column.reshape(pressure.shape)
                for column in (gas.density, gas.viscosity, gas.compressibility)
            )
        of_gas = self.quality / density
        return Mixture(
            *(self.quality, self.liquid_density, density, self.liquid_viscosity, viscosity),
            *(self.surface_tension, self.temperature),
            volume=of_gas + (1 - self.quality) / self.liquid_density,
            softness=of_gas * compressibility,
            swelling=np.zeros(1),
        )

    def faults(self, pressure: Floats, at: Mixture, _bubble: Floats) -> Ints:
        """Of each case, from a row per station."""
        faults = np.where(at.gas_density < at.liquid_density, Failure.NONE, Failure.NO_PROPERTIES)
        if self.equation is not None:
            states = pressure.ravel(), at.temperature.ravel()
            faults[~self.equation.covers(*states).reshape(pressure.shape)] = Failure.NO_PROPERTIES
            # A mixed gas that flows with its own liquid is at its dew point, as it should be.
            if isinstance(self.equation, BoilingFluid):
                faults[self.equation.condenses(*states).reshape(pressure.shape)] = Failure.CONDENSES
        return np.asarray(faults.max(axis=0))


@frozen
class Boiling(Columns):
    """A pure fluid in equilibrium, whose h + v²/2 + g z is the same all along the line."""

    table: SaturationTable
    static_enthalpy: Floats  # h + g z where the state is given, with z from the inlet
    speed_per_flow: Floats  # there; 0 for a fluid that comes from rest
    sound_speed: Floats
    surface_tension: Floats  # NaN for the fluid's own

    below_lowest_pressure = Failure.NO_PROPERTIES

    @property
    def lowest_pressure(self) -> float:
        return self.table.lowest

    def enthalpy(self, flow: Floats) -> Floats:
        """h + v²/2 at the inlet."""
        return self.static_enthalpy + np.fmin(flow * self.speed_per_flow, self.sound_speed) ** 2 / 2

    def bubble_pressure(self, enthalpy: Floats, flux: Floats) -> Floats:
        return self.table.bubble_pressure(enthalpy, flux)

    def head_room(self, bubble: Floats, enthalpy: Floats, flux: Floats) -> Floats:
        """The change in pressure over which the volume about doubles, as boiling starts."""
        at = self.state(bubble, enthalpy, flux)
        return at.volume / at.softness

    def state(self, pressure: Floats, enthalpy: Floats, flux: Floats) -> Mixture:
        """At or below the bubble pressure. On each side of the dew point v is linear in h."""
        at, slope = self.table.at(pressure)
        liquid, gas = 1 / at.liquid_density, 1 / at.gas_density
        liquid_slope, gas_slope = -slope.liquid_density * liquid**2, -slope.gas_density * gas**2
        is_dry = enthalpy > at.gas_enthalpy + (flux * gas) ** 2 / 2
        wet_growth = (gas - liquid) / (at.gas_enthalpy - at.liquid_enthalpy)
        growth = np.where(is_dry, at.gas_expansivity * gas / at.gas_heat_capacity, wet_growth)
        spare = enthalpy - at.gas_enthalpy + gas / growth
        volume = 2 * spare * growth / (1 + np.sqrt(1 + 2 * spare * (flux * growth) ** 2))
        volume = np.maximum(volume, liquid)
        x = np.minimum((volume - liquid) / (gas - liquid), 1)
        dryness = np.maximum(volume / gas, 1)
        heat_slope = x * slope.gas_enthalpy + (1 - x) * slope.liquid_enthalpy
        isenthalpic = x * gas_slope * dryness + (1 - x) * liquid_slope - growth * heat_slope
        return Mixture(
            *(x, at.liquid_density, at.gas_density / dryness),
            *(at.liquid_viscosity, at.gas_viscosity),
            np.where(np.isnan(self.surface_tension), at.surface_tension, self.surface_tension),
            temperature=at.temperature + (dryness - 1) / at.gas_expansivity,
            volume=volume,
            softness=-isenthalpic - volume * growth,
            swelling=volume * growth,
        )

    def faults(self, pressure: Floats, at: Mixture, bubble: Floats) -> Ints:
        """Of each case, from a row per station."""
        superheat = at.temperature - self.table.at(pressure)[0].temperature
        is_off_table = (pressure >= self.table.highest) | (pressure <= self.table.lowest)
        is_off_table |= np.isnan(sum(at))
        is_one_phase = (pressure > _SUBCOOLED * bubble).all(axis=0)
        is_one_phase |= (superheat.min(axis=0) > 0.1) | (superheat.max(axis=0) > _MOST_SUPERHEAT)
        return np.select(
            [is_off_table.any(axis=0), is_one_phase], [Failure.NO_PROPERTIES, Failure.ONE_PHASE]
        )


Fluid = GasWithLiquid | Boiling


def _column(cases: Batch, column: Floats | None) -> Floats:
    return np.full(len(cases), np.nan) if column is None else column


def fluid_of(cases: Batch) -> Fluid:
    if cases.boiling is not None and cases.boiling[0] is not None:
        return _boiling(cases, cases.boiling[0])
    temperature = stated_temperature(cases, given_pressure(cases))
    return GasWithLiquid(
        _column(cases, cases.quality),
        _column(cases, cases.liquid_density),
        _column(cases, cases.liquid_viscosity),
        _column(cases, cases.surface_tension),
        # A gas given by its density alone needs no temperature; 1 K leaves p / rho as given.
        np.where(np.isnan(temperature) & ~cases.saturated, 1.0, temperature),
        cases.gas_constant,
        cases.viscosity,
        equation_of(cases),
    )


def _boiling(cases: Batch, pure: BoilingFluid) -> Boiling:
    table, quality = table_of(pure), _column(cases, cases.quality)
    from_rest, at_outlet = np.isnan(quality), np.isnan(cases.inlet_pressure)
    pressure = np.where(from_rest, _column(cases, cases.upstream_pressure), given_pressure(cases))
    at, x = table.at(pressure)[0], np.nan_to_num(quality)
    enthalpy = x * at.gas_enthalpy + (1 - x) * at.liquid_enthalpy
    enthalpy[(pressure > table.highest) | (pressure < table.lowest)] = np.nan
    temperature = _column(cases, cases.upstream_temperature)
    if len(rows := np.flatnonzero(from_rest & ~np.isnan(temperature))):
        enthalpy[rows] = pure.enthalpy(pressure[rows], temperature[rows])

    zeros = np.zeros(len(cases))
    at_rest = Boiling(table, enthalpy, zeros, zeros, _column(cases, cases.surface_tension))
    stated = at_rest.state(pressure, enthalpy, zeros)
    bores = cases.segments.diameter.reshape(len(cases), -1)
    area = np.pi / 4 * np.where(at_outlet, bores[:, -1], bores[:, 0]) ** 2
    height = np.nan_to_num(cases.segments.rise).reshape(len(cases), -1).sum(axis=1)
    return replace(
        at_rest,
        static_enthalpy=enthalpy + GRAVITY * height * (at_outlet & ~from_rest),
        speed_per_flow=np.where(from_rest, 0, stated.volume / area),
        sound_speed=stated.volume / np.sqrt(stated.softness),
    )
