"""Checks Polish gas tariffs against the law in force and against each other.

Only the names here are public. Each is imported when first used, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from compliance.version import VERSION

if TYPE_CHECKING:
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
    from rules.verdicts import Undetermined as Undetermined
    from taryfa.api import check as check
    from taryfa.api import extract as extract
    from taryfa.comparing import bill as bill
    from taryfa.comparing import compare as compare
    from taryfa.comparing import diff as diff

_EXPORTS = {
    "compliance.intake.corrections": ("correct", "values_of"),
    "compliance.results": ("DocumentResult", "Finding", "Outcome", "Report", "Waiver"),
    "extract.errors": ("InputError", "TaryfaError", "UsageError"),
    "extract.records.tariff": ("Tariff",),
    "reports.render": ("render",),
    "reports.listings.rulebook": ("rulebook",),
    "reports.wording": ("explain",),
    "rules.law": ("Law",),
    "rules.registry": ("rule",),
    "rules.verdicts": ("Breach", "NotApplicable", "Provision", "Undetermined"),
    "taryfa.api": ("check", "extract"),
    "compliance.billing.results": ("Bill", "Customer", "Measure"),
    "compliance.comparing.results": ("PeerReport",),
    "compliance.diffing.results": ("Diff", "Volume"),
    "taryfa.comparing": ("bill", "compare", "diff"),
}
_HOMES = {name: module for module, names in _EXPORTS.items() for name in names}

__version__ = VERSION

if not TYPE_CHECKING:
    __all__ = sorted(_HOMES)

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module 'taryfa' has no attribute {name!r}")
        return getattr(import_module(_HOMES[name]), name)

    def __dir__():
        return [*__all__, "__version__"]
