"""The project-wide and file-wide settings that changed, and today's package with them put back."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from checker.diff.renames import Renames
from checker.diff.side import Side
from checker.problems import Location
from checker.read.discovery import is_sheet
from checker.read.document import read_document
from checker.read.models.keys import DESCRIPTIVE_KEYS, SELECTORS, gate_keys
from checker.read.models.settings import Settings
from checker.read.models.spec import Sections
from checker.read.package import Package, Spec, read_sheet_file
from checker.read.spec import read_project, read_spec
from checker.read.tree import Mapping, Source, locate
from checker.result.diff import Weakening

_OF_A_FILE = (*Settings.model_fields, *Sections.model_fields)
_OF_A_PROJECT = (*_OF_A_FILE, "sheets")
# Limits and labels are compared case by case, and a larger pipe is a mend.
_NOT_TRIED = {*gate_keys(), *SELECTORS, *DESCRIPTIVE_KEYS, "skip", "meta", "size"} - {"method"}
_NOT_TRIED |= {"inner_diameter", "outer_diameter"}


class Setting(NamedTuple):
    file: str | None  # None for the project's
    path: tuple[str, ...]
    was: Any  # None if it was not set
    now: Any
    location: Location | None

    def __str__(self) -> str:
        name = ": ".join(self.path)
        if self.now is None:
            return f"{name} is removed"
        if not isinstance(self.now, str):
            return f"{name} is {'set' if self.was is None else 'changed'}"
        if isinstance(self.was, str):
            return f"{name} is changed from {self.was} to {self.now}"
        return f"{name} is set to {self.now}"


def changed_settings(before: Side, after: Side, renames: Renames) -> Iterator[Setting]:
    """A file is compared with each that its lines were in."""
    if (tree := after.package.project_node) is not None:
        yield from _differences(None, before.package.project_node, tree, _OF_A_PROJECT)
    origins = {
        (line.spec.path, old.spec.path): (line.spec, old.spec)
        for name, line in after.lines.items()
        if (old := renames.line_was(name))
    }
    earlier = {net.id: spec for spec in before.package.specs for net in spec.networks}
    for spec in after.package.specs:
        for network in spec.networks:
            if source := earlier.get(renames.network_was(network.id or "")):
                origins[spec.path, source.path] = spec, source
    for new, was in origins.values():
        is_own = _head(new, after.package) != _head(was, before.package)
        if is_own and (tree := _tree(after, new)) is not None:
            yield from _differences(new.path, _tree(before, was), tree, _OF_A_FILE)


def accepted_assumptions(before: Side, after: Side) -> Iterator[Weakening]:
    tree = after.package.project_node
    for name in dict.fromkeys(after.package.shared.assume):
        if name not in before.package.shared.assume:
            message = f"assume now accepts {name}, so lines that rest on it can pass"
            place = None if tree is None else locate(tree, ("assume",))
            yield Weakening("assumption-accepted", message, location=place)


def _head(spec: Spec, package: Package) -> tuple[object, ...]:
    """What it sets for itself, which spares reading a long file again."""
    shared = package.shared
    return (
        spec.notation != shared.notation and spec.notation,
        spec.atmosphere != shared.atmosphere and spec.atmosphere,
        spec.air_density != shared.air_density and (spec.air_density,),
        spec.defaults and spec.defaults.node,
        *({name: e.node for name, e in own.items()} for own in (spec.fluids, spec.pipe_classes)),
    )


def _tree(side: Side, spec: Spec) -> Mapping | None:
    path = side.path_of(spec.path)
    return None if is_sheet(path) else read_document(path).partial_tree


def _differences(
    file: str | None, old: Mapping | None, new: Mapping, keys: Sequence[str]
) -> Iterator[Setting]:
    def walk(path: tuple[str, ...], was: Any, now: Any) -> Iterator[Setting]:
        is_line_keys = path[-1] == "defaults" or (path[0] == "pipe_classes" and len(path) == 2)
        is_section = path[-1] in ("sheets", "fluids", "pipe_classes") or is_line_keys
        if was == now or (path[0] == "pipe_classes" and len(path) == 2 and not (was and now)):
            return
        if is_section and isinstance(was or {}, dict) and isinstance(now or {}, dict):
            was, now = was or {}, now or {}
            went, came = was.keys() - now.keys(), now.keys() - was.keys()
            if path in (("fluids",), ("pipe_classes",)) and len(went) == len(came) == 1:
                was = {key if key in now else min(came): was[key] for key in was}  # it is renamed
            for key in {**was, **now}:
                if not (is_line_keys and key in _NOT_TRIED):
                    yield from walk((*path, key), was.get(key), now.get(key))
        else:
            yield Setting(file, path, was, now, locate(new, path))

    for key in keys:
        yield from walk((key,), old.get(key) if old else None, new.get(key))


def with_old_settings(side: Side, settings: Sequence[Setting]) -> Package:
    package = side.package
    of_project = [setting for setting in settings if setting.file is None]
    if of_project and package.project_node is not None:
        tree = _put_back(package.project_node, of_project)
        project, shared = read_project(tree, [])
        package = replace(package, project=project, project_node=tree, shared=shared)
    files: dict[str, list[Spec]] = {}
    for spec in package.specs:
        files.setdefault(spec.path, []).append(spec)
    for file, specs in files.items():
        own = [setting for setting in settings if setting.file == file]
        if of_project and is_sheet(Path(file)):
            book = read_sheet_file(side.path_of(file), package)
            specs[:] = book.specs(package.shared, [])
        elif (own or of_project) and (found := _tree(side, specs[0])) is not None:
            specs[:] = [read_spec(_put_back(found, own), package.shared, [])]
    return replace(package, specs=tuple(spec for specs in files.values() for spec in specs))


def _put_back(tree: Mapping, settings: Sequence[Setting]) -> Mapping:
    for setting in settings:
        tree = _with(tree, setting.path, setting.was, tree.source)
    return tree


def _with(node: Mapping | None, path: tuple[str, ...], value: Any, source: Source) -> Mapping:
    copy, key = Mapping(source, []), path[0]
    copy.update(node or {})
    copy[key] = _with(copy.get(key), path[1:], value, source) if path[1:] else value
    if copy[key] is None or copy[key] == {}:
        del copy[key]
    return copy
