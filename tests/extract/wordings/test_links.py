"""References, cited acts and the names of the parties."""

from extract.pipeline import tariff_from_text
from support.wordings import shown, wordings


def links(text, target="Kwoty podano netto."):
    return tariff_from_text(f"1. Wstęp\n1.1. {target}\n2. Reszta\n2.1. {text}\n").links


@wordings("""
    pkt 7.4 powołanej instrukcji
    pkt 1.1 taryfy operatora systemu
    IRiESD, pkt 7.4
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
    Stosuje się ustawę z pkt 1.1. ¶ Obowiązuje Kodeks cywilny. → statute
    Stosuje się rozporządzenie z pkt 1.1. ¶ Obowiązuje rozporządzenie taryfowe. → regulation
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
    Płaci się co miesiąc, z zastrzeżeniem zdania drugiego. → next
    Zdanie poprzednie nie dotyczy szkół. → previous
    Poprzednie zdanie nie dotyczy szkół. → previous
""")
def test_a_pointer_to_a_sentence_that_is_not_there(words, expected):
    assert [(each.direction, each.sentence_found) for each in links(words).provisos] == [(expected, False)]


@wordings("""
    rozporządzenie taryfowe z dnia 15 marca 2018 r. → tariff_regulation
    rozporządzenie z dnia 6 kwietnia 2004 r. o przyłączeniu podmiotów do sieci gazowych → system_regulation
    rozporządzenie systemowe z dnia 2 lipca 2010 r. → system_regulation
    Prawo energetyczne, z tekstem tej ustawy ogłoszonym w Dz. U. z 2024 r. poz. 266 → energy_law
""")
def test_the_act_that_is_cited(words, expected):
    assert shown(each.subject for each in links(f"Podstawą jest {words}").citations) == expected


def test_an_amending_act_is_not_the_act_itself():
    (citation,) = links("Stosuje się ustawę o zmianie ustawy o podatku akcyzowym z dnia 9 maja 2020 r.").citations
    assert citation.subject is None


def test_the_day_on_which_an_act_took_effect_is_not_its_date():
    assert links("Stosuje się ustawę, która weszła w życie na mocy decyzji z dnia 9 maja 2020 r.").citations == ()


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


@wordings("""
    Bonifikata ¶ Opłata stała ulega wtedy obniżeniu.
    Wstrzymanie ¶ Dopuszcza się przerwanie dostaw.
    Siarka ¶ Ciepło spalania wynosi 38 MJ/m³.
    Siarka ¶ Wartość opałowa wynosi 31 MJ/m³.
    Korekta ¶ Po wadliwym pomiarze liczy się od nowa.
    Kryteria ¶ Oto grupy taryfowe.
    Okres rozliczeniowy ¶ Rozlicza się co kwartał.
    Prognoza ¶ Pobiera się zaliczki.
    Mnożnik ¶ Współczynnik wynosi 2.
    Ryczałtowa ilość ¶ Zużycie ustala się ryczałtem.
""")
def test_one_subject_in_other_words(words):
    named, target = words.split("\n")
    text = f"{named}, o której mowa w pkt 1.1, wiąże strony."
    (found,), (missing,) = (links(text, f"{each}\n1.2. {named} jest jawna.").references for each in (target, "Nic."))
    assert found.likeness == "related" != missing.likeness


@wordings("""
    Umowa krótkoterminowa, o której mowa w pkt 1.1, wiąże. ¶ Nic.¶1.2. Bywa krótkookresowa. → none
    Usługa przerywana, o której mowa w pkt 1.1, tanieje. ¶ Nic.¶1.2. Bywa przerywana. → none
    Cena referencyjna, o której mowa pkt 1.1, wiąże. ¶ Nic.¶1.2. Cenę referencyjną ogłasza się. → none
    Wzór bonifikaty podaje pkt 1.1. ¶ Cena to C = A · B. → none
    Bonifikaty opisane w pkt 1.1 wiążą. ¶ Nic.¶1.2. Bonifikata wynosi 5 zł. → none
    Bonifikatę według pkt 1.1 wypłaca się. ¶ Nic.¶1.2. Bonifikata wynosi 5 zł. → none
    Bonifikatę obliczoną zgodnie z pkt 1.1 wypłaca się. ¶ Nic.¶1.2. Bonifikata wynosi 5 zł. → none
    Stawki dystrybucyjne na ten rok zebrano w pkt 1.1. ¶ Abonament kosztuje 5 zł. → none
    Stawki abonamentu podane są w pkt 1.1. ¶ Stawka zmienna wynosi 5 gr/kWh. → none
    Wysokość stawek dystrybucyjnych podana w pkt 1.1 wiąże. ¶ Abonament kosztuje 5 zł. → none
    Opłata ustalona w pkt 1.1 za wstrzymanie wiąże. ¶ Na zlecenie usługi przyłączenia: 5 zł. → slight
    Z przyczyn, o których mowa w pkt 1.1, płaci się. ¶ Nic.¶1.2. Przyczyny bywają różne. → related
    Wartości, o których mowa w pkt 1.1, wiążą. ¶ Nic.¶1.2. Wartości bywają różne. → related
    Odbiorcy, o których mowa w pkt 1.1, płacą. ¶ Szkoły.¶1.2. Odbiorcy bywają różni. → related
    Spółce, o której mowa w pkt 1.1, płaci się. ¶ Gmina.¶1.2. Spółce bywa różnie. → related
    Przepisy wskazane w pkt 1.1 dotyczą bonifikat. ¶ Stosuje się Prawo energetyczne. → related
    Akty prawne z pkt 1.1 dotyczą bonifikat. ¶ Stosuje się Kodeks cywilny. → related
""")
def test_how_a_target_fits(words, expected):
    text, _, target = words.partition("\n")
    assert [each.likeness for each in links(text, target).references] == [expected]


@wordings("""
    Przedsiębiorstwo
    Spółka
    Dystrybutor
    Zakład
    Gazownia
    OSD
    Klient
    Kupujący
    Użytkownik
    Zleceniodawca
    ZUD
""")
def test_a_usual_name_of_a_party(words):
    assert [party.name for party in links(f"Fakturę widzi {words}.").parties] == [words]


@wordings("""
    Fakturę widzi Operator systemu przesyłowego.
    Fakturę widzi Sprzedawca z urzędu.
    Zarząd Spółki
""")
def test_a_longer_name_is_no_party(words):
    assert links(words).parties == ()


@wordings("""
    Ilekroć w taryfie jest mowa o:
    Użyte tu określenia:
    Te skróty oznaczają:
""")
def test_a_glossary_without_a_title(words):
    assert [each.term for each in links(f"{words}\nDoba – czas od rana do rana.").definitions][-1:] == ["Doba"]
