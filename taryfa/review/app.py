"""Putting the review page together."""

import secrets
from pathlib import Path

from flask import Flask, Response, g, request
from werkzeug.exceptions import HTTPException

from compliance.batch.running import failure
from compliance.settings import Settings
from extract.errors import TaryfaError
from extract.readers.limits import FILE_BYTES, MEGABYTE
from reports.locale import Lang
from reports.templating import FOLDER, template_folders
from reports.wording import explain
from taryfa.review import acting, comparing, documents, downloads, home
from taryfa.review.desk import Desk
from taryfa.review.guards import add_headers, refuse_strangers
from taryfa.review.showing import say, show

UPLOAD_BYTES = FILE_BYTES + MEGABYTE
LANGUAGE_COOKIE = "taryfa_lang"
YEAR = 365 * 24 * 3600
STATIC = Path(__file__).parent / "static"
SHARED_STYLES = ("base.css", "findings.css", "account.css", "blocks.css")
STYLES = ("frame.css", "forms.css", "side.css", "viewer.css")
SCRIPTS = ("screen.js", "unsent.js", "files.js", "viewer.js", "selecting.js", "start.js")
"""Each kind is served as one file, in this order."""


def create_app(folder: Path, settings: Settings, lang: Lang = "pl", template_dir: Path | None = None) -> Flask:
    template_folders(template_dir)
    app = Flask(__name__, static_folder=None)
    app.config.update(
        SECRET_KEY=secrets.token_bytes(32),
        SESSION_COOKIE_NAME="taryfa_messages",
        SESSION_COOKIE_SAMESITE="Strict",
        MAX_CONTENT_LENGTH=UPLOAD_BYTES,
        RUN=secrets.token_hex(16),
    )
    app.extensions["desk"] = Desk(folder, settings, template_dir)
    app.before_request(lambda: _choose_language(lang))
    app.before_request(refuse_strangers)
    app.after_request(_remember_language)
    app.after_request(add_headers)
    app.register_error_handler(Exception, _error_page)
    app.add_url_rule("/review.css", "style", _style)
    app.add_url_rule("/review.js", "script", _script)
    app.add_url_rule("/run", "run", lambda: app.config["RUN"])
    for module in (home, documents, acting, downloads, comparing):
        app.register_blueprint(module.routes)
    return app


def _choose_language(default: Lang) -> None:
    asked = (request.args.get("lang"), request.cookies.get(LANGUAGE_COOKIE))
    g.lang = next((each for each in asked if each in ("pl", "en")), default)


def _remember_language(response: Response) -> Response:
    if request.args.get("lang") == g.lang:
        response.set_cookie(LANGUAGE_COOKIE, g.lang, max_age=YEAR, httponly=True, samesite="Lax")
    return response


def _error_page(error: Exception) -> tuple[str, int]:
    if isinstance(error, HTTPException):
        status = error.code or 500
        text = say(f"status.{status if status in (403, 404, 413) else 400}", limit=FILE_BYTES // MEGABYTE)
    else:
        status, text = 400 if isinstance(error, TaryfaError) else 500, explain(failure(error), g.lang)
    return show("notice.html.j2", heading=say("failed"), text=text, leads_back=True), status


def _style() -> Response:
    sheets = (*(FOLDER / name for name in SHARED_STYLES), *(STATIC / name for name in STYLES))
    return Response(b"".join(sheet.read_bytes() for sheet in sheets), mimetype="text/css")


def _script() -> Response:
    # Named here, since Windows may map .js to a type that a browser refuses to run.
    return Response(b"".join((STATIC / name).read_bytes() for name in SCRIPTS), mimetype="text/javascript")
