"""What was done to a draft, and the comments that are put into it."""

from collections import Counter

from compliance.fixing.results import AppliedFix, CorrectedDraft, TrackedChange, UnfixedFinding
from compliance.results import SEVERITIES, AlignedWords, Finding
from reports.catalogue import catalogue
from reports.locale import Lang
from reports.plain import file_name, flattened, one_line, shortened
from reports.views.base import Count
from reports.views.findings import FindingView, finding_views
from reports.views.page import Callout, PageView, Redline, ShownPage, ShownSection, ShownText
from reports.wording import worded_finding


class CorrectedDraftView(PageView):
    record: CorrectedDraft

    def page(self) -> ShownPage:
        draft, say = self.record, self.words.say
        tally = Counter(each.finding.severity for each in draft.left)
        sections = [
            ShownSection(say("fixing.corrected"), [self._correction(each) for each in draft.corrections]),
            ShownSection(say("fixing.left"), [ShownText(self._left(each), "item") for each in draft.left]),
        ]
        gaps = [gap.message for gap in draft.result.gaps]
        notices = [draft.result.law.description] if draft.result.law else []
        notices += [notice.message for notice in draft.result.notices]
        headline = "fixing.unchanged" if draft.unchanged else "fixing.headline"
        return ShownPage(
            eyebrow=say("fixing.title"),
            title=file_name(draft.file),
            tone=draft.result.verdict,
            headline=say(headline, corrected=len(draft.corrections), left=len(draft.left)),
            counts=[Count(tone, tally[tone], say(f"report.counted.{tone}", count=tally[tone])) for tone in SEVERITIES],
            callouts=[Callout("incomplete", say("fixing.gaps"), gaps), Callout("note", say("fixing.notices"), notices)],
            sections=sections,
            footer=[say("peers.made_by", version=draft.program_version)],
        )

    def _correction(self, correction: AppliedFix) -> Redline:
        (view,) = finding_views([correction.finding], self.words)
        pieces = [piece for change in correction.changes for piece in _pieces(change)]
        clauses = list(dict.fromkeys(change.clause for change in correction.changes if change.clause))
        is_elsewhere = clauses not in ([], [view.record.clause])
        place = self.words.say("fixing.in_clauses", clauses=clauses) if is_elsewhere else view.place
        return Redline(one_line(f"{view.title} ({place})"), pieces[1:])

    def _left(self, left: UnfixedFinding) -> str:
        (view,) = finding_views([left.finding], self.words)
        place = view.place or shortened(view.quote, 60)
        return f"{view.label}: {view.title} ({place}). {flattened(view.remedy or view.message)}"


def _pieces(change: TrackedChange) -> list[AlignedWords]:
    texts = {"same": "; ", "removed": one_line(change.old), "added": one_line(flattened(change.new))}
    return [AlignedWords(change=kind, text=text) for kind, text in texts.items() if text]


class Comments:
    """Each ends with the finding's id, which is what a waiver needs."""

    def __init__(self, lang: Lang) -> None:
        self._words = catalogue(lang)

    def on_correction(self, finding: Finding) -> list[str]:
        view = self._view(finding)
        return self._lines(view, [view.message, self._words.say("fixing.comment.corrected")])

    def on_same_cause(self, finding: Finding, clause: str | None) -> list[str]:
        view = self._view(finding)
        cause = self._words.say("fixing.comment.same_cause", place=view.place)
        return [view.title, cause, one_line(f"{view.id} ({clause})")]

    def on_left(self, left: UnfixedFinding) -> list[str]:
        view, say = self._view(left.finding), self._words.say
        rows = [f"{label}: {' → '.join(values)}" for label, *values in view.table.rows] if view.table else []
        also = say("fixing.comment.also", places=[each.place for each in view.also]) if view.also else ""
        why = "" if left.why == "no_fix" else say(f"fixing.comment.{left.why}")
        return self._lines(view, [view.message, *rows, *view.steps, also, view.remedy, why])

    def _view(self, finding: Finding) -> FindingView:
        return finding_views([worded_finding(finding, self._words.lang)], self._words)[0]

    def _lines(self, view: FindingView, body: list[str]) -> list[str]:
        basis = "; ".join(each.text for each in view.basis)
        marks = [f"{mark.label}: {mark.text}" for mark in view.marks]
        cited = basis and self._words.say("fixing.comment.basis", basis=basis)
        return list(filter(None, (f"{view.label}: {view.title}", *body, cited, *marks, view.id)))
