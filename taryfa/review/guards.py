"""Keeping other web sites away from a server that holds confidential drafts."""

import base64
import hashlib

from flask import Response, abort, request

LOCAL_NAMES = ("127.0.0.1", "localhost")
HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self' data:; connect-src 'self'; "
        "frame-src 'self'; form-action 'self'; frame-ancestors 'self'; base-uri 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    # With no referrer at all, a browser would send "null" for the origin of the page's own forms.
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def refuse_strangers() -> None:
    """Another host name means DNS rebinding, and another origin a form or a script on some other site."""
    host = request.headers.get("Host", "").lower()
    name, _, port = host.partition(":")
    if name not in LOCAL_NAMES or (port and not port.isdecimal()):
        abort(403)
    # A browser names the origin of every request that changes something.
    unnamed = f"http://{host}" if request.method in ("GET", "HEAD") else ""
    if request.headers.get("Origin", unnamed).lower() != f"http://{host}":
        abort(403)
    foreign = request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")
    if foreign and (request.method != "GET" or request.headers.get("Sec-Fetch-Dest") != "document"):
        abort(403)


def add_headers(response: Response) -> Response:
    for name, value in HEADERS.items():
        response.headers.setdefault(name, value)
    return response


def framed_report(report: bytes) -> Response:
    """A report carries its styles within it, and one script at its end. No other script may run."""
    script = report.rpartition(b"<script>")[2].partition(b"</script>")[0]
    digest = base64.b64encode(hashlib.sha256(script).digest()).decode()
    policy = (
        f"default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-{digest}'; "
        "form-action 'none'; frame-ancestors 'self'; base-uri 'none'"
    )
    return Response(report, mimetype="text/html", headers={"Content-Security-Policy": policy})
