"""A tariff's formulas equal the statutory ones as algebra, whatever their symbols and order.

A power of ten is left to `formula-units`, and a rate of the table that no formula uses to `rate-without-formula`.
"""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from extract.polish.text import for_quoting
from extract.records.formulas import Formula, Role, Term
from extract.records.identity import Activity
from extract.records.tariff import Tariff
from rules.consistency.caution import NOTHING_TO_CHECK, if_scanned, unread
from rules.consistency.services import ROLES
from rules.consistency.symbols import printed
from rules.law import Entry, Law
from rules.registry import Rule, rule
from rules.verdicts import Breach, Severity, Undetermined, Verdict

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
            yield from _compare(formula, _statutory(formula, parameters, law), tariff)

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


def _statutory(formula: Formula, parameters: list[str], law: Law) -> list[list[Entry]]:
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


def _products(entries: list[Entry]) -> set[Product]:
    terms = (term for entry in entries for term in str(entry.value).replace("(", "").replace(")", "").split("+"))
    return {
        tuple(sorted(STATUTORY_SYMBOLS[name] for name in term.split() if name in STATUTORY_SYMBOLS)) for term in terms
    }


def _compare(formula: Formula, choices: list[list[Entry]], tariff: Tariff) -> Iterator[Verdict]:
    if formula.unread:
        yield unread("formulas")
        return
    unknown = [
        symbol
        for name in {name for term in formula.terms for name in term.powers}
        if not (symbol := formula.symbol(name)).role
    ]
    if unknown:
        yield Undetermined(
            "symbol_not_understood", {"symbol": min(map(printed, unknown)), "clause": formula.source.clause}
        )
        return
    terms = [(term, _product(term, formula)) for term in _collected(formula.terms)]
    found = {product for _, product in terms}
    entries = min(choices, key=lambda choice: _distance(found, _products(choice)))
    due = _products(entries)
    wrong = [(term, product) for term, product in terms if product not in due or not _is_plain(term, formula)]
    wrong = [
        (term, product)
        for term, product in wrong
        if product != ("charge",) and not _is_charged_by_table(product, formula, tariff)
    ]
    if wrong:
        sure = any(_is_surely_wrong(term, product, due) and not _is_variant(term, formula) for term, product in wrong)
        yield _breach(
            "differs", formula, entries, _written(wrong[0][0], formula), if_scanned(tariff) if sure else "review"
        )
    elif missing := [product for product in sorted(due - found) if _is_nowhere(product, formula, tariff)]:
        severity = if_scanned(tariff) if formula.charge == "connection" else "review"
        yield _breach("lacks", formula, entries, next(role for role in missing[0] if _is_rate(role)), severity)


def _distance(found: set[Product], due: set[Product]) -> tuple[int, int, int]:
    foreign_roles = {role for product in found for role in product} - {role for product in due for role in product}
    return len(found - due), len(foreign_roles), len(due - found)


def _collected(terms: tuple[Term, ...]) -> list[Term]:
    """With like terms added up."""
    totals: dict[tuple[tuple[str, int], ...], Decimal] = {}
    for term in terms:
        key = tuple(sorted(term.powers.items()))
        totals[key] = totals.get(key, Decimal(0)) + term.factor / term.divisor
    return [Term(factor=total, powers=dict(key)) for key, total in totals.items() if total]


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
    if "factor" in product or "meters" in product or (product == ("metre_rate",) and term.factor < 0):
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


def _is_nowhere(product: Product, formula: Formula, tariff: Tariff) -> bool:
    """Neither another formula, a sentence nor the table has this part of the charge."""
    rates = {role for role in product if _is_rate(role)}
    elsewhere = {role for other in tariff.formulas if other.charge == formula.charge for role in other.roles}
    in_table = {ROLES[rate.kind] for rate in tariff.rates}
    # Storage may be sold unbundled.
    whole = not formula.partial and "charge" not in formula.roles and not tariff.covers("storage")
    return whole and bool(rates) and not rates & (elsewhere | in_table)


def _written(term: Term, formula: Formula) -> str:
    symbols = [symbol for symbol in formula.symbols if symbol.name in term.powers]
    return " · ".join(printed(symbol) for symbol in symbols) or f"{term.factor:f}"


def _breach(key: str, formula: Formula, entries: list[Entry], term: str, severity: Severity | None) -> Breach:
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
