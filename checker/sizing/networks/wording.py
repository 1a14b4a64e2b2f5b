"""Advice for a line of a network, which says how far it holds."""

from collections.abc import Set

from checker.design.case import Case
from checker.releases.earlier import replays_before
from checker.result.lines import Advice
from checker.rules.subjects import Subject, name_parts
from checker.sizing.networks.search import Search
from checker.sizing.wording import assumed_schedule, size_phrase

_MOST_NAMED = 3


def network_advice(
    case: Case, network: str, search: Search, failing_now: Set[Subject], sizes_alone: list[float]
) -> Advice:
    """`sizes_alone` are those that pass with the line's flow held as it is."""
    size, name = search.best, f'network "{network}"'
    if size is None and search.is_finished:
        message = f"no size of this line alone helps in {name}"
        return Advice(None, None, message, whole_network=False)
    if size is None:
        return _unchecked(case, name, [at for at in sizes_alone if at not in search.tried])
    verdict, schedule = search.tried[size], assumed_schedule(case, size)
    phrase = size_phrase(case, [size], schedule)
    if verdict.clears:
        message = f"passes {phrase}, and nothing then fails in the whole of {name}"
    else:
        faults = faults_left(verdict.others, failing_now, verdict.unjudged)
        message = f"this line passes {phrase}, but {name} does not: {faults}"
    if not search.is_finished:
        message += " (not every size was tried)"
    return Advice(size, None, message, schedule, whole_network=verdict.clears)


def faults_left(failing: Set[Subject], failing_now: Set[Subject], unjudged: Set[Subject]) -> str:
    """`unjudged` are those that are not evaluated, and so cannot be said to fail."""
    fail = failing if replays_before("0.2.0") else failing - unjudged
    parts = (
        (fail - failing_now, "newly fails", "newly fail"),
        (fail & failing_now, "still fails", "still fail"),
        (failing - fail, "is not evaluated", "are not evaluated"),
    )
    return "; ".join(_listed(*part) for part in parts if part[0])


def _unchecked(case: Case, name: str, sizes: list[float]) -> Advice:
    mend = "use linegate size on this line"
    if not sizes:
        message = f"no size was found, but sizes were not checked in {name}: {mend}"
        return Advice(None, None, message, whole_network=False)
    schedule = assumed_schedule(case, sizes[0])
    phrase = size_phrase(case, sizes[:1], schedule)
    message = f"taken alone it passes {phrase}, but that was not checked in {name}: {mend}"
    return Advice(sizes[0], None, message, schedule, whole_network=False)


def _listed(subjects: Set[Subject], of_one: str, of_several: str) -> str:
    names = sorted('{} "{}"'.format(*name_parts(subject).popitem()) for subject in subjects)
    more = len(names) - _MOST_NAMED
    listed = ", ".join(names[:_MOST_NAMED]) + (f" and {more:,} more" if more > 0 else "")
    return f"{listed} {of_several if len(names) > 1 else of_one}"
