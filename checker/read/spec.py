"""A spec or project file's tree to models, part by part, so that one fault hides no other."""

from dataclasses import field
from itertools import islice
from typing import TYPE_CHECKING, TypeVar

from checker.frozen import frozen
from checker.model.air import USUAL_AIR_DENSITY, Air
from checker.problems import Problem
from checker.progress import tracked
from checker.read.entries import Entry, LineEntry, ModelT, identify, items_of, read_entry
from checker.read.models.fields import without_parts
from checker.read.models.fluid import Fluid
from checker.read.models.line import DEFAULT_CASE, Line, LineKeys
from checker.read.models.pipe import PipeClass
from checker.read.models.settings import Settings
from checker.read.models.spec import Sections, SpecHead
from checker.read.models.validate import validate
from checker.read.salvage import salvaged
from checker.read.tree import Mapping, Sequence
from checker.releases.earlier import replays_before
from checker.units.kinds import STANDARD_ATMOSPHERE, Notation

if TYPE_CHECKING:
    from checker.read.models.project import Project, ProjectSettings
    from checker.read.networks import NetworkEntry

_UNIT_SAMPLE = 20  # lines
_SI_PARTS, _SI_ENDS = ("bar", "kpa", "mpa", "kg", "m3", "m³", "t/h"), (" m", " c", "°c", "degc")
_US_PARTS, _US_ENDS = ("psi", "lb", "gpm", "scf", "bbl", "bpd"), ("ft", " f", "°f", "degf")


@frozen
class Definitions:
    """What a project or spec file gives its lines. Only notation and the air are inherited."""

    path: str = ""
    notation: Notation = field(default_factory=Notation)
    atmosphere: float = STANDARD_ATMOSPHERE
    defaults: Entry[LineKeys] | None = None  # None if the file has none
    fluids: dict[str, Entry[Fluid]] = field(default_factory=dict)
    pipe_classes: dict[str, Entry[PipeClass]] = field(default_factory=dict)
    ok: bool = True  # False if its settings or defaults are bad, or the project's are
    assume: tuple[str, ...] = ()  # the assumptions that the project accepts
    air_density: float | None = None  # None if it is not set

    @property
    def air(self) -> Air:
        if self.air_density is not None:
            return Air(self.atmosphere, self.air_density, is_stated=True)
        return Air(self.atmosphere, 0.0 if replays_before("0.2.0") else USUAL_AIR_DENSITY)


@frozen
class Spec(Definitions):
    lines: tuple[LineEntry, ...] = ()
    networks: tuple["NetworkEntry", ...] = ()

    @property
    def network_lines(self) -> tuple[LineEntry, ...]:
        return tuple(line for network in self.networks for line in network.lines)


def read_project(
    tree: Mapping, problems: list[Problem]
) -> tuple["ProjectSettings | None", Definitions]:
    from checker.read.models.project import Project

    return _read_definitions(Project, tree, Definitions(), problems)


def read_spec(tree: Mapping, shared: Definitions, problems: list[Problem]) -> Spec:
    _, definitions = _read_definitions(SpecHead, tree, shared, problems)
    networks: tuple[NetworkEntry, ...] = ()
    if "networks" in tree:
        from checker.read.networks import read_networks  # their models are slow to load

        networks = read_networks(tree, definitions.notation, definitions.ok, problems)
        if tree.get("lines", []) == []:
            return Spec(**vars(definitions), networks=networks)
    mend = "under lines:, start each line with '- id: '; what files share goes in linegate.yaml"
    items = items_of(tree, "lines", "the file", problems, mend)
    lines = (
        _read_line(items, index, definitions, problems)
        for index in tracked("Reading lines", range(len(items)))
    )
    return Spec(**vars(definitions), lines=tuple(lines), networks=networks)


FileT = TypeVar("FileT", "Project", SpecHead)


def _read_definitions(
    model: type[FileT], tree: Mapping, inherited: Definitions, problems: list[Problem]
) -> tuple[FileT | None, Definitions]:
    notation = _notation(tree, inherited.notation)
    read_apart = {*Sections.model_fields, *(("lines", "networks") if model is SpecHead else ())}
    settings, found = validate(
        without_parts(model, *sorted(read_apart)), tree, notation, read_apart
    )
    problems += found
    defaults = None
    if tree.get("defaults") is not None:
        defaults = read_entry(LineKeys, tree, "defaults", "defaults", notation, problems)
    fluids = _read_named(Fluid, tree, "fluids", notation, problems)
    pipe_classes = _read_named(PipeClass, tree, "pipe_classes", notation, problems)
    parts = settings, fluids, pipe_classes, defaults.model if defaults else True
    return settings, Definitions(
        path=tree.source.file,
        notation=notation,
        atmosphere=(
            settings.atmosphere.value if settings and settings.atmosphere else inherited.atmosphere
        ),
        defaults=defaults,
        fluids=fluids or {},
        pipe_classes=pipe_classes or {},
        ok=inherited.ok and all(part is not None for part in parts),
        assume=getattr(settings, "assume", None) or (),
        air_density=(
            settings.air_density.value
            if settings and settings.air_density
            else inherited.air_density
        ),
    )


def _notation(tree: Mapping, notation: Notation) -> Notation:
    """Takes the settings one at a time: `decimal` bears on the rest, and a bad one spoils none."""
    for key in Settings.model_fields:
        if key in tree:
            settings, _ = validate(Settings, tree, notation, omit=tree.keys() - {key})
            notation = settings.applied_to(notation) if settings else notation
    return notation


def _read_named(
    model: type[ModelT], tree: Mapping, key: str, notation: Notation, problems: list[Problem]
) -> dict[str, Entry[ModelT]] | None:
    """A section's entries by name, or None if the section as a whole is bad."""
    section = tree.get(key)
    if section is None:
        return {}
    if not isinstance(section, Mapping):
        mend = "under it, write each one as name: {key: value, ...}"
        problems.append(Problem(tree.location_of(key), f"{key} must be a mapping of names", mend))
        return None
    entries = {
        name: read_entry(model, section, name, f'"{name}" under {key}', notation, problems)
        for name in section
    }
    return None if section.faults else entries


def _read_line(
    items: Sequence, index: int, definitions: Definitions, problems: list[Problem]
) -> LineEntry:
    node, line = read_entry(Line, items, index, "a line", definitions.notation, problems)
    identifier, location = identify(node, line)
    cases = line.cases if line else node.get("cases")
    entry = LineEntry(
        identifier,
        node,
        line if definitions.ok else None,
        tuple(cases) if cases and isinstance(cases, dict) else (DEFAULT_CASE,),
        location,
    )
    # A line list has more faults than its model sees, and salvages its own rows.
    is_whole_yaml = not (node.source.irregular or hasattr(node.source, "sheet"))
    if line is None and definitions.ok and is_whole_yaml and not replays_before("0.2.0"):
        return salvaged(entry, definitions.notation)
    return entry


def is_in_us_units(specs: tuple[Spec, ...]) -> bool:
    """Plainly so, by the first lines. A few metric values may only stand for AMB and ATM."""
    keys = ("inlet_pressure", "outlet_pressure", "temperature", "length", "flow")
    lines = (line for spec in specs[:_UNIT_SAMPLE] for line in spec.lines[:_UNIT_SAMPLE])
    values = (line.node.get(key) for line in islice(lines, _UNIT_SAMPLE) for key in keys)
    texts = [value.lower() for value in values if isinstance(value, str)]
    us, si = (
        sum(text.endswith(ends) or any(part in text for part in parts) for text in texts)
        for parts, ends in ((_US_PARTS, _US_ENDS), (_SI_PARTS, _SI_ENDS))
    )
    return us > 0 and us >= 2 * si
