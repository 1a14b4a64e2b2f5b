"""The values that a case states for rules and checks to read, such as its own limits."""

from collections.abc import Mapping
from types import MappingProxyType

from checker.design.conditions import absolute_pressure
from checker.design.device import Device
from checker.design.layers import CASE, LINE, Keys
from checker.design.pipe.segments import Pipe
from checker.model.air import AT_OUTLET
from checker.read.models.keys import LINE_KEYS, LINE_VALUES, PIPE_KEYS
from checker.units.kinds import Kind

_PLAIN = tuple(name for name in LINE_VALUES if name not in Device._fields)
_PLAIN_NAMES = frozenset(_PLAIN)
_NO_VALUES: Mapping[str, float] = MappingProxyType({})
_OF_PIPE = tuple(name for name in _PLAIN if name in PIPE_KEYS)


def resolve_values(
    keys: Keys, atmosphere: float, pipe: Pipe, outlet_air: float = 0.0
) -> Mapping[str, float]:
    """In SI, of those that are given. A line of segments is held to the strictest of them."""
    given, found = keys.values, {}
    if _PLAIN_NAMES.isdisjoint(given) and "segments" not in given:
        return _NO_VALUES
    for name in _PLAIN:
        if given.get(name) is not None:
            air = outlet_air if outlet_air and name in AT_OUTLET else atmosphere
            found[name] = _in_si(keys, name, air)
    for name in _OF_PIPE if given.get("segments") else ():
        found.pop(name, None)
        if owner := deciding_keys(keys, name, atmosphere, pipe):
            found[name] = _in_si(owner, name, atmosphere)
    return found


def deciding_keys(keys: Keys, name: str, atmosphere: float, pipe: Pipe) -> Keys | None:
    """Of a case and its segments, the keys of the one whose value holds for the line."""
    owners = (
        [part.keys for part in pipe] if name in _OF_PIPE and keys.values.get("segments") else []
    )
    if not owners or any(name in at.values for at in keys.layers if at.origin in (CASE, LINE)):
        owners.insert(0, keys)
    return min(
        (owner for owner in owners if owner.values.get(name) is not None),
        key=lambda owner: LINE_KEYS[name].looser * _in_si(owner, name, atmosphere),
        default=None,
    )


def _in_si(keys: Keys, name: str, atmosphere: float) -> float:
    if LINE_VALUES[name] is Kind.PRESSURE:
        return absolute_pressure(keys, name, atmosphere)
    value = keys.values[name]
    return value if isinstance(value, float) else value.value
