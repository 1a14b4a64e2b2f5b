"""Solve a worked example that is a network with equipment, as a spec of it would be solved."""

from collections.abc import Mapping

from checker.problems import Problem
from checker.read.models.fields import FORMAT_VERSION
from checker.read.package import Package
from checker.read.spec import Definitions, read_spec
from checker.read.tree import Source, mapping_node
from checker.rules.rule import RuleSet
from checker.run.evaluation import Evaluation
from checker.run.gate import Gate


def solve_circuit(network: Mapping[str, object]) -> dict[str, float]:
    """The metrics of its first item, and the terms behind them. Raises `ValueError` for none."""
    problems: list[Problem] = []
    content = {"version": FORMAT_VERSION, "networks": [{"id": "example", **network}]}
    spec = read_spec(mapping_node(content, Source("<example>")), Definitions(), problems)
    run = Evaluation.of(Package(specs=(spec,), problems=tuple(problems)), Gate(RuleSet(())))
    if errors := [problem.message for problem in run.problems if problem.severity == "error"]:
        raise ValueError("\n".join(errors))
    [case] = run.solved_networks[0].cases
    if not (case.solution and case.solution.equipment):
        raise ValueError(case.reason)
    duty = case.solution.equipment[0]
    return {**duty.working, **duty.metrics}
