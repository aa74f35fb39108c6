import pytest

from extract.layout.build import build_body
from extract.polish.declension import forms_of
from extract.readers.text.reader import read_text
from extract.subjects.party_names import party_names

USES = "Spory rozstrzyga Cukrownia, a także Szklarnia, Najemca, Bank, Przewoźnik, Składujący i Magazyn."


def sides(introduction):
    text = f"Cukrownia „Buraczyn” S.A.\n\nTaryfa dla gazu\n\n1. Wstęp\n\n1.1. {introduction}\n\n1.2. {USES}"
    return dict(party_names(build_body(read_text(text.encode()))).values())


@pytest.mark.parametrize(
    ("introduction", "names"),
    [
        ("Cukrownia „Buraczyn” S.A., zwana dalej Cukrownią, sprzedaje gaz.", {"Cukrownia": "company"}),
        ("Gaz sprzedaje Cukrownia „Buraczyn” S.A. w Buraczynie (dalej: Przewoźnik).", {"Przewoźnik": "company"}),
        ("Przewoźnikiem jest Cukrownia „Buraczyn” S.A.", {"Przewoźnik": "company"}),
        (
            "Cukrownia „Buraczyn” S.A., operator sieci (dalej „OSD” lub „Spółka”).",
            {"OSD": "company", "Spółka": "company"},
        ),
        ("Odbiorcę gazu taryfa nazywa Szklarnią.", {"Szklarnia": "customer"}),
        ("Najemcą jest każdy, kto zawarł umowę.", {"Najemca": "customer"}),
        ("Składujący – podmiot, który korzysta z kawerny.", {"Składujący": "customer"}),
        ("Klienci to ci, którym wystawiamy faktury.\n\nPłaci za to Klient.", {"Klient": "customer"}),
        (
            "Cukrownia „Buraczyn” S.A. (Cukrownia) dostarcza gaz firmom ze swego terenu (w tekście: Najemcy).",
            {"Cukrownia": "company", "Najemca": "customer"},
        ),
        ("Rachunek prowadzi Kasa Rolna S.A., zwana dalej Bankiem.", {}),
        ("Cukrownia „Buraczyn” S.A. ustala ten cennik, zwany dalej Taryfą.", {}),
        ("Cukrownia „Buraczyn” S.A. prowadzi instalację w kawernie (dalej: Magazyn).", {}),
        ("Sprzedawca – podmiot, który zawarł z odbiorcą umowę.", {}),
        ("Wyjątkiem jest odbiorca z grupy W-1.", {}),
    ],
)
def test_who_a_name_stands_for(introduction, names):
    assert sides(introduction) == names


@pytest.mark.parametrize(
    "forms",
    [
        "Fabryka Fabryką Fabryki Fabryce",
        "Huta Hucie Hutę",
        "Klient Klienta Klientem Klienci Kliencie",
        "Kupujący Kupującego Kupującym",
        "Zakłady Zakładów Zakładami",
        "Przedsiębiorstwo Przedsiębiorstwa Przedsiębiorstwie",
        "Zleceniodawca Zleceniodawcy Zleceniodawców",
        "Operator Operatorze Operatorowi",
        "Park Parku Parkiem",
    ],
)
def test_any_form_gives_the_others(forms):
    used = {*forms.split(), "Hutnik", "Parking", "Fabrykant"}
    for word in forms.split():
        found = forms_of(word, used)
        assert (found[0], set(found)) == (forms.split()[0], set(forms.split()))
