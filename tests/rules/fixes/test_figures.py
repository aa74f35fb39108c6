from decimal import Decimal

import pytest

from rules.edits import NoSafeFix
from rules.fixes.figures import with_days, with_multiple, with_number


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("i trzykrotnej stawki", "i sześciokrotnej stawki"),
        ("Trzykrotność stawki", "Sześciokrotność stawki"),
        ("z trzykrotnością stawki", "z sześciokrotnością stawki"),
        ("3-krotną stawkę", "6-krotną stawkę"),
        ("3 - krotności stawki", "6 - krotności stawki"),
        ("3-ch krotnej stawki", "6-krotnej stawki"),
        ("potrójną stawkę", "sześciokrotną stawkę"),
        ("trzy razy wyższą stawkę", "sześć razy wyższą stawkę"),
        ("300% stawki", "600% stawki"),
        ("stawki z pkt 3 pomnożonej przez 3", "stawki z pkt 3 pomnożonej przez 6"),
        ("stawki pomnożonej przez trzy", "stawki pomnożonej przez sześć"),
        ("mnożnik 3 (słownie: trzy)", "mnożnik 6 (słownie: sześć)"),
        ("trzykrotności (3x) stawki", "sześciokrotności (6x) stawki"),
        ("O3 = 3·S·M3·T/100", "O3 = 6·S·M3·T/100"),
        (
            "kto trzykrotnie przekroczy moc, płaci trzykrotność stawki",
            "kto trzykrotnie przekroczy moc, płaci sześciokrotność stawki",
        ),
    ],
)
def test_a_multiplier_keeps_its_form(before, after):
    assert with_multiple(before, Decimal(3), Decimal(6)) == after


@pytest.mark.parametrize(
    ("before", "old", "new", "after"),
    [
        ("w terminie 21 dni", 21, 14, "w terminie 14 dni"),
        ("w ciągu dwudziestu jeden dni", 21, 14, "w ciągu czternastu dni"),
        ("ma trzydzieści dni", 30, 14, "ma czternaście dni"),
        ("w ciągu 30-tu dni", 30, 7, "w ciągu 7 dni"),
        ("30 (trzydziestu) dni", 30, 14, "14 (czternastu) dni"),
        ("30 (słownie: trzydzieści) dni", 30, 14, "14 (słownie: czternaście) dni"),
        ("21-dniowego terminu", 21, 14, "14-dniowego terminu"),
        ("z trzydniowym wyprzedzeniem", 3, 7, "z siedmiodniowym wyprzedzeniem"),
        ("z tygodniowym wyprzedzeniem", 7, 14, "z czternastodniowym wyprzedzeniem"),
        ("po 3 tygodniach", 21, 14, "po 14 dniach"),
        ("w ciągu miesiąca od wpływu", 30, 14, "w ciągu 14 dni od wpływu"),
        ("w ciągu jednego miesiąca", 30, 14, "w ciągu czternastu dni"),
        ("ma dwa miesiące", 60, 30, "ma trzydzieści dni"),
        ("w 30 dni kalendarzowych, według pkt 30", 30, 14, "w 14 dni kalendarzowych, według pkt 30"),
    ],
)
def test_a_deadline_keeps_its_form(before, old, new, after):
    assert with_days(before, Decimal(old), Decimal(new)) == after


@pytest.mark.parametrize(
    ("before", "old", "new", "after"),
    [
        ("– 126,92 zł;", "126.92", "163.63", "– 163,63 zł;"),
        ("7 155,48 zł", "7155.48", "8903.56", "8 903,56 zł"),
        ("7.155,48 zł", "7155.48", "8903.56", "8.903,56 zł"),
        ("126.92", "126.92", "163.60", "163.60"),
        ("125 zł", "125", "178.10", "178,10 zł"),
        ("20\nsiarkowodór\n20", "20", "7.0", "20\nsiarkowodór\n7"),
        ("do 50,0 mg/m³", "50", "40.0", "do 40,0 mg/m³"),
    ],
)
def test_an_amount_keeps_its_form(before, old, new, after):
    assert with_number(before, Decimal(old), Decimal(new)) == after


@pytest.mark.parametrize(
    ("change", "text", "old"),
    [
        (with_days, "odpowiada w 30 dni, a zwrot następuje w 30 dni", "30"),
        (with_days, "w 30 dni roboczych", "30"),
        (with_days, "w ciągu miesiąca kalendarzowego", "30"),
        (with_number, "126 zł 92 gr", "126.92"),
        (with_number, "126,92 zł (słownie: sto dwadzieścia sześć złotych 92/100)", "126.92"),
        (with_multiple, "3 odbiorców płaci stawkę pomnożoną przez 3", "3"),
    ],
)
def test_what_could_go_wrong_is_refused(change, text, old):
    with pytest.raises(NoSafeFix):
        change(text, Decimal(old), Decimal(14))
