"""Small Word drafts, and what a corrected one holds. Nothing here uses the code that writes the revisions."""

import datetime
from io import BytesIO
from zipfile import ZipFile

from lxml import etree

import taryfa
from fixtures.lone_clauses import cover
from fixtures.word import typeset_docx
from support.word_files import docx, paragraph

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
DAY = datetime.date(2026, 5, 12)


def from_markdown(text, activity="distribution"):
    return typeset_docx(f"{cover(activity)}\n\n{text}")


def from_xml(*blocks, **parts):
    heads = [paragraph(line.removeprefix("# ")) for line in cover("distribution").split("\n\n")]
    return docx("".join([*heads, paragraph("1. Opłaty"), *blocks]), **parts)


def fixed(content, folder, **options):
    """Each use also shows that rejecting gives the draft back, and that a second run adds nothing."""
    options = {"as_of": DAY, "opened": DAY, "cache": False} | options
    path, again = folder / "draft.docx", folder / "fixed.docx"
    path.write_bytes(content)
    result = taryfa.fix(path, **options)
    assert path.read_bytes() == content
    assert outline(rejected(result.content)) == outline(part(content))
    ids = [each.get(f"{W}id") for each in part(result.content).iter(f"{W}ins", f"{W}del")]
    assert len(ids) == len(set(ids))
    again.write_bytes(result.content)
    assert taryfa.fix(again, **options).content == result.content
    return result


def part(content, name="word/document.xml"):
    return etree.fromstring(ZipFile(BytesIO(content)).read(name))


def ours(root, name):
    return [each for each in root.iter(W + name) if each.get(f"{W}author") == "taryfa"]


def rejected(content):
    root = part(content)
    for mark in ours(root, "ins"):
        holder = mark.getparent().tag.removeprefix(W)
        gone = next(mark.iterancestors(W + {"trPr": "tr", "rPr": "p"}[holder])) if holder in ("trPr", "rPr") else mark
        gone.getparent().remove(gone)
    for mark in ours(root, "del"):
        mark.tag = "rejected"
    return root


def outline(root):
    """Each paragraph's properties, and each character with its format and its revisions."""

    def canonical(element):
        return None if element is None else [(each.tag, dict(each.attrib)) for each in element.iter()]

    def characters(text):
        revisions = [(each.tag, each.get(f"{W}author")) for each in text.iterancestors(f"{W}ins", f"{W}del")]
        run = next(text.iterancestors(f"{W}r", f"{M}r"))
        return [(letter, canonical(run.find(f".//{W}rPr")), revisions) for letter in text.text or ""]

    texts = (f"{W}t", f"{W}delText", f"{M}t")
    return [
        (canonical(each.find(f"{W}pPr")), [one for text in each.iter(*texts) for one in characters(text)])
        for each in root.iter(f"{W}p")
    ]


def accepted(content):
    """The paragraphs that have text."""
    root = part(content)
    etree.strip_elements(root, f"{W}del")
    texts = ("".join(each.itertext(f"{W}t", f"{M}t")) for each in root.iter(f"{W}p"))
    return list(filter(None, texts))


def comments(content):
    """Each comment's text, with the text that it is on."""
    anchors, started = {}, set()
    for each in part(content).iter():
        if each.tag == f"{W}commentRangeStart":
            started.add(each.get(f"{W}id"))
        elif each.tag == f"{W}commentRangeEnd":
            started.remove(each.get(f"{W}id"))
        elif each.tag in (f"{W}t", f"{M}t"):
            anchors |= {name: anchors.get(name, "") + (each.text or "") for name in started}
    return [
        ("\n".join("".join(line.itertext()) for line in each), anchors.get(each.get(f"{W}id")))
        for each in part(content, "word/comments.xml")
    ]
