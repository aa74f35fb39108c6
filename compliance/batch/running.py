"""Checking many files. One that fails costs only itself."""

import os
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path

from compliance.checking.engine import check_tariff
from compliance.intake.paths import find_inputs, refuse_folder, shown
from compliance.intake.tariffs import Progress, load_tariff
from compliance.remarks import remark, remark_of
from compliance.results import SEVERITIES, DocumentResult, Earlier, Finding, Outcome, Remark, Report, Waiver
from compliance.settings import Settings
from compliance.stored.baseline import against_baseline
from compliance.stored.scopes import has_path, is_only_for, names_something
from compliance.version import VERSION
from extract.errors import UsageError
from extract.readers.cores import cores
from extract.records.tariff import Tariff

Finish = Callable[[Path, DocumentResult], DocumentResult]
"""What is done with a result as soon as it is ready, in the process that made it. It returns what is to be kept."""


def check_paths(
    paths: Iterable[Path], settings: Settings, progress: Progress | None = None, *, keep_records: bool = True
) -> Report:
    """Check files and folders. `progress` counts files, or the scanned pages of a lone file.

    Without `keep_records` no result holds its tariff, so that memory does not grow with the size of the documents.
    """
    results = check_each(find_inputs(paths), settings, progress, None if keep_records else _findings_only)
    return report_of(dict(results), settings.waivers)


def check_each(
    files: Sequence[Path], settings: Settings, progress: Progress | None = None, finish: Finish | None = None
) -> Generator[tuple[int, DocumentResult]]:
    """Yield each file's place and result as soon as it is ready."""
    job = partial(_check_and_finish, alone=len(files) == 1, finish=finish)
    # Most rules end alike for most tariffs, so a large batch keeps one copy of each outcome.
    known: dict[str, Outcome] = {}
    for place, result in _each(job, files, settings, progress):
        result = result or DocumentResult(file=shown(files[place]), error=remark("worker_died"))
        outcomes = tuple(known.setdefault(f"{each.rule} {each.status} {each.reason}", each) for each in result.outcomes)
        yield place, result.model_copy(update={"outcomes": outcomes})


def check_records(tariff: Tariff, settings: Settings) -> Report:
    return report_of({0: _since_baseline(check_tariff(tariff, settings), settings, alone=True)}, settings.waivers)


def report_of(results: dict[int, DocumentResult], waivers: Iterable[Waiver] = ()) -> Report:
    """A waiver for several tariffs is not stale while one of them still has the finding.

    Of the run's `waivers`, one whose path leads nowhere is stale for every tariff, since any may be the one meant.
    """
    documents = [results[place] for place in sorted(results)]
    waived = (finding for document in documents for finding in document.findings if finding.waived is not None)
    needed = {name for finding in waived for name in finding.ids}
    needed |= {waiver.id for document in documents for waiver in document.expired_waivers}
    lost = [waiver for waiver in waivers if has_path(waiver) and not names_something(waiver)]
    for place, document in enumerate(documents):
        stale = [each for each in document.stale_waivers if is_only_for(each, document.file) or each.id not in needed]
        documents[place] = document.model_copy(update={"stale_waivers": tuple(dict.fromkeys((*stale, *lost)))})
    return Report(program_version=VERSION, documents=tuple(documents))


def without_records(result: DocumentResult) -> DocumentResult:
    return result.model_copy(update={"tariff": None})


def check_file(path: Path, settings: Settings, progress: Progress | None = None) -> DocumentResult:
    """`progress` counts scanned pages. A file that cannot be read gives a result with `error`."""
    try:
        refuse_folder(path)
        tariff = load_tariff(path, settings, progress)
        return check_tariff(tariff, settings, shown(path))
    except UsageError:
        raise
    except Exception as error:
        return DocumentResult(file=shown(path), error=failure(error))


def _check_and_finish(
    path: Path, settings: Settings, progress: Progress | None = None, *, alone: bool, finish: Finish | None
) -> DocumentResult:
    result = _since_baseline(check_file(path, settings, progress), settings, alone=alone)
    return finish(path, result) if finish else result


def _since_baseline(result: DocumentResult, settings: Settings, *, alone: bool) -> DocumentResult:
    if settings.baseline:
        result = against_baseline(result, settings.baseline, alone=alone)
    if not settings.fail_on_new:
        return result
    findings = tuple(each.model_copy(update={"tolerated": _is_unchanged(each)}) for each in result.findings)
    return result.model_copy(update={"findings": findings})


def _is_unchanged(finding: Finding) -> bool:
    """One that has grown graver, or has lost its waiver, is news."""
    if finding.since_baseline != "open":
        return False
    earlier = finding.earlier or Earlier(id=finding.id)
    is_graver = SEVERITIES.index(finding.severity) < SEVERITIES.index(earlier.severity or finding.severity)
    return not is_graver and earlier.waived is None


def _findings_only(_: Path, result: DocumentResult) -> DocumentResult:
    return without_records(result)


def failure(error: Exception) -> Remark:
    if os.environ.get("TARYFA_DEBUG"):
        import traceback

        traceback.print_exception(error)
    return remark("out_of_memory") if isinstance(error, MemoryError) else remark_of(error)


def _each(
    job: Callable[..., DocumentResult], files: Sequence[Path], settings: Settings, progress: Progress | None
) -> Iterator[tuple[int, DocumentResult | None]]:
    """A result is None where a worker died."""
    if len(files) == 1:
        yield 0, job(files[0], settings, progress)
        return
    results: Generator[tuple[int, DocumentResult | None]]
    if settings.jobs == 1 or not files:
        results = ((place, job(file, settings)) for place, file in enumerate(files))
    else:
        from compliance.batch.workers import run_each

        workers = min(settings.jobs or cores(), len(files))
        shared = replace(settings, scan_workers=max(1, cores() // workers))
        results = run_each(partial(job, settings=shared), files, workers)
    if progress:
        progress(0, len(files))
    with closing(results):
        for done, result in enumerate(results, 1):
            if progress:
                progress(done, len(files))
            yield result
