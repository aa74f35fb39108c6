"""Read a PDF, each page in the way that it needs. The file is never written, so a signature on it stays valid."""

import time
from dataclasses import replace

import pypdfium2 as pdfium

from extract.errors import InputError
from extract.pages import Document
from extract.readers import limits
from extract.readers.geometry.compose import compose
from extract.readers.geometry.sheet import Sheet
from extract.readers.lock import PDFIUM
from extract.readers.options import ReadOptions
from extract.readers.pdf import pictured
from extract.readers.pdf.damage import damaged_pages
from extract.readers.pdf.document import opened
from extract.readers.pdf.survey import Kind, Survey, survey

_LONG = 24
"""A shorter text is read through in less time than it takes to screen it."""
_SCREENED_AFTER = (2, 6)


def read_pdf(data: bytes, options: ReadOptions) -> Document:
    with opened(data, options.password) as (document, count):
        surveys: list[Survey] = []
        characters = 0
        for number in range(1, count + 1):
            surveys.append(_surveyed(document, number))
            characters += surveys[-1].characters
            if characters > limits.PDF_CHARACTERS:
                raise InputError("pdf_too_long", limit=limits.PDF_CHARACTERS)
            if number == _SCREENED_AFTER[-1] and count > _LONG and not any(own.needs_pixels for own in surveys):
                _screen(surveys, options)
        _read_again(data, [own for own in surveys if own.kind in (Kind.BROKEN, Kind.UNLOADABLE)], options)
        _read_pixels(data, surveys, options)
        for own in surveys:
            if own.labels:
                pictured.add_labels(own.sheets[0], own.labels, document)
    _doubt_damaged(data, surveys, options)
    return _composed(surveys)


def _surveyed(document: pdfium.PdfDocument, number: int) -> Survey:
    with PDFIUM:
        started = time.thread_time()
        try:
            page = document[number - 1]
        except pdfium.PdfiumError:
            return Survey(number, Kind.UNLOADABLE)
        try:
            found = survey(page, number)
        except pdfium.PdfiumError:
            found = Survey(number, Kind.BROKEN)
        finally:
            page.close()
    if time.thread_time() - started > limits.PAGE_SECONDS:
        raise InputError("pdf_page_too_slow", page=number, limit=limits.PAGE_SECONDS)
    return found


def _read_again(data: bytes, failed: list[Survey], options: ReadOptions) -> None:
    if not failed:
        return
    from extract.readers.pdf.plumber import second_reading

    sheets = second_reading(data, [own.number for own in failed], options.password)
    for own in failed:
        if own.number in sheets:
            own.kind, own.sheets = Kind.TEXT, [sheets[own.number]]
        elif own.kind is Kind.UNLOADABLE:
            own.kind, own.sheets = Kind.TEXT, [Sheet(own.number, "pdf", 1, 1, [], [], unread=True)]


def _read_pixels(data: bytes, surveys: list[Survey], options: ReadOptions) -> None:
    """In stages, so that a document of another kind is refused before most of the slow work."""
    for own in surveys:
        if options.pages is not None and own.number not in options.pages:
            own.pass_over_pixels()
    waiting = [own for own in surveys if own.needs_pixels]
    total = len(waiting)
    for last in (*(_SCREENED_AFTER if options.screen else ()), len(surveys)):
        if stage := [own for own in waiting if own.number <= last]:
            _recognise(data, stage, _counting_on(options, total - len(waiting), total))
            waiting = waiting[len(stage) :]
        if waiting:
            _screen(surveys[:last], options)


def _counting_on(options: ReadOptions, done: int, total: int) -> ReadOptions:
    progress = options.progress
    return replace(options, progress=lambda now, _: progress(done + now, total)) if progress else options


def _recognise(data: bytes, surveys: list[Survey], options: ReadOptions) -> None:
    from extract.readers.scan.reader import read_scanned_pages

    for own, scan in zip(surveys, read_scanned_pages(data, [own.number for own in surveys], options), strict=True):
        if own.insets:
            pictured.add_insets(own.sheets[0], own.insets, scan)
        else:
            own.sheets = [pictured.without_typeset(scan, own.overprint) if own.overprint else scan]


def _doubt_damaged(data: bytes, surveys: list[Survey], options: ReadOptions) -> None:
    """What is left of a corrupt page is kept, but any of its figures may have changed."""
    sheets = [sheet for own in surveys for sheet in own.sheets]
    blank = [own.number for own in surveys if own.kind is Kind.TEXT and not (own.characters or own.sheets[0].words)]
    damaged = damaged_pages(data, options.password, blank)
    for sheet in (sheet for sheet in sheets if sheet.number in damaged):
        sheet.unread = True
        for word in sheet.words:
            word.certain = False


def _screen(surveys: list[Survey], options: ReadOptions) -> None:
    if options.screen:
        options.screen(_composed(surveys))


def _composed(surveys: list[Survey]) -> Document:
    return compose([sheet for own in surveys for sheet in own.sheets])
