"""How a case is to be solved: its method, and the keys that only some methods use."""

from math import isnan, nan
from typing import Any, NamedTuple

from checker.design.fluid.source import FluidProperties
from checker.design.friction import resolve_friction
from checker.design.layers import Keys, missing
from checker.design.pipe.segments import Pipe
from checker.model.batch import Friction, Phase
from checker.read.models.line import FRICTION_KEYS
from checker.releases.corrections import Correction
from checker.releases.earlier import replays_before
from checker.solver.flow.dense_liquid import MARCHED_LIQUID
from checker.solver.method import Method
from checker.solver.methods import BY_KEYWORD, CODES, DEFAULT_METHODS, METHODS

DEFAULT_ETA_THRESHOLD = 0.01

_LEAST_EFFICIENCY, _MOST_EFFICIENCY = 0.1, 1.5


class Procedure(NamedTuple):
    method: Method
    eta_threshold: float
    friction: Friction
    fixed_friction: float  # or the C factor
    efficiency: float
    heat_transfer: float  # U; 0 for none
    ambient: float

    @property
    def method_code(self) -> int:
        return CODES[self.method.keyword]


_OWN_KEYS = ("method", "eta_threshold", "efficiency", "heat_transfer", "segments", *FRICTION_KEYS)
_USUAL = {
    phase: Procedure(method, DEFAULT_ETA_THRESHOLD, Friction.COLEBROOK, nan, 1.0, 0.0, nan)
    for phase, method in DEFAULT_METHODS.items()
}


def resolve_procedure(keys: Keys, fluid: FluidProperties, pipe: Pipe = ()) -> Procedure:
    values = keys.values
    if values.keys().isdisjoint(_OWN_KEYS):
        return _USUAL[fluid.phase]
    method = _method(keys, fluid)
    threshold = values.get("eta_threshold")
    # With two phases it is refused already, with that cause.
    heat = fluid.phase is not Phase.TWO_PHASE and _if_used(keys, "heat_transfer", method)
    if (heat or method.needs_molar_mass) and isnan(fluid.molar_mass):
        needing = "heat_transfer" if heat else f"method {method.keyword}"
        raise missing(f"temperature is missing, and {needing} needs it", "add temperature")
    efficiency = _if_used(keys, "efficiency", method)
    if efficiency and not _LEAST_EFFICIENCY <= efficiency.value <= _MOST_EFFICIENCY:
        Correction.IMPOSSIBLE_VALUES.note()
        message = f"{keys.quoted('efficiency')} is that of no pipeline"
        raise keys.error("efficiency", message, 'write it as "0.95" or "95 %"')
    return Procedure(
        method,
        threshold.value if threshold else DEFAULT_ETA_THRESHOLD,
        *resolve_friction(keys, fluid.phase, pipe),
        efficiency.value if efficiency else 1.0,
        heat.u.value if heat else 0.0,
        heat.ambient.value if heat else nan,
    )


def _method(keys: Keys, fluid: FluidProperties) -> Method:
    keyword, phase = keys.values.get("method"), fluid.phase
    if keyword and (method := BY_KEYWORD.get((keyword, phase))):
        return method
    if keyword in MARCHED_LIQUID and not isnan(fluid.compressibility):
        was_ignored = keys.source("method").is_defaults and replays_before("0.2.0")
        if keyword == "isothermal" and fluid.is_dense:
            return DEFAULT_METHODS[phase]  # which is marched so wherever that matters
        if (keyword == "real-gas" or fluid.is_dense) and not was_ignored:
            return MARCHED_LIQUID[keyword]
    if keyword and not keys.source("method").is_defaults:
        other = next(method.phase.keyword for method in METHODS if method.keyword == keyword)
        message = (
            f'method "{keyword}" is for {_noun(other)}, but the fluid is {_noun(phase.keyword)}'
        )
        mend = f'remove it; if the fluid is {_noun(other)}, add "phase: {other}"'
        if phase is Phase.TWO_PHASE:
            mend = "remove it, or write " + ", ".join(
                m.keyword for m in METHODS if m.phase is phase
            )
        raise keys.error("method", message, mend)
    return DEFAULT_METHODS[phase]


def _noun(phase: str) -> str:
    return "a two-phase mixture" if phase == Phase.TWO_PHASE.keyword else f"a {phase}"


def _if_used(keys: Keys, key: str, method: Method) -> Any:
    """The value, if the method uses it. Ignoring one that was typed for this line would mislead.

    It may go unused if it is a default, or if a narrower level chooses another method.
    """
    value = keys.values.get(key)
    if value is None or key in method.keys:
        return value
    if keys.source(key).is_defaults or keys.most_specific(key, "method") == "method":
        return None
    users = " or ".join(user.keyword for user in METHODS if key in user.keys)
    message = f"{key} would be ignored by method {method.keyword}"
    raise keys.error(key, message, f"for a gas, write method: {users}; or else remove {key}")
