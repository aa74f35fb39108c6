"""Working through the passages that no rule examined."""

from flask import request

from reports.views.account import PassageView, passage_views
from reports.views.documents import DocumentView
from taryfa.review.acting import Done, action
from taryfa.review.showing import view_of, words
from taryfa.review.store import StoredDocument


def context(document: StoredDocument, view: DocumentView) -> dict[str, object]:
    return {"done": passage_views(view.record.read_passages, words())}


@action
def read(document: StoredDocument) -> Done:
    """Mark each `passage` as read, and each `unread` as not. Several ids may share a field, parted by spaces."""
    marked, unmarked = (" ".join(request.form.getlist(name)).split() for name in ("passage", "unread"))
    before = view_of(document).passages
    kept = (each for each in (*document.notes().read, *marked) if each not in unmarked)
    document.update_notes(read=tuple(dict.fromkeys(kept)))
    place = next((place for place, each in enumerate(before) if each.id in marked), 0)
    waiting = (each.id for each in (*before[place:], *before[:place]) if each.id not in marked)
    return Done(anchor=_anchor(view_of(document).passages, next(iter(unmarked), None) or next(waiting, None)))


def _anchor(passages: tuple[PassageView, ...], identifier: str | None) -> str | None:
    return next((f"doc-passage-{each.number}" for each in passages if each.id == identifier), None)
