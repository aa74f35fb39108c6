"""Records saved as JSON, perhaps corrected by hand, read back."""

import json
from decimal import Decimal
from pathlib import Path

from pydantic import ValidationError

from extract.errors import InputError
from extract.readers.text.decoding import decode
from extract.records.tariff import Tariff

FORMAT_VERSION = 1
LARGEST = 100 * 2**20


def is_saved_records(path: Path) -> bool:
    return path.suffix.lower() == ".json" and path.is_file()


def load_records(path: Path) -> Tariff:
    try:
        if path.stat().st_size > LARGEST:
            raise InputError("not_records")
        content = json.loads(decode(path.read_bytes()), parse_float=Decimal)
    except json.JSONDecodeError as error:
        raise InputError("records_syntax", line=error.lineno, column=error.colno) from error
    except (OSError, RecursionError, ValueError) as error:
        raise InputError("not_records") from error
    if not isinstance(content, dict) or "format_version" not in content:
        raise InputError("not_records")
    if content["format_version"] != FORMAT_VERSION:
        raise InputError("records_version", version=content["format_version"])
    try:
        return Tariff.model_validate(content)
    except ValidationError as error:
        fault = error.errors()[0]
        place = ".".join(map(str, fault["loc"]))
        cause = "records_number" if fault["type"].startswith("decimal") else "records_value"
        raise InputError(cause, place=place, value=str(fault["input"])[:40], detail=fault["msg"]) from error
