"""taryfa serve: the review page."""

from pathlib import Path
from typing import Annotated

import typer

from taryfa.cli import options


def serve(
    port: Annotated[int | None, typer.Option("--port", metavar="N", min=0, max=65535, help="help.port")] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="help.no_browser")] = False,
    data_dir: Annotated[Path | None, typer.Option("--data-dir", metavar="DIR", help="help.data_dir")] = None,
    lang: options.LangOption = "pl",
    law: options.LawOption = None,
    select: options.SelectOption = None,
    ignore: options.IgnoreOption = None,
    waivers: options.WaiversOption = None,
    template_dir: options.TemplateDirOption = None,
) -> None:
    from reports.catalogue import catalogue
    from taryfa.arguments import refuse_idle_check, settings_of
    from taryfa.cli.streams import write_text
    from taryfa.review.app import create_app
    from taryfa.review.server import listen, open_browser
    from taryfa.review.store import data_folder

    settings = settings_of(law=law, select=select, ignore=ignore, waivers=waivers)
    refuse_idle_check(settings)
    folder = data_dir.absolute() if data_dir else data_folder()
    server = listen(create_app(folder, settings, lang, template_dir), port)
    address = f"http://127.0.0.1:{server.effective_port}/"
    write_text(catalogue(lang).say("help.serving", address=address, folder=folder) + "\n")
    if not no_browser:
        open_browser(address)
    server.run()
