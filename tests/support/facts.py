from extract.facts import flat_facts
from extract.pipeline import tariff_from_text


def facts(text, kind):
    """The flat facts of one kind, as {"item field": "value unit"}."""
    rows = [fact.row() for fact in flat_facts(tariff_from_text(text)) if fact.kind == kind]
    return {f"{item} {field}".strip(): f"{value} {unit}".strip() for _, item, field, value, unit, *_ in rows}
