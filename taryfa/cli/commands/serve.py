"""taryfa serve: the review page."""

from pathlib import Path
from typing import Annotated, Unpack

from taryfa.cli.streams import write_text
from taryfa.options.declaring import Option
from taryfa.options.shared import (
    LangOption,
    RuleOptions,
    TemplateDirOption,
)


def serve(
    port: Annotated[int | None, Option("N", least=0, most=65535)] = None,
    browser: Annotated[bool, Option(help="no_browser")] = True,
    data_dir: Annotated[Path | None, Option("DIR", writes=True)] = None,
    lang: LangOption = "pl",
    template_dir: TemplateDirOption = None,
    **options: Unpack[RuleOptions],
) -> None:
    from reports.catalogue import catalogue
    from taryfa.options.settings import refuse_idle_check, settings_of
    from taryfa.review.app import create_app
    from taryfa.review.server import listen, open_browser
    from taryfa.review.store import data_folder

    settings = settings_of(options)
    refuse_idle_check(settings)
    folder = data_dir.absolute() if data_dir else data_folder()
    server = listen(create_app(folder, settings, lang, template_dir), port)
    address = f"http://127.0.0.1:{server.effective_port}/"
    write_text(catalogue(lang).say("help.serving", address=address, folder=folder) + "\n")
    if browser:
        open_browser(address)
    server.run()
