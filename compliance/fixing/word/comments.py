"""Comments, each on a stretch of the text."""

from collections.abc import Sequence
from typing import NamedTuple

from lxml import etree

from compliance.fixing.word.file import AUTHOR, WordFile
from compliance.fixing.word.locating import Stretch
from compliance.fixing.word.runs import SUBSCRIPT, text_element
from extract.readers.word.package import Element, W


class Comment(NamedTuple):
    where: Stretch
    lines: Sequence[str]
    """The first is set in bold. The last tells it from every other, so that it is never written twice."""


def signatures(file: WordFile) -> set[str]:
    """The last line of each comment of ours. Word may have cleared its author's name since."""
    last_lines = (comment.findall(f"{W}p")[-1:] for comment in file.comments)
    return {"".join(line.itertext(f"{W}t", with_tail=False)) for lines in last_lines for line in lines}


def write(lines: Sequence[str], first: Element, last: Element, file: WordFile) -> None:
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
