"""Deadlines for complaints and meter checks, and the suspension of supply."""

from collections.abc import Iterator

from extract.records.tariff import Tariff
from rules.law import Law
from rules.norms import Norm, days_norm
from rules.registry import rule
from rules.statutory.breaches import nothing_found, surest
from rules.statutory.holding import held_against, not_understood, nothing_stated, passes, raised, stated, verdicts_on
from rules.statutory.sizes import tariff_sizes
from rules.verdicts import Breach, Severity, Verdict

FROM_A_NOTICE = ("receipt", "request", "sending")
LAWFUL_GROUNDS = ("arrears", "illegal_use", "danger", "other_lawful_ground")


COMPLAINT = days_norm("complaint_days", "at_most", "request", "receipt", "event_end")
METER_CHECK = days_norm("meter_check_days", "at_most", "request", "receipt")
METER_LAB = days_norm("meter_lab_days", "at_most", "request", "receipt")
EXPERT_OPINION = days_norm("expert_opinion_days", "at_least", "result", "receipt", "request")
ARREARS = days_norm("arrears_days", "at_least", "due_date", "receipt")
WARNING = days_norm("warning_days", "at_least", "receipt", "request")
RESUMPTION = Norm("resumption", "resumption_without_delay", party="company", base=("promptly",), needs=("promptly",))


@rule("complaint-deadline", "violation", law=["complaint_days"])
def complaint_deadline(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from held_against(tariff, law, COMPLAINT, severity="review" if law.has("complaint_days_negotiable") else None)


@rule("meter-check-deadline", "violation", law=["meter_check_days", "meter_lab_days", "expert_opinion_days"])
def meter_check_deadline(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    # The earlier regulation set the deadline for one connection group only.
    severity: Severity | None = None if law.has("meter_lab_days") else "review"
    yield from held_against(tariff, law, METER_CHECK, METER_LAB, EXPERT_OPINION, severity=severity)


@rule("suspension-arrears", "violation", law=["arrears_days"])
def suspension_arrears(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """Days that run from a notice are the warning's."""
    periods = [
        each for each in stated(tariff, ARREARS.matter) if each.since not in FROM_A_NOTICE and each.mode != "must_not"
    ]
    verdicts = [*verdicts_on(tariff, law, ARREARS, periods), *not_understood(tariff, ARREARS.matter)]
    if capped := [each.source for each in periods if each.bound == "at_most"]:
        values = {"norm": "norm_arrears_days"}
        verdicts.append(
            Breach("bound", capped[0], basis=[law["arrears_days"].provision], values=values, severity="review")
        )
    grounds = [each for each in stated(tariff, "suspension") if each.cases.get("arrears") and each.mode != "must_not"]
    if (
        not verdicts
        and not stated(tariff, ARREARS.matter)
        and (bare := [each.source for each in grounds if each.whole or each.scope == "even"])
    ):
        verdicts.append(Breach("no_grace", bare[0], basis=[law["arrears_days"].provision], severity="review"))
    yield from verdicts or [nothing_stated(tariff, "suspension_grounds")]


@rule("suspension-warning", "violation", law=["warning_days", "warning_for_everyone", "warning_for_producers"])
def suspension_warning(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """Since 2013 only households, and from 2021 producers of heat and power, are sure of a warning."""
    is_for_all = law.has("warning_for_everyone")
    has_households = "small" in tariff_sizes(tariff, law)
    verdicts: list[Verdict] = []
    after_notice = [each for each in stated(tariff, ARREARS.matter) if each.since in FROM_A_NOTICE]
    for statement in (*stated(tariff, WARNING.matter), *after_notice):
        cases, is_for_some = statement.cases, bool(statement.customers.groups or statement.customers.capacity)
        if cases.get("household") is False and not is_for_all:
            continue
        is_owed = cases.get("producer") and law.has("warning_for_producers")
        is_owed = is_owed or is_for_all or (has_households and not is_for_some and not cases.get("producer"))
        verdicts += verdicts_on(tariff, law, WARNING, [statement], None if is_owed else "review")
    unwarned = [
        each.source
        for each in stated(tariff, "suspension")
        if each.mode != "must_not" and each.cases.get("arrears") and each.cases.get("notified") is False
    ]
    unwarned += [each.source for each in stated(tariff, "warning") if not each.cases.get("danger")]
    if is_for_all and not verdicts and not raised(tariff, "warning"):
        grounds = [
            each for each in stated(tariff, "suspension") if each.cases.get("arrears") and each.mode != "must_not"
        ]
        unwarned += [each.source for each in grounds if each.whole]
    if unwarned:
        source, also = surest(unwarned)
        basis = [law["warning_days"].provision]
        verdicts.append(Breach("suspension_without_warning", source, basis=basis, also=also, severity="review"))
    yield from verdicts or [nothing_found(tariff)]


@rule("suspension-grounds", "review", law=["suspension_grounds"])
def suspension_grounds(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    entry = law["suspension_grounds"]
    grounds = [each for each in stated(tariff, "suspension") if each.mode != "must_not" and each.cases]
    lawful = [each for each in grounds if any(each.cases.get(ground) for ground in LAWFUL_GROUNDS)]
    if others := [each.source for each in grounds if each not in lawful and each.cases.get("conditional")]:
        source, also = surest(others)
        yield Breach("other_suspension_ground", source, basis=[entry.provision], also=also)
    if swapped := [
        each.source for each in lawful if (each.party == "customer" and each.whole) or each.cases.get("other_party")
    ]:
        yield Breach("party", swapped[0], basis=[entry.provision], values={"norm": "norm_suspension_grounds"})
    yield from list(passes(lawful, entry)) or [nothing_stated(tariff, "suspension_grounds")]


@rule("supply-resumption", "violation", law=["resumption_without_delay"])
def supply_resumption(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """The act gives no number of days, so whether a stated one is "without delay" takes judgement."""
    statements = [each for each in stated(tariff, RESUMPTION.matter) if each.cases.get("cause_ceased") is not None]
    slow = [each for each in statements if each.amount and each.amount.value > 1]
    for amount in (each.amount for each in slow if each.amount):
        basis = [law["resumption_without_delay"].provision]
        yield Breach("slow", amount.source, amount.value, basis=basis, severity="review")
    prompt = [each for each in statements if each not in slow and each.cases["cause_ceased"]]
    yield from verdicts_on(tariff, law, RESUMPTION, prompt) or [nothing_found(tariff)]
