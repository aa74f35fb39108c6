"""A folder of reports over several runs: what is out of date goes, and what a person put there or edited stays."""

import os
from collections.abc import Collection, Sequence
from contextlib import suppress
from itertools import count, takewhile
from pathlib import Path

from compliance.intake.paths import shown
from compliance.results import DocumentResult
from compliance.stored.files import DRAFTS, remove
from compliance.stored.outputs import COMPARISON, INDEXES, LEDGER, Written, read_ledger, save_ledger, sha256_of
from extract.cache import cache_key
from extract.collecting import gathered, grouped
from extract.errors import UsageError

LONGEST_NAME = 240
"""Bytes, with room for a number and an extension."""


class ReportFolder:
    """Making one clears the way for a run, so that one cut short leaves no old report to pass for a new one."""

    def __init__(self, folder: Path, files: Sequence[Path], suffix: str, summaries: Collection[str]) -> None:
        """`summaries` are the names of the files that are about the whole batch."""
        folder = Path(os.path.realpath(folder))
        self._folder, self._sources = folder, [_path_from(folder, file) for file in files]
        earlier = read_ledger(folder)
        is_new = not (earlier or os.path.lexists(folder / LEDGER))
        if is_new and any(file.resolve().is_relative_to(folder) for file in files):
            raise UsageError("output_dir_not_ours", path=folder)
        present = {name: written for name, written in earlier.items() if os.path.lexists(folder / name)}
        ours = {name: written for name, written in present.items() if written.is_intact(folder / name)}
        self.edited = sorted(present.keys() - ours.keys())
        """Earlier reports that a person has changed. They are that person's files from now on."""
        foreign = {path.name.casefold() for path in folder.glob("*") if path.name not in ours}
        if taken := sorted(foreign & set(summaries)):
            raise UsageError("output_dir_file_taken", path=folder / taken[0])
        self.names = _report_names(files, suffix, foreign | {*INDEXES, f"{COMPARISON}{suffix}"})

        planned = {name.casefold() for name in self.names}
        self._ledger = {
            name: written
            for name, written in ours.items()
            if name.casefold() not in planned and self._still_holds(name, written, suffix)
        }
        for name in ours.keys() - self._ledger.keys():
            remove(folder / name)
        for name, source, file in zip(self.names, self._sources, files, strict=True):
            self._ledger[name] = Written(source=source, source_sha256=sha256_of(file))
        save_ledger(folder, self._ledger | dict.fromkeys(summaries, Written()))
        self._summaries = summaries
        self._reports_of = gathered((written.source, name) for name, written in self._ledger.items())

    def note(self, place: int, result: DocumentResult) -> None:
        """A report of this file in another format stays only if the check came out as it did then."""
        own, found = self.names[place], _hash_of(result)
        self._ledger[own] = self._ledger[own].model_copy(update={"result": found})
        for name in self._reports_of[self._sources[place]]:
            if self._ledger[name].result != found:
                remove(self._folder / name)

    def close(self) -> None:
        """Enter the reports that were written. The summaries are entered as they are delivered."""
        for draft in self._folder.glob(DRAFTS):
            with suppress(OSError):
                draft.unlink()
        entered = {
            name: written.model_copy(update={"sha256": written.sha256 or sha256_of(self._folder / name)})
            for name, written in self._ledger.items()
            if os.path.lexists(self._folder / name)
        }
        save_ledger(self._folder, entered | dict.fromkeys(self._summaries, Written()))

    def _still_holds(self, name: str, written: Written, suffix: str) -> bool:
        is_redone = name.endswith(suffix) and written.source in self._sources
        source = self._folder / written.source
        return bool(written.result) and not is_redone and written.source_sha256 == sha256_of(source) != ""


def _path_from(folder: Path, file: Path) -> str:
    """Relative where it can be, so that tariffs and reports may move together."""
    with suppress(ValueError):
        return shown(Path(os.path.relpath(os.path.realpath(file), folder)).as_posix())
    return shown(os.path.realpath(file))


def _hash_of(result: DocumentResult) -> str:
    findings = (f"{each.id} {each.severity} {each.waived}" for each in result.findings)
    return cache_key(result.verdict, *findings, *(gap.key for gap in result.gaps))


def _report_names(files: Sequence[Path], suffix: str, taken: set[str]) -> list[str]:
    """The file's whole name and the format's extension. Files of one name are told apart by their folders."""
    namesakes = grouped(files, lambda file: file.name.casefold())
    common = {name: _common_depth(alike) for name, alike in namesakes.items()}
    names = []
    for file in files:
        stem = shown("_".join(_parts(file)[common[file.name.casefold()] :])).replace("?", "_")
        stem = stem.encode()[-LONGEST_NAME:].decode(errors="ignore")
        numbered = (f"{stem}-{number}{suffix}" if number > 1 else stem + suffix for number in count(1))
        name = next(each for each in numbered if each.casefold() not in taken)
        taken.add(name.casefold())
        names.append(name)
    return names


def _common_depth(files: Sequence[Path]) -> int:
    """How many folders, from the top, all these files lie in."""
    levels = zip(*(_parts(file)[:-1] for file in files), strict=False)
    return len(list(takewhile(lambda folders: len(set(folders)) == 1, levels)))


def _parts(file: Path) -> tuple[str, ...]:
    return Path(os.path.abspath(file)).parts[1:]  # noqa: PTH100
