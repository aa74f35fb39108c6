"""The explanations of symbols, and the words that introduce a formula."""

from extract.pipeline import tariff_from_text
from support.wordings import shown, wordings

GROUPS = "1. Grupy taryfowe\nGrupa\tMoc umowna [kWh/h]\nA-1\tb ≤ 110\nA-2\tb > 110\n\n"
LEGEND = "\ngdzie:\nC – cena gazu [gr/kWh],\nQ – ilość energii [kWh]."


def formulas(text, title="Rozliczenia"):
    return tariff_from_text(f"{GROUPS}2. {title}\n2.1. {text}").formulas


def symbol(meaning):
    (formula,) = formulas(f"Opłatę oblicza się ze wzoru:\nO = X · Q\ngdzie:\nX – {meaning},\nQ – ilość energii [kWh].")
    return formula.symbol("X")


@wordings("""
    opłata podstawowa [zł] → lump_sum
    opłata za przyłącze do 15 m [zł] → lump_sum
    ilość metrów sześciennych gazu → volume
    przelicznik → conversion
    kaloryczność gazu → calorific_value
    czas dostawy w godzinach → hours
    godziny okresu rozliczeniowego → hours
    długość okresu w miesiącach → months
    liczba gazomierzy → meters
    liczba metrów przyłącza → length
    odległość od gazociągu → length
    stawka opłaty handlowej [zł/m-c] → subscription
""")
def test_the_role_of_a_symbol(words, expected):
    assert symbol(words).role == expected


@wordings("""
    ciśnienie gazu → pressure
    ilość gazu, którą odbiorca zużył w roku → yearly
    roczna liczba godzin → yearly
    moc w punkcie wejścia → entry
    moc w punkcie wyjścia → exit
    udzielony rabat → credit
""")
def test_what_else_an_explanation_says(words, expected):
    assert expected in symbol(words).traits


@wordings("""
    jw.
    zgodnie z pkt 2.1
    według pkt 2.1
""")
def test_a_symbol_explained_as_before(words):
    second = f"2.2. Zaliczka wynosi:\nZ = C · P\ngdzie:\nC – {words},\nP – prognozowana ilość energii [kWh]."
    assert formulas(f"Opłata wynosi:\nO = C · Q{LEGEND}\n{second}")[1].symbol("C").role == "price"


@wordings("""
    Opłata wynosi:¶O = C · Q dla grupy A-2
    Grupa A-2 ma odczyt co miesiąc. Dla tych odbiorców opłata wynosi:¶O = C · Q
    Odbiorca może przejść do grupy A-2. Wówczas opłata wynosi:¶O = C · Q
    Opłata, wyjąwszy grupę A-1, wynosi:¶O = C · Q
""")
def test_whom_a_formula_is_for(words):
    assert [formula.groups for formula in formulas(words + LEGEND)] == [("A-2",)]


@wordings("""
    Opłata abonamentowa wynosi
    Zmienny składnik rachunku wynosi
    Wartość gazu wynosi
""")
def test_a_formula_for_part_of_the_bill(words):
    assert [formula.partial for formula in formulas(f"{words}:\nO = C · Q{LEGEND}")] == [True]


@wordings("""
    Wartość pobranego gazu wynosi → supply
    Opłata za przesył zwrotny wynosi → other
""")
def test_the_charge_under_a_title_that_names_several(words, expected):
    assert [each.charge for each in formulas(f"{words}:\nO = C · Q{LEGEND}", "Rozliczenia i bonifikaty")] == [expected]


def test_a_formula_worded_as_a_difference():
    (formula,) = formulas(f"Opłata stanowi różnicę kwot:\nO = C · Q{LEGEND}")
    assert formula.worded_as.value == "difference"


@wordings("""
    Abonament należy się za miesiąc. → subscription
    Miesięczną stawkę mnoży się przez liczbę miesięcy. → monthly_rate
""")
def test_a_charge_in_words(words, expected):
    assert shown(role for formula in formulas(words) for role in formula.roles) == expected
