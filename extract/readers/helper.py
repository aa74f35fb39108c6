"""The process that `ahead.py` starts."""

import gc
import pickle
import sys


def main(path: str) -> None:
    gc.set_threshold(400_000)
    from extract.pages import Document
    from extract.readers.opening import open_document
    from extract.readers.options import ReadOptions

    documents: list[Document] = []
    whole = open_document(path, ReadOptions(screen=documents.append, only_if_quick=True))
    sys.stdout.buffer.write(pickle.dumps([*documents, whole]))
    sys.stdout.buffer.flush()
