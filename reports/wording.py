"""Fills in the sentences of a result, in one language."""

import operator
import warnings
from collections.abc import Iterable, Mapping
from itertools import groupby
from typing import Any, TypeVar

from pydantic import BaseModel

from compliance.remarks import error_line, remark_of
from compliance.results import Finding, LawApplied, Outcome, Remark, Unexamined
from extract.records.base import Quantity, Record, Source
from extract.records.tariff import Tariff
from reports import locale
from reports.catalogue import Catalogue, catalogue
from reports.locale import Lang
from reports.plain import capitalised
from rules.steps import Step
from rules.verdicts import Provision

R = TypeVar("R", bound=Record)
WORDLESS = (Tariff, Source, Quantity, Unexamined)
"""Large or many, and not worth searching for sentences."""


class WordingWarning(UserWarning):
    """An entry of the catalogue does not fit the values that it was given."""


def worded(result: R, lang: Lang) -> R:
    """Any result, with every sentence in it filled in."""
    filled: R = _filled(result, catalogue(lang), {})
    return filled.model_copy(update={"lang": lang})


def worded_finding(finding: Finding, lang: Lang) -> Finding:
    words = catalogue(lang)
    says = f"rules.{finding.rule}.says.{finding.key}"
    if not words.has(says):
        # Every rule that compares statements shares these.
        says = f"departures.{finding.key}"
    blanks = {"found": finding.found, "expected": finding.expected, "unit": finding.unit, **finding.values}
    title = rule_title(finding.rule, lang)
    texts = {
        "title": title,
        "message": _say(words, says, blanks) or finding.message or _bare_message(finding, title, words),
        "remedy": _say(words, f"{says}.remedy", blanks) or finding.remedy,
        "legal_basis": citation(finding.provisions, lang) or None,
        "steps": tuple(_step(step, words) for step in finding.steps),
    }
    return finding.model_copy(update={name: text for name, text in texts.items() if name not in finding.edited})


def explain(error: Exception | Remark, lang: Lang) -> str:
    """One line on what went wrong and how to mend it."""
    cause = error if isinstance(error, Remark) else remark_of(error)
    return _remark(cause, "errors", catalogue(lang)).message


def rule_title(name: str, lang: Lang) -> str:
    return _say(catalogue(lang), f"rules.{name}.title", {}) or name


def citation(provisions: Iterable[Provision], lang: Lang) -> str:
    cited = []
    for (act, journal), same_act in groupby(provisions, lambda provision: (provision.act, provision.journal)):
        places = joined_places([provision.place for provision in same_act if provision.place])
        text = ", ".join(filter(None, (catalogue(lang).name(act), places)))
        cited.append(f"{text} ({journal})" if journal else text)
    return "; ".join(cited)


def joined_places(places: list[str]) -> str:
    """Points of one paragraph are cited together, as in § 41 ust. 1 pkt 1–4, 6, unless all of it is cited."""
    points: dict[str, set[int]] = {}
    for place in places:
        paragraph, _, point = place.rpartition(" pkt ")
        if not (paragraph and point.isdecimal()):
            points[place] = set()
        elif paragraph not in places:
            points.setdefault(paragraph, set()).add(int(point))
    return ", ".join(f"{place} pkt {_runs(numbers)}" if numbers else place for place, numbers in points.items())


def _runs(numbers: set[int]) -> str:
    firsts = sorted(number for number in numbers if number - 1 not in numbers)
    lasts = sorted(number for number in numbers if number + 1 not in numbers)
    return ", ".join(
        f"{first}–{last}" if last > first else str(first) for first, last in zip(firsts, lasts, strict=True)
    )


def _filled(node: Any, words: Catalogue, outcomes: dict[int, Outcome], field: str = "") -> Any:
    """What holds no sentence is returned as it is. The documents of a batch go on sharing their outcomes."""
    kind = type(node)
    if kind is tuple:
        items = tuple(_filled(item, words, outcomes) for item in node)
        return node if all(map(operator.is_, items, node)) else items
    if not issubclass(kind, BaseModel) or kind in WORDLESS:
        return node
    match node:
        case Remark():
            return _remark(node, "errors" if field == "error" else "reasons", words)
        case Finding():
            return worded_finding(node, words.lang)
        case LawApplied():
            return _law(node, words)
        case Outcome():
            return outcomes.get(id(node)) or outcomes.setdefault(id(node), _outcome(node, words))
    fields = vars(node).items()
    changed = {name: new for name, old in fields if (new := _filled(old, words, outcomes, name)) is not old}
    return node.model_copy(update=changed) if changed else node


def _law(law: LawApplied, words: Catalogue) -> LawApplied:
    def say(part: str, wanted: object = True) -> str:
        return words.say(f"reasons.law.{part}", origin=origin, **dict(law)) if wanted else ""

    origin = words.say(f"reasons.law.origin.{law.as_of_origin}")
    dated = say("applied" if law.state else "unknown") + say("as_of") + say("opened", law.opened)
    sentences = (f"{dated.removesuffix('.')}.", say("verified"), say("overlays", law.overlays))
    return law.model_copy(update={"description": " ".join(filter(None, sentences))})


def _outcome(outcome: Outcome, words: Catalogue) -> Outcome:
    reason = outcome.reason and _remark(outcome.reason, "reasons", words)
    return outcome.model_copy(update={"title": rule_title(outcome.rule, words.lang), "reason": reason})


def _remark(remark: Remark, folder: str, words: Catalogue) -> Remark:
    # A user's own rule gives its reason as plain text.
    details = ", ".join(f"{name}: {value}" for name, value in remark.values.items())
    plain = f"{remark.key} ({details})" if details else remark.key
    return remark.model_copy(update={"message": _say(words, f"{folder}.{remark.key}", remark.values) or plain})


def _bare_message(finding: Finding, title: str, words: Catalogue) -> str:
    if finding.found is None and finding.expected is None:
        return title
    found, expected = (words.value(value, finding.unit) for value in (finding.found, finding.expected))
    return words.say("reasons.found_and_expected", title=title, found=found, expected=expected)


def _say(words: Catalogue, key: str, blanks: Mapping[str, object]) -> str:
    """Empty if there is no such entry. A faulty one must not cost the user the whole report."""
    try:
        return words.say(key, **blanks) if words.has(key) else ""
    except Exception as error:
        warnings.warn(f"{key}: {error_line(error)}", WordingWarning, stacklevel=2)
        return ""


def _step(step: Step, words: Catalogue) -> Step:
    label = ", ".join(words.name(part) for part in (step.label, step.subject) if part)
    terms = " ".join(_term(term, words) for term in step.terms).replace("( ", "(").replace(" )", ")")
    equation = " = ".join(filter(None, (terms, locale.amount(step.value, step.unit, words.lang))))
    cells = f" [{', '.join(step.cells)}]" if step.cells else ""
    return step.model_copy(update={"text": f"{capitalised(label)}: {equation}{cells}"})


def _term(term: str, words: Catalogue) -> str:
    number = locale.as_decimal(term)
    if number is None:
        return term
    written = locale.number(number, words.lang)
    return f"({written})" if number < 0 else written
