"""The user's table of a year's sales by group."""

from pathlib import Path
from typing import cast, get_args

from compliance.billing.results import Charged
from compliance.diffing.results import Volume
from compliance.spreadsheets.rows import Row, read_table
from extract.errors import UsageError

OPTIONAL = ("meters", "capacity", "area", "variant", "activity", "new_group")


def load_volumes(path: Path) -> tuple[Volume, ...]:
    """A row with no figure is passed over: it is a note, or a group with no customers."""
    rows = read_table(path, ("group", "use"), OPTIONAL, "volumes_heading_missing")
    volumes = tuple(_volume(row) for row in rows if any(map(row.text, ("use", "meters", "capacity"))))
    if not volumes:
        raise UsageError("table_empty", path=path)
    return volumes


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
