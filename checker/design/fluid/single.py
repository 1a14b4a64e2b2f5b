"""A gas or a liquid at its stated condition, whichever way it is given, and its flow."""

from math import isnan, nan

from checker.design.conditions import Conditions
from checker.design.fluid.liquid import blended_liquid, standard_liquid_flow
from checker.design.fluid.mixture import composed_fluid, gas_mixture
from checker.design.fluid.named import named_fluid, saturation_unknown
from checker.design.fluid.source import BUILT_IN, FluidProperties, FluidSource, described_fluid
from checker.design.layers import Keys, missing
from checker.model.batch import Phase
from checker.properties import NamedFluid
from checker.releases.earlier import replays_before
from checker.units.kinds import Basis

AT_BUBBLE_POINT = 'for a liquid at its bubble point, write "saturated" as its vapor_pressure'
_IS_VOLUME = {Basis.PLAIN: False, Basis.ACTUAL_VOLUME: True}  # the flows that are used as typed


def single_fluid(keys: Keys, source: FluidSource, conditions: Conditions) -> FluidProperties:
    stated = keys.values.get("phase")
    if source.phase and stated in ("gas", "liquid") and stated != source.phase:
        message = f"phase is {stated}, but {source.names[0]} is a {source.phase}"
        raise keys.error("phase", message, "correct the phase or the fluid")
    if isinstance(source.definition, NamedFluid):
        return named_fluid(keys, source.definition, conditions, source.phase)
    if built_in := source.definition.values.get(BUILT_IN):
        if isinstance(built_in, tuple):
            return gas_mixture(keys, built_in, conditions)
        return blended_liquid(keys, built_in, conditions)
    if source.definition.values.get("composition"):
        return composed_fluid(keys, source.definition, conditions)
    if conditions.temperature_key and conditions.saturated:
        is_liquid = source.definition.values.get("density") and stated != "gas"
        raise saturation_unknown(
            keys,
            conditions.temperature_key,
            "a fluid of constant properties",
            f"; {AT_BUBBLE_POINT}" if is_liquid and not replays_before("0.2.0") else "",
        )
    try:
        return described_fluid(keys, source.definition, conditions)
    except ArithmeticError:
        message = "the fluid's density is too large or too small to compute with"
        raise missing(message, "check its properties and the temperature") from None


def single_flow(keys: Keys, fluid: FluidProperties) -> tuple[float, bool]:
    flow = keys.values.get("flow")
    if flow is None:
        return nan, False
    if flow.basis in _IS_VOLUME:
        return flow.value, _IS_VOLUME[flow.basis]
    if fluid.phase is Phase.LIQUID and flow.basis is Basis.STANDARD_VOLUME:
        if (mass := standard_liquid_flow(keys, fluid)) is not None:
            return mass, False
        raise keys.error(
            ("flow", "fluid"),
            f"{keys.quoted('flow')} is a standard volume of gas, but the fluid is a liquid",
            'give a mass flow or an actual volume such as m3/h; if it is a gas, add "phase: gas"',
        )
    if isnan(fluid.molar_mass):
        mend = "give a mass flow or an actual volume"
        raise keys.error(
            ("flow", "fluid"),
            f"{keys.quoted('flow')} counts moles, but the fluid's molar mass is not known",
            f"{mend}, or add the temperature of the gas" if fluid.phase is Phase.GAS else mend,
        )
    return flow.value * fluid.molar_mass, False
