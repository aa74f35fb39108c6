"""Formulas with their legends."""

from extract.layout.body import Body
from extract.layout.shapes import is_formula
from extract.records.formulas import Formula


def read_formulas(body: Body) -> tuple[Formula, ...]:
    paragraphs = (paragraph for section in body.sections for paragraph in section.paragraphs)
    return tuple(
        Formula(text=passage.text, source=passage.source()) for passage in paragraphs if is_formula(passage.text)
    )
