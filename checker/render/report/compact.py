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
from checker.render.report.listing import GAP, margin_bar, set_row, width_of
from checker.result.lines import CaseResult, LineResult
from checker.units.kinds import UnitSystem

_NAME, _WIDEST_NAME, _SHEET = 112, 190, 26
_NO_WIDTH = "\u200b"


class Row(NamedTuple):
    cells: Sequence[str]
    line: str | None = None  # whose sheet it leads to
    stressed: bool = False


class Listing(NamedTuple):
    heads: Sequence[str]
    widths: Sequence[float]
    rows: Sequence[Row]

    def head(self) -> str:
        return "\n".join(set_row([*self.heads, "Sheet"], [*self.widths, _SHEET], bold=True))

    def set(self, row: Row, has_sheet: bool) -> list[str]:
        """With a sheet, the first line is padded up to the place of its number."""
        return set_row([*row.cells, _NO_WIDTH * has_sheet], [*self.widths, _SHEET], row.stressed)


@dataclass(frozen=True)
class Compact:
    units: UnitSystem
    tabled_findings: ClassVar[int] = 50  # the worst keep the table of a small report

    def index(self, lines: Sequence[LineResult]) -> Listing:
        heads = ("Line", "Outcome", "Governing case and rule", "Value, limit and margin", "", "")
        extra = _extra_for(line.id for line in lines)
        widths = (_NAME + extra, 52, 108 - extra / 4, 147 - extra * 3 / 4, -27, 32)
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
            (52, _NAME + extra, 82, 232 - extra),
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
        return Listing(("Status", "Line and case", "Reason"), (70, 134, 274), rows)

    def _index_row(self, line: LineResult) -> Row:
        (case, check), figures = leading(line), Figures(self.units, line.atmosphere)
        brief = overview.line_in_brief(line)
        cells = (
            f"{line.id} {brief}",
            ("FAIL, " if hides_failure(line) else "") + wording.outcome_label(line.outcome),
            f"{case.name}, {check.rule}" if check else case.name,
            figures.finding(check) if check else case.reason or "",
            *(margin_bar(check.margin) if check and check.margin is not None else ("", "")),
        )
        return Row(cells, line.id, stressed=line.outcome is not Outcome.PASS)


def _extra_for(names: Iterable[str]) -> float:
    """How much wider their column must be for names to stay whole, and so be found by a search."""
    widest = max([_NAME, *(width_of(name, bold=True) + GAP + 1 for name in names)])
    return min(widest, _WIDEST_NAME) - _NAME
