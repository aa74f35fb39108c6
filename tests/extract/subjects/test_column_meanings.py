"""Columns that look like counts of readings, names of groups or rates, and whether they are."""

import pytest

from extract.pipeline import tariff_from_text
from extract.polish.text import tidy


def groups_of(table):
    return tariff_from_text(f"1. Grupy taryfowe\n\n{table}").groups


@pytest.mark.parametrize(
    ("heading", "cell", "count"),
    [
        ("Liczba odczytów w roku", "12", 12),
        ("Liczba odczytów w ciągu 12 miesięcy", "6", 6),
        ("Częstotliwość odczytów", "1 miesiąc", None),
        ("Okres odczytów [m-c]", "1", None),
        ("Odstęp odczytów w miesiącach", "1", None),
    ],
)
def test_the_time_between_readings_is_not_their_count(heading, cell, count):
    rows = f"|K-1|b ≤ 110|{cell}|\n|K-2|b > 110|{cell}|\n"
    readings = groups_of(f"|Grupa taryfowa|Moc umowna b [kWh/h]|{heading}|\n{rows}")[1].readings_per_year
    assert (readings and readings.value) == count


@pytest.mark.parametrize(
    ("second", "names"), [(("M-A/p", "M-B/p"), "M-A/c M-B/c M-A/p M-B/p"), (("Pakiety", "Moce"), "M-A/c M-B/c")]
)
def test_each_column_of_symbols_under_a_heading_of_groups_is_read(second, names):
    rows = f"|pakiet|M-A/c|{second[0]}|\n|usługa rozdzielona|M-B/c|{second[1]}|\n"
    groups = groups_of(f"|Usługa|Grupa taryfowa ciągła|Grupa taryfowa przerywana|\n{rows}")
    assert [group.name for group in groups] == names.split()


def test_a_factor_with_a_dash_for_its_unit_is_no_unread_rate():
    tariff = tariff_from_text(
        "Taryfa dla usług przesyłania paliw gazowych\n\n1. Stawki opłat\n\n"
        "|Punkt|Stawka opłaty stałej|Mnożnik dla mocy przerywanej|\n|Punkt|gr/(kWh/h) za h|–|\n"
        "|Wejście Północ|0,5120|0,91|\n|Wyjście Południe|0,2870|0,97|\n"
    )
    assert [str(rate.amount.value) for rate in tariff.rates] == ["0.5120", "0.2870"]
    assert not tariff.reading.unread


def test_a_second_row_of_the_header_names_no_group():
    tariff = tariff_from_text(
        "1. Grupy taryfowe\n\n|Usługa|Grupa taryfowa|Grupa taryfowa|\n|Usługa|moc ciągła|moc przerywana|\n"
        "|pakiet|M-A/c|M-A/p|\n|usługa rozdzielona|M-B/c|M-B/p|\n"
    )
    assert [group.name for group in tariff.groups] == ["M-A/c", "M-B/c", "M-A/p", "M-B/p"]
    assert not tariff.reading.unread


@pytest.mark.parametrize(("read", "meant"), [("[_{gr}/kWh]", "[gr/kWh]"), ("(S_{gr})", "(S_{gr})")])
def test_a_unit_that_opens_a_bracket_is_no_subscript(read, meant):
    assert tidy(read) == meant
