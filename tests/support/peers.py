"""Tariffs for the tests of comparisons, differences and bills, all read from text."""

from dataclasses import replace
from datetime import date
from functools import cache

from extract.pipeline import tariff_from_text
from fixtures.build import source
from fixtures.market import MARKET, Plan, tariff_text

USUAL = Plan("Gazownia Wzorcowa sp. z o.o.", date(2026, 5, 12))


@cache
def read(text, name):
    return tariff_from_text(text, name)


def tariff(name="wzorcowa", edits=(), **changes):
    """The market's usual tariff of the operator `name`, with changes to its plan and then to its text."""
    text = tariff_text(replace(USUAL, **{"operator": f"Gazownia {name.capitalize()} sp. z o.o.", **changes}))
    for old, new in edits:
        assert old in text
        text = text.replace(old, new)
    return read(text, name)


def fixture(name):
    return read(source(name), name)


def market():
    return [read(tariff_text(plan), name) for name, plan in MARKET.items()]


def doubted(record):
    """The same record, as if none of it had been read with certainty."""
    return type(record).model_validate_json(record.model_dump_json().replace('"certain":true', '"certain":false'))


def with_doubt(whole, field):
    return whole.model_copy(update={field: tuple(map(doubted, getattr(whole, field)))})


def found(report, rule=None):
    return [each for each in report.cross_findings if rule in (None, each.rule)]
