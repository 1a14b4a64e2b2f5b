"""A rule pack. Limits stay text here, since the metric that gives their kind may be inherited."""

from typing import TYPE_CHECKING, Annotated, Any, Literal, Self, get_args

from pydantic import Field, create_model, model_validator

from checker.model.metrics import ALL_METRICS, EQUIPMENT_VALUES
from checker.read.models.fields import (
    BY_SHAPE,
    IF_LIST,
    IF_MAPPING,
    IF_SCALAR,
    BadKeysError,
    DecimalMark,
    Flag,
    Model,
    Name,
    Names,
    PressureBasis,
    Text,
    Version,
    keyword,
)
from checker.read.models.key_by_key import KeyByKey
from checker.read.models.keys import LINE_VALUES, SELECTORS
from checker.read.models.placeholders import RealReason

_NameList = Annotated[tuple[Name, ...], Field(min_length=1)]


class OtherNames(Model):
    """Selects every case but those named."""

    not_: Annotated[Names, Field(min_length=1)] = Field(alias="not")
    """A name, or a list of names, to leave out."""


NameChoice = Annotated[
    Annotated[Name, IF_SCALAR] | Annotated[_NameList, IF_LIST] | Annotated[OtherNames, IF_MAPPING],
    BY_SHAPE,
]


class Range(Model):
    """Selects the values from min to max, both included."""

    min: Name | None = None
    """The lowest value selected, with its unit."""
    max: Name | None = None
    """The highest value selected, with its unit."""
    not_: "Range | None" = Field(None, alias="not")
    """A range to leave out."""


class SizeRange(Model):
    """Selects the nominal sizes from min to max, both included."""

    min: Name | None = None
    """The smallest size selected."""
    max: Name | None = None
    """The largest size selected."""
    not_: "SizeChoice | None" = Field(None, alias="not")
    """A size, a list or a range to leave out."""


SizeChoice = Annotated[
    Annotated[Name, IF_SCALAR] | Annotated[_NameList, IF_LIST] | Annotated[SizeRange, IF_MAPPING],
    BY_SHAPE,
]


class _Described(Model):
    phase: NameChoice | None = None
    """gas, liquid or two-phase."""
    flow_pattern: NameChoice | None = None
    """Of a two-phase case: stratified, intermittent, annular or bubbly."""
    riser_pattern: NameChoice | None = None
    """intermittent selects a two-phase case with that pattern in a rise of 10 degrees or more."""
    service: NameChoice | None = None
    """The service."""
    fluid: NameChoice | None = None
    """The fluid, by any name that it goes by: nitrogen also selects a line typed as N2."""
    material: NameChoice | None = None
    """The material of any segment, also under not."""
    pipe_class: NameChoice | None = None
    """The pipe class of any segment, also under not."""
    tags: NameChoice | None = None
    """Any of the tags."""
    valve: NameChoice | None = None
    """The kind of relief valve: conventional, balanced or pilot."""
    test_medium: NameChoice | None = None
    """The medium of the leak test: hydrostatic, pneumatic, service or none."""
    relief_part: NameChoice | None = None
    """The line's place in a relief system: inlet, tailpipe or header."""
    given: NameChoice | None = None
    """A value that it states for itself, such as design_pressure or set_pressure."""
    case: NameChoice | None = None
    """The name of the case."""
    method: NameChoice | None = None
    """The method used; auto selects the lines that ask for it."""
    size: SizeChoice | None = None
    """The nominal size of the narrowest segment, as `4`, `[2, DN80]` or {min: 2, max: 6}."""
    network: NameChoice | None = None
    """In a rule on nodes or equipment: the network's id."""
    node: NameChoice | None = None
    """In a rule on nodes: the node's id."""
    equipment: NameChoice | None = None
    """In a rule on equipment: the item's id."""
    kind: NameChoice | None = None
    """Of equipment: pump, compressor, control-valve, regulator, check-valve or orifice."""
    state: NameChoice | None = None
    """Of equipment: running, stalled, open, choked, active or closed."""


def _declared_fields() -> dict[str, Any]:
    labels = {name: f"The equipment's {name}" for name in EQUIPMENT_VALUES}
    labels |= {name: metric.label for name, metric in ALL_METRICS.items()}
    labels |= {name: f"The line's own {name}" for name in LINE_VALUES}
    labels["operating_pressure"] = "The highest pressure in the line"
    labels["min_pressure"] = "The node's own min_pressure"
    return {
        name: (Range | None, Field(None, description=f"{label}, as a range with min or max."))
        for name, label in labels.items()
    } | {
        name: (NameChoice | None, Field(None, description=f"The line's {name}."))
        for name in SELECTORS
        if name not in _Described.model_fields
    }


if TYPE_CHECKING:
    _Declared = KeyByKey
else:
    _Declared = create_model("Declared", __base__=KeyByKey, **_declared_fields())


class When(_Described, _Declared):
    """Selects the cases for which every key holds. A list selects any of its items."""

    not_: "When | None" = Field(None, alias="not")
    """Leaves out the cases for which all of these keys hold."""


class Band(Model):
    """The limit above the previous band, up to a value."""

    up_to: Name | None = None
    """The band's upper edge, which is included. Leave it out of the last band to cover the rest."""
    limit: "Limit"
    """The limit in this band."""


class VaryingLimit(Model):
    """A limit given by a formula, or by bands."""

    formula: Text | None = None
    """Arithmetic on metrics, parameters and stated values, such as c / sqrt(density)."""
    units: dict[Name, Name] | None = None
    """The unit in which the formula reads each variable, such as {density: kg/m3}."""
    result: Name | None = None
    """The unit of the formula's result, such as m/s."""
    by: Name | None = None
    """The variable that chooses the band, such as inlet_pressure or size."""
    from_: Name | None = Field(None, alias="from")
    """The first band's lower edge, which is included. A value below it is not evaluated."""
    bands: Annotated[tuple[Band, ...], Field(min_length=1)] | None = None
    """The bands, from low to high. A value beyond the last is not evaluated."""

    @model_validator(mode="after")
    def _is_of_one_form(self) -> Self:
        given = {key for key, value in self if value is not None}
        is_formula = "formula" in given and given.isdisjoint({"by", "from_", "bands"})
        if not is_formula and given - {"from_"} != {"by", "bands"}:
            raise BadKeysError(
                "this limit is neither a formula nor bands",
                "give formula with units and result, or else by with bands",
            )
        return self


Limit = Annotated[Annotated[Name, IF_SCALAR] | Annotated[VaryingLimit, IF_MAPPING], BY_SHAPE]


# Metrics and facts by name, or `line` with a line's keys. They are read when they are tested.
_ExampleList = tuple[Annotated[dict[str, Any], Field(min_length=1)], ...]


class Examples(Model):
    """Cases by the outcome that the rule must give them, for `linegate rules test`.

    Each is a map of values, such as {velocity: 25 m/s, service: air}, or {line: {...}} to solve.
    """

    pass_: _ExampleList = Field((), alias="pass")
    """Cases that pass."""
    warn: _ExampleList = ()
    """Cases that warn."""
    fail: _ExampleList = ()
    """Cases that fail."""
    not_evaluated: _ExampleList = Field((), alias="not-evaluated")
    """Cases that the rule selects but cannot judge."""
    not_applicable: _ExampleList = Field((), alias="not-applicable")
    """Cases that the rule does not select."""


_Judged = Literal["line", "node", "equipment"]
_LIMITED = {**ALL_METRICS, **LINE_VALUES, **EQUIPMENT_VALUES}


class PackRule(KeyByKey):
    """A new rule, or the keys to change in the rule of that id in an extended pack."""

    id: Name
    """The name by which findings and other packs refer to the rule."""
    title: Text | None = None
    """What the rule is about, in a few words."""
    applies_to: Annotated[_Judged, keyword(*get_args(_Judged))] | None = None
    """Whether it judges lines, or the nodes or the equipment of networks. Default: line."""
    when: When | None = None
    """The cases that the rule applies to. Default: all."""
    metric: Annotated[str, keyword(*_LIMITED)] | None = None
    """The result that is limited, or one of the line's own values, such as test_pressure."""
    required: Flag | None = None
    """true fails a line that does not state the value under metric. It needs no limit."""
    max: Limit | None = None
    """A higher value fails; one at the limit passes. A value with its unit, a formula or bands."""
    warn_max: Limit | None = None
    """A higher value warns."""
    min: Limit | None = None
    """A lower value fails; one at the limit passes."""
    warn_min: Limit | None = None
    """A lower value warns."""
    source: Text | None = None
    """Where the limits come from. The report prints it."""
    mend: Text | None = None
    """What to do about a line that does not pass."""
    enabled: Flag | None = None
    """false switches the rule off, and needs a reason."""
    reason: RealReason | None = None
    """Why the rule is switched off. The report prints it."""
    examples: Examples | None = None
    """Cases on both sides of the limits, which `linegate rules test` judges."""

    @model_validator(mode="after")
    def _is_off_for_a_reason(self) -> Self:
        if self.enabled is False and self.reason is None:
            cause = f'rule "{self.id}" is switched off without a reason'
            raise BadKeysError(cause, "add reason, which the report prints", "enabled")
        return self


class Pack(KeyByKey):
    """A set of line-sizing rules."""

    version: Version
    """The version of the file format: 1."""
    pack: Name
    """The pack's name, which the report gives as the origin of its rules."""
    title: Text | None = None
    """What the pack is, with its revision."""
    extends: Names | None = None
    """Packs whose rules this one takes over, by built-in name or by a path from this file."""
    decimal: DecimalMark | None = None
    """The decimal mark in this pack's values. Formulas always use a point."""
    pressure_basis: PressureBasis | None = None
    """What a pressure level in this pack means when its unit, such as bar, does not say."""
    parameters: dict[Name, Name] | None = None
    """Numbers or quantities that limits use by name. A pack that extends this one may set them."""
    services: Names | None = None
    """Services that the pack knows, besides those that its rules select by."""
    names: Names | None = None
    """Names that are meant as they are spelt. Two of them are never taken for a near miss."""
    rules: tuple[PackRule, ...] | None = None
    """New rules, and changes to those of the extended packs."""
