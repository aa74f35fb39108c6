"""Serving the review page to this computer alone."""

import logging
import socket
import sys
import threading
import webbrowser
from typing import Any

from flask import Flask
from waitress import create_server

from extract.errors import UsageError

USUAL_PORT = 8765


def listen(app: Flask, port: int | None) -> Any:
    """Without a port, take the usual one, or any that is free."""
    try:
        listener = socket.create_server(("127.0.0.1", USUAL_PORT if port is None else port))
    except OSError as error:
        if port is not None:
            raise UsageError("port_taken", port=port) from error
        listener = socket.create_server(("127.0.0.1", 0))
    # A browser asks for many pages at once, and a queue is no cause for a warning.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    # Past the application's own limit, so that a file a little too large gets a message in the reviewer's language.
    most = 2 * app.config["MAX_CONTENT_LENGTH"]
    return create_server(app, sockets=[listener], threads=6, max_request_body_size=most, ident="taryfa")


def open_browser(address: str) -> None:
    """Only for a person at a terminal; some browsers hold the caller until they close."""
    if sys.stdout.isatty():
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
