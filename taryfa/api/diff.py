"""What changed between two versions of a tariff."""

import os
from pathlib import Path
from typing import Unpack

from compliance.diffing.diff import diff_tariffs
from compliance.diffing.results import Diff
from compliance.intake.tariffs import Progress, tariff_of
from compliance.results import Remark
from compliance.spreadsheets.tables import load_volumes
from extract.records.tariff import Tariff
from reports.wording import worded
from taryfa.options.amounts import calorific_value_of, customers_of
from taryfa.options.commands import DiffOptions
from taryfa.options.declaring import takes_options
from taryfa.options.settings import settings_of
from taryfa.options.shared import LangOption
from taryfa.options.values import PathLike


@takes_options
def diff(
    old: PathLike | Tariff,
    new: PathLike | Tariff,
    *,
    lang: LangOption = "pl",
    progress: Progress | None = None,
    **options: Unpack[DiffOptions],
) -> Diff:
    """What changed from one tariff to another. Raises `InputError` if either cannot be read."""
    settings, volumes = settings_of(options), options["volumes"]
    notices: list[Remark] = []
    sold = load_volumes(Path(volumes), notices) if isinstance(volumes, str | os.PathLike) else tuple(volumes or ())
    buyers, factor = customers_of(options["customers"], notices), calorific_value_of(options["calorific_value"])
    before, after = (tariff_of(source, settings, progress) for source in (old, new))
    paths = ("" if isinstance(old, Tariff) else os.fspath(old), "" if isinstance(new, Tariff) else os.fspath(new))
    return worded(diff_tariffs(before, after, settings, buyers, sold or None, factor, notices, paths), lang)
