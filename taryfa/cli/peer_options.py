"""What compare, diff and bill share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from extract.errors import InputError
from taryfa.cli.output import deliver, terminal_width
from taryfa.cli.streams import complain

if TYPE_CHECKING:
    from reports.locale import Lang
    from reports.peers.render import Result

Format = Literal["text", "json", "html", "xlsx"]
FormatOption = Annotated[Format | None, typer.Option("--format", "-f", help="help.format")]
CustomersOption = Annotated[Path | None, typer.Option("--customers", metavar="FILE", help="help.customers")]
CalorificOption = Annotated[str | None, typer.Option("--calorific-value", metavar="N", help="help.calorific_value")]


def write_result(result: "Result", format: str, output: Path | None, template_dir: Path | None) -> None:
    from reports.peers.render import render_peers

    content = render_peers(result, format, template_dir=template_dir, width=terminal_width(output))
    deliver(content, format, output, result.lang)


@contextmanager
def naming_unread_file(lang: "Lang") -> Iterator[None]:
    try:
        yield
    except InputError as error:
        complain(error, lang, error.values.get("source"))
        raise typer.Exit(error.exit_code) from error
