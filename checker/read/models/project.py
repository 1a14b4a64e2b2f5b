"""The project file, linegate.yaml."""

from typing import Annotated

from pydantic import AfterValidator, Field

from checker.read.models.fields import Model, Names, Size, SomeNames, Text, Version, keyword
from checker.read.models.line import Assumptions
from checker.read.models.settings import Selection, Settings
from checker.read.models.sheets import Sheets
from checker.read.models.spec import Sections
from checker.units.kinds import UnitSystem

# Not the enum itself: since Python 3.12 its signature has more parameters, which pydantic reads.
_TO_UNIT_SYSTEM = AfterValidator(lambda name: UnitSystem(name))


class TitleBlock(Model):
    """What the report's first page says about the document."""

    name: Text | None = None
    """The name of the project."""
    number: Text | None = None
    """The document number, shown on every page."""
    revision: Text | None = None
    """The revision of the document."""
    prepared: Text | None = None
    """Who prepared the package."""
    checked: Text | None = None
    """Who checks it."""
    approved: Text | None = None
    """Who approves it."""


class ProjectSettings(Settings, Selection):
    """All of linegate.yaml but its defaults, fluids and pipe classes."""

    version: Version
    """The version of the file format: 1."""
    project: TitleBlock | None = None
    """The title block of the report."""
    rules: SomeNames | None = None
    """Rule packs, by built-in name or by a path relative to this file. Default: default."""
    waivers: Names | None = None
    """Waiver files, by a path relative to this file."""
    units: Annotated[UnitSystem, keyword(*UnitSystem), _TO_UNIT_SYSTEM] | None = None
    """The units of the terminal and the reports. Default: si."""
    sizes: Annotated[tuple[Size, ...], Field(min_length=1)] | None = None
    """The nominal sizes that advice and linegate size may propose. Default: all standard ones."""
    assume: Assumptions | None = None
    """The assumptions that the project accepts for the gaps of its line lists."""
    sheets: Sheets | None = None
    """How line lists are read: their sheets, columns, codes and line numbers."""


class Project(ProjectSettings, Sections):
    """linegate.yaml: what the files of a design package share."""
