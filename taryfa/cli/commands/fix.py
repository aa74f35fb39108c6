"""taryfa fix: a Word draft with its corrections as tracked changes and its findings as comments."""

from pathlib import Path
from typing import Annotated, Literal, Unpack

from extract.errors import UsageError
from taryfa.cli.output import deliver, write_result
from taryfa.options.commands import FixOptions
from taryfa.options.declaring import Argument, Option
from taryfa.options.shared import FailOnOption, LangOption


def fix(
    file: Annotated[Path, Argument("FILE", help="fix_file")],
    output: Annotated[Path | None, Option("FILE", flags=("--output", "-o"), writes=True, help="fix_output")] = None,
    format: Annotated[Literal["text", "json"], Option(flags=("--format", "-f"), help="fix_format")] = "text",
    lang: LangOption = "pl",
    fail_on: FailOnOption = "violation",
    **options: Unpack[FixOptions],
) -> int:
    from taryfa.api.fix import fix

    # A PDF is told what to do instead, whatever the output.
    corrected = fix(file, lang=lang, **options)
    if output is None or output.suffix.lower() != ".docx":
        raise UsageError("fix_needs_output")
    deliver(corrected.content, "docx", output, lang)
    write_result(corrected, format, None)
    return corrected.exit_code(fail_on)
