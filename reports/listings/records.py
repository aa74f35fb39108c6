"""A tariff's records as `taryfa extract` writes them."""

import ast
import json
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import extract.records
from extract.records.tariff import Tariff


def records_schema() -> bytes:
    schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", **Tariff.model_json_schema()}
    models = {Tariff.__name__: schema, **schema["$defs"]}
    for model, field, description in _field_docstrings():
        if model in models:
            models[model]["properties"][field]["description"] = description
    return f"{json.dumps(schema, indent=2, ensure_ascii=False)}\n".encode()


def _field_docstrings() -> Iterator[tuple[str, str, str]]:
    """pydantic can read these itself, but then does so at every start, for a tenth of a second."""
    for path in sorted(Path(extract.records.__file__).parent.glob("*.py")):
        for model in ast.parse(path.read_text(encoding="utf-8")).body:
            for pair in pairwise(model.body) if isinstance(model, ast.ClassDef) else ():
                match model, *pair:
                    case ast.ClassDef(name), ast.AnnAssign(ast.Name(field)), ast.Expr(ast.Constant(str(text))):
                        yield name, field, " ".join(text.split())
