"""A network with one item of equipment changed: a pump's head, a valve's Kv, an orifice's bore."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import partial
from math import isnan

from checker.constants import KV_PER_CV
from checker.design.networks.networks import PlannedNetwork
from checker.design.networks.plan import Plan
from checker.design.pipe.segments import narrowest
from checker.frozen import frozen
from checker.model.equipment import DeviceKind, Equipment
from checker.result.lazy import LazySequence
from checker.sizing.networks.changes import Change, Changes, Ladder
from checker.sizing.networks.figures import Units, quoted, round_numbers, rounded

_LEAST_HEAD, _MOST_HEAD = 0.002, 10.0  # to add, over the highest of the curve
_KV_REACH, _BORE_REACH = 300.0, 10.0  # either way, as a factor
_WIDEST_HOLE = 0.9  # of the line's bore


@frozen
class Scale:
    """The Kv of one valve, or the bore of one orifice, from far too little to far too much."""

    key: str  # as it is typed
    name: str  # of the item
    numbers: Sequence[float]  # as they are typed
    unit: float  # in SI, or in Kv
    present: Collection[float]  # in the same, over the cases
    units: Units
    changed: Callable[[float], PlannedNetwork]

    @property
    def field(self) -> str:
        return "bore" if self.key == "bore" else "kv"

    @property
    def ladder(self) -> Ladder:
        return Ladder((self.key, self.name), LazySequence(len(self.numbers), self._change))

    def rungs(self, way: int) -> range:
        """From the present value, up or down."""
        if way > 0:
            first = bisect_right(self.numbers, 1.0001 * min(self.present) / self.unit)
            return range(first, len(self.numbers))
        return range(bisect_left(self.numbers, 0.9999 * max(self.present) / self.unit) - 1, -1, -1)

    def onward(self, rung: int, way: int) -> range:
        return range(rung, len(self.numbers) if way > 0 else -1, way)

    def value(self, rung: int) -> float:
        return self.numbers[rung] * self.unit

    def phrase(self, low: int | None, high: int | None) -> str:
        """Of a range of rungs, which may be open at one end."""
        ends = [(at, way) for at, way in ((low, 1), (high, -1)) if at is not None]
        ends, tail = ends[: 1 if low == high else 2], ""
        if low is None or high is None:
            tail = " or more" if high is None else " or less"
        if self.key == "bore":
            text = " to ".join(self.units.of_bore(self.value(at)) for at, _ in ends)
            return f"bore: {text}{tail}"
        # The other coefficient is rounded into the range, so that it passes too.
        other, factor = ("cv", 1 / KV_PER_CV) if self.key == "kv" else ("kv", KV_PER_CV)
        number = self.units.number
        own = " to ".join(number(self.numbers[at]) for at, _ in ends)
        if low == high:
            return f"{self.key}: {own}"
        same = (number(rounded(factor * self.numbers[at], way)) for at, way in ends)
        return f"{self.key}: {own}{tail} ({other}: {' to '.join(same)}{tail})"

    @property
    def where(self) -> str:
        return " in every case" if len(self.present) > 1 else ""

    def _change(self, rung: int) -> Change:
        phrase = f'{self.phrase(rung, rung)} at "{self.name}"{self.where}'
        figures = {"item": self.name, self.field: self.value(rung)}
        return Change(phrase, figures, partial(self.changed, self.value(rung)))


def scale_of(changes: Changes, item: int) -> Scale | None:
    """None if it has neither a Kv nor a bore."""
    name, kind = changes.entry.equipment[item].id or "", changes.plans[0].equipment[item].kind
    field = "bore" if kind is DeviceKind.ORIFICE else "kv"
    stated = (getattr(plan.equipment[item], field) for plan in changes.plans)
    if not (present := {value for value in stated if not isnan(value)}):
        return None
    bores = [at.text for at in changes.typed("equipment", [name], "bore")]
    units = Units.like(bores, changes.notation)
    if field == "bore":
        key, unit = field, units.bore
        widest = min(
            _BORE_REACH * max(present), _WIDEST_HOLE * _bore_beside(changes.plans[0], item)
        )
        low, high = min(present) / _BORE_REACH, max(widest, *present)
    else:
        is_cv = changes.typed("equipment", [name], "cv")
        key, unit = ("cv", KV_PER_CV) if is_cv else ("kv", 1.0)
        low, high = min(present) / _KV_REACH, max(present) * _KV_REACH

    def changed(value: float) -> PlannedNetwork:
        def resized(given: Equipment) -> Equipment:
            new = replace(given, bore=value) if field == "bore" else replace(given, kv=value)
            return given if isnan(getattr(given, field)) else new

        return changes.replanned(partial(_with_items, [item], resized))

    return Scale(key, name, round_numbers(low / unit, high / unit), unit, present, units, changed)


def _bore_beside(plan: Plan, item: int) -> float:
    ends = set(plan.equipment_ends[item])
    beside = (case for case, own in zip(plan.lines, plan.ends, strict=True) if ends & set(own))
    return min((narrowest(case.pipe).bore.diameter for case in beside), default=float("inf"))


def head_units(changes: Changes, pumps: Sequence[int]) -> Units:
    names = [changes.entry.equipment[at].id or "" for at in pumps]
    typed = [curve[0].head.text for curve in changes.typed("equipment", names, "curve")]
    typed += (head.text for head in changes.typed("equipment", names, "npsh_required"))
    return Units.like(typed, changes.notation)


def heads(changes: Changes, pumps: Sequence[int], way: int) -> Ladder:
    """The curves of these pumps all move up or down alike, and keep their shape."""
    names, units = (
        [changes.entry.equipment[at].id or "" for at in pumps],
        head_units(changes, pumps),
    )
    curves = (plan.equipment[at].curve for plan in changes.plans for at in pumps)
    stated = [point.head / units.length for curve in curves for point in curve]
    most = (_MOST_HEAD * max(stated) if way > 0 else min(stated)) if stated else 0
    numbers = round_numbers(_LEAST_HEAD * max(stated), most) if most else []

    def change(rung: int) -> Change:
        more = way * numbers[rung] * units.length

        def moved(pump: Equipment) -> Equipment:
            return replace(pump, curve=tuple(p._replace(head=p.head + more) for p in pump.curve))

        phrase = (
            f"{units.of_length(abs(more))} {'more' if way > 0 else 'less'} head at every point of "
            f"the curve{'s' * (len(pumps) > 1)} of {quoted(names)}"
        )
        planned = partial(changes.replanned, partial(_with_items, pumps, moved))
        return Change(phrase, {"pumps": tuple(names), "head_change": more}, planned)

    return Ladder(("head", way, *pumps), LazySequence(len(numbers), change))


def _with_items(
    items: Collection[int], change: Callable[[Equipment], Equipment], plan: Plan
) -> Plan:
    equipment = [change(one) if at in items else one for at, one in enumerate(plan.equipment)]
    return replace(plan, equipment=equipment)
