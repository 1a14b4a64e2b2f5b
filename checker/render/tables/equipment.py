"""The sheet on equipment: what its vendor tables hold, with a row for each item and case."""

from checker.render.report.equipment.sheet import in_order
from checker.render.tables.results import figure_column, outcome_word, shown, with_unit
from checker.render.tables.table import Cell, Column, Table
from checker.result.calculation import Datum
from checker.result.run import Result
from checker.result.subjects import equipment_subjects

_TEXT_WIDTHS = {"From": 34, "To": 34, "Service": 24, "Characteristic": 17}
# What fits across one page. The others follow them, on screen only.
_PRINTED = {
    *("State", "Mass flow", "Volume flow, inlet", "Inlet pressure", "Outlet pressure"),
    *("Pump head", "NPSH available", "NPSH required"),
    *("Pressure drop", "Kv needed", "Cv needed", "Valve opening"),
}
_LEADING = (
    Column("Equipment", 14),
    Column("Network", 14),
    Column("Case", 12),
    Column("Outcome", 14, is_outcome=True),
    Column("Kind", 14),
)


def equipment_table(result: Result) -> Table:
    units, starts, duties, ratings, atmospheres = result.units, [], [], [], []

    def headed(data: tuple[Datum, ...]) -> dict[str, Datum]:
        return {with_unit(datum.label, datum.kind, units): datum for datum in data}

    for item in equipment_subjects(result.networks):
        calculations = result.equipment_calculations(item.owner or "", item.id)
        for case in item.cases:
            outcome, worked = outcome_word(case.outcome, case.status), calculations.get(case.name)
            starts.append((item.id, item.owner, case.name, outcome, item.description["kind"]))
            duties.append(headed(worked.duty if worked else ()))
            ratings.append(headed(worked.ratings if worked else ()))
            atmospheres.append(item.atmosphere)
    every = in_order(duties) | in_order(ratings)
    heads = dict(sorted(every.items(), key=lambda head: head[1].label not in _PRINTED))

    def cell(datum: Datum | None, atmosphere: float) -> Cell:
        if datum is None or isinstance(datum.value, str):
            return datum.value if datum else None
        return shown(datum.value, datum.kind, units, datum.atmosphere or atmosphere)

    rows = (
        (
            *start,
            *(cell(duty.get(head) or rated.get(head), air) for head in heads),
            ", ".join(datum.label for datum in rated.values() if datum.is_assumed),
        )
        for start, duty, rated, air in zip(starts, duties, ratings, atmospheres, strict=True)
    )
    columns = (
        (
            Column(head, _TEXT_WIDTHS.get(head, 12))
            if isinstance(datum.value, str)
            else figure_column(datum.label, datum.kind, units)
        )._replace(is_printed=datum.label in _PRINTED)
        for head, datum in heads.items()
    )
    return Table("Equipment", (*_LEADING, *columns, Column("Assumed", 24, is_printed=False)), rows)
