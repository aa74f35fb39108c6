"""Letting in only the account that started the server: every account on a computer can reach 127.0.0.1.

The doorman stands before the application, so no route escapes it.
"""

import os
import secrets
import socket
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from ipaddress import IPv6Address, ip_address
from pathlib import Path
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug import Request, Response

from reports.catalogue import catalogue

Address = tuple[str, int]
IsOurs = Callable[[Address, Address], bool]
"""Whether the client's end of the connection between a client and a server belongs to this process's account."""

SOCKET_TABLES = (Path("/proc/net/tcp"), Path("/proc/net/tcp6"))
READINGS = 3
"""A table that changes while it is read may skip a row."""


class Doorman:
    def __init__(self, app: WSGIApplication, server: Address, is_ours: IsOurs | None) -> None:
        self._app, self._server, self._is_ours = app, server, is_ours
        self._token = secrets.token_urlsafe(24)
        # A browser keeps one set of cookies for all the ports of a host.
        self._cookie = f"taryfa_token_{server[1]}"

    @property
    def address(self) -> str:
        """With a token only where the system cannot tell whose a connection is."""
        return "http://{}:{}/".format(*self._server) + ("" if self._is_ours else f"?token={self._token}")

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        return self._answerer(Request(environ, populate_request=False, shallow=True))(environ, start_response)

    def _answerer(self, request: Request) -> WSGIApplication:
        if self._is_ours:
            client = request.environ["REMOTE_ADDR"], int(request.environ["REMOTE_PORT"])
            return self._app if self._is_ours(client, self._server) else _refusal("account")
        if self._fits(request.args.get("token")):
            return self._remembering
        shown = request.cookies.get(self._cookie), request.authorization.token if request.authorization else None
        return self._app if any(map(self._fits, shown)) else _refusal("token")

    def _fits(self, token: str | None) -> bool:
        return secrets.compare_digest((token or "").encode(errors="replace"), self._token.encode())

    def _remembering(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        response = Response.from_app(self._app, environ)
        response.set_cookie(self._cookie, self._token, httponly=True, samesite="Lax")
        return response(environ, start_response)


def _refusal(cause: str) -> Response:
    text = "".join(catalogue(lang).say(f"review.shut_out.{cause}") + "\n" for lang in ("pl", "en"))
    return Response(text, 403, {"Cache-Control": "no-store"}, mimetype="text/plain")


def account_check() -> IsOurs | None:
    """This system's way of telling, if it knows a trial connection for ours."""
    is_ours = {"linux": by_socket_table, "win32": by_process}.get(sys.platform)
    with (
        suppress(OSError, ValueError, ImportError),
        socket.create_server(("127.0.0.1", 0)) as listener,
        socket.create_connection(listener.getsockname(), timeout=5) as client,
    ):
        if is_ours and is_ours(client.getsockname(), listener.getsockname()):
            return is_ours
    return None


def by_socket_table(client: Address, server: Address) -> bool:
    """Linux lists every socket with its owner."""
    for _ in range(READINGS):
        for local, remote, owner in _open_sockets(client[1]):
            if (local, remote) == (client, server):
                return owner == os.geteuid()
    return False


def by_process(client: Address, server: Address) -> bool:
    """Windows lists every socket with its process, and will not name the user of another account's process."""
    import psutil

    with suppress(psutil.Error):
        for each in psutil.net_connections("tcp"):
            if each.pid and each.raddr and (_plain(*each.laddr), _plain(*each.raddr)) == (client, server):
                return _user_of(psutil.Process(each.pid)) == _user_of(psutil.Process())
    return False


@lru_cache(maxsize=64)
def _user_of(process: Any) -> str:
    """The name may take a call to the domain's server. Processes are equal by their number and the time they began."""
    return str(process.username())


def _open_sockets(port: int) -> Iterator[tuple[Address, Address, int]]:
    for table in filter(Path.exists, SOCKET_TABLES):
        for row in table.read_text(encoding="ascii").splitlines()[1:]:
            _, local, remote, _, _, _, _, owner, _, inode, *_ = row.split()
            # A socket that was closed has no inode, and may be listed as root's whoever opened it.
            if local.endswith(f":{port:04X}") and inode != "0":
                yield _listed(local), _listed(remote), int(owner)


def _listed(address: str) -> Address:
    """The table prints an address as words of four bytes, in the machine's own order."""
    host, _, port = address.partition(":")
    packed = b"".join(int(host[at : at + 8], 16).to_bytes(4, sys.byteorder) for at in range(0, len(host), 8))
    return _plain(packed, int(port, 16))


def _plain(host: str | bytes, port: int) -> Address:
    """Some clients reach 127.0.0.1 through an IPv6 socket."""
    address = ip_address(host)
    return str((address.ipv4_mapped if isinstance(address, IPv6Address) else None) or address), port
