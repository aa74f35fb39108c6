"""Every word of a tariff ends in a known state, and what nothing examined is on the reading list."""

import pytest

from compliance.checking.engine import check_tariff
from compliance.settings import Settings
from extract.records.tariff import Tariff
from support.conformance import base_text, tariff_of

BASE = base_text("distribution")
REFUND = "Nadpłata pomniejsza należność za następny okres rozliczeniowy, o ile odbiorca nie poprosi o jej zwrot."


def checked(old="", new="", **settings):
    assert old in BASE
    return check_tariff(tariff_of(BASE.replace(old, new, 1)), Settings(**settings))


def listed(result):
    return [passage.text for passage in result.unexamined]


def test_a_sentence_that_a_rule_passed_is_off_the_list_and_shown_as_its_evidence():
    result = checked()
    outcome = next(each for each in result.outcomes if each.rule == "overpayment-refund")
    assert REFUND not in listed(result)
    assert (outcome.status, [each.quote for each in outcome.evidence]) == ("passed", [REFUND])
    assert outcome.provisions


def test_one_unknown_word_puts_a_sentence_on_the_list():
    changed = REFUND.replace("pomniejsza", "symbolicznie pomniejsza")
    assert set(listed(checked(REFUND, changed))) - set(listed(checked())) == {changed}


def test_a_rule_that_did_not_run_examined_nothing():
    assert REFUND in listed(checked(ignore=("overpayment-refund",)))


def test_the_account_adds_up_and_what_is_at_stake_comes_first():
    result = checked()
    account, stakes = result.account, [bool(passage.stakes) for passage in result.unexamined]
    words = sum(len(excerpt.text.split()) for excerpt in result.tariff.excerpts)
    assert account.examined + account.recorded + account.no_norm + account.unexamined == words
    assert account.unexamined == sum(len(text.split()) for text in listed(result))
    assert stakes == sorted(stakes, reverse=True)


def test_no_word_of_a_clause_is_left_out_of_the_account():
    tariff = checked().tariff
    told = {word for excerpt in tariff.excerpts for word in excerpt.text.split()}
    assert {word for clause in tariff.clauses for word in clause.text.split() if word.isalpha()} <= told


def test_money_in_a_table_that_no_reader_claimed_makes_the_check_incomplete():
    table = "\n\n| Wariant | Kwota [zł] |\n|---|---|\n| Lipowy | 41,20 |\n| Klonowy | 57,90 |\n"
    assert "amounts_unclaimed" not in [gap.key for gap in checked().gaps]
    assert "amounts_unclaimed" in [
        gap.key for gap in checked("najbliższą fakturę.", f"najbliższą fakturę.{table}").gaps
    ]


def test_in_records_saved_without_an_account_nothing_counts_as_examined():
    saved = tariff_of(BASE).model_dump(exclude={"statements", "excerpts"})
    result = check_tariff(Tariff.model_validate(saved))
    assert (result.account.examined, REFUND in listed(result)) == (0, True)
    assert [finding.id for finding in result.findings] == [finding.id for finding in checked().findings]


def test_terms_changed_by_hand_hold_over_the_statements():
    saved = tariff_of(BASE).model_dump()
    saved["terms"]["billing_periods"][0]["months"]["value"] = 24
    findings = check_tariff(Tariff.model_validate(saved), Settings(select=("billing-period",))).findings
    assert [finding.found for finding in findings] == [24]


def test_against_itself_nothing_is_left_to_read_and_the_rules_still_run():
    faulty = BASE.replace("sześciokrotności", "trzykrotności")
    result = check_tariff(tariff_of(faulty), Settings(previous=tariff_of(faulty)))
    assert (result.unexamined, result.account.unchanged > 0) == ((), True)
    assert "overrun-multiplier" in [finding.rule for finding in result.findings]


@pytest.mark.parametrize(
    ("new", "status", "words"),
    [
        (REFUND.replace("następny", "kolejny"), "changed", [("removed", "następny"), ("added", "kolejny")]),
        (f"{REFUND} Kasa jest czynna w soboty.", "new", []),
        ("", "removed", []),
    ],
)
def test_every_change_since_the_previous_tariff_is_listed(new, status, words):
    (passage,) = checked(REFUND, new, previous=tariff_of(BASE)).unexamined
    assert passage.since_previous == status
    assert [(piece.change, piece.text.strip()) for piece in passage.wording if piece.change != "kept"] == words


def test_renumbering_is_no_change():
    renumbered = BASE.replace("\n5.4. ", "\n5.5. ").replace("\n5.3. ", "\n5.3. Kasa jest czynna w soboty.\n\n5.4. ")
    result = check_tariff(tariff_of(renumbered), Settings(previous=tariff_of(BASE)))
    assert listed(result) == ["Kasa jest czynna w soboty."]


def test_another_operators_tariff_takes_nothing_off_the_list():
    result = checked(previous=tariff_of(base_text("compliant-2026")))
    assert result.notices[0].key == "previous_of_another_operator"
    assert result.account.unchanged == 0
