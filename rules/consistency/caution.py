"""What to say when there is nothing to judge, or when the reading may be at fault."""

from extract.records.tariff import Tariff
from rules.verdicts import NotApplicable, Severity, Undetermined

NOTHING_TO_CHECK = NotApplicable("nothing_to_check")


def unread(subject: str) -> Undetermined:
    return Undetermined("not_read", {"subject": subject})


def absent(tariff: Tariff, subject: str) -> Undetermined | NotApplicable:
    return NOTHING_TO_CHECK if tariff.was_read(subject) else unread(subject)


def is_by_points(tariff: Tariff) -> bool:
    """Transmission, storage and LNG are priced by points or by services, and need no groups."""
    activities = {stated.value for stated in tariff.activities}
    return not tariff.groups and bool(tariff.rates and activities) and activities.isdisjoint({"sales", "distribution"})


def if_scanned(tariff: Tariff) -> Severity | None:
    """For findings that rest on single letters, which a scan does not keep."""
    return "review" if tariff.reading.form == "scan" else None


def if_partly_read(tariff: Tariff, *subjects: str) -> Severity | None:
    """For findings that rest on something being absent."""
    return None if all(map(tariff.was_read, subjects)) else "review"
