"""Defined terms, and the names given to the parties."""

import re
from collections.abc import Iterator

from extract import vocabulary
from extract.layout.body import Body, Section, as_passages
from extract.layout.passage import Passage
from extract.records.links import Definition, Party
from extract.subjects.party_names import namings

_TERM = re.compile(r"(?P<term>[^\W\d].{1,90}?)(?: ?[–—]| -|- | \||:| oznacza| to )")
_WORD_BEFORE = re.compile(r"(\S+) $")
_NAME_GOES_ON = re.compile(r" (?:nr |(?:we? (?!Taryf|Umow|Okres|Punk|Miejsc|Rok|Dob|Miesi))?[„\"]?[A-ZĄĆĘŁŃÓŚŹŻ])")
_PARTICIPLE = re.compile(r" \w+ąc(?:[aey]|ego|ej|ych)\b")
_CAPITALISED_RUN = re.compile(r"(?:[A-ZĄĆĘŁŃÓŚŹŻ]\w+ ){1,3}$")
LONGEST_SIGNATURE = 50
LONGEST_LABEL = 4
MOST_USES = 12


def read_definitions(body: Body) -> list[Definition]:
    cover = ((False, line) for line in as_passages(body.cover))
    clauses = (
        (in_glossary, line)
        for section in body.sections
        for in_glossary in [_is_glossary(section)]
        for line in section.passages
        if line is not section.title or _TERM.match(line.text)
    )
    return [
        Definition(term=term.strip(' „”"“'), source=line.source())
        for in_glossary, line in (*cover, *clauses)
        for term in dict.fromkeys(_terms(line, in_glossary))
    ]


def _is_glossary(section: Section) -> bool:
    announced = any(each.whole.has("links.glossary") for each in (section, section.parent) if each)
    return announced or section.is_under("topics.definitions")


def _terms(line: Passage, in_glossary: bool) -> Iterator[str]:
    opening = _TERM.match(line.text.lstrip('„"'))
    if opening and (in_glossary or (len(opening["term"].split()) <= 2 and line.kinds("links.parties"))):
        yield opening["term"]
    for naming in namings(line) if line.has("links.short_name") or line.kinds("links.parties") else ():
        if naming.announced or Passage(naming.term).kinds("links.parties"):
            yield naming.term


def read_parties(body: Body, definitions: list[Definition]) -> Iterator[Party]:
    terms = [Passage(definition.term) for definition in definitions]
    names = {concept: concept.rpartition(".")[2] for concept in vocabulary.concepts("links.parties")}
    known = [concept for concept in names if any(term.has(concept) for term in terms)]
    suppliers = [concept for concept in known if not Passage(names[concept]).has("links.customer")]
    for concept, name in names.items():
        defined = concept in known
        places = [
            (line, span)
            for section in body.sections
            if not defined and section.whole.has(concept)
            for line in section.passages
            if line is not section.title
            for span in line.find(concept)
        ]
        capitalised = [(line, span) for line, span in places if _is_name(line, span)]
        # A word that is also written small is a common noun, and only a sentence's start makes it large.
        common = any(line.text[span[0]].islower() and not _is_qualified(line, span) for line, span in places)
        supplier = not Passage(name).has("links.customer")
        uses = [
            (line, span)
            for line, span in capitalised
            if not _opens_sentence(line, span[0]) or (supplier and not common and not _is_narrowed(line, span))
        ]
        if defined or uses:
            sources = tuple(line.source(span) for line, span in uses[:MOST_USES])
            is_plain = any(
                not _opens_sentence(line, span[0]) and not (supplier and _has_two_parties(line, span, suppliers))
                for line, span in uses
            )
            yield Party(name=name, supplier=supplier, defined=defined, uses=sources, plainly_used=is_plain)


def _has_two_parties(line: Passage, span: tuple[int, int], suppliers: list[str]) -> bool:
    """A name in one sentence with the company's own may well be another company's."""
    before, after = line.part(0, span[0]).sentences[-1:], line.part(span[1]).sentences[:1]
    return any(words.has(concept) for words in (*before, *after) for concept in suppliers)


def _is_narrowed(line: Passage, span: tuple[int, int]) -> bool:
    following = Passage(line.text[span[1] : span[1] + 40])
    return following.has("links.narrowing") or bool(_PARTICIPLE.match(line.text, span[1]))


def _is_name(line: Passage, span: tuple[int, int]) -> bool:
    """Not a part of a company's or an office's name, of a signature, a column's label or a longer description."""
    if len(line.text) < LONGEST_SIGNATURE and line.has("links.signature"):
        return False
    if line.parts and any(cell.text.startswith(line.text[slice(*span)]) and _is_label(cell) for cell in line.parts):
        return False
    run = _CAPITALISED_RUN.search(line.text, max(0, span[0] - 60), span[0])
    if run and Passage(run[0]).has("links.office"):
        return False
    word = line.text[span[0] : span[1]]
    if not (word.istitle() or (word.isupper() and len(word) <= 3)) or _is_qualified(line, span):
        return False
    return not _NAME_GOES_ON.match(line.text, span[1]) or Passage(line.text[span[1] : span[1] + 20]).has(
        "links.not_a_company"
    )


def _is_label(cell: Passage) -> bool:
    return len(cell.text.split()) <= LONGEST_LABEL and not cell.text.endswith(".")


def _is_qualified(line: Passage, span: tuple[int, int]) -> bool:
    return Passage(line.text[span[1] : span[1] + 40]).has("links.qualifier") and line.text[span[1] : span[1] + 1] == " "


def _opens_sentence(line: Passage, start: int) -> bool:
    before = _WORD_BEFORE.search(line.text[max(0, start - 30) : start])
    return before is None or before[1].endswith((".", "|", ":", "?", "!"))
