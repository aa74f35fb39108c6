import datetime

import pytest

from compliance.checking.engine import check_tariff
from compliance.settings import Settings
from extract.pipeline import tariff_from_text
from fixtures.lone_clauses import cover

DOTTED = """1. Wstęp

1.1. Taryfa obejmuje:

a) ceny,

b) stawki,

c) bonifikaty.

1.2. Kwoty podano netto.

1.3. Kwoty zaokrągla się.

2. Reszta

2.1. {}
"""
PARAGRAPHS = """§ 1. Wstęp

1. Taryfa obejmuje:

1) ceny,

2) stawki.

2. Kwoty podano netto.

§ 2. Reszta

1. Kwoty zaokrągla się.

2. {}
"""
ROMAN = (
    "I. WSTĘP\n\n1. Taryfa obejmuje ceny.\n\n2. Kwoty podano netto.\n\nII. RESZTA\n\n1. Kwoty zaokrągla się.\n\n2. {}"
)


def links(text, document=DOTTED):
    return tariff_from_text(document.format(text)).links


@pytest.mark.parametrize(
    ("document", "words", "targets"),
    [
        (DOTTED, "pkt. 1.2., 1.3 oraz 1.4", [("1.2", None), ("1.3", None), (None, None)]),
        (DOTTED, "punktach od 1.1 do 1.3", [("1.1", None), ("1.3", None)]),
        (DOTTED, "pkt 1.1 lit. a i c", [("1.1", "a"), ("1.1", "c")]),
        (DOTTED, "pkt 1.1.lit.b lub 1.2", [("1.1", "b"), ("1.2", None)]),
        (DOTTED, "pkt 1.1 b)", [("1.1", "b")]),
        (DOTTED, "pkt 1.1b)", [("1.1", "b")]),
        (DOTTED, "lit. b pkt 1.1", [("1.1", "b")]),
        (DOTTED, "pkt 1.1 lit. a i w umowie", [("1.1", "a")]),
        (DOTTED, "pkt 1.2, 30 dni po terminie", [("1.2", None)]),
        (DOTTED, "rozdziale 1 pkt 1.2", [("1.2", None)]),
        (DOTTED, "rozdziale 1 pkt 2", [("1.2", None)]),
        (DOTTED, "rozdziale I", [("1", None)]),
        (DOTTED, "ust. 1.2", [("1.2", None)]),
        (DOTTED, "pkt 1.2 Taryfy Operatora", [("1.2", None)]),
        (DOTTED, "art. 6b ust. 1 pkt 2 i 3 ustawy", []),
        (DOTTED, "§ 41 ust. 1 pkt 16", []),
        (DOTTED, "pkt 9.4.2 IRiESD", []),
        (DOTTED, "punkcie 7.3 Instrukcji", []),
        (DOTTED, "pkt 4 tabeli", []),
        (PARAGRAPHS, "ust. 1", [("§ 2 ust. 1", None)]),
        (PARAGRAPHS, "§ 1 ust. 1 pkt 2", [("§ 1 ust. 1", "2")]),
        (
            PARAGRAPHS,
            "§ 1 ust. 1 i 2 oraz § 2 ust. 1",
            [("§ 1 ust. 1", None), ("§ 1 ust. 2", None), ("§ 2 ust. 1", None)],
        ),
        (PARAGRAPHS, "§ 1 ust. 2 oraz w ust. 1 niniejszego paragrafu", [("§ 1 ust. 2", None), ("§ 2 ust. 1", None)]),
        (DOTTED, "pkt 1.1 taryfy PSG", []),
        (PARAGRAPHS, "§ 1 ust. 5", [(None, None)]),
        (PARAGRAPHS, "§ 7", [(None, None)]),
        (PARAGRAPHS, "§ 2 pkt 9 i § 40 rozporządzenia", []),
        (ROMAN, "pkt 1", [("II.1", None)]),
        (ROMAN, "pkt I.2", [("I.2", None)]),
        (ROMAN, "pkt 2 rozdziału I", [("I.2", None)]),
        (ROMAN, "części I ust. 2", [("I.2", None)]),
        (ROMAN, "cz. I pkt 2", [("I.2", None)]),
        (ROMAN, "rozdz. I pkt 6", [(None, None)]),
    ],
)
def test_where_a_reference_leads(document, words, targets):
    references = links(f"Stosuje się to, co zapisano w {words}.", document).references
    assert [(each.target, each.item) for each in references] == targets


@pytest.mark.parametrize(
    ("text", "subject", "signed", "journal"),
    [
        (
            "ustawy z 10.04.1997 r. Prawo energetyczne (Dz.U.2024.266 t.j.)",
            "energy_law",
            (1997, 4, 10),
            (2024, None, 266),
        ),
        (
            "ustawy Prawo energetyczne z dnia 10 kwietnia 1997 r. (Dz.U.06.89.625)",
            "energy_law",
            (1997, 4, 10),
            (2006, 89, 625),
        ),
        ("Prawa energetycznego (tekst jedn. Dz. U. z 2022 r., poz. 1385)", "energy_law", None, (2022, None, 1385)),
        ("ustawy o podatku akcyzowym z dnia 6 grudnia 2008 roku", "excise_act", (2008, 12, 6), None),
        (
            "rozporządzenia z 6 lutego 2008 r. w sprawie kalkulacji taryf (Dz. U. Nr 28, poz. 165)",
            "tariff_regulation",
            (2008, 2, 6),
            (None, 28, 165),
        ),
        (
            "rozporządzenia z 23.11.2023 r. zmieniającego rozporządzenie w sprawie kalkulacji taryf (Dz. U. poz. 2582)",
            None,
            (2023, 11, 23),
            (None, None, 2582),
        ),
        (
            "ustawy z dnia 26 lipca 2013 r. o zmianie ustawy – Prawo energetyczne (Dz. U. z 2013 r. poz. 984)",
            None,
            (2013, 7, 26),
            (2013, None, 984),
        ),
    ],
)
def test_citations(text, subject, signed, journal):
    (citation,) = links(f"Stosuje się przepisy {text}.").citations
    assert (citation.subject, citation.signed) == (subject, signed and datetime.date(*signed))
    assert (citation.journal and tuple(dict(citation.journal).values())) == journal


@pytest.mark.parametrize(
    "definition",
    [
        "Gazownia Wierzbowa sp. z o.o., zwana w dalszej części Taryfy Dostawcą, sprzedaje gaz.",
        "Gaz sprzedaje Gazownia Wierzbowa sp. z o.o. (dalej jako „Spółka” lub „Dostawca”).",
        "Gaz sprzedaje Gazownia Wierzbowa sp. z o.o. („Dostawca”).",
        "Gaz sprzedaje Gazownia Wierzbowa sp. z o.o., nazywana Dostawcą.",
        "Dostawca – Gazownia Wierzbowa sp. z o.o.",
        "„Dostawca” oznacza Gazownię Wierzbowa sp. z o.o.",
        "Przez Dostawcę rozumie się Gazownię Wierzbowa sp. z o.o.",
        "Ilekroć mowa o Dostawcy, należy przez to rozumieć Gazownię Wierzbowa sp. z o.o.",
        "Dostawcą jest Gazownia Wierzbowa S.A.",
        "Gazownia Wierzbowa S.A. (w tekście: Dostawca) sprzedaje gaz.",
        "Gazownia Wierzbowa (poniżej: Dostawca) sprzedaje gaz.",
        "Dostawcą w rozumieniu tego dokumentu jest ten, kto sprzedaje gaz.",
        "Kto sprzedaje gaz, staje się Dostawcą.",
        "Tego, kto sprzedaje gaz, taryfa nazywa Dostawcą.",
        "Właściciela sieci określamy krótko jako Dostawcę.",
        "Właściciel sieci nosi tu miano Dostawcy.",
        "Właściciel sieci, w skrócie Dostawca, sprzedaje gaz.",
        "Za Dostawcę uważa się właściciela sieci.",
        "Odbiorca kupuje gaz, a Dostawca to właściciel sieci.",
    ],
)
def test_ways_to_define_a_party(definition):
    parties = links(f"{definition}\n\n2.2. Opłatę pobiera Dostawca.").parties
    assert [party.name for party in parties if not party.defined] == []
    assert "Dostawca" in [party.name for party in parties]


def reference_faults(clauses):
    tariff = tariff_from_text(f"{cover('both')}\n{clauses}")
    return [(each.rule, each.expected) for each in check_tariff(tariff, Settings(select=("references",))).findings]


PRICED = """1. Ceny i stawki opłat
1.1. Cena gazu wynosi 21,500 gr/kWh.
1.2. Stawka opłaty za przyłączenie wynosi 2 000 zł.
2. Nielegalny pobór
2.1. Za nielegalny pobór gazu pobiera się opłatę równą trzykrotności ceny.
3. Usługi na zlecenie odbiorcy
3.1. Operator, czyli Gazownia Olszowa Grobla sp. z o.o., wykonuje:
a) wznowienie dostaw – 90,00 zł,
b) odczyt – 30,00 zł.
3.1a. Mnożnik wynosi 1,5.
3.2. (uchylony)
3.3. {}
"""


@pytest.mark.parametrize(
    "words",
    [
        "Za gaz odbiorca uiszcza ceny ustalone w pkt 1.1.",
        "Za wznowienie dostaw pobiera się opłatę w wysokości określonej w pkt 3.1.",
        "Stosuje się wielokrotność stawki podaną w pkt 3.1a.",
        "Stosuje się pkt 3.1.b.",
        "Stosuje się pkt 3.1, z wyjątkiem lit. b.",
        "Stosuje się pkt 7.7 poprzedniej taryfy.",
        "Stosuje się pkt 7.7 taryfy nr 2.",
        "Stosuje się pkt 7.7 Taryfy Gazociągów Północnych.",
        "Stosuje się art. 5 ust. 4 ustawy, z wyjątkiem lit. f.",
        "Wnioski przyjmuje Portal Klienta.",
    ],
)
def test_a_sound_reference_or_name_is_left_alone(words):
    assert reference_faults(PRICED.format(words)) == []


@pytest.mark.parametrize(
    ("words", "fault"),
    [
        ("Za gaz odbiorca uiszcza ceny ustalone w pkt 1.2.", ("misdirected-reference", "pkt 1.1")),
        (
            "Za wznowienie dostaw pobiera się opłatę w wysokości określonej w pkt 2.",
            ("misdirected-reference", "pkt 3.1"),
        ),
        ("Stosuje się pkt 3.2.", ("broken-reference", None)),
        ("Stosuje się pkt 3.1c.", ("broken-reference", None)),
        ("Opłaty za odczyt, o której mowa w pkt 1.1 lit. b, nie pobiera się.", ("broken-reference", "pkt 3.1 lit. b")),
    ],
)
def test_a_wrong_reference(words, fault):
    assert reference_faults(PRICED.format(words)) == [fault]


@pytest.mark.parametrize(
    ("words", "severities"),
    [
        ("Odczyt wykonuje Dostawca.", ["warning"]),
        ("Dostawca wykonuje odczyt.", ["review"]),
        ("Operator przekazuje odczyty Sprzedawcy.", ["review"]),
        ("Zakład o mocy 900 kWh/h zapłaci więcej.", []),
        ("Przedsiębiorstwa prowadzące magazyny płacą całość.", []),
        ("Odczyty wykonuje Zakład w Olszowej Grobli.", []),
        ("Odczyty wykonuje Gazownia nr 2.", []),
        ("Rejony:\n\n| Rejon | Zakład | Dostawca gazu |\n|---|---|---|\n| I | Olszowa | własny |", []),
        ("Zadania:\n\n| Co | Jak |\n|---|---|\n| odczyt | co rok wykonuje go Dostawca |", ["warning"]),
        ("Dostawca jest zobowiązany do odczytu.", ["review"]),
    ],
)
def test_a_name_is_undefined_only_where_it_is_plainly_a_name(words, severities):
    findings = check_tariff(tariff_from_text(PRICED.format(words))).findings
    assert [each.severity for each in findings if each.rule == "undefined-term"] == severities


@pytest.mark.parametrize(
    ("words", "severities"),
    [("Wartości podane w pkt 1.1 są ostateczne.", []), ("Wydruk, o którym mowa w pkt 2.1, jest barwny.", ["review"])],
)
def test_words_that_a_target_lacks_are_no_warning(words, severities):
    findings = check_tariff(tariff_from_text(PRICED.format(words))).findings
    assert [each.severity for each in findings if each.rule == "misdirected-reference"] == severities


@pytest.mark.parametrize(
    ("sentence", "items"),
    [
        ("Symbol grupy z przedpłatą kończy się literą „p”.", []),
        ("Do nazwy grupy dodaje się literę „s”.", []),
        ("Grupy oznaczone literami e i f rozlicza się co miesiąc.", []),
        ("Opłatę liczy się zgodnie z literą f.", ["f"]),
        ("Opłatę podano w lit. „f”.", ["f"]),
    ],
)
def test_a_letter_of_a_symbol_is_no_reference(sentence, items):
    assert [each.item for each in links(sentence).references] == items
