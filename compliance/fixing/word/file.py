"""A .docx that is being edited. Every part but the text, the comments and their two listings is copied as it is."""

import posixpath
from io import BytesIO
from itertools import count
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from lxml import etree

from extract.readers.word.package import STRICT_NAMES, Element, Package, W

AUTHOR = "taryfa"
_TYPES = "[Content_Types].xml"
_COMMENTS_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_LINKS = {
    False: "http://schemas.openxmlformats.org/officeDocument/2006/relationships/comments",
    True: "http://purl.oclc.org/ooxml/officeDocument/relationships/comments",
}


class WordFile:
    def __init__(self, content: bytes) -> None:
        self._archive = ZipFile(BytesIO(content))
        self.package = Package(self._archive)
        self.body = self.package.body
        folder = posixpath.dirname(self.package.main)
        self._comments_name = self.package.parts.get("comments", posixpath.join(folder, "comments.xml"))
        found = self.package.parse(self._comments_name)
        self.comments = etree.Element(f"{W}comments", nsmap={"w": W[1:-1]}) if found is None else found
        taken = (each.get(f"{W}id", "") for root in (self.body, self.comments) for each in root.iter())
        self._ids = count(max((int(each) for each in taken if each.isdecimal() and len(each) < 10), default=0) + 1)

    def new_id(self) -> str:
        return str(next(self._ids))

    def signed(self, name: str) -> Element:
        """A revision or a comment of ours. It has no date, so that the same draft gives the same file."""
        return etree.Element(W + name, {f"{W}id": self.new_id(), f"{W}author": AUTHOR})

    def saved(self) -> bytes:
        opening = self._archive.read(self.package.main)[:8000]
        is_strict = any(name in opening for name in STRICT_NAMES)
        roots = {self.package.main: self.body.getparent()}
        if len(self.comments):
            roots[self._comments_name] = self.comments
            roots |= {} if "comments" in self.package.parts else self._listings(is_strict)
        output = BytesIO()
        with ZipFile(output, "w") as archive:
            for name in dict.fromkeys([*self._archive.namelist(), *roots]):
                data = _serialised(roots[name], is_strict) if name in roots else self._archive.read(name)
                archive.writestr(ZipInfo(name), data, ZIP_DEFLATED)
        return output.getvalue()

    def _listings(self, is_strict: bool) -> dict[str, Element]:
        """The two parts in which new comments must be entered."""
        folder, main = posixpath.split(self.package.main)
        links_name = posixpath.join(folder, "_rels", f"{main}.rels")
        links = self._listing(links_name, "relationships", "Relationships")
        taken = {link.get("Id") for link in links}
        name = next(name for number in count(1) if (name := f"rId{number}") not in taken)
        _enter(links, "Relationship", Id=name, Type=_LINKS[is_strict], Target=posixpath.basename(self._comments_name))
        types = self._listing(_TYPES, "content-types", "Types")
        if all(each.get("PartName") != f"/{self._comments_name}" for each in types):
            _enter(types, "Override", PartName=f"/{self._comments_name}", ContentType=_COMMENTS_TYPE)
        return {links_name: links, _TYPES: types}

    def _listing(self, part: str, kind: str, tag: str) -> Element:
        root, names = self.package.parse(part), f"{_PACKAGE}/{kind}"
        return etree.Element(f"{{{names}}}{tag}", nsmap={None: names}) if root is None else root


def _enter(listing: Element, name: str, **attributes: str) -> None:
    etree.SubElement(listing, etree.QName(etree.QName(listing).namespace, name), attributes)


def _serialised(root: Element, is_strict: bool) -> bytes:
    """The reader has put the usual names for those of the strict format."""
    data: bytes = etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)
    for strict, usual in STRICT_NAMES.items() if is_strict else ():
        data = data.replace(usual, strict)
    return data
