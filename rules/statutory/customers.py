"""What a customer is owed on changing seller, on ordering a prepayment meter, and with each invoice."""

from collections.abc import Iterator

from extract.records.tariff import Tariff
from rules.law import Law
from rules.norms import Norm
from rules.registry import rule
from rules.statutory.holding import held_against
from rules.verdicts import Verdict

SWITCHING = Norm("switching_days", "switching_days", None, amount="at_most")
FINAL_BILL = Norm("final_bill_days", "final_bill_days", None, amount="at_most")
PREPAID_METER = Norm("prepaid_meter_days", "prepaid_meter_days", None, amount="at_most")
HISTORY = Norm("billing_history", "billing_history_years", "must_not")
INVOICE = Norm("invoice_content", "invoice_content")
CONDITIONAL = Norm("conditional_rate", "conditional_as_interruptible", None, base=("as_interruptible",))


@rule("switching-deadline", "violation", law=["switching_days", "final_bill_days"])
def switching_deadline(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from held_against(tariff, law, SWITCHING, FINAL_BILL)


@rule("prepaid-meter-deadline", "review", law=["prepaid_meter_days"], activities=["distribution"])
def prepaid_meter_deadline(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """The act sets the deadline for households only."""
    yield from held_against(tariff, law, PREPAID_METER)


@rule("billing-information", "review", law=["invoice_content", "billing_history_years"])
def billing_information(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """What an invoice must give depends on the kind of customer and of bill."""
    yield from held_against(tariff, law, INVOICE, HISTORY)


@rule("conditional-service-rate", "violation", law=["conditional_as_interruptible"], activities=["transmission"])
def conditional_service_rate(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from held_against(tariff, law, CONDITIONAL)
