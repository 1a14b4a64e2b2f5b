"""What cannot be checked now, told apart from what could not be checked at the revision either."""

import re
from collections import Counter
from collections.abc import Iterator

from checker.diff.pairs import Pair, Pairs
from checker.diff.side import Side
from checker.problems import Problem
from checker.read.package import Spec
from checker.read.tree import Mapping
from checker.result.diff import Unchecked

_PLACE = re.compile(r"\S+:\d+:\d+")


def unchecked_cases(pairs: Pairs) -> Iterator[Unchecked]:
    before, after = pairs.before, pairs.after
    for name, old, new in sorted(pairs.all, key=_row) if pairs.is_listed_as_read else pairs.all:
        if new and pairs.is_unchecked(after, new):
            is_old = old and pairs.is_unchecked(before, old) and pairs.is_unchanged(name, old, new)
            reason = "its input has errors" if new.row is None else pairs.new.reason(new.row)
            yield Unchecked(name, new.name, reason, new.location, bool(is_old))


def _row(pair: Pair) -> int:
    return (pair.new and pair.new.row) or 0


def new_problems(before: Side, after: Side, severity: str) -> list[Problem]:
    """An error that may hide lines counts as new however old it is: nothing shows them."""
    known = Counter(_gist(problem) for problem in before.problems)
    open_files = {spec.path for spec in after.package.specs if _has_parts(spec)}
    open_files |= {file.path for file in after.gate.inputs if file.role == "waivers"}
    found = []
    for problem in after.problems:
        if problem.severity != severity:
            continue
        known[_gist(problem)] -= 1
        is_bounded = problem.location is not None and (
            problem.location.file in open_files or _is_in_definition(problem, after)
        )
        if known[_gist(problem)] < 0 or (severity == "error" and not is_bounded):
            found.append(problem)
    return found


def _has_parts(spec: Spec) -> bool:
    return bool(spec.lines or any(net.lines or net.equipment for net in spec.networks))


def _gist(problem: Problem) -> tuple[str, str]:
    return problem.severity, _PLACE.sub("", problem.message)


def _is_in_definition(problem: Problem, side: Side) -> bool:
    """Whether it is in a fluid or a pipe class of the project, which stops only their users."""
    tree, place = side.package.project_node, problem.location
    sections = (tree.get(key) for key in ("fluids", "pipe_classes") if tree)
    spans = (section.location() for section in sections if isinstance(section, Mapping))
    return place is not None and any(
        span.file == place.file
        and (span.line, span.column)
        <= (place.line, place.column)
        < (span.end_line or 0, span.end_column or 0)
        for span in spans
    )
