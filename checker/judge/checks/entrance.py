"""Whether a line with an entrance pays for the speed that its fluid gains there."""

import numpy as np

from checker.judge.checks.check import Context, built_in
from checker.judge.columns import UPPER, Note, Notes, RuleColumns, Severity
from checker.judge.comparison import is_beyond, margin_of
from checker.judge.subjects.lines import Cases
from checker.model.batch import Bools
from checker.releases.corrections import Correction
from checker.units.kinds import Kind

_WARN_LIMIT, _LIMIT = 0.02, 0.1
_MESSAGE = (
    "the line has an entrance but no vessel, so the drop leaves out the velocity head that the "
    "fluid gains there"
)
_MEND_IN_NETWORK = "give the node that feeds it vessel: true, or else remove the entrance"


def _a_solved_entrance(cases: Cases) -> Bools:
    found = np.zeros(len(cases), dtype=bool)
    found[list(cases.facts.bare_entrances)] = True
    return found & cases.solved


@built_in(
    "entrance-in-model",
    title="An entrance's velocity head is counted",
    sentence=(
        "On a line with an entrance, and with no vessel or exit, the velocity head at the inlet "
        "must be a small part of the drop."
    ),
    details="It warns above 2% of the drop, and is not evaluated above 10%.",
    source="linegate's own limits, from Bernoulli's equation",
    mend="add inlet_at: vessel; or, if the inlet pressure is inside the pipe, remove the entrance",
    kind=Kind.FRACTION,
    needs=_a_solved_entrance,
    is_about_flow=True,
    corrects=Correction.VESSEL_ENDS,
)
def entrance_in_model(cases: Cases, context: Context) -> RuleColumns:
    rows, notes = np.flatnonzero(context.judged), Notes()
    marks = [cases.facts.network.get(row) for row in rows.tolist()]
    in_network = np.array([mark is not None for mark in marks], dtype=bool)
    head = cases.metric("inlet_density")[rows] * cases.metric("inlet_velocity")[rows] ** 2 / 2
    drop = cases.metric("pressure_drop")[rows]
    losses = np.abs(drop - cases.metric("static_drop")[rows])
    # A flow that is solved rests on the losses alone, and a fall may cancel them in the drop.
    is_driven = np.isnan(cases.batch.flow[rows]) | in_network
    drop = np.where(is_driven, losses, np.maximum(np.abs(drop), losses))
    share = np.divide(head, drop, out=np.sign(head), where=drop > 0)
    # Another line's exit may be meant to stand for this head.
    limit = np.array([np.nan if mark and mark.has_exits else _LIMIT for mark in marks])
    doubtful = is_beyond(share, np.array(_WARN_LIMIT), UPPER)
    severities = [Severity.NOT_EVALUATED, Severity.WARN]
    own, of_network = (
        notes.number(Note(_MESSAGE, mend)) for mend in (context.check.mend, _MEND_IN_NETWORK)
    )
    return context.columns(
        rows,
        notes,
        severity=np.select([is_beyond(share, limit, UPPER), doubtful], severities, Severity.PASS),
        value=share,
        limit=limit,
        warn_limit=_WARN_LIMIT,
        bound=UPPER,
        margin=margin_of(share, limit, UPPER),
        note=np.where(in_network, of_network, own) * doubtful,
    )
