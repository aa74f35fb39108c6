"""Setting tariffs side by side."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Unpack

from compliance.batch.running import check_each
from compliance.checking.engine import check_tariff
from compliance.comparing.comparison import MarketBuilder
from compliance.comparing.results import PeerReport
from compliance.intake.paths import find_inputs
from compliance.intake.tariffs import Progress
from compliance.results import Remark
from compliance.settings import Settings
from extract.errors import UsageError
from extract.records.tariff import Tariff
from reports.wording import worded
from taryfa.options.amounts import calorific_value_of, customers_of
from taryfa.options.commands import CompareOptions, CustomerOptions
from taryfa.options.declaring import takes_options
from taryfa.options.settings import settings_of
from taryfa.options.shared import LangOption
from taryfa.options.values import PathLike


@takes_options
def compare(
    sources: PathLike | Iterable[PathLike | Tariff],
    *,
    lang: LangOption = "pl",
    progress: Progress | None = None,
    **options: Unpack[CompareOptions],
) -> PeerReport:
    """Check files, folders or records, and set them side by side. The arguments are those of `taryfa compare`.

    A file that cannot be read gives a document with `error`. `jobs=None` uses all cores.
    """
    settings = settings_of(options)
    market = market_for(settings, options)
    given = [sources] if isinstance(sources, str | os.PathLike | Tariff) else list(sources)
    if not given:
        raise UsageError("argument_missing", name="sources", command="taryfa compare")
    files = find_inputs(Path(each) for each in given if not isinstance(each, Tariff))
    for place, result in check_each(files, settings, progress):
        market.add(place, result)
    records = _named_apart([each for each in given if isinstance(each, Tariff)], files)
    for place, tariff in enumerate(records, len(files)):
        market.add(place, check_tariff(tariff, settings))
    return worded(market.compared(), lang)


def market_for(settings: Settings, options: CustomerOptions) -> MarketBuilder:
    notices: list[Remark] = []
    customers = customers_of(options["customers"], notices)
    return MarketBuilder(settings, customers, calorific_value_of(options["calorific_value"]), notices)


def _named_apart(tariffs: Sequence[Tariff], files: Sequence[Path]) -> list[Tariff]:
    """A comparison refers to tariffs by their files' names."""
    taken, named = set(map(str, files)), []
    for number, tariff in enumerate(tariffs, 1):
        name = tariff.file if tariff.file and tariff.file not in taken else f"{tariff.file} #{number}".strip()
        taken.add(name)
        named.append(tariff.model_copy(update={"file": name}))
    return named
