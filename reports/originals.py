"""Finding the PDF that a result was made from."""

import hashlib
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from compliance.results import DocumentResult
from reports.options import RenderOptions
from reports.views.documents import file_name

if TYPE_CHECKING:
    from reports.pictures import Crop


def original_pdf(result: DocumentResult, options: RenderOptions) -> bytes | None:
    """The checked file, or the one that lies beside its saved records. Only the same content will do."""
    checked = Path(result.file)
    beside = checked.parent / file_name(result.tariff.file) if result.tariff else None
    for path in filter(None, (options.originals.get(result.sha256), checked, beside)):
        with suppress(OSError, ValueError):
            if path.is_file() and is_pdf(path):
                content = path.read_bytes()
                if hashlib.sha256(content).hexdigest() == result.sha256:
                    return content
    return None


def crops_for(result: DocumentResult, options: RenderOptions) -> dict[str, "Crop"]:
    """A picture of each finding's place, by its id; none if the original PDF is not at hand."""
    pdf = original_pdf(result, options) if any(finding.box for finding in result.findings) else None
    if pdf is None:
        return {}
    from reports.pictures import crops_of

    return crops_of(pdf, result.findings, options.password, result.tariff.clauses if result.tariff else ())


def is_pdf(path: Path) -> bool:
    with path.open("rb") as file:
        return b"%PDF-" in file.read(1024)
