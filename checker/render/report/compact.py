"""The long tables of the PDF, as rows for `templates/listing.html`."""

from collections.abc import Iterable, Sequence
from typing import ClassVar, NamedTuple

from checker.frozen import frozen
from checker.model.outcomes import Outcome
from checker.render import wording
from checker.render.failures import hides_failure, indexed, warns_of_length
from checker.render.report import overview
from checker.render.report.figures import Figures
from checker.render.report.findings import Entry
from checker.render.report.listing import GAP, margin_bar, set_row, width_of
from checker.result.lines import CaseResult, LineResult
from checker.result.run import RuleSummary
from checker.units.kinds import UnitSystem

_LEAST_NAME, _NAME, _WIDEST_NAME, _SHEET = 84, 112, 190, 26
_NO_WIDTH = "\u200b"


class Row(NamedTuple):
    cells: Sequence[str]
    line: str | None = None  # whose sheet it leads to
    stressed: bool = False


class Listing(NamedTuple):
    heads: Sequence[str]
    widths: Sequence[float]
    rows: Sequence[Row]
    has_sheets: bool = True

    def head(self) -> str:
        return "\n".join(
            set_row([*self.heads, "Sheet" * self.has_sheets], [*self.widths, _SHEET], bold=True)
        )

    def set(self, row: Row, has_sheet: bool) -> list[str]:
        """With a sheet, the first line is padded up to the place of its number."""
        return set_row([*row.cells, _NO_WIDTH * has_sheet], [*self.widths, _SHEET], row.stressed)


@frozen
class Compact:
    units: UnitSystem
    is_large: bool  # whether a long sheet's tables are listings too
    tabled_findings: ClassVar[int] = 30  # the worst have a roomier table

    def index(self, lines: Sequence[LineResult]) -> Listing:
        heads = ("Line", "Outcome", "Governing case and rule", "Value, limit and margin", "", "")
        extra = _room_for((line.id for line in lines), _NAME) - _NAME
        outcome = 70 if any(line.outcome is Outcome.NOT_EVALUATED for line in lines) else 46
        widths = (_NAME + extra, outcome, 100 - extra / 4, 207 - outcome - extra * 3 / 4, -27, 32)
        return Listing(heads, widths, [self._index_row(line) for line in lines])

    def findings(self, entries: Sequence[Entry]) -> Listing:
        name = _room_for((entry.name for entry in entries), _LEAST_NAME)
        rule = min(_room_for((entry.check.rule for entry in entries), 40), _NAME)
        mends, rows = self.mends(entries), []
        for entry in entries:
            check, extent = entry.check, entry.extent()
            notes = (
                Figures(self.units, entry.atmosphere).finding(check),
                wording.waiver_sentence(check),
                check.mend and f"mend {mends[check.mend]}",
                entry.advice and f"advice: {entry.advice}",
                f"found on {entry.roll()}" if extent else f"{entry.kind} at {entry.location}",
            )
            owner = f" ({entry.kind} of {entry.network})" if entry.network else ""
            cases = ", ".join(each.case for each in (entry, *entry.alike))
            cells = (
                wording.outcome_label(check.outcome),
                f"{extent} alike" if extent else f"{entry.name}{owner} {cases}",
                check.rule,
                "; ".join(filter(None, notes)),
            )
            rows.append(Row(cells, None if entry.network or extent else entry.name))
        return Listing(
            ("Outcome", "Subject and cases", "Rule", "Finding"),
            (52, name, rule, 426 - name - rule),
            rows,
        )

    def mends(self, entries: Sequence[Entry]) -> dict[str, int]:
        """Each distinct mend, with its number."""
        distinct = dict.fromkeys(entry.check.mend for entry in entries if entry.check.mend)
        return {mend: number for number, mend in enumerate(distinct, start=1)}

    def unchecked(self, cases: Sequence[tuple[LineResult, CaseResult]]) -> Listing:
        """Those with the same reason share a row."""
        alike: dict[tuple[str, str], list[tuple[str, str]]] = {}
        for line, case in cases:
            key = wording.outcome_label(case.outcome), case.reason
            alike.setdefault(key, []).append((line.id, case.name))
        rows = [
            Row(
                (status, ", ".join(map(" ".join, own)), reason),
                own[0][0] if len(dict(own)) == 1 else None,
            )
            for (status, reason), own in alike.items()
        ]
        return Listing(("Status", "Line and case", "Reason"), (70, 190, 218), rows)

    def rules(self, rules: Iterable[RuleSummary]) -> Listing:
        rows = [
            Row(
                (
                    f"{rule.id}\n({rule.origin})",
                    (f"{rule.title.rstrip('.')}. " if rule.title else "")
                    + rule.sentence
                    + ("" if rule.enabled else f"\nSwitched off: {rule.reason}"),
                    rule.source or "not given",
                    f"{rule.cases_matched:,}" if rule.enabled else "off",
                )
            )
            for rule in rules
        ]
        heads = ("Rule and origin", "Requirement", "Source", "Cases")
        return Listing(heads, (96, 226, 150, -32), rows, has_sheets=False)

    def _index_row(self, line: LineResult) -> Row:
        (case, check), figures = indexed(line), Figures(self.units, line.atmosphere)
        # A large package has a row for each of thousands of lines, so none is broken without need.
        joint = ", " if self.is_large else "\n"
        finding = figures.finding(check) if check else case.reason
        if check and not self.is_large:
            finding = finding.replace(f" ({figures.margin(check)})", f"\n{figures.margin(check)}")
        cells = (
            joint.join(filter(None, (line.id, overview.line_in_brief(line)))),
            "FAIL, " * hides_failure(line)
            + wording.outcome_label(line.outcome)
            + f"{joint}no\xa0length" * warns_of_length(line.governing),
            f"{case.name}{joint}{check.rule}" if check else case.name,
            finding,
            *(margin_bar(check.margin) if check and check.margin is not None else ("", "")),
        )
        stressed = line.outcome in (Outcome.FAIL, Outcome.WARN) or hides_failure(line)
        return Row(cells, line.id, stressed=stressed)


def _room_for(names: Iterable[str], least: float) -> float:
    """How wide their column must be for names to stay whole, and so be found by a search."""
    widths = (width_of(name, bold=True) + GAP + 1 for name in names)
    return max([least, *(width for width in widths if width <= _WIDEST_NAME)])
