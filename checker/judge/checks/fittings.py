"""Whether a fixed K, spread along the pipe, stands for a line's valves and fittings."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from checker.judge.checks.check import Context, built_in
from checker.judge.columns import UPPER, Note, Notes, RuleColumns, Severity
from checker.judge.comparison import is_beyond, margin_of
from checker.judge.subjects.lines import Cases
from checker.model.batch import Bools, Floats, Phase
from checker.releases.corrections import Correction
from checker.releases.earlier import replays_before
from checker.units.kinds import Kind


class _Throttling(NamedTuple):
    warn_limit: float
    limit: float
    share_of: str
    risk: str
    inlet_pressure: Callable[[Floats, Floats], Floats]  # from the outlet's, and K ρv²


def _before_gas(after: Floats, heads: Floats) -> Floats:
    return np.sqrt(after * (after + heads))


def _before_liquid(after: Floats, heads: Floats) -> Floats:
    return after + heads / 2


_THROTTLING = {
    # A spread K has the expansion factor sqrt(1 - x/2), and a valve has IEC 60534's 1 - x / (3 xT).
    # At x = 0.1 the drop is 5% short for a globe valve (xT = 0.7); at 0.3 a rotary valve can choke.
    Phase.GAS: _Throttling(
        0.1, 0.3, "its inlet pressure", "lose more than its K says, or choke", _before_gas
    ),
    # As for a gas, and lower for a mixture that expands more than one: see `_choking_share`.
    Phase.TWO_PHASE: _Throttling(
        0.1, 0.3, "its inlet pressure", "lose more than its K says, or choke", _before_liquid
    ),
    # Each valve lowers these to where it chokes.
    Phase.LIQUID: _Throttling(
        0.3,
        1.0,
        "its inlet's margin over vapour pressure",
        "choke, cavitate or flash",
        _before_liquid,
    ),
}

_LIQUID_LIMIT_OF_0_1_0 = 0.8
_TURBULENT_FROM = 4000.0
_MOST_UNDERSTATED = 0.1


def _a_solved_valve(cases: Cases) -> Bools:
    has_valve: Bools = np.maximum.reduceat(cases.facts.valve_k, cases.batch.first_segment) > 0
    return cases.solved & has_valve


@built_in(
    "valve-in-model",
    title="A valve's drop is within the model",
    sentence=(
        "A valve given by Cv, Kv or a drop must take so little of its inlet pressure that it "
        "can neither choke nor cavitate."
    ),
    details="It warns of a large drop, and is not evaluated where the valve could choke or flash.",
    source="linegate's own limits, from the valve equations of IEC 60534",
    mend=(
        "make the line a network, with the valve as equipment of kind control-valve; "
        "for a liquid, give the valve's fl if it is above 0.55"
    ),
    kind=Kind.FRACTION,
    needs=_a_solved_valve,
    is_about_flow=True,
)
def valve_in_model(cases: Cases, context: Context) -> RuleColumns:
    """Judges each segment's stiffest valve at the worst place that it could have in it."""
    rows, notes = np.flatnonzero(context.judged), Notes()
    share, limit, warn_limit, note = np.zeros((4, len(rows)))
    for phase in map(Phase, set(cases.batch.phase[rows].tolist())):
        own, kind = cases.batch.phase[rows] == phase, _THROTTLING[phase]
        share[own] = _drop_share(cases, phase)[rows[own]]
        limit[own], warn_limit[own] = kind.limit, kind.warn_limit
        message = f"a valve takes so much of {kind.share_of} that it may {kind.risk}"
        note[own] = notes.number(Note(message, context.check.mend))
    if (mixed := cases.is_two_phase[rows]).any():
        lowered = _choking_share(cases)[rows[mixed]]
        limit[mixed], warn_limit[mixed] = limit[mixed] * lowered, warn_limit[mixed] * lowered
    is_liquid = cases.batch.phase[rows] == Phase.LIQUID
    chokes_at = np.minimum.reduceat(cases.facts.chokes_at, cases.batch.first_segment)[rows]
    limit[is_liquid] = np.minimum(limit, chokes_at)[is_liquid]
    warn_limit = np.minimum(warn_limit, limit)
    if replays_before("0.2.0"):
        was_let_through = is_beyond(share, limit, UPPER) & (share <= _LIQUID_LIMIT_OF_0_1_0)
        limit[is_liquid & ~was_let_through] = _LIQUID_LIMIT_OF_0_1_0
        if (is_liquid & was_let_through).any():
            Correction.VALVE_CHOKING.note()
    outside = is_beyond(share, limit, UPPER) | np.isnan(share)
    doubtful = outside | is_beyond(share, warn_limit, UPPER)
    severities = [Severity.NOT_EVALUATED, Severity.WARN]
    return context.columns(
        rows,
        notes,
        severity=np.select([outside, doubtful], severities, Severity.PASS),
        value=share,
        limit=limit,
        warn_limit=warn_limit,
        bound=UPPER,
        margin=margin_of(share, limit, UPPER),
        note=note * doubtful,
    )


def _choking_share(cases: Cases) -> Floats:
    """The drop that chokes a mixture, over that which chokes a gas, and at most 1.

    By Leung's omega method the first is 0.39, 0.21 and 0.11 of the pressure at an omega,
    p / (ρ a²), of 1, 5 and 20. The power stays just under those.
    """
    profile = cases.solution.profile
    moving = np.where(profile.velocity > 0, profile.velocity, np.nan)
    omega = profile.pressure / profile.density * (profile.mach / moving) ** 2
    highest = np.fmax.reduceat(np.fmax.reduce(omega, axis=1), cases.batch.first_segment)
    return np.asarray(np.fmax(highest, 1.0) ** -0.45)


def _drop_share(cases: Cases, phase: Phase) -> Floats:
    """For a valve that discharges at the station where the share is highest."""
    batch, profile = cases.batch, cases.solution.profile
    vapor = np.nan_to_num(batch.vapor_pressure) * (phase == Phase.LIQUID)
    heads = cases.facts.valve_k[:, None] * profile.density * profile.velocity**2
    before = _THROTTLING[phase].inlet_pressure(profile.pressure, heads)
    share = (before - profile.pressure) / (before - np.repeat(vapor, batch.segment_count)[:, None])
    return np.maximum.reduceat(share.max(axis=1), batch.first_segment)


@built_in(
    "fittings-in-range",
    title="The fittings' K holds at this Reynolds number",
    sentence="Laminar flow should add little to the loss that the fittings' turbulent K gives.",
    details="It warns if the missing loss is over 10% of the line's resistance.",
    source="linegate's own limit, on the laminar term of Darby's 3-K method",
    mend="give the fittings' loss at this flow as k or equivalent_length",
    kind=Kind.FRACTION,
    is_about_flow=True,
    is_eased_by_flow=True,
)
def fittings_in_range(cases: Cases, context: Context) -> RuleColumns:
    """Listed for the cases that have fittings in a flow that is not turbulent."""
    segments, profile = cases.batch.segments, cases.solution.profile
    first = cases.batch.first_segment
    slow = (profile.reynolds > 0) & (profile.reynolds < _TURBULENT_FROM)
    added = np.where(slow, cases.facts.laminar_k / np.where(slow, profile.reynolds, 1), 0)
    weight = segments.diameter**-4  # velocity heads of one flow
    missed = np.add.reduceat(added * weight, first)
    counted = np.add.reduceat((profile.resistance + segments.expansion_k) * weight, first)
    rows, notes = np.flatnonzero(context.judged & (missed > 0)), Notes()
    share = missed[rows] / counted[rows]
    understated = is_beyond(share, np.array(_MOST_UNDERSTATED), UPPER)
    message = "the flow is not turbulent, so the fittings add more to the loss than their K says"
    return context.columns(
        rows,
        notes,
        severity=np.where(understated, Severity.WARN, Severity.PASS),
        value=share,
        warn_limit=_MOST_UNDERSTATED,
        bound=UPPER,
        note=notes.number(Note(message, context.check.mend)) * understated,
    )
