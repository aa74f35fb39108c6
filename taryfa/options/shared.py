"""The options that several commands share. Those of `CheckOptions` fill the fields of `Settings`."""

from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal, TypedDict

from taryfa.options.declaring import Argument, Option
from taryfa.options.values import DateLike, PathLike, as_date, as_paths, as_patterns

if TYPE_CHECKING:
    from compliance.results import Report, Waiver
    from extract.records.tariff import Tariff


def rule_names(incomplete: str) -> list[str]:
    from compliance.checking.selection import rule_topics

    topics = rule_topics()
    return sorted(name for name in {*topics, *topics.values()} if name.startswith(incomplete))


FileOption = partial(Option, "FILE", Path | None)
_Rules = partial(Option, "RULES", list[str] | None, completion=rule_names, convert=as_patterns)

PathsArgument = Annotated[list[Path], Argument("PATH...")]
FileArgument = Annotated[Path, Argument("FILE")]
FORMAT = Option(flags=("--format", "-f"))
OutputOption = Annotated[Path | None, Option("FILE", flags=("--output", "-o"), writes=True)]
LangOption = Annotated[Literal["pl", "en"], Option(toml='lang = "en"')]
TemplateDirOption = Annotated[Path | None, Option("DIR", toml='template-dir = "templates"')]
FailOnOption = Annotated[
    Literal["violation", "warning", "review", "note", "never"], Option("LEVEL", toml='fail-on = "warning"')
]


class ReadingOptions(TypedDict, total=False):
    password: Annotated[str | None, Option("TEXT", envvar="TARYFA_PASSWORD")]
    cache: Annotated[bool, Option(default=True, help="no_cache")]


class BatchOptions(ReadingOptions, total=False):
    jobs: Annotated[int | None, Option("N", default=1, flags=("--jobs", "-j"), least=1, toml="jobs = 4")]


class DateOptions(TypedDict, total=False):
    as_of: Annotated[DateLike | None, Option("DATE", str | None, convert=partial(as_date, name="--as-of"))]
    opened: Annotated[DateLike | None, Option("DATE", str | None, convert=partial(as_date, name="--opened"))]


class DraftOptions(DateOptions, total=False):
    draft: Annotated[bool, Option(default=False, help="is_draft", toml="draft = true")]


class LawOptions(TypedDict, total=False):
    law: Annotated[
        PathLike | Iterable[PathLike] | None,
        Option(
            "FILE", list[Path] | None, help="law_file", toml='law = ["law.toml"]', setting="overlays", convert=as_paths
        ),
    ]


class RuleOptions(LawOptions, total=False):
    select: Annotated[str | Iterable[str] | None, _Rules(toml='select = ["group-*", "overrun-multiplier"]')]
    ignore: Annotated[str | Iterable[str] | None, _Rules(toml='ignore = ["legal-citation"]')]
    waivers: Annotated[
        "PathLike | Iterable[Waiver] | None",
        FileOption(toml='waivers = "waivers.toml"', load="compliance.stored.waivers:load_waivers", convert=tuple),
    ]


class CheckOptions(DraftOptions, RuleOptions, BatchOptions, total=False):
    baseline: Annotated[
        "PathLike | Report | None",
        FileOption(toml='baseline = "report.json"', load="compliance.stored.baseline:load_baseline"),
    ]
    fail_on_new: Annotated[bool, Option(default=False, toml="fail-on-new = true")]
    previous: Annotated["PathLike | Tariff | None", FileOption(toml='previous = "approved.pdf"')]
    application: Annotated[
        PathLike | None,
        FileOption(
            help="application_file",
            toml='application = "plan.xlsx"',
            load="compliance.application.workbook:load_application",
        ),
    ]
