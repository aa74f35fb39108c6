"""Opening a user's spreadsheet, within limits."""

from decimal import Decimal
from pathlib import Path

from extract.errors import UsageError

LARGEST_FILE = 20 * 2**20
LARGEST_UNPACKED = 100 * 2**20
MOST_ROWS, MOST_COLUMNS = 100_000, 100


def content_of(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except FileNotFoundError as error:
        raise UsageError("settings_file_missing", path=path) from error
    except OSError as error:
        raise UsageError("settings_file_unreadable", path=path, detail=error.strerror) from error
    if len(data) > LARGEST_FILE:
        raise too_large(path)
    return data


def too_large(path: Path) -> UsageError:
    return UsageError("table_too_large", path=path, megabytes=LARGEST_FILE // 2**20, rows=MOST_ROWS)


def cell_number(number: float) -> Decimal:
    """A spreadsheet keeps fifteen digits; the rest is noise."""
    return Decimal(format(Decimal(f"{number:.15g}"), "f"))
