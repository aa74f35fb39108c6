"""taryfa read: the clauses and tables of any document."""

import re
from typing import Annotated, Literal, Unpack, get_args

from extract.errors import UsageError
from taryfa.cli.output import choose_format, write_result
from taryfa.cli.streams import progress_bar
from taryfa.options.declaring import Option
from taryfa.options.shared import FORMAT, FileArgument, LangOption, OutputOption, ReadingOptions

Format = Literal["text", "json"]
PAGE_RANGE = re.compile(r"([1-9]\d{0,3})(?:[-–]([1-9]\d{0,3}))?")


def read(
    file: FileArgument,
    format: Annotated[Format | None, FORMAT] = None,
    output: OutputOption = None,
    pages: Annotated[str | None, Option("RANGE")] = None,
    lang: LangOption = "pl",
    **options: Unpack[ReadingOptions],
) -> None:
    from compliance.intake.paths import shown
    from extract.layout.build import build_body
    from extract.readers.opening import open_document
    from extract.readers.options import ReadOptions
    from reports.listings.reading import outline_of
    from reports.views.listings import ReadingView

    format = choose_format(format, output, get_args(Format))
    wanted = page_numbers(pages) if pages is not None else None
    with progress_bar("pages", lang) as progress:
        body = build_body(open_document(file, ReadOptions(pages=wanted, progress=progress, **options)))
    if wanted and min(wanted) > (body.pages or 0):
        raise UsageError("no_such_pages", page=min(wanted), count=body.pages or 0)
    outline = outline_of(body, shown(file.name), wanted)
    write_result(ReadingView(outline, lang), format, output)


def page_numbers(text: str) -> frozenset[int]:
    numbers: set[int] = set()
    for part in text.replace(" ", "").split(","):
        match = PAGE_RANGE.fullmatch(part)
        span = range(int(match[1]), int(match[2] or match[1]) + 1) if match else ()
        if not span:
            raise UsageError("bad_pages", value=text)
        numbers.update(span)
    return frozenset(numbers)
