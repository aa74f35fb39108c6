"""A tariff's records as `taryfa extract` writes them."""

import codecs
import json

from extract.records.tariff import Tariff


def records_json(tariff: Tariff) -> bytes:
    return f"{tariff.model_dump_json(indent=2)}\n".encode()


def records_schema() -> bytes:
    schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", **Tariff.model_json_schema()}
    return f"{json.dumps(schema, indent=2, ensure_ascii=False)}\n".encode()


def records_csv(tariff: Tariff, *, marked: bool = False) -> bytes:
    """`marked` starts the file with a byte-order mark."""
    from extract.facts import COLUMNS, flat_facts
    from reports.spreadsheet import write_csv

    return (codecs.BOM_UTF8 if marked else b"") + write_csv([COLUMNS, *(fact.row() for fact in flat_facts(tariff))])
