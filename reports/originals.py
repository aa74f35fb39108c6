"""The PDF that a result was made from, and what a report shows of it."""

import hashlib
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from compliance.results import DocumentResult
from extract.errors import InputError
from extract.readers import wrappers
from reports.options import RenderOptions
from reports.plain import file_name
from reports.views.documents import DocumentView
from reports.views.shading import Shade, ShadedClause, shaded_clauses, shades_by_page

if TYPE_CHECKING:
    from reports.pictures import Crop, PagePicture


class ShadedPage(NamedTuple):
    number: int
    picture: "PagePicture"
    shades: list[Shade]


class ShadedSource(NamedTuple):
    """The document with its reading list shaded: its pages or, failing those, its text."""

    pages: list[ShadedPage]
    clauses: list[ShadedClause]
    shown: set[int]
    """The numbers of the passages that it shows."""


def original_pdf(result: DocumentResult, options: RenderOptions) -> bytes | None:
    """The checked file, or the one that lies beside its saved records. Only the same content will do.

    A scan in a picture file, or a portfolio, gives the PDF that was read in its place.
    """
    checked = Path(result.file)
    beside = checked.parent / file_name(result.tariff.file) if result.tariff else None
    for path in filter(None, (options.originals.get(result.sha256), checked, beside)):
        with suppress(OSError, ValueError, InputError):
            if path.is_file() and hashlib.sha256(content := path.read_bytes()).hexdigest() == result.sha256:
                pdf = wrappers.unwrapped(content, options.password)
                return pdf if wrappers.is_pdf(pdf) else None
    return None


def crops_for(result: DocumentResult, options: RenderOptions) -> dict[str, "Crop"]:
    """A picture of each finding's place, by its id; none if the original PDF is not at hand."""
    pdf = original_pdf(result, options) if any(finding.box for finding in result.findings) else None
    if pdf is None:
        return {}
    from reports.pictures import crops_of

    return crops_of(pdf, result.findings, options.password, result.tariff.clauses if result.tariff else ())


def shaded_source(document: DocumentView, options: RenderOptions, *, with_pages: bool = True) -> ShadedSource:
    shades = shades_by_page(document.passages) if with_pages else {}
    if shades and (pdf := original_pdf(document.record, options)):
        from reports.pictures import light_pages

        pictures = light_pages(pdf, shades, options.password)
        if pages := [ShadedPage(number, picture, shades[number]) for number, picture in pictures.items()]:
            shown = {each.passage.number for page in pages for each in page.shades if each.first}
            return ShadedSource(pages, [], shown)
    tariff = document.record.tariff
    clauses = shaded_clauses(tariff.clauses, document.passages) if tariff and document.passages else []
    return ShadedSource([], clauses, {run.passage.number for each in clauses for run in each.runs if run.passage})
