"""The argument parser's complaints, as errors that the catalogue words in the user's language."""

import re

import typer

# Typer does not export these classes.
from typer._click.exceptions import BadOptionUsage, MissingParameter, NoSuchOption

from extract.errors import UsageError
from taryfa.cli.help import choices_of, label_of

EXTRA_ARGUMENTS = re.compile(r"^Got unexpected extra argument\S* \((.*)\)")


def usage_error(error: typer.TyperException) -> UsageError:
    context = getattr(error, "ctx", None)
    command = context.command_path if context else "taryfa"
    if isinstance(error, NoSuchOption):
        nearest = next(iter(error.possibilities or ()), "")
        return UsageError("unknown_option", name=error.option_name, nearest=nearest, command=command)
    if isinstance(error, BadOptionUsage):
        return UsageError("option_misused", name=error.option_name, command=command)
    parameter = error.param if isinstance(error, typer.BadParameter) else None
    name = label_of(parameter) if parameter else ""
    if isinstance(error, MissingParameter):
        return UsageError("argument_missing", name=name.rstrip("."), command=command)
    if parameter and (choices := choices_of(parameter)):
        return UsageError("bad_choice", name=name, choices=", ".join(choices))
    if parameter and (least := getattr(parameter, "min", None)) is not None:
        return UsageError("bad_whole_number", name=name, least=least, most=getattr(parameter, "max", None) or "")
    if extra := EXTRA_ARGUMENTS.search(error.message):
        return UsageError("extra_argument", value=extra[1], command=command)
    return UsageError("bad_usage", name=name, detail=error.message.rstrip(".") + ".", command=command)
