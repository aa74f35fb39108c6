"""Letting in only the account that started the server. It stands before the application, so no route escapes it."""

import secrets
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug import Request, Response

from reports.catalogue import catalogue
from taryfa.review.accounts import Address, IsOurs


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
