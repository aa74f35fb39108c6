"""The process that `ahead.py` starts."""

import gc
import os
import pickle
import sys
from pathlib import Path


def main(path: str) -> None:
    gc.set_threshold(400_000)
    from extract.layout.build import build_body
    from extract.pages import Document, Page, Paragraph
    from extract.pipeline import tariff_from_body, tariff_from_document
    from extract.readers.options import OPENING_PAGES
    from extract.subjects.sector import refuse_other_sectors

    # Until the pages come, any text makes the readers load their vocabularies and build their records' models.
    tariff_from_body(build_body(Document((Page(1, "pdf", (Paragraph("1. Taryfa"),)),))), "", "")
    document = pickle.load(sys.stdin.buffer)
    # Read as usual, a long file is screened by these. If they are refused here, that reading decides.
    refuse_other_sectors(Document(document.pages[:OPENING_PAGES]))
    # Buffered, whatever PYTHONUNBUFFERED says, since a bare write may be cut short.
    with open(sys.stdout.fileno(), "wb") as answer:  # noqa: PTH123
        answer.write(tariff_from_document(document, Path(path)).model_dump_json().encode())
    # The program waits for the pipe to close, and nothing here needs tidying up.
    os._exit(0)
