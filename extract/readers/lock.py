"""PDFium is not thread-safe, even across documents. Hold this lock around every use of it."""

from threading import RLock

PDFIUM = RLock()
