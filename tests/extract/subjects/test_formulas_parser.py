from fractions import Fraction
from math import prod

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from extract.subjects.formulas.parser import key_of, parse
from support.cost import processor_seconds

VALUES = {"Szd": 3, "Q": 7, "Ssd": 11, "M": 13, "T": 17, "k": 19, "Qm3": 23, "Wk": 29, "Sswe": 31}
seeded = settings(derandomize=True, max_examples=150, deadline=None, database=None)


def value_of(text):
    terms = parse(text, known=VALUES).terms
    assert terms
    return sum(
        Fraction(term.factor)
        / Fraction(term.divisor)
        * prod(Fraction(VALUES[key_of(name)]) ** power for name, power in term.powers.items())
        for term in terms
    )


def combined(parts):
    times = st.sampled_from([" · ", "*", " × ", "⋅", " x ", " ∗"])
    return st.one_of(
        st.builds(lambda a, b: (f"({a[0]} + {b[0]})", a[1] + b[1]), parts, parts),
        st.builds(lambda a, b, sign: (f"({a[0]}{sign}{b[0]})", a[1] - b[1]), parts, parts, st.sampled_from("-–−")),
        st.builds(lambda a, b, sign: (f"{a[0]}{sign}{b[0]}", a[1] * b[1]), parts, parts, times),
        st.builds(lambda a: (f"({a[0]})/(100)", a[1] / 100), parts),
    )


symbols = st.sampled_from(["S_{zd}", "Szd", "S_zd", "Q", "M", "k", "Q_{m³}"]).map(
    lambda s: (s, Fraction(VALUES[key_of(s)]))
)
numbers = st.integers(1, 999).map(lambda n: (f"{n // 10},{n % 10}", Fraction(n, 10)))


@seeded
@given(st.recursive(symbols | numbers, combined, max_leaves=7))
def test_multiplying_out_keeps_the_value(formula):
    text, value = formula
    assert value_of(text) == value


@seeded
@given(st.text("SQk_{}^()[]+-·/:;,. 0123xΣ=%min", max_size=60))
def test_any_text_is_read_or_refused(text):
    assert 0 <= parse(text).end <= len(text)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("Szd Q + Ssd M T", 21 + 2431),
        ("SzdQ + SsdMT", 21 + 2431),
        ("S zd · Q", 21),
        ("2(Q + M)", 40),
        ("[Q + M] : 4", 5),
        ("Q · 0, 5", Fraction(7, 2)),
        ("Q · 50%", Fraction(7, 2)),
        ("Q / 1 000", Fraction(7, 1000)),
        ("Σ_{n=1}^{i} (Q_{m}3 · W_{k})", 667),
        ("Ss(we) · M", 403),
        ("Q · M [zł]", 91),
        ("Q · M (w zł), gdzie Q to ilość", 91),
        ("Q · M (3)", 91),
        ("Q · k – w przypadku umowy rocznej", 133),
        ("Q · k dla grupy W-1", 133),
        ("Q · k w grupach małych", 133),
    ],
)
def test_spellings(text, value):
    assert value_of(text) == value


@pytest.mark.parametrize("text", ["Q · · M", "(Q + M", "Q ·", "Q M 100", "Q / 0", "Q ¤ M", "cena · ilość"])
def test_a_damaged_formula_has_no_terms(text):
    assert parse(text, known=VALUES).terms == ()


@pytest.mark.parametrize("piece", ["(", "Q·", "(Q+M)·", "S_{", "9", "Q+"])
def test_long_lines_cost_little(piece):
    assert parse(piece * 50_000).terms == ()
    assert processor_seconds(lambda: parse(piece * 50_000)) < 0.5
