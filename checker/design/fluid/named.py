"""A fluid known by name, at a case's stated condition: gas or liquid, and with what properties."""

from functools import lru_cache
from math import isclose, nan

from checker.constants import SATURATION_ALLOWANCE
from checker.design.conditions import Conditions
from checker.design.fluid.source import FluidProperties, single_phase, temperature_missing
from checker.design.layers import InputError, Keys
from checker.model.batch import Phase
from checker.properties import NamedFluid, find_fluid
from checker.properties.grammar import read_name
from checker.properties.mixture import Mixture
from checker.releases.earlier import replays_before
from checker.units.display import format_like
from checker.units.kinds import STANDARD_ATMOSPHERE, Kind

_FREEZING_ALLOWANCE = 0.02  # K; water at 0 °C is just below its triple point
_NEAR_CRITICAL = 0.1  # of the critical temperature
_ROOM_TEMPERATURE = 293.15  # K


def named_fluid(
    keys: Keys, fluid: NamedFluid, conditions: Conditions, own_phase: str | None = None
) -> FluidProperties:
    stated_phase = keys.values.get("phase")
    if stated_phase and fluid.implied_phase not in (None, stated_phase):
        message = f"phase is {stated_phase}, but {fluid.name} is a {fluid.implied_phase}"
        raise keys.error("phase", message, "write steam for the gas and water for the liquid")
    key = conditions.temperature_key
    if key is None:
        raise temperature_missing()
    phase = single_phase(stated_phase or own_phase or fluid.implied_phase)
    if conditions.saturated:
        return _saturated(keys, fluid, conditions, key, Phase.GAS if phase is None else phase)
    check_range(keys, fluid, conditions, key)
    pressure, temperature = conditions.pressure, conditions.temperature
    if phase is not None and _is_either_phase(fluid, conditions, is_stated=bool(stated_phase)):
        if phase is Phase.LIQUID:
            return _known_liquid(keys, fluid, pressure, temperature)
        return _gas(fluid, temperature)._replace(is_dense=not _is_gas(fluid, pressure, temperature))
    if _is_gas(fluid, pressure, temperature):
        if phase in (None, Phase.GAS):
            return _gas(fluid, temperature)
        # It may enter as a liquid and flash before the outlet, which the solver reports.
        may_flash = not (conditions.at_one_end or conditions.temperature_at_outlet)
        hottest = fluid.critical_temperature if may_flash else fluid.dew_temperature_at(pressure)
        if not temperature <= hottest:
            raise _wrong_phase(keys, fluid, conditions, key, Phase.GAS)
    elif phase is Phase.GAS:
        return _gas(fluid, _temperature_of_cold_gas(keys, fluid, conditions, key))
    return _known_liquid(keys, fluid, pressure, temperature)


def _is_either_phase(fluid: NamedFluid, conditions: Conditions, *, is_stated: bool) -> bool:
    """Above the critical pressure. A name that says the phase must still be near the truth."""
    if conditions.pressure < fluid.critical_pressure:
        return False
    warmth = conditions.temperature / fluid.critical_temperature - 1
    if warmth < 0 and conditions.temperature_at_outlet and not conditions.at_one_end:
        return False  # it may be a vapour there
    return is_stated or abs(warmth) < _NEAR_CRITICAL


def saturation_unknown(keys: Keys, key: str, fluid: str, also: str = "") -> InputError:
    message = f"{keys.quoted(key)} needs a pure fluid known by name, such as steam, not {fluid}"
    return keys.error(
        (key, "fluid"), message, f"give the temperature as a number with its unit{also}"
    )


def _saturated(
    keys: Keys, fluid: NamedFluid, conditions: Conditions, key: str, phase: Phase
) -> FluidProperties:
    pressure, quoted = conditions.pressure, keys.quoted(conditions.pressure_key)
    at_fault = (key, conditions.pressure_key)
    mend = "check the pressure, or give the temperature as a number with its unit"
    if pressure >= fluid.critical_pressure:
        message = (
            f"{fluid.name} cannot be saturated at {quoted}: its critical pressure is "
            f"{fluid.critical_pressure / 1e5:.5g} bara"
        )
        raise keys.error(at_fault, message, mend)
    if phase is Phase.GAS and not conditions.at_one_end:
        return _gas(fluid, nan)._replace(saturated=True)
    if not conditions.at_one_end:
        end = "outlet" if conditions.temperature_at_outlet else "inlet"
        message = f"a liquid that is saturated at the {end} needs the pressure there"
        raise keys.error(at_fault, message, f"give {end}_pressure, or the temperature as a number")
    temperature = fluid.dew_temperature_at(pressure)
    if not temperature >= fluid.temperature_range[0] - _FREEZING_ALLOWANCE:
        message = f"{fluid.name} cannot be saturated at {quoted}, which is below its triple point"
        raise keys.error(at_fault, message, mend)
    if phase is Phase.GAS:
        return _gas(fluid, temperature)
    found = _known_liquid(keys, fluid, pressure, temperature)
    # Round-off must not make it flash where it is stated. A blend at its dew point really does.
    at_its_boiling_point = isclose(found.vapor_pressure, pressure, rel_tol=1e-4)
    return found._replace(vapor_pressure=pressure) if at_its_boiling_point else found


def _known_liquid(
    keys: Keys, fluid: NamedFluid, pressure: float, temperature: float
) -> FluidProperties:
    if liquid := _liquid(fluid, pressure, temperature):
        return liquid
    raise keys.error(
        "fluid",
        f"{fluid.name} is a liquid at this pressure and temperature, and its properties there "
        "are not known",
        "give the liquid's density and viscosity as the fluid",
    )


@lru_cache(maxsize=256)
def is_usually_a_gas(fluid: NamedFluid) -> bool:
    return fluid.is_gas(STANDARD_ATMOSPHERE, _ROOM_TEMPERATURE)


def _temperature_of_cold_gas(
    keys: Keys, fluid: NamedFluid, conditions: Conditions, key: str
) -> float:
    """For a declared gas that is below its dew point at the stated condition."""
    if conditions.temperature_at_outlet and not conditions.at_one_end:
        # It may be dry at the outlet's lower pressure, which the solver finds and checks.
        return conditions.temperature
    dew = fluid.dew_temperature_at(conditions.pressure)
    if not (fluid.is_water and dew - conditions.temperature <= SATURATION_ALLOWANCE):
        raise _wrong_phase(keys, fluid, conditions, key, Phase.LIQUID)
    return dew if conditions.at_one_end else conditions.temperature


def check_range(keys: Keys, fluid: NamedFluid | Mixture, conditions: Conditions, key: str) -> None:
    lowest, highest, highest_pressure = _range(fluid)
    mend = "check the value and its unit, or give the fluid's properties yourself"
    if not lowest - _FREEZING_ALLOWANCE <= conditions.temperature <= highest:
        limits = " to ".join(like_typed(limit, keys, key) for limit in (lowest, highest))
        message = f"{keys.quoted(key)} is outside the range known for {fluid.name}, {limits}"
        raise keys.error(key, message, mend)
    if conditions.pressure > highest_pressure:
        message = (
            f"{keys.quoted(conditions.pressure_key)} is above the range known for {fluid.name}, "
            f"which ends at {highest_pressure / 1e5:.0f} bara"
        )
        raise keys.error(conditions.pressure_key, message, mend)


def _wrong_phase(
    keys: Keys, fluid: NamedFluid, conditions: Conditions, key: str, phase: Phase
) -> InputError:
    found = phase.keyword
    boundary = like_typed(fluid.dew_temperature_at(conditions.pressure), keys, key)
    supercritical = conditions.pressure >= fluid.critical_pressure
    message = (
        f"{fluid.name} is a {found} at {keys.typed(conditions.pressure_key)} and "
        f"{keys.typed(key)}: its {'critical' if supercritical else 'saturation'} temperature "
        f"is {boundary}"
    )
    other = f"phase: {found}"
    if fluid.implied_phase:
        other = "fluid: steam" if phase is Phase.GAS else "fluid: water"
    elif isinstance(name := keys.values.get("fluid"), str) and _says_phase(name):
        other = f"fluid: {fluid.name}"
    mend = f'check the temperature and the pressure; if it is a {found}, write "{other}"'
    if not (supercritical or replays_before("0.2.0")):
        if phase is Phase.GAS:
            mend += '; for a liquid at its boiling point, write "saturated" as the temperature'
        mend += "; if it is part gas and part liquid, give quality in place of the temperature"
    return keys.error((key, conditions.pressure_key), message, mend)


def _says_phase(name: str) -> bool:
    meaning = read_name(name)
    return bool(meaning and meaning.phase)


def like_typed(temperature: float, keys: Keys, key: str, digits: int = 5) -> str:
    text, notation = keys.values[key].text, keys.source(key).notation
    return format_like(temperature, text, Kind.TEMPERATURE, notation, digits=digits)


def _in_phase(fluid: NamedFluid, name_if_water: str) -> NamedFluid:
    """H2O goes by the name of its phase too, for the rules that select steam or water."""
    return (fluid.is_water and find_fluid(name_if_water)) or fluid


@lru_cache(maxsize=256)
def _range(fluid: NamedFluid | Mixture) -> tuple[float, float, float]:
    return *fluid.temperature_range, fluid.highest_pressure


@lru_cache(maxsize=4096)
def _is_gas(fluid: NamedFluid, pressure: float, temperature: float) -> bool:
    return fluid.is_gas(pressure, temperature)


@lru_cache(maxsize=4096)
def _gas(fluid: NamedFluid, temperature: float) -> FluidProperties:
    return FluidProperties(
        phase=Phase.GAS,
        temperature=temperature,
        molar_mass=fluid.molar_mass,
        named=_in_phase(fluid, "steam"),
        viscosity_is_estimated=fluid.viscosity_is_estimated,
    )


@lru_cache(maxsize=4096)
def _liquid(fluid: NamedFluid, pressure: float, temperature: float) -> FluidProperties | None:
    state = fluid.liquid_state(pressure, max(temperature, fluid.temperature_range[0]))
    if state is None:
        return None
    return FluidProperties(
        phase=Phase.LIQUID,
        temperature=temperature,
        molar_mass=fluid.molar_mass,
        named=_in_phase(fluid, "water"),
        is_dense=pressure >= fluid.critical_pressure
        or temperature > (1 - _NEAR_CRITICAL) * fluid.critical_temperature,
        **state._asdict(),
    )
