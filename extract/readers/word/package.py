"""The parts of a .docx, unpacked within the limits and parsed with no outside references."""

import posixpath
import re
import zlib
from typing import Any, NamedTuple
from zipfile import BadZipFile, ZipFile

from lxml import etree

from extract.errors import InputError
from extract.readers import limits

Element = Any

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"

_MARGIN = re.compile(r"word/(?:header|footer)\d?\.xml")
_DAMAGE = (BadZipFile, EOFError, RuntimeError, ValueError, zlib.error)
STRICT_NAMES = {
    b"http://purl.oclc.org/ooxml/wordprocessingml/main": W[1:-1].encode(),
    b"http://purl.oclc.org/ooxml/officeDocument/math": M[1:-1].encode(),
}


def child(element: Element, *names: str) -> Element:
    """The element down a path of Word's names, or None."""
    for name in names:
        element = None if element is None else element.find(W + name)
    return element


def value(element: Element, *names: str) -> str | None:
    found = child(element, *names)
    return None if found is None else str(found.get(f"{W}val", ""))


def number(element: Element, *names: str) -> int | None:
    text = value(element, *names)
    return int(text) if text and text.isdecimal() and len(text) < 10 else None


def switch(element: Element, *names: str) -> bool | None:
    """A property that is on when merely named; None where it is not set."""
    text = value(element, *names)
    return None if text is None else text not in ("0", "false", "off")


class _Link(NamedTuple):
    kind: str
    target: str


def _by_kind(links: dict[str, _Link]) -> dict[str, str]:
    return {link.kind: link.target for link in links.values()}


class Package:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self.main = main = _by_kind(self._links("")).get("officeDocument", "word/document.xml")
        self._main_links = self._links(main)
        self.parts = _by_kind(self._main_links)
        self.body = child(self.parse(main), "body")
        if self.body is None:
            raise InputError("word_damaged")

    def part(self, kind: str) -> Element:
        """The styles, theme, numbering, footnotes or endnotes; an empty element where the file has none."""
        root = self.parse(self.parts.get(kind, f"word/{kind}.xml"))
        return etree.Element("absent") if root is None else root

    def margins(self) -> list[Element]:
        """The headers and footers."""
        return [self.parse(name) for name in self._archive.namelist()[:200] if _MARGIN.fullmatch(name)]

    def linked(self, element: Element) -> bytes:
        """The picture or the object to which an element points; empty if it lies outside the file."""
        kind = element.getroottree().getroot().tag.removeprefix(W)
        links = self._links(self.parts[kind]) if kind in self.parts else self._main_links
        names = [text for name, text in element.items() if name.endswith(("relationships}embed", "relationships}id"))]
        try:
            return self._archive.read(links[names[0]].target)
        except (LookupError, *_DAMAGE):
            return b""

    def _links(self, source: str) -> dict[str, _Link]:
        folder, name = posixpath.split(source)
        root = self.parse(posixpath.join(folder, "_rels", f"{name}.rels"))
        return {
            link.get("Id", ""): _Link(
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/"),
            )
            for link in (() if root is None else root)
        }

    def parse(self, name: str) -> Element:
        try:
            with self._archive.open(name) as part:
                data = part.read(limits.WORD_XML_BYTES + 1)
            if len(data) > limits.WORD_XML_BYTES or data.count(b"<") > limits.WORD_XML_TAGS:
                raise InputError("word_too_long")
            for strict, usual in STRICT_NAMES.items():
                data = data.replace(strict, usual)
            parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
            return etree.fromstring(data, parser)
        except KeyError:
            return None
        except (*_DAMAGE, etree.XMLSyntaxError):
            raise InputError("word_damaged") from None
