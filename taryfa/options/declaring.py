"""An option is a name with an `Option` in its annotation. The API, the command line and taryfa.toml all read that.

A function takes options as parameters of its own, or a whole set of them as `**options: Unpack[SomeOptions]`.
"""

import inspect
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import wraps
from inspect import Parameter
from typing import Annotated, Any, ForwardRef, Literal, ParamSpec, TypeVar, get_args, get_origin

from extract.errors import UsageError

P = ParamSpec("P")
R = TypeVar("R")


@dataclass(frozen=True)
class Option:
    metavar: str | None = None
    typed: Any = None
    """What the command line parses, where Python takes more. If it allows None, that is its default there."""
    default: Any = None
    """Within a set; a parameter has its own."""
    flags: tuple[str, ...] = ()
    """By default --the-name, or --no-the-name for what is on unless turned off."""
    help: str = ""
    """An entry of the catalogue's help; by default the option's name."""
    toml: str = ""
    """A sample line of taryfa.toml. It makes the option a key there."""
    least: int | None = None
    most: int | None = None
    envvar: str | None = None
    completion: Callable[[str], list[str]] | None = None
    writes: bool = False
    """The path is written to. Every other path is an input, which no output may replace."""
    setting: str = ""
    """The field of `Settings` that it fills; by default the one of its own name."""
    load: str = ""
    """The `module:function` that makes the setting of a file, when given its path."""
    convert: Callable[[Any], Any] | None = None
    """Makes the setting of any other value but None."""


class Argument(Option):
    """Given by its place on the command line."""


@dataclass(frozen=True)
class Declared:
    name: str
    annotation: Any
    option: Option
    default: Any
    """`Parameter.empty` if it must be given."""

    @property
    def flags(self) -> tuple[str, ...]:
        return self.option.flags or (f"--{'no-' if self.default is True else ''}{self.name.replace('_', '-')}",)

    @property
    def typed(self) -> Any:
        return self.option.typed or self.annotation

    @property
    def choices(self) -> tuple[str, ...]:
        kinds = (self.annotation, *get_args(self.annotation))
        return next((get_args(kind) for kind in kinds if get_origin(kind) is Literal), ())


def options_in(option_set: type) -> Iterator[Declared]:
    hints: dict[str, Any] = option_set.__annotations__
    for name, hint in hints.items():
        annotation, option = get_args(hint)
        yield Declared(name, annotation, option, option.default)


def options_of(function: Callable[..., Any]) -> Iterator[Declared]:
    for each in inspect.signature(function).parameters.values():
        if each.kind is Parameter.VAR_KEYWORD:
            yield from options_in(*get_args(each.annotation))
        elif get_origin(each.annotation) is Annotated:
            annotation, option = get_args(each.annotation)
            yield Declared(each.name, annotation, option, each.default)


def takes_options(function: Callable[P, R]) -> Callable[P, R]:
    """Make each option a keyword of an API function: shown by help(), given its default, and refused if misspelt."""
    own = inspect.signature(function)
    options = {each.name: each for each in options_of(function)}
    plain = [each for each in own.parameters.values() if each.name not in options and each.kind != each.VAR_KEYWORD]
    signature = own.replace(parameters=[*plain, *map(_keyword, options.values())])

    @wraps(function)
    def call(*arguments: P.args, **named: P.kwargs) -> R:
        given = signature.bind(*arguments, **named)
        given.apply_defaults()
        for name, each in options.items():
            if each.choices:
                one_of(given.arguments[name], each.choices, each.flags[0])
        return function(*given.args, **given.kwargs)

    vars(call)["__signature__"] = signature
    return call


def _keyword(declared: Declared) -> Parameter:
    annotation = declared.annotation
    shown = annotation.__forward_arg__ if isinstance(annotation, ForwardRef) else annotation
    return Parameter(declared.name, Parameter.KEYWORD_ONLY, default=declared.default, annotation=shown)


def one_of(value: str | None, choices: Collection[str], name: str) -> None:
    if value is not None and value not in choices:
        raise UsageError("bad_choice", name=name, choices=", ".join(choices))
