"""Gross amounts, optional rates and misreadings beside the ordinary rates, and what they do to a bill."""

import re
from decimal import Decimal

import pytest

import taryfa
from compliance.billing.rate_doubts import is_borne_out
from extract.pipeline import tariff_from_text
from support.wordings import shown, wordings

TARIFF = """Taryfa dla gazu ziemnego wysokometanowego w zakresie obrotu

1. Grupy taryfowe

1.1. Ustala się grupy:

|Grupa taryfowa|Moc umowna b [kWh/h]|
|G-0|b ≤ 20|
|G-1|20 < b ≤ 110|
|G-2|110 < b ≤ 500|
|G-3|b > 600|

2. Ceny i stawki

2.1. Obowiązują ceny i stawki netto:

|Grupa taryfowa|Cena gazu bez akcyzy [gr/kWh]|Abonament [zł/m-c]|
|G-0|21,000|4,00|
|G-1|20,000|10,00|
|G-2|19,000|50,00|
|G-3|18,000|90,00|

3. Pozostałe postanowienia

"""
GROSS = (
    "3.2. Kwoty z podatkiem:\n\n|Grupa|Abonament brutto [zł/m-c]|\n|G-0|4,92|\n|G-1|12,30|\n|G-2|61,50|\n|G-3|110,70|\n"
)


def read(more, text=TARIFF):
    return tariff_from_text(text + more)


def raised(tariff, *rules):
    findings = taryfa.check(tariff, as_of="2025-06-01").documents[0].findings
    return [(each.key, each.severity) for each in findings if each.rule in rules]


def billed(tariff, group="G-1", **options):
    bill = taryfa.bill(tariff, use=1000, months=1, group=group, **options)
    return bill.net, bill.complete


@pytest.mark.parametrize(
    "offer",
    [
        "3.1. Stawki:\n\n|Grupa|Abonament po rabacie [zł/m-c]||\n||netto|brutto|\n|G-1|8,00|9,84|",
        "3.1. Abonament w promocji:\n\n|Grupa|Abonament netto [zł/m-c]|Abonament brutto [zł/m-c]|\n|G-1|8,00|9,84|",
        "3.1. Kto wybrał e-fakturę, płaci:\n\n|Grupa|Abonament [zł/miesiąc]|\n|G-1|8,00|",
        "3.1. Stawki:\n\n|Grupa|Abonament ze zniżką [zł/miesiąc]|\n|G-1|8,00 (9,84)|",
        "3.1. Abonament z fakturą elektroniczną wynosi w grupie G-1 8,00 zł/m-c.",
    ],
)
def test_an_optional_rate_leaves_the_ordinary_one_general(offer):
    tariff = read(f"{offer}\n\n{GROSS}")
    ordinary = next(rate for rate in tariff.rates if rate.amount.value == 10)
    assert (ordinary.variant, ordinary.gross.value) == (None, Decimal("12.30"))
    assert raised(tariff, "gross-amount", "rate-conflict") == []
    assert billed(tariff) == (210, True)


@pytest.mark.parametrize(
    "sentence",
    [
        "Cena gazu w grupie G-1 razem z 23% VAT to 24,600 gr/kWh (20,000 gr/kWh netto).",
        "Cena gazu w grupie G-1 wynosi 20,000 gr/kWh, a po opodatkowaniu VAT 24,600 gr/kWh.",
        "Cena gazu w grupie G-1 z 23% VAT wynosi 24,600 gr/kWh.",
        "Cena gazu w grupie G-1 po doliczeniu podatku VAT wynosi 24,600 gr/kWh.",
    ],
)
def test_a_gross_price_in_prose_is_no_second_price(sentence):
    assert raised(read(f"3.1. {sentence}\n"), "rate-conflict") == []


@wordings("""
    Cena gazu w grupie G-1 wynosi 20,500 gr/kWh. → warning
    Dla ilustracji: w grupie G-1 abonament wynosi 11,00 zł/m-c, zatem rok kosztuje 132,00 zł. → warning
    Przykład: cena w grupie G-1 wynosi 20,500 gr/kWh, więc tysiąc kilowatogodzin kosztuje 205,00 zł. → warning
    Przykład. Odbiorca z grupy G-1 zużył 900 kWh. Przy cenie 20,500 gr/kWh zapłaci 184,50 zł. → review
    Cena gazu w grupie G-1 wynosi 20,500 gr/kWh w sezonie letnim. → review
    Dla szpitali cena gazu w grupie G-1 wynosi 18,500 gr/kWh. → review
    Przykład. Odbiorca z grupy G-1 zużył 900 kWh. Przy cenie 20,000 gr/kWh zapłaci 180,00 zł. → nothing
    Przykład: cena gazu w grupie G-1 to 24,600 gr/kWh. → nothing
    Przykład: gdyby cena gazu w grupie G-1 wynosiła 25,000 gr/kWh, rachunek wzrósłby o ćwierć. → nothing
    Na przykład w grupie G-1 abonament za trzy miesiące wynosi łącznie 30,00 zł. → nothing
    Przykład: abonament w grupie G-1 to 120,00 zł za cały rok. → nothing
    Przykład: za kwartał abonament w grupie G-1 wyniesie 30,00 zł. → nothing
    Przykład: abonament w grupie G-1 za dwa gazomierze to 20,00 zł. → nothing
    Przykład: abonament w grupie G-1 za 6 miesięcy to 6 × 10,00 zł = 60,00 zł. → nothing
    Na przykład w grupie G-1 abonament za trzy miesiące wynosi łącznie 33,00 zł. → review
    Abonament w grupie G-1 wynosi 20,00 zł miesięcznie. → warning
    Przykład: przez cały rok abonament w grupie G-1 wynosi 11,00 zł/m-c. → review
    Przykład: w grupie G-1 dwa gazomierze kosztują 20,00 zł/m-c. → nothing
    Przykład: w grupie G-1 stawka zmienna operatora wynosi 5,100 gr/kWh. → nothing
""")
def test_a_rate_that_is_recalled_must_be_the_table_s(words, expected):
    tariff = read(f"3.1. {words}\n")
    assert shown(severity for _, severity in raised(tariff, "rate-conflict")) == expected
    assert [rate.amount for rate in tariff.rates] == [rate.amount for rate in read("").rates]


def test_one_wrong_cell_is_a_warning_and_a_wrong_table_is_one_review():
    assert raised(read(GROSS.replace("12,30", "12,80")), "gross-amount") == [("wrong", "warning")]
    wrong = "3.1. Kwoty:\n\n|Grupa|Abonament brutto [zł/m-c]|\n|G-0|5,55|\n|G-1|13,33|\n|G-2|66,66|\n|G-3|122,22|\n"
    assert raised(read(wrong), "gross-amount") == [("many", "review")]


@pytest.mark.parametrize(
    "sentence",
    [
        "Każdemu, kto płaci przelewem, abonament obniża się o 1 zł.",
        "Za zgodą na e-fakturę abonament pomniejsza się o 2 zł.",
        "Posiadaczom Karty Seniora cenę gazu obniża się o 3%.",
    ],
)
def test_a_discount_for_some_does_not_doubt_the_ordinary_bill(sentence):
    assert billed(read(f"3.1. {sentence}\n")) == (210, True)


def test_an_unread_rate_doubts_only_the_bills_that_it_bears_on():
    tariff = read("", TARIFF.replace("|50,00|", "|5O,0?0|"))
    assert billed(tariff) == (210, True)
    assert not billed(tariff, "G-2")[1]


def test_a_row_for_several_groups_is_no_unread_group():
    periods = "3.1. Okresy:\n\n|Grupa taryfowa|Okres rozliczeniowy|\n|G-0, G-1|6 miesięcy|\n"
    tariff = read(periods + "|grupy o mocy umownej ponad 110 kWh/h|1 miesiąc|\n")
    assert (len(tariff.groups), tariff.reading.unread) == (4, ())
    assert raised(tariff, "group-gap") == [("gap", "warning")]


def test_a_misread_name_is_the_group_that_it_resembles():
    assert billed(read("", TARIFF.replace("|G-0|21", "|g-o|21")), "G-0") == (214, True)


def test_a_cross_in_an_empty_cell_is_no_group():
    table = "3.1. Dystrybucja:\n\n|Stawka|Grupa taryfowa|Grupa taryfowa|\n||G-1|G-2|\n|stała [gr/(kWh/h)/h]|X|0,500|\n"
    assert [rate.group for rate in read(table).rates if rate.kind == "distribution_capacity"] == ["G-2"]


def test_names_without_digits_may_stand_in_any_column():
    table = "1. Grupy taryfowe\n\n|Magazyn|Usługa|Grupa taryfowa|\n|Dolny|ciągła|MD-c|\n|Dolny|przerywana|MD-p|\n"
    assert [group.name for group in read("", table).groups] == ["MD-c", "MD-p"]


def test_a_dash_under_an_area_names_no_area():
    head = "|Grupa|Obszar taryfowy górny|Obszar taryfowy górny|\n||stała [zł/m-c]|zmienna [gr/kWh]|\n"
    tariff = read(f"3.1. Stawki dystrybucyjne:\n\n{head}|G-0|–|6,000|\n|G-1|3,00|5,000|\n")
    assert len({rate.area for rate in tariff.rates if rate.kind == "distribution_variable"}) == 1


def test_a_gross_amount_goes_to_the_net_one_that_gives_it_at_the_usual_tax():
    offer = "3.1. Stawki:\n\n|Grupa|Abonament po rabacie [zł/m-c]|\n|G-1|8,78 (10,80)|\n\n"
    assert raised(read(offer + GROSS), "gross-amount") == []


def test_an_optional_rate_does_not_stand_in_for_an_unread_one():
    offer = "3.1. Stawki:\n\n|Grupa|Abonament po rabacie [zł/m-c]|\n|G-1|8,00|\n"
    tariff = read(offer, TARIFF.replace("|10,00|", "|1O,0?0|"))
    assert [rate.variant for rate in tariff.rates if rate.amount.value == 8] == ["Abonament po rabacie [zł/m-c]"]
    assert not billed(tariff)[1]


@pytest.mark.parametrize(
    ("group", "cells", "complete"),
    [("G-2", "|–|–|", True), ("G-2", "|1O,0?0|–|", False), ("G-1", "|–|–|", False)],
)
def test_only_a_large_group_without_a_price_is_billed_for_distribution_alone(group, cells, complete):
    text = re.sub(rf"\|{group}\|\d+,000\|\d+,00\|", f"|{group}{cells}", TARIFF).replace(
        "obrotu", "obrotu i dystrybucji"
    )
    network = f"3.1. Stawki:\n\n|Grupa|Stawka stała [zł/m-c]|Stawka zmienna [gr/kWh]|\n|{group}|30,00|5,000|\n"
    bill = taryfa.bill(read(network, text), group=group, use="1000kWh", months=1)
    assert (bill.net, "bill_price_agreed" in [each.key for each in bill.notices]) == (
        80 if complete else None,
        complete,
    )


def test_on_a_scan_a_figure_is_borne_out_by_its_gross_amount_or_by_the_next_group():
    tariff = read(GROSS)
    scan = tariff.model_copy(update={"reading": tariff.reading.model_copy(update={"form": "scan"})})
    assert [is_borne_out(rate.amount.source, scan) for rate in scan.rates if rate.group == "G-1"] == [False, True]
    assert [is_borne_out(group.capacity.up_to.source, scan) for group in scan.groups[1:3]] == [True, False]


@pytest.mark.parametrize("lead", ["Kwoty z podatkiem", "Poniższe kwoty obejmują podatek od towarów i usług"])
def test_a_table_is_known_as_gross_by_its_sums(lead):
    assert billed(read(f"3.1. {lead}:\n\n|Grupa|Abonament [zł/m-c]|\n|G-0|4,92|\n|G-1|12,30|\n")) == (210, True)


def test_a_part_of_the_price_is_no_second_price():
    tariff = read("3.1. Cena gazu w grupie G-1 zawiera koszt magazynowania w kwocie 0,250 gr/kWh.\n")
    assert billed(tariff) == (210, True)
