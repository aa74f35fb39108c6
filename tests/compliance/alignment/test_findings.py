from datetime import date

import pytest

import taryfa
from compliance.alignment.findings import follow_findings
from compliance.results import DocumentResult
from support.peers import read, tariff

DRAFT = """TARYFA DLA GAZU ZIEMNEGO WYSOKOMETANOWEGO

Gazownia Olszynka sp. z o.o.

1. POSTANOWIENIA WSTĘPNE

1.1. Gazownia Olszynka sp. z o.o., zwana dalej „Operatorem”, świadczy usługę dystrybucji gazu.

1.2. {second}

1.3. {third}

1.4. {fourth}
"""
METERS = "Gazomierze odczytuje się w terminach podanych w pkt 8.1."
INVOICES = "Faktury doręcza się listem albo pocztą elektroniczną, jak opisano w pkt 9.4."
NEUTRAL = "Umowę zawiera się na piśmie."


def checked(records, **options):
    return taryfa.check(records, **options).documents[0]


def draft(*clauses):
    return read(DRAFT.format(**dict(zip(("second", "third", "fourth"), clauses, strict=True))), "projekt")


@pytest.fixture(params=["records", "stored report"])
def follow(request):
    def following(old, new, rule):
        before, now = (checked(each, select=rule) for each in (old, new))
        if request.param == "stored report":
            before = DocumentResult.model_validate_json(before.model_dump_json())
        progress = follow_findings(before, now)
        followed = [(each, progress.findings[each.id]) for each in now.findings]
        states = [(state, was and was.clause, each.clause) for each, (state, was) in followed]
        return states + [("mended", each.clause, None) for each in progress.mended]

    return following


def test_a_multiplier_that_is_wrong_in_another_way_is_changed(follow):
    old, new = tariff(overrun="trzykrotności"), tariff(overrun="czterokrotności", preamble=True)
    ((state, was, now),) = follow(old, new, "overrun-multiplier")
    assert state == "changed" and was != now


def test_renumbering_changes_nothing(follow):
    old, new = (tariff(overrun="trzykrotności", wage_year=2023, preamble=each) for each in (False, True))
    assert [state for state, *_ in follow(old, new, "overrun-multiplier service-credit-amount")] == ["open", "open"]


def test_credits_from_another_wrong_wage_are_changed(follow):
    old, new = tariff(wage_year=2022), tariff(wage_year=2023, preamble=True)
    assert [state for state, *_ in follow(old, new, "service-credit-amount")] == ["changed"]


def test_two_faults_that_swap_their_numbers_keep_their_identity(follow):
    states = follow(draft(METERS, INVOICES, NEUTRAL), draft(INVOICES, METERS, NEUTRAL), "broken-reference")
    assert states == [("open", "1.3", "1.2"), ("open", "1.2", "1.3")]


def test_a_reference_broken_in_another_way_is_changed(follow):
    new = draft(NEUTRAL, INVOICES, METERS.replace("8.1", "8.7"))
    states = follow(draft(METERS, INVOICES, NEUTRAL), new, "broken-reference")
    assert states == [("open", "1.3", "1.3"), ("changed", "1.2", "1.4")]


def test_another_fault_under_the_old_number_is_new(follow):
    old, new = draft(METERS, NEUTRAL, NEUTRAL), draft(INVOICES, METERS.replace("8.1", "1.1"), NEUTRAL)
    assert follow(old, new, "broken-reference") == [("new", None, "1.2"), ("mended", "1.2", None)]


def test_old_ids_lead_to_new_ones():
    before = checked(tariff(overrun="trzykrotności", wage_year=2023))
    now = checked(tariff(overrun="czterokrotności", wage_year=2023, preamble=True))
    old, new = ({each.rule: each.id for each in result.findings} for result in (before, now))
    progress = follow_findings(before, now)
    assert progress.new_ids() == {old[rule]: new[rule] for rule in old}
    assert old["overrun-multiplier"] not in progress.new_ids("open")


def test_another_operators_baseline_mends_nothing():
    baseline = taryfa.Report(documents=(checked(tariff("alfa", overrun="trzykrotności", wage_year=2023)),))
    result = checked(tariff("omega", wage_year=2023), baseline=baseline)
    assert (result.mended, result.notices[0].key) == ((), "baseline_other_operator")
    assert {each.since_baseline for each in result.findings} == {"new"}


def test_a_fault_is_not_mended_by_an_unread_page():
    whole = tariff()
    torn = whole.model_copy(update={"reading": whole.reading.model_copy(update={"unread_pages": (2,)})})
    progress = follow_findings(checked(tariff(overrun="trzykrotności")), checked(torn))
    assert not progress.mended and "overrun-multiplier" in [each.rule for each in progress.undecided]


def test_a_diff_shows_the_findings_that_stay_and_fails_on_changed_ones():
    old = tariff(overrun="trzykrotności", wage_year=2023, decided=date(2026, 5, 12))
    diff = taryfa.diff(old, tariff(overrun="czterokrotności", wage_year=2023))
    assert [(each.rule, each.earlier.found, each.found) for each in diff.changed_findings] == [
        ("overrun-multiplier", 3, 4)
    ]
    assert "service-credit-amount" in [each.rule for each in diff.open_findings]
    assert (diff.new_findings, diff.mended_findings, diff.exit_code()) == ((), (), 1)
    assert taryfa.diff(old, old).exit_code() == 0


def test_a_formula_is_known_by_its_signs(follow):
    formula = (
        "Opłatę oblicza się według wzoru:\n\nO = C · Q + X\n\ngdzie:\n\nO – opłata [zł],\n\nC – cena,\n\nQ – ilość."
    )
    states = follow(draft(formula, NEUTRAL, METERS), draft(NEUTRAL, METERS, formula), "formula-undefined-symbol")
    assert states == [("open", "1.2", "1.4")]
