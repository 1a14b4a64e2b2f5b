"""The gaps of a run, each once."""

from collections.abc import Callable, Iterator, Sequence

from checker.design.design import Facts
from checker.judge.columns import Severity
from checker.judge.gaps import WALL
from checker.judge.judgement import CONFIRMED, SOLVABLE, Judgement
from checker.model.gaps import Gap, GapState
from checker.result.run import OpenGap


def open_gaps(facts: Facts, judgement: Judgement) -> tuple[OpenGap, ...]:
    """Bad cells of one key count as one gap, which has the words of the first."""
    first: dict[tuple[str, ...], Gap] = {}
    rows: dict[Gap, list[int]] = {}
    for row, gaps in facts.gaps.items():
        for gap in () if row in facts.skips else gaps:
            alike = first.setdefault((gap.key, gap.state, gap.by, gap.name), gap)
            rows.setdefault(alike, []).append(row)
    if not rows:
        return ()
    holds_back = _holding_back(judgement)
    found = (
        OpenGap(
            gap,
            tuple(dict.fromkeys(facts.line[row] for row in own)),
            len({facts.line[r] for r in own if holds_back(gap, r)}),
            facts.location[own[0]],
        )
        for gap, own in rows.items()
    )
    return tuple(sorted(found, key=lambda one: (-one.held_back, -len(one.lines))))


def _holding_back(judgement: Judgement) -> Callable[[Gap, int], bool]:
    """A case that was not solved may have gaps which none of its checks needs filled."""
    is_held = (judgement.severity == Severity.NOT_EVALUATED).tolist()
    is_partial = judgement.table.partial.tolist()
    lacks, assumes, walls = (_unjudged(judgement, rule) for rule in (SOLVABLE, CONFIRMED, WALL))

    def holds_back(gap: Gap, row: int) -> bool:
        if not is_held[row] or gap.state is GapState.ACCEPTED:
            return False
        if not is_partial[row]:
            return True
        if not gap.is_assumption:
            return row in lacks
        return gap.message in assumes.get(row, "") or (gap.key == "schedule" and row in walls)

    return holds_back


def _unjudged(judgement: Judgement, rule: str) -> dict[int, str]:
    """The rows that a check could not evaluate, each with its message."""
    columns = judgement.rules.get(rule)
    if columns is None:
        return {}
    own = columns.only(columns.severity == Severity.NOT_EVALUATED)
    messages = (own.notes[note].message for note in own.note.tolist())
    return dict(zip(own.rows.tolist(), messages, strict=True))


def assumed_in(gaps: Sequence[OpenGap]) -> Iterator[str]:
    """As sentences, for the basis of a report."""
    for one in gaps:
        if one.gap.is_assumption:
            count = f"{len(one.lines):,} line{'s' * (len(one.lines) > 1)}"
            stance = "accepts" if one.gap.state is GapState.ACCEPTED else "has not accepted"
            yield f"On {count}, {one.gap.message}. The project {stance} this."
