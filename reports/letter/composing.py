"""A letter as paragraphs and tables, for Word and for the review page's preview alike."""

import datetime
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from reports.letter.citations import Citations
from reports.letter.details import LetterDetails
from reports.plain import capitalised, one_line
from reports.templating import blaming, environment
from reports.views.documents import DocumentView
from reports.views.findings import FindingValues, FindingView
from reports.views.prose import undetermined_lines

TEMPLATE = "letter.txt.j2"
SECTIONS = ("violation", "warning", "review", "note")
ROMAN = ("I", "II", "III", "IV")
SUBHEADING = "# "
_BLANK = re.compile(r"(\[[^\[\]]*\])")
_FLAT_SUBSCRIPT = re.compile(r"(?<![\w./-])([^\W\d_]{1,3})_([^\W_]{1,8})\b(?![_-]|\.[a-z])")
"""Not within the name of a group or a file: W-5_GR, a_b.txt."""
_LEFT, _RIGHT = r"(?<=[\w)\]}%])", r"(?=[\w(\[])"
_TIMES = re.compile(rf"{_LEFT}( ?)\*\1{_RIGHT}")
"""Spaced alike on both sides, unlike the mark of a footnote."""
_SIGN = re.compile(rf"{_LEFT} ?([=+]) ?{_RIGHT}")
_MINUS = re.compile(r"(?<=\()([a-z]{1,2}|\w+_\{\w+\}) ?- ?(?=[\w ,{}]+\))")
"""Only after a lone symbol that opens a bracket, since W-1 is a name."""
_ORDINAL_CELL = re.compile(r"\d{1,2}[.)] \| ")
_END_OF_CELL = re.compile(r"(?:(?<=\w{5})\.|[,;])? \| ")
"""With the cell's own closing mark, but not the point of an abbreviation."""
CELLS = " | "


class LetterSpan(NamedTuple):
    text: str
    blank: bool = False
    """To be filled in or checked before the letter is sent."""


class LetterParagraph(NamedTuple):
    style: str
    """A key of the stationery's styles. A `Point` is numbered."""
    spans: tuple[LetterSpan, ...]
    label: str = ""


class Letter:
    def __init__(self, document: DocumentView, details: LetterDetails, template_dir: Path | None = None) -> None:
        """The document must be worded in Polish."""
        self._document, self._details = document, details
        self._points = [each for each in document.findings if _asks_something(each)]
        self._sections = [tone for tone in SECTIONS if any(each.tone == tone for each in self._points)]
        self._template_dir, self._jinja = template_dir, environment("pl", template_dir)
        self._acts = list(dict.fromkeys(cited.act for each in self._points for cited in each.record.provisions))
        # The template names the acts, and is then told which of them the letter abbreviates.
        law = document.record.law
        day = details.particulars.date or (law.as_of if law else datetime.date.today())
        self._citations = Citations(self._parts([])["act_names"], ["energy_law", *self._acts], day)
        self.wording = self._parts(self._citations.abbreviations)

    def blocks(self) -> Iterator[LetterParagraph | FindingValues]:
        document = self._document
        if document.error:
            yield _paragraph("Body", f"[{document.name}: {document.verdict}. {document.error}]", blank=True)
            return
        for part in ("dateline", "sender", "addressee", "heading"):
            yield from self._part(part, capitalised(part))
        yield from self._part("opening", "Body")
        yield from self._part("definitions", "Body")
        for roman, tone in zip(ROMAN, self._sections, strict=False):
            yield _paragraph("Section", f"{roman}. {self.wording[tone]}")
            for finding in self._points:
                if finding.tone == tone:
                    yield from self._point(finding)
        yield from self._part("closing", "Closing")
        yield from self._part("signature", "Signature")
        yield from self._notes()

    def _parts(self, abbreviations: object) -> dict[str, Any]:
        """What the built-in template sets, overlaid with what the office's own does."""
        tariff, details = self._document.record.tariff, self._details
        read_number = tariff.decision.case_number.value if tariff and tariff.decision.case_number else ""
        context = {
            "document": self._document,
            "sections": self._sections,
            "acts": set(self._acts),
            "abbreviations": abbreviations,
            "number": tariff.number.value if tariff and tariff.number else "",
            "case_number": details.particulars.case_number or read_number,
            "approved": bool(tariff and tariff.decision.date and not tariff.decision.date.source.corrected),
            "office": details.office,
            "letter": details.particulars,
            "earlier": details.earlier,
            "mended": [each for each in self._document.mended if _asks_something(each)],
        }
        parts: dict[str, Any] = {}
        with blaming(self._template_dir):
            for name in (f"builtin/{TEMPLATE}", TEMPLATE):
                parts |= vars(self._jinja.get_template(name).make_module(context))
        return parts

    def _part(self, name: str, style: str) -> Iterator[LetterParagraph]:
        for line in filter(None, map(one_line, str(self.wording[name]).splitlines())):
            if line.startswith(SUBHEADING):
                yield _paragraph("Section", line.removeprefix(SUBHEADING))
            else:
                spans = (LetterSpan(piece, bool(place % 2)) for place, piece in enumerate(_BLANK.split(line)) if piece)
                yield LetterParagraph(style, tuple(spans))

    def _point(self, finding: FindingView) -> Iterator[LetterParagraph | FindingValues]:
        record, wording = finding.record, self.wording
        placed = finding.place and (record.clause or record.page or finding.quote)
        repeats = record.own and finding.message.startswith(finding.title.removesuffix("…"))
        title = wording["untitled"] if repeats else finding.title
        yield _paragraph("Point", f"{title} ({finding.place})" if placed else title)
        if finding.quote:
            yield _paragraph("Detail", quoted(finding.quote), wording["row" if is_row(finding.quote) else "quote"])
        yield from (_paragraph("Detail", typeset(line)) for line in record.message.splitlines() if line.strip())
        if finding.table:
            yield finding.table._replace(rows=tuple(tuple(map(typeset, row)) for row in finding.table.rows))
        yield from (_paragraph("Detail", step) for step in finding.steps)
        if finding.cells:
            yield _paragraph("Detail", f"{finding.cells}.", wording["cells"])
        if record.provisions:
            cited = self._citations.cite(record.provisions)
            yield _paragraph("Detail", one_line(cited).removesuffix(".") + ".", wording["basis"])
        if finding.remedy:
            label = wording["suggestion" if finding.tone == "review" else "remedy"]
            yield _paragraph("Detail", typeset(finding.remedy), label)
        if record.remark:
            yield _paragraph("Detail", typeset(record.remark), wording["remark"])
        if self._details.earlier and record.since_baseline:
            yield _paragraph("Detail", wording["since_earlier"][record.since_baseline])
        for doubt in self._doubts(finding):
            yield _paragraph("Doubt", f"[{wording['doubt']} {doubt}]", blank=True)

    def _doubts(self, finding: FindingView) -> list[str]:
        """In upholding a finding, the reviewer has settled them."""
        record = finding.record
        doubts = [mark.text for mark in finding.marks if mark.kind in (record.lowered, "corrected")]
        if record.lowered != "unverified_law" and not all(each.verified for each in record.provisions):
            doubts.append(self.wording["unverified"])
        if record.own and record.since_baseline == "changed":
            doubts.append(self.wording["own_changed"])
        return [] if record.upheld else doubts

    def _notes(self) -> Iterator[LetterParagraph]:
        """What the operator is not told, but whoever signs the letter must know."""
        document = self._document
        notices = document.notices[: len(document.notices) - len(document.record.stale_waivers)]
        notes = [
            *str(self.wording["cautions"]).splitlines(),
            *document.gaps,
            *notices,
            document.account.summary if document.account else "",
            *(f"{self.wording['undetermined']} {line}" for line in undetermined_lines(document)),
        ]
        if lines := list(filter(None, map(one_line, notes))):
            yield _paragraph("Note", self.wording["notes"], blank=True)
            yield from (_paragraph("Note", f"– {line}", blank=True) for line in lines)


def _asks_something(finding: FindingView) -> bool:
    """A note does only if the reviewer upheld it, and a waived finding never."""
    record = finding.record
    return record.waived is None and (record.severity != "note" or record.upheld or record.own)


def _paragraph(style: str, text: object, label: object = "", *, blank: bool = False) -> LetterParagraph:
    return LetterParagraph(style, (LetterSpan(str(text), blank),), str(label))


def typeset(text: str) -> str:
    """`O_NPG=5*C` becomes `O_{NPG} = 5 · C`, and the cells of a row are parted by semicolons."""
    text = _TIMES.sub(" · ", _FLAT_SUBSCRIPT.sub(r"\1_{\2}", one_line(text)))
    if any(sign in text for sign in "=·×"):
        text = _MINUS.sub(r"\1 − ", _SIGN.sub(r" \1 ", text))
    return _END_OF_CELL.sub("; ", text)


def is_row(quote: str) -> bool:
    return CELLS in quote


def quoted(quote: str) -> str:
    """Without a row's ordinal. The full stop stands after the closing mark, and inner marks give way to guillemets."""
    ordinal = _ORDINAL_CELL.match(quote)
    text = typeset(quote[ordinal.end() :] if ordinal else quote)
    text = re.sub(r"„([^„”]*)”", r"«\1»", text).replace("…", "(…)").rstrip(":;,")
    return f"„{text if text.endswith(' r.') else text.removesuffix('.')}”."
