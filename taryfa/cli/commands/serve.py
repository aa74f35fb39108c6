"""taryfa serve: the review page."""

import os
import sys
from pathlib import Path
from typing import Annotated, Unpack

from taryfa.cli.streams import write_text
from taryfa.options.declaring import Option
from taryfa.options.shared import LangOption, RuleOptions, TemplateDirOption


def serve(
    port: Annotated[int | None, Option("N", least=0, most=65535)] = None,
    browser: Annotated[bool, Option(help="no_browser")] = True,
    data_dir: Annotated[Path | None, Option("DIR", writes=True)] = None,
    lang: LangOption = "pl",
    template_dir: TemplateDirOption = None,
    **options: Unpack[RuleOptions],
) -> None:
    from extract.folders import data_folder
    from taryfa.options.settings import refuse_idle_check, settings_of
    from taryfa.review.server import serve_page

    settings = settings_of(options)
    refuse_idle_check(settings)
    serve_page(
        data_dir.absolute() if data_dir else data_folder(),
        settings,
        lang=lang,
        template_dir=template_dir,
        port=port,
        opens_browser=browser and (sys.stdout.isatty() or "TARYFA_LAUNCHED" in os.environ),
        tell=lambda text: write_text(text + "\n"),
    )
