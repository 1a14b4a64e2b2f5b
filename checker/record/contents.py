"""The record as a whole, and its JSON Schema, which allows the keys that a later release adds."""

from collections.abc import Iterable, Iterator
from dataclasses import fields
from functools import cache

from checker.model.outcomes import Verdict
from checker.read.ledger import Omission
from checker.record.entries import (
    CASE,
    CHECK,
    ITEM,
    LINE,
    NETWORK,
    NODE,
    OMISSION,
    PROBLEM,
    RULE,
    WAIVER,
)
from checker.record.fields import (
    PATH,
    STRING,
    Entry,
    Field,
    Fields,
    Schema,
    choice,
    count,
    flag,
    list_of,
    map_of,
    ref,
    text,
    typed,
)
from checker.record.paths import path_of, portable_message, problems_in_order, request_in_record
from checker.releases.earlier import replays_before
from checker.result.run import Counts, EquipmentCounts, InputFile, NodeCounts, Result

RECORD_VERSION = 1


def _tallies(of: type) -> dict[str, Field]:
    names = (field.name for field in fields(of) if field.type is int)
    return {name: count(f"How many: {name.replace('_', ' ')}.").always for name in names}


def _files(files: Iterable[InputFile], result: Result) -> Iterator[Fields]:
    return (_FILE(file, path=path_of(file, result)) for file in files)


def _problems(result: Result) -> Iterator[Fields]:
    return (
        PROBLEM(one, message=portable_message(one, result)) for one in problems_in_order(result)
    )


def _omissions(result: Result) -> list[Omission]:
    """By the record's paths, so that the order does not depend on where the check ran."""
    in_record = cache(result.provenance.in_record)
    return sorted(result.not_checked, key=lambda entry: in_record(entry.location.file))


_NODE_COUNTS = Entry(
    "Nodes, each under its worst outcome. Absent without a network.", **_tallies(NodeCounts)
)
_EQUIPMENT_COUNTS = Entry(
    "Equipment, each item under its worst outcome. Absent without any.",
    **_tallies(EquipmentCounts),
)
_COUNTS = Entry(
    "Lines, each under its worst outcome.",
    **_tallies(Counts),
    nodes=_NODE_COUNTS.one("nodes"),
    equipment=_EQUIPMENT_COUNTS.one("equipment"),
)
_FILE = Entry(
    "A file that was read.",
    "file",
    path=ref("path", "A built-in pack's is built-in/NAME.yaml.").always,
    role=text("project, spec, pack, waivers or consulted.").always,
    sha256=typed("string", "Of the file's bytes.", pattern="^[0-9a-f]{64}$").always,
    built_in=flag("True for a pack that came with linegate.").where(lambda file: file.built_in),
    edition=count("Of such a pack. Where it is absent, the first."),
)
_COLUMN = Entry(
    "A column of the sheet.",
    column=text("Its letter."),
    header=text("As it was read."),
    key=text("The key that it fed; meta, if none."),
    unit=text("That of its header."),
)
_SHEET = Entry(
    "A sheet of a line list.",
    file=ref("path", "The file that holds it.").always,
    sheet=text("Its name; absent for a CSV."),
    header_row=count("Absent if the sheet was not read."),
    columns=_COLUMN.each("columns", "Every column.").always,
    notes=list_of(STRING, "Rows that were passed over, and what was assumed.").always,
)
_RUN = Entry(
    "What is needed to run the check again.",
    paths=typed("array null", "What was checked; null for the whole project.", items=PATH).always,
    rules=list_of(PATH, "The packs given by --rules.").always,
    waivers=list_of(PATH, "The files given by --waivers.").always,
    units=choice(("si", "us"), "Of the figures in messages.").always,
    folder=ref("path", "Where paths start, if that is below the project's folder.").always,
)
_GIT = Entry(
    "Where the inputs stood in git.",
    commit=typed(
        "string null", "Null without one.", pattern="^[0-9a-f]{40}([0-9a-f]{24})?$"
    ).always,
    dirty=typed("boolean null", "Whether the inputs differ from the commit.").always,
    changed=list_of(PATH, "Those that do: edited, untracked or deleted.")
    .of(lambda provenance: sorted(map(provenance.in_record, provenance.changed)))
    .always,
)

RECORD = Entry(
    "The result of a check. Numbers are SI, and pressures absolute.",
    version=Field({"const": RECORD_VERSION, "description": "Of this format."})
    .of(lambda _: RECORD_VERSION)
    .always,
    verdict=choice(Verdict, "Of the whole run.").always,
    strict=flag("Whether warnings failed the run.").always,
    as_of=typed("string null", "The date that waivers were held against.", format="date")
    .of(lambda result: result.as_of and result.as_of.isoformat())
    .always,
    project=map_of(STRING, "The title block.").of(lambda result: dict(result.project)).always,
    counts=_COUNTS.one("counts").always,
    lines=LINE.rows("lines", "Every line, checked or not.").always,
    networks=NETWORK.rows("networks", "Every network.").always,
    problems=PROBLEM.each("problems", "All that is wrong with the input.").of(_problems).always,
    not_checked=OMISSION.rows(_omissions, "Every part of the input that was not used.").where(
        lambda _: not replays_before("0.2.0")
    ),
    waivers=WAIVER.rows("waivers", "Every waiver that was read.").always,
    rules=RULE.rows("rules", "The rules as resolved.").always,
    reference_conditions=list_of(STRING, "Atmosphere, standard volumes, gravity, assumptions.")
    .of(lambda result: iter(result.reference_conditions))
    .always,
    sheets=_SHEET.rows("sheets", "How line lists were read.").where(lambda result: result.sheets),
    inputs=_FILE.each("inputs", "Every project, spec, pack and waiver file.")
    .of(lambda result: _files(result.inputs, result))
    .always,
    consulted=_FILE.each("consulted", "Specs and packs that were read, but not checked or loaded.")
    .of(lambda result: _files(result.consulted, result))
    .always,
    excluded=list_of(PATH, "The files that the project leaves out.")
    .of(lambda result: map(result.provenance.in_record, result.excluded))
    .always,
    run=_RUN.one(request_in_record).always,
    git=_GIT.one("provenance").always,
    # It stays last: a file that ends with it is known as a record, and may be replaced.
    versions=map_of(STRING, "Of linegate and its numeric libraries.")
    .of(lambda result: dict(result.versions))
    .always,
)
# From here on, the keys say what the results were made from, and their paths are the record's own.
FIRST_ORIGIN = "inputs"


def record_schema() -> Schema:
    path = typed("string", "A relative path.", pattern="^(?![/\\\\]|[A-Za-z]:[/\\\\])")
    named = (_FILE, LINE, CASE, NETWORK, NODE, ITEM, CHECK, WAIVER, RULE, PROBLEM)
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "linegate record",
        **RECORD.schema,
        "$defs": {"path": path.schema} | {entry.name: entry.schema for entry in named},
    }
