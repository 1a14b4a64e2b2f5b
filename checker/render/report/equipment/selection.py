"""Which items of equipment have a sheet in a report, and which have system curves."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import NamedTuple

from checker.model.equipment import DeviceKind
from checker.model.outcomes import Outcome
from checker.render.report.equipment.sheet import EquipmentSheet
from checker.render.report.figures import Figures
from checker.result.lines import SubjectResult
from checker.result.ranking import case_rank
from checker.result.run import Result
from checker.result.subjects import equipment_subjects
from checker.units.kinds import UnitSystem

MOST_ON_PAPER, MOST_ON_SCREEN = 25, 200  # unless they are asked for
# A system curve solves its network at several flows. It costs its lines, and as much as this
# many more; and a report may spend so much on them.
_OVERHEAD, _MOST_WORK = 500, 60_000
_PLAIN_KINDS = (DeviceKind.CHECK_VALVE, DeviceKind.ORIFICE)


class Chosen(NamedTuple):
    """Of one network."""

    sheets: Sequence[EquipmentSheet]
    left_out: str  # what the report says of its other items; empty where there are none


def equipment_sheets(
    result: Result, units: UnitSystem, choice: str | None, most: int
) -> Mapping[str, Chosen]:
    """By network. `choice` is that of `--sheets`; without one, the `most` worst have a sheet."""
    items = list(equipment_subjects(result.networks))
    worst_first = sorted(range(len(items)), key=lambda place: _urgency(items[place]))
    places = {
        None: worst_first[:most],
        "all": worst_first,
        "findings": [place for place in worst_first if _has_finding(items[place])],
        "none": [],
    }[choice]
    built = [sheet_of(result, items[place], units) for place in places]
    sheets = dict(zip(places, _with_systems(result, built, choice == "all"), strict=True))
    owned: dict[str, list[int]] = {network.id: [] for network in result.networks}
    for place, item in enumerate(items):
        owned[item.owner or ""].append(place)
    return {
        network: Chosen(
            [sheets[place] for place in own if place in sheets],
            _left_out([items[place] for place in own if place not in sheets], len(own)),
        )
        for network, own in owned.items()
    }


def sheet_of(result: Result, item: SubjectResult, units: UnitSystem) -> EquipmentSheet:
    calculations = result.equipment_calculations(item.owner or "", item.id)
    return EquipmentSheet(item, calculations, Figures(units, item.atmosphere))


def _has_finding(item: SubjectResult) -> bool:
    return item.outcome not in (None, Outcome.PASS)


def _urgency(item: SubjectResult) -> tuple[int, bool, float]:
    severity, margin = case_rank(item.governing)
    return severity, item.description["kind"] in _PLAIN_KINDS, margin


def _with_systems(
    result: Result, sheets: Sequence[EquipmentSheet], everything: bool
) -> list[EquipmentSheet]:
    """Each pump's worst case in turn, and then its next, until the work allowed is spent."""
    sizes = {network.id: len(network.links) + _OVERHEAD for network in result.networks}
    wanted = (
        [
            (place, case.name)
            for case in sorted(sheet.calculated, key=case_rank)
            if (pump := sheet.calculations[case.name].pump) and pump.duty
        ]
        for place, sheet in enumerate(sheets)
    )
    granted: list[set[str]] = [set() for _ in sheets]
    left = _MOST_WORK
    for turn in zip_longest(*wanted):
        for place, name in filter(None, turn):
            cost = sizes[sheets[place].item.owner or ""]
            if everything or cost <= left:
                granted[place].add(name)
                left -= cost
    return [replace(sheet, with_system=own) for sheet, own in zip(sheets, granted, strict=True)]


def _left_out(items: Sequence[SubjectResult], total: int) -> str:
    if not items:
        return ""
    count = sum(map(_has_finding, items))
    remark = f"of which {count:,} did not pass" if count else "none of which has a finding"
    given = f"Sheets are given for {total - len(items):,} of its {total:,} items of equipment."
    return f"{given} Left out: {len(items):,}, {remark}."
