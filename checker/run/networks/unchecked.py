"""The checks on equipment that were skipped, or that lack a value which need not be stated."""

from collections.abc import Iterator, Sequence
from math import isnan

from checker.design.design import Design
from checker.judge.subjects.equipment import Items, listed
from checker.model.equipment import DeviceKind
from checker.read.ledger import Fate, InputPart, Omission
from checker.run.networks.solved import SolvedNetwork
from checker.run.subjects import Judged


def unchecked_on_equipment(
    judged: Judged, networks: Sequence[SolvedNetwork], design: Design
) -> Iterator[Omission]:
    for network, _ in networks:
        for case in () if network.links else network.cases:  # or else its lines say so
            if case.skip:
                name, message = f"{network.id} {case.name}", f"it is skipped: {case.skip}"
                yield Omission(InputPart.CASE, name, case.location, Fate.SET_ASIDE, message)
    yield from _lacking_values(judged)
    if judged.members:
        from checker.run.networks.failing_open import relying_on_relief

        yield from relying_on_relief(networks, design)


def _lacking_values(judged: Judged) -> Iterator[Omission]:
    """Each once for an item, in however many cases it holds."""
    items = judged.table
    assert isinstance(items, Items)
    working, is_liquid = items.working, items.having("phase", "liquid")
    pumps = working & items.having("kind", DeviceKind.PUMP)
    no_npsh = pumps & ~items.having("given", "npsh_required")
    no_curve = pumps & ~items.having("given", "curve")
    throttles = working & is_liquid & ~pumps & (items.metric("pressure_drop") > 0)
    no_vapor = throttles & ~items.having("given", "vapor_pressure")
    for member in judged.members:
        rows = [case.row for case in member.cases if case.row is not None]
        name, found = str(items.labels["equipment"][rows[0]]) if rows else "", []
        if no_npsh[rows].any():
            message = f'NPSH is not held against a requirement, since pump "{name}" states none'
            found.append((f"NPSH of {name}", message, "give it npsh_required"))
        if no_curve[rows].any():
            message = f'shut-off pressure is not checked, since pump "{name}" has no curve'
            found.append((f"shut-off of {name}", message, "give it a curve once it is chosen"))
        if no_vapor[rows].any():
            message = (
                f'cavitation and flashing in "{name}" are not checked, and its choking only '
                "against zero, since the liquid's vapour pressure is not known"
            )
            found.append((f"cavitation in {name}", message, "give the fluid its vapor_pressure"))
        if lines := _without_design_pressure(items, rows):
            message = (
                f'the shut-off pressure of pump "{name}" is not checked in lines that are skipped '
                f"or have no design pressure: {listed(lines, most=20)}"
            )
            mend = "give each line its design_pressure"
            found.append((f"shut-off of {name} in {', '.join(lines[:3])}", message, mend))
        place = member.cases[0].location
        for label, message, mend in found:
            yield Omission(InputPart.CHECK, label, place, Fate.NOT_STATED, message, mend)


def _without_design_pressure(items: Items, rows: Sequence[int]) -> list[str]:
    exposed = (one for row in rows for one in items.exposed.get(row, ()))
    return list(dict.fromkeys(one.line for one in exposed if isnan(one.design_pressure)))
