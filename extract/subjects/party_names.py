"""The short names that a tariff introduces, and those of them by which it calls its company and its customer."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from extract.layout.body import Body, as_passages
from extract.layout.passage import Passage
from extract.polish.declension import forms_of
from extract.polish.text import fold
from extract.records.statements import Side
from extract.subjects.identity import LEGAL_FORM, read_operator

LONGEST_DESCRIPTION = 200
HEAD = 40
"""How far into a description its first noun may stand."""
_NAME = r"[A-ZĆŁŚŹŻ][^\W\d_]{2,20}"
_INSTRUMENTAL = rf"{_NAME}(?:(?<=[ey]m)|(?<=ą)|(?<=mi))"
_CAPITALISED = re.compile(rf"\b{_NAME}\b")
_WITHIN_SENTENCE = re.compile(rf"[a-ząćęłńóśźż,] ({_NAME})\b")
_AFTER_LEAD = re.compile(
    r"[ :,–-]{0,4}(?:(?:jako|także|również|też|w skrócie|w [Tt]aryfie|w treści) ){0,3}"
    r"((?:[^.,;)”]|”(?= lub | albo )){2,60})"
)
_SET_OFF = re.compile(
    rf"[„\"“»']({_NAME})[”\"“«'](?! [Ss][p.A])|\((?:[^():]{{1,30}}: )?({_NAME})\)"
    rf"| (?:jest|są|staje się|zostaje) ({_INSTRUMENTAL})\b"
)
_NAMED_FIRST = re.compile(
    rf"(?:^|[,;] (?:a |zaś )?)(?:[Pp]rzez |[Zz]a |[Pp]od \w+ |[^.,;]{{0,40}}mowa o )?[„\"]?(?:"
    rf"({_NAME})[”\"]?,?(?: ?[–—]| -| \||:| (?:to|oznacza|czyli|(?:należy )?(?:przez to )?rozumie.?|u\w+ się)\b)"
    rf"|({_INSTRUMENTAL})[”\"]?(?:,? [^\s,]+){{0,5}}?,? (?:jest|są|staje|zostaje|nazywa\w*|określa\w*)\b)"
)
_IN_APPOSITION = re.compile(
    rf"[^.;:]{{0,120}}?(?:\b(?:jako|czyli|nazw[ąęy]|będąc\w+|roli|charakterze|to)|tj\.| [-–—]) ({_NAME})"
)
_BEFORE_COMPANY = re.compile(rf"({_NAME}),? (?:czyli|tj\.|to jest|to|którym jest|którą jest|[-–—]) [^,;:]*$")


class Naming(NamedTuple):
    term: str
    meaning: str
    """The words that say what it stands for."""
    term_first: bool = False
    announced: bool = False
    """Words like "dalej" say that it is a name."""


class PartyName(NamedTuple):
    name: str
    """In the nominative."""
    side: Side


def party_names(body: Body) -> dict[str, PartyName]:
    """By each form that the tariff uses, as it is printed. Other companies and things with short names are left out."""
    lines = [*as_passages(body.cover), *(line for section in body.sections for line in section.passages)]
    text = "\n".join(line.text for line in lines)
    used, proper = set(_CAPITALISED.findall(text)), set(_WITHIN_SENTENCE.findall(text))
    operator = read_operator(body)
    company = [fold(word)[:-2] for word in _CAPITALISED.findall(LEGAL_FORM.sub("", operator.value))] if operator else []
    names: dict[str, PartyName] = {}
    for naming in (naming for line in lines for naming in namings(line)):
        for word in _names_in(naming.term):
            if word not in names and (side := _side(word, naming, company)):
                forms = forms_of(word, used)
                # Any word is capitalised where it opens a sentence.
                if not naming.term_first or not proper.isdisjoint(forms):
                    names |= dict.fromkeys(forms, PartyName(forms[0], side))
    return names


def namings(line: Passage) -> Iterator[Naming]:
    """Every place where a word may be given as a name, whatever it turns out to name."""
    for sentence in line.sentences:
        text = sentence.text
        after_leads = (_AFTER_LEAD.match(text, end) for _, end in sentence.find("links.short_name"))
        companies = list(LEGAL_FORM.finditer(text))
        appositions = (_IN_APPOSITION.match(text, form.end()) for form in companies)
        for found in filter(None, (*after_leads, *_SET_OFF.finditer(text), *appositions)):
            start, end = found.span(found.lastindex or 0)
            meaning = text[max(0, start - LONGEST_DESCRIPTION) : start]
            yield Naming(text[start:end], meaning, announced=found.re is _AFTER_LEAD)
        openers = (_BEFORE_COMPANY.search(text, max(0, form.start() - 90), form.start()) for form in companies)
        for found in filter(None, (*_NAMED_FIRST.finditer(text), *openers)):
            start, end = found.span(found.lastindex or 0)
            yield Naming(text[start:end], text[end : end + LONGEST_DESCRIPTION], term_first=True)


def _names_in(term: str) -> Iterator[str]:
    for choice in re.split(" lub | albo ", term):
        yield from [word for word in _CAPITALISED.findall(choice) if not Passage(word).has("links.thing")][:1]


def _side(word: str, naming: Naming, company: list[str]) -> Side | None:
    """A name stands for whoever is spoken of nearest to it."""
    name, meaning = Passage(word), Passage(naming.meaning)
    if name.has("links.customer"):
        return "customer"
    is_supplier, is_ours = (
        name.has("links.supplier"),
        2 * sum(stem in meaning.folded for stem in company) > len(company),
    )
    places: dict[int, Side | None] = {form.start(): "company" for form in LEGAL_FORM.finditer(meaning.text) if is_ours}
    if not is_supplier and not word.isupper():
        served = [start for start, _ in meaning.find("links.somebody_served")]
        places |= {start: "customer" for start in served if start < HEAD or not naming.term_first}
    if not places:
        return None
    nearest = min(places) if naming.term_first else max(places)
    is_parted = not naming.term_first and not is_supplier and meaning.part(nearest).has("links.thing")
    return None if places[nearest] == "company" and is_parted else places[nearest]
