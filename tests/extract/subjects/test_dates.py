import datetime

import pytest

from compliance.checking.dating import date_tariff
from compliance.settings import Settings
from extract.pipeline import tariff_from_text

CLAUSES = "\n1. Postanowienia ogólne\n1.1. Taryfa dotyczy gazu ziemnego.\n"
DAYS = ("date", "resolved", "filed", "opened", "published", "valid_from", "valid_until")


def decision_of(cover):
    return tariff_from_text(cover + CLAUSES).decision


def days(cover):
    """Each certain date by its role, as day.month."""
    decision = decision_of(cover)
    found = {name: getattr(decision, name) for name in DAYS}
    found |= {
        "amends": decision.amends and decision.amends.date,
        "change": decision.changes and decision.changes[-1].date,
    }
    return {name: f"{day.value.day}.{day.value.month}" for name, day in found.items() if day and day.source.certain}


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("przyjęta uchwałą Zarządu nr 7 z dnia 4 marca 2024 r.", {"resolved": "4.3"}),
        ("zatwierdzona decyzją Zarządu Spółki z dnia 4 marca 2024 r.", {"resolved": "4.3"}),
        ("Zatwierdzona w dniu 4 marca 2024 r. przez Radę Nadzorczą.", {"resolved": "4.3"}),
        (
            "ustalona uchwałą z dnia 4 marca 2024 r. i zatwierdzona przez Prezesa URE w dniu 6 maja 2024 r.",
            {"resolved": "4.3", "date": "6.5"},
        ),
        ("W dniu 6 maja 2024 r. Prezes URE zatwierdził tę taryfę.", {"date": "6.5"}),
        ("Na wniosek z dnia 5 marca 2024 r. zatwierdzona decyzją z 06.05.24 r.", {"filed": "5.3", "date": "6.5"}),
        ("Załącznik do decyzji Prezesa URE z dnia ........ r.\nKielce, 4 marca 2024 r.", {}),
        ("Załącznik do decyzji Prezesa URE z dnia ………\nobowiązuje od 1 czerwca 2024 r.", {"valid_from": "1.6"}),
        ("Zastępuje taryfę zatwierdzoną decyzją Prezesa URE z dnia 6 maja 2023 r., stosowaną od 1 czerwca 2023 r.", {}),
        ("Spółka ma koncesję udzieloną decyzją Prezesa URE z dnia 6 maja 2015 r.", {}),
        ("Zatwierdzono dnia 6 maja 2024 r.", {}),
        (
            "zatwierdzona decyzją z dnia 6 maja 2024 r., zmieniona decyzjami z dnia 2 lipca 2024 r. oraz z dnia 3 "
            "września 2024 r. Zmiana obowiązuje od 1 października 2024 r.",
            {"date": "6.5", "change": "3.9"},
        ),
        ("Tekst ujednolicony, ze zmianą zatwierdzoną decyzją Prezesa URE z dnia 2 lipca 2024 r.", {"change": "2.7"}),
        (
            "Data zatwierdzenia przez Prezesa URE: 6.05.2024\nOkres obowiązywania: od 1.06.2024 do 31.05.2025",
            {"date": "6.5", "valid_from": "1.6", "valid_until": "31.5"},
        ),
    ],
)
def test_each_date_of_a_cover_has_its_role(words, expected):
    assert days(f"TARYFA DLA GAZU\n{words}") == expected


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("zatwierdzonej decyzją Prezesa URE z dnia 6 maja 2024 r.", {"amends": "6.5"}),
        ("zatwierdzona decyzją Prezesa URE z dnia 2 lipca 2024 r.", {"date": "2.7"}),
        (
            "zatwierdzonej decyzją z dnia 6 maja 2024 r.\nZmiana została zatwierdzona decyzją z dnia 2 lipca 2024 r. "
            "i obowiązuje od 1 sierpnia 2024 r.",
            {"amends": "6.5", "date": "2.7", "valid_from": "1.8"},
        ),
        (
            "Taryfa została zatwierdzona decyzją z dnia 6 maja 2024 r. Zmianę zatwierdzono decyzją z dnia 2 lipca "
            "2024 r.",
            {"amends": "6.5", "date": "2.7"},
        ),
        (
            "Do taryfy, którą Prezes URE zatwierdził decyzją z dnia 6 maja 2024 r., wprowadza się zmiany:",
            {"amends": "6.5"},
        ),
        (
            "W taryfie zatwierdzonej decyzją z dnia 6 maja 2024 r., zmienionej decyzją z dnia 2 lipca 2024 r., "
            "wprowadza się zmiany:",
            {"amends": "6.5"},
        ),
    ],
)
def test_an_amendment_does_not_take_the_date_of_its_tariff(words, expected):
    assert days(f"ZMIANA TARYFY DLA GAZU\n{words}") == expected


@pytest.mark.parametrize(
    "words",
    [
        "Zatwierdzono dnia 6 maja 2021 r.",
        "przyjęta uchwałą Zarządu z dnia 6 maja 2021 r.",
        "Zmiana obowiązuje od 6 maja 2021 r.",
    ],
)
def test_no_other_date_selects_the_law_with_certainty(words):
    assert date_tariff(decision_of(f"TARYFA DLA GAZU\n{words}"), Settings()).origin == "uncertain"


def test_the_date_of_a_decision_is_not_that_of_the_application():
    decision = decision_of("Opole, dnia ……… r.\nWniosek z dnia 5 marca 2024 r.\nDECYZJA\nZatwierdzam taryfę.\nTARYFA")
    assert (decision.date, decision.filed.value) == (None, datetime.date(2024, 3, 5))
