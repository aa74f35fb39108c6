"""Help pages in the user's language. A help text is a key of the catalogue, worded only when it is shown."""

from typing import Any

from typer._click import Context, HelpFormatter
from typer._click.shell_completion import CompletionItem
from typer.core import TyperArgument, TyperCommand, TyperGroup

from taryfa.cli.wildcards import expanded

# Typer adds these options itself, with English help.
BUILT_IN = ("help", "install_completion", "show_completion")


class Command(TyperCommand):
    def parse_args(self, ctx: Context, args: list[str]) -> list[str]:
        return super().parse_args(ctx, list(expanded(args, self.params)))

    def format_help(self, ctx: Context, formatter: HelpFormatter) -> None:
        _write_page(self, ctx, formatter)

    def shell_complete(self, ctx: Context, incomplete: str) -> list[CompletionItem]:
        return _worded(super().shell_complete(ctx, incomplete), ctx)


class HelpGroup(TyperGroup):
    def format_help(self, ctx: Context, formatter: HelpFormatter) -> None:
        _write_page(self, ctx, formatter)

    def shell_complete(self, ctx: Context, incomplete: str) -> list[CompletionItem]:
        return _worded(super().shell_complete(ctx, incomplete), ctx)


def label_of(parameter: Any) -> str:
    return str(parameter.display_name_raw if isinstance(parameter, TyperArgument) else max(parameter.opts, key=len))


def choices_of(parameter: Any) -> list[str]:
    return [str(getattr(choice, "value", choice)) for choice in parameter.type_descriptor.choices or ()]


def _write_page(command: Command | HelpGroup, ctx: Context, formatter: HelpFormatter) -> None:
    parameters: list[Any] = [each for each in command.get_params(ctx) if not getattr(each, "hidden", False)]
    arguments = [each for each in parameters if isinstance(each, TyperArgument)]
    commands = command.commands if isinstance(command, HelpGroup) else {}
    operands = [label_of(each) if each.required else f"[{label_of(each)}]" for each in arguments]
    operands += [_say("help.command_placeholder", ctx)] if commands else []
    usage = " ".join([_say("help.options_placeholder", ctx), *operands])
    formatter.write_usage(ctx.command_path, usage, prefix=_say("help.usage", ctx) + " ")
    formatter.write_paragraph()
    formatter.write_text(_say(command.help, ctx))
    sections = {
        "commands": [(name, _say(each.help, ctx)) for name, each in commands.items()],
        "arguments": [(label_of(each), _description(each, ctx)) for each in arguments],
        "options": [(_spelling(each), _description(each, ctx)) for each in parameters if each not in arguments],
    }
    for heading, rows in sections.items():
        if rows:
            with formatter.section(_say(f"help.{heading}_heading", ctx)):
                formatter.write_dl(rows)
    if commands or any(each.name == "fail_on" for each in parameters):
        formatter.write_paragraph()
        formatter.write_text(_say("help.exit_codes", ctx))


def _spelling(option: Any) -> str:
    names = ", ".join([*sorted(option.opts, key=len), *option.secondary_opts])
    return names if option.is_flag else f"{names} {option.metavar or label_of(option).lstrip('-').upper()}"


def _description(parameter: Any, ctx: Context) -> str:
    parts = [_say(f"help.{parameter.name}" if parameter.name in BUILT_IN else parameter.help, ctx)]
    if choices := choices_of(parameter):
        parts.append(_say("help.choices", ctx, values=", ".join(choices)))
    if parameter.default:
        parts.append(_say("help.default_value", ctx, value=parameter.default))
    return " ".join(parts)


def _worded(items: list[CompletionItem], ctx: Context) -> list[CompletionItem]:
    return [CompletionItem(item.value, item.type, _say(item.help, ctx)) for item in items]


def _say(key: str | None, ctx: Context, **values: object) -> str:
    from reports.catalogue import catalogue

    words = catalogue(ctx.obj or "pl")
    return words.say(key, **values) if key and key.startswith("help.") else key or ""
