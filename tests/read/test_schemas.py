from functools import cache
from pathlib import Path

import pytest
import yaml
from jsonschema import Draft202012Validator

from checker.cli.schema_files import SCHEMAS
from checker.read.models.pack import Pack
from checker.read.models.validate import validate
from checker.read.yaml.parse import parse_yaml
from checker.units.kinds import Notation
from tests.support.reading import read_files, spec_text

REPOSITORY = Path(__file__).parents[2]
GAS = "molar_mass: 28 g/mol, viscosity: 0.018 cP"


@cache
def validator(name):
    return Draft202012Validator(SCHEMAS[name]())


@pytest.mark.parametrize("name", SCHEMAS)
def test_the_schema_is_valid_and_describes_every_key(name):
    schema = validator(name).schema
    Draft202012Validator.check_schema(schema)
    undescribed = [
        key
        for model in (schema, *schema["$defs"].values())
        for key, field in model.get("properties", {}).items()
        if not field.get("description")
    ]
    assert undescribed == []


GOOD_KEYS = [
    "size: 4\nschedule: 40",
    'size: 1-1/2"\nwall: 3 mm\nschedule: null',
    "flow: 0\nrise: -3 m\nk: 2.5\nfriction: 0.02\neta_threshold: 0.02",
    "method: auto\nfriction: swamee-jain\neta_threshold: 2 %",
    "from: 101\ntags: sour\nmeta: {area: 7}\nskip: normally no flow",
    "tags: [a, 2]\ncases: {normal: null, peak: {flow: 9 kg/h}}",
    f"cases: {{a: {{fluid: {{{GAS}, gamma: 1.4}}}}}}",
    "cases: {a: {fluid: {density: 900 kg/m3, viscosity: 2 cSt, vapor_pressure: 3 kPa}}}",
]
BAD_KEYS = [
    "lenght: 5 m",
    "length: 500",
    "length: 0",
    "length: long",
    "inlet_pressure: 0",
    "k: -1",
    "method: quick",
    "friction: moody",
    "skip: false",
    "size: [4]",
    "schedule: 40\ninner_diameter: 50 mm",
    "cases: [a]",
    "cases: {a: {id: b}}",
    f"cases: {{a: {{fluid: {{{GAS}}}}}}}",
    f"cases: {{a: {{fluid: {{{GAS}, gamma: 0.9}}}}}}",
]
GOOD_PROJECTS = [
    "project: {name: Plant, number: 1001, revision: 0}\nunits: us\nrules: default",
    "specs: [a.yaml]\nexclude: []\ndecimal: point\natmosphere: 95 kPa",
    "standard_conditions: {Nm3: {temperature: 20 degC}}\ndefaults:",
    "pipe_classes: {A: {schedule: [{up_to: 1-1/2, schedule: 80}, {schedule: 40}]}}",
]
BAD_PROJECTS = ["units: metric", "rules: []", "lines: []", "project: {title: x}", "atmosphere: 1"]


@pytest.mark.parametrize(
    ("text", "good"),
    [
        *((spec_text("1001", keys), keys in GOOD_KEYS) for keys in GOOD_KEYS + BAD_KEYS),
        ("version: 1", False),
        ("version: 1\nlines: []", False),
        ("version: 1\nlines: [{k: 1}]", False),
        ("version: 2\nlines: [{id: a}]", False),
        ("lines: [{id: a}]", False),
    ],
)
def test_the_spec_schema_and_the_reader_agree(text, good):
    assert (read_files({"a.yaml": text}).problems == ()) == good
    assert validator("spec").is_valid(yaml.safe_load(text)) == good


@pytest.mark.parametrize("keys", GOOD_PROJECTS + BAD_PROJECTS)
def test_the_project_schema_and_the_reader_agree(keys):
    text, good = f"version: 1\n{keys}", keys in GOOD_PROJECTS
    assert (read_files({"linegate.yaml": text, "a.yaml": spec_text()}).problems == ()) == good
    assert validator("project").is_valid(yaml.safe_load(text)) == good


@pytest.mark.parametrize(
    ("keys", "good"),
    [
        ("metric: mach, max: 0.5, when: {service: [a, b], size: {max: 4}}", True),
        ("max: {by: size, bands: [{up_to: 2, limit: 9 m/s}, {limit: 20 m/s}]}", True),
        ("enabled: false, reason: Covered elsewhere", True),
        ("metric: velocty", False),
        ("maximum: 3", False),
        ("max: [3]", False),
        ("when: {servise: a}", False),
    ],
)
def test_the_pack_schema_and_its_model_agree(keys, good):
    text = f"version: 1\npack: acme\nrules: [{{id: a, {keys}}}]"
    pack, _ = validate(Pack, parse_yaml(text, "a.yaml")[0], Notation())
    assert (pack is not None) == good
    assert validator("pack").is_valid(yaml.safe_load(text)) == good


def test_the_shipped_files_meet_their_schemas():
    files = [*(REPOSITORY / "specs").rglob("*.yaml"), *(REPOSITORY / "rules").glob("*.yaml")]
    assert files
    for file in files:
        content = yaml.safe_load(file.read_text(encoding="utf-8"))
        is_spec = "lines" in content or "networks" in content
        name = "pack" if "pack" in content else "spec" if is_spec else "project"
        validator(name).validate(content)
