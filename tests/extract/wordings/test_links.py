"""References, cited acts and the names of the parties."""

from extract.pipeline import tariff_from_text
from support.wordings import shown, wordings


def links(text, target="Kwoty podano netto."):
    return tariff_from_text(f"1. Wstęp\n1.1. {target}\n2. Reszta\n2.1. {text}\n").links


@wordings("""
    pkt 7.4 powołanej instrukcji
    pkt 7.4 taryfy operatora systemu
    pkt 7.4 taryfy dotychczasowej
    pkt 7.4 ogólnych warunków
    pkt 7.4 warunków przyłączenia
    tabeli nr 2 pkt 7.4
    poprzedniej taryfy, pkt 7.4
    taryfy poprzedniej, pkt 7.4
    ustawy, a ściślej jej pkt 7
""")
def test_a_number_in_another_document_is_no_reference(words):
    assert links(f"Termin liczy się według {words}.").references == ()


@wordings("""
    Stosuje się wzór z pkt 1.1. ¶ Opłatę liczy się według wzoru z załącznika. → formula
    Stosuje się wzór z pkt 1.1. ¶ Opłata to iloczyn ceny i zużycia. → formula
    Stosuje się wzór z pkt 1.1. ¶ Opłata to suma obu składników. → formula
    Stosuje się tabelę z pkt 1.1. ¶ Obowiązuje zestawienie z załącznika. → table
    Stosuje się stawki z pkt 1.1. ¶ Stawkę mnoży się przez współczynnik z umowy. → amounts
    Stawki dla odbiorców są podane w pkt 1.1. ¶ Odczyt kosztuje 9 zł. → amounts
""")
def test_a_target_holds_what_is_expected_of_it(words, expected):
    text, target = words.split("\n")
    (found,), (missing,) = links(text, target).references, links(text).references
    assert (found.expects, found.expected_found, missing.expected_found) == (expected, True, False)


def test_a_lowered_charge_is_a_credit():
    (found,) = links("Bonifikatę określoną w pkt 1.1 wypłaca się.", "Po przerwie obniża się opłatę.").references
    assert found.likeness == "related"


@wordings("""
    Płaci się co miesiąc, z zastrzeżeniem następnego zdania. → next
    Poprzednie zdanie nie dotyczy szkół. → previous
""")
def test_a_pointer_to_a_sentence_that_is_not_there(words, expected):
    assert [(each.direction, each.sentence_found) for each in links(words).provisos] == [(expected, False)]


@wordings("""
    rozporządzenie taryfowe z dnia 15 marca 2018 r. → tariff_regulation
    rozporządzenie systemowe z dnia 2 lipca 2010 r. → system_regulation
    Prawo energetyczne, z tekstem tej ustawy ogłoszonym w Dz. U. z 2024 r. poz. 266 → energy_law
""")
def test_the_act_that_is_cited(words, expected):
    assert shown(each.subject for each in links(f"Podstawą jest {words}").citations) == expected


def test_an_act_cited_as_a_former_one():
    (citation,) = links("Dawniej stosowano uchylone rozporządzenie z dnia 28 czerwca 2013 r.").citations
    assert citation.historical


@wordings("""
    Gaz dostarcza firma określana jako Dostawca. → Dostawca=True
    Gaz dostarcza nasza firma, w skrócie Dostawca. → Dostawca=True
    Firmę tę nazywa się Dostawcą. → Dostawca=True
    Przez Dostawcę należy rozumieć naszą firmę. → Dostawca=True
    Fakturę wydaje Dostawca Odbiorcy. → Dostawca=False
    Fakturę wydaje Sprzedający. → Sprzedający=False
    Fakturę wydaje Usługodawca. → Usługodawca=False
    Fakturę opłaca Nabywca. → Nabywca=False
""")
def test_whether_the_name_of_a_party_is_defined(words, expected):
    assert shown(f"{party.name}={party.defined}" for party in links(words).parties) == expected
