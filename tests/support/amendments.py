"""A small tariff of an invented operator, and amendments of it."""

from difflib import ndiff

from extract.amendments.consolidation import consolidate
from extract.amendments.wording import body_of
from extract.layout.body import as_passages
from extract.pipeline import tariff_from_text
from extract.records.wording import Wording
from support.conformance import tariff_of

TARIFF = """Załącznik do decyzji Prezesa URE z dnia 9 lutego 2026 r.
Gaz Jaworzyna sp. z o.o.
TARYFA DLA USŁUG DYSTRYBUCJI GAZU ZIEMNEGO WYSOKOMETANOWEGO
1. Postanowienia ogólne
1.1. Taryfę stosuje Gaz Jaworzyna sp. z o.o., zwana dalej „Operatorem”.
1.2. Użyte określenia oznaczają:
Doba – czas od północy do północy.
Miesiąc – miesiąc kalendarzowy.
2. Grupy taryfowe
2.1. Ustala się grupy:
Grupa taryfowa\tMoc umowna b [kWh/h]
J-1\tb ≤ 110
J-2\t110 < b ≤ 710
J-3\tb > 710

3. Stawki opłat
3.1. Stawki opłat dystrybucyjnych:
Tabela 1. Obszar górski
Grupa taryfowa\tStawka stała [zł/m-c]\tStawka stała [gr/(kWh/h) za h]\tStawka zmienna [gr/kWh]
J-1\t14,00\t–\t6,100
J-2\t–\t0,610\t4,100
J-3\t–\t0,590\t3,900

Tabela 2. Obszar nizinny
Grupa taryfowa\tStawka stała [zł/m-c]\tStawka stała [gr/(kWh/h) za h]\tStawka zmienna [gr/kWh]
J-1\t12,00\t–\t5,100
J-2\t–\t0,510\t3,100
J-3\t–\t0,490\t2,900

4. Rozliczenia
4.1. Fakturę wystawia się co miesiąc. Płaci się ją w ciągu 14 dni. Odsetki określa umowa.
4.2. Za przekroczenie mocy umownej odbiorca płaci iloczyn nadwyżki mocy, liczby godzin w okresie rozliczeniowym i \
trzykrotności stawki opłaty stałej.
4.3. Na zlecenie odbiorcy Operator wykonuje:
a) odczyt dodatkowy – 40,00 zł,
b) założenie plomby – 55,00 zł,
c) wydruk historii poboru – 12,00 zł.
4.4. Opłaty za założenie plomby, o której mowa w pkt 4.3 lit. b, nie pobiera się po awarii.
4.5. Duplikat faktury kosztuje 8,00 zł.
5. Postanowienia końcowe
5.1. Taryfę udostępnia się w siedzibie Operatora.
"""
HEADER = "Grupa taryfowa\tStawka stała [zł/m-c]\tStawka stała [gr/(kWh/h) za h]\tStawka zmienna [gr/kWh]"


def amendment(instructions, approved="9 lutego 2026"):
    return f"""Załącznik do decyzji Prezesa URE z dnia 14 lipca 2026 r.
Gaz Jaworzyna sp. z o.o.
ZMIANA TARYFY DLA USŁUG DYSTRYBUCJI GAZU ZIEMNEGO WYSOKOMETANOWEGO
W taryfie zatwierdzonej decyzją Prezesa URE z dnia {approved} r. wprowadza się następujące zmiany:
{instructions}

Pozostałe postanowienia taryfy pozostają bez zmian.
"""


def applied(text, base=TARIFF):
    """The lines that go and come, and why instructions failed."""
    tariff = tariff_of(base)
    body, steps = consolidate(body_of(tariff), tariff_from_text(text).wording)
    same, _ = consolidate(body_of(tariff), Wording())
    old, new = ([line.text for line in as_passages(each.text)] for each in (same, body))
    lines = sorted(line for line in ndiff(old, new) if line[0] in "+-")
    return (
        [line[2:] for line in lines if line[0] == "+"],
        [line[2:] for line in lines if line[0] == "-"],
        [step.failure for step in steps if step.failure],
    )


def changed(instructions, base=TARIFF):
    added, removed, failures = applied(amendment(instructions), base)
    assert not failures
    return added, [line.split()[0] for line in removed]
