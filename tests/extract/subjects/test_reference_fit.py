"""Each sentence cites a right clause and a wrong one, most often its neighbour."""

import re

import pytest

from extract.pipeline import tariff_from_text

TARIFF = """1. Wstęp
1.1. Podstawą taryfy są:
a) ustawa z dnia 10 kwietnia 1997 r. – Prawo energetyczne,
b) rozporządzenie z dnia 2 lipca 2010 r. w sprawie warunków funkcjonowania systemu gazowego,
c) rozporządzenie z dnia 15 marca 2018 r. w sprawie zasad kształtowania i kalkulacji taryf,
d) ustawa z dnia 6 grudnia 2008 r. o podatku akcyzowym,
e) rozporządzenie z dnia 17 lutego 2021 r. w sprawie trybu wprowadzania ograniczeń w poborze gazu.
1.2. Kto ma umowę kompleksową, płaci też za dystrybucję.
2. Rozliczenia
2.1. Gdy gazomierz stoi, zużycie szacuje się ze średniej dobowej z porównywalnego okresu.
2.2. Nadpłatę zalicza się na następny miesiąc.
2.3. Fakturę doręcza się pocztą albo przez portal internetowy.
2.4. Za paliwo płaci się według wzoru: O = C · Q, gdzie O – należność [zł], C – cena, Q – ilość.
2.5. Ceny gazu wynoszą:

| Grupa | Cena [gr/kWh] |
|---|---|
| G-1 | 21,340 |

2.6. Kwoty zaokrągla się do grosza.
3. Naruszenia
3.1. Kto przekroczy moc umowną, płaci trzykrotność stawki stałej.
3.2. Za nielegalny pobór płaci się trzykrotność ceny referencyjnej.
3.3. Ryczałtowa ilość energii odpowiada tysiącu godzin pracy palników.
3.4. Ryczałtowe ilości energii, o których mowa w pkt 3.3, można zmniejszyć.
3.5. Kto nie zastosował się do ograniczenia, płaci sześciokrotność stawki stałej.
4. Jakość
4.1. Gaz zawiera najwyżej 7,0 mg/m³ siarkowodoru.
4.2. Za spadek ciśnienia należy się bonifikata.
4.3. Próbki przechowuje się przez rok.
4.4. Bonifikata, o której mowa w pkt 4.2, nie należy się sprawcy.
5. Przyłączenie
5.1. Za przyłącze do 15 m płaci się ryczałt 2 100 zł.
5.2. Umowa określa termin budowy.
6. Inne postanowienia
6.1. {}
"""


def reference(sentence, place):
    found = tariff_from_text(TARIFF.format(sentence.format(f"pkt {place}"))).links.references
    return found[-1]


@pytest.mark.parametrize(
    ("sentence", "right", "wrong", "likeness"),
    [
        ("Opłaty za przekroczenie mocy, o której mowa w {}, nie żąda się po awarii.", "3.1", "3.2", "none"),
        ("Opłata z {} odpada, gdy o ograniczeniu nie uprzedzono.", "3.5", "3.1", "none"),
        ("Należność za nielegalny pobór, ustaloną według {}, płaci się od razu.", "3.2", "3.1", "none"),
        ("Ilości ryczałtowe podane w {} są największe z możliwych.", "3.3", "5.1", "slight"),
        ("Ryczałtowe ilości energii z {} dzieli się między sprawców.", "3.3", "3.4", "slight"),
        ("Bonifikatę z {} wypłaca się przelewem.", "4.2", "4.3", "none"),
        ("Bonifikaty wskazanej w {} nie potrąca się.", "4.2", "4.4", "slight"),
        ("Za gaz niezgodny z {} przysługuje bonifikata.", "4.1", None, None),
        ("Bonifikata za gaz niezgodny z {} wynosi 2%.", "4.1", None, None),
        ("Gdy parametry są gorsze niż podane w {} przysługuje bonifikata.", "4.1", None, None),
        ("Parametry z {} bada laboratorium.", "4.1", "4.2", "none"),
        ("Nadpłata, o której mowa w {}, nie jest oprocentowana.", "2.2", "2.3", "none"),
        ("Wskazania licznika oszacowane zgodnie z {} prostuje się.", "2.1", "2.2", "slight"),
        ("Portal opisany w {} działa bez przerwy.", "2.3", "2.2", "slight"),
        ("Przerwa w dostawie obniża opłatę z {}.", "2.4", None, None),
        ("Niezależnie od opłaty z {} płaci się za przekroczenie mocy.", "2.4", None, None),
        ("Za przekroczenie granicy z {} należy się bonifikata.", "4.1", None, None),
        ("Nie żąda się opłaty z pkt 3.1, gdy gazomierz był wadliwy, ani z {} – po ugodzie.", "3.2", None, None),
        ("Nadpłatę ustaloną w sposób opisany w {} podaje się na fakturze.", "2.2", "2.3", "none"),
        ("Ceny z {} obowiązują przez rok.", "2.5", "2.4", "slight"),
        ("Pozostałe symbole mają znaczenie jak w {}.", "2.4", "2.3", "slight"),
        ("Przykład. Opłata za paliwo według {}: 21,340 · 900 / 100 = 192,06 zł.", "2.4", None, None),
        ("Do rabatu dochodzi opłata za dystrybucję, o której mowa w {}.", "1.2", None, None),
        ("Standardy jakościowe wynikają z aktu wymienionego w {}.", "1.1 lit. b", "1.1 lit. d", "slight"),
        ("Parametry jakościowe podaje rozporządzenie, o którym mowa w {}.", "1.1 lit. b", "1.1 lit. e", "slight"),
        ("Grupy przyłączeniowe wynikają z rozporządzenia wskazanego w {}.", "1.1 lit. b", "1.1 lit. e", "slight"),
        ("Bonifikat udziela się według rozporządzenia z {}.", "1.1 lit. c", "1.1 lit. e", "slight"),
        ("Standardowe elementy wylicza akt wskazany w {}.", "1.1 lit. c", "1.1 lit. d", "slight"),
        ("Stawki skalkulowano według aktu z {}.", "1.1 lit. c", "1.1 lit. b", "slight"),
        ("Zwolnienia z akcyzy określa akt wymieniony w {}.", "1.1 lit. d", "1.1 lit. b", "slight"),
        ("Standardy jakościowe obsługi wynikają z rozporządzenia wskazanego w {}.", "1.1 lit. c", None, None),
        ("Bonifikaty nie ma za ograniczenia w poborze z rozporządzenia wskazanego w {}.", "1.1 lit. e", None, None),
    ],
)
def test_a_reference_fits_only_the_right_clause(sentence, right, wrong, likeness):
    sound = reference(sentence, right)
    assert (sound.likeness, sound.likely) == ("related", None)
    assert sound.expected_found is not False
    if wrong:
        found = reference(sentence, wrong)
        assert found.likeness == likeness
        assert found.likely in (right, None)


def test_the_clause_that_was_meant_is_named():
    assert reference("Opłaty za przekroczenie mocy z {} nie żąda się.", "3.2").likely == "3.1"


def test_an_act_is_found_by_counting_where_the_letters_were_lost():
    text = re.sub(r"(?m)^[a-e]\) ", "- ", TARIFF)
    sentence = "Standardy jakościowe podaje rozporządzenie, o którym mowa w pkt 1.1 lit. {}."
    found = (tariff_from_text(text.format(sentence.format(letter))).links.references[-1] for letter in "be")
    assert [each.likeness for each in found] == ["related", "slight"]
