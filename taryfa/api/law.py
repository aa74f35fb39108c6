"""The values in force."""

from typing import Unpack

from compliance.in_force import LawInForce, law_in_force
from reports.wording import worded
from taryfa.options.commands import ActivityOption, InForceOptions
from taryfa.options.declaring import takes_options
from taryfa.options.settings import settings_of
from taryfa.options.shared import LangOption


@takes_options
def law(*, activity: ActivityOption = None, lang: LangOption = "pl", **options: Unpack[InForceOptions]) -> LawInForce:
    """What a tariff approved on `as_of` must say. The day is today unless it is given."""
    return worded(law_in_force(settings_of(options), activity), lang)
