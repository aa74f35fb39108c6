"""Read a PDF, each page in the way that it needs. The file is never written, so a signature on it stays valid."""

import time
from contextlib import closing
from dataclasses import replace

import pypdfium2 as pdfium

from extract.errors import InputError
from extract.pages import Document, Page, Paragraph
from extract.readers import limits
from extract.readers.geometry.compose import compose
from extract.readers.geometry.sheet import Sheet
from extract.readers.geometry.spreads import single_pages
from extract.readers.headers import with_columns_doubted
from extract.readers.lock import PDFIUM
from extract.readers.options import OPENING_PAGES, NotQuickError, ReadOptions
from extract.readers.pdf import pictured
from extract.readers.pdf.annotations import Annotations, merge_annotations
from extract.readers.pdf.damage import damaged_pages
from extract.readers.pdf.document import copy_of, may_hide_layers, opened
from extract.readers.pdf.survey import Kind, Survey, survey

_LONG = 24
"""A shorter text is read through in less time than it takes to screen it."""
_SCREENED_AFTER = (2, OPENING_PAGES)
_VERY_LONG = 100


def read_pdf(data: bytes, options: ReadOptions) -> Document:
    with opened(data, options.password) as (document, count):
        surveyor = _Surveyor(document, may_hide_layers(document, data))
        surveys: list[Survey] = []
        characters = 0
        for number in range(1, count + 1):
            surveys.append(surveyor.survey(number))
            if options.only_if_quick and (count > _VERY_LONG or surveys[-1].needs_pixels):
                raise NotQuickError
            characters += surveys[-1].characters
            if characters > limits.PDF_CHARACTERS:
                raise InputError("pdf_too_long", limit=limits.PDF_CHARACTERS)
            if number == OPENING_PAGES and count > _LONG and not any(own.needs_pixels for own in surveys):
                _screen(surveys, options)
        # The other readers are to see the annotations too.
        shown = copy_of(document) if surveyor.has_merged and any(own.needs_pixels for own in surveys) else data
        _read_again(shown, [own for own in surveys if own.kind in (Kind.BROKEN, Kind.UNLOADABLE)], options)
        _read_pixels(shown, surveys, options)
        for own in surveys:
            if own.labels:
                pictured.add_labels(own.sheets[0], own.labels, document)
    _doubt_damaged(data, surveys, options)
    return _composed(surveys)


class _Surveyor:
    def __init__(self, document: pdfium.PdfDocument, layered: bool) -> None:
        self._document, self._layered = document, layered
        self.has_merged = False

    def survey(self, number: int) -> Survey:
        with PDFIUM:
            started = time.thread_time()
            try:
                page, annotations = self._annotated(number)
            except pdfium.PdfiumError:
                return Survey(number, Kind.UNLOADABLE)
            try:
                found = survey(page, number, annotations, self._layered)
            except pdfium.PdfiumError:
                found = Survey(number, Kind.BROKEN)
            finally:
                page.close()
        if time.thread_time() - started > limits.PAGE_SECONDS:
            raise InputError("pdf_page_too_slow", page=number, limit=limits.PAGE_SECONDS)
        return found

    def _annotated(self, number: int) -> tuple[pdfium.PdfPage, Annotations]:
        page = self._document[number - 1]
        annotations = merge_annotations(page)
        if annotations.own_objects is None:
            return page, annotations
        self.has_merged = True
        page.close()
        return self._document[number - 1], annotations


def _read_again(data: bytes, failed: list[Survey], options: ReadOptions) -> None:
    if not failed:
        return
    from extract.readers.pdf.plumber import second_reading

    sheets = second_reading(data, {own.number: own.left.glyphs for own in failed}, options.password)
    for own in failed:
        if own.number in sheets:
            own.kind, own.sheets = Kind.TEXT, [sheets[own.number]]
        elif own.kind is Kind.UNLOADABLE:
            own.kind, own.sheets = Kind.TEXT, [Sheet(own.number, "pdf", 1, 1, [], [], unread=True)]


def _read_pixels(data: bytes, surveys: list[Survey], options: ReadOptions) -> None:
    """The opening pages are screened once read, so that another kind of document is refused before most of the work."""
    for own in surveys:
        if options.pages is not None and own.number not in options.pages:
            own.pass_over_pixels()
    waiting = {own.number: own for own in surveys if own.needs_pixels}
    if not waiting:
        return
    from extract.readers.scan.reader import scanned_sheets

    regions = {own.number: [own.sheets[0].on_page(box) for box in own.insets] for own in surveys if own.insets}
    stages = [last for last in _SCREENED_AFTER if last < max(waiting)]
    with closing(scanned_sheets(data, list(waiting), options, regions)) as scans:
        for last in (*stages, len(surveys)):
            while waiting and min(waiting) <= last:
                scan = next(scans)
                _take(waiting.pop(scan.number), scan)
            if last in stages:
                _screen(surveys[:last], options)


def _take(own: Survey, scan: Sheet) -> None:
    if own.insets:
        pictured.add_insets(own.sheets, own.insets, scan)
    else:
        own.sheets = [pictured.without_typeset(scan, own.overprint) if own.overprint else scan]


def _doubt_damaged(data: bytes, surveys: list[Survey], options: ReadOptions) -> None:
    """What is left of a corrupt page is kept, but any of its figures may have changed."""
    sheets = [sheet for own in surveys for sheet in own.sheets]
    blank = [
        own.number
        for own in surveys
        if own.kind is Kind.TEXT and not (own.characters or own.left.glyphs or own.sheets[0].words)
    ]
    damaged = damaged_pages(data, options.password, blank)
    for sheet in (sheet for sheet in sheets if sheet.number in damaged):
        sheet.unread = True
        for word in sheet.words:
            word.certain = False


def _screen(surveys: list[Survey], options: ReadOptions) -> None:
    if options.screen:
        options.screen(_composed(surveys))


def _composed(surveys: list[Survey]) -> Document:
    pages = compose(single_pages([sheet for own in surveys for sheet in own.sheets])).pages
    recognised = {own.number for own in surveys if own.needs_pixels}
    pages = tuple(with_columns_doubted(page) if page.number in recognised else page for page in pages)
    stamps = {own.number: own.stamps for own in surveys}
    omissions = dict.fromkeys(omission for own in surveys for omission in own.left.omissions)
    return Document(tuple(_stamped(page, stamps[page.number or 0]) for page in pages), tuple(omissions))


def _stamped(page: Page, stamps: list[str]) -> Page:
    """A stamp without a date or an amount is a formality, or a watermark."""
    telling = [Paragraph(text) for text in stamps if any(map(str.isdigit, text))]
    return replace(page, blocks=(*telling, *page.blocks)) if telling else page
