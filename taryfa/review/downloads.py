"""The reports of a document, and the files that carry its review to the command line."""

import io
import re
from pathlib import PureWindowsPath

from flask import Blueprint, Response, abort, g, send_file

from extract.errors import UsageError
from reports.render import FORMATS, render
from taryfa.review.desk import desk, words
from taryfa.review.store import Case

routes = Blueprint("downloads", __name__, url_prefix="/documents/<key>/download")

SUFFIXES = {
    "docx": ".docx",
    "pdf": ".pdf",
    "annotated-pdf": ".pdf",
    "html": ".html",
    "xlsx": ".xlsx",
    "md": ".md",
    "text": ".txt",
    "json": ".json",
    "junit": ".xml",
    "records": ".json",
    "waivers": ".toml",
}
"""In the order of the menu."""


def offered(case: Case, *, has_pages: bool) -> dict[str, str]:
    possible = {"annotated-pdf": has_pages, "waivers": case.waivers_file.exists()}
    return {name: suffix for name, suffix in SUFFIXES.items() if possible.get(name, True)}


@routes.get("/<name>")
def download(key: str, name: str) -> Response:
    case = desk().case(key)
    if name not in offered(case, has_pages=True):
        abort(404)
    if not case.is_read:
        raise UsageError("review_not_read")
    if name in FORMATS:
        report = desk().report([case], g.lang)
        content = render(
            report,
            name,
            template_dir=desk().template_dir,
            password=desk().reader.passwords.get(key),
            originals={report.documents[0].sha256: case.original},
        )
    elif name == "records":
        content = case.named_records().model_dump_json(indent=2).encode()
    else:
        content = case.waivers_file.read_bytes()
    stem = PureWindowsPath(case.notes().name).stem
    ending = words().say(f"review.file_name.{name if words().has(f'review.file_name.{name}') else 'report'}")
    return attachment(content, f"{stem}-{ending}{SUFFIXES[name]}")


def attachment(content: bytes, name: str) -> Response:
    safe_name = re.sub(r'[\\/:*?"<>|]', "_", name)
    return send_file(io.BytesIO(content), "application/octet-stream", as_attachment=True, download_name=safe_name)
