from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

import taryfa
from extract.records.base import Stated
from fixtures.market import PLANTED, write_market
from support.peers import doubted, fixture, found, tariff, with_doubt
from support.sweep import swept

NAMES = ("alfa", "beta", "gamma", "delta", "epsilon")


def compare(*tariffs, **options):
    # Only the findings across tariffs matter here.
    return taryfa.compare(tariffs, **{"select": "peers", **options})


def peers(count=5, **changes):
    return [tariff(name, rate_level=f"1.0{place}", **changes) for place, name in enumerate(NAMES[:count])]


def summary(report, rule=None):
    return [(each.rule, each.files[0], each.severity) for each in found(report, rule)]


def test_the_market_gives_exactly_the_planted_findings(tmp_path):
    write_market(tmp_path)
    report = taryfa.compare(tmp_path)
    assert sorted((each.rule, Path(each.files[0]).stem, each.key) for each in found(report)) == sorted(PLANTED)
    assert [len(series.files) for series in report.series] == [3]
    assert all(each.severity != "violation" and each.remedy for each in found(report))


@pytest.mark.parametrize("form", ["txt", *swept(["word.pdf"])])
def test_published_tariffs(shared, form):
    report = taryfa.compare(sorted((shared / "corpus").glob(f"*.{form}")), lang="en")
    assert [(each.rule, each.severity, [Path(file).name[:4] for file in each.files]) for each in found(report)] == [
        ("peer-credit-mismatch", "warning", ["kghm", "ei-i"]),
        ("peer-multiplier-mismatch", "warning", ["kghm", "ei-i"]),
    ]
    credit = found(report)[0]
    assert (credit.found, credit.expected) == (Decimal("126.92"), Decimal("163.63"))
    assert "wage of 2022" in credit.message


@pytest.mark.sweep
def test_one_published_tariff_in_two_forms_counts_once(shared):
    report = compare(*(shared / "corpus").glob("*.txt"), *(shared / "corpus").glob("*.word.pdf"))
    assert [len(peer.copies) for peer in report.tariffs] == [1, 1, 1, 1]


def test_the_law_decides_who_is_out_even_against_a_majority():
    report = compare(tariff("alfa"), tariff("beta", wage_year=2023), tariff("gamma", wage_year=2023))
    assert summary(report) == [("peer-credit-mismatch", name, "warning") for name in ("beta", "gamma")]
    assert found(report)[0].files == ("beta", "alfa")
    assert "ma taryfa Gazownia Alfa" in found(report)[0].message


def test_tariffs_under_different_law_or_wages_never_mismatch():
    older = (
        tariff("beta", decided=date(2025, 5, 12)),
        tariff("gamma", decided=date(2023, 5, 12), overrun="trzykrotności"),
    )
    assert summary(compare(tariff("alfa"), *older)) == []


def test_an_uncertain_value_lowers_a_mismatch_to_review():
    (finding,) = found(compare(tariff("alfa"), with_doubt(tariff("beta", overrun="trzykrotności"), "penalties")))
    assert (finding.severity, finding.lowered) == ("review", "uncertain_reading")


def test_an_uncertain_date_lowers_a_mismatch_to_review():
    stale = tariff("beta", wage_year=2024)
    report = compare(tariff("alfa"), stale.model_copy(update={"decision": doubted(stale.decision)}))
    assert summary(report) == [("peer-credit-mismatch", "beta", "review")]


def test_credits_drawn_up_before_the_wage_was_published_are_for_review():
    report = compare(tariff("alfa"), tariff("beta", decided=date(2026, 1, 20), wage_year=2024))
    assert summary(report) == [("peer-credit-mismatch", "beta", "review")]


def test_a_stricter_quality_limit_is_only_noted():
    report = compare(tariff("alfa"), tariff("beta", hydrogen_sulphide="5,0"))
    assert summary(report) == [("peer-quality-mismatch", "beta", "note")]


@pytest.mark.parametrize(("agreeing", "key"), [(2, "majority"), (1, "undecided")])
def test_with_an_unknown_wage_nobody_is_accused(agreeing, key):
    later = {"decided": date(2040, 5, 12), "wage_year": 2025}
    odd = tariff("omega", edits=(("| 890,36 |", "| 990,36 |"),), **later)
    (finding,) = found(compare(*peers(agreeing, **later), odd))
    assert (finding.key, finding.severity, finding.files[0]) == (key, "review", "omega")


def test_an_outlier_needs_five_operators():
    dear = tariff("omega", rate_level="3")
    few = compare(*peers(3), dear)
    assert summary(few) == [] and "compare_too_few_peers" in [notice.key for notice in few.notices]
    assert summary(compare(*peers(4), dear)) == [("peer-rate-outlier", "omega", "review")]


def test_a_small_difference_from_identical_peers_is_no_outlier():
    assert summary(compare(*map(tariff, NAMES), tariff("omega", rate_level="1.2"))) == []


def test_only_like_gases_and_periods_are_compared():
    earlier = tariff("omega", rate_level="3", decided=date(2024, 5, 12))
    other_gas = tariff(
        "sigma",
        rate_level="3",
        edits=(("wysokometanowym grupy E", "zaazotowanym Lw"), ("WYSOKOMETANOWEGO", "ZAAZOTOWANEGO Lw")),
    )
    assert summary(compare(*peers(), earlier, other_gas)) == []


def test_an_operator_has_one_vote_however_many_areas_it_has():
    report = compare(fixture("regional-2025"))
    assert {(each.operators, len(each.bills)) for each in report.benchmarks} == {(1, 3)}


def test_a_tariff_in_cubic_metres_is_billed_at_the_calorific_value_shown():
    report = compare(fixture("small-2009"), calorific_value=10)
    assert {bill.conversion.kwh_per_m3 for each in report.benchmarks for bill in each.bills if bill.net} == {10}


def test_own_customers():
    bakery = taryfa.Customer(name="Piekarnia", use=taryfa.Measure(value=15000, unit="kWh"))
    report = compare(tariff(), customers=[bakery])
    assert [(each.customer, each.bills[0].net) for each in report.benchmarks] == [
        ("Piekarnia", 3240),
        ("Piekarnia", 1308),
    ]


def test_what_was_not_read_is_not_missing():
    lacking = tariff("omega", extra_reading=False)
    unread = lacking.model_copy(update={"reading": lacking.reading.model_copy(update={"unread_pages": (3,)})})
    assert summary(compare(*peers(3), lacking)) == [("peer-clause-missing", "omega", "note")]
    assert summary(compare(*peers(3), unread)) == summary(compare(*peers(2), lacking)) == []


def test_the_same_tariff_twice_counts_once_but_an_altered_copy_does_not():
    twice = compare(tariff("alfa"), tariff("alfa"), tariff("beta"))
    assert ([peer.copies for peer in twice.tariffs], len(twice.documents)) == ([("alfa #2",), ()], 2)
    altered = compare(tariff("alfa"), tariff("alfa", overrun="trzykrotności"))
    assert (len(altered.tariffs), altered.series) == (2, ())


def test_an_ordinary_succession_raises_nothing():
    report = compare(tariff(rate_level="1.1", prefix="G"), tariff(decided=date(2025, 5, 12)))
    assert summary(report) == []
    assert {change.percent for change in report.series[0].steps[0].bills} == {0, 10}


def test_a_change_over_several_years_is_judged_by_the_year():
    report = compare(tariff(decided=date(2024, 5, 14)), tariff(rate_level="1.4"))
    assert [(each.rule, each.key) for each in found(report)] == [("validity-gap", "long")]


def test_falls_and_overlaps():
    report = compare(tariff(decided=date(2025, 5, 12)), tariff(price_level="0.6", starts=date(2026, 6, 15)))
    assert [(each.rule, each.key) for each in found(report)] == [("rate-jump", "fall"), ("validity-overlap", "overlap")]
    assert found(report, "validity-overlap")[0].values["days"] == 16


@pytest.mark.parametrize(("filed", "rules"), [(date(2026, 5, 1), []), (date(2026, 5, 2), ["late-filing"])])
def test_a_tariff_is_filed_two_months_before_the_previous_one_ends(filed, rules):
    new = tariff()
    new = new.model_copy(update={"decision": new.decision.model_copy(update={"filed": Stated(value=filed)})})
    assert [each.rule for each in found(compare(tariff(decided=date(2025, 5, 12)), new))] == rules


def test_a_gap_says_that_the_old_tariff_goes_on():
    (gap,) = found(compare(tariff(decided=date(2025, 5, 12)), tariff(starts=date(2026, 7, 10))))
    assert "stosuje się poprzednią taryfę" in gap.message and "art. 47 ust. 2c" in gap.legal_basis


def test_findings_across_tariffs_can_be_ignored_and_waived():
    pair = tariff("alfa"), tariff("beta", overrun="trzykrotności")
    (finding,) = found(compare(*pair))
    assert found(compare(*pair, ignore="peer-multiplier-mismatch")) == []
    waived = compare(*reversed(pair), waivers=[taryfa.Waiver(id=finding.id, reason="w toku")])
    assert (found(waived)[0].waived, waived.exit_code("warning")) == ("w toku", 0)
