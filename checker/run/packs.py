"""Which rule packs govern a run."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from checker.judge.packs import load_rules
from checker.problems import Location
from checker.read.discovery import PROJECT_FILE, find_project
from checker.read.document import Input, note_reading
from checker.read.ledger import Fate, InputPart, Omission, in_quotes
from checker.read.package import Package, read_package
from checker.read.paths import path_from
from checker.read.tree import locate
from checker.rules.rule import RuleSet


def governing_rules(package: Package, references: Sequence[str]) -> RuleSet:
    """The packs asked for, or else the project's."""
    return load_rules(references, Path.cwd()) if references else _project_rules(package)


def unloaded_packs(package: Package, rules: RuleSet) -> list[Omission]:
    if rules.is_broken or not package.project_ok:
        return []
    loaded = {Path(file.path).resolve() for file in rules.inputs}
    message = "this rule pack is not loaded, so its rules were not checked"
    mend = f"name it with --rules, or list it under rules or exclude in {PROJECT_FILE}"
    return [
        Omission(InputPart.PACK, "", pack.location, Fate.DOUBTFUL, message, mend)
        for pack in package.found_packs
        if pack.path.resolve() not in loaded
    ]


def unused_bystanders(package: Package, loaded: Sequence[Input]) -> Iterator[Omission]:
    """`loaded` are the run's packs and waivers. A pack is named only to a list that has none."""
    used = {Path(file.path).resolve() for file in loaded}
    used |= {pack.path.resolve() for pack in package.found_packs}
    has_chosen = bool(package.project and package.project.rules) or any(
        file.role == "pack" and not file.built_in for file in loaded
    )
    for path, file, is_pack in package.bystanders if package.project_ok else ():
        if path.resolve() in used or (is_pack and (has_chosen or not package.sheets)):
            continue
        key, part = ("rules", InputPart.PACK) if is_pack else ("waivers", InputPart.FILE)
        name = path_from(package.project_folder or Path.cwd(), path) or path.name
        message = f"the {key} in this file were not used, since nothing names it"
        mend = (
            f"add --{key} {in_quotes(file.path)} to the command, or the line "
            f"{key}: [{in_quotes(name)}] to {PROJECT_FILE}; or list it there under exclude"
        )
        note_reading(file)  # so that a record's replay meets it too
        yield Omission(part, "", Location(file.path), Fate.DOUBTFUL, message, mend)


def chosen_rules(references: Sequence[str]) -> RuleSet:
    """The packs asked for, or else those of the project around the current folder."""
    if references or find_project(Path.cwd()) is None:
        return load_rules(references, Path.cwd())
    package = read_package([])
    return _project_rules(package) if package.project else RuleSet((), package.problems)


def _project_rules(package: Package) -> RuleSet:
    references = package.project.rules if package.project else None
    tree = package.project_node
    if not (references and tree and package.project_folder):
        return load_rules((), Path.cwd())
    locations = [locate(tree, ("rules", index)) for index in range(len(references))]
    return load_rules(references, package.project_folder, locations)
