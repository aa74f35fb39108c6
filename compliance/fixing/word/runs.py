"""Cutting, making and marking runs, and putting comments on them."""

import re
from collections.abc import Sequence
from copy import deepcopy
from typing import NamedTuple

from lxml import etree

from compliance.fixing.word.file import AUTHOR, WordFile
from compliance.fixing.word.locating import Stretch
from compliance.fixing.word.text import TEXTS, RunCharacter
from extract.readers.word.package import Element, M, W
from rules.edits import NoSafeFix

SUBSCRIPT = re.compile(r"_\{([^{}]*)\}")
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_REVISIONS = "ins del moveFrom moveTo cellIns cellDel cellMerge"
_REFORMATTINGS = "rPrChange pPrChange trPrChange tcPrChange numberingChange"
_HISTORY = tuple(W + name for name in f"{_REVISIONS} {_REFORMATTINGS}".split())
_INSERTIONS = (f"{W}ins", f"{W}moveTo")
_PLAIN = {
    *TEXTS,
    f"{M}rPr",
    *(f"{W}{name}" for name in ("rPr", "tab", "br", "sym", "softHyphen", "noBreakHyphen", "lastRenderedPageBreak")),
}
_PROPERTIES = (f"{W}rPr", f"{M}rPr")


def without_history(properties: Element) -> Element:
    """A copy that is nobody's tracked change."""
    copy = deepcopy(properties)
    etree.strip_elements(copy, *_HISTORY)
    return copy


def renumber(element: Element, file: WordFile) -> None:
    """No two revisions may share an id."""
    for each in element.iter(*_HISTORY):
        each.set(f"{W}id", file.new_id())


def cut_before(character: RunCharacter, file: WordFile) -> None:
    """Start a new run at this character. Those before it stay where they were."""
    element, run = character.element, character.run
    if element is None:
        return
    if run is not element.getparent():
        _turn_inside_out(run, element.getparent())
    moved = [element, *element.itersiblings()]
    if character.offset and element.tag in TEXTS:
        moved[0] = text_element(element.tag, element.text[character.offset :])
        element.text = element.text[: character.offset]
        element.set(_SPACE, "preserve")
    elif all(each.tag in _PROPERTIES for each in element.itersiblings(preceding=True)):
        return
    rest = etree.Element(run.tag, run.attrib)
    rest.extend([*(deepcopy(each) for each in run if each.tag in _PROPERTIES), *moved])
    renumber(rest, file)
    run.addnext(rest)


def text_element(tag: str, text: str) -> Element:
    element = etree.Element(tag, {_SPACE: "preserve"})
    element.text = text
    return element


def new_run(text: str, like: Element) -> Element:
    """In the format of another run, and in an equation if that one is."""
    is_maths = like is not None and like.tag == f"{M}r"
    run = etree.Element(f"{M}r" if is_maths else f"{W}r")
    run.extend(without_history(each) for each in (() if like is None else like) if each.tag in _PROPERTIES)
    for place, part in enumerate(text.split("\t")):
        run.extend([etree.Element(f"{W}tab")] * bool(place) + [text_element(TEXTS[is_maths], part)] * bool(part))
    return run


def delete(runs: list[Element], file: WordFile) -> Element:
    """Returns the last mark. What the author inserted stays their insertion, with our deletion inside it."""
    if any(each.tag not in _PLAIN for run in runs for each in run):
        raise NoSafeFix
    mark = None
    for run in runs:
        if mark is None or run.getprevious() is not mark:
            run.addprevious(mark := file.signed("del"))
        mark.append(run)
        for text in run.iter(f"{W}t"):
            text.tag = f"{W}delText"
    return mark


def insert_after(element: Element, run: Element, file: WordFile) -> None:
    mark = file.signed("ins")
    mark.append(run)
    outside_insertions(element, file).addnext(mark)


def outside_insertions(element: Element, file: WordFile) -> Element:
    """The element after which something may follow this one. An insertion cannot hold another, so it is cut in two."""
    while (parent := element.getparent()).tag in _INSERTIONS:
        if following := list(element.itersiblings()):
            rest = etree.Element(parent.tag, {**parent.attrib, f"{W}id": file.new_id()})
            rest.extend(following)
            parent.addnext(rest)
        element = parent
    return element


def _turn_inside_out(run: Element, mark: Element) -> None:
    """In an equation, Word may put the mark of an insertion inside the run. Both forms mean the same."""
    run.extend(list(mark))
    run.addprevious(mark)
    mark.append(run)


class Comment(NamedTuple):
    where: Stretch
    lines: Sequence[str]
    """The first is set in bold. The last tells it from every other, so that it is never written twice."""


def signatures(file: WordFile) -> set[str]:
    """The last line of each comment of ours. Word may have cleared its author's name since."""
    last_lines = (comment.findall(f"{W}p")[-1:] for comment in file.comments)
    return {"".join(line.itertext(f"{W}t", with_tail=False)) for lines in last_lines for line in lines}


def write_comment(lines: Sequence[str], first: Element, last: Element, file: WordFile) -> None:
    """On the runs from `first` to `last`."""
    comment = file.signed("comment")
    comment.set(f"{W}initials", AUTHOR[0].upper())
    for place, line in enumerate(lines):
        paragraph = etree.SubElement(comment, f"{W}p")
        for index, part in enumerate(SUBSCRIPT.split(line)):
            run = etree.SubElement(paragraph, f"{W}r")
            properties = etree.SubElement(run, f"{W}rPr")
            if not place:
                etree.SubElement(properties, f"{W}b")
            if index % 2:
                etree.SubElement(properties, f"{W}vertAlign", {f"{W}val": "subscript"})
            run.append(text_element(f"{W}t", part))
    file.comments.append(comment)
    name = {f"{W}id": comment.get(f"{W}id")}
    reference = etree.Element(f"{W}r")
    etree.SubElement(reference, f"{W}commentReference", name)
    _outermost(first).addprevious(etree.Element(f"{W}commentRangeStart", name))
    end = _outermost(last)
    end.addnext(reference)
    end.addnext(etree.Element(f"{W}commentRangeEnd", name))


def _outermost(element: Element) -> Element:
    """What holds it within a paragraph of the main text. An equation and a text box take no comment inside."""
    paragraph = list(element.iterancestors(f"{W}p"))[-1]
    return next(each for each in (element, *element.iterancestors()) if each.getparent() is paragraph)
