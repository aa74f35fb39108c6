import pytest

from extract.pipeline import tariff_from_text
from support.amendments import TARIFF

COVER = "Gaz Jaworzyna sp. z o.o.\nTARYFA DLA USŁUG DYSTRYBUCJI GAZU ZIEMNEGO\n"


@pytest.mark.parametrize(
    "instructions",
    [
        "1. Uchyla się pkt 4.5.\n2. W pkt 4.1 liczbę „14” zastępuje się liczbą „21”.",
        "1. Po pkt 4.5 dodaje się pkt 4.6 o treści:\n„4.6. Faktura może być elektroniczna.”",
        "1. Rozdział 5 przyjmuje brzmienie:\n„5. Koniec\n" + "\n".join(f"5.{n}. Tak jest." for n in range(1, 30)) + "”",
    ],
)
def test_instructions_under_the_title_of_a_tariff(instructions):
    assert tariff_from_text(COVER + instructions).kind == "amendment"


def test_a_tariff_that_adds_a_row_to_something_is_still_a_tariff():
    assert tariff_from_text(TARIFF + "5.2. Na fakturze dodaje się wiersz „Akcyza”.\n").kind == "tariff"


def test_the_noun_before_a_name_is_no_part_of_it():
    text = TARIFF.replace("Gaz Jaworzyna sp. z o.o.\n", "Spółka Gaz Jaworzyna sp. z o.o.\n")
    assert tariff_from_text(text).operator.value == "Gaz Jaworzyna sp. z o.o."
