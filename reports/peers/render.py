"""A worded comparison, difference or bill, in any of its formats."""

from pathlib import Path

from compliance.billing.results import Bill
from compliance.comparing.results import PeerReport
from compliance.diffing.results import Diff
from compliance.stored.files import json_bytes
from extract.errors import UsageError
from reports.catalogue import catalogue
from reports.peers.bill import bill_page
from reports.peers.comparison import comparison_page
from reports.peers.diff import diff_page
from reports.peers.page import Page, cell_of

Result = PeerReport | Diff | Bill


def render_peers(result: Result, format: str, *, template_dir: Path | None = None, width: int | None = None) -> bytes:
    if format == "json":
        return json_bytes(result)
    if format == "xlsx" and not isinstance(result, Bill):
        from reports.peers.sheets import comparison_sheets, diff_sheets
        from reports.spreadsheet import write_xlsx

        return write_xlsx(diff_sheets(result) if isinstance(result, Diff) else comparison_sheets(result))
    if format not in ("text", "html"):
        raise UsageError(
            "bad_choice", name="--format", choices="text, json, html" + ", xlsx" * (not isinstance(result, Bill))
        )
    page = _page(result)
    if format == "text":
        from reports.peers.text import write_text

        return write_text(page, catalogue(result.lang), width).encode()
    from reports.templating import render_template

    return render_template(
        "peers/page.html.j2", result.lang, template_dir, page=page, result=result, cell_of=cell_of
    ).encode()


def _page(result: Result) -> Page:
    if isinstance(result, Bill):
        return bill_page(result)
    return diff_page(result) if isinstance(result, Diff) else comparison_page(result)
