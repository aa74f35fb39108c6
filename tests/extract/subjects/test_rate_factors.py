from decimal import Decimal

import pytest

from extract.layout.build import build_body
from extract.readers.text.reader import read_text
from extract.records.groups import Group
from extract.subjects.rate_factors import read_rate_factors


def read(text):
    body = build_body(read_text(f"1. Rozliczenia\n\n1.1. {text}\n\n1.2. Fakturę wystawia się co miesiąc.\n".encode()))
    return read_rate_factors(body, [Group(name="W-1"), Group(name="W-2")])


@pytest.mark.parametrize(
    ("text", "kind", "groups", "factor", "conditional"),
    [
        ("Stawki zmienne mnoży się przez współczynnik 1,08.", "distribution_variable", (), "1.08", False),
        ("Odbiorcom z grupy W-2 cenę gazu obniża się o 2,5%.", "gas_price", ("W-2",), "0.975", False),
        ("Do stawek stałych stosuje się współczynnik korygujący równy 0,9.", "distribution_monthly", (), "0.9", False),
        ("Zimą stawkę zmienną podwyższa się o 10%.", "distribution_variable", (), None, False),
        ("Stawkę zmienną podwyższa się o 10%. Zasada ta dotyczy szklarni.", "distribution_variable", (), None, False),
        ("Jeżeli faktura jest elektroniczna, abonament obniża się o 1 zł.", "subscription", (), None, True),
    ],
)
def test_a_factor_has_a_value_only_if_the_whole_clause_is_understood(text, kind, groups, factor, conditional):
    (found,) = read(text)
    assert (found.kinds[0], found.groups, found.conditional) == (kind, groups, conditional)
    assert found.factor == (factor and Decimal(factor))


@pytest.mark.parametrize(
    "text",
    [
        "W umowie krótkoterminowej stawkę stałą mnoży się przez współczynnik 1,4.",
        "Ceny powiększa się o 23% podatku VAT.",
        "Opłatę za przyłączenie obniża się o 20%, a stawki podano w tabeli.",
    ],
)
def test_factors_of_other_matters_are_left_alone(text):
    assert read(text) == ()


@pytest.mark.parametrize(
    ("customers", "conditional"),
    [
        ("Odbiorcy przeniesieni z sieci zakładowej", True),
        ("Klienci zasilani ze stacji w porcie", True),
        ("Odbiorcy ogrzewający szklarnie", True),
        ("Odbiorcy zaliczeni do grupy W-2", False),
        ("Odbiorcy objęci taryfą", False),
    ],
)
def test_a_participle_narrows_the_customers(customers, conditional):
    (found,) = read(f"{customers} płacą stawkę zmienną pomnożoną przez współczynnik 0,7.")
    assert found.conditional == conditional
