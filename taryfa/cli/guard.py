"""No command writes over what it reads, over a tariff, or over a person's work. Every command passes through here."""

import os
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path, PureWindowsPath

from compliance.intake.paths import DOCUMENT_SUFFIXES, find_inputs
from compliance.intake.tariffs import load_tariff
from compliance.settings import Settings
from compliance.stored.outputs import as_written, read_ledger, sha256_of
from extract.errors import TaryfaError, UsageError
from extract.records.tariff import Tariff
from extract.saved import is_saved_records, load_records


def guard_file(output: Path, inputs: Sequence[Path], templates: Path | None, settings: Settings) -> None:
    # As it will be written: through links, and through folders that are not there yet, as in new/../t.pdf.
    real = Path(os.path.realpath(output))
    if os.path.isdir(real):  # noqa: PTH112
        raise UsageError("output_is_folder", path=output)
    if os.path.isfile(real) and (cause := _objection(real, inputs, templates, settings)):  # noqa: PTH113
        raise UsageError(cause, path=output)


def _objection(output: Path, inputs: Sequence[Path], templates: Path | None, settings: Settings) -> str | None:
    files = find_inputs(inputs)
    if any(_is_same(output, file) for file in files) or any(_is_original(output, file) for file in files):
        return "output_is_input"
    written = as_written(output, read_ledger(output.parent))
    if written and written.is_intact(output):
        return None
    if templates and any(_is_same(output, file) for file in _files_in(templates)):
        return "output_is_template"
    if _is_tariff(output, settings):
        return "output_is_tariff"
    return "output_was_edited" if written and _holds_work(output) else None


def guard_folder(folder: Path, inputs: Sequence[Path]) -> None:
    """Only its own earlier reports are ever replaced there, so it is enough that none of them is an input."""
    folder = Path(os.path.realpath(folder))
    ledger = read_ledger(folder)
    for path in inputs:
        real = Path(os.path.realpath(path))
        if real.name in ledger and _is_same(real.parent, folder) and ledger[real.name].is_intact(real):
            raise UsageError("output_dir_holds_input", path=path)


def _is_same(one: Path, other: Path) -> bool:
    with suppress(OSError, ValueError):
        return one.samefile(other)
    return False


def _saved_records(path: Path) -> Tariff | None:
    with suppress(TaryfaError, OSError):
        return load_records(path) if is_saved_records(path) else None
    return None


def _holds_work(path: Path) -> bool:
    """What people go on to edit: a letter, a corrected draft, the workbook of an application, a tariff's records."""
    return zipfile.is_zipfile(path) or _saved_records(path) is not None


def _is_original(output: Path, records: Path) -> bool:
    """Whether saved records were read from this file, wherever it now lies or whatever it now holds."""
    if (tariff := _saved_records(records)) is None:
        return False
    beside = records.parent / PureWindowsPath(tariff.file).name
    return _is_same(output, beside) or tariff.sha256 == sha256_of(output) != ""


def _files_in(folder: Path) -> Iterator[Path]:
    return (Path(parent, name) for parent, _, names in os.walk(folder) for name in names)


def _is_tariff(path: Path, settings: Settings) -> bool:
    """A slip such as `-o *.pdf` makes the first tariff the output, and no input."""
    with suppress(TaryfaError):
        return path.suffix.lower() in DOCUMENT_SUFFIXES and bool(load_tariff(path, settings).rates)
    return False
