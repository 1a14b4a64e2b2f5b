"""How a check on equipment is declared, and how its outcome is chosen."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from checker.judge.checks.check import BuiltIn, Context, Test, built_in
from checker.judge.columns import Note, Notes, RuleColumns, Severity
from checker.judge.comparison import margin_of
from checker.judge.subjects.equipment import Items
from checker.model.batch import Bools
from checker.model.equipment import DeviceKind
from checker.rules.subjects import EQUIPMENT

_Causes = Mapping[Note, tuple[Severity, Bools]]  # the first that holds for a row decides it


def on_equipment(name: str, **terms: Any) -> Callable[[Test], BuiltIn]:
    """No pack can switch it off."""
    return built_in(name, applies_to=EQUIPMENT, can_be_switched_off=False, **terms)


def by_cause(context: Context, causes: _Causes, **figures: Any) -> RuleColumns:
    """`figures` are value, limit and bound, for every row of the table."""
    rows, notes = np.flatnonzero(context.judged), Notes()
    raised = [where[rows] for _, where in causes.values()]
    severity = np.select(raised, [level for level, _ in causes.values()], Severity.PASS)
    numbers = [notes.number(note._replace(mend=note.mend or context.check.mend)) for note in causes]
    if figures:
        value, limit, bound = figures["value"][rows], figures["limit"][rows], figures["bound"]
        margin = np.where(
            severity == Severity.NOT_EVALUATED, np.nan, margin_of(value, limit, bound)
        )
        figures |= {"value": value, "limit": limit, "margin": margin}
    note = np.select(raised, numbers, 0)
    return context.columns(rows, notes, severity=severity, note=note, **figures)


def working_pumps(items: Items) -> Bools:
    return items.working & items.having("kind", DeviceKind.PUMP)
