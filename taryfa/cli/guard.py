"""No command writes over what it reads."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from extract.errors import UsageError
from taryfa.options.declaring import Declared


def guard_inputs(options: Iterable[Declared], given: Mapping[str, Any]) -> None:
    if not (output := given.get("output")):
        return
    if given.get("output_dir"):
        raise UsageError("output_and_output_dir")
    from compliance.intake.paths import find_inputs

    values = [given[each.name] for each in options if not each.option.writes]
    paths = [item for value in values for item in (value if isinstance(value, list) else [value])]
    with suppress(OSError):
        if output.is_dir():
            raise UsageError("output_is_folder", path=output)
    for path in find_inputs(path for path in paths if isinstance(path, Path)):
        with suppress(OSError):
            if output.samefile(path):
                raise UsageError("output_is_input", path=output)
