"""What a table is for, and its columns that are no rate or fee."""

from extract.layout.build import build_body
from extract.pipeline import tariff_from_text
from extract.readers.text.reader import read_text
from extract.subjects.shapes.purposes import purpose_of
from support.facts import facts
from support.wordings import shown, wordings

BY_GROUP = "Grupa\tStawka stała [zł/m-c]\nG-1\t9,50\nG-2\t20,00"
BANDS = "Moc przyłączeniowa [kWh/h]\tKwota [zł]\ndo 110\t400,00\npowyżej 110\t900,00"


def purposes(text):
    body = build_body(read_text(f"2. Różne\n2.1. {text}\n".encode()))
    return shown(purpose_of(section, grid) for section, grid in body.grids())


@wordings("""
    W tym przykładzie przyjęto: → example
    Poglądowo przyjęto: → example
    Wzory.¶Tabela 4. Przykładowe rozliczenie. Przyjęto stawki: → example
    Dla porównania podaje się: → example
    Stawki są niższe o: → discounts
    Oprócz opłat dystrybucyjnych płaci się za sprężanie gazu: → side_fees
    Dodatkowo do opłat dystrybucyjnych płaci się za sprężanie gazu: → side_fees
""")
def test_the_caption_of_a_table_by_groups(words, expected):
    assert purposes(f"{words}\n{BY_GROUP}") == expected


@wordings("""
    Opłata za przyłączenie wynosi: → connection
    Opłata za przyłączenie stacji gazowej wynosi: → surcharges
    Dodatkowa opłata za przyłączenie zimą wynosi: → surcharges
    Opłata dodatkowa za przyłączenie zimą wynosi: → surcharges
    Rabat od opłaty za przyłączenie wynosi: → discounts
""")
def test_the_caption_of_a_table_by_capacity(words, expected):
    assert purposes(f"{words}\n{BANDS}") == expected


@wordings("""
    Przy nielegalnym poborze należy się: → fees
    Przy wstrzymaniu dostaw należy się: → fees
    Zimą należy się dopłata: → surcharges
    Przy przyłączeniu zimą należy się: → surcharges
    Zimą należy się: → unknown
""")
def test_the_caption_of_a_table_of_sums(words, expected):
    assert (
        purposes(f"{words}\nMiejsce\tKwota [zł]\nw granicach miasta\t90,00\nna terenach wiejskich\t120,00") == expected
    )


@wordings("""
    Cena [gr/kWh] → rates
    Abonament [zł/m-c] → rates
    Część stała [zł/m-c] → rates
    Część zmienna [gr/kWh] → rates
    Dystrybucja [gr/kWh] → rates
    Przesył [gr/kWh] → rates
    Pojemność czynna [gr/kWh] → rates
    Dostawa [gr/kWh] → rates
    Kwota [gr/kWh] → side_fees
""")
def test_a_fee_for_something_is_a_rate_if_its_column_says_so(words, expected):
    assert purposes(f"Opłaty za korzystanie z usług:\nGrupa\t{words}\nG-1\t5,120") == expected


@wordings("""
    Stosuje się:¶Symbol⇥Opis symbolu¶Q⇥zużycie gazu¶C⇥cena gazu → legend
    Usługi dodatkowe i podstawowe:¶Usługa⇥Stawka [gr/kWh]¶Usługa dystrybucji⇥5,120 → rates
    Opłatę za przyłączenie zimą zwiększa się:¶Moc⇥Ryczałt [zł]⇥Za metr [zł]¶do 110 kWh/h⇥400,00⇥9,00 → surcharges
""")
def test_the_purpose_by_the_cells(words, expected):
    assert purposes(words) == expected


@wordings("""
    Referencyjna cena gazu → reference
    Średnia cena w kraju → reference
    Dla porównania → reference
    Rabat → discount
    Upust → discount
    Wysokość ulgi → discount
    Kwota dopłaty → surcharge
    Akcyza → tax
    Kwota akcyzy → tax
    w tym akcyza → tax
    Razem → total
    Cena łączna → total
    Łączna cena → total
    w tym marża → total
""")
def test_a_column_beside_the_price(words, expected):
    tariff = tariff_from_text(f"2.1. Ceny:\nGrupa\tCena gazu [gr/kWh]\t{words} [gr/kWh]\nG-1\t20,000\t0,390\n")
    assert ([side.kind for side in tariff.side_amounts], len(tariff.rates)) == ([expected], 1)


def test_a_figure_that_is_no_fee():
    text = "9.1. Usługi na zlecenie:\nUsługa\tZob. pkt\tOpłata [zł]\nDodatkowy odczyt\t4,10\t40,00\n"
    assert [str(fee.amount.value) for fee in tariff_from_text(text).fees] == ["40.00"]


@wordings("""
    Grupa⇥Sieć, MPa⇥Stawka zmienna [gr/kWh]¶G-1⇥0,50⇥5,120
    Grupa⇥Liczba faktur⇥Stawka zmienna [gr/kWh]¶G-1⇥12⇥5,120
""")
def test_a_figure_that_is_no_rate(words):
    tariff = tariff_from_text(f"2.1. Stawki opłat dystrybucyjnych:\n{words}\n")
    assert ([str(rate.amount.value) for rate in tariff.rates], tariff.reading.unread) == (["5.120"], ())


def test_a_unit_printed_once_serves_the_rows_below():
    text = "7.1. Normy:\nParametr\tJ.m.\tWartość\nSiarkowodór\tmg/m³\t7,0\nSiarka całkowita\t\t40,0\n"
    assert facts(text, "quality")["total_sulphur maximum"] == "40.0 mg/m3"


def test_a_cut_header_of_prices_spans_its_columns():
    rest = "\tbez akcyzy [gr/kWh]\topałowa [gr/kWh]\t[zł/m-c]\nG-1\t20,000\t20,390\t9,00"
    text = f"2.1. Ceny:\nGrupa\tCena gazu\tAbonament\n\f{rest}\n"
    ((_, grid),) = build_body(read_text(text.encode())).grids()
    assert [cell.text for cell in grid.rows[0]] == ["Grupa", "Cena gazu", "Cena gazu", "Abonament"]


def test_banners_part_one_table_into_several():
    rows = "Usługi dodatkowe\t\nOdczyt\t40,00\nBonifikaty\t\nZwłoka\t30,00\nNielegalny pobór\t\nPlomba\t90,00"
    assert purposes(f"Kwoty:\nPozycja\tKwota [zł]\n{rows}") == "fees credits fees"
