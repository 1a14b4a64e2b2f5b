"""A pump's curve, speed and NPSH, as volumes and metres of the liquid that it moves."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise
from math import isclose, nan

from checker.constants import GRAVITY
from checker.design.layers import Keys, Layer, layer_of
from checker.model.equipment import Equipment, PumpPoint

FlowReader = Callable[[Layer, str], tuple[float, bool]]  # kg/s; or m3/s, and then with True

_SAME_DENSITY = 0.005  # as far as a network lets one liquid's density change
_WATER, _LIKE_WATER = 1000.0, 0.02
_WATER_COLUMN = re.compile(r"(?i)h[2₂]o|w\.?[cgs]\b|water|aq\b")
_SLOWEST, _FASTEST = 0.05, 2.0
_HIGHEST_HEAD = 20_000.0  # m


def resolve_pump(
    given: Equipment, keys: Keys, flow_of: FlowReader, densities: Sequence[float]
) -> Equipment:
    """`densities` are those of the liquids that enter the network. Raises `InputError`."""
    liquid, values = _Liquid(flow_of, densities), keys.values
    if "curve" in values:
        given = replace(given, curve=_curve(keys.source("curve"), liquid), speed=_speed(keys))
    elif "speed" in values and keys.most_specific("speed", "flow") == "speed":
        message = "speed scales a pump's curve, but this one has a duty flow"
        raise keys.error("speed", message, "remove speed, or give a curve in place of the flow")
    if "npsh_required" in values:
        needed = liquid.head(keys.source("npsh_required"), "npsh_required")
        given = replace(given, npsh_required=needed)
    if "best_flow" in values:
        given = replace(given, best_flow=liquid.volume(keys.source("best_flow"), "best_flow"))
    return given


class _Liquid:
    def __init__(self, flow_of: FlowReader, densities: Sequence[float]) -> None:
        self._flow_of, self._densities = flow_of, densities

    def volume(self, layer: Layer, key: str) -> float:
        flow, is_volume = self._flow_of(layer, key)
        if is_volume or not flow:
            return flow
        return flow / self._density(layer, key, "give a volume, such as m3/h")

    def head(self, layer: Layer, key: str) -> float:
        if (typed := layer.values.get(key)) is None:
            return nan
        head: float = typed.value
        if typed.is_pressure and head:
            mend = "write it in m or ft of the liquid that is pumped"
            density = self._density(layer, key, mend)
            # A pump gives the same metres of any liquid, so a test on water may have been meant.
            if _WATER_COLUMN.search(typed.text) and abs(density / _WATER - 1) > _LIKE_WATER:
                message = f'{key} "{typed.text}" could be a height of water or of this liquid'
                raise layer.error(key, message, mend)
            head /= density * GRAVITY
        if head > _HIGHEST_HEAD:
            raise layer.error(
                key, f'{key} "{typed.text}" is too high to be meant', "check its unit"
            )
        return head

    def _density(self, layer: Layer, key: str, mend: str) -> float:
        if not isclose(min(self._densities), max(self._densities), rel_tol=_SAME_DENSITY):
            typed = f'{key} "{layer.typed(key)}"'
            message = f"{typed} rests on a density, and liquids of several enter the network"
            raise layer.error(key, message, mend)
        return self._densities[0]


def _curve(owner: Layer, liquid: _Liquid) -> tuple[PumpPoint, ...]:
    points = []
    for model, node in zip(owner.values["curve"], owner.node["curve"], strict=True):
        layer = layer_of(owner.origin, model, node, owner.notation)
        head, needed = (liquid.head(layer, key) for key in ("head", "npsh_required"))
        efficiency = model.efficiency.value if model.efficiency else nan
        points.append((PumpPoint(liquid.volume(layer, "flow"), head, needed, efficiency), layer))
    points.sort(key=lambda pair: pair[0].flow)
    for (one, _), (other, layer) in pairwise(points):
        if isclose(one.flow, other.flow, rel_tol=1e-9):
            message = f'the curve has two points at a flow of "{layer.typed("flow")}"'
            raise layer.error("flow", message, "correct one, or remove it")
    *others, (last, layer) = points
    highest = max(point.head for point, _ in others)
    if last.head > highest or not highest:
        message = "the curve's head is highest at its highest flow, where a pump's has fallen"
        raise layer.error("head", message, "check that each head is beside its own flow")
    return tuple(point for point, _ in points)


def _speed(keys: Keys) -> float:
    if (speed := keys.values.get("speed")) is None:
        return 1.0
    share: float = speed.value
    if share and not speed.is_share:
        if "rated_speed" not in keys.values:
            message = f"{keys.quoted('speed')} needs the speed at which the curve holds"
            raise keys.error("speed", message, 'add rated_speed, or write a share such as "90 %"')
        share /= keys.values["rated_speed"].value
    if share and not _SLOWEST <= share <= _FASTEST:
        message = f"{keys.quoted('speed')} is {100 * share:.3g} % of the curve's, too far to scale"
        raise keys.error("speed", message, "correct it, or give the curve for this speed")
    return share
