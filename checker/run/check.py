"""Read, resolve, solve and judge a design package."""

import os
from collections.abc import Container, Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime
from functools import partial
from pathlib import Path
from types import MappingProxyType

from checker.design.design import Design
from checker.judge.columns import Severity
from checker.judge.judgement import Judgement
from checker.problems import BadValueError, Problem
from checker.progress import stage
from checker.read.discovery import absolute
from checker.read.document import Input, noting_readings
from checker.read.package import Package, read_package
from checker.read.spec import is_in_us_units
from checker.read.yaml.parse import gc_paused
from checker.releases.earlier import replays_before
from checker.releases.versions import Versions
from checker.result.calculation import Calculation, EquipmentCalculation
from checker.result.lines import Advice
from checker.result.networks import NetworkResult
from checker.result.provenance import Provenance
from checker.result.run import CaseKey, InputFile, Request, Result, RuleSummary
from checker.result.subjects import equipment_subjects, node_subjects
from checker.rules.rule import Rule
from checker.rules.subjects import EQUIPMENT, LINE, NODE
from checker.rules.terms import terms_of
from checker.run.evaluation import Evaluation
from checker.run.gate import open_gate
from checker.run.networks.results import node_findings
from checker.run.networks.solved import SolvedNetwork
from checker.run.open_gaps import assumed_in, open_gaps
from checker.run.reference_conditions import reference_conditions
from checker.run.replayed_columns import overlooked_failures
from checker.run.subjects import all_findings
from checker.run.verdict import count_subjects, decide, explain_empty_run
from checker.solver.solution import Solution
from checker.units.kinds import UnitSystem


def run_check(
    paths: Sequence[str] | None,
    packs: Sequence[str] | None = None,
    *,
    waivers: Sequence[str] | None = None,
    strict: bool = False,
    as_of: date | None = None,
    units: UnitSystem | None = None,
) -> Result:
    """`paths` of None means the whole project; no `packs` or `units`, the project's."""

    def evaluate() -> Evaluation:
        package = read_paths(paths)
        return Evaluation.of(package, open_gate(package, packs, waivers, as_of))

    with gc_paused(), noting_readings() as readings:
        evaluation = evaluate()
        package = evaluation.package
        if overlooked := overlooked_failures(evaluation, evaluate):
            package = replace(package, problems=(*package.problems, *overlooked))
            evaluation = replace(evaluation, package=package)
        result = result_of(evaluation, strict=strict, units=units)
    checked = {file.path for file in result.inputs}
    others = {file.path: file for file in readings if file.path not in checked}
    return replace(
        result,
        request=Request(
            None if paths is None else tuple(map(_with_folder_mark, paths)),
            tuple(packs or ()),
            tuple(waivers or ()),
        ),
        consulted=tuple(_input_file(replace(file, role="consulted")) for file in others.values()),
        provenance=_provenance(package, paths, result.inputs),
    )


@stage("Solving and judging")
def result_of(run: Evaluation, *, strict: bool = False, units: UnitSystem | None = None) -> Result:
    package, gate, design, subjects = run.package, run.gate, run.design, run.subjects
    judged = replace(run.of_lines, advise=partial(_advice, run, strict))
    counts = count_subjects(subjects, len(run.networks))
    problems = (*run.problems, *explain_empty_run(counts, run.problems, subjects[EQUIPMENT]))
    networks = _with_advice(run, strict)
    listed = [
        (judged.judged, judged.lines),
        (subjects[NODE], node_subjects(networks)),
        (subjects[EQUIPMENT], equipment_subjects(networks)),
    ]
    is_present = {LINE: True, NODE: bool(networks), EQUIPMENT: bool(counts.equipment)}
    gaps = open_gaps(design.facts, judged.judgement)
    return Result(
        verdict=decide(counts, problems, strict=strict),
        strict=strict,
        as_of=gate.as_of,
        units=units or units_of(package),
        project=_title_block(package),
        counts=counts,
        lines=judged.lines,
        findings=judged.findings,
        all_findings=all_findings(listed),
        problems=problems,
        rules=tuple(
            _summary(rule, subjects[rule.applies_to].judgement)
            for rule in gate.rules.rules
            if rule.metric or is_present[rule.applies_to]
        ),
        reference_conditions=(*reference_conditions(design.lines), *assumed_in(gaps)),
        inputs=tuple(map(_input_file, (*package.inputs, *gate.inputs))),
        versions=Versions(),
        calculations=partial(_calculations, design, judged.solution),
        givens=partial(_givens, design, judged.solution),
        equipment_calculations=partial(_equipment_calculations, design, run.solved_networks),
        excluded=package.excluded,
        not_checked=run.ledger,
        gaps=gaps,
        suggests_us_units=units is None and suggests_us_units(package),
        waivers=run.waivers,
        sheets=package.sheets,
        networks=networks,
        node_findings=node_findings(networks, subjects[NODE]),
    )


def read_date(day: date | str) -> date:
    if isinstance(day, date):
        return day.date() if isinstance(day, datetime) else day
    try:
        return date.fromisoformat(day)
    except ValueError:
        mend = "write year, month and day, as in 2027-06-30"
        raise BadValueError(f'the as-of date "{day}" is not a date', mend) from None


def suggests_us_units(package: Package) -> bool:
    return not (package.project and package.project.units) and is_in_us_units(package.specs)


def units_of(package: Package) -> UnitSystem:
    return (package.project.units if package.project else None) or UnitSystem.SI


@stage("Reading")
def read_paths(paths: Sequence[str] | None) -> Package:
    # An unset shell variable, or a glob that matched nothing, must not come to mean this folder.
    if paths is not None and not (paths and all(paths)):
        cause = "a path is empty" if paths else "no path was given"
        mend = "name a spec file, or a folder of them"
        return Package(problems=(Problem(None, f"nothing was checked: {cause}", mend),))
    return read_package([Path(path) for path in paths or ()])


def _input_file(file: Input) -> InputFile:
    return InputFile(file.path, file.role, file.sha256, file.raw, file.built_in, file.edition)


def _with_folder_mark(path: str) -> str:
    return f"{path}/" if os.path.isdir(path) else path  # noqa: PTH112


def _provenance(
    package: Package, paths: Sequence[str] | None, inputs: Sequence[InputFile]
) -> Provenance:
    working = Path.cwd()
    named = [absolute(Path(path)) for path in paths or () if path]
    folders = [path if os.path.isdir(path) else path.parent for path in named]  # noqa: PTH112
    folder = package.project_folder or (folders[0] if folders else working)
    contents = {file.path: file.raw for file in inputs if not file.built_in}
    whole = folder if package.project and package.project.specs else working
    return Provenance(working, folder, contents, tuple(named or [whole]))


def _title_block(package: Package) -> Mapping[str, str]:
    block = package.project.project if package.project else None
    return MappingProxyType({key: text for key, text in block or () if text is not None})


def _summary(rule: Rule, judgement: Judgement) -> RuleSummary:
    columns = judgement.rules.get(rule.id)
    return RuleSummary(
        id=rule.id,
        title=rule.title,
        sentence=rule.sentence,
        source=rule.source,
        origin=rule.origin,
        metric=rule.metric,
        enabled=rule.enabled,
        reason=rule.reason,
        cases_matched=len(columns.rows) if columns else 0,
        terms=terms_of(rule),
        cases_judged=int((columns.severity != Severity.NOT_EVALUATED).sum()) if columns else 0,
    )


@stage("Finding sizes that pass")
def _advice(run: Evaluation, strict: bool, only: Container[int] | None) -> Mapping[int, Advice]:
    from checker.sizing.lines import advise

    return advise(run, strict=strict, only=only)


def _with_advice(run: Evaluation, strict: bool) -> tuple[NetworkResult, ...]:
    of_nodes, of_items = (run.subjects[kind].findings for kind in (NODE, EQUIPMENT))
    if not (of_nodes or of_items) or replays_before("0.2.0"):
        return run.networks
    from checker.sizing.lines import advise_on_equipment, advise_on_nodes

    nodes = advise_on_nodes(run, strict=strict) if of_nodes else {}
    items = advise_on_equipment(run, strict=strict) if of_items else {}
    return tuple(
        replace(
            at,
            node_advice=tuple(nodes[name] for name in nodes if name.network == at.id),
            equipment_advice=tuple(items[name] for name in items if name.network == at.id),
        )
        for at in run.networks
    )


def _givens(design: Design, solution: Solution, index: int) -> Mapping[str, Calculation]:
    from checker.calculation.givens import line_givens

    return line_givens(design, solution, design.lines[index])


def _calculations(
    design: Design,
    solution: Solution,
    line_ids: Sequence[str],
    curved: Container[CaseKey] | None = None,
) -> Mapping[CaseKey, Calculation]:
    from checker.calculation.sheets import calculations

    return calculations(design, solution, line_ids, curved)


def _equipment_calculations(
    design: Design, networks: Sequence[SolvedNetwork], network_id: str, item_id: str
) -> Mapping[str, EquipmentCalculation]:
    from checker.calculation.equipment.sheets import calculation_of

    return {
        solved.case.name: calculation_of(
            design, network, solved.case, solved.solution, solved.atmospheres, place
        )
        for network, cases in networks
        if network.id == network_id
        for solved in cases
        for place, item in enumerate(solved.case.equipment)
        if item.id == item_id and item.given
    }
