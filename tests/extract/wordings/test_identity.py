"""What a document is, and what its cover and its decision say."""

import pytest

from extract.errors import InputError
from extract.pipeline import extract_tariff, tariff_from_text
from support.wordings import shown, wordings

CLAUSES = "\n1. Postanowienia ogólne\n1.1. Taryfa dotyczy gazu ziemnego.\n"
RATES = "1.2. Stawki opłat:\nGrupa\tStawka zmienna [gr/kWh]\nG-1\t5,120\n"
DAYS = ("date", "resolved", "opened", "published", "valid_from", "valid_until")
RULING = "zatwierdzam taryfę dla gazu ziemnego"


def decision(text):
    return tariff_from_text(text + CLAUSES).decision


def days(found):
    named = ((name, day) for name in DAYS if (day := getattr(found, name)))
    return shown(f"{name}={day.value:%d.%m}{'' if day.source.certain else '?'}" for name, day in named)


@wordings("""
    przyjęta przez Zgromadzenie Wspólników w dniu 4 marca 2024 r. → resolved=04.03
    ustalona zarządzeniem nr 3 z dnia 4 marca 2024 r. → resolved=04.03
    zatwierdzona przez regulatora w dniu 4 marca 2024 r. → date=04.03
    Początek stosowania: 1 kwietnia 2024 r. → valid_from=01.04
    Wchodzi w życie 1 kwietnia 2024 r. → valid_from=01.04
    Data wejścia w życie: 1 kwietnia 2024 r. → valid_from=01.04
    wprowadzona do stosowania 1 kwietnia 2024 r. → valid_from=01.04
    na okres od 1 kwietnia 2024 r. do 31 marca 2025 r. → valid_from=01.04 valid_until=31.03
    ważna od 1 kwietnia 2024 r. → valid_from=01.04
    ważna do 31 marca 2025 r. → valid_until=31.03
    stosowana do 31 marca 2025 r. → valid_until=31.03
    Poprzednia taryfa została zatwierdzona decyzją Prezesa URE z dnia 4 marca 2023 r. → nothing
    Taryfa dotychczasowa została zatwierdzona decyzją Prezesa URE z dnia 4 marca 2023 r. → nothing
    Traci moc taryfa zatwierdzona decyzją Prezesa URE z dnia 4 marca 2023 r. → nothing
    w miejsce taryfy zatwierdzonej decyzją Prezesa URE z dnia 4 marca 2023 r. → nothing
    Ostatni dzień według decyzji: 31 marca 2025 r. → nothing
    Ostatni dzień zgodnie z decyzją: 31 marca 2025 r. → nothing
    Tekst decyzji podaje Biuletyn Branżowy nr 12 z dnia 6 marca 2024 r. → nothing
    Tekst podaje Biuletyn Branżowy URE z dnia 6 marca 2024 r. → nothing
""")
def test_a_date_on_the_cover(words, expected):
    assert days(decision(f"TARYFA DLA GAZU ZIEMNEGO\n{words}")) == expected


@wordings("""
    Na podstawie art. 47 ustawy, w sprawie rozpoznanej 9 stycznia 2024 r.,
    Po rozpatrzeniu akt zebranych do 9 stycznia 2024 r.
    Działając w składzie ustalonym 9 stycznia 2024 r.,
""")
def test_a_date_in_the_grounds_is_not_that_of_the_decision(words):
    assert decision(f"DECYZJA\n{words} {RULING}.\nTARYFA DLA GAZU").date is None


def test_an_earlier_correction_does_not_date_an_amendment():
    assert decision("ZMIANA TARYFY\nz uwzględnieniem korekty z decyzji Prezesa URE z dnia 4 marca 2024 r.").date is None


def test_the_day_of_a_supplement_does_not_open_the_proceedings():
    reasons = "Po uzupełnieniu braków 9 stycznia 2024 r. wszczęto postępowanie w tej sprawie 12 stycznia 2024 r."
    assert days(decision(f"DECYZJA\n{RULING}.\nUZASADNIENIE\n{reasons}\nTARYFA DLA GAZU")) == "opened=12.01"


@wordings("""
    stosowana przez okres 12 miesięcy
    obowiązuje przez 12 miesięcy
    ustalona na czas 12 miesięcy
""")
def test_the_period(words):
    assert decision(f"TARYFA DLA GAZU\n{words}").period.value == 12


@wordings("""
    PROJEKT
    Załączony projekt taryfy
    wersja robocza
""")
def test_a_draft_has_no_date_to_miss(words):
    cover = "TARYFA DLA GAZU\nzatwierdzona decyzją Prezesa URE z dnia xx.xx.2026"
    assert (decision(f"{words}\n{cover}").undated, bool(decision(cover).undated)) == (None, True)


def test_a_ruling_among_the_clauses_shows_a_decision_whose_date_was_missed():
    assert tariff_from_text(f"TARYFA DLA GAZU{CLAUSES}1.2. Postanawiam zatwierdzić taryfę.").decision.undated


@wordings("""
    Do wiadomości:¶1. Gaz Jaworzyna¶2. Archiwum¶TARYFA DLA GAZU
    Decyzję otrzymują:¶1. Gaz Jaworzyna¶2. Archiwum¶TARYFA DLA GAZU
    POUCZENIE¶TARYFA DLA GAZU¶2. Odwołanie wnosi się w dwa tygodnie.¶TARYFA DLA GAZU
""")
def test_the_end_of_a_decision_opens_no_clause(words):
    clauses = tariff_from_text(f"DECYZJA\n{RULING}.\n{words.upper()}{CLAUSES}").clauses
    assert [clause.number for clause in clauses if clause.number] == ["1", "1.1"]


@wordings("""
    Druga zmiana taryfy dla gazu → amendment
    TARYFA DLA GAZU¶Stawkom nadaje się nowe brzmienie. → amendment
    DECYZJA¶zatwierdzam taryfę.¶WYCIĄG Z TARYFY DLA GAZU → extract
""")
def test_the_kind_of_document(words, expected):
    assert tariff_from_text(words + CLAUSES).kind == expected


@wordings("""
    TARYFA – ceny gazu ziemnego → sales
    TARYFA DYSTRYBUCYJNA → distribution
    TARYFA – stawki opłat przesyłowych → transmission
    TARYFA PRZESYŁOWA → transmission
    TARYFA za regazyfikację gazu → lng
    Projekt nowej taryfy dla usług magazynowania → storage
    Tekst jednolity taryfy dla usług magazynowania → storage
""")
def test_the_activity_in_the_title(words, expected):
    assert shown(activity.value for activity in tariff_from_text(words + CLAUSES).activities) == expected


@wordings("""
    GZ-35 → Ls
    podgrupy Ln → Ln
    GZ-30 → Ln
    podgrupy Lm → Lm
""")
def test_the_gas_in_the_title(words, expected):
    assert shown(gas.value for gas in tariff_from_text(f"TARYFA DLA GAZU {words}{CLAUSES}").gases) == expected


def refusal(folder, text):
    path = folder / "pismo.txt"
    path.write_text(text, encoding="utf-8")
    with pytest.raises(InputError) as error:
        extract_tariff(path)
    return error.value.cause


@wordings("""
    Ogólne warunki umowy sprzedaży gazu → not_a_tariff
    Aneks do umowy sprzedaży gazu → not_a_tariff
    Analiza taryfy dla gazu → about_a_tariff
    Wyniki kontroli → about_a_tariff
    Przepisy sprawdzono do 1 maja 2026 r. → about_a_tariff
    Stwierdzono dwa naruszenia. → about_a_tariff
    Law applied: as of 1 May 2026 → about_a_tariff
    Dotyczy: wniosku o zatwierdzenie taryfy → about_a_tariff
    Łączę wyrazy szacunku → about_a_tariff
    Uprzejmie zwracamy się o opinię. → about_a_tariff
    Przesyłamy nowe stawki. → about_a_tariff
    W załączeniu przedkładamy nowe stawki. → about_a_tariff
    Z przykrością informujemy, że gaz podrożał. → about_a_tariff
    W nawiązaniu do rozmowy podajemy stawki. → about_a_tariff
""")
def test_a_paper_that_only_quotes_a_tariff(tmp_path, words, expected):
    assert refusal(tmp_path, f"{words}{CLAUSES}{RATES}") == expected


@wordings("""
    1) pkt 4.2 otrzymuje brzmienie:¶„4.2. Fakturę przesyłamy pocztą, a o zmianie cen informujemy na piśmie.”
    1) pkt 4.2 otrzymuje brzmienie:¶„Przesyłamy faktury pocztą.”
    1) skreśla się pkt 4.2.¶Z poważaniem
""")
def test_an_amendment_that_says_we_is_no_letter(tmp_path, words):
    path = tmp_path / "zmiana.txt"
    path.write_text(f"ZMIANA TARYFY DLA GAZU\nW taryfie wprowadza się następujące zmiany:\n{words}", encoding="utf-8")
    assert extract_tariff(path).kind == "amendment"


@wordings("""
    Taryfa dla energii elektrycznej → other_sector
    Taryfa za wodę i ścieki → other_sector
    Regulamin dla zwiedzających → not_a_tariff
""")
def test_a_paper_on_something_else(tmp_path, words, expected):
    assert refusal(tmp_path, words) == expected
