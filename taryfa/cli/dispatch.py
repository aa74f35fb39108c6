"""Handing the arguments to Typer, and through it to a command."""

import importlib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Annotated, Literal

import typer

from compliance.version import VERSION
from taryfa.cli.help import Command, HelpGroup
from taryfa.cli.parameters import for_typer
from taryfa.cli.streams import write_text
from taryfa.cli.usage import usage_error


def dispatch(
    arguments: list[str], names: Sequence[str], configuration: Path | None, defaults: Mapping[str, object]
) -> int:
    """Only the commands of these `names` are loaded."""
    try:
        code = typer.main.get_command(application(names, configuration)).main(
            arguments or ["--help"],
            prog_name="taryfa",
            standalone_mode=False,
            obj=defaults["lang"],
            default_map=dict.fromkeys(names, defaults),
            help_option_names=["-h", "--help"],
        )
    except typer.Abort:
        raise KeyboardInterrupt from None
    except typer.TyperException as error:
        raise usage_error(error) from error
    return code or 0


def application(names: Sequence[str], configuration: Path | None = None) -> typer.Typer:
    program = typer.Typer(
        cls=HelpGroup,
        help="help.taryfa",
        add_completion=len(names) > 1,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
    )
    program.callback()(_root)
    for name in names:
        command = getattr(importlib.import_module(f"taryfa.cli.commands.{name}"), name)
        program.command(name, cls=Command, help=f"help.{name}")(for_typer(command, configuration))
    return program


def _show_version(wanted: bool) -> None:
    if wanted:
        write_text(f"taryfa {VERSION}\n")
        raise typer.Exit


def _root(
    lang: Annotated[Literal["pl", "en"], typer.Option("--lang", help="help.lang")] = "pl",
    config: Annotated[Path | None, typer.Option("--config", metavar="FILE", help="help.config")] = None,
    no_config: Annotated[bool, typer.Option("--no-config", help="help.no_config")] = False,
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="help.version")] = False,
) -> None:
    """Declares the options of the whole program, for help and completion."""
