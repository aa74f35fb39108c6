import pytest

from extract.readers.scan.spelling import mended, same, with_spaces


@pytest.mark.parametrize(
    ("read", "right"),
    [
        ("zt,", "zł,"),
        ("z1/m-C", "zł/m-c"),
        ("llość", "Ilość"),
        ("[z/m", "[zł/m"),
        ("Ustuga", "Usługa"),
        ("opaty", "opłaty"),
        ("statej", "stałej"),
        ("opatowe", "opałowe"),
        ("$", "§"),
        ("Z0.0.:", "z o.o.:"),
        ("grupy.';", "grupy.”;"),
    ],
)
def test_the_usual_slips_are_mended(read, right):
    assert mended(read) == right


@pytest.mark.parametrize("word", ["z", "szt.", "zlecenie", "Opatów", "statek", "opłaty", "usługa", "z1", "opatrzony"])
def test_other_words_are_left_alone(word):
    assert mended(word) == word


def test_readings_may_differ_in_accents_but_not_in_a_decimal_comma():
    assert same("opłatę,", "oplate.")
    assert not same("4,25", "4.25")
    assert not same("", "")


def test_a_figure_is_parted_from_a_word_but_not_from_its_letter():
    read = ["do500", "110kWh/h", "14dni", "62b", "m3", "W-2.12T"]
    assert list(map(with_spaces, read)) == ["do 500", "110 kWh/h", "14 dni", "62b", "m3", "W-2.12T"]
