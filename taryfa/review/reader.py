"""Reading uploaded files in the background, one at a time: a scan takes every core."""

import queue
import threading
from contextlib import suppress
from dataclasses import replace

from compliance.batch.running import failure
from compliance.intake.tariffs import load_tariff
from compliance.settings import Settings
from extract.errors import TaryfaError
from extract.saved import is_saved_records
from reports.originals import is_pdf
from taryfa.review.store import Case, Store
from taryfa.review.transcript import read_outline


class Reader:
    def __init__(self, store: Store, settings: Settings) -> None:
        self._store = store
        # Nothing goes to the shared cache, so that deleting a document's folder leaves no trace of it.
        self._settings = replace(settings, cache=False)
        self._waiting: queue.SimpleQueue[Case] = queue.SimpleQueue()
        self.progress: dict[str, tuple[int, int] | None] = {}
        """Scanned pages done and due, for each document in hand; None while it waits for its turn."""
        self.passwords: dict[str, str] = {}
        """Never written down."""
        threading.Thread(target=self._work, daemon=True).start()

    def submit(self, case: Case) -> None:
        with self._store.lock:
            if not case.is_read and case.key not in self.progress:
                case.update_notes(error=None)
                self.progress[case.key] = None
                self._waiting.put(case)

    def forget(self, case: Case) -> None:
        self.progress.pop(case.key, None)
        self.passwords.pop(case.key, None)

    def _work(self) -> None:
        while True:
            case = self._waiting.get()
            try:
                self._read(case)
            except Exception as error:
                self._give_up(case, error)

    def _read(self, case: Case) -> None:
        def advance(done: int, total: int) -> None:
            with self._store.lock:
                if case.key not in self.progress:
                    raise TaryfaError("interrupted")
                self.progress[case.key] = done, total

        advance(0, 0)
        tariff = load_tariff(case.original, replace(self._settings, password=self.passwords.get(case.key)), advance)
        pageless = not is_pdf(case.original) and not is_saved_records(case.original)
        outline = read_outline(case.original) if pageless else None
        with self._store.lock:
            if case.key in self.progress:
                case.save_as_read(tariff, outline)
                del self.progress[case.key]

    def _give_up(self, case: Case, error: Exception) -> None:
        with self._store.lock:
            if self.progress.get(case.key) is not None:
                del self.progress[case.key]
                # On a full disk not even the error can be noted, and the next file must still be read.
                with suppress(TaryfaError, OSError):
                    case.update_notes(error=failure(error))
