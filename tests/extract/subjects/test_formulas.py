import pytest

from extract.pipeline import tariff_from_text

GROUPS = """1. Grupy taryfowe

| Grupa taryfowa | Moc umowna [kWh/h] |
|---|---|
| A-1 | b ≤ 110 |
| A-2 | 110 < b ≤ 700 |
| A-3 | b > 700 |

2. Rozliczenia
"""
SMALL = {
    "Sz": ("variable_rate", "gr/kWh"),
    "E": ("energy", "kWh"),
    "Sm": ("monthly_rate", "zł/m-c"),
    "n": ("months", ""),
}
MEANINGS = {
    "Od": "opłata za dystrybucję [zł]",
    "Sz": "stawka zmienna [gr/kWh]",
    "E": "ilość energii [kWh]",
    "Sm": "stawka stała [zł/m-c]",
    "n": "liczba miesięcy",
}
OPENING = "2.1. Opłatę oblicza się ze wzoru:\n\nOd = Sz · E/100 + Sm · n"


def formulas(text):
    return tariff_from_text(f"{GROUPS}\n{text}").formulas


def legend(line, between="\n\n"):
    return between.join(line.format(*entry, place) for place, entry in zip("abcde", MEANINGS.items(), strict=True))


@pytest.mark.parametrize(
    "text",
    [
        f"{OPENING}\n\ngdzie:\n\n{legend('{0} – {1},')}",
        f"{OPENING}\n\n{legend('{0} - {1}')}",
        f"{OPENING}\n\ngdzie:\n\n{legend('- {0} — {1};')}",
        f"{OPENING}\n\ngdzie:\n\n{legend('{2}) {0}: {1};')}",
        f"{OPENING}\n\ngdzie:\n\n{legend('{0} {1}')}",
        f"{OPENING}\n\ngdzie:\n\n{legend('{0} = {1}')}",
        f"{OPENING}\n\ngdzie:\n\n" + legend("{0}\t{1}", "\n"),
        f"{OPENING}, gdzie {legend('{0} oznacza {1}', ', ')}.",
        f"{OPENING}\n\nWe wzorze {legend('{0} to {1}', ', a ')}.",
        f"{OPENING}\n\ngdzie: {legend('{0} – {1}', ' ')}",
        f"{OPENING}\n\n| Symbol | Opis |\n|---|---|\n" + legend("| {0} | {1} |", "\n"),
        f"{OPENING}\n\n2.2. Symbole we wzorach oznaczają:\n\n{legend('{0} – {1};')}",
        f"{OPENING}\n\n2.2. We wzorze z pkt 2.1 przyjęto:\n\n{legend('{0} – {1};')}",
        f"2.1. W tym rozdziale:\n\n{legend('{0} – {1};')}\n\n{OPENING.replace('2.1', '2.2')}",
        f"2.1. Opłata wynosi Od = Sz · E/100 + Sm · n (gdzie {legend('{0} – {1}', '; ')}).",
        f"2.1. Opłata wynosi:\n\nOd = Sz · E/100 +\n\n+ Sm · n\n\ngdzie:\n\n{legend('{0} – {1},')}",
        f"2.1. Opłata wynosi:\n\n| Od = Sz · E/100 + Sm · n | (1) |\n|---|---|\n\ngdzie:\n\n{legend('{0} – {1},')}",
    ],
)
def test_legends_in_every_layout(text):
    (formula,) = formulas(text)
    assert {symbol.name: (symbol.role, symbol.unit) for symbol in formula.symbols} == SMALL
    assert (formula.charge, formula.result.unit, len(formula.terms), formula.unused) == ("supply", "zł", 2, ())


@pytest.mark.parametrize(
    ("meaning", "role", "unit"),
    [
        ("miesięczna opłata abonamentowa [zł]", "subscription", "zł"),
        ("abonament za miesiąc, w złotych", "subscription", "zł"),
        ("opłata abonamentowa [zł/m-c]", "subscription", "zł/m-c"),
        ("miesięczna opłata stała [zł]", "monthly_rate", "zł"),
        ("stała stawka dystrybucyjna dla grupy (zł/miesiąc)", "monthly_rate", "zł/m-c"),
        ("składnik stały stawki sieciowej [gr/(kWh/h) za h]", "capacity_rate", "gr/(kWh/h)/h"),
        ("stawka stała za każdą godzinę okresu rozliczeniowego [gr/kWh/h]", "capacity_rate", "gr/(kWh/h)"),
        ("składnik zmienny, wyrażony w gr/kWh", "variable_rate", "gr/kWh"),
        ("jednostkowa cena paliwa gazowego [w gr/kWh]", "price", "gr/kWh"),
        ("stawka za gaz, czyli jego cena [gr/kWh]", "price", "gr/kWh"),
        ("zamówiona moc [kWh/h]", "capacity", "kWh/h"),
        ("czas trwania okresu rozliczeniowego [h]", "hours", "h"),
        ("długość okresu rozliczeniowego [m-c]", "months", "m-c"),
        ("liczba rozpoczętych miesięcy umownych", "months", ""),
        ("zużycie gazu odczytane z gazomierza [m³]", "volume", "m3"),
        ("ilość gazu, czyli objętość w m³ razy współczynnik konwersji, w kWh", "energy", "kWh"),
        ("ilość gazu [tys. m³]", "volume", ""),
        ("nadwyżka długości przyłącza ponad 15 m [m]", "length", "m"),
        ("stawka opłaty ryczałtowej za przyłącze do 15 m [zł]", "lump_sum", "zł"),
        ("opłata za każdy metr powyżej 15 m [zł]", "metre_rate", "zł"),
    ],
)
def test_role_and_unit_by_meaning(meaning, role, unit):
    (formula,) = formulas(f"2.1. Stosuje się wzór:\n\nR = X · Y\n\ngdzie:\n\nX – {meaning},\n\nY – współczynnik.")
    assert (formula.symbol("X").role, formula.symbol("X").unit) == (role, unit)


@pytest.mark.parametrize(
    ("lead", "groups", "prepaid"),
    [
        ("W grupach od A-1 do A-3 opłata wynosi:", ("A-1", "A-2", "A-3"), False),
        ("Z wyjątkiem grupy A-1 opłata wynosi:", ("A-2", "A-3"), False),
        ("Z wyjątkiem grupy A-1, w grupach A-2 i A-3 opłata wynosi:", ("A-2", "A-3"), False),
        ("Przy liczniku przedpłatowym opłata wynosi:", (), True),
        ("Odbiorcy bez licznika przedpłatowego płacą:", (), False),
        ("Odbiorcy, którzy nie mają licznika przedpłatowego, płacą:", (), False),
        ("Odbiorcy inni niż korzystający z układu przedpłatowego płacą:", (), False),
    ],
)
def test_whom_a_formula_is_for(lead, groups, prepaid):
    (formula,) = formulas(f"2.1. {lead}\n\nOd = Sz · E/100\n\ngdzie:\n\nSz – stawka zmienna [gr/kWh].")
    assert (formula.groups, formula.prepaid) == (groups, prepaid)


@pytest.mark.parametrize(
    ("sentence", "roles"),
    [
        ("Za gaz płaci się iloczyn jego ceny i pobranej ilości.", {"price"}),
        ("Należność za paliwo wynika z przemnożenia zużycia przez cenę z tabeli.", {"price"}),
        ("Stawkę zmienną nalicza się od każdej kilowatogodziny.", {"variable_rate"}),
        ("Małym odbiorcom stawkę stałą nalicza się za każdy miesiąc.", {"monthly_rate"}),
        ("W grupie A-1 opłata stała jest równa stawce miesięcznej z tabeli.", {"monthly_rate"}),
        ("Opłata stała to stawka stała razy moc umowna razy liczba godzin.", {"capacity_rate"}),
        ("Abonament pobiera się co miesiąc.", {"subscription"}),
        ("Opłatę stałą pobiera się za każdy miesiąc, niezależnie od poboru.", set()),
        ("Za przekroczenie mocy płaci się iloczyn nadwyżki mocy, liczby godzin i stawki stałej.", set()),
    ],
)
def test_charges_in_words(sentence, roles):
    assert {role for formula in formulas(f"2.1. {sentence}") for role in formula.roles} == roles


@pytest.mark.parametrize(
    "text", ["Przyjmuje się k = 1.", "Przyjmuje się, że 1 m³ = 11,2 kWh/m³.", "Ciepło Hs = 39,5 MJ/m³."]
)
def test_a_value_is_no_formula(text):
    assert formulas(f"2.1. {text}") == ()


@pytest.mark.parametrize("formula", ["Od = Sz · (E + Sm · n", "Od = Sz · E 100", "", "Od = Sz ¤ E + Sm · n"])
def test_a_damaged_or_missing_formula_is_unread(formula):
    (found,) = formulas(f"2.1. Opłatę oblicza się według wzoru:\n\n{formula}\n\ngdzie:\n\n{legend('{0} – {1},')}")
    assert found.unread


def test_pieces_on_their_own_lines_leave_a_formula_unread():
    (found,) = formulas(f"2.1. Opłata wynosi:\n\nOd = Sz · E\n\n100 ( )\n\ngdzie:\n\n{legend('{0} – {1},')}")
    assert found.unread


@pytest.mark.parametrize("line", ["Sz, E – jak w pkt 2.1.", "Sz oraz E znaczą to samo co w punkcie 2.1."])
def test_a_legend_that_defers_to_another(line):
    _, second = formulas(f"{OPENING}\n\n{legend('{0} – {1},')}\n\n2.2. Inni płacą:\n\nOd = Sz · E/100\n\n{line}")
    assert second.roles == {"variable_rate", "energy"}


def test_two_formulas_in_one_paragraph_keep_their_own_legends():
    first, second = formulas(
        "2.1. Grupa A-1 płaci O = S · n, gdzie S – stawka stała [zł/m-c], n – liczba miesięcy. "
        "Grupa A-2 płaci O = S · E/100, gdzie S – stawka zmienna [gr/kWh], E – ilość energii [kWh]."
    )
    assert (first.groups, first.symbol("S").role) == (("A-1",), "monthly_rate")
    assert (second.groups, second.symbol("S").role) == (("A-2",), "variable_rate")


@pytest.mark.parametrize(
    ("title", "lead", "result", "charge"),
    [
        ("Rozliczenia", "Za dni postoju stosuje się wzór:", "kwota obniżki", "other"),
        ("Rozliczenia", "Za dni postoju stosuje się wzór:", "ulga dla odbiorcy", "other"),
        ("Rozliczenia", "Przykład dla domu letniego:", "opłata za dystrybucję", "other"),
        ("Bonifikaty", "Za dni postoju stosuje się wzór:", "kwota dla odbiorcy", "other"),
        ("Opłaty i bonifikaty", "Stosuje się wzór:", "opłata za dystrybucję", "supply"),
    ],
)
def test_a_formula_of_the_ordinary_rates_may_be_for_something_else(title, lead, result, charge):
    text = f"3. {title}\n\n3.1. {lead}\n\nOd = Sz · E/100 + Sm · n\n\ngdzie:\n\n{legend('{0} – {1},')}"
    found = formulas(
        f"2.1. Fakturę wystawia się co miesiąc.\n\n{text.replace('opłata za dystrybucję [', f'{result} [')}"
    )
    assert [(each.charge, each.special) for each in found if not each.in_words] == [(charge, None)]
