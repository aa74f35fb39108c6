"""A tariff's records as `taryfa extract` writes them."""

import codecs
import json

from extract.records.base import Source
from extract.records.tariff import Tariff

CSV_COLUMNS = ("kind", "item", "field", "value", "unit", "certain", "clause", "page")


def records_json(tariff: Tariff) -> bytes:
    return f"{tariff.model_dump_json(indent=2)}\n".encode()


def records_schema() -> bytes:
    schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", **Tariff.model_json_schema()}
    return f"{json.dumps(schema, indent=2, ensure_ascii=False)}\n".encode()


def records_csv(tariff: Tariff, *, marked: bool = False) -> bytes:
    """`marked` starts the file with a byte-order mark."""
    from extract.facts import flat_facts
    from reports.spreadsheet import write_csv

    rows = (
        (each.kind, each.item, each.field, each.value, each.unit, *_origin(each.source)) for each in flat_facts(tariff)
    )
    return (codecs.BOM_UTF8 if marked else b"") + write_csv([CSV_COLUMNS, *rows])


def _origin(source: Source) -> tuple[str, str | None, int | None]:
    return "yes" if source.certain else "no", source.clause, source.page
