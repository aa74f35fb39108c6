"""Findings, passes and passages as plain lines, for a terminal, a PDF's comment and a test's output."""

import re
from collections.abc import Sequence

from compliance.results import AlignedWords
from reports.catalogue import Catalogue
from reports.plain import flattened
from reports.views.account import PassageView
from reports.views.documents import DocumentView
from reports.views.findings import FindingValues, FindingView, RuleView

CONTEXT_WORDS = 8
MARKS = {"removed": "[-{}-]", "added": "{{+{}+}}"}


def finding_text(finding: FindingView, words: Catalogue, *, with_quote: bool = True) -> str:
    heading = " · ".join(filter(None, (finding.label, finding.place, finding.title, finding.since_baseline)))
    lines = [f"{finding.number}. {heading}", finding.message]
    lines += [f"– {line}" for line in table_lines(finding.table)] if finding.table else []
    lines += [f"{number}) {step}" for number, step in enumerate(finding.steps, 1)]
    fields = {
        "quote": finding.quote and with_quote and words.say("report.quoted", text=finding.quote),
        "found": not finding.table and finding.found,
        "expected": not finding.table and finding.expected,
        "cells": finding.cells,
        "basis": "; ".join(cited.text for cited in finding.basis),
        "remedy": finding.remedy,
        "also": "; ".join(other.place for other in finding.also),
        "files": ", ".join(finding.files),
    }
    lines += [f"{words.say(f'report.{key}')}: {text}" for key, text in fields.items() if text]
    lines += [f"{mark.label}: {mark.text}" for mark in finding.marks]
    return flattened("\n".join([*lines, f"{words.say('report.id')}: {finding.id}"]))


def table_lines(table: FindingValues) -> list[str]:
    names = [name.lower() for name in table.header[1:]]
    return [f"{label}: " + ", ".join(map(" ".join, zip(names, values, strict=True))) for label, *values in table.rows]


def passage_heading(passage: PassageView) -> str:
    return " · ".join(filter(None, (passage.place, passage.tags)))


def passage_text(passage: PassageView) -> str:
    """Whole, with its changes marked."""
    return flattened(f"{passage.number}. {passage_heading(passage)}: {redline(passage.pieces, cut=False)}")


def reading_lines(document: DocumentView, words: Catalogue) -> list[str]:
    heading = f"{words.say('report.account.reading')}. {document.reading_intro}"
    return [heading, *map(passage_text, document.passages)] if document.passages else []


def undetermined_lines(document: DocumentView) -> list[str]:
    """By their reasons, since one cause, such as an unread page, often leaves many rules open."""
    names: dict[str, list[str]] = {}
    for rule in (rule for group in document.outcomes if group.status == "undetermined" for rule in group.rules):
        names.setdefault(rule.reason, []).append(f"{rule.title} [{rule.name}]")
    return [" – ".join(filter(None, (reason.removesuffix("."), "; ".join(own)))) + "." for reason, own in names.items()]


def evidence_lines(rule: RuleView, words: Catalogue) -> list[str]:
    lines = (
        ": ".join(filter(None, (each.place, each.quote and words.say("report.quoted", text=each.quote))))
        for each in rule.evidence
    )
    return [flattened(line) for line in (*lines, rule.more) if line]


def redline(pieces: Sequence[AlignedWords], *, cut: bool = True) -> str:
    """Marked as `git diff --word-diff` marks it, with long unchanged stretches `cut` short."""
    parts = []
    for place, piece in enumerate(pieces):
        if piece.change != "same":
            joins_next = piece.change == "removed" and place + 1 < len(pieces) and pieces[place + 1].change == "added"
            gap = " " if piece.text[-1:].isspace() and not joins_next else ""
            parts.append(MARKS[piece.change].format(piece.text.strip()) + gap)
            continue
        words = re.split(r"\s", piece.text)
        head, tail = CONTEXT_WORDS * (place > 0), CONTEXT_WORDS * (place + 1 < len(pieces))
        long = cut and len(words) > head + tail + 3
        parts.append(" ".join([*words[:head], "…", *words[len(words) - tail :]]) if long else piece.text)
    return "".join(parts).strip()
