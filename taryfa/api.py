"""The functions of the Python API. They read no taryfa.toml and print nothing."""

from collections.abc import Iterable
from pathlib import Path

from compliance.batch.running import check_paths, report_of
from compliance.checking.engine import check_tariff
from compliance.intake.tariffs import Progress, load_tariff
from compliance.results import Report, Waiver
from compliance.settings import Settings
from compliance.stored.baseline import against_baseline
from extract.errors import UsageError
from extract.records.tariff import Tariff
from reports.locale import LANGUAGES, Lang
from reports.wording import worded
from taryfa.arguments import DateLike, PathLike, as_paths, one_of, refuse_idle_check, settings_of


def check(
    source: PathLike | Iterable[PathLike] | Tariff,
    *,
    lang: Lang = "pl",
    as_of: DateLike | None = None,
    opened: DateLike | None = None,
    law: PathLike | Iterable[PathLike] | None = None,
    select: str | Iterable[str] | None = None,
    ignore: str | Iterable[str] | None = None,
    waivers: PathLike | Iterable[Waiver] | None = None,
    baseline: PathLike | Report | None = None,
    password: str | None = None,
    cache: bool = True,
    jobs: int | None = 1,
    progress: Progress | None = None,
) -> Report:
    """Check files, folders or a tariff's records. The arguments are those of `taryfa check`.

    A file that cannot be read gives a document with `error`; a wrong argument raises `UsageError`.
    `jobs=None` uses all cores, for which a script needs the usual `if __name__ == "__main__":`.
    """
    one_of(lang, LANGUAGES, "lang")
    settings = settings_of(
        as_of=as_of,
        opened=opened,
        law=law,
        select=select,
        ignore=ignore,
        waivers=waivers,
        baseline=baseline,
        password=password,
        cache=cache,
        jobs=jobs,
    )
    refuse_idle_check(settings)
    if not isinstance(source, Tariff):
        if not (paths := as_paths(source)):
            raise UsageError("argument_missing", name="source", command="taryfa check")
        return worded(check_paths(paths, settings, progress), lang)
    result = check_tariff(source, settings)
    if settings.baseline:
        result = against_baseline(result, settings.baseline, alone=True)
    return worded(report_of({0: result}), lang)


def extract(path: PathLike, *, password: str | None = None, cache: bool = True) -> Tariff:
    """A tariff's records. Raises `InputError` for a file that is unreadable or not a gas tariff."""
    return load_tariff(Path(path), Settings(password=password, cache=cache))
