"""What became of a waiver."""

from datetime import date

from checker.frozen import frozen
from checker.model.outcomes import WaiverState
from checker.problems import Location
from checker.rules.subjects import EquipmentName, NodeName, Subject


@frozen(slots=True)
class WaiverResult:
    line: str  # empty if it is for a node or for equipment
    rule: str
    cases: tuple[str, ...]  # empty for all
    accepted: float | None  # SI and absolute; None without a limit, or if line or rule is unknown
    accepted_text: str  # as typed
    reason: str
    approved_by: str
    expires: date
    location: Location
    state: WaiverState  # on a check, for that check; in a run's list, over all of them
    remark: str = ""  # why it is in that state
    node: NodeName | None = None
    equipment: EquipmentName | None = None

    @property
    def subject(self) -> Subject:
        return self.node or self.equipment or self.line
