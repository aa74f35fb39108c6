from decimal import Decimal

import pytest

from reports import locale
from reports.catalogue import catalogue


@pytest.mark.parametrize(
    ("value", "polish", "english"),
    [
        ("0.3600", "0,3600", "0.3600"),
        ("8181.72", "8181,72", "8,181.72"),
        ("-1540647.5", "-1\u00a0540\u00a0647,5", "-1,540,647.5"),
        ("1E+4", "10\u00a0000", "10,000"),
    ],
)
def test_a_number_keeps_its_places(value, polish, english):
    assert (locale.number(value, "pl"), locale.number(value, "en")) == (polish, english)


def test_dates_and_lists():
    assert locale.date("2026-10-08", "pl") == "8 października 2026\u00a0r."
    assert locale.date("2026-01-31", "en") == "31 January 2026"
    assert [locale.series("abc"[:count], "pl") for count in range(4)] == ["", "a", "a i b", "a, b i c"]


def test_polish_has_three_forms_for_a_count():
    forms = [locale.plural(count, ("plik", "pliki", "plików"), "pl") for count in (0, 1, 2, 5, 12, 21, 22, 114)]
    assert forms == ["plików", "plik", "pliki", "plików", "plików", "plików", "pliki", "plików"]


def test_a_clause_number_is_not_an_amount():
    words = catalogue("pl")
    assert (words.value("10.3"), words.value(Decimal("10.3")), words.value("10.3", "zł")) == (
        "10.3",
        "10,3",
        "10,3\u00a0zł",
    )


@pytest.mark.parametrize(
    "text",
    [
        "{{ count }} {{ count|plural('dzień', 'dni', 'dni') }}",
        "{{ price|amount(unit) }}, {{ price|amount('kWh/m3') }}, {{ price|amount }}",
        "{{ kinds|map('name')|series }}",
    ],
)
def test_plain_blanks_are_filled_as_jinja_fills_them(text):
    words, values = catalogue("pl"), {"count": 1, "price": "10.5", "unit": "gr", "kinds": ["sales", "lng"]}
    assert words._filled(text, values) == words._filled(f"{{# by Jinja #}}{text}", values)
