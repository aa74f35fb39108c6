"""How a sentence becomes statements. The wordings of each subject are tested by the conformance cases."""

import re
from decimal import Decimal

import pytest

from extract import vocabulary
from extract.layout.body import Body, Section
from extract.layout.passage import Passage
from extract.records.tariff import Tariff
from extract.subjects.excerpts.reader import with_prose
from extract.subjects.statements.matters import events, matters, subjects
from extract.subjects.statements.patterns import senses_in
from extract.subjects.statements.senses import kinds
from fixtures.lone_clauses import cover
from support.conformance import base_text, tariff_of

GROUPS = "1. Grupy\n\nGrupa taryfowa\tMoc umowna b [kWh/h]\nG-1\tb ≤ 110\nG-2\tb > 110"
PARSED = "period share times money figure length flow degrees pascals kwhs groups letter date ref lawref unknown"


def read(text, matter, heading="Rozliczenia"):
    tariff = tariff_of(f"{cover('both')}\n\n{GROUPS}\n\n2. {heading}\n\n2.1. {text}")
    return [each for each in tariff.statements if each.matter == matter]


@pytest.mark.parametrize(
    ("text", "mode", "party"),
    [
        ("Operator udziela bonifikaty.", "must", "company"),
        ("Odbiorca otrzymuje bonifikatę.", "must", "company"),
        ("Bonifikata jest udzielana przez Operatora.", "must", "company"),
        ("Odbiorca udziela bonifikaty.", "must", "customer"),
        ("Operator może udzielić bonifikaty.", "may", "company"),
        ("Operator nie musi udzielać bonifikaty.", "may", "company"),
        ("Operator odmawia udzielenia bonifikaty.", "must_not", "company"),
        ("Operator nie może odmówić udzielenia bonifikaty.", "must", "company"),
    ],
)
def test_who_must_or_may(text, mode, party):
    (statement,) = read(text, "credit_owed")
    assert (statement.mode, statement.party, statement.whole) == (mode, party, True)


@pytest.mark.parametrize(
    "text",
    [
        "Okres rozliczeniowy wynosi 6 miesięcy w grupie G-1, a miesiąc w grupie G-2.",
        "W grupie G-1 okres rozliczeniowy trwa pół roku, natomiast w grupie G-2 – 30 dni.",
        "Okres rozliczeniowy w grupach G-1 i G-2 wynosi odpowiednio 6 miesięcy i 1 miesiąc.",
        "Okres rozliczeniowy wynosi:\n\na) sześć miesięcy – w grupie G-1,\nb) jeden miesiąc – w grupie G-2.",
    ],
)
def test_each_amount_goes_with_its_own_customers(text):
    found = [(each.amount.value, each.customers.groups) for each in read(text, "billing_period")]
    assert found == [(6, ("G-1",)), (1, ("G-2",))]


def test_the_next_sentence_narrows_the_scope():
    text = "Korekta zaniżonej należności obejmuje ostatni okres rozliczeniowy. Dotyczy to tylko grupy G-1."
    (statement,) = read(text, "correction_reach")
    assert (statement.base, statement.customers.groups) == (("last_period",), ("G-1",))


def test_the_letter_of_a_group_may_end_a_sentence():
    text = "Operator nie przyłącza podmiotów z grupy A. Grupa C pokrywa całość rzeczywistych nakładów."
    assert [each.customers.groups for each in read(text, "connection_share", "Przyłączenie")] == [("C",)]


def test_the_share_that_the_company_bears_is_told_of_the_customer():
    text = "W grupie A Operator ponosi trzy czwarte rzeczywistych nakładów."
    (statement,) = read(text, "connection_share", "Przyłączenie")
    assert (statement.party, statement.amount.value) == ("customer", Decimal("0.25"))


def test_a_period_knows_its_starting_event():
    text = "Operator może wstrzymać dostawy, gdy odbiorca zwleka z zapłatą 30 dni od wystawienia faktury."
    assert [each.since for each in read(text, "arrears_days")] == ["invoice"]


@pytest.mark.parametrize(
    ("text", "force"),
    [
        ("W poprzedniej taryfie okres rozliczeniowy wynosił 3 miesiące.", ["past"]),
        ("Okresy są różne. Na przykład okres rozliczeniowy wynosi 3 miesiące.", ["example"]),
        ("Przykład: dom jednorodzinny. Okres rozliczeniowy wynosi 3 miesiące.", []),
    ],
)
def test_the_past_and_an_example_are_no_norm(text, force):
    assert [each.force for each in read(text, "billing_period")] == force


@pytest.mark.parametrize(
    ("ending", "certain"),
    [("w siedzibie firmy", True), ("o ile pozwala na to budżet", False), ("chyba że zima jest łagodna", False)],
)
def test_a_word_left_over_spoils_wholeness_and_a_condition_certainty_too(ending, certain):
    (statement,) = read(f"Operator udziela bonifikaty, {ending}.", "credit_owed")
    assert (statement.whole, statement.source.certain) == (False, certain)


def test_a_doubtful_word_beside_a_value_makes_it_uncertain():
    text = "Za przyłączenie do sieci podmiot z grupy przyłączeniowej A płaci {} rzeczywistych nakładów."
    for word, doubtful, certain in [("Y4", ("Y4",), False), ("14", (), False), ("¼", (), True)]:
        body = Body(sections=[Section("1", pieces=[Passage(text.format(word), doubtful=doubtful)])])
        shares = with_prose(Tariff(), body).terms.connection_shares
        assert [share.share.source.certain for share in shares] == [certain]


def test_the_terms_sum_the_statements_up():
    terms = tariff_of(base_text("compliant-2026")).terms
    assert [(period.months.value, period.customers.groups) for period in terms.billing_periods] == [
        (12, ("W-1",)),
        (6, ("W-2",)),
        (2, ("W-3",)),
        (1, ("W-4", "W-5")),
    ]
    assert [(share.work, share.groups, str(share.share.value)) for share in terms.connection_shares] == [
        ("new", ("A",), "0.25"),
        ("new", ("C",), "1"),
        ("nonstandard", (), "0.25"),
        ("rebuild", (), "1"),
        ("enlargement", ("A", "B"), "0.25"),
        ("enlargement", ("C",), "1"),
    ]


def test_two_deadlines_in_one_sentence_are_told_apart():
    figures = tariff_of(base_text("small-2009")).terms.figures
    days = (*figures["arrears_days"], *figures["warning_days"])
    assert [(each.value, each.source.certain) for each in days] == [(30, True), (14, True)]


def test_every_sense_that_a_pattern_names_is_given_by_some_word():
    known = {re.sub(r"^-", "", sense) for key in kinds() for sense in key.split()} | set(PARSED.split())
    patterns = [*events().values(), *subjects().values()]
    named = set()
    for matter in matters():
        cases = [pattern for case in matter.cases.values() for pattern in (case.yes, case.no)]
        patterns += [matter.about, matter.under, matter.act, matter.converse, matter.contrary, matter.amount, *cases]
        patterns += [*matter.base.values(), *matter.marks.values(), *matter.kinds.values()]
        named |= matter.words | matter.negated_words
    plain = vocabulary.load("statements/plain")
    lists = [*plain["legends"].values(), *(words for words in plain.values() if isinstance(words, str))]
    named |= {sense.lstrip("-") for words in lists for sense in senses_in(words)}
    assert named.union(*(pattern.senses for pattern in patterns)) - known == set()


@pytest.mark.parametrize(
    "text",
    [
        "Zużycie podaje się w jednostkach energii, z zaokrągleniem do 1 kWh.",
        "Energia to objętość razy współczynnik konwersji. Wynik zaokrągla się do 1 kWh.",
        "Ilość energii to iloczyn objętości i współczynnika konwersji, zaokrąglony do 1 kWh.",
    ],
)
def test_the_rounding_of_energy_however_it_is_joined_on(text):
    assert [each.base for each in read(text, "energy_rounding")] == [("whole_kwh",)]
