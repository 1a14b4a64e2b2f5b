"""A network with one thing changed that may mend a node: a line, a pressure, a level, the flows."""

from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import Any, Literal, NamedTuple

import numpy as np

from checker.design.networks.networks import PlannedNetwork, resolve_networks
from checker.design.networks.plan import Plan
from checker.design.pipe.resize import sizes_for
from checker.design.pipe.segments import narrowest
from checker.frozen import frozen
from checker.read.networks import NetworkEntry
from checker.read.package import Package
from checker.result.lazy import LazySequence
from checker.rules.rule import Rule
from checker.sizing.networks.figures import Units, quoted, round_numbers, rounded_up_like
from checker.sizing.networks.trials import at_size
from checker.sizing.retyped import moved_pressure
from checker.sizing.trials import sizes_of
from checker.sizing.wording import assumed_schedule, size_phrase
from checker.units.display import format_quantity
from checker.units.kinds import Basis, Kind, Notation, Quantity, UnitSystem
from checker.units.parse import parse_quantity
from checker.units.sizes import outer_diameter

_WIDER_TRIED = 7  # sizes
_PRESSURE_SHARES = np.geomspace(0.001, 1, 63).tolist()  # of the absolute pressure
_LOWEST_LIFT, _HIGHEST_LIFT = 0.05, 30.0  # m

_Parts = Literal["nodes", "lines", "equipment"]


class Change(NamedTuple):
    phrase: str
    figures: dict[str, Any]  # fields of the advice
    planned: Callable[[], PlannedNetwork | None]


class Ladder(NamedTuple):
    key: Hashable  # the same for the same changes
    changes: Sequence[Change]  # the smallest first


@frozen
class Changes:
    package: Package  # of this network alone
    rules: Sequence[Rule]

    @cached_property
    def planned(self) -> PlannedNetwork:
        return resolve_networks(self.package, self.rules)[0]

    @property
    def plans(self) -> list[Plan]:
        return list(filter(None, self.planned.plans))

    @property
    def entry(self) -> NetworkEntry:
        return self.package.specs[0].networks[0]

    @property
    def notation(self) -> Notation:
        return self.package.specs[0].notation

    def typed(self, parts: _Parts, names: Collection[str], key: str) -> list[Any]:
        """Each value that these parts are given for the key: their own, then those of cases."""
        return [at for model in self._models(parts, names) if (at := getattr(model, key))]

    def _models(self, parts: _Parts, names: Collection[str]) -> Iterator[Any]:
        own = [part for part in getattr(self.entry, parts) if part.id in names]
        of_cases = (getattr(case, parts) for case in self.entry.cases)
        own += (part for listed in of_cases for name, part in listed.items() if name in names)
        return (part.model for part in own if part.model)

    def sizes(self, line: int) -> Ladder:
        case = self.plans[0].lines[line]
        name, bore = self.planned.lines[line].id, narrowest(case.pipe).bore
        sizes = sizes_for(case.pipe, sizes_of(self.package))
        least = bore.outside if bore.outside > 0 else bore.diameter
        changes = []
        for size in [at for at in sizes if outer_diameter(at) > 1.001 * least][:_WIDER_TRIED]:
            schedule = assumed_schedule(case, size)
            phrase = size_phrase(case, [size], schedule)
            figures = {"line": name, "size": size, "schedule": schedule}
            resize = partial(at_size, self.planned, line, size)
            changes.append(Change(f'line "{name}" {phrase}', figures, resize))
        return Ladder(("size", line), changes)

    def shares(self) -> Ladder:
        flows = [
            part
            for part in ("demand", "supply")
            if any(any(getattr(plan.boundary, part)) for plan in self.plans)
        ]
        changes = [
            Change(
                f"{percent} % of every {' and '.join(flows)}",
                {"flow_share": percent / 100},
                partial(self.replanned, partial(_at_share, percent / 100)),
            )
            for percent in (range(99, 0, -1) if flows else ())
        ]
        return Ladder("share", changes)

    def replanned(self, change: Callable[[Plan], Plan]) -> PlannedNetwork:
        return self.planned._replace(plans=tuple(at and change(at) for at in self.planned.plans))

    def pressures(self, nodes: Sequence[int], way: int) -> Ladder:
        """Those of these fixed nodes all move alike, in every case."""
        given = [plan.boundary.pressure[at] for plan in self.plans for at in nodes]
        names = [self.entry.nodes[at].id or "" for at in nodes]
        return self._pressures("nodes", names, "pressure", given, way)

    def settings(self, items: Sequence[int], way: int) -> Ladder:
        """The same, for the outlet pressures of regulators and compressors."""
        given = [plan.equipment[at].outlet_pressure for plan in self.plans for at in items]
        names = [self.entry.equipment[at].id or "" for at in items]
        return self._pressures("equipment", names, "outlet_pressure", given, way)

    def _pressures(
        self, parts: _Parts, names: Sequence[str], key: str, given: Sequence[float], way: int
    ) -> Ladder:
        typed, shares = self.typed(parts, names, key), _PRESSURE_SHARES[: None if way > 0 else -1]

        def moved(rung: int) -> Change:
            change = way * shares[rung] * float(np.nanmin(given))
            if len(typed) == 1:
                text = moved_pressure(typed[0], change, self.notation)
                change = parse_quantity(text, Kind.PRESSURE, self.notation).value - typed[0].value
                phrase = f"{key}: {text} at {'node ' * (parts == 'nodes')}{quoted(names)}"
            else:
                system = UnitSystem.US if "psi" in typed[0].text.casefold() else UnitSystem.SI
                text = format_quantity(abs(change), Kind.PRESSURE_DIFFERENCE, system, digits=2)
                change = way * parse_quantity(text, Kind.PRESSURE_DIFFERENCE, Notation()).value
                more = "more" if way > 0 else "less"
                phrase = f"{text} {more} {key} at {quoted(names)} in every case"

            def new(_: str, old: Quantity | None, __: bool) -> Quantity | None:
                return old and old._replace(value=old.value + change)

            figure = "pressure_change" if parts == "nodes" else "setting_change"
            return Change(phrase, {figure: change}, partial(self._retyped, parts, names, key, new))

        return Ladder((key, way, *names), LazySequence(len(shares) if typed else 0, moved))

    def levels(self, nodes: Sequence[int], units: Units) -> Ladder:
        """These nodes all stand higher, as the surface of a vessel's liquid may."""
        names = [self.entry.nodes[at].id or "" for at in nodes]
        heights = {
            name: self.plans[0].elevations[at] for name, at in zip(names, nodes, strict=True)
        }
        lifts = round_numbers(_LOWEST_LIFT / units.length, _HIGHEST_LIFT / units.length, digits=2)

        def raised(rung: int) -> Change:
            lift = lifts[rung] * units.length

            def new(name: str, old: Quantity | None, is_own: bool) -> Quantity | None:
                height = lift + (old.value if old else heights[name])
                return (
                    Quantity(height, Basis.PLAIN, units.of_length(height))
                    if old or is_own
                    else None
                )

            def planned() -> PlannedNetwork | None:
                found = self._retyped("nodes", names, "elevation", new)
                # Through typed rises, the pump may have gone up with it.
                moved = np.subtract(_elevations(found or self.planned), _elevations(self.planned))
                return None if np.delete(moved, nodes).round(6).any() else found

            where = f"{quoted(names)} that much higher in every case"
            if len(names) == 1 and len({plan.elevations[nodes[0]] for plan in self.plans}) == 1:
                height = units.of_length(heights[names[0]] + lift)
                where = f"elevation: {height} at node {quoted(names)}"
            phrase = f"{units.of_length(lift)} more suction head ({where})"
            return Change(phrase, {"suction_head": lift}, planned)

        return Ladder(("level", *nodes), LazySequence(len(lifts) if nodes else 0, raised))

    def design_pressure(self, lines: Sequence[str], least: float) -> Ladder:
        """Its one rung gives these lines at least that absolute pressure, in every case."""
        first = next(at for at, line in enumerate(self.planned.lines) if line.id == lines[0])
        stated = (plan.lines[first].keys.values.get("design_pressure") for plan in self.plans)
        typed, air = next(filter(None, stated)), self.planned.network.atmosphere
        text = rounded_up_like(typed.value + least - typed.absolute(air), typed, self.notation)
        new = parse_quantity(text, Kind.PRESSURE, self.notation)
        change = Change(
            f"design_pressure: {text} on line{'s' * (len(lines) > 1)} {quoted(lines, most=10)}",
            {"design_pressure": new.absolute(air), "overpressured_lines": tuple(lines)},
            partial(self._retyped, "lines", set(lines), "design_pressure", lambda *_: new),
        )
        return Ladder(("design", text, *lines), [change])

    def _retyped(
        self,
        parts: _Parts,
        names: Collection[str],
        key: str,
        new: Callable[[str, Quantity | None, bool], Quantity | None],
    ) -> PlannedNetwork | None:
        """Resolved again, since a fluid's properties, or a wall, may rest on the value.

        `new` is given a part's id, its value, and whether that is its own or a case's.
        """

        def retyped(name: str, part: Any, is_own: bool) -> Any:
            if name not in names or not part.model:
                return part
            value = new(name, getattr(part.model, key), is_own)
            return (
                part._replace(model=part.model.model_copy(update={key: value})) if value else part
            )

        def with_parts(owner: Any, listed: object) -> Any:
            return owner._replace(**{parts: listed})

        cases = tuple(
            with_parts(case, {n: retyped(n, at, False) for n, at in getattr(case, parts).items()})
            for case in self.entry.cases
        )
        own = tuple(retyped(part.id, part, True) for part in getattr(self.entry, parts))
        spec = replace(
            self.package.specs[0], networks=(with_parts(self.entry, own)._replace(cases=cases),)
        )
        planned = resolve_networks(replace(self.package, specs=(spec,)), self.rules)[0]
        return planned if sum(map(bool, planned.plans)) >= len(self.plans) else None


def _elevations(planned: PlannedNetwork) -> Sequence[float]:
    return next(filter(None, planned.plans)).elevations


def _at_share(share: float, plan: Plan) -> Plan:
    # The factor scales held flows too, and they are no demands.
    held = [replace(item, flow=item.flow / share) for item in plan.equipment]
    return replace(plan, flow_factor=share * plan.flow_factor, equipment=held)
