"""Serving the review page to one account on this computer, whose owner may have it running already."""

import html
import http.client
import logging
import re
import socket
import threading
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlsplit

from flask import Flask
from waitress import create_server, wasyncore

from compliance.settings import Settings
from compliance.stored.files import write_atomically
from extract.errors import UsageError
from reports.catalogue import catalogue
from reports.locale import Lang
from taryfa.review.app import create_app
from taryfa.review.doorman import Doorman, account_check

SIGNPOST = """<!doctype html>
<title>taryfa</title>
<meta http-equiv="refresh" content="0; url={address}">
<a href="{address}" id="{run}">taryfa</a>
"""
"""A private file that names the running page. A browser is given it in place of an address that holds a token, since
other accounts can read a program's arguments."""
_POSTED = re.compile(r'<a href="(http://127\.0\.0\.1:\d+/[^"]*)" id="(\w+)">')
USUAL_PORT = 8765
LAST_ANSWER_SECONDS = 0.7


def serve_page(
    folder: Path,
    settings: Settings,
    *,
    lang: Lang = "pl",
    template_dir: Path | None = None,
    port: int | None = None,
    opens_browser: bool = True,
    tell: Callable[[str], object] = str,
) -> None:
    """Returns when the page is stopped, or at once if a browser could be led to one that serves this folder."""
    signpost, words = folder / "documents" / "running.html", catalogue(lang)
    if opens_browser and port is None and (address := _running(signpost)):
        tell(words.say("help.already_serving", address=address))
        _open(address, signpost)
        return
    app = create_app(folder, settings, lang, template_dir)
    server = Server(app, port)
    tell(words.say("help.serving", address=server.address, folder=folder))
    if not opens_browser:
        server.run()
        return
    write_atomically(signpost, SIGNPOST.format(address=html.escape(server.address), run=app.config["RUN"]).encode())
    try:
        # Some browsers hold the caller until they close.
        threading.Thread(target=_open, args=[server.address, signpost], daemon=True).start()
        server.run()
    finally:
        signpost.unlink(missing_ok=True)


def _open(address: str, signpost: Path) -> None:
    webbrowser.open(signpost.absolute().as_uri() if urlsplit(address).query else address)


def _running(signpost: Path) -> str | None:
    """The file outlives a crash, and any program may then take the port. Only ours knows the name of its run."""
    with suppress(OSError, ValueError, http.client.HTTPException):
        if posted := _POSTED.search(signpost.read_text(encoding="utf-8")):
            address = urlsplit(posted[1])
            connection = http.client.HTTPConnection(address.netloc, timeout=3)
            try:
                connection.request("GET", f"/run?{address.query}")
                return posted[1] if connection.getresponse().read(100) == posted[2].encode() else None
            finally:
                connection.close()
    return None


class Server:
    def __init__(self, app: Flask, port: int | None) -> None:
        listener = _listener(port)
        doorman = Doorman(app, listener.getsockname(), account_check())
        self.address = doorman.address
        # A browser asks for many pages at once, and a queue is no cause for a warning.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        # Past the application's own limit, so that a file a little too large gets a message in the reviewer's language.
        most = 2 * app.config["MAX_CONTENT_LENGTH"]
        self._sockets: dict[int, object] = {}
        self._server = create_server(
            doorman, self._sockets, sockets=[listener], threads=6, max_request_body_size=most, ident="taryfa"
        )
        app.extensions["stop"] = self.stop

    def run(self) -> None:
        """Until Ctrl+C, or until the page is told to quit."""
        self._server.run()

    def stop(self) -> None:
        """After a moment, so that the request that asked for it is still answered."""
        close = [lambda: wasyncore.close_all(self._sockets)]
        threading.Timer(LAST_ANSWER_SECONDS, self._server.trigger.pull_trigger, close).start()


def _listener(port: int | None) -> socket.socket:
    """Without a port, take the usual one, or any that is free."""
    try:
        return socket.create_server(("127.0.0.1", USUAL_PORT if port is None else port))
    except OSError as error:
        if port is not None:
            raise UsageError("port_taken", port=port) from error
        return socket.create_server(("127.0.0.1", 0))
