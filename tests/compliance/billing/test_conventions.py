"""A tariff's own rounding and correction factors."""

from decimal import Decimal

import pytest

import taryfa
from support.bills import document, lines, operator, remarks, seller

OLD_RATES = """2.1. Odbiorców dzieli się na grupy:

| Grupa taryfowa | Moc umowna b [m³/h] |
|---|---|
| G-1 | b ≤ 10 |
| G-2 | b > 10 |

2.2. Ceny i stawki opłat:

| Grupa taryfowa | Cena gazu [zł/m³] | Stawka opłaty abonamentowej [zł/m-c] |
|---|---|---|
| G-1 | 1,0000 | 4,00 |
| G-2 | 0,9500 | 60,00 |
"""
NOMINAL = "Ceny ustalono dla gazu o cieple spalania 40,0 MJ/m³. "
BOTH_WAYS = "Przy innym cieple spalania cenę mnoży się przez iloraz wartości zmierzonej i nominalnej."
DOWNWARDS = "Przy niższym cieple spalania cenę obniża się proporcjonalnie."
FORMULA = """Opłatę za dystrybucję oblicza się według wzoru:

O = {factor} · Szd · Q/100 + Ssdd · k

gdzie:

O – opłata za usługę dystrybucji [zł],

Szd – stawka opłaty zmiennej [gr/kWh],

Q – ilość gazu [kWh],

Ssdd – stawka opłaty stałej [zł/m-c],

{legend}

k – liczba miesięcy w okresie rozliczeniowym."""


def in_cubic_metres(clause):
    return document("dawna", "Gaz Łęg S.A.", "TARYFA DLA PALIW GAZOWYCH", "5 maja 2010", NOMINAL + clause, OLD_RATES)


@pytest.mark.parametrize(
    ("clause", "expected"),
    [
        ("", ("9217.25", "2208.91")),
        ("Wynik przeliczenia objętości na energię zaokrągla się do pełnej kilowatogodziny.", ("9217", "2208.85")),
        ("Opłaty zaokrągla się do pełnych złotych.", ("9217.25", "2209.00")),
    ],
)
def test_rounding(clause, expected):
    bill = taryfa.bill(seller(clause=clause), use="805 m3", calorific_value="11,450", group="W-3", months=2)
    assert lines(bill)[0] == expected


@pytest.mark.parametrize(
    ("clause", "options", "amount", "doubts"),
    [
        (BOTH_WAYS, {}, "1000.00", []),
        (BOTH_WAYS, {"calorific_value": "38 MJ/m3"}, "950.00", []),
        (BOTH_WAYS, {"calorific_value": "41 000 kJ/m3"}, "1025.00", []),
        (BOTH_WAYS, {"correction": "0,9"}, "900.00", []),
        (DOWNWARDS, {"calorific_value": "38 MJ/m3"}, "950.00", []),
        (DOWNWARDS, {"calorific_value": "41 MJ/m3"}, "1000.00", []),
        ("", {"calorific_value": "38 MJ/m3"}, "1000.00", ["bill_correction_unread"]),
        ("", {"calorific_value": "38 MJ/m3", "correction": "0,95"}, "950.00", []),
    ],
)
def test_a_price_in_cubic_metres_follows_the_calorific_value(clause, options, amount, doubts):
    bill = taryfa.bill(in_cubic_metres(clause), use=1000, **options)
    assert (lines(bill)[0][-1], remarks(bill, "doubts")) == (amount, doubts)


@pytest.mark.parametrize(("heat", "amount"), [("18 900 kJ/m3", 1), ("17 575 kJ/m3", Decimal("0.95"))])
def test_a_published_tariffs_tolerance(shared, heat, amount):
    def gas(**options):
        file = shared / "corpus" / "blachownia-2008.txt"
        return taryfa.bill(file, use=10000, capacity=20, hours=720, **options).charges[0].lines[0].amount

    assert gas(calorific_value=heat) == gas() * amount


@pytest.mark.parametrize(
    ("factor", "legend", "options", "amount", "doubts"),
    [
        ("1,05", "", {}, "1155.42", []),
        ("X", "X – współczynnik korygujący, równy 0,9,", {}, "990.36", []),
        ("X", "X – współczynnik korygujący podany w umowie,", {}, "1100.40", ["bill_factor_unknown"]),
        ("X", "X – współczynnik korygujący podany w umowie,", {"correction": "1,1"}, "1210.44", []),
        ("7", "", {}, "1100.40", ["bill_formula_departs"]),
    ],
)
def test_a_factor_in_the_formula(factor, legend, options, amount, doubts):
    bill = taryfa.bill(operator(clause=FORMULA.format(factor=factor, legend=legend)), use=20000, **options)
    assert ([line[-1] for line in lines(bill)], remarks(bill, "doubts")) == ([amount, "609.96"], doubts)


def test_a_distributor_that_sells_nothing_may_charge_a_subscription():
    rates = OLD_RATES.replace("Cena gazu [zł/m³]", "Stawka opłaty zmiennej za dystrybucję [zł/m³]")
    old = document("dawna", "Gaz Łęg S.A.", "TARYFA DLA USŁUG DYSTRYBUCJI PALIW GAZOWYCH", "5 maja 2010", "", rates)
    (charge,) = taryfa.bill(old, use=1000).charges
    assert (charge.activity, charge.net) == ("distribution", 1048)


@pytest.mark.parametrize(
    ("clause", "amount", "doubts"),
    [
        ("W grupie W-3 stawkę zmienną podwyższa się o 10%.", "1210.44", []),
        ("W grupie W-2 stawkę zmienną podwyższa się o 10%.", "1100.40", []),
        ("W sezonie grzewczym stawkę zmienną podwyższa się o 10%.", "1100.40", ["bill_factor_not_applied"]),
        ("Jeżeli odbiorca sam podaje odczyty, stawkę zmienną obniża się o 1%.", "1100.40", []),
    ],
)
def test_a_factor_in_words(clause, amount, doubts):
    bill = taryfa.bill(operator(clause=clause), use=20000)
    assert (lines(bill)[0][-1], remarks(bill, "doubts")) == (amount, doubts)
