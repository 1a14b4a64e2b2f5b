"""A case's fluid at its stated condition, in one phase or two, and its flow as a mass."""

from checker.design.conditions import Conditions
from checker.design.fluid.single import single_flow, single_fluid
from checker.design.fluid.source import FluidProperties, FluidSource
from checker.design.fluid.two_phase import is_two_phase, two_phase_flow, two_phase_fluid
from checker.design.layers import Keys
from checker.model.batch import Phase

_TWO_PHASE = Phase.TWO_PHASE  # looking a member up on its enum is slow


def resolve_fluid(keys: Keys, source: FluidSource, conditions: Conditions) -> FluidProperties:
    resolve = two_phase_fluid if is_two_phase(keys, source) else single_fluid
    return resolve(keys, source, conditions)


def resolve_flow(keys: Keys, fluid: FluidProperties) -> tuple[float, bool]:
    if fluid.phase is _TWO_PHASE and keys.values.get("flow"):
        return two_phase_flow(keys, fluid), False
    return single_flow(keys, fluid)
