import datetime
from decimal import Decimal

import pytest

from compliance.checking import engine
from compliance.checking.engine import check_tariff
from compliance.results import Report
from compliance.settings import Settings
from extract.records.base import Quantity, Source, Stated
from extract.records.identity import Change, Decision, Reading, Unread
from extract.records.links import Citation, Journal, Links
from extract.records.rates import Rate
from extract.records.tariff import Tariff
from reports.wording import WordingWarning, citation, worded, worded_finding
from rules.registry import Rule
from rules.verdicts import Breach, NotApplicable, Provision, Undetermined

PLACE = Source(clause="4.2", page=3, quote="trzykrotność stawki")
DOUBTFUL = Source(certain=False)
BASIS = Provision(act="tariff_2018", place="§ 42 ust. 1", journal="Dz.U. 2018 poz. 640")


def day(text, source=PLACE):
    return Stated(value=datetime.date.fromisoformat(text), source=source)


def tariff(**changes):
    whole = {
        "activities": (Stated(value="distribution"),),
        "decision": Decision(date=day("2026-05-12")),
        "rates": (Rate(group="G-1", kind="distribution_variable", amount=Quantity(value=Decimal(5))),),
    }
    return Tariff(**whole | changes)


def saying(*verdicts, name="sample", severity="violation", **options):
    return Rule(name, lambda tariff, law: verdicts, severity, "samples", **options)


def by_law(breaks):
    def judge(tariff, law):
        if breaks(law):
            yield Breach("wrong", PLACE, basis=[BASIS])

    return Rule("dated", judge, "violation", "samples", law=("legal_state",))


SINCE_2023 = by_law(lambda law: law.state == "law_2023")


@pytest.fixture
def run(monkeypatch):
    def run(*rules, on=None, **settings):
        monkeypatch.setattr(engine, "all_rules", lambda reads="tariff": (rules) if reads == "tariff" else ())
        result = check_tariff(on or tariff(), Settings(**settings))
        for lang in ("pl", "en"):
            said = worded(Report(documents=(result,)), lang).documents[0]
            remarks = (*said.gaps, *said.notices, *(each.reason for each in said.outcomes if each.reason))
            assert not any(remark.message.startswith(remark.key) for remark in remarks)
        return result

    return run


def keys(remarks):
    return [remark.key for remark in remarks]


def exit_code(result, fail_on="violation"):
    return Report(documents=(result,)).exit_code(fail_on)


@pytest.mark.parametrize(
    ("verdicts", "status"),
    [
        ((), "passed"),
        ((Breach("wrong"),), "failed"),
        ((NotApplicable("nothing_to_check"),), "not_applicable"),
        ((NotApplicable("nothing_to_check"), Undetermined("not_found")), "undetermined"),
        ((Undetermined("not_found"), Breach("wrong")), "failed"),
    ],
)
def test_each_rule_has_one_outcome(run, verdicts, status):
    assert [outcome.status for outcome in run(saying(*verdicts)).outcomes] == [status]


@pytest.mark.parametrize("judge", [lambda tariff, law: 1 / 0, lambda tariff, law: ["not a verdict"]])
def test_a_crash_is_shown_and_the_others_run(run, judge):
    result = run(Rule("faulty", judge, "violation", "samples"), saying(Breach("wrong"), severity="warning"))
    assert [(each.status, each.crashed) for each in result.outcomes] == [("undetermined", True), ("failed", False)]
    assert exit_code(result) == 5


@pytest.mark.parametrize(
    ("breach", "severity", "lowered"),
    [
        (Breach("wrong", PLACE, basis=[BASIS]), "violation", None),
        (Breach("wrong", DOUBTFUL), "review", "uncertain_reading"),
        (Breach("wrong", PLACE, also=[DOUBTFUL], severity="warning"), "review", "uncertain_reading"),
        (Breach("wrong", PLACE, basis=[BASIS.model_copy(update={"verified": False})]), "review", "unverified_law"),
        (Breach("wrong", DOUBTFUL, severity="note"), "note", None),
    ],
)
def test_doubt_lowers_a_finding_to_review(run, breach, severity, lowered):
    (finding,) = run(saying(breach)).findings
    assert (finding.severity, finding.lowered) == (severity, lowered)


@pytest.mark.parametrize(
    ("options", "changes", "status", "reason"),
    [
        ({"activities": ("sales",)}, {}, "not_applicable", "other_activity"),
        ({"activities": ("sales",)}, {"activities": ()}, "undetermined", "activity_unread"),
        ({"law": ("no_such_parameter",)}, {}, "not_applicable", "not_in_force"),
        ({"law": ("legal_state",)}, {"decision": Decision(date=day("2005-03-01"))}, "undetermined", "no_law_for_date"),
        ({"needs_whole": True}, {"kind": "extract"}, "not_applicable", "needs_whole_tariff"),
        ({"needs_whole": True}, {"reading": Reading(unread_pages=(2, 5))}, "undetermined", "pages_unread"),
    ],
)
def test_a_rule_is_not_asked_outside_its_scope(run, options, changes, status, reason):
    result = run(saying(Breach("wrong"), **options), on=tariff(**changes))
    assert (result.findings, result.outcomes[0].status, result.outcomes[0].reason.key) == ((), status, reason)


@pytest.mark.parametrize(
    ("changes", "gaps"),
    [
        ({}, []),
        ({"reading": Reading(unread_pages=(2,))}, ["pages_unread"]),
        ({"reading": Reading(unread=(Unread(subject="credits", source=PLACE),))}, ["subject_unread"]),
        ({"reading": Reading(unread=(Unread(subject="fees", source=PLACE),))}, []),
        ({"rates": ()}, ["no_rates_read"]),
        ({"rates": (), "kind": "amendment"}, []),
        ({"rates": (), "activities": (Stated(value="storage"),)}, ["no_rates_read"]),
        ({"decision": Decision(date=day("2008-02-19"))}, ["no_law_for_date"]),
    ],
)
def test_what_was_not_read_never_passes(run, changes, gaps):
    result = run(saying(), on=tariff(**changes))
    assert keys(result.gaps) == gaps
    assert exit_code(result) == exit_code(result, "never") == (4 if gaps else 0)


def test_a_rule_may_make_the_check_incomplete(run):
    unknown = Undetermined("not_found", incomplete=True)
    assert keys(run(saying(unknown), saying(unknown, name="other")).gaps) == ["not_found"]


def test_notices_say_what_the_check_does_not_cover(run):
    extract = tariff(kind="extract", activities=(Stated(value="transmission"),))
    result = run(saying(), saying(name="other"), on=extract, as_of=datetime.date(2090, 1, 1), ignore=("oth*",))
    assert keys(result.notices) == [
        "past_verified_law",
        "only_an_extract",
        "transmission_partly_covered",
        "rules_skipped",
        "no_findings_is_not_approval",
    ]


def test_a_draft_is_judged_as_of_today(run):
    result = run(saying(), on=tariff(decision=Decision()))
    assert (result.law.as_of, result.law.as_of_origin) == (datetime.date.today(), "today")
    assert "judged_as_of_today" in keys(result.notices)


def test_an_uncertain_date_lowers_only_what_depends_on_it(run):
    decision = Decision(date=day("2025-02-12", DOUBTFUL), opened=day("2024-10-07"))
    wage = by_law(lambda law: law.wage_year == 2024)
    assert run(SINCE_2023, on=tariff(decision=decision)).findings[0].severity == "violation"
    result = run(wage, on=tariff(decision=decision))
    assert [(each.severity, each.lowered) for each in result.findings] == [("review", "uncertain_date")]
    assert (result.law.as_of_origin, exit_code(result)) == ("uncertain", 4)
    assert run(wage, on=tariff(decision=decision), as_of=datetime.date(2025, 2, 12)).count("violation") == 1


def test_a_rule_does_not_pass_by_the_luck_of_an_uncertain_date(run):
    result = run(SINCE_2023, on=tariff(decision=Decision(date=day("2015-02-12", DOUBTFUL))))
    assert (result.findings, result.outcomes[0].status) == ((), "undetermined")


def test_a_doubtful_reading_that_the_other_dates_rule_out_is_not_used(run):
    result = run(SINCE_2023, on=tariff(decision=Decision(date=day("2005-02-12", DOUBTFUL), opened=day("2024-10-07"))))
    assert (result.law.state, result.findings[0].severity) == ("law_2023", "violation")


def test_a_tariff_is_not_older_than_the_acts_that_it_cites(run):
    links = Links(citations=(Citation(journal=Journal(year=2026, position=43)),))
    result = run(SINCE_2023, on=tariff(decision=Decision(undated=DOUBTFUL), links=links))
    assert (result.law.as_of.year, result.findings[0].severity) == (2026, "violation")


def test_a_tariff_that_started_years_ago_is_no_draft(run):
    result = run(SINCE_2023, on=tariff(decision=Decision(valid_from=day("2016-10-01"))))
    assert (result.law.as_of_origin, result.findings) == ("uncertain", ())


def test_a_changed_tariff_may_follow_the_law_of_its_change(run):
    changed = tariff(decision=Decision(date=day("2023-05-10"), changes=(Change(date=day("2024-03-01")),)))
    rules = by_law(lambda law: law.state != "law_2023"), by_law(lambda law: True), SINCE_2023
    results = [run(rule, on=changed) for rule in rules]
    assert [[each.severity for each in result.findings] for result in results] == [["review"], ["violation"], []]
    assert ("changed_under_later_law" in keys(results[2].notices), exit_code(results[2])) == (True, 0)


def test_an_unreadable_date_is_bounded_by_the_case_number(run):
    decision = Decision(undated=DOUBTFUL, case_number=Stated(value="OKA-4212-7(5)/2010/2033/II"))
    result = run(by_law(lambda law: law.state == "law_2008"), on=tariff(decision=decision))
    assert (result.law.state, result.findings[0].severity) == ("law_2008", "violation")
    assert "decision_date_unread" in keys(result.notices)


@pytest.mark.parametrize(
    ("known", "severities"),
    [
        ({}, ["review"]),
        ({"opened": day("2023-12-20")}, ["violation"]),
        ({"opened": day("2023-12-20", DOUBTFUL)}, ["review"]),
        ({"opened": day("2023-12-12")}, []),
        ({"filed": day("2024-01-08")}, ["violation"]),
        ({"case_number": Stated(value="OPO.4212.6.2024")}, ["violation"]),
        ({"case_number": Stated(value="OPO.4212.61.2023")}, ["review"]),
    ],
)
def test_an_unknown_start_of_proceedings_never_silently_selects_the_law(run, known, severities):
    result = run(SINCE_2023, on=tariff(decision=Decision(date=day("2024-03-14"), **known)))
    assert [finding.severity for finding in result.findings] == severities
    assert ("opened_in_doubt" in keys(result.notices)) == (severities == ["review"])


def test_an_id_survives_repagination_but_not_a_new_value(run):
    moved = PLACE.model_copy(update={"page": 9, "box": (1, 2, 3, 4), "quote": "trzy- krotność stawki"})
    breaches = Breach("wrong", PLACE, found=3), Breach("wrong", moved, Decimal("3.0")), Breach("wrong", PLACE, found=2)
    first, second, third = (run(saying(breach)).findings[0].id for breach in breaches)
    assert first == second != third


def test_twin_findings_get_different_ids(run):
    assert len({each.id for each in run(saying(Breach("wrong", PLACE), Breach("wrong", PLACE))).findings}) == 2


@pytest.mark.parametrize(("fail_on", "code"), [("violation", 0), ("warning", 1), ("note", 1), ("never", 0)])
def test_fail_on(run, fail_on, code):
    assert exit_code(run(saying(Breach("wrong"), severity="warning")), fail_on) == code


def test_a_finding_without_an_entry_is_still_worded(run):
    (finding,) = run(saying(Breach("wrong", PLACE, Decimal("2.5"), 6, basis=[BASIS]))).findings
    said = worded_finding(finding, "pl")
    assert said.message == "sample: jest 2,5, powinno być 6."
    assert said.legal_basis == "rozporządzenie taryfowe z 2018 r., § 42 ust. 1 (Dz.U. 2018 poz. 640)"


@pytest.mark.parametrize(
    ("places", "cited"),
    [
        (["§ 42 pkt 2", "§ 42 pkt 1", "§ 42 pkt 3", "§ 42 pkt 6", "§ 43"], "§ 42 pkt 1–3, 6, § 43"),
        (["§ 42 pkt 2", "§ 42", "§ 4 pkt 1 lit. a"], "§ 42, § 4 pkt 1 lit. a"),
    ],
)
def test_points_of_one_paragraph_are_cited_together(places, cited):
    assert citation([Provision(act="akt", place=place) for place in places], "pl") == f"akt, {cited}"


def test_an_entry_that_lacks_a_value_does_not_cost_the_report(monkeypatch):
    monkeypatch.setattr(
        engine, "all_rules", lambda reads="tariff": ([saying(Undetermined("not_read"))]) if reads == "tariff" else ()
    )
    with pytest.warns(WordingWarning):
        report = worded(Report(documents=(check_tariff(tariff()),)), "en")
    assert report.documents[0].outcomes[0].reason.message == "not_read"
