"""The charges for an overrun, an ignored restriction and illegal consumption."""

import pytest

from extract.pipeline import tariff_from_text
from support.wordings import shown, wordings

OVERRUN = "Za przekroczenie mocy umownej płaci się trzykrotność stawki stałej"


def penalties(text):
    return tariff_from_text(f"5.1. {text}").penalties


def factors(text):
    return shown(f"{penalty.kind}={penalty.factor.value}" for penalty in penalties(text))


@wordings("""
    Gdy moc umowna zostanie przekroczona, płaci się trzykrotność stawki stałej. → overrun=3
    Kto zamówił moc umowną i ją przekroczył, płaci trzykrotność stawki stałej. → overrun=3
    Za pobór ponadumowny płaci się trzykrotność stawki stałej. → overrun=3
    Za przekroczenie poziomu ograniczenia płaci się trzykrotność stawki stałej. → restriction=3
    Za przekroczenie mocy i pobór wbrew ograniczeniu płaci się w obu razach 3-krotność stawki. → overrun=3 restriction=3
    Przekroczenie mocy umownej jest płatne.¶5.2. Opłata ta to trzykrotność stawki stałej. → overrun=3
    Kto dwukrotnie w roku przekroczy moc umowną, płaci sześciokrotność podstawowej opłaty według stawki. → overrun=6
    Kto dwukrotnie przekroczy moc umowną, płaci sześciokrotność podstawowej opłaty według stawki. → overrun=6
    Za nielegalny pobór płaci się dwukrotność stawki i pięciokrotność obowiązującej ceny. → illegal_consumption=5
    Za przekroczenie mocy umownej płaci się ze wzoru O = 6 M T S, w którym S to stawka stała. → overrun=6
    Za pobór ponad moc płaci się:¶O = n · M · S¶przy czym symbole są takie jak niżej:¶n – mnożnik równy 6 → overrun=6
""")
def test_a_multiplier(words, expected):
    assert factors(words) == expected


@pytest.mark.parametrize("amount", ["po pięciokrotności ceny", "pięciokrotnie za cały czas poboru gazu, według ceny"])
def test_a_lump_quantity_under_a_title_of_two_charges_is_of_illegal_consumption(amount):
    text = f"5. Przekroczenie mocy i nielegalny pobór\n5.1. Ilość ryczałtową liczy się {amount}."
    assert [penalty.kind for penalty in tariff_from_text(text).penalties] == ["illegal_consumption"]


@wordings("""
    Zabezpieczenie na wypadek przekroczenia mocy umownej wynosi dwukrotność stawki stałej.
    Kara pieniężna za nielegalny pobór może sięgać dwukrotności ceny gazu.
    Za to samo przekroczenie mocy umownej stawki nie nalicza się dwukrotnie.
    Za przekroczenie mocy umownej za zgodą Operatora płaci się dwukrotność stawki stałej.
    Za mylne stwierdzenie przekroczenia mocy należy się bonifikata równa dwukrotności stawki stałej.
    Za przekroczenie mocy przy składowaniu płaci się dwukrotność stawki.
    Do przekroczeń mocy sprzed zmiany, ujawnionych przed wejściem taryfy w życie, stosuje się dwukrotność stawki.
    Przy nielegalnym poborze cenę mnoży się przez współczynnik konwersji 11,2.
""")
def test_a_multiple_that_is_no_such_charge(words):
    assert factors(words) == "nothing"


@wordings("""
    stosuje się to odpowiednio → overrun=3 restriction=3
    płaci się tyle, w taki sam sposób → overrun=3 restriction=3
    płaci się jak za nadwyżkę → overrun=3 restriction=3
    płaci się zgodnie z pkt 5.1 → overrun=3 restriction=3
    pobiera się opłatę określoną w pkt 5.1 → overrun=3 restriction=3
    z powodu awarii również nie pobiera się opłaty → overrun=3
""")
def test_a_restriction_charged_like_an_overrun(words, expected):
    assert factors(f"{OVERRUN}.\n5.2. Przy niedostosowaniu się do ograniczeń {words}.") == expected


@wordings("""
    razy liczba godzin przekroczenia → duration
    w okresie rozliczeniowym, za każdą godzinę tego okresu → billing_period
    razy długość okresu rozliczeniowego → billing_period
""")
def test_the_hours(words, expected):
    assert [penalty.hours.value for penalty in penalties(f"{OVERRUN} {words}.")] == [expected]


@wordings("""
    średnioważonej ceny zakupu gazu
    ceny odniesienia
""")
def test_the_reference_price(words):
    (penalty,) = penalties(f"Za nielegalny pobór płaci się pięciokrotność {words}.")
    assert penalty.price_basis.value == "reference"
