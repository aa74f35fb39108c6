"""What a tariff lays down in prose, one module for each family of clauses."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import chain

from extract.layout.body import Body
from extract.records.base import Quantity
from extract.records.terms import FigureName, Terms
from extract.subjects.terms import coefficients, connection, deadlines
from extract.subjects.terms.billing import billing_periods, corrections
from extract.subjects.terms.credit_procedure import credit_procedures
from extract.subjects.terms.mentions import declarations, mentions


def read_terms(body: Body, group_names: Sequence[str]) -> Terms:
    figures: defaultdict[FigureName, tuple[Quantity, ...]] = defaultdict(tuple)
    for name, quantity in chain(deadlines.figures(body), coefficients.figures(body), connection.base_lengths(body)):
        figures[name] += (quantity,)
    return Terms(
        mentions=mentions(body),
        declarations=declarations(body),
        figures=dict(figures),
        billing_periods=tuple(billing_periods(body, group_names)),
        corrections=tuple(corrections(body, group_names)),
        credit_procedures=tuple(credit_procedures(body)),
        short_term=tuple(coefficients.short_term(body)),
        connection_shares=tuple(connection.shares(body)),
        subgroup_bounds=tuple(connection.subgroup_bounds(body)),
    )
