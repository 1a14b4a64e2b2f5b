"""A pure fluid seen from the liquid's side of its saturation line.

`NamedFluid` carries the vapour on past the dew line. This carries the liquid on past the bubble
line, and is true everywhere else: as a liquid, and above the critical temperature.
"""

import math
from functools import cache

import numpy as np

from checker.frozen import frozen
from checker.model.batch import Bools, Floats, GasState
from checker.properties.named_fluid import NamedFluid, each_state
from checker.properties.substance import GasProperties, substance

_LEAST_FADING = 4.0


@frozen(eq=False)
class DenseFluid:
    """The solver's `DenseEquation`."""

    fluid: NamedFluid

    @property
    def critical_temperature(self) -> float:
        return self.fluid.critical_temperature

    @property
    def critical_pressure(self) -> float:
        return self.fluid.critical_pressure

    def gas_state(self, pressure: Floats, temperature: Floats) -> GasState:
        return GasState(*each_state(self._state, len(GasState._fields), pressure, temperature))

    def bubble_pressure(self, temperature: Floats) -> Floats:
        boiling = substance(self.fluid.coolprop_name).bubble_point
        ones = np.ones_like(temperature)
        found: Floats = each_state(lambda _, at: boiling(at)[:1], 1, ones, temperature)[0]
        return found

    def dew_temperature(self, pressure: Floats) -> Floats:
        return np.zeros_like(pressure)

    def condenses(self, pressure: Floats, temperature: Floats) -> Bools:
        is_cool = temperature < self.critical_temperature
        return is_cool & ~(pressure >= self.bubble_pressure(temperature))

    def covers(self, pressure: Floats, temperature: Floats) -> Bools:
        return self.fluid.covers(pressure, temperature)

    def _state(self, pressure: float, temperature: float) -> GasProperties:
        pure = substance(self.fluid.coolprop_name)
        boiling = pure.bubble_point(temperature)[0]
        if pressure >= boiling or temperature >= pure.critical.temperature:
            return pure.dense(pressure, temperature)
        return _boiling(pure.dense(boiling, temperature), boiling, pressure, temperature)


def _boiling(
    liquid: GasProperties, boiling: float, pressure: float, temperature: float
) -> GasProperties:
    """Below the bubble point the liquid fades smoothly into a fluid whose density goes as p.

    That keeps trial states defined, and chokes much as a flashing flow does. No solution rests
    on such a state.
    """
    density, viscosity, sound_speed, heat_capacity, compressibility, expansivity = liquid
    ratio, softness = pressure / boiling, compressibility * boiling
    fading = max(_LEAST_FADING, softness)
    left = ratio**fading
    swelling = softness * (left * ratio - 1) / (fading + 1) + (1 - left) / fading
    thinner = density * ratio * math.exp(swelling)
    isentropic = left / (density * sound_speed**2) + (1 - left) / pressure
    return (
        thinner,
        viscosity,
        (thinner * isentropic) ** -0.5,
        heat_capacity,
        left * compressibility + (1 - left) / pressure,
        left * expansivity + (1 - left) / temperature,
    )


@cache
def dense_side(fluid: NamedFluid) -> DenseFluid:
    return DenseFluid(fluid)
