"""Phrases that the terminal and the reports share."""

from functools import partial
from typing import NamedTuple

from checker.model.outcomes import Outcome, Status, WaiverState
from checker.result.lines import Check
from checker.result.networks import NetworkCaseResult, NetworkResult
from checker.result.run import Counts, Tally
from checker.units.display import difference_to_display, format_number, format_quantity
from checker.units.kinds import Kind, UnitSystem

_USUAL_DIGITS, _ALL_DIGITS = 4, 17
# A share of the limit says nothing where the zero is arbitrary (a level, a head, decibels), and
# confuses where the value is itself a share.
_BY_DIFFERENCE = frozenset(
    {
        Kind.PRESSURE,
        Kind.ABSOLUTE_PRESSURE,
        Kind.TEMPERATURE,
        Kind.TEMPERATURE_DIFFERENCE,
        Kind.LENGTH,
        Kind.FRACTION,
        Kind.NUMBER,
    }
)


class Margin(NamedTuple):
    """The room between a value and its limit, as it is shown."""

    number: float  # negative beyond the limit
    unit: str  # "%" for a share of the limit


_margin = partial(tuple.__new__, Margin)  # in a third of the time, for every check of a report


class CheckFigures(NamedTuple):
    """A check's numbers with their units; empty where it has none."""

    value: str
    limit: str
    warn_limit: str


def outcome_label(outcome: Outcome | None, is_idle: bool = False) -> str:
    if is_idle:
        return "NOT IN SERVICE"
    return "SKIPPED" if outcome is None else outcome.upper().replace("-", " ")


def check_figures(check: Check, units: UnitSystem, atmosphere: float) -> CheckFigures:
    """With enough digits that a value beyond a limit never reads as equal to it."""
    kind = check.kind or Kind.NUMBER
    atmosphere = check.local_atmosphere or atmosphere
    numbers = (check.value, check.limit, check.warn_limit)
    for digits in range(_USUAL_DIGITS, _ALL_DIGITS + 1):
        figures = CheckFigures._make(
            "" if number is None else format_quantity(number, kind, units, atmosphere, digits)
            for number in numbers
        )
        if check.outcome is Outcome.PASS or all(
            limit == check.value or text != figures.value
            for limit, text in zip(numbers[1:], figures[1:], strict=True)
        ):
            break
    return figures


def margin_figure(check: Check, units: UnitSystem) -> Margin | None:
    """A share of the limit where that means something, as for a velocity; else a difference."""
    value, limit, share, kind = check.value, check.limit, check.margin, check.kind or Kind.NUMBER
    if value is None or limit is None:
        return None if share is None else Margin(100 * share, "%")
    if share is None and (limit != 0 or check.outcome is Outcome.NOT_EVALUATED):
        return None
    is_reserve = check.bound == "min" and kind is Kind.PRESSURE_DIFFERENCE
    if share is not None and kind not in _BY_DIFFERENCE and not is_reserve and value >= 0 < limit:
        return _margin((100 * share, "%"))
    room = 0.0 if share == 0 else value - limit if check.bound == "min" else limit - value
    return _margin(difference_to_display(room, kind, units))


def margin_phrase(check: Check, units: UnitSystem) -> str:
    """Such as "37% over", "0.62 bar over" or "1.2 m to spare"; empty without a margin."""
    margin = margin_figure(check, units)
    if margin is None:
        return ""
    if margin.number == 0:
        return "at the limit"
    size = abs(margin.number)
    side = "to spare" if margin.number > 0 else "under" if check.bound == "min" else "over"
    if margin.unit != "%":
        number = format_number(size, 3)
        unit = "point" if (number, margin.unit) == ("1", "points") else margin.unit
        if side == "over" and (check.rule, check.kind) == ("solvable", Kind.LENGTH):
            side = "too long"  # for its liquid to reach the end
        return f"{number} {unit} {side}" if unit else f"{number} {side}"
    if margin.number > 100:  # many times a small minimum, where the figure would only distract
        return ">100% to spare"
    return f"{format_number(size, 2) if size >= 0.01 else '<0.01'}% {side}"


def check_sentence(check: Check, units: UnitSystem, atmosphere: float) -> str:
    """Such as "41.2 ft/s, limit 30 ft/s (37% over)"; empty for a check with no numbers."""
    value, limit, warn_limit = check_figures(check, units, atmosphere)
    parts = [value]
    only_warns = check.warn_limit == check.limit
    if warn_limit and (only_warns or check.outcome is Outcome.WARN):
        parts.append(f"warns {'below' if check.bound == 'min' else 'above'} {warn_limit}")
    if limit and not only_warns:
        parts.append(f"{'minimum' if check.bound == 'min' else 'limit'} {limit}")
    sentence = ", ".join(filter(None, parts))
    if margin := margin_phrase(check, units):
        sentence += f" ({margin})"
    if check.position is None:
        return sentence
    place = f"at {format_quantity(check.position, Kind.LENGTH, units)} from the inlet"
    return f"{sentence}, {place}" if sentence else place


def waiver_sentence(check: Check, longest_reason: int | None = None) -> str:
    """The terms of the check's waiver, or why it does not hold; empty if it has none."""
    waiver = check.waiver
    if waiver is None:
        return ""
    if waiver.state is WaiverState.APPLIED:
        extent = f" up to {waiver.accepted_text}" if waiver.accepted_text else ""
        if check.bound == "min":
            extent = f" down to {waiver.accepted_text}"
        terms = f"approved by {waiver.approved_by}, expires {waiver.expires}"
        reason = waiver.reason.removesuffix(".")
        if longest_reason is not None and len(reason) > longest_reason:
            reason = f"{reason[:longest_reason].rstrip()}…"
        return f"waived{extent}: {reason} ({terms})"
    causes = {
        WaiverState.EXPIRED: f"expired on {waiver.expires}",
        WaiverState.EXCEEDED: f"accepts no worse than {waiver.accepted_text}",
        WaiverState.UNDATED: "cannot hold in a run that has no date",
    }
    return f"not waived: its waiver {causes[waiver.state]}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"


def counts_sentence(counts: Counts) -> str:
    """Such as "12 lines (21 cases): 10 passed, 1 failed, 1 skipped"."""
    if not (counts.lines or counts.equipment):
        return "no lines"
    parts = []
    if counts.lines:
        subject = f"{counted(counts.lines, 'line')} ({counted(counts.cases, 'case')})"
        parts.append((subject, _tally(counts, {"skipped": counts.skipped})))
    if nodes := counts.nodes:
        subject = f"{counted(nodes.nodes, 'node')} in {counted(nodes.networks, 'network')}"
        parts.append((subject, _tally(nodes, {"with no check": nodes.without_checks})))
    if items := counts.equipment:
        subject = f"{counted(items.items, 'item')} of equipment"
        others = {"not in service": items.not_in_service, "skipped": items.without_checks}
        parts.append((subject, _tally(items, others)))
    return "; ".join(": ".join(filter(None, part)) for part in parts)


def _tally(counts: Tally, others: dict[str, int]) -> str:
    outcomes = {
        "passed": counts.passed,
        "with warnings": counts.warned,
        "failed": counts.failed,
        "waived": counts.waived,
        "not evaluated": counts.not_evaluated,
        **others,
    }
    return ", ".join(f"{number:,} {words}" for words, number in outcomes.items() if number)


def network_sentence(
    network: NetworkResult, case: NetworkCaseResult, units: UnitSystem, *, brief: bool = False
) -> str:
    """What became of one case, with the two ends of its governing path."""
    if case.status is not Status.SOLVED:
        return ": ".join(filter(None, (case.status.replace("-", " "), case.reason)))
    sentence = "solved" if brief else f"solved with {case.junctions} junctions"
    if not case.path:
        return sentence
    start, end = (
        f"{format_quantity(point.pressure, Kind.PRESSURE, units, air)} at {point.node}"
        for point in (case.path[0], case.path[-1])
        for air in [point.local_atmosphere or network.atmosphere]
    )
    return f"{sentence}{':' if brief else '; the governing path runs'} from {start} to {end}"
