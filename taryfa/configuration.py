"""taryfa.toml: the defaults of the command line's options."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from extract.errors import UsageError

FILE_NAME = "taryfa.toml"
VERSION = 1


class Key(NamedTuple):
    example: str
    allows: Callable[[Any], bool]
    is_list: bool = False
    is_path: bool = False


def _is_text(value: object) -> bool:
    return isinstance(value, str) and bool(value.strip())


def _one_of(*choices: str) -> Key:
    return Key(" | ".join(f'"{choice}"' for choice in choices), lambda value: value in choices)


KEYS = {
    "lang": _one_of("pl", "en"),
    "fail-on": _one_of("violation", "warning", "review", "note", "never"),
    "select": Key('["group-*", "overrun-multiplier"]', _is_text, is_list=True),
    "ignore": Key('["legal-citation"]', _is_text, is_list=True),
    "law": Key('["law.toml"]', _is_text, is_list=True, is_path=True),
    "waivers": Key('"waivers.toml"', _is_text, is_path=True),
    "baseline": Key('"report.json"', _is_text, is_path=True),
    "template-dir": Key('"templates"', _is_text, is_path=True),
    "jobs": Key("4", lambda value: type(value) is int and value > 0),
}


def find_configuration(folder: Path) -> Path | None:
    """The nearest taryfa.toml, in this folder or above it."""
    return next((path for parent in (folder, *folder.parents) if (path := parent / FILE_NAME).is_file()), None)


def load_configuration(path: Path) -> dict[str, Any]:
    """The values under the names of the commands' parameters. Paths are taken from the file's own folder."""
    from compliance.stored.files import read_toml, refuse_unknown_keys

    content = {name.replace("_", "-"): value for name, value in read_toml(path, VERSION).items()}
    refuse_unknown_keys(content, KEYS, path)
    return {name.replace("-", "_"): _checked(name, value, path) for name, value in content.items()}


def _checked(name: str, value: Any, path: Path) -> Any:
    key = KEYS[name]
    items = value if key.is_list and isinstance(value, list) else [value]
    if not all(map(key.allows, items)):
        raise UsageError("settings_value_wrong", path=path, name=name, value=repr(value), example=key.example)
    if key.is_path:
        items = [str(path.parent / Path(item.replace("\\", "/")).expanduser()) for item in items]
    return items if key.is_list else items[0]
