"""Gas quality limits, and the calorific value that prices assume."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import cast

from extract.layout.body import Body, Grid, Section
from extract.layout.passage import Passage, filled_cells, joined
from extract.polish.numbers import Figure
from extract.polish.units import units, units_of
from extract.records.base import with_source
from extract.records.identity import Unread
from extract.records.quality import CalorificValue, QualityLimit, QualityParameter
from extract.subjects.labels.gases import gas_among
from extract.subjects.shapes.entries import leads_of
from extract.subjects.shapes.lost_merges import with_units_carried_down
from extract.subjects.shapes.pairing import stretches, territories
from extract.subjects.shapes.purposes import context_of, purpose_of
from extract.subjects.shapes.tables import amounts_in, data_rows, unit_among

_CONCENTRATIONS = ("mg/m3", "µg/m3")
_MASSES = ("mg", "µg")
_HEAT = ("MJ/m3", "kWh/m3")
_UNITS = {"oxygen": ("%",), "carbon_dioxide": ("%",), "dew_point": ("°C", "K"), "calorific_value": _HEAT}
_MINUS = re.compile(r"(?:(?<![\w)])-|minus |^- )$")
_GARBLED_UNIT = re.compile(r" ?\S{1,2}g ?/ ?m")
_BEFORE_AMOUNT = re.compile(
    r"(?: -|[:,;≤<]|\b(?:do|i|oraz|niz|najwyzej|odpowiednio|kolejno"
    r"|(?:wynos|przekr|maks|siark|rte|merkap|calkow)[a-z.]*)) ?$"
)
"""What a bare figure must follow to be an amount, and not the number of a clause, a table or a standard."""
_ENUMERATED = re.compile(r"[,;] | (?:i|oraz) ")
_ENDS_ITEM = re.compile(r" ?(?:[,;.]|$|(?:i|oraz) )")
_SUMMER = re.compile(r"\b1\.0?4\b|\b30\.0?9\b")
_WINTER = re.compile(r"\b1\.10\b|\b31\.0?3\b")


def read_quality(body: Body, unread: list[Unread]) -> tuple[QualityLimit, ...]:
    limits: dict[object, QualityLimit] = {}
    for section in body.sections:
        if not (
            section.whole.kinds("quality.parameters") or any(t.kinds("quality.parameters") for t in section.titles[:1])
        ):
            continue
        for piece in section.pieces:
            if isinstance(piece, Grid) and purpose_of(section, piece) in ("example", "legend"):
                continue
            read = (
                _in_table(piece, section, unread) if isinstance(piece, Grid) else _in_paragraph(piece, section, unread)
            )
            for limit in read:
                bound = limit.maximum or limit.minimum
                is_second = isinstance(piece, Passage) and any(_compete(limit, other) for other in limits.values())
                key = (limit.parameter, limit.gas, bound and bound.value)
                limits.setdefault(key, _doubted(limit) if is_second else limit)
    return tuple(limits.values())


def _compete(one: QualityLimit, other: QualityLimit) -> bool:
    return one.parameter == other.parameter and one.gas in (None, other.gas)


def _doubted(limit: QualityLimit) -> QualityLimit:
    """Once a limit is laid down, a further figure in prose is more often a step of the credit or a ground to refuse."""
    bounds = {name: bound for name in ("maximum", "minimum") if (bound := getattr(limit, name))}
    return limit.model_copy(update={name: with_source(bound, certain=False) for name, bound in bounds.items()})


def _fits(parameter: str, unit: str) -> bool:
    return unit in _UNITS.get(parameter, _CONCENTRATIONS)


def _per_volume(unit: str, labels: list[Passage]) -> str:
    """A mass is a concentration where the words around it say that it is in a cubic metre."""
    return f"{unit}/m3" if unit in _MASSES and any(label.has("quality.per_cubic_metre") for label in labels) else unit


def _common_unit(labels: list[Passage]) -> str:
    """The one unit of content that a caption or an opening states for all the figures after it."""
    for label in labels:
        attached = {figure.unit for figure in label.figures}
        if stated := {unit for unit in units_of(label.text) if unit in (*_CONCENTRATIONS, *_MASSES)} - attached:
            return stated.pop() if len(stated) == 1 else ""
    return ""


def _is_value(cell: Passage) -> bool:
    return (
        len(cell.text) < 45
        and any(figure.unit != "m3" for figure in cell.figures)
        and (len(cell.text) < 16 or bool(amounts_in(cell) or cell.has("quality.limit")))
    )


def _in_table(grid: Grid, section: Section, unread: list[Unread]) -> Iterator[QualityLimit]:
    context = context_of(section, grid)[:2]
    rows = data_rows(grid, lambda cell: _is_value(cell) and not _is_unit(cell))
    for row in rows if grid.merges_known else with_units_carried_down(rows):
        values = [(cell, headers) for cell, headers in row.places() if _is_value(cell) and not _is_unit(cell)]
        words = [cell for cell in filled_cells(row.cells) if all(cell is not value for value, _ in values)]
        for cell, headers in values:
            labels = [*words, *headers, *row.banners]
            parameter = next((kinds[0] for label in labels if (kinds := label.kinds("quality.parameters"))), None)
            if parameter is None:
                continue
            figure = (amounts_in(cell) or cell.figures)[0]
            figure = replace(figure, value=abs(figure.value))  # The sign of a dew point is read with its season.
            unit = figure.unit or unit_among(labels, partial(_fits, parameter)) or _sign_unit(labels)
            if parameter not in _UNITS:
                unit = _per_volume(unit or _common_unit([*labels, *context]), [*labels, *context])
            if not _fits(parameter, unit):
                if figure.unit in ("", *_MASSES) and parameter not in _UNITS:
                    unread.append(Unread(subject="quality", source=cell.source()))
                continue
            quote = joined([*words, cell], cell, " | ").source().quote
            is_one_of_two = any(other.unit in ("", figure.unit) for other in amounts_in(cell)[1:])
            if is_one_of_two or any(_is_unit(word) and not word.is_certain() for word in words):
                cell = cell.doubted()
            if limit := _limit(parameter, replace(figure, unit=unit), cell, [cell, *labels, *grid.captions[:1]], quote):
                yield limit


def _is_unit(cell: Passage) -> bool:
    return not cell.text[0].isdigit() and any(start <= 1 for _, (start, _) in units(cell.text))


def _sign_unit(labels: list[Passage]) -> str:
    text = " ".join(label.text for label in labels)
    return "°C" if "°" in text or "º" in text else "%" if "%" in text else ""


def _in_paragraph(paragraph: Passage, section: Section, unread: list[Unread]) -> Iterator[QualityLimit]:
    context = [*leads_of(paragraph), *section.titles[:1]]
    for sentence in paragraph.sentences:
        garbled = [f for f in sentence.figures if not f.unit and _GARBLED_UNIT.match(sentence.folded, f.end)]
        measured = _with_units(sentence, context)
        masses = [f for f in measured if f.unit in _MASSES and sentence.kinds("quality.parameters")]
        unread += [Unread(subject="quality", source=sentence.source(figure.span)) for figure in (*garbled, *masses)]
        for parameter, territory, figures in _values_by_parameter(sentence, measured, context):
            if len(figures) == 1:
                yield from filter(None, [_limit(parameter, figures[0], sentence, [territory, sentence, *context])])
                continue
            # With several values, the gas or the season of one must not be taken for that of another.
            sense = [Passage(sentence.text[slice(*span)]) for span in sentence.find("quality.least")[:1]]
            for figure, words in zip(figures, stretches(sentence, figures), strict=True):
                yield from filter(None, [_limit(parameter, figure, sentence, [words, *sense, *context])])


def _with_units(sentence: Passage, context: list[Passage]) -> list[Figure]:
    """Its figures, with the unit that closes their enumeration or that is stated once before them all."""
    around = [sentence, *context]
    common = _common_unit(around) if sentence.kinds("quality.parameters") else ""
    figures: list[Figure] = []
    for figure in reversed(sentence.figures):
        unit = figure.unit
        if not unit and _BEFORE_AMOUNT.search(sentence.folded, max(0, figure.span[0] - 16), figure.span[0]):
            following = figures[0] if figures and sentence.has("quality.in_order") else None
            if following and _ENUMERATED.fullmatch(sentence.folded, figure.end, following.span[0]):
                unit = following.unit
            elif _ENDS_ITEM.match(sentence.folded, figure.end):
                unit = common
        figures.insert(0, replace(figure, unit=_per_volume(unit, around)))
    return figures


def _is_of_instrument(sentence: Passage, figure: Figure) -> bool:
    """The range or the accuracy of a measurement is no limit on the gas."""
    start = figure.span[0]
    opening = max(sentence.text.rfind(stop, 0, start) for stop in (";", ", ")) + 1
    return sentence.has("quality.instrument") and sentence.part(opening, start).has("quality.instrument")


def _values_by_parameter(
    sentence: Passage, figures: list[Figure], context: list[Passage]
) -> Iterator[tuple[str, Passage, list[Figure]]]:
    measured = [figure for figure in figures if figure.unit in (*_CONCENTRATIONS, *_HEAT, "%", "°C", "K")]
    measured = [figure for figure in measured if not _is_of_instrument(sentence, figure)]
    if not measured:
        return
    named = sorted(
        (sentence.find(f"quality.parameters.{name}")[0], name) for name in sentence.kinds("quality.parameters")
    )
    named = named or [((0, 0), name) for lead in context[:1] for name in lead.kinds("quality.parameters")[:1]]
    for span, parameter in named:
        # Only parameters that are measured alike can take one another's figures.
        rivals = [place for place, name in named if _UNITS.get(name) == _UNITS.get(parameter)]
        fitting = [figure.span for figure in measured if _fits(parameter, figure.unit)]
        if not fitting:
            continue
        if len(rivals) == len(fitting) > 1 and rivals[-1] < fitting[0]:
            # All the names come first, and the values follow in their order.
            yield parameter, sentence, [f for f in measured if f.span == fitting[rivals.index(span)]]
            continue
        start, end = territories(rivals, fitting, len(sentence.text))[rivals.index(span)]
        own = [figure for figure in measured if start <= figure.span[0] < end and _fits(parameter, figure.unit)]
        # A value is often repeated in a second unit.
        unit = next((unit for unit in _UNITS.get(parameter, ()) if any(f.unit == unit for f in own)), None)
        yield parameter, sentence.part(start, end), [f for f in own if f.unit == unit] if unit else own[:1]


def _limit(
    parameter: str, figure: Figure, passage: Passage, labels: list[Passage], quote: str = ""
) -> QualityLimit | None:
    if parameter == "dew_point":
        parameter = next(filter(None, map(_season, labels)), "")
        if _MINUS.search(passage.folded[max(0, figure.span[0] - 7) : figure.span[0]]):
            figure = replace(figure, value=-figure.value)
    if not parameter or any(label.has("quality.hydrocarbon_dew") for label in labels[:2]):
        return None
    # After "zimą – 5 °C" it is not known whether the dash is a minus.
    signless = parameter.startswith("dew") and passage.folded[: figure.span[0]].endswith("- ") and figure.value > 0
    amount = passage.quantity(figure, certain=not signless and not passage.has("quality.other_threshold"))
    if quote:
        amount = with_source(amount, quote=quote)
    name = cast(QualityParameter, parameter)
    if name != "calorific_value":
        return QualityLimit(parameter=name, maximum=amount, gas=gas_among(labels))
    bound = next((label for label in labels if label.has("quality.least") or label.has("quality.assumed")), None)
    return (
        QualityLimit(parameter=name, minimum=amount, gas=gas_among(labels))
        if bound and not bound.has("quality.assumed")
        else None
    )


def _season(label: Passage) -> str | None:
    summer = label.has("quality.summer") or bool(_SUMMER.search(label.text))
    winter = label.has("quality.winter") or bool(_WINTER.search(label.text))
    return None if summer == winter else "dew_point_summer" if summer else "dew_point_winter"


def read_calorific_values(body: Body) -> tuple[CalorificValue, ...]:
    values: dict[object, CalorificValue] = {}
    for _, statement in body.statements():
        if not statement.has("quality.assumed", "quality.heat") or statement.has("quality.least"):
            continue
        figures = [figure for figure in statement.figures if figure.unit in _HEAT]
        figures = [figure for figure in figures if figure.unit == figures[0].unit]
        for figure, words in zip(figures, stretches(statement, figures), strict=True):
            gas = gas_among([words])
            values.setdefault((gas, figure.value), CalorificValue(amount=statement.quantity(figure), gas=gas))
    return tuple(values.values())
