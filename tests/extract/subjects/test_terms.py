"""The wordings themselves are tested by the conformance cases."""

from typing import get_args

from extract import vocabulary
from extract.layout.body import Body, Section
from extract.layout.passage import Passage
from extract.records.terms import Declaration, FigureName, Mention
from extract.subjects.terms import read_terms
from support.conformance import base_text, tariff_of


def names(table):
    return {concept.rpartition(".")[2] for concept in vocabulary.concepts(table)}


def test_the_vocabulary_and_the_records_name_the_same_things():
    assert names("terms_mentions.subject") == set(get_args(Mention))
    assert names("terms_declarations.says") == names("terms_declarations.unless") <= set(get_args(Declaration))
    assert names("terms_deadlines.subject") == names("terms_deadlines.anchor") <= set(get_args(FigureName))


def test_each_value_of_a_sentence_goes_with_its_own_words():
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
    assert [(days.value, days.source.certain) for days in (*figures["arrears_days"], *figures["warning_days"])] == [
        (30, True),
        (14, True),
    ]


def test_a_doubtful_word_beside_a_value_makes_it_uncertain():
    text = "Za przyłączenie do sieci podmiot z grupy przyłączeniowej A płaci {} rzeczywistych nakładów."
    for word, doubtful, certain in [("Y4", ("Y4",), False), ("¼", (), True)]:
        body = Body(sections=[Section("1", pieces=[Passage(text.format(word), doubtful=doubtful)])])
        assert [share.share.source.certain for share in read_terms(body, []).connection_shares] == [certain]
