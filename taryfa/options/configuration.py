"""taryfa.toml: the defaults of the command line's options."""

from pathlib import Path
from typing import Annotated, Any, get_args, get_origin

from extract.errors import UsageError
from taryfa.options import shared
from taryfa.options.declaring import Declared, options_in

FILE_NAME = "taryfa.toml"
VERSION = 1

_ALIASES = [get_args(each) for each in vars(shared).values() if get_origin(each) is Annotated]
_SINGLE = [Declared("", annotation, option, None) for annotation, option in _ALIASES]
KEYS = {each.option.toml.split()[0]: each for each in (*_SINGLE, *options_in(shared.CheckOptions)) if each.option.toml}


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
    kind = str if key.choices else next(iter(get_args(key.typed)), key.typed)
    is_list = get_origin(kind) is list
    kind = get_args(kind)[0] if is_list else kind
    items = value if is_list and isinstance(value, list) else [value]
    if not all(_allows(key, kind, item) for item in items):
        example = " | ".join(f'"{choice}"' for choice in key.choices) or key.option.toml.partition(" = ")[2]
        raise UsageError("settings_value_wrong", path=path, name=name, value=repr(value), example=example)
    if kind is Path:
        items = [str(path.parent / Path(item.replace("\\", "/")).expanduser()) for item in items]
    return items if is_list else items[0]


def _allows(key: Declared, kind: Any, value: Any) -> bool:
    if key.choices:
        return value in key.choices
    if kind in (str, Path):
        return isinstance(value, str) and bool(value.strip())
    return type(value) is kind and value >= (key.option.least or 0)
