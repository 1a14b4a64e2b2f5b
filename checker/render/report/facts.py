"""What a line's description says of it, for the head of its sheet on a screen or a terminal."""

from typing import NamedTuple

from checker.render.report.labels import key_in_words
from checker.result.lines import SubjectResult


class Facts(NamedTuple):
    """Each is a label and a text."""

    main: list[tuple[str, str]]
    administrative: list[tuple[str, str]]  # a list's columns that no check reads, such as paint


def facts_of(line: SubjectResult) -> Facts:
    facts = Facts([], [])
    for key, text in line.description.items():
        if text:
            own = facts.administrative if key.startswith("meta.") else facts.main
            own.append((key_in_words(key), text))
    return facts
