"""Everything read from one document."""

from typing import Literal

from extract.records.base import Record, Stated
from extract.records.connection import ConnectionBand
from extract.records.credits import Credit, Wage
from extract.records.derogations import Derogation, Freeze
from extract.records.excerpts import Excerpt
from extract.records.fees import Fee
from extract.records.formulas import Formula
from extract.records.groups import Group
from extract.records.identity import Activity, Decision, DocumentKind, Gas, Reading
from extract.records.links import Links
from extract.records.outline import Clause, ContentsEntry
from extract.records.penalties import Penalty
from extract.records.price_correction import PriceCorrection
from extract.records.quality import CalorificValue, QualityLimit
from extract.records.rate_factors import RateFactor
from extract.records.rates import Rate, SideAmount
from extract.records.statements import Statement
from extract.records.terms import Terms
from extract.records.wording import Wording


class Tariff(Record):
    format_version: Literal[1] = 1
    file: str = ""
    """The name of the file that was read, without its folder."""
    sha256: str = ""
    kind: DocumentKind = "tariff"
    reading: Reading = Reading()

    operator: Stated[str] | None = None
    number: Stated[str] | None = None
    gases: tuple[Stated[Gas], ...] = ()
    activities: tuple[Stated[Activity], ...] = ()
    decision: Decision = Decision()

    groups: tuple[Group, ...] = ()
    rates: tuple[Rate, ...] = ()
    connection: tuple[ConnectionBand, ...] = ()
    fees: tuple[Fee, ...] = ()
    side_amounts: tuple[SideAmount, ...] = ()
    credits: tuple[Credit, ...] = ()
    wage: Wage | None = None
    penalties: tuple[Penalty, ...] = ()
    quality: tuple[QualityLimit, ...] = ()
    calorific_values: tuple[CalorificValue, ...] = ()
    derogations: tuple[Derogation, ...] = ()
    freeze: Freeze = Freeze()
    formulas: tuple[Formula, ...] = ()
    rate_factors: tuple[RateFactor, ...] = ()
    price_correction: PriceCorrection | None = None
    statements: tuple[Statement, ...] = ()
    terms: Terms = Terms()
    """A summary of the statements. A change to it holds over them."""
    links: Links = Links()

    contents: tuple[ContentsEntry, ...] = ()
    clauses: tuple[Clause, ...] = ()
    excerpts: tuple[Excerpt, ...] = ()
    wording: Wording | None = None

    def covers(self, *activities: Activity) -> bool:
        return any(stated.value in activities for stated in self.activities)

    def was_read(self, subject: str | None = None) -> bool:
        """Whether something missing from the records, in this subject, is missing from the document too."""
        is_whole = not self.reading.unread_pages and not self.reading.unread_parts
        return is_whole and all(gap.subject != subject for gap in self.reading.unread)
