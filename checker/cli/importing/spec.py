"""A sheet that has been read, as the text of a spec."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from checker.cli.importing.kept import (
    keep_assumed_schedules,
    keep_faults,
    keep_network_faults,
    keep_skipped_cells,
)
from checker.cli.importing.tidy import Keys, levels_of, lift_conditions, lift_defaults, name_fluids
from checker.cli.importing.yaml_text import to_yaml
from checker.design.design import Design
from checker.design.lines import resolve
from checker.design.networks.networks import resolve_networks
from checker.problems import BadValueError, Problem
from checker.read.models.fields import FORMAT_VERSION
from checker.read.package import Package, Spec
from checker.read.spec import read_spec
from checker.read.yaml.parse import parse_yaml


class Imported(NamedTuple):
    text: str
    problems: tuple[Problem, ...]  # those of the sheet and its project


def import_package(package: Package) -> Imported:
    """`package` is that of one sheet file, and has lines or networks."""
    design = resolve(package)
    planned = (problem for network in resolve_networks(package) for problem in network.problems)
    problems = (*package.problems, *design.problems, *planned)
    # The sheets of one workbook share their settings and defaults.
    lines = tuple(line for spec in package.specs for line in spec.lines)
    networks = tuple(network for spec in package.specs for network in spec.networks)
    spec = replace(package.specs[0], lines=lines, networks=networks)
    tree = _tree(spec, package, design)
    text = to_yaml(tree)
    if errors := [problem for problem in problems if problem.severity == "error"]:
        errors = keep_network_faults(tree.get("networks", ()), spec, package, errors)
        if lines:
            keep_faults(tree["lines"], spec, design, _resolve_again(text, package), errors)
        text = to_yaml(tree)
    return Imported(text, problems)


def _tree(spec: Spec, package: Package, design: Design) -> Keys:
    lines = [_copy(entry.node) for entry in spec.lines]
    networks = [_copy(network.node) for network in spec.networks]
    defaults = _copy(spec.defaults.node) if spec.defaults else {}
    keep_skipped_cells(lines, spec, package)
    keep_assumed_schedules(lines, design)
    shared = package.shared
    sound = [
        line
        for line, entry in zip(lines, spec.lines, strict=True)
        if entry.model and not entry.bad_cases
    ]
    inherited = (defaults, shared.defaults.node if shared.defaults else {})
    for line in sound:
        lift_conditions(line, inherited)
    levels = (*levels_of(lines), *inherited, *_mappings(networks))
    named = {keys["fluid"] for keys in levels if isinstance(keys.get("fluid"), str)}
    fluids = name_fluids(sound, {*named, *shared.fluids})
    # Otherwise a bad value might be lifted, or a network inherit one.
    if any("skip" not in line for line in sound) and not networks:
        lift_defaults(lines, defaults, has_classes=bool(shared.pipe_classes))
    sections = {
        "version": FORMAT_VERSION,
        "decimal": spec.notation.decimal,
        "pressure_basis": spec.notation.pressure_basis,
        "defaults": defaults,
        "fluids": fluids,
        "lines": lines,
        "networks": networks,
    }
    return {key: section for key, section in sections.items() if section}


def _copy(node: Any) -> Any:
    if isinstance(node, dict):
        return {key: _copy(value) for key, value in node.items()}
    return [_copy(item) for item in node] if isinstance(node, list) else node


def _mappings(node: Any) -> Iterator[Keys]:
    if isinstance(node, dict):
        yield node
    for item in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
        yield from _mappings(item)


def _resolve_again(text: str, package: Package) -> Design:
    tree, problems = parse_yaml(text, "")
    if not isinstance(tree, dict):
        raise BadValueError(f"the sheet cannot be written as YAML: {problems[0].message}")
    return resolve(replace(package, specs=(read_spec(tree, package.shared, problems),)))
