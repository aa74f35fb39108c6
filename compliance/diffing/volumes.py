"""The user's table of a year's sales by group."""

from pathlib import Path
from typing import cast, get_args

from compliance.billing.results import Charged
from compliance.billing.tables import Row, read_table
from compliance.diffing.results import Volume

OPTIONAL = ("meters", "capacity", "area", "variant", "activity", "new_group")


def load_volumes(path: Path) -> tuple[Volume, ...]:
    rows = read_table(path, ("group", "use"), OPTIONAL, "volumes_heading_missing")
    return tuple(_volume(row) for row in rows if not _is_note(row))


def _is_note(row: Row) -> bool:
    """A sentence under the table, such as its source."""
    return len(row.cells) == 1 and len((row.text("group") or "").split()) > 2


def _volume(row: Row) -> Volume:
    group, use = row.text("group"), row.measure("use", "kWh")
    if group is None or use is None:
        raise row.error("table_cell_empty", "use" if group else "group")
    return Volume(
        group=group,
        new_group=row.text("new_group"),
        area=row.text("area"),
        variant=row.text("variant"),
        activity=cast(Charged, row.word("activity", get_args(Charged))) if row.text("activity") else None,
        use=use,
        meters=row.number("meters"),
        capacity=row.measure("capacity", "m3/h" if use.unit == "m3" else "kWh/h"),
    )
