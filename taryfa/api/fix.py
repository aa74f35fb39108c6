"""Correcting a Word draft."""

from pathlib import Path
from typing import Unpack

from compliance.fixing.correcting import correct_draft
from compliance.fixing.results import CorrectedDraft
from compliance.results import DocumentResult
from compliance.settings import Settings
from reports.locale import Lang
from reports.views.corrected import Comments
from reports.wording import worded
from taryfa.options.commands import FixOptions
from taryfa.options.declaring import takes_options
from taryfa.options.settings import refuse_idle_check, settings_of
from taryfa.options.shared import LangOption
from taryfa.options.values import PathLike


@takes_options
def fix(draft: PathLike, *, lang: LangOption = "pl", **options: Unpack[FixOptions]) -> CorrectedDraft:
    """The result's `content` is the .docx with tracked changes and comments. No file is written."""
    settings = settings_of(options)
    refuse_idle_check(settings)
    return corrected_draft(Path(draft), settings, lang)


def corrected_draft(
    path: Path, settings: Settings, lang: Lang, reviewed: DocumentResult | None = None
) -> CorrectedDraft:
    return worded(correct_draft(path, settings, Comments(lang), reviewed), lang)
