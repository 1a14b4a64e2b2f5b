"""Every key of the input files, from the fields of their models."""

from collections.abc import Iterator, Sequence
from types import NoneType, UnionType
from typing import Annotated, Any, NamedTuple, Union, get_args, get_origin

from checker.cli.schema_files import field_docstrings
from checker.read.models import equipment, fields, line, network, pack, pipe, settings, sheets
from checker.read.models.fields import FromText, Model
from checker.read.models.fittings import Fitting
from checker.read.models.fluid import Fluid, SinglePhaseFluid
from checker.read.models.project import Project, TitleBlock
from checker.read.models.spec_file import SpecFile
from checker.read.models.strength import RatingPoint, StressPoint
from checker.read.models.tolerances import Tolerances
from checker.read.models.waivers import Waiver, WaiverFile
from checker.render.manual_text import codes, page, prose, table
from checker.units.kinds import Kind

_INTRODUCTION = """\
Every key that a YAML file may have. A key in bold is required. [Units](units.md) says how to
write each kind of value, and [Columns](columns.md) what a line list calls each key.
[Names](names.md) has the fluids, fittings, materials and methods, and [Metrics](metrics.md) what
a rule may limit."""


class Section(NamedTuple):
    title: str
    model: type[Model]
    remark: str = ""
    besides: type[Model] = Model  # its keys are in another section, unless this one changes them


SECTIONS = (
    Section("Spec file", SpecFile, "It needs `lines` or `networks`. See [Specs](../specs.md)."),
    Section(
        "Line",
        line.Line,
        "All but `id` and `cases` may also stand in a case, or under `defaults`. A line also takes "
        "the keys of a [pipe](#pipe).",
        pipe.PipeKeys,
    ),
    Section(
        "Pipe",
        pipe.PipeKeys,
        "These may stand on a line, a segment or a pipe class. Where segments differ in a limit, "
        "the strictest holds for the whole line.",
    ),
    Section("Pipe class", pipe.PipeClass, "With the keys of a [pipe](#pipe).", pipe.PipeKeys),
    Section("Schedule range", pipe.ScheduleRange),
    Section("Rating point", RatingPoint),
    Section("Stress point", StressPoint),
    Section("Segment", pipe.Segment, "With the keys of a [pipe](#pipe).", pipe.PipeKeys),
    Section(
        "Fitting", Fitting, "Give one of `k`, `cv`, `kv` and `drop`. See [Pipes](../pipes.md)."
    ),
    Section("Fluid", Fluid, "[Fluids](../fluids.md) says which of these each kind of fluid needs."),
    Section("Heat transfer", line.HeatTransfer),
    Section("Tolerances", Tolerances),
    Section(
        "Network",
        network.NetworkKeys,
        "Any key of a [line](#line) here is a default for its lines. See "
        "[Networks](../networks.md).",
        line.LineKeys,
    ),
    Section("Node", network.NetworkNode),
    Section(
        "Line in a network",
        network.NetworkLine,
        "With the keys of a [line](#line). Its flow and pressures are solved, so do not give them.",
        line.LineKeys,
    ),
    Section(
        "Equipment",
        equipment.NetworkEquipment,
        "These keys belong to one kind, and are an error on another:\n\n"
        + table(
            ("kind", "keys"), [(f"`{k}`", codes(v)) for k, v in equipment.KEYS_OF_KIND.items()]
        ),
    ),
    Section("Curve point", equipment.CurvePoint),
    Section("Project", Project, "The file `linegate.yaml`. Paths start at its folder."),
    Section("Title block", TitleBlock),
    Section("Standard conditions", settings.StandardConditions),
    Section("Reference state", settings.ReferenceState),
    Section("Sheets", sheets.Sheets, "See [Line lists](../line-lists.md#settings)."),
    Section("Column", sheets.ColumnChoice),
    Section("Properties", sheets.Properties),
    Section("Join", sheets.Join),
    Section("Pack", pack.Pack, "See [Rules](../rules.md#writing-a-pack)."),
    Section("Rule", pack.PackRule),
    Section("Varying limit", pack.VaryingLimit),
    Section("Band", pack.Band),
    Section("Examples", pack.Examples),
    Section("Waiver file", WaiverFile, "See [Waivers](../rules.md#waivers)."),
    Section("Waiver", Waiver),
)


def _link(title: str) -> str:
    return f"[{title.lower()}](#{title.lower().replace(' ', '-')})"


_LINKS: dict[object, str] = {section.model: _link(section.title) for section in SECTIONS} | {
    line.LineKeys: _link("Line"),
    SinglePhaseFluid: _link("Fluid"),
    sheets.SheetSettings: _link("Sheets"),
    pack.When: "[selectors](metrics.md#selectors)",
}
# What their readers' kinds and schemas do not tell apart from other values.
_NAMED_VALUES = {
    get_args(annotation)[1]: words
    for annotation, words in (
        (fields.Flag, "true or false"),
        (fields.Size, "size"),
        (fields.LineSize, "size"),
        (fields.Schedule, "schedule"),
        (fields.Version, "`1`"),
    )
}
# What the text of these keys holds. Their models leave it to be read later, or in their own way.
_TEXT_OF = {"expires": "date", "friction": "name or number"} | dict.fromkeys(
    ("max", "warn_max", "min", "warn_min", "limit", "up_to", "accepted", "allowable_stress"),
    "value with its unit",
)
_MOST_WORDS = 8  # of a choice that is spelt out


def keys_page() -> str:
    contents = ", ".join(_link(section.title) for section in SECTIONS)
    blocks = (
        block
        for section in SECTIONS
        for block in (
            f"## {section.title}",
            section.remark,
            table(("key", "value", "meaning", "default"), _rows(section)),
        )
    )
    return page("Keys", _INTRODUCTION, f"On this page: {contents}.", *blocks)


def _rows(section: Section) -> Iterator[tuple[str, str, str, str]]:
    texts, elsewhere = field_docstrings(section.model), field_docstrings(section.besides)
    required_first = sorted(
        section.model.model_fields.items(), key=lambda f: not f[1].is_required()
    )
    for name, field in required_first:
        if texts[name] != elsewhere.get(name):
            key = f"`{field.alias or name}`"
            meaning, _, default = texts[name].partition(" Default: ")
            value = _value(field.annotation, field.metadata).replace(
                "text", _TEXT_OF.get(name, "text")
            )
            key = f"**{key}**" if field.is_required() else key
            yield key, value, prose(meaning), prose(default.removesuffix("."))


def _value(annotation: Any, marks: Sequence[object] = ()) -> str:
    """The kind of value in words."""
    origin, parts = get_origin(annotation), get_args(annotation)
    if reader := next((mark for mark in marks if isinstance(mark, FromText)), None):
        return _single_value(reader)
    if origin is Annotated:
        return _value(parts[0], parts[1:])
    if origin in (Union, UnionType):
        return ", or ".join(dict.fromkeys(_value(part) for part in parts if part is not NoneType))
    if origin in (tuple, list):
        return f"list of {_value(parts[0])}"
    if origin is dict:
        return "keys and values" if parts[1] is Any else f"by name: {_value(parts[1])}"
    return _LINKS.get(annotation) or {int: "whole number", float: "number"}.get(annotation, "text")


def _single_value(reader: FromText) -> str:
    if reader in _NAMED_VALUES:
        return _NAMED_VALUES[reader]
    if words := reader.json_schema.get("enum"):
        return codes(words, " / ") if len(words) <= _MOST_WORDS else "name"
    if reader.kind is None:
        return "whole number" if "minimum" in reader.json_schema else "text"
    return "length" if reader.kind in (Kind.DIAMETER, Kind.ROUGHNESS) else reader.kind.value
