# The public names. taryfa/exports.py reads this file too, and imports each when it is first used.
from compliance.account.results import Account as Account
from compliance.account.results import Unexamined as Unexamined
from compliance.billing.results import Bill as Bill
from compliance.billing.results import Customer as Customer
from compliance.billing.results import Measure as Measure
from compliance.comparing.results import PeerReport as PeerReport
from compliance.diffing.results import Diff as Diff
from compliance.diffing.results import Volume as Volume
from compliance.intake.corrections import correct as correct
from compliance.intake.corrections import values_of as values_of
from compliance.results import DocumentResult as DocumentResult
from compliance.results import Finding as Finding
from compliance.results import Outcome as Outcome
from compliance.results import Report as Report
from compliance.results import Waiver as Waiver
from extract.errors import InputError as InputError
from extract.errors import TaryfaError as TaryfaError
from extract.errors import UsageError as UsageError
from extract.records.tariff import Tariff as Tariff
from reports.listings.rulebook import rulebook as rulebook
from reports.render import render as render
from reports.wording import explain as explain
from rules.law import Law as Law
from rules.registry import rule as rule
from rules.verdicts import Breach as Breach
from rules.verdicts import NotApplicable as NotApplicable
from rules.verdicts import Provision as Provision
from rules.verdicts import Satisfied as Satisfied
from rules.verdicts import Undetermined as Undetermined
from taryfa.api.bill import bill as bill
from taryfa.api.check import check as check
from taryfa.api.compare import compare as compare
from taryfa.api.diff import diff as diff
from taryfa.api.extract import extract as extract

__version__: str
