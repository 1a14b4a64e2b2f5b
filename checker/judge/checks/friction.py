"""Whether a fixed friction factor, or Hazen-Williams, suits the flow."""

import numpy as np

from checker.judge.checks.check import Context, built_in
from checker.judge.columns import UPPER, Note, Notes, RuleColumns, Severity
from checker.judge.comparison import is_beyond
from checker.judge.subjects.lines import Cases
from checker.model.batch import Bools, Friction
from checker.solver.friction import FULLY_TURBULENT_FROM, LAMINAR_UP_TO, darcy_factor
from checker.units.kinds import Kind

# Colebrook's equation is itself good to about 15% (Moody, 1944), so less than this says nothing.
_MOST_BELOW = 0.2
# Fresh water and seawater, from freezing to 40 degC.
_WATER_DENSITY, _WATER_VISCOSITY, _WARMEST = (985.0, 1040.0), (0.6e-3, 2e-3), 313.2


def _a_fixed_factor(cases: Cases) -> Bools:
    is_fixed: Bools = cases.batch.friction == Friction.FIXED
    return cases.solved & is_fixed


@built_in(
    "friction-in-range",
    title="The fixed friction factor suits the flow",
    sentence=(
        "A fixed friction factor should not be used in laminar flow, nor be well below Colebrook's."
    ),
    details="It warns at more than 20% below.",
    source="linegate's own limit",
    mend="remove friction, so that the factor follows from the flow and the roughness",
    kind=Kind.FRACTION,
    needs=_a_fixed_factor,
    is_about_flow=True,
    is_eased_by_flow=True,
)
def friction_in_range(cases: Cases, context: Context) -> RuleColumns:
    """Its value is the share by which the factor is too low, in the worst segment."""
    batch, profile, notes = cases.batch, cases.solution.profile, Notes()
    if not context.judged.any():
        return context.columns(np.arange(0), notes)
    fixed = np.repeat(batch.fixed_friction, batch.segment_count)
    # A transmission formula has its own friction, and a line at rest has none.
    in_use = np.isclose(profile.friction_factor, fixed) & (profile.reynolds > 0)
    reynolds = np.where(in_use, profile.reynolds, np.nan)
    roughness = batch.segments.roughness / batch.segments.diameter
    expected = darcy_factor(reynolds, roughness, np.zeros(len(fixed), dtype=bool))
    shortfall = np.fmax.reduceat(1 - fixed / expected, batch.first_segment)
    rows = np.flatnonzero(context.judged & ~np.isnan(shortfall))
    value = np.maximum(shortfall[rows], 0)
    causes = {
        "the flow is laminar, where the friction factor is 64/Re and not a fixed one": (
            np.logical_or.reduceat(reynolds < LAMINAR_UP_TO, batch.first_segment)[rows]
        ),
        "the fixed friction factor is well below Colebrook's, so the drop comes out too low": (
            is_beyond(value, np.array(_MOST_BELOW), UPPER)
        ),
    }
    numbers = [notes.number(Note(message, context.check.mend)) for message in causes]
    note = np.select(list(causes.values()), numbers, 0)
    severity = np.where(note, Severity.WARN, Severity.PASS)
    return context.columns(
        rows, notes, severity=severity, value=value, warn_limit=_MOST_BELOW, bound=UPPER, note=note
    )


def _a_c_factor(cases: Cases) -> Bools:
    by_c: Bools = cases.batch.friction == Friction.HAZEN_WILLIAMS
    return cases.solved & by_c


@built_in(
    "hazen-williams-range",
    title="Hazen-Williams suits the flow",
    sentence="Hazen-Williams should be used only for water up to 40 °C, in turbulent flow.",
    details="It warns below a Reynolds number of 4,000, above 40 °C, for a liquid unlike water, "
    "and at 20% less friction than a smooth pipe.",
    source="linegate's own limit",
    mend='write "friction: colebrook" in place of hazen_williams',
    needs=_a_c_factor,
    is_about_flow=True,
    is_eased_by_flow=True,
)
def hazen_williams_range(cases: Cases, context: Context) -> RuleColumns:
    """Water is known by its properties, since a fluid need not have a name."""
    batch, profile, notes = cases.batch, cases.solution.profile, Notes()
    if not context.judged.any():
        return context.columns(np.arange(0), notes)
    reynolds = np.where(profile.reynolds > 0, profile.reynolds, np.nan)
    smooth = darcy_factor(reynolds, np.zeros(len(reynolds)), np.zeros(len(reynolds), dtype=bool))
    causes = {
        "Hazen-Williams is for cold water, and this liquid is above 40 °C": (
            batch.temperature > _WARMEST
        ),
        "Hazen-Williams is for cold water, whose density or viscosity this liquid does not have": (
            (np.clip(batch.density, *_WATER_DENSITY) != batch.density)
            | (np.clip(batch.viscosity, *_WATER_VISCOSITY) != batch.viscosity)
        ),
        "Hazen-Williams is for turbulent flow, and this flow is laminar or transitional": (
            np.logical_or.reduceat(reynolds < FULLY_TURBULENT_FROM, batch.first_segment)
        ),
        "Hazen-Williams gives well below a smooth pipe's friction here, so the drop is too low": (
            np.logical_or.reduceat(
                profile.friction_factor < (1 - _MOST_BELOW) * smooth, batch.first_segment
            )
        ),
    }
    numbers = [notes.number(Note(message, context.check.mend)) for message in causes]
    return context.warnings(np.select(list(causes.values()), numbers, 0), notes)
