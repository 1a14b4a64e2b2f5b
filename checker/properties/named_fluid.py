"""A fluid known by name: the solver's `EquationOfState`, on whole columns."""

import math
from collections.abc import Callable
from typing import Literal

import numpy as np

from checker.frozen import frozen
from checker.model.batch import Bools, Floats, GasState, Saturation
from checker.properties.substance import LiquidState, Substance, substance

__all__ = ["LiquidState", "NamedFluid"]

LOWEST_STEAM_QUALITY = 0.95
_DEW_TOLERANCE = 1e-3  # K, so that round-off does not make a saturated vapour wet
# A hot gas is nearly ideal, so its equation extrapolates well in temperature.
_TEMPERATURE_EXTRAPOLATION = 1.5
_NO_ANSWER = (ValueError, ArithmeticError)


@frozen(eq=False)
class NamedFluid:
    """SI throughout. CoolProp is loaded when the first property is asked for."""

    coolprop_name: str
    names: tuple[str, ...]  # the common name first
    implied_phase: Literal["gas", "liquid"] | None = None

    @property
    def name(self) -> str:
        return self.names[0]

    @property
    def is_water(self) -> bool:
        return self.coolprop_name == "Water"

    @property
    def molar_mass(self) -> float:
        return self._substance.molar_mass

    @property
    def critical_temperature(self) -> float:
        return self._substance.critical.temperature

    @property
    def critical_pressure(self) -> float:
        return self._substance.critical.pressure

    @property
    def temperature_range(self) -> tuple[float, float]:
        highest = _TEMPERATURE_EXTRAPOLATION * self._substance.highest_temperature
        return self._substance.lowest_temperature, highest

    @property
    def highest_pressure(self) -> float:
        return self._substance.highest_pressure

    @property
    def viscosity_is_estimated(self) -> bool:
        return not self._substance.has_viscosity_model

    def gas_state(self, pressure: Floats, temperature: Floats) -> GasState:
        """Gas properties, continued past the dew line as `Substance.gas` describes."""
        width = len(GasState._fields)
        return GasState(*each_state(self._substance.gas, width, pressure, temperature))

    def dew_temperature(self, pressure: Floats) -> Floats:
        """The saturation temperature; above the critical pressure, the critical temperature."""
        distinct, inverse = np.unique(pressure, return_inverse=True)
        found = np.array([self.dew_temperature_at(value) for value in distinct.tolist()])
        return found[inverse].reshape(np.shape(pressure))

    @property
    def boiling_range(self) -> tuple[float, float]:
        return self._substance.boiling_range

    def saturation(self, pressure: Floats) -> Saturation:
        saturated, width = self._substance.saturated, len(Saturation._fields)
        return Saturation(*each_state(lambda at, _: saturated(at), width, pressure, np.ones(1)))

    def enthalpy(self, pressure: Floats, temperature: Floats) -> Floats:
        enthalpy = self._substance.enthalpy
        found: Floats = each_state(lambda *at: (enthalpy(*at),), 1, pressure, temperature)[0]
        return found

    def dew_temperature_at(self, pressure: float) -> float:
        if not 0 < pressure < math.inf:
            return math.nan
        if pressure >= self.critical_pressure:
            return self.critical_temperature
        try:
            return self._substance.dew_point(pressure).temperature
        except _NO_ANSWER:
            return math.nan

    def condenses(self, pressure: Floats, temperature: Floats) -> Bools:
        """Steam counts as a gas down to a quality of 0.95; any other fluid, to its dew point."""
        pressure, temperature = np.broadcast_arrays(pressure, temperature)
        cool = temperature < self.critical_temperature
        wet = np.zeros(pressure.shape, dtype=np.bool_)
        # A dew point that cannot be found gives NaN, which must not count as dry.
        wet[cool] = each_state(self._is_wet, 1, pressure[cool], temperature[cool])[0] != 0
        return wet & (pressure > 0)

    def covers(self, pressure: Floats, temperature: Floats) -> Bools:
        lowest, highest = self.temperature_range
        return (
            (pressure > 0)
            & (pressure <= self.highest_pressure)
            & (temperature >= lowest)
            & (temperature <= highest)
        )

    def is_gas(self, pressure: float, temperature: float) -> bool:
        """Whether the state is at or above its dew temperature."""
        return self._substance.is_surely_dry(pressure, temperature) or (
            temperature >= self.dew_temperature_at(pressure) - _DEW_TOLERANCE
        )

    def liquid_state(self, pressure: float, temperature: float) -> LiquidState | None:
        """The liquid's properties, or None where they can be neither computed nor estimated."""
        try:
            return self._substance.liquid(pressure, temperature)
        except _NO_ANSWER:
            return None

    @property
    def _substance(self) -> Substance:
        return substance(self.coolprop_name)

    def _is_wet(self, pressure: float, temperature: float) -> tuple[float]:
        if self.is_gas(pressure, temperature):
            return (False,)
        if not self.is_water:
            return (True,)
        dew = self._substance.dew_point(pressure)
        heat_lost = GasState(*np.array(dew.vapor)).heat_capacity * (dew.temperature - temperature)
        return (bool(heat_lost > (1 - LOWEST_STEAM_QUALITY) * dew.latent_heat),)


def each_state(
    evaluate: Callable[[float, float], tuple[float, ...]],
    width: int,
    pressure: Floats,
    temperature: Floats,
) -> Floats:
    """`width` columns of `evaluate`, called once per distinct state; NaN where it has no answer."""
    pressure, temperature = np.broadcast_arrays(pressure, temperature)
    possible = (pressure > 0) & (temperature > 0) & np.isfinite(pressure + temperature)
    states, inverse = np.unique(
        pressure[possible] + 1j * temperature[possible], return_inverse=True
    )
    unknown = (math.nan,) * width
    found = []
    for state in states.tolist():
        try:
            found.append(evaluate(state.real, state.imag))
        except _NO_ANSWER:
            found.append(unknown)
    columns = np.full((width, *pressure.shape), np.nan)
    columns[:, possible] = np.array(found, dtype=np.float64).reshape(-1, width)[inverse].T
    return columns
