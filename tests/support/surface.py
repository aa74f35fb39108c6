"""What programs can rely on, as lines of text. `python -m support.surface` prints them, to pin a release."""

import dataclasses
import inspect
import re
import tempfile
from pathlib import Path

import typer.main
from pydantic import BaseModel

import taryfa
from compliance.settings import Settings
from taryfa.cli import dispatch, program
from taryfa.cli.help import choices_of
from taryfa.review.app import create_app


def surface():
    return {*_exports(), *_commands(), *_rules(), *_routes()}


def required_arguments():
    return {line.removesuffix(" required") for line in _exports() if line.endswith(" required")}


def _exports():
    for name in taryfa.__all__:
        export = getattr(taryfa, name)
        yield f"export {name}"
        if not inspect.isclass(export):
            yield from _arguments(name, export)
            continue
        for member, value in vars(export).items():
            if not member.startswith(("_", "model_")) and (inspect.isfunction(value) or isinstance(value, property)):
                yield f"member {name}.{member}"
        if dataclasses.is_dataclass(export):
            yield from _arguments(name, export)
        elif issubclass(export, BaseModel):
            schema = export.model_json_schema(mode="serialization")
            yield from _keys(name, schema, schema.get("$defs", {}), ())


def _arguments(name, function):
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        if parameter.kind != parameter.POSITIONAL_ONLY:
            yield f"argument {name}({parameter.name})"
        if parameter.kind in (parameter.POSITIONAL_ONLY, parameter.POSITIONAL_OR_KEYWORD):
            yield f"argument {name}({parameter.name}) at {place}"
        if parameter.default is parameter.empty and parameter.kind != parameter.VAR_KEYWORD:
            yield f"argument {name}({parameter.name}) required"


def _keys(path, schema, definitions, within):
    """A field is a key of the JSON too. Sources, quantities and findings stand everywhere, and are listed once."""
    if reference := schema.get("$ref", "").rpartition("/")[2]:
        common = reference in ("Source", "Quantity", "Range", "Finding", "Remark", "Provision", "DocumentResult")
        if reference not in within:
            yield from _keys(reference if common else path, definitions[reference], definitions, (*within, reference))
    for key, part in schema.get("properties", {}).items():
        yield f"key {path}.{key}"
        yield from _keys(f"{path}.{key}", part, definitions, within)
    for part in (*schema.get("anyOf", ()), schema.get("items"), schema.get("additionalProperties")):
        if isinstance(part, dict):
            yield from _keys(path, part, definitions, within)


def _commands():
    root = typer.main.get_command(dispatch.application(program.COMMANDS))
    for name, command in {"": root, **root.commands}.items():
        for parameter in command.params:
            for flag in (each for each in parameter.opts if each.startswith("-")):
                yield f"flag taryfa {name} {flag}"
                choices = choices_of(parameter) if flag.startswith("--") else ()
                yield from (f"flag taryfa {name} {flag} {choice}" for choice in choices)


def _rules():
    for page in taryfa.rulebook("en"):
        yield f"rule {page.name} in topic {page.topic}"


def _routes():
    with tempfile.TemporaryDirectory() as folder:
        for route in create_app(Path(folder), Settings()).url_map.iter_rules():
            address = re.sub(r"<[^>]+>", "*", route.rule)
            yield from (f"route {method} {address}" for method in route.methods - {"HEAD", "OPTIONS"})


if __name__ == "__main__":
    print(*sorted(surface()), sep="\n")
