"""Reading the prose, and cutting the whole text into excerpts."""

from collections.abc import Iterator, Sequence

from extract.layout.body import Body, Grid, Section, as_passages
from extract.layout.passage import Passage, enclosing
from extract.polish.text import for_quoting
from extract.records.base import Quantity, Source
from extract.records.excerpts import Claim, Excerpt
from extract.records.summary import terms_of
from extract.records.tariff import Tariff
from extract.subjects.excerpts.claims import claim_of, is_label, stakes_of
from extract.subjects.excerpts.tables import ExcerptRow, rows_of
from extract.subjects.gas_limits import read_gas_limits
from extract.subjects.statements.prose import Prose
from extract.subjects.statements.reader import read_statements
from extract.subjects.statements.recorded import Recorded
from extract.subjects.statements.tokens import Token


def with_prose(tariff: Tariff, body: Body) -> Tariff:
    """Last of the readers, since it must know what the others have claimed."""
    gas_limits = tuple(read_gas_limits(body))
    recorded = Recorded(tariff.model_copy(update={"terms": terms_of((), gas_limits)}))
    prose = read_statements(body, [group.name for group in tariff.groups], recorded)
    excerpts = [*_around_the_tariff(body, prose, recorded)]
    for section in body.sections:
        excerpts += _of_section(section, len(excerpts), prose, recorded)
    terms = terms_of(prose.statements, gas_limits)
    return tariff.model_copy(
        update={"statements": tuple(prose.statements), "excerpts": tuple(excerpts), "terms": terms}
    )


def _around_the_tariff(body: Body, prose: Prose, recorded: Recorded) -> Iterator[Excerpt]:
    """The decision is the regulator's own text, of which only the days from publication are a norm for the tariff."""
    for sentence in (sentence for passage in as_passages(body.decision) for sentence in passage.sentences):
        tokens = prose.tokens(sentence)
        is_read = sentence in prose.read_from and not prose.claims.left_over(tokens)
        senses = {token.sense for token in tokens}
        sets_start = "period" in senses and not senses.isdisjoint(("publish", "start"))
        yield _excerpt(sentence, "statements" if is_read else "none" if sets_start else "no_norm", prose, tokens)
    cover = Section("", pieces=body.cover)
    for piece in body.cover:
        if isinstance(piece, Grid):
            for row in rows_of(cover, piece, prose, recorded):
                is_idle = not row.lost and is_label(prose.tokens(row.passage))
                yield _of_row(row._replace(claim="no_norm") if is_idle else row, prose)
            continue
        for sentence in piece.sentences:
            tokens = prose.tokens(sentence)
            yield _excerpt(sentence, "no_norm" if is_label(tokens) or not stakes_of(tokens) else "none", prose, tokens)


def _of_section(section: Section, start: int, prose: Prose, recorded: Recorded) -> list[Excerpt]:
    excerpts: list[Excerpt] = []
    places: dict[Passage, int] = {}
    for piece in section.pieces:
        if isinstance(piece, Grid):
            excerpts += [_of_row(row, prose) for row in rows_of(section, piece, prose, recorded)]
            continue
        for sentence in piece.sentences:
            tokens, claim = prose.tokens(sentence), claim_of(sentence, section, prose, recorded)
            loose = () if claim == "formula" or sentence in prose.no_norm else _loose_amounts(tokens, prose)
            lead = places.get(piece.lead) if piece.lead else None
            excerpts.append(_excerpt(sentence, claim, prose, tokens, loose_amounts=loose, lead=lead))
            places[piece] = start + len(excerpts) - 1
    return excerpts


def _of_row(row: ExcerptRow, prose: Prose) -> Excerpt:
    tokens = prose.tokens(row.passage) if row.claim == "none" else ()
    stakes = ("money",) if row.has_money else stakes_of(tokens)
    return _excerpt(row.passage, row.claim, prose, stakes=stakes, loose_amounts=row.lost, in_table=True)


def _loose_amounts(tokens: Sequence[Token], prose: Prose) -> tuple[Quantity, ...]:
    return tuple(
        Quantity(
            value=(token.value * 100).normalize() if token.unit == "%" else token.value,
            unit=token.unit,
            source=token.passage.source(token.span),
        )
        for token in prose.claims.left_over(tokens)
        if token.value
        and token not in prose.asides
        and not any(each.sense == "vat" for each in tokens[max(0, tokens.index(token) - 1) :][:3])
        and token.sense in ("money", "share", "times")
        and (token.unit == "%" or token.sense == "money" or _is_multiple(token, tokens))
    )


def _is_multiple(token: Token, tokens: Sequence[Token]) -> bool:
    """ "Twice" and "half" are amounts in a sentence about a charge. Credits and overruns have their own rules."""
    senses = {each.sense for each in tokens}
    is_elsewhere = not senses.isdisjoint(("credit", "reference", "exceed", "overrun", "outlay"))
    is_denied = any(each.negated and each.is_finite for each in tokens)
    return (
        token.value != 1
        and not (is_elsewhere or is_denied)
        and not senses.isdisjoint(("fee", "rate", "price", "pay", "charge", "underpayment"))
    )


def _excerpt(passage: Passage, claim: Claim, prose: Prose, tokens: Sequence[Token] = (), **more: object) -> Excerpt:
    lines = [(line.page, line.box) for line in passage.lines if line.page is not None]
    page = lines[0][0] if lines else passage.page
    read = [place for part in passage.parts or (passage,) for place in prose.read_from.get(part, ())]
    box = enclosing(box for number, box in lines if number == page)
    return Excerpt.model_validate(
        {
            "text": for_quoting(passage.text),
            "claim": claim,
            "statements": dict.fromkeys(read).keys(),
            "stakes": stakes_of(tokens),
            "source": Source(clause=passage.clause, item=passage.item, page=page, box=box),
            "overleaf": [(number, box) for number, box in lines if number != page],
        }
        | more
    )
