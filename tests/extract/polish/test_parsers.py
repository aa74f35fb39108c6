import datetime
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from extract.polish.bounds import bounds
from extract.polish.dates import dates
from extract.polish.numbers import counts, figures, roman
from extract.polish.text import fold, tidy
from extract.polish.units import units

seeded = settings(derandomize=True, max_examples=80, deadline=None, database=None)
GENITIVES = "stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października listopada grudnia"
ROMAN_MONTHS = "I II III IV V VI VII VIII IX X XI XII"


def read(text):
    return [(figure.value, figure.unit) for figure in figures(tidy(text))]


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        ("1 276,92 zł", "1276.92", "zł"),
        ("1.276,92 zł", "1276.92", "zł"),
        ("1\u00a0276,92\u00a0PLN", "1276.92", "zł"),
        ("4,50²⁾", "4.50", ""),
        ("105,- zł", "105", "zł"),
        ("105,– złotych", "105", "zł"),
        ("1276.92 zł", "1276.92", "zł"),
        ("8.000 m3/rok", "8000", "m3/rok"),
        ("23.415 gr/kWh", "23.415", "gr/kWh"),
        ("88 tys. kWh rocznie", "88000", "kWh/rok"),
        ("0,912 gr/(kWh/h) za każdą godzinę", "0.912", "gr/(kWh/h)/h"),
        ("12,50 zł za miesiąc", "12.50", "zł/m-c"),
        ("95 zł za każdy metr", "95", "zł/m"),
        ("30,0 μg/m^{3}", "30.0", "µg/m3"),
    ],
)
def test_spellings_of_an_amount(text, value, unit):
    assert read(f"wynosi {text}.") == [(Decimal(value), unit)]


@seeded
@given(st.integers(0, 10**9), st.sampled_from([" ", "\u00a0", ".", ""]))
def test_any_amount_survives_its_spelling(grosze, separator):
    text = f"{grosze // 100:,}".replace(",", separator) + f",{grosze % 100:02} zł"
    assert read(text) == [(Decimal(grosze) / 100, "zł")]


@seeded
@given(st.dates(datetime.date(1997, 1, 1), datetime.date(2060, 1, 1)), st.integers(0, 5))
def test_any_date_survives_its_spelling(day, style):
    text = [
        f"{day.day} {GENITIVES.split()[day.month - 1]} {day.year} r.",
        f"{day.day:02} {GENITIVES.split()[day.month - 1].upper()} {day.year} roku",
        f"{day:%d.%m.%Y}r.",
        f"{day.day} {ROMAN_MONTHS.split()[day.month - 1]} {day.year}",
        day.isoformat(),
        f"{day:%d/%m/%Y}",
    ][style]
    assert [found for found, _ in dates(f"Opole, dnia {text}")] == [day]


def test_the_number_of_a_clause_has_no_unit():
    assert read("według pkt 7.1 [MJ/m³]") == [(Decimal("7.1"), "")]


def test_an_impossible_date_is_none():
    assert list(dates("31 lutego 2025 r.")) == []


@seeded
@given(st.integers(1, 9000), st.integers(1, 90000), st.integers(0, 4))
def test_any_range_survives_its_spelling(low, width, style):
    high = low + width
    text = [
        f"{low} < b ≤ {high}",
        f"{low}<b<={high}",
        f"powyżej {low} do {high} włącznie",
        f"większej niż {low} kWh/h, lecz nie większej niż {high} kWh/h",
        f"ponad {low}, nieprzekraczającej {high}",
    ][style]
    assert [(b.figure.value, b.lower, b.inclusive) for b in bounds(tidy(text))] == [
        (low, True, False),
        (high, False, True),
    ]


@seeded
@given(
    st.sampled_from(["zł", "gr"]),
    st.sampled_from(["kWh", "m3"]),
    st.sampled_from(["[{}/({}/h) za h]", "{}/{}/h/h", "{} / ({}/h) / za godz."]),
)
def test_any_capacity_unit_survives_its_spelling(money, carrier, pattern):
    assert [unit for unit, _ in units(pattern.format(money, carrier))] == [f"{money}/({carrier}/h)/h"]


@seeded
@given(st.text(max_size=60) | st.text("0123456789 ,.-<≤/złkWh", max_size=40))
def test_no_text_breaks_a_parser(text):
    text = tidy(text)
    assert len(fold(text)) == len(text)
    spans = [found.span for found in (*figures(text), *counts(text), *(bound.figure for bound in bounds(text)))]
    spans += [span for _, span in (*dates(text), *units(text))]
    assert all(0 <= start < end <= len(text) for start, end in spans)


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        ("czternastodniowym", 14, "days"),
        ("30 (trzydziestu) dni", 30, "days"),
        ("dwudziestu jeden dni", 21, "days"),
        ("dwutygodniowy", 2, "weeks"),
        ("12-miesięczny", 12, "months"),
        ("sześciokrotnej", 6, "times"),
        ("3-krotność", 3, "times"),
    ],
)
def test_counts(text, value, unit):
    assert [(count.value, count.unit) for count in counts(text)] == [(value, unit)]


def test_the_digit_of_a_group_counts_nothing():
    assert list(counts("w grupach G-4 miesiąc, a w W-3.6 miesiąc")) == []


@pytest.mark.parametrize(
    ("text", "lower"),
    [
        ("moc nie jest większa niż 110", False),
        ("nie pobiera więcej niż 110", False),
        ("nie może być niższe od 34", True),
    ],
)
def test_a_negated_verb_turns_the_bound(text, lower):
    assert [(bound.lower, bound.inclusive) for bound in bounds(text)] == [(lower, True)]


def test_roman_numerals():
    assert [roman(text) for text in ("IV", "IX", "XIV", "IIII", "")] == [4, 9, 14, None, None]
