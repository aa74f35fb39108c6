"""References between clauses, each with what it expects and how well its target fits."""

import re
from collections.abc import Iterator

from extract.layout.body import Body, Section
from extract.layout.passage import Passage
from extract.records.links import Proviso, Reference
from extract.subjects.links.clues import Concordance
from extract.subjects.links.fit import Fit
from extract.subjects.links.mentions import Mention
from extract.subjects.links.pointers import Level, Pointer, pointers
from extract.subjects.links.targets import ClauseIndex, Target

_NEW_SENTENCE = re.compile(r"[.;] \S+ \S")
_SOMEBODYS_TARIFF = re.compile(r" [Tt]aryfy (?:[„A-ZŁŚŻ]|nr |dystrybucyjn|przesyłow|operatora|dla )")


def read_references(body: Body) -> Iterator[Reference]:
    outline, words = ClauseIndex(body), Concordance(body)
    for section in body.sections:
        for passage in section.passages if section.number else ():
            cited: list[Target] | None = []
            for pointer in pointers(passage):
                # A bare letter after a place in an act is in that act.
                if _points_outside(pointer, passage, outline) or (cited is None and not pointer.path):
                    cited = None
                    continue
                if pointer.path:
                    targets = cited = outline.reached(pointer, section)
                else:
                    targets = outline.lettered(pointer.letter, section, cited or [])
                if reference := _reference(Fit(Mention(pointer, passage), section, outline, words), targets):
                    yield reference


def read_provisos(body: Body) -> Iterator[Proviso]:
    followed = {section.parent for section in body.sections}
    for section in body.sections:
        whole = section.whole
        if "zdani" not in whole.folded:
            continue
        for start, end in whole.find("links.next_sentence"):
            goes_on = len(whole.text[end:].split(maxsplit=4)) > 4 and _NEW_SENTENCE.search(whole.text, end)
            if not _names_a_clause(whole, (start, end)):
                found = bool(goes_on) or section in followed or ":" in whole.text[end:]
                yield Proviso(direction="next", sentence_found=found, source=whole.source((start, end)))
        for start, end in whole.find("links.previous_sentence"):
            if not _names_a_clause(whole, (start, end)):
                found = bool(_NEW_SENTENCE.search(whole.text, 0, end))
                yield Proviso(direction="previous", sentence_found=found, source=whole.source((start, end)))


def _names_a_clause(whole: Passage, span: tuple[int, int]) -> bool:
    """ "The second sentence of pkt 4.2" is in another clause."""
    return any(pointers(Passage(whole.text[max(0, span[0] - 20) : span[1] + 16])))


def _points_outside(pointer: Pointer, passage: Passage, outline: ClauseIndex) -> bool:
    if Level.ARTICLE in pointer.labels or (Level.PARAGRAPH in pointer.labels and not outline.has_paragraphs):
        return True
    after = Passage(passage.text[pointer.span[1] : pointer.span[1] + 48].partition(",")[0])
    before = Passage(" ".join(passage.text[max(0, pointer.span[0] - 40) : pointer.span[0]].split()[-3:]))
    ends_sentence = passage.text[pointer.span[1] - 1] == "." and after.text[1:2].isupper() and after.text[1:3].istitle()
    return (after.has("links.other_document") and not (ends_sentence and pointer.dotted)) or before.has(
        "links.in_other_document"
    )


def _reference(fit: Fit, targets: list[Target]) -> Reference | None:
    mention, pointer = fit.mention, fit.mention.pointer
    if not targets and _may_point_elsewhere(mention, fit.origin):
        return None
    faults = {target: fit.faults(target) for target in targets}
    best = min(targets, key=faults.__getitem__, default=None)
    return Reference(
        text=pointer.text,
        target=best.section.number if best else None,
        item=best.item if best else pointer.letter,
        item_found=best.item_found if best else None,
        expects=mention.expects,
        expected_found=best.holds(mention.expects) if best and mention.expects else None,
        likeness=fit.likeness(best) if best and faults[best][-1] else "related",
        likely=None if best and not any(faults[best][1:]) else fit.likely(best),
        source=mention.passage.source(pointer.span, certain=bool(best) or not fit.outline.may_hide(pointer.path)),
    )


def _may_point_elsewhere(mention: Mention, origin: Section) -> bool:
    """A plain number that is no clause may be a row of a table, or a place in an act named nearby."""
    pointer = mention.pointer
    if _SOMEBODYS_TARIFF.match(mention.passage.text, pointer.span[1]):
        return True
    plain = not pointer.dotted and Level.CHAPTER not in pointer.labels
    return plain and (mention.sentence.has("links.act_nearby") or " | " in origin.whole.text)
