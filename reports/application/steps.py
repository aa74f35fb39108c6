"""A sum in words."""

from reports import locale
from reports.catalogue import Catalogue
from rules.steps import Step


def worded_steps(steps: tuple[Step, ...], words: Catalogue) -> tuple[Step, ...]:
    return tuple(step.model_copy(update={"text": _text(step, words)}) for step in steps)


def _text(step: Step, words: Catalogue) -> str:
    label = ", ".join(words.name(part) for part in (step.label, step.subject) if part)
    terms = " ".join(_term(term, words) for term in step.terms).replace("( ", "(").replace(" )", ")")
    equation = " = ".join(filter(None, (terms, locale.amount(step.value, step.unit, words.lang))))
    cells = f" [{', '.join(step.cells)}]" if step.cells else ""
    return f"{label[:1].upper()}{label[1:]}: {equation}{cells}"


def _term(term: str, words: Catalogue) -> str:
    number = locale.as_decimal(term)
    if number is None:
        return term
    written = locale.number(number, words.lang)
    return f"({written})" if number < 0 else written
