"""A rule's example as columns for the judge: its values as given, or its line as solved."""

from dataclasses import replace
from functools import cache
from math import nan
from typing import Any

import numpy as np

from checker.design.design import PLAIN_LABELS
from checker.design.lines import resolve
from checker.judge.subjects.lines import Cases
from checker.judge.subjects.table import Table
from checker.model.batch import FlowPattern, Phase
from checker.model.metrics import METRICS
from checker.problems import Problem
from checker.properties.names import NAMES
from checker.read.models.fields import FORMAT_VERSION
from checker.read.models.keys import LINE_VALUES
from checker.read.package import Definitions, Package, read_line_keys
from checker.read.spec import read_spec
from checker.read.suggest import did_you_mean
from checker.read.tree import SPAN, Mapping, Sequence
from checker.rules.conditions import checked_names
from checker.rules.place import Place, RuleError, nominal
from checker.rules.rule import (
    Example,
    Rule,
    plain_name,
)
from checker.rules.subjects import LINE, SubjectKind
from checker.solver.lines import solve
from checker.solver.methods import CODES
from checker.solver.solution import Failure, TwoPhaseResults
from checker.units.kinds import STANDARD_ATMOSPHERE, Kind
from checker.units.parse import parse_quantity

_KEYS = (*LINE.variables, *LINE.selectors, "length", "line")

# Gives the columns their shape. Every value that a rule can read is then replaced.
_BLANK_LINE = {
    "fluid": {"density": "1000 kg/m3", "viscosity": "1 cP"},
    "inner_diameter": "100 mm",
    "length": "100 m",
    "flow": "1 kg/s",
    "inlet_pressure": "10 bara",
}


def solved_line(example: Example) -> Cases:
    """Raises `RuleError` if the line is bad, skipped or has no solution."""
    place, keys = Place(example.values, example.notation), example.values["line"]
    if len(example.values) > 1 or not isinstance(keys, Mapping):
        message = "an example with line has nothing else, and line is a mapping"
        raise place.error(message, "write {line: {fluid: air, size: 4, ...}}")
    package = _package_of(keys, example)
    design = resolve(package, allows_gaps=False)
    for problem in (*package.problems, *design.problems):
        if problem.severity == "error":
            raise RuleError(replace(problem, location=problem.location or place.location))
    solution = solve(design.batch) if len(design.batch) else None
    if solution is None or (solution.failure != Failure.NONE).any():
        message = "the example's line is skipped or has no solution, so no rule can judge it"
        raise place.error(message, "put the line in a spec file and check it to see why")
    return Cases(design.batch, design.facts, solution)


def _package_of(keys: Mapping, example: Example) -> Package:
    # The id that is added is located at the line's own start.
    line = Mapping(keys.source, keys.spans + keys.spans[:SPAN] * 2)
    line.update(keys)
    line.setdefault("id", "example")
    line.blanks, line.faults = keys.blanks, keys.faults
    lines, tree = Sequence(keys.source, []), Mapping(keys.source, [])
    lines.append(line)
    tree.update(version=str(FORMAT_VERSION), lines=lines)
    problems: list[Problem] = []
    spec = read_spec(tree, Definitions(notation=example.notation), problems)
    return Package(specs=(spec,), problems=tuple(problems))


def given_values(example: Example, rule: Rule) -> Cases:
    """One solved case that has the example's values and no others. Raises `RuleError`."""
    place = Place(example.values, example.notation)
    _require_keys(example, _KEYS, "use a metric or a key of when, or put a line's keys under line")
    numbers = {name: _number(example, name, place.at(name)) for name in LINE.variables}
    names = {key: _names(example, key, place.at(key)) for key in LINE.selectors}

    def column(name: str) -> Any:
        return np.array([numbers[name]])

    blank = _blank()
    batch, facts, solution = blank.batch, blank.facts, blank.solution
    own = (METRICS[name].phases for name in example.values if name in METRICS)
    phases = names.pop("phase") or [only[0].keyword for only in own if len(only) == 1]
    named = set(map(plain_name, phases))
    phase = max((p for p in Phase if plain_name(p.keyword) in named), default=Phase.GAS)
    method = np.array([_method(names.pop("method"))])
    two_phase = TwoPhaseResults.unknown(1)
    patterns = set(map(plain_name, names.pop("flow_pattern")))
    two_phase.pattern[0] = max((p for p in FlowPattern if p.keyword in patterns), default=-1)
    two_phase.intermittent_in_riser[0] = bool(names.pop("riser_pattern"))
    batch = replace(
        batch,
        vapor_pressure=np.nan_to_num(batch.vapor_pressure),  # an example states its own heads
        segments=replace(batch.segments, length=np.array([_length(example, place.at("length"))])),
        phase=np.array([phase]),
        method=method,
    )
    selectors: dict[str, Any] = {key: [given] for key, given in names.items()}
    values = {name: column(name) for name in LINE_VALUES}
    labels = {key: selectors.pop(key) for key in PLAIN_LABELS}
    facts = replace(facts, size=column("size"), values=values, labels=labels, **selectors)
    shape = solution.profile.position.shape
    along = {name: np.full(shape, value) for name, value in _local_state(numbers, rule).items()}
    profile = replace(solution.profile, **along)
    metrics = {name: column(name) for name in METRICS}
    solution = replace(solution, method=method, metrics=metrics, profile=profile)
    return Cases(batch, facts, replace(solution, two_phase=two_phase))


def given_row(example: Example, rule: Rule) -> Table:
    """One solved subject that has the example's values and no others. Raises `RuleError`."""
    kind = rule.applies_to
    place, keys = (
        Place(example.values, example.notation),
        (*kind.variables, *kind.selectors, "given"),
    )
    _require_keys(example, keys, f"an example of {kind.one} has {', '.join(keys)}")
    numbers = {name: _number(example, name, place.at(name)) for name in kind.variables}
    numbers |= {
        name: numbers[alias] for alias, name in kind.aliases.items() if alias in example.values
    }
    labels = {key: [_names(example, key, place.at(key), kind)] for key in kind.selectors}
    stated = (name for name in kind.given if numbers.get(name, nan) > 0)
    labels["given"] = [(*stated, *_names(example, "given", place.at("given"), kind))]
    return Table(
        kind,
        subject=["example"],
        case=[""],
        atmosphere=np.array([STANDARD_ATMOSPHERE]),
        failure=np.array([Failure.NONE]),
        values={name: np.array([number]) for name, number in numbers.items()},
        labels=labels,
    )


def _require_keys(example: Example, keys: tuple[str, ...], usual: str) -> None:
    for key in example.values:
        if key not in keys:
            place = Place(example.values, example.notation).at(key)
            raise place.error(f'unknown key "{key}"', did_you_mean(key, keys, usual))


@cache
def _blank() -> Cases:
    design = resolve(read_line_keys(_BLANK_LINE))
    return Cases(design.batch, design.facts, solve(design.batch))


def _text(value: object, place: Place) -> str:
    if not isinstance(value, str):
        raise place.error("this must be a single value", "write one value, with its unit if any")
    return value.strip()


def _number(example: Example, name: str, place: Place) -> float:
    typed = example.values.get(name)
    return nan if typed is None else nominal(place.quantity(_text(typed, place), name))


def _length(example: Example, place: Place) -> float:
    typed = example.values.get("length", _BLANK_LINE["length"])
    if typed is None:
        return nan
    with place.reading("length"):
        return parse_quantity(_text(typed, place), Kind.LENGTH, example.notation).value


def _names(example: Example, key: str, place: Place, kind: SubjectKind = LINE) -> tuple[str, ...]:
    typed = example.values.get(key)
    listed = [] if typed is None else typed if isinstance(typed, list) else [typed]
    names = checked_names(key, tuple(_text(name, place) for name in listed), place, kind)
    if key == "fluid":
        given = set(map(plain_name, names))
        for aliases in NAMES.values():
            names += () if given.isdisjoint(map(plain_name, aliases)) else aliases
    return names


def _method(names: tuple[str, ...]) -> int:
    given = set(map(plain_name, names))
    return next((CODES[word] for word in CODES if plain_name(word) in given), CODES["isothermal"])


def _local_state(numbers: dict[str, float], rule: Rule) -> dict[str, float]:
    """The same all along the line. The inlet's state stands in for a local one that is left out."""
    state = {
        name: numbers[f"inlet_{name}"] if np.isnan(numbers[name]) else numbers[name]
        for name in LINE.local
    }
    state |= {name: numbers[name] for name in ("velocity", "mach", "friction_gradient")}
    if rule.metric == "min_velocity":
        state["velocity"] = numbers["min_velocity"]
    elif rule.metric == "momentum":
        # The judge takes it from density and velocity, which any density allows.
        if "density" not in rule.limit_variables:
            state["density"] = 1.0
        with np.errstate(all="ignore"):
            state["velocity"] = float(np.sqrt(np.divide(numbers["momentum"], state["density"])))
    return state
