"""Whether a two-phase line passes only by its choice of method."""

from dataclasses import replace

import numpy as np

from checker.constants import GRAVITY
from checker.judge.checks.check import BuiltIn, Context, built_in
from checker.judge.checks.field import matches_field
from checker.judge.columns import Note, Notes, RuleColumns, Severity
from checker.judge.selection import select
from checker.judge.subjects.lines import Cases
from checker.model.batch import Bools, Floats, Ints
from checker.rules.rule import AllOf, BandedLimit, Named, Rule, RuleSet, keys_in
from checker.rules.subjects import LINE, PATTERNS
from checker.solver.lines import solve
from checker.solver.methods import CODES
from checker.solver.solution import TWO_PHASE_METHODS
from checker.units.kinds import Kind

METHOD_SPREAD = "method-spread"

_CODES = np.array([CODES[keyword] for keyword in TWO_PHASE_METHODS], dtype=np.intp)
# Within these, the states along a line follow its pressure so closely that `_swing` bounds them.
_MOST_SHIFT, _MOST_MACH = 0.15, 0.5
_SAFETY = 2.0
_SPEEDS = ("velocity", "min_velocity", "inlet_velocity", "outlet_velocity", "momentum", "mach")
_PRESSURES = (Kind.PRESSURE, Kind.PRESSURE_DIFFERENCE)
# Finding these is most of the work, and few rules read them.
_SLOW = frozenset({"choked_flow", "choking_margin", "method_spread", *PATTERNS})
_RESULTS = {*LINE.metrics, *LINE.local, *PATTERNS, "operating_pressure", "method"}


@built_in(
    METHOD_SPREAD,
    title="No pass rests on the choice of two-phase method",
    sentence="A check that a two-phase line passes should pass under all five methods.",
    mend="leave more margin, or confirm the method against readings from a line like this one",
    needs=lambda cases: cases.solved & cases.is_two_phase,
    after_packs=True,
)
def method_spread(cases: Cases, context: Context) -> RuleColumns:
    notes, note = Notes(), np.zeros(len(cases), dtype=np.intp)
    if context.judged.any():
        rules = [rule for rule in context.rules.rules if _could_fail(rule)]
        rows = np.flatnonzero(context.judged & _is_in_doubt(cases, context, rules))
        if len(rows) and rules:
            fails = _fails_otherwise(cases, context, rules, rows)
            packed = np.packbits(fails.reshape(len(rows), -1), axis=1)
            # As one string a row: by `axis`, numpy would compare them a field at a time.
            kinds = packed.view(f"S{packed.shape[1]}").ravel()
            _, firsts, index = np.unique(kinds, return_index=True, return_inverse=True)
            messages = (_message(rules, fails[first]) for first in firsts)
            numbers = [text and notes.number(Note(text, context.check.mend)) for text in messages]
            note[rows] = np.array([number or 0 for number in numbers])[index]
    return context.warnings(note, notes)


def _could_fail(rule: Rule) -> bool:
    """Readings that one method matches are no reason to doubt it by another."""
    if not rule.enabled or rule.applies_to is not LINE:
        return False
    if isinstance(rule, BuiltIn):
        return not rule.after_packs and rule.id != matches_field.id
    return not rule.limits.keys().isdisjoint({"max", "min"})


def _fails_otherwise(cases: Cases, context: Context, rules: list[Rule], rows: Ints) -> Bools:
    """By row, rule and method: it fails under that method, but not under the row's own."""
    from checker.judge.judge import judge  # which imports the checks

    place, method = np.nonzero(cases.solution.method[rows, None] != _CODES)
    copies = rows[place]
    read = {name for rule in rules for name in (rule.metric, *_read_by(rule))}
    batch = replace(cases.batch.take(copies), method=_CODES[method], unread=_SLOW - read)
    facts = cases.facts.take(copies, cases.batch.segment_rows(copies))
    judged = judge(Cases(batch, facts, solve(batch)), RuleSet(tuple(rules))).rules
    fails = np.zeros((len(rows), len(rules), len(_CODES)), dtype=bool)
    for index, rule in enumerate(rules):
        if other := judged.get(rule.id):
            failed = other.rows[other.severity == Severity.FAIL]
            fails[place[failed], index, method[failed]] = True
            own = context.found[rule.id]
            fails[np.isin(rows, own.rows[own.severity >= Severity.FAIL]), index] = False
    return fails


def _message(rules: list[Rule], fails: Bools) -> str:
    return "; ".join(
        f"{rule.id} would fail under {', '.join(np.array(TWO_PHASE_METHODS)[methods])}"
        for rule, methods in zip(rules, fails, strict=True)
        if methods.any()
    )


def _swing(cases: Cases) -> Floats:
    """The most by which another method could move a pressure."""
    results, batch = cases.solution.two_phase, cases.batch
    assert results is not None
    assert batch.liquid_density is not None
    climb = np.add.reduceat(np.abs(batch.segments.rise), batch.first_segment)
    friction = np.ptp(results.friction_drops, axis=1)
    swing: Floats = _SAFETY * friction + batch.liquid_density * GRAVITY * climb
    return swing


def _is_in_doubt(cases: Cases, context: Context, rules: list[Rule]) -> Bools:
    """False only where no method could use up any margin. A pure fluid is always in doubt."""
    batch, swing = cases.batch, _swing(cases)
    lowest = np.minimum.reduceat(cases.solution.profile.pressure.min(axis=1), batch.first_segment)
    shift = swing / lowest
    is_clear = (shift < _MOST_SHIFT) & (cases.metric("mach") < _MOST_MACH) & cases.has_length
    is_clear &= ~np.isnan(batch.flow)
    for rule in rules:
        if _reads_results(rule, _RESULTS - {"inlet_pressure"}):
            is_clear &= ~_may_select(rule, cases)
        elif _reads_results(rule, _RESULTS):
            is_clear &= ~(_may_select(rule, cases) & np.isnan(batch.inlet_pressure))
        if (own := context.found.get(rule.id)) and len(own.rows):
            passes = (own.severity < Severity.FAIL) & ~np.isnan(own.value)
            if rule.metric in _SPEEDS or rule.id == "max-velocity":
                has_room = own.margin > _SAFETY * shift[own.rows]
            elif rule.kind in _PRESSURES:
                has_room = np.abs(own.limit - own.value) > swing[own.rows]
            else:
                has_room = np.full(len(own.rows), rule.kind in (Kind.TEMPERATURE, Kind.DIAMETER))
                # Those that only warn.
                has_room |= np.isnan(own.limit) & (rule.metric is None)
            is_clear[own.rows[passes & ~has_room]] = False
    doubt: Bools = ~is_clear
    return doubt


def _read_by(rule: Rule) -> frozenset[str]:
    return keys_in(rule.when) | rule.limit_variables


def _reads_results(rule: Rule, results: set[str]) -> bool:
    """Whether a method could change its limit, or whether it applies."""
    read = _read_by(rule)
    # A speed's limit by formula, such as the erosional one, follows the density less than it does.
    is_smooth = not any(isinstance(limit, BandedLimit) for limit in rule.limits.values())
    if rule.metric in _SPEEDS and is_smooth:
        read = read - {"density"}
    return not read.isdisjoint(results)


def _may_select(rule: Rule, cases: Cases) -> Bools:
    """By the names that no method changes."""
    parts = rule.when.conditions if isinstance(rule.when, AllOf) else ()
    names = (c for c in parts if isinstance(c, Named) and c.key not in _RESULTS)
    return select(AllOf(tuple(names)), cases, Notes()).possible
