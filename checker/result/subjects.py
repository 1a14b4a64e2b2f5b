"""Every subject of a result, in the one form that outputs list them in."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from types import MappingProxyType

from checker.model.outcomes import Outcome
from checker.result.lazy import LazySequence
from checker.result.lines import Advice, SubjectCase, SubjectResult
from checker.result.networks import EquipmentResult, NetworkCaseResult, NetworkResult, NodeResult
from checker.result.ranking import case_rank, check_rank
from checker.result.run import Result
from checker.rules.subjects import EQUIPMENT, NODE

_Part = NodeResult | EquipmentResult
_Visit = tuple[NetworkCaseResult, _Part]


def all_subjects(result: Result) -> Iterator[SubjectResult]:
    """The lines, then the nodes, then the equipment."""
    yield from result.lines
    yield from node_subjects(result.networks)
    yield from equipment_subjects(result.networks)


def node_subjects(networks: Sequence[NetworkResult]) -> Sequence[SubjectResult]:
    return _subjects(networks, lambda case: case.nodes)


def equipment_subjects(networks: Sequence[NetworkResult]) -> Sequence[SubjectResult]:
    return _subjects(networks, lambda case: case.equipment)


def _subjects(
    networks: Sequence[NetworkResult], parts_of: Callable[[NetworkCaseResult], Sequence[_Part]]
) -> Sequence[SubjectResult]:
    found: list[tuple[NetworkResult, list[_Visit]]] = []
    for network in networks:
        visits: dict[str, list[_Visit]] = {}
        for case in network.cases:
            for part in parts_of(case):
                visits.setdefault(part.id, []).append((case, part))
        found += ((network, own) for own in visits.values())
    return LazySequence(len(found), lambda index: _subject(*found[index]))


def _subject(network: NetworkResult, visits: list[_Visit]) -> SubjectResult:
    cases, part = tuple(_case(*visit) for visit in visits), visits[0][1]
    worst = min(cases, key=case_rank)
    advice: Advice | None
    if isinstance(part, NodeResult):
        kind, description = NODE, {}
        advice = next((at for at in network.node_advice if at.node == part.id), None)
    else:
        kind, description = EQUIPMENT, {"kind": part.kind.value, "from": part.start, "to": part.end}
        advice = next((at for at in network.equipment_advice if at.equipment == part.id), None)
    given = part.id, part.location, MappingProxyType(description), network.atmosphere
    serves = any(isinstance(at, NodeResult) or at.is_in_service for _, at in visits)
    is_idle = worst.outcome is Outcome.PASS and not serves
    return SubjectResult(
        *given, worst.outcome, cases, worst, advice, kind.noun, network.id, is_idle
    )


def _case(case: NetworkCaseResult, part: _Part) -> SubjectCase:
    governing = min(part.checks, key=check_rank, default=None)
    given = case.name, part.location, case.status, part.outcome
    air = ((0.0, part.local_atmosphere),) if part.local_atmosphere else ()
    return SubjectCase(*given, _metrics(part), part.checks, governing, case.reason, air)


def _metrics(part: _Part) -> Mapping[str, float]:
    if isinstance(part, EquipmentResult):
        return part.metrics
    return MappingProxyType({} if part.pressure is None else {"pressure": part.pressure})
