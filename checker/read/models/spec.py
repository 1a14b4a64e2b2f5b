"""What a spec file has beside its lines and networks."""

from checker.read.models.fields import Model, Version
from checker.read.models.fluid import Fluid
from checker.read.models.key_by_key import KeyByKey
from checker.read.models.line import LineKeys
from checker.read.models.pipe import PipeClass
from checker.read.models.settings import Settings


class Sections(Model):
    """What lines draw on. The reader validates each entry by itself."""

    defaults: LineKeys | None = None
    """Line keys that hold unless a pipe class, line or case sets them."""
    fluids: dict[str, Fluid] | None = None
    """Fluids by name, each given by its properties."""
    pipe_classes: dict[str, PipeClass] | None = None
    """Pipe classes by name."""


class SpecHead(Settings, Sections, KeyByKey):
    version: Version
    """The version of the file format: 1."""
