"""The line index as data, which `templates/line_index.js` filters, sorts and draws."""

import math
import sys
from typing import NamedTuple
from urllib.parse import quote

from checker.model.outcomes import Outcome
from checker.render import wording
from checker.render.failures import failures_first, hides_failure, indexed, warns_of_length
from checker.render.report.figures import Figures
from checker.result.lines import LineResult
from checker.units.kinds import UnitSystem


class IndexRow(NamedTuple):
    id: str
    link: str  # by id, not by place, so that it holds for the next revision too
    outcome: str
    hides_failure: bool
    caveat: str  # why its outcome is worse than that of the check shown
    severity: int  # least for the worst
    service: str
    fluid: str
    case: str
    rule: str
    value: str
    limits: tuple[str, ...]
    remark: str  # stands in for the figures of a check that has no margin
    margin: float | None  # to sort by: least of all for a failure that has none
    margin_phrase: str
    rules: list[str]  # the one that governs, and those that gave a finding
    text: str  # what else a search looks through


def index_row(line: LineResult, units: UnitSystem) -> IndexRow:
    figures, (case, check) = Figures(units, line.atmosphere), indexed(line)
    description = dict(line.description.items())
    passed = Outcome.PASS
    troubled = [each for each in line.cases if each.outcome is not passed]
    found = [c for each in troubled for c in each.checks if c.outcome is not passed]
    _, severity, margin = failures_first(line)
    value = remark = phrase = ""
    limits: tuple[str, ...] = ()
    if check and check.margin is not None:
        value, limits = figures.value(check), figures.limits(check)
        phrase = figures.margin(check)
    else:
        remark = figures.finding(check) if check else case.reason
        if line.advice and line.outcome is Outcome.NOT_EVALUATED:
            remark += f"; {line.advice.message}"
    service, fluid = description.pop("service", ""), description.pop("fluid", "")
    texts = list(description.values())
    for each in line.cases:
        texts += each.name, each.reason
    for finding in found:
        texts += finding.message, wording.waiver_sentence(finding)
    texts.append(line.location.file)
    return IndexRow(
        id=line.id,
        link="#line=" + quote(line.id, safe="", errors="surrogatepass"),
        outcome=line.outcome or "skipped",
        hides_failure=hides_failure(line),
        caveat="no length" if warns_of_length(line.governing) else "",
        severity=severity,
        service=service,
        fluid=fluid,
        case=case.name,
        rule=check.rule if check else "",
        value=value,
        limits=limits,
        remark=remark,
        margin=max(margin, -sys.float_info.max) if margin < math.inf else None,
        margin_phrase=phrase,
        rules=list({c.rule: None for c in (check, *found) if c}),
        text="\n".join(dict.fromkeys(filter(None, texts))),
    )
