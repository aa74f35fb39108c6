"""How a provision is cited, and which entries hold on the days of supply."""

from datetime import date
from decimal import Decimal

import pytest

from rules.law import law_for
from support.conformance import Case


@pytest.mark.parametrize(
    ("day", "journal", "address"),
    [
        (date(2026, 1, 14), "Dz.U. 2024 poz. 266, z późn. zm.", "DU/2024/266"),
        (date(2026, 1, 15), "Dz.U. 2026 poz. 43, z późn. zm.", "DU/2026/43"),
    ],
)
def test_a_statute_is_cited_by_the_consolidated_text_of_the_day(day, journal, address):
    provision = law_for(day)["transmission_connection_in_full"].provision
    assert provision.journal == journal
    assert address in provision.url


@pytest.mark.parametrize(
    ("day", "expected"),
    [(date(2023, 12, 12), "Dz.U. 2021 poz. 280"), (date(2023, 12, 13), "Dz.U. 2021 poz. 280, z późn. zm.")],
)
def test_a_remedy_says_as_amended_once_the_consolidated_text_is_out_of_date(day, expected):
    text = (
        "1. Podstawa\n\n1.1. Taryfę oparto na rozporządzeniu Ministra Energii z dnia 15 marca 2018 r. w sprawie "
        "szczegółowych zasad kształtowania i kalkulacji taryf oraz rozliczeń w obrocie paliwami gazowymi "
        "(Dz. U. z 2018 r. poz. 640)."
    )
    (finding,) = Case(rule="legal-citation", name="", text=text, as_of=day, outcome="failed").check().findings
    assert finding.expected == expected


@pytest.mark.parametrize(
    ("day", "place"), [(date(2024, 2, 27), "art. 47 ust. 4"), (date(2024, 2, 28), "art. 47 ust. 5")]
)
def test_the_start_of_a_transmission_tariff_has_its_own_provision(day, place):
    text = "Taryfę opublikowano w Biuletynie URE w dniu 1 marca 2024 r. Taryfa obowiązuje od 8 marca 2024 r.\n\n1. Ceny"
    case = Case(rule="tariff-start-date", name="", activity="transmission", text=text, as_of=day, outcome="failed")
    (finding,) = case.check().findings
    assert [provision.place for provision in finding.provisions] == [place]


def test_an_earlier_wording_has_its_last_day():
    assert law_for(date(2026, 5, 12)).earlier("overrun_multiplier", Decimal(3)).until == date(2023, 12, 12)


@pytest.mark.parametrize(
    ("first", "last", "places"),
    [
        (date(2022, 1, 1), date(2022, 12, 31), []),
        (date(2023, 12, 31), date(2024, 1, 1), ["art. 3 ust. 7", "art. 3 ust. 7a"]),
        (date(2024, 6, 30), date(2025, 6, 29), ["art. 3 ust. 7a"]),
        (date(2024, 7, 1), date(2025, 6, 30), []),
    ],
)
def test_the_freeze_goes_by_the_days_of_supply(first, last, places):
    entries = law_for(date(2026, 5, 12)).during("price_freeze.distribution_rates", first, last)
    assert [entry.place for entry in entries] == places
