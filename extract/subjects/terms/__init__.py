"""What a tariff lays down in prose, one module for each family of clauses."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import chain

from extract.layout.body import Body
from extract.records.base import Quantity, Source
from extract.records.terms import FigureName, Terms, Topic
from extract.subjects.terms import coefficients, connection, deadlines
from extract.subjects.terms.billing import billing_periods, corrections
from extract.subjects.terms.credit_procedure import credit_procedures
from extract.subjects.terms.gas_limits import gas_limits
from extract.subjects.terms.mentions import declarations, mentions
from extract.subjects.terms.wording import unclear


def read_terms(body: Body, group_names: Sequence[str]) -> Terms:
    figures: defaultdict[FigureName, tuple[Quantity, ...]] = defaultdict(tuple)
    found = deadlines.figures(body, group_names), coefficients.figures(body), connection.base_lengths(body)
    for name, quantity in chain(*found):
        figures[name] += (quantity,)
    terms = Terms(
        mentions=mentions(body),
        declarations=declarations(body),
        figures=dict(figures),
        billing_periods=tuple(billing_periods(body, group_names)),
        corrections=tuple(corrections(body, group_names)),
        credit_procedures=tuple(credit_procedures(body)),
        short_term=tuple(coefficients.short_term(body)),
        connection_shares=tuple(connection.shares(body)),
        subgroup_bounds=tuple(connection.subgroup_bounds(body)),
        gas_limits=tuple(gas_limits(body)),
    )
    return terms.model_copy(update={"unclear": dict(unclear(body, _places(terms)))})


def _places(terms: Terms) -> dict[Topic, list[Source]]:
    """Where each topic was read."""
    return {
        "months": [period.months.source for period in terms.billing_periods],
        "reach": [correction.reach.source for correction in terms.corrections],
        "complaint_days": [days.source for days in terms.figures.get("complaint_days", ())],
        "credit_days": [procedure.days.source for procedure in terms.credit_procedures if procedure.days],
        "on_request": [procedure.source for procedure in terms.credit_procedures if procedure.on_request],
        "conversion_places": [places.source for places in terms.figures.get("conversion_places", ())],
        "short_term": [coefficient.factor.source for coefficient in terms.short_term],
        "share": [clause.share.source for clause in terms.connection_shares],
    }
