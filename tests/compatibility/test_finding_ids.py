"""A waiver, a baseline or a decision that a release stored still finds its finding. The digests are the releases'."""

import datetime
from dataclasses import replace

import pytest

from compliance.batch.running import check_records
from compliance.checking.breaches import finding_of
from compliance.checking.engine import check_tariff
from compliance.checking.ids import with_former_ids
from compliance.results import Report, Waiver
from compliance.settings import Settings
from extract.records.base import Source
from extract.records.tariff import Tariff
from fixtures.lone_clauses import cover
from rules.verdicts import Breach
from support.conformance import tariff_of
from support.reviewer import Reviewer

FAULT = "Operator może wstrzymać dostawy, gdy odbiorca zwleka z zapłatą co najmniej 10 dni po terminie płatności."
INSERTED = "§ 1|1. Rok.|2. Dwa.|§ 2|1. Raz.|2. Dwa.|§ 2a|1. Tak.|2. FAULT|§ 3|1. Koniec."
SITES = """1. Grupy taryfowe

1.1. Ustala się grupy taryfowe:

| Grupa | Opis |
|---|---|
| K-1 | Odbiorcy w Zakładzie „Brzeg” o mocy umownej do 110 kWh/h |
| K-2 | Odbiorcy w Zakładzie „Brzeg” o mocy umownej powyżej 150 kWh/h |
| P-1 | Odbiorcy w Zakładzie „Las” o mocy umownej do 110 kWh/h |

2. Stawki opłat

2.1. Stawki opłat dystrybucyjnych wynoszą:

| Grupa taryfowa | Stawka zmienna netto [gr/kWh] | Stawka zmienna brutto [gr/kWh] |
|---|---|---|
| K-1 | 6,000 | 7,380 |
| K-2 | 3,000 | 3,960 |

2.2. Stawki brutto zawierają podatek VAT 23%."""
LATER = Source(clause="14.3")
ARREARS = Settings(as_of=datetime.date(2025, 5, 5), select=("suspension-arrears",))


def text_of(paragraphs):
    return f"{cover('distribution')}\n\n" + paragraphs.replace("|", "\n\n").replace("FAULT", FAULT)


def waived_by(identifier, text, settings):
    waivers = (Waiver(id=identifier, reason="Stara umowa"),)
    (result,) = check_records(tariff_of(text), replace(settings, waivers=waivers)).documents
    return [each.clause for each in result.findings if each.waived], result.stale_waivers


@pytest.mark.parametrize(
    ("paragraphs", "clause", "digests"),
    [
        ("1. Rozliczenia|1.1. Rok.|1.2. Ustala się tak.|1.2.a. FAULT|1.3. Koniec.", "1.2.a", "5227192b"),
        ("1. Rozliczenia|1.1. Rok.|1.1a. FAULT|1.2. Koniec.", "1.1a", "189fe1a1"),
        ("§ 1|1. Rok.|1a. FAULT|2. Dwa.|§ 2|1. Koniec.", "§ 1 ust. 1a", "dfa4337f"),
        (INSERTED, "§ 2a ust. 2", "08d97abb aa3f3f63"),
        ("§ 1|1. Rok.|§ 2|1. Raz.|2. Dwa.|§ 2a|FAULT|§ 3|1. Koniec.", "§ 2a", "08d97abb ec029230"),
        ("§ 1. Rok.|§ 2. 1. Raz.|§ 2a. 1. Tak.|2. Nie.|3. FAULT|§ 3. Koniec.", "§ 2a ust. 3", "b07b7b26 4ec926ba"),
        ("§ 1|Rok.|§ 2|Raz.|§ 2a|1. Tak.|2. Nie.|§ 2b|1. FAULT|§ 3|1. Koniec.", "§ 2b ust. 1", "08d97abb 709452f3"),
        ("I. Ogólne|1. Rok.|II. Opłaty|1. Raz.|2. Dwa.|IIa. Inne|1. FAULT|III. Koniec", "IIa.1", "5b30f9df c6289886"),
        ("1. Ogólne|1.1. Rok.|1.1.1. Raz.|1.1.2. Dwa.|1.1a. FAULT|1.2. Inne.", "1.1a", "1e54fe72 189fe1a1"),
    ],
)
def test_a_waiver_finds_its_finding_in_an_inserted_unit(paragraphs, clause, digests):
    *_, latest = identifiers = [f"suspension-arrears-{digest}" for digest in digests.split()]
    assert [each.id for each in check_tariff(tariff_of(text_of(paragraphs)), ARREARS).findings] == [latest]
    for identifier in identifiers:
        assert waived_by(identifier, text_of(paragraphs), ARREARS) == ([clause], ())


def test_a_waiver_for_the_clause_before_an_inserted_unit_stays_with_it():
    text = text_of(INSERTED.replace("2. Dwa.|§ 2a", "2. FAULT|§ 2a").replace("2. FAULT|§ 3", "2. FAULT To samo.|§ 3"))
    assert waived_by("suspension-arrears-08d97abb", text, ARREARS) == (["§ 2 ust. 2"], ())


def test_a_waiver_does_not_reach_another_clause():
    clauses, stale = waived_by("suspension-arrears-08d97abb", text_of(INSERTED.replace("§ 2a", "§ 3", 1)), ARREARS)
    assert (clauses, len(stale)) == ([], 1)


@pytest.mark.parametrize(
    ("rule", "digests"),
    [
        ("group-gap", "e097502d 5e68d052"),
        ("group-without-rate", "6301f227 0819bf34"),
        ("gross-amount", "7ee8ba4f 9e6ceffa"),
    ],
)
def test_a_waiver_finds_its_finding_where_a_site_is_now_an_area(rule, digests):
    for digest in digests.split():
        clauses, stale = waived_by(f"{rule}-{digest}", f"{cover('distribution')}\n\n{SITES}", Settings(select=(rule,)))
        assert (len(clauses), stale) == (1, ())


def test_a_baseline_of_the_same_file_has_nothing_new():
    tariff = tariff_of(f"{cover('distribution')}\n\n{SITES}")
    result = check_tariff(tariff, Settings(select=("group-gap",)))
    told = {"id": "group-gap-e097502d", "values": {"groups": ["K-1", "K-2", "P-1"]}}
    stored = result.model_copy(update={"findings": (result.findings[0].model_copy(update=told),), "tariff": None})
    report = check_records(
        tariff, Settings(select=("group-gap",), baseline=Report(documents=(stored,)), fail_on_new=True)
    )
    assert (report.findings[0].since_baseline, report.exit_code("note")) == ("open", 0)


@pytest.mark.parametrize("decision", ["waive", "uphold"])
def test_the_review_page_moves_what_was_written_to_the_new_id(tmp_path, decision):
    old, reviewer = "suspension-arrears-08d97abb", Reviewer(tmp_path).add(text_of(INSERTED), "taryfa.md")
    reviewer.document.save_waivers([Waiver(id=old, reason="Dawna uwaga")] if decision == "waive" else [])
    reviewer.document.update_notes(
        upheld={old: "Dawna uwaga"} if decision == "uphold" else {}, wordings={old: {"title": "Zwłoka"}}
    )
    reviewer.document.keep_unsent(f"decide:{old}", {"reason": "Niedokończona"})
    found = reviewer.findings()["suspension-arrears"]
    assert (found["waived"] or found["remark"], found["title"]) == ("Dawna uwaga", "Zwłoka")
    assert reviewer.form(f"decide:{found['id']}")["unsent"] == {"reason": "Niedokończona"}
    reviewer.do("decide", finding=found["id"], decision="reopen")
    found = reviewer.findings()["suspension-arrears"]
    assert (found["waived"], found["upheld"]) == (None, False)


@pytest.mark.parametrize(
    ("rule", "was", "now"),
    [
        ("service-credit-amount", Breach("unpublished", subject="2020"), Breach("stale", subject="2020")),
        ("service-credit-missing", Breach("unrecognised"), Breach("missing")),
        (
            "rate-without-formula",
            Breach("unused", subject="gas_price"),
            Breach("unused", subject="gas_price subscription"),
        ),
        (
            "undefined-term",
            Breach("no_name", LATER, subject="Zakład"),
            Breach("no_name", also=[LATER], subject="Zakład"),
        ),
    ],
)
def test_a_finding_that_is_now_read_better_answers_to_its_old_id(rule, was, now):
    (finding,) = with_former_ids([finding_of(rule, "review", now)], [now], Tariff(), lambda tariff: [])
    assert finding_of(rule, "review", was).id in finding.former_ids
