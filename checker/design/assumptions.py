"""What stands in for a line list's usual gaps, by the names that a project accepts them by."""

from functools import lru_cache
from operator import attrgetter

from checker.design.case import Case
from checker.design.case_table import CaseTable
from checker.model.gaps import Gap, Gaps, GapState
from checker.units.sizes import standard_sizes

_LARGEST_SMALL_BORE = 1.5  # NPS; piping classes give small pipe a heavier wall
_LARGEST_SCHEDULE_40 = 24

_STAND_INS = {
    "schedule": ("a usual schedule is assumed", "give the schedule, or define the pipe class"),
    "fluid": ("typical properties are assumed", "define the fluid under fluids"),
    "ambient": ("AMB is taken as 20 °C and ATM as 0 barg", "give the value"),
}


def usual_steel_schedule(size: float) -> str:
    """The heavier of those usual for the size: a narrower bore errs towards failing.

    >>> [usual_steel_schedule(size) for size in (1, 4, 30)]
    ['80', '40', 'XS']
    """
    if size <= _LARGEST_SMALL_BORE:
        return "80"
    return "40" if size <= _LARGEST_SCHEDULE_40 and size in standard_sizes("40") else "XS"


@lru_cache(maxsize=4096)
def assumption(key: str, accepted: tuple[str, ...], by: str = "", name: str = "") -> Gap:
    message, mend = _STAND_INS[key]
    message += f' for {by.replace("_", " ")} "{name}"' if name else ""
    if key in accepted:
        return Gap(key, GapState.ACCEPTED, message, "", by, name)
    mend += f"; or accept this in linegate.yaml with assume: [{key}]"
    return Gap(key, GapState.ASSUMED, message, mend, by, name)


def gaps_by_row(cases: CaseTable) -> dict[int, Gaps]:
    typical = cases.part("source").where(attrgetter("typical"))
    rows = sorted({*cases.rows_with("gaps"), *cases.rows_giving("assumed"), *typical})
    return {row: gaps for row in rows if (gaps := gaps_of(cases[row]))}


def gaps_of(case: Case) -> Gaps:
    """Those found in resolving it, and the assumptions that its keys and its fluid bring."""
    declared, gaps = case.keys.values.get("assumed"), case.gaps
    if not (declared or case.source.typical):
        return gaps
    if case.source.typical:
        gaps += (assumption("fluid", case.scope.accepted, "fluid", case.source.names[0]),)
    found = {gap.key for gap in gaps if gap.is_assumption}
    return gaps + tuple(
        assumption(key, case.scope.accepted) for key in declared or () if key not in found
    )
