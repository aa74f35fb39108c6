from datetime import date
from decimal import Decimal

import pytest

import taryfa
from compliance.alignment.clauses import clause_changes
from compliance.alignment.operators import operator_key
from compliance.billing.measures import Converter, in_unit_of
from compliance.billing.results import Conversion
from extract.records.base import Quantity
from extract.records.outline import Clause
from support.bills import amendment, operator, rates
from support.peers import fixture, tariff


def changed(changes):
    return [each for each in changes if each.status != "unchanged"]


def volume(group, kwh, meters=None, capacity=None, **more):
    capacity = capacity and taryfa.Measure(value=capacity, unit="kWh/h")
    return taryfa.Volume(
        group=group, use=taryfa.Measure(value=kwh, unit="kWh"), meters=meters, capacity=capacity, **more
    )


def test_a_tariff_does_not_differ_from_itself():
    diff = taryfa.diff(tariff(), tariff())
    assert not (
        changed(diff.rates) or changed(diff.groups) or changed(diff.amounts) or diff.clauses or diff.new_findings
    )
    assert diff.exit_code() == 0


@pytest.mark.sweep
def test_one_published_tariff_in_two_forms_has_the_same_values(shared):
    diff = taryfa.diff(shared / "corpus" / "kghm-2025.txt", shared / "corpus" / "kghm-2025.word.pdf")
    assert not (changed(diff.rates) or changed(diff.groups) or changed(diff.amounts))
    assert {each.status for each in diff.clauses} <= {"changed"}


def test_a_rate_and_its_effect_on_a_customer():
    diff = taryfa.diff(tariff(), tariff(edits=(("| 5,200 |", "| 5,720 |"),)))
    assert [(each.group, each.kind, each.percent) for each in changed(diff.rates)] == [
        ("W-3", "distribution_variable", 10)
    ]
    assert [(each.new.customer, each.difference) for each in diff.bills if each.difference] == [
        ("house_heating", Decimal("114.40"))
    ]


def test_renamed_groups_are_recognised_by_their_criteria():
    diff = taryfa.diff(tariff(), tariff(prefix="G"))
    assert {each.status for each in diff.groups} == {"renamed"} and not changed(diff.rates)


def test_credits_fees_and_findings():
    old = tariff(decided=date(2025, 5, 12), overrun="trzykrotności")
    diff = taryfa.diff(old, tariff(extra_reading=False, hydrogen_sulphide="9,0"))
    amounts = {each.names[0]: (each.status, each.percent) for each in changed(diff.amounts)}
    assert amounts["failure_report"] == ("changed", Decimal("8.8"))
    assert amounts["extra_reading"] == ("removed", None)
    assert "overrun-multiplier" in [each.rule for each in diff.mended_findings]
    assert [each.rule for each in diff.new_findings if each.severity == "violation"] == ["gas-quality-limit"]
    assert (diff.exit_code(), diff.exit_code("never")) == (1, 0)


def test_what_an_extract_omits_is_not_removed():
    whole = tariff()
    parts = {"kind": "extract", "rates": whole.rates[:2], "credits": (), "clauses": whole.clauses[:5]}
    diff = taryfa.diff(whole, whole.model_copy(update=parts))
    assert {each.status for each in (*changed(diff.rates), *changed(diff.amounts))} == {"unread"} and not diff.clauses


def test_an_amendment_shows_only_what_it_changes():
    diff = taryfa.diff(operator(), amendment(f"W pkt 2.2 tabela otrzymuje brzmienie:\n\n{rates(variable='6,000')}"))
    assert [(each.group, each.new.value) for each in changed(diff.rates)] == [("W-3", 6)]
    assert [each.new_number for each in diff.clauses] == ["2.2"]
    assert diff.open_findings and not diff.mended_findings and not diff.new_findings


def test_the_page_opens_with_what_changed():
    page = taryfa.render(taryfa.diff(tariff(overrun="trzykrotności"), tariff(), lang="en"), "text").decode()
    assert page.index("FINDINGS MENDED") < page.index("do not change") and "0.00" not in page


def test_clauses_are_aligned_despite_renumbering():
    diff = taryfa.diff(tariff(), tariff(preamble=True))
    rewritten = [each for each in diff.clauses if each.status == "changed"]
    assert [(each.old_number, each.new_number) for each in rewritten] == [("3.6", "4.6")]
    assert [(each.change, each.text.strip()) for each in rewritten[0].pieces if each.change != "same"] == [
        ("removed", "12"),
        ("added", "6"),
    ]
    assert [each.new_number for each in diff.clauses if each.status == "added"] == ["1", "1.1"]
    assert not [each for each in diff.clauses if each.status == "removed"]


def test_moved_removed_and_noisy_clauses():
    first, second, third = "Odczyt wykonuje się raz w roku.", "Fakturę płaci się w 14 dni.", "Plomby zakłada monter."

    def clauses(*texts):
        return [Clause(number=str(number), text=text) for number, text in enumerate(texts, 1)]

    changes, _ = clause_changes(clauses(first, second, third), clauses(second.replace("14", "21"), first))
    assert [(each.status, each.old_number, each.new_number) for each in changes] == [
        ("changed", "2", "1"),
        ("removed", "3", None),
        ("renumbered", "1", "2"),
    ]
    assert clause_changes(clauses(third), clauses("plomby zaklada, monter"), noisy=True) == ((), 1)


def test_rates_in_other_units_are_converted():
    converter = Converter(Conversion(kwh_per_m3=10, origin="given"))
    assert in_unit_of(Quantity(value="1.25", unit="zł/m3"), "gr/kWh", converter) == Decimal("12.5")
    assert in_unit_of(Quantity(value="0.03", unit="zł/(m3/h)/h"), "gr/(kWh/h)/h", converter) == Decimal("0.3")
    assert in_unit_of(Quantity(value=1, unit="zł/m-c"), "gr/kWh", converter) is None


def test_revenue_applies_both_tariffs_to_the_same_volumes():
    volumes = [volume("W-3", 2_000_000, 100), volume("W-5", 10_000_000, 2, 3000)]
    revenue = taryfa.diff(tariff(), tariff(rate_level="1.1"), volumes=volumes).revenue
    # Sales: 420 000 + 9000 + 2 100 000 + 2880. Distribution: 104 000 + 52 800 + 300 000 + 0.690 × 3000 × 8760 / 100.
    assert [(each.activity, each.old, each.new, each.percent) for each in revenue.totals] == [
        ("sales", 2_531_880, 2_531_880, 0),
        ("distribution", 638_132, Decimal("701945.20"), 10),
    ]
    assert (revenue.year, revenue.provisions[0].place) == (2025, "§ 9 ust. 3 i 4")


def test_revenue_counts_the_hours_of_a_leap_year():
    revenue = taryfa.diff(tariff(), tariff(decided=date(2025, 5, 12)), volumes=[volume("W-5", 0, 1, 1000)]).revenue
    assert (revenue.year, revenue.totals[1].old) == (2024, Decimal("60609.60"))


def test_revenue_follows_customers_to_their_new_group():
    old, new = tariff(sells=False), tariff(sells=False, largest_group=False)
    lost = taryfa.diff(old, new, volumes=[volume("W-6", 1000, 1, 10)])
    assert ([each.key for each in lost.revenue.missing], lost.revenue.totals[0].new) == (["revenue_no_group"], None)
    assert lost.exit_code("never") == 4
    moved = taryfa.diff(old, new, volumes=[volume("W-6", 1000, 1, 10, new_group="W-5")])
    assert moved.revenue.totals[0].new == Decimal("634.44")


@pytest.mark.parametrize(
    ("row", "lack"),
    [
        (volume("W-3.6", 1000, 1), "revenue_needs_area"),
        (volume("W-3.6", 1000, area="Pojezierze"), "revenue_needs_meters"),
        (volume("W-5.1", 1000, 1, area="Pojezierze"), "revenue_needs_capacity"),
    ],
)
def test_revenue_says_which_column_it_lacks(row, lack):
    revenue = taryfa.diff(fixture("regional-2025"), fixture("regional-2025"), volumes=[row]).revenue
    assert [each.key for each in revenue.missing] == [lack] and revenue.totals[0].old is None


def test_a_group_of_neither_tariff_is_refused():
    with pytest.raises(taryfa.UsageError, match="volumes_group_unknown"):
        taryfa.diff(tariff(), tariff(), volumes=[volume("X-1", 1)])


def test_an_operator_is_known_under_any_spelling():
    spellings = [
        "Gaz-Łąka Sp. z o. o.",
        "„GAZ ŁĄKA” spółka z ograniczoną odpowiedzialnością z siedzibą w Łące",
        "Gaz Laka S.A.",
    ]
    assert len(set(map(operator_key, spellings))) == 1
    assert operator_key("Gaz Łąka II sp. z o.o.") != operator_key(spellings[0])
