"""The options that several commands share. taryfa.toml gives defaults to parameters named like its keys."""

from pathlib import Path
from typing import Annotated, Literal

import typer


def rule_names(incomplete: str) -> list[str]:
    from reports.listings.rulebook import rule_topics

    topics = rule_topics()
    return sorted(name for name in {*topics, *topics.values()} if name.startswith(incomplete))


# Whether an input can be read is for the reader to say, so that a bad file costs a batch only itself.
PathsArgument = Annotated[list[Path], typer.Argument(metavar="PATH...", readable=False, help="help.paths")]
FileArgument = Annotated[Path, typer.Argument(metavar="FILE", readable=False, help="help.file")]

LangOption = Annotated[Literal["pl", "en"], typer.Option("--lang", help="help.lang")]
ConfigOption = Annotated[Path | None, typer.Option("--config", metavar="FILE", help="help.config")]
NoConfigOption = Annotated[bool, typer.Option("--no-config", help="help.no_config")]
OutputOption = Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help="help.output")]
AsOfOption = Annotated[str | None, typer.Option("--as-of", metavar="DATE", help="help.as_of")]
OpenedOption = Annotated[str | None, typer.Option("--opened", metavar="DATE", help="help.opened")]
LawOption = Annotated[list[Path] | None, typer.Option("--law", metavar="FILE", help="help.law")]
SelectOption = Annotated[
    list[str] | None, typer.Option("--select", metavar="RULES", autocompletion=rule_names, help="help.select")
]
IgnoreOption = Annotated[
    list[str] | None, typer.Option("--ignore", metavar="RULES", autocompletion=rule_names, help="help.ignore")
]
FailOnOption = Annotated[
    Literal["violation", "warning", "review", "note", "never"],
    typer.Option("--fail-on", metavar="LEVEL", help="help.fail_on"),
]
WaiversOption = Annotated[Path | None, typer.Option("--waivers", metavar="FILE", help="help.waivers")]
TemplateDirOption = Annotated[Path | None, typer.Option("--template-dir", metavar="DIR", help="help.template_dir")]
PasswordOption = Annotated[
    str | None, typer.Option("--password", metavar="TEXT", envvar="TARYFA_PASSWORD", help="help.password")
]
NoCacheOption = Annotated[bool, typer.Option("--no-cache", help="help.no_cache")]
JobsOption = Annotated[int | None, typer.Option("--jobs", "-j", metavar="N", min=1, help="help.jobs")]
