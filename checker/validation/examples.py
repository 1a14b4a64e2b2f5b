"""Run the worked examples of data/examples.yaml."""

import json
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from math import nan
from typing import Any

import yaml
from pydantic import BaseModel, ConfigDict

from checker.result.validation import Comparison, ExampleResult
from checker.run.single_line import solve_line, solve_lines
from checker.validation.circuits import solve_circuit
from checker.validation.quantities import SI_PER_UNIT, Base, quantity_of


class _Entry(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Search(_Entry):
    """For what linegate never solves for, values are tried until a metric has this one.

    That is a line's `length`, or in a network the `x` that stands as "{x}" among its keys.
    """

    metric: str
    equals: float
    between: tuple[float, float]  # SI


class Answer(_Entry):
    quantity: str  # a metric, a name in quantities.py, or what was searched for
    label: str = ""
    published: str
    unit: str = ""
    given: dict[str, Any] = {}  # keys, over the example's
    where: Search | None = None


class Example(_Entry):
    id: str
    reference: str
    subject: str
    provenance: str
    note: str = ""
    tolerance: float  # percent of the published value
    base: Base | None = None
    duty: float = nan  # kg/s, for a valve that is sized with the factors of its rated Cv
    line: dict[str, Any] = {}
    network: dict[str, Any] = {}  # in place of a line; the metrics are its first item's
    answers: tuple[Answer, ...]


@cache
def load_examples() -> tuple[Example, ...]:
    text = (files("checker.validation") / "data" / "examples.yaml").read_text(encoding="utf-8")
    # Every scalar stays text, so that a published value keeps its printed digits.
    return tuple(map(Example.model_validate, yaml.load(text, yaml.BaseLoader)))


def run_example(example: Example) -> ExampleResult:
    solved: dict[str, Mapping[str, float]] = {}

    def compute(answer: Answer) -> float:
        posed = answer.model_dump_json(include={"given", "where"})
        if posed not in solved:
            solved[posed] = _solve(example, answer)
        metrics = {**solved[posed], "duty": example.duty}
        return quantity_of(answer.quantity, metrics, example.base) / SI_PER_UNIT[answer.unit]

    comparisons = []
    for answer in example.answers:
        printed = (answer.label or answer.quantity.replace("_", " "), answer.unit, answer.published)
        try:
            computed = compute(answer)
        except Exception as error:  # whatever an installation cannot compute, it has missed
            comparisons.append(Comparison(*printed, no_answer(error), None, agrees=False))
        else:
            deviation = 100 * (computed / float(answer.published) - 1)
            agrees = abs(deviation) <= example.tolerance
            comparisons.append(Comparison(*printed, computed, deviation, agrees))
    return ExampleResult(
        id=example.id,
        reference=example.reference,
        subject=example.subject,
        provenance=example.provenance,
        note=example.note,
        tolerance=example.tolerance,
        tolerance_unit="%",
        comparisons=tuple(comparisons),
    )


def no_answer(error: Exception) -> str:
    return f"no answer: {type(error).__name__}: {' '.join(str(error).split())}"


def _solve(example: Example, answer: Answer) -> Mapping[str, float]:
    keys, search = (example.network or example.line) | answer.given, answer.where
    if search is None:
        return solve_circuit(keys) if example.network else solve_line(keys)
    from scipy.optimize import brentq

    def metrics_at(x: float) -> Mapping[str, float]:
        if example.network:
            return solve_circuit(json.loads(json.dumps(keys).replace("{x}", f"{x:.9f}"))) | {"x": x}
        [case] = solve_lines([keys | {"length": f"{x:.9f} m"}])
        return {**case.metrics, "length": x}

    def excess(x: float) -> float:
        return metrics_at(x)[search.metric] - search.equals

    return metrics_at(brentq(excess, *search.between, xtol=1e-7))
