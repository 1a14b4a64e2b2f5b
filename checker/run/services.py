"""Lines that a user's own rule passes over, for want of a service."""

from collections.abc import Iterator

import numpy as np

from checker.design.design import Design
from checker.judge.columns import Severity
from checker.judge.judgement import Judgement
from checker.judge.pack_rule import judge_rule
from checker.judge.subjects.table import Table
from checker.model.batch import Bools
from checker.properties.grammar import read_name
from checker.read.ledger import Fate, InputPart, Omission, in_quotes, to_paste
from checker.releases.earlier import replays_before
from checker.rules.likeness import is_near_miss, is_short_code
from checker.rules.rule import Rule, RuleSet, codes_selected, names_in, plain_name, shipped_origins

_LIKE_DENSITY = 0.1
_MOST_NAMED = 5
_Key = tuple[str, str]  # a rule's id, and a service that it selects


def services_to_offer(rules: RuleSet) -> list[str]:
    """Those that the user's rules select by, then the other rules', then any that a pack lists."""
    ordered = (*_own_rules(rules), *(rule for rule in rules.rules if rule.enabled))
    names = (name for rule in ordered for name in sorted(names_in(rule.when, "service")))
    listed = (name for rule in rules.rules for name in rule.services or ())
    return list(dict.fromkeys((*names, *listed)))


def without_service(design: Design, judgement: Judgement, rules: RuleSet) -> Iterator[Omission]:
    """An entry for each code. It warns if a line is like those of a rule that it would fail."""
    table = judgement.table
    own = [rule for rule in _own_rules(rules) if rule.applies_to is table.kind]
    if not own or replays_before("0.2.0"):
        return
    unknown = ~table.having("service")
    if (known := judgement.rules.get("service-known")) is not None:
        unknown[known.rows[known.severity >= Severity.WAIVED]] = True
    escaped: dict[int, _Key] = {}
    failing: dict[int, _Key] = {}
    typed = enumerate(design.facts.service)
    codes = {row: name for row, name in typed if name and is_short_code(name)}
    codes |= design.facts.codes
    listed = {plain_name(code) for code in set(codes.values())} & codes_selected(own)
    for rule in own if unknown.any() else ():
        is_open = unknown.copy()
        is_open[judgement.rules[rule.id].rows if rule.id in judgement.rules else []] = False
        for service in sorted(names_in(rule.when, "service")):
            with np.errstate(invalid="ignore"):
                found = judge_rule(rule, rule.metric or "", _in_service(table, unknown, service))
            found = table.less_spared(rule, found, rules)
            found = found.only(is_open[found.rows])
            if plain_name(service) in listed:
                found = found.only(~np.isin(found.rows, _of_other_codes(codes, service)))
            escaped = dict.fromkeys(found.rows.tolist(), (rule.id, service)) | escaped
            fails = found.rows[found.severity == Severity.FAIL]
            if len(fails):
                alike = fails[_is_like(design, table, service)[fails]]
                failing = dict.fromkeys(alike.tolist(), (rule.id, service)) | failing
    by_code: dict[str, list[int]] = {}
    for row in sorted(escaped):
        by_code.setdefault(_code_of(design, row), []).append(row)
    for code, rows in by_code.items():
        yield _entry(design, table, code, rows, escaped, failing)


def _of_other_codes(codes: dict[int, str], code: str) -> list[int]:
    """Where a rule names one of the list's codes, it is not meant for those of the others."""
    others = {
        own
        for own in set(codes.values())
        if (is_short_code(own) and is_short_code(code)) or not is_near_miss(own, code)
    }
    return [row for row, own in codes.items() if own in others]


def _own_rules(rules: RuleSet) -> list[Rule]:
    """Those by service that a user's pack defines or changes."""
    shipped = shipped_origins(file.path for file in rules.inputs if file.built_in)
    return [
        rule
        for rule in rules.rules
        if rule.enabled and rule.metric and names_in(rule.when, "service")
        if not shipped.issuperset(rule.origin.split(", changed by "))
    ]


def _in_service(table: Table, rows: Bools, service: str) -> Table:
    return table.relabelled("service", rows, lambda _: frozenset({plain_name(service)}))


def _fluids_of(design: Design, table: Table, service: str) -> set[str]:
    """By its name, and by its lines."""
    meaning = read_name(service.replace("-", " "))
    rows = np.flatnonzero(table.having("service", service) & table.judged).tolist()
    names = {name for row in rows for name in design.facts.fluid[row]}
    return names | {*(meaning.names if meaning else ())}


def _is_like(design: Design, table: Table, service: str) -> Bools:
    """The rows whose fluid may be that of the service, by its name or by its other lines."""
    fluids, members = design.facts.fluid, table.having("service", service) & table.judged
    meaning = read_name(service.replace("-", " "))
    rows, names = np.flatnonzero(members).tolist(), _fluids_of(design, table, service)
    if not names and not rows:
        return np.ones(len(table), dtype=bool)
    sets, index = table.names("phase")
    phases = {phase for at in set(index[members].tolist()) for phase in sets[at]}
    phases |= {meaning.phase} if meaning and meaning.phase else set()
    # A fluid that is given by its properties has a name that tells nothing.
    is_named = {own: bool(own and read_name(own[0])) for own in set(fluids)}
    can_tell = bool(meaning) or any(is_named[fluids[row]] for row in rows)
    may_be = np.array([not (can_tell and is_named[own]) for own in fluids], dtype=bool)
    density = table.values["inlet_density"]
    if len(theirs := density[members & table.having("phase", "liquid") & np.isfinite(density)]):
        low, high = theirs.min() * (1 - _LIKE_DENSITY), theirs.max() * (1 + _LIKE_DENSITY)
        may_be &= ~((density < low) | (density > high))
    is_like: Bools = may_be | (table.having("fluid", *names) if names else False)
    return is_like & table.having("phase", *phases)


def _code_of(design: Design, row: int) -> str:
    """What a mapping under services, or a joined table, would find the line by."""
    values, code = design.cases[row].keys.values, design.facts.codes.get(row)
    return str(values.get("service") or code or next(iter(design.facts.fluid[row]), "no code"))


def _entry(
    design: Design,
    table: Table,
    code: str,
    rows: list[int],
    escaped: dict[int, _Key],
    failing: dict[int, _Key],
) -> Omission:
    facts = design.facts
    first = next((row for row in rows if row in failing), rows[0])
    rule, service = key = failing.get(first, escaped[first])
    if first in failing:
        rows = [row for row in rows if failing.get(row) == key]
    lines = list(dict.fromkeys(facts.line[row] for row in rows))
    rest = len(lines) - _MOST_NAMED
    named = ", ".join(lines[:_MOST_NAMED]) + f" and {rest:,} more" * (rest > 0)
    message = f"{in_quotes(code)} has no known service, so rule {in_quotes(rule)} was not applied"
    mend = f"give the service, whether {service} or another"
    if facts.location[first].sheet is not None:
        mend += ": linegate gaps asks for it"
        # What is offered gets pasted, so it is offered only for the service's own fluid.
        if not _fluids_of(design, table, service).isdisjoint(facts.fluid[first]):
            mend += ", or " + to_paste(
                "sheets:", "  services:", f"    {in_quotes(code)}: {service}"
            )
    fate, effect = Fate.NOT_STATED, f" to {named}"
    if first in failing:
        fate, effect = Fate.DOUBTFUL, f"; as {service}, {named} would FAIL it"
    return Omission(InputPart.CODE, code, facts.location[first], fate, message + effect, mend)
