"""The ways to mark a group for prepayment meters, to tie a formula to its groups, and what is said when unsure."""

import pytest

import taryfa
from extract.pipeline import tariff_from_text
from support.wordings import shown, wordings

TARIFF = """Taryfa dla usług dystrybucji gazu ziemnego wysokometanowego

1. Grupy taryfowe

1.1. Odbiorców dzieli się na grupy:

|Grupa taryfowa|Moc umowna b [kWh/h]|Roczna ilość a [m³/rok]|Liczba odczytów|
|K-0{name}|b ≤ 110|–|{cell}|
|K-1|b ≤ 110|a ≤ 300|1|
|K-2|b ≤ 110|a > {bound}|2|
|K-3|b > 110|–|12|

{below}

2. Opłaty

2.1. {small}

O = Sz · Q / 100 + Sm · k

2.2. Przy mocy umownej powyżej 110 kWh/h opłata wynosi:

O = (Sz · Q + Ss · M · T) / 100

2.3. {prepaid}

O = Sz · Q / 100

gdzie:

O – opłata dystrybucyjna [zł],

Sz – stawka zmienna [gr/kWh],

Q – ilość energii [kWh],

Sm – stawka stała miesięczna [zł/m-c],

k – liczba miesięcy,

Ss – stawka stała za moc [gr/(kWh/h) za h],

M – moc umowna [kWh/h],

T – liczba godzin.

3. Stawki

|Grupa taryfowa|Stawka stała [zł/m-c]|Stawka stała [gr/(kWh/h) za h]|Stawka zmienna [gr/kWh]|
|K-0{priced}|–|–|7,100|
|K-1|5,00|–|6,200|
|K-2|14,00|–|5,100|
|K-3|–|0,610|2,900|

{last}
"""
PLAIN = {
    "cell": "–",
    "bound": "300",
    "small": "Przy mocy umownej do 110 kWh/h opłata wynosi:",
    "prepaid": "Odbiorca z układem przedpłatowym płaci:",
} | dict.fromkeys(("name", "below", "priced", "last"), "")
NOTE = "Tylko dla odbiorców z gazomierzem przedpłatowym."
SECOND = "1.2. Duzi odbiorcy:\n\n|Grupa taryfowa|Moc umowna b [kWh/h]|\n|D-1|b > 9000|\n\n"


def read(**parts):
    return tariff_from_text(TARIFF.format(**PLAIN | parts))


def raised(tariff, *rules):
    findings = taryfa.check(tariff, as_of="2025-06-01").documents[0].findings
    return [(each.rule, each.severity) for each in findings if each.rule in rules]


@pytest.mark.parametrize(
    "parts",
    [
        {"name": " *", "below": f"{SECOND}* {NOTE}"},
        {"name": "¹⁾", "below": f"{SECOND}¹⁾ {NOTE}"},
        {"name": "*", "below": "1.2. Grupy oznaczone gwiazdką są dla odbiorców z licznikiem przedpłatowym."},
        {"name": "*", "below": "1.2. Gwiazdka (*) wskazuje grupę z układem przedpłatowym."},
        {"name": "*", "below": f"* {NOTE} Inne grupy są dla odbiorców bez układu przedpłatowego."},
        {"name": "*", "below": "* Bez względu na zużycie, przy układzie przedpłatowym."},
        {"cell": "– *", "below": f"* {NOTE}"},
        {"cell": "licznik prepaid"},
        {"cell": "pre-paid"},
        {"cell": "gazomierz na kartę"},
        {"prepaid": "Odbiorcy z układem przedpłatowym (grupa K-0) płacą:"},
        {"prepaid": "Odbiorcy z grupy K-0, korzystający z gazomierza przedpłatowego, płacą:"},
        {"priced": " (przedpłatowa)"},
        {"priced": "*", "last": f"* {NOTE}"},
    ],
    ids=str,
)
def test_a_group_is_known_as_prepaid(parts):
    assert [group.name for group in read(**parts).groups if group.prepaid] == ["K-0"]


@wordings("""
    Także dla odbiorców z układem przedpłatowym.
    Dla każdego układu, w tym przedpłatowego.
    Dla gazomierzy zwykłych i przedpłatowych.
    Dla gazomierzy przedpłatowych oraz zwykłych.
    Nie dotyczy odbiorców z układem przedpłatowym.
    Dla odbiorców bez licznika prepaid.
    Dla odbiorców z układem innym niż przedpłacony.
""")
def test_a_note_that_only_mentions_the_meter_marks_nothing(words):
    assert not any(group.prepaid for group in read(name="*", below=f"* {words}").groups)


@wordings("""
    Do grup K-1 i K-2 zalicza się odbiorców, którzy nie rozliczają się w formie przedpłaty.
    Do grupy K-1 zalicza się odbiorców, u których brak układu przedpłatowego.
    Do grupy K-0 zalicza się odbiorców, którzy nie płacą opłaty stałej, bo mają układ przedpłatowy.
""")
def test_a_sentence_that_denies_something_contradicts_no_table(words):
    assert raised(read(cell="przedpłata", below=f"1.2. {words}"), "group-conflict") == []


def test_a_sign_with_two_meanings_is_not_shared():
    third = "1.3. Szklarnie:\n\n|Grupa taryfowa|Moc umowna b [kWh/h]|\n|S-1*|b > 20000|\n\n* Tylko dla szklarni.\n"
    assert not any(group.prepaid for group in read(name="*", below=f"{SECOND}* {NOTE}\n\n{third}").groups)


def test_a_group_whose_meter_was_not_understood_is_not_accused_and_hides_no_gap():
    tariff = read(cell="doładowania", bound="400")
    found = raised(tariff, "group-without-rate", "group-gap", "prepaid-formula")
    assert sorted(found) == [("group-gap", "review"), ("group-without-rate", "review")]


@wordings("""
    Odbiorca o mocy do 110 kWh/h, który nie ma układu przedpłatowego, płaci: → nothing
    Odbiorca, u którego nie działa gazomierz przedpłatowy, płaci: → nothing
    Mały odbiorca z układem zwykłym, a nie przedpłatowym, płaci: → nothing
    Mały odbiorca, który zrezygnował z układu przedpłatowego, płaci: → nothing
    Z zastrzeżeniem pkt 2.3 dotyczącego grupy K-0, mali odbiorcy płacą: → nothing
    Pominąwszy grupę K-0, mali odbiorcy płacą: → nothing
    Inaczej niż w grupie K-3, mali odbiorcy płacą: → nothing
    W grupach niższych niż K-3 opłata wynosi: → nothing
    W grupie K-1 i wyższych, do 110 kWh/h, opłata wynosi: → nothing
    We wszystkich grupach do K-2 włącznie opłata wynosi: → nothing
    Odbiorcy, którzy nie zostali zaliczeni do grup K-0 i K-3, płacą: → K-1 K-2
    Przy mocy do 110 kWh/h (nie dotyczy grupy K-0) opłata wynosi: → K-1 K-2
    Przy mocy do 110 kWh/h, poza grupą K-0, opłata wynosi: → K-1 K-2
    Odbiorca o mocy nie większej niż 110 kWh/h, nienależący do grupy K-0, płaci: → K-1 K-2
    Odbiorcy spoza grup K-0 i K-3 płacą: → K-1 K-2
    Gospodarstwa domowe, oprócz grupy K-0, płacą: → nothing
    Z wyjątkiem odbiorców z układem przedpłatowym, w grupach K-1 i K-2 opłata wynosi: → K-1 K-2
    Przy mocy do 110 kWh/h, z wyjątkiem układów przedpłatowych (grupa K-0), opłata wynosi: → K-1 K-2
    Przy mocy do 110 kWh/h, poza odbiorcami z przedpłatą, tj. grupą K-0, opłata wynosi: → K-1 K-2
    W grupach od K-0 do K-2, z wyłączeniem grupy K-0, opłata wynosi: → K-1 K-2
""")
def test_the_ordinary_formula_is_for_the_ordinary_groups(words, expected):
    tariff = read(small=words, cell="przedpłata")
    assert (shown(tariff.formulas[0].groups), tariff.formulas[0].prepaid) == (expected, False)
    assert raised(tariff, "formula-scope", "prepaid-formula", "rate-without-formula") == []


def test_a_fixed_rate_in_the_formula_for_prepayment_is_still_a_violation():
    lead = "Odbiorca o mocy nie większej niż 110 kWh/h z układem przedpłatowym płaci:"
    text = TARIFF.format(**PLAIN | {"prepaid": lead, "cell": "przedpłata"})
    tariff = tariff_from_text(text.replace("O = Sz · Q / 100\n", "O = Sz · Q / 100 + Sm · k\n"))
    assert raised(tariff, "prepaid-formula") == [("prepaid-formula", "violation")]
