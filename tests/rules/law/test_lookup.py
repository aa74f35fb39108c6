from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise
from typing import get_args

import pytest

from extract.records.credits import CreditKind
from extract.records.fees import Service
from extract.records.tariff import Tariff
from extract.records.terms import Mention
from reports.catalogue import catalogue
from rules.law import history, law_for
from rules.law.loading import bundled
from rules.registry import built_in_rules
from rules.statutory.content import recorded_content

DAY = timedelta(days=1)
STATES = [
    (date(2008, 2, 20), None, "law_2008"),
    (date(2013, 7, 25), "law_2008", "law_2013"),
    (date(2014, 8, 1), "law_2013", "law_2014"),
    (date(2018, 3, 31), "law_2014", "law_2018"),
    (date(2019, 10, 23), "law_2018", "law_2019"),
    (date(2021, 1, 1), "law_2019", "law_2021"),
    (date(2023, 12, 13), "law_2021", "law_2023"),
]


@pytest.mark.parametrize(("day", "before", "after"), STATES)
def test_state_on_both_sides_of_each_change(day, before, after):
    assert (law_for(day - DAY).state, law_for(day).state) == (before, after)


def test_only_the_2023_amendment_spares_pending_cases():
    for day, before, after in STATES[1:]:
        assert law_for(day + 30 * DAY, opened=day - DAY).state == (before if after == "law_2023" else after)


def test_the_start_of_proceedings_matters_only_when_unknown_and_near_the_amendment():
    assert law_for(date(2024, 3, 1)).opened_matters
    assert not law_for(date(2024, 3, 1), date(2024, 1, 5)).opened_matters
    assert not law_for(date(2026, 3, 1)).opened_matters
    assert not law_for(date(2018, 5, 1)).opened_matters


def test_a_provision_names_its_amendment_and_the_official_text():
    provision = law_for(date(2025, 1, 1))["overrun_multiplier"].provision
    assert (provision.place, provision.journal) == ("§ 42 ust. 1", "Dz.U. 2018 poz. 640, zm. Dz.U. 2023 poz. 2582")
    assert provision.url.endswith("/DU/2023/2582/ogl")


def test_earlier_law_is_the_latest_that_matches_and_never_the_present_one():
    law = law_for(date(2025, 1, 1))
    assert law.earlier("illegal_consumption_multiplier", Decimal(5)).act == "tariff_2008"
    assert law.earlier("overrun_multiplier", Decimal(3)).act == "tariff_2018"
    assert law.earlier("illegal_consumption_multiplier", Decimal(3)) is None
    assert law.earlier("overrun_multiplier", Decimal(4)) is None


def test_no_wage_lasts_past_its_year():
    latest = max(year for series, year in bundled().wages if series == "national")
    law = law_for(date(latest + 2, 6, 1))
    assert law.wage("national", law.wage_year) is None


def test_national_wages_run_year_by_year_and_are_published_the_next_february():
    wages = [wage for (series, _), wage in sorted(bundled().wages.items()) if series == "national"]
    assert all(later.year == earlier.year + 1 and later.amount > earlier.amount for earlier, later in pairwise(wages))
    assert all((wage.published.year, wage.published.month) == (wage.year + 1, 2) for wage in wages)


def test_the_values_of_a_parameter_follow_each_other_without_gap_or_overlap():
    for name, entries in bundled().parameters.items():
        assert all(earlier.until == later.since - DAY for earlier, later in pairwise(entries)), name


def test_every_parameter_that_a_rule_names_exists():
    assert [name for rule in built_in_rules() for name in rule.law if not history(name)] == []


@pytest.mark.parametrize(
    ("family", "kind"),
    [
        ("credits_owed", CreditKind),
        ("ordered_services", Service),
        ("fee_waiver", Service),
        ("illegal_consumption_fees", Service),
        ("overrun_exemptions", Mention),
    ],
)
def test_lists_hold_only_kinds_that_the_records_know(family, kind):
    assert {name for entry in history(family) for name in entry.names} <= set(get_args(kind))


def test_each_required_subject_can_be_found():
    required = {name for entry in history("mandatory_content") for name in entry.names}
    assert required <= {*get_args(Mention), *recorded_content(Tariff())}


@pytest.mark.parametrize("lang", ["pl", "en"])
def test_acts_states_and_required_subjects_have_names(lang):
    subjects = [f"content_{name}" for entry in history("mandatory_content") for name in entry.names]
    keys = [*bundled().acts, *(entry.value for entry in history("legal_state")), *subjects]
    assert [key for key in keys if not catalogue(lang).has(f"names.{key}")] == []
