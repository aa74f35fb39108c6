"""Small PDFs for the readers' tests, and short ways to state what was read from them."""

import json
from io import BytesIO

import typst
from pypdf import PdfReader, PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

from extract.pages import Paragraph, Table
from extract.readers.options import ReadOptions
from extract.readers.pdf.reader import read_pdf

PROSE = (
    "Odbiorca płaci za gaz według wskazań gazomierza, który przedsiębiorstwo odczytuje w terminach ustalonych "
    "w umowie, a gdy odczyt nie jest możliwy, według zużycia z podobnego okresu poprzedniego roku."
)


def typeset(markup, **files):
    source = '#set text(size: 10pt, lang: "pl", hyphenate: false)\n' + markup
    return typst.compile({"main.typ": source.encode(), **files}, ignore_system_fonts=True)


def quoted(text):
    """The text as a string in Typst's code."""
    return json.dumps(text, ensure_ascii=False)


def drawn(operators, font="Helvetica"):
    """A page of A4 from raw PDF operators, with one standard font named /F."""
    writer = PdfWriter()
    page = writer.add_blank_page(595, 842)
    entries = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": f"/{font}"}
    described = DictionaryObject({NameObject(key): NameObject(name) for key, name in entries.items()})
    page[NameObject("/Resources")] = DictionaryObject(
        {NameObject("/Font"): DictionaryObject({NameObject("/F"): described})}
    )
    stream = DecodedStreamObject()
    stream.set_data(operators.encode("latin-1"))
    page.replace_contents(stream)
    return saved(writer)


def edited(data):
    return PdfWriter(clone_from=PdfReader(BytesIO(data)))


def saved(writer):
    buffer = BytesIO()
    writer.write(buffer)
    return buffer.getvalue()


def read(data, **options):
    return read_pdf(data, ReadOptions(**options))


def texts(document):
    return [block.text for _, block in document.blocks() if isinstance(block, Paragraph)]


def tables(document):
    """Each table as rows of `a|b|c`, with `<` and `^` where a cell is merged into its left or upper neighbour."""
    return [
        [
            "|".join("<" if cell.column != x else "^" if cell.row != y else cell.text for x, cell in enumerate(row))
            for y, row in enumerate(block.grid())
        ]
        for _, block in document.blocks()
        if isinstance(block, Table)
    ]
