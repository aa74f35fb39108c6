"""The page of the values in force, with the table of credits due."""

from collections.abc import Iterator
from decimal import Decimal
from typing import ClassVar

from compliance.in_force import CreditDue, LawInForce, ValueInForce
from extract.collecting import gathered
from reports import locale
from reports.catalogue.lookup import entry
from reports.plain import capitalised
from reports.views.base import HeadFact
from reports.views.findings import citations
from reports.views.page import Block, Callout, PageView, ShownPage, ShownSection, ShownTable, ShownText
from rules.verdicts import Provision


class LawView(PageView):
    formats = (*PageView.formats, "docx")
    writers: ClassVar[dict[str, str]] = {"docx": "word_page:write"}
    record: LawInForce

    def page(self) -> ShownPage:
        result, gaps = self.record, [gap.message for gap in self.record.gaps]
        notices = [*(each.message for each in result.notices), result.law.description]
        acts = [ShownText(citation, "item") for citation in result.citations]
        sections = [
            ShownSection(self._say("credits"), list(self._credits())),
            *self._values(),
            ShownSection(self._say("acts"), acts),
        ]
        return ShownPage(
            eyebrow=self._say("title"),
            title=locale.date(result.law.as_of, self.lang),
            facts=[HeadFact(self._say("state"), self.words.name(result.law.state))] if result.law.state else [],
            tone="incomplete" if gaps else "note",
            headline=self._say("partly" if gaps else "headline", wage=result.wage),
            callouts=[Callout("incomplete", self._say("gaps"), gaps), Callout("note", self._say("notices"), notices)],
            sections=sections,
            footer=[self.words.say("peers.made_by", version=result.program_version)],
        )

    def _say(self, key: str, **values: object) -> str:
        return self.words.say(f"in_force.{key}", **values)

    def _credits(self) -> Iterator[Block]:
        """The table has a tariff's own columns alone, so that it can be pasted. Who owes what stands under it."""
        credits, wage = self.record.credits, self.record.wage
        if not wage or not credits:
            return
        notice = wage.notice.journal if wage.notice else ""
        told = self._say("wage", year=wage.year, series=wage.series, amount=wage.amount, notice=notice)
        yield ShownText(told, "plain")
        header = [self._say(key) for key in ("number", "failure", "share", "amount")]
        rows = [[f"{number}.", *self._credit(credit)] for number, credit in enumerate(credits, 1)]
        yield ShownTable(header, rows, numbers=[0, 2, 3])
        yield ShownText(self._say("basis", basis=self._cited(*(credit.provision for credit in credits))))
        owed = gathered((name, str(number)) for number, each in enumerate(credits, 1) for name in each.activities)
        for activity, numbers in () if self.record.activity else owed.items():
            yield ShownText(self._say("owed", activity=capitalised(self.words.name(activity)), numbers=numbers))

    def _credit(self, credit: CreditDue) -> list[str]:
        label = capitalised(credit.failure if self.lang == "pl" else self.words.name(credit.kind))
        return [label, f"1/{credit.divisor}", locale.number(credit.amount, self.lang) if credit.amount else "—"]

    def _values(self) -> Iterator[ShownSection]:
        """Those that the catalogue lists, in its order. The JSON has all of them."""
        values = {each.parameter: each for each in self.record.values}
        header = [self._say(key) for key in ("subject", "value", "provision")]
        for topic, lines in entry("in_force.values").items():
            rows = [
                [line[self.lang], self._value(value, line.get("unit", "")), self._cited(value.provision, short=True)]
                for parameter, line in lines.items()
                if (value := values.get(parameter))
            ]
            yield ShownSection(self._say(f"topics.{topic}"), [ShownTable(header, rows)] if rows else [])

    def _value(self, value: ValueInForce, unit: str) -> str:
        if not isinstance(value.value, Decimal):
            return self.words.name(value.value).replace("*", "·")
        if self.words.has(f"in_force.units.{unit}"):
            return self._say(f"units.{unit}", count=value.value)
        return locale.amount(value.value, unit, self.lang)

    def _cited(self, *provisions: Provision, short: bool = False) -> str:
        """Short is without the journal, which stands in the list of acts."""
        cited = [each.model_copy(update={"journal": ""}) if short else each for each in provisions]
        return "; ".join(each.text for each in citations(cited, self.words))
