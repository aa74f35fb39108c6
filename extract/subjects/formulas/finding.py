"""Where the formulas stand, and which legend belongs to which."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from extract.layout.body import Body, Section
from extract.layout.passage import Passage, joined
from extract.polish.numbers import figures
from extract.subjects.formulas.legends import LegendEntry, continued, entries_in, is_fragment
from extract.subjects.formulas.parser import SYMBOL, key_of, parse
from extract.subjects.labels.group_names import mentions

_EQUATION = re.compile(rf"(?<![^ (|:])(?P<result>[A-Z] [a-z]{{1,3}}|{SYMBOL})(?: ?\[[^\]]{{1,12}}\])? ?=")
_SYMBOL = re.compile(SYMBOL)
_SHORT_TERM = re.compile(rf"{SYMBOL} [-–—|] ")
_TORN_SCRIPT = re.compile(r"(?<=[a-z]{3} )_\{")
_LOOSE_PIECE = re.compile(r"(?!\(\d+\)$|.*[^\W\dA-Z]{3}|.*[\[|]|.* [-–] ).{1,20}")
_OPERATOR = re.compile(r"[+*∗·⋅∙•×/]")
_BROKEN_OFF = re.compile(r"[=+*∗·⋅∙×(]$")
_GOES_ON = re.compile(r"[+*∗·⋅∙×/]|\d{1,4}$")
_NOT_A_START = re.compile(r"(?:[\d=+*∗·⋅∙×/<>≤≥] ?)$")
_LABEL = re.compile(r"\(\d{1,2}\)")
REACH = 400
"""No formula is longer than this, in characters."""


@dataclass(eq=False)
class Legend:
    entries: list[LegendEntry] = field(default_factory=list)
    damaged: bool = False
    """Some of its lines could not be made out."""


@dataclass(eq=False)
class FormulaText:
    """A formula as it stands in the text."""

    section: Section
    passage: Passage
    lead: Passage
    """The words that introduce it."""
    result: str = ""
    """Empty where a formula is announced and none can be seen, as when it is a picture."""
    start: int = 0
    right_side: int = 0
    legend: Legend = field(default_factory=Legend)
    wrecked: bool = False
    """Loose pieces of it follow, such as a denominator on a line of its own."""
    scope: Passage | None = None
    """The part of its lead that names its own groups, where the rest may name others'."""


def find_formulas(body: Body) -> tuple[list[FormulaText], list[LegendEntry]]:
    """The formulas, and all explanations of symbols, in the order of the document."""
    used = {
        key_of(name)
        for section in body.sections
        for passage in section.passages
        for match in _equations(passage)
        for name in (match["result"], *parse(passage.text, match.end()).symbols)
    }
    walk = _Walk(used)
    for section in body.sections:
        walk.enter(section)
    return walk.places, [entry for legend in walk.legends for entry in legend.entries]


def _equations(passage: Passage) -> Iterator[re.Match[str]]:
    """Not `k = 1`, which only gives a value."""
    text = passage.text
    for match in _EQUATION.finditer(text) if "=" in text else ():
        if _NOT_A_START.search(text[max(0, match.start() - 2) : match.start()]):
            continue
        right = parse(text[match.end() : match.end() + REACH])
        computes = len(right.symbols) > 1 or _OPERATOR.search(text, match.end(), match.end() + right.end)
        valued = any(figure.span[0] <= 1 and figure.unit for figure in figures(text[match.end() : match.end() + 40]))
        if right.symbols and computes and not valued:
            yield match


def _one_formula_each(passage: Passage) -> list[Passage]:
    """Cut before each further formula, or before its sentence, so that each keeps its own words and legend."""
    starts = [match.start() for match in _equations(passage)]
    cuts = [passage.text.rfind(". ", before, start) + 1 or start for before, start in pairwise(starts)]
    return [passage.part(start, end) for start, end in pairwise([0, *cuts, len(passage.text)])] if cuts else [passage]


class _Walk:
    def __init__(self, used: Container[str]) -> None:
        self.used = used
        self.places: list[FormulaText] = []
        self.legends: list[Legend] = []
        self.waiting: list[FormulaText] = []
        """Formulas that no legend has followed yet."""
        self.open: Legend | None = None

    def enter(self, section: Section) -> None:
        outer = section.parent.paragraphs[-1:] if section.parent else []
        if not outer or not outer[0].text.endswith(":"):
            self.open = None
        lead = outer[0] if outer and outer[0].text.endswith(":") else Passage("")
        announced = None
        for passage in (part for whole in _healed(section.passages) for part in _one_formula_each(whole)):
            equation = next(_equations(passage), None)
            if not equation and self.waiting and self.waiting[-1].section is section and _is_loose_piece(passage):
                self.waiting[-1].wrecked = True
            if announced and not equation and _is_stray(passage):
                self._add(FormulaText(section, announced, announced))
            announced = passage if not equation and _announces(passage) else None
            if equation:
                self._add(place := _place(section, passage, lead, equation))
                self._explain(section, passage, parse(passage.text, equation.end(), self.used).end + 1)
                lead = passage.part(0, place.start) if place.start > 3 else lead
            elif not self._explain(section, passage, 0) and not passage.has("formulas.legend_opening"):
                lead = passage

    def _add(self, place: FormulaText) -> None:
        last = self.waiting[-1] if self.waiting else None
        if last and not last.result and last.section is place.section and last.lead.has("formulas.several"):
            # The announcement was of a list, and here is its first formula.
            self.places.remove(self.waiting.pop())
        self.places.append(place)
        self.waiting.append(place)
        self.open = None

    def _explain(self, section: Section, passage: Passage, start: int) -> bool:
        """Whether the passage is part of a legend."""
        near = self.open or (self.waiting and self.waiting[-1].section is section)
        if not near and not (_SHORT_TERM.match(passage.text) or section.whole.has("formulas.legend_opening")):
            return False
        entries = entries_in(passage, self.used, start)
        if not near and not any(entry.key in self.used and entry.symbol.role for entry in entries):
            return False
        if not entries and self.open and self.open.entries:
            if is_fragment(passage):
                self.open.damaged = True
                return True
            if longer := continued(self.open.entries[-1], passage):
                self.open.entries[-1] = longer
                return True
        if not entries:
            return False
        if self.open is None:
            self.open = self._begin_legend(section)
        self.open.entries += entries
        self.open.damaged |= bool(_TORN_SCRIPT.search(passage.text))
        return True

    def _begin_legend(self, section: Section) -> Legend:
        """A legend in a clause without formulas serves those of the clauses before it."""
        legend = Legend()
        own = [place for place in self.waiting if place.section is section]
        for place in own or [place for place in self.waiting if place.section.chapter is section.chapter]:
            place.legend = legend
        self.waiting = []
        self.legends.append(legend)
        return legend


def _place(section: Section, passage: Passage, lead: Passage, match: re.Match[str]) -> FormulaText:
    before = passage.part(0, match.start())
    if len(before.text) > 3 and "=" not in before.text:
        lead = before
    lead = lead.sentences[-1] if not _leans_back(lead) else lead
    after = passage.text[parse(passage.text, match.end()).end :][:REACH]
    if Passage(after).has("formulas.scope_after"):
        lead = joined([lead, Passage(after)])
    own = _up_to_label(lead, after)
    if outer := lead.lead:
        lead = joined([outer.sentences[-1], lead], place=lead)
    scope = own if mentions(own.text) else None
    return FormulaText(section, passage, lead, match["result"], match.start(), match.end(), scope=scope)


def _up_to_label(lead: Passage, after: str) -> Passage:
    """Of "in group A formula (1) applies, and in group B formula (2)", the words for the one that has this number."""
    label = _LABEL.match(after.strip())
    labels = list(_LABEL.finditer(lead.text)) if label else []
    for start, each in zip([0, *(each.end() for each in labels)], labels, strict=False):
        if label and each[0] == label[0]:
            return lead.part(start, each.end())
    return lead


def _leans_back(lead: Passage) -> bool:
    """ "For them the charge is:" takes its customers from the sentence before."""
    return lead.sentences[-1].has("formulas.refers_back")


def _announces(passage: Passage) -> bool:
    return (
        passage.has("formulas.formula")
        and Passage(passage.text[-24:]).has("formulas.formula")
        and len(passage.text) > 24
        and not passage.has("formulas.legend_opening")
    )


def _is_stray(passage: Passage) -> bool:
    """What follows the announcement is the legend, or the wreck of the formula."""
    words = [name for name in _SYMBOL.findall(passage.text[:REACH]) if len(name) > 4 and name.islower()]
    return passage.has("formulas.legend_opening") or not words


def _is_loose_piece(passage: Passage) -> bool:
    return bool(_LOOSE_PIECE.fullmatch(passage.text)) and not passage.has("formulas.legend_opening")


def _healed(passages: list[Passage]) -> Iterator[Passage]:
    """Join a formula that runs over two lines."""
    held: Passage | None = None
    for passage in passages:
        if held and "=" in held.text[-REACH:] and (_BROKEN_OFF.search(held.text[-1:]) or _GOES_ON.match(passage.text)):
            passage = joined([held, passage])
        elif held:
            yield held
        held = passage
    if held:
        yield held
