"""The wordings of an amendment's instructions, and of what stands around them."""

import pytest

from support.amendments import HEADER, TARIFF, amendment, applied, changed
from support.wordings import wordings

DEARER = (["4.5. Duplikat faktury kosztuje 9,00 zł."], ["4.5."])
INSTRUCTION = "1. W pkt 4.5 kwotę „8,00 zł” zastępuje się kwotą „9,00 zł”."
ORDINALS = ("pierwsze", "drugie", "trzecie", "czwarte", "piąte", "szóste", "siódme", "ósme", "dziewiąte", "dziesiąte")


def with_clause(text):
    return f"{TARIFF}5.2. {text}\n"


@wordings("""
    1. Pkt 4.5 otrzymuje nowe, następujące brzmienie: „Duplikat faktury kosztuje 9,00 zł.”
    1. Zmianie ulega pkt 4.5: „Duplikat faktury kosztuje 9,00 zł.”
    1. Pkt 4.5 brzmi: „Duplikat faktury kosztuje 9,00 zł.”
    1. W pkt 4.5:¶Przed zmianą: „8,00 zł”¶Po zmianie: „9,00 zł”
    1. W pkt 4.5 zamiast „8,00 zł” powinno być „9,00 zł”.
    1. W pkt 4.5 kwota „8,00 zł” zostaje zastąpiona kwotą „9,00 zł”.
    1. Rozdział 4 zmienia się następująco:¶a) w pkt 4.5 kwotę „8,00 zł” zastępuje się kwotą „9,00 zł”.
    1. Zmiana obejmuje rozdział 4:¶a) w pkt 4.5 kwotę „8,00 zł” zastępuje się kwotą „9,00 zł”.
    1. Pkt 4.5 o treści:¶„Duplikat faktury kosztuje 8,00 zł.”¶otrzymuje brzmienie:¶„Duplikat faktury kosztuje 9,00 zł.”
    1. Pkt 4.5 pod tytułem Duplikaty otrzymuje brzmienie: „Duplikat faktury kosztuje 9,00 zł.”
    1. Pkt 4.5 otrzymuje brzmienie zgodne z załącznikiem.¶Załącznik¶4.5. Duplikat faktury kosztuje 9,00 zł.
    Punkt⇥Brzmienie dotychczasowe⇥Brzmienie nowe¶4.5⇥kosztuje 8,00 zł⇥kosztuje 9,00 zł
""")
def test_a_clause_is_changed(words):
    assert changed(words) == DEARER


@wordings("""
    2. Pozostałe ustalenia decyzji pozostają w mocy.
    Za zgodność z oryginałem poświadcza sekretariat.
    Z upoważnienia Prezesa URE podpisała dyrektor oddziału.
    2. Umorzyć postępowanie w pozostałym zakresie.
    Na podstawie art. 47 ust. 2 ustawy orzeczono jak wyżej.
    Otrzymują: wnioskodawca oraz archiwum.
    2. Podane kwoty nie zawierają podatku VAT.
    2. Odpowiednio zmienia się spis treści.
    2. Okres obowiązywania taryfy przedłuża się do 31 maja 2027 r.
""")
def test_a_formality_changes_nothing_and_leaves_no_doubt(words):
    assert changed(f"{INSTRUCTION}\n{words}") == DEARER


@wordings("""
    1. Pkt 4.5 zostaje skreślony w całości.
    1. Pkt 4.5 zostaje wykreślony.
    1. Pkt 4.5 ulega uchyleniu.
    1) skreśla się pkt 4.5; numeracja dalszych punktów nie zmienia się;
    1. Uchyla się pkt 4.5, przy czym numeracja pozostaje bez zmian.
    1. Skreśla się pkt 4.5. Numeracja pozostałych punktów nie ulega zmianie.
    1. Skreśla się pkt 4.5 (bez zmiany numeracji).
    1. Skreśla się pkt 4.5, zachowując dotychczasową numerację.
""")
def test_a_clause_is_struck(words):
    assert changed(words) == ([], ["4.5."])


@wordings("""
    1. Po pkt 4.5 dodać pkt 4.6 w brzmieniu: „4.6. Wezwanie jest bezpłatne.”
    1. Po pkt 4.5 zostaje dodany pkt 4.6 w brzmieniu: „4.6. Wezwanie jest bezpłatne.”
""")
def test_a_clause_is_added(words):
    assert changed(words) == (["4.6. Wezwanie jest bezpłatne."], [])


@wordings("""
    1. Pkt 4.5 otrzymuje oznaczenie 4.6.
    1. Dotychczasowy pkt 4.5 staje się pkt 4.6.
""")
def test_a_clause_is_renumbered(words):
    assert changed(words) == (["4.6. Duplikat faktury kosztuje 8,00 zł."], ["4.5."])


@wordings("""
    Punkty 4.4 i 4.5 otrzymują odpowiednio kolejne numery 4.3 i 4.4.
    Odpowiednio zmienia się numerację kolejnych punktów.
""")
def test_the_clauses_after_a_struck_one_move_up(words):
    assert "4.4. Duplikat faktury kosztuje 8,00 zł." in changed(f"1. Skreśla się pkt 4.3.\n2. {words}")[0]


@pytest.mark.parametrize(("place", "ordinal"), [*enumerate(ORDINALS), (8, "przedostatnie")])
def test_a_sentence_is_found_by_its_ordinal(place, ordinal):
    sentences = [f"Strefa {number} ma własne biuro." for number in range(10)]
    added, _ = changed(f"1. W pkt 5.2 skreśla się zdanie {ordinal}.", with_clause(" ".join(sentences)))
    assert added == [" ".join(["5.2.", *sentences[:place], *sentences[place + 1 :]])]


@wordings("""
    zdanie wstępne otrzymuje brzmienie: „Zgłoszenia przyjmuje:” → 5.2. Zgłoszenia przyjmuje:
    tiret drugie otrzymuje brzmienie: „– portal.” → – portal.
    akapit ostatni otrzymuje brzmienie: „Pomoc jest płatna.” → Pomoc jest płatna.
    wzór otrzymuje brzmienie: „O = C · Q + A” → O = C · Q + A
""")
def test_a_part_of_a_clause_is_changed(words, expected):
    base = with_clause("Pomocy udziela:\n– biuro,\n– infolinia.\nJej koszt to:\nO = C · Q\nPomoc jest bezpłatna.")
    added, removed = changed(f"1. W pkt 5.2 {words}", base)
    assert (added, len(removed)) == ([expected], 1)


def test_a_term_is_lengthened():
    added, _ = changed("1. W pkt 4.1 termin „14 dni” wydłuża się do „21 dni”.")
    assert "w ciągu 21 dni" in added[0]


def test_a_repeated_amount_is_replaced_only_if_each_is_meant():
    base = with_clause("Wydruk kosztuje 5,00 zł, a kopia 5,00 zł.")
    order = "1. W pkt 5.2 {}kwotę „5,00 zł” zastępuje się kwotą „6,00 zł”."
    assert changed(order.format("użytą dwukrotnie "), base)[0] == ["5.2. Wydruk kosztuje 6,00 zł, a kopia 6,00 zł."]
    assert applied(amendment(order.format("")), base)[2]


def test_a_table_replaced_in_part_keeps_its_other_rows():
    order = (
        f"1. Tabela 2 w części dotyczącej najmniejszych odbiorców otrzymuje brzmienie:\n{HEADER}\nJ-1\t13,00\t–\t5,100"
    )
    assert len(changed(order)[1]) == 1


@wordings("""
    1. Użyty w różnych przypadkach wyraz „Operator” zastępuje się wyrazem „Dystrybutor”.
    1. Pkt 4.5 decyzji otrzymuje brzmienie: „Duplikat faktury kosztuje 9,00 zł.”
""")
def test_what_cannot_be_applied_safely_is_not(words):
    added, removed, failures = applied(amendment(words))
    assert (added, removed, len(failures)) == ([], [], 1)
