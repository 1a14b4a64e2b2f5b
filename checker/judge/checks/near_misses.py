"""Whether a slip in a name, on a subject or in a rule's `when`, decides which rules it gets."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from checker.design.device import RELIEF_SERVICES, usual_part
from checker.judge.checks.check import Context, any_input, built_in
from checker.judge.columns import Note, Notes, RuleColumns, Severity
from checker.judge.selection import select
from checker.judge.subjects.table import Table
from checker.model.batch import Bools
from checker.properties.materials import ROUGHNESS
from checker.properties.names import NAMES
from checker.releases.corrections import Correction
from checker.rules.likeness import is_near_miss, is_short_code, may_be_alike
from checker.rules.rule import FREE_NAMES, Rule, keys_in, names_in, plain_name


class _Slip(NamedTuple):
    key: str
    stated: str  # by the subject
    selected: str  # by a rule
    rows: Bools  # that state it


def _near_misses(table: Table, context: Context) -> RuleColumns:
    """Not evaluated if the likely meaning brings in a rule; a warning if it only lifts one."""
    rules = [r for r in context.rules.rules if r.metric and r.enabled]
    rules = [rule for rule in rules if rule.applies_to is table.kind]
    notes = Notes()
    severity, note = np.zeros((2, len(table)), dtype=np.intp)
    for slip in _slips(table, rules, context.rules.meant_names):
        as_meant = _as_meant(table, slip)
        for rule in rules:
            if plain_name(slip.stated) in map(plain_name, names_in(rule.when, slip.key)):
                continue  # a rule that has both names tells them apart
            now, then = (select(rule.when, one, Notes()).possible for one in (table, as_meant))
            changed = (now != then) & context.judged & table.has_metric(rule.metric or "")
            for rows, level, effect in (
                (changed & then, Severity.NOT_EVALUATED, "would apply"),
                (changed & now, Severity.WARN, "would not apply"),
            ):
                if (worse := rows & (severity < level)).any():
                    severity[worse], note[worse] = level, notes.number(_note(slip, rule, effect))
    listed = np.flatnonzero(severity)
    return context.columns(listed, notes, severity=severity[listed], note=note[listed])


near_miss = built_in(
    "near-miss",
    title="No slip in a name decides a rule",
    sentence=(
        "A service, tag, case, fluid, material or pipe class must not differ by only a slip from "
        "a name that a rule selects by."
    ),
    details="It is not evaluated if the likely spelling would bring in a rule, and warns if it "
    "would lift one.",
    needs=any_input,
    on_others=_near_misses,
    corrects=Correction.NEAR_MISSES,
)(_near_misses)


def _slips(table: Table, rules: list[Rule], meant: frozenset[str]) -> Iterator[_Slip]:
    for key in FREE_NAMES:
        selected = {name for rule in rules for name in names_in(rule.when, key)}
        if key == "service" and any("relief_part" in keys_in(rule.when) for rule in rules):
            selected.update(RELIEF_SERVICES)
        if not selected:
            continue
        sets, index = table.names(key)
        stated_names = frozenset().union(*sets)
        for own in sorted(stated_names):
            for other in sorted(n for n in selected if may_be_alike(own, plain_name(n))):
                if all(n in meant or n in _library_names(key) for n in (own, plain_name(other))):
                    continue
                if plain_name(other) in stated_names and all(map(is_short_code, (own, other))):
                    continue
                holders = [at for at, names in enumerate(sets) if own in names]
                rows = np.isin(index, holders)
                label = table.labels[key][int(rows.argmax())] or ()
                typed = [label] if isinstance(label, str) else label
                stated = next(name for name in typed if plain_name(name) == own)
                if is_near_miss(stated, other):
                    yield _Slip(key, stated, other, rows)


@cache
def _library_names(key: str) -> frozenset[str]:
    known = {"fluid": [name for names in NAMES.values() for name in names], "material": ROUGHNESS}
    return frozenset(map(plain_name, known.get(key, ())))


def _as_meant(table: Table, slip: _Slip) -> Table:
    stated, selected = {plain_name(slip.stated)}, {plain_name(slip.selected)}
    table = table.relabelled(slip.key, slip.rows, lambda names: names - stated | selected)
    part = usual_part(slip.selected, has_valve=False) if slip.key == "service" else None
    if part and "relief_part" in table.kind.selectors:
        return table.relabelled("relief_part", slip.rows, lambda own: own or frozenset({part}))
    return table


def _note(slip: _Slip, rule: Rule, effect: str) -> Note:
    noun = {"tags": "tag", "pipe_class": "pipe class"}.get(slip.key, slip.key)
    return Note(
        f'the {noun} "{slip.stated}" is nearly "{slip.selected}": '
        f'if they are the same, rule "{rule.id}" {effect}',
        "correct the one that is misspelt, here or in the rule; if both are meant, say so in a "
        f'pack with names: ["{slip.stated}", "{slip.selected}"]',
    )
