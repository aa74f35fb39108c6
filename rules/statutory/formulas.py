"""A tariff's formulas equal the statutory ones as algebra, whatever their symbols and order.

A power of ten is left to `formula-units`, and a rate of the table that no formula uses to `rate-without-formula`.
"""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from extract.polish.text import for_quoting
from extract.records.formulas import Formula, Role, Symbol, Term
from extract.records.identity import Activity
from extract.records.tariff import Tariff
from rules.consistency.algebra import collected, not_understood, places_of, used_symbols, written
from rules.consistency.caution import NOTHING_TO_CHECK, if_scanned, unread
from rules.consistency.services import ROLES
from rules.consistency.symbols import printed
from rules.law import Law, LawEntry
from rules.registry import Rule, rule
from rules.statutory.sizes import range_sizes
from rules.verdicts import Breach, Satisfied, Severity, Undetermined, Verdict

Product = tuple[Role, ...]

# The symbols of the law data. Gas is counted in energy or in volume, by period, and either is `energy` here.
STATUTORY_SYMBOLS: Mapping[str, Role] = {
    "C": "price", "Sa": "subscription", "Sz": "variable_rate", "Szd": "variable_rate", "Szr": "variable_rate",
    "Ss": "capacity_rate", "Ssd": "capacity_rate", "Ssr": "capacity_rate", "Smz": "capacity_rate",
    "Smo": "capacity_rate", "Ssdd": "monthly_rate", "Spk": "package_rate", "Sv": "space_rate", "Sp": "metre_rate",
    "OR": "lump_sum", "Q": "energy", "Qr": "energy", "M": "capacity", "Mr": "capacity", "Mz": "capacity",
    "Mo": "capacity", "Vc": "space", "Np": "packages", "T": "hours", "k": "months", "Lp": "length", "L": "length",
    "Qm3": "volume", "Wk": "conversion",
}  # fmt: skip
TIMES = ("hours", "months")
QUANTITIES = ("energy", "volume")
PAIRS = (frozenset({"injection", "withdrawal"}), frozenset({"entry", "exit"}))
VAT_OR_HOURS_OF_A_DAY = ((1, 2, 2), (1, 2, 3), (2, 4))
"""As digits, whatever the power of ten."""
SALES_RATES = {"price", "subscription"}
NETWORKS: tuple[Activity, ...] = ("distribution", "transmission", "storage", "lng")


def _formula_rule(name: str, parameters: list[str], activities: tuple[Activity, ...]) -> Rule:
    family = name.removesuffix("-formula")

    def judge(tariff: Tariff, law: Law) -> Iterator[Verdict]:
        formulas = [each for each in tariff.formulas if not each.in_words and _family(each, tariff, law) == family]
        if not formulas:
            worded = any(
                each.roles - {"subscription"} and each.in_words and _family(each, tariff, law) == family
                for each in tariff.formulas
            )
            yield Undetermined("charge_in_words") if worded else NOTHING_TO_CHECK
        for formula in formulas:
            yield _compare(formula, _statutory(formula, parameters, law), tariff, law)

    return rule(name, "violation", law=[f"formula.{each}" for each in parameters], activities=activities)(judge)


distribution_formula = _formula_rule(
    "distribution-formula", ["distribution_large", "distribution_small"], ("distribution", "sales")
)
sales_formula = _formula_rule("sales-formula", ["sales", "comprehensive_large", "comprehensive_small"], ("sales",))
prepaid_formula = _formula_rule("prepaid-formula", ["distribution_prepaid", "sales_prepaid"], ("sales", "distribution"))
connection_formula = _formula_rule("connection-formula", ["connection"], ())
conversion_formula = _formula_rule("conversion-formula", ["conversion"], ())
transmission_formula = _formula_rule(
    "transmission-formula", ["transmission", "transmission_distance"], ("transmission",)
)
storage_formula = _formula_rule("storage-formula", ["storage", "storage_package"], ("storage",))
lng_formula = _formula_rule("lng-formula", ["lng"], ("lng",))


def _family(formula: Formula, tariff: Tariff, law: Law) -> str | None:
    if formula.charge != "supply":
        return formula.charge
    prepaid = {group.name for group in tariff.groups if group.prepaid}
    for_prepaid = set(formula.groups) <= prepaid if formula.groups and prepaid else formula.prepaid
    if for_prepaid and law.has("formula.sales_prepaid"):
        return "prepaid"
    networks = [activity for activity in NETWORKS if tariff.covers(activity)]
    if "price" in formula.roles or (formula.roles & set(ROLES.values()) == {"subscription"} and tariff.covers("sales")):
        return "sales"
    if formula.roles & {"package_rate", "space_rate"}:
        return "storage"
    return formula.activity if formula.activity in networks else next(iter(networks), "distribution")


def _statutory(formula: Formula, parameters: list[str], law: Law) -> list[list[LawEntry]]:
    """The formulas that it may equal. A comprehensive bill is the sum of one for gas and one for its delivery."""
    entries = [entry for name in parameters if (entry := law.get(f"formula.{name}"))]
    choices = [[entry] for entry in entries]
    if "price" in formula.roles and formula.roles & set(ROLES.values()) - SALES_RATES:
        if "sales_prepaid" in parameters:
            return [entries]
        if sales := law.get("formula.sales"):
            deliveries = ("distribution_large", "distribution_small", "transmission")
            return [[sales, law[f"formula.{name}"]] for name in deliveries]
    return choices


def _products(entries: list[LawEntry]) -> set[Product]:
    terms = (term for entry in entries for term in str(entry.value).replace("(", "").replace(")", "").split("+"))
    return {
        tuple(sorted(STATUTORY_SYMBOLS[name] for name in term.split() if name in STATUTORY_SYMBOLS)) for term in terms
    }


def _compare(formula: Formula, choices: list[list[LawEntry]], tariff: Tariff, law: Law) -> Verdict:
    if formula.unread:
        return unread("formulas")
    if unknown := [symbol for symbol in used_symbols(formula) if not symbol.role]:
        return not_understood(unknown, formula)
    terms = [(term, _product(term, formula)) for term in collected(formula.terms)]
    found = {product for _, product in terms}
    entries = min(choices, key=lambda choice: _distance(found, _products(choice)))
    due = _products(entries)
    wrong = [
        (term, product)
        for term, product in terms
        if (product not in due or not _is_plain(term, formula) or _mixes_services(term, formula))
        and not _is_other_part(term, product, formula)
        and not _is_charged_by_table(product, formula, tariff)
    ]
    if wrong:
        sure = any(_is_surely_wrong(term, product, due) and not _is_variant(term, formula) for term, product in wrong)
        severity = if_scanned(tariff) if sure else "review"
        return _breach("differs", formula, entries, written(wrong[0][0], formula), severity)
    if missing := [product for product in sorted(due - found) if _is_lacking(product, formula, tariff)]:
        severity = if_scanned(tariff) if formula.charge == "connection" else "review"
        return _breach("lacks", formula, entries, next(role for role in missing[0] if _is_rate(role)), severity)
    if misread := [symbol for symbol in used_symbols(formula) if _means_otherwise(symbol, formula)]:
        return _breach("meaning", formula, entries, printed(misread[0]), "review")
    if _is_for_other_size(formula, tariff, law):
        return _breach("size", formula, entries, "", "review")
    if repeated := _repeated(terms, formula):
        return not_understood(repeated, formula)
    return Satisfied(places_of(formula), [entry.provision for entry in entries])


def _mixes_services(term: Term, formula: Formula) -> bool:
    """The rate for injection times the capacity of withdrawal, or that of an entry times an exit's."""
    named = [set(formula.symbol(name).traits) for name in term.powers]
    return any(
        {side for traits in named if len(traits & pair) == 1 for side in traits & pair} == pair for pair in PAIRS
    )


def _is_other_part(term: Term, product: Product, formula: Formula) -> bool:
    """A charge for gas or its delivery that is worked out elsewhere and added here, or a credit taken off."""
    wanted = "of_supply" if term.factor == 1 else "credit" if term.factor == -1 else None
    is_part = formula.charge == "connection" and term.factor == 1
    return product == ("charge",) and (is_part or any(wanted in formula.symbol(name).traits for name in term.powers))


def _means_otherwise(symbol: Symbol, formula: Formula) -> bool:
    """The acts charge for contracted capacity and for gas that was taken, both within the billing period."""
    if formula.charge != "supply" or symbol.borrowed:
        return False
    barred = {"capacity": {"actual"}, "hours": {"yearly"}, "months": {"yearly"}}
    return bool(
        barred.get(symbol.role or "", {"yearly", "limit"} if symbol.role in QUANTITIES else set()) & {*symbol.traits}
    )


def _is_for_other_size(formula: Formula, tariff: Tariff, law: Law) -> bool:
    """It is announced for small customers and charges by capacity, or the other way about."""
    sizes, fixed = range_sizes(tariff, law, formula.capacity), formula.roles & {"monthly_rate", "capacity_rate"}
    is_opposite = (sizes, fixed) in [({"small"}, {"capacity_rate"}), ({"large"}, {"monthly_rate"})]
    return is_opposite and tariff.covers("distribution") and not law.has("households_pay_monthly")


def _repeated(terms: list[tuple[Term, Product]], formula: Formula) -> list[Symbol]:
    """The rates of terms that are alike in kind, and of which it is not known why there are two."""
    seen = set()
    for term, product in terms:
        symbols = [formula.symbol(name) for name in term.powers]
        kind = product, frozenset(trait for symbol in symbols for trait in symbol.traits) & frozenset().union(*PAIRS)
        if kind in seen and product != ("charge",):
            return symbols
        seen.add(kind)
    return []


def _distance(found: set[Product], due: set[Product]) -> tuple[int, int, int]:
    foreign_roles = {role for product in found for role in product} - {role for product in due for role in product}
    return len(found - due), len(foreign_roles), len(due - found)


def _product(term: Term, formula: Formula) -> Product:
    """The roles of a term's symbols, less what the acts allow beside the formula; none if one is a denominator."""
    if any(power < 0 for power in term.powers.values()):
        return ()
    roles = [role for name, power in term.powers.items() if (role := formula.symbol(name).role) for _ in range(power)]
    roles = ["conversion" if role == "calorific_value" else role for role in roles]
    if formula.charge == "supply" and "volume" in roles:
        roles = ["energy" if role == "volume" else role for role in roles if role != "conversion"]
    if "price" in roles and "factor" in roles and "conversion" not in formula.roles and "volume" in formula.roles:
        # While gas was billed by volume, its price was corrected for the calorific value.
        roles.remove("factor")
    if "meters" in roles and "months" in roles:
        roles.remove("meters")
    return tuple(sorted(roles))


def _is_plain(term: Term, formula: Formula) -> bool:
    """Its only number is a change of unit."""
    in_joules = any(formula.symbol(name).role == "calorific_value" for name in term.powers)
    factors = [term.factor, term.factor * Decimal("3.6")] if in_joules else [term.factor]
    return any(factor > 0 and round(factor.log10(), 6) % 1 == 0 for factor in factors)


def _is_rate(role: Role) -> bool:
    return role in ("price", "subscription", "lump_sum") or role.endswith("_rate")


def _is_surely_wrong(term: Term, product: Product, due: set[Product]) -> bool:
    """Not so a coefficient, whose value may be 1, a monthly rate in a monthly bill, or a base length taken off."""
    if {"factor", "meters", "charge"} & set(product) or (product == ("metre_rate",) and term.factor < 0):
        return False
    return tuple(sorted((*product, "months"))) not in due


def _is_variant(term: Term, formula: Formula) -> bool:
    """The charge with VAT, by days or for part of a month, or a connection at a discount."""
    is_prorated = any(power < 0 and formula.symbol(name).role in TIMES for name, power in term.powers.items())
    is_discounted = formula.charge == "connection" and 0 < term.factor < 1
    return is_prorated or is_discounted or term.factor.normalize().as_tuple().digits in VAT_OR_HOURS_OF_A_DAY


def _is_charged_by_table(product: Product, formula: Formula, tariff: Tariff) -> bool:
    """A fixed rate that the table itself gives a prepayment group is `prepaid-fixed-charge`'s finding."""
    prepaid = {group.name for group in tariff.groups if group.prepaid}
    fixed = {ROLES[rate.kind] for rate in tariff.rates if rate.group in prepaid and rate.amount.value}
    return (formula.prepaid or bool(prepaid & set(formula.groups))) and bool(
        fixed & {"subscription", "monthly_rate"} & set(product)
    )


def _is_lacking(product: Product, formula: Formula, tariff: Tariff) -> bool:
    """No sentence and no formula for the same customers gives this part of the charge.

    Where no formula at all uses a rate of the table, that is `rate-without-formula`'s finding.
    """
    rates = {role for role in product if _is_rate(role)}
    # Storage may be sold unbundled.
    if not rates or formula.partial or "charge" in formula.roles or tariff.covers("storage"):
        return False
    others = [other for other in tariff.formulas if other.charge == formula.charge and rates & other.roles]
    if not others:
        return not rates & {ROLES[rate.kind] for rate in tariff.rates}
    is_owed = rates <= {"variable_rate", "price"} or any(
        ROLES[rate.kind] in rates and rate.group in formula.groups and rate.amount.value for rate in tariff.rates
    )
    return is_owed and not any(_completes(other, formula) for other in others)


def _completes(other: Formula, formula: Formula) -> bool:
    """It is not the whole charge of other customers."""
    if other.in_words or other.unread or other is formula:
        return True
    are_others = other.prepaid or (other.groups and formula.groups and not {*other.groups} & {*formula.groups})
    fixed = {"monthly_rate", "capacity_rate"}
    return not are_others and not (other.roles & fixed and formula.roles & fixed)


def _breach(key: str, formula: Formula, entries: list[LawEntry], term: str, severity: Severity | None) -> Breach:
    return Breach(
        key,
        formula.source,
        for_quoting(formula.text.partition("=")[2].strip()),
        " + ".join(str(entry.value) for entry in entries).replace("*", "·"),
        basis=[entry.provision for entry in entries],
        values={"term": term},
        subject=" ".join([*formula.groups, *sorted(formula.roles)]),
        severity=severity,
    )
