"""Find one line or item of equipment in a package, and solve and judge it alone."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from checker.problems import BadValueError, Problem
from checker.read.package import Package
from checker.read.suggest import did_you_mean
from checker.result.explanation import CaseExplanation, EquipmentExplanation, Explanation
from checker.result.lines import SubjectResult
from checker.result.run import Result
from checker.result.subjects import equipment_subjects
from checker.rules.subjects import EquipmentName, name_parts
from checker.run.check import read_paths, result_of, units_of
from checker.run.choice import find_line, line_ids, narrowed, unknown_line
from checker.run.evaluation import Evaluation, in_reading_order
from checker.run.gate import open_gate
from checker.run.methods import compare_methods, solved_for
from checker.units.kinds import UnitSystem


def explain(
    name: str,
    paths: Sequence[str] | None,
    packs: Sequence[str] | None = None,
    *,
    waivers: Sequence[str] | None = None,
    as_of: date | None = None,
    case_name: str | None = None,
    units: UnitSystem | None = None,
) -> Explanation | EquipmentExplanation:
    """`name` is an id, network/id, or a part of only one. Raises `BadValueError` if ambiguous."""
    package = read_paths(paths)
    units = units or units_of(package)
    ids, items = line_ids(package), _equipment_names(package)
    subject = _find(name, ids, items)
    if subject is None:
        unknown = unknown_line(name, [*ids, *(item.equipment for item in items)])
        if items:
            unknown = replace(unknown, message=f'there is no line or equipment "{name}"')
        return Explanation(None, (), (*in_reading_order(package.problems), unknown), units)

    gate = open_gate(package, packs, waivers, as_of)
    if isinstance(subject, str):
        package = narrowed(package, {subject})
    else:
        package = narrowed(package, (), {subject.network})
    around = {network.id for spec in package.specs for network in spec.networks}
    bearing = (
        waiver
        for waiver in gate.waivers
        if waiver.subject == subject or name_parts(waiver.subject).get("network", "") in around
    )
    evaluation = Evaluation.of(package, replace(gate, waivers=tuple(bearing)))
    result = result_of(evaluation, units=units)
    # Not those of a whole run, such as that its only line is skipped.
    own = {*package.problems, *gate.problems, *evaluation.design.problems}
    problems = tuple(problem for problem in result.problems if problem.location or problem in own)
    if isinstance(subject, str):
        return _of_line(subject, evaluation, result, case_name, problems)
    return _of_equipment(subject, result, case_name, problems)


def _equipment_names(package: Package) -> list[EquipmentName]:
    networks = (network for spec in package.specs for network in spec.networks)
    names = (EquipmentName(n.id, i.id) for n in networks for i in n.equipment if n.id and i.id)
    return list(dict.fromkeys(names))


def _find(name: str, ids: list[str], items: Sequence[EquipmentName]) -> str | EquipmentName | None:
    """A whole id comes before a part of one, and a line before equipment."""
    if name in ids:
        return name
    wanted, by_name = name.strip().casefold(), {str(item): item for item in items}
    whole = [item for item in items if name in (item.equipment, str(item))] or [
        item for item in items if wanted in (item.equipment.casefold(), str(item).casefold())
    ]
    if len(whole) > 1:
        cause = f'{len(whole):,} items of equipment are called "{name}"'
        raise BadValueError(cause, f"give its network too, as in {whole[0]}")
    if whole:
        return whole[0]
    return find_line(name, ids) or by_name.get(find_line(name, list(by_name)) or "")


def _chosen_cases(subject: SubjectResult, case_name: str | None) -> list[int]:
    names = [case.name for case in subject.cases]
    if case_name is not None and case_name not in names:
        cause = f'{subject.kind} "{subject.name}" has no case "{case_name}"'
        raise BadValueError(cause, did_you_mean(case_name, names))
    return [index for index, known in enumerate(names) if case_name in (None, known)]


def _of_line(
    line_id: str,
    evaluation: Evaluation,
    result: Result,
    case_name: str | None,
    problems: tuple[Problem, ...],
) -> Explanation:
    design = evaluation.design
    found = [index for index, known in enumerate(design.lines) if known.id == line_id]
    line, resolved = result.lines[found[0]], design.lines[found[0]]
    chosen = _chosen_cases(line, case_name)
    # Lines that share an id are an error, and which one was meant is not known.
    calculations = result.calculations([line_id]) if len(found) == 1 else {}

    def explained(index: int) -> CaseExplanation:
        case, row = line.cases[index], resolved.cases[index].row
        if row is None or not calculations:
            return CaseExplanation(case, None, None, ())
        calculation = calculations[line_id, case.name]
        mark = design.facts.network.get(row)
        if (mark and mark.failure) or not design.cases[row].solves:
            return CaseExplanation(case, calculation, None, ())
        methods = compare_methods(design, resolved, row)
        return CaseExplanation(case, calculation, solved_for(design.batch, row), methods)

    others = (
        (found for found in result.all_findings if found.subject.owner) if result.networks else ()
    )
    return Explanation(line, tuple(map(explained, chosen)), problems, result.units, tuple(others))


def _of_equipment(
    name: EquipmentName, result: Result, case_name: str | None, problems: tuple[Problem, ...]
) -> Explanation | EquipmentExplanation:
    key = name.network, name.equipment
    item = next((i for i in equipment_subjects(result.networks) if (i.owner, i.id) == key), None)
    if item is None:  # its kind cannot be read
        return Explanation(None, (), problems, result.units)
    cases = tuple(item.cases[index] for index in _chosen_cases(item, case_name))
    every = result.equipment_calculations(*key)
    calculations = {case.name: every[case.name] for case in cases if case.name in every}
    return EquipmentExplanation(item, cases, calculations, problems, result.units)
