"""What the tariff lays down in prose: periods, deadlines, exemptions and shares."""

from extract.records.base import Record


class Terms(Record):
    pass
