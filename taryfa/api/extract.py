"""Reading a tariff's records."""

from pathlib import Path
from typing import Unpack

from compliance.intake.tariffs import load_tariff
from extract.records.tariff import Tariff
from taryfa.options.declaring import takes_options
from taryfa.options.settings import settings_of
from taryfa.options.shared import ReadingOptions
from taryfa.options.values import PathLike


@takes_options
def extract(path: PathLike, **options: Unpack[ReadingOptions]) -> Tariff:
    """A tariff's records. Raises `InputError` for a file that is unreadable or not a gas tariff."""
    return load_tariff(Path(path), settings_of(options))
