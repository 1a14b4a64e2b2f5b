"""Paths to a design package: its project, its specs, and all that is wrong with them."""

from collections import abc
from dataclasses import field, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from checker.frozen import frozen
from checker.problems import BadValueError, Location, Problem
from checker.read.case_limit import (
    MAX_CASES,
    count_cases,
    listed,
    read_within_limit,
    too_many_cases,
)
from checker.read.confinement import located
from checker.read.discovery import PROJECT_FILE, Discovery, absolute, find_project, is_sheet
from checker.read.document import Input, display_path, note_reading, read_document
from checker.read.duplicate_ids import refuse_duplicate_ids
from checker.read.entries import LineEntry
from checker.read.ledger import Fate, InputPart, Omission, problems_of, unused_file
from checker.read.line_lists.use import SheetUse
from checker.read.models.fields import FORMAT_VERSION
from checker.read.models.settings import Selection
from checker.read.models.spec import Sections
from checker.read.models.validate import validate
from checker.read.spec import Definitions, Spec, read_project, read_spec
from checker.read.strays import (
    Bystander,
    are_only_samples,
    bystanders,
    consulted_file,
    passed_over_for_samples,
    stray_files,
    unlisted_file,
)
from checker.read.suggest import nearest
from checker.read.tree import Mapping, Source, mapping_node
from checker.read.yaml.parse import gc_paused
from checker.releases.earlier import replays_before

if TYPE_CHECKING:
    from checker.read.line_lists.book import Book
    from checker.read.line_lists.idle_settings import IdleSettings
    from checker.read.line_lists.joins.load import Joins
    from checker.read.line_lists.unitless import UnitlessColumn
    from checker.read.models.project import ProjectSettings

__all__ = [
    "Definitions",
    "LineEntry",
    "Package",
    "Spec",
    "line_ids_in",
    "read_line_keys",
    "read_package",
]

_SPEC_KEYS = frozenset({"lines", "networks"})


@frozen
class FoundPack:
    """A rule pack among the checked files. Lying there does not load it."""

    path: Path  # absolute
    location: Location


@frozen
class Package:
    project: "ProjectSettings | None" = None  # None without a linegate.yaml, or with a bad one
    project_node: Mapping | None = None  # to locate its keys
    project_location: Location | None = None
    project_folder: Path | None = None  # absolute; paths in the project file start here
    shared: Definitions = field(default_factory=Definitions)  # the project's defaults, fluids, ...
    specs: tuple[Spec, ...] = ()
    inputs: tuple[Input, ...] = ()
    found_packs: tuple[FoundPack, ...] = ()
    found_waivers: tuple[Path, ...] = ()  # waiver files among the checked files, which apply
    bystanders: tuple[Bystander, ...] = ()  # packs and waivers that lie beside the checked files
    excluded: tuple[str, ...] = ()
    problems: tuple[Problem, ...] = ()
    sheets: tuple[SheetUse, ...] = ()  # how each line list was read
    ledger: tuple[Omission, ...] = ()  # what was not used; its errors and warnings are in problems
    joins: "Joins | None" = None  # the tables under sheets: join
    unitless: "tuple[tuple[str, UnitlessColumn], ...]" = ()  # each with its file

    @property
    def project_ok(self) -> bool:
        """False if there is a project file, and lines cannot rest on it."""
        return self.shared.ok


def read_package(paths: abc.Sequence[Path]) -> Package:
    """Reads these files and folders; with none, the project's `specs` or the current folder."""
    starts = [absolute(located(path)) for path in paths]
    project_file = next(filter(None, map(find_project, starts or [Path.cwd()])), None)
    with gc_paused():
        package = _read_project_file(project_file) if project_file else Package()
        selection = _selection(package)
        if selection is None and not starts:
            # Which files were meant is not known, and a search would report unrelated ones.
            return package
        discovery = Discovery(project_file, selection or Selection(), package.project_node)
        discovery.add(starts)
        if (joins := _joins_of(package)) is None:
            return _read_files(package, discovery)
        discovery.leave_out(joins.takes)
        return _with_joins(_read_files(replace(package, joins=joins), discovery), discovery)


def read_line_keys(*line_keys: abc.Mapping[str, object]) -> Package:
    """A package of these lines, from Python values. They need no ids."""
    problems: list[Problem] = []
    content = {"version": FORMAT_VERSION, "lines": [{"id": "line", **keys} for keys in line_keys]}
    try:
        tree = mapping_node(content, Source("<arguments>"))
    except BadValueError as error:
        return Package(problems=(Problem(None, error.cause),))
    spec = read_spec(tree, Definitions(), problems)
    return Package(specs=(spec,), problems=tuple(problems))


def read_sheet_file(path: Path, package: Package | None = None, is_named: bool = True) -> "Book":
    """A line list as trees of text, under the settings of its project."""
    from checker.read.line_lists.book import Book, read_book
    from checker.read.line_lists.settings import reading_for

    if package is None:
        project_file = find_project(absolute(path))
        package = _read_project_file(project_file) if project_file else Package()
    sheets = package.project.sheets if package.project else None
    reading = reading_for(absolute(path), sheets, package.project_node, package.shared)
    if joins := _joins_of(package):
        if joins.takes(path):
            return Book(display_path(path))
        reading = joins.applied_to(reading, path)
    return read_book(path, reading, is_named)


def _joins_of(package: Package) -> "Joins | None":
    sheets = package.project.sheets if package.project else None
    if not (sheets and sheets.join and package.project_node and package.project_folder):
        return None
    if package.joins and package.joins.settings is sheets:
        return package.joins
    from checker.read.line_lists.joins.load import Joins

    return Joins(sheets, package.project_node, package.project_folder, package.shared)


def _with_joins(package: Package, discovery: Discovery) -> Package:
    """Adds the joined files, and what the lines have left unused of them."""
    joins, project, folder = package.joins, package.project, package.project_folder
    assert joins and project and folder
    unused = list(joins.unused())
    whole = Discovery(find_project(folder), project, package.project_node)
    if unused:
        whole.add([folder])
    # On a part of the project, a row may be for a line that lies in another part.
    if others := set(whole.files) - set(discovery.files):
        for path in filter(is_sheet, sorted(others)):
            if consulted := read_sheet_file(path, package, is_named=False).input:
                note_reading(consulted)
        before = set(unused)
        unused = [entry for entry in joins.unused() if entry in before]
    read = {file.path for file in package.inputs}
    assume = tuple(dict.fromkeys((*package.shared.assume, *joins.answers.accepted)))
    ledger = (*joins.ledger, *unused)
    return replace(
        package,
        shared=replace(package.shared, assume=assume),
        unitless=(*package.unitless, *joins.unitless),
        inputs=(*package.inputs, *(file for file in joins.inputs if file.path not in read)),
        problems=(*package.problems, *joins.problems, *problems_of(ledger)),
        sheets=(*package.sheets, *joins.uses),
        ledger=(*package.ledger, *ledger),
    )


def line_ids_in(path: Path, package: Package | None = None) -> set[str]:
    """The ids in a file of any kind, which is not validated."""
    if is_sheet(path):
        return read_sheet_file(path, package, is_named=False).line_ids()
    tree = read_document(path).partial_tree
    entries = (line for part in (tree, *listed(tree, "networks")) for line in listed(part, "lines"))
    return {line["id"].strip() for line in entries if isinstance(line.get("id"), str)}


def _read_project_file(path: Path) -> Package:
    document = read_document(path, "project")
    problems = list(document.problems)
    tree = document.partial_tree
    project, shared = None, Definitions(document.path, ok=False)
    if tree is not None:
        project, shared = read_project(tree, problems)
    return Package(
        project=project,
        project_node=tree,
        project_location=Location(document.path),
        project_folder=path.parent,
        shared=shared,
        inputs=(document.input,) if document.input else (),
        problems=tuple(dict.fromkeys(problems)),
    )


def _selection(package: Package) -> Selection | None:
    """The project's choice of files, read apart so that a fault elsewhere in it hides no line."""
    tree = package.project_node
    if tree is None:
        return Selection() if package.project_ok else None
    others = tree.keys() - Selection.model_fields.keys()
    return validate(Selection, tree, package.shared.notation, omit=others)[0]


def _read_files(package: Package, discovery: Discovery) -> Package:
    problems = [*package.problems, *discovery.problems]
    inputs, specs, packs, waivers = list(package.inputs), [], [], []
    documents = read_within_limit(discovery.files, package.project_node)
    if isinstance(documents, Problem):
        return replace(package, problems=(*problems, documents))
    case_count, has_sheets = 0, any(map(is_sheet, discovery.files))
    uses: list[SheetUse] = []
    ledger: list[Omission] = []
    idle = _idle_settings(package)
    for path in discovery.files:
        if is_sheet(path):
            book = read_sheet_file(path, package, path in discovery.named)
            inputs += [book.input] if book.input else []
            # Under a bad project file, what the sheet seems to lack may only be unread there.
            found = problems if package.project or package.project_ok else []
            found += (*book.problems, *problems_of(book.ledger))
            ledger += book.ledger if found is problems else ()
            uses += book.uses
            if idle:
                idle.meet_table(path, book.sheets, book.uses, book.ledger)
            package = replace(package, unitless=(*package.unitless, *book.unitless))
            case_count += book.case_count()
            if case_count > MAX_CASES:
                problems.append(too_many_cases(Location(book.path)))
                break
            specs += book.specs(package.shared, found)
            continue
        document = documents.get(path) or read_document(path, "spec")
        tree = document.partial_tree
        if tree is not None and "pack" in tree and _SPEC_KEYS.isdisjoint(tree):
            packs.append(FoundPack(path, tree.location_of("pack")))
            continue
        if tree is not None and "waivers" in tree and _SPEC_KEYS.isdisjoint(tree):
            waivers.append(path)
            continue
        problems += document.problems
        inputs += [document.input] if document.input else []
        if idle and document.input:
            idle.meet_yaml(document.input.raw)
        if tree is None:
            continue
        if not tree.keys() & {*_SPEC_KEYS, *Sections.model_fields}:
            problems.append(_unknown_kind(tree))
        # The YAML files alone have been counted already.
        elif has_sheets and (case_count := case_count + count_cases(tree)) > MAX_CASES:
            problems.append(too_many_cases(Location(document.path)))
            break
        else:
            specs.append(read_spec(tree, package.shared, problems))
    specs = refuse_duplicate_ids(specs, problems)
    if not specs and not problems:
        cause = "every spec file is excluded" if discovery.excluded else "no spec file was found"
        mend = "name a YAML file that has lines, a line list, or a folder of them"
        problems.append(Problem(None, f"there is nothing to check: {cause}", mend))
    if idle and uses:
        problems += _still_idle(idle, package, discovery)
    excluded = tuple(dict.fromkeys(discovery.excluded))
    read = partial(read_sheet_file, package=package, is_named=False)
    left_out = [
        *(unused_file(path, "it is under exclude", fate=Fate.SET_ASIDE) for path in excluded),
        *_unlisted_specs(discovery.unlisted, package, inputs, packs),
        *stray_files(discovery.strays, package.project_folder or Path.cwd(), read),
    ]
    if are_only_samples(specs, inputs) and not replays_before("0.2.0"):
        unread = _unread_files((*ledger, *left_out), discovery, package)
        problems += (passed_over_for_samples(path, specs[0].path) for path in unread)
    return replace(
        package,
        specs=tuple(specs),
        inputs=tuple(inputs),
        found_packs=tuple(packs),
        found_waivers=tuple(waivers),
        bystanders=tuple(bystanders(discovery.beside)),
        excluded=excluded,
        problems=tuple(dict.fromkeys((*problems, *problems_of(left_out)))),
        sheets=tuple(uses),
        ledger=(*ledger, *left_out),
    )


def _unread_files(
    ledger: abc.Sequence[Omission], discovery: Discovery, package: Package
) -> list[str]:
    """Those that may hold lines, even under headers that are not understood."""
    doubtful = (each for each in ledger if each.fate is Fate.DOUBTFUL)
    paths = [each.location.file for each in doubtful if each.part is InputPart.FILE]
    for path in filter(is_sheet, (*discovery.files, *discovery.unlisted)):
        if (book := read_sheet_file(path, package)).input and book.problems:
            note_reading(book.input)
            paths.append(book.path)
    return list(dict.fromkeys(paths))


def _idle_settings(package: Package) -> "IdleSettings | None":
    sheets = package.project.sheets if package.project else None
    if not (sheets and package.project_node) or replays_before("0.2.0"):
        return None
    from checker.read.line_lists.idle_settings import IdleSettings

    idle = IdleSettings(sheets, package.project_node)
    if joins := package.joins:
        for path, own in joins.sheets_by_file():
            idle.meet_table(path, own, joins.uses, joins.ledger)
    return idle


def _still_idle(idle: "IdleSettings", package: Package, discovery: Discovery) -> list[Problem]:
    """On a part of the project, an entry may be for a file in another part."""
    assert package.project and package.project_folder
    whole = Discovery(find_project(package.project_folder), package.project, package.project_node)
    whole.add([package.project_folder])
    for path in sorted(set(whole.files) - set(discovery.files)):
        if not (before := len(idle)):
            break
        if is_sheet(path):
            book = read_sheet_file(path, package, is_named=False)
            if file := book.input:
                idle.meet_table(path, book.sheets, book.uses, book.ledger)
        elif (file := consulted_file(path)) and b"meta" in file.raw:
            idle.meet_yaml(file.raw)
        if file and len(idle) < before:
            note_reading(file)
    return list(idle.warnings())


def _unlisted_specs(
    paths: list[Path], package: Package, inputs: list[Input], packs: list[FoundPack]
) -> abc.Iterator[Omission]:
    """Whoever checks a project may believe that every spec and pack in its folder counted."""
    is_today = not replays_before("0.2.0")
    for path in paths:
        if is_sheet(path):
            book = read_sheet_file(path, package, is_named=False)
            has_lines = book.has_lines
            inputs += [replace(book.input, role="consulted")] if book.input and has_lines else []
        else:
            document = read_document(path)
            tree = document.partial_tree
            has_lines = not _SPEC_KEYS.isdisjoint(tree or ())
            if is_today and tree and "pack" in tree and not has_lines:
                packs.append(FoundPack(path, tree.location_of("pack")))
            elif is_today and document.input and (has_lines or tree is None):
                has_lines = has_lines or b"lines:" in document.input.raw
                if has_lines:
                    note_reading(document.input)
        if has_lines:
            yield unlisted_file(path)


def _unknown_kind(tree: Mapping) -> Problem:
    for key in tree:
        if meant := nearest(key, ("lines", "networks", "pack", "waivers")):
            location = tree.location_of(key, key=True)
            return Problem(location, f'unknown key "{key}"', f'did you mean "{meant}"?')
    return Problem(
        Location(tree.source.file),
        'the file is of no known kind: a spec has the key "lines", a rule pack "pack", '
        'and a waiver file "waivers"',
        f"add the key, or list the file under exclude in {PROJECT_FILE}",
    )
