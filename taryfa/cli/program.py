"""Starting a command, and turning whatever goes wrong into one line and an exit code."""

import atexit
import gc
import os
import pkgutil
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from extract.errors import InputError, TaryfaError, UsageError
from taryfa.cli import commands
from taryfa.cli.streams import complain, prepare_streams, tell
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
    except KeyboardInterrupt:
        complain(TaryfaError("interrupted"), call.lang)
        return INTERRUPTED
    except Exception as error:
        if os.environ.get("TARYFA_DEBUG"):
            sys.excepthook(type(error), error, error.__traceback__)
        complain(error, call.lang, error.values.get("source") if isinstance(error, InputError) else None)
        return error.exit_code if isinstance(error, TaryfaError) else 5


def _run(call: Invocation) -> int:
    defaults = _defaults(call)
    if call.owns_process:
        start_reading(call.arguments, defaults)
    first = call.arguments[0] if call.arguments else "-"
    if first not in COMMANDS and not first.startswith("-"):
        raise _unknown_command(first)
    names = [first] if first in COMMANDS else [] if first == "--version" else COMMANDS
    # Only now, so that a helper does not wait for Typer to load.
    from taryfa.cli.dispatch import dispatch

    code = dispatch(call.arguments, names, call.configuration, defaults)
    if code == INTERRUPTED:
        raise KeyboardInterrupt
    return code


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
