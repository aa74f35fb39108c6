"""Fees for one-off work and for a connection."""

from extract.pipeline import tariff_from_text
from support.facts import facts
from support.wordings import shown, wordings

ORDERED = "9. Usługi na zlecenie odbiorcy\n9.1. "
CONNECTION = "8. Przyłączenie\n8.1. "


def item(words):
    (fee,) = tariff_from_text(f"{ORDERED}Operator pobiera opłaty za:\na) {words}.").fees
    return fee


@wordings("""
    każdą dodatkową plombę → extra_seal
    montaż nowego gazomierza → meter_replacement
    ponowne uruchomienie dostaw → resumption
    rozliczenie poza harmonogramem → extra_billing
    nawonienie gazu → odorisation
    składowanie procesowe → lng_storage
""")
def test_the_service(words, expected):
    assert item(f"{words} – 80,00 zł").services == (expected,)


@wordings("""
    założenie plomby w sobotę
    założenie plomby poza godzinami pracy
    założenie plomby w trybie pilnym
    założenie plomby w zakresie samego reduktora
    założenie plomby u odbiorcy wrażliwego
    ponowne sprawdzenie gazomierza
    kolejny odczyt w tym okresie
    założenie plomby jednocześnie z przeglądem
    założenie plomby podczas jednej wizyty
    sprawdzenie gazomierza do 10 m^{3}/h
    sprawdzenie gazomierza miechowego
""")
def test_a_fee_for_a_narrower_case_keeps_its_words(words):
    assert item(f"{words} – 80,00 zł").scope.startswith(words[:20])


@wordings("""
    wymianę gazomierza – cena nowego gazomierza → True
    wymianę gazomierza – koszty rzeczywiste → True
    wymianę gazomierza – nieodpłatnie → False
    wymianę gazomierza – bez opłaty → False
""")
def test_an_item_without_an_amount(words, expected):
    assert (item(words).amount, str(item(words).at_cost)) == (None, expected)


@wordings("""
    9.1. Transport gazu cysterną kosztuje 900,00 zł. → road_transport
    9.1. Na zlecenie Operator przewozi gaz poza siecią za 900,00 zł. → road_transport
    9.1. Czynności wykonywane na życzenie klienta:¶a) wydruk salda – 9,00 zł. → ordered
    9.1. Opłatę za dodatkowy odczyt na zlecenie obniża się o 9,00 zł. → nothing
    9.1. Przy nielegalnym poborze płaci się za:¶a) ryczałtową ilość gazu dla kuchni – 900,00 zł. → nothing
""")
def test_whether_it_is_a_fee(words, expected):
    assert shown(next(iter(fee.services), fee.occasion) for fee in tariff_from_text(words).fees) == expected


@wordings("""
    Na zlecenie badamy skład gazu. Kosztuje to 900,00 zł. → quality_test=900.00
    Na zlecenie Operator plombuje kurek. Płaci się 50,00 zł, a w święto 90,00 zł. → sealing=50.00 sealing=90.00
    Na zlecenie Operator montuje gazomierz przedpłatowy za 200,00 zł. → prepaid_meter=200.00
    Na zlecenie Operator przywraca dostawy za 80,00 zł. → resumption=80.00
    Odbiorca zwraca koszt wymiany gazomierza, a za nowe plomby płaci 60,00 zł. → sealing=60.00
    Opłaty:¶Usługa⇥Opłata [zł]¶Nowa plomba⇥50,00¶Ekspertyza⇥rachunek rzeczoznawcy → sealing=50.00 meter_expert_opinion=
    Opłaty:¶Usługa⇥Opłata [zł]¶Nowa plomba⇥50,00¶Ekspertyza⇥wycena indywidualna → sealing=50.00 meter_expert_opinion=
    Opłaty:¶Usługa⇥Opłata [zł]¶Ekspertyza⇥faktura wykonawcy i 120,00 za transport → meter_expert_opinion=120.00
""")
def test_a_service_and_its_amount(words, expected):
    fees = tariff_from_text(ORDERED + words).fees
    assert shown(f"{'+'.join(fee.services)}={fee.amount.value if fee.amount else ''}" for fee in fees) == expected


@wordings("""
    wstrzymanych na podstawie art. 6 ust. 3a ustawy → suspension
    wstrzymanych z powodu zaległości → suspension
    wstrzymanych z winy odbiorcy → suspension
    na zlecenie odbiorcy, który spłacił zaległości → ordered
    przerwanych na czas remontu → ordered
""")
def test_the_occasion_of_a_resumption(words, expected):
    (fee,) = tariff_from_text(f"{ORDERED}Wznowienie dostaw {words} kosztuje 90,00 zł.").fees
    assert fee.occasion == expected


def test_a_party_called_zleceniodawca_orders_nothing():
    row = "odmowa zabezpieczenia prac Zleceniodawcy\t240,00"
    assert tariff_from_text(f"6.1. Przysługują bonifikaty:\nTytuł\tKwota [zł]\n{row}\n").fees == ()


@wordings("""
    O_{R} [zł]⇥S_{P} [zł] → lump_sum per_metre
    Ryczałt [zł]⇥Stawka metrażowa [zł] → lump_sum per_metre
    Ryczałt [zł]⇥Za kWh/h [zł] → lump_sum per_capacity
    Ryczałt [zł]⇥Za jednostkę mocy [zł] → lump_sum per_capacity
    Ryczałt [zł]⇥Dopłata za nadwyżkę mocy [zł] → lump_sum per_capacity
""")
def test_the_columns_of_the_connection_fee(words, expected):
    text = f"{CONNECTION}Stawki opłat:\nMoc przyłączeniowa [kWh/h]\t{words}\ndo 110\t2000,00\t90,00\n"
    assert list(facts(text, "connection"))[1:] == [f"1 {name}" for name in expected.split()]


@wordings("""
    OR [zł]
    O_{R} [zł]
""")
def test_a_lump_sum_known_by_its_symbol_is_no_surcharge(words):
    text = f"{CONNECTION}Opłaty z dodatkami i dopłatami:\nMoc przyłączeniowa [kWh/h]\t{words}\ndo 110\t2000,00\n"
    assert facts(text, "connection")["1 lump_sum"] == "2000.00 zł"


def test_a_surcharge_for_capacity_in_a_sentence():
    text = f"{CONNECTION}Ponad 110 kWh/h ryczałt to 2000 zł i ryczałt ten rośnie o 3 zł za każdą dodatkową kWh/h."
    assert facts(text, "connection")["1 per_capacity"] == "3 zł/(kWh/h)"


@wordings("""
    Ryczałt za szafkę wynosi 400,00 zł.
    Ryczałtowa bonifikata za zwłokę wynosi 400,00 zł.
    Ryczałt za nielegalne wpięcie wynosi 400,00 zł.
    Ryczałt za dojazd wynosi 400,00 zł.
    Opłaty po przyłączeniu:¶Grupa taryfowa⇥Ryczałt [zł]¶G-1⇥400,00¶G-2⇥500,00
    Opłaty za nielegalne wpięcie:¶Miejsce⇥Ryczałt [zł]¶przed kurkiem⇥400,00¶za kurkiem⇥500,00
    Usługi dodatkowe:¶Zakres⇥Ryczałt [zł]¶mapa⇥400,00¶projekt⇥500,00
""")
def test_another_lump_sum_in_the_chapter_is_not_the_connection_fee(words):
    tariff = tariff_from_text(CONNECTION + words)
    assert (tariff.connection, tariff.was_read("connection")) == ((), True)
