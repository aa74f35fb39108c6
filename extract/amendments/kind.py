"""Telling an amendment from a tariff, and from an extract of one."""

from extract.amendments.wording import whole_text
from extract.layout.body import Body, as_passages
from extract.layout.passage import Passage
from extract.records.identity import DocumentKind
from extract.subjects.identity import OPENING_CLAUSES, opening, title


def read_kind(body: Body) -> DocumentKind:
    heading = title(body)
    if any(passage.has("identity.extract") for passage in opening(body)):
        return "extract"
    ruling = [passage for passage in as_passages(body.decision) if passage.has("decision.ruling")][:1]
    # The reasons of a decision may quote an amending act.
    pieces = [*body.cover, *body.text] or body.decision
    lines = (piece for piece in pieces if isinstance(piece, Passage))
    rewrites = any(line.has("identity.new_wording") for line in lines) or _is_list_of_instructions(body)
    announced = heading is not None and heading.has("identity.amendment")
    announced = announced or any(passage.has("identity.approved_amendment") for passage in ruling)
    is_consolidated = any(passage.has("identity.consolidated") for passage in opening(body))
    rewrites = rewrites and not (is_consolidated and len(body.sections) > OPENING_CLAUSES)
    return "amendment" if rewrites or (announced and not is_consolidated) else "tariff"


def _is_list_of_instructions(body: Body) -> bool:
    """Whatever its title. Read as an amendment, a tariff is nearly all paragraphs that are not understood."""
    pieces = (*body.decision, *body.cover, *body.text)
    if not any(isinstance(piece, Passage) and piece.has("identity.instruction") for piece in pieces):
        return False
    # Few documents get this far, and it takes long to load.
    from extract.amendments.reading import read_instructions

    actions = [order.action for order in read_instructions(whole_text(body)) if order.action != "none"]
    return 2 * actions.count("unknown") < len(actions)
