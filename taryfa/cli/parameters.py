"""A command's declared options, as the parameters that Typer wants."""

from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Annotated, Any, get_args

import typer

from taryfa.cli.guard import guard_inputs
from taryfa.options.declaring import Argument, Declared, options_of


def for_typer(command: Callable[..., int | None]) -> Callable[..., int | None]:
    options = list(options_of(command))

    def run(**given: Any) -> int | None:
        given |= {each.name: not given[each.name] for each in options if each.default is True}
        guard_inputs(options, given)
        return command(**given)

    vars(run)["__signature__"] = Signature([_parameter(each) for each in options])
    run.__annotations__ = {}
    return run


def _parameter(declared: Declared) -> Parameter:
    option, default = declared.option, declared.default
    shown: dict[str, Any] = {
        "metavar": option.metavar,
        "help": f"help.{option.help or declared.name}",
        "autocompletion": option.completion,
        # Whether an input can be read is for the reader to say, so that a bad file costs a batch only itself.
        "readable": False,
    }
    if isinstance(option, Argument):
        info = typer.Argument(**shown)
    else:
        info = typer.Option(*declared.flags, min=option.least, max=option.most, envvar=option.envvar, **shown)
    if default is True:
        default = False
    elif default is not Parameter.empty and type(None) in get_args(declared.typed):
        default = None
    return Parameter(declared.name, Parameter.KEYWORD_ONLY, default=default, annotation=Annotated[declared.typed, info])
