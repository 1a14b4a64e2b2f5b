"""Which fluid a case names, and the properties of one that the user describes."""

from functools import lru_cache
from math import isnan, nan
from typing import Any, Literal, NamedTuple, assert_never

from checker.constants import AIR_MOLAR_MASS, GAS_CONSTANT
from checker.design.conditions import Conditions
from checker.design.layers import InputError, Keys, Layer, Scope, layer_of, missing
from checker.model.batch import Phase
from checker.properties import NamedFluid
from checker.properties.grammar import Meaning, read_name, suggest_names, what_is_unclear
from checker.properties.liquids import Liquid
from checker.properties.lookup import folded
from checker.properties.mixture import Mixture
from checker.read.models.fluid import PARTS
from checker.read.suggest import nearest
from checker.read.tree import Mapping
from checker.releases.earlier import replays_before
from checker.units.kinds import Basis

ASSUMED_GAMMA = 1.3  # typical of steam, carbon dioxide and light hydrocarbons
VAPOR_ROUNDING = 0.002  # as between 245 psia and 230 psig
BUILT_IN = "built in"  # the key of a definition that holds a liquid or a gas known by name

_PHASES = {phase.keyword: phase for phase in Phase}


class FluidSource(NamedTuple):
    names: tuple[str, ...]  # every name that it goes by
    definition: Layer | NamedFluid
    typical: str = ""  # the source of the typical properties that stand in for a fluid that varies
    phase: str | None = None  # that its name says
    service: str | None = None  # that its name says
    parts: tuple["FluidSource", ...] = ()  # of a two-phase fluid: its gas, liquid and water

    @property
    def implies_phase(self) -> bool:
        if isinstance(self.definition, NamedFluid):
            return bool(self.phase or self.definition.implied_phase)
        return bool(self.definition.values.get("phase"))


class FluidProperties(NamedTuple):
    """What `Batch` holds of a fluid, NaN where it does not apply."""

    phase: Phase
    temperature: float  # as used, which for saturated steam is not quite as typed
    molar_mass: float
    viscosity: float = nan
    gas_constant: float = nan
    gamma: float = nan
    density: float = nan
    vapor_pressure: float = nan
    named: NamedFluid | Mixture | None = None
    viscosity_is_estimated: bool = False
    saturated: bool = False  # at a pressure still to be solved, so the temperature is NaN
    liquid: Liquid | None = None  # a solution or an oil known by name
    compressibility: float = nan  # of a pure named liquid
    is_dense: bool = False  # a liquid near its critical point, or a gas as cold as a liquid
    # Of two phases. The fields above are then those of the gas, unless the fluid is `boiling`.
    quality: float = nan
    liquid_density: float = nan
    liquid_viscosity: float = nan
    surface_tension: float = nan
    boiling: NamedFluid | None = None
    parts: tuple["Part", ...] = ()
    phase_flows: tuple[float, ...] = ()  # kg/s, where they are given: the gas's first

    @property
    def total_flow(self) -> float:
        return sum(self.phase_flows) if self.phase_flows else nan


class Part(NamedTuple):
    """One phase of a gas with a liquid, as if it flowed alone."""

    name: str
    keys: Keys
    source: FluidSource
    fluid: FluidProperties


def single_phase(word: str | None) -> Literal[Phase.GAS, Phase.LIQUID] | None:
    """The phase of that name, for code that knows only a fluid that is all gas or all liquid."""
    match phase := None if word is None else _PHASES[word]:
        case Phase.GAS | Phase.LIQUID | None:
            return phase
        case Phase.TWO_PHASE:
            raise ValueError("a two-phase fluid is resolved one phase at a time")
        case _:
            assert_never(phase)


def find_source(keys: Keys, scope: Scope) -> FluidSource:
    """The user's own fluids come before CoolProp's."""
    fluid = keys.values.get("fluid")
    if fluid is None:
        mend = "add fluid: a name such as nitrogen, or its properties"
        if keys.layers[0].node.location().sheet is not None:
            mend += "; or give each service its fluid in linegate.yaml, as in "
            mend += "sheets: {services: {Instrument Air: {service: instrument-air, fluid: air}}}"
        raise missing("fluid is missing", mend)
    if not isinstance(fluid, str):
        return _whole_source(keys, fluid, scope)
    if (source := scope.sources.get(fluid)) is None:
        source = scope.sources[fluid] = _whole_source(keys, fluid, scope)
    return source


def _whole_source(keys: Keys, fluid: Any, scope: Scope) -> FluidSource:
    source = _source(keys.source("fluid"), "fluid", fluid, scope)
    both = source.definition
    if not (isinstance(both, Layer) and both.values.get("gas")):
        return source
    parts = tuple(_source(both, key, both.values.get(key) or key, scope) for key in PARTS)
    for key, part in zip(PARTS, parts, strict=True):
        if isinstance(part.definition, Layer) and part.definition.values.get("gas"):
            raise both.error(key, f"the {key} is itself a two-phase fluid", "name one phase")
    # It answers to the rules for each of its phases, as it must for oxygen.
    names = tuple(dict.fromkeys((*source.names, *parts[0].names, *parts[1].names)))
    typical = "; ".join(part.typical for part in parts if part.typical)
    return source._replace(names=names, typical=typical, parts=parts)


def _source(owner: Layer, key: str, fluid: Any, scope: Scope) -> FluidSource:
    if not isinstance(fluid, str):
        layer = layer_of(owner.origin, fluid, owner.node[key], owner.notation)
        return _own(fluid.name, layer) if fluid.name else FluidSource((), layer)
    meaning = read_name(fluid)
    defined = scope.fluids.find(fluid)
    if meaning and not defined and scope.fluids.exact and (meaning.phase or meaning.typical):
        alike = _defined_alike(fluid, meaning, tuple(scope.fluids.exact))
        defined = [scope.fluids.exact[name] for name in alike]
    if len(defined) == 1:
        if defined[0].layer is None:
            raise InputError
        return _own(fluid, defined[0].layer)
    if defined or meaning is None:
        mend = _mend_for_name(fluid, tuple(scope.fluids.exact), replays_before("0.2.0"))
        raise owner.error(key, f'fluid "{fluid}" is not known', mend)
    names, definition = _names(fluid, meaning.names), meaning.fluid
    said = meaning.typical, meaning.phase, meaning.service
    if isinstance(definition, NamedFluid):
        return FluidSource(names, definition, *said)
    values = {BUILT_IN: definition, "phase": meaning.phase}
    layer = Layer("from the fluid", values, Mapping(owner.node.source, []), owner.notation)
    return FluidSource(names, layer, *said)


def _own(name: str, definition: Layer) -> FluidSource:
    """A user's own O2 is oxygen too, so that it cannot escape the rules for oxygen."""
    meaning = read_name(name)
    if meaning is None:
        return FluidSource((name,), definition)
    return FluidSource(_names(name, meaning.names), definition, service=meaning.service)


@lru_cache(maxsize=4096)
def _defined_alike(name: str, meaning: Meaning, defined: tuple[str, ...]) -> list[str]:
    """The user's fuel-gas is meant by Fuel Gas, and by LP fuel gas before any typical one."""
    for spelling in (name, meaning.names[0]) if meaning.typical else (name,):
        if alike := [own for own in defined if folded(own) == folded(spelling)]:
            return alike
    return []


def described_fluid(keys: Keys, fluid: Layer, conditions: Conditions) -> FluidProperties:
    """A fluid of constant properties."""
    values = fluid.values
    density = values.get("density")
    own_phase = values.get("phase") if density else "gas"
    phase = keys.values.get("phase") or own_phase or "liquid"
    if own_phase and phase != own_phase:
        mend = "remove phase, or give the density of a liquid or the molar_mass of a gas"
        raise keys.error("phase", f"phase is {phase}, but the fluid is a {own_phase}", mend)
    vapor_pressure = values.get("vapor_pressure")
    if phase != "gas" and single_phase(phase) is Phase.LIQUID:
        return FluidProperties(
            phase=Phase.LIQUID,
            temperature=conditions.temperature,
            molar_mass=nan,
            viscosity=_dynamic_viscosity(fluid, values["density"].value),
            density=values["density"].value,
            vapor_pressure=_vapor_pressure(fluid, conditions) if vapor_pressure else nan,
        )
    if vapor_pressure:
        message = "phase is gas, but the fluid has a vapor_pressure, which is for a liquid"
        raise keys.error("phase", message, "remove one of them")
    return _gas_by_density(fluid, conditions) if density else _gas_by_molar_mass(fluid, conditions)


def _vapor_pressure(fluid: Layer, conditions: Conditions) -> float:
    """That at the inlet, if it is typed as saturated or is above that only by rounding."""
    typed: float = fluid.values["vapor_pressure"].value
    inlet = conditions.inlet_pressure
    if inlet < typed <= inlet * (1 + VAPOR_ROUNDING) and not replays_before("0.2.0"):
        return inlet
    if not isnan(typed):
        return typed
    if isnan(inlet):
        message = "the liquid is saturated at its inlet, but inlet_pressure is missing"
        raise missing(message, "add inlet_pressure, or give vapor_pressure as a number")
    return inlet


def temperature_missing() -> InputError:
    mend = "add temperature, such as 20 degC, or outlet_temperature"
    return missing("temperature is missing, and the fluid's density depends on it", mend)


def _gas_by_molar_mass(fluid: Layer, conditions: Conditions) -> FluidProperties:
    if conditions.temperature_key is None:
        raise temperature_missing()
    values, temperature = fluid.values, conditions.temperature
    typed = values.get("molar_mass")
    molar_mass = typed.value if typed else values["specific_gravity"] * AIR_MOLAR_MASS
    gas_constant = (values.get("z") or 1.0) * GAS_CONSTANT / molar_mass
    viscosity = _dynamic_viscosity(fluid, conditions.pressure / (gas_constant * temperature))
    return FluidProperties(
        Phase.GAS, temperature, molar_mass, viscosity, gas_constant, values["gamma"]
    )


def _gas_by_density(fluid: Layer, conditions: Conditions) -> FluidProperties:
    values, temperature = fluid.values, conditions.temperature
    density = values["density"].value
    gas_constant, molar_mass = conditions.pressure / density, nan
    if conditions.temperature_key:
        gas_constant /= temperature
        molar_mass = (values.get("z") or 1.0) * GAS_CONSTANT / gas_constant
    viscosity, gamma = _dynamic_viscosity(fluid, density), values.get("gamma") or ASSUMED_GAMMA
    return FluidProperties(Phase.GAS, temperature, molar_mass, viscosity, gas_constant, gamma)


def _dynamic_viscosity(fluid: Layer, density: float) -> float:
    viscosity = fluid.values["viscosity"]
    return viscosity.value * density if viscosity.basis is Basis.KINEMATIC else viscosity.value


@lru_cache(maxsize=4096)
def _names(typed: str, others: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(dict.fromkeys((typed, *others)))


@lru_cache(maxsize=256)
def _mend_for_name(name: str, defined: tuple[str, ...], is_replay: bool) -> str:
    own = nearest(name, defined)
    if not (own or is_replay) and (unclear := what_is_unclear(name)):
        return unclear
    if meant := (own,) if own else suggest_names(name)[:2]:
        return "did you mean " + " or ".join(f'"{name}"' for name in meant) + "?"
    return "define it under fluids, or write a pure fluid's common name or formula"
