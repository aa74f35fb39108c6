"""The options of `fix` and `law`."""

from typing import Annotated, Literal

from taryfa.options.declaring import Option
from taryfa.options.shared import DateOptions, LawOptions, RuleOptions

ActivityOption = Annotated[
    Literal["sales", "distribution", "transmission", "storage", "lng"] | None, Option(help="law_activity")
]


class FixOptions(DateOptions, RuleOptions, total=False):
    cache: Annotated[bool, Option(default=True, help="no_cache")]


class InForceOptions(DateOptions, LawOptions, total=False):
    pass
