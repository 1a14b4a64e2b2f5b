"""The JSON Schemas of the input files, generated from their models, and of the record."""

import ast
import inspect
import json
import sys
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from checker.read.models.pack import Pack
from checker.read.models.project import Project
from checker.read.models.spec_file import SpecFile
from checker.read.models.waivers import WaiverFile
from checker.record.contents import record_schema


class _ForEditors(GenerateJsonSchema):
    """Leaves out what would mislead in an editor: titles made from names, and null defaults."""

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> JsonSchemaValue:
        if schema.get("default") is None:
            return self.generate_inner(schema["schema"])
        return super().default_schema(schema)

    def model_schema(self, schema: core_schema.ModelSchema) -> JsonSchemaValue:
        """Pydantic's `use_attribute_docstrings` would read the source at every start instead."""
        json_schema, model = super().model_schema(schema), schema["cls"]
        for name, text in field_docstrings(model).items():
            key = model.model_fields[name].alias or name
            if key in json_schema["properties"]:
                json_schema["properties"][key]["description"] = text
        return json_schema


def field_docstrings(model: type[BaseModel]) -> dict[str, str]:
    texts: dict[str, str] = {}
    for base in reversed(model.__bases__):
        if issubclass(base, BaseModel) and base is not BaseModel:
            texts |= field_docstrings(base)
    module = ast.parse(inspect.getsource(sys.modules[model.__module__]))
    bodies = {node.name: node.body for node in module.body if isinstance(node, ast.ClassDef)}
    for pair in pairwise(bodies.get(model.__name__, ())):  # a generated model has no source
        match pair:
            case ast.AnnAssign(ast.Name(name)), ast.Expr(ast.Constant(str(text))):
                texts[name] = " ".join(text.split())
    return texts


def _schema_of(model: type[BaseModel]) -> dict[str, Any]:
    schema = model.model_json_schema(schema_generator=_ForEditors)
    return {"$schema": _ForEditors.schema_dialect, **schema}


SCHEMAS: dict[str, Callable[[], dict[str, Any]]] = {
    "spec": partial(_schema_of, SpecFile),
    "project": partial(_schema_of, Project),
    "pack": partial(_schema_of, Pack),
    "waivers": partial(_schema_of, WaiverFile),
    "record": record_schema,
}


def schema_text(name: str) -> str:
    return json.dumps(SCHEMAS[name](), indent=2, ensure_ascii=False) + "\n"
