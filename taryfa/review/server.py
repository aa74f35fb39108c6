"""Serving the review page to one account on this computer."""

import logging
import socket
import threading

from flask import Flask
from waitress import create_server, wasyncore

from extract.errors import UsageError
from taryfa.review.accounts import account_check
from taryfa.review.doorman import Doorman

USUAL_PORT = 8765
LAST_ANSWER_SECONDS = 0.7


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
