"""The user's table of a year's sales by group."""

from pathlib import Path
from typing import cast, get_args

from compliance.billing.results import Booking
from compliance.diffing.results import Volume
from compliance.results import Remark
from compliance.spreadsheets.rows import SheetRow, read_table
from extract.records.identity import Activity
from extract.records.rates import Point

OPTIONAL = ("meters", "capacity", "area", "variant", "activity", "new_group", *Booking.model_fields)


def load_volumes(path: Path, notices: list[Remark]) -> tuple[Volume, ...]:
    return tuple(map(_volume, read_table(path, ("group", "use"), OPTIONAL, "volumes_heading_missing", notices)))


def _volume(row: SheetRow) -> Volume:
    group, use = row.text("group"), row.measure("use", "kWh")
    if group is None or use is None:
        raise row.error("table_cell_empty", "use" if group else "group")
    return Volume(
        group=group,
        new_group=row.text("new_group"),
        area=row.text("area"),
        variant=row.text("variant"),
        activity=cast(Activity, row.word("activity", get_args(Activity))) if row.text("activity") else None,
        use=use,
        point=cast(Point, row.word("point", get_args(Point))) if row.text("point") else None,
        packages=row.number("packages"),
        working_volume=row.measure("working_volume", "kWh"),
        injection=row.measure("injection", "kWh/h"),
        withdrawal=row.measure("withdrawal", "kWh/h"),
        meters=row.number("meters"),
        capacity=row.measure("capacity", "m3/h" if use.unit == "m3" else "kWh/h"),
    )
