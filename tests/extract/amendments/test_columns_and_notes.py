import pytest

from support.amendments import HEADER, TARIFF, amendment, applied

LAST_ROW = "J-3\t–\t0,490\t2,900\n"
NOTED = TARIFF.replace(LAST_ROW, f"{LAST_ROW}\n^{{1)}} Stawki są netto.\n\n^{{2)}} Dotyczy też gmin podmiejskich.\n")
RENAMED = TARIFF.replace("Tabela 1.", "Zestawienie A.").replace("Tabela 2.", "Zestawienie B.")
ROWS = f"{HEADER}\nJ-1\t13,00\t–\t5,100\nJ-2\t–\t0,510\t3,100\n{LAST_ROW}"
COLUMN = "Grupa taryfowa\tAbonament [zł/m-c]\nJ-1\t4,00\nJ-2\t9,00\nJ-3\t30,00"


def added(instruction, base=TARIFF):
    lines, _, failures = applied(amendment(f"1. {instruction}"), base)
    assert not failures
    return lines


@pytest.mark.parametrize(
    "place",
    [
        "W pkt 3.1 zestawienie B",
        "Zestawienie B",
        "W pkt 3.1 zestawienie dla obszaru nizinnego",
        "W pkt 3.1 cennik obszaru nizinnego",
        "W pkt 3.1 stawki dla obszaru nizinnego",
    ],
)
def test_a_table_by_another_name(place):
    assert added(f"{place} otrzymuje brzmienie:\n{ROWS}", RENAMED) == ["J-1 | 13,00 | – | 5,100"]


@pytest.mark.parametrize(
    ("instruction", "row"),
    [
        (f"W tabeli 2 dodaje się kolumnę w brzmieniu:\n{COLUMN}", "J-1 | 12,00 | – | 5,100 | 4,00"),
        (f"W tabeli 2 po kolumnie „Grupa taryfowa” dodaje się kolumnę:\n{COLUMN}", "J-1 | 4,00 | 12,00 | – | 5,100"),
        (f"W tabeli 2 przed kolumną „Stawka zmienna” wstawia się kolumnę:\n{COLUMN}", "J-1 | 12,00 | – | 4,00 | 5,100"),
        (f"W tabeli 1 po kolumnie 2 dodaje się kolumnę 2a w brzmieniu:\n{COLUMN}", "J-1 | 14,00 | 4,00 | – | 6,100"),
        (
            "W tabeli 2 dodaje się kolumnę „Abonament [zł/m-c]” o wartościach: J-1 – 4,00; J-2 – 9,00; J-3 – 30,00.",
            "J-1 | 12,00 | – | 5,100 | 4,00",
        ),
    ],
)
def test_a_column_is_added(instruction, row):
    header, *rows = added(instruction)
    assert (header.split(" | ").index("Abonament [zł/m-c]"), rows[0]) == (row.split(" | ").index("4,00"), row)
    assert len(rows) == 3


@pytest.mark.parametrize(
    "wording",
    ["\nGrupa\tStawka zmienna [gr/kWh]\nJ-3\t2,900\nJ-2\t3,100\nJ-1\t5,555", " J-1 – 5,555; J-2 – 3,100; J-3 – 2,900."],
)
def test_a_column_is_replaced(wording):
    assert added(f"W tabeli 2 kolumna „Stawka zmienna” otrzymuje brzmienie:{wording}") == ["J-1 | 12,00 | – | 5,555"]


def test_a_column_is_renamed():
    (header,) = added("W tabeli 2 nagłówek kolumny 4 otrzymuje brzmienie: „Stawka zmienna netto [gr/kWh]”.")
    assert header.endswith("za h] | Stawka zmienna netto [gr/kWh]")


@pytest.mark.parametrize(
    ("instruction", "new", "old"),
    [
        ("Przypis 2 pod tabelą 2 otrzymuje brzmienie: „Tylko miasta.”", ["^{2)} Tylko miasta."], ["^{2)}"]),
        ("W pkt 3.1 odnośnik nr 1 otrzymuje brzmienie: „Bez VAT.”", ["^{1)} Bez VAT."], ["^{1)}"]),
        ("W pkt 3.1 przypis otrzymuje brzmienie: „^{2)} Tylko miasta.”", ["^{2)} Tylko miasta."], ["^{2)}"]),
        ("Ostatnia uwaga pod tabelą 2 otrzymuje brzmienie: „Tylko miasta.”", ["^{2)} Tylko miasta."], ["^{2)}"]),
        ("Pod tabelą 2 skreśla się objaśnienie drugie.", [], ["^{2)}"]),
        ("W tabeli 2 skreśla się przypis 1.", [], ["^{1)}"]),
        (
            "W przypisie 1 do tabeli 2 wyraz „są” zastępuje się wyrazem „podano”.",
            ["^{1)} Stawki podano netto."],
            ["^{1)}"],
        ),
        ("Pod tabelą 2 dodaje się przypis 3 w brzmieniu: „Od maja.”", ["^{3)} Od maja."], []),
        ("Pod tabelą 1 dodaje się uwagę w brzmieniu: „Uwaga: od maja.”", ["Uwaga: od maja."], []),
        (
            "W tabeli 1 przy grupie J-1 dodaje się odnośnik * w brzmieniu: „Bez szkół.”",
            ["* Bez szkół.", "J-1 * | 14,00 | – | 6,100"],
            ["J-1"],
        ),
    ],
)
def test_a_footnote(instruction, new, old):
    lines, gone, failures = applied(amendment(f"1. {instruction}"), NOTED)
    assert (lines, [line.split()[0] for line in gone], failures) == (new, old, [])


def test_a_remark_under_a_table_does_not_hide_its_footnotes():
    remarked = NOTED.replace("^{1)} Stawki", "Objaśnienia do tabeli.\n\n^{1)} Stawki")
    assert added("W pkt 3.1 odnośnik nr 1 otrzymuje brzmienie: „Bez VAT.”", remarked) == ["^{1)} Bez VAT."]


@pytest.mark.parametrize(
    ("instruction", "base", "cause"),
    [
        (f"W tabeli 2 dodaje się kolumnę:\n{COLUMN.rpartition(chr(10))[0]}", TARIFF, "misfit"),
        (f"W tabeli 2 dodaje się kolumnę:\n{COLUMN}\nJ-4\t50,00", TARIFF, "misfit"),
        (f"W pkt 3.1 dodaje się kolumnę:\n{COLUMN}", TARIFF, "ambiguous"),
        ("W tabeli 2 dodaje się kolumnę „Abonament” o treści: po 4,00 zł dla małych grup.", TARIFF, "misfit"),
        ("W pkt 3.1 przypis otrzymuje brzmienie: „Bez VAT.”", NOTED, "ambiguous"),
        ("Pod tabelą 1 skreśla się przypis 1.", NOTED, "no_place"),
        ("Pod tabelą 2 dodaje się przypis 2 w brzmieniu: „Od maja.”", NOTED, "number_taken"),
        (f"W pkt 3.1 cennik otrzymuje brzmienie:\n{ROWS}", TARIFF, "ambiguous"),
        ("Na dole dokłada się dopisek w brzmieniu: „Od maja.”", TARIFF, "not_understood"),
        ("Pkt 4.5 w brzmieniu: „Duplikat faktury kosztuje 9,00 zł.”", TARIFF, "not_understood"),
        ("W pkt 4.5 decyzji kwotę „8,00 zł” zastępuje się kwotą „9,00 zł”.", TARIFF, "not_understood"),
    ],
)
def test_what_is_not_plain_changes_nothing(instruction, base, cause):
    assert applied(amendment(f"1. {instruction}"), base) == ([], [], [cause])


def test_an_unknown_verb_is_reported_though_another_instruction_follows():
    text = "1. Na dole dokłada się dopisek w brzmieniu: „Od maja.”\n2. Skreśla się pkt 4.5."
    assert applied(amendment(text)) == ([], ["4.5. Duplikat faktury kosztuje 8,00 zł."], ["not_understood"])
