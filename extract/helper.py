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
    from extract.subjects.sector import refuse_other_sectors

    # Until the pages come, any text makes the readers load their vocabularies and build their records' models.
    tariff_from_body(build_body(Document((Page(1, "pdf", (Paragraph("1. Taryfa"),)),))), "", "")
    *openings, whole = pickle.load(sys.stdin.buffer)
    for opening in openings:
        refuse_other_sectors(opening)
    sys.stdout.buffer.write(tariff_from_document(whole, Path(path)).model_dump_json().encode())
    sys.stdout.buffer.flush()
    # The program is waiting, and nothing here needs tidying up.
    os._exit(0)
