"""Reading uploaded files in the background, one at a time: a scan takes every core."""

import queue
import threading
from contextlib import suppress
from dataclasses import replace

from compliance.batch.running import failure
from compliance.intake.tariffs import read_options
from compliance.settings import Settings
from extract.errors import TaryfaError
from extract.layout.body import Body
from extract.pipeline import extract_tariff
from reports.listings.reading import ListedOutline, outline_of
from taryfa.review.lines import PrintedLines, printed_lines
from taryfa.review.store import Store, StoredDocument


class Reader:
    def __init__(self, store: Store, settings: Settings) -> None:
        self._store = store
        # Nothing goes to the shared cache, so that deleting a document's folder leaves no trace of it.
        self._settings = replace(settings, cache=False)
        self._waiting: queue.SimpleQueue[StoredDocument] = queue.SimpleQueue()
        self.progress: dict[str, tuple[int, int] | None] = {}
        """Scanned pages done and due, for each document in hand; None while it waits for its turn."""
        self.passwords: dict[str, str] = {}
        """Never written down."""
        threading.Thread(target=self._work, daemon=True).start()

    def submit(self, document: StoredDocument) -> None:
        with self._store.lock:
            if not document.is_read and document.key not in self.progress:
                document.update_notes(error=None)
                self.progress[document.key] = None
                self._waiting.put(document)

    def forget(self, document: StoredDocument) -> None:
        self.progress.pop(document.key, None)
        self.passwords.pop(document.key, None)

    def _work(self) -> None:
        while True:
            document = self._waiting.get()
            try:
                self._read(document)
            except Exception as error:
                self._give_up(document, error)

    def _read(self, document: StoredDocument) -> None:
        def advance(done: int, total: int) -> None:
            with self._store.lock:
                if document.key not in self.progress:
                    raise TaryfaError("interrupted")
                self.progress[document.key] = done, total

        advance(0, 0)
        settings = replace(self._settings, password=self.passwords.get(document.key))
        bodies: list[Body] = []
        tariff = extract_tariff(document.original, read_options(settings, advance), bodies.append)
        text = _text_of(bodies[0], tariff.file) if bodies else None
        with self._store.lock:
            if document.key in self.progress:
                document.save_reading(tariff, text)
                del self.progress[document.key]

    def _give_up(self, document: StoredDocument, error: Exception) -> None:
        with self._store.lock:
            if self.progress.get(document.key) is not None:
                # On a full disk not even the error can be noted, and the next file must still be read.
                with suppress(TaryfaError, OSError):
                    document.update_notes(error=failure(error))
                # Last, or a screen that waits for the reading would find neither records nor an error.
                del self.progress[document.key]


def _text_of(body: Body, name: str) -> ListedOutline | PrintedLines:
    return printed_lines(body) if body.form in ("pdf", "scan") else outline_of(body, name)
