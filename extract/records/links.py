"""What the text points to: other clauses, acts and defined terms."""

from extract.records.base import Record


class Links(Record):
    pass
