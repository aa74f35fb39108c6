"""The text that a person would see in each format of a report."""

import io
from html.parser import HTMLParser
from xml.etree import ElementTree

import docx
import openpyxl
import pypdf
import pypdfium2
from markdown_it import MarkdownIt


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text, self._shown = [], "", True
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        self._shown = tag not in ("script", "style")

    def handle_data(self, data):
        self.text += data if self._shown else ""


def markdown_page(content):
    return Page(MarkdownIt("commonmark").enable(["table", "strikethrough"]).render(content.decode()))


def annotations(content):
    pages = pypdf.PdfReader(io.BytesIO(content)).pages
    return [each.get_object() for page in pages for each in page.get("/Annots", [])]


def shown(content, format):
    """With every kind of space as one plain space."""
    return " ".join(" ".join(_pieces(content, format)).split())


def _pieces(content, format):
    if format in ("html", "md"):
        return [(Page(content.decode()) if format == "html" else markdown_page(content)).text]
    if format == "pdf":
        with pypdfium2.PdfDocument(content) as document:
            return [page.get_textpage().get_text_bounded().replace("\x02", "-") for page in document]
    if format == "annotated-pdf":
        return [each.get("/Contents", "") for each in annotations(content)]
    if format == "docx":
        letter = docx.Document(io.BytesIO(content))
        cells = [cell for table in letter.tables for row in table.rows for cell in row.cells]
        return [part.text for part in (*letter.sections[0].header.paragraphs, *letter.paragraphs, *cells)]
    if format == "xlsx":
        book = openpyxl.load_workbook(io.BytesIO(content))
        return [str(value) for sheet in book for row in sheet.values for value in row if value is not None]
    if format == "junit":
        return [
            text for node in ElementTree.fromstring(content).iter() for text in (*node.attrib.values(), node.text or "")
        ]
    return [content.decode()]
