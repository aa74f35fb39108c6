"""Starting a command, and turning whatever goes wrong into one line and an exit code."""

import atexit
import gc
import importlib
import os
import pkgutil
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from compliance.version import VERSION
from extract.errors import InputError, TaryfaError, UsageError
from taryfa.cli import commands
from taryfa.cli.help import Command, HelpGroup
from taryfa.cli.parameters import for_typer
from taryfa.cli.streams import complain, prepare_streams, tell, write_text
from taryfa.cli.usage import usage_error
from taryfa.cli.warming import start_reading
from taryfa.options.configuration import find_configuration, load_configuration

if TYPE_CHECKING:
    from reports.locale import Lang

COMMANDS = tuple(module.name for module in pkgutil.iter_modules(commands.__path__))
INTERRUPTED = 130


@dataclass
class Invocation:
    """The arguments, without the options that hold for every command and may stand anywhere."""

    arguments: list[str]
    lang: "Lang" = "pl"
    configuration: Path | None = None
    owns_process: bool = False


def main(arguments: Sequence[str] | None = None) -> int:
    """Without arguments, run as the process's own command line."""
    if arguments is None:
        _shorten_the_run()
    prepare_streams()
    call = Invocation(list(sys.argv[1:] if arguments is None else arguments), owns_process=arguments is None)
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: tell(f"taryfa: {message}")
            return _run(call)
    except (KeyboardInterrupt, typer.Abort):
        complain(TaryfaError("interrupted"), call.lang)
        return INTERRUPTED
    except Exception as error:
        if os.environ.get("TARYFA_DEBUG"):
            sys.excepthook(type(error), error, error.__traceback__)
        cause = usage_error(error) if isinstance(error, typer.TyperException) else error
        complain(cause, call.lang, cause.values.get("source") if isinstance(cause, InputError) else None)
        return cause.exit_code if isinstance(cause, TaryfaError) else 5


def _run(call: Invocation) -> int:
    defaults = _defaults(call)
    if call.owns_process:
        start_reading(call.arguments, defaults)
    first = call.arguments[0] if call.arguments else "-"
    if first not in COMMANDS and not first.startswith("-"):
        raise _unknown_command(first)
    names = [first] if first in COMMANDS else [] if first == "--version" else COMMANDS
    program = typer.main.get_command(_application(names, call.configuration))
    code = program.main(
        call.arguments or ["--help"],
        prog_name="taryfa",
        standalone_mode=False,
        obj=call.lang,
        default_map=dict.fromkeys(COMMANDS, defaults),
        help_option_names=["-h", "--help"],
    )
    if code == INTERRUPTED:
        raise KeyboardInterrupt
    return code or 0


def _defaults(call: Invocation) -> dict[str, Any]:
    """Settle the language first, so that every later error is told in it."""
    asked = _take(call.arguments, "--lang") or os.environ.get("TARYFA_LANG")
    if asked and asked not in ("pl", "en"):
        raise UsageError("bad_choice", name="--lang", choices="pl, en")
    call.lang = "en" if asked == "en" else "pl"
    named = _take(call.arguments, "--config")
    call.configuration = Path(named) if named else find_configuration(Path.cwd())
    if "--no-config" in call.arguments:
        call.arguments.remove("--no-config")
        call.configuration = None
    defaults = load_configuration(call.configuration) if call.configuration else {}
    if not asked:
        call.lang = defaults.get("lang", call.lang)
    return defaults | {"lang": call.lang}


def _take(arguments: list[str], option: str) -> str | None:
    """Remove an option and return its last value."""
    value, place = None, 0
    while place < len(arguments) and arguments[place] != "--":
        name, joined, given = arguments[place].partition("=")
        if name != option:
            place += 1
            continue
        del arguments[place]
        if not joined and place == len(arguments):
            raise UsageError("option_misused", name=option, command="taryfa")
        value = given if joined else arguments.pop(place)
    return value


def _application(names: Sequence[str], configuration: Path | None = None) -> typer.Typer:
    application = typer.Typer(
        cls=HelpGroup,
        help="help.taryfa",
        add_completion=len(names) > 1,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
    )
    application.callback()(_root)
    for name in names:
        command = getattr(importlib.import_module(f"taryfa.cli.commands.{name}"), name)
        application.command(name, cls=Command, help=f"help.{name}")(for_typer(command, configuration))
    return application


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


def _unknown_command(word: str) -> UsageError:
    from compliance.spelling import nearest

    meant = nearest(word, COMMANDS)
    with suppress(OSError):
        if Path(word).exists():
            meant = f"check {word}"
    return UsageError("unknown_command", name=word, nearest=meant)


def _shorten_the_run() -> None:
    """Most objects of a run are imported classes and live to its end, so looking for garbage among them is waste."""
    gc.set_threshold(400_000)
    atexit.register(gc.freeze)
    # Otherwise pydantic reads the metadata of every installed package.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
