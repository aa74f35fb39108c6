"""Provisions as a lawyer cites them: § 42 ust. 1 rozporządzenia taryfowego, with the act named in full once."""

import datetime
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from extract.collecting import grouped
from reports.catalogue import catalogue
from reports.locale import NO_BREAK
from reports.wording import joined_places
from rules.fixes.wording import cited_in_full, written_journal
from rules.law import Act, law_for
from rules.law.entries import AS_AMENDED
from rules.verdicts import Provision


class Abbreviation(NamedTuple):
    name: str
    act: str
    """Its title and its journal."""


class Citations:
    def __init__(self, names: Mapping[str, Mapping[str, str]], acts: Iterable[str], day: datetime.date) -> None:
        """`names` is the template's `act_names`. Of `acts` that share a short name, the newest has it."""
        self._names, self._day, self._law = names, day, law_for(day)
        self._acts = self._law.acts
        known = [key for key in dict.fromkeys(acts) if key in self._acts and key in names]
        holders = {names[key]["short"]: key for key in sorted(known, key=lambda key: self._acts[key].since)}
        self._abbreviated = [key for key in known if key in holders.values()]

    @property
    def abbreviations(self) -> list[Abbreviation]:
        return [Abbreviation(self._names[key]["short"], self._in_full(key)) for key in self._abbreviated]

    def cite(self, provisions: Sequence[Provision]) -> str:
        return " oraz ".join(map(self._cite_one_act, grouped(provisions, lambda each: each.act).values()))

    def _cite_one_act(self, provisions: list[Provision]) -> str:
        key, places = provisions[0].act, joined_places([each.place for each in provisions if each.place])
        if key in self._abbreviated:
            act = self._names[key]["of_short" if places else "short"]
        else:
            act = self._in_full(key, provisions[0].journal, genitive=bool(places))
        return f"{places} {act}".strip()

    def _in_full(self, key: str, journal: str = "", *, genitive: bool = False) -> str:
        if act := self._acts.get(key):
            cited = cited_in_full(act, self._journal(act), self._law, genitive=genitive)
            return cited.replace(" r. ", f"{NO_BREAK}r. ", 1)
        name = catalogue("pl").name(key)
        return f"{name} ({written_journal(journal)})" if journal else name

    def _journal(self, act: Act) -> str:
        """The newest consolidated text, as amended if an amendment is younger than it."""
        text = act.text_on(self._day)
        since = text.known_from if text else act.signed
        amendments = (each for each in self._acts.values() if each.amends == act.key)
        amended = act.often_amended or any(since < each.since <= self._day for each in amendments)
        return (text.journal if text else act.journal) + (AS_AMENDED if amended else "")
