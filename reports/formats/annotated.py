"""A copy of the tariff with a highlight and a comment at each finding."""

import io
from itertools import groupby

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.annotations import Highlight, Text
from pypdf.errors import DependencyError, PyPdfError
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    Fit,
    FloatObject,
    NameObject,
    NumberObject,
    RectangleObject,
    TextStringObject,
)

from compliance.remarks import error_line
from compliance.results import Finding
from extract.errors import UsageError
from extract.pages import Box
from extract.records.base import Source
from reports.catalogue import Catalogue
from reports.options import RenderOptions
from reports.originals import original_pdf
from reports.views.check.view import ReportView
from reports.views.documents import DocumentView, tally
from reports.views.findings import FindingView
from reports.views.prose import finding_text, passage_text, reading_lines, undetermined_lines
from reports.views.shading import shades_by_page

COLOURS = {
    "violation": (1.0, 0.8, 0.77),
    "warning": (1.0, 0.91, 0.55),
    "review": (0.74, 0.86, 1.0),
    "note": (0.87, 0.89, 0.91),
    "waived": (0.87, 0.89, 0.91),
    "weighty": (0.88, 0.82, 0.96),
    "other": (0.95, 0.93, 0.99),
}
PRINTABLE = 4
NOTE_SIZE = 20


def write(view: ReportView, options: RenderOptions) -> bytes:
    if len(view.documents) != 1:
        raise UsageError("annotated_needs_one")
    document = view.documents[0]
    original = original_pdf(document.record, options)
    if original is None:
        raise UsageError("annotated_needs_pdf", file=document.file)
    try:
        reader = PdfReader(io.BytesIO(original))
        if reader.is_encrypted:
            reader.decrypt(options.password or "")
        copy = PdfWriter(clone_from=reader)
        _annotate(copy, document, view.words)
        if reader.is_encrypted and options.password:
            copy.encrypt(options.password, algorithm="AES-256")
        output = io.BytesIO()
        copy.write(output)
    except (PyPdfError, DependencyError) as error:
        raise UsageError("annotated_cannot_copy", file=document.file, detail=error_line(error)) from error
    return output.getvalue()


def on_page(box: Box, page: PageObject) -> Box:
    """From a box on the page as it is shown to the PDF's own left, bottom, right and top."""
    left, bottom, right, top = _visible(page)
    turns = page.rotation // 90 % 4
    corners = [
        ((left + x, top - y), (left + y, bottom + x), (right - x, bottom + y), (right - y, top - x))[turns]
        for x, y in (box[:2], box[2:])
    ]
    (x0, x1), (y0, y1) = (sorted(axis) for axis in zip(*corners, strict=True))
    return x0, y0, x1, y1


def _visible(page: PageObject) -> Box:
    """A viewer shows only what lies in both the crop box and the media box."""
    (x0, x1), (y0, y1) = (
        sorted(float(edge) for box in (page.cropbox, page.mediabox) for edge in box[axis::2])[1:3] for axis in (0, 1)
    )
    return x0, y0, x1, y1


def _annotate(copy: PdfWriter, document: DocumentView, words: Catalogue) -> None:
    notes = [0] * len(copy.pages)

    def add_note(index: int, text: str, tone: str) -> None:
        """In the top left margin, one under another."""
        top = 16 + notes[index] * (NOTE_SIZE + 6)
        notes[index] += 1
        note = Text(rect=on_page((12, top, 12 + NOTE_SIZE, top + NOTE_SIZE), copy.pages[index]), text=text)
        note[NameObject("/Name")] = NameObject("/Comment")
        copy.add_annotation(index, _signed(note, text, tone))

    add_note(0, _summary(document, words), "note")
    if document.passages:
        add_note(0, "\n\n".join(reading_lines(document, words)), "weighty")
        _shade(copy, document, words)
    # Of two highlights on one place a viewer opens only the upper, so findings there share a comment.
    together: dict[tuple[int, Box], list[FindingView]] = {}
    bookmarks = copy.add_outline_item(title=words.say("report.findings"), page_number=0) if document.findings else None
    for finding in document.findings:
        number = finding.record.page if finding.record.page in range(1, len(notes) + 1) else None
        index, box = (number or 1) - 1, finding.record.box
        if number and box:
            together.setdefault((number, box), []).append(finding)
        else:
            add_note(index, finding_text(finding, words), finding.tone)
        top = on_page(box, copy.pages[index])[3] + 40 if number and box else None
        title = f"{finding.number}. {finding.label}: {finding.title}"
        copy.add_outline_item(title=title, page_number=index, parent=bookmarks, fit=Fit.xyz(top=top))
    for findings in together.values():
        _highlight_clause(copy, findings, words)


def _shade(copy: PdfWriter, document: DocumentView, words: Catalogue) -> None:
    """Before the findings are marked, so that their comments lie on top."""
    label = words.say("report.account.reading")
    for number, shades in shades_by_page(document.passages).items():
        for passage, own in groupby(shades, lambda shade: shade.passage) if number <= len(copy.pages) else ():
            boxes = [shade.box for shade in own]
            _highlight(copy, number - 1, boxes, f"{label}: {passage_text(passage)}", passage.tone, label)


def _highlight_clause(copy: PdfWriter, findings: list[FindingView], words: Catalogue) -> None:
    """Each place of the findings within their own clause, which may run over a page break."""
    text = "\n\n".join(finding_text(finding, words, with_quote=False) for finding in findings)
    boxes: dict[int, set[Box]] = {}
    for record in (finding.record for finding in findings):
        places: list[Finding | Source] = [record, *(other for other in record.also if other.clause == record.clause)]
        for place in places:
            if place.page and place.box and place.page <= len(copy.pages):
                boxes.setdefault(place.page, set()).add(place.box)
    for number, found in boxes.items():
        _highlight(copy, number - 1, sorted(found), text, findings[0].tone, findings[0].label)


def _summary(document: DocumentView, words: Catalogue) -> str:
    provenance = (f"{fact.label}: {fact.text}" for fact in document.provenance)
    account = document.account.summary if document.account else ""
    head = (document.verdict, tally(document.counts), account, document.baseline, document.law)
    undetermined = (f"{words.say('report.undetermined')} – {line}" for line in undetermined_lines(document))
    caveats = (*document.gaps, *undetermined, *document.notices, document.limits)
    return "\n".join(filter(None, (*head, *caveats, *provenance)))


def _highlight(copy: PdfWriter, index: int, boxes: list[Box], text: str, tone: str, label: str) -> None:
    areas = [on_page((x0 - 2, y0 - 1, x1 + 2, y1 + 1), copy.pages[index]) for x0, y0, x1, y1 in boxes]
    lefts, bottoms, rights, tops = zip(*areas, strict=True)
    bounds = (min(lefts), min(bottoms), max(rights), max(tops))
    corners = (value for x0, y0, x1, y1 in areas for value in (x0, y1, x1, y1, x0, y0, x1, y0))
    mark = Highlight(rect=bounds, quad_points=ArrayObject(map(FloatObject, corners)))
    # Without an appearance of its own, some viewers draw a tall highlight with bulging ends, or not at all.
    appearance = copy._add_object(_appearance(areas, bounds, tone))
    mark[NameObject("/AP")] = DictionaryObject({NameObject("/N"): appearance})
    mark[NameObject("/Subj")] = TextStringObject(label)
    copy.add_annotation(index, _signed(mark, text, tone))


def _appearance(areas: list[Box], bounds: Box, tone: str) -> DecodedStreamObject:
    shapes = " ".join(f"{x0:.2f} {y0:.2f} {x1 - x0:.2f} {y1 - y0:.2f} re" for x0, y0, x1, y1 in areas)
    blend = DictionaryObject({NameObject("/Blend"): DictionaryObject({NameObject("/BM"): NameObject("/Darken")})})
    stream = DecodedStreamObject()
    stream.set_data(f"/Blend gs {' '.join(map(str, COLOURS[tone]))} rg {shapes} f".encode())
    stream[NameObject("/Type")] = NameObject("/XObject")
    stream[NameObject("/Subtype")] = NameObject("/Form")
    stream[NameObject("/BBox")] = RectangleObject(bounds)
    stream[NameObject("/Resources")] = DictionaryObject({NameObject("/ExtGState"): blend})
    return stream


def _signed(annotation: DictionaryObject, text: str, tone: str) -> DictionaryObject:
    annotation[NameObject("/Contents")] = TextStringObject(text)
    annotation[NameObject("/T")] = TextStringObject("taryfa")
    annotation[NameObject("/C")] = ArrayObject(map(FloatObject, COLOURS[tone]))
    annotation[NameObject("/F")] = NumberObject(PRINTABLE)
    return annotation
