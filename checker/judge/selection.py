"""Which cases a rule's `when` selects. Where an operand is unknown, so may the answer be."""

from typing import NamedTuple

import numpy as np

from checker.judge.columns import LOWER, UPPER, Note, Notes
from checker.judge.comparison import absolute, is_beyond
from checker.judge.subjects.table import Table
from checker.model.batch import Bools, Ints
from checker.rules.rule import AllOf, Condition, Named, Not, Within, plain_name

# A line has one of these per segment, and a rule holds if it selects any segment.
_PER_SEGMENT = frozenset({"material", "pipe_class"})


class Selection(NamedTuple):
    possible: Bools  # the rule applies, or might
    doubt: Ints  # where it only might: the note that says why; elsewhere 0


def select(condition: Condition, cases: Table, notes: Notes, negated: bool = False) -> Selection:
    if isinstance(condition, Not):
        return select(condition.condition, cases, notes, not negated)
    if isinstance(condition, Named):
        return _by_name(condition, cases, notes, negated)
    if isinstance(condition, Within):
        return _within(condition, cases, notes, negated)
    return _group(condition, cases, notes, negated)


def _group(group: AllOf, cases: Table, notes: Notes, negated: bool) -> Selection:
    """All of the parts or, negated, any of the negated parts."""
    parts = [select(part, cases, notes, negated) for part in group.conditions]
    shape = (len(parts), len(cases))
    possible = np.array([part.possible for part in parts], dtype=bool).reshape(shape)
    doubts = np.array([part.doubt for part in parts], dtype=np.intp).reshape(shape)
    doubt = doubts.max(axis=0, initial=0)
    if negated:
        certain = (possible & (doubts == 0)).any(axis=0)
        return Selection(np.logical_or.reduce(possible), np.where(certain, 0, doubt))
    every = np.logical_and.reduce(possible)
    return Selection(every, np.where(every, doubt, 0))


def _by_name(condition: Named, cases: Table, notes: Notes, negated: bool) -> Selection:
    key, matches = condition.key, _named(condition, cases, negated)
    hidden = np.logical_or.reduce(
        [cases.in_doubt(name) for name in (condition.names if key == "given" else (key,))]
    )
    if not hidden.any():
        return Selection(matches, np.zeros(len(cases), dtype=np.intp))
    if key in ("fluid", "given"):  # what it does state is certain
        hidden = hidden & ~_named(condition, cases, False)
    note = Note(f"whether the rule applies depends on {key}, which is not known", for_want=True)
    return Selection(matches | hidden, np.where(hidden, notes.number(note), 0))


def _named(condition: Named, cases: Table, negated: bool) -> Bools:
    wanted = frozenset(map(plain_name, condition.names))
    sets, index = cases.names(condition.key)
    if negated and condition.key in _PER_SEGMENT:
        matches = [not names or not names <= wanted for names in sets]
    else:
        matches = [names.isdisjoint(wanted) == negated for names in sets]
    return np.array(matches, dtype=bool)[index]


def _within(condition: Within, cases: Table, notes: Notes, negated: bool) -> Selection:
    name = condition.variable
    value = cases.variable(name)
    inside = np.zeros(len(cases), dtype=bool)
    for edges in condition.ranges:
        outside = np.zeros(len(cases), dtype=bool)
        for edge, bound in zip(edges, (LOWER, UPPER), strict=True):
            if edge is not None:
                outside |= is_beyond(value, absolute(edge, cases.atmosphere_at(name)), bound)
        inside |= ~outside
    # A liquid has no Mach number in any range, and that is certain.
    without = cases.is_without(name)
    answerable = without | ~cases.lacks_length(name)
    unknown = ~np.isfinite(value) & ~without & answerable
    possible = unknown | (answerable & ((inside & ~without) != negated))
    note = notes.number(cases.unknown_note(name, "whether the rule applies"))
    return Selection(possible, np.where(unknown, note, 0))
