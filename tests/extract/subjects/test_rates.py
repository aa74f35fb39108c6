import pytest

from extract.pipeline import tariff_from_text
from support.facts import facts

RATES = {
    "G-1 distribution_monthly": "9.50 zł/m-c",
    "G-1 distribution_variable": "5.120 gr/kWh",
    "G-2 distribution_capacity": "0.610 gr/(kWh/h)/h",
    "G-2 distribution_variable": "3.400 gr/kWh",
}
SHAPES = {
    "merges lost": (
        "Grupa\tStawki dystrybucyjne\t\t\n\tstała\t\tzmienna\n\tzł/m-c\tgr/(kWh/h) za h\tgr/kWh\n"
        "G-1\t9,50\tX\t5,120\nG-2\tX\t0,610\t3,400"
    ),
    "units shifted": (
        "Grupa\tStała\t\tZmienna\n[zł/m-c]\t[gr/(kWh/h)/h]\t[gr/kWh]\nG-1\t9,50\t\t5,120\nG-2\t\t0,610\t3,400"
    ),
    "transposed": (
        "|Składnik|Jednostka|G-1|G-2|\n|stawka stała|zł/miesiąc|9,50|–|\n|stawka stała|gr/kWh/h|–|0,610|\n"
        "|stawka zmienna|gr/kWh|5,120|3,400|"
    ),
    "long": (
        "|Grupa|Opłata|Stawka|Jednostka|\n|G-1|stała|9,50|zł/m-c|\n||zmienna|5,120|gr/kWh|\n"
        "|G-2|stała|0,610|gr/(kWh/h)/h|\n||zmienna|3,400|gr/kWh|"
    ),
    "units in cells": (
        "|Grupa|Stawka stała|Stawka zmienna|\n|G-1|9,50 zł/m-c|5,120 gr/kWh|\n|G-2|0,610 gr/(kWh/h) za h|3,400 gr/kWh|"
    ),
    "gross in brackets": (
        "|Grupa|Stała [zł/m-c]|Stała [gr/(kWh/h)/h]|Zmienna [gr/kWh]|\n|G-1|9,50 (11,69)||5,120 (6,298)|\n"
        "|G-2||0,610 (0,750)|3,400 (4,182)|"
    ),
    "gross rows": (
        "|Grupa||Stała [zł/m-c]|Stała [gr/(kWh/h)/h]|Zmienna [gr/kWh]|\n|G-1|netto|9,50||5,120|\n"
        "||brutto|11,69||6,298|\n|G-2|netto||0,610|3,400|\n||brutto||0,750|4,182|"
    ),
    "group banners": (
        "|Opłata|Stawka|\n|Grupa G-1||\n|stała [zł/m-c]|9,50|\n|zmienna [gr/kWh]|5,120|\n|Grupa G-2||\n"
        "|stała [gr/(kWh/h)/h]|0,610|\n|zmienna [gr/kWh]|3,400|"
    ),
    "numbered columns": (
        "|Lp.|Grupa|Stała [zł/m-c]|Stała [gr/(kWh/h)/h]|Zmienna [gr/kWh]|\n|1|2|3|4|5|\n"
        "|1|G-1|9,50|-|5,120|\n|2|G-2|-|0,610|3,400|"
    ),
    "groups after": (
        "Stawka stała to miesięcznie 9,50 zł w grupie G-1. Stawka stała to 0,610 gr/(kWh/h)/h w grupie G-2. "
        "Stawka zmienna to 5,120 gr/kWh w grupie G-1 i 3,400 gr/kWh w grupie G-2."
    ),
    "one table of everything": (
        "|Opłata|Zakres|Jednostka|Kwota|\n|Dystrybucja||||\n|stała|G-1|zł/m-c|9,50|\n"
        "|stała|G-2|gr/(kWh/h)/h|0,610|\n|zmienna|G-1|gr/kWh|5,120|\n|zmienna|G-2|gr/kWh|3,400|\n"
        "|Przyłączenie||||\n|ryczałt|do 10 m³/h|zł|1900|"
    ),
    "list": (
        "a) w grupie G-1 stawka stała to 9,50 zł miesięcznie, a zmienna 5,120 gr/kWh,\n"
        "b) w grupie G-2 stawka stała to 0,610 gr/(kWh/h) za godzinę, a zmienna 3,400 gr/kWh."
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_the_same_rates_in_many_shapes(shape):
    text = f"4. Stawki opłat\n4.1. Za dystrybucję pobiera się:\n{SHAPES[shape]}\n"
    assert facts(text, "rate") == RATES
    assert tariff_from_text(text).reading.unread == ()


def test_prices_by_excise_status():
    text = "4.1. Ceny gazu [gr/kWh]:\n|Grupa|bez akcyzy|do napędu silników|na cele opałowe|\n|G-1|20,000|23,000|20,390|"
    kinds = {rate.kind: str(rate.amount.value) for rate in tariff_from_text(text).rates}
    assert kinds == {"gas_price": "20.000", "gas_price_engine": "23.000", "gas_price_heating": "20.390"}


def test_one_unit_over_several_price_columns():
    text = "4.1. Ceny:\nGrupa\tCena gazu\t\n\tbez akcyzy\tna cele opałowe\n\t[gr/kWh]\t\nG-1\t20,000\t20,390\n"
    assert facts(text, "rate") == {"G-1 gas_price": "20.000 gr/kWh", "G-1 gas_price_heating": "20.390 gr/kWh"}


def test_an_exception_does_not_change_the_excise_status():
    text = "4.1. Ceny:\n|Grupa|Cena na cele opałowe, poza zwolnionymi z akcyzy [gr/kWh]|\n|G-1|20,390|"
    assert facts(text, "rate") == {"G-1 gas_price_heating": "20.390 gr/kWh"}


def test_a_name_with_an_area_suffix_belongs_to_its_group():
    text = (
        "2.1. Grupy:\n|Grupa|Moc [kWh/h]|\n|W-1.1|do 110|\n\n4.1. Stawki:\n|Grupa|Zmienna [gr/kWh]|\n|W-1.1_PN|5,100|"
    )
    assert [(rate.group, rate.area) for rate in tariff_from_text(text).rates] == [("W-1.1", "PN")]
    assert facts(text, "rate") == {"W-1.1_PN distribution_variable": "5.100 gr/kWh"}


def test_a_column_picks_the_group_of_its_area():
    text = (
        "2.1. Grupy:\n|Grupa|Moc [kWh/h]|\n|W-1_PN, W-1_PD|do 110|\n\n4.1. Stawki zmienne [gr/kWh]:\n"
        "|Grupa|Północ (PN)|Południe (PD)|\n|W-1|5,100|5,900|"
    )
    assert facts(text, "rate") == {
        "W-1_PN distribution_variable": "5.100 gr/kWh",
        "W-1_PD distribution_variable": "5.900 gr/kWh",
    }


def test_a_price_printed_once_serves_its_block_but_is_not_certain():
    text = "4.1. Ceny:\nGrupa\tCena [gr/kWh]\tAbonament [zł/m-c]\nG-1\t20,000\t4,00\nG-2\t\t6,00\n"
    prices = [rate for rate in tariff_from_text(text).rates if rate.kind == "gas_price"]
    assert [(rate.group, rate.amount.source.certain) for rate in prices] == [("G-1", True), ("G-2", False)]


def test_a_garbled_rate_is_unread_and_not_absent():
    tariff = tariff_from_text("4.1. Stawki:\nGrupa\tZmienna [gr/kWh]\nG-1\t5,120\nG-2\t3,4o0\n")
    assert [gap.source.quote for gap in tariff.reading.unread] == ["3,4o0"]
    assert not tariff.was_read("rates")


def test_transmission_is_priced_at_points():
    tariff = tariff_from_text(
        "# Taryfa dla usług przesyłania paliw gazowych\n\n1. Stawki\n\n"
        "|Punkt|Stawka stała [gr/(kWh/h) za h]|\n|Punkty wejścia|0,6194|\n|Punkty wyjścia|0,3107|"
    )
    assert [(rate.group, rate.kind, str(rate.amount.value)) for rate in tariff.rates] == [
        ("Punkty wejścia", "transmission_capacity", "0.6194"),
        ("Punkty wyjścia", "transmission_capacity", "0.3107"),
    ]
    assert tariff.was_read("rates")


def test_a_storage_rate_is_not_taken_for_distribution():
    tariff = tariff_from_text(
        "# Taryfa dla usług magazynowania paliw gazowych\n\n1. Stawki\n\n"
        "|Grupa|Stawka za moc odbioru [zł/(MWh/h) za h]|\n|MK 1r|1,97|\n|MK 2r|0,28|"
    )
    assert [(rate.group, rate.kind) for rate in tariff.rates] == [
        ("MK 1r", "storage_withdrawal"),
        ("MK 2r", "storage_withdrawal"),
    ]
