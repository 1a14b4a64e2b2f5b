"""A liquid at its boiling point, in a network whose pumps show that a liquid is meant."""

from checker.design.case import Case
from checker.design.fluid.named import like_typed
from checker.design.layers import Layer
from checker.design.networks.levels import Levels, implied
from checker.model.batch import Phase
from checker.model.equipment import DeviceKind
from checker.properties import NamedFluid

BY_THE_PUMP = "implied by the pump"
READ_AS_LIQUID = "No phase is given, so saturated is read as the liquid, which a pump can move."
_NEAR_BOILING = 30.0  # K; a fluid that is hotter than this above it may well be meant as a gas


def is_pumped(levels: Levels) -> bool:
    kinds = {keys.values["kind"] for keys in levels.equipment}
    return DeviceKind.PUMP in kinds and DeviceKind.COMPRESSOR not in kinds


def liquid_layer(case: Case, levels: Levels) -> Layer | None:
    """The phase, where `saturated` alone made a vapour of it."""
    is_open = not (case.keys.values.get("phase") or case.source.implies_phase)
    if case.conditions.saturated and is_open and is_pumped(levels):
        return implied(BY_THE_PUMP, levels.network, phase=Phase.LIQUID.keyword)
    return None


def is_read_as_liquid(case: Case) -> bool:
    return bool(case.keys.values.get("phase")) and case.keys.source("phase").origin == BY_THE_PUMP


def refuse_boiling(case: Case, levels: Levels) -> None:
    """Where it is a gas only because its pressure is a little below its vapour pressure."""
    fluid, keys, conditions = case.fluid.named, case.keys, case.conditions
    key = conditions.temperature_key
    if not (case.fluid.phase is Phase.GAS and isinstance(fluid, NamedFluid) and key):
        return
    if keys.values.get("phase") or case.source.implies_phase or not is_pumped(levels):
        return
    boiling = fluid.dew_temperature_at(conditions.pressure)
    is_near = conditions.temperature < min(boiling + _NEAR_BOILING, fluid.critical_temperature)
    if is_near:
        raise keys.error(
            key,
            f"{fluid.name} boils at {like_typed(boiling, keys, key)} under "
            f"{keys.typed(conditions.pressure_key)}, so at {keys.typed(key)} it is a vapour, "
            "which a pump cannot move",
            'for a liquid at its boiling point, write "saturated" as the temperature; or raise '
            "the pressure, or lower the temperature",
        )
