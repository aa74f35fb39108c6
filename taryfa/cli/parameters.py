"""A command's declared options, as the parameters that Typer wants."""

from collections.abc import Callable, Mapping, Sequence
from inspect import Parameter, Signature
from pathlib import Path
from typing import Annotated, Any, get_args

import typer

from extract.errors import UsageError
from taryfa.options.declaring import Argument, Declared, options_of


def for_typer(command: Callable[..., int | None], configuration: Path | None) -> Callable[..., int | None]:
    options = list(options_of(command))

    def run(**given: Any) -> int | None:
        given |= {each.name: not given[each.name] for each in options if each.default is True}
        _guard(options, given, configuration)
        return command(**given)

    vars(run)["__signature__"] = Signature([_parameter(each) for each in options])
    run.__annotations__ = {}
    return run


def _guard(options: Sequence[Declared], given: Mapping[str, Any], configuration: Path | None) -> None:
    output, folder = given.get("output"), given.get("output_dir")
    if output and folder:
        raise UsageError("output_and_output_dir")
    if not (output or folder):
        return
    from compliance.settings import Settings
    from taryfa.cli.guard import guard_file, guard_folder

    values = [given[each.name] for each in options if not each.option.writes and each.name != "template_dir"]
    items = [item for value in (configuration, *values) for item in (value if isinstance(value, list) else [value])]
    inputs = [item for item in items if isinstance(item, Path)]
    if output:
        reading = Settings(password=given.get("password"), cache=given.get("cache", True))
        guard_file(output, inputs, given.get("template_dir"), reading)
    elif folder:
        guard_folder(folder, inputs)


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
