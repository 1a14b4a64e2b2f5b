"""The long tables of a large package's PDF, as rows for `templates/listing.html`."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from checker.model.outcomes import Outcome
from checker.render import wording
from checker.render.failures import hides_failure, leading
from checker.render.report import overview
from checker.render.report.figures import Figures
from checker.render.report.findings import Entry
from checker.render.report.listing import GAP, margin_bar, set_row
from checker.result.lines import CaseResult, LineResult
from checker.units.kinds import UnitSystem

_NAME, _WIDEST_NAME = 28, 46


class Row(NamedTuple):
    cells: Sequence[str]
    line: str | None = None  # whose sheet it leads to
    stressed: bool = False


class Listing(NamedTuple):
    heads: Sequence[str]
    widths: Sequence[int]
    rows: Sequence[Row]

    def set(self, cells: Sequence[str]) -> list[str]:
        return set_row(cells, self.widths)


@dataclass(frozen=True)
class Compact:
    units: UnitSystem
    tabled_findings: ClassVar[int] = 50  # the worst keep the table of a small report

    def index(self, lines: Sequence[LineResult]) -> Listing:
        heads = ("Line", "Outcome", "Governing case and rule", "Value, limit and margin", "")
        extra = _extra_for(line.id for line in lines)
        widths = (_NAME + extra, 11, 27 - extra // 4, 41 - extra + extra // 4, 11)
        return Listing(heads, widths, [self._index_row(line) for line in lines])

    def findings(self, entries: Sequence[Entry]) -> Listing:
        """Cases of one subject that have the same finding share a row."""
        cases: dict[tuple[str, str | None, Outcome, str, str], list[Entry]] = {}
        for entry in entries:
            check = entry.check
            text = Figures(self.units, entry.atmosphere).finding(check)
            if check.waiver:
                text += f"; {wording.waiver_sentence(check)}"
            key = (entry.name, entry.network, check.outcome, check.rule, text)
            cases.setdefault(key, []).append(entry)
        extra = _extra_for(entry.name for entry in entries)
        mends, rows = self.mends(entries), []
        for (name, network, outcome, rule, text), same in cases.items():
            subject = f"{name} ({same[0].kind} of {network})" if network else name
            notes = (
                text,
                *(f"mend {mends[e.check.mend]}" for e in same if e.check.mend),
                *(f"advice: {e.advice}" for e in same if e.advice),
                f"written at {same[0].location}",
            )
            cells = (
                wording.outcome_label(outcome),
                f"{subject} {', '.join(entry.case for entry in same)}",
                rule,
                "; ".join(dict.fromkeys(notes)),
            )
            rows.append(Row(cells, None if network else name))
        return Listing(
            ("Outcome", "Subject and cases", "Rule", "Finding"),
            (11, _NAME + extra, 20, 59 - extra),
            rows,
        )

    def mends(self, entries: Sequence[Entry]) -> dict[str, int]:
        """Each distinct mend, with its number."""
        distinct = dict.fromkeys(entry.check.mend for entry in entries if entry.check.mend)
        return {mend: number for number, mend in enumerate(distinct, start=1)}

    def unchecked(self, cases: Sequence[tuple[LineResult, CaseResult]]) -> Listing:
        rows = [
            Row(
                (wording.outcome_label(case.outcome), f"{line.id} {case.name}", case.reason or ""),
                line.id,
            )
            for line, case in cases
        ]
        return Listing(("Status", "Line and case", "Reason"), (15, 33, 70), rows)

    def _index_row(self, line: LineResult) -> Row:
        (case, check), figures = leading(line), Figures(self.units, line.atmosphere)
        brief = overview.line_in_brief(line)
        cells = (
            f"{line.id}  {brief}",
            ("FAIL, " if hides_failure(line) else "") + wording.outcome_label(line.outcome),
            f"{case.name}, {check.rule}" if check else case.name,
            figures.finding(check) if check else case.reason or "",
            margin_bar(check.margin) if check and check.margin is not None else "",
        )
        return Row(cells, line.id, stressed=line.outcome is not Outcome.PASS)


def _extra_for(names: Iterable[str]) -> int:
    """How much wider their column must be for names to stay whole, and so be found by a search."""
    return min(max([_NAME, *(len(name) + GAP for name in names)]), _WIDEST_NAME) - _NAME
