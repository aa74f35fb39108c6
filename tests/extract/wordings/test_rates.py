"""The labels of rates, and the words that lay a factor on them."""

from extract.pipeline import tariff_from_text
from support.wordings import shown, wordings

OPENING = (
    "Taryfa dla gazu\n1. Grupy\n1.1. Grupy taryfowe:\nGrupa\tMoc [kWh/h]\nG-1\tdo 110\nG-2\tpowyżej 110\n\n2. Opłaty\n"
)


def read(text):
    return tariff_from_text(f"{OPENING}2.1. {text}\n")


def rates(text, *fields):
    return shown(getattr(rate, field) for rate in read(text).rates for field in fields)


@wordings("""
    Cena niezawierająca akcyzy, także do ogrzewania [gr/kWh] → gas_price
    Cena z akcyzą [gr/kWh] → gas_price_heating
    Cena z podatkiem akcyzowym [gr/kWh] → gas_price_heating
    Cena zawierająca akcyzę [gr/kWh] → gas_price_heating
    Stawka stała [zt/m-c] → distribution_monthly
    Stawka stała miesięczna [zł] → distribution_monthly
""")
def test_the_kind_of_a_column(words, expected):
    assert rates(f"Ceny i stawki:\nGrupa\t{words}\nG-1\t20,00", "kind") == expected


@wordings("""
    z VAT
    z podatkiem od towarów i usług
    z należnym podatkiem
    z 23 proc. VAT
    z akcyzą i VAT
""")
def test_a_gross_column(words):
    (rate,) = read(f"Ceny:\nGrupa\tAbonament [zł/m-c]\tAbonament {words} [zł/m-c]\nG-1\t10,00\t12,40").rates
    assert (str(rate.amount.value), str(rate.gross.value)) == ("10.00", "12.40")


@wordings("""
    bez VAT
    niezawierający podatku
    do którego dolicza się podatek
""")
def test_a_net_column_under_a_gross_caption(words):
    (rate,) = read(f"Ceny brutto:\nGrupa\tAbonament {words} [zł/m-c]\nG-1\t10,00").rates
    assert (str(rate.amount.value), rate.gross) == ("10.00", None)


@wordings("""
    Stawka zmienna dla wszystkich grup wynosi 5,120 gr/kWh. → G-1 G-2
    Niezależnie od grupy stawka zmienna wynosi 5,120 gr/kWh. → G-1 G-2
    Stawki:¶Grupa⇥Stawka zmienna [gr/kWh]¶wszystkie⇥5,120 → G-1 G-2
    Stawki:¶Grupa⇥Stawka zmienna [gr/kWh]¶G-1⇥5,120¶dla pozostałych grup⇥3,400 → G-1 G-2
    W symulacji stawka zmienna dla grupy G-1 wynosi 5,120 gr/kWh. → nothing
    Stawka akcyzy od gazu dla grupy G-1 wynosi 0,390 gr/kWh. → nothing
""")
def test_who_certainly_pays_a_rate(words, expected):
    assert shown(rate.group for rate in read(words).rates if rate.amount.source.certain) == expected


@wordings("""
    Cena
    Abonament
    Stała
    Zmienna
    Sieciowa
    Netto
""")
def test_a_short_label_under_the_header_of_groups_is_no_group(words):
    unit = "zł/m-c" if words in ("Abonament", "Stała") else "gr/kWh"
    text = f"Stawki opłat dystrybucyjnych:\nGrupa\tG-1\tG-2\n{words}\t5,12 {unit}\t3,40 {unit}"
    assert rates(text, "group") == "G-1 G-2"


@wordings("""
    Usługa⇥Stawka za pakiet [zł]¶Ciągła⇥410,00 → Ciągła storage_package
    Usługa⇥Składnik⇥Stawka¶Ciągła⇥Pojemność czynna⇥1,20 zł/MWh/m-c → Ciągła storage_volume
    Usługa⇥Składnik⇥Stawka¶Ciągła⇥Zatłaczanie⇥2,10 zł/(MWh/h)/h → Ciągła storage_injection
    Usługa⇥Okres⇥Za pojemność¶Usługa rozdzielona⇥lato⇥1,20 zł/MWh/m-c → Usługa rozdzielona storage_volume
    Grupa⇥MZ-1¶Pojemność⇥1,20 zł/MWh/m-c → MZ-1 storage_volume
    Grupa⇥MZ-1¶Zatłaczanie⇥2,10 zł/(MWh/h)/h → MZ-1 storage_injection
    Grupa⇥MZ-1¶Moc odbioru⇥2,10 zł/(MWh/h)/h → MZ-1 storage_withdrawal
    Usługa⇥Składnik⇥Stawka¶Ciągła⇥Moc odbioru⇥2,10 zł/(MWh/h)/h → Ciągła storage_withdrawal
""")
def test_a_rate_of_storage(words, expected):
    (rate,) = tariff_from_text(f"Taryfa dla usług magazynowania\n1. Stawki opłat za magazynowanie\n{words}\n").rates
    assert f"{rate.group} {rate.kind}" == expected


def test_a_point_whose_symbol_has_a_subscript():
    table = "Rodzaj\tSymbol\tStawka stała [gr/(kWh/h) za h]\nPunkty wyjścia\tE_{WY} PMG\t0,040"
    (rate,) = tariff_from_text(f"Taryfa przesyłowa\n1. Stawki opłat przesyłowych\n{table}\n").rates
    assert (rate.group, rate.point) == ("E_WY PMG", "exit")


def test_a_caption_that_names_both_sides_gives_a_rate_neither():
    table = "Punkt\tStawka stała [gr/(kWh/h) za h]\nBrzezinka\t0,310"
    text = f"Taryfa przesyłowa\n1. Stawki\n1.1. Stawki opłat przesyłowych na wejściu i wyjściu:\n{table}\n"
    assert [rate.point for rate in tariff_from_text(text).rates] == [None]


@wordings("""
    Abonament zwykły⇥Abonament w eBOK → True
    Abonament zwykły⇥Abonament z Kartą Dużej Rodziny → True
    Abonament z fakturą papierową⇥Abonament z e-fakturą → False
""")
def test_whether_one_of_two_rates_is_the_ordinary_one(words, expected):
    header = words.replace("\t", " [zł/m-c]\t")
    tariff = read(f"Ceny:\nGrupa\t{header} [zł/m-c]\nG-1\t10,00\t8,00")
    assert str(any(rate.variant is None for rate in tariff.rates)) == expected


@wordings("""
    Odbiorcom, którzy mają pompę ciepła, abonament obniża się o 10%.
    Po złożeniu oświadczenia abonament obniża się o 10%.
    Przy poleceniu zapłaty abonament obniża się o 10%.
    Z Kartą Dużej Rodziny abonament obniża się o 10%.
""")
def test_a_factor_for_some_customers(words):
    assert [factor.conditional for factor in read(words).rate_factors] == [True]


@wordings("""
    Opłatę dystrybucyjną mnoży się przez 1,1.
    Opłatę za usługę dystrybucji mnoży się przez 1,1.
""")
def test_a_factor_on_the_whole_network_charge(words):
    (factor,) = read(words).rate_factors
    assert {"distribution_monthly", "distribution_variable"} <= set(factor.kinds)


@wordings("""
    Po przekroczeniu mocy umownej
    Przy poborze wbrew ograniczeniom
    Przy nielegalnym poborze
    Tytułem bonifikaty
    W umowie krótszej niż rok
    Przy innym cieple spalania
    Przy innej wartości opałowej
""")
def test_a_factor_that_is_no_part_of_the_ordinary_bill(words):
    assert read(f"{words} stawkę mnoży się przez 1,1.").rate_factors == ()
