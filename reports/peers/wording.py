"""Fills in the sentences of a comparison, a difference or a bill."""

from typing import Any, TypeVar

from compliance.results import DocumentResult, Finding, Remark, Report
from extract.records.base import Quantity, Record, Source
from reports.catalogue import catalogue
from reports.locale import Lang
from reports.wording import worded, worded_finding

R = TypeVar("R", bound=Record)


def in_words(result: R, lang: Lang) -> R:
    filled: R = _filled(result, lang)
    return filled.model_copy(update={"lang": lang})


def _filled(node: Any, lang: Lang) -> Any:
    """What holds no sentence is returned as it is, and not copied."""
    if isinstance(node, Remark):
        return node.model_copy(update={"message": catalogue(lang).say(f"reasons.{node.key}", **node.values)})
    if isinstance(node, Finding):
        return worded_finding(node, lang)
    if isinstance(node, DocumentResult):
        return worded(Report(documents=(node,)), lang).documents[0]
    if isinstance(node, tuple):
        items = tuple(_filled(item, lang) for item in node)
        return node if all(new is old for new, old in zip(items, node, strict=True)) else items
    if isinstance(node, Record) and not isinstance(node, Source | Quantity):
        changed = {name: new for name, old in vars(node).items() if (new := _filled(old, lang)) is not old}
        return node.model_copy(update=changed) if changed else node
    return node
