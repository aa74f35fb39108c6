import pytest

from support.amendments import HEADER, amendment, applied, changed

PARAGRAPHS = """TARYFA DLA GAZU ZIEMNEGO
Rozdział I. Wstęp
§ 1. 1. Taryfa dotyczy gazu.
2. Kwoty są netto.
Rozdział II. Opłaty
§ 2. 1. Płaci się za:
1) odczyt,
2) plombę.
2. Termin wynosi 14 dni.
§ 3. Spory rozstrzyga sąd.
Załącznik nr 1
Usługa\tOpłata [zł]
a) odczyt\t40,00
b) plomba\t55,00
"""
CHAPTERS = "TARYFA DLA GAZU\nI. WSTĘP\n1. Raz.\n2. Dwa.\nII. OPŁATY\n1. Trzy.\n2. Cztery.\n"


@pytest.mark.parametrize(
    "instruction",
    [
        "1. Pkt 4.5 otrzymuje brzmienie:\n„4.5. Duplikat faktury kosztuje 9,00 zł.”.",
        "1) punkt 4.5. Taryfy otrzymuje następujące brzmienie: „Duplikat faktury kosztuje 9,00 zł.”;",
        'I. W rozdziale 4 „Rozliczenia” pkt 4.5 przyjmuje brzmienie:\n"4.5. Duplikat faktury kosztuje 9,00 zł."',
        "Punktowi 4.5 nadaje się nowe brzmienie:\n4.5. Duplikat faktury kosztuje 9,00 zł.",
        "§ 1. Dotychczasową treść pkt 4.5 zastępuje się następującą: „Duplikat faktury kosztuje 9,00 zł.”",
        "1. Pkt 4.5 ulega zmianie i otrzymuje brzmienie „Duplikat faktury kosztuje 9,00 zł.”",
        "1. Skreśla się pkt 4.5, a w jego miejsce wprowadza się nowy o treści: „4.5. Duplikat faktury kosztuje 9,00 "
        "zł.”",
        "1. Pkt 4.5 w brzmieniu: „Duplikat faktury kosztuje 8,00 zł.” otrzymuje brzmienie: „Duplikat faktury "
        "kosztuje 9,00 zł.”",
        "1. Pkt 4.5 w brzmieniu:\n„Duplikat faktury kosztuje 8,00 zł.”\notrzymuje brzmienie:\n„Duplikat faktury "
        "kosztuje 9,00 zł.”",
        "1. W pkt 4.5:\nByło:\nDuplikat faktury kosztuje 8,00 zł.\nJest:\nDuplikat faktury kosztuje 9,00 zł.",
        "1. Pkt 4.5\nDotychczasowe brzmienie: „Duplikat faktury kosztuje 8,00 zł.”\nNowe brzmienie: „Duplikat "
        "faktury kosztuje 9,00 zł.”",
        "1. Następujące punkty otrzymują brzmienie:\n4.5. Duplikat faktury kosztuje 9,00 zł.",
        "1. Zmienia się treść pkt 4.5, który otrzymuje brzmienie: „Duplikat faktury kosztuje 9,00 zł.”",
        "1. Pkt 4.5, dotyczący duplikatów, otrzymuje brzmienie: „Duplikat faktury kosztuje 9,00 zł.”",
        "1. Pkt 4.5 zmienia się w następujący sposób:\n„4.5. Duplikat faktury kosztuje 9,00 zł.”",
        "1. Wprowadza się nowe brzmienie pkt 4.5 (str. 4): „Duplikat faktury kosztuje 9,00 zł.”",
        "1. W pkt 4.5 w miejsce dotychczasowej treści wprowadza się: „Duplikat faktury kosztuje 9,00 zł.”",
        "1. W rozdz. 4 ust. 5 otrzymuje brzmienie: „5. Duplikat faktury kosztuje 9,00 zł.”",
        "1. W pkt 4.5 wyrazy „8,00 zł” zastępuje się wyrazami „9,00 zł”.",
        "1. W pkt 4.5 wyrazy: „kosztuje 8,00” zastępuje się wyrazami: „kosztuje 9,00”;",
        "1. W pkt 4.5 kwotę 8,00 zł zastępuje się kwotą 9,00 zł.",
        "1. W pkt 4.5 zamiast „8,00 zł” wpisuje się „9,00 zł”.",
        "1. Opłatę określoną w pkt 4.5 podwyższa się z 8,00 zł do 9,00 zł.",
        "1. W rozdziale 4 wprowadza się następujące zmiany:\na) w pkt 4.5 liczbę „8,00” zastępuje się liczbą „9,00”.",
        "1. Kwotę „8,00 zł” w pkt 4.5 zmienia się na „9,00 zł”.",
    ],
)
def test_one_change_in_many_wordings(instruction):
    assert changed(instruction) == (["4.5. Duplikat faktury kosztuje 9,00 zł."], ["4.5."])


@pytest.mark.parametrize(
    ("instruction", "gone"),
    [
        ("1. Uchyla się pkt 4.5.", ["4.5."]),
        ("§ 1\nPkt 4.5 – skreślony.\n§ 2\nZmianę stosuje się od 1 sierpnia 2026 r.\nJan Nowak", ["4.5."]),
        ("1. W tabelach 1 i 2 skreśla się wiersz J-3.", ["J-3", "J-3"]),
        ("1. Pkt 4.5 skreśla się.", ["4.5."]),
        ("1. Punkty 4.4 i 4.5 tracą moc.", ["4.4.", "4.5."]),
        ("1. Wykreśla się w całości rozdział 5 „Postanowienia końcowe”.", ["5.", "5.1."]),
        ("1. W rozdziale 4 usuwa się pkt 4.3–4.5.", ["4.3.", "4.4.", "4.5.", "a)", "b)", "c)"]),
        (
            "1. Skreśla się pkt 4.5 o treści: „Duplikat faktury kosztuje 8,00 zł.”\n2. Skreśla się pkt 4.1.",
            ["4.1.", "4.5."],
        ),
        ("1. W pkt 1.2 skreśla się definicję „Doba”.", ["Doba"]),
        ("1. W tabeli nr 2 skreśla się wiersz dotyczący grupy J-3.", ["J-3"]),
    ],
)
def test_striking(instruction, gone):
    assert changed(instruction) == ([], gone)


@pytest.mark.parametrize(
    ("instruction", "added"),
    [
        (
            "1. Po pkt 4.1 dodaje się pkt 4.1a w brzmieniu:\n„4.1a. Faktura może być elektroniczna.”",
            ["4.1a. Faktura może być elektroniczna."],
        ),
        (
            "1. Dodaje się pkt 4.6 i 4.7 o treści:\n4.6. Do ceny z pkt 4.5 dodaje się koszt wysyłki.\n4.7. Dwa.",
            ["4.6. Do ceny z pkt 4.5 dodaje się koszt wysyłki.", "4.7. Dwa."],
        ),
        ("1. W rozdziale 5 dopisuje się punkt 5.2: „Spory rozstrzyga sąd.”", ["5.2. Spory rozstrzyga sąd."]),
        (
            "1. Po rozdziale 5 dodaje się rozdział 6 w brzmieniu:\n„6. Spory\n6.1. Rozstrzyga je sąd.”",
            ["6. Spory", "6.1. Rozstrzyga je sąd."],
        ),
        ("1. W pkt 4.3 po lit. a dodaje się lit. aa w brzmieniu: „aa) dojazd – 30,00 zł,”", ["aa) dojazd – 30,00 zł,"]),
        (
            "1. W pkt 4.3 w lit. c kropkę zastępuje się przecinkiem i dodaje się lit. d w brzmieniu:\n„d) dojazd – "
            "30,00 zł.”",
            ["d) dojazd – 30,00 zł."],
        ),
        (
            "1. W pkt 1.2 po definicji „Doba” dodaje się definicję w brzmieniu:\n„Rok” – rok kalendarzowy.",
            ["„Rok” – rok kalendarzowy."],
        ),
        ("1. W pkt 2.1 po wierszu J-3 dodaje się wiersz w brzmieniu:\nJ-4\tb > 9000", ["J-4 | b > 9000"]),
        (
            f"1. W tabeli dla obszaru nizinnego w pkt 3.1 dodaje się wiersz:\n{HEADER}\nJ-4\t–\t0,400\t2,000",
            ["J-4 | – | 0,400 | 2,000"],
        ),
    ],
)
def test_adding(instruction, added):
    assert changed(instruction) == (added, [])


@pytest.mark.parametrize(
    ("instruction", "text"),
    [
        ("W pkt 4.1 zdanie drugie otrzymuje brzmienie: „Płaci się od razu.”", "co miesiąc. Płaci się od razu. Odsetki"),
        ("W pkt 4.1 skreśla się ostatnie zdanie.", "w ciągu 14 dni.$"),
        (
            "W pkt 4.1 po zdaniu pierwszym dodaje się zdanie: „Wysyła się ją pocztą.”",
            "miesiąc. Wysyła się ją pocztą. Płaci",
        ),
        ("W pkt 4.1 dodaje się na końcu zdanie w brzmieniu „Kropka.”", "umowa. Kropka.$"),
        ("W pkt 4.1 po wyrazach „14 dni” dodaje się wyrazy „od doręczenia”.", "14 dni od doręczenia. Odsetki"),
        ("W pkt 4.1 skreśla się wyrazy „co miesiąc”.", "wystawia się. Płaci"),
        (
            "W pkt 4.1 wyraz „miesiąc” zastępuje się wyrazem „kwartał”, a liczbę „14” liczbą „21”.",
            "kwartał. Płaci się ją w ciągu 21",
        ),
        (
            "W pkt 4.1 wyrazy „miesiąc” i „14” zastępuje się odpowiednio wyrazami „kwartał” i „21”.",
            "kwartał. Płaci się ją w ciągu 21",
        ),
        ("W pkt 4.3 lit. b otrzymuje brzmienie: „b) plombę – 60,00 zł,”.", "^b) plombę – 60,00 zł,$"),
        ("Litera b) w pkt 4.3 otrzymuje brzmienie: „plombę – 60,00 zł,”.", "^b) plombę – 60,00 zł,$"),
        ("w pkt 4.3:\na) uchyla się lit. b,", "^b) (skreślono)$"),
        ("W pkt 4.3 wprowadzenie do wyliczenia otrzymuje brzmienie: „Płatne są:”", "^4.3. Płatne są:$"),
        ("Tytuł rozdziału 5 otrzymuje brzmienie: „Inne sprawy”.", "^5. Inne sprawy$"),
        ("W pkt 4.4 odesłanie do pkt 4.3 lit. b zastępuje się odesłaniem do pkt 4.3 lit. c.", "pkt 4.3 lit. c"),
        (
            "W pkt 1.2 definicja „Doba” otrzymuje brzmienie: „Doba – czas od szóstej do szóstej.”",
            "^Doba – czas od szóstej",
        ),
    ],
)
def test_a_part_of_a_clause(instruction, text):
    (added,), (_,) = changed(f"1) {instruction}")
    assert text in f"^{added}$"


@pytest.mark.parametrize(
    "instruction",
    [
        f"Tabela nr 2 otrzymuje brzmienie:\n{HEADER}\nJ-1\t12,00\t–\t5,100\nJ-2\t–\t0,510\t3,333\nJ-3\t–\t0,490\t2,900",
        f"W pkt 3.1 tabelę dla obszaru nizinnego zastępuje się tabelą:\n„Tabela 2. Obszar nizinny\n{HEADER}\n"
        f"J-1\t12,00\t–\t5,100\nJ-2\t–\t0,510\t3,333\nJ-3\t–\t0,490\t2,900”",
        "W pkt 3.1 w tabeli 2 wiersz dotyczący grupy J-2 otrzymuje brzmienie:\n„J-2\t–\t0,510\t3,333”",
        "W drugiej tabeli w pkt 3.1 wiersz „J-2” otrzymuje brzmienie: „J-2; –; 0,510; 3,333”.",
        f"Stawki dla grupy J-2 w obszarze nizinnym (pkt 3.1) otrzymują brzmienie:\n{HEADER}\nJ-2\t–\t0,510\t3,333",
        f"Tabela 2 w części dotyczącej grupy J-2 otrzymuje brzmienie:\n{HEADER}\nJ-2\t–\t0,510\t3,333",
        "W tabeli 2 w wierszu J-2 w kolumnie „Stawka zmienna” liczbę „3,100” zastępuje się liczbą „3,333”.",
        "W pkt 3.1 stawkę zmienną dla grupy J-2 w obszarze nizinnym zmienia się z 3,100 gr/kWh na 3,333 gr/kWh.",
        "W pkt 3.1 stawkę zmienną dla grupy J-2 w obszarze nizinnym ustala się w wysokości 3,333 gr/kWh.",
    ],
)
def test_one_rate_in_many_wordings(instruction):
    assert applied(amendment(f"1. {instruction}")) == (["J-2 | – | 0,510 | 3,333"], ["J-2 | – | 0,510 | 3,100"], [])


@pytest.mark.parametrize(
    ("instructions", "numbers"),
    [
        (
            "1. Skreśla się pkt 4.1, a dotychczasowe pkt 4.2–4.5 otrzymują odpowiednio numery 4.1–4.4.",
            "4.1. Za|4.2. Na|4.3. Opłaty|4.4. Duplikat",
        ),
        ("1. Skreśla się pkt 4.4. Numeracja kolejnych punktów ulega odpowiedniej zmianie.", "4.4. Duplikat"),
        (
            "1. Po pkt 4.4 dodaje się nowy pkt 4.5 w brzmieniu: „4.5. Nowy punkt.”, a dotychczasowy pkt 4.5 oznacza "
            "się jako pkt 4.6.",
            "4.5. Nowy|4.6. Duplikat",
        ),
    ],
)
def test_renumbering(instructions, numbers):
    assert "|".join(" ".join(line.split()[:2]) for line in changed(instructions)[0]) == numbers


@pytest.mark.parametrize(
    ("base", "instruction", "added", "gone"),
    [
        (
            PARAGRAPHS,
            "1) § 2 ust. 2 otrzymuje brzmienie:\n„2. Termin wynosi 21 dni.”;",
            ["2. Termin wynosi 21 dni."],
            ["2."],
        ),
        (
            PARAGRAPHS,
            "§ 3 otrzymuje brzmienie: „§ 3. Spory rozstrzyga Prezes URE.”",
            ["§ 3. Spory rozstrzyga Prezes URE."],
            ["§"],
        ),
        (
            PARAGRAPHS,
            "1) w § 2:\na) w ust. 1 pkt 2 otrzymuje brzmienie:\n„2) dojazd.”,\nb) dodaje się ust. 3 w brzmieniu:\n"
            "„3. Odsetek nie ma.”;",
            ["2) dojazd.", "3. Odsetek nie ma."],
            ["2)"],
        ),
        (PARAGRAPHS, "1) po § 2 dodaje się § 2a w brzmieniu: „§ 2a. Nowy.”", ["§ 2a. Nowy."], []),
        (
            PARAGRAPHS,
            "1) załącznik nr 1 otrzymuje brzmienie:\nUsługa\tOpłata [zł]\na) odczyt\t40,00\nb) plomba\t60,00",
            ["b) plomba | 60,00"],
            ["b)"],
        ),
        (
            CHAPTERS,
            "1. W rozdziale II pkt 2 otrzymuje brzmienie:\n2. Pięć.\n2. W części I skreśla się pkt 1.",
            ["2. Pięć."],
            ["1.", "2."],
        ),
    ],
)
def test_other_schemes_of_numbering(base, instruction, added, gone):
    assert changed(instruction, base) == (added, gone)


@pytest.mark.parametrize(
    ("instruction", "cause"),
    [
        ("Skreśla się pkt 4.9.", "no_place"),
        ("W pkt 4.3 skreśla się lit. f.", "no_place"),
        ("W pkt 4.5 kwotę „18,00 zł” zastępuje się kwotą „9,00 zł”.", "no_words"),
        ("W pkt 4.1 liczbę „4” zastępuje się liczbą „5”.", "no_words"),
        ("W pkt 3.1 skreśla się wiersz dotyczący grupy J-3.", "ambiguous"),
        ("Pkt 4.5 otrzymuje brzmienie: „4.2. Inny punkt.”", "misfit"),
        ("W tabeli 2 wiersz J-2 otrzymuje brzmienie:\nJ-2\t1,0\t2,0\t3,0\t4,0", "misfit"),
        ("Dodaje się pkt 4.5 w brzmieniu: „4.5. Drugi taki.”", "number_taken"),
        ("Pkt 4.5 otrzymuje brzmienie określone w odrębnym piśmie.", "no_text"),
        ("W pkt 4.1 przypis otrzymuje brzmienie: „Dni robocze.”", "no_place"),
        ("Skreśla się końcówkę pkt 4.1.", "not_understood"),
        ("Wszystkie stawki rosną o 5%.", "not_understood"),
        ("Pkt 4.1 – inaczej.", "not_understood"),
    ],
)
def test_what_cannot_be_applied_changes_nothing(instruction, cause):
    assert applied(amendment(f"1. {instruction}")) == ([], [], [cause])


def test_an_unknown_instruction_is_not_taken_for_the_wording_before_it():
    text = amendment("1. Pkt 4.5 otrzymuje brzmienie:\nDuplikat jest bezpłatny.\n2. Wszystkie stawki rosną o 5%.")
    added, _, failures = applied(text)
    assert (added, failures) == (["4.5. Duplikat jest bezpłatny."], ["not_understood"])


def test_unnumbered_instructions_between_rows_are_all_read():
    added, _, failures = applied(
        amendment(
            "W tabeli 1 wiersz J-1 otrzymuje brzmienie:\nJ-1\t15,00\t–\t6,200\n\n"
            "W tabeli 2 wiersz J-1 otrzymuje brzmienie:\nJ-1\t13,00\t–\t5,200\n\nReszta stawek rośnie o 5%."
        )
    )
    assert (added, failures) == (["J-1 | 13,00 | – | 5,200", "J-1 | 15,00 | – | 6,200"], ["not_understood"])


def test_the_decision_itself_may_hold_the_instructions():
    added, removed, failures = applied(
        "Kraków, dnia 14 lipca 2026 r.\nDECYZJA\nNa podstawie art. 47 ust. 1 i 2 ustawy – Prawo energetyczne\n"
        "postanawiam\nzatwierdzić zmianę taryfy dla gazu w ten sposób, że:\n"
        "1) pkt 4.5 otrzymuje brzmienie: „4.5. Duplikat jest bezpłatny.”,\n2) skreślić pkt 4.4,\n"
        "3) przedłużyć okres obowiązywania taryfy do dnia 30 czerwca 2027 r.\nUZASADNIENIE\n"
        "Przedsiębiorstwo wniosło, aby skreślić pkt 4.1, ale wniosek cofnęło.\nPOUCZENIE\n1. Służy odwołanie."
    )
    assert (added, [line[:3] for line in removed], failures) == (["4.5. Duplikat jest bezpłatny."], ["4.4", "4.5"], [])


@pytest.mark.parametrize("tables", ["w tabeli 1 i w tabeli 2", "w tabeli nr 1 oraz nr 2", "w tabeli 1, tabeli 2"])
def test_tables_named_one_by_one(tables):
    assert changed(f"1) {tables} skreśla się wiersz J-3;") == ([], ["J-3", "J-3"])


def test_changes_that_are_counted_in_words():
    instructions = "Zmiana 1. Pkt 4.5 otrzymuje brzmienie: „4.5. Raz.”\nZmiana nr 2. Skreśla się pkt 4.1."
    assert changed(instructions) == (["4.5. Raz."], ["4.1.", "4.5."])


def test_wording_in_the_annexes_of_the_amendment():
    instructions = (
        "1) tabela 2 otrzymuje brzmienie określone w załączniku nr 2 do niniejszej zmiany;\n"
        "2) pkt 4.5 otrzymuje brzmienie jak w załączniku nr 1 do zmiany.\n"
        "Załącznik nr 1 do zmiany\n4.5. Duplikat jest bezpłatny.\n"
        f"Załącznik nr 2 do zmiany\nTabela 2. Obszar nizinny\n{HEADER}\n"
        "J-1\t13,00\t–\t5,100\nJ-2\t–\t0,510\t3,100\nJ-3\t–\t0,490\t2,900\n"
    )
    added, _, failures = applied(amendment(instructions))
    assert (added, failures) == (["4.5. Duplikat jest bezpłatny.", "J-1 | 13,00 | – | 5,100"], [])


@pytest.mark.parametrize("columns", ["Dotychczasowe brzmienie\tNowe brzmienie", "Było\tJest"])
def test_a_table_of_old_and_new_wording(columns):
    rows = (
        f"Lp.\tJednostka\t{columns}\n1\tpkt 4.5\tkosztuje 8,00 zł\tkosztuje 9,00 zł\n"
        "2\t5.1\t5.1. Taryfę udostępnia się w siedzibie Operatora.\t5.1. Taryfa jest w sieci.\n"
        "3\tpkt 4.1\tOdsetki określa umowa.\tskreślony"
    )
    added, _, failures = applied(amendment(rows))
    assert added == ["4.5. Duplikat faktury kosztuje 9,00 zł.", "5.1. Taryfa jest w sieci."]
    assert failures == ["not_understood"]
