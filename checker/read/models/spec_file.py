"""A whole spec file, as its schema shows it. The reader takes it part by part."""

from pydantic import ConfigDict, Field

from checker.read.models.line import Line
from checker.read.models.network import NetworkKeys
from checker.read.models.spec import SpecHead


class SpecFile(SpecHead):
    """A linegate spec file: lines, and the defaults, fluids and pipe classes that they use."""

    # The reader takes the lines one by one, so only the schema can say that they are required.
    model_config = ConfigDict(
        json_schema_extra={"anyOf": [{"required": ["lines"]}, {"required": ["networks"]}]}
    )

    lines: list[Line] = Field(default_factory=list, min_length=1)
    """The lines to check."""
    networks: list[NetworkKeys] = Field(default_factory=list, min_length=1)
    """Connected lines, which are solved together."""
