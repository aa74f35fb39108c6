"""Checking tariffs, each on its own."""

from collections.abc import Iterable
from typing import Unpack

from compliance.batch.running import check_paths, check_records
from compliance.intake.tariffs import Progress
from compliance.results import Report
from extract.errors import UsageError
from extract.records.tariff import Tariff
from reports.wording import worded
from taryfa.options.declaring import takes_options
from taryfa.options.settings import refuse_idle_check, settings_of
from taryfa.options.shared import CheckOptions, LangOption
from taryfa.options.values import PathLike, as_paths


@takes_options
def check(
    source: PathLike | Iterable[PathLike] | Tariff,
    *,
    lang: LangOption = "pl",
    progress: Progress | None = None,
    **options: Unpack[CheckOptions],
) -> Report:
    """Check files, folders or a tariff's records. The arguments are those of `taryfa check`.

    A file that cannot be read gives a document with `error`; a wrong argument raises `UsageError`.
    `jobs=None` uses all cores, for which a script needs the usual `if __name__ == "__main__":`.
    """
    settings = settings_of(options)
    refuse_idle_check(settings)
    if isinstance(source, Tariff):
        return worded(check_records(source, settings), lang)
    if not (paths := as_paths(source)):
        raise UsageError("argument_missing", name="source", command="taryfa check")
    return worded(check_paths(paths, settings, progress), lang)
