"""Advice for an item of equipment, which says what each mend leaves."""

from collections.abc import Iterator, Sequence, Set
from typing import Any

from checker.judge.columns import Severity
from checker.judge.judgement import SOLVABLE
from checker.result.node_advice import EquipmentAdvice
from checker.rules.subjects import EquipmentName
from checker.sizing.networks.mender import Mend
from checker.sizing.networks.searcher import Fault, Searcher, Trial, mended
from checker.sizing.networks.wording import faults_left

SHUTOFF = "shutoff-pressure"
_PASSES = "passes"


def equipment_advice(
    item: EquipmentName,
    mends: Sequence[Mend],
    remarks: Sequence[str],
    searcher: Searcher,
    fails: bool,
) -> EquipmentAdvice | None:
    """None if it only warns, and nothing was found to say."""
    present, name = searcher.present, f'network "{item.network}"'
    mends = _best(item, mends, present, fails)
    clears = bool(mends) and not any(mend.trial.failing for mend in mends)
    groups: dict[str, list[str]] = {}
    figures: dict[str, Any] = {"size": None, "max_flow": None, "equipment": item.equipment}
    cured = {_what_passes(item, mend.trial, present) for mend in mends}
    is_in_parts = len(cured) > 1 and _PASSES not in cured
    # Each fault then has its own sentence, so the others need not repeat it.
    told = {at for mend in mends if is_in_parts for at in _gone(item, mend.trial, present)}
    for mend in mends:
        left = "; ".join(_left(item, mend.trial, present, told))
        phrase = f"{mend.phrase}, but {left}" if left else mend.phrase
        groups.setdefault(_what_passes(item, mend.trial, present), []).append(phrase)
    for mend in reversed(mends):
        figures |= mend.figures
    parts = [f"{what} with {_either(ways)}" for what, ways in groups.items()]
    if is_in_parts:
        each = (
            f"For {what.rpartition(' ')[0]}: {_either(ways, '')}" for what, ways in groups.items()
        )
        parts = [". ".join(("it needs more than one change", *each))]
    if clears:
        parts.append(f"nothing then fails in the whole of {name}")
    parts = [*remarks, *parts]
    if not (parts or fails):
        return None
    if not parts and searcher.is_cut_short:
        parts = [f"{name} is too large to try every mend: follow the check's own, and check again"]
    elif searcher.is_cut_short:
        parts[-1] += " (the search stopped early, so less may do)"
    message = (
        "; ".join(parts)
        or "no one change to it, to a line or to a pressure was found that mends it"
    )
    return EquipmentAdvice(**figures, message=message, whole_network=clears)


def _either(phrases: Sequence[str], lead: str = "with ") -> str:
    mark = ";" if any(", but " in at for at in phrases) else ","
    return f"{mark} or {lead}".join(phrases)


def _gone(item: EquipmentName, trial: Trial, present: Trial) -> frozenset[Fault]:
    return mended(present.faults(item, Severity.WARN), trial.faults(item, Severity.WARN))


def _best(item: EquipmentName, mends: Sequence[Mend], present: Trial, fails: bool) -> list[Mend]:
    """One that breaks something, or mends only a part, is given only where there is no better."""
    blocking = present.blocking

    def broken(trial: Trial) -> set[str]:
        """The item's own rules. With no solution at present, none is known to be new."""
        new = mended(trial.faults(item, blocking), present.faults(item, blocking))
        is_known = SOLVABLE not in {fault.rule for fault in _gone(item, trial, present)}
        return {fault.rule for fault in new if is_known}

    def is_harmless(trial: Trial) -> bool:
        return trial.failing <= present.failing and not broken(trial)

    def outdoes(one: Trial, other: Trial) -> bool:
        more, less = _gone(item, one, present), _gone(item, other, present)
        if not is_harmless(one) or not more >= less:
            return False
        # One that mends the same failures is another way, even if it leaves a warning.
        is_same = all(fault.severity < blocking for fault in more - less)
        return not is_harmless(other) or not (is_same and (more == less or fails))

    mends = [mend for mend in mends if _what_passes(item, mend.trial, present)]
    # A stronger pump may well need stronger lines. Any other new fault of its own is no mend.
    mends = [mend for mend in mends if broken(mend.trial) <= {SHUTOFF}]
    if fails:  # its warnings can wait
        gravest = max(
            at.severity for at in present.faults(item, blocking) if at.severity <= Severity.FAIL
        )
        mends = [
            mend
            for mend in mends
            if any(at.severity == gravest for at in _gone(item, mend.trial, present))
        ]
    else:
        mends = [mend for mend in mends if is_harmless(mend.trial)]
    return [one for one in mends if not any(outdoes(at.trial, one.trial) for at in mends)]


def _what_passes(item: EquipmentName, trial: Trial, present: Trial) -> str:
    """Empty if no rule then passes in every case."""
    least = present.blocking if item in present.failing else Severity.WARN
    if not trial.faults(item, least):
        return _PASSES
    gone = _gone(item, trial, present)
    rules = {at.rule for at in gone} - {at.rule for at in trial.faults(item, Severity.WARN)}
    return f"{_listed(rules)} pass{'es' * (len(rules) == 1)}" if rules else ""


def _left(item: EquipmentName, trial: Trial, present: Trial, told: Set[Fault]) -> Iterator[str]:
    faults = mended(trial.faults(item, Severity.WARN), frozenset(told))
    verbs = (
        (Severity.NOT_EVALUATED, "is not evaluated on"),
        (Severity.FAIL, "fails"),
        (Severity.WARN, "warns on"),
    )
    own = [
        f"{verb} {_listed(rules)}"
        for severity, verb in verbs
        if (rules := {at.rule for at in faults if at.severity == severity})
    ]
    if own:
        yield f"it then {' and '.join(own)}".replace("it then is", "it is then")
    if others := trial.failing - {item}:
        yield faults_left(others, present.failing, trial.not_evaluated)


def _listed(rules: Set[str]) -> str:
    *others, last = sorted(rules)
    return f"{', '.join(others)} and {last}" if others else last
