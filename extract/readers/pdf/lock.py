"""The earlier place of the lock."""

from extract.readers.lock import PDFIUM

__all__ = ["PDFIUM"]
