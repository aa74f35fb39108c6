"""The published JSON Schemas: of a tariff's records, and of a check's report."""

import ast
import inspect
import json
import textwrap
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaMode

from compliance.results import Report
from extract.records.tariff import Tariff


def records_schema() -> bytes:
    """What may be read back, so it allows no other key."""
    return _published(Tariff, "validation")


def report_schema() -> bytes:
    """What is written. It allows other keys, since a later release may add some within the same `schema_version`."""
    return _published(Report, "serialization")


def _published(model: type[BaseModel], mode: JsonSchemaMode) -> bytes:
    schema = {"$schema": _Described.schema_dialect, **model.model_json_schema(mode=mode, schema_generator=_Described)}
    return f"{json.dumps(schema, indent=2, ensure_ascii=False)}\n".encode()


class _Described(GenerateJsonSchema):
    def model_schema(self, schema: Any) -> dict[str, Any]:
        described = super().model_schema(schema)
        properties = described.get("properties", {})
        for field, description in _field_docstrings(schema["cls"]):
            if field in properties:
                properties[field]["description"] = description
        if self.mode == "serialization":
            described.pop("additionalProperties", None)
        return described


def _field_docstrings(model: type[BaseModel]) -> Iterator[tuple[str, str]]:
    """pydantic can read these itself, but then does so at every start, for a tenth of a second."""
    written = model.__pydantic_generic_metadata__["origin"] or model
    (definition,) = ast.parse(textwrap.dedent(inspect.getsource(written))).body
    for pair in pairwise(ast.iter_child_nodes(definition)):
        match pair:
            case ast.AnnAssign(ast.Name(field)), ast.Expr(ast.Constant(str(text))):
                yield field, " ".join(text.split())
