"""For a line that is fed too much: the bore or the Kv, before or after it, that would pass."""

from collections.abc import Collection
from operator import attrgetter

from checker.judge.columns import Severity
from checker.rules.subjects import EquipmentName
from checker.run.evaluation import Evaluation
from checker.sizing.networks.causes import DOWN, UP, causes_along
from checker.sizing.networks.mender import Aim, menders_of
from checker.sizing.networks.wording import faults_left


def restriction_advice(
    run: Evaluation, blocking: Severity, lines: Collection[int]
) -> dict[int, str]:
    """By index in `design.lines`, for those of `lines` that it mends."""
    advice, severity = {}, run.of_lines.judgement.severity
    indices = {run.design.lines[line].id: line for line in lines}
    for mender in menders_of(run, blocking, attrgetter("for_restrictions")):
        network, present = mender.blocks[0].network, mender.present
        if not any(block.solved.case.equipment for block in mender.blocks) or not present.is_solved:
            continue
        for place, link in enumerate(network.links):
            if link.line not in indices or mender.searcher.is_idle:
                continue
            rows = [case.row for case in run.design.lines[indices[link.line]].cases]
            cases = [
                at for at, row in enumerate(rows) if row is not None and severity[row] >= blocking
            ]
            solved = mender.blocks[cases[0]].solved
            if not ((given := solved.case.network) and solved.solution):
                continue
            ends = given.start.item(place), given.end.item(place)
            inlet, outlet = ends[:: -1 if solved.solution.flow[place] < 0 else 1]
            causes = [causes_along(solved, inlet, UP), causes_along(solved, outlet, DOWN)]
            for mend in mender.by_restriction(causes, Aim(link.line, cases, blocking), (-1, 1)):
                left, item = mend.trial.failing, EquipmentName(network.id, mend.figures["item"])
                if not left & {link.line, item}:
                    after = (
                        f"but {faults_left(left, present.failing, mend.trial.not_evaluated)}"
                        if left
                        else "and nothing then fails"
                    )
                    advice[indices[link.line]] = f"as it is, it passes with {mend.phrase}, {after}"
    return advice
