"""What a run did not check, in a few sentences for the terminal, a summary and page one."""

from collections.abc import Sequence

from checker.model.outcomes import Status
from checker.read.ledger import Fate, InputPart, Omission
from checker.read.line_lists.use import BUILT_IDS
from checker.render.wording import counted
from checker.result.run import Result, RuleSummary
from checker.rules.rule import shipped_origins

_SKIPPED, _STRUCK_OUT = "Skipped, as the input says", "Deleted or reserved in the list"
_HEADINGS = {
    Fate.BLOCKING: "Unused, and could change the verdict",
    Fate.DOUBTFUL: "Unused, with a warning",
    Fate.TO_CONFIRM: "Left for you to confirm",
    Fate.NOT_STATED: "No limit given",
    Fate.AT_REST: "Closed or cut off, so judged only at rest",
    Fate.SET_ASIDE: "Set aside by the project",
    Fate.NO_BEARING: "Taken to have no bearing",
}
_NOT_EVALUATED, _UNMATCHED = "Not evaluated", "Your rules that matched nothing"
_NO_SERVICE = "No known service, so outside your rules by service"
_WARNED = "Left out, with a warning"
OPENINGS = (
    _NOT_EVALUATED,
    *_HEADINGS.values(),
    _WARNED,
    _SKIPPED,
    _STRUCK_OUT,
    _NO_SERVICE,
    _UNMATCHED,
)
_LONGEST_NAME = 40
_MOST_LINES_LEFT_OUT = 8


def not_checked_sentences(result: Result, most_named: int = 3) -> list[str]:
    """One for each fate, the gravest first. None if all of the input was used."""
    counts = result.counts
    unjudged = [counted(counts.not_evaluated, "line")] if counts.not_evaluated else []
    if counts.equipment and counts.equipment.not_evaluated:
        unjudged.append(f"{counted(counts.equipment.not_evaluated, 'item')} of equipment")
    lines = [f"{_NOT_EVALUATED}: {' and '.join(unjudged)}."] if unjudged else []
    return lines + unused_sentences(result, most_named)


def unused_sentences(result: Result, most_named: int) -> list[str]:
    sentences = []
    for heading, entries in by_heading(result.not_checked).items():
        groups = ([entry for entry in entries if entry.part is part] for part in InputPart)
        phrases = [_phrase(group, most_named) for group in groups if group]
        sentences.append(f"{heading}: {'; '.join(phrases)}.")
    if idle := [rule.id for rule in own_unmatched_rules(result)]:
        sentences.append(f"{_UNMATCHED}: {len(idle):,} ({_named(idle, most_named)}).")
    return sentences


def own_unmatched_rules(result: Result) -> list[RuleSummary]:
    """A shipped pack has rules for every kind of line, so that most of them match none."""
    shipped = shipped_origins(file.path for file in result.inputs if file.built_in)
    idle = (rule for rule in result.rules if rule.enabled and not rule.cases_matched)
    own = [rule for rule in idle if rule.origin.partition(", changed by ")[0] not in shipped]
    return [] if result.counts.is_empty else own


def by_heading(entries: Sequence[Omission]) -> dict[str, list[Omission]]:
    """Under the words for why each went unused, the gravest first."""
    found: dict[str, list[Omission]] = {}
    for fate in _HEADINGS:
        for entry in entries:
            if entry.fate is fate:
                found.setdefault(_heading(entry), []).append(entry)
    return found


def unsolved_sentences(result: Result) -> list[str]:
    """Why the counts have more failures than there are findings."""
    return [
        f'Network "{network.id}" has no solution in case "{case.name}", so all of its lines'
        f"{' and equipment' * bool(case.equipment)} count as failed."
        for network in result.networks
        for case in network.cases
        if case.status is Status.INFEASIBLE and len(network.links) + len(case.equipment) > 1
    ]


def built_id_notes(result: Result) -> list[str]:
    """The first note that says so, since such an id is not the one that was typed."""
    return [note for use in result.sheets for note in use.notes if BUILT_IDS in note][:1]


def _heading(entry: Omission) -> str:
    if entry.part is InputPart.CODE:
        return _NO_SERVICE
    if entry.fate is Fate.DOUBTFUL and entry.part is InputPart.CHECK:
        return _WARNED
    if entry.fate is Fate.SET_ASIDE and entry.part is InputPart.CASE:
        return _SKIPPED
    is_row = entry.fate is Fate.SET_ASIDE and entry.part is InputPart.ROW
    return _STRUCK_OUT if is_row and "ignore_rows" not in entry.message else _HEADINGS[entry.fate]


def _phrase(entries: Sequence[Omission], most_named: int) -> str:
    names = [entry.name or entry.location.file for entry in entries]
    if (entries[0].part, entries[0].fate) == (InputPart.ROW, Fate.SET_ASIDE):
        most_named = max(most_named, _MOST_LINES_LEFT_OUT)
    return f"{counted(len(entries), entries[0].part)} ({_named(names, most_named)})"


def _named(names: Sequence[str], most: int) -> str:
    distinct = list(dict.fromkeys(map(_short, names)))
    return ", ".join(distinct[:most] + ["…"] * (len(distinct) > most))


def _short(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
