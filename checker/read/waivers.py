"""The waiver files of a run, and the waivers in them."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from checker.frozen import frozen
from checker.problems import Problem
from checker.read import tree as nodes
from checker.read.confinement import confine, located
from checker.read.discovery import PROJECT_FILE
from checker.read.document import Input, read_document
from checker.read.models.validate import validate
from checker.read.models.waivers import Waiver, WaiverFile
from checker.read.package import Package
from checker.units.kinds import Notation


class WaiverEntry(NamedTuple):
    model: Waiver
    node: nodes.Mapping
    notation: Notation


@frozen
class WaiverFiles:
    entries: tuple[WaiverEntry, ...]  # without those that have errors
    inputs: tuple[Input, ...]
    problems: tuple[Problem, ...]


def read_waivers(package: Package, named: Sequence[str]) -> WaiverFiles:
    """Those of the project's list, of the checked files and of `named`, each file once."""
    entries: list[WaiverEntry] = []
    inputs: list[Input] = []
    problems: list[Problem] = []
    if not all(named):
        problems.append(Problem(None, "the path of a waiver file is empty", "name a YAML file"))
    typed = (located(Path(name)) for name in named if name)
    paths = (*_listed(package, problems), *package.found_waivers, *typed)
    for path in {os.path.realpath(path): path for path in paths}.values():
        document = read_document(path, "waivers")
        problems += document.problems
        inputs += [document.input] if document.input else []
        if document.tree is not None:
            entries += _entries(document.tree, package.shared.notation, problems)
    return WaiverFiles(tuple(entries), tuple(inputs), tuple(problems))


def _listed(package: Package, problems: list[Problem]) -> Iterator[Path]:
    if not (package.project and package.project_folder and package.project_node):
        return
    for index, name in enumerate(package.project.waivers or ()):
        path = confine(package.project_folder, name)
        if os.path.lexists(path):
            yield path
        else:
            location = nodes.locate(package.project_node, ("waivers", index))
            mend = f"correct it or remove it; it is relative to {PROJECT_FILE}"
            problems.append(Problem(location, f'the waiver file "{name}" does not exist', mend))


def _entries(
    tree: nodes.Mapping, notation: Notation, problems: list[Problem]
) -> Iterator[WaiverEntry]:
    if "waivers" not in tree:
        mend = 'name a file that lists them under "waivers:"'
        problems.append(Problem(tree.location(), "the file has no waivers", mend))
        return
    items = tree["waivers"]
    # The waivers are read one by one, so that a bad one does not take the others with it.
    heading = nodes.Mapping(tree.source, tree.spans)
    heading.update(tree, waivers=None)
    heading.blanks = tuple(key for key in tree.blanks if key != "waivers")
    settings, found = validate(WaiverFile, heading, notation)
    problems += found
    if settings is None or items is None:
        return
    shape = "start each waiver with '- line: ', and give its other keys below that"
    if not isinstance(items, nodes.Sequence):
        problems.append(Problem(tree.location_of("waivers"), "waivers must be a list", shape))
        return
    notation = replace(
        notation,
        decimal=settings.decimal or notation.decimal,
        pressure_basis=settings.pressure_basis or notation.pressure_basis,
    )
    for index, item in enumerate(items):
        if not isinstance(item, nodes.Mapping):
            problems.append(Problem(items.location_of(index), "a waiver must have keys", shape))
            continue
        model, found = validate(Waiver, item, notation)
        problems += found
        if model is not None:
            yield WaiverEntry(model, item, notation)
