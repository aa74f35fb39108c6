"""What an instruction that was not applied may have been meant to change is no longer certain."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar, cast

from extract.amendments.consolidation import AppliedInstruction
from extract.layout.passage import Passage
from extract.records.base import Record, Source
from extract.records.tariff import Tariff

Node = TypeVar("Node")
_UNTOUCHED = ("decision", "operator", "number", "reading", "wording")


def with_doubts(tariff: Tariff, steps: Sequence[AppliedInstruction]) -> Tariff:
    """An instruction whose place is not known may concern any clause."""
    failed = [step for step in steps if step.failure]
    if not failed:
        return tariff
    anywhere = any(not step.clauses and _may_change_something(step) for step in failed)
    clauses = {clause for step in failed if not step.in_tables for clause in step.clauses}
    fields = {name: value for name, value in tariff if name not in _UNTOUCHED}

    def is_unsure(source: Source) -> bool:
        return anywhere or source.clause in clauses

    return tariff.model_copy(update={name: _doubted(value, is_unsure) for name, value in fields.items()})


def spares_other_bills(tariff: Tariff, step: AppliedInstruction) -> bool:
    """Whether a failed instruction concerns only the bills that draw on its clauses.

    So it is with a table of rates, and with a clause on what no bill holds. Any other may say how all are worked out.
    """
    unbilled = (tariff.fees, tariff.credits, tariff.connection, tariff.penalties, tariff.quality)
    rated = set(_clauses(tariff.rates))
    known = set(_clauses(unbilled)) | rated if step.in_tables else set(_clauses(unbilled)) - rated
    general = _clauses((tariff.groups, tariff.rate_factors, tariff.price_correction))
    return bool(step.clauses) and known.difference(general).issuperset(step.clauses)


def _clauses(node: object) -> Iterator[str | None]:
    if isinstance(node, Source):
        yield node.clause
    elif isinstance(node, Record | tuple):
        for each in vars(node).values() if isinstance(node, Record) else node:
            yield from _clauses(each)


def _may_change_something(step: AppliedInstruction) -> bool:
    """A paragraph that was not understood may be a mere courtesy: it has no figure, no charge and no verb of change."""
    words = Passage(step.source.quote)
    tells = words.has("links.charge") or bool(words.kinds("amendments.verbs")) or any(map(str.isdigit, words.text))
    return tells or step.failure != "not_understood"


def _doubted(node: Node, is_unsure: Callable[[Source], bool]) -> Node:
    if isinstance(node, Source):
        return cast(Node, node.model_copy(update={"certain": False})) if is_unsure(node) else node
    if isinstance(node, Record):
        return cast(Node, node.model_copy(update={name: _doubted(value, is_unsure) for name, value in node}))
    if isinstance(node, tuple):
        return cast(Node, tuple(_doubted(each, is_unsure) for each in node))
    return node
