"""The dates that select the law, and a wage that the program does not know yet."""

import datetime

from flask import request

from compliance.intake.additions import reverted
from compliance.intake.corrections import SETTABLE_DATES, correct, typed_amount, value_at
from extract.errors import UsageError
from extract.records.tariff import Tariff
from reports.views.documents import DocumentView
from rules.law.loading import bundled
from taryfa.options.values import as_date
from taryfa.review.acting import Done, action, checked_again, line, refuse_if_stale, whole_number
from taryfa.review.desk import desk
from taryfa.review.showing import say
from taryfa.review.store import StoredDocument

PLAUSIBLE_WAGES = (1000, 100_000)


def context(document: StoredDocument, view: DocumentView) -> dict[str, object]:
    law, entered = desk().law(view.record), desk().office.wages()
    return {
        "dates": _dates(document.records()),
        "wage_year": law.wage_year,
        "wage": law.wage("national", law.wage_year) if law.wage_year else None,
        "entered": entered,
        "next_year": max(_last_known_year(), *map(int, entered), 0) + 1,
    }


@action
def dates(document: StoredDocument) -> Done:
    """The dates are corrections like any other, so the command line finds them in the records."""
    tariff = document.records()
    refuse_if_stale(_dates(tariff))
    given = {name: as_date(request.form.get(name) or None, say(name)) for name in SETTABLE_DATES}
    if given["date"] and given["opened"] and given["opened"] > given["date"]:
        raise UsageError("opened_after_decision", as_of=given["date"], opened=given["opened"])
    for name, day in given.items():
        read = value_at(tariff, f"decision.{name}")
        assert read
        if day is None and read.source.corrected:
            tariff = reverted(tariff, document.as_read(), read.path)
        elif day and (day != read.value or not read.source.certain):
            tariff = correct(tariff, read.path, day.isoformat())
    document.save_records(tariff)
    document.update_notes(is_draft="is_draft" in request.form)
    return Done(checked_again(document))


@action
def wage(document: StoredDocument) -> Done:
    """It holds for every document."""
    office = desk().office
    refuse_if_stale(office.wages())
    if "remove" in request.form:
        office.save_wage(line("remove"))
        return Done(checked_again(document))
    first = _last_known_year() + 1
    year, amount = whole_number("year", first, first + 50) or first, typed_amount(line("amount").removesuffix("zł"))
    low, high = PLAUSIBLE_WAGES
    if not low <= amount <= high:
        raise UsageError("review_not_in_range", name=say("field.wage"), low=low, high=high)
    published = as_date(line("published") or None, say("field.published"))
    if published and published.year <= year:
        raise UsageError("review_wage_too_early", year=year)
    office.save_wage(str(year), amount=float(amount), published=published, position=whole_number("position", 1, 9999))
    return Done(checked_again(document))


def _dates(tariff: Tariff) -> dict[str, datetime.date | None]:
    return {name: stated.value if (stated := getattr(tariff.decision, name)) else None for name in SETTABLE_DATES}


def _last_known_year() -> int:
    return max(year for series, year in bundled().wages if series == "national")
