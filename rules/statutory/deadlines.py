"""Deadlines for complaints and meter checks, and the suspension of supply."""

import operator
from collections.abc import Iterator

from extract.records.tariff import Tariff
from rules.law import Law
from rules.registry import rule
from rules.statutory.breaches import figure_breaches, judged_figure, nothing_found, objections, unclear
from rules.statutory.sizes import tariff_sizes
from rules.verdicts import Verdict


@rule("complaint-deadline", "violation", law=["complaint_days"])
def complaint_deadline(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if "complaint_days" not in tariff.terms.figures:
        yield nothing_found(tariff)
    yield from unclear(tariff, "complaint_days")
    negotiable = law.has("complaint_days_negotiable")
    yield from figure_breaches(tariff, law, "complaint_days", operator.gt, "review" if negotiable else None)


@rule("meter-check-deadline", "violation", law=["meter_check_days", "meter_lab_days", "expert_opinion_days"])
def meter_check_deadline(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if not tariff.terms.figures.keys() & {"meter_check_days", "meter_lab_days", "expert_opinion_days"}:
        yield nothing_found(tariff)
    # The earlier regulation set the deadline for one connection group only.
    partial = not law.has("meter_lab_days")
    yield from figure_breaches(tariff, law, "meter_check_days", operator.gt, "review" if partial else None)
    yield from figure_breaches(tariff, law, "meter_lab_days", operator.gt)
    yield from figure_breaches(tariff, law, "expert_opinion_days", operator.lt)


@rule("suspension-arrears", "violation", law=["arrears_days"])
def suspension_arrears(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from judged_figure(tariff, law, "arrears_days", operator.lt, "suspension_grounds")


@rule("suspension-warning", "violation", law=["warning_days", "warning_for_everyone"])
def suspension_warning(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """Since 2013 only households are sure of a warning, so a tariff with no small customers may give none."""
    is_owed = "small" in tariff_sizes(tariff, law) or law.has("warning_for_everyone")
    denials = objections(tariff, law, "suspension_without_warning", "warning_days", "review")
    if not denials and "warning_days" not in tariff.terms.figures:
        yield nothing_found(tariff)
    yield from denials
    yield from figure_breaches(tariff, law, "warning_days", operator.lt, None if is_owed else "review")


@rule("suspension-grounds", "review", law=["suspension_grounds"])
def suspension_grounds(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if "suspension_grounds" not in tariff.terms.mentions:
        yield nothing_found(tariff)
    yield from objections(tariff, law, "other_suspension_ground", "suspension_grounds")
