"""The limits that a line or a node states for itself."""

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

from checker.frozen import frozen
from checker.judge.checks.check import BuiltIn, Context, any_input, nothing
from checker.judge.columns import BOTH_BROKEN, LOWER, UPPER, Note, Notes, RuleColumns, Severity
from checker.judge.comparison import is_beyond, margin_of
from checker.judge.pack_rule import LARGER, Side, fitting_the_drive, worse_side
from checker.judge.subjects.lines import Cases
from checker.judge.subjects.table import Table
from checker.model.batch import Floats, Ints
from checker.read.models.fields import HIGHER
from checker.read.models.keys import own_limits
from checker.releases.corrections import Correction
from checker.releases.earlier import replays_before
from checker.rules.rule import ASIDE
from checker.rules.subjects import LINE, NODE, SubjectKind
from checker.units.kinds import Kind

_UNLISTED = -1  # a severity below any other
_LESS_DROP = "use a larger pipe, a shorter route or fewer fittings, or lower the flow"
_LESS_HOLDUP = (
    "most of the drop is the weight of the mixture, which a larger pipe adds to: lower the rise, "
    "or try other sizes with linegate size"
)
_ON_GAUGES = Note(
    "the drop in absolute pressure is within the limit, but that between two gauges is not",
    "if the limit is on gauges, use a larger pipe; or give min_outlet_pressure instead",
)


@frozen(kw_only=True)
class OwnLimit(BuiltIn):
    key: str  # among the `values` of its kind of subject
    bound: int
    measure: Callable[[Any], Floats]  # the value that it limits, from that kind's table

    @property
    def parts(self) -> list["OwnLimit"]:
        """Itself, and any limit on the other side that shares its id. They are one check."""
        return [part for part in OWN_LIMITS if part.id == self.id.removeprefix(ASIDE)]

    @property
    def sides(self) -> set[str]:
        return {"max" if part.bound == UPPER else "min" for part in self.parts}


def own_limit(
    key: str,
    measure: Callable[[Any], Floats],
    of: SubjectKind = LINE,
    name: str = "",
    **terms: Any,
) -> OwnLimit:
    """The check is named after the key, unless it has a `name`. No pack can switch it off.

    A line's key declares its direction; for another kind of subject, give the `bound`.
    """
    if of is LINE:
        terms["bound"] = UPPER if own_limits()[key] == HIGHER else LOWER
    terms = {"source": f"The {of.noun}'s own requirement", "kind": of.values[key], **terms}
    terms |= {"applies_to": of, "can_be_switched_off": False, "test": _within_limits}
    terms.setdefault("needs", any_input)
    terms["stands_at"] = key
    terms["corrects"] = Correction.STATED_LIMITS
    return OwnLimit(name or key.replace("_", "-"), key=key, measure=measure, **terms)


def _within_limits(table: Table, context: Context) -> RuleColumns:
    """An unsolved case's given state can break a limit, but cannot show that it is kept.

    Where an input is lacking, the measure is NaN unless what is given decides the check.
    """
    assert isinstance(context.check, OwnLimit)
    parts, notes = context.check.parts, Notes()
    stated = [~np.isnan(table.variable(part.key)) for part in parts]
    rows = np.flatnonzero(context.judged & np.logical_or.reduce(stated))
    if not len(rows):
        return context.columns(rows, notes)
    sides = []
    for part, has_limit in zip(parts, stated, strict=True):
        value = part.measure(table)
        side = limit_columns(table, rows, part.key, value, part.bound, part.mend, notes)
        if part.mend == _LESS_DROP and isinstance(table, Cases) and table.is_two_phase.any():
            is_heavy = table.metric("static_drop") > table.metric("friction_drop")
            lifts = (table.is_two_phase & is_heavy)[rows] & (side["severity"] == Severity.FAIL)
            side["note"] = np.where(lifts, notes.number(Note(mend=_LESS_HOLDUP)), side["note"])
        side["note"] = fitting_the_drive(side["note"], rows, table, notes)
        if part.key == "max_pressure_drop" and isinstance(table, Cases) and table.facts.heights:
            side = _between_gauges(side, table.air_drop()[rows], notes)
        counts = has_limit[rows] & (table.judged[rows] | (side["severity"] == Severity.FAIL))
        sides.append(side | {"severity": np.where(counts, side["severity"], _UNLISTED)})
    fails = table.partial[rows] & np.any([s["severity"] == Severity.FAIL for s in sides], axis=0)
    for side in sides:
        side["severity"][fails & (side["severity"] == Severity.NOT_EVALUATED)] = _UNLISTED
    worst = reduce(worse_side, sides)
    broken = np.sum([side["severity"] == Severity.FAIL for side in sides], axis=0)
    worst["note"] = np.where(broken > 1, notes.number(BOTH_BROKEN), worst["note"])
    return context.columns(rows, notes, **worst).only(worst["severity"] != _UNLISTED)


def _between_gauges(side: Side, air_drop: Floats, notes: Notes) -> Side:
    """Down a gas line the weight of the air hides losses from the absolute drop."""
    shown, limit = side["value"] - air_drop, side["limit"]
    warns = (side["severity"] == Severity.PASS) & is_beyond(shown, limit, UPPER)
    if replays_before("0.2.0"):
        return side
    return side | {
        "severity": np.where(warns, Severity.WARN, side["severity"]),
        "value": np.where(warns, shown, side["value"]),
        "warn_limit": np.where(warns, limit, np.nan),
        "margin": np.where(warns, margin_of(shown, limit, UPPER), side["margin"]),
        "note": np.where(warns, notes.number(_ON_GAUGES), side["note"]),
    }


def limit_columns(
    table: Table, rows: Ints, key: str, values: Floats, bound: int, mend: str, notes: Notes
) -> Side:
    """For these rows, `values` against the limit that each states under `key`."""
    value, limit = values[rows], table.variable(key)[rows]
    if table.kind.values[key] is Kind.TEMPERATURE:
        unknown = Note(f"{key} cannot be checked without a temperature", "give the temperature")
    else:
        unknown = Note(f"{key} cannot be checked without a length", "give the line a length")
    is_lacking = ~table.has_length[rows] | (table.kind.values[key] is Kind.TEMPERATURE)
    causes = {
        Note(f"{key} cannot be checked without the inputs that are lacking", for_want=True): (
            np.isnan(value) & table.partial[rows]
        ),
        unknown: np.isnan(value) & is_lacking,
        Note(f"{key} cannot be checked: a value is not a finite number", "check the inputs"): (
            ~np.isfinite(value) | ~np.isfinite(limit)
        ),
        Note(mend=mend): is_beyond(value, limit, bound),
    }
    where = list(causes.values())
    severities = [*[Severity.NOT_EVALUATED] * 3, Severity.FAIL]
    return {
        "severity": np.select(where, severities, Severity.PASS),
        "value": value,
        "limit": limit,
        "bound": np.full(len(rows), bound),
        "margin": margin_of(value, limit, bound),
        "note": np.select(where, [notes.number(note) for note in causes], 0),
    }


def _supplied(cases: Cases) -> Floats:
    return np.fmax(cases.metric("source_pressure"), cases.metric("inlet_pressure"))


def _delivered(cases: Cases) -> Floats:
    return np.where(cases.has_length, cases.metric("back_pressure"), np.nan)


def _extreme_temperature(cases: Cases, extreme: np.ufunc) -> Floats:
    """Along the line or, where it has no solution, as given. A NaN anywhere makes it NaN."""
    by_segment = extreme.reduce(cases.solution.profile.temperature, axis=1)
    along = extreme.reduceat(by_segment, cases.batch.first_segment)
    vessel = cases.metric("source_temperature")
    along = np.where(np.isnan(vessel), along, extreme(along, vessel))
    if cases.solved.all():
        return np.asarray(along)
    given = np.fmax(cases.batch.temperature, cases.metric("inlet_temperature"))
    given[list(cases.unsolved)] = np.nan  # what would reach a line of that network is not known
    is_max = extreme is np.maximum
    limit = cases.variable("design_temperature" if is_max else "min_design_temperature")
    is_kept = ~is_beyond(given, limit, UPPER if is_max else LOWER)
    given[cases.partial & cases.in_doubt("cooling") & is_kept] = np.nan
    return np.where(cases.solved, along, given)


def _in_motion(metric: str) -> Callable[[Cases], Floats]:
    return lambda cases: np.where(cases.idle, 0.0, cases.metric(metric))


_DESIGN_TEMPERATURE: dict[str, Any] = {
    "name": "design-temperature",
    "title": "Design temperature",
    "sentence": (
        "The temperature all along a line must be at most its design_temperature, and at least "
        "its min_design_temperature."
    ),
    "needs": nothing,
}

OWN_LIMITS = (
    own_limit(
        "min_outlet_pressure",
        _delivered,
        title="Delivery pressure",
        sentence="The pressure that a line delivers into must be at least its min_outlet_pressure.",
        details="Without a length it is not evaluated.",
        mend=_LESS_DROP,
    ),
    own_limit(
        "max_pressure_drop",
        lambda cases: _supplied(cases) - _delivered(cases),
        title="Allowed pressure drop",
        sentence="Inlet pressure minus back pressure must be at most the line's max_pressure_drop.",
        details="Without a length it is not evaluated.",
        mend=_LESS_DROP,
    ),
    own_limit(
        "design_pressure",
        lambda cases: cases.variable("operating_pressure"),
        title="Design pressure",
        sentence="The highest pressure in a line must be at most its design_pressure.",
        mend="lower the operating pressure, or design the line for a higher one",
        needs=nothing,
    ),
    own_limit(
        "design_temperature",
        lambda cases: _extreme_temperature(cases, np.maximum),
        **_DESIGN_TEMPERATURE,
        mend="lower the operating temperature, or design the line for a higher one",
        details="A stated temperature can fail it even if the case has no solution. The default "
        "method holds the temperature constant: use real-gas to follow cooling by "
        "expansion, or heat transfer. In a network it is not evaluated if a let-down whose cooling "
        "is not worked out could break it.",
    ),
    own_limit(
        "min_design_temperature",
        lambda cases: _extreme_temperature(cases, np.minimum),
        **_DESIGN_TEMPERATURE,
        mend="raise the operating temperature, or design the line for a lower one",
    ),
    own_limit(
        "max_velocity",
        _in_motion("velocity"),
        title="Allowed velocity",
        sentence="The highest velocity in a line must be at most its max_velocity.",
        mend=LARGER,
    ),
    own_limit(
        "max_friction_gradient",
        _in_motion("friction_gradient"),
        title="Allowed friction gradient",
        sentence="The friction gradient must be at most the line's max_friction_gradient.",
        mend=LARGER,
    ),
    own_limit(
        "min_pressure",
        lambda nodes: nodes.metric("pressure"),
        NODE,
        bound=LOWER,
        title="Least pressure at a node",
        sentence="The pressure at a node must be at least its min_pressure.",
        mend=(
            "enlarge the lines on the way to it, raise the source's pressure, or lower the demands"
        ),
    ),
    own_limit(
        "set_pressure",
        lambda nodes: nodes.metric("pressure"),
        NODE,
        bound=UPPER,
        title="A relief valve can open",
        sentence="The back pressure at a node must be at most its set_pressure.",
        mend="enlarge the lines that it discharges through, or lower the pressure at their end",
        source=BuiltIn.source,
        instead_of_waiver="lower the back pressure: the valve cannot relieve against it",
    ),
)
