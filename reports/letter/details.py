"""What a letter needs besides the findings. Whatever is left empty stands in brackets, to be filled in."""

import datetime
from typing import Literal

from extract.records.base import Record

Purpose = Literal["explanations", "defects", "information", "notice", "change"]
"""Explanations, formal defects, information and books, notice before deciding, or a change to an approved tariff."""

FEWEST_DAYS_FOR_DEFECTS = 7
"""Art. 64 § 2 of the Code of Administrative Procedure."""


class Office(Record):
    version: Literal[1] = 1
    name: str = ""
    address: str = ""
    town: str = ""
    post: str = ""
    """The signer's."""
    signer: str = ""
    privacy: str = ""
    """The information that art. 13 of the GDPR requires."""


class Particulars(Record):
    """What differs from one letter to the next."""

    purpose: Purpose = "explanations"
    case_number: str = ""
    date: datetime.date | None = None
    addressee: str = ""
    address: str = ""
    days: int | None = None
    basis: str = ""
    demand: str = ""
    instruction: str = ""
    """These three replace the purpose's own wording."""
    no_appeal: bool = False
    """Say that no appeal lies against the letter."""
    privacy_given: bool = False
    """The operator already has the information on personal data."""


class LetterDetails(Record):
    office: Office = Office()
    particulars: Particulars = Particulars()
    earlier: Particulars | None = None
    """Those of the letter on the draft before this one."""
