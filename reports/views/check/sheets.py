"""The report as a workbook: a summary, the findings, their values, the rates and the rules."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from reports import locale
from reports.catalogue import Catalogue
from reports.plain import flattened
from reports.spreadsheet import Cell, Sheet
from reports.views.documents import DocumentView, tally
from reports.views.findings import FindingView
from reports.views.rates import certainty

Rows = Iterator[Sequence[Cell]]

COLUMNS = {
    "summary": "position message",
    "findings": "number weight clause page finding message found expected unit quote basis remedy remarks id",
    "details": "number clause position found expected unit",
    "rates": "group area variant kind net gross unit reading clause page",
    "rules": "rule message result reason",
}


def check_sheets(documents: Sequence[DocumentView], across: Sequence[FindingView], words: Catalogue) -> list[Sheet]:
    tables: dict[str, list[list[Cell]]] = {name: [] for name in COLUMNS}
    for document in documents:
        parts = {
            "summary": _summary(document, words),
            "findings": _findings(document.findings, words),
            "details": _details(document.findings, words),
            "rates": _rates(document, words),
            "rules": _rules(document),
        }
        for name, rows in parts.items():
            tables[name] += ([document.file, *row] for row in rows)
    for finding in across:
        for name, rows_of in (("findings", _findings), ("details", _details)):
            tables[name] += ([", ".join(finding.files), *row] for row in rows_of((finding,), words))
    # A report on one tariff names its file once, in the summary.
    skipped = 1 if len(documents) == 1 else 0
    return [
        Sheet(
            words.say(f"report.{name}_sheet" if name == "rates" else f"report.{name}"),
            [words.say(f"report.{column}") for column in ("file", *COLUMNS[name].split())][skipped:],
            [row[skipped:] for row in rows],
        )
        for name, rows in tables.items()
        if rows or name == "findings"
    ]


def _summary(document: DocumentView, words: Catalogue) -> Rows:
    lines = [
        ("operator", document.record.operator and document.title),
        ("document", document.subtitle),
        ("result", document.verdict),
        ("reason", document.error),
        ("findings", tally(document.counts)),
        ("rules", document.coverage),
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
        remarks = [*(f"{mark.label}: {mark.text}" for mark in finding.marks), finding.since_baseline]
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


def _rules(document: DocumentView) -> Rows:
    for group in document.outcomes:
        yield from ([rule.name, rule.title, group.label, rule.reason] for rule in group.rules)


def _value(value: Decimal | str | None, words: Catalogue) -> Cell:
    return flattened(words.name(value)) if isinstance(value, str) else value
