"""Liquids that are not one substance: solutions, heat-transfer oils and petroleum products."""

from math import exp, log10, nan
from typing import Any

from checker.frozen import frozen
from checker.properties.coolprop import library
from checker.properties.substance import LiquidState, substance

_ZERO_CELSIUS = 273.15
_ABOVE_BOILING = 1e7  # Pa; the fits do not depend on pressure, but refuse one that would boil
_TRIPLE_POINT = 273.17  # K, of water
_WALTHER_OFFSET = 0.7  # cSt
_EXPANSION = 613.97  # (kg/m3)^2 / K, that of crude oil in the petroleum measurement tables


@frozen
class FittedLiquid:
    """One of CoolProp's incompressible fluids. SI throughout."""

    name: str
    coolprop_name: str
    strength: float | None = None  # the share of what is dissolved in water
    by_volume: bool = False

    @property
    def basis(self) -> str:
        text = f"The properties of {self.name} are CoolProp's fit {self.coolprop_name}"
        if self._boils_like_water:
            return f"{text}. Its vapour pressure is taken as that of water, which is a little more."
        return f"{text}."

    @property
    def temperature_range(self) -> tuple[float, float]:
        fit = self._fit()
        frozen = fit.keyed_output(library().iT_freeze) if self.strength else 0.0
        return max(fit.Tmin(), frozen), fit.Tmax()

    def state(self, temperature: float) -> LiquidState:
        fit = self._fit()
        fit.update(library().PT_INPUTS, _ABOVE_BOILING, temperature)
        return LiquidState(fit.rhomass(), fit.viscosity(), self._vapor_pressure(temperature), False)

    @property
    def _boils_like_water(self) -> bool:
        return self.strength is not None and self.coolprop_name != "MITSW"

    def _vapor_pressure(self, temperature: float) -> float:
        if self._boils_like_water:
            return substance("Water").vapor_pressure(max(temperature, _TRIPLE_POINT))
        fit = self._fit()
        try:
            fit.update(library().QT_INPUTS, 0.0, temperature)
        except ValueError:  # most oils have no figures for it when cold
            return nan
        return float(fit.p())

    def _fit(self) -> Any:
        fit = library().AbstractState("INCOMP", self.coolprop_name)
        if self.strength is not None:
            (fit.set_volu_fractions if self.by_volume else fit.set_mass_fractions)([self.strength])
        return fit


@frozen
class Oil:
    """A petroleum liquid, from the figures that a data sheet gives."""

    name: str
    density: float  # kg/m3 at 15 °C
    viscosities: tuple[tuple[float, float], tuple[float, float]]  # each as °C and cSt
    celsius_range: tuple[float, float]

    @property
    def figures(self) -> str:
        points = " and ".join(f"{nu:g} cSt at {at:g} °C" for at, nu in self.viscosities)
        return f"{self.density:g} kg/m3 at 15 °C, {points}"

    @property
    def basis(self) -> str:
        return f"The viscosity of {self.name} follows temperature by Walther's equation."

    @property
    def temperature_range(self) -> tuple[float, float]:
        lowest, highest = self.celsius_range
        return lowest + _ZERO_CELSIUS, highest + _ZERO_CELSIUS

    def state(self, temperature: float) -> LiquidState:
        """By Walther, log log (nu + 0.7) is a straight line in log T, with nu in cSt."""
        (x1, y1), (x2, y2) = (
            (log10(at + _ZERO_CELSIUS), log10(log10(nu + _WALTHER_OFFSET)))
            for at, nu in self.viscosities
        )
        y = y1 + (y2 - y1) * (log10(temperature) - x1) / (x2 - x1)
        centistokes = 10**10**y - _WALTHER_OFFSET
        growth = _EXPANSION / self.density**2 * (temperature - _ZERO_CELSIUS - 15)
        density = self.density * exp(-growth * (1 + 0.8 * growth))
        return LiquidState(density, 1e-6 * centistokes * density, nan, False)


Liquid = FittedLiquid | Oil
