"""Footnotes that point to another, and footnotes that look like items of a list."""

import pytest

from extract.pipeline import tariff_from_text


def groups(number, letter, note):
    rows = f"|Grupa taryfowa|Moc umowna b [kWh/h]|\n|{letter}-0 *)|b ≤ 110|\n|{letter}-1|b ≤ 110|\n"
    return f"1.{number}. Podział jest następujący.\n\nTabela {number}. Grupy taryfowe\n\n{rows}\n*) {note}\n\n"


@pytest.mark.parametrize(
    ("note", "prepaid"),
    [
        ("Jak pod tabelą 1.", ["K-0", "M-0"]),
        ("Zob. przypis do tabeli nr 1.", ["K-0", "M-0"]),
        ("Jak wyżej.", ["K-0", "M-0"]),
        ("Jak pod tabelą 7.", ["K-0"]),
        ("Tylko dla szklarni.", ["K-0"]),
    ],
)
def test_a_footnote_may_borrow_the_words_of_an_earlier_one(note, prepaid):
    text = f"1. Grupy taryfowe\n\n{groups(1, 'K', 'Dla odbiorców z gazomierzem przedpłatowym.')}{groups(2, 'M', note)}"
    assert [group.name for group in tariff_from_text(text).groups if group.prepaid] == prepaid


@pytest.mark.parametrize(("mark", "is_read"), [("¹⁾", True), ("", False)])
def test_a_footnote_to_a_credit_is_no_credit_without_an_amount(mark, is_read):
    tariff = tariff_from_text(
        "6. Bonifikaty\n\n6.1. Za naruszenie standardów jakościowych obsługi należą się bonifikaty:\n\n"
        "|Uchybienie|Bonifikata [zł]|\n|Odmowa przyjęcia zgłoszenia o awarii|178,07|\n"
        f"|Każdy dzień spóźnionej odpowiedzi na reklamację{mark}|35,61|\n\n"
        "1) Termin 14 dni na odpowiedź na reklamację biegnie od jej doręczenia.\n"
    )
    assert tariff.was_read("credits") == is_read
