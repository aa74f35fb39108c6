"""The one way through: file, pages, body, records."""

import hashlib
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from extract.amendments.kind import read_kind
from extract.amendments.wording import read_wording
from extract.layout.body import Body
from extract.layout.build import build_body
from extract.layout.withdrawn import without_withdrawn_wording
from extract.pages import Document
from extract.readers.opening import open_document
from extract.readers.options import ReadOptions
from extract.records.identity import Reading, Unread
from extract.records.tariff import Tariff
from extract.saved import is_saved_records, load_records
from extract.subjects import identity
from extract.subjects.connection import read_connection
from extract.subjects.credits import read_credits, read_wage
from extract.subjects.decision import read_decision
from extract.subjects.derogations import read_derogations, read_freeze
from extract.subjects.excerpts.reader import with_prose
from extract.subjects.fees import read_fees
from extract.subjects.formulas.reader import read_formulas
from extract.subjects.groups.misread import with_names_mended
from extract.subjects.groups.reader import missed_groups, read_groups, with_cut_names_doubted
from extract.subjects.labels.areas import Areas
from extract.subjects.links.reader import read_links
from extract.subjects.outline import read_clauses
from extract.subjects.penalties import read_penalties
from extract.subjects.price_correction import read_price_correction
from extract.subjects.quality import read_calorific_values, read_quality
from extract.subjects.rate_factors import read_rate_factors
from extract.subjects.rates.reader import read_rates
from extract.subjects.sector import refuse_other_papers, refuse_other_sectors
from extract.subjects.side_amounts import read_side_amounts


def extract_tariff(
    path: Path, options: ReadOptions | None = None, on_body: Callable[[Body], None] | None = None
) -> Tariff:
    """Read a document, or the records saved from one. Anything that is not a gas tariff is an InputError."""
    if is_saved_records(path):
        return load_records(path)
    document = open_document(path, replace(options or ReadOptions(), screen=refuse_other_sectors))
    return tariff_from_document(document, path, on_body)


def tariff_from_document(document: Document, path: Path, on_body: Callable[[Body], None] | None = None) -> Tariff:
    refuse_other_sectors(document, whole=True)
    body = build_body(document)
    with path.open("rb") as file:
        tariff = tariff_from_body(body, path.name, hashlib.file_digest(file, "sha256").hexdigest())
    refuse_other_papers(body, tariff)
    if on_body:
        on_body(body)
    return tariff


def tariff_from_text(text: str, name: str = "") -> Tariff:
    """Read a transcript that the caller knows to be of a gas tariff."""
    from extract.readers.text.reader import read_text

    data = text.encode()
    return tariff_from_body(build_body(read_text(data)), name, hashlib.sha256(data).hexdigest())


def tariff_from_body(printed: Body, name: str, sha256: str) -> Tariff:
    body = without_withdrawn_wording(printed)
    unread: list[Unread] = []
    areas = Areas()
    groups = read_groups(body, areas, unread)
    rates = read_rates(body, groups, areas, unread)
    groups, rates = with_names_mended(groups, rates) if body.form == "scan" else (groups, rates)
    groups = with_cut_names_doubted(body, groups, rates)
    unread += missed_groups(body, groups, rates)
    fees = read_fees(body)
    formulas = read_formulas(body, groups)
    kind = read_kind(body)
    activities = identity.read_activities(body, rates)
    tariff = Tariff(
        file=name,
        sha256=sha256,
        kind=kind,
        operator=identity.read_operator(body),
        number=identity.read_number(body),
        gases=identity.read_gases(body),
        activities=activities,
        decision=read_decision(body, kind),
        groups=groups,
        rates=rates,
        connection=read_connection(body, unread),
        fees=fees,
        side_amounts=read_side_amounts(body, rates, fees),
        credits=read_credits(body, [activity.value for activity in activities], unread),
        wage=read_wage(body),
        penalties=read_penalties(body, unread),
        quality=read_quality(body, unread),
        calorific_values=read_calorific_values(body),
        derogations=read_derogations(body),
        freeze=read_freeze(body),
        formulas=formulas,
        rate_factors=read_rate_factors(body, groups),
        price_correction=read_price_correction(body, formulas),
        links=read_links(body, groups),
        contents=tuple(body.contents),
        clauses=read_clauses(printed),
        wording=read_wording(printed, kind),
        # Last, since the readers above add to `unread`.
        reading=Reading(
            form=body.form,
            pages=body.pages,
            unread_pages=body.unread_pages,
            omissions=body.omissions,
            unread=tuple(dict.fromkeys(unread)),
        ),
    )
    return with_prose(tariff, body)
