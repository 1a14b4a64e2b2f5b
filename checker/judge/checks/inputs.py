"""Whether what a line states is complete, plausible and known to the packs."""

import numpy as np

from checker.judge.checks.check import Context, built_in, nothing
from checker.judge.columns import Note, Notes, RuleColumns, Severity
from checker.judge.gaps import note_on
from checker.judge.judgement import CONFIRMED
from checker.judge.subjects.lines import Cases
from checker.judge.subjects.table import distinct
from checker.model.batch import Ints
from checker.model.gaps import GapState
from checker.properties.grammar import read_name
from checker.read.suggest import nearest
from checker.rules.rule import names_in, plain_name


@built_in(
    CONFIRMED,
    title="The inputs are confirmed",
    sentence="A case must rest on no assumption that the project has not accepted.",
    details="Otherwise it is not evaluated. So is a case that was solved without a value that "
    "could not be used.",
    mend="give the input, or accept the assumption under assume in linegate.yaml",
    needs=nothing,
    can_be_switched_off=False,
    instead_of_waiver="give the input, or accept the assumption under assume in linegate.yaml",
)
def inputs_confirmed(cases: Cases, context: Context) -> RuleColumns:
    """It also names the gaps of a case that was solved without them."""
    notes = Notes()
    if not cases.facts.gaps:
        return context.columns(np.arange(0), notes)
    sets, index = cases.gap_sets
    of_any = [note_on([g for g in gaps if g.state is not GapState.ACCEPTED]) for gaps in sets]
    assumed = [note_on([g for g in gaps if g.state is GapState.ASSUMED]) for gaps in sets]
    note = np.where(
        cases.partial,
        np.array(list(map(notes.number, assumed)))[index],
        np.array(list(map(notes.number, of_any)))[index],
    )
    rows = np.flatnonzero((note > 0) | cases.with_gap(lambda gap: gap.is_assumption))
    severity = Severity.NOT_EVALUATED * (note[rows] > 0)
    return context.columns(rows, notes, severity=severity, note=note[rows])


@built_in(
    "length-known",
    title="The line has a length",
    sentence="A line should have a length; without one it is checked at one condition alone.",
    mend="give the line a length",
    needs=lambda cases: ~cases.partial & ~cases.in_doubt("route"),
)
def length_known(cases: Cases, context: Context) -> RuleColumns:
    message = "the line has no length, so it is checked at its stated condition alone"
    return context.flag(~cases.has_length, Severity.WARN, message)


@built_in(
    "plausible-input",
    title="The inputs are plausible",
    sentence="Every input should be within the range that real plants have.",
    mend="check the value and its unit",
    needs=nothing,
)
def plausible_input(cases: Cases, context: Context) -> RuleColumns:
    notes, note = Notes(), np.zeros(len(cases), dtype=np.intp)
    for row, cautions in cases.facts.cautions.items():
        if cautions:
            note[row] = notes.number(Note("; ".join(cautions), context.check.mend))
    return context.warnings(note, notes)


@built_in(
    "service-known",
    title="The service is known",
    sentence=(
        "A line's service should be one that a loaded pack lists or selects by, so that a "
        "misspelling cannot escape a rule."
    ),
    mend="correct the service, load the pack that knows it, or list it under services in a pack",
    needs=lambda cases: np.array(list(map(bool, cases.facts.service)), dtype=bool),
    reads_services=True,
)
def service_known(cases: Cases, context: Context) -> RuleColumns:
    check, notes = context.check, Notes()
    if check.services is None:  # a broken pack hides which ones are known
        return context.columns(np.arange(0), notes)
    known = {plain_name(name): name for name in check.services}
    services, index = distinct(cases.facts.service)
    numbers = [
        notes.number(_unknown(name, known, check.mend))
        if name and plain_name(name) not in known
        else 0
        for name in services
    ]
    note = np.array(numbers, dtype=np.intp)[index]
    if any(services):
        _weigh_fluid_names(cases, context, note, notes)
    return context.warnings(note, notes)


def _weigh_fluid_names(cases: Cases, context: Context, note: Ints, notes: Notes) -> None:
    """A service that the fluid's name says is no misspelling, and is not overruled in silence."""
    rules = [rule for rule in context.rules.rules if rule.enabled]
    selected = {plain_name(name) for rule in rules for name in names_in(rule.when, "service")}
    pairs, index = distinct(list(zip(cases.facts.fluid, cases.facts.service, strict=True)))
    for at, (names, service) in enumerate(pairs):
        meaning = read_name(names[0]) if names and service else None
        if not (meaning and meaning.service):
            continue
        if plain_name(service) == plain_name(meaning.service):
            note[index == at] = 0
        elif plain_name(meaning.service) in selected:
            message = (
                f'the fluid "{names[0]}" says the service "{meaning.service}", which has its own '
                f'rules, but the line is judged as "{service}"'
            )
            mend = f'give it that service; or, if it is right, write "fluid: {meaning.names[0]}"'
            note[index == at] = notes.number(Note(message, mend))


def _unknown(service: str, known: dict[str, str], mend: str) -> Note:
    message = f'no loaded pack knows the service "{service}"'
    if meant := nearest(service, known.values()):
        return Note(f'{message}: did you mean "{meant}"?', mend)
    return Note(message, mend)
