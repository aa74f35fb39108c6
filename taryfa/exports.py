"""The package's public names, as its stub lists them."""

import re
from collections.abc import Callable
from importlib import import_module
from pathlib import Path


def lazy_exports() -> tuple[list[str], Callable[[str], object], Callable[[], list[str]]]:
    """The package's `__all__`, `__getattr__` and `__dir__`."""
    stub = Path(__file__).with_name("__init__.pyi").read_text(encoding="utf-8")
    homes = {name: module for module, name in re.findall(r"^from (\S+) import (\w+) as", stub, re.MULTILINE)}

    def find(name: str) -> object:
        if name == "__version__":
            return import_module("compliance.version").VERSION
        if name not in homes:
            raise AttributeError(f"module 'taryfa' has no attribute {name!r}")
        return getattr(import_module(homes[name]), name)

    return sorted(homes), find, lambda: [*homes, "__version__"]
