"""A fault in the input, for a terminal."""

import re

from checker.model.outcomes import Verdict
from checker.problems import Problem
from checker.render.terminal.safe_text import indented, visible

_TO_PASTE = re.compile(r".*\n((exclude|sheets:\n  ignore): \[.*\]|sheets:\n  join:\n    - \{.*\})")


def problem_text(problem: Problem) -> str:
    place = visible(str(problem.location)) if problem.location else "linegate"
    # A file's name must not pass for a log command or for the verdict.
    if not re.match(r"[\w./]", place) or place.startswith(tuple(Verdict.__members__)):
        place = f"./{place}"
    heading = f"{place}: {problem.severity}: {visible(problem.message)}"
    is_of_sheet = problem.location and problem.location.sheet is not None
    if (is_of_sheet and "\n" in problem.mend) or _TO_PASTE.fullmatch(problem.mend):
        # Lines for linegate.yaml keep their own indentation, so that they can be pasted.
        advice, *lines = problem.mend.split("\n")
        shown = (
            indented(line) if line.lstrip().startswith(":") else visible(line) for line in lines
        )
        return "\n".join((heading, indented(advice), *shown))
    return f"{heading}\n{indented(problem.mend)}" if problem.mend else heading
