"""The report as a workbook: a summary, the findings, their values, the reading list, the rates and the rules."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from reports import locale
from reports.catalogue import Catalogue
from reports.plain import flattened
from reports.views.application import application_sheets, source_of
from reports.views.base import Cell, ShownSheet
from reports.views.documents import DocumentView, tally
from reports.views.findings import FindingView
from reports.views.prose import evidence_lines, redline
from reports.views.rates import certainty

Rows = Iterator[Sequence[Cell]]

COLUMNS = {
    "summary": "position message",
    "findings": "number weight clause page finding message found expected unit quote basis remedy remarks id",
    "details": "number clause position found expected unit",
    "account.reading": "number clause page account.concerns account.change account.passage account.before",
    "rates": "group area variant kind net gross unit reading clause page",
    "rules": "rule message result reason basis",
}


def check_sheets(
    documents: Sequence[DocumentView], across: Sequence[FindingView], words: Catalogue
) -> list[ShownSheet]:
    tables: dict[str, list[list[Cell]]] = {name: [] for name in COLUMNS}
    for document in documents:
        parts = {
            "summary": _summary(document, words),
            "findings": _findings(document.findings, words),
            "details": _details(document.findings, words),
            "account.reading": _reading(document),
            "rates": _rates(document, words),
            "rules": _rules(document, words),
        }
        for name, rows in parts.items():
            tables[name] += ([document.file, *row] for row in rows)
    for finding in across:
        for name, rows_of in (("findings", _findings), ("details", _details)):
            tables[name] += ([", ".join(finding.files), *row] for row in rows_of((finding,), words))
    # A report on one tariff names its file once, in the summary.
    skipped = 1 if len(documents) == 1 else 0
    sheets = [
        ShownSheet(
            words.say(f"report.{name}_sheet" if name == "rates" else f"report.{name}"),
            [words.say(f"report.{column}") for column in ("file", *COLUMNS[name].split())][skipped:],
            [row[skipped:] for row in rows],
            unprinted=COLUMNS[name].endswith(" id"),
        )
        for name, rows in tables.items()
        if rows or name == "findings"
    ]
    for application in filter(None, (document.record.application for document in documents)):
        sheets[2:2] = application_sheets(application, words.lang)
    return sheets


def _summary(document: DocumentView, words: Catalogue) -> Rows:
    account = document.account
    lines = [
        ("operator", document.record.operator and document.title),
        ("document", document.subtitle),
        ("result", document.verdict),
        ("reason", document.error),
        ("findings", tally(document.counts)),
        *(("account.title", text) for text in (account and (account.summary, account.breakdown)) or ()),
        ("rules", document.coverage),
        ("cells", document.record.application and source_of(document.record.application, words.lang)),
        ("law", document.law),
        *(("gaps", gap) for gap in document.gaps),
        *(("mended", f"{each.place} · {each.title}") for each in document.mended),
        *(("corrections", each) for each in document.corrections),
        *(("notices", notice) for notice in (*document.notices, document.limits) if not document.error),
    ]
    yield from ([words.say(f"report.{key}"), text] for key, text in lines if text)
    yield from ([fact.label, fact.text] for fact in (*document.facts, *document.provenance))


def _findings(findings: tuple[FindingView, ...], words: Catalogue) -> Rows:
    for finding in findings:
        record = finding.record
        cells = finding.cells and f"{words.say('report.cells')}: {finding.cells}"
        remarks = [cells, *(f"{mark.label}: {mark.text}" for mark in finding.marks), finding.since_baseline]
        yield [
            finding.number,
            finding.label,
            record.clause,
            record.page,
            finding.title,
            flattened(finding.message),
            _value(record.found, words),
            _value(record.expected, words),
            locale.unit(record.unit, words.lang),
            flattened(finding.quote),
            "; ".join(cited.text for cited in finding.basis),
            flattened(finding.remedy),
            "\n".join(filter(None, remarks)),
            finding.id,
        ]


def _details(findings: tuple[FindingView, ...], words: Catalogue) -> Rows:
    for finding in findings:
        for shown, row in zip(finding.table.rows if finding.table else (), finding.record.rows, strict=True):
            values = _value(row.found, words), _value(row.expected, words), locale.unit(row.unit, words.lang)
            yield [finding.number, finding.record.clause, flattened(shown[0]), *values]
        for text, step in zip(finding.steps, finding.record.steps, strict=True):
            yield [finding.number, finding.record.clause, text, step.value, None, locale.unit(step.unit, words.lang)]


def _rates(document: DocumentView, words: Catalogue) -> Rows:
    for rate in document.record.tariff.rates if document.record.tariff else ():
        source = rate.amount.source
        yield [
            rate.group,
            rate.area,
            rate.variant,
            words.name(rate.kind),
            rate.amount.value,
            rate.gross.value if rate.gross else None,
            locale.unit(rate.amount.unit, words.lang),
            words.say(f"report.certainty.{certainty(source)}"),
            source.clause,
            source.page,
        ]


def _reading(document: DocumentView) -> Rows:
    for passage in document.passages:
        record = passage.record
        before = "".join(piece.text for piece in passage.pieces if piece.change != "added") if record.wording else ""
        text = flattened(redline(passage.pieces, cut=False) if record.wording else passage.text)
        about = passage.number, record.clause, record.page, ", ".join(passage.stakes), passage.since_previous
        yield [*about, text, flattened(before).strip()]


def _rules(document: DocumentView, words: Catalogue) -> Rows:
    for group in document.outcomes:
        for rule in group.rules:
            basis = "; ".join(cited.text for cited in rule.basis)
            yield [rule.name, rule.title, group.label, "; ".join(evidence_lines(rule, words)) or rule.reason, basis]


def _value(value: Decimal | str | None, words: Catalogue) -> Cell:
    return flattened(words.name(value)) if isinstance(value, str) else value
