"""Stated properties that contradict the fluid's name. CoolProp loads only for such a name."""

from collections.abc import Iterator
from functools import lru_cache
from math import isnan, nan

import numpy as np

from checker.constants import GAS_CONSTANT
from checker.design.case import Case
from checker.design.case_table import CaseTable
from checker.design.layers import Layer
from checker.model.batch import Phase
from checker.properties import NamedFluid
from checker.properties.grammar import read_name

_ROOM_TEMPERATURE = 293.15  # K
_SOLUTIONS = ("HydrogenChloride",)  # a liquid of this name is the acid
# The factor by which a property may be out. Wet, impure and rounded values stay within it.
_ALLOWED = {"molar_mass": 1.15, "density": 1.3, "z": 1.3, "viscosity": 3.0, "vapor_pressure": 3.0}
_PLAINLY = (_ALLOWED["molar_mass"], 1.5)  # this leaves viscosity room to vary with pressure
_DILUTE_BELOW = 100e5  # Pa
# Molar mass, and viscosity at room conditions. A test holds these to CoolProp's.
USUAL_GASES = {
    "Air": (0.028965, 1.82e-5),
    "Argon": (0.039948, 2.23e-5),
    "Helium": (0.004003, 1.96e-5),
    "Hydrogen": (0.002016, 0.88e-5),
    "Methane": (0.016043, 1.10e-5),
    "Nitrogen": (0.028013, 1.76e-5),
    "Oxygen": (0.031999, 2.03e-5),
}
_WITH_NO_TEMPERATURE = 2.5  # times as much
_UNITS = {
    "molar_mass": (1e3, " g/mol"),
    "density": (1.0, " kg/m3"),
    "z": (1.0, ""),
    "viscosity": (1e3, " cP"),
    "vapor_pressure": (1e-3, " kPa"),
}


def doubts_of_named_fluids(cases: CaseTable) -> Iterator[tuple[int, str]]:
    for row, doubts in cases.alike_in("fluid", "conditions").where(_doubts).items():
        for doubt in doubts:
            yield row, doubt


def _doubts(case: Case) -> list[str]:
    # The phases of a two-phase case are looked at one by one.
    is_described = case.fluid.named is None and case.fluid.phase is not Phase.TWO_PHASE
    named = _find(case.source.names[0]) if is_described and case.source.names else None
    if named is None or _is_plainly(named, case):
        return []
    return list(_contradictions(case, named))


def _is_plainly(named: NamedFluid, case: Case) -> bool:
    """Whether a usual gas, given by its molar mass, is so near the table as to need no more."""
    fluid, described = case.fluid, case.source.definition
    assert isinstance(described, Layer)
    if fluid.phase is not Phase.GAS or described.values.get("density") or described.values.get("z"):
        return False
    usual = USUAL_GASES.get(named.coolprop_name)
    if not (usual and case.conditions.pressure < _DILUTE_BELOW and 250 < fluid.temperature < 800):
        return False
    molar_mass, viscosity = usual
    viscosity *= (fluid.temperature / _ROOM_TEMPERATURE) ** 0.7
    by_mass, by_viscosity = _PLAINLY
    return (
        1 / by_mass < fluid.molar_mass / molar_mass < by_mass
        and 1 / by_viscosity < fluid.viscosity / viscosity < by_viscosity
    )


@lru_cache(maxsize=1024)
def _find(name: str) -> NamedFluid | None:
    meaning = read_name(name)
    fluid = meaning.fluid if meaning and not meaning.typical else None
    return fluid if isinstance(fluid, NamedFluid) else None


def _contradictions(case: Case, named: NamedFluid) -> Iterator[str]:
    fluid, described = case.fluid, case.source.definition
    assert isinstance(described, Layer)
    values, pressure, temperature = described.values, case.conditions.pressure, fluid.temperature
    is_gas = fluid.phase is Phase.GAS
    if not is_gas and (named.coolprop_name in _SOLUTIONS or not fluid.density >= 300):
        return  # so light a liquid is doubted whatever its name
    slack = _WITH_NO_TEMPERATURE if isnan(temperature) else 1.0
    if not is_gas and temperature > named.critical_temperature + 50:
        typed = described.typed("density")
        yield f"the fluid's density \"{typed}\" is a liquid's, but {named.name} is a gas here"
        return
    stated = {"viscosity": fluid.viscosity, "vapor_pressure": fluid.vapor_pressure}
    if values.get("density"):
        stated["density"] = values["density"].value
    else:
        stated |= {"molar_mass": fluid.molar_mass, "z": values.get("z") or nan}
    known = _known(named, is_gas, pressure, None if isnan(temperature) else temperature)
    for name, allowed in _ALLOWED.items():
        ratio = stated.get(name, nan) / known.get(name, nan)
        allowed *= 1.0 if name == "molar_mass" else slack
        # A high vapour pressure is a margin, or that of dissolved gas.
        if ratio < 1 / allowed or (ratio > allowed and name != "vapor_pressure"):
            key, (scale, unit) = name if values.get(name) else "specific_gravity", _UNITS[name]
            where = "" if name == "molar_mass" else " at this pressure and temperature"
            yield (
                f'the fluid\'s {key} "{described.typed(key)}" is not that of {named.name}, whose '
                f"{name.replace('_', ' ')} is {scale * known[name]:.4g}{unit}{where}"
            )
            return


@lru_cache(maxsize=4096)
def _known(
    named: NamedFluid, is_gas: bool, pressure: float, temperature: float | None
) -> dict[str, float]:
    """Those that can be had. With no temperature, at room temperature or else at saturation."""
    known = {"molar_mass": named.molar_mass}
    dew = named.dew_temperature_at(pressure)
    if not is_gas:
        at = temperature or min(_ROOM_TEMPERATURE, dew)
        liquid = named.liquid_state(pressure, at) if at < named.critical_temperature else None
        if liquid:
            known["density"] = liquid.density
        if liquid and temperature:
            known["vapor_pressure"] = liquid.vapor_pressure or nan
            known["viscosity"] = nan if liquid.viscosity_is_estimated else liquid.viscosity
        return known
    at = temperature or _ROOM_TEMPERATURE
    state = (
        np.array([pressure]),
        np.array([max(at, dew) if pressure < named.critical_pressure else at]),
    )
    if named.covers(*state)[0]:
        gas = named.gas_state(*state)
        density = float(gas.density[0])
        z = pressure * named.molar_mass / (density * GAS_CONSTANT * float(state[1][0]))
        known |= {"density": density, "viscosity": float(gas.viscosity[0]), "z": z}
    return known
