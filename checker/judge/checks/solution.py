"""Whether a case has a solution, and one that does not choke."""

import numpy as np

from checker.judge.checks.check import Context, built_in, nothing
from checker.judge.columns import NO_BOUND, UPPER, Note, Notes, RuleColumns, Severity
from checker.judge.comparison import margin_of
from checker.judge.judgement import SOLVABLE
from checker.judge.pack_rule import CHOKES_AT_ANY_SIZE
from checker.judge.subjects.lines import Cases
from checker.judge.subjects.table import Table
from checker.model.batch import Bools, Ints, Phase
from checker.releases.earlier import replays_before
from checker.rules.subjects import EQUIPMENT
from checker.solver.bubble_point import at_bubble_point
from checker.solver.solution import INFEASIBLE, Failure
from checker.solver.vessel import leaves_a_vessel
from checker.units.kinds import Kind

_AS_TWO_PHASE = (
    '; to have it solved as it flashes, name the fluid and give its quality, or "phase: two-phase" '
    "with upstream_pressure and upstream_temperature"
)
_NOTES_OF_0_1_0 = {
    Failure.CONDENSES: Note(
        "the gas condenses, and two-phase flow is outside every method",
        "raise the temperature or lower the pressure, or size this line by other means",
    ),
    Failure.FLASHES: Note(
        "the liquid is below its vapour pressure, and two-phase flow is outside every method",
        "raise the pressure or lower the temperature, or size this line by other means",
    ),
}
_FAILURE_NOTES = {
    Failure.BEYOND_CHOKE: Note(
        "the flow is more than the line can pass: it chokes", kind=Kind.MASS_FLOW
    ),
    Failure.PRESSURE_EXHAUSTED: Note(
        "the line is longer than the liquid can go before its pressure falls to zero "
        "or to its vapour pressure",
        "use a larger pipe, raise the inlet pressure, or lower the flow or the rise",
        Kind.LENGTH,
    ),
    Failure.REVERSED: Note(
        "the two pressures would drive the flow from the outlet to the inlet",
        "check both pressures and the rise, or swap the ends",
    ),
    Failure.CONDENSES: Note(
        "the gas condenses; to have it solved as two-phase flow, give its quality, or its "
        "gas_flow and liquid_flow",
        "raise the temperature or lower the pressure, or state the line as two-phase",
    ),
    Failure.FLASHES: Note(
        f"the liquid is below its vapour pressure{_AS_TWO_PHASE}",
        "raise the pressure or lower the temperature, or state the line as two-phase",
    ),
    Failure.ONE_PHASE: Note(
        "the fluid is stated as two-phase, but is all liquid or all vapour in part of the line",
        "check the quality or the upstream state, or state that part as a gas or a liquid line",
    ),
    Failure.NO_PROPERTIES: Note(
        "the fluid reaches a state that its equation of state does not cover",
        "check the pressure and the temperature, or give the fluid's properties yourself",
    ),
    Failure.RAREFIED: Note(
        "the gas is too thin for the equations of pipe flow: its Knudsen number is above 0.01",
        "check the pressure and the bore, or size this line by a method for high vacuum",
    ),
    Failure.NO_CONVERGENCE: Note(
        "the calculation did not converge", "check the inputs, or try another method"
    ),
}
_AT_BUBBLE_POINT = Note(
    "the liquid is at its vapour pressure (its bubble point), so any loss makes it flash"
    + _AS_TWO_PHASE,
    "subcool it, or give it more head than friction takes",
)
_EXHAUSTED = _FAILURE_NOTES[Failure.PRESSURE_EXHAUSTED]
_STARTS_TO_FLASH = _EXHAUSTED._replace(message=_EXHAUSTED.message + _AS_TWO_PHASE)
_AT_ENTRY = Note(
    "the liquid's pressure falls to zero or to its vapour pressure as it speeds up from the vessel",
    "use a larger pipe, raise the vessel's pressure or level, or lower the flow",
)
_MIXTURE_EXHAUSTED = _EXHAUSTED._replace(
    message="the line is longer than the mixture can go before its pressure is used up",
    mend="raise the inlet pressure, lower the rise, or try other sizes with linegate size",
)


def _severity(table: Table) -> Ints:
    unsolved = np.where(np.isin(table.failure, INFEASIBLE), Severity.FAIL, Severity.NOT_EVALUATED)
    return np.where(table.solved, Severity.PASS, unsolved)


def _in_unsolved_network(table: Table, context: Context) -> RuleColumns:
    """Equipment, like a line, has a law of its own to obey, and so passes where it does."""
    listed = range(len(table)) if table.kind is EQUIPMENT else sorted(table.unsolved)
    rows, notes = np.array(listed, dtype=np.intp), Notes()
    note = [notes.number(table.unsolved.get(row, Note())) for row in listed]
    return context.columns(rows, notes, severity=_severity(table)[rows], note=note)


@built_in(
    SOLVABLE,
    title="The line can pass its flow",
    sentence="Every case must have a steady solution, in the phase that it states.",
    details="It is not evaluated if another check needs an input that is missing, the fluid "
    "changes phase or leaves its equation of state, the pressures reverse the flow, or the "
    "calculation does not converge. In a network it shows on the node that runs short, on nodes "
    "with a min_pressure or set_pressure, and on all equipment.",
    mend="use a larger pipe, raise the inlet pressure or lower the flow",
    needs=nothing,
    on_others=_in_unsolved_network,
    can_be_switched_off=False,
    instead_of_waiver="change the line so that it can pass its flow, or skip it with a reason",
)
def solvable(cases: Cases, context: Context) -> RuleColumns:
    failure, place = cases.solution.failure, cases.solution.failure_position
    notes = Notes()
    numbers = np.zeros(len(Failure), dtype=np.intp)
    is_replay = replays_before("0.2.0")
    for cause, note in (_FAILURE_NOTES | (_NOTES_OF_0_1_0 if is_replay else {})).items():
        numbers[cause] = notes.number(note._replace(mend=note.mend or context.check.mend))
    note_of_row = numbers[failure]
    exhausted = failure == Failure.PRESSURE_EXHAUSTED
    # How far a liquid at its bubble point gets is round-off, which 0.1.0 quoted.
    boils = at_entry = np.zeros_like(exhausted)
    if exhausted.any() and not is_replay:
        boils = exhausted & at_bubble_point(cases.batch) & ~cases.is_two_phase
        note_of_row[exhausted & (cases.batch.vapor_pressure > 0)] = notes.number(_STARTS_TO_FLASH)
        note_of_row[exhausted & cases.is_two_phase] = notes.number(_MIXTURE_EXHAUSTED)
        at_entry = exhausted & leaves_a_vessel(cases.batch) & ((place == 0) | ~cases.has_length)
        note_of_row[at_entry] = notes.number(_AT_ENTRY)
    note_of_row[boils] = notes.number(_AT_BUBBLE_POINT)
    for row, note in cases.unsolved.items():
        note_of_row[row] = notes.number(note)
    causes = [failure == Failure.BEYOND_CHOKE, exhausted & ~boils & ~at_entry]
    asked = np.select(causes, [cases.metric("mass_flow"), cases.length], np.nan)
    possible = np.select(causes, [cases.metric("choked_flow"), place], np.nan)
    # A shortfall is quoted only where both of its figures are known, and show it.
    quoted = asked > possible
    asked, possible = np.where(quoted, asked, np.nan), np.where(quoted, possible, np.nan)
    return context.columns(
        np.arange(len(cases)),
        notes,
        severity=_severity(cases),
        value=asked,
        limit=possible,
        bound=np.where(quoted, UPPER, NO_BOUND),
        margin=margin_of(asked, possible, UPPER),
        position=np.where(cases.has_length & ~cases.solved & ~boils, place, np.nan),
        note=note_of_row,
    )


def _could_choke(cases: Cases) -> Bools:
    expands: Bools = cases.batch.phase != Phase.LIQUID
    return cases.solved & expands & (cases.has_length | cases.solution.choked)


@built_in(
    "not-choked",
    title="The flow is not choked",
    sentence="A gas or a two-phase mixture must not reach its choking velocity in the line.",
    mend="use a larger pipe, or take the pressure down across a valve or an orifice",
    needs=_could_choke,
)
def not_choked(cases: Cases, context: Context) -> RuleColumns:
    rows, notes = np.flatnonzero(context.judged), Notes()
    message = "the flow is choked: the {} reaches its limiting velocity in the line"

    def noted(mend: str) -> Ints:
        gas, mixture = (notes.number(Note(message.format(n), mend)) for n in ("gas", "mixture"))
        return np.where(cases.is_two_phase, mixture, gas)

    choked, note = cases.solution.choked[rows], noted(context.check.mend)
    if not replays_before("0.2.0"):
        note = np.where(cases.between_pressures, noted(CHOKES_AT_ANY_SIZE), note)
    return context.columns(rows, notes, severity=Severity.FAIL * choked, note=note[rows] * choked)
