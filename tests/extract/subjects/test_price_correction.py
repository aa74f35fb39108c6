from decimal import Decimal

import pytest

from extract.layout.build import build_body
from extract.readers.text.reader import read_text
from extract.subjects.formulas.reader import read_formulas
from extract.subjects.price_correction import read_price_correction

NOMINAL = "Ceny ustalono dla gazu o cieple spalania 39,5 MJ/m³. "


def read(text):
    body = build_body(read_text(f"1. Rozliczenia\n\n1.1. {text}\n\n1.2. Fakturę wystawia się co miesiąc.\n".encode()))
    return read_price_correction(body, read_formulas(body, ()))


@pytest.mark.parametrize(
    ("text", "is_ratio", "downwards_only"),
    [
        ("Gdy pomiar da inną wartość, cenę mnoży się przez iloraz wartości zmierzonej i podanej.", True, False),
        ("Przy niższym cieple spalania należność za gaz pomniejsza się proporcjonalnie.", True, True),
        ("Za każdy 1 MJ/m³ odchylenia od wartości nominalnej cenę koryguje się o 2 grosze.", False, False),
    ],
)
def test_the_method(text, is_ratio, downwards_only):
    correction = read(NOMINAL + text)
    assert (correction.is_ratio, correction.downwards_only, correction.net) == (is_ratio, downwards_only, False)


def test_a_net_value_with_a_tolerance():
    correction = read(
        "Cena dotyczy gazu o wartości opałowej 17 200 ± 400 kJ/m³. "
        "Przy innej wartości opałowej cenę przelicza się proporcjonalnie."
    )
    assert (correction.nominal.value, correction.tolerance.value) == (Decimal("17.2"), Decimal("0.4"))
    assert correction.net


@pytest.mark.parametrize(
    "text",
    [
        "Za gaz o niższym cieple spalania przysługuje bonifikata, o którą obniża się należność za gaz.",
        "Gdy cena zmienia się w trakcie miesiąca, zużycie dzieli się proporcjonalnie do liczby dni.",
    ],
)
def test_other_sentences_on_the_price_correct_nothing(text):
    assert read(NOMINAL + text) is None
