"""The schemas and the reference are current, and the reference is whole and true."""

import re
from functools import cache

import pytest

from checker.cli.generated import GENERATED, write_generated
from checker.cli.schema_files import SCHEMAS
from checker.design.pipe.fitting_catalogue import standard_name
from checker.read.line_lists.headers.vocabulary import meaning_of, words_of
from checker.render.manual_text import prose, table
from checker.units.kinds import Kind, Notation
from checker.units.parse import parse_quantity
from tests.support.cli import REPOSITORY


@cache
def committed(name):
    return (REPOSITORY / name).read_text(encoding="utf-8")


def rows(page, heading):
    """Those of the first table under the heading, as lists of cells."""
    text = committed(f"docs/reference/{page}.md").partition(f"# {heading}\n")[2]
    lines = re.search(r"(?m)(^\|.*\n)+", text)[0].splitlines()[2:]
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]


def typed(cell):
    return re.findall("`(.+?)`", cell)


def test_the_committed_files_are_those_that_the_command_writes(tmp_path):
    write_generated(tmp_path)
    stale = [n for n in GENERATED if (tmp_path / n).read_text(encoding="utf-8") != committed(n)]
    assert stale == [], "run: python -m checker.cli.generated"
    pages = {f"docs/reference/{page.name}" for page in REPOSITORY.glob("docs/reference/*")}
    assert pages <= GENERATED.keys()


@pytest.mark.parametrize("name", sorted(SCHEMAS.keys() - {"record"}))
def test_every_key_that_a_file_may_have_is_in_the_reference(name):
    schema = SCHEMAS[name]()
    keys = {key for part in (schema, *schema["$defs"].values()) for key in part["properties"]}
    pages = committed("docs/reference/keys.md") + committed("docs/reference/metrics.md")
    assert keys - set(typed(pages)) == set()


def test_a_key_has_its_kind_of_value_and_its_default():
    pipe = {typed(key)[0]: (value, default) for key, value, _, default in rows("keys", "Pipe")}
    assert pipe["mill_tolerance"] == ("fraction", "12.5 %")
    assert pipe["design_pressure"] == ("pressure", "")
    assert rows("keys", "Line")[0][0] == "**`id`**"


def test_each_listed_header_is_read_as_its_key():
    for key, headers in rows("columns", "Line lists"):
        for header in headers.split(", "):
            assert meaning_of(words_of(header.strip("()"))).key == typed(key)[0], header


@pytest.mark.parametrize(
    ("heading", "kind", "unit"),
    [
        ("Length", Kind.ROUGHNESS, "m"),
        ("Pressure", Kind.MOMENTUM, "Pa"),  # the kind that is neither gauge nor absolute
        ("Mass flow in one word", Kind.FLOW, "kg/s"),
        ("Actual flow in one word", Kind.FLOW, "m3/h"),
        ("Normal flow in one word", Kind.FLOW, "Nm3/h"),
        ("Standard flow in one word", Kind.FLOW, "Sm3/h"),
        ("US standard flow in one word", Kind.FLOW, "scf/h"),
        ("Kinematic viscosity", Kind.VISCOSITY, "m2/s"),
    ],
)
def test_each_listed_unit_is_read_at_its_listed_size(heading, kind, unit):
    for spellings, size in rows("units", heading):
        listed = parse_quantity(f"{size} {unit}", kind, Notation()).value
        for spelling in typed(spellings):
            read = parse_quantity(f"1 {spelling}", kind, Notation()).value
            assert read == pytest.approx(listed, rel=1e-5), spelling


def test_fittings_are_listed_under_names_that_are_read_and_with_cranes_multiples():
    fittings = {typed(row[0])[0]: row for row in rows("names", "Fittings")}
    for name, row in fittings.items():
        assert {standard_name(each) for each in (name, *typed(row[-1]))} == {name}
    assert [fittings[name][3] for name in ("gate-valve", "globe-valve", "exit")] == ["8", "340", ""]


def test_text_cannot_break_a_table_and_an_empty_column_is_left_out():
    text = prose("a|b <c>, such as [{up_to: 2}, {k: {x: 1}}] or max_velocity")
    assert text == r"a\|b \<c\>, such as `[{up_to: 2}, {k: {x: 1}}]` or `max_velocity`"
    assert table(("a", "b"), [("1", ""), ("2", "")]) == "| a |\n|---|\n| 1 |\n| 2 |"
