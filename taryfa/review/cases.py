"""A case: an operator's successive drafts of one tariff, and the tariff that it had before."""

import secrets

from extract.errors import UsageError
from taryfa.review.store import Store, StoredDocument


def drafts_of(store: Store, document: StoredDocument) -> list[StoredDocument]:
    """The first draft first. A document on its own is a case of one."""
    case = document.notes().case
    drafts = [each for each in store.documents() if each.notes().case == case] if case else [document]
    return sorted(drafts, key=lambda each: each.notes().draft)


def draft_before(store: Store, document: StoredDocument) -> StoredDocument | None:
    place = document.notes().draft
    earlier = [each for each in drafts_of(store, document) if each.notes().draft < place] if place > 1 else []
    return next((each for each in reversed(earlier) if each.is_read), None)


def previous_tariff(store: Store, document: StoredDocument) -> StoredDocument | None:
    return store.find(document.notes().previous)


def add_draft(store: Store, to: StoredDocument, draft: StoredDocument) -> None:
    drafts = drafts_of(store, to)
    if draft in drafts or draft is previous_tariff(store, to):
        raise UsageError("review_already_in_case", name=draft.notes().name)
    if len(drafts_of(store, draft)) > 1:
        raise UsageError("review_in_another_case", name=draft.notes().name)
    last = drafts[-1].notes()
    case = last.case or secrets.token_hex(8)
    drafts[-1].update_notes(case=case)
    previous = last.previous or draft.notes().previous
    draft.update_notes(case=case, draft=last.draft + 1, carried=False, previous=previous)


def set_previous(store: Store, of: StoredDocument, previous: StoredDocument | None) -> None:
    drafts = drafts_of(store, of)
    if previous and previous in drafts:
        raise UsageError("review_already_in_case", name=previous.notes().name)
    for draft in drafts:
        draft.update_notes(previous=previous.key if previous else None)


def leave_case(document: StoredDocument) -> None:
    document.update_notes(case=None, draft=1, carried=False)
