"""Making a record of each formula, with its symbols, its charge and its customers."""

from collections.abc import Iterator, Sequence
from typing import Any, cast

from extract.layout.body import Body
from extract.layout.passage import Passage, joined
from extract.polish.text import for_quoting
from extract.records.base import Stated
from extract.records.formulas import Charge, Formula, Operation, Role, Special, Symbol, Term, Trait
from extract.records.groups import Group
from extract.subjects.formulas.finding import FormulaText, find_formulas
from extract.subjects.formulas.glossary import LONGEST_LEGEND, Glossary
from extract.subjects.formulas.legends import LegendEntry
from extract.subjects.formulas.scopes import Scopes
from extract.subjects.shapes.ranges import ranges_in

_SUPPLY_RATES = {
    "price",
    "subscription",
    "variable_rate",
    "capacity_rate",
    "monthly_rate",
    "package_rate",
    "space_rate",
}


def read_formulas(body: Body, groups: Sequence[Group] = ()) -> tuple[Formula, ...]:
    places, entries = find_formulas(body)
    glossary, scopes = Glossary(body, places, entries), Scopes(groups)
    written = scopes.with_ordinary_kept([_formula(place, glossary, scopes) for place in places])
    return (*written, *_in_words(body, entries, scopes))


def _formula(place: FormulaText, glossary: Glossary, scopes: Scopes) -> Formula:
    expression, passage = glossary.expressions[place], place.passage
    result = glossary.symbol(place.result, place) if place.result else None
    if expression.terms:
        symbols = [glossary.symbol(name, place) for name in expression.symbols]
        symbols = [_settled(symbol, symbols, expression.terms) for symbol in symbols]
    else:
        symbols = [entry.symbol for entry in place.legend.entries[:LONGEST_LEGEND]]
    own_result = Passage(result.meaning if result and result.role and not result.borrowed else "")
    subject = joined([own_result, place.lead])
    span = (place.start, expression.end) if expression.terms else (place.start, len(passage.text))
    legible = not place.legend.damaged and all(word not in passage.text[span[0] : span[1]] for word in passage.doubtful)
    is_aside = _is_aside(place, result)
    charge = "other" if is_aside else _charge(place, subject, result, symbols)
    return Formula(
        text=passage.text[span[0] : span[1]],
        charge=charge,
        special=_special(place, result, symbols) if charge == "other" and not is_aside else None,
        worded_as=_operation(place.lead),
        capacity=ranges_in(place.scope or place.lead, [], []).get("capacity") if charge == "supply" else None,
        result=result,
        terms=expression.terms,
        symbols=tuple(symbols),
        unused=tuple(entry.symbol for entry in glossary.unused(place.legend)),
        partial=(own_result if own_result.text else place.lead).has("formulas.part_of_charge"),
        activity=cast(Any, next(iter(subject.kinds("formulas.activities")), None)),
        source=passage.source(span, certain=legible),
        **scopes.of(place.scope or place.lead, place.section.title, {symbol.role for symbol in symbols}),
    )


def _settled(symbol: Symbol, symbols: list[Symbol], terms: tuple[Term, ...]) -> Symbol:
    """A fixed rate whose explanation does not say per what is told by what it multiplies."""
    if symbol.role or not Passage(symbol.meaning).has("formulas.fixed") or symbol.borrowed:
        return symbol
    beside = {other.role for other in symbols for term in terms if {symbol.name, other.name} <= term.powers.keys()}
    role = "capacity_rate" if "capacity" in beside else "monthly_rate" if "months" in beside else None
    return symbol.model_copy(update={"role": role})


def _is_aside(place: FormulaText, result: Symbol | None) -> bool:
    """An example, or an amount that is taken off a charge or paid back, whatever rates it is made of."""
    gives = Passage(result.meaning) if result and result.meaning and not result.borrowed else place.lead
    is_example = any(label.has("purposes.example_opening") for label in (place.lead, *place.section.titles))
    # A credit is told apart later, since the acts give formulas for some.
    is_credit = any(label.has("topics.credits") for label in (gives, place.lead, *place.section.titles[:1]))
    return is_example or (gives.has("formulas.reduction") and not is_credit)


def _charge(place: FormulaText, subject: Passage, result: Symbol | None, symbols: list[Symbol]) -> Charge:
    roles = {symbol.role for symbol in symbols}
    gives = result.role if result else None
    title = place.section.title
    if subject.has("formulas.special") or (not gives and title and title.has("formulas.special")):
        return "other"
    is_called_a_charge = subject.has("formulas.ordinary") and not subject.has("formulas.reduction")
    if not is_called_a_charge and any(each.has("formulas.special") for each in place.section.titles):
        return "other"
    if gives in (None, "energy") and roles & {"conversion", "calorific_value"} and not roles & _SUPPLY_RATES:
        return "conversion" if "volume" in roles else "other"
    if gives not in (None, "charge"):
        return "other"
    if "metre_rate" in roles or (subject.has("formulas.connection_fee") and not roles & _SUPPLY_RATES):
        return "connection" if roles & {"metre_rate", "length"} or not roles - {None} else "other"
    return (
        "supply" if roles & _SUPPLY_RATES or (not roles - {None} and subject.has("formulas.nouns.charge")) else "other"
    )


def _special(place: FormulaText, result: Symbol | None, symbols: list[Symbol]) -> Special | None:
    """The nearest words that name a charge decide."""
    roles = {symbol.role for symbol in symbols}
    if result and result.role == "factor":
        return "calorific_correction" if roles == {"calorific_value"} else None
    if result and result.role not in (None, "charge"):
        return None
    meanings = joined([Passage(symbol.meaning) for symbol in symbols] or [place.lead])
    for label in [Passage(result.meaning if result else ""), place.lead, *place.section.titles[:1]]:
        if label.has("topics.credits"):
            return "quality_credit" if joined([label, place.lead, meanings]).has("formulas.quality_credit") else None
        for penalty in ("illegal_consumption", "restriction", "overrun"):
            if label.has(f"topics.{penalty}"):
                return penalty if roles & {"price", "reference_price", "capacity_rate"} else None
    return None


def _operation(lead: Passage) -> Stated[Operation] | None:
    named = sorted((lead.find(f"formulas.operations.{name}")[0], name) for name in lead.kinds("formulas.operations"))
    return Stated(value=cast(Operation, named[0][1]), source=lead.source(named[0][0])) if named else None


def _in_words(body: Body, entries: list[LegendEntry], scopes: Scopes) -> Iterator[Formula]:
    legends: dict[str | None, list[str]] = {}
    for entry in entries:
        legends.setdefault(entry.line.clause, []).append(entry.meaning.text[:40])
    for section, statement in body.statements():
        if " | " in statement.text or not statement.has("formulas.names_a_rate"):
            continue
        if any(meaning in statement.text for meaning in legends.get(section.number, [])[:LONGEST_LEGEND]):
            continue
        if (roles := statement.kinds("formulas.in_words")) and not statement.has("formulas.special"):
            traits: tuple[Trait, ...] = ("yearly",) if statement.has("formulas.counted_by_year") else ()
            yield Formula(
                text=for_quoting(statement.text),
                charge="supply",
                symbols=tuple(Symbol(name=role, meaning=role, role=cast(Role, role), traits=traits) for role in roles),
                worded_as=_operation(statement),
                in_words=True,
                source=statement.source(),
                **scopes.of(statement, None, set()),
            )
