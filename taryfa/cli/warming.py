"""Loading the program and reading a file at the same time."""

import os
from collections.abc import Mapping, Sequence
from importlib import import_module
from itertools import pairwise
from pathlib import Path

from extract.ahead import read_ahead
from extract.readers.cores import cores

_OUTPUT = ("-o", "--output")
_NOT_AHEAD = ("-j", "--jobs", "-h", "--help")


def start_reading(arguments: Sequence[str], defaults: Mapping[str, object]) -> None:
    """Parsing the arguments is part of the loading, so the file is guessed. Unwanted records are dropped."""
    if cores() == 1 or "jobs" in defaults or any(argument.startswith(_NOT_AHEAD) for argument in arguments):
        return
    named = [word for before, word in pairwise(arguments) if word.lower().endswith(".pdf") and before not in _OUTPUT]
    if named and arguments[0] == "check" and len(named) <= 1 + ("--previous" in arguments):
        path = Path(named[0])
        if os.path.isfile(path) and ("--no-cache" in arguments or not _is_cached(path)):  # noqa: PTH113
            read_ahead(path, _warm_up)


def _is_cached(path: Path) -> bool:
    from extract.cache import Cache
    from extract.kept import SHELF, records_key

    key = records_key(path)
    return bool(key and Cache(SHELF).get(key))


def _warm_up() -> None:
    """A check of an empty tariff loads the law, the sentences and the report, and builds the models of its result."""
    from compliance.batch.running import check_records
    from compliance.checking.selection import registry
    from compliance.settings import Settings
    from extract.records.tariff import Tariff
    from reports.render import render
    from reports.wording import worded
    from rules.registry import built_in_rules

    plugins = registry().keys() - {rule.name for rule in built_in_rules()}
    render(worded(check_records(Tariff(), Settings(ignore=tuple(plugins))), "pl"), "text")
    # Many findings are worded by Jinja, which prepares its lexer on first use.
    import_module("jinja2").Template("")
