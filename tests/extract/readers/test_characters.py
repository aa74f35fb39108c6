import pytest

from extract.readers.characters import mended
from extract.readers.geometry.sheet import Word
from extract.readers.pdf.layer import restore_polish_letters


@pytest.mark.parametrize(
    ("printed", "meant"),
    [
        ("b\uf0a3110", "b≤110"),
        ("𝑆𝑧𝑑", "Szd"),
        ("boniﬁkata", "bonifikata"),
        ("boni昀椀kata", "bonifikata"),
        ("\ufffd\u3542", "O"),
        ("taryfę\u0328", "taryfę"),
        ("ilo´s´c", "ilość"),
        ("nale˙zno´sci", "należności"),
        ("naleŜy", "należy"),
        ("m³", "m³"),
    ],
)
def test_typeset_characters_become_ordinary_ones(printed, meant):
    assert mended(printed) == meant


def test_windows_1250_passed_off_as_western_is_restored_but_cubic_metres_stay():
    words = [Word(text, 0, 0, 1, 1, 1, 10) for text in ("op³ata", "nale¿y", "miesi¹c", "m³/h")]
    restore_polish_letters(words)
    assert [word.text for word in words] == ["opłata", "należy", "miesiąc", "m³/h"]
