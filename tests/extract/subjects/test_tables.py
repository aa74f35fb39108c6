"""What a table is for, and tables that are cut, mixed or only partly legible."""

import pytest

from extract.layout.build import build_body
from extract.pipeline import tariff_from_text
from extract.readers.text.reader import read_text
from extract.subjects.shapes.purposes import purpose_of
from support.facts import facts

OPENING = (
    "# Taryfa dla gazu ziemnego\n\n1. Grupy\n\n1.1. Grupy taryfowe:\n\n"
    "|Grupa|Moc [kWh/h]|\n|G-1|do 110|\n|G-2|powyżej 110|\n\n2. Opłaty\n\n2.1. "
)
RATES = "Stawki opłat dystrybucyjnych:\n\n"
CONNECTION = "Opłaty za przyłączenie:\n\n"
ROWS = "\nG-1\t9,50\t–\t5,120\nG-2\t–\t0,610\t3,400\n"
READ = {
    "G-1 distribution_monthly": "9.50 zł/m-c",
    "G-1 distribution_variable": "5.120 gr/kWh",
    "G-2 distribution_capacity": "0.610 gr/(kWh/h)/h",
    "G-2 distribution_variable": "3.400 gr/kWh",
}


def read(text):
    return tariff_from_text(OPENING + text)


@pytest.mark.parametrize(
    ("purpose", "text"),
    [
        ("discounts", "Za e-fakturę przysługuje upust w opłacie abonamentowej:\n\nGrupa\tzł/m-c\nG-1\t0,50"),
        ("discounts", "Płaci się mniej.\n\nGrupa\tObniżenie stawki opłaty abonamentowej [zł/m-c]\nG-1\t0,50"),
        ("discounts", "Stawkę opłaty stałej obniża się o:\n\nGrupa\tStawka stała [zł/m-c]\nG-1\t0,50"),
        ("discounts", "Za e-fakturę udziela się bonifikaty:\n\nGrupa\tBonifikata [zł/m-c]\nG-1\t0,50"),
        ("rates", "Abonament po uwzględnieniu rabatu:\n\nGrupa\tAbonament [zł/m-c]\nG-1\t4,00"),
        ("surcharges", "Ze stacji LNG:\n\nGrupa\tDopłata do stawki zmiennej [gr/kWh]\nG-1\t0,500"),
        ("surcharges", "Za szafkę:\n\nMoc przyłączeniowa [m³/h]\tOpłata ryczałtowa [zł]\ndo 10\t400\npowyżej 10\t300"),
        (
            "surcharges",
            "W skale do opłaty dolicza się:\n\nMoc przyłączeniowa\tRyczałt [zł]\tZa metr [zł/m]\ndo 10 m³/h\t400\t30",
        ),
        ("connection", "Stawki nie obejmują szafki:\n\nMoc przyłączeniowa [m³/h]\tRyczałt [zł]\ndo 10\t2400"),
        ("side_fees", "Opłata za papierową fakturę:\n\nGrupa\tStawka [zł/m-c]\nG-1\t1,50"),
        ("side_fees", "Opłata za sprężanie:\n\nSkładnik\tStawka\nStawka opłaty zmiennej\t0,210 gr/kWh"),
        ("rates", "Stawki obejmują nawanianie gazu.\n\nGrupa\tStawka zmienna [gr/kWh]\nG-1\t5,120"),
        ("rates", "Stawki:\n\nGrupa\tZmienna [gr/kWh]\tZa nawanianie [gr/kWh]\nG-1\t5,120\t0,010"),
        ("rates", "Według miejsca przyłączenia:\n\nGrupa\tStawka opłaty stałej [zł/m-ąc]\nG-1\t9,50"),
        ("rates", "Dla dotychczasowych odbiorców z grup taryfowych:\n\nGrupa\tZmienna [gr/kWh]\nG-1\t5,120"),
        ("rates", "Przy ciśnieniu niższym niż średnie, o mocy małej:\n\nGrupa\tZmienna [gr/kWh]\nG-1\t5,120"),
        ("rates", "Stawki zmienne [gr/kWh]:\n\nGrupa\tOkres letni\tOkres zimowy\nG-1\t5,120\t5,300"),
        ("example", "Przykład:\n\nGrupa\tStawka zmienna [gr/kWh]\nG-1\t5,000"),
        ("example", "Odbiorca zapłaci:\n\nSkładnik\tIlość\tStawka\tKwota [zł]\nZmienna\t1000 kWh\t5,000 gr/kWh\t50,00"),
        ("example", "Ceny z poprzedniej taryfy:\n\nGrupa\tCena gazu [gr/kWh]\nG-1\t23,965"),
        ("regasification", "Stawki za regazyfikację:\n\nGrupa\tStawka zmienna [gr/kWh]\nR-1\t4,100"),
        ("rates", "Stawki dla gazu po regazyfikacji:\n\nGrupa\tStawka zmienna [gr/kWh]\nG-1\t5,120"),
        ("fees", "Za dodatkowe rozliczenie na zlecenie:\n\nGrupa\tStawka [zł]\nG-1\t4,80"),
        ("coefficients", "Stawkę stałą mnoży się przez współczynnik:\n\nUmowa\tWartość\nmiesięczna\t2,10"),
    ],
)
def test_a_table_is_read_only_as_what_it_is_for(purpose, text):
    *_, (section, grid) = build_body(read_text((OPENING + text).encode())).grids()
    tariff = read(text)
    assert purpose_of(section, grid) == purpose
    assert bool(tariff.rates) == (purpose in ("rates", "regasification"))
    assert bool(tariff.connection) == (purpose == "connection")
    assert tariff.side_amounts or purpose not in ("discounts", "surcharges", "side_fees")
    assert tariff.was_read("rates")


HARD = {
    "cut inside its units": "Grupa\tStała [zł/\tStała [gr/(kWh/h)\tZmienna\n\f\tm-c]\tza h]\t[gr/kWh]" + ROWS,
    "fewer columns above the cut": (
        "Grupa\tStawka stała\tStawka zmienna [gr/\n\fStrona 4\n\n\t[zł/m-c]\t[gr/(kWh/h) za h]\tkWh]" + ROWS
    ),
    "one word below the cut": "Grupa\tStała [zł/m-c]\tStała [gr/(kWh/h)\tZmienna [gr/kWh]\n\fza h]" + ROWS,
    "repeated under a banner": (
        "Grupa\tStała [zł/m-c]\tStała [gr/kWh/h]\tZmienna [gr/kWh]\nStawki netto\t\t\t\n"
        "\fGrupa\tStała [zł/m-c]\tStała [gr/kWh/h]\tZmienna [gr/kWh]" + ROWS
    ),
    "labels in two rows": (
        "Grupa\tStawka\tStawka\tStawka\ntaryfowa\tstała [zł/m-c]\tstała [gr/(kWh/h) za h]\tzmienna [gr/kWh]" + ROWS
    ),
    "a row of units with a label": (
        "Grupa\tStała [zł/m-c]\tZmienna [gr/kWh]\nG-1\t9,50\t5,120\nWięksi\t[gr/(kWh/h) za h]\t\nG-2\t0,610\t3,400"
    ),
    "divided words": "Grupa\tStawka sta- ła [zł/m c]\tStawka sta- ła [gr/kWh/h]\tZmienna [gr/kWh]" + ROWS,
    "items under a row that opens their list": (
        "Lp.\tSkładnik\tJedn.\tG-1\tG-2\n1.\tStawka zmienna\tgr/kWh\t5,120\t3,400\n2.\tStawka stała:\t\t\t\n"
        "\t– za układ\tzł/m-c\t9,50\t–\n\t– za moc\tgr/kWh/h\t–\t0,610"
    ),
    "other spellings": (
        "Grupa\tStała [PLN/m-ąc]\tStała [gr/kWh/h/h]\tZmienna [groszy za kWh]\n"
        "G-1\t9 zł 50 gr\t–\t5.120\nG-2\tn/d\t0, 610\t3,400*"
    ),
    "columns that are no rates": (
        "Grupa\tStała [zł/m-c]\tStała [gr/kWh/h]\tDotychczasowa zmienna [gr/kWh]\tZmien-<br>na [gr/kWh]\tZmiana [%]\n"
        "G-1\t9,50\t–\t5,000\t5,120\t2,4\nG-2\t–\t0,610\t3,500\t3,400\t-2,9"
    ),
}


@pytest.mark.parametrize("shape", HARD)
def test_a_hard_table_gives_the_same_rates(shape):
    assert facts(OPENING + RATES + HARD[shape], "rate") == READ
    assert read(RATES + HARD[shape]).reading.unread == ()


@pytest.mark.parametrize("ditto", ["jw.", "j.w.", "jak wyżej", "– „ –", "jak w grupie G-1"])
def test_a_ditto_repeats_a_cell(ditto):
    rates = read(f"{RATES}Grupa\tZmienna [gr/kWh]\nG-1\t5,120\nG-2\t{ditto}").rates
    assert [(rate.group, str(rate.amount.value)) for rate in rates] == [("G-1", "5.120"), ("G-2", "5.120")]


@pytest.mark.parametrize(
    ("cell", "notes"),
    [
        ("5,120¹⁾ 4,900²⁾", "¹⁾ do czerwca\n²⁾ od lipca"),
        ("5,120* / 4,900**", "* do czerwca\n** od lipca"),
        ("5,120 1) 4,900 2)", "1) do czerwca,\n2) od lipca"),
    ],
)
def test_footnoted_rates_are_variants(cell, notes):
    rates = read(f"{RATES}Grupa\tZmienna [gr/kWh]\nG-1\t{cell}\n\n{notes}").rates
    assert [(str(rate.amount.value), rate.variant) for rate in rates] == [
        ("5.120", "do czerwca"),
        ("4.900", "od lipca"),
    ]


@pytest.mark.parametrize(
    ("subject", "text"),
    [
        ("rates", RATES + ROWS),
        ("rates", "Stawki zmienne [gr/kWh]:\n\nG-1\t5,120\t5,300\nG-2\t3,400\t3,500"),
        ("rates", RATES + "Grupa\tZmienna [gr/kWh]\nG-1\t5,120 (od lipca 4,900)"),
        ("rates", RATES + "Grupa\tZmienna [gr/kWh]\nG-1\t3,400 / 3,100"),
        ("rates", RATES + "Grupa\tAbonament [zł/kwartał]\nG-1\t15,00"),
        ("rates", RATES + "Grupa\tStawka [gr/(kWh/\nG-2\t0,610"),
        ("connection", CONNECTION + "b ≤ 10\t2 000,00\t90,00\nb > 10\t3 000,00\t120,00"),
        ("connection", CONNECTION + "Moc przyłączeniowa [m³/h]\tRyczałt [zł]\npowyżej 10\t3000 + 20 × (b − 10) + 100"),
    ],
)
def test_what_is_understood_in_part_is_unread(subject, text):
    tariff = read(text)
    assert (tariff.rates, tariff.connection, tariff.was_read(subject)) == ((), (), False)


@pytest.mark.parametrize(
    "table",
    [
        "Grupa\tZmienna [gr/kWh]\nG-2\t3,4001)",
        "Grupa\tStała [zł/m-c] lub [gr/(kWh/h) za h]\nG-2\t0,610",
        "Grupa\tKorekta stawki zmiennej [gr/kWh]\nG-2\t0,100",
    ],
)
def test_a_guess_is_not_certain(table):
    assert [rate.amount.source.certain for rate in read(RATES + table).rates] == [False]


def test_the_other_groups_are_those_that_no_row_names():
    table = (
        "Grupa\tZmienna [gr/kWh]\tAbonament [zł/m-c]\nG-1\t5,120\t–\npozostałe\t3,400\t–\nwszystkie oprócz G-1\t–\t9,00"
    )
    assert {(rate.group, str(rate.amount.value)) for rate in read(RATES + table).rates} == {
        ("G-1", "5.120"),
        ("G-2", "3.400"),
        ("G-2", "9.00"),
    }


def test_two_columns_of_lump_sums_are_two_schedules():
    table = (
        "Moc przyłączeniowa [m³/h]\tRyczałt do 15 m [zł]\t\tZa każdy metr [zł/m]\n\tmiasto\twieś\t\n"
        "do 10\t2000\t2400\t90\npowyżej 10\t3000\t3600\t120"
    )
    bands = [(band.schedule, band.lump_sum.value, band.per_metre.value) for band in read(CONNECTION + table).connection]
    assert bands == [(1, 2000, 90), (1, 3000, 120), (2, 2400, 90), (2, 3600, 120)]


def test_a_point_is_named_by_its_row_and_has_its_side_from_its_column():
    text = (
        "# Taryfa dla usług przesyłania\n\n1. Stawki [gr/(kWh/h) za h]\n\n"
        "|Połączenie|Wejście|Wyjście|\n|Brzeźnica|0,55|0,29|"
    )
    assert [(rate.group, rate.point) for rate in tariff_from_text(text).rates] == [
        ("Brzeźnica", "entry"),
        ("Brzeźnica", "exit"),
    ]


@pytest.mark.parametrize(
    ("service", "text", "rates"),
    [
        (
            "przesyłania",
            "Stawki wynoszą:\n\na) dla punktów wejścia – 0,58 gr/(kWh/h) za h,\n"
            "b) dla punktów wyjścia do magazynów – 0,06 gr/(kWh/h) za h.",
            [("punkty wejścia", "transmission_capacity"), ("punkty wyjścia do magazynów", "transmission_capacity")],
        ),
        (
            "magazynowania",
            "Stawki:\n\nPakiet\tPojemność czynna [MWh]\tStawka [zł/pakiet]\nPakiet Zima\t200\t912,00",
            [("Pakiet Zima", "storage_package")],
        ),
        (
            "magazynowania",
            "Stawki wynoszą:\n\na) za pojemność czynną – 1,74 zł/MWh za miesiąc,\nb) za moc odbioru – 1,62 zł/MWh/h.",
            [("", "storage_volume"), ("", "storage_withdrawal")],
        ),
        (
            "regazyfikacji",
            "Stawki:\n\nSkładnik\tJednostka\tStawka\nStawka zmienna\tzł/MWh\t1,963\nPrzeładunek\tzł/MWh\t4,615",
            [("", "regasification_variable")],
        ),
    ],
)
def test_a_tariff_without_groups(service, text, rates):
    tariff = tariff_from_text(f"# Taryfa dla usług {service} gazu\n\n1. Stawki opłat\n\n1.1. {text}")
    assert [(rate.group, rate.kind) for rate in tariff.rates] == rates
    assert tariff.was_read("rates")


def test_with_groups_across_a_ditto_never_takes_the_rate_above():
    rates = read(f"{RATES}Stawka\tG-1\tG-2\nabonament [zł/m-c]\t5,00\t50,00\nzmienna [gr/kWh]\t5,120\tjw.").rates
    assert (rates[-1].group, str(rates[-1].amount.value), rates[-1].amount.source.certain) == ("G-2", "5.120", False)
